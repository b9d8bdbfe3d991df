import { Fault, modelFromData, type ModelData } from '../../src/model/index';
import { run, type OptimizeResult } from '../../src/tasks/index';
import { allNear, input, loadCase, names, near, optimizeData } from '../search/models';

/** Chairs earn 30 and take an hour, of which there are 40. */
const shop = (more: Partial<ModelData>): ModelData => ({
  costs: [30],
  matrix: [[1]],
  rhs: [40],
  constraintNames: ['Hours'],
  ...more,
});
const values = (result: OptimizeResult) => result.inputs.map(({ value }) => value);

describe('the search', () => {
  test('finds the top of a smooth hill', () => {
    const result = optimizeData(shop({ rhs: ['40+a'], constant: '-(a^2)', inputs: [input('a', 0, 0, 100)] }));
    expect(result).toMatchObject({ objective: near(1425, 1e-9), optimality: 'global', stability: 'proved' });
  });

  test('follows a curved budget', () => {
    const inputs = [input('a', 0, 0, 9), input('b', 0, 0, 9)];
    const result = optimizeData(
      shop({ matrix: [[1], [0]], rhs: ['40+3*a+4*b', '25-a^2-b^2'], constraintNames: undefined, inputs }),
    );
    expect(result.objective).toEqual(near(30 * 65, 1e-8));
    expect(values(result)).toEqual(allNear([3, 4], 1e-3));
  });

  test('leaves an input on a kink of its price and moves the others', () => {
    const inputs = [input('a', 0, -5, 5), input('b', 0, -5, 5), input('c', 0, -5, 5)];
    const result = optimizeData(shop({ rhs: ['40+a+b-c'], constant: '-40*ABS(a)-20*ABS(b)-10*ABS(c)', inputs }));
    expect(values(result)).toEqual([0, 5, -5]);
    expect(result.inputs[0].oneSided).toBe(true);
  });

  test('leaves a saddle', () => {
    const result = optimizeData(shop({ constant: 'a*b', inputs: [input('a', 0, -1, 1), input('b', 0, -1, 1)] }));
    expect(result.objective).toBe(1201);
  });

  test.each([0, 1])('uses another optimal plan where product %d is tied with the other', (linked) => {
    const costs = [30, 30].map((cost, j) => (j === linked ? '30+a' : cost));
    expect(optimizeData(shop({ costs, matrix: [[1, 1]], inputs: [input('a', 0, 0, 1)] })).objective).toEqual(
      near(1240),
    );
  });

  test('finds an upgrade that pays only once it is large', () => {
    const result = optimizeData(shop({ costs: [30, 20], matrix: [[1, '1/(1+a)']], inputs: [input('a', 0, 0, 1)] }));
    expect(result).toMatchObject({ objective: near(1600), optimality: 'global', stability: 'proved' });
    expect(result.switches).toMatchObject([
      { theta: [near(0.5)], starts: [{ name: 'Decision 2' }], stops: [{ name: 'Decision 1' }] },
    ]);
  });

  test('moves a bound that depends on an input, and buys no more of it than pays', () => {
    const result = optimizeData(shop({ upper: ['10+a'], inputs: [input('a', 0, 0, 100)] }));
    expect(result).toMatchObject({ objective: near(1200), inputs: [{ value: near(30) }], optimality: 'global' });
  });

  test('warns of an input that feeds nothing, and leaves it and a pinned one alone', () => {
    const inputs = [input('a', 0, 0, 5), input('idle', 2, 0, 5), input('pinned', 1, 1, 1)];
    const result = optimizeData(shop({ rhs: ['40+a+pinned'], inputs }));
    expect(values(result)).toEqual([5, 2, 1]);
    expect(result.notes).toContainEqual(
      expect.objectContaining({ code: 'unused-input', message: expect.stringContaining('idle') }),
    );
  });

  test('asks for inputs, and for both limits of each', () => {
    expect(() => optimizeData(shop({}))).toThrow(expect.objectContaining({ code: 'no-inputs' }));
    const open = shop({ rhs: ['40+a'], inputs: [{ name: 'a', start: 0, lower: 0 }] });
    expect(() => optimizeData(open)).toThrow(Fault);
  });
});

