import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import type { Report, ReportSheet } from '../../src/report/report';
import { freeSheetName } from '../../src/workbook/result-sheets';
import { newXlsx, openXlsx } from '../../src/workbook/xlsx/index';
import { casePath } from '../shared-material';
import { buildXlsx, readSheet, unzipParts, zipParts } from './build-xlsx';
import { brokenRules } from './excel-rules';
import { foreignWorkbook } from './foreign-workbook';

const textile = readFileSync(casePath('textile.xlsx'));

function pathSheet(...values: number[]): ReportSheet {
  const range = (column: number) => ({ column, top: 1, bottom: values.length });
  const series = [{ name: 'A & <B>', x: range(0), y: range(1), color: '#0072B2' }];
  return {
    key: 'path',
    name: 'Path',
    rows: [
      [{ value: 'Steps', span: 2, style: { bold: true, fill: '#1F3A5F', underline: '#DDDDDD' } }],
      ...values.map((value, step) => [{ value: step }, { value, style: { format: '+#,##0.0;-#,##0.0' } }]),
    ],
    columnWidths: [10, 20],
    frozenRows: 1,
    charts: [
      { title: 'Profit\u0007', xTitle: 'Step', yTitle: '', series, place: { top: 0, left: 3, bottom: 9, right: 8 } },
    ],
  };
}

const only = (...sheets: ReportSheet[]): Report => ({ sheets, outdated: [] });

async function withReport(bytes: Uint8Array, report: Report) {
  const workbook = openXlsx(bytes);
  const names = await workbook.writeReport(report);
  return { names, bytes: workbook.save() };
}

function edited(bytes: Uint8Array, part: string, from: string | RegExp, to: string) {
  const parts = unzipParts(bytes);
  expect(parts[part]).toMatch(from);
  return zipParts({ ...parts, [part]: parts[part].replace(from, to) });
}

let filled: Uint8Array;
beforeAll(async () => ({ bytes: filled } = await withReport(textile, only(pathSheet(1, 2, 3)))));

test('a result sheet is added with its mark, layout and chart, and the model is left as it was', async () => {
  const [before, after] = [unzipParts(textile), unzipParts(filled)];
  expect(
    Object.keys(before)
      .filter((name) => before[name] !== after[name])
      .sort(),
  ).toEqual(['[Content_Types].xml', 'xl/_rels/workbook.xml.rels', 'xl/styles.xml', 'xl/workbook.xml']);
  expect(after['xl/workbook.xml']).toContain(
    '<definedName name="theta_report" localSheetId="1" hidden="1">&quot;path&quot;</definedName>',
  );
  expect(after['xl/worksheets/sheet2.xml']).toMatch(
    /<pane ySplit="1".*state="frozen".*<col min="2".*width="20.7.*<mergeCell ref="A1:B1"/,
  );
  expect(after['xl/charts/chart1.xml']).toContain('<c:f>Path!$B$2:$B$4</c:f>');
  expect((await readSheet(filled, 'Path')).B4.value).toBe(3);
  expect(brokenRules(filled)).toEqual([]);
});

test('the same report again gives the same file', async () => {
  expect(unzipParts((await withReport(filled, only(pathSheet(1, 2, 3)))).bytes)).toEqual(unzipParts(filled));
});

test('a renamed sheet is refilled in place, and nothing of the earlier run is left', async () => {
  const { names, bytes } = await withReport(
    edited(filled, 'xl/workbook.xml', 'name="Path"', 'name="Bob\'s way"'),
    only(pathSheet(7)),
  );
  expect(names).toEqual(["Bob's way"]);
  expect(Object.keys(await readSheet(bytes, "Bob's way"))).toEqual(['A1', 'A2', 'B2']);
  expect(unzipParts(bytes)['xl/charts/chart1.xml']).toContain("<c:f>'Bob''s way'!$B$2</c:f>");
});

test('a sheet without the mark is never touched, whatever it is called', async () => {
  const file = buildXlsx({ sheets: { path: { A1: 'mine' } } });
  const { names, bytes } = await withReport(file, { sheets: [pathSheet(1)], outdated: [] });
  expect(names).toEqual(['Path 2']);
  expect(unzipParts(bytes)['xl/worksheets/sheet1.xml']).toBe(unzipParts(file)['xl/worksheets/sheet1.xml']);
  expect((await withReport(bytes, only(pathSheet(2)))).names).toEqual(['Path 2']);
  expect(brokenRules(bytes)).toEqual([]);
});

test('a copy that the user made of a result sheet is kept', async () => {
  const file = buildXlsx({
    sheets: { 'Path (2)': { A1: 'kept' }, Path: {} },
    names: { 'Path (2)!theta_report': '"path"', 'Path!theta_report': '"path"' },
  });
  expect((await withReport(file, only(pathSheet(1)))).names).toEqual(['Path']);
});

test.each([[['Path (2)']], [['Monday', 'Tuesday']]])(
  '%j may all be copies, so a new sheet is added',
  async (copies) => {
    const file = buildXlsx({
      sheets: Object.fromEntries(copies.map((sheet) => [sheet, { A1: 'kept' }])),
      names: Object.fromEntries(copies.map((sheet) => [`${sheet}!theta_report`, '"path"'])),
    });
    const first = await withReport(file, only(pathSheet(1)));
    expect(first.names).toEqual(['Path']);
    expect((await withReport(first.bytes, only(pathSheet(1)))).names).toEqual(['Path']);
    for (const sheet of copies) expect(Object.keys(await readSheet(first.bytes, sheet))).toEqual(['A1']);
  },
);

