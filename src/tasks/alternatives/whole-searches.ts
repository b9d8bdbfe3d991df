/** The two engines that find the best whole numbers within confines. */
import { solveInteger, type IntegerPlan, type Program } from '../../lp/index';
import type { Theta } from '../../search/problem/box';
import { Evaluator } from '../../search/problem/evaluator';
import { Problem } from '../../search/problem/problem';
import { ProgramBuilder } from '../../search/problem/program-builder';
import type { Run } from '../../search/problem/run';
import { solveAt } from '../solving/solve-at';
import { CUTOFF_MARGIN, UNASKED } from './tolerances';
import type { WholeSearch } from './whole-plans';

const wholeColumns = (marks: ArrayLike<number | boolean> = []): number[] =>
  Array.from(marks).flatMap((mark, j) => (mark ? [j] : []));

/** `unasked`: within a small budget, and content with any plan below the cutoff. */
export function linearSearch(program: Program, run: Run, unasked: boolean): WholeSearch {
  const left = unasked
    ? { work: UNASKED.integerWork, solves: UNASKED.integerSolves }
    : { work: Infinity, solves: Infinity };
  return {
    whole: wholeColumns(program.integer),
    takesRows: true,
    solve({ lower, upper, departures }, cutoff) {
      if (left.work <= 0 || left.solves-- <= 0 || run.shouldStop()) return undefined;
      const builder = new ProgramBuilder({ ...program, columnLower: lower, columnUpper: upper });
      for (const { columns, signs, least } of departures) {
        const row = builder.addRow(least, Infinity);
        columns.forEach((j, k) => builder.addEntry(row, j, signs[k]));
      }
      let found = false;
      const { status, stop, best, lpSolves, work } = solveInteger(builder.build(), {
        ...run.solveControl('the next best plans'),
        ...(cutoff < Infinity && { cutoff: cutoff + CUTOFF_MARGIN * Math.max(1, Math.abs(cutoff)) }),
        ...(unasked && {
          workLimit: left.work,
          onImprovement: ({ objective }: IntegerPlan) => void (found = objective <= cutoff),
        }),
        shouldStop: () => found || run.shouldStop(),
      });
      run.lpSolves += lpSolves;
      left.work -= work;
      if (best && best.objective <= cutoff && (status === 'optimal' || unasked))
        return { value: best.objective, x: best.x };
      return status === 'optimal' || status === 'infeasible' || stop === 'cutoff' ? null : undefined;
    },
  };
}

/** For a model with formulas that are not linear. Each part is a model of its own, with tighter bounds. */
export function jointSearch({ problem, run }: Evaluator, theta: Theta): WholeSearch {
  const { model } = problem;
  const whole = wholeColumns(model.variables.map(({ integer }) => integer));
  const nodes = (bounds: Float64Array): Int32Array => Int32Array.from(bounds, (bound) => model.graph.constant(bound));
  return {
    whole,
    takesRows: false,
    solve({ lower, upper }) {
      if (run.shouldStop()) return undefined;
      const part = { ...model, second: undefined, columnLower: nodes(lower), columnUpper: nodes(upper) };
      const found = solveAt(new Evaluator(new Problem(part), run), theta);
      if ('theta' in found) return found.status === 'infeasible' ? null : undefined;
      return found.status === 'optimal' && found.optimality !== 'local' ? found.solved : undefined;
    },
  };
}
