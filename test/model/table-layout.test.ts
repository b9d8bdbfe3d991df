import {
  changed,
  expectFault,
  grid,
  load,
  noteCodes,
  optimum,
  TABLE,
  turned,
  withInputs,
  WORKSHOP,
  written,
} from './workbooks';

describe('the table layout', () => {
  test('gives the model with its labels and cells', async () => {
    const model = await load(TABLE);
    expect(written(model)).toEqual(WORKSHOP);
    expect(optimum(model)).toBeCloseTo(1050, 9);
    expect(model.objective).toMatchObject({ name: 'Profit', cell: 'Model!D4' });
    expect(model.variables[1]).toEqual({ name: 'Tables', cell: 'Model!C3', planCell: 'Model!C3', integer: false });
    expect(model.constraints.map(({ cell }) => cell)).toEqual(['Model!F5', 'Model!F6', 'Model!F7']);
    expect(model.notes).toEqual([]);
  });

  test('needs only costs, matrix and right sides', async () => {
    const model = await load(changed(TABLE, {}, { lp_relations: null, lp_plan: null }));
    expect(written(model)[3]).toBe('Orders: 1 Tables <= 5');
    expect(model.variables[0]).toEqual({ name: 'Chairs', cell: 'Model!B4', integer: false });
    expect(model.objective.cell).toBe('');
  });

  test('takes names of the workbook in any letter case, and lets those of the sheet win', async () => {
    const names = {
      '!LP_Costs': 'B4:C4',
      '!Lp_Matrix': 'B5:C7',
      '!lp_relations': 'E5:E7',
      '!lp_rhs': 'D5:D7',
      LP_RHS: 'F5:F7',
    };
    expect(written(await load({ ...TABLE, names }))).toEqual(WORKSHOP);
  });

  test('belongs to the sheet of its matrix, wherever the rest lies', async () => {
    const names = {
      '!lp_costs': 'Prices!$A$1:$B$1',
      '!lp_matrix': 'B5:C7',
      '!lp_relations': 'E5:E7',
      '!lp_rhs': 'F5:F7',
    };
    const book = { ...TABLE, names, others: { Prices: { A1: 30, B1: 50 } } };
    expect(written(await load(book))).toEqual(WORKSHOP);
    expect((await expectFault(book, 'no-model', undefined, { sheet: 'Prices' })).message).toContain('"Model"');
  });

  test('takes constants and formulas for names', async () => {
    const names = {
      lp_costs: '{30,50}',
      lp_matrix: 'OFFSET(B5,0,0,3,2)',
      lp_relations: '{"<=";"<=";">="}',
      lp_rhs: 'F5:F7*2',
      lp_constant: '7',
    };
    const model = await load({ ...TABLE, names });
    expect(written(model).slice(0, 2)).toEqual(['max 30 Chairs + 50 Tables + 7', 'Cutting: 1 Chairs + 2 Tables <= 80']);
  });

  test('lets the inputs enter costs, matrix, right sides, bounds and the constant', async () => {
    const book = changed(
      withInputs(TABLE),
      { B6: '=3/(1+B11)', B8: '=B12', C8: 'inf', B9: '=-2*B11' },
      { lp_upper: 'B8:C8', lp_constant: 'B9' },
    );
    expect(written(await load(book), [2, 7])).toEqual([
      'max 30 Chairs + 57 Tables + -4',
      'Cutting: 1 Chairs + 2 Tables <= 42',
      'Sanding: 1 Chairs + 2 Tables <= 60',
      WORKSHOP[3],
      '0 <= Chairs <= 7',
    ]);
  });

  test.each([
    ['-inf', 'inf', '-Infinity <= Chairs <= Infinity'],
    ['−∞', ' 12 ', '-Infinity <= Chairs <= 12'],
    ['free', 'No limit', '-Infinity <= Chairs <= Infinity'],
    [-1e30, 1e30, '-Infinity <= Chairs <= Infinity'],
    ['none', 4, '0 <= Chairs <= 4'],
    [2, '-', '2 <= Chairs <= Infinity'],
  ])('reads the bounds %j and %j', async (B8, B9, bound) => {
    for (const levers of [false, true]) {
      const model = await load(changed(TABLE, { B8, B9 }, { lp_lower: 'B8:C8', lp_upper: 'B9:C9' }), { levers });
      expect(written(model)).toEqual([...WORKSHOP, bound]);
    }
  });

  test('makes an input of a plan cell, with its bounds as limits', async () => {
    const book = changed(TABLE, { C3: 6, C8: 20, B4: '=30+C3' }, { lp_upper: 'B8:C8', theta_cells: 'C3' });
    const model = await load(book);
    expect(model.inputs).toMatchObject([{ start: 6, lower: 0, upper: 20 }]);
    expect(written(model, [10])).toEqual([
      'max 40 Chairs + 500',
      'Cutting: 1 Chairs <= 20',
      'Sanding: 3 Chairs <= 40',
      'Orders: 0 >= -5',
    ]);
  });

  test.each([
    ['leaves out the fixed part', { B9: 5 }, { lp_constant: 'B9' }],
    ['multiplies another row', { D4: '=SUMPRODUCT(B3:C3,B5:C5)' }, {}],
    ['agrees only at the present inputs', { D4: '=30*B3+50*C3' }, {}],
    ['cannot be followed', { D4: '=GAMMALN(B3+1)' }, {}],
  ])('does not take for the objective a cell that %s', async (_, cells, names) => {
    expect((await load(changed(withInputs(TABLE), cells, names))).objective.cell).toBe('');
  });

  test('finds the objective under a label of its own', async () => {
    const model = await load(changed(TABLE, { D4: null, A9: 'Weekly margin:', B9: '=B3*B4+C3*C4' }));
    expect(model.objective).toMatchObject({ name: 'Weekly margin', cell: 'Model!B9' });
  });
});

