/**
 * What a run returns: plain data that survives JSON, in the user's own sense and units. No number is NaN or infinite;
 * one that is missing or without limit is null.
 */
import type { Sense } from '../lp/program';
import type { Constraint, DecisionBlock, Input, Labelled, Note } from '../model/model';
import type { Method } from '../model/options/options';
import type { Frontier, Proposal, Purchase } from './proposal';

export type * from './proposal';
import type { Loosening, Suggestion } from './suggestion';

export type * from './suggestion';

/** `limit`: time ran out or the run was cancelled. `numerical`: the solver could not confirm any answer. */
export type Status = 'optimal' | 'infeasible' | 'unbounded' | 'limit' | 'numerical';

/** How far a number can move before the shadow prices (a limit) or the plan (a cost) change. */
export interface Range {
  readonly low: number | null;
  readonly high: number | null;
}

export interface VariableResult extends Labelled {
  readonly value: number;
  /** Null in a model with whole numbers. */
  readonly reducedCost: number | null;
  readonly cost: number;
  /** Null in a model with whole numbers or a quadratic objective. */
  readonly costRange: Range | null;
  readonly integer: boolean;
  /** The cell that receives the value when the result is kept. */
  readonly planCell?: string;
  /** The value at the starting inputs, after `optimize`. */
  readonly start?: number;
}

export interface ConstraintResult extends Labelled {
  readonly relation: Constraint['relation'];
  readonly value: number;
  readonly limit: number;
  /** The room left; never negative. */
  readonly slack: number;
  readonly binding: boolean;
  /** Null in a model with whole numbers. */
  readonly shadowPrice: number | null;
  readonly limitRange: Range | null;
  /** The shadow price may hold in one direction only. */
  readonly oneSided: boolean;
  /** For the most valuable of those: the price when this limit alone is loosened, and if that is 0, with which it pays. */
  readonly priceAlone?: number;
  readonly paysWith?: readonly Labelled[];
}

/** A constraint, or a bound on a decision. */
export interface Limit extends Labelled {
  readonly kind: 'constraint' | 'bound';
  readonly relation: '<=' | '>=' | '=';
  readonly limit: number;
  /** The right side depends on decisions, and `limit` is only its fixed part. */
  readonly limitVaries?: boolean;
}

/** The fields that every result has. */
export interface Heading {
  readonly sheet: string;
  readonly sense: Sense;
  readonly objectiveName: string;
  /** Empty where no cell computes the objective. */
  readonly objectiveCell: string;
  /** The number format of that cell; absent for General. */
  readonly objectiveFormat?: string;
  readonly status: Status;
  readonly notes: readonly Note[];
  readonly lpSolves: number;
}

/** Without a plan, `objective` is null and `variables` and `constraints` are empty. `limit` may come with a plan. */
export interface Plan extends Heading {
  readonly objective: number | null;
  readonly variables: readonly VariableResult[];
  readonly constraints: readonly ConstraintResult[];
  readonly secondObjective?: number;
  /** The plan uses decisions that are 0 on the sheet, where Excel's values cannot show a misread formula. */
  readonly unconfirmed?: true;
  /** Added by the pane: what Excel calculated differently once the plan was in its cells. */
  readonly contradicted?: string;
  /** The decisions that stand in rectangles of several rows and columns. */
  readonly blocks?: readonly DecisionBlock[];
  /**
   * Where whole numbers or a model that is not linear were left unproved: no plan beats `bound`; `relative` is to the
   * plan found. `asked` is the option `mipGap`, where that ended the search.
   */
  readonly integerGap?: { readonly bound: number | null; readonly relative: number | null; readonly asked?: number };
  /** Where infeasible: limits that cannot all hold. Empty where only the whole numbers cannot be met. */
  readonly conflict?: readonly Limit[];
  /** Whether leaving out any one limit of the conflict resolves it. */
  readonly conflictMinimal?: boolean;
  /** Where unbounded: the decisions that can move without end. */
  readonly runaway?: readonly (Labelled & { readonly direction: 'up' | 'down' })[];
}

