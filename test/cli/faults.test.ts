import { readdirSync, writeFileSync } from 'node:fs';
import { runCommand } from '../../src/cli/command';
import { casePath } from '../shared-material';
import { json, near, scratchFolder, thetapath } from './in-process';
import { workshop } from './workshop';

const scratch = scratchFolder();
const TEXTILE = casePath('textile.xlsx');
const MPS = 'NAME\nROWS\n N cost\n G need\nCOLUMNS\n é cost 2 need 1\n è cost 3 need 1\nRHS\n need 4\nENDATA\n';

function saved(contents: Uint8Array | string, name = 'model.xlsx') {
  writeFileSync(scratch(name), contents);
  return scratch(name);
}

async function expectFault(words: string[], text: RegExp, cell?: string) {
  const error = { code: expect.stringMatching(/^[a-z-]+$/), message: expect.stringMatching(text) };
  expect(await json(...words)).toEqual({
    exit: 2,
    error: { ...error, cells: expect.arrayContaining(cell ? [cell] : []) },
  });
  expect(await thetapath(...words)).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(text) });
}

test.each([
  ['a missing name', workshop({}, { lp_rhs: null }), /lp_rhs/, undefined],
  ['ranges of unequal size', workshop({}, { lp_rhs: 'F5:F6' }), /lp_rhs.*lp_matrix|lp_matrix.*lp_rhs/, undefined],
  ['an error value', workshop({ B5: '=1/0' }), /B5.*#DIV\/0!/, 'Model!B5'],
  ['a circular reference', workshop({ F6: '=G6+B11', G6: '=F6' }), /circular/i, 'Model!F6'],
  ['a start outside its limits', workshop({ B11: 9 }), /B11/, 'Model!B11'],
  ['no inputs', workshop({}, { theta_cells: null, theta_lower: null, theta_upper: null }), /input/, undefined],
  ['a text file', 'a,b\n1,2\n', /not an Excel workbook/, undefined],
  ['an empty file', '', /empty/, undefined],
  ['half a workbook', workshop().subarray(0, 900), /damaged/, undefined],
])('%s is a fault that names its cause', async (_, contents, text, cell) => {
  await expectFault(['optimize', saved(contents), '-o', scratch('out.xlsx')], text, cell);
  expect(readdirSync(scratch())).toEqual(['model.xlsx']);
});

test.each([
  [[], /one command and one file/],
  [['solve', TEXTILE, TEXTILE], /one command and one file/],
  [['optimise', TEXTILE], /"optimise" is no command/],
  [['solve', TEXTILE, '--globl'], /--globl.*Did you mean --global/],
  [['solve', 'absent.xlsx'], /absent\.xlsx: there is no such file/],
  [['solve', __dirname], /is a folder/],
  [['solve', TEXTILE, '--sheet', 'Absent'], /Absent/],
  [['solve', TEXTILE, '--apply'], /-o/],
  [['levers', TEXTILE, '--apply', '-o', 'out.xlsx'], /no plan to apply/],
  [['optimize', TEXTILE, '--method', 'best'], /--method is "best".*thesis-sign/],
  [['optimize', TEXTILE, '--time-limit', '-1'], /--time-limit/],
  [['sweep', TEXTILE, '--steps', '2.5'], /--steps/],
  [['sweep', TEXTILE], /two inputs/],
  [['optimize', TEXTILE, '--input', 'B4=1,200:1,500'], /plain numbers/],
  [['optimize', TEXTILE, '--input', 'B4=:5'], /plain numbers/],
  [['optimize', TEXTILE, '--input', 'B4=5:-5'], /B4/],
  [['optimize', TEXTILE, '--input', 'nowhere=0:5'], /nowhere/],
])('the call %j is refused', (words, text) => expectFault(words, text));

test('an infeasible start exits 1 and names the conflict; an unbounded model, the decisions that run away', async () => {
  const infeasible = saved(workshop({ F7: 22 }));
  expect(await json('optimize', infeasible)).toMatchObject({ exit: 1, status: 'infeasible', objective: null });
  expect((await thetapath('solve', infeasible)).stdout).toMatch(
    /Cutting must be at most 40[^]*Orders must be at least 22/,
  );
  expect((await json('levers', infeasible)).exit).toBe(1);
  expect((await json('sweep', infeasible, '--input', 'B11=0:1')).exit).toBe(1);
  expect((await json('sweep', infeasible, '--input', 'B11=0:8')).exit).toBe(0);
  const unbounded = saved(workshop({ B5: 0, B6: 0 }));
  expect(await json('solve', unbounded)).toMatchObject({ exit: 1, status: 'unbounded', runaway: [{ name: 'Chairs' }] });
});

test('time that runs out before any plan exits 1', async () => {
  const result = await json('solve', casePath('planning-medium.xlsx'), '--time-limit', '0.001');
  expect(result).toMatchObject({ exit: 1, status: 'limit', objective: null });
});

test('a defect of ours is told apart from a fault of the file', async () => {
  const { status, stdout, stderr } = await runCommand(
    ['solve', 'a', '--json'],
    () => Promise.reject(new TypeError('boom')),
    80,
  );
  expect([status, JSON.parse(stdout).error.code, stderr]).toEqual([
    3,
    'internal-error',
    expect.stringContaining('boom'),
  ]);
});

test('control characters in labels reach neither the summary, the JSON nor a message', async () => {
  const label = 'a\x1b[2J\x07\x9b\u202eb';
  const file = saved(MPS.replace('é', label), 'model.mps');
  const endings = [
    await thetapath('solve', file),
    await thetapath('solve', file, '--json'),
    await thetapath('solve', label),
  ];
  for (const { stdout, stderr } of endings) expect(stdout + stderr).toMatch(/^(?:\n|[^\p{Cc}\u202e])+$/u);
  expect(JSON.parse(endings[1].stdout).variables[0].name).toBe(label);
});

test.each([
  ['model.MPS', Buffer.from(MPS, 'latin1')],
  ['model.mps', Buffer.from(`\uFEFF${MPS}`, 'utf16le')],
  ['model.txt', Buffer.from(MPS)],
])('%s is read as MPS in its own encoding', async (name, bytes) => {
  const variables = [
    { name: 'é', value: 4 },
    { name: 'è', value: 0 },
  ];
  expect(await json('solve', saved(bytes, name))).toMatchObject({ exit: 0, objective: near(8), variables });
});

test('an MPS file has no inputs or cells, and its faults have a line', async () => {
  await expectFault(['optimize', saved(MPS, 'model.mps')], /Use solve/);
  await expectFault(['solve', scratch('model.mps'), '--input', 'B4=0:1'], /Leave out --input/);
  await expectFault(['solve', saved(MPS.replace('need 4', 'needs 4'), 'model.mps')], /Line 9/);
});
