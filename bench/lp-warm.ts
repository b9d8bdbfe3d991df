/** Re-solves along a path on which a few numbers move, against a persistent HiGHS model. */
import type { Highs } from 'highs';
import { createSolver, type Program } from '../src/lp';
import { toHighs } from '../test/lp/highs';
import { readNetlib } from '../test/lp/netlib';
import { seeded } from '../test/lp/programs';
import {
  agrees,
  conclude,
  netlibWhere,
  objectiveOf,
  printRow,
  quicker,
  readPlanning,
  rival,
  runRival,
  type Timed,
  timed,
  withRival,
} from './lp-measures';

const NETLIB = ['afiro', 'israel', 'bandm', 'scfxm3', '25fv47'];
const STEPS = 100;
const MOVED = 10;
const WHOLE_MOVE = 0.05;
const ROUNDS = 5;

interface Editable {
  setEntry(entry: number, value: number): void;
  setRowBounds(row: number, lower: number, upper: number): void;
  setCost(column: number, value: number): void;
}

/** Puts in the numbers of one step. */
type Path = (target: Editable, step: number) => void;

/** Ten nonzero entries each of A, b and c (or all there are), each moving evenly to 5% above or below its start. */
function drawPath({ matrix, rowLower, rowUpper, cost }: Program): Path {
  const random = seeded(1);
  const draw = (values: Float64Array): { index: number; rate: number }[] => {
    const pool = [...values.keys()].filter((k) => values[k] !== 0 && Number.isFinite(values[k]));
    return Array.from({ length: Math.min(MOVED, pool.length) }, () => ({
      index: pool.splice(random.whole(0, pool.length - 1), 1)[0],
      rate: (random.chance(0.5) ? WHOLE_MOVE : -WHOLE_MOVE) / STEPS,
    }));
  };
  const rightSides = rowUpper.map((upper, i) => (upper < Infinity ? upper : rowLower[i]));
  const [entries, rows, columns] = [matrix.value, rightSides, cost].map(draw);
  return (target, step) => {
    for (const { index, rate } of entries) target.setEntry(index, matrix.value[index] * (1 + rate * step));
    for (const { index, rate } of columns) target.setCost(index, cost[index] * (1 + rate * step));
    for (const { index, rate } of rows) {
      target.setRowBounds(index, rowLower[index] * (1 + rate * step), rowUpper[index] * (1 + rate * step));
    }
  };
}

/** The first solve is not timed. `objectives` receives the result of every step. */
function walk(path: Path, target: Editable, solve: () => number, objectives: number[]): Timed {
  solve();
  return timed(() => {
    for (let step = 1; step <= STEPS; step++) {
      path(target, step);
      objectives[step - 1] = solve();
    }
    return objectives[STEPS - 1];
  });
}

function walkOurs(program: Program, path: Path, objectives: number[]): Timed {
  const solver = createSolver(program);
  return walk(path, solver, () => objectiveOf(solver.solve()), objectives);
}

function walkTheirs(highs: Highs, program: Program, path: Path, objectives: number[]): Timed {
  const { start, row } = program.matrix;
  const columnOf = new Int32Array(row.length);
  program.cost.forEach((_, j) => columnOf.fill(j, start[j], start[j + 1]));
  return withRival(highs, 'choose', (model) => {
    model.passModel(toHighs(highs, program));
    const target: Editable = {
      setEntry: (entry, value) => model.changeCoefficient(row[entry], columnOf[entry], value),
      setRowBounds: (i, lower, upper) => model.changeRowBounds(i, lower, upper),
      setCost: (j, value) => model.changeColCost(j, value),
    };
    return walk(path, target, () => runRival(highs, model), objectives);
  });
}

export async function benchWarm(): Promise<boolean> {
  const highs = await rival();
  const programs = netlibWhere(({ name }) => NETLIB.includes(name)).map(({ name }) => ({
    name,
    program: readNetlib(name),
  }));
  programs.push({ name: 'planning-medium', program: await readPlanning('planning-medium') });
  const failures = new Set<string>();
  const best: Timed[][] = programs.map(() => []);
  const optimalSteps: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    programs.forEach(({ name, program }, k) => {
      const path = drawPath(program);
      const [ours, theirs]: number[][] = [[], []];
      const runs = [walkOurs(program, path, ours), walkTheirs(highs, program, path, theirs)];
      best[k] = runs.map((run, side) => quicker(best[k][side], run));
      const same = (value: number, step: number): boolean =>
        Object.is(value, theirs[step]) || agrees(value, theirs[step]);
      if (!ours.every(same)) failures.add(name);
      optimalSteps[k] = ours.filter(Number.isFinite).length;
    });
  }
  printRow(`ms for ${STEPS} steps`, 'Thetapath', 'HiGHS', 'ratio', 'optimal steps');
  const ratios = best.map(([ours, theirs], k) => {
    const ratio = ours.milliseconds / theirs.milliseconds;
    printRow(programs[k].name, ours.milliseconds, theirs.milliseconds, ratio, `${optimalSteps[k]}`);
    return ratio;
  });
  return conclude(ratios, 0.2, [...failures]);
}
