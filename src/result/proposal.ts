/** What a result says of money: the spend and the gain of a proposal, and the frontier of gain against budget. */
import type { Input } from '../model/model';
import type { Goal } from '../model/terms/goal';

/** The fields of an input in a result that has a goal. */
export interface Purchase {
  /** What this change costs; 0 where the input stays. */
  readonly spend?: number;
  /** The gain that is lost without this one change; null where no plan is left, or the run ended first. */
  readonly gainIfDropped?: number | null;
  /** Without this change the model has no plan. */
  readonly essential?: boolean;
}

/** One step in the order of the changes. A plan exists after each. */
export interface Stage {
  /** Positions among the inputs; more than one where no plan exists until all of them are made. */
  readonly inputs: readonly number[];
  /** Of this and all earlier stages. */
  readonly spend: number;
  readonly objective: number;
}

/** The fields of an optimization that say what was asked, what it costs and what it earns. */
export interface Proposal {
  readonly goal: Goal;
  /** The question's own numbers, where it has them. */
  readonly budget?: number;
  readonly target?: number;
  readonly periods?: number;
  readonly mostChanges?: number;
  /** All prices and one-off costs; null without a plan. */
  readonly spend: number | null;
  /** How much better the objective is than at the start, so that a saving is a gain; null where either has no plan. */
  readonly gain: number | null;
  /** periods × gain − spend. */
  readonly netGain: number | null;
  /** spend / gain, in periods; null where nothing is gained. */
  readonly payback: number | null;
  /** The order in which to make the changes, with the gains early. Absent for the goal `best`. */
  readonly stages?: readonly Stage[];
  /** Where a target is out of reach: the best objective within the limits, and the least spend that gives it. */
  readonly bestReachable?: number | null;
  readonly bestReachableAt?: { readonly theta: readonly number[]; readonly spend: number; readonly proved: boolean };
}

/** The best use of one budget. Where it buys no plan, `spend`, `objective` and `gain` are null. */
export interface FrontierPoint {
  readonly budget: number;
  readonly spend: number | null;
  readonly objective: number | null;
  readonly gain: number | null;
  /** The starting inputs where there is no plan. */
  readonly theta: readonly number[];
  readonly optimality: 'global' | 'local' | 'unverified';
}

export interface Frontier {
  readonly startObjective: number | null;
  readonly inputs: readonly Input[];
  /** By rising budget. A run that was cut short lacks those that it did not come to. */
  readonly points: readonly FrontierPoint[];
  /** The least spend that buys all the gain there is, if the frontier reaches that far. */
  readonly allGainAt: number | null;
  readonly periods: number;
  /** The point with the most periods × gain − spend: beyond it, more money does not come back within `periods`. */
  readonly paysBest: number | null;
}
