/** The local search where slopes and intervals mislead. Each best value is worked out by hand. */
import { DEFAULT_OPTIONS, modelFromData, type ModelData } from '../../src/model/index';
import { describeObstacle, headline, verdicts } from '../../src/report/index';
import { Evaluator, type Point } from '../../src/search/problem/evaluator';
import { Problem } from '../../src/search/problem/problem';
import { Run } from '../../src/search/problem/run';
import { contextAt, findStablePath, searchLocally } from '../../src/search/stages/index';
import { allNear, input, near, optimizeData } from './models';

const fromZero = (names: string, lower = 0, upper = 1) => [...names].map((name) => input(name, 0, lower, upper));

/** One product, of which 10 can be sold at 1 each. */
const shop = (more: Partial<ModelData>): ModelData => ({ costs: [1], matrix: [[1]], rhs: [10], ...more });
const local = (more: Partial<ModelData>) => optimizeData(shop(more), { method: 'local' });

describe('a start from which no single input pays is left', () => {
  test.each([
    ['100*MIN(a,3*b)-70*a-70*b', fromZero('ab'), 20 / 3],
    ['100*IF(a>3*b,3*b,a)-70*a-70*b', fromZero('ab'), 20 / 3],
    ['100*MIN(a,b,c)-100*MIN(a,b,d)-a-b-c-d', fromZero('abcd'), 97],
    ['100*MIN(a,2*b,3*c,4*d,5*e,6*f,g,h)-a-b-c-d-e-f-g-h', fromZero('abcdefgh'), 95.55],
    ['a-9*ABS(a-2*b)-9*ABS(b-3*c)', fromZero('abc', -1), 1],
    ['8.1*a^0.5*b^0.5-a-16*b', fromZero('ab', 0, 100), 2.515625],
    ['10*(a*b*c)^(1/3)-a-b-c', fromZero('abc'), 7],
    ['6*a*b-a^2-6*b^2', fromZero('ab', 0, 10), 50],
    ['a*b-100*(a-3*b)^2-100*(c+0.3*b)^2', fromZero('abc', -1), 601 ** 2 / 3600 - 100],
    ['-a*b*c', fromZero('abc', -1), 1],
    ['a*b*c*d*e*f*g*h', fromZero('abcdefgh'), 1],
  ])('%s', (constant, inputs, gain) => {
    expect(local({ constant, inputs })).toMatchObject({ objective: near(10 + gain), stop: 'converged' });
  });
});

describe('with a far better peak elsewhere, the verdict is', () => {
  const verdict = (constant: string) =>
    local({ constant: `${constant}+9000*MAX(0,c-0.9)*MAX(0,0.95-c)*(d-d^2)-c/2-d/2`, inputs: fromZero('abcd') });

  test.each(['100*MIN(a,b)-60*a-60*b', '5*a-10*SQRT(a)-b', '0-a^2-b^2'])('local for %s', (constant) =>
    expect(verdict(constant)).toMatchObject({ objective: 10, optimality: 'local' }),
  );

  test.each(['7.9*a^0.5*b^0.5-a-16*b', 'IF(AND(a>0,b>0),5,0)-a-b'])(
    'not local for %s, where no linear model can show it',
    (constant) => expect(verdict(constant)).toMatchObject({ objective: 10, optimality: 'unverified' }),
  );
});

describe('no obstacle is reported', () => {
  test.each(['IF(MIN(a,5)<a,-50,0)', 'IF(MIN(a,0.5)>a,-50,0)', 'IF(3*MIN(a+b,5)<3*(a+b),-50,0)'])(
    'at %s, which never steps',
    (never) => {
      const result = local({ rhs: ['10+a'], constant: `${never}+b`, inputs: fromZero('ab') });
      expect(result).toMatchObject({ objective: 12, obstacles: [] });
    },
  );

  test('where a demand falls to nothing', () => {
    const result = local({
      costs: ['p-4'],
      rhs: ['MAX(0,100-5*p)'],
      constant: '200*p',
      inputs: [input('p', 5, 0, 40)],
    });
    expect(result).toMatchObject({ objective: 8000, obstacles: [] });
  });

  test('where a limit touches zero and rises again', () => {
    const result = local({ rhs: ['(a-0.8)^2'], constant: '10*a', inputs: fromZero('a') });
    expect(result).toMatchObject({ objective: near(10.04), obstacles: [] });
  });

  test.each(['<=', '='] as const)('under very wide limits, with %s', (relations) => {
    const result = local({ costs: ['p-4'], relations, rhs: ['MAX(0,100-5*p)'], inputs: [input('p', 5, 0, 1e8)] });
    expect(result).toMatchObject({ objective: near(320), obstacles: [] });
  });
});

