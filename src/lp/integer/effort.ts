/** Counts what a solve has spent, and says when it must stop. No count depends on the machine. */
import type { IntegerControl, IntegerSolution } from './control';

export class Effort {
  lpSolves = 0;
  nodes = 0;
  /** Simplex iterations, with a charge for each solve. */
  work = 0;
  /** An estimate in nanoseconds of all that was done: the clock by which effort is shared out. */
  ticks = -0;
  stopped: IntegerSolution['stop'] = undefined;

  constructor(readonly control: IntegerControl) {}

  readonly shouldStop = (): boolean => {
    const { workLimit = Infinity, nodeLimit = Infinity, shouldStop } = this.control;
    if (this.stopped) return true;
    if (this.work >= workLimit || this.nodes >= nodeLimit) this.stopped = 'work';
    else if (shouldStop?.()) this.stopped = 'asked';
    return this.stopped !== undefined;
  };

  /** The ticks that an action takes. */
  measure(action: () => void): number {
    const before = this.ticks;
    action();
    return this.ticks - before;
  }
}
