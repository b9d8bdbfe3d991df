/** The tolerances and amounts of work for models that are not linear. Work is in the units of `Run.work`. */
import { SECOND_OF_WORK } from '../../search/problem/run';

/** What a model that only envelopes can prove is given, unless the run is to go on until the gap is closed. */
export const WORK_FOR_PROOF = 4 * SECOND_OF_WORK;
/** Every plan is tried, where a proof has failed and that takes no more. */
export const WORK_FOR_ENUMERATION = 3 * SECOND_OF_WORK;
/** The same where the search would otherwise go on without a limit. */
export const WORK_FOR_LONG_ENUMERATION = 60 * SECOND_OF_WORK;
/** To leave limits out of a conflict: in all, and for one attempt. */
export const WORK_FOR_CONFLICT = 3 * SECOND_OF_WORK;
export const WORK_FOR_ATTEMPT = 0.4 * SECOND_OF_WORK;
/** A proof that is not finished after the first gives way to evolution for the second, and then goes on. */
export const WORK_BEFORE_EVOLUTION = 0.7 * SECOND_OF_WORK;
export const WORK_FOR_EVOLUTION = 0.7 * SECOND_OF_WORK;
/** With more decisions than this, so little work of evolution finds nothing. */
export const MOST_EVOLVED = 40;
/** A population whose best plan gains less than this share has settled. */
export const SETTLED = 1e-5;
/** The search for inputs solves a model with an order at most so often. */
export const MOST_ORDERS_TRIED = 12;

/** By so much Solver lets a plan miss a constraint, unless it is set otherwise. */
export const SOLVER_PRECISION = 1e-6;
/** The saved plan is preferred where it is better by this share, which is more than such misses usually buy. */
export const CLEARLY_BETTER = 1e-7;
/** An objective beyond this, with no bound in sight, is a division by nearly zero on its way to infinity. */
export const AT_A_POLE = 1e30;
/** Shadow prices are given where they explain the objective's slopes but for this share of them. */
export const STATIONARY = 1e-5;
