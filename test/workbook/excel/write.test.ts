import { SAMPLES, TEMPLATES } from '../../../src/samples/index';
import { ExcelWorkbook } from '../../../src/workbook/excel/excel-workbook';
import { UNFINISHED } from '../../../src/workbook/excel/write-sheet';
import { newXlsx } from '../../../src/workbook/xlsx/index';
import { SimulatedExcel, startOffice, stopOffice } from '../../host/index';

const workbook = new ExcelWorkbook();
let excel: SimulatedExcel;

const cells = (rows) => rows.map((row) => row.map((value) => ({ value })));
const sheetOf = (key, rows, more = {}) => ({ key, name: key, rows: cells(rows), columnWidths: [20], ...more });
const reportOf = (...sheets) => ({ sheets, outdated: [] });
const column = (index) => ({ column: index, top: 1, bottom: 2 });
const CHART = {
  title: 'Profit',
  xTitle: 'Step',
  yTitle: 'Dollars',
  yFormat: '#,##0',
  yLowest: 0.5,
  series: [1, 2].map((index) => ({ name: `Line ${index}`, x: column(0), y: column(index), color: '#0F6B4B' })),
  place: { top: 4, left: 0, bottom: 19, right: 5 },
};
const STEPS = [
  ['Step', 'A', 'B'],
  [0, 1, 2],
  [1, 3, 4],
];
const REPORT = reportOf(
  sheetOf('Summary', [['Title'], ['Profit', 5]]),
  sheetOf('Path', STEPS, { charts: [CHART], frozenRows: 1 }),
);

beforeEach(() => startOffice((excel = new SimulatedExcel('Model'))));
afterEach(() => expect(excel.unknownCalls).toEqual([]));
afterAll(stopOffice);

