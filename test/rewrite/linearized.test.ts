import { linearized } from '../../src/rewrite/linearized/index';
import { run } from '../../src/tasks/index';
import { changed, load } from '../model/workbooks';
import { book, planOf, solved } from './books';

/** 150 hours are needed. Own hours cost 20 up to 120 and 29 beyond; at most 10 can be hired, at 25. */
const hours = (cost: string) =>
  book(
    'min',
    'A1:A2',
    { A1: 0, A2: 0, C1: 120, C2: 20, C3: 29, C4: 150, B1: '=A1+A2', B2: `=${cost}`, Z1: '=B2+25*A2' },
    ['B1', '>=', 'C4'],
    ['A2', '<=', '10'],
  );

describe('overtime', () => {
  const SPELLINGS = [
    'C2*A1+(C3-C2)*MAX(0,A1-C1)',
    'MAX(C2*A1,C3*A1-(C3-C2)*C1)',
    'C2*MIN(A1,C1)+C3*(A1-MIN(A1,C1))',
    'C2*MIN(A1,C1)+C3*MAX(0,A1-C1)',
    'C3*IF(A1>C1,A1-C1,0)+C2*IF(A1>C1,C1,A1)',
    'C2*A1+(C3-C2)*(ABS(A1-C1)+A1-C1)/2',
    'C2*A1+IF(A1>C1,(A1-C1)*(C3-C2),0)',
    'IF(A1<=C1,C2*A1,C2*C1+C3*(A1-C1))',
    'C2*A1+(A1>C1)*(A1-C1)*(C3-C2)',
    'IF(A1>200,C2*C1+C3*(200-C1)+50*(A1-200),IF(A1>C1,C2*C1+C3*(A1-C1),C2*A1))',
    'IF(A1<C1,C2*A1,IF(A1<200,C2*C1+C3*(A1-C1),C2*C1+C3*(200-C1)+50*(A1-200)))',
  ];

  test.each(SPELLINGS)('as %s stays an LP, with shadow prices and ranges', async (cost) => {
    const result = await solved(hours(cost));
    expect([result.objective, ...planOf(result)]).toEqual([2400 + 20 * 29 + 250, 140, 10]);
    expect(result.constraints).toMatchObject([
      { shadowPrice: 29, limitRange: { low: 130 } },
      { shadowPrice: -4, limit: 10 },
    ]);
  });

  test.each(SPELLINGS)('as %s has levers', async (cost) => {
    const { levers } = run('levers', await load(hours(cost), { levers: true }));
    const marginals = Object.fromEntries(levers.map(({ cell, marginal }) => [cell.slice(6), marginal]));
    expect(marginals).toMatchObject({ C1: -9, C2: 120, C3: 20, C4: 29 });
  });

  test('has a proved path over its inputs', async () => {
    const model = await load(hours(SPELLINGS[7]), { inputs: [{ cell: 'C1', lower: 100, upper: 135 }] });
    expect(run('optimize', model)).toMatchObject({ objective: 2700 + 250 + 5 * 29, stability: 'proved' });
  });

  test.each([
    ['a discount', 'C2*A1-5*MAX(0,A1-C1)'],
    ['a jump', 'C2*A1+IF(A1>C1,9*(A1-100),0)'],
    ['tiers that rise and fall', 'IF(A1>200,4720+10*(A1-200),IF(A1>120,2400+29*(A1-120),20*A1))'],
    ['a threshold on another sum', 'C2*A1+IF(A1+A2>C1,9*(A1-C1),0)'],
  ])('with %s is no LP', async (_, cost) => {
    expect(linearized(await load(hours(cost)), true)).toBeUndefined();
  });

  test.each([
    ['a premium that may turn into a discount', SPELLINGS[0], { cell: 'C3', lower: 15, upper: 30 }],
    [
      'a threshold that moves apart from its outcome',
      'C2*A1+IF(A1>C1,9*(A1-120),0)',
      { cell: 'C1', lower: 99, upper: 130 },
    ],
  ])('with %s is an LP only without that input', async (_, cost, input) => {
    expect(linearized(await load(hours(cost)), true)).toBeDefined();
    expect(linearized(await load(hours(cost), { inputs: [input] }), true)).toBeUndefined();
  });
});

test('a constraint on a MAX shows the value of its formula, however the hidden column stands', async () => {
  const cells = { A1: 0, A2: 0, B1: '=MAX(A1,A2)+ABS(A1-A2)', Z1: '=A1+A2' };
  const { constraints } = await solved(
    book('max', 'A1:A2', cells, ['B1', '<=', '50'], ['A1', '<=', '3'], ['A2', '<=', '7']),
  );
  expect(constraints[0]).toMatchObject({ value: 11, slack: 39, binding: false, limitRange: { low: 11, high: null } });
});

test('a conflict names only the cells of the sheet', async () => {
  const cells = { A1: 0, B1: '=ABS(A1-10)', Z1: '=A1' };
  const { conflict } = await solved(book('max', 'A1', cells, ['B1', '<=', '2'], ['A1', '<=', '5']));
  expect(conflict!.map(({ cell }) => cell).sort()).toEqual(['Model!A1', 'Model!B1']);
});

describe('a limit on a ratio', () => {
  // The cheap part may be 40% of 200 tonnes. One point more swaps 2 tonnes, and saves 6.
  const BLEND = book(
    'min',
    'A1:A2',
    { B1: '=A1+A2', B2: '=100*A1/B1', B3: '=A2/B1', Z1: '=2*A1+5*A2' },
    ['B1', '>=', '200'],
    ['B2', '<=', '40'],
    ['B3', '>=', '0.1'],
  );

  test('is multiplied out, and priced in its own unit', async () => {
    const result = await solved(BLEND);
    expect(planOf(result)).toEqual([80, 120]);
    expect(result.constraints.slice(1)).toMatchObject([
      { value: 40, binding: true, shadowPrice: -6, limitRange: null },
      { value: 0.6, slack: 0.5, shadowPrice: 0 },
    ]);
  });

  test('is not, where the divisor may be negative', async () => {
    expect(linearized(await load(changed(BLEND, {}, { solver_neg: '2' })), true)).toBeUndefined();
  });
});

test('running totals under MAX keep the model in proportion', async () => {
  const count = 1500;
  const cells: Record<string, string> = { Z1: `=SUM(C1:C${count})+2*SUM(A1:A${count})` };
  for (let row = 1; row <= count; row++) {
    cells[`B${row}`] = `=${row > 1 ? `B${row - 1}` : 0}+A${row}-3`;
    cells[`C${row}`] = `=MAX(B${row},0)+5*MAX(-B${row},0)`;
  }
  const model = linearized(await load(book('min', `A1:A${count}`, cells)), true)!;
  expect(model.matrix.row.length).toBeLessThan(50 * count);
  expect(run('solve', model).objective).toBeCloseTo(6 * count, 6);
});
