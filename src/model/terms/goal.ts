/** Which question the options and the prices ask. */
import { Fault } from '../../formula/fault';
import type { Options } from '../options/options';
import { hasPrice, type Terms } from './terms';

/**
 * `best`: the best objective. `net`: the most gain over some periods, less the spend. `budget`: the best objective
 * that a budget buys. `target`: the least spend that reaches a value. `repair`: the least spend at which a plan exists.
 */
export type Goal = 'best' | 'net' | 'budget' | 'target' | 'repair';

export const GOAL_OPTIONS = ['budget', 'target', 'periods', 'mostChanges', 'repair'] as const;
export type GoalOptions = Pick<Partial<Options>, (typeof GOAL_OPTIONS)[number]>;

/** As a sentence calls them. */
export const GOAL_TITLES: { readonly [Key in keyof Options]?: string } = {
  budget: 'budget',
  target: 'target',
  periods: 'number of periods',
  mostChanges: 'limit on the number of changes',
};

export function goalOf({ budget, target, periods, repair }: GoalOptions, inputs: readonly Terms[]): Goal {
  if (repair) return 'repair';
  if (target !== undefined) return 'target';
  if (budget !== undefined && periods === undefined) return 'budget';
  return periods !== undefined || inputs.some(hasPrice) ? 'net' : 'best';
}

/** Refuses two questions at once. */
export function checkGoal({ budget, target, repair }: GoalOptions): void {
  const refuse = (name: string, both: string, choice: string): never => {
    throw new Fault('bad-goal', `${both} ask different questions. ${choice} Leave out one of them.`).at({ name });
  };
  const ofBudget = 'A budget asks for the best result that it buys';
  if (budget !== undefined && target !== undefined)
    refuse('target', 'A budget and a target', `${ofBudget}, and a target for the least spend that reaches it.`);
  if (repair && budget !== undefined)
    refuse('budget', 'A budget and a repair', `${ofBudget}, and a repair for the least spend that gives any plan.`);
  if (repair && target !== undefined)
    refuse('target', 'A target and a repair', 'A target alone also mends a model that has no plan.');
}

/** The saved options with those of a call on top. A question in the call replaces a saved one that it contradicts. */
export function overridden(saved: Partial<Options>, given: Partial<Options>): Partial<Options> {
  const replaced: (keyof GoalOptions)[] = [];
  if (given.budget !== undefined) replaced.push('target', 'repair', 'periods');
  if (given.target !== undefined || given.repair) replaced.push('budget', 'target', 'repair');
  if (given.periods !== undefined) replaced.push('target', 'repair');
  const kept = { ...saved };
  for (const key of replaced) delete kept[key];
  return { ...kept, ...given };
}
