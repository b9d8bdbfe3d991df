import type { Model } from '../../src/model/index';
import {
  changed,
  expectFault,
  load,
  noteCodes,
  optimum,
  solverWorkshop,
  TABLE,
  withInputs,
  written,
} from './workbooks';

const BOOK = withInputs(TABLE);
const limits = ({ inputs }: Model) => inputs.flatMap(({ lower, upper }) => [lower, upper]);
const OPEN = { lower: -Infinity, upper: Infinity };

describe('saved inputs', () => {
  test('come with labels, starts and limits', async () => {
    expect((await load(changed(BOOK, { B11: 2 }))).inputs).toEqual([
      { name: 'Overtime', cell: 'Model!B11', start: 2, lower: 0, upper: 8 },
      { name: 'Price rise', cell: 'Model!B12', start: 0, lower: -5, upper: 10 },
    ]);
  });

  test.each([
    ['D12,D11', 10, 8],
    ['D12;D11', 10, 8],
    ['{1.5,2}', 1.5, 2],
    ['{1.5;"inf"}', 1.5, Infinity],
    ['{1,5;2,5}', 1.5, 2.5],
    ['{1,5.2}', 1, 5.2],
    ['{1,5\\2,5}', 1.5, 2.5],
    ['3', 3, 3],
    ['0,5', 0.5, 0.5],
    ['D11', 8, 8],
    ['CHOOSE({1;2},2.5,D12)', 2.5, 10],
    ['WAHL({1;2};2,5;D12)', 2.5, 10],
    ['D11:D12*2', 16, 20],
    ['K1:K2', Infinity, Infinity],
    [null, Infinity, Infinity],
  ])('take theta_upper = %s', async (theta_upper, first, second) => {
    expect(limits(await load(changed(BOOK, {}, { theta_upper })))).toEqual([0, first, -5, second]);
  });

  test('may be typed as text, or left blank', async () => {
    const model = await load(
      changed(BOOK, { B11: ' 2 ', B12: null, C12: '(5)', D12: '1000%', F5: '=40+SUM(B11:B11)' }),
    );
    expect([model.inputs.map(({ start }) => start), limits(model)]).toEqual([
      [2, 0],
      [0, 8, -5, 10],
    ]);
    expect(written(model)[1]).toBe('Cutting: 1 Chairs + 2 Tables <= 42');
  });

  test('no longer follow each other, with a note', async () => {
    const model = await load(changed(BOOK, { B12: '=B11+1' }));
    expect([written(model, [5, 1])[0], noteCodes(model)]).toEqual(['max 30 Chairs + 51 Tables', ['computed-input']]);
  });

  test('may lie on several sheets, like their limits', async () => {
    const book = changed(
      BOOK,
      { F6: '=Data!A1' },
      { theta_cells: 'B11,Data!$A$1', theta_lower: '0', theta_upper: 'D11,Data!$B$1' },
    );
    const model = await load({ ...book, others: { Data: { A1: 60, B1: 70 } } });
    expect([model.inputs[1].cell, limits(model)]).toEqual(['Data!A1', [0, 8, 0, 70]]);
  });

  test('may have an empty row among them', async () => {
    const model = await load(
      changed(BOOK, {}, { theta_cells: 'B11:B13', theta_lower: 'C11:C13', theta_upper: 'D11:D13' }),
    );
    expect(model.inputs).toHaveLength(2);
  });

  test('may start on a limit but for rounding', async () => {
    expect((await load(changed(BOOK, { B11: 0.1 + 0.2, D11: 0.3 }))).inputs[0]).toMatchObject({
      start: 0.1 + 0.2,
      upper: 0.1 + 0.2,
    });
  });

  test.each([
    ['start-outside-limits', 'Model!B11', { B11: 9 }, {}],
    ['start-outside-limits', 'Model!B12', { B12: -5.001 }, {}],
    ['crossed-limits', 'Model!B11', { C11: 9 }, {}],
    ['unequal-sizes', 'Model!D11:D13', {}, { theta_upper: 'D11:D13' }],
    ['unequal-sizes', undefined, {}, { theta_lower: '{1;2;3}' }],
    ['not-a-number', 'Model!B11', { B11: 'some' }, {}],
    ['not-a-number', 'Model!D12', { D12: 'high' }, {}],
    ['error-value', 'Model!C11', { C11: { error: '#VALUE!' } }, {}],
    ['bad-input', 'Model!B11', {}, { theta_cells: 'B11,B11' }],
    ['bad-input', 'Model!D5', {}, { theta_cells: 'B11,D5' }],
    ['broken-name', undefined, {}, { theta_cells: 'Model!#REF!' }],
    ['broken-name', undefined, {}, { theta_cells: '5' }],
    ['too-large', undefined, {}, { theta_cells: 'H1:H5000' }],
  ])('%s at %s', async (code, cell, cells, names) => {
    await expectFault(changed(BOOK, cells, names), code, cell);
  });

  test('may start outside their limits on request', async () => {
    expect((await load(changed(BOOK, { B11: 9 }), { anyStart: true })).inputs[0]).toMatchObject({ start: 9, upper: 8 });
  });
});

