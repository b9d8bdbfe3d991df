import { readdirSync, readFileSync } from 'node:fs';
import { parseArea, SHEET_ROWS } from '../../../src/formula/address';
import { ExcelWorkbook } from '../../../src/workbook/excel/excel-workbook';
import { openXlsx } from '../../../src/workbook/xlsx/index';
import { SimulatedExcel, startOffice, stopOffice } from '../../host/index';
import { casePath, describeShared, sharedPath } from '../../shared-material';

const workbook = new ExcelWorkbook();
const area = (address) => parseArea(address, 'Sheet1');
const read = async (address) => (await workbook.read([area(address)]))[0].cells;
const byName = (a, b) => `${a.sheet} ${a.name}`.localeCompare(`${b.sheet} ${b.name}`);

afterAll(stopOffice);

async function started(...sheets) {
  const excel = new SimulatedExcel(...sheets);
  await startOffice(excel);
  return excel;
}

async function expectSameSnapshot(path) {
  const file = openXlsx(readFileSync(path));
  await startOffice(await SimulatedExcel.open(path));
  const [ours, theirs] = [await workbook.outline(), await file.outline()];
  // Office.js drops a file's prefixes, and spells out the intersections that a file leaves implicit.
  const plain = (formula) => formula?.replace(/_xl\w\w\.|@/g, '');
  const names = (outline) =>
    outline.names.map(({ name, sheet, formula }) => ({ name, sheet, formula: plain(formula) }));
  expect(names(ours).sort(byName)).toEqual(names(theirs).sort(byName));
  expect(ours.sheets.map(({ name }) => name)).toEqual(theirs.sheets.map(({ name }) => name));
  expect(ours.tables).toEqual(theirs.tables);
  expect(ours.manualCalculation).toBe(theirs.manualCalculation);

  const areas = theirs.sheets.flatMap(({ used }) => used ?? []);
  const [found, expected] = [await workbook.read(areas), await file.read(areas)].map((blocks) =>
    blocks.flatMap(({ cells }) => cells).filter(({ value, formula, array }) => value !== '' || formula || array),
  );
  expect(found.length).toBe(expected.length);
  const differing = expected.filter(
    (cell, index) =>
      JSON.stringify([cell.row, cell.column, cell.value ?? found[index].value, plain(cell.formula), cell.array]) !==
      JSON.stringify([
        found[index].row,
        found[index].column,
        found[index].value,
        plain(found[index].formula),
        found[index].array,
      ]),
  );
  expect(differing).toEqual([]);
}

describe('the same snapshot as from the file', () => {
  test.each(['textile', 'textile-solver', 'coffee', 'heat-exchanger', 'planning-medium'])('%s', (name) =>
    expectSameSnapshot(casePath(`${name}.xlsx`)),
  );
});

describeShared('solver-workbooks', 'the same snapshot of Solver workbooks as from their files', () => {
  test('all of them', async () => {
    for (const file of readdirSync(sharedPath('solver-workbooks')).filter((name) => name.endsWith('.xlsx'))) {
      await expectSameSnapshot(sharedPath('solver-workbooks', file));
    }
  });
});

describe('cells', () => {
  test('text is told from formulas, errors and numbers', async () => {
    const excel = await started();
    excel.type('A1', [["'=1+1", '=1+1', "'#N/A", '=NA()', "'12", '12', true, '', '=""', '#1 mill']]);
    expect((await read('A1:K1')).map(({ column, value, formula }) => [column, value, formula])).toEqual([
      [0, '=1+1', undefined],
      [1, 2, '1+1'],
      [2, '#N/A', undefined],
      [3, { error: '#N/A' }, 'NA()'],
      [4, '12', undefined],
      [5, 12, undefined],
      [6, true, undefined],
      [8, '', '""'],
      [9, '#1 mill', undefined],
    ]);
  });

  test('whole columns, empty sheets and many small areas', async () => {
    const excel = await started('Sheet1', 'Empty');
    excel.type('B2', [[1], [2]]);
    const column = { sheet: 'Sheet1', top: 0, left: 1, bottom: SHEET_ROWS - 1, right: 1 };
    const small = Array.from({ length: 1200 }, (_, row) => area(`B${row + 1}`));
    const blocks = await workbook.read([column, { ...column, sheet: 'Empty' }, ...small]);
    expect(blocks.map((block) => block.area).slice(0, 3)).toEqual([column, { ...column, sheet: 'Empty' }, small[0]]);
    expect(blocks.slice(0, 6).map(({ cells }) => cells.map(({ value }) => value))).toEqual([
      [1, 2],
      [],
      [],
      [1],
      [2],
      [],
    ]);
    expect(excel.traffic.batches).toBeLessThan(15);
  });

  test('a response that is too large is asked for again in smaller pieces', async () => {
    const excel = await started();
    const rows = Array.from({ length: 6 }, (_, row) =>
      Array.from({ length: 40 }, (_, column) => `r${row}c${column}`.padEnd(2000, '.')),
    );
    excel.type('A1', rows);
    excel.payloadLimit = 50_000;
    expect((await read('A1:AN6')).map(({ value }) => value)).toEqual(rows.flat());
    excel.payloadLimit = 3000;
    await expect(read('A1:B1')).rejects.toMatchObject({ code: 'excel-too-large' });
  });

  test('a deleted sheet and a cell being edited are faults', async () => {
    const excel = await started();
    await expect(read('Gone!A1')).rejects.toMatchObject({ name: 'Fault', code: 'missing-sheet' });
    excel.beginEdit();
    await expect(workbook.outline()).rejects.toMatchObject({
      code: 'cell-edit',
      message: expect.stringMatching(/Enter or Esc/),
    });
  });
});

