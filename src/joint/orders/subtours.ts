/**
 * The sets of stops that a plan, whole or fractional, enters less than once. They are among the cuts of the phases of
 * Stoer and Wagner, A simple min-cut algorithm (1997).
 */
import { BROKEN_CUT } from './tolerances';

/** `weights` has, for each two stops, how much the plan goes between them either way. It is used up. */
export function subtours(weights: Float64Array, stops: number): number[][] {
  const members = Array.from({ length: stops }, (_, stop) => [stop]);
  const alive = members.map(([stop]) => stop);
  const found: number[][] = [];
  const attachment = new Float64Array(stops);
  while (alive.length > 1) {
    attachment.fill(0);
    // The stops before `placed` are in the order of their attachment to those before them.
    for (let placed = 1; placed < alive.length; placed++) {
      let most = placed;
      for (let k = placed; k < alive.length; k++) {
        attachment[alive[k]] += weights[alive[placed - 1] * stops + alive[k]];
        if (attachment[alive[k]] > attachment[alive[most]]) most = k;
      }
      [alive[placed], alive[most]] = [alive[most], alive[placed]];
    }
    const last = alive.pop()!;
    const into = alive[alive.length - 1];
    if (attachment[last] < 2 * BROKEN_CUT) found.push(members[last]);
    members[into] = [...members[into], ...members[last]];
    for (const other of alive)
      weights[other * stops + into] = weights[into * stops + other] += weights[last * stops + other];
  }
  return found;
}
