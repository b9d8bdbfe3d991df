/** What the compiler is asked, and what it answers. */
import type { Area, CellPosition } from './address';
import type { Node } from './graph/graph';
import type { CellError } from './snapshot';

export interface CompilerRequest {
  /** Column j is decisions[j]. No cell twice, and none that is also an input. */
  readonly decisions?: readonly CellPosition[];
  /** θ[k] is inputs[k], and starts at `value`. */
  readonly inputs?: readonly NumberCell[];
  /** Further inputs, in percent and starting at 0, each of which multiplies its cells by 1 + θ/100. */
  readonly groups?: readonly (readonly NumberCell[])[];
  /** Give every cell in which a number is typed a Tap node. */
  readonly levers?: boolean;
  /** Text cells to read as these numbers. What depends on them is computed, and not checked against Excel. */
  readonly corrections?: readonly NumberCell[];
}

export interface NumberCell extends CellPosition {
  readonly value: number;
}

/** A number that depends on decisions, inputs or levers. */
export interface Expression {
  /** The part that is free of decisions. */
  readonly constant: Node;
  /** In the decisions: 0, 1, 2, or Infinity for anything else. */
  readonly degree: number;
}

/** An error value, with the cell in which it arose. */
export interface TracedError extends CellError {
  readonly origin?: CellPosition;
}

/** `null` is a blank. A truth value that depends on inputs is an Expression of 1 or 0. */
export type Value = number | string | boolean | null | TracedError | Expression;

export const isExpression = (value: Value): value is Expression =>
  typeof value === 'object' && value !== null && 'degree' in value;

export const isErrorValue = (value: Value): value is TracedError =>
  typeof value === 'object' && value !== null && 'error' in value;

/** What a name or a formula gives. */
export interface Result {
  /** Areas in turn, each row by row. */
  readonly values: readonly Value[];
  /** Several areas count as one column. */
  readonly rows: number;
  readonly columns: number;
  /** Where the result is a reference. Whole rows and columns are cut to the part of the sheet in use. */
  readonly areas?: readonly Area[];
}

/** Σ nodes[k] · x[columns[k]], by ascending column, without zeros. */
export interface Terms {
  readonly columns: readonly number[];
  readonly nodes: readonly Node[];
}

/** constant + terms + Σ node · x[first] · x[second], with first ≤ second and each pair once. */
export interface Polynomial extends Terms {
  readonly constant: Node;
  readonly quadratic: readonly { readonly first: number; readonly second: number; readonly node: Node }[];
}

export interface Expansion {
  /** One for each number asked for. */
  readonly polynomials: readonly Polynomial[];
  /**
   * Long sums that many rows share. The k-th is column decisions.length + k, which has no bounds and equals its terms.
   * Empty unless writing everything out would take far more room than the formulas do.
   */
  readonly auxiliaries: readonly Terms[];
  /** Their columns follow those of the auxiliaries. */
  readonly operations: readonly Operation[];
}

/** A column without bounds that equals a node. In that node, decision j is the input at position inputs.length + j. */
export interface Operation {
  readonly column: number;
  readonly node: Node;
}

export interface Lever extends CellPosition {
  readonly node: Node;
  /** The number is typed into a formula, or comes from one that cannot be followed. */
  readonly isFormula: boolean;
}

/** A cell whose text holds a digit, and which a sum skipped or arithmetic could not read. */
export interface SkippedText extends CellPosition {
  readonly text: string;
  /** The address of the first formula that met it. */
  readonly usedBy: string;
}
