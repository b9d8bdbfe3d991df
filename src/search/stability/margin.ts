/**
 * Slater's condition, which makes the feasible set continuous (Brunet, theorem 3.3). Rows whose left side is free of θ
 * and whose limits are linear in it give a set X(θ) that is continuous wherever it is not empty. All other rows that
 * depend on θ are the strict rows. A witness is a plan in X(θ) that meets each of them with a margin μ · size > 0.
 */
import type { Basis, Optimum, Program } from '../../lp/index';
import type { BoundsByNode, Node } from '../../model/parametric';
import type { Theta } from '../problem/box';
import type { Problem } from '../problem/problem';
import { ProgramBuilder, withoutObjective } from '../problem/program-builder';
import type { Run } from '../problem/run';
import type { Sizes } from '../problem/sizes';
import { FEASIBILITY, ROUNDING } from '../tolerances';
import { product, support } from '../vectors';
import { isNegative, lowered, staysBelow, type Piece } from './piece';

export interface Witness {
  /** Absent where X(θ) is empty. */
  readonly x?: Float64Array;
  readonly margin: number;
  /** What the margin must exceed to count, given how well x meets the other rows. */
  readonly noise: number;
  /** No plan meets all rows at θ, however narrowly. */
  readonly infeasible?: boolean;
  /** The rows that keep the margin from being larger. */
  readonly rows: readonly number[];
}

export const isStrict = (witness: Witness): boolean => witness.margin > witness.noise;

/** One side of a row that depends on θ, as sign · (Σ node · x[column] − limit) ≤ 0. */
interface Watched {
  readonly row: number;
  readonly sign: 1 | -1;
  readonly limit: Node;
  readonly strict: boolean;
  readonly terms: readonly { readonly column: number; readonly node: Node }[];
}

/** A margin this large is plenty, and the cap keeps the program bounded. */
const AMPLE = 0.1;

export class Margin {
  /** False where an equality depends on θ in a way that the proof does not cover. */
  readonly applies: boolean;
  private readonly watched: Watched[] = [];
  private readonly known = new WeakMap<Theta, Witness>();
  private basis?: Basis;

  constructor(
    private readonly problem: Problem,
    private readonly sizes: Sizes,
    private readonly run: Run,
  ) {
    const { matrix, varyingRows, model } = problem;
    const affine = problem.tape.affineNodes();
    const terms = new Map(varyingRows.map((row) => [row, [] as { column: number; node: Node }[]]));
    for (let column = 0; column < problem.columns; column++) {
      for (let k = matrix.start[column]; k < matrix.start[column + 1]; k++) {
        terms.get(matrix.row[k])?.push({ column, node: matrix.node[k] });
      }
    }
    for (const [row, ofRow] of terms) {
      for (const sign of [1, -1] as const) {
        const limit = (sign > 0 ? problem.rowUpper : problem.rowLower)[row];
        if (!model.graph.varies[limit] && !Number.isFinite(model.graph.value[limit])) continue;
        this.watched.push({ row, sign, limit, strict: problem.leftVaries[row] === 1 || !affine[limit], terms: ofRow });
      }
    }
    this.applies = !this.watched.some(({ row, strict }) => strict && problem.isEquality(row));
  }

  /** The plan with the largest margin at θ. */
  at(theta: Theta): Witness {
    const witness = this.known.get(theta) ?? this.maximize(this.problem.programAt(theta));
    this.known.set(theta, witness);
    return witness;
  }

  /** Whether one plan is a witness for all of a box, each number taken at its worst. `guesses` are tried first. */
  holdsThroughout(bounds: BoundsByNode, guesses: readonly Float64Array[]): boolean {
    const worst = this.worstCase(bounds);
    if (!worst) return false;
    return guesses.some((x) => isStrict(this.measure(worst, x, []))) || isStrict(this.maximize(worst));
  }

