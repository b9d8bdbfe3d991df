/** What an optimization found, in the user's terms. */
import type { Theta } from '../../search/problem/box';
import type { Evaluator, Point } from '../../search/problem/evaluator';
import { isThesis } from '../../model/index';
import { oneSidedNodes, risingSlopes, slopesAt } from '../../search/sensitivity/marginals';
import { distinctObstacles, endOf, reachesBound, weakest, type Context, type Course } from '../../search/stages/index';
import type { InputResult, OptimizeResult, PathPoint } from '../../result/result';
import { unlessInterrupted } from '../../search/problem/run';
import { FEASIBILITY } from '../../search/tolerances';
import { idleInputNotes } from './input-limits';
import { orNull, tidy } from '../../result/figures';
import type { Search } from './continuous';
import { describePlan, type Solved } from '../describing/plan';
import { heading, secondObjectiveNotes, type Outcome } from '../solve';
import { solvedAt } from '../solving/solve-at';

export type Findings = Partial<Omit<OptimizeResult, keyof Outcome>>;

type Slopes = readonly Pick<InputResult, 'marginal' | 'oneSided'>[];

export function inputsAt({ problem }: Evaluator, theta: Theta, slopes: Slopes = []): InputResult[] {
  return problem.model.inputs.map((input, i) => ({
    ...input,
    value: theta[i],
    ...(slopes[i] ?? { marginal: null, oneSided: false }),
  }));
}

function slopesOf(evaluator: Evaluator, end: Point, { ranging }: Solved, during: boolean): Slopes {
  const { problem } = evaluator;
  const [marks, nodes] = [oneSidedNodes(problem, end, ranging), problem.tape.inputsUsed()];
  const oneSided = Array.from(end.theta, (_, i) => marks[nodes.get(i) ?? -1] === 1);
  const rising = during ? undefined : unlessInterrupted(() => risingSlopes(evaluator, end, oneSided));
  const slopes = rising ?? slopesAt(problem, end).map((slope, i) => (oneSided[i] ? NaN : slope));
  return oneSided.map((flag, i) => ({ marginal: orNull(problem.sign * slopes[i]), oneSided: flag }));
}

/** Claims nothing but what the findings add. A result built during the run is one for a cancellation. */
export function result(evaluator: Evaluator, outcome: Outcome, findings: Findings, during = false): OptimizeResult {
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

export const withStartPlan = (outcome: Outcome, start: Float64Array): Outcome => ({
  ...outcome,
  variables: outcome.variables.map((variable, j) => Object.assign({}, variable, { start: tidy(start[j]) })),
});

export function boundFindings({ problem }: Evaluator, bound: number, value: number): Findings {
  return { bound: orNull(problem.sign * Math.min(bound, value)), gap: orNull(Math.max(0, value - bound)) };
}

/** The waypoints and, unless the thesis laid them, the switches between them at which the value is in between too. */
function pathOf({ evaluator, sizes }: Context, { waypoints, switches }: Search['course']): PathPoint[] {
  const { problem, run } = evaluator;
  const path: PathPoint[] = [];
  waypoints.forEach(({ point, stability }, k) => {
    const gap = FEASIBILITY * sizes.value(point.value);
    for (const { before, change } of isThesis(run.options.method) ? [] : switches.found) {
      const { theta, objective } = change;
      if (before !== k || stability === 'unstable' || problem.brokenInputRow(Float64Array.from(theta))) continue;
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

function optimalityOf(
  context: Context,
  { waypoints, stationary }: Course,
  bound: number,
): OptimizeResult['optimality'] {
  return reachesBound(context, endOf(waypoints), bound) ? 'global' : stationary ? 'local' : 'unverified';
}

function describeBeyond(context: Context, beyond: Course, bound: number): OptimizeResult['beyond'] {
  const { theta, value } = endOf(beyond.waypoints);
  const objective = tidy(context.evaluator.problem.sign * value);
  return { objective, theta: Array.from(theta, tidy), optimality: optimalityOf(context, beyond, bound) };
}

export function describeSearch(context: Context, search: Search, solved: Solved, during = false): OptimizeResult {
  const { evaluator } = context;
  const { problem } = evaluator;
  const { start, startVerdict, course, bound, reachable, beyond } = search;
  const { waypoints, jointDuals, switches } = course;
  const end = endOf(waypoints);
  const rowDuals = end.optimum.rowDuals.slice();
  for (const { row } of problem.inputRows) rowDuals[row] = jointDuals?.[row] ?? 0;
  const plan = describePlan(problem, { ...solved, duals: { ...end.optimum, rowDuals } }, true);
  const findings: Findings = {
    startObjective: tidy(problem.sign * start.value),
    inputs: inputsAt(evaluator, end.theta, slopesOf(evaluator, end, solved, during)),
    path: pathOf(context, course),
    stop: course.stop,
    optimality: optimalityOf(context, course, bound),
    stability: waypoints.length > 1 ? weakest(waypoints) : startVerdict.stability,
    ...boundFindings(evaluator, bound, end.value),
    obstacles: distinctObstacles([...course.crossed, ...course.barriers]),
    switches: switches.found.map(({ change }) => change),
    switchesComplete: switches.complete,
    ...(startVerdict.obstacle && { unstableStart: startVerdict.obstacle }),
    ...(reachable !== undefined && { reachable }),
    ...(beyond && { beyond: describeBeyond(context, beyond, bound) }),
  };
  return result(evaluator, withStartPlan({ status: 'optimal', ...plan }, solvedAt(start).x), findings, during);
}