test('an outdated sheet is cleared of its cells and charts, but never made', async () => {
  const report = {
    sheets: [],
    outdated: [{ key: 'path', name: 'Path', rows: [[{ value: 'old' }]], columnWidths: [] }],
  };
  const { bytes } = await withReport(filled, report);
  expect(Object.keys(await readSheet(bytes, 'Path'))).toEqual(['A1']);
  expect(Object.keys(unzipParts(bytes)).filter((name) => /chart|drawing/.test(name))).toEqual([]);
  expect(brokenRules(bytes)).toEqual([]);
  expect(unzipParts((await withReport(textile, report)).bytes)).toEqual(unzipParts(textile));
});

test('a chart of the user’s own on a result sheet stays', async () => {
  const { bytes } = await withReport(
    edited(filled, 'xl/drawings/drawing1.xml', 'Thetapath chart 1', 'Chart 5'),
    only(pathSheet(9)),
  );
  expect(unzipParts(bytes)['xl/charts/chart1.xml']).toBe(unzipParts(filled)['xl/charts/chart1.xml']);
  expect(unzipParts(bytes)['xl/drawings/drawing1.xml'].match(/id="\d+" name="[^"]*"/g)).toEqual([
    'id="2" name="Chart 5"',
    'id="3" name="Thetapath chart 1"',
  ]);
  expect(brokenRules(bytes)).toEqual([]);
});

test('formulas that point at a refilled sheet lose their old values', async () => {
  const Mine = { A1: { formula: 'Path!B2', value: 1 }, A2: { formula: '2', value: 2 } };
  const { bytes } = await withReport(
    buildXlsx({ sheets: { Mine, Path: {} }, names: { 'Path!theta_report': '"path"' } }),
    only(pathSheet(5)),
  );
  expect(Object.values(await readSheet(bytes, 'Mine')).map(({ value }) => value)).toEqual([undefined, 2]);
});

test('protection is respected', async () => {
  const lockedBook = (bytes: Uint8Array) =>
    edited(bytes, 'xl/workbook.xml', '<sheets>', '<workbookProtection lockStructure="1"/><sheets>');
  const lockedSheet = edited(
    filled,
    'xl/worksheets/sheet2.xml',
    '</sheetData>',
    '</sheetData><sheetProtection sheet="1"/>',
  );
  await expect(withReport(lockedBook(textile), only(pathSheet(1)))).rejects.toMatchObject({
    code: 'protected-workbook',
  });
  await expect(withReport(lockedSheet, only(pathSheet(1)))).rejects.toMatchObject({ code: 'protected-sheet' });
  expect((await withReport(lockedBook(filled), only(pathSheet(1)))).names).toEqual(['Path']);
});

test('any text comes back as the same text', async () => {
  const tricky = [
    '=1+1',
    '-5',
    '<b>',
    ' a ',
    'TRUE',
    '1e5',
    '#N/A',
    '_x0041_',
    '_x0041\u0001',
    'a\r\nb',
    '\ud83d',
    '\uffff',
    ']]>',
    '$&',
  ];
  const texts = [...tricky, ...fc.sample(fc.string({ unit: 'binary', minLength: 1 }), { seed: 1, numRuns: 200 })];
  const { bytes } = await withReport(
    textile,
    only({ key: 'k', name: 'K', rows: texts.map((value) => [{ value }]), columnWidths: [] }),
  );
  expect(Object.values(await readSheet(bytes, 'K'))).toEqual(texts.map((value, row) => ({ row, column: 0, value })));
  expect(brokenRules(bytes)).toEqual([]);
});

test('a file from another writer keeps its macros and its dialect', async () => {
  const { bytes } = await withReport(foreignWorkbook(), only(pathSheet(1, 2)));
  const parts = unzipParts(bytes);
  expect((await readSheet(bytes, 'Path')).B3.value).toBe(2);
  expect(parts['book/macros.bin']).toBe('macros');
  expect(parts['book/Main.xml']).not.toMatch(/<\/?(?!x:)[a-z]/);
  expect(Object.values(parts).join()).not.toMatch(/openxmlformats\.org\/(?!package)/);
});

test('a model sheet gets its names under the name that it was given', async () => {
  const names = { solver_adj: { areas: ['$A$1', '$B$1:$C$2'] }, lp_sense: 'say "max"', solver_typ: 1 };
  const sheet = { name: 'My model', rows: [[{ value: 1 }, { value: null, formula: 'A1<2' }]], columnWidths: [], names };
  const workbook = newXlsx([sheet]);
  expect(await workbook.addModelSheet(sheet)).toBe('My model 2');
  const defined = (await workbook.outline()).names.filter((name) => name.sheet === 'My model 2');
  expect(defined.map(({ formula }) => formula)).toEqual([
    "'My model 2'!$A$1,'My model 2'!$B$1:$C$2",
    '"say ""max"""',
    '1',
  ]);
  expect((await readSheet(workbook.save(), 'My model')).B1).toEqual({ row: 0, column: 1, formula: 'A1<2' });
  expect(brokenRules(workbook.save())).toEqual([]);
});

test.each([
  ['Plan', ['plan', 'Plan 2'], 'Plan 3'],
  ["'a/b:[c]'", [], 'a b  c'],
  ['History', [], 'History 2'],
  ['x'.repeat(40), ['x'.repeat(31)], `${'x'.repeat(29)} 2`],
  ['?', [], 'Sheet'],
])('the sheet name %s among %j becomes %s', (wanted, taken, name) => {
  expect(freeSheetName(wanted, taken)).toBe(name);
});
