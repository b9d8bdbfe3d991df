/** Spends and gains, which are sums and differences of the solver's numbers. */
import { AMOUNT_DIGITS, SAME_AMOUNT, WITHIN_BUDGET } from './tolerances';

/** Without the digits that rounding added, and never −0. */
export const asAmount = (value: number): number => Number(value.toPrecision(AMOUNT_DIGITS)) + 0;

/** a − b, to the digits that the larger of the two has. */
export function difference(a: number, b: number): number {
  const size = Math.max(Math.abs(a), Math.abs(b));
  if (Math.abs(a - b) <= SAME_AMOUNT * size) return 0;
  const decimals = AMOUNT_DIGITS - 1 - Math.floor(Math.log10(size));
  return decimals >= 0 && decimals <= 100 ? Number((a - b).toFixed(decimals)) : a - b;
}

export const fitsBudget = (spend: number, budget: number): boolean =>
  spend <= budget + WITHIN_BUDGET * Math.max(1, budget);
