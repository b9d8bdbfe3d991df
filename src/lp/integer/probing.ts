/**
 * Probing (Savelsbergh, 1994): set a yes-or-no column each way and see what the rows conclude. What holds both ways
 * holds outright. What differs is a bound that moves with the switch, such as x ≤ 40 y where the sheet only says that
 * a sum of such x is at most M y.
 */
import type { Domain } from './domain';
import { LARGEST_DERIVED_BOUND } from './tolerances';

/** The most row entries to read, and the most bounds to keep: a few tenths of a second, and some megabytes. */
const MOST_WORK = 2e7;
const MOST_BOUNDS = 300_000;

/** side × x ≤ side × (base + slope × y), where y is the column `partner`. */
export interface VariableBound {
  readonly side: 1 | -1;
  readonly partner: number;
  readonly base: number;
  readonly slope: number;
}

/** The variable bounds of each column, or undefined if no plan exists. Narrows the domain. */
export function probe(domain: Domain, integer: Uint8Array, shouldStop: () => boolean): VariableBound[][] | undefined {
  const { lower, upper, trail } = domain;
  const bounds = Array.from(integer, (): VariableBound[] => []);
  const lastWork = domain.work + MOST_WORK;
  let count = 0;
  const consequences = (column: number, value: number): Map<number, [number, number]> | undefined => {
    const mark = trail.length;
    domain.narrow(column, value, value);
    const changes = domain.propagate() ? new Map<number, [number, number]>() : undefined;
    for (let at = mark + 3; at < trail.length; at += 3) changes?.set(trail[at], [lower[trail[at]], upper[trail[at]]]);
    domain.undo(mark);
    return changes;
  };

  for (let partner = 0; partner < integer.length && domain.work < lastWork && count < MOST_BOUNDS; partner++) {
    const low = lower[partner];
    if (!integer[partner] || upper[partner] !== low + 1) continue;
    if (shouldStop()) break;
    const off = consequences(partner, low);
    const on = consequences(partner, low + 1);
    if (!off || !on) domain.narrow(partner, off ? low : low + 1, on ? low + 1 : low);
    else {
      for (const column of new Set([...off.keys(), ...on.keys()])) {
        const ifOff = off.get(column) ?? [lower[column], upper[column]];
        const ifOn = on.get(column) ?? [lower[column], upper[column]];
        domain.narrow(column, Math.min(ifOff[0], ifOn[0]), Math.max(ifOff[1], ifOn[1]));
        for (const end of [0, 1]) {
          const slope = ifOn[end] - ifOff[end];
          if (slope === 0 || !(Math.abs(slope) < LARGEST_DERIVED_BOUND)) continue;
          bounds[column].push({ side: end ? 1 : -1, partner, base: ifOff[end] - slope * low, slope });
          count++;
        }
      }
    }
    if (!domain.propagate()) return undefined;
  }
  return bounds;
}