describe('a table as people type it', () => {
  test.each([
    ['numbers as text', { B4: '$30.00', C4: ' 50 € ', B5: '100%', C5: '2,0', F5: '4E1', F6: '\u00a060', B6: '6/2' }],
    ['other signs', { E5: '≤', E6: '=<', E7: ' ≥ ' }],
    ['strict signs', { E5: '<', E6: '< =', E7: '>' }],
    ['signs in words', { E5: 'at most', E6: 'LE', E7: 'At least' }],
    ['a dash or a space for a blank', { B7: '–' }],
    ['padded labels', { B2: ' Chairs ', A5: 'Cutting:\n' }],
  ])('%s', async (_, cells) => {
    expect(written(await load(changed(TABLE, cells)))).toEqual(WORKSHOP);
  });

  test.each([
    ['"MAXIMISE"', 'max'],
    ['"Min"', 'min'],
    ['" minimize cost "', 'min'],
    ['A9', 'min'],
  ])('the sense %s', async (lp_sense, sense) => {
    expect((await load(changed(TABLE, { A9: 'Minimum' }, { lp_sense }))).objective.sense).toBe(sense);
  });

  const SPACED = [
    [null, 'Chairs', null, 'Tables'],
    ['Profit', 30, null, 50],
    ['Machines'],
    ['Cutting', 1, null, 2, '<=', 40],
    [],
    ['Sanding', 3, null, 2, '<=', 60],
    ['Sales', 'Chairs', null, 'Tables', 'Sign', 'Limit'],
    ['Orders', null, null, 1, '>=', 5],
  ];

  test('empty rows and columns, titles and repeated headings within the ranges', async () => {
    const names = { lp_costs: 'B2:D2', lp_matrix: 'B3:D9', lp_relations: 'E3:E9', lp_rhs: 'F3:F9' };
    expect(written(await load({ cells: grid('A1', SPACED), names }))).toEqual(WORKSHOP);
  });

  test.each([',', ';'])('ranges in several areas, separated by %s', async (mark) => {
    const list = (...areas: string[]) => areas.join(mark);
    const names = {
      lp_costs: list('B2', 'D2'),
      lp_matrix: list('B4:B6', 'D4:D6', 'B8', 'D8'),
      lp_relations: list('E4:E6', 'E8'),
      lp_rhs: list('F4:F6', 'F8'),
    };
    expect(written(await load({ cells: grid('A1', SPACED), names }))).toEqual(WORKSHOP);
  });

  test('rows for columns', async () => {
    const names = { lp_costs: 'B2:B4', lp_matrix: 'C2:H4', lp_relations: 'C5:H5', lp_rhs: 'C6:H6' };
    expect(written(await load({ cells: grid('A1', turned(SPACED)), names }))).toEqual(WORKSHOP);
  });

  test('rows for columns in a square matrix, where only the sheet shows it', async () => {
    const cells = grid(
      'A1',
      turned([
        [null, 'Chairs', 'Tables'],
        ['Profit', 30, 50],
        ['Cutting', 1, 2, 40],
        ['Sanding', 3, 2, 60],
      ]),
    );
    const model = await load({ cells, names: { lp_costs: 'B2:B3', lp_matrix: 'C2:D3', lp_rhs: 'C4:D4' } });
    expect(written(model)).toEqual(WORKSHOP.slice(0, 3));
    expect(noteCodes(model)).toEqual(['transposed']);
  });

  test('costs in a column beside a square matrix do not turn it', async () => {
    const book = changed(
      TABLE,
      { H5: 30, H6: 50 },
      { lp_costs: 'H5:H6', lp_matrix: 'B5:C6', lp_relations: null, lp_rhs: 'F5:F6' },
    );
    expect(written(await load(book))).toEqual(WORKSHOP.slice(0, 3));
  });

  test('a limit of infinity drops its row, and a blank one is 0, each with a note', async () => {
    const model = await load(changed(TABLE, { F5: 'inf', F7: null }));
    expect(written(model)).toEqual([WORKSHOP[0], WORKSHOP[2], 'Orders: 1 Tables >= 0']);
    expect(model.notes).toMatchObject([
      { code: 'no-limit', cells: ['Model!F5'] },
      { code: 'blank-limit', cells: ['Model!F7'] },
    ]);
  });

  describe('"1,200"', () => {
    const book = changed(TABLE, { F5: '1,200' });
    const limit = (model: Awaited<ReturnType<typeof load>>) => model.graph.value[model.constraints[0].limit];

    test('follows the locale', async () => {
      expect(limit(await load({ ...book, outline: { separators: { decimal: ',', thousands: '.' } } }))).toBe(1.2);
      expect(limit(await load({ ...book, outline: { separators: { decimal: '.', thousands: ',' } } }))).toBe(1200);
    });

    test('follows the other texts of the sheet, with a note', async () => {
      const model = await load(changed(book, { B4: '29.50' }));
      expect([limit(model), noteCodes(model)]).toEqual([1200, ['decimal-mark']]);
      expect(limit(await load(changed(book, { B4: '29,5' })))).toBe(1.2);
    });

    test('is thousands after a dollar sign, while 1.125 is a decimal', async () => {
      expect(limit(await load(changed(book, { F5: '$1,200' })))).toBe(1200);
      expect(limit(await load(changed(book, { F5: '1.125' })))).toBe(1.125);
    });

    test('is refused where nothing decides', async () => {
      await expectFault(changed(book, { F5: '1.200' }), 'ambiguous-number', 'Model!F5');
      expect((await expectFault(book, 'ambiguous-number', 'Model!F5')).message).toContain('1200 or 1.2');
    });
  });
});

