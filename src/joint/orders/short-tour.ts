/** A short tour to begin with: 2-opt and Or-opt moves, between kicks that exchange two stretches (a double bridge). */
import { randomBelow } from './random';
import { IDLE_KICKS, SAME_ENTRY, TOUR_WORK } from './tolerances';
import type { Tour } from './tour-shape';

const LONGEST_MOVED = 3;

export function shortTour({ stops, distances }: Tour, shouldStop: () => boolean): number[] {
  // A leg that cannot be taken costs more than any tour of the others.
  const longest = distances.reduce((most, entry) => (entry < Infinity ? Math.max(most, Math.abs(entry)) : most), 1);
  const costs = distances.map((entry) => Math.min(entry, 4 * stops * longest));
  const noise = SAME_ENTRY * stops * longest;
  const lengthOf = (order: readonly number[]): number =>
    order.reduce((sum, stop, k) => sum + costs[stop * stops + order[(k + 1) % stops]], 0);
  let work = 0;

  const improveAt = (order: number[], from: number): boolean => {
    const leg = (i: number, j: number): number => costs[order[i % stops] * stops + order[j % stops]];
    work += 8 * stops;
    for (let to = from + 1, turned = 0; to < stops; to++) {
      turned += leg(to, to - 1) - leg(to - 1, to);
      if (turned + leg(from - 1, to) + leg(from, to + 1) - leg(from - 1, from) - leg(to, to + 1) >= -noise) continue;
      order.splice(from, to - from + 1, ...order.slice(from, to + 1).reverse());
      return true;
    }
    for (let to = from; to < Math.min(stops, from + LONGEST_MOVED); to++) {
      const saved = leg(from - 1, from) + leg(to, to + 1) - leg(from - 1, to + 1);
      for (let after = 0; after < stops; after++) {
        if (after >= from - 1 && after <= to) continue;
        if (leg(after, from) + leg(to, after + 1) - leg(after, after + 1) - saved >= -noise) continue;
        const moved = order.splice(from, to - from + 1);
        order.splice(after < from ? after + 1 : after + 1 - moved.length, 0, ...moved);
        return true;
      }
    }
    return false;
  };
  const descend = (order: number[]): number[] => {
    for (let from = 1, idle = 0; idle < stops; from = 1 + (from % (stops - 1)))
      idle = improveAt(order, from) ? 0 : idle + 1;
    return order;
  };

  const random = randomBelow();
  let best = descend(Array.from({ length: stops }, (_, stop) => stop));
  for (let idle = 0; idle < IDLE_KICKS * stops && work < TOUR_WORK && !shouldStop(); idle++) {
    const [a, b, c] = [0, 0, 0].map(() => 1 + random(stops)).sort((p, q) => p - q);
    const found = descend([...best.slice(0, a), ...best.slice(b, c), ...best.slice(a, b), ...best.slice(c)]);
    const gain = lengthOf(best) - lengthOf(found);
    if (gain > noise) idle = 0;
    if (gain >= 0) best = found;
  }
  return best;
}
