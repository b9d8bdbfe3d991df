/** Labels and numbers as a result holds them. */
import type { Labelled } from '../model/index';

export const label = ({ name, cell, format }: Labelled): Labelled => ({ name, cell, ...(format && { format }) });

/** Without the last digits that rounding added to a whole number, and never −0. */
export function tidy(value: number): number {
  const whole = Math.round(value);
  return Math.abs(value - whole) <= 1e-14 * Math.abs(whole) ? whole + 0 : value;
}

export const orNull = (value: number): number | null => (Number.isFinite(value) ? tidy(value) : null);
