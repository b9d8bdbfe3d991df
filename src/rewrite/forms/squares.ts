/**
 * A convex quadratic does not look convex product by product. Completing its squares, by an LDLᵀ factorization with
 * the linear part carried along, makes it a sum of convex curves.
 */
import { isPower } from '../../model/parametric';
import type { Flat } from '../flat';
import { constant, single, Total, type Linear } from '../linear';
import { MOST_SQUARED_COLUMNS, SINGULAR_PIVOT } from '../tolerances';
import { CurveColumn, power } from './curve';
import { ProductColumn } from './product';
import { SumColumn } from './sum';

/** Σ weight · base² + rest, with no weight below zero. */
export interface Squares {
  readonly squares: readonly { readonly weight: number; readonly base: Linear }[];
  readonly rest: Linear;
}

function opened(flat: Flat, column: number): Linear {
  const definition = flat.definitionOf(column);
  if (!(definition instanceof SumColumn)) return single(column);
  const total = new Total().add(constant(definition.sum.constant));
  for (const [part, factor] of definition.sum.terms) total.add(opened(flat, part), factor);
  return total;
}

function factorsOf(flat: Flat, column: number): readonly [number, number] | undefined {
  const definition = flat.definitionOf(column);
  if (definition instanceof ProductColumn) return definition.operands;
  const square = definition instanceof CurveColumn && isPower(definition.curve) && definition.curve.exponent === 2;
  return square ? [definition.operand, definition.operand] : undefined;
}

/** Undefined where the quadratic part of the number is not convex, or is too large. */
export function completeSquares(flat: Flat, linear: Linear): Squares | undefined {
  const rest = new Total().add(constant(linear.constant));
  const pairs: { factor: number; factors: readonly [number, number] }[] = [];
  const sortOut = ({ terms }: Linear, weight: number): void => {
    for (const [column, own] of terms) {
      const [factors, definition] = [factorsOf(flat, column), flat.definitionOf(column)];
      if (factors) pairs.push({ factor: weight * own, factors });
      else if (definition instanceof SumColumn) {
        rest.add(constant(definition.sum.constant), weight * own);
        sortOut(definition.sum, weight * own);
      } else rest.addColumn(column, weight * own);
    }
  };
  sortOut(linear, 1);
  if (pairs.every(({ factor, factors: [a, b] }) => a === b && factor > 0) && rest.terms.size === 0) {
    return { squares: pairs.map(({ factor, factors }) => ({ weight: factor, base: single(factors[0]) })), rest };
  }

  const places = new Map<number, number>();
  const sides = pairs.map(({ factors }) => factors.map((column) => opened(flat, column)));
  for (const { terms } of sides.flat()) for (const j of terms.keys()) places.set(j, places.get(j) ?? places.size);
  const size = places.size;
  if (size > MOST_SQUARED_COLUMNS) return undefined;
  // The last row and column stand for the number 1.
  const matrix = Array.from({ length: size + 1 }, () => new Float64Array(size + 1));
  const entries = ({ constant: offset, terms }: Linear): number[][] => [
    ...[...terms].map(([column, factor]) => [places.get(column)!, factor]),
    [size, offset],
  ];
  const addPair = (i: number, j: number, value: number): void => {
    matrix[i][j] += value / 2;
    matrix[j][i] += value / 2;
  };
  sides.forEach(([a, b], k) => {
    const right = entries(b);
    for (const [i, p] of entries(a)) for (const [j, q] of right) addPair(i, j, pairs[k].factor * p * q);
  });
  for (const [column, i] of places) {
    addPair(i, size, rest.terms.get(column) ?? 0);
    rest.terms.delete(column);
  }
  matrix[size][size] += rest.constant;
  rest.constant = 0;
  return factorize(matrix, [...places.keys()], rest);
}

function factorize(matrix: Float64Array[], columns: readonly number[], rest: Total): Squares | undefined {
  const size = columns.length;
  const scales = matrix.map((row, i) => Math.sqrt(Math.abs(row[i])));
  const left = new Set(columns.keys());
  const squares: { weight: number; base: Linear }[] = [];
  const relative = (i: number): number => matrix[i][i] / scales[i] ** 2 || 0;
  while (left.size > 0) {
    const pivot = [...left].reduce((best, i) => (relative(i) > relative(best) ? i : best));
    if (relative(pivot) <= SINGULAR_PIVOT) break;
    left.delete(pivot);
    const [row, weight] = [matrix[pivot], matrix[pivot][pivot]];
    const others = [...left, size].filter((i) => Math.abs(row[i]) > SINGULAR_PIVOT * scales[i] * scales[pivot]);
    const base = new Total().addColumn(columns[pivot], 1);
    for (const i of others) {
      base.add(i < size ? single(columns[i]) : constant(1), row[i] / weight);
      for (const j of others) matrix[i][j] -= (row[i] * row[j]) / weight;
    }
    squares.push({ weight, base });
  }
  const remains = (i: number, j: number): boolean =>
    Math.abs(matrix[i][j]) > 100 * SINGULAR_PIVOT * scales[i] * scales[j];
  for (const i of left) {
    if ([...left].some((j) => remains(i, j))) return undefined;
    if (remains(i, size)) rest.addColumn(columns[i], 2 * matrix[i][size]);
  }
  if (remains(size, size)) rest.constant = matrix[size][size];
  return { squares, rest };
}

/** The same number, for a place that pushes it down: as a sum of squares where that shows it to be convex. */
export function convexified(flat: Flat, linear: Linear): Linear {
  const hidesConvexity = [...linear.terms].some(([column, factor]) => {
    const factors = factorsOf(flat, column);
    return factors && (factors[0] !== factors[1] || factor < 0);
  });
  const completed = hidesConvexity ? completeSquares(flat, linear) : undefined;
  if (!completed) return linear;
  const total = new Total().add(completed.rest);
  for (const { weight, base } of completed.squares) total.add(power(flat, base, 2), weight);
  return total;
}
