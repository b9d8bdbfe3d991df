/** The default search and `global`, which both stand on the joint search. */
import { join } from 'node:path';
import { DEFAULT_OPTIONS, modelFromData, type ModelData } from '../../src/model/index';
import { findings, headline } from '../../src/report/index';
import { Evaluator } from '../../src/search/problem/evaluator';
import { Problem } from '../../src/search/problem/problem';
import { Run } from '../../src/search/problem/run';
import { bestInputs } from '../../src/tasks/best-inputs/index';
import { run } from '../../src/tasks/index';
import { handWritten } from '../joint/hand-written';
import { searchModels, standing } from '../joint/search-models';
import { loadReference, type ReferenceSolver } from '../lp/highs';
import { allNear, input, loadFile, near, optimizeCase, optimizeData } from '../search/models';
import { randomNumbers } from '../search/random-models';
import { describeShared, sharedPath } from '../shared-material';

let reference: ReferenceSolver;
beforeAll(async () => (reference = await loadReference()));

describe('with whole numbers', () => {
  test.each(searchModels('whole-numbers'))('$name is found and proved', ({ model, best }) => {
    expect(optimizeData(model)).toMatchObject({ objective: near(best), optimality: 'global' });
  });

  function randomWhole(seed: number): ModelData {
    const random = randomNumbers(seed);
    const whole = (low: number, high: number) => low + Math.floor(random() * (high - low + 1));
    const inputs = Array.from({ length: whole(1, 3) }, (_, i) => input(`in_${i}`, 0, -whole(0, 1), whole(1, 3)));
    const linked = (base: number, chance: number) =>
      random() < chance ? `${base}+(${(base * whole(-25, 25)) / 100})*in_${whole(0, inputs.length - 1)}` : base;
    const columns = Array.from({ length: whole(2, 6) });
    const matrix = Array.from({ length: whole(1, 4) }, () => columns.map(() => linked(whole(3, 20), 0.3)));
    return {
      costs: columns.map(() => linked(whole(5, 40), 0.2)),
      matrix,
      rhs: matrix.map(() => linked(whole(30, 120), 0.5)),
      upper: columns.map(() => [1, 4, 20][whole(0, 2)]),
      constant: inputs.map(({ name }) => `-${whole(0, 30)}*${name}`).join(''),
      integer: true,
      inputs,
    };
  }

  test('random models agree with HiGHS on the joint program, and the plan is the best at the inputs found', () => {
    for (let seed = 1; seed <= 30; seed++) {
      const data = randomWhole(seed);
      const result = optimizeData(data);
      const best = reference(handWritten(modelFromData(data))).objective;
      expect({ seed, ...result }).toMatchObject({ seed, objective: near(best), optimality: 'global' });
      const there = modelFromData({
        ...data,
        inputs: data.inputs!.map((one, i) => ({ ...one, start: result.inputs[i].value })),
      });
      expect({ seed, ...run('solve', there) }).toMatchObject({ seed, objective: near(best) });
    }
  });

  test('among equally good inputs the change is least', () => {
    // A sixth lot needs 2 more hours, from either input; the wider range makes the smaller share.
    const inputs = [input('a', 0, 0, 3), input('b', 0, 0, 4)];
    const result = optimizeData({ costs: [30], matrix: [[7]], rhs: ['40+a+b'], integer: true, inputs });
    expect(result).toMatchObject({ objective: 180, inputs: [{ value: 0 }, { value: 2 }] });
  });
});

test('an input in increments moves by whole ones', () => {
  // 5.56 machines would be best: each makes 18 of the 100 that sell, and the sixth still earns 10 · 9 for its 80.
  const inputs = [{ ...input('machines', 2, 0, 10), increment: 1 }];
  const result = optimizeData({
    costs: [9],
    matrix: [[1]],
    rhs: ['18*machines'],
    upper: 100,
    constant: '-80*machines',
    inputs,
  });
  expect(result).toMatchObject({ objective: near(420), inputs: [{ value: 6 }], optimality: 'global' });
});

