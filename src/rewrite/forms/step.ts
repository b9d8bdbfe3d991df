/** Comparisons. Each is made of binaries that say whether a column has passed a threshold. */
import type { Flat } from '../flat';
import { constant, isConstant, minus, not, shifted, single, times, type Linear } from '../linear';
import type { Ranges } from '../ranges';
import { Push, type Definition, type FormWriter, type Implication } from '../rewritten';
import { EDGE, NEARLY_WHOLE, RELATIVE_EDGE, SHARED_DIGITS, SUM_NOISE, WIDEST_ROUNDING } from '../tolerances';
import { scaledOf } from './sum';

/** How far from an open edge the search stays, for a number of that width and size. */
export const marginOf = (width: number, size: number): number =>
  Math.max(EDGE * Math.min(1, width || 1), RELATIVE_EDGE * Math.abs(size));

/** 1 where the operand is above the threshold or, unless `strict`, on it. */
export class Step implements Definition {
  readonly operands: number[];

  constructor(
    readonly column: number,
    readonly operand: number,
    readonly threshold: number,
    readonly strict: boolean,
  ) {
    this.operands = [operand];
  }

  passes(value: number): boolean {
    const on = Math.abs(value - this.threshold) <= SUM_NOISE * Math.abs(this.threshold);
    return on ? !this.strict : value > this.threshold;
  }

  /** Whether this one's being 1 means that the other is. */
  implies(other: Step): boolean {
    return this.threshold === other.threshold ? this.strict || !other.strict : this.threshold > other.threshold;
  }

  value(x: ArrayLike<number>): number {
    return Number(this.passes(x[this.operand]));
  }

  propagate(ranges: Ranges): void {
    const { column, operand, threshold } = this;
    ranges.narrow(column, [Number(this.passes(ranges.lower[operand])), Number(this.passes(ranges.upper[operand]))]);
    if (ranges.lower[column] === 1) ranges.narrow(operand, [threshold, Infinity]);
    if (ranges.upper[column] === 0) ranges.narrow(operand, [-Infinity, threshold - (ranges.whole[operand] ? 1 : 0)]);
  }

  write(push: Push, form: FormWriter): void {
    const { column: when, operand, threshold, strict } = this;
    const whole = form.ranges.whole[operand];
    const margin = marginOf(form.ranges.width(operand), threshold);
    const edge = (open: boolean): Implication['edge'] => (whole ? undefined : { margin, open });
    const above = shifted(single(operand), -threshold);
    if (push & Push.Down) {
      form.tie({ kind: 'implication', when, is: 0, excess: shifted(above, whole ? 1 : 0), edge: edge(!strict) });
    }
    if (push & Push.Up) {
      form.tie({ kind: 'implication', when, is: 1, excess: times(above, -1), edge: edge(strict) });
    }
    form.push(single(operand), push);
  }
}

/** 1 where the number is above zero or, unless `strict`, is zero. */
export function isPositive(flat: Flat, linear: Linear, strict: boolean): Linear {
  if (isConstant(linear)) return constant(Number(strict ? linear.constant > 0 : linear.constant >= 0));
  const { column, scale, offset } = scaledOf(flat, linear);
  if (scale < 0) return not(isPositive(flat, shifted(single(column, -scale), -offset), !strict));
  let threshold = -offset / scale + 0;
  if (flat.ranges.whole[column]) {
    const near = Math.min(NEARLY_WHOLE * (1 + Math.abs(threshold)), WIDEST_ROUNDING);
    threshold = strict ? Math.floor(threshold + near) + 1 : Math.ceil(threshold - near) + 0;
    strict = false;
  }
  const trial = new Step(-1, column, threshold, strict);
  const [lower, upper] = flat.ranges.of(column);
  if (trial.passes(lower) === trial.passes(upper)) return constant(Number(trial.passes(lower)));
  if (flat.ranges.whole[column] && upper - lower === 1) return shifted(single(column), -lower);
  const key = `step ${column} ${threshold.toPrecision(SHARED_DIGITS)} ${strict}`;
  return flat.define(key, 'integer', (own) => new Step(own, column, threshold, strict));
}

export const isZero = (flat: Flat, linear: Linear): Linear =>
  minus(isPositive(flat, linear, false), isPositive(flat, linear, true));

export const sign = (flat: Flat, linear: Linear): Linear =>
  minus(isPositive(flat, linear, true), not(isPositive(flat, linear, false)));

/** A column passes its thresholds in their order. */
export function orderSteps(steps: readonly Step[], form: FormWriter): void {
  const sorted = [...steps].sort((a, b) => a.operand - b.operand || (a.implies(b) ? 1 : -1));
  sorted.forEach((step, k) => {
    const next = sorted[k + 1];
    if (next?.operand === step.operand) form.row(minus(single(step.column), single(next.column)), 0, Infinity);
  });
}
