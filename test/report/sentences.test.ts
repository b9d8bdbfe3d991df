import {
  describeLimit,
  describeSwitch,
  findings,
  headline,
  keptChanges,
  objectiveLabel,
  type Statement,
  verdicts,
  whatHoldsBack,
  whatToChange,
} from '../../src/report/index';
import type { Obstacle, Result } from '../../src/result/result';
import { constraint, input, NO_PLAN, optimized, ranked, solved, swept, variable } from './results';

const texts = (statements: Statement[]) => statements.map(({ text }) => text);
const unchanged = { objective: 1_022_380, inputs: [input('A', 0, 400)] };
const limit = (name: string) =>
  ({ name, cell: `Mill!${name}2`, kind: 'constraint', relation: '<=', limit: 1 }) as const;

test.each([
  ['Profit per unit', '', 'Profit'],
  ['Unit cost ($)', '', 'Cost ($)'],
  ['margin ($/kg)', '', 'Margin'],
  ['Cost per ton', 'S!B2', 'Cost per ton'],
  ['Maximize total profit:', 'S!B2', 'Total profit'],
  ['Total cost (min) =', 'S!B2', 'Total cost'],
  ['Minutes of overtime', 'S!B2', 'Minutes of overtime'],
  ['Objective function', 'S!B2', 'The objective'],
  ['S!B2', 'S!B2', 'The objective'],
  ['', '', 'The objective'],
  ['利益', 'S!B2', '利益'],
])('the label "%s" of the cell "%s" is the subject "%s"', (objectiveName, objectiveCell, label) => {
  expect(objectiveLabel({ objectiveName, objectiveCell })).toBe(label);
});

test.each<[Result, string]>([
  [optimized(), 'Profit rises from 1,022,380 to 1,231,550, +20.5%, by changing 2 of 3 inputs'],
  [
    optimized({ objectiveName: 'Total costs', sense: 'min', startObjective: 2, objective: -1 }),
    'Total costs fall from 2 to -1 by changing 2 of 3 inputs',
  ],
  [
    optimized({ objectiveName: 'Net loss', startObjective: 0, objective: 1, inputs: [input('A', 1, 2)] }),
    'Net loss rises from 0 to 1 by changing the one input',
  ],
  [
    optimized({ startObjective: -2, objective: -4e-10 }),
    'Profit rises from -2 to 0, +100.0%, by changing 2 of 3 inputs',
  ],
  [optimized(unchanged), 'Profit stays at 1,022,380: no inputs within their limits do better'],
  [optimized({ ...unchanged, optimality: 'local' }), 'Profit stays at 1,022,380: the search found no better inputs'],
  [
    optimized({ ...unchanged, optimality: 'unverified', stop: 'cancelled' }),
    'Profit stays at 1,022,380: the search was stopped before it found better inputs',
  ],
  [
    optimized({ ...NO_PLAN, status: 'infeasible', startObjective: null }),
    'No plan meets all the constraints at the starting inputs',
  ],
  [solved(), 'Profit is 1,022,380 with the best plan'],
  [solved({ status: 'limit' }), 'Profit is 1,022,380 with the best plan found so far'],
  [solved({ objective: 0, variables: [variable({ cost: 0 })] }), 'A plan was found that meets all the constraints'],
  [solved({ ...NO_PLAN, status: 'unbounded' }), 'Profit can rise without limit'],
  [solved({ ...NO_PLAN, status: 'limit' }), 'The run was stopped before it found a plan'],
  [ranked(), 'Waste matters most: lowering it by 1% adds about 10 to Profit'],
  [ranked({ sense: 'min', objectiveName: 'Cost' }), 'Waste matters most: raising it by 1% takes about 10 off Cost'],
  [swept([3, null, 5]), 'Profit ranges from 3 to 5 over 3 values of Speed, 1 of them without a best plan'],
  [swept([null, null]), 'No best plan was found at any of the 2 points tried'],
])('headline %#', (result, text) => {
  expect(headline(result)).toBe(text);
});

test('what to change leaves out the inputs that stay', () => {
  expect(whatToChange(optimized())).toEqual([
    { text: 'Raise A from 0 to 400, its highest allowed value.', cells: ['Mill!A1'] },
    { text: 'Raise C from 0 to 792.986.', cells: ['Mill!C1'] },
  ]);
});

