/** The task of finding the best inputs, and its result in the user's terms. */
import type { Theta } from './box';
import type { Evaluator, Point } from './evaluator';
import { idleInputNotes, requireLimits } from './input-limits';
import { InputSearch } from './input-search';
import { oneSidedNodes, risingSlopes, slopesAt } from './marginals';
import { nearestFeasible } from './nearest-feasible';
import { describePlan, label, NO_PLAN, orNull, tidy, type Solved } from './plan';
import type { InputResult, OptimizeResult, PathPoint } from './result';
import { finishes } from './run';
import { withSecond } from './second-objective';
import {
  completed,
  describeFailure,
  describeWhole,
  heading,
  secondObjectiveNotes,
  solvedAt,
  type Outcome,
} from './solve';
import { FEASIBILITY } from './tolerances';
import { weakest } from './trail';
import { needsWholeNumbers, solveWhole, type WholeOutcome } from './whole-numbers';

type Findings = Partial<Omit<OptimizeResult, keyof Outcome>>;

type Slopes = readonly Pick<InputResult, 'marginal' | 'oneSided'>[];

function inputsAt({ problem }: Evaluator, theta: Theta, slopes: Slopes = []): InputResult[] {
  return problem.model.inputs.map((input, i) => ({
    ...label(input),
    start: input.start,
    value: theta[i],
    lower: input.lower,
    upper: input.upper,
    ...(slopes[i] ?? { marginal: null, oneSided: false }),
  }));
}

function slopesOf(evaluator: Evaluator, end: Point, { ranging }: Solved, during: boolean): Slopes {
  const { problem } = evaluator;
  const [marks, nodes] = [oneSidedNodes(problem, end, ranging), problem.tape.inputsUsed()];
  const oneSided = Array.from(end.theta, (_, i) => marks[nodes.get(i) ?? -1] === 1);
  let slopes = slopesAt(problem, end);
  if (!during) finishes(() => (slopes = risingSlopes(evaluator, end, oneSided)));
  return oneSided.map((flag, i) => ({ marginal: orNull(problem.sign * slopes[i]), oneSided: flag }));
}

/** Claims nothing but what the findings add. A result built during the run is one for a cancellation. */
function result(evaluator: Evaluator, outcome: Outcome, findings: Findings, during = false): OptimizeResult {
  const { problem, run } = evaluator;
  return {
    kind: 'optimize',
    ...heading(evaluator, [...idleInputNotes(problem), ...secondObjectiveNotes(evaluator, outcome)]),
    ...outcome,
    method: run.options.method,
    startObjective: null,
    inputs: findings.inputs ?? inputsAt(evaluator, problem.box.start),
    path: [],
    optimality: 'unverified',
    stability: 'unchecked',
    bound: null,
    gap: null,
    obstacles: [],
    switches: [],
    switchesComplete: false,
    ...findings,
    stop: during ? 'cancelled' : (run.stopped ?? findings.stop ?? 'converged'),
  };
}

const withStartPlan = (outcome: Outcome, start: Float64Array): Outcome => ({
  ...outcome,
  variables: outcome.variables.map((variable, j) => ({ ...variable, start: tidy(start[j]) })),
});

function boundFindings({ problem }: Evaluator, bound: number, value: number): Findings {
  return { bound: orNull(problem.sign * Math.min(bound, value)), gap: orNull(Math.max(0, value - bound)) };
}

/** The waypoints and, in the default search, the switches between them at which the value is in between too. */
function pathOf({ problem, run }: Evaluator, { trail, switches, sizes }: InputSearch): PathPoint[] {
  const path: PathPoint[] = [];
  trail.waypoints.forEach(({ point, stability }, k) => {
    const gap = FEASIBILITY * sizes.value(point.value);
    for (const { before, theta, objective } of run.options.method === 'auto' ? switches.found : []) {
      if (before !== k || stability === 'unstable') continue;
      const [last, value] = [problem.sign * path[path.length - 1].objective, problem.sign * objective];
      if (value < last - gap && value > point.value + gap) path.push({ theta, objective, stability });
    }
    path.push({
      theta: Array.from(point.theta),
      objective: tidy(problem.sign * point.value),
      ...(stability && { stability }),
    });
  });
  return path;
}

