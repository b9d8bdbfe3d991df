/** A kept figure agrees with Excel's within the solver's own accuracy, relative to the figure or to 1. */
export const AGREEMENT = 1e-6;

/**
 * Allowed besides, relative to the largest number that was kept: a balance of large flows is 0 only up to the solver's accuracy
 * in those flows.
 */
export const CANCELLATION = 1e-9;
