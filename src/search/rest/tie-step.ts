/** Leaves a point where formulas tie by the steepest way down, or shows that there is none. */
import type { Descent } from '../local/descent';
import { landNear } from '../local/trial-step';
import type { Point } from '../problem/evaluator';
import { FEASIBILITY, LEVEL_SLOPE, TIE_REACH } from '../tolerances';
import { goTo, type Finding } from './finding';
import { tieProgram } from './tie-program';
import type { Ties } from './ties';

/** Branch and bound over the ties gives up after this many simplex iterations, besides those of one cold solve. */
const MOST_WORK = 2e4;

/** The best point along a way down, in steps that grow tenfold while that pays. */
function bestAlong(descent: Descent, way: Float64Array): Point | undefined {
  const { box, columns } = descent.evaluator.problem;
  const here = descent.trail.end;
  let best: Point | undefined;
  for (let length = TIE_REACH; length < 2; length *= 10) {
    const theta = box.moved(here.theta, way.subarray(columns), length);
    const x = here.optimum.x.map((level, j) => level + length * way[j]);
    const trial = landNear(descent.evaluator, descent.sizes, descent.requestAt(here, 2 * length), { theta, x });
    if (trial.status !== 'optimal' || trial.value > (best ?? here).value - descent.goal.tolerance(here.value)) break;
    best = trial;
  }
  return best;
}

export function stepAcrossTies(descent: Descent, ties: Ties): Finding {
  const { evaluator, sizes } = descent;
  const { problem, run } = evaluator;
  const here = descent.trail.end;
  const program = tieProgram(problem, sizes, here, ties);
  if (!program) return 'doubtful';
  const size = sizes.value(here.value);
  const { status, stop, best, bound } = run.solveWhole('the steepest way across tied formulas', program, {
    cutoff: (-FEASIBILITY / TIE_REACH) * size,
    workLimit: MOST_WORK + 10 * problem.rows,
  });
  const better = best && bestAlong(descent, best.x);
  if (better) return goTo(descent, better);
  const level = stop === 'cutoff' || (status === 'optimal' && bound >= -LEVEL_SLOPE * size);
  return level ? 'nothing' : 'doubtful';
}