function describeSearch(
  evaluator: Evaluator,
  search: InputSearch,
  solved: Solved,
  start: Point,
  during = false,
): OptimizeResult {
  const { problem } = evaluator;
  const { trail, jointDuals, unstableStart, reachable } = search;
  const { end } = trail;
  const rowDuals = end.optimum.rowDuals.slice();
  for (const { row } of problem.inputRows) rowDuals[row] = jointDuals?.[row] ?? 0;
  const plan = describePlan(problem, { ...solved, duals: { ...end.optimum, rowDuals } }, true);
  const findings: Findings = {
    startObjective: tidy(problem.sign * start.value),
    inputs: inputsAt(evaluator, end.theta, slopesOf(evaluator, end, solved, during)),
    path: pathOf(evaluator, search),
    stop: search.stop,
    optimality: search.isGlobal ? 'global' : search.stationary ? 'local' : 'unverified',
    stability: trail.waypoints.length > 1 ? weakest(trail.waypoints) : search.startStability,
    ...boundFindings(evaluator, search.bound, end.value),
    obstacles: search.obstacles,
    switches: search.switches.found.map(({ theta, objective, starts, stops, binds, releases }) => ({
      theta,
      objective,
      starts,
      stops,
      binds,
      releases,
    })),
    switchesComplete: search.switches.complete,
    ...(unstableStart && { unstableStart }),
    ...(reachable !== undefined && { reachable }),
  };
  return result(evaluator, withStartPlan({ status: 'optimal', ...plan }, solvedAt(start).x), findings, during);
}

function withoutStart(evaluator: Evaluator, outcome: Outcome): OptimizeResult {
  const { run } = evaluator;
  let findings: Findings = {};
  if (outcome.status === 'infeasible') {
    run.soFar = () => result(evaluator, outcome, {}, true);
    run.report({ activity: 'Looking for the nearest inputs that have a plan' });
    finishes(() => (findings = { nearestFeasible: nearestFeasible(evaluator) }));
  }
  return result(evaluator, outcome, findings);
}

function optimizeContinuous(evaluator: Evaluator): OptimizeResult {
  const { problem, run } = evaluator;
  let start: Point | Outcome = { status: 'limit', ...NO_PLAN };
  finishes(() => {
    const trial = evaluator.at(problem.box.start);
    start = trial.status === 'optimal' ? trial : describeFailure(evaluator, trial);
    if (trial.status === 'optimal') start = withSecond(evaluator, trial);
  });
  const first = start as Point | Outcome;
  if (!('theta' in first)) return withoutStart(evaluator, first);
  const search = new InputSearch(evaluator, first);
  run.soFar = () => describeSearch(evaluator, search, solvedAt(search.trail.end), first, true);
  finishes(() => search.run());
  return describeSearch(evaluator, search, completed(evaluator, search.trail.end), first);
}

/** The value of a model with whole numbers jumps, so its relaxation is searched and the true model judges the outcome. */
function optimizeWhole(evaluator: Evaluator): OptimizeResult {
  const { problem, run } = evaluator;
  const describe = (start: Solved, best: WholeOutcome, findings: Findings, during = false): OptimizeResult => {
    const end = best.solved ?? start;
    const ends = end === start ? [start] : [start, end];
    const path = ends.map(({ theta, value }): PathPoint => ({
      theta: Array.from(theta),
      objective: tidy(problem.sign * value),
    }));
    const outcome = withStartPlan(describeWhole(evaluator, best), start.x);
    const inputs = inputsAt(evaluator, end.theta);
    return result(
      evaluator,
      outcome,
      { startObjective: path[0].objective, inputs, path, searchedRelaxation: true, ...findings },
      during,
    );
  };
  const first = solveWhole(evaluator, problem.box.start, (better) => {
    run.soFar = () => better.solved && describe(better.solved, better, {}, true);
    run.report({ activity: 'Searching for whole numbers' });
  });
  if ('theta' in first) return withoutStart(evaluator, describeFailure(evaluator, first));
  const start = first.solved;
  if (!start) return result(evaluator, describeWhole(evaluator, first), {});

  let [best, findings]: [WholeOutcome, Findings] = [first, {}];
  run.soFar = () => describe(start, best, findings, true);
  finishes(() => {
    const relaxed = evaluator.at(problem.box.start);
    if (relaxed.status !== 'optimal') return;
    const search = new InputSearch(evaluator, relaxed);
    search.run();
    run.report({ activity: 'Searching for whole numbers' });
    // Least change can take away just the room that a whole unit needs, so the inputs before it get a turn too.
    for (const theta of new Set([search.trail.end.theta, search.firstEnd?.theta ?? problem.box.start])) {
      const found = problem.box.change(theta) > 0 ? solveWhole(evaluator, theta) : first;
      const toBeat = (best.solved ?? start).value;
      if ('solved' in found && found.solved && found.solved.value < toBeat - FEASIBILITY * search.sizes.value(toBeat))
        best = found;
    }
    findings = {
      stop: search.stop === 'limit' ? 'limit' : 'converged',
      ...boundFindings(evaluator, search.bound, (best.solved ?? start).value),
    };
  });
  return describe(start, best, findings);
}

export function optimize(evaluator: Evaluator): OptimizeResult {
  requireLimits(evaluator.problem.model.inputs);
  return needsWholeNumbers(evaluator) ? optimizeWhole(evaluator) : optimizeContinuous(evaluator);
}
