import { modelFromData, type ModelData } from '../../src/model/index';
import { run } from '../../src/tasks/index';
import { faultOf, optimum, WORKSHOP, written } from './workbooks';

const DATA: ModelData = {
  costs: [30, 50],
  matrix: [
    [1, 2],
    [3, 2],
    [0, 1],
  ],
  relations: ['<=', '<=', '>='],
  rhs: [40, 60, 5],
  decisionNames: ['Chairs', 'Tables'],
  constraintNames: ['Cutting', 'Sanding', 'Orders'],
};
const SPEED = { name: 'Speed', start: 0, lower: 0, upper: 2 };

test.each<[string, Partial<ModelData>]>([
  ['lists', {}],
  [
    'ranges',
    {
      costs: [[30, 50]],
      relations: [['≤'], ['=<'], ['>']],
      rhs: [[40], [60], [5]],
      sense: 'MAXIMISE',
      nonNegative: null,
    },
  ],
  [
    'text and blanks',
    {
      costs: ['$30', '=100/2'],
      matrix: [
        ['100%', ' 2'],
        [3, '2,0'],
        [null, 1],
      ],
      constant: '',
    },
  ],
  [
    'rows for columns',
    {
      matrix: [
        [1, 3, ''],
        [2, 2, 1],
      ],
    },
  ],
])('a model is made from %s', (_, data) => {
  const model = modelFromData({ ...DATA, ...data });
  expect(written(model)).toEqual(WORKSHOP);
  expect(optimum(model)).toBeCloseTo(1050, 9);
});

test('only costs, matrix and right sides are needed, and an empty row keeps its place', () => {
  expect(written(modelFromData({ costs: [1], matrix: [[2]], rhs: [3] }))).toEqual([
    'max 1 Decision 1',
    'Constraint 1: 2 Decision 1 <= 3',
  ]);
  expect(
    modelFromData({ costs: [1], matrix: [[0], [2]], relations: [0, '='], rhs: [0, 3] }).constraints[1],
  ).toMatchObject({ index: 1, relation: '=' });
});

test('bounds and marks are given for each decision or for all', () => {
  const model = modelFromData({ ...DATA, nonNegative: false, lower: [2, null], upper: '12', integer: [false, true] });
  expect(written(model).slice(4)).toEqual(['2 <= Chairs <= 12', '-Infinity <= Tables <= 12']);
  expect(model.variables.map(({ integer }) => integer)).toEqual([false, true]);
});

test('coefficients may be formulas in the inputs, whose headings and empty rows are passed over', () => {
  const inputs = [
    { name: 'Name', start: 'Start', lower: 'Lowest', upper: 'Highest' },
    SPEED,
    { name: 0, start: 0, lower: 0, upper: 0 },
    { name: 'x1', start: '5%' },
  ];
  const model = modelFromData({
    ...DATA,
    inputs,
    matrix: [
      [1, 2],
      ['3/(1+speed)', '=2/(1+SPEED)'],
      [0, 1],
    ],
    rhs: [40, 60, 'x1'],
    constant: '-10*speed',
  });
  expect(model.inputs).toEqual([
    { ...SPEED, cell: '' },
    { name: 'x1', cell: '', start: 0.05, lower: -Infinity, upper: Infinity },
  ]);
  expect(written(model, [1, 7])).toEqual([
    `${WORKSHOP[0]} + -10`,
    WORKSHOP[1],
    'Sanding: 1.5 Chairs + 1 Tables <= 60',
    'Orders: 1 Tables >= 7',
  ]);
});

test.each<[string, string, Partial<ModelData>]>([
  ['unequal-sizes', 'costs has 3', { costs: [1, 2, 3] }],
  ['unequal-sizes', 'matrix row 2', { matrix: [[1, 2], [3], [0, 1]] }],
  ['unequal-sizes', 'relations has 2', { relations: ['<=', '<='] }],
  [
    'unequal-sizes',
    'rhs has 2 rows and 2 columns',
    {
      rhs: [
        [1, 2],
        [3, 4],
      ],
    },
  ],
  ['unequal-sizes', 'decisionNames', { decisionNames: ['Chairs'] }],
  [
    'error-value',
    'matrix row 3, column 1',
    {
      matrix: [
        [1, 2],
        [3, 2],
        [{ error: '#N/A' }, 1],
      ],
    },
  ],
  ['error-value', 'rhs item 2', { inputs: [SPEED], rhs: [40, '1/speed', 5] }],
  ['not-a-number', 'costs row 1, column 2', { costs: [[30, NaN]] }],
  ['not-a-number', 'rhs item 1', { rhs: [Infinity, 60, 5] }],
  ['not-a-number', 'costs item 1', { costs: [true, 50] }],
  ['ambiguous-number', 'rhs item 1', { rhs: ['1,200', 60, 5] }],
  ['bad-relation', 'relations item 3', { relations: ['<=', '<=', null] }],
  ['bad-sense', 'sense', { sense: 'best' }],
  ['bad-limit', 'lower', { lower: Infinity }],
  ['bad-data', 'nonNegative', { nonNegative: 'perhaps' }],
  ['bad-data', 'rhs', { rhs: undefined }],
  ['bad-data', 'costs', { costs: [] }],
  ['bad-input', 'inputs row 1', { inputs: [{ ...SPEED, name: 'top speed' }] }],
  ['bad-input', 'speed', { inputs: [SPEED, { ...SPEED, name: 'speed' }] }],
  ['start-outside-limits', 'Speed', { inputs: [{ ...SPEED, start: 3 }] }],
  ['crossed-limits', 'Speed', { inputs: [{ ...SPEED, lower: 3 }] }],
  ['unused-inputs', 'Speed', { inputs: [SPEED] }],
])('%s names "%s"', async (code, place, data) => {
  expect(await faultOf(() => modelFromData({ ...DATA, ...data }))).toMatchObject({
    code,
    message: expect.stringContaining(place),
  });
});

test('levers are worth what the shadow prices say, and a start may lie outside its limits on request', () => {
  const data = { ...DATA, inputs: [{ ...SPEED, start: 4 }], rhs: ['36+speed', 60, 5] };
  const { levers } = run('levers', modelFromData(data, { levers: true, anyStart: true }));
  const marginals = Object.fromEntries(levers.map(({ name, marginal }) => [name, Number(marginal.toFixed(9))]));
  expect(marginals).toMatchObject({
    Speed: 22.5,
    'Sanding limit': 2.5,
    'Objective Tables': 15,
    'Cutting Chairs': -225,
  });
});

test('a name that is no input is refused with its place', async () => {
  expect((await faultOf(() => modelFromData({ ...DATA, inputs: [SPEED], costs: [30, '50+sped'] }))).message).toMatch(
    /costs item 2.*sped/,
  );
});

test('reads whole-number marks that arrive as text', async () => {
  const marked = (...integer: unknown[]) => modelFromData({ ...DATA, integer: integer as boolean[] });
  expect(marked('false', 'TRUE').variables.map(({ integer }) => integer)).toEqual([false, true]);
  expect((await faultOf(() => marked(true, 'perhaps'))).message).toContain('integer item 2');
});
