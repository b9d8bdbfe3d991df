import { detectTable, parseArea } from '../../src/model/index';
import {
  changed,
  expectFault,
  grid,
  load,
  noteCodes,
  open,
  TABLE,
  turned,
  withInputs,
  WORKSHOP,
  written,
  type Rows,
} from './workbooks';

const HEADINGS = [null, 'Chairs', 'Tables'];
const PROFIT = ['Profit', 30, 50];
const LIMITS: Rows = [
  ['Cutting', 1, 2, '<=', 40],
  ['Sanding', 3, 2, '≤', '60'],
  ['Orders', null, 1, '>=', 5],
];

const sheetOf = (rows: Rows) => ({ cells: grid('B3', rows) });
const inserted = (rows: Rows, at: number, cell: (row: number) => Rows[number][number]) =>
  rows.map((row, index) => row.toSpliced(at, 0, cell(index)));

describe.each([
  ['upright', (rows: Rows) => rows],
  ['turned', turned],
])('a table without names, %s', (_, orient) => {
  const detected = (rows: Rows) => load(sheetOf(orient(rows)));

  test.each<[string, Rows]>([
    ['at its plainest', [HEADINGS, PROFIT, ...LIMITS]],
    ['with the costs below', [HEADINGS, ...LIMITS, PROFIT]],
    ['with unlabelled costs', [HEADINGS, [null, 30, 50], ...LIMITS]],
    ['with costs labelled Max', [HEADINGS, ['Max', 30, 50], ...LIMITS]],
    [
      'with a title and empty rows',
      [['Plan for 2026'], [], HEADINGS, PROFIT, [], LIMITS[0], [], ['Finishing'], ...LIMITS.slice(1)],
    ],
    ['with the costs among the constraints', [HEADINGS, LIMITS[0], PROFIT, ...LIMITS.slice(1)]],
    ['with repeated headings', [HEADINGS, PROFIT, LIMITS[0], LIMITS[1], HEADINGS, LIMITS[2]]],
    ['with an empty column before the signs', [HEADINGS, PROFIT, ...inserted(LIMITS, 3, () => null)]],
    ['with totals pasted as values', [[...HEADINGS, 'Used'], PROFIT, ...inserted(LIMITS, 3, () => 17)]],
    ['with numbered rows', inserted([HEADINGS, PROFIT, ...LIMITS], 0, (row) => (row > 1 ? row - 1 : null))],
    [
      'with the limits before the signs',
      [[...HEADINGS, 'RHS'], PROFIT, ...LIMITS.map(([name, a, b, sign, limit]) => [name, a, b, limit, sign])],
    ],
    ['with Z = 1050 in line with the signs', [HEADINGS, ['Max Z', 30, 50, '=', 1050], ...LIMITS]],
    ['with a row of totals', [HEADINGS, PROFIT, ...LIMITS, ['Total', 4, 5, null, 105]]],
    ['with an unlabelled plan of zeros', [HEADINGS, [null, 0, 0], [null, 30, 50], ...LIMITS]],
    ['with a remark on signs', [HEADINGS, PROFIT, ...LIMITS, [null, 'All amounts', null, '>=', 0]]],
    ['with prices and costs above the profit', [HEADINGS, ['Price', 80, 90], ['Cost', 50, 40], PROFIT, ...LIMITS]],
  ])('%s', async (_, rows) => {
    expect(written(await detected(rows))).toEqual(WORKSHOP);
  });

  test('with bounds, and a decision that is in no constraint', async () => {
    const rows = [
      [...HEADINGS, 'Stools'],
      [...PROFIT, 9],
      ['Min', 1],
      ['Max sales', null, null, 4],
      ...inserted(LIMITS, 3, () => null),
    ];
    expect(written(await detected(rows))).toEqual([
      `${WORKSHOP[0]} + 9 Stools`,
      ...WORKSHOP.slice(1),
      '1 <= Chairs <= Infinity',
      '0 <= Stools <= 4',
    ]);
  });

  test.each<[Rows, string]>([
    [[['Cost per kg', 3, 5]], 'min'],
    [[['MINIMISE'], ['Score', 3, 5]], 'min'],
    [[['Goal: minimize waste'], [null, 3, 5]], 'min'],
    [[['Objective (max)', 3, 5]], 'max'],
    [
      [
        ['Sense', 'Max'],
        ['Cost', 3, 5],
      ],
      'max',
    ],
  ])('takes the sense of %j as %s', async (rows, sense) => {
    const model = await detected([...rows, ...LIMITS]);
    expect(model.objective.sense).toBe(sense);
    expect(model.notes.find(({ code }) => code === 'assumed-sense')?.message).toContain(`${sense}imized`);
  });

  test('says which figures it did not use', async () => {
    expect(noteCodes(await detected([HEADINGS, PROFIT, ['Weight', 7, 8], [], ...LIMITS]))).toContain('unused-figures');
  });

  test.each<[string, Rows]>([
    ['no-model', [HEADINGS, ...LIMITS]],
    ['no-model', [HEADINGS, ['Price', 80, 90], ['Cost', 50, 40], ...LIMITS]],
    ['no-model', [HEADINGS, PROFIT, ...LIMITS, ['Paint', 1, 1, null, null, 3, '<=', 9]]],
    [
      'no-model',
      [PROFIT, ['North', 0, 0, 0, '<=', 9], ['South', 0, 0, 0, '<=', 9], [null, 0, 0], [null, '=', '='], [null, 4, 5]],
    ],
    ['bad-relation', [HEADINGS, PROFIT, ...LIMITS, ['Paint', 1, 1, '<==', 9]]],
    ['bad-relation', [HEADINGS, PROFIT, LIMITS[0], ['Paint', 1, 1, null, 9], LIMITS[1]]],
  ])('is refused with %s rather than guessed at (%#)', async (code, rows) => {
    expect((await expectFault(sheetOf(orient(rows)), code)).cells).not.toEqual([]);
  });
});

