import { readFileSync } from 'node:fs';
import { Fault } from '../../src/model/index';
import { openXlsx } from '../../src/workbook/xlsx/index';
import { runJob } from '../../src/worker/index';
import { casePath } from '../shared-material';
import { buildXlsx } from '../workbook/build-xlsx';
import { threads } from './threads';

jest.mock('../../src/worker/spawn', () => jest.requireActual('./threads'));

const textile = () => openXlsx(readFileSync(casePath('textile.xlsx')));

/** Maximize 3x + 2y with x + y <= 4 and x <= 3: the corner (3, 1) gives 11. */
const data = {
  costs: [3, 2],
  matrix: [
    [1, 1],
    [1, 0],
  ],
  rhs: [4, 3],
};

const longSweep = () =>
  ({
    task: 'sweep',
    source: textile(),
    request: {
      inputs: [
        { cell: 'B4', lower: 0, upper: 400 },
        { cell: 'B6', lower: 0, upper: 1000 },
      ],
    },
    options: { steps: 200 },
  }) as const;

test('runs plain data and workbooks, one after the other on the same thread', async () => {
  expect((await runJob({ task: 'solve', data })).objective).toBeCloseTo(11, 9);
  const [thread] = threads;
  expect((await runJob({ task: 'optimize', source: textile() })).objective).toBeCloseTo(1231550.039, 2);
  expect([...threads]).toEqual([thread]);
});

test('a check describes the model without solving it', async () => {
  const summary = await runJob({ task: 'check', source: textile() });
  expect(summary).toMatchObject({ objective: { sense: 'max' }, decisions: 7, constraints: 20 });
  expect(summary.inputs.map(({ upper }) => upper)).toEqual([400, 700, 1000]);
});

test('the fingerprint changes with what a result depends on, and with nothing else', async () => {
  const names = {
    solver_adj: 'S!$B$1',
    solver_opt: 'S!$B$2',
    solver_typ: '1',
    solver_num: '1',
    solver_lhs1: 'S!$B$1',
    solver_rel1: '1',
    solver_rhs1: 'S!$B$4',
  };
  const print = async (cells = {}, changed = {}) => {
    const local = Object.entries({ ...names, ...changed }).map(([name, formula]) => [`S!${name}`, formula]);
    const sheets = { S: { A1: 'Chairs', B1: 0, B2: '=B1*B3', B3: 5, B4: 10, ...cells } };
    const source = openXlsx(buildXlsx({ sheets, names: Object.fromEntries(local) }));
    return (await runJob({ task: 'check', source })).fingerprint;
  };
  const original = await print();
  for (const harmless of [{ A1: 'Tables' }, { B1: 7 }, { D9: 3 }]) expect(await print(harmless)).toBe(original);
  for (const telling of [{ B3: 5.000001 }, { B4: 11 }, { B3: 10, B4: 5 }])
    expect(await print(telling)).not.toBe(original);
  for (const telling of [{ solver_typ: '2' }, { solver_rel1: '3' }, { solver_neg: '2' }]) {
    expect(await print({}, telling)).not.toBe(original);
  }
  const whole = { solver_num: '2', solver_lhs2: 'S!$B$1', solver_rel2: '4', solver_rhs2: '"integer"' };
  expect(await print({}, { ...whole, theta_relax: 'TRUE' })).not.toBe(await print({}, whole));
  expect(await print({}, { theta_relax: 'TRUE' })).toBe(original);
});

test('faults of the model and of the workbook both arrive as faults', async () => {
  await expect(runJob({ task: 'solve', data: { ...data, rhs: [1, 2, 3] } })).rejects.toBeInstanceOf(Fault);
  const fault = new Fault('cell-edit', 'A cell is being edited.');
  const source = Object.assign(textile(), { read: () => Promise.reject(fault) });
  await expect(runJob({ task: 'solve', source })).rejects.toBe(fault);
});

test('cancelling ends the thread and answers with the last checkpoint, while another job goes on', async () => {
  const controller = new AbortController();
  let beside;
  const sweep = await runJob(longSweep(), {
    signal: controller.signal,
    onProgress({ lpSolves }) {
      if (lpSolves <= 1 || beside) return;
      beside = runJob({ task: 'solve', data });
      controller.abort();
    },
  });
  expect(sweep.status).toBe('limit');
  expect(sweep.points[0].objective).toBeCloseTo(1022380, 3);
  expect((await beside).objective).toBeCloseTo(11, 9);
  expect(threads.size).toBe(1);
});

test('cancelling before there is a result is a fault', async () => {
  const controller = new AbortController();
  const job = runJob({ task: 'solve', source: textile() }, { signal: controller.signal });
  controller.abort();
  await expect(job).rejects.toMatchObject({ code: 'cancelled' });
  await expect(runJob({ task: 'solve', data }, { signal: controller.signal })).rejects.toMatchObject({
    code: 'cancelled',
  });
});

test('a crash is a clear fault, and the next job gets a new thread', async () => {
  const job = runJob(longSweep(), { onLoaded: () => [...threads][0].emit('error', new Error('out of memory')) });
  await expect(job).rejects.toMatchObject({
    code: 'worker-crashed',
    message: expect.stringContaining('out of memory'),
  });
  expect(threads.size).toBe(0);
  expect((await runJob({ task: 'solve', data })).objective).toBeCloseTo(11, 9);
});
