import { changed, grid, load, solverNames, solverWorkshop, TABLE, type Rows } from './workbooks';

async function decisionNames(rows: Rows, decisions: string) {
  const model = await load({ cells: grid('A1', rows), names: solverNames(decisions, 'Z1') });
  return model.variables.map(({ name }) => name);
}

test.each<[string, Rows, string, string[]]>([
  [
    'headings for a row',
    [
      [null, 'Oak', 'Elm'],
      ['Make', 0, 0],
    ],
    'B2:C2',
    ['Oak', 'Elm'],
  ],
  [
    'left texts for a column',
    [
      ['Wood', 'Price', 'Make'],
      ['Oak', 5, 0],
      ['Elm', 6, 0],
    ],
    'C2:C3',
    ['Oak', 'Elm'],
  ],
  [
    'both for a block',
    [[null, 'May', 'June'], ['Oak'], ['Elm']],
    'B2:C3',
    ['Oak May', 'Oak June', 'Elm May', 'Elm June'],
  ],
  [
    'both where one is not enough',
    [[null, 'May', 'June'], ['Make'], ['Sell']],
    'B2:C2,B3:C3',
    ['Make May', 'Make June', 'Sell May', 'Sell June'],
  ],
  [
    'two columns for a list of routes',
    [
      ['Lyon', 'Nice', 0],
      ['Lyon', 'Metz', 0],
      ['Pau', 'Nice', 0],
    ],
    'C1:C3',
    ['Lyon Nice', 'Lyon Metz', 'Pau Nice'],
  ],
  [
    'no sign, and no number stored as text',
    [
      ['Oak', '$5', '<=', 0],
      ['Elm', '12%', '≥', 0],
    ],
    'D1:D2',
    ['Oak', 'Elm'],
  ],
  ['no formula shown as text', [['Oak', { value: '=SUM(A1:A2)' }, 0]], 'C1', ['Oak']],
  [
    'the address where texts repeat',
    [
      ['Oak', 0],
      ['Oak', 0],
    ],
    'B1:B2',
    ['Oak (B1)', 'Oak (B2)'],
  ],
  ['the address where there is no text', [[0, 0]], 'A1:B1', ['Model!A1', 'Model!B1']],
  [
    'text that looks like a formula or markup',
    [
      [{ value: '=1+1' }, 0],
      ['<b>', 0],
    ],
    'B1:B2',
    ['=1+1', '<b>'],
  ],
  ['a long text, shortened', [['word '.repeat(40), 0]], 'B1', [`${'word '.repeat(12).trim()}…`]],
])('decisions are named by %s', async (_, rows, decisions, names) => {
  expect(await decisionNames(rows, decisions)).toEqual(names);
});

test.each([
  ['Profit per unit', 'Profit'],
  ['Unit cost', 'Cost'],
  ['Margin ($/kg)', 'Margin'],
  ['obj. coeff', 'Objective'],
  [null, 'Objective'],
])('the objective of a row labelled %j is %s', async (A4, name) => {
  for (const book of [TABLE, solverWorkshop()]) expect((await load(changed(book, { A4 }))).objective.name).toBe(name);
});

test.each([TABLE, solverWorkshop()])('levers are the typed numbers that feed the model', async (book) => {
  const cells = { A9: 'Shifts', B9: 5, F5: '=8*B9', F6: '=120/2', A10: 'Unused', B10: 1, F7: '5' };
  const { levers } = await load(changed(book, cells), { levers: true });
  expect(
    Object.fromEntries(levers.map(({ cell, name, isFormula }) => [cell.slice(6), isFormula ? `=${name}` : name])),
  ).toEqual({
    B4: 'Profit per unit Chairs',
    C4: 'Profit per unit Tables',
    B5: 'Cutting Chairs',
    C5: 'Cutting Tables',
    B6: 'Sanding Chairs',
    C6: 'Sanding Tables',
    C7: 'Orders Tables',
    F6: '=Sanding Limit',
    F7: 'Orders Limit',
    B9: 'Shifts',
  });
});

test('a heading that the left text already says is not repeated', async () => {
  const rows = [
    [null, 'P3', 'P4'],
    ['Sales P3', 0, 0],
    ['P4', 0, 0],
  ];
  expect(await decisionNames(rows, 'B2:C3')).toEqual(['Sales P3', 'Sales P3 P4', 'P4 P3', 'P4']);
});

test.each<[string, Rows, string, string]>([
  ['after an empty row', [[], ['Machines', 3, null, 30]], 'B5', 'Machines'],
  ['with its label under a heading', [[null, null, 'Machines (of 30 h)', 3]], 'D4', 'Machines (of 30 h)'],
  ['behind a sign', [['Spending', 7, '<=', 90]], 'D4', 'Spending'],
  ['behind a total', [['Room', '=SUM(B2:D2)', 90]], 'C4', 'Room'],
  ['that does belong to it', [[], ['Saw', 1, null, 2], ['Glue', null, 4]], 'D5', 'Saw Benches'],
])('a figure under a table, %s, is named by its own texts', async (_, below, cell, name) => {
  const cells = grid('A1', [[null, 'Chairs', 'Tables', 'Benches'], ['Make', 0, 0, 0], ['Profit', 3, 5, 4], ...below]);
  const model = await load({ cells, names: { ...solverNames('B2:D2', 'Z1'), theta_cells: cell } });
  expect(model.inputs[0].name).toBe(name);
});
