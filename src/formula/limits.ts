/** The sizes beyond which a workbook is refused, and the tolerances of this folder. */
import { Fault } from './fault';

export const LIMITS = {
  /** Cells with content that are read. */
  cells: 2_000_000,
  /** Cells, blank or not, that are asked of the host. */
  requestedCells: 40_000_000,
  /** Values in one array that a formula builds. */
  arrayValues: 4_000_000,
  /** Terms in decisions, both in all formulas together and in the model written out. */
  terms: 5_000_000,
  /** Nodes of the graph. */
  nodes: 3_000_000,
  /** Cells visited and operations carried out, which bounds the time. */
  steps: 150_000_000,
  /** Levels of brackets, calls and names in one formula. Excel allows 64 calls. */
  nesting: 200,
  /** Outcomes of one formula among which inputs or decisions choose, unless all are numbers. */
  outcomes: 500,
} as const;

const SUBJECTS: Readonly<Record<keyof typeof LIMITS, string>> = {
  cells: 'cells with content to be read',
  requestedCells: 'cells to be read, blank ones included',
  arrayValues: 'values in one array',
  terms: 'terms in the decisions',
  nodes: 'operations on inputs, decisions and numbers',
  steps: 'steps of calculation',
  nesting: 'levels of brackets, functions and names',
  outcomes: 'different outcomes of one formula that are not numbers',
};

export function tooLarge(limit: keyof typeof LIMITS, cell = ''): Fault {
  const need = `The model needs more than ${LIMITS[limit].toLocaleString('en-US')} ${SUBJECTS[limit]}`;
  const message = `${need}${cell && `, at ${cell}`}. Use smaller ranges or simpler formulas, or split the model.`;
  return new Fault('too-large', message, cell ? [cell] : []);
}

/**
 * Excel keeps 15 digits, so a relative difference below this is rounding: INT(0.3 / 0.1) is 3, 0.1 + 0.2 = 0.3 holds,
 * and a sum that is this much smaller than its terms is 0.
 */
export const EXCEL_PRECISION = 2 ** -49;

/**
 * How far our value of a cell may lie from Excel's, relative to the size of the terms in it. It allows for values
 * saved with 15 digits, for another order of summation and for another library's EXP and POWER.
 */
export const AGREEMENT = 1e-9;

/** A root that misses a range by this share of itself does so by its own rounding. */
export const ROOT_ROUNDING = 1e-9;

/** The share of AGREEMENT allowed relative to the largest number that a formula refers to, used or not. */
export const SUMMATION_NOISE = 1e-4;
