/** The sizes beyond which a model is refused at once. */
import type { Area } from '../formula/address';
import { Fault } from '../formula/fault';
import { addressesOf } from './loading/ranges';

export const MAX_DECISIONS = 500_000;
export const MAX_CONSTRAINTS = 500_000;
export const MAX_NONZEROS = 5_000_000;
export const MAX_INPUTS = 1_000;
/** The cells of one group that moves by a percentage. */
export const MAX_SCALED_CELLS = 100_000;
export const MAX_PLANS = 1_000;
export const MAX_WATCHED_CELLS = 5_000;
/** The cells of a table layout's matrix, blank or not. */
export const MAX_MATRIX_CELLS = 4_000_000;
/** The cells of one sheet that are searched for a table without names. */
export const MAX_DETECTION_CELLS = 1_000_000;

export function refuseBeyond(limit: number, count: number, things: string, areas: readonly Area[] = []): void {
  if (count <= limit) return;
  const [has, most] = [count, limit].map((number) => number.toLocaleString('en-US'));
  const message = `The model has ${has} ${things}, and Thetapath takes at most ${most}. Check that its ranges are no larger than they need to be.`;
  throw new Fault('too-large', message, addressesOf(areas));
}