export interface SolveResult extends Plan {
  readonly kind: 'solve';
  /** Whether every other plan is worse; null where that is not known. Absent without a plan. */
  readonly unique?: boolean | null;
  /** Where it is false: the decisions in which one equally good plan differs. */
  readonly tiedIn?: readonly Labelled[];
  /** With the option `plans`: the best different plans from this one on, with values in the order of `variables`. */
  readonly plans?: readonly { readonly objective: number; readonly values: readonly number[] }[];
  /** Where there is a plan. `local`: no proof was finished, and `integerGap` says how much better another could be. */
  readonly optimality?: 'global' | 'local';
  /** Solver's "Value Of". */
  readonly target?: number;
  /** Where the target is out of reach: the nearest value that a plan gives, if that was proved. */
  readonly bestReachable?: number;
}

export interface InputResult extends Input, Purchase {
  readonly value: number;
  /** The change of the objective per unit increase at `value`; null where there is no slope. */
  readonly marginal: number | null;
  /** A decrease may have another slope. */
  readonly oneSided: boolean;
}

/**
 * `proved`: shown for every point by interval arithmetic. `sampled`: no jump at the points tried. `unstable`: a jump
 * or an infeasible band was found. `unchecked`: no claim.
 */
export type Stability = 'proved' | 'sampled' | 'unstable' | 'unchecked';

export interface PathPoint {
  readonly theta: readonly number[];
  readonly objective: number;
  /** What the changes so far cost. */
  readonly spend?: number;
  /** Of the segment that ends here; absent on the first point. */
  readonly stability?: Stability;
}

/** A place where the model stops behaving continuously. */
export interface Obstacle {
  /**
   * `infeasible`: no plan exists just beyond. `jump`: the feasible plans or the value change abruptly. `undefined`: a
   * formula gives an error. `step`: a formula such as IF or ROUND steps. `unbounded`: the objective has no limit.
   */
  readonly kind: 'infeasible' | 'jump' | 'undefined' | 'step' | 'unbounded';
  readonly theta: readonly number[];
  /** The constraints, or for `undefined` and `step` the formula cells, that cause it. */
  readonly causes: readonly Labelled[];
  /** With `unbounded`: the value grows without limit as the inputs near this place, so that no inputs are best. */
  readonly pole?: boolean;
  /** A point past it that has a plan, if one is known. */
  readonly beyond?: { readonly theta: readonly number[]; readonly objective: number };
}

/** A decision, with the bound that it leaves or comes to rest on. */
export interface AtBound extends Labelled {
  readonly bound: number;
}

/** A point on the path where other decisions or constraints take over, with nothing jumping in value. */
export interface PlanSwitch {
  readonly theta: readonly number[];
  readonly objective: number;
  /** Decisions that leave a bound, and those that come to rest on one. */
  readonly starts: readonly AtBound[];
  readonly stops: readonly AtBound[];
  /** Constraints that become binding, and those that cease to be. */
  readonly binds: readonly Labelled[];
  readonly releases: readonly Labelled[];
}

/** The plan is the one at the inputs' `value`. Where the start has no plan, `status` says why and the path is empty. */
export interface OptimizeResult extends Plan, Partial<Proposal> {
  readonly kind: 'optimize';
  readonly method: Method;
  readonly startObjective: number | null;
  readonly inputs: readonly InputResult[];
  /** From the start to the inputs found. In a model with whole numbers, just those two. */
  readonly path: readonly PathPoint[];
  readonly stop: 'converged' | 'boundary' | 'limit' | 'cancelled';
  readonly optimality: 'global' | 'local' | 'unverified';
  readonly stability: Stability;
  /** No inputs within the limits do better than `bound`; `gap` is the most that could still be gained. */
  readonly bound: number | null;
  readonly gap: number | null;
  /** Where the search stopped (`boundary`), and what an unstable path crosses. */
  readonly obstacles: readonly Obstacle[];
  /** An arbitrarily small change of the starting inputs can make the model jump or turn infeasible. */
  readonly unstableStart?: Obstacle;
  readonly switches: readonly PlanSwitch[];
  /** False where the list may miss some, as it does in large models. */
  readonly switchesComplete: boolean;
  /** After a global search: whether a stable path leads to the inputs found. */
  readonly reachable?: boolean;
  /** After an infeasible start: the nearest inputs found that have a plan, or null if none were found. */
  readonly nearestFeasible?: { readonly theta: readonly number[]; readonly objective: number | null } | null;
  /** Better inputs, to which no stable path was found. */
  readonly beyond?: Pick<OptimizeResult, 'optimality'> & {
    readonly objective: number;
    readonly theta: readonly number[];
  };
  /** Whole numbers, increments or conditions make the value move in steps, so the path is only its two ends. */
  readonly stepwise?: boolean;
  /** In a model with whole numbers: whether the search ignored them, as the local and thesis methods do. */
  readonly searchedRelaxation?: boolean;
}

