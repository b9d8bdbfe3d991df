/**
 * One attempt at a verdict. The dual method reaches a feasible vertex, altering costs as it needs; the primal method
 * then reaches an optimal one for the true costs, altering bounds as it needs; and they take turns until neither has
 * anything left to mend. After a change of bounds only the first has work to do, after a change of costs only the
 * second.
 */
import type { Solution, Unbounded } from '../program';
import { DRIFT, FAR_BOUND, ROUNDING, TINY } from '../tolerances';
import { DualSimplex } from './dual-simplex';
import { computeDuals, dualBound } from './equations';
import { OptimumCheck } from './optimum-check';
import { Polish } from './polish';
import { PrimalSimplex } from './primal-simplex';
import type { Progress } from './progress';
import type { Vertex } from './vertex';

/** Further turns would only chase rounding. */
const MOST_TURNS = 6;
/** Free variables get a wide box in phase one, so that they enter the basis early. */
const FREE_BOX = 1000;
/** The primal method starts only if so few rows are violated for each attractive column, and at most this share tight. */
const FEW_VIOLATED = 0.1;
const MOST_TIGHT = 0.5;

/**
 * `far`: many pivots are to be expected. `near`: few are. `current`: few are, and the values and reduced costs have
 * been kept up to date.
 */
export type Start = 'far' | 'near' | 'current';

export class Phases {
  private check: OptimumCheck | undefined = undefined;
  private dual: DualSimplex | undefined = undefined;
  private primal: PrimalSimplex | undefined = undefined;

  constructor(private readonly vertex: Vertex) {}

  /** Needs factors, with the nonbasic variables at rest. */
  run(progress: Progress, start: Start): Solution {
    const { vertex } = this;
    const check = (this.check ??= new OptimumCheck(vertex));
    const feasible = start === 'current' && vertex.isFeasible();
    const quick = feasible ? this.resume(progress, check) : undefined;
    if (quick) return quick;
    const verdict = this.search(progress, feasible ? 'near' : start);
    if (verdict && verdict.status !== 'unbounded') return verdict;
    const optimum = check.run(TINY);
    const isSettled = verdict ? check.feasible && check.planError <= ROUNDING : this.isClear(check, ROUNDING);
    if (isSettled) return verdict ?? optimum;
    const refined = !verdict && check.priceError > ROUNDING && this.checkRefined(check);
    if (refined) return refined;
    const pivot = (feasibleOnly: boolean): Solution | undefined => {
      progress.allowAttempt(vertex);
      return feasibleOnly ? this.reachFeasibility(progress, false) : this.takeTurns(progress, false);
    };
    return new Polish(vertex, check, progress, pivot).run(verdict);
  }

  /** The same without a check of the plan. Returns nothing at what seems an optimum. */
  search(progress: Progress, start: Start): Solution | undefined {
    const { vertex } = this;
    progress.allowAttempt(vertex);
    if (start !== 'current') {
      vertex.loadCosts();
      vertex.computeReducedCosts();
      vertex.computeValues();
    }
    const byDual = start === 'far' && !this.favoursPrimal();
    if (byDual && this.seekDualFeasibility(progress)?.status === 'limit') return { status: 'limit' };
    return this.takeTurns(progress, byDual, progress.control.cutoff);
  }

  /**
   * Where doing nothing is all but a plan and leaves room, as in a choice of products, the primal method starts at once
   * while the dual one would need a long phase one.
   */
  private favoursPrimal(): boolean {
    const { vertex } = this;
    const { basicValue, basicLower, basicUpper, rows } = vertex;
    let [violated, tight, attractive] = [0, 0, 0];
    for (let i = 0; i < rows; i++) {
      const room = Math.min(basicValue[i] - basicLower[i], basicUpper[i] - basicValue[i]);
      if (room < 0) violated++;
      if (room <= 0) tight++;
    }
    if (tight > MOST_TIGHT * rows) return false;
    for (let j = 0; j < vertex.columns; j++) {
      if (vertex.matrix.movable[j] && vertex.dualViolation(j) > 0 && vertex.span(j) === Infinity) attractive++;
    }
    return violated < FEW_VIOLATED * attractive;
  }

  /** From a feasible vertex, trusting the updates. Nothing unless the check shows that they have lost no digit. */
  private resume(progress: Progress, check: OptimumCheck): Solution | undefined {
    const { vertex } = this;
    if (!this.isDualFeasible()) {
      progress.allowAttempt(vertex);
      const verdict = (this.primal ??= new PrimalSimplex(vertex)).run(progress);
      vertex.rest();
      if (verdict) return verdict.status === 'limit' ? verdict : undefined;
      computeDuals(vertex);
    }
    const optimum = check.run(TINY);
    if (this.isClear(check, DRIFT)) return optimum;
    return this.checkRefined(check);
  }

