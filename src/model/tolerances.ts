/** The tolerances of this folder. */

/**
 * The relative amount by which a number may miss an input's limits. Excel shows 15 digits, so a start this close to
 * its limit looks equal to it, and a kept result may lie there. Limits such as 0.1 and 0.3 are a hair less than 0.2 apart.
 */
export const LIMIT_ROUNDING = 1e-12;
