/** What the rewrite makes of a formulation: a linear program with whole numbers, and the ties that rows cannot hold. */
import type { Curve } from '../model/parametric';
import type { Linear } from './linear';
import type { Ranges } from './ranges';

/**
 * Which way the objective and the constraints push a column. One that is only pushed down need only be held up: w ≥
 * f(x) then serves for w = f(x), and takes no whole numbers where f is convex.
 */
export const enum Push {
  None = 0,
  Down = 1,
  Up = 2,
  Both = 3,
}

export const reversed = (push: Push): Push => (push === Push.Down ? Push.Up : push === Push.Up ? Push.Down : push);

/** lower ≤ Σ values · x[columns] ≤ upper. */
export interface Row {
  readonly columns: number[];
  readonly values: number[];
  readonly lower: number;
  readonly upper: number;
}

export const rowOf = ({ constant, terms }: Linear, lower: number, upper: number): Row => ({
  columns: [...terms.keys()],
  values: [...terms.values()],
  lower: lower - constant,
  upper: upper - constant,
});

/** Where the binary `when` has the value `is`, or always if there is none: excess ≤ 0. */
export interface Implication {
  readonly kind: 'implication';
  readonly when?: number;
  readonly is: 0 | 1;
  readonly excess: Linear;
  /** Where a formula steps at zero. An open edge stands for "less than", and is kept clear of by the margin. */
  readonly edge?: { readonly margin: number; readonly open: boolean };
}

/** column = first · second, on the side that `push` calls for. */
export interface Product {
  readonly kind: 'product';
  readonly column: number;
  readonly first: number;
  readonly second: number;
  readonly push: Push;
  /** Further ties hold it exactly, digit by digit of `first`. */
  readonly inDigits?: boolean;
}

/** column = curve(operand), on the side that `push` calls for. */
export interface CurveTie {
  readonly kind: 'curve';
  readonly column: number;
  readonly operand: number;
  readonly curve: Curve;
  readonly push: Push;
}

/** share · length ≥ part², where the shares of all parts add up to no more than the length. */
export interface Cone {
  readonly kind: 'cone';
  readonly length: number;
  readonly share: number;
  readonly part: Linear;
}

export type Tie = Implication | Product | CurveTie | Cone;

/** A column that is a function of earlier ones. */
export interface Definition {
  readonly column: number;
  readonly operands: readonly number[];
  value(x: ArrayLike<number>): number;
  /** Narrows the column by its operands, and the operands by the column. */
  propagate(ranges: Ranges): void;
  /** Writes the rows and ties that hold the column against `push`, and passes the push on to the operands. */
  write(push: Push, form: FormWriter): void;
}

export interface FormWriter {
  readonly ranges: Ranges;
  push(operand: Linear, push: Push): void;
  row(linear: Linear, lower: number, upper: number): void;
  tie(tie: Tie): void;
  column(lower: number, upper: number): number;
  binary(): number;
  /** Binaries d with column = its lower bound + Σ 2ᵏ dₖ, the same for every caller. */
  digits(column: number): { readonly lowest: number; readonly digits: readonly number[] };
}

export interface Rewritten {
  /** Column j stands for unknown j, which is this Linear in the columns. The further columns are hidden. */
  readonly unknowns: readonly Linear[];
  readonly ranges: Ranges;
  /** The columns that the solver must keep whole. */
  readonly integer: readonly boolean[];
  /** Row i stands for condition i. The further rows are hidden. */
  readonly rows: readonly Row[];
  readonly objective: Linear;
  readonly ties: readonly Tie[];
  /** Operands first. */
  readonly definitions: readonly Definition[];
  /** Some points of the formulation may have no counterpart here, so nothing can be proved. */
  readonly incomplete: boolean;
}
