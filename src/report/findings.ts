/** What a run came across: why there is no plan, where the model jumps, and where the plan switches. */
import type { Labelled } from '../model/index';
import { withoutRelation } from '../model/labels/relation-words';
import type {
  AtBound,
  LeversResult,
  Limit,
  Obstacle,
  OptimizeResult,
  Plan,
  PlanSwitch,
  Result,
  SweepResult,
} from '../result/result';
import { frontierFindings } from './frontier';
import { formatNumber, formatPair, formatShare } from './numbers';
import { aboutOtherPlans } from './other-plans';
import {
  cellsOf,
  counted,
  firstFew,
  inputsAt,
  lacksObjective,
  listOf,
  MOST_NAMED,
  nameOf,
  namesOf,
  objectiveFigure,
  objectiveInSentence,
  type Statement,
} from './phrases';
import { isPriced, LACK_OF_PRICES, lacksPrices } from './proposal';

type Search = OptimizeResult | SweepResult;

const RELATIONS: Readonly<Record<Limit['relation'], string>> = {
  '<=': 'be at most',
  '>=': 'be at least',
  '=': 'equal',
};

/** The result's notes, the limits of a conflict and the switches of the plan are lists of their own. */
export function findings(result: Result): Statement[] {
  if (result.kind === 'sweep') return obstacles(result.jumps, result);
  if (result.kind === 'frontier') return frontierFindings(result);
  const statements = whyNoPlan(result);
  if (result.kind !== 'levers' && result.integerGap) statements.push(integerGap(result, result.integerGap));
  if (result.kind === 'solve' && !lacksObjective(result)) statements.push(...aboutOtherPlans(result));
  if (result.kind === 'optimize') statements.push(...aboutSearch(result));
  return statements;
}

export function describeLimit(limit: Limit): string {
  const name = withoutRelation(nameOf(limit));
  return `${name} must ${RELATIONS[limit.relation]} ${limit.limitVaries ? 'its right side, which depends on the plan' : formatNumber(limit.limit, limit.format)}`;
}

export function describeConflict(conflict: readonly Limit[], minimal = false): string {
  if (conflict.length === 1) return `The limit on ${nameOf(conflict[0])} cannot be met by any plan.`;
  const remedy = minimal
    ? 'Without any one of them, the others can.'
    : 'At least one has to give, but not all may be to blame.';
  return `${counted(conflict.length, 'limit')} cannot all hold at once. ${remedy}`;
}

export function describeObstacle({ kind, theta, causes, beyond, pole }: Obstacle, result: Search): string {
  const blamed = namesOf(causes);
  const because = blamed && `, because of ${blamed}`;
  const event = {
    infeasible: `the model stops having a plan${because}`,
    jump: `the possible plans or the result change abruptly${because}`,
    undefined: `${blamed ? `the formula of ${blamed}` : 'a formula'} gives an error`,
    step: `${blamed ? `the formula of ${blamed}` : 'a formula'} steps from one value to another`,
    unbounded: `${objectiveInSentence(result)} can improve without limit`,
  }[kind];
  const place = inputsAt(theta, result.inputs);
  if (pole) return `Close to where ${place}, ${event}${because}.`;
  if (!beyond) return `Where ${place}, ${event}.`;
  const further =
    inputsAt(beyond.theta, result.inputs) === place
      ? `The other side has ${objectiveInSentence(result)} at ${objectiveFigure(result, beyond.objective)}`
      : `Beyond it, ${outcomeAt(beyond, result)}`;
  return `Where ${place}, ${event}. ${further}.`;
}

/** What changes in the plan at a switch, without saying where. */
function switchChanges({ starts, stops, binds, releases }: PlanSwitch): string {
  const clause = (items: readonly Labelled[], one: string, several: string): string[] =>
    items.length === 0 ? [] : [`${namesOf(items)} ${items.length === 1 ? one : several}`];
  const atZero = (items: readonly AtBound[]): AtBound[] => items.filter(({ bound }) => bound === 0);
  const elsewhere = (items: readonly AtBound[]): AtBound[] => items.filter(({ bound }) => bound !== 0);
  const clauses = [
    ...clause(atZero(starts), 'comes into the plan', 'come into the plan'),
    ...clause(atZero(stops), 'drops out of the plan', 'drop out of the plan'),
    ...clause(elsewhere(starts), 'moves off its limit', 'move off their limits'),
    ...clause(elsewhere(stops), 'reaches its limit', 'reach their limits'),
    ...clause(binds, 'runs out of room', 'run out of room'),
    ...clause(releases, 'has room again', 'have room again'),
  ];
  return clauses.join('; ') || 'other decisions take over';
}

export function describeSwitch(planSwitch: PlanSwitch, result: OptimizeResult): string {
  return `Where ${inputsAt(planSwitch.theta, result.inputs)}: ${switchChanges(planSwitch)}.`;
}

