/** The nearest inputs at which an infeasible model has a plan, whole numbers included. */
import { JointSearch } from '../../joint/search';
import { tidy } from '../../result/figures';
import type { OptimizeResult } from '../../result/result';
import { formulate } from '../../rewrite/formulation';
import type { Theta } from '../../search/problem/box';
import type { Evaluator } from '../../search/problem/evaluator';
import { SECOND_OF_WORK, unlessInterrupted } from '../../search/problem/run';
import { wayIn } from '../../search/stages/way-in';
import { candidateOf, sizeBeside, thetaOf } from '../best-inputs/joint-points';
import { isContinuous } from '../solving/model-kind';
import { result } from '../optimizing/result';
import type { Outcome } from '../solve';
import { solveAt } from '../solving/solve-at';
import { leastChangeOf, withDistances } from '../best-inputs/tie-breaks';

type Nearest = NonNullable<OptimizeResult['nearestFeasible']>;

/** Nearer inputs are sought until none can be nearer by this share. */
const NEAR_ENOUGH = 1e-4;

function nearestFeasible(evaluator: Evaluator): Nearest | null {
  const { problem, run } = evaluator;
  const { model, box } = problem;
  const continuous = isContinuous(evaluator);
  /** The nearest inputs lie on the edge itself, which rounding may put on the wrong side. */
  const confirmed = (edge: Theta | undefined): { nearest: Nearest; start?: number[] } | undefined => {
    for (const share of edge ? (continuous ? [0, 1e-9, 1e-7, 1e-5] : [0]) : []) {
      const theta = box.moved(edge!, box.step(box.start, edge!), share);
      const found = solveAt(evaluator, theta);
      if (found.status === 'unbounded') return { nearest: { theta: Array.from(theta), objective: null } };
      if (!('solved' in found) || !found.solved) continue;
      const nearest = { theta: Array.from(theta), objective: tidy(problem.sign * found.solved.value) };
      return { nearest, start: withDistances(box, candidateOf(found.solved).values) };
    }
    return undefined;
  };
  const before = run.work;
  const local = continuous ? confirmed(wayIn(evaluator)) : undefined;
  const search = new JointSearch(leastChangeOf(formulate(model, { relax: run.options.relax }), box), run, {
    gap: NEAR_ENOUGH,
    size: sizeBeside(undefined),
    starts: local?.start ? [local.start] : [],
  });
  search.search(
    local && problem.isLarge ? (run.work - before) / 4 : Math.max(SECOND_OF_WORK, run.work),
    local ? undefined : Infinity,
  );
  const far = local ? box.change(Float64Array.from(local.nearest.theta)) : Infinity;
  const nearer = search.best && search.best.value < far * (1 - NEAR_ENOUGH) ? search.best : undefined;
  return (confirmed(nearer && thetaOf(problem, nearer.values)) ?? local)?.nearest ?? null;
}

/** Where the start has no plan. An infeasible one gets the nearest inputs that have. */
export function withoutStart(evaluator: Evaluator, outcome: Outcome): OptimizeResult {
  const { run } = evaluator;
  if (outcome.status !== 'infeasible') return result(evaluator, outcome, {});
  run.soFar = () => result(evaluator, outcome, {}, true);
  run.report({ activity: 'Looking for the nearest inputs that have a plan' });
  const nearest = unlessInterrupted(() => nearestFeasible(evaluator));
  return result(evaluator, outcome, nearest || (nearest === null && !run.stopped) ? { nearestFeasible: nearest } : {});
}
