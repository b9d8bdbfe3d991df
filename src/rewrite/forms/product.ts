/**
 * Products. One with a binary is exact between its envelopes, and a whole factor with bounds is written in binary
 * digits to become a sum of such.
 */
import { isPower } from '../../model/parametric';
import type { Flat } from '../flat';
import { single, times, Total, withoutConstant, type Linear } from '../linear';
import type { Ranges } from '../ranges';
import type { Definition, FormWriter, Push } from '../rewritten';
import { MOST_PAIRS } from '../tolerances';
import { CurveColumn, power } from './curve';
import { tieProduct } from './digits';
import { EndStep } from './end-step';
import { pushOnFactor, quotient, narrowFactors } from './quotient';
import { Step } from './step';
import { columnOf, keyOf, LARGEST_RESULT, magnitudeOf, moderated, shortened } from './sum';
import { TableValue } from './table';

/** A side with more terms than this gets a column in place of one product for each. */
const SHORT_SIDE = 8;

export class ProductColumn implements Definition {
  constructor(
    readonly column: number,
    readonly operands: readonly [number, number],
  ) {}

  value(x: ArrayLike<number>): number {
    return x[this.operands[0]] * x[this.operands[1]];
  }

  propagate(ranges: Ranges): void {
    narrowFactors(ranges, this.column, ...this.operands);
  }

  write(push: Push, form: FormWriter): void {
    const [first, second] = this.operands;
    tieProduct(form, this.column, this.operands, push);
    form.push(single(first), pushOnFactor(push, form.ranges.of(second)));
    form.push(single(second), pushOnFactor(push, form.ranges.of(first)));
  }
}

function asPower(flat: Flat, column: number): { base: number; exponent: number } {
  const definition = flat.definitionOf(column);
  return definition instanceof CurveColumn && isPower(definition.curve)
    ? { base: definition.operand, exponent: definition.curve.exponent }
    : { base: column, exponent: 1 };
}

function productOfColumns(flat: Flat, a: number, b: number): Linear {
  const { ranges } = flat;
  const [left, right] = [flat.definitionOf(a), flat.definitionOf(b)];
  if (left instanceof Step && right instanceof Step && left.operand === right.operand) {
    return single(left.implies(right) ? a : b);
  }
  for (const [own, other] of [
    [left, b],
    [right, a],
  ] as const) {
    const value = own instanceof TableValue ? own.valueThere(flat, other) : undefined;
    if (own && value !== undefined) return times(single(own.column), value);
  }
  const [p, q] = [asPower(flat, a), asPower(flat, b)];
  if (p.base === q.base) return power(flat, single(p.base), p.exponent + q.exponent);
  // x / u bounds x by multiples of u, which x times the reciprocal of u would not.
  if (p.exponent === -1 && !ranges.whole[b]) return quotient(flat, single(b), single(p.base));
  if (q.exponent === -1 && !ranges.whole[a]) return quotient(flat, single(a), single(q.base));
  const [smaller, larger] = [a, b].sort((i, j) => magnitudeOf(flat, i) - magnitudeOf(flat, j));
  if (magnitudeOf(flat, a) * magnitudeOf(flat, b) > LARGEST_RESULT && !ranges.isBinary(smaller)) {
    const { column, scale } = moderated(flat, larger);
    return times(productOfColumns(flat, smaller, column), scale);
  }
  const operands = [Math.min(a, b), Math.max(a, b)] as const;
  const kind = ranges.whole[a] && ranges.whole[b] ? 'implied' : 'continuous';
  return flat.define(`product ${operands}`, kind, (column) => new ProductColumn(column, operands));
}

function timesColumn(flat: Flat, column: number, sum: Linear): Linear {
  const step = EndStep.of(flat, column);
  if (!step) return timesSum(flat, column, sum);
  const [total, rest] = [new Total(), new Total()];
  for (const [other, factor] of sum.terms) {
    const exact = step.times(other);
    if (exact) total.add(exact, factor);
    else rest.addColumn(other, factor);
  }
  return rest.terms.size === 0 ? total : total.add(timesSum(flat, column, rest));
}

/** A sum stays whole as a factor, unless its own columns make exact or simpler products. */
function timesSum(flat: Flat, column: number, sum: Linear): Linear {
  const { ranges } = flat;
  const columns = [...sum.terms.keys()];
  const own = flat.definitionOf(column);
  const simplifies = (other: number): boolean => {
    const its = flat.definitionOf(other);
    return other === column || (own instanceof Step && its instanceof Step && own.operand === its.operand);
  };
  const allWhole = columns.length <= MOST_PAIRS && columns.every((other) => ranges.whole[other]);
  if ((allWhole && !ranges.isBinary(column)) || (columns.length <= SHORT_SIDE && columns.some(simplifies))) {
    const total = new Total();
    for (const [other, factor] of sum.terms) total.add(productOfColumns(flat, column, other), factor);
    return total;
  }
  const { column: other, scale } = columnOf(flat, sum);
  return times(productOfColumns(flat, column, other), scale);
}

export function product(flat: Flat, a: Linear, b: Linear): Linear {
  if (a.terms.size > b.terms.size) return product(flat, b, a);
  if (a.terms.size === 0) return times(b, a.constant);
  if (a.terms.size === b.terms.size && keyOf(a) === keyOf(b)) return power(flat, a, 2);
  const total = new Total().add(b, a.constant).add(withoutConstant(a), b.constant);
  const binaries = [...a.terms.keys()].every((column) => flat.ranges.isBinary(column));
  for (const [column, factor] of (a.terms.size > SHORT_SIDE && !binaries ? shortened(flat, a) : a).terms) {
    total.add(timesColumn(flat, column, withoutConstant(b)), factor);
  }
  return total;
}

/** `yes` where the truth is 1, and `no` where it is 0. */
export function select(flat: Flat, truth: Linear, yes: Linear, no: Linear): Linear {
  const total = new Total().add(no);
  const difference = new Total().add(yes).add(no, -1);
  total.add(difference, truth.constant).add(withoutConstant(truth), difference.constant);
  if (difference.terms.size === 0) return total;
  for (const [column, factor] of truth.terms) total.add(timesColumn(flat, column, withoutConstant(difference)), factor);
  return total;
}
