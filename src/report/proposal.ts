/** A proposal in words: what to spend, what that earns, and in which order to make the changes. */
import { costOf, hasPrice } from '../model/index';
import type { Heading, InputResult, OptimizeResult, Stage } from '../result/result';
import { changedInputs, limitReached } from './changes';
import { formatNumber } from './numbers';
import {
  cellsOf,
  counted,
  listOf,
  moneyFigure,
  objectiveFigure,
  nameOf,
  objectiveDoes,
  objectiveInSentence,
  type Statement,
} from './phrases';

/** Whether the result answers a question of money or need, and not just that of the best inputs. */
export const isProposal = ({ goal = 'best' }: OptimizeResult): boolean => goal !== 'best';

export const isPriced = ({ inputs }: Pick<OptimizeResult, 'inputs'>): boolean => inputs.some(hasPrice);

/** Nothing has a price, and so every input that changed went as far as it may. */
export function lacksPrices(result: OptimizeResult): boolean {
  const changed = result.objective === null ? [] : changedInputs(result);
  const asksForAll = result.goal !== 'target' && result.goal !== 'repair';
  return asksForAll && !isPriced(result) && changed.length > 0 && changed.every(limitReached);
}

export const LACK_OF_PRICES =
  'No input has a price, so each one that changes simply goes to its limit. Give prices to see which changes pay for themselves.';

export const A_PERIOD = 'A period is the time that the model plans for.';

export const periodsOf = (periods = 1): string => (periods === 1 ? 'one period' : `${formatNumber(periods)} periods`);

/** "raise Profit by 120 a period", "cut Cost by 80 a period". */
export function gainPhrase(heading: Heading, gain: number): string {
  const verb = heading.sense === 'max' ? 'raise' : 'cut';
  return `${verb} ${objectiveInSentence(heading)} by ${objectiveFigure(heading, gain)} a period`;
}

/** As `objectiveDoes`, but after the start of a sentence. */
const doesInSentence = (heading: Heading, singular: string, plural?: string): string =>
  objectiveInSentence(heading) + objectiveDoes(heading, singular, plural).slice(objectiveInSentence(heading).length);

function nothingToDo(result: OptimizeResult, objective: number): string {
  const { goal, budget = 0, target = 0, periods, optimality } = result;
  const stays = `${doesInSentence(result, 'stays')} at ${objectiveFigure(result, objective)}`;
  const is = `${doesInSentence(result, 'is', 'are')} ${objectiveFigure(result, objective)}`;
  if (goal === 'repair') return `Nothing needs to change: the model has a plan, and ${is}`;
  if (goal === 'target')
    return `Nothing needs to change: ${is}, which meets the target of ${objectiveFigure(result, target)}`;
  const none = optimality === 'global' ? 'No change' : 'No change was found that';
  if (goal === 'net') return `${none} pays for itself within ${periodsOf(periods)}: ${stays}`;
  return `${none} gains anything within a budget of ${moneyFigure(result, budget)}: ${stays}`;
}

function withoutProposal(result: OptimizeResult): string | undefined {
  const { status, budget, target, bestReachable, bestReachableAt, mostChanges } = result;
  const few = mostChanges === undefined ? '' : ` with at most ${counted(mostChanges, 'change')}`;
  if (target !== undefined && typeof bestReachable === 'number') {
    const best = bestReachableAt?.proved ? 'the best within the limits' : 'the best that was found';
    const fails =
      status === 'infeasible'
        ? objectiveDoes(result, 'cannot reach', 'cannot reach')
        : `No way was found to bring ${objectiveInSentence(result)} to`;
    return `${fails} ${objectiveFigure(result, target)}${few}: ${best} is ${objectiveFigure(result, bestReachable)}`;
  }
  if (status !== 'infeasible') return undefined;
  const within =
    budget === undefined || !isPriced(result) ? 'the limits' : `a budget of ${moneyFigure(result, budget)}`;
  return `No plan can be had within ${within}${few}, however the inputs change`;
}

/** Nothing where the plain headline of an optimization says it as well. */
export function proposalHeadline(result: OptimizeResult): string | undefined {
  const { objective, goal } = result;
  const [spend, gain] = [result.spend ?? 0, result.gain ?? null];
  if (!isProposal(result)) return undefined;
  if (objective === null) return withoutProposal(result);
  const changes = changedInputs(result).length;
  if (changes === 0) return nothingToDo(result, objective);
  const [name, reached] = [objectiveInSentence(result), objectiveFigure(result, objective)];
  if (spend < 0) {
    const income = `Take in ${moneyFigure(result, -spend)}`;
    if (!gain) return `${income}, with ${name} at ${reached}`;
    const worse = `let ${name} ${result.sense === 'max' ? 'fall' : 'rise'} by ${objectiveFigure(result, -gain)} a period`;
    return `${income} and ${gain > 0 ? gainPhrase(result, gain) : worse}`;
  }
  const act = spend > 0 ? `Spend ${moneyFigure(result, spend)}` : `Change ${counted(changes, 'input')}`;
  const free = spend === 0 && isPriced(result) ? ', at no cost' : '';
  if (gain === null) return `${act} to make a plan possible, with ${name} at ${reached}${free}`;
  if (gain <= 0) return `${act}, with ${name} at ${reached}${free}`;
  return `${act} to ${gainPhrase(result, gain)}${goal === 'target' ? `, to ${reached}` : ''}${free}`;
}