export interface Lever extends Labelled {
  readonly value: number;
  /** The change of the objective per unit increase. */
  readonly marginal: number;
  /** The change of the objective when the value grows by 1% of itself. */
  readonly perPercent: number;
  readonly oneSided: boolean;
  readonly isFormula: boolean;
  readonly isInput: boolean;
}

/** Largest |perPercent| first. Where the model has no optimum, `levers` is empty and the plan's fields say why. */
export interface LeversResult extends Heading, Pick<Plan, 'objective' | 'conflict' | 'conflictMinimal' | 'runaway'> {
  readonly kind: 'levers';
  readonly levers: readonly Lever[];
  /** The changes most worth making: limits, costs, rates, and then serving less. Absent if the run was stopped first. */
  readonly suggestions?: readonly Suggestion[];
  /** Where infeasible: the numbers to make inputs of, in order to repair the model. */
  readonly loosen?: readonly Loosening[];
}

export interface SweepPoint {
  readonly theta: readonly number[];
  /** `undefined`: a formula gives an error at these inputs. */
  readonly status: Status | 'undefined';
  readonly objective: number | null;
  /** A jump or a hole lies here, or between here and the point before along either input. */
  readonly jump: boolean;
  /** Since the point before along either input, other decisions or constraints are at a limit, or whole numbers differ. */
  readonly planChanges?: boolean;
  /** In the order of the result's `watched`; null where the point has no plan or the cell no number. */
  readonly watched?: readonly (number | null)[];
}

/** `status` is `optimal` if any point has a plan and none was left out, `limit` if the sweep was cut short. */
export interface SweepResult extends Heading {
  readonly kind: 'sweep';
  readonly inputs: readonly (Labelled & { readonly start: number; readonly values: readonly number[] })[];
  /** The last input changes fastest. */
  readonly points: readonly SweepPoint[];
  readonly jumps: readonly Obstacle[];
  readonly watched?: readonly Labelled[];
  /** Over one input, what differs at each point where the plan changes. With whole numbers, decisions start and stop at 0. */
  readonly switches?: readonly PlanSwitch[];
}

/** `status` is `optimal` if any budget buys a plan and none was left out, `limit` if the run was cut short. */
export interface FrontierResult extends Heading, Frontier {
  readonly kind: 'frontier';
}

export type Result = SolveResult | OptimizeResult | LeversResult | SweepResult | FrontierResult;
export type Task = Result['kind'];
export type ResultOf<T extends Task> = Extract<Result, { kind: T }>;

export interface Progress {
  /** A few plain words on what is being done. */
  readonly activity: string;
  readonly lpSolves: number;
  /** The best value so far. */
  readonly objective: number | null;
  /** Nothing does better than this, where the search knows. */
  readonly bound?: number;
  /** From 0 to 1, where the amount of work is known. */
  readonly fraction?: number;
}

/** A run is synchronous; these are its only contact with the outside. */
export interface Control {
  /** Asked often. True ends the run soon, with the best result so far. */
  readonly cancelled?: () => boolean;
  /**
   * `soFar` builds what a cancellation at this moment would return, for callers that can stop a run only by ending its
   * thread. It solves nothing, and is valid only during the call.
   */
  readonly onProgress?: (progress: Progress, soFar: () => Result | undefined) => void;
  /** Receives the pivot log, a line at a time. */
  readonly trace?: (line: string) => void;
}
