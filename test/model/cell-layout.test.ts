import { Tape } from '../../src/model/parametric';
import { loadModel, parseArea } from '../../src/model/index';
import { programAt } from '../../src/model/realization';
import {
  changed,
  expectFault,
  grid,
  load,
  noteCodes,
  open,
  optimum,
  solverNames,
  solverWorkshop,
  TABLE,
  withInputs,
  WORKSHOP,
  written,
} from './workbooks';

const SOLVER = solverWorkshop();

describe('the cell layout', () => {
  test('gives the model with its labels and cells', async () => {
    const model = await load(SOLVER);
    expect(written(model)).toEqual(WORKSHOP);
    expect(model.objective).toMatchObject({ name: 'Profit', cell: 'Model!D4' });
    expect(model.constraints.map(({ cell }) => cell)).toEqual(['Model!D5', 'Model!D6', 'Model!D7']);
    expect(model.notes).toEqual([]);
  });

  test.each([
    [
      'stale constraints beyond the count',
      {},
      { solver_lhs3: 'Model!#REF!', solver_rel3: '1', solver_rhs3: '#REF!', solver_lhs4: 'B3' },
    ],
    ['a number on the right', {}, { solver_rhs2: '5' }],
    ['a name on the right', {}, { solver_rhs1: 'Hours', '!Hours': 'F5:F6' }],
    ['an expression on the right', {}, { solver_rhs2: 'F5/8' }],
    ['a row on the right of a column', { H1: 40, I1: 60 }, { solver_rhs1: 'H1:I1' }],
    ['text on the right', { F5: ' 40 ', F7: '$5' }, {}],
    ['decisions in overlapping areas', {}, { solver_adj: 'B3,B3:C3,C3' }],
    ['blank decisions', { B3: null, C3: null }, {}],
    ['localized names', {}, { solver_adj: 'B3;C3', solver_rhs2: '0,125*F5' }],
    ['the GRG engine', {}, { solver_eng: '1', solver_lin: '2' }],
  ])('takes %s', async (_, cells, names) => {
    expect(written(await load(changed(SOLVER, cells, names)))).toEqual(WORKSHOP);
  });

  test('spreads one right side over a range, and passes over its empty rows', async () => {
    expect(written(await load(changed(SOLVER, {}, { solver_rhs1: 'F5' })))[2]).toBe(
      'Sanding: 3 Chairs + 2 Tables <= 40',
    );
    expect(written(await load(changed(SOLVER, {}, { solver_lhs2: 'D7:D9', solver_rhs2: 'F7:F9' })))).toEqual(WORKSHOP);
  });

  test('moves decisions from the right side into the row, and keeps the side as written', async () => {
    const model = await load(solverWorkshop(['C3', '<=', '2*B3+1']));
    expect(written(model)).toEqual([...WORKSHOP, 'Tables: -2 Chairs + 1 Tables <= 1']);
    const { limit, limitTerms } = model.constraints[3];
    expect([
      model.graph.value[limit],
      limitTerms!.map(({ column, node }) => [column, model.graph.value[node]]),
    ]).toEqual([1, [[0, 2]]]);
  });

  test('pairs two-dimensional constraints cell by cell', async () => {
    const cells = {
      ...grid('A1', [[null, 'May', 'June'], ['North'], ['South']]),
      ...grid('E2', [
        [1, 2],
        [3, 4],
      ]),
      A5: '=SUM(B2:C3)',
    };
    const model = await load({ cells, names: solverNames('B2:C3', 'A5', ['B2:C3', '<=', 'E2:F3']) });
    expect(written(model).slice(1)).toEqual([
      '0 <= North May <= 1',
      '0 <= North June <= 2',
      '0 <= South May <= 3',
      '0 <= South June <= 4',
    ]);
  });

  test('makes bounds of constraints on one decision, and the tightest holds', async () => {
    const model = await load(solverWorkshop(['B3', '<=', '9'], ['B3:C3', '<=', '12'], ['B3', '>=', '2']));
    expect(written(model)).toEqual([...WORKSHOP, '2 <= Chairs <= 9', '0 <= Tables <= 12']);
    expect(model.constraints.slice(3).map(({ name, kind, index }) => [name, kind, index])).toEqual([
      ['Chairs (at most) 1', 'bound', 0],
      ['Chairs (at most) 2', 'bound', 0],
      ['Tables', 'bound', 1],
      ['Chairs (at least)', 'bound', 0],
    ]);
  });

  test('makes a row of a bound that moves with an input', async () => {
    const model = await load(withInputs(solverWorkshop(['B3', '>=', 'B12'])));
    expect(written(model, [0, -3]).slice(4)).toEqual(['Chairs: 1 Chairs >= -3', '-Infinity <= Chairs <= Infinity']);
  });

  test('applies the non-negative option only where a decision has no lower bound of its own', async () => {
    const book = solverWorkshop(['B3', '>=', '-4'], ['C3', '>=', 'B3']);
    expect(written(await load(book)).slice(5)).toEqual(['-4 <= Chairs <= Infinity']);
    expect(written(await load(changed(book, {}, { solver_neg: '2' }))).slice(6)).toEqual([
      '-Infinity <= Tables <= Infinity',
    ]);
  });

  test('reads whole-number and binary marks, also where Solver ignores them', async () => {
    const model = await load(
      changed(solverWorkshop(['B3', 'bin'], ['B3:C3', 'int']), {}, { solver_neg: '2', solver_rlx: '1' }),
    );
    expect(model.variables.map(({ integer }) => integer)).toEqual([true, true]);
    expect(written(model).slice(4)).toEqual(['0 <= Chairs <= 1', '-Infinity <= Tables <= Infinity']);
    expect(noteCodes(model)).toEqual(['integers-honoured']);
  });

  test.each([
    ['no-objective', { D4: null }, {}],
    ['no-objective', {}, { solver_opt: null }],
    ['constant-objective', { D4: 1050 }, {}],
    ['constant-constraint', { D5: 40 }, {}],
    ['blank-cell', { D5: null }, {}],
  ])('notes %s', async (code, cells, names) => {
    expect(noteCodes(await load(changed(SOLVER, cells, names)))).toEqual([code]);
  });

  test('reads numbers stored as text that SUMPRODUCT would skip, and says so', async () => {
    const book = changed(SOLVER, {
      B4: '$30',
      C5: ' 2',
      B3: 1,
      C3: 1,
      D5: { formula: 'SUMPRODUCT(B3:C3,B5:C5)', value: 1 },
      D6: '=B3*B6+C3*C6',
      C6: '2 EUR',
    });
    for (const levers of [false, true]) {
      const model = await load(book, { levers });
      expect(written(model)).toEqual(WORKSHOP);
      expect(model.notes).toMatchObject([{ code: 'text-as-number', cells: ['Model!B4', 'Model!C5', 'Model!C6'] }]);
    }
  });

  test('reads such a number through a formula, but not a year that heads a whole column', async () => {
    expect(written(await load(changed(SOLVER, { H1: '30', B4: { formula: 'H1', value: '30' } })))).toEqual(WORKSHOP);
    const model = await load({
      cells: { B1: '2026', B2: 0, D1: '=SUM(B:B)' },
      names: solverNames('B2', 'D1', ['D1', '<=', '5']),
    });
    expect([optimum(model), model.notes]).toEqual([5, []]);
  });

  test.each(['10', '$10', '10 EUR', 'EUR 10', '10 zł'])(
    'reads "%s" behind a total that Excel saved without it',
    async (text) => {
      const sum = { formula: 'SUM(H1:H2)', value: 30 };
      const choice = {
        H3: sum,
        H4: { formula: 'IF(H3>35,"two","one")', value: 'one' },
        F5: { formula: 'IF(H4="two",40,20)', value: 20 },
      };
      for (const cells of [{ F5: sum }, choice]) {
        for (const levers of [false, true]) {
          const model = await load(changed(SOLVER, { H1: 30, H2: text, ...cells }), { levers });
          expect([written(model), noteCodes(model)]).toEqual([WORKSHOP, ['text-as-number']]);
        }
      }
    },
  );

  test('tells of a number with a unit behind such a total', async () => {
    const model = await load(changed(SOLVER, { H1: 40, H2: '10 hours', F5: { formula: 'SUM(H1:H2)', value: 40 } }));
    expect([written(model), noteCodes(model)]).toEqual([WORKSHOP, ['ignored-text']]);
  });

  test('names the text that keeps a saved value from being used', async () => {
    const cells = { H1: 30, H2: '10', F5: { formula: 'SUM(H1:H2)*GAMMA(2)', value: 30 } };
    expect((await expectFault(changed(SOLVER, cells), 'unsupported-function', 'Model!F5')).message).toContain(
      'Model!H2',
    );
  });

  test('says that a formula in a decision cell is ignored', async () => {
    const model = await load(changed(SOLVER, { B3: '=2*C3' }));
    expect([written(model), model.notes]).toMatchObject([
      WORKSHOP,
      [{ code: 'formula-in-decision', cells: ['Model!B3'] }],
    ]);
  });

  test('knows a deleted reference as LibreOffice saves it', async () => {
    expect((await expectFault(changed(SOLVER, {}, { solver_lhs1: 'model!#ref!' }), 'broken-name')).message).toContain(
      'deleted',
    );
  });

  test('warns of manual calculation', async () => {
    expect(noteCodes(await load({ ...SOLVER, outline: { manualCalculation: true } }))).toEqual(['manual-calculation']);
  });

  test('leaves other text at 0 as Excel does, and says so', async () => {
    const model = await load(changed(SOLVER, { B4: '30 or so' }));
    expect([written(model)[0], noteCodes(model)]).toEqual(['max 50 Tables', ['ignored-text']]);
  });

  test('takes one cell as the second objective', async () => {
    const { second, graph } = await load(
      changed(SOLVER, { A9: 'Pieces', B9: '=B3+C3+2' }, { lp_second: 'B9', lp_second_sense: '"min"' }),
    );
    expect(second).toMatchObject({ name: 'Pieces', cell: 'Model!B9', sense: 'min' });
    expect([second!.constant, ...second!.cost].map((node) => graph.value[node])).toEqual([2, 1, 1]);
  });

  test('keeps 10,000 running totals sparse', async () => {
    const count = 10_000;
    const rows = Array.from({ length: count }, (_, at) => [0, at === 0 ? '=A1' : `=B${at}+A${at + 1}`, at + 1]);
    const names = solverNames(`A1:A${count}`, `B${count}`, [`B1:B${count}`, '<=', `C1:C${count}`]);
    const model = await load({ cells: grid('A1', rows), names });
    expect([model.variables.length, model.constraints.length]).toEqual([count, count]);
    expect(model.matrix.row.length).toBeLessThan(50 * count);
    expect(optimum(model)).toBeCloseTo(count, 5);
  });

  test.each([
    ['bad-mark', 'Model!D5', solverWorkshop(['D5:D6', 'dif'])],
    ['bad-mark', 'Model!D5', solverWorkshop(['D5', 'int'])],
    ['unequal-sizes', 'Model!F5:F7', changed(SOLVER, {}, { solver_rhs1: 'F5:F7' })],
    ['bad-objective', 'Model!D4:D5', changed(SOLVER, {}, { solver_opt: 'D4:D5' })],
    ['not-a-number', 'Model!A4', changed(SOLVER, {}, { solver_opt: 'A4' })],
    ['not-a-number', 'Model!F6', changed(SOLVER, { F6: 'sixty' })],
    ['error-value', 'Model!C6', changed(SOLVER, { C6: { error: '#DIV/0!' } })],
    ['error-value', 'Model!B5', changed(withInputs(SOLVER), { B5: '=1/B11' })],
    ['bad-relation', 'Model!D7', changed(SOLVER, {}, { solver_rel2: null })],
    ['missing-name', 'Model!D7', changed(SOLVER, {}, { solver_rhs2: null })],
    ['missing-name', undefined, changed(SOLVER, {}, { solver_num: '3' })],
    ['missing-name', undefined, changed(SOLVER, {}, { solver_adj: null })],
    ['broken-name', undefined, changed(SOLVER, {}, { solver_lhs2: 'Model!#REF!' })],
    ['broken-name', undefined, changed(SOLVER, {}, { solver_adj: 'B3,Model!#REF!' })],
    ['too-large', undefined, changed(SOLVER, {}, { solver_adj: 'H1:Z900000' })],
  ])('refuses %s at %s', async (code, cell, book) => {
    await expectFault(book, code, cell);
  });
});

