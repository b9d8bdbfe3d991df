/**
 * Decides which reports of progress leave the worker, and which carry a checkpoint. A run can only be cancelled by
 * ending its thread, so what has not been sent by then is lost. Checkpoints are rationed by what they cost rather than
 * by the clock: a small model sends every improvement, and a large one sends what it owes as soon as it can afford to.
 */
import type { Control, Progress } from '../result/result';

/**
 * Checkpoints may take this many milliseconds, plus a share of the run so far. Those without a new value stop at a
 * smaller share, which keeps the rest in reserve for the next improvement.
 */
const FREE_TIME = 100;
const SHARE = { withNewValue: 0.1, without: 0.03 };
/** Milliseconds between reports that bring no better value: about what the eye can follow. */
const REPORT_INTERVAL = 100;

export function throttleProgress(
  send: (progress: Progress, checkpoint?: string) => void,
  now: () => number = () => performance.now(),
): NonNullable<Control['onProgress']> {
  const start = now();
  let spent = 0;
  let reportedAt = -Infinity;
  let reportedActivity: string | undefined;
  let savedObjective: number | null = null;

  return (progress, soFar) => {
    const time = now();
    const { objective, activity } = progress;
    const due = time - reportedAt >= REPORT_INTERVAL;
    const isNew = objective !== null && objective !== savedObjective;
    const affordable = spent <= FREE_TIME + (isNew ? SHARE.withNewValue : SHARE.without) * (time - start);
    // The first value is the difference between an answer and none, so it goes at any price.
    if ((isNew && savedObjective === null) || (affordable && (isNew || due))) {
      const result = soFar();
      send(progress, result && JSON.stringify(result));
      if (result) savedObjective = objective ?? savedObjective;
    } else if (due || (affordable && activity !== reportedActivity)) {
      send(progress);
    } else {
      return;
    }
    spent += now() - time;
    reportedAt = time;
    reportedActivity = activity;
  };
}
