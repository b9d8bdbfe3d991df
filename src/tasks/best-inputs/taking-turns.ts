/**
 * A good first point for a hard model with whole numbers: the best inputs for the plan's whole numbers, then the best
 * plan for those inputs, in turns. It proves nothing, and misses gains that need both to change at once.
 */
import { JointSearch, type Candidate } from '../../joint/search';
import type { Formulation } from '../../rewrite/formulation';
import type { Evaluator } from '../../search/problem/evaluator';
import { FEASIBILITY } from '../../search/tolerances';
import { SECOND_OF_WORK } from '../../search/problem/run';
import { candidateOf, sizeBeside, solvedFrom } from './joint-points';
import { planAt } from '../solving/solve-at';

const MOST_TURNS = 3;
const WORK_OF_TURN = SECOND_OF_WORK / 4;

export function takeTurns(evaluator: Evaluator, formulation: Formulation, from: Candidate): Candidate {
  const { problem, run } = evaluator;
  const size = sizeBeside(from.value);
  const beats = (one: Candidate, other: Candidate): boolean =>
    one.value < other.value - FEASIBILITY * size(other.value);
  let best = from;
  for (let turn = 0; turn < MOST_TURNS; turn++) {
    const { values } = best;
    const unknowns = formulation.unknowns.map((unknown, j) =>
      j >= problem.box.size && unknown.lattice ? { ...unknown, lower: values[j], upper: values[j] } : unknown,
    );
    const search = new JointSearch({ ...formulation, unknowns }, run, {
      gap: run.options.gap,
      size,
      known: [best],
      starts: [values],
    });
    search.search(WORK_OF_TURN);
    if (search.unbounded || !beats(search.best!, best)) break;
    best = search.best!;
    const { theta, x } = solvedFrom(problem, best);
    const found = planAt(evaluator, theta, { plans: [x], work: WORK_OF_TURN, impatient: true });
    const replanned = found && candidateOf(found);
    if (!replanned || !beats(replanned, best)) break;
    best = replanned;
  }
  return best;
}
