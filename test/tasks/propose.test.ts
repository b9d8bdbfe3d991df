import { frontier, optimize, type ModelData, type Progress } from '../../src/index';
import { loadModel, modelFromData } from '../../src/model/index';
import type { Result } from '../../src/result/result';
import { run } from '../../src/tasks/index';
import { near } from '../cli/in-process';
import { open, solverWorkshop } from '../model/workbooks';

/** 3x + 5y with x ≤ 4, 2y ≤ 12 + line and 3x + 2y ≤ 18 + overtime: 36 at the start. */
const plant = (overtime = {}, line = {}): ModelData => ({
  costs: [3, 5],
  matrix: [
    [1, 0],
    [0, 2],
    [3, 2],
  ],
  rhs: [4, '12+line', '18+overtime'],
  inputs: [
    { name: 'overtime', start: 0, lower: 0, upper: 10, ...overtime },
    { name: 'line', start: 0, lower: 0, upper: 6, ...line },
  ],
});
// An hour of the line earns 1.5. An hour of overtime earns 1, until x reaches 4 at 6 + line hours.
const PRICED = plant({ price: 2 }, { price: 1 });

/** At least 10 must be made, with 6 + more + hired at hand. */
const short = (terms = {}): ModelData => ({
  sense: 'min',
  costs: [2],
  matrix: [[1], [1]],
  relations: ['>=', '<='],
  rhs: [10, '6+more+hired'],
  inputs: [
    { name: 'more', start: 0, lower: 0, upper: 3, price: 1, ...terms },
    { name: 'hired', start: 0, lower: 0, upper: 3, price: 5 },
  ],
});

const values = ({ inputs }) => inputs.map(({ value }) => value);

describe('a proposal', () => {
  test('buys what pays for itself, and bounds the net gain', async () => {
    const result = await optimize(PRICED);
    expect(result).toMatchObject({ goal: 'net', objective: 45, spend: 6, gain: 9, netGain: 3, payback: near(2 / 3) });
    expect(result).toMatchObject({ bound: near(3), gap: near(0), optimality: 'global', stability: 'proved' });
    expect(result.inputs).toMatchObject([
      { value: 0, spend: 0, gainIfDropped: 0 },
      { value: 6, spend: 6, gainIfDropped: 9, price: 1 },
    ]);
  });

  test('over more periods buys more, and orders the changes by what they earn for their spend', async () => {
    const result = await optimize(PRICED, { periods: 3 });
    expect(result).toMatchObject({ objective: 55, spend: 26, netGain: 3 * 19 - 26 });
    expect(result.stages).toEqual([
      { inputs: [1], spend: 6, objective: 45 },
      { inputs: [0], spend: 26, objective: 55 },
    ]);
  });

  test('leaves alone what would only break even', async () => {
    expect(await optimize(plant({ price: 1 }, { price: 1.5 }))).toMatchObject({ spend: 0, payback: null, stages: [] });
  });

  test('spends no more of a budget than buys anything', async () => {
    const result = await optimize(plant({ price: 2 }, { upper: 0 }), { budget: 100 });
    expect(result).toMatchObject({ goal: 'budget', objective: near(42), spend: near(12), bound: near(42) });
  });

  test('reaches a target with the least change where nothing has a price', async () => {
    // Three more take a third of the line's range, and three tenths of that of overtime.
    const result = await optimize(plant(), { target: 39 });
    expect([values(result), result.spend]).toEqual([[near(3), 0], 0]);
  });

  test('says how near a target can come, and at what spend', async () => {
    expect(await optimize(PRICED, { target: 60 })).toMatchObject({
      ...{ status: 'infeasible', objective: null, spend: null, startObjective: 36 },
      ...{ bestReachable: near(55), bestReachableAt: { theta: [10, 6], spend: 26, proved: true } },
    });
  });

  test('changes at most so many inputs, also without prices', async () => {
    const result = await optimize(plant(), { mostChanges: 1 });
    expect([result.goal, result.objective, values(result)]).toEqual(['best', near(45), [0, 6]]);
  });

  test('notes a budget that limits nothing, and a method that it cannot follow', async () => {
    const { notes, objective, method } = await optimize(plant(), { budget: 1, method: 'thesis' });
    expect([notes.map(({ code }) => code), objective, method]).toEqual([['no-prices', 'method-not-used'], 55, 'auto']);
  });

  test('takes its terms from the settings too', async () => {
    expect(await optimize(plant(), { price: { Overtime: 2, line: [1, 0] } })).toMatchObject({ netGain: 3 });
    await expect(optimize(plant(), { price: { lime: 1 } })).rejects.toMatchObject({ code: 'bad-term' });
    await expect(optimize(PRICED, { budget: 1, target: 40 })).rejects.toMatchObject({ code: 'bad-goal' });
  });

  test('of an unbounded model is none', async () => {
    const result = await optimize({ ...PRICED, relations: '>=' }, { budget: 5 });
    expect(result).toMatchObject({ status: 'unbounded', objective: null, spend: null });
  });

  test('holds a whole-number mark on an input', async () => {
    // A chair earns 30 and takes the cutting of half a table, which earns 25, until sanding binds at 10 chairs.
    const inputs = [{ cell: 'B3', lower: 0, upper: 20, price: 2 }];
    const model = await loadModel(open(solverWorkshop(['B3', 'int'])), { inputs });
    expect(run('optimize', model, { budget: 9 })).toMatchObject({ objective: 1020, spend: 8, optimality: 'global' });
  });

  test.each([
    [{ target: 18 }, 2],
    [{ budget: 2 }, 2],
    [{ periods: 0.25 }, 4],
  ])('of a quadratic model answers %j', async (question, relief) => {
    // x² + y² with x + y ≥ 8 − relief is (8 − relief)² / 2, with a slope of 8 − relief.
    const cells = { A1: 0, B1: 0, C1: '=A1^2+B1^2', D1: '=A1+B1+E1', E1: 0 };
    const names = {
      ...solverWorkshop().names,
      solver_adj: 'A1:B1',
      solver_opt: 'C1',
      solver_typ: '2',
      solver_num: '1',
    };
    const book = { cells, names: { ...names, solver_lhs1: 'D1', solver_rel1: '3', solver_rhs1: '8' } };
    const model = await loadModel(open(book), { inputs: [{ cell: 'E1', lower: 0, upper: 6, price: 1 }] });
    const result = run('optimize', model, question);
    expect(result).toMatchObject({ spend: expect.closeTo(relief, 2), optimality: 'global' });
    expect(result.objective).toBeCloseTo((8 - result.spend) ** 2 / 2, 5);
  });
});

