import { modelFromData, type ModelData } from '../../src/model/index';
import { run } from '../../src/tasks/index';
import { input, names, near } from '../search/models';

const solve = (data: ModelData) => run('solve', modelFromData(data));

describe('shares that must add up to one', () => {
  const thirds = (third: number): ModelData => ({
    costs: [3, 6, '9+a'],
    matrix: [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
      [1, 1, 1],
    ],
    relations: '=',
    rhs: [third, third, third, 1],
    inputs: [input('a', 0, 0, 3)],
  });

  test.each([0.3333333, 0.33333333])('pass with a note when typed as %d', (third) => {
    expect(solve(thirds(third))).toMatchObject({
      status: 'optimal',
      objective: near(6),
      notes: [{ code: 'near-miss' }],
    });
    expect(run('optimize', modelFromData(thirds(third))).objective).toEqual(near(7));
  });

  test.each([0.333, 0.333333])('are in conflict when typed as %d', (third) => {
    const { status, conflict } = solve(thirds(third));
    expect([status, conflict?.length]).toEqual(['infeasible', 4]);
  });
});

test('limits that are small throughout are not taken for rounding', () => {
  expect(solve({ costs: [1], matrix: [[1], [1]], relations: ['<=', '>='], rhs: [1e-7, 2e-7] }).status).toBe(
    'infeasible',
  );
});

test.each([
  ['max', 1],
  ['min', -1],
])('prices and ranges are in the user’s sense: %s', (sense, sign) => {
  // 10 chairs and 15 tables use both resources up, and 22.5 · (1, 2) + 2.5 · (3, 2) gives the profits.
  const { objective, variables, constraints } = solve({
    sense,
    costs: [30 * sign, 50 * sign, 20 * sign],
    matrix: [
      [1, 2, 1],
      [3, 2, 1],
      [0, 1, 0],
    ],
    relations: ['<=', '<=', '>='],
    rhs: [40, 60, 5],
  });
  expect(objective).toBe(1050 * sign);
  expect(constraints).toMatchObject([
    { shadowPrice: near(22.5 * sign), limitRange: { low: near(80 / 3), high: near(60) }, binding: true },
    { shadowPrice: near(2.5 * sign), limitRange: { low: near(40), high: near(100) }, binding: true },
    { shadowPrice: 0, value: 15, slack: 10, limitRange: { low: null, high: 15 }, binding: false },
  ]);
  const costRange = sign > 0 ? { low: null, high: near(25) } : { low: near(-25), high: null };
  expect(variables[2]).toMatchObject({ value: 0, reducedCost: near(-5 * sign), costRange });
});

test('a model that only whole numbers make infeasible has an empty conflict', () => {
  const halves = { costs: [1], matrix: [[2]], relations: '=', rhs: [3], integer: true };
  expect(solve(halves)).toMatchObject({ status: 'infeasible', conflict: [] });
  expect(names(solve({ ...halves, upper: 1 }).conflict)).toEqual(['Constraint 1', 'Decision 1']);
});
