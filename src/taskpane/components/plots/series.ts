/** What a sweep's plots draw. */
import type { SweepPoint } from '../../../result/result';

export interface Series {
  readonly name: string;
  readonly format?: string;
  /** For those who cannot see the plot. */
  readonly description: string;
  /** In a heat map the strongest colour goes to the lowest value, which is the best of a cost. */
  readonly lowIsStrong?: boolean;
  readonly of: (point: SweepPoint) => number | null;
}

/** Points on a line, and marks on a map. A finer sweep is thinned here and shown in full in its report. */
export const MOST_POINTS = 1000;

/** A sweep that was cut short lists the points that it never came to. They are left blank. */
export const reached = ({ status }: SweepPoint): boolean => status !== 'limit';