describe('a model that is not linear', () => {
  test('may have a quadratic objective', async () => {
    const model = await load(changed(SOLVER, { H1: '=3*B3^2', H2: '=B3*C3', D4: '=H1-H2+C3' }));
    const { hessian, cost } = programAt(model);
    expect([[...hessian!.start], [...hessian!.row], [...hessian!.value], [...cost]]).toEqual([
      [0, 2, 3],
      [0, 1, 0],
      [6, -1, -1],
      [0, 1],
    ]);
    expect(model.operations).toBeUndefined();
  });

  const POOL = {
    cells: grid('A1', [
      [1, 1, 1, 0.5],
      ['=A1*D1', '=B1*D1', '=C1*D1'],
      ['=SUM(A2:C2)', '=SUM(A1:C1)'],
    ]),
    names: solverNames('A1:D1', 'B3', ['A3', '<=', '6'], ['D1', '>=', '0.25'], ['D1', '<=', '2']),
  };

  test('has a hidden column for each operation', async () => {
    const model = await load(POOL);
    const tape = new Tape(model.graph, [model.operations!.map(({ node }) => node)]);
    const values = tape.evaluate([2, 3, 4, 10]);
    expect(model.operations!.map(({ column }) => column)).toEqual([4, 5, 6]);
    expect(model.operations!.map(({ node }) => values[node]).sort()).toEqual([20, 30, 40]);
    expect(model.variables.map(({ saved }) => saved)).toEqual([1, 1, 1, 0.5]);
  });

  test("may be linear with an input, which gets Solver's bounds as limits", async () => {
    const model = await load(changed(POOL, {}, { theta_cells: 'D1' }));
    expect(model.inputs).toMatchObject([{ cell: 'Model!D1', start: 0.5, lower: 0.25, upper: 2 }]);
    expect([model.variables.length, model.constraints.length, optimum(model, [0.25])]).toEqual([3, 1, 24]);
  });

  test('may be a chain of 5,000 products', async () => {
    const rows = Array.from({ length: 5000 }, (_, at) => [0, at === 0 ? '=A1' : `=B${at}*$D$1+A${at + 1}`]);
    const names = solverNames('A1:A5000,D1', 'A1', ['B5000', '<=', '1']);
    const model = await load({ cells: grid('A1', rows), names });
    expect(model.operations).toHaveLength(1);
    expect(model.graph.size).toBeLessThan(4 * 5000);
  });

  test('may ask for different values, which are whole and run from 1', async () => {
    const model = await load(solverWorkshop(['B3:C3', 'dif']));
    const { columnLower, columnUpper, integer } = programAt(model);
    expect([...columnLower, ...columnUpper, ...integer!]).toEqual([1, 1, 2, 2, 1, 1]);
    expect(model.allDifferent).toMatchObject([{ cell: 'Model!B3:C3', columns: [0, 1] }]);
  });

  test('may ask for a target value, which is a constraint', async () => {
    const model = await load(changed(SOLVER, {}, { solver_typ: '3', solver_val: '300' }));
    expect(model.constraints[model.objective.target!.constraint]).toMatchObject({ cell: 'Model!D4', relation: '=' });
    expect(optimum(model)).toBeCloseTo(300, 9);
  });
});

