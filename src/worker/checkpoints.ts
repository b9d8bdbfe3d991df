/**
 * Decides which reports of progress leave the worker, and which carry a checkpoint. A run can only be cancelled by
 * ending its thread, so what has not been sent by then is lost. Checkpoints are rationed by what they cost rather than
 * by the clock: a small model sends every improvement, and a large one sends what it owes as soon as it can afford to.
 */
import type { Control, Progress } from '../search/result';

/** Checkpoints may take this many milliseconds, plus this share of the run so far. */
const FREE_TIME = 100;
const TIME_SHARE = 0.1;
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
  let savedObjective: number | null | undefined;

  return (progress, soFar) => {
    const time = now();
    const due = time - reportedAt >= REPORT_INTERVAL;
    const affordable = spent <= FREE_TIME + TIME_SHARE * (time - start);
    if (affordable && (due || progress.objective !== savedObjective)) {
      const result = soFar();
      send(progress, result && JSON.stringify(result));
      savedObjective = progress.objective;
      spent += now() - time;
    } else if (due || (affordable && progress.activity !== reportedActivity)) {
      send(progress);
      spent += now() - time;
    } else {
      return;
    }
    reportedAt = time;
    reportedActivity = progress.activity;
  };
}
