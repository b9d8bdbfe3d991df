/** Functions of whole arrays. */
import type { Context } from '../context';
import { isNumeric, type Numeric } from '../forms/form';
import { toNumber, toWhole } from '../values/coercion';
import { forEachPlace, haveOneShape, Matrix, type Grid, type Operand } from '../values/grid';
import { termAt, toGrid } from '../values/operands';
import { caught, NOT_AVAILABLE, VALUE_ERROR, type Outcome, type Scalar } from '../values/scalar';
import { define, type Definition, type Definitions } from './definition';
import { numberOr, reduceGrids, SUM } from './reduction';

const numberOrZero = (outcome: Outcome): Numeric => numberOr(outcome, 0);

function sumProduct(context: Context, ...operands: Operand[]): Scalar {
  const { algebra, branching } = context;
  const whole = operands.map(toGrid);
  if (!haveOneShape(whole)) throw VALUE_ERROR;
  return reduceGrids(context, SUM, 'products', whole, (grids) => {
    const sum = algebra.sum();
    forEachPlace(grids, (row, column, times) => {
      let product: Numeric = times;
      let factor: Numeric = 1;
      for (const grid of grids) {
        product = algebra.multiply(product, factor);
        factor = branching.mapToNumber(termAt(context, grid, row, column), numberOrZero);
      }
      sum.add(product, factor);
    });
    return sum.total();
  });
}

/** Unlike SUMPRODUCT, it accepts neither text nor blanks. */
function matrixProduct(context: Context, left: Operand, right: Operand): Grid {
  const { algebra, branching } = context;
  const strictly = (outcome: Outcome): Numeric => {
    const number = numberOr(outcome, undefined);
    if (number === undefined) throw VALUE_ERROR;
    return number;
  };
  const [a, b] = [toGrid(left), toGrid(right)].map(
    (grid) =>
      new Matrix(grid.rows, grid.columns, (row, column) =>
        branching.mapToNumber(termAt(context, grid, row, column), strictly),
      ),
  );
  if (a.columns !== b.rows) throw VALUE_ERROR;
  algebra.spend(a.size * b.columns);
  return new Matrix(a.rows, b.columns, (row, column) =>
    caught(() => {
      const sum = algebra.sum();
      for (let k = 0; k < a.columns; k++) sum.add(a.at(row, k) as Numeric, b.at(k, column) as Numeric);
      return sum.total();
    }),
  );
}

/** Σ term(a, b) over the places at which both arrays hold a number. */
const sumOverPairs = (term: (context: Context, a: Numeric, b: Numeric) => Numeric): Definition =>
  define('array array', (context, left: Operand, right: Operand) => {
    const { algebra, branching } = context;
    const [a, b] = [toGrid(left), toGrid(right)];
    if (a.size !== b.size) throw NOT_AVAILABLE;
    const sum = algebra.sum();
    for (let place = 0; place < a.size; place++) {
      const [first, second] = [a, b].map((grid) =>
        termAt(context, grid, Math.floor(place / grid.columns), place % grid.columns),
      );
      const ofPair = (x: Outcome, y: Outcome): Numeric => {
        const pair = [numberOr(x, null), numberOr(y, null)];
        return pair.every(isNumeric) ? term(context, pair[0], pair[1]) : 0;
      };
      sum.add(branching.mapToNumber(first, (x) => branching.mapToNumber(second, (y) => ofPair(x, y))));
    }
    return sum.total();
  });

export const MATRICES: Definitions = {
  SUMPRODUCT: define('array ... array', sumProduct),
  MMULT: define('array array', matrixProduct),
  TRANSPOSE: define('array', (_, operand: Operand) => {
    const grid = toGrid(operand);
    return new Matrix(grid.columns, grid.rows, (row, column) => grid.at(column, row), grid.width, grid.height);
  }),
  SUMXMY2: sumOverPairs(({ algebra }, a, b) => algebra.power(algebra.subtract(a, b), 2)),
  SUMX2PY2: sumOverPairs(({ algebra }, a, b) => algebra.sum().add(a, a).add(b, b).total()),
  SUMX2MY2: sumOverPairs(({ algebra }, a, b) => algebra.subtract(algebra.power(a, 2), algebra.power(b, 2))),
  SEQUENCE: define(
    'value? value? value? value?',
    (context, down?: Outcome, across?: Outcome, from?: Outcome, by?: Outcome) => {
      const [rows, columns] = [toWhole(context, down ?? 1), toWhole(context, across ?? 1)];
      if (rows < 1 || columns < 1) throw VALUE_ERROR;
      const [first, step] = [toNumber(context, from ?? 1), toNumber(context, by ?? 1)];
      return new Matrix(rows, columns, (row, column) =>
        context.algebra
          .sum()
          .add(first)
          .add(step, row * columns + column)
          .total(),
      );
    },
  ),
};
