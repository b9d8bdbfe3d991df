/**
 * Newton steps on the conditions  H x + c − Aᵀy = z(x),  y = z(r),  A x = r,  where z holds the multipliers of the
 * limits on the columns x and the row values r. A stiffness S ≥ 0 says how z answers a move, dz = −S dv, which leaves
 *
 *     [ H + S(x)     Aᵀ     ] [  dx ]
 *     [    A     −1 / S(r)  ] [ −dy ]
 *
 * The interior point method and the active set method differ only in S, so they share one pattern of factors.
 */
import { floats } from '../factor/arrays';
import type { SparseMatrix } from '../program';
import { forEachEntry } from '../row-form';
import { SymmetricFactors } from './factors';
import type { ScaledProgram } from './scaling';
import { CANCELLATION, RIGID, ROUNDING } from './tolerances';

const MOST_REFINEMENTS = 8;

export interface Point {
  /** The columns, then the row values. */
  readonly values: Float64Array;
  readonly duals: Float64Array;
}

/** What a point makes of the conditions, for each column and then each row. */
interface Evaluation {
  /** x, then A x. */
  readonly activity: Float64Array;
  /** H x + c − Aᵀy, then y. */
  readonly multiplier: Float64Array;
  /** The sums of the magnitudes of their terms. */
  readonly activitySize: Float64Array;
  readonly multiplierSize: Float64Array;
  /** The same for the terms within H x, which `multiplierSize` counts as one. */
  readonly bendSize: Float64Array;
}

export function evaluate({ columns, cost, matrix, hessian }: ScaledProgram, { values, duals }: Point): Evaluation {
  const [activity, activitySize, multiplier, multiplierSize, bendSize] = Array.from({ length: 5 }, () =>
    floats(values.length),
  );
  multiplier.set(cost);
  multiplier.set(duals, columns);
  for (let at = 0; at < values.length; at++) multiplierSize[at] = Math.abs(multiplier[at]);
  for (let column = 0; column < columns; column++) {
    activity[column] = values[column];
    activitySize[column] = Math.abs(values[column]);
    for (let entry = matrix.start[column]; entry < matrix.start[column + 1]; entry++) {
      const row = matrix.row[entry];
      const value = matrix.value[entry];
      activity[columns + row] += value * values[column];
      activitySize[columns + row] += Math.abs(value * values[column]);
      multiplier[column] -= value * duals[row];
      multiplierSize[column] += Math.abs(value * duals[row]);
    }
    let bend = 0;
    for (let entry = hessian.start[column]; entry < hessian.start[column + 1]; entry++) {
      const term = hessian.value[entry] * values[hessian.row[entry]];
      bend += term;
      bendSize[column] += Math.abs(term);
    }
    multiplier[column] += bend;
    multiplierSize[column] += Math.abs(bend);
  }
  return { activity, multiplier, activitySize, multiplierSize, bendSize };
}

/** r − A x, which a step has to close. */
export function closingOf({ values, duals }: Point, activity: Float64Array): Float64Array {
  const closing = values.slice(values.length - duals.length);
  for (let row = 0, at = values.length - duals.length; row < duals.length; row++) closing[row] -= activity[at++];
  return closing;
}

/** A rigid variable stays exactly where it is. */
export function advance({ values, duals }: Point, step: Point, length: number, stiffness: Float64Array): void {
  for (let at = 0; at < values.length; at++) if (stiffness[at] < RIGID) values[at] += length * step.values[at];
  for (let row = 0; row < duals.length; row++) duals[row] += length * step.duals[row];
}

export class NewtonSystem {
  /** Takes effect at the next `factor`. */
  regularization = 0;
  /** The entries that all steps so far have gone through. */
  visits = 0;
  private readonly factors: SymmetricFactors;
  private readonly first: number[] = [];
  private readonly second: number[] = [];
  private readonly entries: Float64Array;
  private readonly curvature: Float64Array;
  private readonly diagonal: Float64Array;

