/** A formulation as the smooth descent sees it: values, slopes and curvature at a place, and the programs of a step. */
import { createQuadraticSolver, type Program, type Solution } from '../../lp/index';
import { withRows, type Row } from '../../lp/row-form';
import type { Condition } from '../../rewrite/formulation';
import type { Run } from '../../search/problem/run';
import { FEASIBILITY } from '../tolerances';
import { Curvature } from './curvature';
import { WORK_OF_TERM, type Judge } from './judge';
import { Linearizer, presentSides, type Gradient } from './linearization';
import { foldSingleRows } from './single-rows';

const MOST_NEWTON_STEPS = 300;
/** A small program may take more of them, up to about a tenth of a second. */
const LEAST_VISITS = 1e6;

export interface Place {
  readonly values: Float64Array;
  readonly objective: number;
  readonly rows: readonly { readonly value: number; readonly size: number }[];
}

export interface Slopes {
  readonly objective: Gradient;
  readonly rows: readonly Gradient[];
}

export interface Step {
  /** In shares of the scales, for the unknowns that move. */
  readonly shares: Float64Array;
  /** Absent where the linearized conditions cannot be met, and the step only comes nearer to them. */
  readonly duals?: Float64Array;
  /** What the program expects of the objective, or without duals of the misses. */
  readonly promise: number;
}

export class StepModel {
  /** The positions of the unknowns that move. */
  readonly moving: number[];
  private readonly positions = new Map<number, number>();
  readonly conditions: readonly Condition[];
  private readonly linearizer: Linearizer;
  private readonly curvature: Curvature;
  private readonly scales: number[];

  constructor(
    private readonly judge: Judge,
    private readonly run: Run,
    start: Float64Array,
  ) {
    const { unknowns, conditions, objective } = judge.formulation;
    const moves = unknowns.map(
      ({ lower, upper, lattice, equals }) => lower < upper && !lattice && equals === undefined,
    );
    this.moving = [...moves.keys()].filter((j) => moves[j]);
    this.moving.forEach((j, position) => this.positions.set(j, position));
    this.conditions = [...conditions, ...presentSides(judge, 10 * FEASIBILITY)];
    this.linearizer = new Linearizer(judge, moves);
    const used = this.moving.map((j) => Math.abs(start[j])).filter((size) => size > 0);
    const typical = used.length > 0 ? used.reduce((a, b) => a + b) / used.length : 1;
    this.scales = this.moving.map((j) => Math.min(unknowns[j].upper - unknowns[j].lower, Math.abs(start[j]) + typical));
    const curved = new Set(judge.tape.inputsUsed().keys());
    for (const { factor, unknown, other } of [objective, ...conditions.map(({ sum }) => sum)].flat()) {
      if (unknown !== undefined && (other !== undefined || judge.tape.graph.varies[factor])) curved.add(unknown);
      if (other !== undefined) curved.add(other);
    }
    this.curvature = new Curvature([...this.moving.keys()].filter((position) => curved.has(this.moving[position])));
  }

  placeAt(given: Float64Array): Place | undefined {
    const { judge } = this;
    const values = judge.settle(given);
    const rows = this.conditions.map(({ sum }) => judge.measure(sum, values));
    const objective = judge.measure(judge.formulation.objective, values).value;
    this.run.work += WORK_OF_TERM * judge.size;
    return Number.isFinite(objective) && rows.every(({ value }) => Number.isFinite(value))
      ? { values, objective, rows }
      : undefined;
  }

  slopesAt({ values }: Place): Slopes {
    const { judge, linearizer, conditions } = this;
    judge.settle(values);
    const curved = conditions.filter(({ sum }) => !linearizer.isLinear(sum)).length;
    this.run.work += WORK_OF_TERM * (5 * judge.size + (curved * judge.tape.values.length) / 20);
    return {
      objective: linearizer.gradient(judge.formulation.objective, values),
      rows: conditions.map(({ sum }) => linearizer.gradient(sum, values)),
    };
  }

  misses({ rows }: Place, weights: readonly number[]): number {
    return this.conditions.reduce(
      (sum, { lower, upper }, i) => sum + weights[i] * Math.max(0, lower - rows[i].value, rows[i].value - upper),
      0,
    );
  }

