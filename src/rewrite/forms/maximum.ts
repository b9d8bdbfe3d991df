/**
 * MAX, MIN and ABS, and with them OR and AND. Pushed down, a maximum is a row for each part. Pushed up, binaries say which
 * part it equals. Parts that have two values need none: a weight picks among those that are at their higher one, as in
 * the p-median problem.
 */
import type { Flat } from '../flat';
import { isConstant, minus, not, plus, shifted, single, times, Total, valueAt, type Linear } from '../linear';
import { propagateRow } from '../propagation';
import type { Ranges } from '../ranges';
import { Push, rowOf, type Definition, type FormWriter, type Row } from '../rewritten';
import { keyOf } from './sum';

const isWhole = ({ constant, terms }: Linear, { whole }: Ranges): boolean =>
  Number.isInteger(constant) && [...terms].every(([column, factor]) => whole[column] && Number.isInteger(factor));

/** Without those that are never above another. */
function contenders(parts: readonly Linear[], ranges: Ranges): readonly Linear[] {
  const ends = parts.map((part) => ranges.ofLinear(part));
  const surest = ends.reduce((best, [low], k) => (low > ends[best][0] ? k : best), 0);
  const left = parts.filter((_, k) => k === surest || !(ends[k][1] <= ends[surest][0]));
  if (left.length !== 2) return left;
  const [low, high] = ranges.ofLinear(minus(left[0], left[1]));
  return low >= 0 ? [left[0]] : high <= 0 ? [left[1]] : left;
}

class Maximum implements Definition {
  readonly operands: number[];
  private readonly rows: Row[];
  /** Two parts that are mirror images meet at this value, which the maximum is never below. */
  private readonly floor: number;

  /** Where `low` is given, each part is either that or one more. */
  constructor(
    readonly column: number,
    private readonly parts: readonly Linear[],
    private readonly low?: number,
  ) {
    this.operands = [...new Set(parts.flatMap(({ terms }) => [...terms.keys()]))];
    this.rows = parts.map((part) => rowOf(minus(single(column), part), 0, Infinity));
    const sum = new Total().add(parts[0]).add(parts[1]);
    this.floor = low ?? (isConstant(sum) ? sum.constant / 2 : -Infinity);
  }

  value(x: ArrayLike<number>): number {
    return this.parts.reduce((most, part) => Math.max(most, valueAt(part, x)), -Infinity);
  }

  propagate(ranges: Ranges): void {
    let [least, most] = [this.floor, -Infinity];
    for (const part of this.parts) {
      const [low, high] = ranges.ofLinear(part);
      [least, most] = [Math.max(least, low), Math.max(most, high)];
    }
    ranges.narrow(this.column, [least, Math.min(most, (this.low ?? Infinity) + 1)]);
    for (const row of this.rows) propagateRow(row, ranges);
  }

  write(push: Push, form: FormWriter): void {
    const parts = contenders(this.parts, form.ranges);
    for (const part of parts) {
      if (parts.length <= 2 || push & Push.Down)
        form.row(minus(single(this.column), part), 0, parts.length > 1 ? Infinity : 0);
      form.push(part, push);
    }
    if (parts.length === 1 || !(push & Push.Up)) return;
    const { column, low } = this;
    const hasTwoValues = ({ terms }: Linear): boolean =>
      terms.size <= 1 && [...terms.keys()].every((j) => form.ranges.isBinary(j));
    if (low !== undefined) {
      const risen = parts.reduce((sum: Total, part) => sum.add(shifted(part, -low)), new Total());
      form.row(risen.addColumn(column, -1), -low, Infinity);
    } else if (parts.every(hasTwoValues)) this.holdByWeights(parts, form);
    else this.holdByBinaries(parts, form);
  }