describe('what holds further gain back', () => {
  test('is the limits that it would pay to loosen, with a price only as far as it is known to hold', () => {
    const constraints = [
      constraint({ name: 'Demand', relation: '=', shadowPrice: 9999, limitRange: null }),
      constraint({ name: 'Contract', relation: '>=', shadowPrice: -2000, limitRange: { low: 500, high: 700 } }),
      constraint({ name: 'Free', shadowPrice: 0 }),
      constraint(),
    ];
    expect(texts(whatHoldsBack(optimized({ constraints })))).toEqual([
      'A is at its highest allowed value, 400. At the margin, each unit more adds 250 to Profit.',
      'Starching is at its limit of 500. Up to 600, each unit more adds 1,440 to Profit.',
      'Contract is at its minimum of 500. Changed alone, each unit less adds at most 2,000 to Profit, and perhaps nothing.',
      'Demand must equal 500. At the margin, each unit more adds 9,999 to Profit.',
    ]);
  });

  test('includes the bounds of decisions, but not that they cannot be negative', () => {
    const variables = [variable({ reducedCost: 0.29 }), variable({ value: 0, reducedCost: -1 })];
    expect(texts(whatHoldsBack(solved({ variables, constraints: [] })))).toEqual([
      expect.stringMatching(/^Dyed blue is at its limit of 581,000\. .* more adds at most 0.29/),
    ]);
  });

  test('has no prices in a model with whole numbers', () => {
    expect(texts(whatHoldsBack(solved({ constraints: [constraint({ shadowPrice: null })] })))).toEqual([
      'The plan leaves no room in Starching.',
    ]);
  });

  test('stays short', () => {
    expect(texts(whatHoldsBack(solved({ constraints: Array(5000).fill(constraint()) })))).toHaveLength(5);
  });
});

describe('verdicts', () => {
  const said = (result: Result, topic: string) => verdicts(result).find((verdict) => verdict.topic === topic)!;

  test.each(['sampled', 'unstable', 'unchecked'] as const)('a path that is %s is not called proved', (stability) => {
    const { title, text, tone } = said(optimized({ stability }), 'stability');
    expect(`${title} ${text}`).not.toMatch(/proved/i);
    expect(tone).not.toBe('good');
  });

  test('a local optimum comes with the most that could still be gained, if that is known', () => {
    expect(said(optimized({ optimality: 'local', bound: 1_300_000, gap: 68_450 }), 'optimality').text).toMatch(
      /different inputs might\. At most 68,450 .* above 1,300,000/,
    );
    expect(said(optimized({ optimality: 'local', bound: null, gap: null }), 'optimality').text).not.toMatch(/At most/);
  });

  test('a bound that is far off is left out', () => {
    const text = (gap: number, more = {}) =>
      said(
        optimized({ optimality: 'unverified', startObjective: 500, objective: 567, bound: 567 + gap, gap, ...more }),
        'optimality',
      ).text;
    expect(text(11_529_484)).toBe('Other inputs may do better.');
    expect(text(56_000)).toMatch(/At most 56,000 more can be gained/);
    // An objective that has come to zero is measured by where it started.
    expect(text(40_000, { startObjective: -500, objective: 0, bound: 40_000 })).toMatch(/At most 40,000 more/);
    const inputs = optimized().inputs.map((input) => ({ ...input, price: 1000 }));
    expect(text(11_529_484, { inputs, goal: 'budget' })).toBe('Other inputs may do better on this budget.');
    expect(text(100_000, { inputs, goal: 'net', periods: 52 })).toMatch(/At most 100,000 more can be left over/);
    expect(text(100_000, { inputs, goal: 'target' })).toMatch(/At most 100,000 of the spend can be saved/);
  });

  test('a gap of zero does not stand in for a proof', () => {
    expect(said(optimized({ optimality: 'unverified', gap: 0 }), 'optimality').text).toBe(
      'Other inputs may do better.',
    );
  });

  test('a plan is not called the best if the run was cut short, and no plan gets no verdict', () => {
    expect(said(solved({ status: 'limit' }), 'optimality').tone).toBe('warning');
    expect(verdicts(optimized({ ...NO_PLAN, status: 'infeasible' }))).toEqual([]);
  });
});