describe('choosing the model', () => {
  const other = "Größe 'B'";
  const at = (cell: string) => `'Größe ''B'''!${cell}`;
  const names = Object.entries(solverNames(at('$A$1'), at('$A$2'), [at('$A$1'), '<=', '7'])).map(([name, formula]) => [
    `${other}!${name}`,
    formula,
  ]);
  const both = {
    ...changed(SOLVER, {}, Object.fromEntries(names)),
    others: { [other]: { A1: 0, A2: '=2*A1' }, Notes: { A1: 'x' } },
  };

  test('needs the sheet where there are several', async () => {
    expect((await expectFault(both, 'several-models')).message).toContain(`"Model" and "${other}"`);
    expect(optimum(await load(both, { sheet: other.toLowerCase() }))).toBe(14);
  });

  test('says where the models are', async () => {
    expect((await expectFault(both, 'no-model', undefined, { sheet: 'Notes' })).message).toContain('"Model"');
    expect((await expectFault(both, 'no-such-sheet', undefined, { sheet: 'Plan' })).message).toContain('"Notes"');
    await expectFault({ cells: { A1: 'Shopping', A2: 3 } }, 'no-model');
  });

  test("prefers a table to Solver's names", async () => {
    expect(written(await load(changed(solverWorkshop(['B3', '<=', '1']), {}, TABLE.names)))).toEqual(WORKSHOP);
  });

  test('reads no sheet that the model does not need', async () => {
    const source = open(both);
    const read = jest.spyOn(source, 'read');
    await loadModel(source, { sheet: 'Model', levers: true });
    expect(new Set(read.mock.calls.flatMap(([areas]) => areas.map(({ sheet }) => sheet)))).toEqual(new Set(['Model']));
  });
});

