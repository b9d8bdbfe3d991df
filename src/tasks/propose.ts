/** What to buy: the inputs that prices, a budget, a target or the lack of a plan call for, and what each change is worth. */
import { goalOf, hasPrice, isThesis, type Note } from '../model/index';
import { orNull, tidy } from '../result/figures';
import type { OptimizeResult, PathPoint } from '../result/result';
import type { Evaluator } from '../search/problem/evaluator';
import { SECOND_OF_WORK, unlessInterrupted } from '../search/problem/run';
import { choose, type Choice, type Question } from './goals/choice';
import { withMoney } from './goals/money';
import { describeAsFound, describeAt } from './goals/outcome';
import { spendAt } from './goals/spend';
import { PartialProposals, purchases, stagesOf, type ValueAt } from './goals/stages';
import { solveStart, type Start } from './goals/start';
import { requireLimits } from './optimizing/input-limits';
import { hasDuals } from './solving/model-kind';
import { optimize } from './optimize';
import { result, type Findings } from './optimizing/result';
import { NO_PLAN, type Solved } from './describing/plan';
import { solveAt } from './solving/solve-at';

/** The order of the changes looks one step ahead where that takes no more work than this. */
const WORK_FOR_ORDER = SECOND_OF_WORK / 2;

/** The bound and the gap, in what the goal chooses by. */
function claims({ problem }: Evaluator, { goal, periods = 1 }: Question, start: Start, choice: Choice): Findings {
  const { merit, optimality } = choice;
  const bound = Math.min(choice.bound, merit);
  const scale = goal === 'net' ? periods : 1;
  const ofNet = start.solved ? periods * (start.solved.value - bound) : NaN;
  const stated = goal === 'net' ? ofNet : goal === 'target' || goal === 'repair' ? bound : problem.sign * bound;
  return { optimality, bound: orNull(stated), gap: orNull(scale * (merit - bound)) };
}

function valuesBy(evaluator: Evaluator, plans: readonly Float64Array[]): ValueAt {
  return (theta) => {
    const found = hasDuals(evaluator)
      ? unlessInterrupted(() => evaluator.at(theta))
      : solveAt(evaluator, theta, { plans });
    if (found?.status === 'optimal') return 'optimum' in found ? found.value : found.solved?.value;
    return ['infeasible', 'excluded', 'undefined'].includes(found?.status ?? '') ? null : undefined;
  };
}

/** With what each change is worth and their order. Where the value moves in steps, that order is the path. */
function withStages(evaluator: Evaluator, described: OptimizeResult, start: Start, end: Solved): OptimizeResult {
  const { problem, run } = evaluator;
  const { sign, model } = problem;
  const ends = { start: start.solved?.value ?? null, end: sign * described.objective! };
  const partial = new PartialProposals(model.inputs, end.theta, valuesBy(evaluator, [end.x]), ends);
  run.report({ activity: 'Finding what each change is worth', fraction: undefined });
  const before = run.work;
  const bought = purchases(partial);
  const inputs = described.inputs.map((input, i) => ({ ...input, ...bought[i] }));
  const stages = stagesOf(partial, bought, sign, ((run.work - before) * partial.changes.length) / 2 <= WORK_FOR_ORDER);
  if (run.stopped) return { ...described, inputs };
  const stepped = stages.map(({ objective }, k): PathPoint => {
    const made = stages.slice(0, k + 1).flatMap((stage) => stage.inputs);
    return { theta: Array.from(partial.thetaWith(made)), objective };
  });
  const keepsPath = described.stability !== 'unchecked' || stages.length === 0;
  const path = keepsPath ? described.path : [...(start.solved ? [described.path[0]] : []), ...stepped];
  return { ...described, inputs, stages, path };
}

/** The best objective within the limits, at the least spend. */
const bestWithinLimits = (evaluator: Evaluator, { mostChanges }: Question, start: Start): Choice =>
  choose(evaluator, { goal: 'budget', mostChanges }, { start: start.solved, basis: start.point?.basis });

