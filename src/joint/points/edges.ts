/**
 * The search keeps a margin from the open side of each condition, and may rest on the closed side within rounding. The
 * final point goes as near to the open edges as an LP can tell, and just inside closed ones that rounding could cross.
 */
import { valueAt } from '../../rewrite/linear';
import type { Ranges } from '../../rewrite/ranges';
import type { Rewritten } from '../../rewrite/rewritten';
import { ImplicationEnvelope } from '../envelopes/implication';
import type { Relaxation } from '../relaxation';
import { POLE_SLOPE, THIN_MARGIN } from '../tolerances';
import { columnsAt } from './columns';
import type { Candidate, Judge } from './judge';
import { Linearizer } from './linearization';

/** The relaxation's best point with the whole numbers of x and the edges so moved; undefined if x is on no edge. */
export function alongEdges(
  relaxation: Relaxation,
  held: Ranges,
  x: Float64Array,
  inside: boolean,
): { x: Float64Array; objective: number } | undefined {
  const moved = relaxation.ties.flatMap((envelope) => {
    if (!(envelope instanceof ImplicationEnvelope) || !envelope.tie.edge || !envelope.isOn(x)) return [];
    const { excess, edge } = envelope.tie;
    const [distance, thin] = [Math.abs(valueAt(excess, x)), THIN_MARGIN * edge.margin];
    const near = edge.open ? distance < 2 * edge.margin : inside && distance > 0 && distance < thin;
    return near ? [{ envelope, thin, before: envelope.clearance }] : [];
  });
  if (moved.length === 0) return undefined;
  try {
    for (const { envelope, thin } of moved) envelope.clearance = thin;
    relaxation.load(held);
    const solution = relaxation.solve();
    return solution.status === 'optimal' ? solution : undefined;
  } finally {
    for (const { envelope, before } of moved) envelope.clearance = before;
  }
}

/** Whether the objective is still falling steeply within the margin of an open edge, which no bound covers. */
export function fallsIntoEdge(rewritten: Rewritten, judge: Judge, { values }: Candidate): boolean {
  const x = columnsAt(rewritten, values);
  const withinMargin = rewritten.ties.some((tie) => {
    if (tie.kind !== 'implication' || !tie.edge?.open) return false;
    const distance = -valueAt(tie.excess, x);
    return distance > 0 && distance <= 2 * tie.edge.margin;
  });
  if (!withinMargin) return false;
  const { unknowns, objective } = judge.formulation;
  const moves = unknowns.map(({ lower, upper, lattice }) => lower < upper && !lattice);
  const slopes = new Linearizer(judge, moves).gradient(objective, judge.settle(values));
  return [...slopes.values()].some((slope) => Math.abs(slope) >= POLE_SLOPE);
}