describe('a report', () => {
  test('keeps every label as text, and never leaves NaN in a cell', async () => {
    const labels = ['=1+1', '-5', '+A1', '@x', '<b>', '1e5', '3/4', 'TRUE', '#N/A', "'quoted", ' padded '];
    await workbook.writeReport(reportOf(sheetOf('Summary', [labels, [NaN, Infinity, null, 1.5, 'x'.repeat(40_000)]])));
    expect(excel.rows('Summary')[0]).toEqual(labels);
    expect(excel.values('Summary!A2:E2')).toEqual([[null, null, null, 1.5, 'x'.repeat(32_767)]]);
  });

  test('has its formats, merges, sizes and frozen rows', async () => {
    const style = { bold: true, italic: true, size: 14, color: '#FFFFFF', fill: '#0F6B4B', align: 'right', wrap: true };
    const line = { underline: '#CCCCCC', format: '0.00' };
    const rows = [
      [{ value: 'Title', style, span: 3 }],
      [{ value: 1, style: line }],
      [{ value: 2, style: line }, { value: 3 }],
    ];
    await workbook.writeReport(reportOf({ ...sheetOf('Plan', []), rows, rowHeights: { 0: 30 }, frozenRows: 1 }));
    expect(excel.format('Plan!C1')).toEqual({ ...style, align: 'Right', verticalAlign: 'Center' });
    for (const cell of ['A2', 'A3']) {
      expect(excel.format(`Plan!${cell}`)).toMatchObject({
        numberFormat: '0.00',
        bottomStyle: 'Continuous',
        bottomColor: '#CCCCCC',
      });
    }
    expect(excel.format('Plan!B3')).toEqual({});
    const sheet = excel.sheet('Plan');
    expect(sheet).toMatchObject({
      merges: [{ top: 0, left: 0, bottom: 0, right: 2 }],
      frozenRows: 1,
      gridlines: false,
    });
    // Twenty digits of Calibri 11 take 145 pixels with their margins.
    expect([sheet.columnWidths.get(0), sheet.rowHeights.get(0)]).toEqual([expect.closeTo(145 * 0.75, 1), 30]);
  });

  test('has native charts with exactly the series asked for', async () => {
    await workbook.writeReport(REPORT);
    expect(excel.sheet('Path').charts).toMatchObject([
      {
        type: 'XYScatterLines',
        place: CHART.place,
        look: {
          'Title.Text': 'Profit',
          'Axes.CategoryAxis.Title.Text': 'Step',
          'Axes.ValueAxis.NumberFormat': '#,##0',
          'Axes.ValueAxis.Minimum': 0.5,
        },
        series: [
          { name: 'Line 1', x: 'Path!A2:A3', y: 'Path!B2:B3' },
          { name: 'Line 2', x: 'Path!A2:A3', y: 'Path!C2:C3' },
        ],
      },
    ]);
  });

  test('keeps a chart whose markers Excel will not set', async () => {
    excel.failOnce(({ member }) => member === 'MarkerStyle', 'InvalidArgument');
    await workbook.writeReport(REPORT);
    expect([excel.value('Path!A1'), excel.sheet('Path').charts[0].series.length]).toEqual(['Step', 2]);
  });

  test('refills its own sheets in place, whatever they are called now, and touches no other', async () => {
    excel.addSheet('summary');
    excel.type('summary!A1', 'Mine');
    expect(await workbook.writeReport(REPORT)).toEqual(['Summary 2', 'Path']);
    excel.rename('Path', 'Way');
    Object.assign(excel.sheet('Way'), { filtered: true }).hiddenRows.add(1);
    excel.type('Model!A1', "='Summary 2'!B2*2");
    excel.sheet('Way').charts.push({ id: 'own', type: 'Line', name: 'Chart 9', series: [], look: {} });

    const outdated = [sheetOf('Path', [['Out of date']]), sheetOf('Sweep', [['Out of date']])];
    expect(await workbook.writeReport({ sheets: [sheetOf('Summary', [['New'], ['Cost', 7]])], outdated })).toEqual([
      'Summary 2',
    ]);
    expect(excel.sheetNames).toEqual(['Model', 'summary', 'Summary 2', 'Way']);
    expect([excel.value('summary!A1'), excel.value('Model!A1'), excel.rows('Way')]).toEqual([
      'Mine',
      14,
      [['Out of date']],
    ]);
    expect(excel.sheet('Way')).toMatchObject({
      charts: [{ name: 'Chart 9' }],
      frozenRows: 0,
      filtered: false,
      hiddenRows: new Set(),
    });
    expect(excel.book.findName('theta_report', excel.sheet('Way'))).toMatchObject({
      formula: '"Path"',
      visible: false,
    });
  });

  test('leaves alone a copy that the user made of a result sheet', async () => {
    excel.addSheet('Results (2)');
    excel.defineName('theta_report', '="Summary"', 'Results (2)');
    excel.addSheet('Results');
    excel.defineName('theta_report', '="Summary"', 'Results');
    expect(await workbook.writeReport(reportOf(REPORT.sheets[0]))).toEqual(['Results']);
  });

  test.each([
    [['Summary (2)'], 'Summary'],
    [['Baseline', 'Latest'], 'Summary'],
    [['Baseline', 'Summary 2'], 'Summary 2'],
    [['Summary 2025', 'Summary 2'], 'Summary 2'],
  ])('with the mark on %j goes to %s', async (marked, expected) => {
    for (const name of marked) {
      excel.addSheet(name);
      excel.defineName('theta_report', '="Summary"', name);
      excel.type(`'${name}'!A1`, 'Earlier');
    }
    expect(await workbook.writeReport(reportOf(REPORT.sheets[0]))).toEqual([expected]);
    expect(excel.rows(marked[0])).toEqual([['Earlier']]);
  });

  test('of 31,200 rows takes few calls, however its styles alternate', async () => {
    const styles = [{ format: '0.00' }, { format: '0', bold: true, fill: '#EEEEEE' }];
    const rows = Array.from({ length: 31_200 }, (_, row) => [
      { value: `Product ${row}`, style: { underline: '#CCCCCC' } },
      { value: row, style: styles[row % 2] },
    ]);
    await workbook.writeReport(reportOf({ ...sheetOf('Plan', []), rows }));
    expect(excel.values('Plan!A31200:B31200')).toEqual([['Product 31199', 31_199]]);
    expect([excel.format('Plan!B31199').bold, excel.format('Plan!B31200')]).toEqual([
      undefined,
      { numberFormat: '0', bold: true, fill: '#EEEEEE', verticalAlign: 'Center' },
    ]);
    expect(excel.traffic.writes).toBeLessThan(150);
  });

  test('is sent in smaller pieces where a request is too large', async () => {
    excel.payloadLimit = 60_000;
    const rows = Array.from({ length: 300 }, (_, row) => [`Row ${row}`.padEnd(1000, '.')]);
    await workbook.writeReport(reportOf(sheetOf('Plan', rows)));
    expect(excel.rows('Plan')).toEqual(rows);
  });

  test('changes nothing if a result sheet or the workbook is protected', async () => {
    await workbook.writeReport(REPORT);
    const writes = excel.traffic.writes;
    excel.protect('Path');
    await expect(workbook.writeReport(REPORT)).rejects.toMatchObject({
      code: 'protected-sheet',
      message: expect.stringContaining('Path'),
    });
    excel.protect();
    await expect(workbook.writeReport(reportOf(sheetOf('Levers', [[1]])))).rejects.toMatchObject({
      code: 'protected-workbook',
    });
    expect(excel.traffic.writes).toBe(writes);
    expect(await workbook.writeReport(reportOf(REPORT.sheets[0]))).toEqual(['Summary']);
  });
});