describe('an infeasible start', () => {
  const orders = (most: number) =>
    shop({
      matrix: [['1/(1+a)'], [1], [1]],
      relations: ['<=', '>=', '<='],
      rhs: ['40+b', 50, 90],
      constraintNames: ['Hours', 'Orders', 'Storage'],
      inputs: [input('a', 0, 0, most), input('b', 0, 0, 1)],
    });

  test('gets its conflict and the nearest inputs with a plan', () => {
    const result = optimizeData(orders(1));
    expect(result).toMatchObject({ status: 'infeasible', objective: null, path: [], conflictMinimal: true });
    expect(names(result.conflict)).toEqual(['Hours', 'Orders']);
    expect(result.nearestFeasible).toEqual({ theta: allNear([0.25, 0]), objective: near(1500) });
  });

  test('is told where no inputs help', () => expect(optimizeData(orders(0.1)).nearestFeasible).toBeNull());

  test('can be a broken budget', () => {
    const data = shop({
      matrix: [[1], [0]],
      rhs: ['40+a', '3-a'],
      constraintNames: ['Hours', 'Budget'],
      inputs: [input('a', 5, 0, 9)],
    });
    expect(optimizeData(data)).toMatchObject({ conflict: [{ name: 'Budget' }], nearestFeasible: { theta: [near(3)] } });
  });
});

describe('with whole numbers', () => {
  const lots = (most: number) =>
    shop({ matrix: [[7]], rhs: ['40+a'], constant: '-a', integer: true, inputs: [input('a', 0, 0, most)] });

  test('plan and inputs are found together, and proved', () => {
    // Seven lots take 49 hours, and an eighth is out of reach.
    expect(optimizeData(lots(15))).toMatchObject({
      objective: 201,
      inputs: [{ value: 9 }],
      variables: [{ value: 7, start: 5, reducedCost: null }],
      optimality: 'global',
      gap: 0,
      stepwise: true,
    });
  });

  test('the local search alone reports the true optimum at both ends, and claims nothing', () => {
    expect(optimizeData(lots(9), { method: 'local' })).toMatchObject({
      startObjective: 150,
      objective: 201,
      variables: [{ value: 7, start: 5, reducedCost: null }],
      optimality: 'unverified',
      stability: 'unchecked',
      searchedRelaxation: true,
    });
  });

  test('the start is kept where the relaxation’s gain is not real', () => {
    expect(optimizeData(lots(1))).toMatchObject({ objective: 150, inputs: [{ value: 0 }], path: [{ theta: [0] }] });
    expect(optimizeData(lots(1), { relax: true }).objective).toEqual(near((30 * 41) / 7 - 1));
  });
});

describe('a run cut short', () => {
  test.each(['auto', 'thesis'] as const)(
    'by the %s method has the best point so far, with its path',
    async (method) => {
      const model = await loadCase('hs106');
      const seen = new Set<number | null>();
      const result = run(
        'optimize',
        model,
        { method },
        { onProgress: ({ objective }) => seen.add(objective), cancelled: () => seen.size > 2 },
      );
      expect(result).toMatchObject({
        status: 'optimal',
        stop: 'cancelled',
        optimality: 'unverified',
        objective: near([...seen].at(-1)!),
      });
      expect(result.objective).toBeLessThan(15000);
      expect(result.path.at(-1)!.theta).toEqual(values(result));
    },
  );

  test.each(['textile-two-objectives', 'haverly', 'wedge'])('at any moment is a sound result: %s', async (name) => {
    const model = await loadCase(name);
    for (let after = 0; after < 400; after += 1 + (after >> 2)) {
      let asked = 0;
      const result = run('optimize', model, { global: true }, { cancelled: () => asked++ >= after });
      expect(JSON.parse(JSON.stringify(result))).toEqual(result);
      expect(result.stop === 'cancelled').toBe(asked > after);
      expect(result.objective).toBe(result.path.at(-1)?.objective ?? null);
    }
  });

  test('by its time limit says so', async () => {
    expect(run('optimize', await loadCase('colville'), { timeLimit: 1e-6 }).stop).toBe('limit');
  });

  test('can be described at every report', async () => {
    const stops: unknown[] = [];
    run(
      'optimize',
      await loadCase('textile'),
      {},
      { onProgress: (_, soFar) => stops.push((soFar() as OptimizeResult)?.stop) },
    );
    expect(new Set(stops.filter(Boolean))).toEqual(new Set(['cancelled']));
  });
});

test('an unbounded start names the decisions that run away', () => {
  const model = modelFromData(shop({ costs: [30, 1], matrix: [['1+a', 0]], inputs: [input('a', 0, 0, 1)] }));
  expect(run('optimize', model)).toMatchObject({
    status: 'unbounded',
    runaway: [{ name: 'Decision 2', direction: 'up' }],
  });
});
