/** Models as people write and save them, from the bytes of the workbook to the result. */
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Fault, solve, type SolveResult } from '../src/index';
import { columnLetters } from '../src/model/index';
import { bytesOf, grid, type Book, type Cells } from '../test/model/workbooks';
import { book, draws } from '../test/rewrite/books';

const FOLDERS = ['as-written', 'as-saved'].map((name) => resolve('test', 'fixtures', name));
const RUNS = 3;

interface Measured {
  readonly seconds: number;
  readonly result: SolveResult;
}

/** The lesser of elapsed and processor time, as in the solver's suites, and the best of some runs. */
async function measure(bytes: Uint8Array, runs = 1): Promise<Measured> {
  const [cpuAtStart, start] = [process.cpuUsage(), performance.now()];
  const result = await solve(bytes, { timeLimit: 120 });
  const { user, system } = process.cpuUsage(cpuAtStart);
  const own = { seconds: Math.min(performance.now() - start, (user + system) / 1e3) / 1e3, result };
  const other = runs > 1 ? await measure(bytes, runs - 1) : own;
  return other.seconds < own.seconds ? other : own;
}

function held(title: string, value: number, most: number, isRight = true): boolean {
  const verdict = !isRight ? 'WRONG ANSWER' : value <= most ? 'met' : 'MISSED';
  console.log(`${title}: ${value.toFixed(2)}, target at most ${most}: ${verdict}`);
  return verdict === 'met';
}

const agrees = ({ objective }: SolveResult, expected: number): boolean =>
  objective !== null && Math.abs(objective - expected) <= 1e-5 * Math.abs(expected);

interface Expected {
  readonly status?: string;
  readonly objective?: number;
  /** The cell that a refusal must name. */
  readonly error?: string;
}

async function judgeFile(path: string, { status, objective, error }: Expected): Promise<[number, string, boolean]> {
  const start = performance.now();
  try {
    const { seconds, result } = await measure(readFileSync(path));
    const matches = result.status === status && (objective === undefined || agrees(result, objective));
    return [seconds, `${result.status} ${result.optimality ?? ''}`, matches];
  } catch (fault) {
    if (!(fault instanceof Fault)) throw fault;
    return [(performance.now() - start) / 1e3, fault.code, fault.cells.some((cell) => cell.endsWith(`!${error}`))];
  }
}

async function benchFiles(): Promise<boolean> {
  let [slowest, isRight] = [0, true];
  for (const folder of FOLDERS) {
    const cases: Record<string, Expected> = JSON.parse(readFileSync(resolve(folder, 'expected.json'), 'utf8'));
    for (const name of Object.keys(cases).filter((file) => file.endsWith('.xlsx'))) {
      const [seconds, outcome, matches] = await judgeFile(resolve(folder, name), cases[name]);
      console.log(`${name.padEnd(32)}${seconds.toFixed(2)} s  ${outcome}${matches ? '' : '  WRONG'}`);
      [slowest, isRight] = [Math.max(slowest, seconds), isRight && matches];
    }
  }
  return held('slowest workbook, seconds', slowest, 5, isRight);
}

/** Stops strewn over a square. With `hills`, a leg is longer one way than the other. */
function tour(stops: number, seed: number, hills: boolean): Book {
  const draw = draws(seed);
  const points = Array.from({ length: stops }, () => [draw(0, 1000), draw(0, 1000)]);
  const table = points.map(([x, y]) =>
    points.map(([u, v]) => Math.round(Math.hypot(x - u, y - v)) + (hills ? draw(0, 40) : 0)),
  );
  const cells: Cells = { ...grid('AA1', table), Z1: `=SUM(B1:B${stops})` };
  for (let row = 1; row <= stops; row++) {
    cells[`A${row}`] = row;
    cells[`B${row}`] = `=INDEX($AA$1:$${columnLetters(25 + stops)}$${stops},A${row > 1 ? row - 1 : stops},A${row})`;
  }
  return book('min', `A1:A${stops}`, cells, [`A1:A${stops}`, 'dif']);
}

async function benchTours(): Promise<boolean> {
  const runs: Measured[] = [];
  for (const hills of [false, true])
    for (const seed of [1, 2, 3]) runs.push(await measure(bytesOf(tour(50, seed, hills))));
  const areProved = runs.every(({ result }) => result.optimality === 'global');
  return held(
    'slowest of six tours of 50 stops, seconds',
    Math.max(...runs.map(({ seconds }) => seconds)),
    20,
    areProved,
  );
}

/** Output in A, with overtime by MAX and changes of level by ABS, or with further decisions in E and F for the two. */
function plan(operations: number, byHand: boolean): Book {
  const [periods, draw] = [operations / 2, draws(1)];
  const cells: Cells = { Z1: `=SUM(D1:D${periods})` };
  for (let row = 1; row <= periods; row++) {
    // Each product has a year of its own.
    const [stock, before] = row % 50 === 1 ? ['0', '100'] : [`C${row - 1}`, `A${row - 1}`];
    const [overtime, change] = byHand ? [`E${row}`, `F${row}`] : [`MAX(0,A${row}-120)`, `ABS(A${row}-${before})`];
    cells[`B${row}`] = draw(60, 170);
    cells[`C${row}`] = `=${stock}+A${row}-B${row}`;
    cells[`D${row}`] = `=20*A${row}+1.5*C${row}+9*${overtime}+2*${change}`;
    if (!byHand) continue;
    Object.assign(
      cells,
      grid(`G${row}`, [[`=E${row}-A${row}+120`, `=F${row}-A${row}+${before}`, `=F${row}+A${row}-${before}`]]),
    );
  }
  const decisions = `A1:A${periods}${byHand ? `,E1:F${periods}` : ''}`;
  const stocked: Parameters<typeof book>[3] = [`C1:C${periods}`, '>=', '0'];
  return byHand
    ? book('min', decisions, cells, stocked, [`G1:I${periods}`, '>=', '0'])
    : book('min', decisions, cells, stocked);
}

async function benchKinks(): Promise<boolean> {
  const [written, byHand] = [
    await measure(bytesOf(plan(5000, false)), RUNS),
    await measure(bytesOf(plan(5000, true)), RUNS),
  ];
  const large = await measure(bytesOf(plan(50_000, false)));
  console.log(
    `5,000 of MAX and ABS: ${written.seconds.toFixed(2)} s; by hand: ${byHand.seconds.toFixed(2)} s; 50,000: ${large.seconds.toFixed(2)} s`,
  );
  return [
    held(
      'time as written over by hand',
      written.seconds / byHand.seconds,
      2,
      agrees(written.result, byHand.result.objective!),
    ),
    held('time of 50,000 over 5,000', large.seconds / written.seconds, 15, large.result.status === 'optimal'),
  ].every(Boolean);
}

/** Whether all targets were met. */
export async function benchAsWritten(): Promise<boolean> {
  return [await benchFiles(), await benchTours(), await benchKinks()].every(Boolean);
}
