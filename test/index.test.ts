import { readFileSync } from 'node:fs';
import * as library from '../src/index';
import { Fault, levers, optimize, solve, sweep, type Progress } from '../src/index';
import { near } from './cli/in-process';
import { casePath } from './shared-material';

const TEXTILE = readFileSync(casePath('textile.xlsx'));

/** With h hours of overtime the corner is 10 − h/2 chairs and 15 + 3h/4 tables, which earn 1050 + 22.5 h. */
const WORKSHOP = {
  costs: [30, 50],
  matrix: [
    [1, 2],
    [3, 2],
  ],
  rhs: ['40 + overtime', 60],
  inputs: [{ name: 'overtime', start: 0, lower: 0, upper: 8 }],
};

test('exports the five commands and the fault', () => {
  expect(Object.keys(library).sort()).toEqual(['Fault', 'frontier', 'levers', 'optimize', 'solve', 'sweep']);
});

test('runs on the bytes of a workbook, and leaves them as they were', async () => {
  const bytes = Uint8Array.from(TEXTILE);
  expect((await solve(bytes.buffer)).objective).toEqual(near(1_022_380));
  expect(await optimize(bytes, { method: 'thesis' })).toMatchObject({
    method: 'thesis',
    objective: near(1_231_550.039),
  });
  expect((await levers(bytes, { sheet: 'Model' })).levers.map(({ cell }) => cell)).toContain('Model!G27');
  expect((await sweep(bytes, { inputs: [{ cell: 'B4', lower: 10, upper: 20 }], steps: 3 })).points).toHaveLength(3);
  expect(TEXTILE.equals(bytes)).toBe(true);
});

test('runs on plain data', async () => {
  expect((await solve(WORKSHOP)).constraints.map(({ shadowPrice }) => shadowPrice)).toEqual([near(22.5), near(2.5)]);
  expect(await optimize(WORKSHOP)).toMatchObject({
    objective: near(1230),
    inputs: [{ name: 'overtime', value: near(8) }],
  });
  expect((await sweep(WORKSHOP, { steps: 3 })).points.map(({ objective }) => objective)).toEqual(
    [1050, 1140, 1230].map(near),
  );
  expect((await levers(WORKSHOP)).levers).toContainEqual(
    expect.objectContaining({ value: 50, marginal: near(15), perPercent: near(7.5) }),
  );
});

test('reports progress, and returns the best so far when cancelled', async () => {
  let latest: Progress | undefined;
  const onProgress = (progress: Progress) => (latest = progress);
  const result = await optimize(TEXTILE, {
    method: 'thesis',
    onProgress,
    cancelled: () => (latest?.objective ?? 0) > 1_100_000,
  });
  expect(result.stop).toBe('cancelled');
  expect(result.objective).toBeGreaterThan(1_100_000);
  expect(result.objective).toBeLessThan(1_231_550);
});

test.each([
  ['a path', 'mill.xlsx', {}, 'usage'],
  ['no model', {}, {}, 'bad-data'],
  ['no workbook', new Uint8Array(3), {}, 'not-a-workbook'],
  ['a bad option', WORKSHOP, { timeLimit: NaN }, 'bad-option'],
  ['a sheet for plain data', WORKSHOP, { sheet: 'Model' }, 'usage'],
  ['an input that is no object', TEXTILE, { inputs: ['B4=0:1'] }, 'usage'],
])('rejects %s with a Fault', async (_, source, settings, code) => {
  const error = await solve(source as never, settings as never).catch((thrown) => thrown);
  expect([error instanceof Fault, error.code]).toEqual([true, code]);
});