test('a path along a curved edge has a plan between its points', () => {
  const { path, objective } = local({
    costs: [-1, 2],
    matrix: [
      ['1+b', 0],
      [2, '1+a'],
    ],
    relations: '=',
    rhs: [1, 2],
    upper: [3, 1],
    inputs: [input('a', -0.9, -1, 1), input('b', 0.01, -1, 1)],
  });
  expect(objective).toEqual(near(1.5));
  // The second decision is 2b / ((1 + a)(1 + b)), and may be 1 at most.
  const second = path.slice(1).flatMap(({ theta }, k) =>
    [0.1, 0.5, 0.9].map((t) => {
      const [a, b] = theta.map((to, i) => path[k].theta[i] + t * (to - path[k].theta[i]));
      return (2 * b) / (1 + a) / (1 + b);
    }),
  );
  expect(Math.max(...second)).toBeLessThan(1 + 1e-7);
});

describe('a value that runs off to infinity', () => {
  const a = [input('a', 1, 0, 2)];

  test.each([
    [{ costs: ['1/a'] }, 0],
    [{ costs: ['1/(a-0.3)^2'] }, 0.3],
    [{ matrix: [['a']] }, 0],
    [{ matrix: [['(a-0.3)^2']] }, 0.3],
    [{ matrix: [['a']], relations: '=' as const }, 0],
    [{ constant: '-LN(a)' }, 0],
    [{ constant: 'TAN(a)' }, Math.PI / 2],
  ])('is reported as that: %j', (more, place) => {
    for (const options of [{ method: 'local' as const }, {}, { global: true }]) {
      const result = optimizeData(shop({ ...more, inputs: a }), options);
      expect(result).toMatchObject({
        stop: 'boundary',
        optimality: 'unverified',
        bound: null,
        obstacles: [{ kind: 'unbounded', pole: true, theta: [near(place, 2e-6)] }],
      });
      // The path stops one or two hundredths of the range short.
      expect(Math.abs(result.inputs[0].value - place)).toEqual(near(0.03, 0.0101));
      expect(result.beyond).toBeUndefined();
    }
  });

  test('is found where the local search does not go', () => {
    const result = optimizeData(shop({ constant: '0.01/(a-1.9)^2-5*a', inputs: a }));
    expect(result).toMatchObject({ inputs: [{ value: 0 }], obstacles: [{ pole: true, theta: [near(1.9, 2e-6)] }] });
    expect(result.beyond?.objective ?? 0).toBeLessThan(1e4);
  });

  test('is said in words', () => {
    const result = local({ matrix: [['a']], inputs: a });
    expect(headline(result)).toMatch(/rises without limit close to where a is 0, so no inputs are best$/);
    expect(verdicts(result)[0]).toMatchObject({ title: 'No best inputs', tone: 'warning' });
    expect(describeObstacle(result.obstacles[0], result)).toMatch(/without limit, because of Constraint 1\.$/);
  });

  test.each([
    [{ costs: ['1/a'], inputs: [input('a', 1, 1e-7, 2)] }, 1e8],
    [{ rhs: ['1/a'], upper: 1e7, inputs: a }, 1e7],
    [{ constant: 'SIN(a)/a', inputs: a }, 11],
  ])('is not claimed for a value that is only large or steep: %j', (more, best) => {
    const result = local(more);
    expect(result.objective).toEqual(near(best));
    expect(result.obstacles.filter(({ pole }) => pole)).toEqual([]);
  });
});

describe('the stages', () => {
  function stagesOf(data: ModelData) {
    const evaluator = new Evaluator(new Problem(modelFromData(data)), new Run(DEFAULT_OPTIONS, {}));
    const at = (...theta: number[]) => evaluator.at(Float64Array.from(theta)) as Point;
    const start = at(...evaluator.problem.box.start);
    return { at, start, run: evaluator.run, context: contextAt(evaluator, start) };
  }

  test('keep to a limit of solves, and claim nothing when it cuts them short', () => {
    const { start, context, run } = stagesOf(shop({ constant: '6*a*b-a^2-6*b^2', inputs: fromZero('ab', 0, 10) }));
    for (const mostSolves of [0, 3, 12, 30]) {
      const before = run.lpSolves;
      expect(searchLocally(context, start, { mostSolves })).toMatchObject({ stop: 'limit', stationary: false });
      expect(run.lpSolves - before).toBe(mostSolves);
    }
  });

  test('find a way round a hole that the straight move crosses', () => {
    const hole = { rhs: ['(a-0.4)^2+(b-0.4)^2-0.01'], costs: [0], constant: 'a+b', inputs: fromZero('ab') };
    const { at, start, context } = stagesOf(shop(hole));
    const { reachable, waypoints } = findStablePath(context, [{ point: start }], at(1, 1));
    expect(reachable).toBe(true);
    expect(waypoints.map(({ point }) => [...point.theta].sort())).toEqual([[0, 0], allNear([0, 1]), [1, 1]]);
  });

  test('say what a move crosses where there is no way round', () => {
    const band = { rhs: ['(a+b-1)^2-0.01'], costs: [0], constant: 'a+b', inputs: fromZero('ab') };
    const { at, start, context } = stagesOf(shop(band));
    expect(findStablePath(context, [{ point: start }], at(1, 1))).toMatchObject({
      reachable: false,
      obstacle: { kind: 'infeasible', theta: allNear([0.45, 0.45]) },
    });
  });
});
