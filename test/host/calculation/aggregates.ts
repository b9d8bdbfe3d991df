/** Functions of whole ranges and arrays. */
import { numberIn } from '../document/entry';
import { boxAt, tabulate } from '../document/grid';
import { OPERATORS } from './elementwise';
import { compare, fail, isError, type Matrix, type Scalar, toNumber, transposed } from './values';

type Aggregate = (...operands: Matrix[]) => Scalar | Matrix;

const sum = (numbers: number[]) => numbers.reduce((total, number) => total + number, 0);
const average = (numbers: number[]) => sum(numbers) / (numbers.length || fail('#DIV/0!'));
const first = (matrix: Matrix | undefined, fallback: number) => toNumber(matrix?.[0][0] ?? fallback);

/** Text, logical values and blanks are skipped, and an error is passed on. */
function numbersIn(elements: Scalar[]): number[] {
  const error = elements.find(isError);
  if (error) throw error;
  return elements.filter((element) => typeof element === 'number');
}

const overNumbers =
  (compute: (numbers: number[]) => Scalar): Aggregate =>
  (...operands) =>
    compute(numbersIn(operands.flat(2)));

const truths = (operands: Matrix[]) =>
  numbersIn(operands.flat(2).map((element) => (typeof element === 'boolean' ? Number(element) : element)));

function meets(criterion: Scalar): (element: Scalar) => boolean {
  const [, operator = '=', text] = typeof criterion === 'string' ? /^(<=|>=|<>|<|>|=)?(.*)$/s.exec(criterion)! : [];
  const target = text === undefined ? (criterion ?? 0) : (numberIn(text) ?? text);
  return (element) =>
    typeof element === typeof target ? OPERATORS[operator](element, target) === true : operator === '<>';
}

/** `conditions` alternates between a range and its criterion. */
function selected(values: Matrix, conditions: Matrix[]): Scalar[] {
  let kept = values.flat().map((value, index) => ({ value, index }));
  for (let pair = 0; pair < conditions.length; pair += 2) {
    const [elements, test] = [conditions[pair].flat(), meets(conditions[pair + 1][0][0])];
    kept = kept.filter(({ index }) => test(elements[index]));
  }
  return kept.map(({ value }) => value);
}

/** Kind 0 is exact; 1 and -1 expect ascending and descending order. */
function position(wanted: Matrix, list: Scalar[], kind: number): number {
  const order = list.map((element) => (typeof element === typeof wanted[0][0] ? compare(element, wanted[0][0]) : NaN));
  const index = kind === 0 ? order.indexOf(0) : order.findLastIndex((sign) => sign * kind <= 0);
  return index < 0 ? fail('#N/A') : index;
}

const verticalLookup: Aggregate = (wanted, table, column, sorted) => {
  const row = table[position(wanted, transposed(table)[0], first(sorted, 1))];
  return first(column, 1) > row.length ? fail('#REF!') : row[first(column, 1) - 1];
};

export const AGGREGATES: Record<string, Aggregate> = {
  AVERAGE: overNumbers(average),
  MAX: overNumbers((numbers) => numbers.reduce((a, b) => Math.max(a, b), numbers[0] ?? 0)),
  MIN: overNumbers((numbers) => numbers.reduce((a, b) => Math.min(a, b), numbers[0] ?? 0)),
  PRODUCT: overNumbers((numbers) => numbers.reduce((a, b) => a * b, numbers.length ? 1 : 0)),
  SUM: overNumbers(sum),
  SUMSQ: overNumbers((numbers) => sum(numbers.map((x) => x * x))),
  NPV: overNumbers(([rate, ...flows]) => sum(flows.map((flow, period) => flow / (1 + rate) ** (period + 1)))),
  AND: (...operands) => truths(operands).every(Boolean),
  OR: (...operands) => truths(operands).some(Boolean),
  COUNT: (...operands) => operands.flat(2).filter((element) => typeof element === 'number').length,
  COUNTA: (...operands) => operands.flat(2).filter((element) => element !== null).length,
  COUNTIF: (range, criterion) => selected(range, [range, criterion]).length,
  COUNTIFS: (...conditions) => selected(conditions[0], conditions).length,
  STDEVP: overNumbers((numbers) => Math.sqrt(average(numbers.map((x) => (x - average(numbers)) ** 2)))),
  SUMIF: (range, criterion, values = range) => sum(numbersIn(selected(values, [range, criterion]))),
  SUMIFS: (values, ...conditions) => sum(numbersIn(selected(values, conditions))),
  AVERAGEIF: (range, criterion, values = range) => average(numbersIn(selected(values, [range, criterion]))),
  SUMPRODUCT: (...operands) => {
    const [shape] = operands;
    if (operands.some((other) => other.length !== shape.length || other[0].length !== shape[0].length)) fail('#VALUE!');
    const lists = operands.map((matrix) => matrix.flat().map((element) => numbersIn([element])[0] ?? 0));
    return sum(lists[0].map((_, index) => lists.reduce((product, list) => product * list[index], 1)));
  },
  MMULT: (left, right) => {
    if (left[0].length !== right.length || [left, right].flat(2).some((x) => typeof x !== 'number')) fail('#VALUE!');
    return left.map((row) => transposed(right).map((column) => sum(row.map((x, k) => Number(x) * Number(column[k])))));
  },
  TRANSPOSE: transposed,
  ROWS: (matrix) => matrix.length,
  COLUMNS: (matrix) => matrix[0].length,
  SEQUENCE: (rows, columns) =>
    tabulate(boxAt(0, 0, first(rows, 1), first(columns, 1)), (row, column) => row * first(columns, 1) + column + 1),
  INDEX: (matrix, down, across) => {
    const [row, column] = !across && matrix.length === 1 ? [1, first(down, 0)] : [first(down, 0), first(across, 0)];
    if (row > matrix.length || column > matrix[0].length) fail('#REF!');
    return (row ? [matrix[row - 1]] : matrix).map((line) => (column ? [line[column - 1]] : line));
  },
  MATCH: (wanted, list, kind) => position(wanted, list.flat(), first(kind, 1)) + 1,
  VLOOKUP: verticalLookup,
  HLOOKUP: (wanted, table, ...rest) => verticalLookup(wanted, transposed(table), ...rest),
  XLOOKUP: (wanted, list, results) => results.flat()[position(wanted, list.flat(), 0)],
};