describe('arrays', () => {
  const extents = (cells) => cells.map(({ array }) => array);

  test('a spill is found from any part of it, and only its first cell has the formula', async () => {
    const excel = await started();
    excel.type('B2', '=SEQUENCE(30,3)');
    excel.type('E2', '=SEQUENCE(2,1)');
    excel.type('A3', 7);
    expect(await read('C20')).toEqual([{ row: 19, column: 2, value: 56, array: area('B2:D31') }]);
    const cells = await read('A1:F3');
    expect(cells.map(({ formula }) => formula).filter(Boolean)).toEqual(['SEQUENCE(30,3)', 'SEQUENCE(2,1)']);
    const row = [...Array(3).fill(area('B2:D31')), area('E2:E3')];
    expect(extents(cells)).toEqual([...row, undefined, ...row]);
  });

  test('a spill in each of many rows takes few requests', async () => {
    const excel = await started();
    excel.type('A1:A600', '=SEQUENCE(1,3)');
    const cells = await read('A1:C600');
    expect(extents(cells)).toEqual(cells.map(({ row }) => area(`A${row + 1}:C${row + 1}`)));
    expect(cells).toHaveLength(1800);
    expect(excel.traffic.batches).toBeLessThan(40);
  });

  test('a legacy array is found from any part of it', async () => {
    const excel = await started();
    excel.type('A1', [[1, 2]]);
    excel.type('A2:A201', 3);
    excel.typeArray('D2:E201', '=A2:A201*A1:B1');
    excel.typeArray('F2', '=SUM(A1:B1*2)');
    excel.type('G2:G3', '=$A$1');
    expect(await read('E100')).toEqual([{ row: 99, column: 4, value: 6, array: area('D2:E201') }]);
    expect((await read('D2:G2')).map(({ formula, array }) => [formula, array])).toEqual([
      ['A2:A201*A1:B1', area('D2:E201')],
      [undefined, area('D2:E201')],
      ['SUM(A1:B1*2)', area('F2')],
      ['$A$1', undefined],
    ]);
  });
});

describe('outline', () => {
  test('names keep their scope, and constants their value where formulas are localized', async () => {
    const excel = await started('Sheet1', 'My data');
    excel.defineName('half', '=0.5');
    excel.defineName('theta_global', '=TRUE', 'Sheet1');
    excel.defineName('solver_adj', "='My data'!$A$1,'My data'!$C$1", 'Sheet1');
    excel.defineName('alias', '=half');
    excel.useDecimalComma();
    const outline = await workbook.outline();
    expect(outline.names).toEqual([
      { name: 'half', formula: '0,5', value: 0.5 },
      { name: 'alias', formula: 'half' },
      { name: 'theta_global', sheet: 'Sheet1', formula: 'WAHR', value: true },
      { name: 'solver_adj', sheet: 'Sheet1', formula: "'My data'!$A$1;'My data'!$C$1" },
    ]);
    expect(outline).toMatchObject({ separators: { decimal: ',', thousands: '.' }, implicitIntersection: false });
  });

  test.each([true, false])('the separators in force, be they the system’s (%s) or Excel’s own', async (system) => {
    const excel = await started();
    excel.useDecimalComma();
    excel.book.systemSeparators = system;
    expect((await workbook.outline()).separators).toEqual({ decimal: ',', thousands: '.' });
  });

  test('used areas, tables and the calculation mode', async () => {
    const excel = await started('Sheet1', 'Empty');
    excel.type('B2', [
      ['Item', 'Cost'],
      ['Yarn', 4],
    ]);
    const table = { name: 'Costs', columns: ['Item', 'Cost'], hasHeader: true, hasTotals: false };
    excel.sheet('Sheet1').tables.push({ id: '1', box: area('B2:C3'), ...table });
    excel.manual = true;
    excel.book.iterative = true;
    expect(await workbook.outline()).toMatchObject({
      sheets: [{ name: 'Sheet1', used: area('B2:C3') }, { name: 'Empty' }],
      tables: [{ ...table, area: area('B2:C3') }],
      manualCalculation: true,
      iterativeCalculation: true,
    });
  });

  test('hidden rows, and whether a filter may hide them', async () => {
    const excel = await started();
    excel.type('A1:A9', 1);
    expect(await workbook.hiddenRows(area('A1:B9'))).toEqual({ rows: [], filtered: false });
    for (const row of [0, 3, 4, 8]) excel.sheet('Sheet1').hiddenRows.add(row);
    excel.sheet('Sheet1').filtered = true;
    expect(await workbook.hiddenRows(area('A2:B8'))).toEqual({ rows: [3, 4], filtered: true });
  });
});
