/**
 * Presolve for whole numbers (Savelsbergh, 1994; Achterberg and others, 2020). It tightens bounds, takes out fixed and
 * dependent columns and idle rows, and shrinks each big M to what its row can really use. At least one optimum
 * survives.
 */
import type { Row } from '../../row-form';
import { Domain } from '../domain/domain';
import { ROW_SLACK } from '../tolerances';
import { dropUselessRanges, findTightRows } from './columns';
import { Draft } from './draft';
import { markImpliedIntegers } from './lattice';
import { mergeParallelRows, tidyRows, tightenEntries } from './rows';
import type { Bounds, Subproblem } from './subproblem';
import { substituteColumns } from './substitution';

const MOST_PASSES = 8;
/** A pass that changes less than this share of the rows and columns is the last. */
const WORTHWHILE_PASS = 0.002;

export interface Narrowing extends Bounds {
  readonly cutoff: number;
  /** False if there are lazy rows, which could rule out the plans that others were given up for. */
  readonly complete: boolean;
  readonly moreRows?: readonly Row[];
}

/** The part of a subproblem within these bounds that can reach the cutoff; undefined if there is none. */
export function reduce(parent: Subproblem, narrowing: Narrowing): Subproblem | undefined {
  const { cutoff, complete, moreRows = [] } = narrowing;
  const draft = new Draft(parent, narrowing, moreRows);
  const linear = !draft.hessian;
  roundBounds(draft);
  // Bounds derived for continuous columns hide which of them are free to be substituted, so those go first.
  const steps: ((draft: Draft) => void)[] = [
    ...(complete ? [dropUselessRanges, tidyRows, findTightRows] : []),
    ...(linear ? [substituteColumns, tidyRows] : []),
    ...(linear && complete ? [markImplied] : []),
    () => propagate(draft, linear ? cutoff : Infinity),
    tidyRows,
    tightenEntries,
    mergeParallelRows,
  ];
  if (!draft.infeasible) tidyRows(draft);
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    draft.changes = 0;
    for (const step of steps) if (!draft.infeasible) step(draft);
    if (draft.changes <= WORTHWHILE_PASS * (draft.rows.length + draft.cost.length)) break;
  }
  const { lower, upper } = draft;
  do if (!draft.infeasible) tidyRows(draft);
  while (!draft.infeasible && draft.rows.some((row) => row.columns.some((j) => lower[j] === upper[j])));
  return draft.infeasible ? undefined : draft.finish();
}

function roundBounds(draft: Draft): void {
  const { lower, upper, integer } = draft;
  for (let j = 0; j < integer.length; j++) {
    if (integer[j]) {
      lower[j] = Math.ceil(lower[j] - ROW_SLACK) + 0;
      upper[j] = Math.floor(upper[j] + ROW_SLACK);
    }
    if (lower[j] > upper[j]) draft.infeasible = true;
  }
}

function markImplied(draft: Draft): void {
  if (!draft.integer.includes(0)) return;
  markImpliedIntegers(draft.rows, draft.lower, draft.upper, draft.integer);
  roundBounds(draft);
}

function propagate(draft: Draft, cutoff: number): void {
  const domain = new Domain(draft);
  domain.setCutoff(cutoff);
  if (!domain.propagateAll()) draft.infeasible = true;
  for (let at = 0; at < domain.trail.size; at++) {
    const column = domain.trail.literal[at] >> 1;
    const wasOpen = draft.upper[column] - draft.lower[column] === Infinity;
    draft.lower[column] = domain.lower(column);
    draft.upper[column] = domain.upper(column);
    if (wasOpen || draft.integer[column] || draft.lower[column] === draft.upper[column]) draft.changes++;
  }
}
