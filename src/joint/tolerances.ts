/** The tolerances of the joint search. */

/** A point may miss a condition by this share of its terms, as the solver's plans may. */
export const FEASIBILITY = 1e-9;
/** What branch and bound lets a row miss, which a point that it found is then allowed too. */
export const LENIENT_FEASIBILITY = 1e-7;
/** A value this near a short decimal, relatively, is that decimal with an LP's rounding on it. */
export const LP_NOISE = 1e-11;
/** Two objective values this close, relatively, are equally good. */
export const EQUAL_VALUE = 1e-9;
/** A value this near a whole number is not branched on. */
export const NEARLY_WHOLE = 1e-7;
/** A tie that is missed by less, against the size of its column, holds. */
export const TIE_HOLDS = 1e-9;
/** A range narrower than this, against its ends, is not split: the LP could not tell the halves apart. */
export const NARROWEST_RANGE = 1e-9;
/** A bound that an LP found is moved outward by this share of the range, for the LP's own tolerance. */
export const LP_BOUND_SAFETY = 1e-8;
/** An envelope with a larger entry is left out, since the LP could not weigh it against the others. */
export const LARGEST_ENTRY = 1e10;
/** So is one with a larger limit, which has no digits left after the point. */
export const LARGEST_LIMIT = 1e15;
/** A reduced cost below this share of its terms is their rounding. */
export const COST_NOISE = 1e-12;
/** On a column without a bound, a reduced cost up to this share of its terms is the solver's tolerance. */
export const COST_TOLERANCE = 1e-7;
/** The share of its margin that the final point keeps from an edge: ten times the LP's tolerance. */
export const THIN_MARGIN = 1e-2;
/** Even a logarithm is this steep within the thin margin of its pole. */
export const POLE_SLOPE = 1e7;
/** An unknown beyond this size is on its way to infinity. */
export const RUNAWAY = 1e12;
