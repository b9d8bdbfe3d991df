/**
 * Folds over many overlapping stretches of one series in less than quadratic time. A stretch is cut into blocks whose
 * length is a power of two and divides their start, as in a segment tree, and each block is folded once.
 */
import type { Area } from '../address';

/** A stretch of at most this length is simply walked. */
export const SHORT_STRETCH = 32;

/** Above the longest series, so that both ends of a stretch fit in one key. */
const SPAN = 2 ** 26;

interface Folding<T> {
  /** The result for the positions from `start` up to but without `end`. */
  walk(start: number, end: number): T;
  join(parts: T[]): T;
}

export class Blocks<T> {
  private readonly series = new Map<string, Map<number, T>>();

  /** `name` must be the same only where each position stands for the same thing. */
  fold(name: string, start: number, end: number, folding: Folding<T>): T {
    const known = this.series.get(name);
    if (known) return this.stretch(known, start, end, folding);
    // Most series are used once, and blocks would only slow them down.
    const result = folding.walk(start, end);
    this.series.set(name, new Map([[start * SPAN + end, result]]));
    return result;
  }

  private stretch(known: Map<number, T>, start: number, end: number, folding: Folding<T>): T {
    let result = known.get(start * SPAN + end);
    if (result === undefined) {
      if (end - start <= SHORT_STRETCH) {
        result = folding.walk(start, end);
      } else {
        const parts: T[] = [];
        for (let from = start; from < end;) {
          let length = SHORT_STRETCH;
          while (from % (2 * length) === 0 && from + 2 * length <= end && 2 * length < end - start) length *= 2;
          const to = Math.min(end, from + length - (from % length));
          parts.push(this.stretch(known, from, to, folding));
          from = to;
        }
        result = folding.join(parts);
      }
      known.set(start * SPAN + end, result);
    }
    return result;
  }
}

/** Equally large areas as one series along their longer side, which other areas continue if they lie alike. */
export function seriesOf(areas: readonly Area[]): { name: string; down: boolean; start: number; end: number } {
  const [{ top, left, bottom, right }] = areas;
  const down = bottom - top >= right - left;
  const lanes = areas.map((area) =>
    down ? `${area.sheet}!${area.left},${area.top - top}` : `${area.sheet}!${area.top},${area.left - left}`,
  );
  const name = `${down ? `${right - left}↓` : `${bottom - top}→`}${lanes.join('/')}`;
  return { name, down, start: down ? top : left, end: 1 + (down ? bottom : right) };
}
