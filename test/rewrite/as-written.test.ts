import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { json } from '../cli/in-process';
import { describeLibreOffice, resave } from '../libreoffice';
import { bytesOf } from '../model/workbooks';
import { describeShared, sharedPath } from '../shared-material';
import { readSheet } from '../workbook/build-xlsx';
import { SPELLINGS } from './spellings';

const FIXTURES = join(__dirname, '..', 'fixtures', 'as-written');
const EXPECTED: Record<string, { status: string; objective?: number; shadowPrices?: boolean }> = JSON.parse(
  readFileSync(join(FIXTURES, 'expected.json'), 'utf8'),
);

const CASES = [
  ...Object.entries(EXPECTED).map(([name, expected]) => ({
    name,
    bytes: () => readFileSync(join(FIXTURES, name)),
    ...expected,
  })),
  ...SPELLINGS.map(({ name, book, best }) => ({
    name,
    bytes: () => bytesOf(book),
    status: 'optimal',
    objective: best,
  })),
];

/** These are not convex and their decisions have no bounds, so the best plan may come without a proof. */
const OPEN_ENDED = /^(growth curve|price):/;

const within = (value: number, share: number) =>
  expect.closeTo(value, -Math.log10(2 * share * Math.max(1e-3, Math.abs(value))));

let folder: string;
beforeAll(() => void (folder = mkdtempSync(join(tmpdir(), 'thetapath-'))));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

const answers = new Map<string, Promise<{ result: Awaited<ReturnType<typeof json>>; output: string }>>();

/** Each is solved once, with --apply. */
function answerTo({ name, bytes }: (typeof CASES)[number]) {
  const [input, output] = ['in', 'out'].map((kind) => join(folder, `${kind}-${answers.size}.xlsx`));
  if (!answers.has(name)) {
    writeFileSync(input, bytes());
    answers.set(
      name,
      json('solve', input, '-o', output, '--apply').then((result) => ({ result, output })),
    );
  }
  return answers.get(name)!;
}

test.each(CASES)(
  '$name',
  async (given) => {
    const { result } = await answerTo(given);
    expect(result.status).toBe(given.status);
    if (given.objective === undefined) return;
    expect(result.objective).toEqual(within(given.objective, 1e-5));
    if (!OPEN_ENDED.test(given.name)) expect(result.optimality).toBe('global');
    if ('shadowPrices' in given)
      for (const { shadowPrice } of result.constraints) expect(shadowPrice).toEqual(expect.any(Number));
  },
  60_000,
);

describeShared('solver-workbooks', 'a time series that someone else set up', () => {
  test('is fitted as well as a fine grid does it', async () => {
    const path = sharedPath('solver-workbooks', 'shermie-max__BusinessAnalytics__StockPorfolioCD_Time_Series.xlsx');
    const cells = await readSheet(readFileSync(path), 'Best_ALpha');
    const series = Array.from({ length: 9 }, (_, at) => Number(cells[`C${8 + at}`].value));
    const misfit = (alpha: number) => {
      let [level, sum] = [series[0], 0];
      for (const value of series.slice(1)) [level, sum] = [level + alpha * (value - level), sum + (value - level) ** 2];
      return sum;
    };
    const best = Math.min(...Array.from({ length: 20_001 }, (_, step) => misfit(step / 10_000)));
    expect(await json('solve', path, '--sheet', 'Best_ALpha')).toMatchObject({
      objective: within(best, 1e-6),
      optimality: 'global',
    });
  }, 60_000);
});

describeLibreOffice('after --apply', () => {
  test('LibreOffice computes our objective, and every constraint holds', async () => {
    const solved = [];
    for (const given of CASES) if (given.objective !== undefined) solved.push({ ...given, ...(await answerTo(given)) });
    const saved = resave(solved.map(({ output }) => readFileSync(output)));
    for (const [at, { name, result }] of solved.entries()) {
      const cells = await readSheet(saved[at], result.sheet);
      const shown = (cell: string) => Number(cells[cell.replace(/^.*!/, '')]?.value ?? 0);
      const missed = result.constraints.filter(({ cell, relation, limit }) => {
        const excess =
          relation === '=' ? Math.abs(shown(cell) - limit) : (shown(cell) - limit) * (relation === '<=' ? 1 : -1);
        return !(excess <= 1e-6 * Math.max(1, Math.abs(limit)));
      });
      expect({ name, objective: shown(result.objectiveCell), missed }).toEqual({
        name,
        objective: within(result.objective, 1e-9),
        missed: [],
      });
    }
  }, 240_000);
});
