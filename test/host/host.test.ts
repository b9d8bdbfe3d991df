/** The simulation is worth something only where it is as strict as Excel, so its refusals are tested too. */
import { SimulatedExcel, startOffice, stopOffice } from './index';

let excel: SimulatedExcel;
const inSheet = (work) => Excel.run(async (context) => work(context.workbook.worksheets.getItem('Model'), context));
const codeOf = (work) =>
  inSheet(work).then(
    () => 'accepted',
    (error) => error.code,
  );
const loaded = (address, property) =>
  inSheet(async (sheet, context) => {
    const range = sheet.getRange(address).load(property);
    await context.sync();
    return range[property];
  });
const write = (address, values) => codeOf((sheet) => void (sheet.getRange(address).values = values));
const delivered = () => new Promise((resume) => setTimeout(resume, 20));

beforeEach(() => startOffice((excel = new SimulatedExcel('Model', 'Data')), { theme: 'dark' }));
afterAll(stopOffice);

describe('refusals', () => {
  test.each([
    ['A1:B1', [[1]]],
    ['A1:B2', [[1, 2], [3]]],
    ['A1:B2', [1, 2]],
    ['A1:A2000', Array(1999).fill([1])],
    ['A1', [['=1+']]],
    ['A1', [['x'.repeat(32_768)]]],
  ])('wrong values for %s (%#)', async (address, values) =>
    expect(await write(address, values)).toBe('InvalidArgument'),
  );

  test.each(['', 'a/b', 'x'.repeat(32), "'quoted'", 'History', 'a[1]'])('the sheet name "%s"', async (name) => {
    expect(await codeOf((_, { workbook }) => workbook.worksheets.add(name))).toBe('InvalidArgument');
  });

  test('a sheet or a name that exists, and a name that is an address', async () => {
    expect(await codeOf((_, { workbook }) => workbook.worksheets.add('DATA'))).toBe('ItemAlreadyExists');
    expect(await codeOf(({ names }) => [names.add('rate', '=1'), names.add('RATE', '=2')])).toBe('ItemAlreadyExists');
    expect(await codeOf(({ names }) => names.add('AB12', '=1'))).toBe('InvalidArgument');
  });

  test('members newer than ExcelApi 1.14, and members that are not simulated', async () => {
    expect(await codeOf((sheet) => sheet.getRange('A1').getDependents())).toBe('ApiNotFound');
    expect(excel.unknownCalls).toEqual([]);
    expect(await codeOf((sheet) => sheet.getRange('A1').load('valuesAsJson'))).toBe('ApiNotFound');
    expect(await codeOf((sheet) => sheet.getRange('A1').flashFill())).toBe('ApiNotFound');
    expect(excel.unknownCalls).toEqual([expect.stringContaining('ValuesAsJson'), expect.stringContaining('FlashFill')]);
  });

  test('payloads over 5 MB, and whole columns', async () => {
    const rows = Array(200).fill(['x'.repeat(30_000)]);
    expect(await write('A1:A200', rows)).toBe('RequestPayloadSizeLimitExceeded');
    excel.type('A1', rows);
    expect(await codeOf((sheet) => sheet.getRange('A1:A200').load('values'))).toBe('ResponsePayloadSizeLimitExceeded');
    expect(await loaded('B:B', 'values')).toBeNull();
  });

  test('protection', async () => {
    excel.unlock('B1');
    excel.protect('Model');
    excel.protect();
    expect([await write('A1', [[1]]), await write('B1', [[1]])]).toEqual(['AccessDenied', 'accepted']);
    expect(await codeOf((sheet) => void (sheet.getRange('B1').format.font.bold = true))).toBe('AccessDenied');
    expect(await codeOf((_, { workbook }) => workbook.worksheets.add())).toBe('AccessDenied');
  });

  test('a cell being edited fails a sync, unless that is told to wait', async () => {
    excel.beginEdit();
    expect(await write('A1', [[1]])).toBe('InvalidOperationInCellEditMode');
    const waiting = Excel.run(
      { delayForCellEdit: true },
      async ({ workbook }) => void workbook.worksheets.add('Later'),
    );
    await delivered();
    expect(excel.sheetNames).not.toContain('Later');
    excel.endEdit();
    await waiting;
    expect(excel.sheetNames).toContain('Later');
  });

  test('a sync that fails is not rolled back', async () => {
    excel.failOnce(2);
    const three = (sheet) => ['A1', 'A2', 'A3'].forEach((cell) => (sheet.getRange(cell).values = [[1]]));
    expect(await codeOf(three)).toBe('GeneralException');
    expect(excel.values('A1:A3')).toEqual([[1], [null], [null]]);
  });

  test('part of a legacy array', async () => {
    excel.typeArray('A1:A2', '={1;2}');
    expect(await write('A2', [[5]])).toBe('InvalidOperation');
    expect(await loaded('A1:A2', 'formulas')).toEqual([['={1;2}'], ['={1;2}']]);
  });
});

