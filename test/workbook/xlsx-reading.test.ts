import { readFileSync } from 'node:fs';
import { parseArea } from '../../src/model/index';
import { openXlsx } from '../../src/workbook/xlsx/index';
import { casePath } from '../shared-material';
import { buildXlsx, MAIN, readSheet, relationshipsXml, type TestWorkbook, unzipParts, zipParts } from './build-xlsx';
import { foreignWorkbook } from './foreign-workbook';

const area = (text: string) => parseArea(text, 'S')!;
const row = (cells: string) => `<sheetData><row r="1">${cells}</row></sheetData>`;
const cellsOf = (xml: string, more: Partial<TestWorkbook> = {}) =>
  readSheet(buildXlsx({ sheets: { S: xml }, ...more }), 'S');
const withStrings = (items: string) => ({
  parts: {
    'xl/_rels/workbook.xml.rels': relationshipsXml(
      ['worksheet', 'worksheets/sheet1.xml'],
      ['sharedStrings', 'words.xml'],
    ),
    'xl/words.xml': `<sst xmlns="${MAIN}">${items}</sst>`,
  },
});

describe('values', () => {
  test.each([
    ['<c r="A1"><v>1.5E-3</v></c>', 0.0015],
    ["<c t = 'n'\n r='A1' ><v> 7 </v></c>", 7],
    ['<c r="A1" t="b"><v>1</v></c>', true],
    ['<c r="A1" t="b"><v>false</v></c>', false],
    ['<c r="A1" t="e"><v>#DIV/0!</v></c>', { error: '#DIV/0!' }],
    ['<c r="A1"><v>NaN</v></c>', { error: '#NUM!' }],
    ['<c r="A1" t="str"><f>""</f><v></v></c>', ''],
    ['<c r="A1" t="str"><v>a &lt; b &amp;lt; &#233;&#x1F600;</v></c>', 'a < b &lt; é😀'],
    ['<c r="A1" t="inlineStr"><is><t><![CDATA[<b>&amp;]]></t></is></c>', '<b>&amp;'],
    ['<c r="A1" t="inlineStr"><is><r><rPr><b/></rPr><t>CO</t></r><r><t>2</t></r></is></c>', 'CO2'],
    ['<c r="A1" t="inlineStr"><is><t>a_x000D__x005F_x0041_</t></is></c>', 'a\r_x0041_'],
    ['<!-- <c r="A1"><v>1</v></c> --><c r="A1" note="a > b"><v>2</v></c>', 2],
    ['<c r="A1" t="d"><v>2024-03-01T18:00:00Z</v></c>', 45352.75],
    ['<c r="A1" t="d"><v>1900-01-01</v></c>', 1],
    ['<c r="A1" t="d"><v>06:00:00</v></c>', 0.25],
  ])('%s', async (xml, value) => {
    expect((await cellsOf(row(xml))).A1.value).toEqual(value);
  });

  test('dates count from 1904 where the workbook says so', async () => {
    const cells = await cellsOf(row('<c r="A1" t="d"><v>1904-01-03</v></c>'), { before: '<workbookPr date1904="1"/>' });
    expect(cells.A1.value).toBe(2);
  });

  test('shared strings lose their formatting and phonetic hints', async () => {
    const strings =
      '<si><t/></si><si/><si><r><t>東</t></r><r><t xml:space="preserve">京 </t></r><rPh><t>トウ</t></rPh></si>';
    expect((await cellsOf(row('<c r="A1" t="s"><v>2</v></c>'), withStrings(strings))).A1.value).toBe('東京 ');
  });

  test('a cell with only a format is blank, and a formula may lack its value', async () => {
    const cells = await cellsOf(row('<c r="A1" s="1"/><c r="B1"><f>A1+1</f></c><c r="C1"><f>B1</f><v/></c>'));
    expect(cells).toEqual({ B1: { row: 0, column: 1, formula: 'A1+1' }, C1: { row: 0, column: 2, formula: 'B1' } });
  });

  test('zeros saved by a library that cannot calculate are not believed', async () => {
    const zeros = row('<c r="A1"><v>0</v></c><c r="B1"><f>A1+1</f><v>0</v></c>');
    const after = '<calcPr calcId="124519" fullCalcOnLoad="1"/>';
    expect(await cellsOf(zeros, { after })).toMatchObject({
      A1: { value: 0 },
      B1: expect.not.objectContaining({ value: 0 }),
    });
    expect((await cellsOf(zeros)).B1.value).toBe(0);
    expect((await cellsOf(zeros.replace('</row>', '<c r="C1"><f>2</f><v>2</v></c></row>'), { after })).B1.value).toBe(
      0,
    );
  });
});

