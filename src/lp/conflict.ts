/**
 * A minimal set of limits that cannot all hold. The ray of an infeasible solve names a set that is enough; the
 * deletion filter (Chinneck and Dravnieks, 1991) then drops one limit at a time, for good if the rest still conflict.
 * Rows go first, with all bounds in force, since few constraints and their bounds are easier to read than many.
 */
import type { Conflict, Program, Solution, SolveControl, Solver } from './program';
import { forEachEntry, rowsOf, withRows } from './row-form';
import { createSolver } from './simplex/solver';

type Kind = 'rows' | 'columns';
type Limit = Conflict[Kind][number];

const SIDES = ['lower', 'upper'] as const;

/**
 * A weight in a ray that is this small beside its terms is taken for rounding. The guess is then checked by a solve.
 */
const NEGLIGIBLE_WEIGHT = 1e-9;

/** Whole-number marks are ignored. The set is empty, and not `minimal`, where the program was not shown infeasible. */
export function findConflict(program: Program, control?: SolveControl): Conflict {
  for (const kind of ['columns', 'rows'] as const) {
    const { lower, upper } = limitsOf(program, kind);
    const index = lower.findIndex((value, at) => value > upper[at]);
    if (index < 0) continue;
    return { rows: [], columns: [], [kind]: SIDES.map((side) => ({ index, side })), minimal: true, lpSolves: 0 };
  }

  const feasibility = { ...program, cost: program.cost.map(() => 0), hessian: undefined };
  const whole = new DeletionFilter(feasibility, control);
  if (!whole.ray) return { rows: [], columns: [], minimal: false, lpSolves: 1 };
  const involved = [...whole.ray.keys()].filter((row) => whole.ray?.[row] !== 0);
  const rows = rowsOf(program);
  const part = new DeletionFilter(
    withRows(
      feasibility,
      involved.map((row) => rows[row]),
    ),
    control,
  );
  const conflict = (part.ray ? part : whole).run();
  return {
    ...conflict,
    rows: part.ray ? conflict.rows.map(({ index, side }) => ({ index: involved[index], side })) : conflict.rows,
    lpSolves: conflict.lpSolves + 1,
  };
}

function limitsOf(program: Program, kind: Kind): Record<Limit['side'], Float64Array> {
  return kind === 'rows'
    ? { lower: program.rowLower, upper: program.rowUpper }
    : { lower: program.columnLower, upper: program.columnUpper };
}

class DeletionFilter {
  /** The proof that the limits now in force conflict. */
  ray?: Float64Array;
  private readonly solver: Solver;
  private minimal = true;
  private lpSolves = 0;

  constructor(
    private readonly program: Program,
    private readonly control?: SolveControl,
  ) {
    this.solver = createSolver(program);
    this.solve();
  }

  run(): Conflict {
    for (const kind of ['rows', 'columns'] as const) {
      this.dropUnused(kind);
      for (const limit of this.inForce(kind)) {
        if (!Number.isFinite(limitsOf(this.solver.program, kind)[limit.side][limit.index])) continue;
        const status = this.control?.shouldStop?.() ? 'limit' : this.tryWithout(kind, [limit]);
        if (status === 'infeasible') this.dropUnused(kind);
        else if (status !== 'optimal') this.minimal = false;
        if (status === 'limit') break;
      }
    }
    const { minimal, lpSolves } = this;
    return { rows: this.inForce('rows'), columns: this.inForce('columns'), minimal, lpSolves };
  }

  private inForce(kind: Kind): Limit[] {
    const limits = limitsOf(this.solver.program, kind);
    return [...limits.lower.keys()].flatMap((index) =>
      SIDES.filter((side) => Number.isFinite(limits[side][index])).map((side) => ({ index, side })),
    );
  }

  /** Drops at one stroke all limits on which the ray does not lean. */
  private dropUnused(kind: Kind): void {
    const ray = this.ray!;
    let weights = ray;
    if (kind === 'columns') {
      const sums = new Float64Array(this.program.cost.length);
      const sizes = sums.slice();
      forEachEntry(this.program.matrix, (row, column, value) => {
        sums[column] -= ray[row] * value;
        sizes[column] += Math.abs(ray[row] * value);
      });
      weights = sums.map((sum, column) => (Math.abs(sum) > NEGLIGIBLE_WEIGHT * sizes[column] ? sum : 0));
    }
    const unused = this.inForce(kind).filter(({ index, side }) => weights[index] * (side === 'lower' ? 1 : -1) <= 0);
    // Once time is up there is no solve to confirm the ray, but it passed its own check.
    if (unused.length > 0 && this.tryWithout(kind, unused) === 'limit') this.enforce(kind, unused, false);
  }

  /** The limits stay out only if the rest still conflict. */
  private tryWithout(kind: Kind, limits: readonly Limit[]): Solution['status'] {
    this.enforce(kind, limits, false);
    const status = this.solve();
    if (status !== 'infeasible') this.enforce(kind, limits, true);
    return status;
  }

  private enforce(kind: Kind, limits: readonly Limit[], inForce: boolean): void {
    for (const { index, side } of limits) {
      const { lower, upper } = limitsOf(this.solver.program, kind);
      const next = { lower: lower[index], upper: upper[index] };
      next[side] = inForce ? limitsOf(this.program, kind)[side][index] : side === 'lower' ? -Infinity : Infinity;
      if (kind === 'rows') this.solver.setRowBounds(index, next.lower, next.upper);
      else this.solver.setColumnBounds(index, next.lower, next.upper);
    }
  }

  private solve(): Solution['status'] {
    this.lpSolves++;
    const solution = this.solver.solve(this.control);
    if (solution.status === 'infeasible') this.ray = solution.ray;
    return solution.status;
  }
}
