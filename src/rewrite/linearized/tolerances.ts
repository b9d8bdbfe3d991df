/** The tolerances and size limits of the rewrite to a linear model. */

/** A sum with more terms than this gets a column where several formulas share it. */
export const SHARED_SUM = 24;
/** Two formulas that differ by less than this share of their terms, at arbitrary numbers, are the same formula. */
export const IDENTITY = 1e-12;
/** Two hinges whose factors agree to so many digits are compared in full. */
export const SAME_HINGE_DIGITS = 10;
/** IFs nested deeper than this are not searched for the tiers of one price. Excel's own limit is 64. */
export const MOST_TIERS = 16;
