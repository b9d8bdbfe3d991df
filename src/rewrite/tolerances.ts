/** The tolerances and size limits of the rewrite. */

/** What cancellation leaves of a sum, relative to its terms. */
export const SUM_NOISE = 1e-14;
/** A bound or threshold this near a whole number is that number. */
export const NEARLY_WHOLE = 1e-9;
/** Beside a large threshold that share would span whole units, so it never comes to more than this. */
export const WIDEST_ROUNDING = 1e-3;
/** Bounds that cross by less than this share of their size touch. It is the solver's own tolerance. */
export const CROSSING = 1e-9;
/** A derived bound beyond this helps nothing and harms the scaling of the LP. */
export const LARGEST_BOUND = 1e13;
/** A bound must gain this share of its range to be passed on, or two rows could tighten each other for ever. */
export const WORTHWHILE_TIGHTENING = 0.02;
/** Two sums whose factors agree to so many digits share a column. */
export const SHARED_DIGITS = 13;
/** A pivot this small, against the diagonal it came from, is zero when squares are completed. */
export const SINGULAR_PIVOT = 1e-12;

/**
 * An LP cannot say "greater than", so the search keeps this far from the open side of a condition: ten times what the
 * solver lets a row miss. It shrinks with a range below 1.
 */
export const EDGE = 1e-6;
/** Beside large numbers the distance grows to this share of them, or rounding would swallow it. */
export const RELATIVE_EDGE = 1e-9;

/** A tangent is followed this far, against the size of the decision: well beyond rounding, and short of any bend. */
export const TANGENT_REACH = 1e-6;

/** No factor is taken out of a higher power: (12 + rate)³⁶⁰ / 12³⁶⁰ is beyond all numbers. */
export const MOST_SCALED_EXPONENT = 3;
/** An unknown with no more values than this gets a binary for each, where a formula calls for it. */
export const MOST_VALUES = 128;
/** A kink or a step has a cheaper form of its own, unless the values are as few as this. */
export const FEW_VALUES = 12;
/** Choices nested deeper than this are a lookup, which is read from a table however many its values. */
export const LOOKUP_DEPTH = 3;
/** Formulas in two unknowns get a weight for each pair of values while all their tables have no more entries. */
export const MOST_PAIR_ENTRIES = 300_000;
/** A whole factor with more values than this is branched on, not written in binary digits. */
export const MOST_VALUES_IN_DIGITS = 4096;
/** A sum longer than this gets a column before it is used again, which keeps running totals linear in size. */
export const LONG_SUM = 48;
/** A product of sums is multiplied out while that gives no more terms than this. */
export const MOST_PAIRS = 400;
/** Completing squares takes cubic time, so it stops at this many columns. */
export const MOST_SQUARED_COLUMNS = 500;