describe('inputs given in the call', () => {
  test.each([TABLE, solverWorkshop()])('replace the saved ones, and may lie within the matrix', async (book) => {
    const model = await load(withInputs(book), {
      inputs: [
        { cell: 'b6', lower: 1, upper: 4 },
        { cell: '$B$7', lower: 0, upper: 1 },
      ],
    });
    expect(model.inputs).toMatchObject([
      { name: 'Sanding Chairs', cell: 'Model!B6', start: 3 },
      { name: 'Orders Chairs', start: 0 },
    ]);
    expect(written(model, [2, 1]).slice(2)).toEqual([
      'Sanding: 2 Chairs + 2 Tables <= 60',
      'Orders: 1 Chairs + 1 Tables >= 5',
    ]);
  });

  test('may hold a formula, lie on another sheet, or go by a name', async () => {
    const book = {
      ...changed(BOOK, { F6: "='Shop data'!A1" }, { '!sanding': "'Shop data'!$A$1" }),
      others: { 'Shop data': { A1: 60 } },
    };
    for (const cell of ['SANDING', "'shop data'!A1", 'Shop data!A1']) {
      const model = await load(book, {
        inputs: [
          { cell: 'F5', lower: 0, upper: 50 },
          { cell, lower: 0, upper: 70 },
        ],
      });
      expect(model.inputs).toMatchObject([{ start: 40 }, { cell: "'Shop data'!A1", start: 60 }]);
      expect(optimum(model, [42, 62])).toBeCloseTo(1050 + 2 * 22.5 + 2 * 2.5, 9);
    }
  });

  test("keep the workbook's limits where they give none", async () => {
    expect(
      limits(
        await load(BOOK, {
          inputs: [
            { cell: 'B12', lower: -Infinity, upper: 3 },
            { cell: 'B6', ...OPEN },
          ],
        }),
      ),
    ).toEqual([-5, 3, -Infinity, Infinity]);
  });

  test('need numbers for limits', async () => {
    await expectFault(BOOK, 'bad-limit', undefined, { inputs: [{ cell: 'B11', lower: NaN, upper: 1 }] });
  });

  test.each(['Nowhere!B4', 'speed', '12', 'B', '', 'B4+'])('"%s" is no cell', async (cell) => {
    expect((await expectFault(BOOK, 'bad-input', undefined, { inputs: [{ cell, ...OPEN }] })).message).toContain(
      `"${cell}"`,
    );
  });
});

describe("Solver's constraints on inputs", () => {
  test('give default limits', async () => {
    const model = await load(
      changed(withInputs(solverWorkshop(['B11', '<=', '6'], ['B11:B12', '<=', '7'])), {}, { theta_upper: null }),
    );
    expect([limits(model), model.constraints.length]).toEqual([[0, 6, -5, 7], 3]);
  });

  test('still hold where the given limits are wider', async () => {
    const model = await load(withInputs(solverWorkshop(['B11', '<=', '6'])));
    expect([limits(model), written(model, [2, 0])[4], noteCodes(model)]).toEqual([
      [0, 8, -5, 10],
      'Overtime: 0 <= 4',
      ['constraint-on-input'],
    ]);
  });

  test('are rows without entries where they join several', async () => {
    const model = await load(
      changed(withInputs(solverWorkshop(['B14', '<=', '100'])), { A14: 'Spend', B14: '=20*B11+5*B12' }),
    );
    expect(written(model, [2, 4])[4]).toBe('Spend: 0 <= 40');
  });

  test('keep a decision that became an input non-negative, or between 0 and 1', async () => {
    const model = await load(solverWorkshop(['C3', 'bin']), { inputs: [{ cell: 'B3:C3', ...OPEN }] });
    expect([limits(model), model.variables, noteCodes(model)]).toEqual([[0, Infinity, 0, 1], [], []]);
    expect(model.inputs.map(({ whole }) => whole)).toEqual([undefined, true]);
  });

  test('hold a binary input between 0 and 1, whatever its limits', async () => {
    const model = await load(solverWorkshop(['C3', 'bin']), { inputs: [{ cell: 'C3', lower: -2, upper: 5 }] });
    expect(limits(model)).toEqual([0, 1]);
  });
});

describe('saved options', () => {
  test('are read from constants, cells and formulas', async () => {
    const names = {
      theta_method: '"Thesis sign"',
      '!theta_global': 'TRUE',
      theta_relax: '"no"',
      theta_steps: 'H1',
      theta_gap: '1/1000',
      theta_time_limit: '2,5',
      theta_quick_gain: 'H2',
    };
    expect((await load(changed(BOOK, { H1: 11 }, names))).options).toEqual({
      method: 'thesis-sign',
      global: true,
      relax: false,
      steps: 11,
      gap: 0.001,
      timeLimit: 2.5,
    });
  });

  test.each([
    ['theta_method', '"fast"'],
    ['theta_steps', '1'],
    ['theta_time_limit', '-3'],
    ['theta_global', '7'],
  ])('%s = %s is refused', async (name, formula) => {
    expect((await expectFault(changed(BOOK, {}, { [name]: formula }), 'bad-option')).message).toContain(name);
  });
});
