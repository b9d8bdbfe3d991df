/**
 * Settles what the tolerances of the simplex method leave open. A miss of 5e-10 may be rounding, or a cost that is paid
 * on a billion units. In higher precision the two can be told apart. If a miss is real, the origin moves to the vertex,
 * the reduced costs become the costs, the noise is wiped from both, and what is left is magnified until the simplex
 * method sees it (Gleixner, Steffy and Wolter, 2016). That program has the same bases, so pivots on it mend this one.
 */
import type { Basis, Solution, Unbounded } from '../program';
import { DATA_NOISE, SNAP_SHARE, STRAY_COST } from '../tolerances';
import { readBasis, writeBasis } from './basis';
import type { OptimumCheck } from './optimum-check';
import { removeNoise, sharpenReducedCosts, sharpenValues, type ValueNoise } from './precise-vertex';
import type { Progress } from './progress';
import { powerOfTwoNear } from './scaling';
import type { Vertex } from './vertex';

/** Each round gains nine digits, so more would only chase rounding. */
const MOST_ROUNDS = 8;

/** The real misses of a vertex. */
interface Misses {
  /** Scaled; zero if there is none. */
  largest: number;
  /** The largest as a share of the terms that it comes from. */
  share: number;
}

export class Polish {
  /** Set once no plan has proved to exist, though one misses the limits by no more than the check excuses. */
  private missesExcused = false;
  /** Set once a ray has turned up that gains only by costs which are the rounding of zero. */
  private strayCostsDropped = false;
  private boundZoom = 1;
  private costZoom = 1;

  /** `pivot` runs the simplex method on the vertex's working numbers, and returns nothing at their optimum. */
  constructor(
    private readonly vertex: Vertex,
    private readonly check: OptimumCheck,
    private readonly progress: Progress,
    private readonly pivot: (feasibleOnly: boolean) => Solution | undefined,
  ) {}

  /** `ray` is one that the simplex method has found already, so that only a plan is wanted. */
  run(ray: Unbounded | undefined): Solution {
    const { vertex, check, progress } = this;
    let excused: Basis | undefined;
    for (let round = 1, stuck = false; ; round++) {
      this.reload();
      const valueNoise = sharpenValues(vertex, progress);
      const costNoise = sharpenReducedCosts(vertex, progress);
      const bounds = this.missedBounds(valueNoise.noise);
      const signs = ray ? { largest: 0, share: 0 } : this.missedSigns(costNoise);
      const optimum = this.checkWithoutNoise(valueNoise, costNoise);
      if (bounds.largest + signs.largest === 0 || stuck || round === MOST_ROUNDS) {
        const holds = check.feasible && Math.max(bounds.share, signs.share) <= vertex.precision.acceptance;
        return holds && (ray || check.priced) ? (ray ?? optimum) : { status: 'numerical' };
      }
      if (check.feasible) excused = readBasis(vertex);
      const before = progress.pivots;
      this.magnifyBounds(bounds.largest, valueNoise.noise);
      this.magnifyCosts(signs.largest, costNoise);
      const verdict = this.pivotMagnified(ray !== undefined);
      if (verdict?.status === 'limit') return verdict;
      if (verdict?.status === 'infeasible') {
        if (!excused) return verdict;
        writeBasis(vertex, excused);
        this.missesExcused = true;
      } else if (verdict?.status === 'unbounded') {
        if (this.gainsWithoutStrayCosts(verdict)) ray = verdict;
        else this.strayCostsDropped = true;
      } else stuck = verdict !== undefined || progress.pivots === before;
      vertex.loadBounds();
      vertex.rest();
      vertex.factorize();
    }
  }

  private reload(): void {
    const { vertex } = this;
    vertex.loadBounds();
    vertex.rest();
    vertex.loadCosts();
    if (this.strayCostsDropped) {
      const stray = this.strayCost();
      vertex.program.cost.forEach((cost, j) => Math.abs(cost) < stray && (vertex.cost[j] = 0));
    }
    vertex.computeValues();
    vertex.computeReducedCosts();
  }

