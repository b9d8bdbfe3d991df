/** The tolerances of prices and goals. */

/** A solver's number is good to about this many digits, so a spend of 1499.9999999999998 is 1,500. */
export const AMOUNT_DIGITS = 12;

/** Two optimal values that are relatively this close differ by rounding alone, and their difference is no gain. */
export const SAME_AMOUNT = 1e-10;

/** A spend may pass a budget by this share, which is how closely the solver meets a row. */
export const WITHIN_BUDGET = 1e-9;

/** An LP leaves this much, as a share of an input's range or as a price, of what should be zero. */
export const LP_NOISE = 1e-11;
