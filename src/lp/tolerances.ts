/**
 * The tolerances of the simplex method. Unless said otherwise they apply to the scaled program, whose entries are near
 * 1.
 */

/** A computed entry below this is rounding, and is dropped to keep vectors sparse. */
export const TINY = 1e-14;

/** A column with no larger entry left to pivot on depends on the others. */
export const SINGULAR = 1e-11;

/** A limit of this size or more means "none", as the 1E+30 of Excel's reports does. Unscaled. */
export const NO_LIMIT = 1e20;

/** The share of the terms of a sum that rounding, ours or that of the user's data, can account for. */
export const ROUNDING = 1e-12;

/** A ratio test passes over smaller pivots, which would ruin the basis. */
export const SMALL_PIVOT = 1e-7;

/** On fresh factors, with no other way forward, a pivot may be this small. */
export const LAST_RESORT_PIVOT = 1e-11;

/** A pivot is computed from its row and from its column; a greater relative difference shows decayed factors. */
export const PIVOT_AGREEMENT = 1e-7;

/** The relative size of the random changes that break ties between degenerate pivots. */
export const PERTURBATION = 1e-6;

/** A violation up to this that no pivot can mend and no ray can prove is left to the final check. */
export const UNPROVABLE = 1e-7;

/** A ray whose sums cancel to this share of their terms may be exact but for the rounding of its solve. */
export const NEARLY_CANCELLED = 1e-6;

/**
 * The shares of a ray's length below which its entries are taken for rounding, in the order in which they are tried.
 */
export const RAY_NOISE = [1e-12, 1e-9, 1e-16];

/** Tableau entries below this do not limit a sensitivity range, and less room than this is no room. */
export const RANGING = 1e-9;

/** How one attempt at a solve is made. */
export interface Precision {
  /** By how much a bound or the sign of a reduced cost may be violated. */
  readonly feasibility: number;
  /** The same for the final check on the unscaled program, relative to the terms of each sum. */
  readonly acceptance: number;
  /** A ray proves nothing unless it gains, or the limits conflict, by more than this. */
  readonly leastGap: number;
  /** The least size of an LU pivot beside the largest entry of its column: sparsity against stability. */
  readonly pivotThreshold: number;
}

export const USUAL: Precision = { feasibility: 1e-9, acceptance: 1e-8, leastGap: 5e-10, pivotThreshold: 0.1 };

/** For a violation that scaling made look small. */
export const STRICT: Precision = { feasibility: 1e-12, acceptance: 1e-8, leastGap: 5e-13, pivotThreshold: 0.5 };

/** For a program so ill-conditioned that tighter tolerances only chase rounding. */
export const LENIENT: Precision = { feasibility: 1e-7, acceptance: 1e-7, leastGap: 5e-8, pivotThreshold: 0.9 };

/** Values and duals that were only updated are computed afresh once they miss by this share of their terms. */
export const DRIFT = 4e-15;

/** The share of its terms by which the rounding in a user's formulas may have moved a number of the program. */
export const DATA_NOISE = 1e-13;

/** What refinement in twice the precision leaves in every value, as a share of the largest. */
export const REFINED_NOISE = 1e-30;

/** A value this share of its noise from a bound is put on it. That is a few roundings, which disturb no row. */
export const SNAP_SHARE = 0.03;

/** If rounding could move the objective by this share of its terms, the plan is computed in higher precision. */
export const OBJECTIVE_DOUBT = 1e-10;

/** However small all limits are, they are taken to be this large, so that a miss of 1e-14 is excused. Unscaled. */
export const SMALLEST_PROGRAM = 1e-6;

/** A cost below this, and below this share of the largest, makes no program unbounded. Unscaled. */
export const STRAY_COST = 1e-12;

/** A changed column takes its own place in the factors only if its pivot keeps this share of its terms. */
export const REPLACEMENT_PIVOT = 1e-3;

/** Presolve takes limits that lie this close for equal. */
export const PRESOLVE_EQUAL = 1e-9;

/** An estimate's values and reduced costs are no more exact than this. */
export const CROSSOVER_SLACK = 1e-7;

/** Crossover only guesses, so it can afford to pass over all but safe pivots. */
export const CROSSOVER_PIVOT = 1e-5;

/**
 * An estimate with this relative error is near enough for crossover to save most pivots. The pivots that its error
 * leaves grow in number and in cost with the rows, so a larger program needs a closer one.
 */
export const ESTIMATE_ARRIVED = { overSquaredRows: 2000, least: 1e-4 };

/** An entry below this, and below this share of the largest in its row, is what a formula left of a zero. Unscaled. */
export const STRAY_ENTRY = 1e-13;

/** It must also be below this share of its row's limits and its column's cost, and this far from mattering at a bound. */
export const STRAY_EFFECT = 1e-10;

/** A value this large drowns ordinary ones in its rounding, so no variable goes to such a bound unless that pays. */
export const FAR_BOUND = 1e8;
