/** The tolerances of branch and bound. */

/** A value this near a whole number is rounded and tried. The plan is then checked with the rounded value. */
export const NEARLY_WHOLE = 1e-6;

/**
 * A row may be missed by this much, in units of its smallest entry if that is below 1: thirds typed to eight digits.
 */
export const ROW_SLACK = 1e-7;

/** What cancellation leaves of a sum, relative to its terms. */
export const SUM_NOISE = 1e-14;

/** What rounding alone can do to a short sum. The LP would take such a miss for a real one once the terms are gone. */
export const LAST_DIGITS = 4 * Number.EPSILON;

/** A sum below this share of the term that was added last is zero. */
export const CANCELLATION = 1e-12;

/** Presolve divides only by an entry of at least this share of the largest in its row. */
export const SAFE_PIVOT = 1e-3;

/** A reduced cost below this share of its terms is zero, as it is to the simplex method. */
export const NEGLIGIBLE_PRICE = 1e-9;

/** A node's proved bound may fall this far, relatively, below its objective before the LP is solved more exactly. */
export const LOOSE_BOUND = 1e-5;

/** Or this share of the way to the cutoff, since such a node will be split anyhow. */
export const LOOSE_SHARE_OF_GAP = 0.03;

/**
 * A smaller weight in a row of the scaled tableau is left out. Any weights give a true cut, and fewer a shorter one.
 */
export const NEGLIGIBLE_WEIGHT = 1e-9;

/** Objective values closer than this, relatively, are the same: it is the accuracy of the LPs that bound them. */
export const SAME_OBJECTIVE = 1e-9;

/** A derived bound beyond this helps nothing and harms the scaling of the LP. */
export const LARGEST_DERIVED_BOUND = 1e10;

/** Taking a larger term out of a sum again leaves too few digits of the rest. */
export const LARGEST_REMOVABLE_TERM = 1e6;

/** A continuous bound must gain this share of its range, or two rows could tighten each other for ever. */
export const WORTHWHILE_TIGHTENING = 0.15;

/** A rounding cut divides by the distance of its right side from a whole number, which must be well above the noise. */
export const LEAST_FRACTION = 0.01;

/** The entries of a cut may differ by this factor; beyond it the LP cannot resolve the small ones. */
export const WIDEST_CUT = 1e6;

/** Each cut is moved outward by this much, relative to its terms, so that rounding cannot cut off a plan. */
export const CUT_SAFETY = 1e-11;

/** A cut must pass at least this far from the point that it cuts off. */
export const SHALLOWEST_CUT = 1e-5;

/** A cover must exceed its capacity by this share, which is well above what a plan may miss a row by. */
export const LEAST_OVERFILL = 1e-6;
