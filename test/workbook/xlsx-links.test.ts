/** Ranges in other workbooks, from the values that a file has saved of them. */
import { levers, solve } from '../../src/index';
import { buildXlsx, MAIN, relationshipsXml } from './build-xlsx';

const row = (number: number, cells: Record<string, string | number>) =>
  `<row r="${number}">${Object.entries(cells)
    .map(
      ([at, value]) => `<cell r="${at}${number}"${typeof value === 'string' ? ' t="str"' : ''}><v>${value}</v></cell>`,
    )
    .join('')}</row>`;

const LINK = `<externalLink xmlns="${MAIN}"><externalBook>
  <sheetNames><sheetName val="Unread"/><sheetName val="Pay rates"/></sheetNames>
  <definedNames><definedName name="Rates" refersTo="='Pay rates'!$B$1:$B$2"/></definedNames>
  <sheetDataSet><sheetData sheetId="0" refreshError="1"/>
  <sheetData sheetId="1">${row(1, { A: 'Early', B: 130, C: 3 })}${row(2, { A: 'Late', B: 120, C: 2 })}</sheetData></sheetDataSet>
</externalBook></externalLink>`;

/** At least 3 early and 2 late, and 10 in all: 3 × 130 + 7 × 120. */
const WAGES = 1230;

const rota = (wages: string, least = 'Model!$C$1:$C$2') =>
  buildXlsx({
    sheets: { Model: { A1: 'Early', B1: 0, C1: 3, A2: 'Late', B2: 0, C2: 2, B3: '=SUM(B1:B2)', B4: `=${wages}` } },
    names: {
      ...{ solver_adj: 'Model!$B$1:$B$2', solver_opt: 'Model!$B$4', solver_typ: '2', solver_num: '2' },
      ...{ solver_lhs1: 'Model!$B$1:$B$2', solver_rel1: '3', solver_rhs1: least },
      ...{ solver_lhs2: 'Model!$B$3', solver_rel2: '3', solver_rhs2: '10' },
    },
    after: '<externalReferences><externalReference r:id="rId7"/><externalReference r:id="rId2"/></externalReferences>',
    parts: {
      'xl/_rels/workbook.xml.rels': relationshipsXml(
        ['worksheet', 'worksheets/sheet1.xml'],
        ['externalLink', 'link.xml'],
      ),
      'xl/link.xml': LINK,
    },
  });

test.each([
  "SUMPRODUCT(B1:B2,'[2]Pay rates'!B1:B2)",
  "B1*'[2]PAY RATES'!$B$1+B2*'[2]Pay rates'!B2",
  "B1*VLOOKUP(A1,'[2]Pay rates'!$A:$B,2,0)+B2*SUMIF('[2]Pay rates'!A1:A9,A2,'[2]Pay rates'!B1:B9)",
  'SUMPRODUCT(B1:B2,[2]!rates)',
])('=%s is followed', async (wages) => {
  expect((await solve(rota(wages))).objective).toBe(WAGES);
});

test('a limit may lie in the other workbook, whose cells are no levers', async () => {
  const result = await levers(rota('SUMPRODUCT(B1:B2,[2]!Rates)', "'[2]Pay rates'!$C$1:$C$2"));
  expect([result.objective, result.levers]).toEqual([WAGES, []]);
});

test.each([
  ['SUMPRODUCT(B1:B2,[2]Unread!B1:B2)', /Copy that range .*Paste Link/],
  ["SUMPRODUCT(B1:B2,'[1]Pay rates'!B1:B2)", /Copy that range/],
  ["SUMPRODUCT(B1:B2,'[2]Pay rates'!F1:F2)", /Copy that range/],
  ["SUMPRODUCT(B1:B2,'C:\\Pay\\[Rates.xlsx]Pay rates'!B1:B2)", /Copy that range/],
  ['B1*[2]Unread!B1', /Put the link in a cell of its own/],
  ['B1*[2]!Absent', /Put the link in a cell of its own/],
])('=%s has no saved values, and gets a remedy that suits it', async (wages, remedy) => {
  await expect(solve(rota(wages))).rejects.toMatchObject({
    code: 'external-link',
    cells: ['Model!B4'],
    message: expect.stringMatching(remedy),
  });
});
