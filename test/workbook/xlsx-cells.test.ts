import { openXlsx } from '../../src/workbook/xlsx/index';
import {
  buildXlsx,
  MAIN,
  readSheet,
  relationshipsXml,
  type TestCell,
  type TestWorkbook,
  unzipParts,
} from './build-xlsx';
import { brokenRules } from './excel-rules';
import { foreignWorkbook } from './foreign-workbook';

async function written(file: TestWorkbook | Uint8Array, changes: Record<string, number>) {
  const workbook = openXlsx(file instanceof Uint8Array ? file : buildXlsx(file));
  await workbook.writeCells(Object.entries(changes).map(([cell, value]) => ({ cell, value })));
  return workbook.save();
}

const sheetXml = (bytes: Uint8Array) =>
  unzipParts(bytes)['xl/worksheets/sheet1.xml'].replace(/^<worksheet[^>]*>|<\/worksheet>$/g, '');
const saved = (formula: string): TestCell => ({ formula, value: 1 });
const withPart = (kind: string, xml: string) => ({
  'xl/_rels/workbook.xml.rels': relationshipsXml(['worksheet', 'worksheets/sheet1.xml'], [kind, `${kind}.xml`]),
  [`xl/${kind}.xml`]: xml,
});

test('a number replaces what a cell held, at full precision and in its format', async () => {
  const S =
    '<sheetData><row r="1"><c r="A1" s="3" t="inlineStr"><is><t>x</t></is></c><c r="B1" s="4"/></row></sheetData>';
  expect(sheetXml(await written({ sheets: { S } }, { 'S!A1': 0.1 + 0.2, 'S!B1': -1e-21 }))).toBe(
    '<sheetData><row r="1"><c r="A1" s="3"><v>0.30000000000000004</v></c><c r="B1" s="4"><v>-1e-21</v></c></row></sheetData>',
  );
});

test('missing cells and rows are made in order, in the format of their row or column', async () => {
  const S =
    '<dimension ref="B2"/><cols><col min="3" max="4" style="5"/></cols><sheetData>' +
    '<row r="2" spans="2:2"><c r="B2"><v>0</v></c></row><row r="4" s="6" customFormat="1"/></sheetData>';
  const bytes = await written(
    { sheets: { S } },
    { 'S!A5': 6, 'S!C4': 5, 'S!A3': 4, 'S!C2': 3, 'S!A2': 2, 'S!B2': 9, 'S!D1': 1 },
  );
  expect(sheetXml(bytes)).toBe(
    '<dimension ref="A1:D5"/><cols><col min="3" max="4" style="5"/></cols><sheetData>' +
      '<row r="1"><c r="D1" s="5"><v>1</v></c></row>' +
      '<row r="2"><c r="A2"><v>2</v></c><c r="B2"><v>9</v></c><c r="C2" s="5"><v>3</v></c></row>' +
      '<row r="3"><c r="A3"><v>4</v></c></row>' +
      '<row r="4" s="6" customFormat="1"><c r="C4" s="6"><v>5</v></c></row>' +
      '<row r="5"><c r="A5"><v>6</v></c></row></sheetData>',
  );
});

test('an empty sheet takes cells', async () => {
  expect((await readSheet(await written({ sheets: { S: '<sheetData/>' } }, { 'S!B2': 1 }), 'S')).B2.value).toBe(1);
});

test('writing what the cells hold already changes nothing', async () => {
  const file = buildXlsx({ sheets: { S: { A1: 1, B1: saved('A1') } } });
  expect(unzipParts(await written(file, { 'S!A1': 1 }))).toEqual(unzipParts(file));
});

describe('after S!B2 changes, the saved value of a formula in T!D3', () => {
  const names = {
    rate: 'S!$B$2',
    twice: 'rate*2',
    other: 'S!$C$2',
    'T!shadowed': 'S!$C$2',
    shadowed: 'S!$B$2',
    loop: 'loop+1',
    moving: 'S!$B1',
    scaled: 'LAMBDA(x,x*rate)',
  };
  const parts = {
    'xl/worksheets/_rels/sheet2.xml.rels': relationshipsXml(['table', '../t.xml']),
    'xl/t.xml':
      '<table name="Parts" ref="B1:C3"><tableColumns><tableColumn name="Qty"/><tableColumn name="Due"/></tableColumns></table>',
  };
  const valueOf = async (formula: string) => {
    const sheets = {
      First: {},
      S: { B2: 1, C2: 1, E5: saved('B2'), F1: { formula: 'B2:B3', value: 1, array: 'F1:F2' }, F2: 1 },
      T: { D3: saved(formula) },
    };
    return (await readSheet(await written({ sheets, names, parts }, { 'S!B2': 2 }), 'T')).D3.value;
  };

  test.each([
    's!B2',
    'SUM(S!A1:C9)',
    'SUM(S!B:B)',
    'SUM(S!2:2)',
    'S!E5',
    'S!F2',
    'SUM(_xlfn.ANCHORARRAY(S!F1))',
    'twice',
    'S!shadowed',
    'moving',
    'scaled(2)',
    'SUM(First:T!B2)',
    'SUM(Parts[Qty])',
    'SUM(Parts)',
    'OFFSET(S!A1,1,1)',
    'INDIRECT("S!B2")',
    'INDIRECT(A1)',
    'SUM(S!B1:INDEX(S!B3:B4,1))',
    'SUMIF(A1:A3,">0",S!B1)',
  ])('is dropped for %s', async (formula) => {
    expect(await valueOf(formula)).toBeUndefined();
  });

  test.each([
    'B2',
    'WORKDAY(S!C2,3)',
    'SUM(S!B3:B9)',
    'SUM(S!C:D)',
    '"S!B2"',
    'other',
    'shadowed',
    'loop',
    '[1]S!B2',
    'Gone!#REF!',
    'SUM(Parts[Due])',
    'Parts[[#This Row],[Qty]]',
    'OFFSET(A1,1,1)',
    'INDIRECT("S!C2")',
    'SUMIF(A1:A3,S!B1,S!C1)',
  ])('stays for %s', async (formula) => {
    expect(await valueOf(formula)).toBe(1);
  });
});

