/** What can be told of a segment from the formulas alone, by interval arithmetic and bisection, without a solve. */
import { Op, presentBranches, RULES, type BoundsByNode, type Node } from '../../model/parametric';
import type { Segment } from '../problem/box';
import type { InputRow, Problem } from '../problem/problem';
import { LOOSE, RESOLUTION, VANISHED } from '../tolerances';
import { largest } from '../vectors';
import { blockOfFailure, type Block } from './block';
import { boundsOnPiece, isNegative, lowered, Piece } from './piece';

/** `unsure`: the intervals stayed too wide to tell, as they do where a formula uses an input twice and cancels it. */
export interface Finding {
  readonly block?: Block;
  readonly unsure: boolean;
}

/** How many pieces a bisection may look at: a few milliseconds' worth, and enough for several kinks. */
export const allowance = (problem: Problem): number => Math.max(200, Math.min(4000, 4e5 / problem.tape.nodes.length));

/** Bisects from the left. `isClear` settles a piece; `inspect` judges one that is too short to split. */
function bisect(
  problem: Problem,
  segment: Segment,
  end: number,
  isClear: (t0: number, t1: number) => boolean,
  inspect: (t0: number, t1: number) => Block | undefined,
): Finding {
  let left = allowance(problem);
  const visit = (t0: number, t1: number): Block | undefined => {
    if (--left < 0 || isClear(t0, t1)) return undefined;
    if (segment.within(t0, t1, RESOLUTION / 10)) return inspect(t0, t1);
    return visit(t0, (t0 + t1) / 2) ?? visit((t0 + t1) / 2, t1);
  };
  const block = visit(0, end);
  return { block, unsure: left < 0 };
}

export const isContinuous = (problem: Problem, bounds: BoundsByNode): boolean =>
  problem.varyingNodes.every((node) => bounds(node).breaksAt === undefined);

/**
 * Intervals may be unable to decide a condition that never changes. It does change if the number differs between the
 * ends of a piece by more than its slopes explain, or if the two sides of an equality change places.
 */
function changesBranch(problem: Problem, segment: Segment, t0: number, t1: number, root: Node): boolean {
  const { tape } = problem;
  const [from, to] = [t0, t1].map((t) => tape.valuesAside(segment.at(t)));
  const { slope } = boundsOnPiece(problem, segment, t0, t1)(root);
  if (Math.abs(to[root] - from[root]) > (largest(slope) < Infinity ? 2 * largest(slope) : 0)) return true;
  problem.valuesAt(segment.at(t0));
  const feeds = new Uint8Array(from.length).fill(1, root, root + 1);
  tape.markSources(feeds);
  return presentBranches(tape).some(({ node, plus, minus }) => {
    if (!feeds[node]) return false;
    const op = tape.graph.op[node];
    if (op !== Op.Equal && op !== Op.Select) return RULES[op].isStepped && from[node] !== to[node];
    return Math.sign(from[plus] - from[minus]) !== Math.sign(to[plus] - to[minus]);
  });
}

/** The first place where a formula steps or gives an error. An IF whose branches meet is no step. */
export function findBreak(problem: Problem, segment: Segment): Finding {
  let unconfirmed = false;
  const inspect = (t0: number, t1: number): Block | undefined => {
    const error = problem.errorAt(segment.at(t1));
    const bounds = boundsOnPiece(problem, segment, t0, t1);
    for (const root of problem.varyingNodes) {
      const { value, slope, breaksAt } = bounds(root);
      if (breaksAt === undefined) continue;
      const spread = value[1] - value[0];
      const runsAway = !Number.isFinite(spread);
      const size = largest([...value, problem.model.graph.value[root]]);
      // The slopes account for the spread of a continuous number, except at the foot of a root, where they are infinite.
      const steps = spread > (largest(slope) < Infinity ? 10 * largest(slope) + VANISHED * size : LOOSE * size);
      if (!runsAway && !steps && error === undefined) continue;
      if (!runsAway && error === undefined && !changesBranch(problem, segment, t0, t1, root)) {
        unconfirmed = true;
        continue;
      }
      const node = error ?? breaksAt;
      const kind = runsAway || error !== undefined ? 'undefined' : 'step';
      return { kind, at: t0, causes: [problem.formulaLabel(node)], node, keepClear: runsAway };
    }
    return undefined;
  };
  const isClear = (t0: number, t1: number): boolean => isContinuous(problem, boundsOnPiece(problem, segment, t0, t1));
  const { block, unsure } = bisect(problem, segment, 1, isClear, inspect);
  return { block, unsure: unsure || unconfirmed };
}

/** The first place before `end` where the segment leaves what the inequalities on the inputs alone allow. */
export function findExit(problem: Problem, segment: Segment, end: number): Finding {
  const rows = problem.inputRows.filter(({ lower, upper }) => lower !== upper);
  if (rows.length === 0) return { unsure: false };
  const tolerance = (row: InputRow): number =>
    2 * Math.max(problem.inputRowTolerance(row, segment.from), problem.inputRowTolerance(row, segment.at(end)));
  const tolerances = rows.map(tolerance);
  const { varies } = problem.model.graph;
  const holds = (piece: Piece, { lower, upper }: InputRow, k: number): boolean =>
    isNegative(lowered(varies[lower] ? piece.ceiling(lower, 1) : piece.ceiling(upper, -1), tolerances[k]));
  let broken: InputRow | undefined;
  const isClear = (t0: number, t1: number): boolean => {
    const piece = new Piece(problem, segment, t0, t1);
    broken = rows.find((row, k) => !holds(piece, row, k));
    return !broken;
  };
  const inspect = (t0: number): Block =>
    blockOfFailure(problem, { status: 'excluded', theta: segment.at(t0), inputRow: broken }, t0);
  return bisect(problem, segment, end, isClear, inspect);
}
