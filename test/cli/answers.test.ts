import { readFileSync } from 'node:fs';
import { casePath, describeShared, sharedPath } from '../shared-material';
import { json, near, thetapath } from './in-process';

const TEXTILE = casePath('textile.xlsx');

test.each(['textile', 'textile-solver'])(
  'solve %s gives the fields of the contract, with the duals of the thesis',
  async (name) => {
    const result = await json('solve', casePath(`${name}.xlsx`));
    expect(result).toMatchObject({ exit: 0, status: 'optimal', objective: near(1_022_380) });
    const number = expect.any(Number);
    expect(result.variables[0]).toMatchObject({
      name: expect.any(String),
      cell: 'Model!B9',
      value: number,
      reducedCost: number,
    });
    const constraint = (label: RegExp) => result.constraints.find((one: { name: string }) => label.test(one.name));
    expect(constraint(/Mercerizing \(dyed\)/)).toMatchObject({
      value: near(830),
      slack: near(0),
      shadowPrice: near(336),
    });
    expect(constraint(/Starching/).shadowPrice).toEqual(near(1440));
  },
);

test('the thesis method walks through rows 1 to 13 of table 5.6', async () => {
  const { path, ...result } = await json('optimize', TEXTILE, '--method', 'thesis');
  expect(result).toMatchObject({ exit: 0, startObjective: near(1_022_380), objective: near(1_231_550.039) });
  const values = [
    1022380, 1172990.927, 1187869.34, 1189929.191, 1190227.485, 1190432.182, 1190630.231, 1190827.322, 1191024.282,
    1191221.232, 1191418.19, 1191615.157, 1191812.133,
  ];
  expect(path.slice(0, 13).map(({ objective }: { objective: number }) => objective)).toEqual(
    values.map((value) => expect.closeTo(value, 2)),
  );
  expect(path[12].theta).toEqual([400, 406.651574, 406.651574].map((value) => expect.closeTo(value, 5)));
});

describe.each(['thesis', 'thesis-sign'])('--method %s', (method) => {
  test.each([
    ['textile', 1_231_550.039],
    ['textile-four-inputs', 1_121_799.578],
    ['coffee', 8099],
    ['heat-exchanger', 341.25],
  ])('takes %s to %d', async (name, value) => {
    expect(await json('optimize', casePath(`${name}.xlsx`), '--method', method)).toMatchObject({
      exit: 0,
      method,
      objective: near(value),
    });
  });
});

test('the options of the thesis method reach it: 4 points on the path for MGRITER 21, as in table 5.8', async () => {
  expect((await json('optimize', TEXTILE, '--method=thesis', '--golden-iterations', '21')).path).toHaveLength(4);
});

test('optimize ends at the least change, with both proofs', async () => {
  expect(await json('optimize', TEXTILE)).toMatchObject({
    inputs: [400, 0, 792.986].map((value, at) => ({
      cell: `Model!B${4 + at}`,
      start: 0,
      value: expect.closeTo(value, 2),
    })),
    stop: 'converged',
    optimality: 'global',
    stability: 'proved',
    lpSolves: expect.any(Number),
  });
});

test("--input replaces the workbook's inputs, by address or by name", async () => {
  const { inputs } = await json('optimize', TEXTILE, '--input', 'Model!B4=-1e2:100.5', '--input', 'theta_3=0:10');
  expect(inputs).toMatchObject([
    { cell: 'Model!B4', lower: -100, upper: 100.5 },
    { cell: 'Model!B6', lower: 0, upper: 10 },
  ]);
});

test('levers come largest first, and lead the matrix with the three that the thesis chose', async () => {
  const { exit, levers } = await json('levers', TEXTILE);
  const sizes = levers.map(({ perPercent }: { perPercent: number }) => Math.abs(perPercent));
  expect([exit, sizes]).toEqual([0, [...sizes].sort((a, b) => b - a)]);
  const cells = levers.map(({ cell }: { cell: string }) => cell);
  expect(cells.filter((cell: string) => /![B-H](1[5-9]|2[0-8])$/.test(cell)).slice(0, 3)).toEqual([
    'Model!G27',
    'Model!G22',
    'Model!D27',
  ]);
});

test('sweep takes --steps values of each input, also away from the present value', async () => {
  const one = await json('sweep', TEXTILE, '--input', 'B4=100:400', '--steps', '4');
  expect(one).toMatchObject({
    exit: 0,
    points: [100, 200, 300, 400].map((value) => ({ theta: [value], status: 'optimal' })),
  });
  const two = await json('sweep', TEXTILE, '--input', 'B4=0:400', '--input', 'B6=0:1000', '--steps', '3');
  expect([two.points.length, two.points[0].objective, two.points[8].objective]).toEqual([
    9,
    near(1_022_380),
    near(1_231_550.039),
  ]);
});

test('the summary leads with the gain, and its tables line up', async () => {
  const { status, stdout, stderr } = await thetapath('optimize', TEXTILE);
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/^.* rises from 1,022,380 to 1,231,550, \+20\.5%, by changing 2 of 3 inputs\.\n/);
  const [heading, ...rows] = /^Plan\n([^]*?)\n\n/m.exec(stdout)![1].split('\n');
  expect(rows.map((row) => row.search(/\b[B-H]9\b/))).toEqual(Array(7).fill(heading.indexOf('Cell')));
  expect(new Set(rows.map((row) => /^.*9 +[\d,]+/.exec(row)![0].length)).size).toBe(1);
});

test.each([
  [['levers', TEXTILE], /Effect of 1% more[^]*more, which --json and -o give/],
  [['sweep', casePath('hole.xlsx')], /0\.65 .* jump/],
  [['--help'], /Commands:[^]*--time-limit <seconds>[^]*Examples:/],
  [['sweep', '-h'], /--steps/],
  [['--version'], /^\d+\.\d+\.\d+\n$/],
])('%j prints what it should', async (words, text) => {
  expect(await thetapath(...words)).toEqual({ status: 0, stdout: expect.stringMatching(text), stderr: '' });
});

describeShared('solver-workbooks', "other people's Solver workbooks", () => {
  test('give their objective, and under --relax that of the relaxation', async () => {
    const models = JSON.parse(readFileSync(sharedPath('solver-workbooks', 'expected.json'), 'utf8'));
    for (const { file, sheet, linear, objective, relaxed } of models) {
      const call = ['solve', sharedPath('solver-workbooks', file), '--sheet', sheet];
      const fault = { exit: 2, error: { cells: expect.arrayContaining([expect.stringContaining('!')]) } };
      const result = await json(...call);
      const answer = { exit: 0, status: 'optimal', objective: linear ? near(objective) : expect.any(Number) };
      expect({ file, ...result }).toMatchObject({ file, ...(linear || !result.error ? answer : fault) });
      if (relaxed !== undefined)
        expect([file, (await json(...call, '--relax')).objective]).toEqual([file, near(relaxed)]);
    }
  });
});

describeShared('netlib', 'MPS files', () => {
  test('are solved, or shown to conflict', async () => {
    expect(await json('solve', sharedPath('netlib', 'forplan.mps'))).toMatchObject({
      exit: 0,
      objective: near(-664.2189612722),
    });
    const infeasible = await json('solve', sharedPath('netlib', 'infeasible', 'galenet.mps'));
    expect(infeasible).toMatchObject({ exit: 1, status: 'infeasible', objective: null, conflictMinimal: true });
  });
});
