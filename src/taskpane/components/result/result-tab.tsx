import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { findings, headline, verdicts, whatHoldsBack, type Verdict } from '../../../report/index';
import type { OptimizeResult, SolveResult } from '../../../result/result';
import { keep } from '../../actions/keeping';
import { showTab } from '../../actions/moving';
import { openReport } from '../../actions/reporting';
import { restore } from '../../actions/restoring';
import { isStale, shownSheet, type Outcome, type PaneState, type RunResult, type SheetState } from '../../state/state';
import { Button } from '../controls/button';
import { Changes } from './changes';
import { Icon } from '../controls/icon';
import { NoPlan } from './no-plan';
import { Notes, Notice, Statements } from '../controls/notice';
import { PlanDetails } from './plan-details';
import { PlanTable } from './plan-table';
import { Fold, Section } from '../controls/section';
import { SweepPlot } from '../plots/sweep-plot';
import { SaveForm } from './save-form';
import { SweepSetup } from './sweep-setup';

function NoResult(): JSX.Element {
  return (
    <Section title="No result yet">
      <dl class="terms">
        <dt>Optimize</dt>
        <dd>Finds the best values of your inputs, and a path to them on which nothing jumps.</dd>
        <dt>Solve</dt>
        <dd>Finds the best plan for the numbers as they are, as Solver does.</dd>
        <dt>Sweep</dt>
        <dd>Shows the result across the whole range of one or two inputs.</dd>
      </dl>
      <p class="minor">None of them changes your model’s cells. Only Keep does.</p>
    </Section>
  );
}

/** That a search simply finished goes without saying. */
const verdictsOf = (result: RunResult): Verdict[] =>
  verdicts(result).filter(({ topic, tone }) => topic !== 'stop' || tone !== 'neutral');

/** The verdicts at a glance, so that a warning is seen before Keep is. */
function Badges({ result }: { result: RunResult }): JSX.Element | null {
  const all = verdictsOf(result);
  if (all.length < 2 && all[0]?.tone !== 'warning') return null;
  return (
    <ul class="badges">
      {all.map(({ title, tone }) => (
        <li>
          <Icon name={tone} /> {title}
        </li>
      ))}
    </ul>
  );
}

function Verdicts({ result }: { result: RunResult }): JSX.Element | null {
  const worthSaying = verdictsOf(result);
  if (worthSaying.length === 0) return null;
  return (
    <Section title="How sure this is">
      <ul class="verdicts">
        {worthSaying.map(({ title, text, tone }) => (
          <li>
            <Icon name={tone} />
            <div>
              <strong>{title}</strong>
              <p class="minor">{text}</p>
            </div>
          </li>
        ))}
      </ul>
    </Section>
  );
}

function HoldingBack({ result }: { result: SolveResult | OptimizeResult }): JSX.Element | null {
  const statements = whatHoldsBack(result);
  if (statements.length === 0) return null;
  return (
    <Section title="What holds further gain back">
      <Statements items={statements} />
    </Section>
  );
}

function Evidence({ result }: { result: RunResult }): JSX.Element | null {
  if (result.kind === 'sweep') return <SweepPlot result={result} />;
  if (result.objective === null) return <NoPlan result={result} />;
  return result.kind === 'optimize' ? <Changes result={result} /> : <PlanTable result={result} size={8} />;
}

function Explanation({ result }: { result: RunResult }): JSX.Element {
  const planned = result.kind !== 'sweep' && result.objective !== null ? result : undefined;
  const found = planned || result.kind === 'sweep' ? findings(result) : [];
  return (
    <>
      {found.length > 0 && (
        <Section title="Watch out for">
          <Statements items={found} />
        </Section>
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

interface AnswerProps {
  sheet: SheetState;
  outcome: Outcome;
  busy: boolean;
}

function Actions({ sheet, outcome, busy }: AnswerProps): JSX.Element {
  const { result, keepable, kept, reportId, savedAs } = outcome;
  const stale = isStale(sheet);
  const hasPlan = result.kind !== 'sweep' && result.objective !== null;
  const offered = keepable && !kept;
  const [naming, setNaming] = useState(false);
  return (
    <div class="stack tight">
      {kept && !stale && <Notice {...kept.check} />}
      <div class="buttons">
        {offered && (
          <Button key="keep" look={stale ? 'plain' : 'primary'} unavailable={busy || stale} onClick={() => keep()}>
            {hasPlan ? 'Keep' : 'Use those inputs'}
          </Button>
        )}
        {kept && sheet.restorable && (
          <Button
            key="restore"
            heir
            hint="Bring back what the cells held before Keep"
            unavailable={busy}
            onClick={() => restore()}
          >
            Restore
          </Button>
        )}
        <Button key="report" unavailable={busy} onClick={() => void openReport()}>
          {reportId ? 'Open report' : 'Write report'}
        </Button>
        {hasPlan && !savedAs && (
          <Button
            key="save"
            hint="Save this result under a name, to compare it with others"
            unavailable={busy || stale}
            onClick={() => setNaming(true)}
          >
            Save
          </Button>
        )}
      </div>
      {naming && !savedAs && !stale && <SaveForm result={result} onDone={() => setNaming(false)} />}
      {savedAs && (
        <p class="aside">
          Saved as “{savedAs}”.{' '}
          <Button look="link" heir onClick={() => showTab('saved')}>
            Compare
          </Button>
        </p>
      )}
      {offered && !stale && <p class="minor">{hasPlan ? 'Keep' : 'This'} changes your cells. Restore undoes it.</p>}
    </div>
  );
}

function Answer({ sheet, outcome, busy }: AnswerProps): JSX.Element {
  const { result, repeat } = outcome;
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
          <Button look={sheet.fault ? 'plain' : 'primary'} unavailable={busy} onClick={repeat}>
            Run again
          </Button>
        </Notice>
      )}
      <div class="stack tight">
        <h2 class={stale ? 'headline stale' : 'headline'}>{headline(result)}</h2>
        {!stale && <Badges result={result} />}
      </div>
      {evidence}
      <Actions sheet={sheet} outcome={outcome} busy={busy} />
      {explanation}
    </>
  );
}

export function ResultTab({ state }: { state: PaneState }): JSX.Element {
  const sheet = shownSheet(state);
  const { outcome, summary, definition } = sheet;
  if (state.choosingSweep && definition && !sheet.fault)
    return <SweepSetup inputs={summary?.inputs} options={definition.options} />;
  return outcome ? <Answer sheet={sheet} outcome={outcome} busy={!!state.busy} /> : <NoResult />;
}
