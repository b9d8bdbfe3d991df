/** w = a / b, held as w · b = a. A limit on w then multiplies out by itself, once the sign of b is known. */
import { intervals as I, type Interval } from '../../model/parametric';
import type { Flat } from '../flat';
import { constant, isConstant, plus, single, times, type Linear } from '../linear';
import type { Ranges } from '../ranges';
import { Push, reversed, type Definition, type FormWriter } from '../rewritten';
import { power } from './curve';
import { tieProduct } from './digits';
import { isZero } from './step';
import { columnOf } from './sum';

/** How a factor is pushed when the product is, given the range of the other factor. */
export const pushOnFactor = (push: Push, [low, high]: Interval): Push =>
  low >= 0 ? push : high <= 0 ? reversed(push) : Push.Both;

/** Narrows all three columns of product = a · b. */
export function narrowFactors(ranges: Ranges, product: number, a: number, b: number): void {
  ranges.narrow(product, I.multiply(ranges.of(a), ranges.of(b)));
  const whole = ranges.of(product);
  const divide = (own: number, other: Interval): void => {
    // Zero times anything is zero.
    if (!(I.holdsZero(other) && I.holdsZero(whole))) ranges.narrow(own, divided(whole, other));
  };
  divide(a, ranges.of(b));
  divide(b, ranges.of(a));
}

function divided(a: Interval, b: Interval): Interval {
  if (b[0] === b[1] && b[0] !== 0) return I.monotone(a, (end) => end / b[0]);
  const inverse = I.reciprocal(b);
  return I.isEmpty(inverse) ? inverse : I.multiply(a, inverse);
}

class Quotient implements Definition {
  constructor(
    readonly column: number,
    readonly operands: readonly [dividend: number, divisor: number],
  ) {}

  value(x: ArrayLike<number>): number {
    return x[this.operands[0]] / x[this.operands[1]];
  }

  propagate(ranges: Ranges): void {
    const [dividend, divisor] = this.operands;
    const [low, high] = ranges.of(divisor);
    if (ranges.whole[divisor]) ranges.narrow(divisor, [low === 0 ? 1 : low, high === 0 ? -1 : high]);
    ranges.narrow(this.column, divided(ranges.of(dividend), ranges.of(divisor)));
    const largest = I.absolute(ranges.of(dividend))[1];
    if (ranges.whole[divisor]) ranges.narrow(this.column, [-largest, largest]);
    if (!ranges.empty) narrowFactors(ranges, dividend, this.column, divisor);
  }

  write(push: Push, form: FormWriter): void {
    const [dividend, divisor] = this.operands;
    const onDividend = pushOnFactor(push, form.ranges.of(divisor));
    const onDivisor =
      onDividend === Push.Both ? Push.Both : pushOnFactor(reversed(onDividend), form.ranges.of(this.column));
    tieProduct(form, dividend, [this.column, divisor], reversed(onDividend));
    form.push(single(dividend), onDividend);
    form.push(single(divisor), onDivisor);
  }
}

export function quotient(flat: Flat, a: Linear, b: Linear): Linear {
  if (isConstant(b)) return times(a, 1 / b.constant);
  const divisor = columnOf(flat, b);
  const [low, high] = flat.ranges.of(divisor.column);
  // A range cannot leave out a zero in its middle.
  if (flat.ranges.whole[divisor.column] && low < 0 && high > 0)
    flat.require(isZero(flat, single(divisor.column)), 0, 0);
  if (isConstant(a)) return times(power(flat, b, -1), a.constant);
  const [[first, factor]] = b.terms;
  const multiple = (a.terms.get(first) ?? 0) / factor;
  const rest = plus(a, b, -multiple);
  if (isConstant(rest)) return plus(constant(multiple), power(flat, b, -1), rest.constant);
  const dividend = columnOf(flat, a);
  const operands = [dividend.column, divisor.column] as const;
  const ratio = flat.define(`quotient ${operands}`, 'continuous', (column) => new Quotient(column, operands));
  return times(ratio, dividend.scale / divisor.scale);
}
