/** The limits first offered for a new input, which the user is expected to correct. */

/** About what an upgrade or a negotiation moves a number by, and wide enough for the plan to change. */
const SPREAD = 0.2;

/** Of a group, in percent. */
export const GROUP_LIMITS = { lower: -100 * SPREAD, upper: 100 * SPREAD };

export function offerLimits(value: number): { lower: number; upper: number } {
  if (value === 0) return { lower: 0, upper: 1 };
  const size = Math.abs(value);
  const round = (limit: number): number => {
    const short = Number(limit.toPrecision(3));
    return Number.isInteger(value) && size >= 10 ? Math.round(short) : short;
  };
  const near = round(size * (1 - SPREAD));
  // A number below 1 may be a yield or a share, which cannot pass 100%.
  const far = Math.min(round(size * (1 + SPREAD)), size < 1 ? 1 : Infinity);
  return value > 0 ? { lower: near, upper: far } : { lower: -far, upper: -near };
}
