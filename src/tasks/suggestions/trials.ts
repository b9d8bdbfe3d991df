/** Solves a model again with some typed numbers changed, whole numbers kept, within a fixed amount of work. */
import type { Basis } from '../../lp/index';
import type { Model } from '../../model/index';
import { integerMarks } from '../../model/parametric';
import { Evaluator, type Trial } from '../../search/problem/evaluator';
import { Problem } from '../../search/problem/problem';
import type { Run } from '../../search/problem/run';
import { marginalsAt } from '../../search/sensitivity/marginals';
import { JUMP } from '../../search/tolerances';
import { isNonlinear } from '../solving/model-kind';
import { solveAt } from '../solving/solve-at';
import { needsWholeNumbers } from '../solving/whole-numbers';
import { SECOND_OF_WORK } from '../../search/problem/run';
import type { Candidate } from './candidate';

export type Change = readonly [Candidate, to: number];

export interface Tried {
  readonly changes: readonly Change[];
  /** Zero where the change does not pay, or leaves no plan. */
  readonly gain: number;
  readonly unproved?: boolean;
}

/** What slopes say of a model with fractions allowed, by node. */
export interface Slopes {
  /** The gain per unit increase. */
  readonly gains?: Float64Array;
  /** Where there is no plan: how much each number weighs in the proof of that. */
  readonly shortfall?: Float64Array;
}

interface Best {
  /** Of the minimization. */
  readonly value: number;
  readonly x: Float64Array;
  /** How much better a plan might still exist. */
  readonly doubt: number;
}

/** All trials together get this much work, and as much again as was spent before them. */
const WORK_OF_ALL = 2 * SECOND_OF_WORK;
/** The first solve with whole numbers may take this long, and each trial twice what that took, but at least the second. */
const WORK_OF_FIRST = 3 * SECOND_OF_WORK;
const LEAST_WORK_OF_TRIAL = SECOND_OF_WORK / 20;
/** Copying and realizing a model, for each node and each matrix entry. */
const WORK_OF_NUMBER = 0.5;
/** In milliseconds. It ends the trials only where a solver does not count its work. */
const PATIENCE = 60_000;

export class Trials {
  /** Whether the value moves in steps or bends, so that a change without a slope may still pay. */
  readonly isUneven: boolean;
  private readonly run: Run;
  private readonly base?: Best;
  private readonly begun: number;
  private readonly allowed: number;
  private readonly workOfTrial: number = WORK_OF_FIRST;
  private readonly deadline = Date.now() + PATIENCE;
  private basis?: Basis;

  /** `solved` has ranked the levers of the model, or of its linear form. */
  constructor(
    private readonly model: Model,
    solved: Evaluator,
  ) {
    const run = (this.run = solved.run);
    const evaluator = solved.problem.model === model && !model.second ? solved : this.evaluatorOf([])!;
    const before = run.work;
    this.isUneven = needsWholeNumbers(evaluator) || isNonlinear(evaluator.problem);
    this.base = this.solve(evaluator);
    this.begun = run.work;
    this.allowed = WORK_OF_ALL + run.work;
    this.workOfTrial = Math.min(WORK_OF_FIRST / 4, Math.max(LEAST_WORK_OF_TRIAL, 2 * (run.work - before)));
  }

  /** Whether less than this share of the work is spent. */
  within(share: number): boolean {
    const { run } = this;
    const hasTime = !run.shouldStop() && Date.now() < this.deadline;
    return this.base !== undefined && hasTime && run.work - this.begun < share * this.allowed;
  }

  of(changes: readonly Change[]): Tried {
    const { base } = this;
    const evaluator = this.evaluatorOf(changes);
    const best = base && evaluator && this.solve(evaluator);
    if (!best) return { changes, gain: 0 };
    const gain = base.value - best.value;
    // Beside a plan that is not proved best, a smaller gain may be luck.
    const noise = Math.max(JUMP * Math.abs(base.value), JUMP * Math.abs(best.value), JUMP ** 1.5);
    const counts = gain > noise + (isNonlinear(evaluator.problem) ? 0 : base.doubt);
    return { changes, gain: counts ? gain : 0, unproved: base.doubt + best.doubt > noise };
  }

  /** Nothing for a model that is not linear. */
  slopesAfter(changes: readonly Change[]): Slopes {
    const evaluator = this.evaluatorOf(changes);
    if (!evaluator || isNonlinear(evaluator.problem)) return {};
    const { problem } = evaluator;
    const trial = this.relaxed(evaluator);
    if (trial.status === 'optimal') return { gains: marginalsAt(problem, trial).byNode.map((slope) => -slope) };
    if (trial.status !== 'infeasible' || !trial.ray) return {};
    const shortfall = new Float64Array(problem.tape.values.length);
    trial.ray.forEach((weight, row) => problem.isEquality(row) && (shortfall[problem.rowLower[row]] += weight));
    problem.tape.reverse(shortfall, problem.box.size);
    return { shortfall };
  }

  private evaluatorOf(changes: readonly Change[]): Evaluator | undefined {
    const { model, run } = this;
    run.work += WORK_OF_NUMBER * (model.graph.size + model.matrix.row.length);
    const graph = model.graph.retyped(new Map(changes.map(([{ node }, to]) => [node, to])));
    // A change that makes a formula fail shows in the numbers that are not constants.
    const fails = graph?.value.some(
      (value, node) => Number.isNaN(value) && !Number.isNaN(model.graph.value[node]) && !graph.varies[node],
    );
    return graph && !fails ? new Evaluator(new Problem({ ...model, graph, second: undefined }), run) : undefined;
  }

  private relaxed(evaluator: Evaluator): Trial {
    const trial = evaluator.at(evaluator.problem.box.start, this.basis);
    if (trial.status === 'optimal') this.basis ??= trial.basis;
    return trial;
  }

  private solve(evaluator: Evaluator): Best | undefined {
    const { run, base } = this;
    const { problem } = evaluator;
    const { start } = problem.box;
    if (isNonlinear(problem)) {
      const found = solveAt(evaluator, start, { work: this.workOfTrial, impatient: true, plans: base && [base.x] });
      if (!('solved' in found) || !found.solved) return undefined;
      return { ...found.solved, doubt: found.optimality === 'local' || found.status === 'limit' ? Infinity : 0 };
    }
    if (!needsWholeNumbers(evaluator)) {
      const trial = this.relaxed(evaluator);
      return trial.status === 'optimal' ? { value: trial.value, x: trial.optimum.x, doubt: 0 } : undefined;
    }
    if (problem.errorAt(start) !== undefined || problem.brokenInputRow(start)) return undefined;
    const program = { ...problem.programAt(start), integer: integerMarks(problem.model) };
    const { status, best, bound } = run.solveWhole('the model with other numbers', program, {
      cutoff: base && base.value - JUMP * Math.abs(base.value),
      start: base?.x,
      workLimit: this.workOfTrial / run.workOfPivot(problem.rows + problem.columns),
    });
    return best && { value: best.objective, x: best.x, doubt: status === 'optimal' ? 0 : best.objective - bound };
  }
}
