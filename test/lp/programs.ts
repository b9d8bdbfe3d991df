import type { Program, Sense } from '../../src/lp';

export interface DenseProgram {
  sense?: Sense;
  cost: number[];
  offset?: number;
  /** Each row is [lower, entries, upper]. */
  rows: [number, number[], number][];
  lower?: number[];
  upper?: number[];
  /** Stores zeros too, so that they can be changed later. */
  keepZeros?: boolean;
}

export function fromDense({ sense = 'min', cost, offset = 0, rows, lower, upper, keepZeros }: DenseProgram): Program {
  const [start, row, value] = [[0], [] as number[], [] as number[]];
  cost.forEach((_, j) => {
    rows.forEach(([, entries], i) => {
      if (entries[j] === 0 && !keepZeros) return;
      row.push(i);
      value.push(entries[j]);
    });
    start.push(row.length);
  });
  return {
    sense,
    offset,
    cost: Float64Array.from(cost),
    matrix: { start: Int32Array.from(start), row: Int32Array.from(row), value: Float64Array.from(value) },
    rowLower: Float64Array.from(rows, (limits) => limits[0]),
    rowUpper: Float64Array.from(rows, (limits) => limits[2]),
    columnLower: Float64Array.from(lower ?? cost.map(() => 0)),
    columnUpper: Float64Array.from(upper ?? cost.map(() => Infinity)),
  };
}

