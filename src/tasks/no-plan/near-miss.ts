/**
 * Thirds typed to eight digits do not add up to one. Other solvers let such a miss pass, whereas ours calls the model
 * infeasible. So the limits are moved by what they miss, once and for the whole run, and the user is told.
 */
import type { Model, Note } from '../../model/index';
import { Op } from '../../model/parametric';
import type { Evaluator } from '../../search/problem/evaluator';
import { ProgramBuilder, withoutObjective } from '../../search/problem/program-builder';
import { BLUR, ROUNDING } from '../../search/tolerances';

/** The model with its limits so moved, or undefined where it misses them by more than that. */
export function forgiveNearMiss({ problem, run }: Evaluator): Model | undefined {
  const { model, box } = problem;
  if (problem.brokenInputRow(box.start)) return undefined;
  const program = withoutObjective(problem.programAt(box.start));
  const builder = new ProgramBuilder(program);
  // Each row may be missed either way by BLUR, or by that share of a small limit; its columns count in those units.
  const allowances = Array.from(model.rowLower, (_, row) => {
    const limit = Math.min(Math.abs(program.rowLower[row]), Math.abs(program.rowUpper[row]));
    const allowance = BLUR * Math.min(1, limit || 1);
    for (const sign of [1, -1]) builder.addEntry(row, builder.addColumn(1, 0, 1.001), sign * allowance);
    return allowance;
  });
  const { solution } = run.solveOnce('whether the limits are missed only by rounding', builder.build());
  if (solution.status !== 'optimal') return undefined;

  const { graph } = model;
  const shares = solution.x.subarray(problem.columns);
  const misses = allowances.map((allowance, row) => allowance * (shares[2 * row] - shares[2 * row + 1]));
  const moved = (limits: Int32Array): Int32Array =>
    limits.map((node, row) => graph.apply(Op.Subtract, node, graph.constant(misses[row])));
  const missed = model.constraints.filter(({ kind, index }) => kind === 'row' && Math.abs(misses[index]) > ROUNDING);
  if (missed.length === 0) return undefined;
  const [{ name, index }] = missed;
  const note: Note = {
    code: 'near-miss',
    message:
      `The constraints can only nearly be met: ${name} is missed by ${Math.abs(misses[index]).toPrecision(1)}. ` +
      'That was taken for rounding in the typed numbers. Use formulas such as =1/3 to make them exact.',
    cells: missed.flatMap(({ cell }) => cell || []),
  };
  return { ...model, rowLower: moved(model.rowLower), rowUpper: moved(model.rowUpper), notes: [...model.notes, note] };
}
