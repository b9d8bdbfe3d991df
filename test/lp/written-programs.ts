import type { Program, Sense } from '../../src/lp/program';
import { matrixOf, withRows, type Row } from '../../src/lp/row-form';
import { seeded } from './programs';

export type Term = readonly [column: number, value: number];

/** Writes a program down a column and a row at a time. */
export class Writer {
  private readonly columns: { cost: number; lower: number; upper: number; integer: boolean }[] = [];
  private readonly rows: Row[] = [];
  private readonly squares: (readonly Term[])[] = [];

  real(cost: number, lower = 0, upper = Infinity) {
    return this.columns.push({ cost, lower, upper, integer: false }) - 1;
  }

  whole(cost: number, lower = 0, upper = Infinity) {
    return this.columns.push({ cost, lower, upper, integer: true }) - 1;
  }

  binary(cost: number) {
    return this.whole(cost, 0, 1);
  }

  row(lower: number, terms: readonly Term[], upper = Infinity) {
    this.rows.push({ columns: terms.map((term) => term[0]), values: terms.map((term) => term[1]), lower, upper });
  }

  atMost(terms: readonly Term[], upper: number) {
    this.row(-Infinity, terms, upper);
  }

  /** Adds half the square of a sum to a minimum, or takes it from a maximum. */
  square(terms: readonly Term[]) {
    this.squares.push(terms);
  }

  program(sense: Sense = 'min', offset = 0): Program {
    const { columns } = this;
    const sums = columns.map(() => new Map<number, number>());
    for (const terms of this.squares) {
      for (const [i, a] of terms) {
        for (const [j, b] of terms) sums[i].set(j, (sums[i].get(j) ?? 0) + (sense === 'max' ? -a : a) * b);
      }
    }
    const products = sums.map((sum) => ({ columns: [...sum.keys()], values: [...sum.values()] }));
    const fields = {
      sense,
      offset,
      cost: Float64Array.from(columns, (column) => column.cost),
      columnLower: Float64Array.from(columns, (column) => column.lower),
      columnUpper: Float64Array.from(columns, (column) => column.upper),
      integer: Uint8Array.from(columns, (column) => +column.integer),
      hessian: this.squares.length > 0 ? matrixOf(products, columns.length) : undefined,
    };
    return withRows(fields, this.rows);
  }
}

export const times = <T>(count: number, make: (index: number) => T) =>
  Array.from({ length: count }, (_, at) => make(at));

export const sumOf = (columns: readonly number[], value: (at: number) => number = () => 1) =>
  columns.map((column, at): Term => [column, value(at)]);

export interface Mix {
  size: number;
  /** The shares, in percent, of whole-number columns, of columns without two bounds, and of rows that may not hold. */
  whole?: number;
  open?: number;
  broken?: number;
  quadratic?: boolean;
  /** Rows and continuous columns are scaled by up to this power of ten. */
  spread?: number;
}

/** Small numbers around a known point make it degenerate. It has empty and repeated rows, and free and fixed columns. */
export function mixedProgram(seed: number, { size, whole = 0, open = 30, broken = 3, quadratic, spread = 0 }: Mix) {
  const roll = seeded(seed).whole;
  const chance = (percent: number) => roll(1, 100) <= percent;
  const magnitude = () => 10 ** roll(-spread, spread);
  const writer = new Writer();
  const objectiveUnit = magnitude();
  const halves = chance(50) ? 1 : chance(50) ? 2 : 100;
  const columns = times(roll(1, size), () => {
    const integer = chance(whole);
    const unit = integer ? 1 : magnitude();
    const at = integer && chance(50) ? 0 : roll(-3, 5);
    const binary = integer && at === 0;
    const lower = chance(open / 2) ? -Infinity : at - (binary ? 0 : roll(0, 3));
    const upper = chance(open) ? Infinity : at + (binary ? 1 : roll(0, 4));
    const cost = chance(15) ? 0 : ((roll(-9 * halves, 9 * halves) / halves) * objectiveUnit) / unit;
    return { index: writer[integer ? 'whole' : 'real'](cost, lower * unit, upper * unit), at, unit };
  });
  const pick = (percent: number) =>
    columns.filter(() => chance(percent)).map((column) => ({ ...column, value: roll(-6, 8) }));
  let entries = pick(50);
  times(roll(0, size), () => {
    if (!chance(10)) entries = pick(roll(0, 20) + 300 / (columns.length + 2));
    const unit = magnitude();
    const value = entries.reduce((sum, entry) => sum + entry.value * entry.at, chance(broken) ? roll(-30, 30) : 0);
    const room = () => (chance(35) ? 0 : roll(0, 9 * halves) / halves);
    const kind = roll(1, 10);
    const lower = kind <= 4 ? -Infinity : kind === 10 ? value : value - room();
    const upper = kind > 4 && kind <= 8 ? Infinity : kind === 10 ? value : value + room();
    writer.row(
      lower * unit,
      entries.map((entry): Term => [entry.index, (entry.value * unit) / entry.unit]),
      upper * unit,
    );
  });
  times(quadratic ? roll(1, columns.length + 2) : 0, () => {
    const terms = pick(roll(0, 15) + 150 / (columns.length + 1));
    writer.square(terms.map((term): Term => [term.index, (term.value * Math.sqrt(objectiveUnit)) / term.unit]));
  });
  return writer.program(chance(50) ? 'min' : 'max', roll(-5, 5) * objectiveUnit);
}
