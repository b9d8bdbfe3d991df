/**
 * The shape of the feasible set at one θ: the set P⁼ of inequalities that every plan meets exactly, and the dimension
 * that they and the equalities leave. Where neither changes, the set changes continuously (Brunet, theorem 3.6).
 */
import type { Basis, Program } from '../../lp/index';
import type { Labelled } from '../../model/index';
import type { Theta } from '../problem/box';
import type { Problem } from '../problem/problem';
import { ProgramBuilder, withoutObjective } from '../problem/program-builder';
import type { Run } from '../problem/run';
import type { Sizes } from '../problem/sizes';
import { LOOSE, TIGHT, VANISHED } from '../tolerances';
import { largest, product } from '../vectors';
import { causesOf } from './block';
import { rankOf } from './rank';

export interface Shape {
  readonly theta: Theta;
  /** For each inequality, a slack that some plan leaves it, as a share of its size. Below TIGHT no plan leaves more. */
  readonly slack: Float64Array;
  readonly dimension?: number;
  /** A plan well inside the set. */
  readonly x: Float64Array;
}

/** One finite side of a column's bounds or of an inequality row; `sign` is 1 for an upper limit. */
interface Inequality {
  readonly isRow: boolean;
  readonly index: number;
  readonly sign: 1 | -1;
}

/** Slack is rewarded up to this share only, so that one solve loosens nearly all that can be loosened. */
const ENOUGH = 1e-2;

export const sameShape = (a: Shape, b: Shape): boolean =>
  a.slack.every((slack, k) => slack > TIGHT === b.slack[k] > TIGHT) &&
  (a.dimension === b.dimension || a.dimension === undefined || b.dimension === undefined);

/** Whether the only inequalities tight in just one of the two have little slack in the other, as near a smooth edge. */
export function differsThinly(a: Shape, b: Shape): boolean {
  const slacks = a.slack.map((slack, k) => (slack > TIGHT === b.slack[k] > TIGHT ? 0 : Math.max(slack, b.slack[k])));
  return largest(slacks) > 0 && largest(slacks) <= LOOSE;
}

export class Shapes {
  private readonly inequalities: Inequality[] = [];
  private readonly bases: (Basis | undefined)[] = [];

  constructor(
    private readonly problem: Problem,
    private readonly sizes: Sizes,
    private readonly run: Run,
  ) {
    const { value } = problem.model.graph;
    const collect = (isRow: boolean, lower: Int32Array, upper: Int32Array): void =>
      lower.forEach((node, index) => {
        if (node === upper[index]) return;
        if (value[node] > -Infinity) this.inequalities.push({ isRow, index, sign: -1 });
        if (value[upper[index]] < Infinity) this.inequalities.push({ isRow, index, sign: 1 });
      });
    collect(false, problem.columnLower, problem.columnUpper);
    collect(true, problem.rowLower, problem.rowUpper);
  }

  /** Undefined where the solver finds no plan, as it may on the very edge of feasibility. */
  at(theta: Theta): Shape | undefined {
    const { program, norms } = this.constraintsAt(theta);
    const slack = new Float64Array(this.inequalities.length);
    let inside: Float64Array | undefined;
    let open = this.inequalities.map((_, k) => k);
    for (let round = 0; round === 0 || open.length > 0; round++) {
      const x = this.loosen(program, norms, open, round);
      if (!x) return undefined;
      inside ??= x;
      const rowValues = product(program.matrix, x, this.problem.rows);
      for (const k of open) {
        const { isRow, index, sign } = this.inequalities[k];
        const [lower, upper] = isRow
          ? [program.rowLower, program.rowUpper]
          : [program.columnLower, program.columnUpper];
        const value = (isRow ? rowValues : x)[index];
        slack[k] =
          (sign > 0 ? upper[index] - value : value - lower[index]) / (isRow ? norms : this.sizes.column)[index];
      }
      const still = open.filter((k) => slack[k] <= TIGHT);
      if (still.length === open.length) break;
      open = still;
    }
    return inside && { theta, slack, dimension: this.dimension(program, slack), x: inside };
  }

  /** For shapes at neighbouring inputs: the constraints that make the set jump between them, if it does. */
  jumpBetween(a: Shape, b: Shape): Labelled[] | undefined {
    const { problem } = this;
    const changed = this.inequalities.map((_, k) => k).filter((k) => a.slack[k] > TIGHT !== b.slack[k] > TIGHT);
    if (changed.some((k) => Math.max(a.slack[k], b.slack[k]) > LOOSE)) {
      const pinched = this.inequalities.filter(({ isRow, index }, k) => {
        const tight = Math.min(a.slack[k], b.slack[k]) <= TIGHT;
        return changed.includes(k) || (tight && isRow && problem.leftVaries[index]);
      });
      const indices = (isRow: boolean): number[] =>
        pinched.filter((one) => one.isRow === isRow).map((one) => one.index);
      const rows = indices(true).some((row) => problem.leftVaries[row]) ? [] : this.varyingEqualities();
      return causesOf(problem, [...rows, ...indices(true)], indices(false));
    }
    if (a.dimension === b.dimension || !this.extentDiffers(a, b)) return undefined;
    return causesOf(problem, this.varyingEqualities());
  }

