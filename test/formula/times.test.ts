import { describeLibreOffice, resave } from '../libreoffice';
import { buildXlsx, readSheet } from '../workbook/build-xlsx';
import { compile } from './workbook';

const HOLIDAYS = { A1: 45651, A2: 45652, A4: 45658 };
const valueOf = async (formula: string, date1904 = false) =>
  (await compile({ cells: { ...HOLIDAYS, Z1: `=${formula}` }, date1904 })).at();

// prettier-ignore
test.each([
  ['TIME(12,0,0)', 0.5], ['TIME(27,0,0)', 0.125], ['TIME(1,-30,0)', 1 / 48], ['TIME(0,-1,0)', '#NUM!'], ['TIME(0,0,40000)', '#NUM!'],
  ['HOUR(0.375-1E-9)', 9], ['MINUTE("6:45 PM")', 45], ['HOUR("12:10 AM")', 0], ['HOUR(-1)', '#NUM!'], ['HOUR(0.9999999)', 0],
  ['TIMEVALUE("18:00")', 0.75], ['TIMEVALUE("noon")', '#VALUE!'], ['DATEVALUE("2009-02-02")', 39846], ['DATEVALUE(5)', '#VALUE!'],
  ['WEEKNUM(44196)', 53], ['WEEKNUM(45658,3)', '#NUM!'], ['WORKDAY(45658,1E9)', '#NUM!'],
])('=%s', async (formula, expected) => {
  expect(await valueOf(formula)).toEqual(expected);
});

test('weeks follow the date system of the workbook', async () => {
  expect(await valueOf('NETWORKDAYS(DATE(2025,1,3),DATE(2025,1,6))&" "&ISOWEEKNUM(DATE(2021,1,3))', true)).toBe('2 53');
});

test('a date that depends on the regional settings is refused', async () => {
  await expect(valueOf('DATEVALUE("1/2/2025")')).rejects.toThrow(/Z1 .*calls DATEVALUE/);
});

describeLibreOffice('times and weeks', () => {
  test('are those of LibreOffice', async () => {
    const days = [44196, 44199, 44200, 45290, 45291, 45292, 45648, 45654, 45655, 45656, 45658, 45662, 46022];
    const formulas = days.flatMap((day, at) => [
      // LibreOffice counts the last days of December to week 1, which Excel does only for type 21.
      ...[1, 2, 13].map((type) => `WEEKNUM(${day + 14},${type})`),
      `WEEKNUM(${day},21)`,
      `_xlfn.ISOWEEKNUM(${day})`,
      `_xlfn.DAYS(${day},45000)`,
      `NETWORKDAYS(45650,${day},A1:A4)`,
      `WORKDAY(${day},${2 * at - 13},A1:A4)`,
      ...['HOUR', 'MINUTE', 'SECOND'].map((part) => `${part}(${day}+TIME(${at},${at * 17},${at * 31 + 1}))`),
    ]);
    const cells = Object.fromEntries(formulas.map((formula, at) => [`C${at + 1}`, `=${formula}`]));
    const computed = await readSheet(resave([buildXlsx({ sheets: { Model: { ...HOLIDAYS, ...cells } } })])[0], 'Model');
    for (const [at, formula] of formulas.entries()) {
      expect([formula, await valueOf(formula)]).toEqual([formula, computed[`C${at + 1}`].value]);
    }
  });
});
