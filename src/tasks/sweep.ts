/** The optimal value on a grid over one or two inputs, with the jumps and holes that lie between its points. */
import { Fault, type Note } from '../model/index';
import { Segment, type Theta } from '../search/problem/box';
import type { Evaluator, Failure, Point } from '../search/problem/evaluator';
import type { Obstacle, SweepPoint, SweepResult } from '../result/result';
import { unlessInterrupted } from '../search/problem/run';
import { sizesAt } from '../search/problem/sizes';
import { StabilityCheck } from '../search/stability/check';
import { END_ZONE } from '../search/tolerances';
import { needsWholeNumbers, solveWhole } from './whole-numbers';
import { diagnose } from './diagnosis';
import { idleInputNotes, requireLimits } from './input-limits';
import { label, tidy } from '../result/figures';
import { heading } from './solve';

const MOST_POINTS = 50_000;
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

class Sweep {
  /** The positions of the inputs that have a range; the others stay as they are. */
  private readonly swept: number[];
  private readonly values: number[][];
  private readonly grid: Theta[];
  private readonly found: (Pick<SweepPoint, 'status' | 'objective'> | undefined)[] = [];
  private readonly marked = new Set<number>();
  private readonly jumps = new Map<string, Obstacle>();
  private known?: Point;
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
    const most = Math.floor(MOST_POINTS ** (1 / this.swept.length));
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
    const points = this.grid.map((theta, k): SweepPoint => ({
      theta: this.shown(theta),
      ...(this.found[k] ?? { status: 'limit', objective: null }),
      jump: this.marked.has(k),
    }));
    const any = (status: SweepPoint['status']): boolean => points.some((point) => point.status === status);
    const status = this.finished ? (['optimal', 'unbounded', 'numerical'] as const).find(any) : 'limit';
    return {
      kind: 'sweep',
      ...heading(evaluator, [
        ...idleInputNotes(problem),
        ...(needsWholeNumbers(evaluator) ? [WHOLE_NUMBER_STEPS] : []),
      ]),
      status: status ?? 'infeasible',
      inputs: swept.map((i, axis) => ({
        ...label(problem.model.inputs[i]),
        start: problem.box.start[i],
        values: this.values[axis],
      })),
      points,
      jumps: [...this.jumps.values()],
    };
  }

  private shown(theta: Theta): number[] {
    return this.swept.map((i) => theta[i]);
  }

  private solveAt(theta: Theta): Pick<SweepPoint, 'status' | 'objective'> {
    const { evaluator } = this;
    const { sign, objective, model } = evaluator.problem;
    const found = needsWholeNumbers(evaluator) ? solveWhole(evaluator, theta) : evaluator.at(theta);
    if (!('theta' in found)) {
      return {
        status: found.status,
        objective: found.status === 'optimal' && found.solved ? tidy(sign * found.solved.value) : null,
      };
    }
    if (found.status === 'optimal') {
      this.known ??= found;
      return { status: 'optimal', objective: tidy(sign * found.value) };
    }
    if (found.status === 'non-convex' && !objective.hessian?.node.some((node) => model.graph.varies[node]))
      diagnose(evaluator, found);
    return { status: STATUS[found.status], objective: null };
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