describe('a lower limit of minus infinity', () => {
  test.each(['-1E+30', '"-inf"'])('written as %s lets a decision be negative', async (limit) => {
    const book = solverWorkshop(['B3', '>=', limit]);
    expect(written(await load(book))).toEqual([...WORKSHOP, '-Infinity <= Chairs <= Infinity']);
    expect((await load(changed(book, {}, { theta_cells: 'B3' }))).inputs[0].lower).toBe(-Infinity);
  });

  test('is not what "none" means', async () => {
    expect(written(await load(solverWorkshop(['B3', '>=', '"none"'])))).toEqual(WORKSHOP);
  });
});

test('a right side may run through several sheets and end on that of the model', async () => {
  const book = { ...solverWorkshop(['D7', '<=', 'SUM(Last:Model!$F$7)']), others: { Last: { F7: 3 } } };
  expect(written(await load(book)).at(-1)).toMatch(/: 1 Tables <= 8$/);
});

test('the heading of an Excel table is not added to the sum of its column', async () => {
  const book = changed(solverWorkshop(['D7', '<=', 'H1']), { H1: '=SUM(J:J)', J1: '12', J2: 5, J3: 6 });
  const tables = [{ name: 'T', area: parseArea('Model!J1:J3')!, columns: ['12'], hasHeader: true, hasTotals: false }];
  expect(written(await load({ ...book, outline: { tables } })).at(-1)).toMatch(/: 1 Tables <= 11$/);
});
