/** The limits of an input, and the check that its start lies between them. */
import { Fault } from '../../formula/fault';
import type { Input } from '../model';
import { LIMIT_ROUNDING } from '../tolerances';
import { cellsAt, type Place } from './notes';

export interface Limit {
  readonly value: number;
  /** Absent for a limit given in the call. */
  readonly place?: Place;
}

export interface Limits {
  lower?: Limit;
  upper?: Limit;
}

/** What the model's own constraints say of an input. */
export interface Implied extends Limits {
  mark?: 'int' | 'bin';
}

const figure = (value: number): string => String(Number(value.toPrecision(13)));
const stated = ({ value, place }: Limit): string => `${figure(value)}${place?.cell ? ` (${place.cell})` : ''}`;

export function checkLimits(
  place: Place,
  start: number,
  { lower, upper }: Limits,
  anyStart = false,
): Pick<Input, 'start' | 'lower' | 'upper'> {
  if (lower && upper && lower.value > upper.value) {
    throw new Fault(
      'crossed-limits',
      `The input ${place.text} has a lowest value of ${stated(lower)}, above its highest value of ${stated(upper)}. Swap or correct the limits.`,
      cellsAt(place, lower.place ?? place, upper.place ?? place),
    );
  }
  const range = { start, lower: lower?.value ?? -Infinity, upper: upper?.value ?? Infinity };
  const passed = start < range.lower ? lower : start > range.upper ? upper : undefined;
  if (!passed || anyStart) return range;
  if (Math.abs(start - passed.value) <= LIMIT_ROUNDING * Math.abs(start)) {
    return { start, lower: Math.min(range.lower, start), upper: Math.max(range.upper, start) };
  }
  throw new Fault(
    'start-outside-limits',
    `The input ${place.text} is ${figure(start)}, ${passed === lower ? 'below its lowest' : 'above its highest'} value of ${stated(passed)}. Change its value or widen its limits.`,
    cellsAt(place, passed.place ?? place),
  );
}
