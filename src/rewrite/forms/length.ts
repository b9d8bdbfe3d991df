/**
 * The root of a sum of squares, as distances and standard deviations are. It is convex although the root is not. Each
 * part gets a cone of its own, whose tangents close in much faster than those of the whole (Vielma and others, Extended
 * formulations in mixed integer conic quadratic programming, 2017).
 */
import type { Flat } from '../flat';
import { constant, isConstant, minus, single, times, Total, valueAt, type Linear } from '../linear';
import { propagateRow } from '../propagation';
import type { Ranges } from '../ranges';
import { Push, rowOf, type Definition, type FormWriter, type Row } from '../rewritten';
import { power } from './curve';
import { absolute } from './maximum';
import { completeSquares } from './squares';
import { keyOf, shortened } from './sum';

class Length implements Definition {
  readonly operands: number[];
  private readonly rows: Row[];

  /** `root` is the same number as a plain curve, which holds it where it is pushed up. */
  constructor(
    readonly column: number,
    private readonly parts: readonly Linear[],
    private readonly root: Linear,
  ) {
    this.operands = [root, ...parts].flatMap(({ terms }) => [...terms.keys()]);
    const sides = parts.flatMap((part) => [part, times(part, -1)]);
    this.rows = sides.map((side) => rowOf(minus(single(column), side), 0, Infinity));
    this.rows.push(rowOf(minus(single(column), root), 0, 0));
  }

  value(x: ArrayLike<number>): number {
    return Math.hypot(...this.parts.map((part) => valueAt(part, x)));
  }

  propagate(ranges: Ranges): void {
    const ends = this.parts.map((part) => ranges.ofLinear(part));
    const nearest = ends.map(([low, high]) => Math.max(0, low, -high));
    ranges.narrow(this.column, [
      Math.hypot(...nearest),
      Math.hypot(...ends.map(([low, high]) => Math.max(-low, high))),
    ]);
    for (const row of this.rows) propagateRow(row, ranges);
  }

  write(push: Push, form: FormWriter): void {
    const { column: length, parts, root } = this;
    if (push & Push.Up) {
      form.row(minus(single(length), root), -Infinity, 0);
      form.push(root, Push.Up);
    }
    if (!(push & Push.Down)) return;
    const shares = new Total().addColumn(length, -1);
    for (const part of parts) {
      const share = form.column(0, Infinity);
      const [low, high] = form.ranges.ofLinear(part);
      shares.addColumn(share, 1);
      form.tie({ kind: 'cone', length, share, part });
      form.push(part, low >= 0 ? Push.Down : high <= 0 ? Push.Up : Push.Both);
    }
    form.row(shares, -Infinity, 0);
  }
}

export function squareRoot(flat: Flat, operand: Linear): Linear {
  const completed = completeSquares(flat, operand);
  if (!completed?.squares.length || !isConstant(completed.rest) || completed.rest.constant < 0) {
    return power(flat, operand, 0.5);
  }
  const { squares, rest } = completed;
  const parts = squares.map(({ weight, base }) => times(shortened(flat, base), Math.sqrt(weight)));
  if (rest.constant > 0) parts.push(constant(Math.sqrt(rest.constant)));
  if (parts.length === 1) return absolute(flat, parts[0]);
  // A sum of squares is never negative, and to require that would push on its terms for nothing.
  const required = flat.requirements.length;
  const root = power(flat, operand, 0.5);
  flat.requirements.length = required;
  return flat.define(`length ${keyOf(operand)}`, 'continuous', (column) => new Length(column, parts, root));
}