  constructor(matrix: SparseMatrix, hessian: SparseMatrix, size: number) {
    this.curvature = new Float64Array(hessian.start.length - 1);
    this.forEachOffDiagonal(matrix, hessian, (first, second) => {
      this.first.push(first);
      this.second.push(second);
    });
    this.factors = new SymmetricFactors(size, this.first, this.second);
    this.entries = new Float64Array(this.first.length);
    this.diagonal = new Float64Array(size);
  }

  load({ matrix, hessian }: ScaledProgram, regularization: number): void {
    this.regularization = regularization;
    let entry = 0;
    this.forEachOffDiagonal(matrix, hessian, (_row, _column, value) => (this.entries[entry++] = value));
    forEachEntry(hessian, (row, column, value) => row === column && (this.curvature[row] = value));
  }

  factor(stiffness: Float64Array): void {
    const { curvature, diagonal, regularization } = this;
    const columns = curvature.length;
    stiffness.forEach((value, at) => {
      diagonal[at] = at < columns ? curvature[at] + value : -1 / Math.max(value, 1 / RIGID);
    });
    const lifted = diagonal.map((value, at) => value + (at < columns ? regularization : -regularization));
    this.factors.factor(lifted, this.entries, (pivot, terms, at) => {
      // In exact arithmetic no pivot is nearer to zero than the regularization, or on its other side. One that
      // is lost in rounding belongs to a dependent row, and must not be divided by.
      const size = Math.max(Math.abs(pivot), regularization, (at < columns ? ROUNDING : CANCELLATION) * terms);
      return at < columns ? size : -size;
    });
  }

  /** The step that raises the multipliers by `pull` − S dv, and A x − r by `closing`. */
  step(pull: Float64Array, closing: Float64Array): Point {
    const { diagonal, first, second, entries } = this;
    const columns = this.curvature.length;
    this.visits += entries.length + diagonal.length;
    const rightSide = pull.slice();
    for (let at = columns; at < pull.length; at++) rightSide[at] = closing[at - columns] - pull[at] * diagonal[at];
    const solution = this.solve(rightSide);
    const duals = solution.slice(columns).map((value) => -value);
    const values = solution.fill(0, columns);
    for (let entry = 0; entry < entries.length; entry++) {
      if (first[entry] >= columns) values[first[entry]] += entries[entry] * values[second[entry]];
    }
    // Either equation gives the move of a row; the one that does not divide by a small number is the accurate one.
    duals.forEach((dual, row) => {
      const at = columns + row;
      values[at] = diagonal[at] < -1 ? values[at] - closing[row] : (dual - pull[at]) * diagonal[at];
    });
    return { values, duals };
  }

  private solve(rightSide: Float64Array): Float64Array {
    const { diagonal, first, second, entries } = this;
    const solution = rightSide.slice();
    const correction = floats(solution.length);
    this.factors.solve(solution);
    for (let round = 0, before = largest(solution); round < MOST_REFINEMENTS; round++) {
      for (let at = 0; at < solution.length; at++) correction[at] = rightSide[at] - diagonal[at] * solution[at];
      for (let entry = 0; entry < entries.length; entry++) {
        correction[first[entry]] -= entries[entry] * solution[second[entry]];
        correction[second[entry]] -= entries[entry] * solution[first[entry]];
      }
      this.factors.solve(correction);
      const size = largest(correction);
      if (!(size <= 1.5 * before)) break;
      for (let at = 0; at < solution.length; at++) solution[at] += correction[at];
      if (size <= CANCELLATION * largest(solution)) break;
      before = size;
    }
    return solution;
  }

  private forEachOffDiagonal(
    matrix: SparseMatrix,
    hessian: SparseMatrix,
    visit: (row: number, column: number, value: number) => void,
  ): void {
    forEachEntry(matrix, (row, column, value) => visit(this.curvature.length + row, column, value));
    forEachEntry(hessian, (row, column, value) => row < column && visit(row, column, value));
  }
}

export function largest(vector: Float64Array): number {
  let size = 0;
  for (let at = 0; at < vector.length; at++) size = Math.max(size, Math.abs(vector[at]));
  return size;
}