describe('formulas', () => {
  test.each([
    ['A1+$A1+A$1+$A$1', 'B3+$A3+B$1+$A$1'],
    ['SUM(A:A,$A:B,1:2,$1:1)', 'SUM(B:B,$A:C,3:4,$1:3)'],
    ['\'Q1 A1!\'!A1:B2&"A1"', '\'Q1 A1!\'!B3:C4&"A1"'],
    ['LOG10(A1)*1E5*rate_2*Sales[Q1]', 'LOG10(B3)*1E5*rate_2*Sales[Q1]'],
    ['[1]Data!A1+Gone!#REF!+_xlfn.ANCHORARRAY(A1)', '[1]Data!B3+Gone!#REF!+_xlfn.ANCHORARRAY(B3)'],
    ['XFD1048576', 'A2'],
  ])('the shared formula %s moves', async (formula, moved) => {
    const original = `<c r="D4"><f t="shared" ref="D4:E6" si="7">${formula.replace('&', '&amp;')}</f></c>`;
    const cells = await cellsOf(
      `<sheetData><row r="4">${original}</row><row r="6"><c r="E6"><f t="shared" si="7"/></c></row></sheetData>`,
    );
    expect([cells.D4.formula, cells.E6.formula]).toEqual([formula, moved]);
  });

  test('every cell of an array or spill knows its extent, whether the file lists it or not', async () => {
    const cells = await cellsOf(
      row('<c r="A1" cm="1"><f t="array" ref="A1:B2">D1:E2</f><v>1</v></c><c r="B1"><f ca="1"/><v>2</v></c>'),
    );
    const array = area('A1:B2');
    expect(Object.values(cells)).toEqual([
      { row: 0, column: 0, value: 1, formula: 'D1:E2', array },
      { row: 0, column: 1, value: 2, array },
      { row: 1, column: 0, array },
      { row: 1, column: 1, array },
    ]);
  });

  test('a what-if table is a formula of its input cells and its edges', async () => {
    const table =
      '<c r="C5"><f t="dataTable" ref="C5:D6" dt2D="1" dtr="1" r1="A1" r2="A2"/><v>1</v></c><c r="D5"><v>2</v></c>';
    const cells = await cellsOf(`<sheetData><row r="5">${table}</row></sheetData>`);
    expect(cells.C5.formula).toBe('TABLE(A1,A2,S!B4:D4,S!B5:B6)');
    expect(cells.D5).toMatchObject({ value: 2, array: area('C5:D6') });
  });
});

describe('the outline', () => {
  test('has the names of sheets and of the workbook, with chart sheets counted for their scope', async () => {
    const parts = unzipParts(
      buildXlsx({
        sheets: { Chart: {}, 'R&D': {} },
        names: { 'R&D!solver_adj': "'R&D'!$A$1", 'Chart!x': '1', rate: '=0.5' },
        after: '<calcPr calcMode="manual" iterate="1"/>',
      }),
    );
    parts['xl/_rels/workbook.xml.rels'] = parts['xl/_rels/workbook.xml.rels'].replace('/worksheet"', '/chartsheet"');
    expect(await openXlsx(zipParts(parts)).outline()).toEqual({
      sheets: [{ name: 'R&D' }],
      names: [
        { name: 'solver_adj', sheet: 'R&D', formula: "'R&D'!$A$1" },
        { name: 'rate', formula: '0.5' },
      ],
      tables: [],
      manualCalculation: true,
      iterativeCalculation: true,
      date1904: false,
      implicitIntersection: true,
    });
  });

  test('takes the used range from the cells, not from what the sheet claims', async () => {
    const sheet =
      '<dimension ref="A1"/><sheetData><row r="2"><c r="C2"><v>1</v></c><c r="Z2" s="1"/></row><row r="9"><c r="B9"><v>1</v></c></row></sheetData>';
    expect((await openXlsx(buildXlsx({ sheets: { S: sheet } })).outline()).sheets[0].used).toEqual(area('B2:C9'));
  });

  test('has tables, and tells rows that a filter may hide', async () => {
    const columns = '<tableColumns><tableColumn name="Unit_x000a_cost"/><tableColumn name="Qty"/></tableColumns>';
    const hidden = '<sheetData><row r="2" hidden="1"/><row r="3"/><row r="9" hidden="true"/></sheetData>';
    const workbook = openXlsx(
      buildXlsx({
        sheets: { S: hidden, T: hidden },
        parts: {
          'xl/worksheets/_rels/sheet1.xml.rels': relationshipsXml(['table', '../tables/t.xml']),
          'xl/tables/t.xml': `<table name="Table1" displayName="Parts" ref="A1:B5" totalsRowCount="1"><autoFilter><filterColumn colId="0"/></autoFilter>${columns}</table>`,
        },
      }),
    );
    expect((await workbook.outline()).tables).toEqual([
      { name: 'Parts', area: area('A1:B5'), columns: ['Unit\ncost', 'Qty'], hasHeader: true, hasTotals: true },
    ]);
    expect(await workbook.hiddenRows(area('A1:A5'))).toEqual({ rows: [1], filtered: true });
    expect(await workbook.hiddenRows(area('T!A1:A9'))).toEqual({ rows: [1, 8], filtered: false });
  });
});

test('an area gets its own cells and no others', async () => {
  const workbook = openXlsx(
    buildXlsx({ sheets: { S: { A1: 1, B1: 2, A2: 3, B2: 4, C2: 5, D2: 6, A3: 7, C4: 8, B5: 9 } } }),
  );
  const blocks = await workbook.read([area('B2:C4'), area('s!A1'), area('F1:F9')]);
  expect(blocks.map(({ cells }) => cells.map(({ value }) => value))).toEqual([[4, 5, 8], [1], []]);
  await expect(workbook.read([area('Other!A1')])).rejects.toMatchObject({ code: 'missing-sheet' });
});

test('a file from another writer is read: prefixes, UTF-16, odd part names, cells without addresses', async () => {
  const cells = await readSheet(foreignWorkbook(), 'Données');
  expect(cells).toMatchObject({ A1: { value: 'é' }, B1: { value: 2 }, A2: { value: 4, formula: 'B1*2' } });
});

test('the largest case has all its decisions', async () => {
  const workbook = openXlsx(readFileSync(casePath('planning-large.xlsx')));
  const { names } = await workbook.outline();
  const areas = names
    .find(({ name }) => name === 'solver_adj')!
    .formula.split(',')
    .map(area);
  expect((await workbook.read(areas)).flatMap(({ cells }) => cells)).toHaveLength(31_200);
});
