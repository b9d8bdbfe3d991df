/** The optimal value on a grid over one or two inputs, with the jumps and holes that lie between its points. */
import { Fault, type Note } from '../model/index';
import { Segment, type Theta } from '../search/problem/box';
import type { Evaluator, Failure, Point } from '../search/problem/evaluator';
import type { Obstacle, PlanSwitch, SweepPoint, SweepResult } from '../result/result';
import { SECOND_OF_WORK, unlessInterrupted } from '../search/problem/run';
import { withSecond } from '../search/problem/second-objective';
import { sizesAt } from '../search/problem/sizes';
import { StabilityCheck } from '../search/stability/check';
import { END_ZONE } from '../search/tolerances';
import { needsWholeNumbers, type WholeOutcome } from './solving/whole-numbers';
import { hasDuals } from './solving/model-kind';
import { WORK_FOR_PROOF } from './nonlinear/tolerances';
import { solveAt, solvedAt } from './solving/solve-at';
import { changesBetween, differ, patternOf, type Pattern } from './describing/sweep-plans';
import { idleInputNotes, requireLimits } from './optimizing/input-limits';
import { label, orNull, tidy } from '../result/figures';
import { heading } from './solve';

const MOST_POINTS = 50_000;
/** Over all points: more than a sheet can show. */
const MOST_WATCHED_VALUES = 2_500_000;
/** The points share this, where only envelopes can prove their plans. */
const WORK_FOR_ALL_PROOFS = 60 * SECOND_OF_WORK;
/** A line of jumps across a map is marked at every point, but listed only this often. */
const MOST_LISTED = 40;

const STATUS: Readonly<Record<Failure['status'], SweepPoint['status']>> = {
  infeasible: 'infeasible',
  excluded: 'infeasible',
  unbounded: 'unbounded',
  numerical: 'numerical',
  undefined: 'undefined',
  'non-convex': 'undefined',
};

const WHOLE_NUMBER_STEPS: Note = {
  code: 'sweep-of-whole-numbers',
  message: 'With whole numbers the value moves in steps everywhere, so no jumps are marked.',
  cells: [],
};

const NONLINEAR_STEPS: Note = {
  code: 'sweep-of-nonlinear',
  message: 'The formulas are not linear in the decisions, so no jumps are looked for between the points.',
  cells: [],
};

const UNPROVED: Note = {
  code: 'sweep-unproved',
  message: 'At some points the value is that of the best plan found, and a better one was not ruled out.',
  cells: [],
  caveat: 'not every value proved best',
};

interface Found extends Pick<SweepPoint, 'status' | 'objective' | 'watched'> {
  readonly pattern?: Pattern;
}

class Sweep {
  /** The positions of the inputs that have a range; the others stay as they are. */
  private readonly swept: number[];
  private readonly values: number[][];
  private readonly grid: Theta[];
  private readonly found: (Found | undefined)[] = [];
  private readonly marked = new Set<number>();
  private readonly jumps = new Map<string, Obstacle>();
  private known?: Point;
  /** The plan of the point before, for a search to start from. */
  private latest?: Float64Array;
  private unproved = false;
  private finished = false;

  constructor(private readonly evaluator: Evaluator) {
    const { box, model } = evaluator.problem;
    const { steps } = evaluator.run.options;
    requireLimits(model.inputs);
    this.swept = Array.from(box.width.keys()).filter((i) => box.width[i] > 0);
    if (this.swept.length < 1 || this.swept.length > 2) {
      throw new Fault(
        'sweep-inputs',
        `A sweep takes one or two inputs with a range, and the model has ${this.swept.length}. ` +
          'Choose them in the pane, or with --input CELL=LOW:HIGH.',
        this.swept.flatMap((i) => model.inputs[i].cell || []),
      );
    }
    const mostPoints = Math.min(MOST_POINTS, MOST_WATCHED_VALUES / (model.watch?.cells.length ?? 1));
    const most = Math.floor(mostPoints ** (1 / this.swept.length));
    if (steps > most) throw new Fault('bad-option', `This sweep can take at most ${most} steps. Ask for fewer.`);
    const level = (i: number, k: number): number => {
      const exact = (box.lower[i] * (steps - 1 - k) + box.upper[i] * k) / (steps - 1);
      return k === 0 ? box.lower[i] : k === steps - 1 ? box.upper[i] : Number(exact.toPrecision(15));
    };
    this.values = this.swept.map((i) => Array.from({ length: steps }, (_, k) => level(i, k)));
    this.grid = this.swept.reduce<Theta[]>(
      (points, i, axis) =>
        points.flatMap((theta) => this.values[axis].map((value) => theta.slice().fill(value, i, i + 1))),
      [box.start],
    );
  }

  run(): void {
    const { run } = this.evaluator;
    const { steps } = run.options;
    for (let done = 0; done < this.grid.length; done++) {
      // Every other line runs backwards, so that each solve starts from a neighbour's basis.
      const [line, place] = [Math.floor(done / steps), done % steps];
      const index = line * steps + (line % 2 ? steps - 1 - place : place);
      const found = (this.found[index] = this.solveAt(this.grid[index]));
      if (found.status === 'limit') return;
      run.report({ activity: 'Sweeping', objective: found.objective, fraction: (done + 1) / this.grid.length });
    }
    if (this.known) this.findJumps(this.known);
    this.finished = true;
  }

