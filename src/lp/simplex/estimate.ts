/**
 * A rough optimum from products with the matrix alone, by the primal-dual hybrid gradient method:
 *   x⁺ = the nearest point within the bounds to x − τ(c − Aᵀy),   y⁺ = likewise from y − σA(2x⁺ − x).
 * Steps follow the sums of each row and column (Pock and Chambolle, 2011). Each iterate is reflected and drawn towards
 * an anchor that moves at restarts (Lu and Yang, 2024), where the balance of τ and σ is also adjusted.
 */
import type { Program } from '../program';

/** A restart comes when the step has shrunk to this share, or the run has lasted this share of all iterations. */
const RESTART_SHRINKAGE = 0.2;
const RESTART_LENGTH = 0.36;

/** The primal or the dual half of the iteration. */
class Half {
  readonly point: Float64Array;
  readonly previous: Float64Array;
  readonly anchor: Float64Array;
  /** The result of the last plain step, which is within the bounds. */
  readonly stepped: Float64Array;
  readonly stepSize: Float64Array;

  constructor(size: number) {
    this.point = new Float64Array(size);
    this.previous = new Float64Array(size);
    this.anchor = new Float64Array(size);
    this.stepped = new Float64Array(size);
    this.stepSize = new Float64Array(size);
  }

  /** Of `stepped`, in the norm in which the steps are even. */
  distanceFrom(other: Float64Array): number {
    const { stepped, stepSize } = this;
    let sum = 0;
    for (let k = 0; k < stepped.length; k++) {
      const difference = stepped[k] - other[k];
      sum += (difference * difference) / stepSize[k];
    }
    return Math.sqrt(sum);
  }

  restart(): void {
    this.point.set(this.stepped);
    this.anchor.set(this.stepped);
  }
}

export class Estimate {
  /** Of the columns and then the rows, whose reduced costs are their duals. */
  readonly values: Float64Array;
  readonly reducedCosts: Float64Array;
  /** σ is multiplied by this and τ divided, so that it also converts a distance in x into one in y. */
  balance = 1;
  iterations = 0;
  private readonly primal: Half;
  private readonly dual: Half;
  private sinceRestart = 0;
  private firstStep = Infinity;
  private readonly activity: Float64Array;

  /** The program is a scaled minimization. */
  constructor(private readonly program: Program) {
    const { start, row, value } = program.matrix;
    const primal = (this.primal = new Half(program.cost.length));
    const dual = (this.dual = new Half(program.rowLower.length));
    this.values = new Float64Array(program.cost.length + program.rowLower.length);
    this.reducedCosts = new Float64Array(this.values.length);
    this.activity = new Float64Array(program.rowLower.length);
    for (let j = 0; j < program.cost.length; j++) {
      for (let k = start[j]; k < start[j + 1]; k++) {
        primal.stepSize[j] += Math.abs(value[k]);
        dual.stepSize[row[k]] += Math.abs(value[k]);
      }
    }
    for (const { stepSize } of [primal, dual]) stepSize.forEach((sum, k) => (stepSize[k] = 1 / (sum || 1)));
  }

  /** Runs some iterations, and returns the error that remains. */
  improve(iterations: number): number {
    const { primal, dual } = this;
    for (let k = 0; k < iterations; k++) {
      if (k === iterations - 1) for (const half of [primal, dual]) half.previous.set(half.point);
      const pull = 1 / (++this.sinceRestart + 1);
      this.stepPrimal(pull);
      this.stepDual(pull);
    }
    this.iterations += iterations;
    const root = Math.sqrt(this.balance);
    const step = Math.hypot(primal.distanceFrom(primal.previous) * root, dual.distanceFrom(dual.previous) / root);
    if (step <= RESTART_SHRINKAGE * this.firstStep || this.sinceRestart >= RESTART_LENGTH * this.iterations) {
      const moved = dual.distanceFrom(dual.anchor) / primal.distanceFrom(primal.anchor);
      if (moved > 0 && moved < Infinity) this.balance = Math.sqrt(this.balance * moved);
      primal.restart();
      dual.restart();
      this.sinceRestart = 0;
      this.firstStep = step;
    }
    return this.measure();
  }

  /** The greater of the rows' violations and the duality gap, each as a share of its terms. No terms cancel. */
  private measure(): number {
    const { cost, columnLower, columnUpper, rowLower, rowUpper } = this.program;
    const { start, row, value } = this.program.matrix;
    const { values, reducedCosts } = this;
    const columns = cost.length;
    values.fill(0).set(this.primal.stepped);
    reducedCosts.set(cost);
    reducedCosts.set(this.dual.stepped, columns);
    let [gap, gapTerms, violation, rowTerms] = [0, Number.MIN_VALUE, 0, Number.MIN_VALUE];
    for (let j = 0; j < columns; j++) {
      for (let k = start[j]; k < start[j + 1]; k++) {
        values[columns + row[k]] += value[k] * values[j];
        reducedCosts[j] -= value[k] * reducedCosts[columns + row[k]];
        rowTerms += Math.abs(value[k] * values[j]);
      }
      gap += share(values[j], reducedCosts[j], columnLower[j], columnUpper[j]);
      gapTerms += Math.abs(cost[j] * values[j]);
    }
    for (let i = 0, j = columns; i < rowLower.length; i++, j++) {
      gap += share(values[j], reducedCosts[j], rowLower[i], rowUpper[i]);
      violation += Math.max(rowLower[i] - values[j], values[j] - rowUpper[i], 0);
    }
    return Math.max(gap / gapTerms, violation / rowTerms);
  }

  private stepPrimal(pull: number): void {
    const { cost, columnLower, columnUpper } = this.program;
    const { start, row, value } = this.program.matrix;
    const { point, anchor, stepped, stepSize } = this.primal;
    const duals = this.dual.point;
    const activity = this.activity.fill(0);
    const factor = 1 / this.balance;
    for (let j = 0; j < point.length; j++) {
      const end = start[j + 1];
      let reduced = cost[j];
      for (let k = start[j]; k < end; k++) reduced -= value[k] * duals[row[k]];
      let next = point[j] - factor * stepSize[j] * reduced;
      if (next < columnLower[j]) next = columnLower[j];
      else if (next > columnUpper[j]) next = columnUpper[j];
      const reflected = 2 * next - point[j];
      stepped[j] = next;
      point[j] = reflected + pull * (anchor[j] - reflected);
      if (reflected !== 0) for (let k = start[j]; k < end; k++) activity[row[k]] += value[k] * reflected;
    }
  }

  private stepDual(pull: number): void {
    const { rowLower, rowUpper } = this.program;
    const { point, anchor, stepped, stepSize } = this.dual;
    const { activity, balance } = this;
    for (let i = 0; i < point.length; i++) {
      const fromLower = point[i] + balance * stepSize[i] * (rowLower[i] - activity[i]);
      const fromUpper = point[i] + balance * stepSize[i] * (rowUpper[i] - activity[i]);
      const next = fromLower > 0 ? fromLower : fromUpper < 0 ? fromUpper : 0;
      const reflected = 2 * next - point[i];
      stepped[i] = next;
      point[i] = reflected + pull * (anchor[i] - reflected);
    }
  }
}

/** A variable's share of the duality gap. Where the bound that its reduced cost asks for is missing, zero stands in. */
function share(value: number, reducedCost: number, lower: number, upper: number): number {
  const bound = reducedCost > 0 ? lower : upper;
  return Math.abs(reducedCost * (Number.isFinite(bound) ? value - bound : value));
}
