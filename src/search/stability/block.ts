import type { Labelled } from '../../model/index';
import type { Node } from '../../model/parametric';
import type { Failure } from '../problem/evaluator';
import type { Problem } from '../problem/problem';
import type { Obstacle } from '../../result/result';
import { label } from '../../result/figures';
import { support } from '../vectors';

/** What ends the stable part of a segment. */
export interface Block {
  readonly kind: Obstacle['kind'];
  /** The last t before it. */
  readonly at: number;
  readonly causes: readonly Labelled[];
  /** For a formula, the operation that breaks. */
  readonly node?: Node;
  /** The place is known only roughly, or the value runs away towards it, so a path must keep its distance. */
  readonly keepClear?: boolean;
}

/** `stability` is that of the part before the block, if there is one. */
export interface Verdict {
  readonly stability: 'proved' | 'sampled';
  readonly block?: Block;
}

/** The verdict on one stretch and, unless that is blocked, the next. */
export function inTurn(first: Verdict, next: () => Verdict): Verdict {
  if (first.block) return first;
  const { stability, block } = next();
  return { stability: first.stability === 'proved' ? stability : 'sampled', block };
}

/** More causes than this would not be read. */
const MOST_CAUSES = 12;

/** Labels for rows and columns. Rows that depend on the inputs come first, since they are what moved. */
export function causesOf(problem: Problem, rows: readonly number[], columns: readonly number[] = []): Labelled[] {
  const varying = new Set(problem.varyingRows);
  const ordered = [...rows].sort((a, b) => Number(varying.has(b)) - Number(varying.has(a)));
  const labels = [...ordered.map((row) => problem.rowLabel(row)), ...columns.map((j) => problem.model.variables[j])];
  return [...new Set(labels)].flatMap((found) => (found ? [label(found)] : [])).slice(0, MOST_CAUSES);
}

/** The block where the model stops having an optimum. */
export function blockOfFailure(problem: Problem, failure: Failure, at: number): Block {
  const involved = support(failure.ray ?? []);
  switch (failure.status) {
    case 'infeasible':
      return { kind: 'infeasible', at, causes: causesOf(problem, involved) };
    case 'excluded':
      return { kind: 'infeasible', at, causes: causesOf(problem, failure.inputRow ? [failure.inputRow.row] : []) };
    case 'unbounded':
      return { kind: 'unbounded', at, causes: causesOf(problem, [], involved), keepClear: true };
    case 'numerical':
      return { kind: 'jump', at, causes: [], keepClear: true };
    default: {
      const cause = failure.node === undefined ? label(problem.objective) : problem.formulaLabel(failure.node);
      return { kind: 'undefined', at, causes: [cause], node: failure.node, keepClear: true };
    }
  }
}
