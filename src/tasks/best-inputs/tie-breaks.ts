/** Among the points that are as good as one found: the best by the second objective, and then the least change. */
import { Judge } from '../../joint/points/judge';
import { JointSearch, type Candidate } from '../../joint/search';
import { ONE } from '../../model/parametric';
import { minimized, type Formulation, type Sum } from '../../rewrite/formulation';
import type { Box } from '../../search/problem/box';
import type { Evaluator } from '../../search/problem/evaluator';
import { sizeBeside } from './joint-points';

/** Where envelopes decide, a tie-break is only worth this much accuracy, and a smaller gain is bought with rounding. */
const ROUGH_GAP = 1e-4;

/** Minimizes Σ |θᵢ − θᵢ⁰| / (Uᵢ − Lᵢ), with one more unknown for each input's distance. */
export function leastChangeOf(formulation: Formulation, { start, width }: Box): Formulation {
  const first = formulation.unknowns.length;
  const inputs = Array.from(start.keys());
  const distances = inputs.flatMap((i) =>
    [1, -1].map((side) => ({
      sum: [
        { weight: 1, factor: ONE, unknown: first + i },
        { weight: side, factor: ONE, unknown: i },
      ],
      lower: side * start[i],
      upper: Infinity,
    })),
  );
  return {
    ...formulation,
    unknowns: [...formulation.unknowns, ...inputs.map((i) => ({ lower: 0, upper: width[i] }))],
    conditions: [...formulation.conditions, ...distances],
    objective: inputs.map((i) => ({ weight: 1 / (width[i] || 1), factor: ONE, unknown: first + i })),
  };
}

export const withDistances = ({ start }: Box, values: Float64Array): number[] => [
  ...values,
  ...start.map((value, i) => Math.abs(values[i] - value)),
];

const heldTo = (formulation: Formulation, level: number, objective: Sum): Formulation => ({
  ...formulation,
  conditions: [...formulation.conditions, { sum: formulation.objective, lower: -Infinity, upper: level }],
  objective,
});

export interface TieBroken extends Candidate {
  readonly secondValue?: number;
}

/** Each of the two searches may take `work`. */
export function breakTies({ problem, run }: Evaluator, first: Formulation, best: Candidate, work: number): TieBroken {
  const { model, box } = problem;
  const valueOf = (formulation: Formulation, values: ArrayLike<number>): number => {
    const judge = new Judge(formulation);
    return judge.measure(formulation.objective, judge.settle(values)).value;
  };
  const improved = (formulation: Formulation, from: ArrayLike<number>, gap: number): Candidate => {
    const known = { values: Float64Array.from(from), value: valueOf(formulation, from) };
    const size = sizeBeside(known.value);
    const search = new JointSearch(formulation, run, { gap, size, known: [known], starts: [from] });
    search.search(work);
    const worthwhile = search.best!.value < known.value - (search.isSmooth ? gap * size(known.value) : 0);
    return worthwhile && !search.unbounded ? search.best! : known;
  };

  let formulation = first;
  let point = best;
  if (model.second) {
    formulation = heldTo(formulation, point.value, minimized(model, model.second));
    point = improved(formulation, point.values, run.options.gap);
  }
  const second = formulation;
  if (box.change(point.values) > 0) {
    formulation = leastChangeOf(heldTo(formulation, point.value, []), box);
    point = improved(formulation, withDistances(box, point.values), ROUGH_GAP);
  }
  const values = point.values.slice(0, first.unknowns.length);
  return { values, value: valueOf(first, values), ...(model.second && { secondValue: valueOf(second, values) }) };
}
