/** Figures read as their own cells show them. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadModel } from '../../src/model/index';
import { formatNumber, formatPair, formatRate, headline, verdicts } from '../../src/report/index';
import { ownFormat } from '../../src/report/numbers';
import { run } from '../../src/tasks/index';
import { ExcelWorkbook } from '../../src/workbook/excel/excel-workbook';
import { openXlsx } from '../../src/workbook/xlsx/index';
import { summarize } from '../../src/worker/summary';
import { SimulatedExcel, startOffice, stopOffice } from '../host/index';
import { changed, load, solverWorkshop } from '../model/workbooks';
import { buildXlsx, MAIN, relationshipsXml } from '../workbook/build-xlsx';
import { input, optimized } from './results';

const sample = (name: string) => readFileSync(join(__dirname, '../../assets', `${name}.xlsx`));

test.each([
  [506.667, '#,##0', '507'],
  [0.0466667, '0.0%', '4.7%'],
  [0.0466667, '0.00', '0.05'],
  [-1234.5, '"$"#,##0.00;[Red]\\("$"#,##0.00\\)', '-$1,234.50'],
  [1234.5, '_-[$€-407]\\ * #,##0.00_-;\\-[$€-407]\\ * #,##0.00_-', '€1,234.50'],
  [1234.56, '#,##0.0\\ [$€-1]', '1,234.6 €'],
  [12, '0 "kg; net"', '12 kg; net'],
  [1.5, '0.###', '1.5'],
  [17 / 48, 'h:mm', '8:30'],
  [-3e-10, '0.00', '0.00'],
  // A format is not followed so far that the figure would mislead.
  [2.5, '0', '2.5'],
  [0.004, '0.00', '0.004'],
  [0.4, '$#,##0', '$0.40'],
  [2e-8, '0.00', '2e-8'],
  // These are no plain numbers.
  [45658.25, 'dd/mm/yyyy', '45,658.25'],
  [1_234_567, '#,##0,', '1,234,567'],
  [0.333333333, '# ?/?', '0.333333'],
  [1234.5678, '0.00E+00', '1,234.57'],
  [5, '[>9]0.00;0', '5'],
])('%d in the format %s reads %s', (value, format, text) => {
  expect(formatNumber(value, format)).toBe(text);
});

test('two figures are told apart, and a rate keeps the digits to calculate with', () => {
  expect(formatPair(100.2, 100.4, '$0')).toEqual(['$100.2', '$100.4']);
  expect([formatRate(5.4, '$#,##0'), formatRate(506.66667, '$#,##0'), formatRate(0.04666667)]).toEqual([
    '$5.40',
    '$507',
    '0.04667',
  ]);
});

test('a sheet shows the same', () => {
  expect([ownFormat(5, '[$€-407] 0.0'), ownFormat(0.05, '0%', { signed: true }), ownFormat(5, 'General')]).toEqual([
    '"€"#,##0.0',
    '+#,##0%;-#,##0%;#,##0%',
    undefined,
  ]);
});

test('a file gives a blank cell the format of its row or column', async () => {
  const styles = `<styleSheet xmlns="${MAIN}"><numFmts><numFmt numFmtId="170" formatCode="0.0 &quot;t&quot;"/></numFmts>
    <cellXfs><xf numFmtId="0"/><xf numFmtId="170"/><xf numFmtId="10"/><xf numFmtId="44"/></cellXfs></styleSheet>`;
  const Model = `<cols><col min="2" max="3" style="1"/></cols><sheetData>
    <row r="1"><c r="A1" s="3"/><c r="C1"><v>1</v></c></row><row r="2" s="2" customFormat="1"/></sheetData>`;
  const relationships = relationshipsXml(['worksheet', 'worksheets/sheet1.xml'], ['styles', 'styles.xml']);
  const file = openXlsx(
    buildXlsx({ sheets: { Model }, parts: { 'xl/styles.xml': styles, 'xl/_rels/workbook.xml.rels': relationships } }),
  );
  expect(await file.numberFormats([{ sheet: 'Model', top: 0, left: 0, bottom: 1, right: 2 }])).toEqual([
    ['#,##0.00', '0.0 "t"', 'General', '0.00%', '0.00%', '0.00%'],
  ]);
});

test('a file and Excel give the same sentence', async () => {
  const excel = await SimulatedExcel.open(sample('coffee-blends'));
  await startOffice(excel);
  try {
    for (const source of [openXlsx(sample('coffee-blends')), new ExcelWorkbook()]) {
      const result = run('solve', await loadModel(source));
      expect([headline(result), result.variables[0].format]).toEqual(['Cost is $8,502.50 with the best plan', '#,##0']);
    }
  } finally {
    stopOffice();
  }
});

test('a difference that only rounding makes is no fall', () => {
  const values = { sense: 'min', startObjective: 26_792.4985, objective: 26_792.498476 } as const;
  const still = optimized({ ...values, inputs: [input('A', 0, 1), input('B', 0, 1)] });
  expect(headline(still)).toMatch(/stays at 26,792.50: /);
  expect(headline(optimized({ ...values, objective: 26_792.4 }))).toMatch(
    /falls from 26,792.50 to 26,792.40 by changing/,
  );
});

test('a model whose objective cell is empty has no best plan', async () => {
  const result = run('solve', await load(changed(solverWorkshop(), { D4: null })));
  expect([headline(result), verdicts(result).map(({ title, tone }) => [title, tone])]).toEqual([
    'A plan was found that meets all the constraints (the model has no objective to make it the best)',
    [['One possible plan', 'warning']],
  ]);
});

test("the pane's label for a cell with two limits names neither", async () => {
  const { labels } = summarize(await loadModel(openXlsx(sample('textile-budget'))));
  expect(labels["'Mill on a budget'!F11"]).toBe('Print 4');
});
