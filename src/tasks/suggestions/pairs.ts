/** Two limits that pay only together: bottlenecks in a row, or two sides of a balance such as supply and demand. */
import { moved, promise, REALISTIC_SHARE, stepOf, withoutRounding, type Candidate } from './candidate';
import { firstThatPays, waysOf, type Finding } from './changes';
import { Feeds } from './roles';
import type { Change, Trials } from './trials';
import { namesSupply } from './vocabulary';

/** Apart, the two of a pair gain at most this share of what they gain together. */
const LITTLE = 0.25;
/** So many limits that do not pay alone are given a partner, and so many balanced moves of each sort are tried. */
const MOST_STUCK = 6;
const MOST_BALANCED = 6;
/** Balanced moves are sought among the equalities with the highest and the lowest slopes, so many of each. */
const MOST_EXTREMES = 20;
/** A weight in the proof of infeasibility counts above this share of the changed number's own. */
const INVOLVED = 1e-6;

/** Where one equality cannot move alone, a second must move so that their weights in the shortfall cancel. */
function balancedMoves(shortfall: Float64Array, limits: readonly Candidate[]): { changes: Change[]; gain: number }[] {
  const most = limits.reduce((highest, { node }) => Math.max(highest, Math.abs(shortfall[node])), 0);
  const worth = (one: Candidate): number => one.slope / shortfall[one.node];
  const involved = limits.filter(({ node }) => Math.abs(shortfall[node]) > INVOLVED * most);
  involved.sort((a, b) => worth(b) - worth(a));
  return involved.slice(0, MOST_EXTREMES).flatMap((high) =>
    involved.slice(-MOST_EXTREMES).flatMap((low) => {
      if (worth(high) <= worth(low)) return [];
      const amount = Math.min(
        ...[high, low].map((one) => stepOf(one, REALISTIC_SHARE) * Math.abs(shortfall[one.node])),
      );
      const by = (one: Candidate, sign: number): Change => [
        one,
        withoutRounding(one.value + (sign * amount) / shortfall[one.node]),
      ];
      const changes = [by(high, 1), by(low, -1)].sort(([a, toA], [b, toB]) => toB - b.value - (toA - a.value));
      const keepsWhole = changes.every(([{ whole }, to]) => !whole || Number.isInteger(to));
      return keepsWhole ? [{ changes, gain: amount * (worth(high) - worth(low)) }] : [];
    }),
  );
}

function balancedPairs(trials: Trials, limits: readonly Candidate[], failed: readonly Finding[]): Finding[] {
  const equalities = limits.filter(({ feeds }) => !(feeds & Feeds.Inequality));
  const first = failed.find(({ changes: [[one]] }) => equalities.includes(one));
  const shortfall = first && trials.within(1) && trials.slopesAfter(first.changes).shortfall;
  if (!shortfall) return [];
  const moves = balancedMoves(shortfall, equalities).sort((a, b) => b.gain - a.gain);
  const servesAll = ({ changes }: (typeof moves)[number]): boolean =>
    changes.every(([{ name, value }, to]) => Math.abs(to) > Math.abs(value) || namesSupply(name));
  return [moves.filter(servesAll), moves.filter((move) => !servesAll(move))]
    .flatMap((sort) => sort.slice(0, MOST_BALANCED))
    .flatMap(({ changes }) =>
      trials.within(1) ? [{ ...trials.of(changes), form: 'pair', share: REALISTIC_SHARE }] : [],
    );
}

/** `singles` holds what was tried of the `limits`, one at a time. */
export function findPairs(trials: Trials, limits: readonly Candidate[], singles: readonly Finding[]): Finding[] {
  const alone = new Map(singles.map(({ changes: [[one]], gain, share }) => [one, share > REALISTIC_SHARE ? 0 : gain]));
  const stuck = singles
    .filter(({ changes: [[one]], gain }) => gain <= LITTLE * promise(one))
    .sort((a, b) => promise(b.changes[0][0]) - promise(a.changes[0][0]));
  const pairs = balancedPairs(trials, limits, stuck);
  const eased = limits.filter(({ easing }) => easing !== 0);
  const few = stuck
    .map(({ changes: [[one]] }) => one)
    .filter(({ easing }) => easing !== 0)
    .slice(0, MOST_STUCK);
  const paired = new Set<Candidate>();
  const changeOf = (one: Candidate, share: number): Change => [one, moved(one, one.easing || waysOf(one)[0], share)];
  for (const [k, one] of few.entries()) {
    if (paired.has(one) || !trials.within(1)) continue;
    // Once this limit is eased, the price moves to the one that now holds the plan back.
    const { gains } = trials.slopesAfter([changeOf(one, REALISTIC_SHARE)]);
    const pull = (other: Candidate): number => (gains?.[other.node] ?? 0) * other.easing * other.size;
    const priced = eased.filter((other) => other !== one && pull(other) > 0).sort((a, b) => pull(b) - pull(a));
    for (const other of new Set([...priced.slice(0, 3), ...(trials.isUneven ? few.slice(k + 1) : [])])) {
      if (paired.has(other) || !trials.within(1)) continue;
      const found = firstThatPays(trials, (share) => [changeOf(one, share), changeOf(other, share)]);
      const apart = (): number =>
        found.changes.reduce(
          (sum, change) =>
            sum + ((found.share === REALISTIC_SHARE ? alone.get(change[0]) : undefined) ?? trials.of([change]).gain),
          0,
        );
      if (found.gain === 0 || apart() > LITTLE * found.gain) continue;
      pairs.push({ ...found, form: 'pair' });
      paired.add(one).add(other);
      break;
    }
  }
  return pairs;
}