describe('a failure in mid-write', () => {
  const expectComplete = () => {
    expect(excel.sheetNames).toEqual(['Model', 'Summary', 'Path']);
    expect([excel.value('Summary!A1'), excel.rows('Path'), excel.sheet('Path').charts.length]).toEqual([
      'Title',
      STEPS,
      1,
    ]);
  };

  test('at any write leaves no orphan and no sheet that passes for complete, and a retry mends it', async () => {
    await workbook.writeReport(REPORT);
    for (let write = excel.traffic.writes; write > 0; write--) {
      for (const name of ['Summary', 'Path']) excel.deleteSheet(name);
      excel.failOnce(write);
      await expect(workbook.writeReport(REPORT)).rejects.toMatchObject({ name: 'Fault', code: 'excel-failed' });
      for (const name of excel.sheetNames.slice(1)) expect(excel.names(name)).toEqual({ theta_report: `="${name}"` });
      if (excel.sheetNames.includes('Path')) expect([null, UNFINISHED]).toContain(excel.value('Path!A1'));
      await workbook.writeReport(REPORT);
      expectComplete();
    }
  });

  test('of a refill does not leave old figures beside new ones', async () => {
    await workbook.writeReport(REPORT);
    excel.failOnce(({ member, values }) => member === 'Formulas' && JSON.stringify(values).includes('Step'));
    await expect(
      workbook.writeReport(reportOf(sheetOf('Summary', [['New']]), sheetOf('Path', [[], ['Step']]))),
    ).rejects.toThrow();
    expect([excel.rows('Summary'), excel.rows('Path')]).toEqual([[[UNFINISHED]], [[UNFINISHED]]]);
  });

  test('after which Excel refuses to tidy up is tidied up by the retry', async () => {
    excel.onAction = ({ object, member }) => object === 'Worksheets' && member === 'Add' && excel.beginEdit();
    excel.failOnce(({ object, member }) => object === 'Names' && member === 'Add');
    await expect(workbook.writeReport(REPORT)).rejects.toMatchObject({ code: 'excel-failed' });
    expect(excel.sheetNames).toEqual(['Model', 'Summary']);
    excel.onAction = undefined;
    excel.endEdit();
    await workbook.writeReport(REPORT);
    expectComplete();
  });

  test('of a sample takes its sheet away again', async () => {
    excel.failOnce(({ member }) => member === 'NumberFormat');
    await expect(workbook.addModelSheet(SAMPLES[0].sheet)).rejects.toMatchObject({ code: 'excel-failed' });
    expect(excel.sheetNames).toEqual(['Model']);
  });
});

describe('a sample', () => {
  const withModels = [...SAMPLES, ...TEMPLATES].filter(({ key }) => key !== 'functions');

  test.each(withModels)('$key is the same as in a file', async ({ sheet }) => {
    excel.rename('Model', 'Other');
    const name = await workbook.addModelSheet(sheet);
    const fromFile = await SimulatedExcel.open(newXlsx([sheet]).save());
    expect(excel.rows(name)).toEqual(fromFile.rows(name));
    expect(
      excel
        .rows(name)
        .flat()
        .filter((value) => value?.error),
    ).toEqual([]);
    expect(excel.names(name)).toEqual(fromFile.names(name));
  });

  test('can be added twice, and where areas are joined by semicolons', async () => {
    excel.useDecimalComma();
    const sheet = {
      ...sheetOf("Bob's", [[1, 2]]),
      names: { solver_adj: { areas: ['$A$1', '$B$1'] }, lp_sense: 'a "b"' },
    };
    expect([await workbook.addModelSheet(sheet), await workbook.addModelSheet(sheet)]).toEqual(["Bob's", "Bob's 2"]);
    expect(excel.names("Bob's 2")).toEqual({ solver_adj: "='Bob''s 2'!$A$1,'Bob''s 2'!$B$1", lp_sense: '="a ""b"""' });
  });
});

describe('cells of the model', () => {
  test('are written in blocks, and those between them are left alone', async () => {
    excel.type('A1:C2000', '=1');
    const changes = Array.from({ length: 2000 }, (_, row) =>
      ['C', 'A'].map((letter) => ({ cell: `Model!${letter}${row + 1}`, value: row })),
    );
    await workbook.writeCells(changes.flat().reverse());
    expect([excel.values('A2000:C2000'), excel.formula('A7'), excel.formula('B7')]).toEqual([
      [[1999, 1, 1999]],
      undefined,
      '=1',
    ]);
    expect(excel.traffic.writes).toBeLessThan(10);
  });

  test('are written on a protected sheet only if all are unlocked', async () => {
    excel.unlock('A1');
    excel.protect('Model');
    const changes = ['Model!A1', 'Model!C3'].map((cell) => ({ cell, value: 5 }));
    await expect(workbook.writeCells(changes)).rejects.toMatchObject({ code: 'protected-sheet', cells: ['Model!C3'] });
    expect(excel.value('A1')).toBeNull();
    await workbook.writeCells(changes.slice(0, 1));
    expect(excel.value('A1')).toBe(5);
  });

  test('never receive NaN', async () => {
    await expect(workbook.writeCells([{ cell: 'Model!A1', value: NaN }])).rejects.toThrow('Cannot write NaN');
  });
});