describe('faults in a table', () => {
  test.each(['lp_costs', 'lp_matrix', 'lp_rhs'])('%s is missing', async (name) => {
    expect((await expectFault(changed(TABLE, {}, { [name]: null }), 'missing-name')).message).toContain(name);
  });

  test.each([
    ['lp_costs', 'B4:D4'],
    ['lp_rhs', 'F5:F6'],
    ['lp_relations', 'E5:E6'],
    ['lp_upper', 'B8:D8'],
    ['lp_plan', 'B3'],
    ['lp_second', 'B8:E8'],
    ['lp_constant', 'B8:C8'],
  ])('%s has another size', async (name, range) => {
    expect(
      (await expectFault(changed(TABLE, {}, { [name]: range }), 'unequal-sizes', `Model!${range}`)).message,
    ).toContain(name);
  });

  test.each([
    ['error-value', 'Model!B5', { B5: { error: '#N/A' } }, {}],
    ['error-value', 'Model!H1', { H1: '=1/0', F6: '=H1+B11' }, {}],
    ['error-value', 'Model!H1', { H1: '=1/B11', B6: '=2*H1' }, {}],
    ['not-a-number', 'Model!C6', { C6: '2 hours' }, {}],
    ['not-a-number', 'Model!B4', { B4: true }, {}],
    ['not-a-number', 'Model!B5', { B5: 'inf' }, {}],
    ['bad-relation', 'Model!E6', { E6: '<>' }, {}],
    ['bad-relation', 'Model!E7', { E7: null }, {}],
    ['bad-limit', 'Model!B8', { B8: 'inf' }, { lp_lower: 'B8:C8' }],
    ['bad-sense', 'Model!A1', {}, { lp_sense: 'A1' }],
    ['bad-sense', undefined, {}, { lp_sense: '"best"' }],
    ['depends-on-plan', 'Model!F7', { F7: '=B3/2' }, {}],
    ['circular-reference', undefined, { F5: '=F6+B11', F6: '=F5' }, {}],
    ['broken-name', undefined, {}, { lp_rhs: 'Model!#REF!' }],
    ['broken-name', undefined, {}, { lp_matrix: '#REF!' }],
    ['broken-name', undefined, {}, { lp_costs: 'no_such_name' }],
    ['empty-model', undefined, {}, { lp_costs: 'K1:L1', lp_matrix: 'K2:L4', lp_rhs: 'M2:M4', lp_relations: null }],
    ['too-large', undefined, {}, { lp_matrix: 'B5:Z1000000' }],
  ])('%s at %s', async (code, cell, cells, names) => {
    await expectFault(changed(withInputs(TABLE), cells, names), code, cell);
  });
});
