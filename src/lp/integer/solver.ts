/**
 * Programs with whole numbers, by branch and cut without a gap: reduce, probe, cut, then branch. The same steps serve
 * for a restart once many columns are fixed, and, with a limit on their work, for a search near the best plan.
 */
import { openLimits } from '../figures';
import type { Program, Solution } from '../program';
import { rowsOf, withRows } from '../row-form';
import type { IntegerControl, IntegerPlan, IntegerSolution } from './control';
import { addCuts, type Root } from './cuts';
import { Diving } from './diving';
import { Domain, type Bounds } from './domain';
import { mayHaveWholeSolution } from './equations';
import { Incumbent } from './incumbent';
import { probe } from './probing';
import { reduce, type Subproblem } from './reduction';
import { Relaxation, solverFor } from './relaxation';
import { Tree } from './tree';

const CUT_ROUNDS = 30;
const QUICK_CUT_ROUNDS = 3;
/** In pivots, on top of twice what the root took. */
const FIRST_DIVE_WORK = 1000;

/**
 * A quadratic objective must be convex when minimizing, and concave when maximizing. Pivots number the variables of
 * the reduced program at hand.
 */
export function solveInteger(program: Program, control: IntegerControl = {}): IntegerSolution {
  const sign = program.sense === 'max' ? -1 : 1;
  const inUserSense = (plan: IntegerPlan): IntegerPlan => ({ ...plan, objective: sign * plan.objective + 0 });
  const { onPivot } = control;
  const { cost, hessian } = program;
  const limits = openLimits(program);
  const whole: Subproblem = {
    program: {
      ...program,
      ...limits,
      sense: 'min',
      cost: cost.map((value) => sign * value),
      offset: sign * program.offset,
      hessian: hessian && { ...hessian, value: hessian.value.map((value) => sign * value) },
      integer: program.integer ?? new Uint8Array(cost.length),
    },
    origin: Int32Array.from(cost.keys()),
    fixed: new Float64Array(cost.length),
  };
  const incumbent = new Incumbent(whole.program, {
    ...control,
    cutoff: control.cutoff === undefined ? undefined : sign * control.cutoff,
    onPivot: onPivot && ((pivot) => onPivot({ ...pivot, objective: sign * pivot.objective })),
    onImprovement: (plan, bound) => control.onImprovement?.(inUserSense(plan), sign * bound),
    onProgress: ({ value, bound, ...effort }) =>
      control.onProgress?.({ value: value && sign * value, bound: sign * bound, ...effort }),
  });
  const onBound = (bound: number): void => {
    if (!(bound > incumbent.bound)) return;
    incumbent.bound = bound;
    incumbent.report();
  };
  if (control.start) incumbent.offer(whole, control.start);
  const rows = rowsOf(whole.program);
  let open: number;
  do {
    for (const row of incumbent.missing.splice(0))
      rows.push({ ...row, columns: [...row.columns], values: [...row.values] });
    incumbent.stopped = undefined;
    const known = { ...whole, program: { ...withRows(whole.program, rows), integer: whole.program.integer } };
    open = search(known, { lower: limits.columnLower, upper: limits.columnUpper }, incumbent, Infinity, onBound);
  } while (incumbent.missing.length > 0);

  const { best, lpSolves, nodes, work, stopped } = incumbent;
  if (open === -Infinity && !stopped) return { ...explainUnbounded(program, control, lpSolves), nodes, work };
  const stop = open < Infinity ? stopped : !best && incumbent.value < Infinity ? 'cutoff' : undefined;
  const status = stop ? 'limit' : open < Infinity ? 'numerical' : best ? 'optimal' : 'infeasible';
  const bound = sign * Math.min(Math.max(open, incumbent.bound), incumbent.value) + 0;
  return { status, ...(stop && { stop }), ...(best && { best: inUserSense(best) }), bound, lpSolves, nodes, work };
}

/** Offers its plans to the incumbent, and returns a bound on the part that it left open: Infinity if there is none. */
function search(
  parent: Subproblem,
  bounds: Bounds,
  incumbent: Incumbent,
  mostWork: number,
  onBound: (bound: number) => void = () => undefined,
): number {
  const subproblem = reduce(parent, bounds, incumbent.cutoffIn(parent.program)(), !incumbent.control.lazyRows);
  if (!subproblem) return Infinity;
  const { program } = subproblem;
  if (!program.integer.includes(1))
    return Number.isNaN(incumbent.offer(subproblem, program.cost)) ? -Infinity : Infinity;

  const rows = rowsOf(program);
  if (mostWork === Infinity && !mayHaveWholeSolution(rows, program.integer)) return Infinity;
  const domain = new Domain(program, rows);
  const variableBounds = probe(domain, program.integer, incumbent.shouldStop);
  if (!variableBounds) return Infinity;
  const relaxation = new Relaxation(program, incumbent);
  const optimum = relaxation.solve(domain);
  if (optimum.status !== 'optimal') return optimum.status === 'infeasible' ? Infinity : -Infinity;
  const cutoff = incumbent.cutoffIn(program);
  if (optimum.objective > cutoff()) return Infinity;
  onBound(optimum.objective);

  // Cuts can take long in a large program, and a run that is stopped meanwhile should have a plan.
  const start =
    incumbent.best || mostWork < Infinity ? optimum : diveFirst(subproblem, { relaxation, optimum }, domain, incumbent);
  if (start.status !== 'optimal') return optimum.objective;
  if (start.objective > cutoff()) return Infinity;
  const rounds = mostWork < Infinity ? QUICK_CUT_ROUNDS : CUT_ROUNDS;
  const root = addCuts({ relaxation, optimum: start }, domain, variableBounds, incumbent, rounds);
  const searchWithin = (part: Bounds, work: number): number => search(subproblem, part, incumbent, work);
  const tree = new Tree(subproblem, root, domain, incumbent, cutoff, searchWithin, mostWork);
  if (tree.run(onBound) === 'ended') return tree.bound;
  return Math.max(tree.bound, search(subproblem, domain, incumbent, mostWork, onBound));
}

/** Leaves the relaxation solved at the root again. */
function diveFirst(
  subproblem: Subproblem,
  { relaxation, optimum }: Root,
  domain: Domain,
  incumbent: Incumbent,
): Solution {
  const basis = relaxation.linear?.getBasis();
  const diving = new Diving(subproblem, relaxation, domain, incumbent, () => Infinity);
  diving.dive(optimum.x, FIRST_DIVE_WORK + 2 * (relaxation.linear?.pivots ?? 0));
  relaxation.restore(basis);
  return relaxation.solve(domain);
}

/**
 * With rational data, an unbounded relaxation leaves two cases: no plan at all, or plans without limit (Meyer, 1974).
 */
function explainUnbounded(
  program: Program,
  control: IntegerControl,
  earlierSolves: number,
): Omit<IntegerSolution, 'nodes' | 'work'> {
  const { shouldStop } = control;
  const bound = program.sense === 'max' ? Infinity : -Infinity;
  const relaxed = solverFor(program).solve({ shouldStop });
  if (relaxed.status !== 'unbounded') {
    return { status: relaxed.status === 'optimal' ? 'numerical' : relaxed.status, bound, lpSolves: earlierSolves + 1 };
  }
  const any = solveInteger({ ...program, cost: program.cost.map(() => 0), hessian: undefined }, { shouldStop });
  const lpSolves = earlierSolves + 1 + any.lpSolves;
  return any.best
    ? { status: 'unbounded', ray: relaxed.ray, bound, lpSolves }
    : { status: any.status, bound, lpSolves };
}
