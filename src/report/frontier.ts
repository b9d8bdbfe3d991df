/** The frontier in words: how much is worth spending, and what each budget buys. */
import type { FrontierPoint, FrontierResult } from '../result/result';
import { shortChange } from './changes';
import { listOf, moneyFigure, objectiveFigure, objectiveDoes, objectiveInSentence, type Statement } from './phrases';
import { gainPhrase, periodsOf } from './proposal';

/** "Lathe hours +40 and Staff +2", or that nothing is. */
export function whatIsBought({ inputs }: FrontierResult, { theta, objective }: FrontierPoint, most?: number): string {
  if (objective === null) return 'no plan';
  const changes = inputs.flatMap((input, at) => (theta[at] === input.start ? [] : shortChange(input, theta[at])));
  return listOf(changes, most) || 'nothing';
}

export function frontierHeadline(result: FrontierResult): string {
  const { points, paysBest, periods, status } = result;
  const [best, last] = [points[paysBest ?? -1], points.at(-1)];
  if (status === 'unbounded') return `${objectiveDoes(result, 'can')} improve without limit`;
  if (!last) return status === 'infeasible' ? 'No plan can be had on any budget' : 'No budget was answered';
  if (!best) return `No plan was found on a budget of up to ${moneyFigure(result, last.budget)}`;
  const spend = best.spend ?? 0;
  if (best.gain === null) {
    return `Spend ${moneyFigure(result, spend)} to make a plan possible, with ${objectiveInSentence(result)} at ${objectiveFigure(result, best.objective ?? 0)}`;
  }
  if (best.gain > 0)
    return `Spend ${spend > 0 ? moneyFigure(result, spend) : 'nothing'} to ${gainPhrase(result, best.gain)}`;
  if (!last.gain)
    return `No budget of up to ${moneyFigure(result, last.budget)} improves ${objectiveInSentence(result)}`;
  return `None of these budgets pays for itself within ${periodsOf(periods)}`;
}

/** Where a plan begins, where more money stops paying, and where it stops buying anything. */
export function frontierFindings(result: FrontierResult): Statement[] {
  const { points, paysBest, periods, allGainAt } = result;
  const [best, last] = [points[paysBest ?? -1], points.at(-1)];
  if (!best || !last) return [];
  const texts: string[] = [];
  const first = points.find(({ objective }) => objective !== null)!;
  if (first !== points[0])
    texts.push(`The smallest of these budgets that gives a plan is ${moneyFigure(result, first.budget)}.`);
  const [more, further] = [last.spend! - best.spend!, Math.abs(last.objective! - best.objective!)];
  if (more > 0 && further > 0) {
    texts.push(
      `More money stops paying at about ${moneyFigure(result, best.spend!)}: what is spent beyond that does not come back within ${periodsOf(periods)}. A further ${moneyFigure(result, more)} would gain only ${objectiveFigure(result, further)} a period.`,
    );
  } else if (allGainAt === null && best.spend! > 0) {
    texts.push(`The most that was tried still pays within ${periodsOf(periods)}. A larger budget may gain more.`);
  }
  if (allGainAt !== null && allGainAt > 0)
    texts.push(
      `A spend of ${moneyFigure(result, allGainAt)} buys all the gain there is within the limits of the inputs.`,
    );
  return texts.map((text) => ({ text, cells: [] }));
}
