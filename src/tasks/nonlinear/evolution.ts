/**
 * Good plans for a few decisions from the formulas' values alone, where bounds give no hint: differential evolution (Storn
 * and Price, 1997), in which a plan that misses the constraints by less wins (Deb, 2000).
 */
import { isBetter, type Score } from '../../joint/orders/order-model';
import { randomBelow } from '../../joint/orders/random';
import { WORK_OF_TERM, type Judge } from '../../joint/points/judge';
import { freeUnknowns, type Formulation } from '../../rewrite/formulation';
import type { Run } from '../../search/problem/run';
import { MOST_EVOLVED, SETTLED } from './tolerances';

interface Member extends Score {
  readonly values: Float64Array;
}

const RESOLUTION = 2 ** 30;
/** Without a bound, plans are drawn from up to this many powers of ten around the best one known. */
const DECADES = 3;

function scored(judge: Judge, given: Float64Array): Member {
  const { conditions, objective } = judge.formulation;
  const values = judge.settle(given);
  let miss = 0;
  for (const { sum, lower, upper } of conditions) {
    const { value, size } = judge.measure(sum, values);
    miss += Math.max(0, lower - value, value - upper) / (size || 1);
  }
  const { value } = judge.measure(objective, values);
  return { values, value, miss: Number.isFinite(value + miss) ? miss : Infinity };
}

export function canEvolve(formulation: Formulation): boolean {
  const count = freeUnknowns(formulation).length;
  return !formulation.different && count > 0 && count <= MOST_EVOLVED;
}

/** The best values found within `work`. They may still miss constraints. */
export function evolve(judge: Judge, run: Run, known: ArrayLike<number>, work: number): Float64Array {
  const { unknowns } = judge.formulation;
  const [free, below, until] = [freeUnknowns(judge.formulation), randomBelow(), run.work + work];
  const random = (): number => below(RESOLUTION) / RESOLUTION;
  const trial = (values: Float64Array): Member => {
    run.work += 1 + WORK_OF_TERM * judge.size;
    return scored(judge, values);
  };
  const start = trial(Float64Array.from(unknowns, (_, j) => known[j] ?? 0));
  const drawn = (): Member => {
    const values = start.values.slice();
    for (const j of free) {
      const reach = Math.max(1, Math.abs(values[j])) * 10 ** (DECADES * random() - 1);
      const { lower, upper } = unknowns[j];
      const [low, high] =
        upper - lower < Infinity
          ? [lower, upper]
          : [Math.max(lower, values[j] - reach), Math.min(upper, values[j] + reach)];
      values[j] = low + random() * (high - low);
    }
    return trial(values);
  };

  let [best, population] = [start, [] as Member[]];
  const size = Math.min(60, 10 + 5 * free.length);
  for (let idle = Infinity, first = true; run.work < until && !run.shouldStop(); idle++, first = false) {
    // A population that has settled gives way to a new one.
    if (idle > 10 + free.length)
      [population, idle] = [Array.from({ length: size }, (_, k) => (first && k === 0 ? start : drawn())), 0];
    let leader = population.reduce((a, b) => (isBetter(b, a) ? b : a));
    for (let k = 0; k < size && run.work < until; k++) {
      const [base, a, b] = [0, 0, 0].map(() => population[below(size)].values);
      const [values, stride, share, sure] = [
        population[k].values.slice(),
        0.4 + 0.6 * random(),
        random(),
        free[below(free.length)],
      ];
      const from = random() < 0.3 ? leader.values : base;
      for (const j of free) if (j === sure || random() < share) values[j] = from[j] + stride * (a[j] - b[j]);
      const child = trial(values);
      if (!isBetter(population[k], child)) population[k] = child;
      if (isBetter({ ...child, value: child.value + SETTLED * Math.abs(child.value) }, leader)) idle = 0;
      if (isBetter(child, leader)) leader = child;
    }
    if (isBetter(leader, best)) best = leader;
  }
  return best.values;
}