  private missedBounds(noise: Float64Array): Misses {
    const { basicValue, basicLower, basicUpper, rows } = this.vertex;
    const misses = { largest: 0, share: 0 };
    for (let i = 0; i < rows && !this.missesExcused; i++) {
      note(misses, Math.max(basicLower[i] - basicValue[i], basicValue[i] - basicUpper[i]), noise[i]);
    }
    return misses;
  }

  private missedSigns(noise: Float64Array): Misses {
    const { vertex } = this;
    const misses = { largest: 0, share: 0 };
    for (let j = 0; j < vertex.variables; j++)
      if (vertex.matrix.movable[j]) note(misses, vertex.dualViolation(j), noise[j]);
    return misses;
  }

  /** What is plainly noise goes, unless the check then fails: taking it from some numbers leaves it in the others. */
  private checkWithoutNoise(valueNoise: ValueNoise, costNoise: Float64Array): Solution {
    const { vertex, check } = this;
    const { basicValue, reducedCost } = vertex;
    const [values, reducedCosts] = [basicValue.slice(), reducedCost.slice()];
    removeNoise(vertex, valueNoise);
    for (let j = vertex.columns; j < vertex.variables; j++) {
      if (Math.abs(reducedCost[j]) <= SNAP_SHARE * costNoise[j]) reducedCost[j] = 0;
    }
    vertex.turnFixedVariables();
    const optimum = check.run(0);
    if (check.feasible && check.priced) return optimum;
    if (!check.feasible) basicValue.set(values);
    if (!check.priced) reducedCost.set(reducedCosts);
    return check.run(0);
  }

  /** Neither zoom ever falls, or mending the signs could undo what mending the bounds has done. */
  private magnifyBounds(largest: number, noise: Float64Array): void {
    const { vertex } = this;
    const { lower, upper, placeOf } = vertex;
    if (largest > 0) this.boundZoom = Math.max(this.boundZoom, powerOfTwoNear(1 / largest));
    for (let j = 0; j < vertex.variables; j++) {
      const value = vertex.valueOf(j);
      const slack = placeOf[j] < 0 ? 0 : noise[placeOf[j]];
      const shift = (bound: number): number =>
        Math.abs(bound - value) <= slack ? 0 : (bound - value) * this.boundZoom;
      lower[j] = this.missesExcused ? Math.min(shift(lower[j]), 0) : shift(lower[j]);
      upper[j] = this.missesExcused ? Math.max(shift(upper[j]), 0) : shift(upper[j]);
    }
    vertex.rest();
    vertex.computeValues();
  }

  private magnifyCosts(largest: number, noise: Float64Array): void {
    const { trueCost, reducedCost, placeOf, variables } = this.vertex;
    if (largest > 0) this.costZoom = Math.max(this.costZoom, powerOfTwoNear(1 / largest));
    for (let j = 0; j < variables; j++) {
      trueCost[j] = placeOf[j] >= 0 || Math.abs(reducedCost[j]) <= noise[j] ? 0 : reducedCost[j] * this.costZoom;
    }
    this.vertex.restoreCosts();
  }

  private pivotMagnified(feasibleOnly: boolean): Solution | undefined {
    const { vertex } = this;
    const { precision } = vertex;
    vertex.precision = { ...precision, leastGap: 0 };
    const verdict = this.pivot(feasibleOnly);
    vertex.precision = precision;
    return verdict;
  }

  private strayCost(): number {
    const largest = this.vertex.program.cost.reduce((most, cost) => Math.max(most, Math.abs(cost)), 0);
    return STRAY_COST * Math.min(1, largest);
  }

  private gainsWithoutStrayCosts({ ray }: Unbounded): boolean {
    const stray = this.strayCost();
    let [gain, strayGain] = [0, 0];
    this.vertex.program.cost.forEach((cost, j) => {
      gain += cost * ray[j];
      if (Math.abs(cost) < stray) strayGain += Math.abs(cost * ray[j]);
    });
    return Math.abs(gain) > 2 * strayGain;
  }
}

function note(misses: Misses, miss: number, noise: number): void {
  if (miss <= noise) return;
  misses.largest = Math.max(misses.largest, miss);
  misses.share = Math.max(misses.share, (DATA_NOISE * miss) / noise);
}