  /**
   * Whether the plan that moves evenly from one witness's to the other's is a witness all along a piece. Each row is
   * then bounded by a quadratic in s. At an `open` end the margin may vanish.
   */
  holdsAlong(piece: Piece, from: Witness, to: Witness, open: readonly [boolean, boolean]): boolean {
    const [x0, x1] = [from.x, to.x];
    if (!x0 || !x1) return false;
    const noise = Math.max(open[0] ? ROUNDING : from.noise, open[1] ? ROUNDING : to.noise);
    return this.watched.every(({ row, sign, limit, strict, terms }) => {
      const excess = piece.ceiling(limit, -sign);
      for (const { column, node } of terms) {
        const [a0, a1] = [sign * piece.first[node], sign * piece.last[node]];
        const reach = Math.max(Math.abs(x0[column]), Math.abs(x1[column]));
        const [bow, slack] = reach > 0 ? [piece.bow[node] * reach, piece.slack[node] * reach] : [0, 0];
        excess[0] += a0 * x0[column] + slack;
        excess[1] += (a0 * x1[column] + a1 * x0[column] + bow) / 2 + slack;
        excess[2] += a1 * x1[column] + slack;
      }
      const size = this.sizes.row[row];
      if (!strict) return isNegative(lowered(excess, FEASIBILITY * size));
      const guarded = lowered(excess, -noise * size);
      const endHolds = (value: number, isOpen: boolean): boolean => value < (isOpen ? FEASIBILITY * size : 0);
      return endHolds(guarded[0], open[0]) && endHolds(guarded[2], open[1]) && staysBelow(guarded);
    });
  }

  private worstCase(bounds: BoundsByNode): Program | undefined {
    const { problem } = this;
    const program = problem.programAt(problem.box.start);
    const signs = problem.columnSigns();
    const rowSigns = new Int8Array(problem.rows);
    for (const { row, sign, limit } of this.watched) {
      rowSigns[row] = sign;
      const worst = bounds(limit).value[sign > 0 ? 0 : 1];
      if (!Number.isFinite(worst)) return undefined;
      (sign > 0 ? program.rowUpper : program.rowLower)[row] = worst;
      if (program.rowLower[row] > program.rowUpper[row]) return undefined;
    }
    for (const [k, entry] of problem.liveEntries.entries()) {
      const [low, high] = bounds(problem.matrix.node[entry]).value;
      const sign = signs[problem.liveColumns[k]] * rowSigns[problem.matrix.row[entry]];
      if (low !== high && (sign === 0 || !Number.isFinite(high - low))) return undefined;
      program.matrix.value[entry] = sign > 0 ? high : low;
    }
    return program;
  }

  private maximize(program: Program): Witness {
    const builder = new ProgramBuilder(withoutObjective(program));
    const margin = builder.addColumn(-1, -Infinity, AMPLE);
    for (const { row, sign, strict } of this.watched)
      if (strict) builder.addEntry(row, margin, sign * this.sizes.row[row]);
    const { solution, basis } = this.run.solveOnce('the stability margin', builder.build(), this.basis);
    this.basis = basis;
    if (solution.status === 'optimal') {
      const weights = solution.rowDuals.map((dual, row) => dual * this.sizes.row[row]);
      const witness = this.measure(program, solution.x.subarray(0, margin), support(weights));
      return { ...witness, infeasible: solution.x[margin] + this.leftUnused(program, solution) < -ROUNDING };
    }
    const empty = solution.status === 'infeasible';
    return {
      margin: empty ? -Infinity : 0,
      noise: ROUNDING,
      infeasible: empty,
      rows: empty ? support(solution.ray) : [],
    };
  }

  /** What the margin might still gain from columns whose reduced cost the solver took for zero. */
  private leftUnused({ matrix, columnLower, columnUpper }: Program, { x, rowDuals }: Optimum): number {
    return this.sizes.column.reduce((sum, size, j) => {
      let rate = 0;
      for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) rate += matrix.value[k] * rowDuals[matrix.row[k]];
      return sum + Math.abs(rate) * Math.min(10 * size, rate > 0 ? columnUpper[j] - x[j] : x[j] - columnLower[j]);
    }, 0);
  }

  /** The margin of a plan, worked out afresh so that the proof does not rest on the solver's tolerances. */
  private measure(program: Program, plan: Float64Array, rows: readonly number[]): Witness {
    const { rowLower, rowUpper, columnLower, columnUpper } = program;
    const x = plan.map((value, j) => Math.min(columnUpper[j], Math.max(columnLower[j], value)));
    const room = product(program.matrix, x, rowLower.length).map(
      (value, i) => Math.min(value - rowLower[i], rowUpper[i] - value) / this.sizes.row[i],
    );
    let margin = AMPLE;
    for (const { row, strict } of this.watched) {
      if (!strict) continue;
      margin = Math.min(margin, room[row]);
      room[row] = 0;
    }
    const missed = -room.reduce((least, value) => Math.min(least, value), 0);
    return { x, margin, rows, noise: missed > 10 * FEASIBILITY ? Infinity : Math.max(ROUNDING, 100 * missed) };
  }
}
