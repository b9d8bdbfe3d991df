/** The evaluator is held against the values that Excel and LibreOffice saved in files. */
import { readdirSync } from 'node:fs';
import { casePath, describeShared, sharedPath } from '../shared-material';
import { SimulatedExcel } from './index';

async function disagreements(path) {
  const excel = await SimulatedExcel.open(path);
  const saved = [...excel.book.formulaCells()]
    .map(([, , cell]) => ({ cell, value: cell.value }))
    // What-if tables are not simulated, and keep their saved values.
    .filter(({ cell }) => !cell.formula.startsWith('TABLE('));
  // Some libraries write a 0 for every formula instead of computing it.
  if (saved.every(({ value }) => value === 0)) return [];
  // Without a value to fall back on, a function that the evaluator lacks gives #NAME?.
  for (const { cell } of saved) excel.book.calculator.entered(Object.assign(cell, { value: 0 }));
  excel.calculate();
  const close = (a, b) =>
    typeof b === 'number'
      ? Math.abs(a - b) <= 1e-9 * Math.max(1, Math.abs(b))
      : JSON.stringify(a) === JSON.stringify(b);
  return saved
    .filter(({ cell, value }) => !close(cell.value, value))
    .map(({ cell, value }) => [cell.formula, cell.value, value]);
}

const workbooksIn = (folder) =>
  readdirSync(folder).filter((name) => name.endsWith('.xlsx') && name !== 'planning-large.xlsx');

test.each(workbooksIn(casePath('')))('recalculates %s', async (name) => {
  expect(await disagreements(casePath(name))).toEqual([]);
});

describeShared('solver-workbooks', 'workbooks that Excel saved', () => {
  test('are recalculated to the same values', async () => {
    for (const name of workbooksIn(sharedPath('solver-workbooks'))) {
      expect([name, await disagreements(sharedPath('solver-workbooks', name))]).toEqual([name, []]);
    }
  });
});

test.each([
  ['-2^2+10%', 4.1],
  ['1/0', { error: '#DIV/0!' }],
  ['IFERROR(1/0,"none")&1', 'none1'],
  ['SUMPRODUCT((A1:A3>1)*B1:B3)', 50],
  ['SUMIF(A1:A3,">=2",B1:B3)', 50],
  ['INDEX(B1:B3,MATCH(2,A1:A3,0))+VLOOKUP(2.5,A1:B3,2)', 40],
  ['MMULT(TRANSPOSE(A1:A3),B1:B3)', 140],
  ['SUM(OFFSET(A1,1,1,2,1),A:A)', 56],
  ['LET(rate,2,rate*@B1:B3)', 40],
  ['ROUND(-2.5,0)', -3],
  ['A9=""', true],
  ['NOSUCH(1)', { error: '#NAME?' }],
])('=%s', (formula, value) => {
  const excel = new SimulatedExcel();
  excel.type('A1', [
    [1, 10],
    [2, 20],
    [3, 30],
  ]);
  excel.type('D2', `=${formula}`);
  expect(excel.value('D2')).toEqual(value);
});