/** Between which values of a sweep's one input the plan changes, and how. */
export function planChanges(result: SweepResult): Statement[] {
  const [input] = result.inputs;
  return (result.switches ?? []).map((change) => {
    const [from, to] = formatPair(
      input.values[input.values.indexOf(change.theta[0]) - 1],
      change.theta[0],
      input.format,
    );
    const moved = [...change.starts, ...change.stops, ...change.binds, ...change.releases];
    const what = moved.length > 0 ? switchChanges(change) : 'other whole numbers are best';
    return { text: `From ${from} to ${to}: ${what}.`, cells: cellsOf(moved.slice(0, MOST_NAMED)) };
  });
}

function outcomeAt({ theta, objective }: NonNullable<OptimizeResult['nearestFeasible']>, result: Search): string {
  const value =
    objective === null ? '' : ` with ${objectiveInSentence(result)} at ${objectiveFigure(result, objective)}`;
  return `a plan${value} exists where ${inputsAt(theta, result.inputs)}`;
}

function obstacles(found: readonly Obstacle[], result: Search): Statement[] {
  return firstFew(found, 'more such places were found', (obstacle) => ({
    text: describeObstacle(obstacle, result),
    cells: cellsOf(obstacle.causes),
  }));
}

function whyNoPlan(result: Plan | LeversResult): Statement[] {
  const { status, conflict, runaway = [] } = result;
  if (status === 'numerical') {
    const text =
      'This happens where very large and very small numbers meet. Choose units that bring them closer in size. ' +
      'In a fitted trend, count years or dates from the middle of the data.';
    return [{ text, cells: [] }];
  }
  if (status === 'unbounded' && runaway.length > 0) {
    const moves = listOf(runaway.map((one) => `${nameOf(one)} from ${one.direction === 'up' ? 'rising' : 'falling'}`));
    return [{ text: `Nothing keeps ${moves}. Look for a missing constraint or bound.`, cells: cellsOf(runaway) }];
  }
  if (status !== 'infeasible' || !conflict) return [];
  if (conflict.length === 0) {
    return [
      {
        text: 'The constraints can be met with fractions, but not with whole numbers where those are required.',
        cells: [],
      },
    ];
  }
  return [{ text: describeConflict(conflict, result.conflictMinimal), cells: cellsOf(conflict) }];
}

function integerGap(result: Plan, { bound, relative, asked }: NonNullable<Plan['integerGap']>): Statement {
  const share = relative === null ? '' : `, which is ${formatShare(relative)} from this plan`;
  const beyond = result.sense === 'max' ? 'above' : 'below';
  const known =
    bound === null
      ? 'It is not known how good a plan can be.'
      : `No plan brings ${objectiveInSentence(result)} ${beyond} ${objectiveFigure(result, bound)}${share}.`;
  const isWhole = result.status === 'limit' && result.variables.some(({ integer }) => integer);
  const ending = isWhole ? 'The search for whole numbers was cut short.' : 'The search ended without a proof.';
  const allowed = asked && `The search stopped at the gap of ${formatShare(asked)} that you allowed.`;
  return { text: `${allowed || ending} ${known}`, cells: [] };
}

function aboutSearch(result: OptimizeResult): Statement[] {
  const { nearestFeasible, unstableStart, reachable, inputs } = result;
  const statements: Statement[] = [];
  const say = (text: string, about: readonly Labelled[] = []): number =>
    statements.push({ text, cells: cellsOf(about) });
  if (nearestFeasible === null) say('No inputs within their limits were found for which a plan exists.');
  else if (nearestFeasible) {
    const moved = inputs.filter(({ start }, index) => start !== nearestFeasible.theta[index]);
    say(
      `The ${isPriced(result) ? 'cheapest' : 'smallest'} change of the inputs that was found to resolve this: ${outcomeAt(nearestFeasible, result)}.`,
      moved,
    );
  }
  if (result.beyond) {
    const proved = result.beyond.optimality === 'global' ? ', and no inputs within their limits do better' : '';
    const way = 'No gradual way there was found: in between, the result jumps or for a stretch no plan exists.';
    say(`Further off, ${outcomeAt(result.beyond, result)}${proved}. ${way}`);
  }
  if (lacksPrices(result)) say(LACK_OF_PRICES);
  if (unstableStart) {
    const warning = 'The starting inputs lie on an edge, so the smallest change of them can upset the result.';
    say(`${warning} ${describeObstacle(unstableStart, result)}`, unstableStart.causes);
  }
  statements.push(...obstacles(result.obstacles, result));
  if (reachable === false)
    say(
      'No stable path was found from the starting inputs to these, so a gradual change may pass through a jump or a stretch without a plan.',
    );
  return statements;
}
