import {
  emptyDefinition,
  loadModel,
  modelSheets,
  nameChanges,
  readDefinition,
  withDefinition,
  type CellDefinition,
  type InputDefinition,
  type ModelDefinition,
} from '../../src/model/index';
import { changed, faultOf, open, solverWorkshop, TABLE, withInputs, WORKSHOP, written, type Book } from './workbooks';

const outlineOf = (book: Book) => open(book).outline();
const BARE = { cells: withInputs(TABLE).cells };

const CELLS: CellDefinition = {
  ...emptyDefinition('Model', 'cells'),
  objective: 'D4',
  decisions: 'B3:C3',
  constraints: [
    { left: 'D5:D6', relation: '<=', right: 'F5:F6' },
    { left: 'D7', relation: '>=', right: 'F7' },
  ],
};

async function changesFor(book: Book, edit: Partial<ModelDefinition>) {
  const outline = await outlineOf(book);
  const { set, remove } = nameChanges(outline, { ...readDefinition(outline, 'Model')!, ...edit } as ModelDefinition);
  return {
    ...Object.fromEntries(set.map(({ name, formula }) => [name, formula])),
    ...Object.fromEntries(remove.map((name) => [name, null])),
  };
}

describe('reading a definition', () => {
  test('gives ranges as they are typed on the sheet', async () => {
    expect(readDefinition(await outlineOf(solverWorkshop()), 'model')).toEqual(CELLS);
    expect(
      readDefinition(await outlineOf(withInputs(changed(TABLE, {}, { lp_sense: 'A1', theta_steps: '5' }))), 'Model'),
    ).toMatchObject({
      layout: 'table',
      sense: { from: 'A1' },
      matrix: 'B5:C7',
      lower: '',
      options: { steps: 5 },
      inputs: [
        { cell: 'B11', lower: 'C11', upper: 'D11' },
        { cell: 'B12', lower: 'C12', upper: 'D12' },
      ],
    });
  });

  test('shows a broken model as it is', async () => {
    const book = changed(
      solverWorkshop(),
      {},
      { solver_lhs2: 'Model!#REF!', solver_rel1: '9', solver_typ: '3', theta_cells: '#REF!' },
    );
    expect(readDefinition(await outlineOf(book), 'Model')).toMatchObject({
      sense: 'target',
      inputs: [{ cell: '#REF!' }],
      constraints: [{ relation: 'unknown' }, { left: 'Model!#REF!' }],
    });
  });

  test("takes a constant from the host's value, whatever its formula looks like", async () => {
    const outline = await outlineOf(TABLE);
    const names = [
      ...outline.names,
      { name: 'theta_global', formula: 'WAHR', value: true },
      { name: 'theta_gap', formula: '0,01', value: 0.01 },
    ];
    expect(readDefinition({ ...outline, names }, 'Model')!.options).toEqual({ global: true, gap: 0.01 });
  });

  test('gives names of the workbook to the sheet that they point at', async () => {
    const names = {
      '!lp_costs': 'B4:C4',
      '!lp_matrix': 'B5:C7',
      '!lp_upper': 'B8:C8',
      'Other!lp_matrix': 'Other!$A$1',
      'Notes!solver_opt': 'Notes!$A$1',
    };
    const outline = await outlineOf({ ...BARE, names, others: { Notes: {}, Other: {}, Empty: {} } });
    expect(modelSheets(outline)).toEqual(['Model', 'Other']);
    expect(readDefinition(outline, 'Other')).toMatchObject({ matrix: 'A1', costs: '', upper: '' });
    expect(readDefinition(outline, 'Empty')).toBeUndefined();
  });
});