  describe(): SweepResult {
    const { evaluator, swept } = this;
    const { problem } = evaluator;
    const { watch } = problem.model;
    const unknown = watch?.cells.map(() => null);
    const points = this.grid.map((theta, k): SweepPoint => {
      const { status = 'limit', objective = null, watched = unknown } = this.found[k] ?? {};
      const marks = { jump: this.marked.has(k), planChanges: this.planChanges(k) };
      return { theta: this.shown(theta), status, objective, ...marks, ...(watched && { watched }) };
    });
    const any = (status: SweepPoint['status']): boolean => points.some((point) => point.status === status);
    const status = this.finished ? (['optimal', 'unbounded', 'numerical'] as const).find(any) : 'limit';
    return {
      kind: 'sweep',
      ...heading(evaluator, [
        ...idleInputNotes(problem),
        ...(needsWholeNumbers(evaluator) ? [WHOLE_NUMBER_STEPS] : hasDuals(evaluator) ? [] : [NONLINEAR_STEPS]),
        ...(this.unproved ? [UNPROVED] : []),
      ]),
      status: status ?? 'infeasible',
      inputs: swept.map((i, axis) => ({
        ...label(problem.model.inputs[i]),
        start: problem.box.start[i],
        values: this.values[axis],
      })),
      points,
      jumps: [...this.jumps.values()],
      ...(watch && { watched: watch.cells }),
      ...(swept.length === 1 && {
        switches: points.flatMap((point, k) => (point.planChanges ? this.switchAt(k, point) : [])),
      }),
    };
  }

  private shown(theta: Theta): number[] {
    return this.swept.map((i) => theta[i]);
  }

  private solveAt(theta: Theta): Found {
    const { evaluator } = this;
    const { problem } = evaluator;
    const { sign, model } = problem;
    const found = hasDuals(evaluator)
      ? this.solveLinear(theta)
      : solveAt(evaluator, theta, {
          plans: this.latest && [this.latest],
          work: Math.min(WORK_FOR_PROOF, WORK_FOR_ALL_PROOFS / this.grid.length),
        });
    if ('theta' in found) {
      return { status: STATUS[found.status], objective: null };
    }
    const { status, solved, optimality } = found;
    if (status !== 'optimal' || !solved) return { status, objective: null };
    this.latest = solved.x;
    this.unproved ||= optimality === 'local';
    return {
      status,
      objective: tidy(sign * solved.value),
      pattern: patternOf(problem, solved, needsWholeNumbers(evaluator)),
      watched: model.watch?.valuesAt(theta, solved.x).map(orNull),
    };
  }

  private solveLinear(theta: Theta): WholeOutcome | Failure {
    const trial = this.evaluator.at(theta);
    if (trial.status === 'non-convex') return solveAt(this.evaluator, theta);
    if (trial.status !== 'optimal') return trial;
    this.known ??= trial;
    return { status: 'optimal', solved: solvedAt(withSecond(this.evaluator, trial)) };
  }

  /** Whether the plan differs from that at the point before, along either input. */
  private planChanges(index: number): boolean {
    const { steps } = this.evaluator.run.options;
    const pattern = this.found[index]?.pattern;
    return [index % steps > 0 ? index - 1 : -1, index - steps].some((other) => {
      const earlier = this.found[other]?.pattern;
      return pattern !== undefined && earlier !== undefined && differ(earlier, pattern);
    });
  }

  private switchAt(index: number, { theta, objective }: SweepPoint): PlanSwitch {
    const [before, after] = [this.found[index - 1]!.pattern!, this.found[index]!.pattern!];
    const changes = changesBetween(this.evaluator.problem, Float64Array.from(theta), before, after);
    return { theta, objective: objective!, ...changes };
  }

  private findJumps(known: Point): void {
    const { evaluator, grid } = this;
    const { steps } = evaluator.run.options;
    const check = new StabilityCheck(evaluator, sizesAt(evaluator.problem, known), known);
    for (let index = 1; index < grid.length && !check.boxProved; index++) {
      evaluator.run.report({ activity: 'Looking for jumps', fraction: index / grid.length });
      if (index % steps > 0) this.compare(check, index - 1, index);
      if (index >= steps) this.compare(check, index - steps, index);
    }
  }

  /** On a line the edge of a stretch without plans is located too; on a map its points show it well enough. */
  private compare(check: StabilityCheck, earlier: number, later: number): void {
    const { box } = this.evaluator.problem;
    const solved = [earlier, later].filter((k) => this.found[k]?.status === 'optimal');
    if (solved.length < this.swept.length) return;
    const [from, to] = solved[0] === earlier ? [earlier, later] : [later, earlier];
    const segment = new Segment(box, this.grid[from], this.grid[to]);
    const { block } = check.ignoringInputRows(segment);
    if (!block) return;
    const onFirst = segment.within(0, block.at, END_ZONE);
    if (solved.length === 2 || block.kind === 'jump' || block.kind === 'step') this.marked.add(onFirst ? from : later);
    const theta = this.shown(box.rounded(segment.at(block.at)));
    const objective = this.found[to]?.objective ?? null;
    const beyond = objective === null ? {} : { beyond: { theta: this.shown(this.grid[to]), objective } };
    const listed = this.jumps.has(theta.join()) || this.jumps.size >= MOST_LISTED;
    if (!listed) this.jumps.set(theta.join(), { kind: block.kind, theta, causes: block.causes, ...beyond });
  }
}

export function sweep(evaluator: Evaluator): SweepResult {
  const task = new Sweep(evaluator);
  evaluator.run.soFar = () => task.describe();
  unlessInterrupted(() => task.run());
  return task.describe();
}
