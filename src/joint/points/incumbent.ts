/** The best point so far, and the ways in which a point of the relaxation may lead to a better one. */
import type { Run } from '../../search/problem/run';
import { EQUAL_VALUE, LENIENT_FEASIBILITY } from '../tolerances';
import { WORK_OF_TERM, tidied, type Candidate, type Judge } from './judge';
import { descend } from './smooth-descent';

/** What the caller knows about finding points. Without these, the formulas judge and a smooth descent improves. */
export interface PointFinders {
  /** The best point with the same inputs, where the model is cheap to solve at given inputs. */
  readonly complete?: (values: Float64Array) => Candidate | undefined;
  /** A local search, which is to end when `mayGoOn` says no. */
  readonly improve?: (from: Candidate, mayGoOn: () => boolean) => Candidate | undefined;
  readonly onBetter?: (best: Candidate) => void;
}

/** In terms. A step of the general descent can take seconds beyond this, so a model's own local search must do. */
const LARGEST_DESCENT = 3000;

export class Incumbent {
  best?: Candidate;

  constructor(
    readonly judge: Judge,
    private readonly run: Run,
    private readonly finders: PointFinders,
    /** The size of the objective where it has that value. */
    readonly size: (value: number) => number,
  ) {}

  get value(): number {
    return this.best?.value ?? Infinity;
  }

  /** Whether the candidate is as good as `value`, to the accuracy of an LP. */
  reaches(candidate: Candidate | undefined, value: number): boolean {
    return candidate !== undefined && candidate.value <= value + EQUAL_VALUE * this.size(value);
  }

  take(candidate: Candidate | undefined): Candidate | undefined {
    if (!candidate || this.reaches(this.best, candidate.value)) return candidate;
    this.best = candidate;
    this.finders.onBetter?.(candidate);
    return candidate;
  }

  /** `promise` is the objective that the values should give, where a relaxation holds exactly at them. */
  offer(values: Float64Array, promise?: number): Candidate | undefined {
    const { judge, finders } = this;
    const tried = (given: Float64Array, tolerance = 0): Candidate | undefined => {
      this.run.work += WORK_OF_TERM * judge.size;
      return this.take(finders.complete ? finders.complete(judge.settle(given)) : judge.judge(given, tolerance));
    };
    const neat = tried(values.map(tidied));
    if (promise === undefined || this.reaches(neat, promise)) return neat;
    const raw = tried(values, LENIENT_FEASIBILITY);
    return neat && (!raw || neat.value <= raw.value) ? neat : raw;
  }

  /** A local search from the values, or from the candidate that they gave. */
  improve(values: Float64Array, candidate: Candidate | undefined, mayGoOn: () => boolean): void {
    const { judge, run, finders } = this;
    if (candidate && finders.improve) return void this.take(finders.improve(candidate, mayGoOn));
    if (finders.improve && judge.size > LARGEST_DESCENT) return;
    const found = descend(judge, run, values, mayGoOn);
    this.take(found && finders.complete ? finders.complete(found.values) : found);
  }
}