/** Where the goal finds no inputs: how near a target comes, or the least that a plan would cost. */
function withoutProposal(
  evaluator: Evaluator,
  question: Question,
  start: Start,
  choice: Choice,
  reach?: Choice,
): OptimizeResult {
  const { problem, run } = evaluator;
  const { sign, model } = problem;
  const fallsShort =
    reach?.optimality === 'global' && !(reach.solved && reach.solved.value <= sign * (question.target ?? NaN));
  const status = choice.status === 'limit' && fallsShort ? 'infeasible' : choice.status;
  const findings: Findings = {
    startObjective: start.solved ? tidy(sign * start.solved.value) : null,
    ...(status === 'limit' && { stop: 'limit' }),
    ...(status === 'infeasible' && { optimality: 'global' }),
  };
  if (reach?.solved) {
    const { theta, value } = reach.solved;
    const at = { theta: Array.from(theta), spend: spendAt(model.inputs, theta), proved: reach.optimality === 'global' };
    return result(
      evaluator,
      { ...NO_PLAN, status },
      { ...findings, bestReachable: tidy(sign * value), bestReachableAt: at },
    );
  }
  if (start.solved || status !== 'infeasible') return result(evaluator, { ...NO_PLAN, status }, findings);
  const isHeldBack = question.budget !== undefined || question.mostChanges !== undefined;
  const repair = isHeldBack ? choose(evaluator, { goal: 'repair' }).solved : undefined;
  const nearestFeasible = repair ? { theta: Array.from(repair.theta), objective: tidy(sign * repair.value) } : null;
  return result(evaluator, start.failure(), {
    ...findings,
    ...(reach && { bestReachable: null }),
    ...(!run.stopped && { nearestFeasible }),
  });
}

function answer(
  evaluator: Evaluator,
  question: Question,
  finish: (result: OptimizeResult) => OptimizeResult,
): OptimizeResult {
  const { problem, run } = evaluator;
  const start = solveStart(evaluator);
  if (!start.allowsSearch) return result(evaluator, start.failure(), {});
  const onBetter = (soFar: Choice): void => {
    const { solved } = soFar;
    if (!solved) return;
    run.soFar = () =>
      finish({ ...describeAsFound(evaluator, start, solved, true), ...claims(evaluator, question, start, soFar) });
    run.report({ objective: problem.sign * solved.value });
  };
  run.report({ activity: 'Choosing what to change' });
  const hints = { start: start.solved, basis: start.point?.basis, onBetter };
  let choice = choose(evaluator, question, hints);
  const { target } = question;
  const reach =
    !choice.solved && target !== undefined && !run.stopped ? bestWithinLimits(evaluator, question, start) : undefined;
  // The search may have missed the few inputs that reach the target.
  if (reach?.solved && reach.solved.value <= problem.sign * target!)
    choice = choose(evaluator, question, { ...hints, seeds: [reach.solved.theta] });
  if (!choice.solved) return withoutProposal(evaluator, question, start, choice, reach);

  onBetter(choice);
  const described = { ...describeAt(evaluator, start, choice.solved), ...claims(evaluator, question, start, choice) };
  run.soFar = () => finish({ ...described, stop: 'cancelled' });
  return withStages(evaluator, described, start, choice.solved);
}

function notesOn({ problem, run }: Evaluator): Note[] {
  const { budget, periods, method } = run.options;
  const notes: Note[] = [];
  if ((budget ?? periods) !== undefined && !problem.model.inputs.some(hasPrice)) {
    const message =
      'No input has a price or a one-off cost, so every change is free. Give prices to weigh gains against money.';
    notes.push({ code: 'no-prices', message, cells: [] });
  }
  if (isThesis(method)) {
    const message = 'The thesis method knows neither prices nor goals, so the default search was used.';
    notes.push({ code: 'method-not-used', message, cells: [] });
  }
  return notes;
}

/** Without prices or a question, this is the plain search for the best inputs. */
export function propose(evaluator: Evaluator): OptimizeResult {
  const { problem, run } = evaluator;
  const { inputs } = problem.model;
  const { budget, target, periods, mostChanges = Infinity, method } = run.options;
  const question = { goal: goalOf(run.options, inputs), budget, target, periods, mostChanges: run.options.mostChanges };
  if (question.goal === 'best' && mostChanges >= inputs.length) return withMoney(optimize(evaluator), question);
  requireLimits(inputs);
  const finish = (found: OptimizeResult): OptimizeResult =>
    withMoney(
      { ...found, method: isThesis(method) ? 'auto' : method, notes: [...found.notes, ...notesOn(evaluator)] },
      question,
    );
  return finish(answer(evaluator, question, finish));
}