describe('saving a definition', () => {
  test('writes the hidden names that Solver expects', async () => {
    const constraints = [
      { left: 'b3', relation: 'bin', right: '' },
      { left: 'C3', relation: '=', right: "=2*B3+'My data'!A1+LOG10(rate)" },
    ] as const;
    const { set, remove } = nameChanges(await outlineOf(BARE), { ...CELLS, sense: 'min', constraints });
    expect([remove, set.every(({ hidden }) => hidden)]).toEqual([[], true]);
    expect(Object.fromEntries(set.map(({ name, formula }) => [name.slice(7), formula]))).toEqual({
      ...{ adj: 'Model!$B$3:$C$3', opt: 'Model!$D$4', typ: '2', neg: '1', num: '2' },
      ...{ lhs1: 'Model!$B$3', rel1: '5', rhs1: '"binary"' },
      ...{ lhs2: 'Model!$C$3', rel2: '2', rhs2: "2*Model!$B$3+'My data'!$A$1+LOG10(rate)" },
      ...{ eng: '2', lin: '1', rlx: '2', val: '0', ver: '3' },
    });
  });

  test('touches only what was edited', async () => {
    const book = changed(
      withInputs(solverWorkshop()),
      {},
      { solver_eng: '1', theta_upper: '9', theta_steps: 'H1', theta_gap: '0.1' },
    );
    expect(await changesFor(book, {})).toEqual({});
    expect(
      await changesFor(book, { constraints: CELLS.constraints.slice(0, 1), options: { method: 'thesis' } }),
    ).toEqual({
      ...{ solver_num: '1', solver_lhs2: null, solver_rel2: null, solver_rhs2: null },
      ...{ theta_method: '"thesis"', theta_gap: null },
    });
  });

  test.each<[Partial<InputDefinition>[], string | undefined]>([
    [[{ upper: 'D11' }, { upper: 'D12' }], 'Model!$D$11:$D$12'],
    [[{ upper: 'D12' }, { upper: 'D11' }], 'Model!$D$12,Model!$D$11'],
    [[{ upper: 1e-7 }, {}], '{1E-7;"inf"}'],
    [[{ upper: 2.5 }, { upper: 'D12' }], 'CHOOSE({1;2},2.5,Model!$D$12)'],
    [[{ upper: 'Data!A1' }, { upper: 'MAX(D11,D12)' }], 'CHOOSE({1;2},Data!$A$1,MAX(Model!$D$11,Model!$D$12))'],
    [[{}, {}], undefined],
  ])('saves the limits %j as %s, and reads them back', async (limits, formula) => {
    const inputs = limits.map((limit, at) => ({ cell: `B${11 + at}`, ...limit }));
    const book = { ...TABLE, others: { Data: {} } };
    expect(await changesFor(book, { inputs })).toEqual({ theta_cells: 'Model!$B$11:$B$12', theta_upper: formula });
    const outline = await outlineOf(book);
    expect(
      readDefinition(withDefinition(outline, { ...readDefinition(outline, 'Model')!, inputs }), 'Model')!.inputs,
    ).toEqual(inputs);
  });

  test('hides a name of the workbook rather than delete it', async () => {
    const outline = await outlineOf({
      ...changed(TABLE, {}, { '!theta_cells': 'B11', 'Other!lp_matrix': 'Other!$A$1' }),
      others: { Other: {} },
    });
    const after = withDefinition(outline, { ...readDefinition(outline, 'Model')!, inputs: [] });
    expect(readDefinition(after, 'Model')!.inputs).toEqual([]);
    expect(readDefinition(after, 'Other')).toEqual(readDefinition(outline, 'Other'));
  });

  test("changes layout both ways without losing Solver's model", async () => {
    const outline = await outlineOf(solverWorkshop());
    const table = readDefinition(await outlineOf(TABLE), 'Model')!;
    const asTable = withDefinition(outline, table);
    expect(readDefinition(asTable, 'Model')).toEqual(table);
    expect(nameChanges(asTable, CELLS).set).toEqual([]);
    expect(withDefinition(asTable, CELLS).names).toEqual(outline.names);
  });

  test('refuses what Excel would', async () => {
    const scattered = (count: number, limit: (at: number) => string | number) =>
      Array.from({ length: count }, (_, at) => ({ cell: `H${2 * at + 1}`, upper: limit(at) }));
    expect((await faultOf(() => changesFor(TABLE, { inputs: scattered(900, () => 1) }))).code).toBe('name-too-long');
    expect((await faultOf(() => changesFor(TABLE, { inputs: scattered(255, (at) => at || 'D11') }))).code).toBe(
      'name-too-long',
    );
    for (const costs of ['B4:', 'SUM(B4', "'Data!B4"])
      expect((await faultOf(() => changesFor(TABLE, { costs }))).code).toBe('bad-range');
  });
});

test('a draft is loaded without being saved', async () => {
  const definition = {
    ...CELLS,
    inputs: [
      { cell: 'B11', upper: 3 },
      { cell: 'B12', upper: 'D12' },
    ],
    options: { global: true },
  };
  const model = await loadModel(open({ ...BARE, names: { ...TABLE.names, lp_costs: 'B5:C5' } }), { definition });
  expect([written(model), model.inputs.map(({ upper }) => upper), model.options]).toEqual([
    WORKSHOP,
    [3, 10],
    { global: true },
  ]);
});