test('a long chain and many running totals are followed to their end', async () => {
  const S: Record<string, TestCell> = { A1: 1 };
  for (let row = 2; row <= 10_000; row++)
    Object.assign(S, { [`A${row}`]: saved(`A${row - 1}`), [`B${row}`]: saved(`SUM(A$1:A${row})`) });
  const cells = await readSheet(await written({ sheets: { S } }, { 'S!A5000': 2 }), 'S');
  expect(['A4999', 'B4999', 'B5000', 'A10000', 'B10000'].map((cell) => cells[cell].value)).toEqual([
    1,
    1,
    undefined,
    undefined,
    undefined,
  ]);
});

test('Excel is told to calculate, and sheets that did not change stay as they were', async () => {
  const file = buildXlsx({
    sheets: { S: { A1: 1, B1: { formula: '""&A1', value: '1' } }, T: { A1: saved('1') } },
    after: '<calcPr calcId="1" calcMode="manual"/>',
  });
  const bytes = await written(file, { 'S!A1': 2 });
  expect(sheetXml(bytes)).toContain('<c r="B1"><f>&quot;&quot;&amp;A1</f></c>');
  expect(unzipParts(bytes)['xl/workbook.xml']).toContain('<calcPr calcId="1" fullCalcOnLoad="1"/>');
  expect(unzipParts(bytes)['xl/worksheets/sheet2.xml']).toBe(unzipParts(file)['xl/worksheets/sheet2.xml']);
});

test('overwriting the first cell of a shared formula leaves the others theirs, and no stale chain', async () => {
  const S =
    '<sheetData><row r="1"><c r="A1"><f t="shared" ref="A1:C1" si="0">A2+$A$1*0</f><v>1</v></c>' +
    '<c r="B1"><f t="shared" si="0"/><v>1</v></c><c r="D1"><f t="shared" ref="D1:E1" si="1">D2</f><v>1</v></c>' +
    '<c r="E1"><f t="shared" si="1"/><v>3</v></c></row></sheetData>';
  const bytes = await written(
    { sheets: { S }, parts: withPart('calcChain', '<calcChain><c r="A1" i="1"/></calcChain>') },
    { 'S!A1': 5, 'S!D1': 6 },
  );
  expect(Object.values(await readSheet(bytes, 'S')).map(({ formula, value }) => [formula, value])).toEqual([
    [undefined, 5],
    ['B2+$A$1*0', undefined],
    [undefined, 6],
    ['E2', 3],
  ]);
  expect(Object.keys(unzipParts(bytes))).not.toContain('xl/calcChain.xml');
  expect(brokenRules(bytes)).toEqual([]);
});

test('a part of an array is refused', async () => {
  const S = { A1: { formula: '1', array: 'A1:A2' } };
  await expect(written({ sheets: { S } }, { 'S!A2': 2 })).rejects.toMatchObject({
    code: 'array-cell',
    cells: ['S!A2'],
  });
});

test('a protected sheet takes numbers in its unlocked cells only, and a refusal changes nothing', async () => {
  const S = '<sheetData><row r="1"><c r="A1" s="1"/><c r="B1"/></row></sheetData><sheetProtection sheet="1"/>';
  const parts = withPart(
    'styles',
    `<styleSheet xmlns="${MAIN}"><cellXfs><xf/><xf><protection locked="0"/></xf></cellXfs></styleSheet>`,
  );
  const file = buildXlsx({ sheets: { S }, parts });
  expect((await readSheet(await written(file, { 'S!A1': 1 }), 'S')).A1.value).toBe(1);

  const workbook = openXlsx(buildXlsx({ sheets: { Open: {}, S } }));
  const before = workbook.save();
  const changes = ['Open!A1', 'S!B1'].map((cell) => ({ cell, value: 1 }));
  await expect(workbook.writeCells(changes)).rejects.toMatchObject({ code: 'protected-sheet', cells: ['S!B1'] });
  expect(workbook.save()).toEqual(before);
});

test('a file from another writer is written in its own manner', async () => {
  const bytes = await written(foreignWorkbook(), { 'Données!B1': 5, 'Données!C2': 6, 'Données!A4': 7 });
  const cells = await readSheet(bytes, 'Données');
  expect(Object.entries(cells).map(([cell, { value }]) => [cell, value])).toEqual([
    ['A1', 'é'],
    ['B1', 5],
    ['A2', undefined],
    ['C2', 6],
    ['A4', 7],
  ]);
  expect(unzipParts(bytes)['My Data.part']).toMatch(/^<\?xml version="1.0" encoding="UTF-8"/);
  expect(unzipParts(bytes)['My Data.part']).not.toMatch(/<\/?(?!x:)[a-z]/);
});