  private checkRefined(check: OptimumCheck): Solution | undefined {
    const { vertex } = this;
    if (check.planError > DRIFT) vertex.refineValues();
    if (check.priceError > ROUNDING) vertex.computeReducedCosts(true);
    const optimum = check.run(TINY);
    return this.isClear(check, ROUNDING) ? optimum : undefined;
  }

  /** Whether the last check leaves no doubt. `error` is the share of their terms by which the rows may miss. */
  private isClear({ feasible, priced, planError, priceError, illConditioned }: OptimumCheck, error: number): boolean {
    return feasible && priced && planError <= error && priceError <= ROUNDING && !illConditioned;
  }

  private takeTurns(progress: Progress, far: boolean, cutoff?: number): Solution | undefined {
    const { vertex } = this;
    let unbounded: Unbounded | undefined;
    for (let turn = 0; turn < MOST_TURNS; turn++) {
      const before = progress.pivots;
      const perturbed = far && turn === 0;
      if (perturbed || !vertex.isFeasible()) {
        const verdict = this.reachFeasibility(progress, perturbed, cutoff);
        if (verdict) return verdict;
      }
      let priced = unbounded !== undefined || this.isDualFeasible();
      if (!priced) {
        const verdict = this.reachOptimality(progress);
        if (verdict?.status === 'unbounded') unbounded = verdict;
        else if (verdict) return verdict;
        priced = unbounded !== undefined || this.isDualFeasible();
      }
      vertex.refineValues();
      if ((priced && vertex.isFeasible()) || (turn > 0 && progress.pivots === before)) break;
    }
    return unbounded;
  }

  private reachFeasibility(progress: Progress, perturbed: boolean, cutoff?: number): Solution | undefined {
    const { vertex } = this;
    const { pivotLimit } = progress.control;
    const dual = (this.dual ??= new DualSimplex(vertex));
    const ceiling = cutoff === undefined ? Infinity : (cutoff - vertex.program.offset) / vertex.costUnit;
    let verdict = dual.run(progress, perturbed, ceiling);
    if (verdict?.status === 'limit' && dual.objective > ceiling) {
      vertex.restoreCosts();
      const bound = dualBound(vertex);
      if (bound > ceiling) return { status: 'limit', bound: bound * vertex.costUnit + vertex.program.offset };
      verdict = dual.run(progress, false, Infinity);
    }
    if (verdict?.status === 'limit' && progress.pivots === pivotLimit) return { ...verdict, bound: vertex.objective() };
    if (!verdict) vertex.restoreCosts();
    return verdict;
  }

  private reachOptimality(progress: Progress): Solution | undefined {
    const { vertex } = this;
    const verdict = (this.primal ??= new PrimalSimplex(vertex)).run(progress);
    vertex.rest();
    vertex.computeValues();
    vertex.computeReducedCosts();
    return verdict;
  }

  /**
   * Dual phase one. With every variable boxed around zero on the sides where it has no bound, any basis is dual
   * feasible, and the optimum has the least sum of wrong signs that flips cannot mend (Fourer, 1994).
   */
  private seekDualFeasibility(progress: Progress): Solution | undefined {
    const { vertex } = this;
    const { lower, upper } = vertex;
    if (this.isDualFeasible(true)) return undefined;
    for (let j = 0; j < vertex.variables; j++) {
      const open = vertex.span(j) === Infinity;
      const free = lower[j] <= -FAR_BOUND && upper[j] >= FAR_BOUND;
      const rises = -lower[j] <= upper[j];
      lower[j] = free ? -FREE_BOX : open && !rises ? -1 : 0;
      upper[j] = free ? FREE_BOX : open && rises ? 1 : 0;
    }
    vertex.rest();
    vertex.computeValues();
    const verdict = (this.dual ??= new DualSimplex(vertex)).run(progress, true, Infinity);
    vertex.loadBounds();
    vertex.direction.fill(0);
    vertex.rest();
    vertex.computeReducedCosts();
    vertex.computeValues();
    return verdict;
  }

  /** Turns the fixed variables on its way, as `Vertex.turnFixedVariables` does. */
  private isDualFeasible(afterFlips = false): boolean {
    const { vertex } = this;
    const { direction, reducedCost, variables } = vertex;
    const { feasibility } = vertex.precision;
    for (let j = 0; j < variables; j++) {
      const side = direction[j];
      if (side === 0 ? Math.abs(reducedCost[j]) <= feasibility : side * reducedCost[j] >= 0) continue;
      if (!vertex.matrix.movable[j]) direction[j] = -side;
      else if (vertex.dualViolation(j) > feasibility && (!afterFlips || vertex.span(j) === Infinity)) return false;
    }
    return true;
  }
}
