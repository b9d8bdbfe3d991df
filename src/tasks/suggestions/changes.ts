/** Tries one number, or a whole line, at a realistic change. */
import { isShare, moved, REALISTIC_SHARE, withoutRounding, type Candidate, type Line } from './candidate';
import type { Change, Tried, Trials } from './trials';

export interface Finding extends Tried {
  readonly form: 'single' | 'group' | 'pair';
  /** The size of the change, as a share of the values. */
  readonly share: number;
  /** For a group: its cells, and unless they hold whole counts the signed share by which all are scaled. */
  readonly line?: Line;
  readonly scaledBy?: number;
}

/** With whole numbers a limit may pay only once a whole project or shift fits, so larger changes are tried too. */
const LARGER_SHARES = [0.2, 0.3, 0.5, 1];
/** To serve less than this is another business. */
const MOST_CUT = 0.3;

/** The first share of change that pays. If the largest does not, those between are not tried. */
export function firstThatPays(trials: Trials, changesAt: (share: number) => Change[]): Tried & { share: number } {
  const at = (share: number): Tried & { share: number } => ({ ...trials.of(changesAt(share)), share });
  const first = at(REALISTIC_SHARE);
  const [[{ role, value }, to]] = first.changes;
  if (first.gain > 0 || !trials.isUneven || role !== 'limit' || !trials.within(1)) return first;
  const shares = LARGER_SHARES.filter((share) => Math.abs(to) > Math.abs(value) || share <= MOST_CUT);
  const largest = at(shares[shares.length - 1]);
  for (const share of largest.gain > 0 ? shares.slice(0, -1) : []) {
    const found = trials.within(1) ? at(share) : largest;
    if (found.gain > 0) return found;
  }
  return largest.gain > 0 ? largest : first;
}

/** The way that can only help, or else the way of the slope, or else both. */
export function waysOf({ easing, slope }: Pick<Candidate, 'easing' | 'slope'>): number[] {
  return slope !== 0 ? [Math.sign(slope)] : easing !== 0 ? [easing] : [1, -1];
}

function bestOf(ways: readonly number[], attempt: (way: number) => Finding): Finding {
  const first = attempt(ways[0]);
  return first.gain > 0 || ways.length === 1 ? first : attempt(ways[1]);
}

export const trySingle = (trials: Trials, one: Candidate): Finding =>
  bestOf(waysOf(one), (way) => ({
    ...firstThatPays(trials, (share) => [[one, moved(one, way, share)]]),
    form: 'single',
  }));

/** Whole counts each move by whole units. Other cells are all scaled by one percentage. */
export function tryGroup(trials: Trials, line: Line): Finding {
  const cells = line.filter(({ value }) => value !== 0);
  const ways = waysOf({
    slope: cells.reduce((sum, { slope, value }) => sum + slope * value, 0),
    easing: Math.sign(cells.reduce((sum, { easing, value }) => sum + easing * value, 0)),
  });
  return bestOf(ways, (way) => {
    if (cells.every(({ whole }) => whole)) {
      const counts = cells.filter(({ follows }) => !follows);
      const stepped = (share: number): Change[] =>
        counts.map((one) => [one, moved(one, way * Math.sign(one.value), share)]);
      return { ...firstThatPays(trials, stepped), form: 'group', line };
    }
    // In whole percent, and no further than brings the highest share to 100%.
    const highest = Math.max(0, ...cells.filter(isShare).map(({ value }) => value));
    const most = way > 0 ? Math.floor(100 * (1 / highest - 1)) / 100 : Infinity;
    const scaledBy = (share: number): number => way * Math.min(share, most);
    const found = firstThatPays(trials, (share) =>
      cells.map((one) => [one, withoutRounding(one.value * (1 + scaledBy(share)))]),
    );
    return { ...found, form: 'group', line, scaledBy: scaledBy(found.share) };
  });
}
