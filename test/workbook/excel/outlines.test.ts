import { areaAddress, readDefinition } from '../../../src/model/index';
import { drawOutlines } from '../../../src/workbook/excel/outlines/draw';
import { marksOf } from '../../../src/workbook/excel/outlines/marks';
import { readOutline } from '../../../src/workbook/excel/read-outline';
import { SimulatedExcel, startOffice, stopOffice } from '../../host/index';
import { casePath } from '../../shared-material';
import { joineryWithInput, solverJoinery } from '../../taskpane/workbooks';

let excel: SimulatedExcel;
afterEach(() => expect(excel.unknownCalls).toEqual([]));
afterAll(stopOffice);

async function marksIn(workbook: SimulatedExcel) {
  await startOffice((excel = workbook));
  const outline = await readOutline();
  return marksOf(outline, readDefinition(outline, excel.sheetNames[0]));
}

const listed = ({ marks }) =>
  marks.map(({ label, area }) => `${label} at ${areaAddress(area).replace('Joinery!', '')}`);
const shapes = (sheet = 'Joinery') => excel.sheet(sheet).shapes;

test('every kind of constraint and input has its mark, and what a formula gives is named', async () => {
  const workbook = solverJoinery({
    ...{ solver_typ: 2, solver_num: 4, solver_lhs2: '$C$2', solver_rel2: 3, solver_rhs2: 10 },
    ...{ solver_lhs3: '$B$2', solver_rel3: 4, solver_lhs4: 'OFFSET(Joinery!$D$4,0,0)', solver_rel4: 2, solver_rhs4: 1 },
    ...{ theta_cells: 'Data!$A$1,Data!$A$2', theta_scale1: '$B$3:$C$3' },
  });
  workbook.addSheet('Data');
  const found = await marksIn(workbook);
  expect(listed(found)).toEqual([
    ...['Min at D3', 'Plan at B2:C2', '≤ #1 at D4:D5', '#1 at F4:F5', '≥ 10 at C2', 'Whole at B2'],
    ...['Input % at B3:C3', 'Input at Data!A1:A2'],
  ]);
  expect(found.unplaced).toEqual(['OFFSET(D4,0,0)']);
  await drawOutlines(found.marks);
  expect(shapes('Data')).toHaveLength(2);
  await drawOutlines([]);
  expect([...shapes(), ...shapes('Data')]).toEqual([]);
});

test('a table has its ranges marked', async () => {
  const { marks } = await marksIn(await SimulatedExcel.open(casePath('textile.xlsx')));
  expect(marks.map(({ label }) => label)).toEqual(expect.arrayContaining(['Max', 'Uses', 'Limit', 'Input']));
});

test('an outline is unfilled and lies just within its cells, and tags at one corner lie side by side', async () => {
  const { marks } = await marksIn(joineryWithInput());
  excel.sheet('Joinery').columnWidths.set(0, 100);
  excel.sheet('Joinery').hiddenRows.add(2);
  // The objective is hidden.
  expect(await drawOutlines(marks)).toBe(4);
  const [decisions] = shapes();
  // B2:C2 begins 100 points in and 15 down, and is two columns of 48 wide. The line is 1.5 thick.
  expect(decisions.look).toMatchObject({ Left: 100.75, Top: 15.75, Width: 94.5, Height: 13.5, Placement: 'TwoCell' });
  expect(decisions.look.Fill).toBeUndefined();
  const [limit, input] = shapes()
    .slice(-2)
    .map(({ look }) => look);
  expect(input.Left).toBeGreaterThan(limit.Left + limit.Width);
});

test('drawing again replaces the outlines, as one step', async () => {
  const { marks } = await marksIn(Object.assign(joineryWithInput(), { apiVersion: '1.20' }));
  await drawOutlines(marks);
  await drawOutlines(marks);
  expect([shapes().length, excel.traffic.undoSteps]).toEqual([2 * marks.length, 2]);
});

test('a failure or a protected sheet leaves no shape behind', async () => {
  const { marks } = await marksIn(joineryWithInput());
  shapes().push({ id: 'own', name: 'Rectangle 9', look: {} });
  excel.failOnce(({ member, values }) => member === 'Name' && values[0] === 'Thetapath outline 2');
  await expect(drawOutlines(marks)).rejects.toMatchObject({ code: 'excel-failed' });
  excel.protect('Joinery');
  await expect(drawOutlines(marks)).rejects.toMatchObject({ code: 'protected-sheet' });
  expect(shapes().map(({ id }) => id)).toEqual(['own']);
});
