import type { JSX } from 'preact';
import { describeLimit, findings, headline } from '../../../report/index';
import type { LeversResult, OptimizeResult, SolveResult } from '../../../result/result';
import { repair } from '../../actions/repairing';
import { Button } from '../controls/button';
import { CellLink } from '../controls/cell-link';
import { Notice, Statements } from '../controls/notice';
import { Paged } from '../controls/paged';

/** Why there is no best plan: the limits in conflict, or the decisions that run away. */
export function NoPlan({ result }: { result: SolveResult | OptimizeResult | LeversResult }): JSX.Element {
  const { conflict = [] } = result;
  const said = findings(result);
  if (conflict.length === 0) return <Statements items={said} />;
  return (
    <div class="stack">
      <p>{said[0].text}</p>
      <Paged items={conflict} size={10} noun="limits">
        {(page) => (
          <ul class="rows" aria-label="Limits in conflict">
            {page.map((limit) => (
              <li>
                <span class="grow">{describeLimit(limit)}</span>
                <CellLink cell={limit.cell} />
              </li>
            ))}
          </ul>
        )}
      </Paged>
      <Statements items={said.slice(1)} />
    </div>
  );
}

export function RepairButton({ busy, primary }: { busy: boolean; primary: boolean }): JSX.Element {
  return (
    <Button
      look={primary ? 'primary' : 'plain'}
      hint="Makes inputs of the limits in conflict, and finds the least change of them that gives a plan"
      unavailable={busy}
      onClick={() => void repair()}
    >
      Find the cheapest fix
    </Button>
  );
}

interface WithoutPlanProps {
  result: LeversResult;
  /** Whether to leave the reasons out. */
  brief: boolean;
  /** Whether a repair is the question already. */
  repairing: boolean;
  busy: boolean;
}

/** Stands in for the suggestions where the model has no best plan. */
export function WithoutPlan({ result, brief, repairing, busy }: WithoutPlanProps): JSX.Element {
  return (
    <div class="stack" data-found>
      <Notice tone="warning" text={`${headline(result)}.`}>
        {result.status === 'infeasible' && !repairing && <RepairButton busy={busy} primary={!brief} />}
      </Notice>
      {!brief && <NoPlan result={result} />}
    </div>
  );
}
