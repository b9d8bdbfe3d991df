/**
 * A quick way along the frontier. The budget becomes one more input, so that one relaxation serves every budget, each
 * from the basis of the last. Its inputs are solved in the model itself, and where that reaches the bound they are the
 * best. That holds wherever the inputs act on limits, or on whole rows, and takes two warm LPs for each budget.
 */
import { Relaxation } from '../../joint/relaxation';
import { formulate } from '../../rewrite/formulation';
import { rewrite } from '../../rewrite/index';
import { valueAt } from '../../rewrite/linear';
import type { Rewritten } from '../../rewrite/rewritten';
import type { Theta } from '../../search/problem/box';
import type { Evaluator, Point } from '../../search/problem/evaluator';
import { sizeBeside } from '../best-inputs/joint-points';
import { solvedAt } from '../solving/solve-at';
import type { Choice } from './choice';
import { withBudgetInput } from './goal-model';
import { spendAt } from './spend';
import { fitsBudget } from './amounts';
import { LP_NOISE } from './tolerances';

/** After so many budgets in a row that it did not settle, the bound is not tried again. */
const MOST_MISSES = 3;

export class BudgetBound {
  private readonly rewritten: Rewritten;
  private readonly relaxation: Relaxation;
  private misses = 0;

  /** For a continuous model, and rising budgets up to `most`. `start` is the model solved at its start. */
  constructor(
    private readonly evaluator: Evaluator,
    most: number,
    private start?: Point,
  ) {
    this.rewritten = rewrite(formulate(withBudgetInput(evaluator.problem.model, most), { relax: true }));
    this.relaxation = new Relaxation(this.rewritten, evaluator.run);
  }

  /** The best use of the budget, if the bound shows it. */
  choose(budget: number): Choice | undefined {
    const choice = this.misses < MOST_MISSES ? this.attempt(budget) : undefined;
    this.misses = choice ? 0 : this.misses + 1;
    return choice;
  }

  private attempt(budget: number): Choice | undefined {
    const { evaluator, rewritten, relaxation } = this;
    const { problem, run } = evaluator;
    const { inputs } = problem.model;
    const [column] = rewritten.unknowns[inputs.length].terms.keys();
    if (column === undefined || rewritten.incomplete || rewritten.ranges.empty) return undefined;
    const ranges = rewritten.ranges.copy();
    ranges.set(column, -Infinity, budget);
    relaxation.load(ranges);
    const { start } = this;
    this.start = undefined;
    if (start?.basis) relaxation.startFrom(start.basis, Float64Array.from([...start.theta, 0, ...start.optimum.x]));
    const relaxed = relaxation.solve();
    if (relaxed.status === 'infeasible')
      return { status: 'infeasible', merit: Infinity, bound: Infinity, optimality: 'global' };
    // Where the last of the budget is worth nothing, less might buy the same.
    if (relaxed.status !== 'optimal' || relaxed.reducedCosts[column] >= -LP_NOISE) return undefined;
    const theta = this.inputsIn(relaxed.x);
    const point = fitsBudget(spendAt(inputs, theta), budget) ? evaluator.at(theta, start?.basis) : undefined;
    if (point?.status !== 'optimal') return undefined;
    const { value } = point;
    if (Math.abs(value - relaxed.objective) > run.options.gap * sizeBeside(value)(value)) return undefined;
    return { status: 'optimal', solved: solvedAt(point), merit: value, bound: relaxed.objective, optimality: 'global' };
  }

  /** On their start or a limit where they miss it by rounding alone. */
  private inputsIn(x: Float64Array): Theta {
    const { start, lower, upper, width } = this.evaluator.problem.box;
    return start.map((origin, i) => {
      const value = Math.min(upper[i], Math.max(lower[i], valueAt(this.rewritten.unknowns[i], x)));
      return [origin, lower[i], upper[i]].find((mark) => Math.abs(mark - value) <= LP_NOISE * width[i]) ?? value;
    });
  }
}
