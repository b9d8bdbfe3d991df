/** Rounding down: a whole column k with k ≤ operand < k + 1. */
import { Op, operate } from '../../model/parametric';
import type { Flat } from '../flat';
import { constant, isConstant, minus, shifted, single, times, valueAt, type Linear } from '../linear';
import { propagateRow } from '../propagation';
import type { Ranges } from '../ranges';
import { Push, rowOf, type Definition, type FormWriter, type Row } from '../rewritten';
import { NEARLY_WHOLE } from '../tolerances';
import { marginOf } from './step';
import { keyOf, unitOf } from './sum';

const down = (value: number): number => (Number.isFinite(value) ? operate(Op.Floor, value, 0, 0) : value);

class Floor implements Definition {
  readonly operands: number[];
  private readonly rest: Linear;
  private readonly row: Row;

  constructor(
    readonly column: number,
    private readonly operand: Linear,
  ) {
    this.operands = [...operand.terms.keys()];
    this.rest = minus(operand, single(column));
    this.row = rowOf(this.rest, 0, 1);
  }

  value(x: ArrayLike<number>): number {
    return down(valueAt(this.operand, x));
  }

  propagate(ranges: Ranges): void {
    const [low, high] = ranges.ofLinear(this.operand);
    ranges.narrow(this.column, [down(low), down(high)]);
    propagateRow(this.row, ranges);
  }

  write(push: Push, form: FormWriter): void {
    const { rest, operand } = this;
    const margin = marginOf(1, operand.constant);
    const unit = unitOf(rest, form.ranges);
    if (push & Push.Up)
      form.tie({ kind: 'implication', is: 1, excess: times(rest, -1), edge: { margin, open: false } });
    if (push & Push.Down && unit) {
      // The rest moves in steps of the unit, so its last value below 1 is known.
      const most = rest.constant + unit * (Math.ceil((1 - rest.constant) / unit - NEARLY_WHOLE) - 1);
      form.row(rest, -Infinity, most);
    } else if (push & Push.Down) {
      form.tie({ kind: 'implication', is: 1, excess: shifted(rest, -1), edge: { margin, open: true } });
    }
    form.push(operand, push);
  }
}

export function floor(flat: Flat, operand: Linear): Linear {
  const [low, high] = flat.ranges.ofLinear(operand);
  if (isConstant(operand) || down(low) === down(high)) return constant(down(low));
  if (Number.isInteger(unitOf(operand, flat.ranges))) return { ...operand, constant: down(operand.constant) };
  return flat.define(`floor ${keyOf(operand)}`, 'integer', (column) => new Floor(column, operand));
}
