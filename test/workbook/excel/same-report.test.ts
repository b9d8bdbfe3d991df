/** The pane and the command line write the same sheets from the same workbook. */
import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { loadModel } from '../../../src/model/index';
import { buildReport } from '../../../src/report/sheets/index';
import { run } from '../../../src/tasks/index';
import { ExcelWorkbook } from '../../../src/workbook/excel/excel-workbook';
import { openXlsx } from '../../../src/workbook/xlsx/index';
import { SimulatedExcel, startOffice, stopOffice } from '../../host/index';
import { casePath } from '../../shared-material';

afterAll(stopOffice);

async function runOn(workbook, task) {
  const model = await loadModel(workbook, { levers: task === 'levers' });
  return workbook.writeReport(buildReport(run(task, model, { steps: 5 })));
}

const partsOf = (bytes, pattern) =>
  Object.values(unzipSync(bytes, { filter: ({ name }) => pattern.test(name) })).map((part) => strFromU8(part));
const matches = (texts, pattern) => texts.flatMap((text) => [...text.matchAll(pattern)].map(([, found]) => found));

test.each([
  ['textile', ['optimize', 'levers']],
  ['textile-solver', ['optimize', 'solve']],
  ['cliff', ['sweep']],
  ['planning-small', ['optimize']],
])('%s after %j', async (name, tasks) => {
  const bytes = readFileSync(casePath(`${name}.xlsx`));
  const [file, excel] = [openXlsx(bytes), await SimulatedExcel.open(bytes)];
  await startOffice(excel);
  for (const task of tasks) expect(await runOn(new ExcelWorkbook(), task)).toEqual(await runOn(file, task));

  const saved = file.save();
  const reopened = await SimulatedExcel.open(saved);
  expect(excel.sheetNames).toEqual(reopened.sheetNames);
  for (const sheet of excel.sheetNames) {
    expect([sheet, excel.names(sheet), excel.rows(sheet)]).toEqual([
      sheet,
      reopened.names(sheet),
      reopened.rows(sheet),
    ]);
  }
  const plotted = excel.book.sheets.flatMap(({ charts }) =>
    charts.flatMap(({ series }) => series.flatMap(({ x, y }) => [x, y])),
  );
  const plottedInFile = matches(partsOf(saved, /charts\/chart\d+\.xml$/), /<c:f>([^<]*)/g);
  expect(plotted.sort()).toEqual(
    plottedInFile.map((address) => address.replaceAll('$', '').replaceAll('&apos;', "'")).sort(),
  );
  const mergedInFile = matches(partsOf(saved, /worksheets\/[^/]*\.xml$/), /<mergeCell ref="([^"]*)/g);
  const merged = excel.book.sheets.flatMap((sheet) =>
    sheet.merges.map((box) => sheet.address(box).replace(/^.*!/, '')),
  );
  expect(merged.sort()).toEqual(mergedInFile.sort());
  expect(excel.unknownCalls).toEqual([]);
});