  private holdByWeights(parts: readonly Linear[], form: FormWriter): void {
    const ends = parts.map((part) => form.ranges.ofLinear(part));
    const least = ends.reduce((most, [low]) => Math.max(most, low), -Infinity);
    const [weights, rise] = [new Total(), new Total().addColumn(this.column, -1)];
    parts.forEach(({ terms }, k) => {
      for (const [binary, factor] of ends[k][1] > least ? terms : []) {
        const weight = form.column(0, 1);
        form.row(minus(single(weight), factor > 0 ? single(binary) : not(single(binary))), -Infinity, 0);
        weights.addColumn(weight, 1);
        rise.addColumn(weight, ends[k][1] - least);
      }
    });
    form.row(weights, -Infinity, 1);
    form.row(rise, -least, Infinity);
  }

  private holdByBinaries(parts: readonly Linear[], form: FormWriter): void {
    const excesses = parts.map((part) => minus(single(this.column), part));
    if (parts.length === 2) {
      const when = form.binary();
      return excesses.forEach((excess, k) => form.tie({ kind: 'implication', when, is: k ? 0 : 1, excess }));
    }
    const [count, most] = [new Total(), new Total().addColumn(this.column, -1)];
    excesses.forEach((excess, k) => {
      const when = form.binary();
      form.tie({ kind: 'implication', when, is: 1, excess });
      count.addColumn(when, 1);
      most.addColumn(when, form.ranges.ofLinear(parts[k])[1]);
    });
    form.row(count, 1, 1);
    if ([...most.terms.values()].every(Number.isFinite)) form.row(most, 0, Infinity);
  }
}

const leadingOf = ({ terms }: Linear): number =>
  [...terms].reduce((first, term) => (term[0] < first[0] ? term : first))[1];

/** A maximum that bends where an earlier one does is written in terms of that, so that their pushes can cancel. */
function onHinge(flat: Flat, parts: readonly Linear[], define: () => Linear): Linear {
  const gap = minus(parts[0], parts[1]);
  const key = keyOf(times(gap, 1 / leadingOf(gap)));
  const first = flat.hinges.get(key);
  if (!first) return flat.hinges.set(key, { value: define(), parts }).get(key)!.value;
  const ratio = leadingOf(gap) / leadingOf(minus(first.parts[0], first.parts[1]));
  return plus(parts[1], minus(first.value, first.parts[ratio > 0 ? 1 : 0]), Math.abs(ratio));
}

/** `yes` where `excess` is positive and otherwise `no`, if the two meet where it is zero. */
export function joined(flat: Flat, excess: Linear, yes: Linear, no: Linear): Linear | undefined {
  const gap = minus(yes, no);
  if (isConstant(excess) || gap.terms.size !== excess.terms.size) return undefined;
  if (keyOf(times(gap, 1 / leadingOf(gap))) !== keyOf(times(excess, 1 / leadingOf(excess)))) return undefined;
  return (leadingOf(gap) / leadingOf(excess) > 0 ? maximum : minimum)(flat, [yes, no]);
}

function greatest(flat: Flat, given: readonly Linear[], low?: number): Linear {
  const parts = contenders(given, flat.ranges);
  if (parts.length === 1) return parts[0];
  const kind = parts.every((part) => isWhole(part, flat.ranges)) ? 'implied' : 'continuous';
  const define = (): Linear =>
    flat.define(`max ${parts.map(keyOf).sort()}`, kind, (column) => new Maximum(column, parts, low));
  return parts.length === 2 && low === undefined ? onHinge(flat, parts, define) : define();
}

export const maximum = (flat: Flat, parts: readonly Linear[], areTruths = false): Linear =>
  greatest(flat, parts, areTruths ? 0 : undefined);

export const minimum = (flat: Flat, parts: readonly Linear[], areTruths = false): Linear =>
  times(
    greatest(
      flat,
      parts.map((part) => times(part, -1)),
      areTruths ? -1 : undefined,
    ),
    -1,
  );

export const absolute = (flat: Flat, a: Linear): Linear => maximum(flat, [a, times(a, -1)]);
