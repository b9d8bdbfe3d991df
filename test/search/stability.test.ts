/** Small models whose obstacles can be worked out by hand. */
import type { ModelData } from '../../src/model/index';
import { allNear, input, names, near, optimizeData } from './models';

/** One decision between 1 and 2 that earns nothing, and a reward for raising `a`. */
const rising = (more: Partial<ModelData>): ModelData => ({
  costs: [0],
  lower: 1,
  upper: 2,
  matrix: [[1]],
  rhs: [5],
  constant: 'a',
  inputs: [input('a', 0, 0, 1)],
  ...more,
});

describe('an infeasible band', () => {
  test.each([1e-2, 1e-4, 1e-6])('of half-width %d stops the search at its near edge', (half) => {
    expect(optimizeData(rising({ rhs: [`1+100*((a-0.37)^2-${half}^2)`] }))).toMatchObject({
      objective: near(0.37 - half, 1e-7),
      stop: 'boundary',
      stability: 'proved',
      obstacles: [{ kind: 'infeasible', beyond: { theta: [1] } }],
    });
  });

  test('is found where a coefficient has a narrow spike', () => {
    const result = optimizeData(rising({ matrix: [['1+9*EXP(-(((a-0.37)*10000)^2))']] }));
    expect(result).toMatchObject({ objective: near(0.37 - Math.sqrt(Math.log(9 / 4)) / 1e4), stop: 'boundary' });
  });

  test('is found by sampling where an equality rules out the proof', () => {
    const result = optimizeData(rising({ relations: '=', rhs: ['1+(a-0.37)^2-0.001^2'] }));
    expect(result).toMatchObject({ objective: near(0.369, 1e-5), stop: 'boundary', stability: 'sampled' });
  });

  test('of a constraint on the inputs alone is not crossed', () => {
    const result = optimizeData(rising({ matrix: [[1], [0]], rhs: [5, '(a-0.37)^2-0.01^2'] }));
    expect(result.objective).toEqual(near(0.36));
  });
});

describe('a formula', () => {
  test.each([
    ['IF(a>0.4,6,5)', 'step', 0.4],
    ['5+ROUND(a,0)', 'step', 0.5],
    ['IF(a=0.25,6,5)', 'step', 0.25],
    ['5+SQRT(0.3-a)', 'undefined', 0.3],
    ['5+SQRT((a-0.6)^2-0.0001^2)', 'undefined', 0.5999],
    ['5+1/(a-0.7)^2', 'undefined', 0.7],
    ['50+LN(0.8-a)', 'undefined', 0.8],
  ])('%s stops the search as %s at %d', (limit, kind, place) => {
    expect(optimizeData(rising({ rhs: [limit] }))).toMatchObject({
      objective: near(place, 2e-5),
      stop: 'boundary',
      // Where the formula fails for good, the bound proves the edge best.
      optimality: limit === '5+SQRT(0.3-a)' ? 'global' : 'unverified',
      obstacles: [{ kind, theta: [near(place, 2e-6)] }],
    });
  });

  test.each(['IF(a>0.4,4.6+a,5)', '5+(a>0.4)*(a-0.4)', '5+ABS(a-0.5)', '5+SQRT(a)', 'IFERROR(5+SQRT(0.5-a),5)'])(
    '%s is continuous, and is passed',
    (limit) => {
      expect(optimizeData(rising({ rhs: [limit] }))).toMatchObject({
        objective: 1,
        stop: 'converged',
        stability: 'proved',
      });
    },
  );

  test('that steps in one input does not hold up another', () => {
    const result = optimizeData(
      rising({ rhs: ['IF(a>0.4,6,5)'], constant: '10*a+b', inputs: [input('a', 0, 0, 1), input('b', 0, 0, 1)] }),
    );
    expect(result.inputs.map(({ value }) => value)).toEqual(allNear([0.4, 1]));
  });
});

