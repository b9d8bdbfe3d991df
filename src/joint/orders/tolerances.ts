/** The tolerances and amounts of work of the search among orders. */

/** A limit missed by less than this share of its size is met: that is rounding in a sum. */
export const MISSED = 1e-9;
/** Two entries of a table that differ by less than this share are one number, computed in two ways. */
export const SAME_ENTRY = 1e-12;
/** A set of stops must be entered less than this often for its cut to be worth a row. */
export const BROKEN_CUT = 1 - 1e-4;
/** The operations for trying every order, or else for the local search: about two seconds. */
export const ORDER_WORK = 2e8;
/** The operations for a short tour before its proof begins: about a third of a second. */
export const TOUR_WORK = 5e7;
/** The local search ends early after this many kicks for each place, in a row, have brought nothing. */
export const IDLE_KICKS = 10;