/** What follows the sentence that says a change: its cost, and what would be lost without it. */
export function worthOfChange(result: OptimizeResult, { spend = 0, gainIfDropped, essential }: InputResult): string {
  const money = spend === 0 ? '' : ` It ${spend > 0 ? 'costs' : 'brings in'} ${moneyFigure(result, Math.abs(spend))}.`;
  if (essential) return `${money} Without it there is no plan.`;
  if (typeof gainIfDropped !== 'number' || changedInputs(result).length === 1) return money;
  if (gainIfDropped === 0) return `${money} It leaves ${objectiveInSentence(result)} as it is.`;
  const way = gainIfDropped > 0 === (result.sense === 'max') ? 'lower' : 'higher';
  return `${money} Without it, ${objectiveInSentence(result)} would be ${objectiveFigure(result, Math.abs(gainIfDropped))} ${way}.`;
}

/** Two or three digits say as much of a payback as anyone can know. */
const roundedPayback = (payback: number): number => Number(payback.toPrecision(payback < 1 ? 2 : 3));

/** Whether the user asked what is left over after some periods. A budget or a target alone does not. */
export const weighsPeriods = ({ goal, periods }: OptimizeResult): boolean => goal === 'net' || periods !== undefined;

/** The payback, what is left of a budget, and what the best within reach of a target would cost. */
export function moneyFacts(result: OptimizeResult): Statement[] {
  const { spend, payback, netGain, periods, budget, bestReachableAt, mostChanges } = result;
  const texts: string[] = [];
  if (bestReachableAt && bestReachableAt.spend > 0)
    texts.push(`To reach the best value takes a spend of ${moneyFigure(result, bestReachableAt.spend)}.`);
  const nearest = result.nearestFeasible?.theta;
  const least = nearest && result.inputs.reduce((sum, input, at) => sum + costOf(input, nearest[at] - input.start), 0);
  if (least && isProposal(result))
    texts.push(`The cheapest changes that give a plan cost ${moneyFigure(result, least)}.`);
  if (payback) texts.push(`The spend is earned back in ${periodsOf(roundedPayback(payback))}.`);
  if (spend && typeof netGain === 'number' && weighsPeriods(result)) {
    const balance = netGain >= 0 ? 'is left over' : 'is still to be earned back';
    texts.push(`After ${periodsOf(periods)}, ${moneyFigure(result, Math.abs(netGain))} ${balance}.`);
  }
  if (budget !== undefined && typeof spend === 'number' && spend > 0) {
    const left = moneyFigure(result, budget) === moneyFigure(result, spend) ? 0 : budget - spend;
    const ofBudget = `the budget of ${moneyFigure(result, budget)}`;
    texts.push(left > 0 ? `${moneyFigure(result, left)} of ${ofBudget} is not needed.` : `All of ${ofBudget} is used.`);
  }
  if (mostChanges !== undefined && mostChanges < result.inputs.length && result.objective !== null)
    texts.push(`At most ${counted(mostChanges, 'input')} could change.`);
  return texts.map((text) => ({ text, cells: [] }));
}

export const stageInputs = ({ inputs }: OptimizeResult, stage: Stage): InputResult[] =>
  stage.inputs.map((at) => inputs[at]);

/** A sentence for each stage, where there is more than one. */
export function orderOfChanges(result: OptimizeResult): Statement[] {
  const { stages = [] } = result;
  return (stages.length > 1 ? stages : []).map((stage, at) => {
    const inputs = stageInputs(result, stage);
    const names = `${listOf(inputs.map(nameOf))}${inputs.length > 1 ? ', together' : ''}`;
    const spent = isPriced(result)
      ? `, for a spend of ${moneyFigure(result, stage.spend)}${at > 0 ? ' in all' : ''}`
      : '';
    const text = `${at === 0 ? 'First' : 'Then'} ${names}: ${doesInSentence(result, 'is', 'are')} ${objectiveFigure(result, stage.objective)}${spent}.`;
    return { text, cells: cellsOf(inputs) };
  });
}

/** What "best" means for the goal: what no other inputs do, and what a bound rules out. */
export function claimOfGoal(result: OptimizeResult): { better: string; room: string } | undefined {
  const { goal, gap, periods } = result;
  const most = goal === 'budget' ? objectiveFigure(result, gap ?? 0) : moneyFigure(result, gap ?? 0);
  if (goal === 'net' && isPriced(result))
    return { better: `leave more over after ${periodsOf(periods)}`, room: `At most ${most} more can be left over.` };
  if (goal === 'budget' && isPriced(result))
    return { better: 'do better on this budget', room: `At most ${most} more can be gained on this budget.` };
  if (goal !== 'target' && goal !== 'repair') return undefined;
  const aim = goal === 'target' ? 'reach the target' : 'give a plan';
  if (!isPriced(result)) return { better: `${aim} with less change`, room: '' };
  return { better: `${aim} for less`, room: `At most ${most} of the spend can be saved.` };
}