describe('a jump of the feasible set', () => {
  /** Brunet's example 2: |x1| ≤ a · x2 and x2 ≤ 1 − |x1|, so x2 can be 1 where a ≥ 0 and only 0 below. */
  const cliff = (start: number, constant: string, ...others: ReturnType<typeof input>[]): ModelData => ({
    costs: [0, 1],
    lower: ['-inf', 0],
    matrix: [
      [1, 1],
      [-1, 1],
      [1, '-a'],
      [-1, '-a'],
    ],
    rhs: [1, 1, 0, 0],
    constant,
    inputs: [input('a', start, -1, 1), ...others],
  });

  test('is not fallen over', () => {
    const result = optimizeData(cliff(0.7, '-5*a'));
    expect(result).toMatchObject({
      objective: near(1),
      stop: 'boundary',
      stability: 'proved',
      obstacles: [{ kind: 'jump', theta: [0] }],
    });
  });

  test('is not climbed either', () => {
    const result = optimizeData(cliff(-0.7, 'a'));
    expect(result).toMatchObject({
      objective: near(0, 1e-5),
      stop: 'boundary',
      obstacles: [{ kind: 'jump', beyond: { objective: 2 } }],
    });
    expect(result.inputs[0].value).toBeLessThan(0);
  });

  test('is slid along, also where crossing it would lose', () => {
    const result = optimizeData(cliff(0.7, '-a/10+b/10', input('b', 0, 0, 1)));
    expect(result.inputs.map(({ value }) => value)).toEqual(allNear([0, 1]));
  });

  test('that lies aslant is slid along to the best point on it', () => {
    const data = cliff(1, '-a-2*b', input('b', 1, 0, 1));
    const result = optimizeData({
      ...data,
      costs: [0, 0],
      matrix: [
        [1, 1],
        [-1, 1],
        [1, '-a'],
        [-1, '-b'],
      ],
    });
    expect(result).toMatchObject({ objective: near(0), stop: 'boundary' });
  });

  test('at the start is reported', () => {
    const result = optimizeData(cliff(0, 'a'));
    expect(result).toMatchObject({ objective: 2, unstableStart: { kind: 'jump', theta: [0] } });
    expect(optimizeData(cliff(0.5, 'a')).unstableStart).toBeUndefined();
  });

  test('in one point, where an equality loses its rank, is found', () => {
    const result = optimizeData(rising({ lower: -1, matrix: [['a-0.37']], relations: '=', rhs: [0] }));
    expect(result).toMatchObject({ objective: near(0.37, 1e-5), stop: 'boundary', obstacles: [{ kind: 'jump' }] });
    expect(names(result.obstacles[0].causes)).toContain('Constraint 1');
  });
});

test('a value that jumps while the feasible set does not is never called proved', () => {
  // max (a − 0.5)₊ · y with (a − 0.5)₊ · y ≤ 1 is 0 up to a half and 1 beyond.
  const result = optimizeData(
    rising({ costs: ['MAX(0,a-0.5)'], matrix: [['MAX(0,a-0.5)']], rhs: [1], lower: 0, upper: null }),
  );
  expect(result).toMatchObject({ objective: near(0.5, 1e-5), stop: 'boundary' });
});

test('the search stops before the model turns unbounded', () => {
  const result = optimizeData({
    costs: ['a-0.6'],
    matrix: [[-1]],
    rhs: [0],
    constant: 'a',
    inputs: [input('a', 0, 0, 1)],
  });
  expect(result).toMatchObject({ objective: near(0.6, 1e-5), stop: 'boundary', obstacles: [{ kind: 'unbounded' }] });
});

test('equalities whose right sides are linear in the inputs are proved, up to the edge of feasibility', () => {
  const result = optimizeData(rising({ relations: '=', rhs: ['1+4*a'] }));
  expect(result).toMatchObject({ objective: near(0.25), stability: 'proved', stop: 'boundary', optimality: 'global' });
});

test('the global search says where the model is unbounded, and offers no huge value from near there', () => {
  // The best value is 1 / (0.5 − a) where that beats the other product's 10.
  const data = { costs: [1, 10], matrix: [['0.5-a', 1]], rhs: [1], constant: '-a', inputs: [input('a', 0, 0, 1)] };
  const result = optimizeData(data, { global: true });
  expect(result).toMatchObject({ bound: null, obstacles: [{ kind: 'unbounded' }] });
  expect(result.objective).toBe(10);
});