describe('detection', () => {
  const UNNAMED = { cells: withInputs(TABLE).cells };

  test('finds the plan from the totals, and the inputs from their headings', async () => {
    const { definition, notes } = await detectTable(open(changed(UNNAMED, { A3: null })), parseArea('Model!K20')!);
    expect(definition).toMatchObject({
      costs: 'B4:C4',
      matrix: 'B5:C7',
      relations: 'E5:E7',
      rhs: 'F5:F7',
      plan: 'B3:C3',
      sense: 'max',
    });
    expect(definition.inputs[1]).toEqual({ cell: 'B12', lower: 'C12', upper: 'D12' });
    expect(notes.map(({ code }) => code)).toEqual([
      'detected-table',
      'assumed-bounds',
      'assumed-sense',
      'detected-inputs',
    ]);
    expect(notes[0].message).toContain('B5:C7 as the coefficients');
  });

  test('knows a total that is written out', async () => {
    const totals = Object.fromEntries([4, 5, 6, 7].map((row) => [`D${row}`, `=$B$3*B${row}+$C$3*C${row}`]));
    expect(written(await load(changed(UNNAMED, { ...totals, D2: null })))).toEqual(WORKSHOP);
  });

  test.each([
    ['a total with a term of its own', changed(UNNAMED, { D6: '=SUMPRODUCT(B3:C3,B6:C6)+H1' }), 'Model!D6'],
    ['a total with a number added', changed(UNNAMED, { D6: '=SUMPRODUCT(B3:C3,B6:C6)+5' }), 'Model!D6'],
    ['a total with a term taken off', changed(UNNAMED, { D6: '=B3*B6-C3*C6' }), 'Model!D6'],
    ['an objective that is more than its costs', changed(UNNAMED, { D4: '=0.8*SUMPRODUCT(B3:C3,B4:C4)' }), 'Model!D4'],
    [
      'two blocks with a subtotal each',
      {
        cells: grid('A1', [
          ['Plan', 0, 0, null, 0, 0],
          ['Cost', 5, 5, null, 2, 2],
          ['Monday', 1, 0, '=SUMPRODUCT(B1:C1,B3:C3)', 1, 1, '=SUMPRODUCT(E1:F1,E3:F3)', '=D3+G3', '>=', 6],
        ]),
      },
      'Model!D3',
    ],
    ['a total that is shifted against the plan', changed(UNNAMED, { D5: '=SUMPRODUCT(A3:B3,B5:C5)' }), 'Model!D5'],
    [
      'a list of formulas',
      {
        cells: grid('A1', [
          ['Profit', '=3*H1+5*H2'],
          ['Cutting', '=H1+2*H2', '<=', 40],
          ['Sanding', '=3*H1', '<=', 60],
        ]),
      },
      'Model!B2',
    ],
  ])('does not take for a table %s', async (_, book, cell) => {
    expect((await expectFault(book, 'no-model', cell)).message).toContain('cell layout');
  });

  test('says that the table was guessed when one of its cells is at fault', async () => {
    const { message } = await expectFault(changed(UNNAMED, { F5: '=10+2*B3' }), 'depends-on-plan', 'Model!F5');
    expect(message).toContain('No names describe a model');
  });

  test('keeps a limit that is a sum, and a decision called Slack', async () => {
    const cells = grid('A1', [[null, 'Chairs', 'Slack'], PROFIT, ['Hours', 1, 1, '=', '=SUM(H1:H2)']]);
    expect(written(await load({ cells: { ...cells, H1: 4, H2: 5 } }))[1]).toBe('Hours: 1 Chairs + 1 Slack = 9');
  });

  test("keeps saved inputs, and passes over a trace of Solver's dialog", async () => {
    const model = await load(changed(UNNAMED, {}, { theta_cells: 'B12', solver_opt: 'A1', solver_num: '0' }));
    expect([written(model), model.inputs.map(({ name }) => name)]).toEqual([WORKSHOP, ['Price rise']]);
  });

  test('looks only within a selection', async () => {
    const cells = { ...grid('A1', [PROFIT, ...LIMITS]), ...grid('A11', [PROFIT, ...LIMITS]) };
    await expectFault({ cells }, 'no-model', 'Model!B1');
    expect((await detectTable(open({ cells }), parseArea('Model!A10:F20')!)).definition.matrix).toBe('B12:C14');
  });

  test('asks which sheet is meant, but never takes a report for a model', async () => {
    const book = { ...UNNAMED, others: { Copy: UNNAMED.cells } };
    await expectFault(book, 'several-models');
    expect((await load({ ...book, names: { 'Copy!theta_report': '"plan"' } })).sheet).toBe('Model');
  });
});

test.each([
  ['Cost savings', 'max'],
  ['Waste avoided', 'max'],
  ['Cost after savings', 'min'],
])('the objective "%s" is taken as a %s', async (label, sense) => {
  expect((await load(sheetOf([HEADINGS, [label, 30, 50], ...LIMITS]))).objective.sense).toBe(sense);
});
