/** The sizes beyond which a model is refused at once. */

export const MAX_DECISIONS = 500_000;
export const MAX_CONSTRAINTS = 500_000;
export const MAX_NONZEROS = 10_000_000;
export const MAX_INPUTS = 1_000;
/** The cells of a table layout's matrix, blank or not. */
export const MAX_MATRIX_CELLS = 25_000_000;
/** The cells of one sheet that are searched for a table without names. */
export const MAX_DETECTION_CELLS = 1_000_000;
