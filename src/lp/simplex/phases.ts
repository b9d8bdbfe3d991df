/**
 * One attempt at a verdict. The dual method reaches a feasible vertex, altering costs as it needs; the primal method
 * then reaches an optimal one for the true costs, altering bounds as it needs; and they take turns until neither has
 * anything left to mend. After a change of bounds only the first has work to do, after a change of costs only the
 * second.
 */
import type { Solution, Unbounded } from '../program';
import { FAR_BOUND } from '../tolerances';
import { proveFeasible, proveOptimal } from './certificates';
import { DualSimplex } from './dual-simplex';
import { PrimalSimplex } from './primal-simplex';
import type { Progress } from './progress';
import type { Vertex } from './vertex';

/** Further turns would only chase rounding. */
const MOST_TURNS = 6;
/** Free variables get a wide box in phase one, so that they enter the basis early. */
const FREE_BOX = 1000;

export class Phases {
  private dual: DualSimplex | undefined = undefined;
  private primal: PrimalSimplex | undefined = undefined;

  constructor(private readonly vertex: Vertex) {}

  /** Needs factors, with the nonbasic variables at rest. `far` says that many pivots are to be expected. */
  run(progress: Progress, far: boolean): Solution {
    const { vertex } = this;
    progress.allowAttempt(vertex);
    vertex.loadCosts();
    vertex.computeReducedCosts();
    if (far && this.seekDualFeasibility(progress)?.status === 'limit') return { status: 'limit' };
    vertex.computeValues();
    let unbounded: Unbounded | undefined;
    for (let turn = 0; turn < MOST_TURNS; turn++) {
      const before = progress.pivots;
      const perturbed = far && turn === 0;
      if (perturbed || !vertex.isFeasible()) {
        const verdict = this.reachFeasibility(progress, perturbed);
        if (verdict) return verdict;
      }
      if (!unbounded && !this.isDualFeasible()) {
        const verdict = this.reachOptimality(progress);
        if (verdict?.status === 'unbounded') unbounded = verdict;
        else if (verdict) return verdict;
      }
      vertex.refineValues();
      if (vertex.isFeasible() && (unbounded || this.isDualFeasible())) break;
      if (turn > 0 && progress.pivots === before) break;
    }
    this.turnFixedVariables();
    return (unbounded ? proveFeasible(vertex) && unbounded : proveOptimal(vertex)) ?? { status: 'numerical' };
  }

  private reachFeasibility(progress: Progress, perturbed: boolean): Solution | undefined {
    const { vertex } = this;
    const { cutoff, pivotLimit } = progress.control;
    const dual = (this.dual ??= new DualSimplex(vertex));
    const ceiling = cutoff === undefined ? Infinity : (cutoff - vertex.program.offset) / vertex.costUnit;
    let verdict = dual.run(progress, perturbed, ceiling);
    if (verdict?.status === 'limit' && dual.objective > ceiling) {
      this.restoreCosts();
      const bound = vertex.dualBound();
      if (bound > ceiling) return { status: 'limit', bound: bound * vertex.costUnit + vertex.program.offset };
      verdict = dual.run(progress, false, Infinity);
    }
    if (verdict?.status === 'limit' && progress.pivots === pivotLimit) return { ...verdict, bound: vertex.objective() };
    if (!verdict) this.restoreCosts();
    return verdict;
  }

  private restoreCosts(): void {
    this.vertex.loadCosts();
    this.vertex.computeReducedCosts();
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
    return verdict;
  }

  private isDualFeasible(afterFlips = false): boolean {
    const { vertex } = this;
    const { movable } = vertex.matrix;
    const { feasibility } = vertex.precision;
    for (let j = 0; j < vertex.variables; j++) {
      if (!movable[j] || vertex.dualViolation(j) <= feasibility) continue;
      if (!afterFlips || vertex.span(j) === Infinity) return false;
    }
    return true;
  }

  /** A fixed variable counts as resting on the bound that holds it, where it will stay if the other one moves away. */
  private turnFixedVariables(): void {
    const { direction, reducedCost, matrix, variables } = this.vertex;
    for (let j = 0; j < variables; j++) {
      if (!matrix.movable[j] && direction[j] * reducedCost[j] < 0) direction[j] = -direction[j];
    }
  }
}