describe('findings', () => {
  const infeasible = { ...NO_PLAN, status: 'infeasible' } as const;
  const jump: Obstacle = {
    kind: 'jump',
    theta: [400, 0, 0],
    causes: [limit('Iron')],
    beyond: { theta: [401, 0, 0], objective: 5 },
  };

  test.each<[Result, RegExp]>([
    [
      solved({ ...infeasible, conflict: [limit('A'), limit('B')], conflictMinimal: true }),
      /^2 limits cannot all hold at once. Without any one/,
    ],
    [solved({ ...infeasible, conflict: [limit('A'), limit('B')] }), /not all may be to blame/],
    [solved({ ...infeasible, conflict: [] }), /with fractions, but not with whole numbers/],
    [
      solved({ ...NO_PLAN, status: 'unbounded', runaway: [{ name: 'X', cell: '', direction: 'down' }] }),
      /^Nothing keeps X from falling/,
    ],
    [
      solved({ status: 'limit', integerGap: { bound: 1_030_000, relative: 0.0075 } }),
      /above 1,030,000, which is 0.8% from this plan/,
    ],
    [
      optimized({ ...infeasible, nearestFeasible: { theta: [0, 20, 0], objective: 9 } }),
      /a plan with Profit at 9 exists where B is 20\./,
    ],
    [optimized({ ...infeasible, nearestFeasible: null }), /^No inputs within their limits were found/],
    [
      optimized({ obstacles: [jump] }),
      /^Where A is 400, .* abruptly, because of Iron. Beyond it, a plan with Profit at 5 exists where A is 401/,
    ],
    [optimized({ unstableStart: jump }), /^The starting inputs lie on an edge/],
    [optimized({ reachable: false }), /^No stable path was found/],
  ])('%#', (result, text) => {
    expect(texts(findings(result))).toEqual([expect.stringMatching(text)]);
  });

  test('a switch says where it is and what changes', () => {
    const at = (bound, ...names) => names.map((name) => ({ ...limit(name), bound }));
    const changes = { starts: at(0, 'X', 'Y'), stops: at(40, 'W'), binds: [limit('Z')], releases: [] };
    expect(describeSwitch({ theta: [1, 0, 2], objective: 0, ...changes }, optimized())).toBe(
      'Where A is 1 and C is 2: X and Y come into the plan; W reaches its limit; Z runs out of room.',
    );
    const back = { starts: changes.stops, stops: changes.starts, binds: [], releases: changes.binds };
    expect(describeSwitch({ theta: [1, 0, 2], objective: 0, ...back }, optimized())).toBe(
      'Where A is 1 and C is 2: X and Y drop out of the plan; W moves off its limit; Z has room again.',
    );
  });
});

test('a limit in conflict has a number only where it is one', () => {
  expect(describeLimit({ ...limit('X'), name: 'Stock (at most)' })).toBe('Stock must be at most 1');
  expect(describeLimit({ ...limit('X'), limitVaries: true })).toBe(
    'X must be at most its right side, which depends on the plan',
  );
});

test('keeping writes the inputs that changed and the decisions that have a cell', () => {
  const variables = [variable({ value: -0 }), variable({ planCell: undefined })];
  expect(keptChanges(optimized({ variables }))).toEqual([
    { cell: 'Mill!A1', value: 400 },
    { cell: 'Mill!C1', value: 792.986 },
    { cell: 'Mill!G9', value: 0 },
  ]);
  expect([optimized(NO_PLAN), ranked(), swept([1])].flatMap(keptChanges)).toEqual([]);
});

test.each([
  [['assumed-sense'], ''],
  [['levers-of-relaxation'], ' (fractions allowed)'],
  [['detected-table', 'relaxed'], ' (model guessed from the layout; fractions allowed)'],
])('the headline of a result with the notes %j ends in "%s"', (codes, ending) => {
  const notes = codes.map((code) => ({ code, message: '', cells: [] }));
  expect(headline(optimized({ notes }))).toBe(headline(optimized()) + ending);
});

test.each([
  [44.999999996, 'Raise A from 0 to just under 45.'],
  [45, 'Raise A from 0 to 45.'],
  [44.9, 'Raise A from 0 to 44.9.'],
])('an input that stops at %d before a step at 45 is not rounded onto it', (value, text) => {
  const obstacles: Obstacle[] = [{ kind: 'step', theta: [45], causes: [] }];
  expect(texts(whatToChange(optimized({ inputs: [input('A', value, 70)], stop: 'boundary', obstacles })))).toEqual([
    text,
  ]);
});
