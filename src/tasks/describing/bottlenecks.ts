/**
 * Where several limits meet in one plan, a shadow price may be earned only if others are loosened too. One more solve
 * tells what the limit is worth alone, and its prices tell which limits take over.
 */
import { createSolver, type Optimum } from '../../lp/index';
import { realize } from '../../model/parametric';
import { label, tidy } from '../../result/figures';
import type { ConstraintResult, Result } from '../../result/result';
import type { Evaluator } from '../../search/problem/evaluator';
import { unlessInterrupted } from '../../search/problem/run';
import { OPTIMALITY_CHECK } from '../../search/tolerances';
import { hasDuals } from '../solving/model-kind';

/** So many doubtful limits are examined, at up to three solves each, and each may have so many partners. */
const MOST_EXAMINED = 2;
const MOST_PARTNERS = 3;
/** A limit is loosened by this share: far above the solver's tolerance, and too little to reach another corner. */
const NUDGE = 1e-5;
/** Its partners are loosened this many times as far, so that it binds again. */
const OUT_OF_THE_WAY = 100;

const worth = ({ shadowPrice, value }: ConstraintResult): number => Math.abs((shadowPrice ?? 0) * (value || 1));

/** The price is not known to hold for any distance in the direction that loosens. */
function isDoubtful(constraint: ConstraintResult): boolean {
  const { relation, limitRange, value, oneSided } = constraint;
  const end = relation === '<=' ? limitRange?.high : relation === '>=' ? limitRange?.low : undefined;
  return (
    oneSided && worth(constraint) > 0 && typeof end === 'number' && Math.abs(end - value) <= NUDGE * Math.abs(value)
  );
}

function examine(
  { problem, run }: Evaluator,
  theta: Float64Array,
  all: readonly ConstraintResult[],
): ConstraintResult[] {
  const { model, sign } = problem;
  const program = realize(model, problem.valuesAt(theta), true);
  for (const { row } of problem.inputRows) [program.rowLower[row], program.rowUpper[row]] = [-Infinity, Infinity];
  const [rowLower, rowUpper] = [program.rowLower.slice(), program.rowUpper.slice()];
  const [columnLower, columnUpper] = [program.columnLower.slice(), program.columnUpper.slice()];
  const solver = createSolver(program);
  const loosen = (positions: readonly number[], share: number): void => {
    for (const k of positions) {
      const { kind, index, relation } = model.constraints[k];
      const room = share * (Math.abs(all[k].value) || 1);
      const [down, up] = relation === '<=' ? [0, room] : [room, 0];
      if (kind === 'row') solver.setRowBounds(index, rowLower[index] - down, rowUpper[index] + up);
      else solver.setColumnBounds(index, columnLower[index] - down, columnUpper[index] + up);
    }
  };
  const solveWith = (k: number, partners: readonly number[] = []): Optimum | undefined => {
    loosen([k], NUDGE);
    loosen(partners, OUT_OF_THE_WAY * NUDGE);
    const solution = run.solve(solver, run.solveControl('the worth of a limit alone'));
    loosen([k, ...partners], 0);
    return solution.status === 'optimal' ? solution : undefined;
  };
  const priceIn = ({ rowDuals, reducedCosts }: Optimum, k: number): number => {
    const { kind, index, relation } = model.constraints[k];
    const dual = (kind === 'row' ? rowDuals : reducedCosts)[index];
    return all[k].binding && (relation === '<=' ? dual < 0 : relation === '>=' && dual > 0) ? sign * dual : 0;
  };

  const doubtful = [...all.keys()].filter((k) => isDoubtful(all[k]));
  const examined = [...all];
  for (const k of doubtful.sort((a, b) => worth(all[b]) - worth(all[a])).slice(0, MOST_EXAMINED)) {
    const alone = solveWith(k);
    if (!alone) continue;
    const pays = (optimum: Optimum): boolean =>
      Math.abs(priceIn(optimum, k)) > OPTIMALITY_CHECK * Math.abs(all[k].shadowPrice!);
    const rise = (other: number): number =>
      worth({ ...all[other], shadowPrice: priceIn(alone, other) }) - worth(all[other]);
    const risen = pays(alone) ? [] : [...all.keys()].filter((other) => rise(other) > OPTIMALITY_CHECK * worth(all[k]));
    risen.sort((a, b) => rise(b) - rise(a));
    const partners = [...new Set([1, MOST_PARTNERS].map((count) => Math.min(count, risen.length)))]
      .map((count) => risen.slice(0, count))
      .find((some) => {
        const together = some.length > 0 && solveWith(k, some);
        return together && pays(together);
      });
    const paysWith = partners?.map((other) => label(all[other]));
    examined[k] = { ...all[k], priceAlone: pays(alone) ? tidy(priceIn(alone, k)) : 0, ...(paysWith && { paysWith }) };
  }
  return examined;
}

/** A large model keeps its doubt, as each solve there is costly. */
export function withBottlenecks<R extends Result>(evaluator: Evaluator, result: R): R {
  const { problem } = evaluator;
  if (result.kind !== 'solve' && result.kind !== 'optimize') return result;
  if (problem.isLarge || !result.constraints.some(isDoubtful) || !hasDuals(evaluator)) return result;
  const theta = result.kind === 'optimize' ? Float64Array.from(result.inputs, ({ value }) => value) : problem.box.start;
  const constraints = unlessInterrupted(() => examine(evaluator, theta, result.constraints));
  return constraints ? { ...result, constraints } : result;
}
