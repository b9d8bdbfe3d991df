/** The tolerances and the limits on effort with which other plans are sought. */

/** A price this small, against the terms that it is the sum of, is rounding: moving off that limit costs nothing. */
export const NO_PRICE = 1e-9;
/** So is a price this small against the largest cost, where all of those terms are rounding themselves. */
export const PRICE_NOISE = 1e-13;
/** Objectives this close, against the size of their terms, are equal. Well above what the solver's tolerance allows. */
export const SAME_VALUE = 1e-9;
/** Branch and bound passes over a plan that only just beats its cutoff, so it is given one that is looser by this share. */
export const CUTOFF_MARGIN = 1e-6;
/** Two values of a decision this close, against their size or the plan's, are one value that the solver blurred. */
export const SAME_AMOUNT = 1e-6;
/** A row or column this close to a limit, against the size of that, lies on it. */
export const ON_LIMIT = 1e-8;
/** A move of this share of the plan's size proves a tie. Going no further keeps the proof to a few pivots. */
export const TELLING_MOVE = 1e-2;

/** What a solve spends unasked on learning whether its plan is the only best one. Beyond it, that stays unknown. */
export const UNASKED = { pivots: 2000, integerWork: 3000, integerNonzeros: 20_000, integerSolves: 60 } as const;
/** Listing corners gives up after so many solves, which in a very degenerate model could go on and on. */
export const MOST_CORNER_SOLVES = 100_000;
