/** What the solver takes and returns. Every figure is in the program's own sense: a maximum is not negated. */

export type Sense = 'min' | 'max';

/** Compressed columns: column j holds the entries start[j] to start[j + 1] − 1. An entry may be zero; none repeats. */
export interface SparseMatrix {
  readonly start: Int32Array;
  readonly row: Int32Array;
  readonly value: Float64Array;
}

/** Optimize offset + cost·x + ½ xᵀ hessian x with rowLower ≤ matrix x ≤ rowUpper. No limit is ±Infinity. */
export interface Program {
  readonly sense: Sense;
  readonly cost: Float64Array;
  readonly offset: number;
  readonly matrix: SparseMatrix;
  readonly rowLower: Float64Array;
  readonly rowUpper: Float64Array;
  readonly columnLower: Float64Array;
  readonly columnUpper: Float64Array;
  /** Symmetric, with both triangles stored. */
  readonly hessian?: SparseMatrix;
  /** 1 for a column that must be whole. */
  readonly integer?: Uint8Array;
}

/** The arrays belong to the caller: a later solve does not touch them. */
export interface Optimum {
  readonly status: 'optimal';
  readonly objective: number;
  readonly x: Float64Array;
  readonly rowValues: Float64Array;
  /** The change of the objective per unit increase of the row's active limit. */
  readonly rowDuals: Float64Array;
  /** The change of the objective per unit increase of the column's active bound. */
  readonly reducedCosts: Float64Array;
}

export interface Infeasible {
  readonly status: 'infeasible';
  /**
   * Row weights y for which yᵀ matrix x cannot reach what the rows demand within the column bounds. A positive weight
   * uses the row's lower limit, a negative one its upper limit. All zero where a lower limit exceeds its upper limit.
   */
  readonly ray: Float64Array;
}

export interface Unbounded {
  readonly status: 'unbounded';
  /** A direction in x along which the program stays feasible and improves without end. */
  readonly ray: Float64Array;
}

/** `limit`: told to stop first. `numerical`: no verdict passed its check. */
export interface Undecided {
  readonly status: 'limit' | 'numerical';
  /** After `cutoff`, no plan does better than this. After `pivotLimit` it is only an estimate, and may be absent. */
  readonly bound?: number;
}

export type Solution = Optimum | Infeasible | Unbounded | Undecided;

export const enum BasisStatus {
  Basic,
  AtLower,
  AtUpper,
  /** Nonbasic without bounds, at zero. */
  Free,
}

/** One BasisStatus for each column and each row. A row is AtUpper when its value sits on rowUpper. */
export interface Basis {
  readonly columns: Uint8Array;
  readonly rows: Uint8Array;
}

/** A variable of the simplex method is a column j, or row i as (number of columns) + i. */
export interface Pivot {
  readonly iteration: number;
  readonly phase: string;
  readonly entering: number;
  readonly leaving: number;
  readonly objective: number;
  readonly infeasibility: number;
}

export interface SolveControl {
  /** Asked every few milliseconds of work; true ends the solve with `limit`. */
  readonly shouldStop?: () => boolean;
  readonly onPivot?: (pivot: Pivot) => void;
  /** A linear solve may end with `limit` once it has proved that no plan does as well as this objective. */
  readonly cutoff?: number;
  /** A linear solve ends with `limit` after so many pivots. */
  readonly pivotLimit?: number;
}

/** A program that is solved again and again with a few numbers changed. Integer marks are ignored. */
export interface Solver {
  /** The present numbers. The solver owns this copy; change it only through the setters. */
  readonly program: Program;
  setCost(column: number, value: number): void;
  setOffset(value: number): void;
  /** `entry` is a position in matrix.value; the pattern never changes. */
  setEntry(entry: number, value: number): void;
  setRowBounds(row: number, lower: number, upper: number): void;
  setColumnBounds(column: number, lower: number, upper: number): void;
  /** Starts from where the last solve ended. */
  solve(control?: SolveControl): Solution;
}

export interface LinearSolver extends Solver {
  /** The pivots of all solves so far. */
  readonly pivots: number;
  /** After an optimal solve, for a basic column: y such that yᵀ matrix is 1 there and 0 at the other basic columns. */
  rowWeights(column: number): Float64Array | undefined;
  getBasis(): Basis;
  /** Any guess will do: a basis that is singular or of the wrong size is repaired. */
  setBasis(basis: Basis): void;
  /** Valid after an optimal solve. */
  ranging(): Ranging;
}

export interface QuadraticSolver extends Solver {
  /** The entries that the Newton steps of all solves so far have gone through. */
  readonly visits: number;
  /** `entry` is a position in hessian.value; set both triangles. */
  setHessianEntry(entry: number, value: number): void;
}

/** How far one number can move, all others fixed, before the optimal basis changes. As in Excel's sensitivity report. */
export interface Ranging {
  readonly costLow: Float64Array;
  readonly costHigh: Float64Array;
  /** For a row with slack, from its value out to infinity. */
  readonly rowLow: Float64Array;
  readonly rowHigh: Float64Array;
  /** For the bound on which a nonbasic column sits; a basic column has its value in both. */
  readonly boundLow: Float64Array;
  readonly boundHigh: Float64Array;
  /** 1 where degeneracy leaves no room in one direction, so that the shadow price may differ there. */
  readonly rowOneSided: Uint8Array;
  readonly boundOneSided: Uint8Array;
}

/** Limits that cannot all hold. */
export interface Conflict {
  readonly rows: readonly { readonly index: number; readonly side: 'lower' | 'upper' }[];
  readonly columns: readonly { readonly index: number; readonly side: 'lower' | 'upper' }[];
  /** Whether dropping any one of them was shown to leave the rest feasible. False if told to stop first. */
  readonly minimal: boolean;
  readonly lpSolves: number;
}