describe('without a plan at the start', () => {
  test('a repair is the least spend, and its changes come together', async () => {
    const result = await optimize(short(), { repair: true });
    expect(result).toMatchObject({ goal: 'repair', spend: near(8), objective: near(20), gain: null, bound: near(8) });
    expect(result.inputs).toMatchObject(Array(2).fill({ gainIfDropped: null, essential: true }));
    expect(result.stages).toMatchObject([{ inputs: { length: 2 } }]);
  });

  test('prices alone find a plan too', async () => {
    expect(await optimize(short())).toMatchObject({ goal: 'net', spend: near(8), netGain: null });
  });

  test('too small a budget is told the conflict and the cheapest way out', async () => {
    const { status, conflict, nearestFeasible } = await optimize(short(), { budget: 7 });
    expect([status, conflict.length, nearestFeasible.theta]).toEqual(['infeasible', 2, [3, near(1)]]);
  });

  test('limits that allow no plan are a proof of that', async () => {
    const result = await optimize(short({ upper: 0.5 }), { repair: true });
    expect(result).toMatchObject({ status: 'infeasible', nearestFeasible: null, optimality: 'global' });
  });
});

describe('the frontier', () => {
  test('ends at the least spend that buys all the gain, and knows where money stops paying', async () => {
    const result = await frontier(PRICED, { steps: 14 });
    // The first 6 buy the line, at 1.5 each, and the rest overtime, at 0.5 each.
    const gains = result.points.map((_, k) => near(k <= 3 ? 3 * k : 6 + k));
    expect(result.points.map(({ gain }) => gain)).toEqual(gains);
    expect(result).toMatchObject({ status: 'optimal', allGainAt: 26, paysBest: 3 });
    expect((await frontier(PRICED, { steps: 14, periods: 3 })).paysBest).toBe(13);
  });

  test('has no plan on budgets that are too small', async () => {
    const { points, paysBest } = await frontier(short(), { budget: 12, steps: 3 });
    expect([points.map(({ spend }) => spend), paysBest]).toEqual([[null, null, near(8)], 2]);
  });

  test('looks beyond a saved budget, and needs prices', async () => {
    const model = { ...modelFromData(PRICED), options: { budget: 2 } };
    expect(run('frontier', model, { steps: 2 }).points.map(({ budget }) => budget)).toEqual([0, 26]);
    await expect(frontier(plant())).rejects.toMatchObject({ code: 'no-prices' });
  });

  test('shows its progress, and keeps the points that it has when it is cancelled', () => {
    let [fraction, checkpoint]: [number, Result?] = [0];
    const onProgress = (progress: Progress, soFar) => {
      fraction = progress.fraction ?? fraction;
      checkpoint = soFar();
    };
    const result = run(
      'frontier',
      modelFromData(PRICED),
      { steps: 14 },
      { onProgress, cancelled: () => fraction > 0.3 },
    );
    expect(result.status).toBe('limit');
    expect(result.points.length).toBeLessThan(14);
    expect(result.points.slice(0, 3).map(({ gain }) => gain)).toEqual([0, near(3), near(6)]);
    expect(checkpoint).toMatchObject({ status: 'limit', points: result.points });
  });
});

test.each([{ budget: 9 }, { target: 50 }, { target: 60 }])(
  '%j, cancelled at any moment, claims nothing false',
  (question) => {
    const model = modelFromData(plant({ price: 2, increment: 1 }, { price: 1, oneOff: 1 }));
    const full = run('optimize', model, question);
    for (let calls = 0, stopped = true; stopped; calls += 1 + (calls >> 1)) {
      let asked = 0;
      const result = run('optimize', model, question, { cancelled: () => asked++ >= calls });
      stopped = result.stop === 'cancelled';
      if (result.status === 'infeasible') expect(full.status).toBe('infeasible');
      if (result.objective === null) continue;
      expect(result.spend).toBeLessThanOrEqual(question.budget ?? Infinity);
      expect(result.objective).toBeGreaterThanOrEqual((question.target ?? 0) - 1e-6);
      const chosenBy = question.budget ? 'objective' : 'spend';
      if (result.optimality === 'global') expect(result[chosenBy]).toBeCloseTo(full[chosenBy], 5);
    }
  },
);