  /** The linearized conditions, each moved by `shifts`, in shares of the scales. */
  private program(
    place: Place,
    slopes: Slopes,
    radius: number,
    shifts?: readonly number[],
  ): { rows: Row[]; base: Omit<Program, 'matrix' | 'rowLower' | 'rowUpper'> } {
    const { moving, scales, positions } = this;
    const { unknowns } = this.judge.formulation;
    const rows = this.conditions.map(({ lower, upper }, i): Row => {
      const entries = [...slopes.rows[i]].map(([j, slope]) => [positions.get(j)!, slope * scales[positions.get(j)!]]);
      const value = place.rows[i].value + (shifts?.[i] ?? 0);
      const holds = entries.length === 0 && Math.max(lower - value, value - upper) <= FEASIBILITY * place.rows[i].size;
      return {
        columns: entries.map(([position]) => position),
        values: entries.map(([, slope]) => slope),
        lower: holds ? -Infinity : lower - value,
        upper: holds ? Infinity : upper - value,
      };
    });
    const room = (j: number, k: number, end: 'lower' | 'upper'): number =>
      (unknowns[j][end] - place.values[j]) / scales[k];
    const base = {
      sense: 'min' as const,
      cost: Float64Array.from(moving, (j, k) => (slopes.objective.get(j) ?? 0) * scales[k]),
      offset: 0,
      columnLower: Float64Array.from(moving, (j, k) => Math.max(-radius, room(j, k, 'lower'))),
      columnUpper: Float64Array.from(moving, (j, k) => Math.min(radius, room(j, k, 'upper'))),
    };
    return { rows, base };
  }

  step(place: Place, slopes: Slopes, radius: number, shifts?: readonly number[]): Step | undefined {
    const { rows, base } = this.program(place, slopes, radius, shifts);
    const hessian = this.curvature.matrix(this.moving.length);
    const { rows: others, duals, ...bounds } = foldSingleRows(rows, base.columnLower, base.columnUpper);
    const solution = this.solve(withRows({ ...base, ...bounds, hessian }, others));
    if (solution.status === 'optimal')
      return { shares: solution.x, duals: duals(solution), promise: solution.objective };
    if (solution.status === 'infeasible' || !hessian) return undefined;
    this.curvature.forget();
    return this.step(place, slopes, radius, shifts);
  }

  /** Where many limits meet, the quadratic solver can take a hundred times its usual steps, and no step is worth that. */
  private solve(program: Program): Solution {
    const { run } = this;
    const { hessian, matrix, cost, rowLower } = program;
    const purpose = 'a step towards a local optimum';
    if (!hessian) return run.solveOnce(purpose, program).solution;
    const entries = hessian.value.length / 2 + matrix.value.length + cost.length + rowLower.length;
    const [solver, most] = [createQuadraticSolver(program), Math.max(LEAST_VISITS, MOST_NEWTON_STEPS * entries)];
    return run.solve(solver, {
      ...run.solveControl(purpose),
      shouldStop: () => solver.visits > most || run.shouldStop(),
    });
  }

  /** The step that misses the linearized conditions least. */
  approach(place: Place, slopes: Slopes, radius: number): Step | undefined {
    const { rows, base } = this.program(place, slopes, radius);
    const size = this.moving.length;
    const extended = (own: Float64Array, added: (i: number) => number): Float64Array =>
      Float64Array.from({ length: size + 2 * rows.length }, (_, k) => (k < size ? own[k] : added((k - size) >> 1)));
    rows.forEach(({ columns, values }, i) => {
      columns.push(size + 2 * i, size + 2 * i + 1);
      values.push(1, -1);
    });
    const elastic = {
      ...base,
      cost: extended(new Float64Array(size), (i) => 1 / (place.rows[i].size || 1)),
      columnLower: extended(base.columnLower, () => 0),
      columnUpper: extended(base.columnUpper, () => Infinity),
    };
    const { solution } = this.run.solveOnce('a step towards the constraints', withRows(elastic, rows));
    return solution.status === 'optimal'
      ? { shares: solution.x.subarray(0, size), promise: solution.objective }
      : undefined;
  }

  moved({ values }: Place, { shares }: Step): Place | undefined {
    const next = values.slice();
    this.moving.forEach((j, k) => (next[j] += shares[k] * this.scales[k]));
    return this.placeAt(next);
  }

  /** From a step that was taken, and the slopes at its two ends. */
  learn(from: Place, to: Place, before: Slopes, after: Slopes, duals: Float64Array): void {
    const shares = Float64Array.from(this.moving, (j, k) => (to.values[j] - from.values[j]) / this.scales[k]);
    this.curvature.learn(shares, this.change(before, after, duals));
  }

  /** Of the Lagrangian's gradient. */
  private change(before: Slopes, after: Slopes, duals: Float64Array): Float64Array {
    const change = new Float64Array(this.moving.length);
    const add = (gradient: Gradient, weight: number): void => {
      for (const [j, slope] of gradient)
        change[this.positions.get(j)!] += weight * slope * this.scales[this.positions.get(j)!];
    };
    for (const [slopes, sign] of [
      [after, 1],
      [before, -1],
    ] as const) {
      add(slopes.objective, sign);
      duals.forEach((dual, i) => dual && add(slopes.rows[i], -sign * dual));
    }
    return change;
  }
}
