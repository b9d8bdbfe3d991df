/**
 * The joint problem of a model with whole numbers as one would write it by hand for HiGHS. Each number must be affine in
 * the inputs, and an input may multiply whole decisions only, which are written in binary digits.
 */
import type { Program } from '../../src/lp/index';
import { matrixOf, rowsOf } from '../../src/lp/row-form';
import type { Model } from '../../src/model/index';
import { programAt } from '../../src/model/realization';

export function handWritten(model: Model): Program {
  const lowest = model.inputs.map(({ lower }) => lower);
  const widths = model.inputs.map(({ lower, upper }) => upper - lower);
  const base = programAt(model, lowest);
  // Input i is its lower limit plus a share from 0 to 1 of its width.
  const moved = widths.map((width, i) =>
    programAt(
      model,
      lowest.map((low, k) => low + (k === i ? width : 0)),
    ),
  );
  const [cost, lower, upper] = [[...base.cost], [...base.columnLower], [...base.columnUpper]];
  const integer = [...(base.integer ?? [])];
  const rows = rowsOf(base);
  const column = (low: number, high: number, whole: number) => {
    [cost[cost.length], lower[lower.length], upper[upper.length]] = [0, low, high];
    return integer.push(whole) - 1;
  };
  const shares = widths.map(() => column(0, 1, 0));

  /** From a row that limits the decision, or else the most that any row could ask of it. */
  const mostOf = (j: number) => {
    const reaches = (limits: 'rowLower' | 'rowUpper') =>
      rowsOf(base).flatMap(({ columns, values }, i) => {
        const entries = [base, ...moved]
          .map((program) => rowsOf(program)[i])
          .map((row) => row.values[row.columns.indexOf(j)]);
        if (!columns.includes(j) || values.some((value) => value < 0) || !Number.isFinite(base[limits][i])) return [];
        const rises = moved.reduce((sum, program) => sum + Math.max(0, program[limits][i] - base[limits][i]), 0);
        return (base[limits][i] + rises) / Math.min(...entries);
      });
    const limited = Math.floor(Math.min(upper[j], ...reaches('rowUpper')));
    return limited < Infinity ? limited : Math.ceil(Math.max(...reaches('rowLower')));
  };
  const digits = new Map<number, number[]>();
  const digitsOf = (j: number) => {
    if (!integer[j]) throw new Error('An input multiplies a decision that is not whole.');
    if (upper[j] === 1) return [j];
    if (!digits.has(j)) {
      const own = Array.from({ length: Math.ceil(Math.log2(mostOf(j) + 1)) }, () => column(0, 1, 1));
      rows.push({ columns: [j, ...own], values: [-1, ...own.map((_, k) => 2 ** k)], lower: 0, upper: 0 });
      digits.set(j, own);
    }
    return digits.get(j)!;
  };
  const products = new Map<string, number>();
  const productOf = (share: number, j: number) => {
    if (!products.has(`${share} ${j}`)) {
      const parts = digitsOf(j).map((digit) => {
        const part = column(0, 1, 0);
        rows.push({ columns: [part, digit], values: [1, -1], lower: -Infinity, upper: 0 });
        rows.push({ columns: [part, share], values: [1, -1], lower: -Infinity, upper: 0 });
        rows.push({ columns: [part, share, digit], values: [1, -1, -1], lower: -1, upper: Infinity });
        return part;
      });
      const total = column(0, Infinity, 0);
      rows.push({ columns: [total, ...parts], values: [-1, ...parts.map((_, k) => 2 ** k)], lower: 0, upper: 0 });
      products.set(`${share} ${j}`, total);
    }
    return products.get(`${share} ${j}`)!;
  };

  moved.forEach((program, i) => {
    const add = (row: number, j: number, value: number) => rows[row].columns.push(j) + rows[row].values.push(value);
    cost[shares[i]] = program.offset - base.offset;
    base.rowLower.forEach((low, row) => {
      const rise = Number.isFinite(low) ? program.rowLower[row] - low : program.rowUpper[row] - base.rowUpper[row];
      if (rise) add(row, shares[i], -rise);
    });
    base.cost.forEach((own, j) => {
      if (program.cost[j] !== own) cost[productOf(shares[i], j)] = program.cost[j] - own;
      for (let k = base.matrix.start[j]; k < base.matrix.start[j + 1]; k++) {
        const rise = program.matrix.value[k] - base.matrix.value[k];
        if (rise) add(base.matrix.row[k], productOf(shares[i], j), rise);
      }
    });
  });
  return {
    sense: base.sense,
    offset: base.offset,
    cost: Float64Array.from(cost),
    matrix: matrixOf(rows, cost.length),
    rowLower: Float64Array.from(rows, (row) => row.lower),
    rowUpper: Float64Array.from(rows, (row) => row.upper),
    columnLower: Float64Array.from(lower),
    columnUpper: Float64Array.from(upper),
    integer: Uint8Array.from(integer),
  };
}
