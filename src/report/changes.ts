/** Which inputs changed, and by how much, in words. */
import type { Input } from '../model/index';
import type { InputResult, OptimizeResult } from '../result/result';
import { formatNumber } from './numbers';
import { nameOf } from './phrases';

/** An input is at a value if it lies within this share of its size, or of its range if that is less. */
const SAME_INPUT = 1e-9;

export function isAt(input: InputResult, value: number): boolean {
  return (
    Math.abs(input.value - value) <= SAME_INPUT * Math.min(Math.max(Math.abs(value), 1), input.upper - input.lower)
  );
}

export function changedInputs({ inputs }: OptimizeResult): InputResult[] {
  return inputs.filter((input) => !isAt(input, input.start));
}

export function limitReached(input: InputResult): 'highest' | 'lowest' | undefined {
  return isAt(input, input.upper) ? 'highest' : isAt(input, input.lower) ? 'lowest' : undefined;
}

/** "Lathe hours +40", "Capacity (B4:B7) −5%". */
export function shortChange(input: Input, value: number): string {
  const change = value - input.start;
  return `${nameOf(input)} ${change < 0 ? '−' : '+'}${formatNumber(Math.abs(change))}${input.scaled ? '%' : ''}`;
}
