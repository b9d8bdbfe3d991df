/** Between the points of the joint search, which list the inputs and then the columns, and solved models. */
import type { PointFinders } from '../../joint/points/incumbent';
import type { Candidate, JointSearch } from '../../joint/search';
import type { Obstacle } from '../../result/result';
import type { Theta } from '../../search/problem/box';
import type { Evaluator, Point } from '../../search/problem/evaluator';
import type { Problem } from '../../search/problem/problem';
import { sizesAt, type Sizes } from '../../search/problem/sizes';
import { leansOnTolerance } from '../../search/sensitivity/optimality-check';
import { contextAt, findPole, improvePoint } from '../../search/stages/index';
import { product } from '../../search/vectors';
import { hasSteppedInputs } from '../solving/model-kind';
import type { Solved } from '../describing/plan';

/** A local search from a point of the joint search takes at most so many LPs. */
const LOCAL_SOLVES = 60;
/** A value that grows by this factor may be on its way to a pole. */
const POLE_GROWTH = 1e4;

export function candidateOf({ theta, x, value }: Pick<Solved, 'theta' | 'x' | 'value'>): Candidate {
  const values = new Float64Array(theta.length + x.length);
  values.set(theta);
  values.set(x, theta.length);
  return { values, value };
}

/** Inputs that feed nothing stay where they start. */
export function thetaOf({ box, model, freeInputs }: Problem, values: Float64Array): Theta {
  const theta = values.slice(0, box.size);
  return model.operations ? theta : theta.map((value, i) => (freeInputs.includes(i) ? value : box.start[i]));
}

export function solvedFrom(problem: Problem, { values, value }: Candidate): Solved {
  const [theta, x] = [thetaOf(problem, values), values.slice(problem.box.size, problem.box.size + problem.columns)];
  return { theta, value, x, rowValues: product(problem.programAt(theta).matrix, x, problem.rows) };
}

/** The objective's size for the joint search, where no solved model gives a better one. */
export const sizeBeside =
  (known: number | undefined) =>
  (value: number): number =>
    Math.max(Math.abs(value), Math.min(1, 1e-3 * Math.abs(known ?? 0)) || 1e-3);

/** For a model with duals: each point is the model solved at its inputs, and the local search improves it. */
export class SolvedPoints implements PointFinders {
  /** Where the value was seen to run off to infinity. */
  pole?: Obstacle;
  /** The size of the best value when a pole was last looked for. */
  private lookedAt?: number;
  private readonly points = new WeakMap<Candidate, Point>();

  constructor(
    private readonly evaluator: Evaluator,
    private sizes?: Sizes,
  ) {}

  candidate(point: Point): Candidate {
    const candidate = candidateOf({ ...point, x: point.optimum.x });
    this.points.set(candidate, point);
    return candidate;
  }

  pointOf(candidate: Candidate): Point {
    return this.points.get(candidate)!;
  }

  readonly complete = (values: Float64Array): Candidate | undefined => {
    const { problem } = this.evaluator;
    const trial = this.evaluator.at(thetaOf(problem, values));
    return trial.status === 'optimal' ? this.trusted(trial) : undefined;
  };

  get improve(): PointFinders['improve'] {
    const { evaluator } = this;
    if (hasSteppedInputs(evaluator)) return undefined;
    return (from, mayGoOn) =>
      mayGoOn() ? this.trusted(improvePoint(evaluator, this.sizes!, this.pointOf(from), LOCAL_SOLVES)) : undefined;
  }

  /** Whether no inputs are best. A pole is looked for whenever a value without a bound has grown greatly, and `atLast`. */
  isEndless({ best, bound }: JointSearch, atLast = false): boolean {
    const { evaluator } = this;
    if (best && bound === -Infinity && !this.pole && !hasSteppedInputs(evaluator)) {
      const size = Math.max(1, Math.abs(best.value));
      if (atLast || size > POLE_GROWTH * (this.lookedAt ??= size)) {
        this.lookedAt = size;
        this.pole = findPole(contextAt(evaluator, this.pointOf(best)), this.pointOf(best));
      }
    }
    return this.pole !== undefined || evaluator.unbounded !== undefined;
  }

  private trusted(point: Point): Candidate | undefined {
    const { problem } = this.evaluator;
    this.sizes ??= sizesAt(problem, point);
    return leansOnTolerance(problem, this.sizes, point) ? undefined : this.candidate(point);
  }
}
