/** How far a running search can still be from the best, in words. */
import type { Progress } from '../result/result';
import { formatNumber, formatShare } from './numbers';

/**
 * Nothing until there are a plan and a bound. A share of nothing, or of more than all, would say less than the bound.
 */
export function gapSoFar({ objective, bound }: Progress): { short: string; sentence: string } | undefined {
  if (objective === null || bound === undefined || bound === objective) return undefined;
  const share = Math.abs((bound - objective) / objective);
  const limit = `Nothing can do better than ${formatNumber(bound)}`;
  if (!(share < 1)) return { short: `bound ${formatNumber(bound)}`, sentence: `${limit}.` };
  return { short: `gap ${formatShare(share)}`, sentence: `${limit}, a gap of ${formatShare(share)}.` };
}
