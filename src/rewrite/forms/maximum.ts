/** MAX, MIN and ABS. Pushed down, a maximum is two rows. Pushed up, a binary says which operand it equals. */
import type { Flat } from '../flat';
import { minus, single, times, valueAt, type Linear } from '../linear';
import { propagateRow } from '../propagation';
import type { Ranges } from '../ranges';
import { Push, rowOf, type Definition, type FormWriter, type Row } from '../rewritten';
import { keyOf } from './sum';

const isWhole = ({ constant, terms }: Linear, { whole }: Ranges): boolean =>
  Number.isInteger(constant) && [...terms].every(([column, factor]) => whole[column] && Number.isInteger(factor));

class Maximum implements Definition {
  readonly operands: number[];
  private readonly rows: Row[];

  constructor(
    readonly column: number,
    private readonly parts: readonly [Linear, Linear],
  ) {
    this.operands = [...new Set(parts.flatMap(({ terms }) => [...terms.keys()]))];
    this.rows = parts.map((part) => rowOf(minus(single(column), part), 0, Infinity));
  }

  value(x: ArrayLike<number>): number {
    return Math.max(valueAt(this.parts[0], x), valueAt(this.parts[1], x));
  }

  propagate(ranges: Ranges): void {
    const [a, b] = this.parts.map((part) => ranges.ofLinear(part));
    const least = Math.max(a[0], b[0]);
    const opposite = [...this.parts[0].terms].every(([j, factor]) => this.parts[1].terms.get(j) === -factor);
    const middle = (this.parts[0].constant + this.parts[1].constant) / 2;
    const symmetric = opposite && this.parts[0].terms.size === this.parts[1].terms.size;
    ranges.narrow(this.column, [symmetric ? Math.max(least, middle) : least, Math.max(a[1], b[1])]);
    for (const row of this.rows) propagateRow(row, ranges);
  }

  write(push: Push, form: FormWriter): void {
    const [low, high] = form.ranges.ofLinear(minus(...this.parts));
    const parts = low >= 0 ? [this.parts[0]] : high <= 0 ? [this.parts[1]] : this.parts;
    const when = push & Push.Up && parts.length > 1 ? form.binary() : undefined;
    parts.forEach((part, k) => {
      const excess = minus(single(this.column), part);
      form.row(excess, 0, parts.length > 1 ? Infinity : 0);
      if (when !== undefined) form.tie({ kind: 'implication', when, is: k ? 0 : 1, excess });
      form.push(part, push);
    });
  }
}

export function maximum(flat: Flat, a: Linear, b: Linear): Linear {
  const [low, high] = flat.ranges.ofLinear(minus(a, b));
  if (low >= 0 || high <= 0) return low >= 0 ? a : b;
  const kind = isWhole(a, flat.ranges) && isWhole(b, flat.ranges) ? 'implied' : 'continuous';
  return flat.define(`max ${[keyOf(a), keyOf(b)].sort()}`, kind, (column) => new Maximum(column, [a, b]));
}

export const minimum = (flat: Flat, a: Linear, b: Linear): Linear =>
  times(maximum(flat, times(a, -1), times(b, -1)), -1);

export const absolute = (flat: Flat, a: Linear): Linear => maximum(flat, a, times(a, -1));
