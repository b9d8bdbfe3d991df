/** A model: a program whose numbers are nodes of a graph in the inputs, with the user's labels and cells. */
import type { Operation } from '../formula/compilation';
import type { Graph, Node } from '../formula/graph/graph';
import type { Sense } from '../lp/program';
import type { Note } from './note';
import type { Options } from './options/options';
import type { Terms } from './terms/terms';

export type { Note, Operation };

export interface Labelled {
  readonly name: string;
  /** As `cellAddress` writes it; empty where the model has no cells. */
  readonly cell: string;
  /** The cell's number format, such as `#,##0.00`; absent for General. */
  readonly format?: string;
}

/** Compressed columns as in lp's SparseMatrix, with nodes for values. */
export interface NodeMatrix {
  readonly start: Int32Array;
  readonly row: Int32Array;
  readonly node: Int32Array;
}

/** constant + cost·x + ½ xᵀ hessian x, with both triangles of the hessian stored. */
export interface Objective extends Labelled {
  readonly sense: Sense;
  readonly constant: Node;
  readonly cost: Int32Array;
  readonly hessian?: NodeMatrix;
  /** Solver's "Value Of". The constraint at that position holds the objective at `value`, so any plan is best. */
  readonly target?: { readonly value: number; readonly constraint: number };
}

export interface Variable extends Labelled {
  readonly integer: boolean;
  /** The cell that receives the value when a result is kept, if any. */
  readonly planCell?: string;
  /** The number that the cell holds now. */
  readonly saved?: number;
  /** Formulas use the cell and it holds 0 or nothing, so Excel's values say nothing about what multiplies it. */
  readonly untried?: true;
}

/** Decisions that take each of the values from 1 to their count once. Their marks and bounds say the rest. */
export interface AllDifferent extends Labelled {
  readonly columns: readonly number[];
}

export type Relation = '<=' | '>=' | '=';

export interface Constraint extends Labelled {
  /** `range` is a row with two different limits, which only an MPS file has. */
  readonly relation: Relation | 'range';
  /** Row `index` of the matrix, or a bound on column `index` whose value is `limit`. */
  readonly kind: 'row' | 'bound';
  readonly index: number;
  /**
   * The right side as the user wrote it is limit + Σ node · x[column] over `limitTerms`. The row is the left side less
   * the right side, with all that is free of decisions moved into its limits.
   */
  readonly limit: Node;
  readonly limitTerms?: readonly { readonly column: number; readonly node: Node }[];
}

export interface Input extends Labelled, Terms {
  readonly start: number;
  /** ±Infinity where the user gave none, which only solving and levers accept. */
  readonly lower: number;
  readonly upper: number;
  /** It carries an `int` or `bin` mark, and takes whole numbers only. */
  readonly whole?: boolean;
  /** A group, whose `cell` is its range: at p percent each of these cells holds value · (1 + p/100). */
  readonly scaled?: readonly { readonly cell: string; readonly value: number }[];
}

/** A cell in which a number that feeds the model is typed, with its Tap node. */
export interface LeverCell extends Labelled {
  readonly node: Node;
  /** The number is typed into a formula, such as `=1/9000`. */
  readonly isFormula: boolean;
}

/** Decisions in a rectangle. `cell` is its range, and `name` the text at its corner, which may be empty. */
export interface DecisionBlock extends Labelled {
  readonly rows: readonly string[];
  readonly columns: readonly string[];
  /** Positions among the variables, row by row. */
  readonly variables: readonly number[];
}

/** The cells that a sweep records. */
export interface Watch {
  readonly cells: readonly Labelled[];
  /** With the plan x; NaN for a cell without a number. */
  valuesAt(theta: ArrayLike<number>, x: ArrayLike<number>): number[];
}

/**
 * Column j is variables[j]; further columns, and the rows that no constraint points at, stand for long running totals
 * and for operations, and are never shown.
 * A row has one finite limit, or the same node as both for an equality. A row without entries
 * restricts the inputs alone. A missing limit is a constant node of ±Infinity.
 */
export interface Model {
  /** Empty where the model has no cells. */
  readonly sheet: string;
  readonly graph: Graph;
  readonly objective: Objective;
  /** Optimized among the optima of the first; always linear. */
  readonly second?: Objective;
  readonly matrix: NodeMatrix;
  readonly rowLower: Int32Array;
  readonly rowUpper: Int32Array;
  readonly columnLower: Int32Array;
  readonly columnUpper: Int32Array;
  readonly variables: readonly Variable[];
  readonly constraints: readonly Constraint[];
  /** What is not linear in the decisions. The program is the model only together with these two. Never empty. */
  readonly operations?: readonly Operation[];
  readonly allDifferent?: readonly AllDifferent[];
  /**
   * Where the operations of the model `written` were rewritten to rows. Those hold each `hidden` column on one side
   * only, so a plan's true value of it is that of its node. `divisors` has the node by which each row that limits a
   * ratio was multiplied.
   */
  readonly linearized?: {
    readonly written: Model;
    readonly hidden: readonly Operation[];
    readonly divisors: ReadonlyMap<number, Node>;
  };
  readonly blocks?: readonly DecisionBlock[];
  readonly watch?: Watch;
  readonly inputs: readonly Input[];
  /** Empty unless the model was loaded with `levers`. */
  readonly levers: readonly LeverCell[];
  /** Those saved in the workbook. */
  readonly options: Partial<Options>;
  readonly notes: readonly Note[];
}