describe('the default search', () => {
  test('reaches the best known value of the generated models and the hard cases, and proves nine in ten', () => {
    const outcomes = [...searchModels('generated'), ...searchModels('false-claims')].map(({ name, model, best }) => ({
      name,
      ...standing(optimizeData(model), best),
    }));
    expect(outcomes.filter(({ found, boundHolds }) => !found || !boundHolds)).toEqual([]);
    expect(outcomes.filter(({ proved }) => proved).length).toBeGreaterThanOrEqual(0.9 * outcomes.length);
  });

  /** Hills of 0 at a = 1 and of 4 at a = 5. */
  const hills: ModelData = {
    costs: [0],
    upper: 1,
    matrix: [[1]],
    rhs: [1],
    constant: 'MAX(-((a-1)^2),4-4*(a-5)^2)',
    inputs: [input('a', 0, 0, 6)],
  };

  test('takes a better point to which a stable path leads', () => {
    expect(optimizeData(hills, { method: 'local' })).toMatchObject({ objective: near(0), optimality: 'local' });
    const result = optimizeData(hills);
    expect(result).toMatchObject({ objective: near(4), optimality: 'global', stability: 'proved' });
    expect(result.beyond).toBeUndefined();
  });

  test('keeps the stable answer where none does, and says what lies beyond', async () => {
    const result = await optimizeCase('hole');
    expect(result).toMatchObject({
      objective: near(605.3037, 1e-5),
      beyond: { objective: near(1004), optimality: 'global' },
    });
    expect(headline(result)).toContain('1,004 is possible, but not gradually');
    expect(findings(result)[0].text).toMatch(/^Further off, .*no inputs within their limits do better/);
    expect((await optimizeCase('hole', { method: 'local' })).beyond).toBeUndefined();
  });

  test('finds the far side of a price break', () => {
    const data = { ...hills, constant: '-a*IF(a>=4,1,3)+2*MIN(a,4.5)' };
    expect(optimizeData(data)).toMatchObject({ objective: 0, beyond: { objective: near(4.5), theta: allNear([4.5]) } });
  });
});

describe('the global search from a start without a plan', () => {
  const short: ModelData = {
    costs: [3],
    lower: 10,
    matrix: [['1/a']],
    rhs: [4],
    constant: '-(a^2)',
    inputs: [input('a', 1, 1, 9)],
  };

  test('goes on to the best inputs', () => {
    // The most is 4a, and 12a − a² peaks at 6.
    expect(optimizeData(short)).toMatchObject({ status: 'infeasible', nearestFeasible: { theta: allNear([2.5]) } });
    const result = optimizeData(short, { global: true });
    expect(result).toMatchObject({
      status: 'optimal',
      startObjective: null,
      objective: near(36),
      optimality: 'global',
    });
  });

  test('says so where no inputs have one', () => {
    const result = optimizeData({ ...short, lower: 40 }, { global: true });
    expect(result).toMatchObject({ status: 'infeasible', nearestFeasible: null });
  });
});

describeShared('search-models', 'published pooling and bilinear problems', () => {
  const quick = searchModels('published').filter(({ name }) => /^(haverly|bental|ex|st_|hs|rt2$)/.test(name));
  test.each(quick)('$name is proved', ({ model, best }) => {
    const result = optimizeData(model, { global: true, gap: 1e-4 });
    expect(result).toMatchObject({ objective: near(best, 1e-4), optimality: 'global' });
  });
});

describeShared('solver-workbooks', 'a public rota', () => {
  test('saves a person by the least change of its demands', async () => {
    const path = sharedPath(
      'solver-workbooks',
      'open-optimization__open-optimization-or-book__work_scheduling_excel.xlsx',
    );
    const { levers } = run('levers', await loadFile(path, { levers: true }));
    const demands = levers.filter(({ cell }) => /L1[1-7]$/.test(cell));
    const inputs = demands.map(({ cell, value }) => ({ cell, lower: 0.8 * value, upper: 1.2 * value }));
    const result = run('optimize', await loadFile(path, { inputs }));
    expect(result).toMatchObject({ objective: result.startObjective! - 1, optimality: 'global' });
    expect(result.inputs.filter(({ start, value }) => start !== value)).toMatchObject([{ start: 7, value: 6 }]);
  });
});

test('shorter legs shorten a tour, also where no proof is finished', async () => {
  const path = join('test', 'fixtures', 'as-written', 'round-trip-12.xlsx');
  const [{ cell, value }] = run('levers', await loadFile(path, { levers: true })).levers;
  const model = await loadFile(path, { inputs: [{ cell, lower: value - 10, upper: value }] });
  const { solved } = bestInputs(new Evaluator(new Problem(model), new Run(DEFAULT_OPTIONS, {})), { effort: 0.01 });
  // The leg is part of the best tour of 567, and no tour can gain more than its 10.
  expect(solved?.value).toEqual(near(557));
});