/** Repeatable random numbers (mulberry32). */
export function seeded(seed: number) {
  const next = () => {
    seed = (seed + 0x6d2b79f5) | 0;
    let mixed = Math.imul(seed ^ (seed >>> 15), seed | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  return {
    next,
    between: (low: number, high: number) => low + (high - low) * next(),
    whole: (low: number, high: number) => low + Math.floor((high - low + 1) * next()),
    chance: (probability: number) => next() < probability,
  };
}

export type Random = ReturnType<typeof seeded>;

export interface Shape {
  /** The most rows and columns. */
  size: number;
  /** Small whole numbers, with many rows through one point and many ties in the costs. */
  degenerate?: boolean;
  /** Without a built-in feasible point and dual solution, so that many are infeasible or unbounded. */
  wild?: boolean;
}

/** With free, fixed, boxed and one-sided variables, and equal, ranged, free, repeated and empty rows. */
export function randomProgram(random: Random, { size, degenerate, wild }: Shape): Program {
  const number = () => (degenerate ? random.whole(-3, 3) : random.between(-5, 5));
  const gap = () => (random.chance(degenerate ? 0.7 : 0.1) ? 0 : Math.abs(number()));
  const limitsAround = (value: number): [number, number] => {
    const kind = random.next();
    if (kind < 0.15) return [value, value];
    if (kind < 0.25) return [-Infinity, Infinity];
    return [kind < 0.45 ? -Infinity : value - gap(), kind < 0.65 ? value + gap() : Infinity];
  };
  const multiplier = (lower: number, upper: number) => (lower > -Infinity ? gap() : 0) - (upper < Infinity ? gap() : 0);

  const point = Array.from({ length: random.whole(1, size) }, number);
  const bounds = point.map(limitsAround);
  const density = Math.min(1, random.between(1.5, 7) / point.length);
  const rows: DenseProgram['rows'] = [];
  for (let count = random.whole(0, size); rows.length < count;) {
    const repeated = rows.length > 0 && random.chance(0.05);
    const entries = repeated ? rows.at(-1)![1] : point.map(() => (random.chance(density) ? number() : 0));
    const value = entries.reduce((sum, entry, j) => sum + entry * point[j], 0);
    const [lower, upper] = limitsAround(value + (wild && random.chance(2 / count) ? number() : 0));
    rows.push([lower, entries, upper]);
  }
  const duals = rows.map(([lower, , upper]) => multiplier(lower, upper));
  const sense = random.chance(0.5) ? 'min' : 'max';
  const cost = bounds.map(([lower, upper], j) => {
    if (wild && random.chance(0.3)) return number();
    const priced = rows.reduce((sum, [, entries], i) => sum + duals[i] * entries[j], multiplier(lower, upper));
    return sense === 'min' ? priced : -priced;
  });
  const [lower, upper] = [0, 1].map((side) => bounds.map((pair) => pair[side]));
  return fromDense({ sense, cost, offset: number(), rows, lower, upper });
}

/** The same program with the same optimal value, each row and column in units up to 10^±decades. */
export function inOtherUnits(program: Program, random: Random, decades: number): Program {
  const draw = () => 10 ** random.between(-decades, decades);
  const [rowUnit, columnUnit] = [program.rowLower.map(draw), program.cost.map(draw)];
  const { start, row } = program.matrix;
  const value = program.matrix.value.slice();
  columnUnit.forEach((unit, j) => {
    for (let k = start[j]; k < start[j + 1]; k++) value[k] *= unit * rowUnit[row[k]];
  });
  return {
    ...program,
    cost: program.cost.map((cost, j) => cost * columnUnit[j]),
    matrix: { start, row, value },
    rowLower: program.rowLower.map((limit, i) => limit * rowUnit[i]),
    rowUpper: program.rowUpper.map((limit, i) => limit * rowUnit[i]),
    columnLower: program.columnLower.map((bound, j) => bound / columnUnit[j]),
    columnUpper: program.columnUpper.map((bound, j) => bound / columnUnit[j]),
  };
}

/** In a linear program, the plan and the optimal value grow by the same factor. */
export function withLimitsTimes(program: Program, factor: number): Program {
  const [rowLower, rowUpper, columnLower, columnUpper] = (
    ['rowLower', 'rowUpper', 'columnLower', 'columnUpper'] as const
  ).map((side) => program[side].map((limit) => limit * factor));
  return { ...program, offset: program.offset * factor, rowLower, rowUpper, columnLower, columnUpper };
}

/** Make, sell and stock each product in each period, on machines that all products share. */
export function sharedCapacityPlan(
  random: Random,
  size: { products: number; periods: number; machines: number },
): Program {
  const { products, periods, machines } = size;
  const balances = products * periods;
  const [start, row, value, cost, upper] = [[0], [], [], [], []] as number[][];
  const addColumn = (gain: number, most: number, entries: number[][]) => {
    start.push(row.push(...entries.map(([i]) => i)));
    value.push(...entries.map(([, entry]) => entry));
    cost.push(gain);
    upper.push(most);
  };
  for (let product = 0; product < products; product++) {
    const route = [...new Set([1, 2, 3].map(() => random.whole(0, machines - 1)))];
    const hours = route.map(() => 1 / random.whole(10, 40));
    const price = random.whole(8, 30);
    for (let period = 0, i = product * periods; period < periods; period++, i++) {
      addColumn(0, Infinity, [[i, 1], ...route.map((machine, k) => [balances + machine * periods + period, hours[k]])]);
      addColumn(price, random.whole(20, 150), [[i, -1]]);
      addColumn(
        -0.3,
        Infinity,
        period + 1 < periods
          ? [
              [i, -1],
              [i + 1, 1],
            ]
          : [[i, -1]],
      );
    }
  }
  const rows = { length: balances + machines * periods };
  return {
    sense: 'max',
    offset: 0,
    cost: Float64Array.from(cost),
    matrix: { start: Int32Array.from(start), row: Int32Array.from(row), value: Float64Array.from(value) },
    rowLower: Float64Array.from(rows, (_, i) => (i < balances ? 0 : -Infinity)),
    rowUpper: Float64Array.from(rows, (_, i) => (i < balances ? 0 : (random.between(5, 9) * products) / machines)),
    columnLower: new Float64Array(cost.length),
    columnUpper: Float64Array.from(upper),
  };
}
