/** A whole column with few values gets a binary for each, and any formula in it alone is then a sum of those. */
import type { Flat } from '../flat';
import { constant, Total, type Linear } from '../linear';
import type { Ranges } from '../ranges';
import type { Definition } from '../rewritten';

export interface Table {
  readonly column: number;
  readonly lowest: number;
  readonly size: number;
}

/** 1 where the table's column has this value. */
export class TableValue implements Definition {
  readonly operands: number[];

  constructor(
    readonly column: number,
    private readonly operand: number,
    private readonly level: number,
  ) {
    this.operands = [operand];
  }

  /** The value that another column has where this one is 1, if the table alone decides it. */
  valueThere(flat: Flat, other: number): number | undefined {
    if (other === this.operand) return this.level;
    const definition = flat.definitionOf(other);
    return definition instanceof TableValue && definition.operand === this.operand
      ? Number(other === this.column)
      : undefined;
  }

  value(x: ArrayLike<number>): number {
    return Number(Math.round(x[this.operand]) === this.level);
  }

  propagate(ranges: Ranges): void {
    const [low, high] = ranges.of(this.operand);
    ranges.narrow(this.column, [0, Number(low <= this.level && this.level <= high)]);
    if (ranges.lower[this.column] === 1) ranges.narrow(this.operand, [this.level, this.level]);
  }

  /** The table's two requirements hold all its binaries. */
  write(): void {}
}

/** One for each value, from the lowest. */
export function binariesOf(flat: Flat, { column, lowest, size }: Table): Linear[] {
  const known = flat.definitions.length;
  const binaries = Array.from({ length: size }, (_, k) =>
    flat.define(`value ${column} ${lowest + k}`, 'integer', (own) => new TableValue(own, column, lowest + k)),
  );
  if (flat.definitions.length === known) return binaries;
  const [count, level] = [new Total(), new Total().addColumn(column, -1)];
  binaries.forEach((binary, k) => {
    count.add(binary);
    level.add(binary, lowest + k);
  });
  flat.require(count, 1, 1);
  flat.require(level, 0, 0);
  flat.markRivals(binaries);
  return binaries;
}

/** Each value from 1 to the number of columns is taken once. */
export function requireDifferent(flat: Flat, columns: readonly number[]): void {
  const takers = columns.map(() => new Total());
  for (const column of columns) {
    const lowest = flat.ranges.lower[column];
    const binaries = binariesOf(flat, { column, lowest, size: flat.ranges.width(column) + 1 });
    binaries.forEach((binary, k) => takers[lowest + k - 1].add(binary));
    flat.orders.set(column, columns);
  }
  for (const taker of takers) flat.require(taker, 1, 1);
}

/** The formula that has these values. Its commonest one is the constant, which keeps the sum short. */
export function tabulated(flat: Flat, table: Table, values: ArrayLike<number>): Linear {
  const list = Array.from(values);
  const counts = new Map<number, number>();
  for (const value of list) counts.set(value, (counts.get(value) ?? 0) + 1);
  const [common, times] = [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best));
  if (times === list.length) return constant(common);
  if (table.size === 2) {
    const rise = list[1] - list[0];
    return new Total().add(constant(list[0] - rise * table.lowest)).addColumn(table.column, rise);
  }
  const base = 2 * times > list.length ? common : 0;
  const total = new Total().add(constant(base));
  binariesOf(flat, table).forEach((binary, k) => total.add(binary, list[k] - base));
  return total;
}