  private varyingEqualities(): number[] {
    return this.problem.varyingRows.filter((row) => this.problem.isEquality(row));
  }

  /** The constraints with vanished coefficients made zero, and the size of each row as it is at θ. */
  private constraintsAt(theta: Theta): { program: Program; norms: Float64Array } {
    const { problem, sizes } = this;
    const program = withoutObjective(problem.programAt(theta));
    const { start, row, value } = program.matrix;
    const norms = new Float64Array(problem.rows);
    for (let j = 0; j < problem.columns; j++) {
      for (let k = start[j]; k < start[j + 1]; k++) {
        const varies = problem.model.graph.varies[problem.matrix.node[k]];
        if (varies && Math.abs(value[k]) * sizes.column[j] < VANISHED * sizes.row[row[k]]) value[k] = 0;
        norms[row[k]] = Math.max(norms[row[k]], Math.abs(value[k]) * sizes.column[j]);
      }
    }
    return { program, norms: norms.map((norm, i) => norm || sizes.row[i]) };
  }

  /** Maximizes the sum of the capped slacks of the `open` inequalities. The slack of a bound is a copy of its column. */
  private loosen(
    program: Program,
    norms: Float64Array,
    open: readonly number[],
    round: number,
  ): Float64Array | undefined {
    const { matrix } = program;
    const [columnLower, columnUpper] = [program.columnLower.slice(), program.columnUpper.slice()];
    const builder = new ProgramBuilder({ ...program, columnLower, columnUpper });
    const copies: { column: number; of: number; factor: number }[] = [];
    for (const k of open) {
      const { isRow, index, sign } = this.inequalities[k];
      if (isRow) {
        builder.addEntry(index, builder.addColumn(-1, 0, 1), sign * ENOUGH * norms[index]);
        continue;
      }
      const range = program.columnUpper[index] - program.columnLower[index];
      const factor = -sign * Math.min(ENOUGH * this.sizes.column[index], range / 4);
      const column = builder.addColumn(-1, 0, 1);
      for (let e = matrix.start[index]; e < matrix.start[index + 1]; e++) {
        builder.addEntry(matrix.row[e], column, factor * matrix.value[e]);
      }
      // The copy must not carry the column past its other bound.
      (sign > 0 ? columnLower : columnUpper)[index] -= factor;
      copies.push({ column, of: index, factor });
    }
    const { solution, basis } = this.run.solveOnce(
      'the constraints that are always tight',
      builder.build(),
      this.bases[round],
    );
    this.bases[round] = basis;
    if (solution.status !== 'optimal') return undefined;
    const x = solution.x.slice(0, this.problem.columns);
    for (const { column, of, factor } of copies) x[of] += factor * solution.x[column];
    return x;
  }

  private dimension({ matrix }: Program, slack: Float64Array): number | undefined {
    const { problem, sizes } = this;
    const fixed = Uint8Array.from(problem.columnLower, (node, j) => Number(node === problem.columnUpper[j]));
    const rows = new Map<number, Map<number, number>>();
    for (let i = 0; i < problem.rows; i++) if (problem.isEquality(i)) rows.set(i, new Map());
    this.inequalities.forEach(({ isRow, index }, k) => {
      if (slack[k] > TIGHT) return;
      if (isRow) rows.set(index, new Map());
      else fixed[index] = 1;
    });
    let free = 0;
    for (let j = 0; j < problem.columns; j++) {
      if (fixed[j]) continue;
      free++;
      for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
        rows.get(matrix.row[k])?.set(j, (matrix.value[k] * sizes.column[j]) / sizes.row[matrix.row[k]]);
      }
    }
    const rank = rankOf([...rows.values()]);
    return rank === undefined ? undefined : free - rank;
  }

  /** Whether the two sets reach differently far, near a plan of the first, in a direction with no special relation to them. */
  private extentDiffers(a: Shape, b: Shape): boolean {
    const { column: size } = this.sizes;
    const reach = (theta: Theta, sign: number): number => {
      const { program } = this.constraintsAt(theta);
      const { solution } = this.run.solveOnce('the extent of the feasible set', {
        ...program,
        cost: size.map((scale, j) => (sign * Math.sin(1 + j * j)) / scale),
        columnLower: program.columnLower.map((lower, j) => Math.max(lower, a.x[j] - size[j])),
        columnUpper: program.columnUpper.map((upper, j) => Math.min(upper, a.x[j] + size[j])),
      });
      return solution.status === 'optimal' ? solution.objective : NaN;
    };
    return [1, -1].some((sign) => Math.abs(reach(a.theta, sign) - reach(b.theta, sign)) > LOOSE);
  }
}
