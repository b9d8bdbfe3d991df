import { readFileSync } from 'node:fs';
import { loadModel } from '../../../src/model/index';
import { buildReport } from '../../../src/report/sheets/index';
import { run } from '../../../src/tasks/index';
import { ExcelWorkbook } from '../../../src/workbook/excel/excel-workbook';
import { openXlsx } from '../../../src/workbook/xlsx/index';
import { SimulatedExcel, startOffice, stopOffice } from '../../host/index';
import { casePath } from '../../shared-material';

const workbook = new ExcelWorkbook();
let excel: SimulatedExcel;
let report;
let complete;

const contents = () =>
  excel.book.sheets.map(({ name, charts }) => [name, excel.names(name), excel.rows(name), charts.length]);

async function start(apiVersion: string) {
  await startOffice((excel = Object.assign(new SimulatedExcel('Model'), { apiVersion })));
}

beforeAll(async () => {
  report = buildReport(run('optimize', await loadModel(openXlsx(readFileSync(casePath('textile.xlsx'))))));
  await start('1.14');
  await workbook.writeReport(report);
  complete = contents();
});
afterEach(() => expect(excel.unknownCalls).toEqual([]));
afterAll(stopOffice);

describe('the report of the textile mill', () => {
  test('takes at most 10 writing batches, new or refilled', async () => {
    await start('1.14');
    for (let round = 0; round < 2; round++) {
      excel.traffic.writingBatches = 0;
      await workbook.writeReport(report);
      expect(excel.traffic.writingBatches).toBeLessThanOrEqual(10);
    }
  });

  test('is one step for Ctrl+Z with ExcelApi 1.20', async () => {
    await start('1.20');
    await workbook.writeReport(report);
    expect([excel.traffic.undoSteps, contents()]).toEqual([1, complete]);
  });

  test.each([
    ['Load', 'GeneralException'],
    ['Visible', 'GeneralException'],
    ['Formulas', 'UndoNotSupported'],
    ['Name', 'UndoNotSupported'],
  ])('is written whole where merging fails at %s with %s', async (at, code) => {
    await start('1.21');
    let failed = false;
    excel.failOnce(({ merged, member }) => (failed ||= merged && member === at), code);
    await workbook.writeReport(report);
    expect([failed, contents()]).toEqual([true, complete]);
  });

  test('waits for an edit that begins after each of its writes', async () => {
    await start('1.14');
    let last = -1;
    excel.onAction = ({ writes }) => {
      if (!writes || excel.traffic.batches === last) return;
      last = excel.traffic.batches;
      excel.beginEdit();
      setTimeout(() => excel.endEdit(), 20);
    };
    await workbook.writeReport(report);
    expect(contents()).toEqual(complete);
  });
});

test('a sheet that is to print on one page is set to, and written even where Excel has no page settings', async () => {
  await start('1.14');
  const proposal = { sheets: [{ ...report.sheets[0], onePage: true }], outdated: [] };
  excel.failOnce(({ member }) => member === 'Orientation');
  const [name] = await workbook.writeReport(proposal);
  expect([excel.rows(name), excel.sheet(name).page]).toEqual([complete[1][2], {}]);
  await workbook.writeReport(proposal);
  expect(excel.sheet(name).page).toEqual({
    Orientation: 'Portrait',
    Zoom: { horizontalFitToPages: 1, verticalFitToPages: 1 },
  });
});
