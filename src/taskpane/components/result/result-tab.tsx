import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { findings, headline, isProposal, LACK_OF_PRICES, planChanges, whatHoldsBack } from '../../../report/index';
import type { OptimizeResult, SolveResult, SweepResult } from '../../../result/result';
import { backToFrontier, startRun } from '../../actions/running';
import { hasPlanIn, isStale, shownSheet, type PaneState, type RunResult } from '../../state/state';
import { Button } from '../controls/button';
import { Notes, Notice, Statements } from '../controls/notice';
import { Paged } from '../controls/paged';
import { Fold, Section } from '../controls/section';
import { ObjectivePlot, WatchedPlots } from '../plots/sweep-plots';
import { Actions, type AnswerProps } from './actions';
import { Changes } from './changes';
import { FrontierPlot, FrontierSteps } from './frontier';
import { NoPlan } from './no-plan';
import { Offers } from './offers';
import { OtherPlans } from './other-plans';
import { PlanDetails } from './plan-details';
import { PlanTable } from './plan-table';
import { SweepSetup } from './sweep-setup';
import { Totals } from './totals';
import { Badges, Verdicts } from './verdicts';

function NoResult(): JSX.Element {
  return (
    <Section title="No result yet">
      <dl class="terms">
        <dt>Optimize</dt>
        <dd>Finds which of your inputs to change, what that costs and what it earns.</dd>
        <dt>Solve</dt>
        <dd>Finds the best plan for the numbers as they are, as Solver does.</dd>
        <dt>Sweep</dt>
        <dd>Shows the result across the whole range of one or two inputs.</dd>
      </dl>
      <p class="minor">None of them changes your model’s cells. Only Keep does.</p>
    </Section>
  );
}

function HoldingBack({ result }: { result: SolveResult | OptimizeResult }): JSX.Element | null {
  const statements = whatHoldsBack(result);
  if (statements.length === 0) return null;
  // A proposal is long enough as it is.
  const Part = result.kind === 'optimize' && isProposal(result) ? Fold : Section;
  return (
    <Part title="What holds further gain back">
      <Statements items={statements} />
    </Part>
  );
}

function PlanChanges({ result }: { result: SweepResult }): JSX.Element | null {
  const changes = planChanges(result);
  if (changes.length === 0) return null;
  return (
    <Section title="Where the plan changes">
      <Paged items={changes} size={5} noun="changes of the plan">
        {(page) => <Statements items={page} />}
      </Paged>
    </Section>
  );
}

function Evidence({ result }: { result: RunResult }): JSX.Element | null {
  if (result.kind === 'sweep') return <ObjectivePlot result={result} />;
  if (result.kind === 'frontier') return <FrontierPlot result={result} />;
  if (result.objective === null) return <NoPlan result={result} />;
  return result.kind === 'optimize' ? <Changes result={result} /> : <PlanTable result={result} size={8} />;
}

function Explanation({ result }: { result: RunResult }): JSX.Element {
  const planned = hasPlanIn(result) ? result : undefined;
  // The lack of prices is said above, with the offer to add them.
  const found =
    planned || result.kind === 'sweep' ? findings(result).filter(({ text }) => text !== LACK_OF_PRICES) : [];
  return (
    <>
      {result.kind === 'sweep' && <WatchedPlots result={result} />}
      {result.kind === 'sweep' && <PlanChanges result={result} />}
      {found.length > 0 && (
        <Section title="Watch out for">
          <Statements items={found} />
        </Section>
      )}
      {result.kind === 'frontier' && (
        <>
          <Statements items={findings(result)} />
          <FrontierSteps result={result} />
        </>
      )}
      {planned && <HoldingBack result={planned} />}
      <Verdicts result={result} />
      <div class="folds">
        {planned && <PlanDetails result={planned} />}
        {result.notes.length > 0 && (
          <Fold title="Notes" aside={result.notes.length}>
            <Notes notes={result.notes} />
          </Fold>
        )}
      </div>
    </>
  );
}

function Answer({ sheet, outcome, busy }: AnswerProps): JSX.Element {
  const { result, request } = outcome;
  const stale = isStale(sheet);
  // A result can be large, and never changes.
  const [evidence, explanation] = useMemo(
    () => [<Evidence result={result} />, <Explanation result={result} />],
    [result],
  );
  return (
    <>
      {stale && (
        <Notice tone="warning" text="This result is out of date: the model has changed since the run.">
          <Button look={sheet.fault ? 'plain' : 'primary'} unavailable={busy} onClick={() => void startRun(request)}>
            Run again
          </Button>
        </Notice>
      )}
      <div class="stack tight">
        {request.from && (
          <p class="minor">
            <Button look="link" onClick={backToFrontier}>
              Back to all budgets
            </Button>
          </p>
        )}
        <h2 class={stale ? 'headline stale' : 'headline'}>{headline(result)}</h2>
        {!stale && <Badges result={result} />}
      </div>
      {result.kind === 'optimize' && <Totals result={result} />}
      {!stale && !outcome.kept && <Offers outcome={outcome} busy={busy} />}
      {evidence}
      <Actions sheet={sheet} outcome={outcome} busy={busy} />
      {result.kind === 'solve' && <OtherPlans result={result} unavailable={busy || stale} />}
      {explanation}
    </>
  );
}

export function ResultTab({ state }: { state: PaneState }): JSX.Element {
  const sheet = shownSheet(state);
  const { outcome, summary, definition } = sheet;
  if (state.choosingSweep && definition && !sheet.fault)
    return <SweepSetup inputs={summary?.inputs} options={definition.options} earlier={sheet.sweep} />;
  return outcome ? <Answer sheet={sheet} outcome={outcome} busy={!!state.busy} /> : <NoResult />;
}
