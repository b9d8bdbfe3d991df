/** What branch and bound takes and returns. Every figure is in the program's own sense and its own columns. */
import type { Solution, SolveControl } from '../program';

export interface IntegerPlan {
  readonly objective: number;
  readonly x: Float64Array;
  readonly rowValues: Float64Array;
}

/** lower ≤ Σ values · x[columns] ≤ upper. No column comes twice. */
export interface LazyRow {
  readonly columns: readonly number[];
  readonly values: readonly number[];
  readonly lower: number;
  readonly upper: number;
}

export interface IntegerProgress {
  /** The objective of the best plan so far, if there is one. */
  readonly value?: number;
  /** No plan does better than this. */
  readonly bound: number;
  readonly lpSolves: number;
  readonly nodes: number;
  readonly work: number;
}

export interface IntegerControl extends Pick<SolveControl, 'shouldStop' | 'onPivot'> {
  /** Stops once |value − bound| ≤ gap × |value|. Without it the search is exact. */
  readonly gap?: number;
  /** Only plans that beat this objective are sought, and returned. */
  readonly cutoff?: number;
  /** A plan to begin with. Its whole numbers are rounded and the rest is solved for; if that fails it is ignored. */
  readonly start?: Float64Array;
  /** Stops after about so much `work`, at the same point on every machine. */
  readonly workLimit?: number;
  readonly nodeLimit?: number;
  /**
   * Rows that belong to the program but are too many to write down. It sees each plan before that is accepted, and
   * returns some that the plan breaks, or none. The program must be bounded without them.
   */
  readonly lazyRows?: (x: Float64Array) => readonly LazyRow[];
  /** Sees fractional points, and may return rows that they break and every plan meets. It need not find any. */
  readonly cuts?: (x: Float64Array) => readonly LazyRow[];
  readonly onImprovement?: (best: IntegerPlan, bound: number) => void;
  /** Called at each better plan and before each plunge, which can be thousands of times a second. */
  readonly onProgress?: (progress: IntegerProgress) => void;
}

export interface IntegerSolution {
  readonly status: Solution['status'];
  /**
   * Why the status is `limit`. `cutoff` is a proof that no plan beats the cutoff, `work` covers the limit on nodes too,
   * and `asked` is `shouldStop`.
   */
  readonly stop?: 'gap' | 'cutoff' | 'work' | 'asked';
  /** The optimum, or under `limit` the best plan found, if any. */
  readonly best?: IntegerPlan;
  /** No plan does better than this. */
  readonly bound: number;
  /** Where the status is `unbounded`. */
  readonly ray?: Float64Array;
  readonly lpSolves: number;
  readonly nodes: number;
  /** Simplex iterations, with a few more for each solve. */
  readonly work: number;
}
