import * as fs from 'node:fs';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { describeLibreOffice, resave } from '../libreoffice';
import { casePath } from '../shared-material';
import { readSheet } from '../workbook/build-xlsx';
import { json, near, scratchFolder, thetapath } from './in-process';
import { workshop } from './workshop';

const scratch = scratchFolder();
const bytesOf = (name: string) => new Uint8Array(fs.readFileSync(scratch(name)));
const valuesOf = async (name: string, sheet: string) =>
  Object.values(await readSheet(bytesOf(name), sheet)).map(({ value }) => value);

beforeEach(() => fs.writeFileSync(scratch('model.xlsx'), workshop()));

test.each([
  ['solve', 'Plan', 15],
  ['optimize', 'Path', 1050],
  ['levers', 'Levers', 40],
  ['sweep', 'Sweep', 1050],
])('%s -o adds the sheet %s to a copy, and changes no cell of the model', async (task, sheet, figure) => {
  const before = bytesOf('model.xlsx');
  const { status, stdout } = await thetapath(task, scratch('model.xlsx'), '-o', scratch('out.xlsx'), '--steps', '4');
  expect([status, stdout]).toEqual([0, expect.stringContaining(`Wrote ${scratch('out.xlsx')}`)]);
  expect(await valuesOf('out.xlsx', sheet)).toContainEqual(near(figure));
  expect(await readSheet(bytesOf('out.xlsx'), 'Model')).toEqual(await readSheet(before, 'Model'));
  expect([bytesOf('model.xlsx'), fs.readdirSync(scratch())]).toEqual([before, ['model.xlsx', 'out.xlsx']]);
});

test('-o cannot name the input, by any path or link', async () => {
  const before = bytesOf('model.xlsx');
  fs.symlinkSync(scratch('model.xlsx'), scratch('soft.xlsx'));
  fs.linkSync(scratch('model.xlsx'), scratch('hard.xlsx'));
  fs.symlinkSync(scratch(), scratch('folder'));
  for (const output of ['model.xlsx', 'soft.xlsx', 'hard.xlsx', 'folder/model.xlsx']) {
    const result = await json('optimize', scratch('model.xlsx'), '-o', scratch(output), '--apply');
    expect(result).toMatchObject({
      exit: 2,
      error: { code: 'bad-output', message: expect.stringContaining('never changed') },
    });
  }
  expect(bytesOf('model.xlsx')).toEqual(before);
});

test.each(['absent/out.xlsx', 'model.xlsx/out.xlsx', 'out.csv', 'out.xlsm', '.'])(
  '-o %s is refused before the run',
  async (output) => {
    const ending = await thetapath('solve', scratch('model.xlsx'), '-o', scratch(output));
    expect(ending).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining('Cannot write') });
    expect(fs.readdirSync(scratch())).toEqual(['model.xlsx']);
  },
);

test('an earlier output is replaced through its link, and stays private', async () => {
  fs.writeFileSync(scratch('real.xlsx'), 'old', { mode: 0o600 });
  fs.symlinkSync(scratch('real.xlsx'), scratch('link.xlsx'));
  await thetapath('solve', scratch('model.xlsx'), '-o', scratch('link.xlsx'));
  expect(await valuesOf('real.xlsx', 'Summary')).toContainEqual(near(1050));
  expect(fs.statSync(scratch('real.xlsx')).mode & 0o777).toBe(0o600);
});

test('an .xlsm stays one, with its macros', async () => {
  const macros = strToU8('the macros');
  fs.writeFileSync(scratch('model.xlsm'), zipSync({ ...unzipSync(workshop()), 'xl/vbaProject.bin': macros }));
  expect((await json('solve', scratch('model.xlsm'), '-o', scratch('out.xlsx'))).error.message).toContain(
    'must end in .xlsm',
  );
  expect((await json('solve', scratch('model.xlsm'), '-o', scratch('out.xlsm'))).exit).toBe(0);
  expect(unzipSync(bytesOf('out.xlsm'))['xl/vbaProject.bin']).toEqual(macros);
});

test('the results of an MPS file go into a new workbook', async () => {
  fs.writeFileSync(scratch('a.mps'), 'ROWS\n N c\n G r\nCOLUMNS\n x c 3 r 2\nRHS\n r 5\nENDATA');
  await thetapath('solve', scratch('a.mps'), '-o', scratch('out.xlsx'));
  expect(await valuesOf('out.xlsx', 'Summary')).toContain(7.5);
});

test('--apply overwrites no formula and writes no file then, but the answer is still printed', async () => {
  fs.writeFileSync(scratch('model.xlsx'), workshop({ B11: '=1+1' }));
  const call = ['optimize', scratch('model.xlsx'), '-o', scratch('out.xlsx'), '--apply'];
  expect(await json(...call)).toMatchObject({ exit: 2, error: { code: 'formula-cell', cells: ['Model!B11'] } });
  expect((await thetapath(...call)).stdout).toContain('What to change');
  expect(fs.readdirSync(scratch())).toEqual(['model.xlsx']);
});

describeLibreOffice('--apply', () => {
  test('leaves a workbook in which LibreOffice computes our objective, and from which a new run starts', async () => {
    const names = ['textile.xlsx', 'textile-solver.xlsx'];
    for (const name of names) await thetapath('optimize', casePath(name), '-o', scratch(name), '--apply');
    for (const bytes of resave(names.map(bytesOf))) {
      const { I10, B4 } = await readSheet(bytes, 'Model');
      expect([I10.formula, I10.value, B4.value]).toEqual([expect.any(String), near(1_231_550.039), near(400)]);
    }
    expect((await json('solve', scratch(names[0]))).objective).toEqual(near(1_231_550.039));
  });
});

test('a guessed model is said to be so before any figure of its plan', async () => {
  const unnamed = Object.fromEntries(
    ['costs', 'matrix', 'relations', 'rhs', 'plan'].map((part) => [`lp_${part}`, null]),
  );
  fs.writeFileSync(scratch('model.xlsx'), workshop({}, unnamed));
  const [first, second] = (await thetapath('solve', scratch('model.xlsx'))).stdout.split('\n\n');
  expect([first, second]).toEqual([expect.stringContaining('guessed'), expect.stringContaining('No names describe')]);
});
