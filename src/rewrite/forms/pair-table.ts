/**
 * A formula in two columns with few values, such as INDEX by a row and a column. Each pair of values gets a weight, and
 * the weights of one value add up to its binary, so they need not be marked whole. All formulas in the pair share them.
 */
import type { Flat } from '../flat';
import { constant, Total, type Linear } from '../linear';
import type { Ranges } from '../ranges';
import type { Definition } from '../rewritten';
import { binariesOf, type Table } from './table';

export type Pair = readonly [Table, Table];

/** 1 where both binaries are. */
class PairValue implements Definition {
  constructor(
    readonly column: number,
    readonly operands: readonly number[],
  ) {}

  value(x: ArrayLike<number>): number {
    return x[this.operands[0]] * x[this.operands[1]];
  }

  propagate(ranges: Ranges): void {
    ranges.narrow(this.column, [0, Math.min(ranges.upper[this.operands[0]], ranges.upper[this.operands[1]])]);
  }

  /** The pair's requirements hold all its weights. */
  write(): void {}
}

/** Row by row. Two places of one order never have the same value. */
function weightsOf(flat: Flat, pair: Pair): Linear[] {
  const [rows, columns] = pair.map((table) => binariesOf(flat, table));
  const differ = flat.orders.get(pair[0].column)?.includes(pair[1].column);
  const known = flat.definitions.length;
  const weights = rows.flatMap((row, a) =>
    columns.map((column, b) => {
      if (differ && pair[0].lowest + a === pair[1].lowest + b) return constant(0);
      const operands = [...row.terms.keys(), ...column.terms.keys()];
      return flat.define(`pair ${operands}`, 'implied', (own) => new PairValue(own, operands));
    }),
  );
  if (flat.definitions.length === known) return weights;
  const [ofRows, ofColumns] = [rows, columns].map((binaries) => binaries.map((binary) => new Total().add(binary, -1)));
  weights.forEach((weight, place) => {
    ofRows[Math.floor(place / columns.length)].add(weight);
    ofColumns[place % columns.length].add(weight);
  });
  for (const total of [...ofRows, ...ofColumns]) flat.require(total, 0, 0);
  flat.markRivals(weights);
  return weights;
}

/** The formula that has these values, row by row. */
export function tabulatedInPair(flat: Flat, pair: Pair, values: Float64Array): Linear {
  if (values.every((value) => value === values[0])) return constant(values[0]);
  return weightsOf(flat, pair).reduce((total: Total, weight, place) => total.add(weight, values[place]), new Total());
}