describe('entries', () => {
  test.each([
    ['1e5', 100_000],
    ['5%', 0.05],
    ['$1,200', 1200],
    ['-5', -5],
    ['+2*3', 6],
    ['true', true],
    ['1/2/2020', 43_832],
    ['#N/A', { error: '#N/A' }],
    ["'=1+1", '=1+1'],
    ['<b>', '<b>'],
  ])('%s', async (entry, value) => {
    await write('A1', [[entry]]);
    expect(excel.value('A1')).toEqual(value);
  });

  test('null and NaN leave a cell, and an empty string clears it', async () => {
    excel.type('A1:C1', 7);
    await write('A1:C1', [[null, NaN, '']]);
    expect(excel.values('A1:C1')).toEqual([[7, 7, null]]);
  });

  test('a range can be used again after a sync, and large writes arrive whole', async () => {
    await inSheet(async (sheet, context) => {
      const range = sheet.getRange('A1:B1000');
      await context.sync();
      range.values = Array.from({ length: 1000 }, (_, row) => [row, -row]);
    });
    expect(excel.values('A1000:B1000')).toEqual([[999, -999]]);
  });
});

describe('following cells', () => {
  beforeEach(() => {
    excel.type('Data!A1', [[1], [2], [3]]);
    excel.defineName('rates', '=Data!$A$2:$A$3', 'Model');
    excel.type('Model!A1', '=SUM(rates)+Data!A1');
  });

  test('through renaming and inserted rows', () => {
    excel.rename('Data', "Bob's data");
    excel.insertRows("'Bob''s data'!3:4");
    expect(excel.names('Model')).toEqual({ rates: "='Bob''s data'!$A$2:$A$5" });
    expect([excel.formula('A1'), excel.value('A1')]).toEqual(["=SUM(rates)+'Bob''s data'!A1", 6]);
  });

  test('to #REF! when they are deleted', () => {
    excel.deleteRows('Data!1:2');
    expect([excel.names('Model').rates, excel.formula('A1')]).toEqual(['=Data!$A$1', '=SUM(rates)+Data!#REF!']);
    excel.deleteSheet('Data');
    expect([excel.names('Model').rates, excel.value('A1')]).toEqual(['=#REF!$A$1', { error: '#REF!' }]);
  });

  test('in manual calculation only on request', async () => {
    excel.manual = true;
    excel.type('Data!A1', 11);
    expect(await loaded('A1', 'values')).toEqual([[6]]);
    await inSheet((_, { application }) => application.calculate('Recalculate'));
    expect(excel.value('A1')).toBe(16);
  });
});

test('a spill grows, is read by earlier cells, and gives way to what is typed into it', () => {
  excel.type('A1', [['=B3*10', '=SEQUENCE(C1)', 2]]);
  excel.type('C1', 3);
  expect(excel.value('A1')).toBe(30);
  excel.type('B2', 'in the way');
  expect(excel.values('B1:B3')).toEqual([[{ error: '#SPILL!' }], ['in the way'], [null]]);
});

test('events, the selection, settings and the theme reach the add-in', async () => {
  const seen = [];
  await inSheet(async (_, { workbook }) => {
    for (const event of ['onActivated', 'onChanged', 'onSelectionChanged', 'onCalculated', 'onDeleted']) {
      workbook.worksheets[event].add(async ({ type, address }) => seen.push([type, address]));
    }
    workbook.settings.add('key', { kept: 1 });
  });
  await Office.addin.onVisibilityModeChanged(({ visibilityMode }) => seen.push([visibilityMode]));
  excel.select('Data!B2', 'Data!D:D');
  excel.type('A1', '=1');
  excel.deleteSheet('Model');
  excel.showPane(false);
  await delivered();
  expect(seen.slice(0, 5)).toEqual([
    ['WorksheetActivated', undefined],
    ['WorksheetSelectionChanged', 'B2,D:D'],
    ['WorksheetChanged', 'A1'],
    ['WorksheetCalculated', undefined],
    ['WorksheetDeleted', undefined],
  ]);
  expect(seen).toContainEqual(['Hidden']);
  await Excel.run(async (context) => {
    const areas = context.workbook.getSelectedRanges().areas.load('items/address');
    const setting = context.workbook.settings.getItem('key').load('value');
    await context.sync();
    expect([areas.items.map(({ address }) => address), setting.value]).toEqual([['Data!B2', 'Data!D:D'], { kept: 1 }]);
  });
  expect(Office.context.officeTheme.bodyBackgroundColor).toBe('#262626');
});
