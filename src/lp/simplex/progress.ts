import type { SolveControl } from '../program';
import type { Vertex } from './vertex';

/** Roughly the entries that can be visited in a millisecond or two. */
const WORK_BETWEEN_ASKS = 1_000_000;
/** An attempt is lost in rounding once it has refused so many pivots, and one more for every so many iterations. */
const REFUSALS = { atFirst: 40, iterationsForOne: 20 };

/** Counts the pivots of one solve, logs them, and says when to give up. */
export class Progress {
  pivots = 0;
  /** Has a turn before each iteration, and interrupts the simplex method by returning true. */
  rival: (() => boolean) | undefined = undefined;
  private stopped = false;
  private iterationsLeft = 0;
  /** In iterations that went well. */
  private patience = 0;
  private workSinceAsked = Infinity;
  private seed = 1;

  constructor(readonly control: SolveControl) {}

  /**
   * Whether the caller follows the pivots or the objective, which would mean nothing on a presolved or auxiliary
   * program.
   */
  get pivotsMatter(): boolean {
    const { onPivot, cutoff, pivotLimit } = this.control;
    return onPivot !== undefined || cutoff !== undefined || pivotLimit !== undefined;
  }

  /** Far more iterations than a solve takes, unless it cycles on rounding. */
  allowAttempt(vertex: Vertex): void {
    this.iterationsLeft = 1000 + 30 * vertex.rows + 5 * vertex.columns;
    this.patience = REFUSALS.atFirst * REFUSALS.iterationsForOne;
  }

  /** No pivot was safe on the updated factors, so fresh ones are made. */
  refusePivot(): void {
    this.patience -= REFUSALS.iterationsForOne;
  }

  /** Asked before each iteration, whether or not that ends in a pivot. */
  interruption(vertex: Vertex): 'limit' | 'numerical' | undefined {
    if (this.stopped || this.pivots === this.control.pivotLimit || this.rival?.()) return 'limit';
    if (this.iterationsLeft-- <= 0 || ++this.patience < 0) return 'numerical';
    this.workSinceAsked += vertex.matrix.value.length + 1000;
    if (this.workSinceAsked < WORK_BETWEEN_ASKS) return undefined;
    this.workSinceAsked = 0;
    return this.askToStop() ? 'limit' : undefined;
  }

  askToStop(): boolean {
    return (this.stopped ||= this.control.shouldStop?.() === true);
  }

  /** A variable that only moves to its other bound both enters and leaves. */
  record(vertex: Vertex, phase: string, entering: number, leaving: number): void {
    this.pivots++;
    if (!this.control.onPivot) return;
    const { lower, upper } = vertex;
    const objective = vertex.objective();
    let infeasibility = 0;
    for (let j = 0; j < vertex.variables; j++) {
      const value = vertex.valueOf(j);
      const violation = Math.max(lower[j] - value, value - upper[j]);
      if (violation > vertex.precision.feasibility) infeasibility += violation * vertex.matrix.unit[j];
    }
    this.control.onPivot({ iteration: this.pivots, phase, entering, leaving, objective, infeasibility });
  }

  /** In [0, 1), and the same sequence in every solve, so that results repeat. */
  random(): number {
    this.seed = (Math.imul(this.seed, 1664525) + 1013904223) | 0;
    return (this.seed >>> 8) / 2 ** 24;
  }
}
