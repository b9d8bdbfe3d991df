/** A smooth function of one column. No rows hold it exactly, so it stays a tie. */
import { intervals as I, isPower, powerCurve, type Curve } from '../../model/parametric';
import type { Flat } from '../flat';
import { constant, isConstant, single, times, type Linear } from '../linear';
import type { Ranges } from '../ranges';
import { Push, reversed, type Definition, type FormWriter } from '../rewritten';
import { CROSSING, MOST_SCALED_EXPONENT, MOST_VALUES } from '../tolerances';
import { columnOf, exactColumn, LARGEST_RESULT, magnitudeOf, moderated } from './sum';
import { tabulated } from './table';

export class CurveColumn implements Definition {
  readonly operands: number[];

  constructor(
    readonly column: number,
    readonly operand: number,
    readonly curve: Curve,
  ) {
    this.operands = [operand];
  }

  value(x: ArrayLike<number>): number {
    return this.curve.value(x[this.operand]);
  }

  propagate(ranges: Ranges): void {
    const { column, operand, curve } = this;
    ranges.narrow(operand, curve.domain);
    if (ranges.empty) return;
    ranges.narrow(column, curve.values(ranges.of(operand)));
    if (!curve.operands || ranges.empty) return;
    // Where the curve is flat, rounding in its value would move the operand far.
    const [low, high] = ranges.of(column);
    const wider = [low - CROSSING * Math.abs(low), high + CROSSING * Math.abs(high)] as const;
    ranges.narrow(operand, curve.operands(wider, ranges.of(operand)));
  }

  write(push: Push, form: FormWriter): void {
    const { column, operand, curve } = this;
    const range = form.ranges.of(operand);
    const [low, high] =
      Number.isFinite(form.ranges.width(column)) || curve.bend(range) === undefined
        ? curve.slopes(range)
        : I.EVERYTHING;
    form.tie({ kind: 'curve', column, operand, curve, push });
    form.push(single(operand), low >= 0 ? push : high <= 0 ? reversed(push) : Push.Both);
  }
}

function curveOfColumn(flat: Flat, curve: Curve, operand: number): Linear {
  const whole = isPower(curve) && curve.exponent > 0 && Number.isInteger(curve.exponent) && flat.ranges.whole[operand];
  const key = `curve ${curve.name} ${operand}`;
  return flat.define(key, whole ? 'implied' : 'continuous', (column) => new CurveColumn(column, operand, curve));
}

/** The operand is required to lie in the curve's domain. */
export function applyCurve(flat: Flat, curve: Curve, operand: Linear): Linear {
  if (isPower(curve)) return power(flat, operand, curve.exponent);
  flat.require(operand, ...curve.domain);
  return isConstant(operand)
    ? constant(curve.value(operand.constant))
    : curveOfColumn(flat, curve, exactColumn(flat, operand));
}

/** Factors are taken out, so that all multiples of a base share one curve. */
export function power(flat: Flat, base: Linear, exponent: number): Linear {
  if (exponent === 1) return base;
  if (isConstant(base) || exponent === 0) return constant(base.constant ** exponent);
  const curve = powerCurve(exponent);
  flat.require(base, ...curve.domain);
  const isSteep = Math.abs(exponent) > MOST_SCALED_EXPONENT;
  const { column, scale } = isSteep ? { column: exactColumn(flat, base), scale: 1 } : columnOf(flat, base);
  if (scale < 0 && !Number.isInteger(exponent)) {
    return times(curveOfColumn(flat, curve, exactColumn(flat, single(column, -1))), (-scale) ** exponent);
  }
  if (exponent > 0 && flat.ranges.isBinary(column)) return single(column, scale ** exponent);
  const table = { column, lowest: flat.ranges.lower[column], size: flat.ranges.width(column) + 1 };
  if (exponent < 0 && flat.ranges.whole[column] && table.size <= MOST_VALUES) {
    const values = Array.from({ length: table.size }, (_, k) => (scale * (table.lowest + k)) ** exponent);
    flat.require(
      tabulated(
        flat,
        table,
        values.map((value) => Number(!Number.isFinite(value))),
      ),
      0,
      0,
    );
    return tabulated(
      flat,
      table,
      values.map((value) => (Number.isFinite(value) ? value : 0)),
    );
  }
  if (exponent > 1 && magnitudeOf(flat, column) ** exponent > LARGEST_RESULT) {
    const small = moderated(flat, column);
    return times(curveOfColumn(flat, curve, small.column), (scale * small.scale) ** exponent);
  }
  const inner = flat.definitionOf(column);
  const merges = inner instanceof CurveColumn && isPower(inner.curve) && flat.ranges.lower[inner.operand] >= 0;
  const raised = merges
    ? power(flat, single(inner.operand), inner.curve.exponent * exponent)
    : curveOfColumn(flat, curve, column);
  return times(raised, scale ** exponent);
}
