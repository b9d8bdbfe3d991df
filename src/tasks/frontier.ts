/** How much to spend at all: the best use of each of a row of even budgets. */
import { Fault, hasPrice } from '../model/index';
import { tidy } from '../result/figures';
import type { FrontierPoint, FrontierResult, Status } from '../result/result';
import type { Evaluator } from '../search/problem/evaluator';
import { unlessInterrupted } from '../search/problem/run';
import { asAmount, difference, fitsBudget } from './goals/amounts';
import { BudgetBound } from './goals/budget-bound';
import { choose, type Choice } from './goals/choice';
import { gainOver } from './goals/money';
import { fitted } from './goals/seeds';
import { spendAt } from './goals/spend';
import { solveStart, type Start } from './goals/start';
import { idleInputNotes, requireLimits } from './optimizing/input-limits';
import { isContinuous } from './solving/model-kind';
import { heading } from './solve';

/** More than a chart can show. */
const MOST_BUDGETS = 1000;

/** In about seconds for each budget, where a full search has already failed to prove its answer. */
const EFFORT_WITHOUT_PROOF = 0.3;

interface Answer {
  readonly budget: number;
  readonly choice: Choice;
}

function check({ problem, run }: Evaluator): void {
  const { inputs } = problem.model;
  requireLimits(inputs);
  if (!inputs.some(hasPrice)) {
    throw new Fault(
      'no-prices',
      'No input has a price, so every budget buys the same. Give the inputs prices or one-off costs: in the pane, or with --price CELL=AMOUNT.',
      inputs.flatMap(({ cell }) => cell || []),
    );
  }
  if (run.options.steps > MOST_BUDGETS)
    throw new Fault('bad-option', `A frontier can have at most ${MOST_BUDGETS} steps. Ask for fewer.`);
}

function pointsOf({ problem }: Evaluator, answers: readonly Answer[], startObjective: number | null): FrontierPoint[] {
  const { box, model, sign } = problem;
  let best: Choice['solved'];
  return answers.map(({ budget, choice }) => {
    // Where the search proves nothing, a smaller budget may have found what a larger one missed.
    if (choice.solved && (!best || choice.optimality === 'global' || choice.solved.value < best.value))
      best = choice.solved;
    const objective = best ? tidy(sign * best.value) : null;
    return {
      budget,
      spend: best ? spendAt(model.inputs, best.theta) : null,
      objective,
      gain: gainOver(model.objective.sense, startObjective, objective),
      theta: Array.from(best?.theta ?? box.start),
      optimality: best === choice.solved ? choice.optimality : 'unverified',
    };
  });
}

/** Of points that pay equally, the cheapest. */
function bestPaying(points: readonly FrontierPoint[], sign: number, periods: number): number | null {
  const cost = ({ objective, spend }: FrontierPoint): number => periods * sign * objective! + spend!;
  return points.reduce<number | null>((best, point, at) => {
    const isBetter = point.objective !== null && (best === null || difference(cost(point), cost(points[best])) < 0);
    return isBetter ? at : best;
  }, null);
}

function describe(
  evaluator: Evaluator,
  start: Start,
  status: Status,
  answers: readonly Answer[],
  all?: Choice,
): FrontierResult {
  const { problem, run } = evaluator;
  const { model, sign } = problem;
  const { periods = 1 } = run.options;
  const startObjective = start.solved ? tidy(sign * start.solved.value) : null;
  const points = pointsOf(evaluator, answers, startObjective);
  return {
    kind: 'frontier',
    ...heading(evaluator, idleInputNotes(problem)),
    status,
    startObjective,
    inputs: model.inputs,
    points,
    allGainAt: all?.solved && all.optimality === 'global' ? spendAt(model.inputs, all.solved.theta) : null,
    periods,
    paysBest: bestPaying(points, sign, periods),
  };
}

export function frontier(evaluator: Evaluator): FrontierResult {
  const { problem, run } = evaluator;
  const { inputs } = problem.model;
  const { steps, mostChanges } = run.options;
  check(evaluator);
  const start = solveStart(evaluator);
  if (!start.allowsSearch) return describe(evaluator, start, start.failure().status, []);
  const hints = { start: start.solved, basis: start.point?.basis };
  run.report({ activity: 'Finding the most that can be gained', fraction: 0 });
  const all = choose(evaluator, { goal: 'budget', mostChanges }, hints);
  if (!all.solved) return describe(evaluator, start, all.status, []);

  const most = run.options.budget ?? Math.max(0, spendAt(inputs, all.solved.theta));
  const budgets = most === 0 ? [0] : Array.from({ length: steps }, (_, k) => asAmount((most * k) / (steps - 1)));
  const choices = new Map<number, Choice>();
  const answers = (): Answer[] =>
    budgets.flatMap((budget) => (choices.has(budget) ? { budget, choice: choices.get(budget)! } : []));
  const record = (budget: number, choice: Choice): void => {
    choices.set(budget, choice);
    const objective = choice.solved ? problem.sign * choice.solved.value : null;
    run.report({ activity: 'Trying each budget', fraction: choices.size / budgets.length, objective });
  };
  run.soFar = () => describe(evaluator, start, 'limit', answers(), all);
  const covers = ({ solved, status }: Choice, budget: number): boolean =>
    solved ? fitsBudget(spendAt(inputs, solved.theta), budget) : status === 'infeasible';

  const continuous = isContinuous(evaluator);
  if (continuous && mostChanges === undefined && most > 0 && !run.stopped) {
    const bound = new BudgetBound(evaluator, most, start.point);
    for (const budget of budgets.filter((one) => !covers(all, one))) {
      const choice = unlessInterrupted(() => bound.choose(budget));
      if (choice) record(budget, choice);
    }
  }
  // From the top down, as the best use of a budget is also that of every smaller one that it fits into.
  let above = all;
  const effort = all.optimality === 'global' ? undefined : EFFORT_WITHOUT_PROOF;
  for (const budget of [...budgets].reverse()) {
    if (choices.has(budget) || covers(above, budget)) above = choices.get(budget) ?? above;
    else if (run.stopped) break;
    else {
      const seeds = above.solved && continuous ? fitted(problem, above.solved.theta, budget) : [];
      above = choose(evaluator, { goal: 'budget', budget, mostChanges }, { ...hints, seeds, effort });
      if (run.stopped) break;
    }
    if (!choices.has(budget)) record(budget, above);
  }
  const found = answers().some(({ choice }) => choice.solved);
  const status = run.stopped ? 'limit' : found ? 'optimal' : choices.get(budgets[budgets.length - 1])!.status;
  return describe(evaluator, start, status, answers(), all);
}
