/** Models whose meaning depends on how Office.js hands them over. The decisions are 0, where no check can tell. */
import { loadModel } from '../../../src/model/index';
import { run } from '../../../src/tasks/index';
import { ExcelWorkbook } from '../../../src/workbook/excel/excel-workbook';
import { saveNames } from '../../../src/workbook/excel/saved-names';
import { SimulatedExcel, startOffice, stopOffice } from '../../host/index';
import { solverJoinery } from '../../taskpane/workbooks';

const workbook = new ExcelWorkbook();
let excel: SimulatedExcel;

beforeEach(() => {
  excel = solverJoinery();
  excel.type('B2:C2', 0);
  return startOffice(excel);
});
afterEach(() => expect(excel.unknownCalls).toEqual([]));
afterAll(stopOffice);

async function expectBestPlan() {
  const { objective, variables } = run('solve', await loadModel(workbook));
  expect([objective, ...variables.map(({ value }) => value)]).toEqual([5400, 80, 60].map((n) => expect.closeTo(n, 6)));
}

const formulaOf = async (name: string) => (await workbook.outline()).names.find((each) => each.name === name).formula;

describe('neighbours that are saved as arrays with the same formula', () => {
  test.each([
    '=SUM($B$2:$C$2*Res[@[Chairs]:[Tables]])',
    '=SUM($B$2:$C$2*Res[[#This Row],[Chairs]:[Tables]])',
    '=SUM($B$2:$C$2*INDEX($B$4:$C$5,ROW()-3,0))',
  ])('each compute %s for their own row', async (formula) => {
    const table = { columns: ['Chairs', 'Tables', 'Used'], hasHeader: false, hasTotals: false };
    excel
      .sheet('Joinery')
      .tables.push({ id: '1', name: 'Res', box: { top: 3, left: 1, bottom: 4, right: 3 }, ...table });
    excel.type('D4:D5', formula);
    const flag = await Excel.run(async (context) => {
      const range = context.workbook.worksheets.getItem('Joinery').getRange('D4:D5').load('savedAsArray');
      return context.sync().then(() => range.savedAsArray);
    });
    expect(flag).toBe(true);
    await expectBestPlan();
  });

  test.each(['=MMULT(B4:C5,TRANSPOSE(B2:C2))', '=B4:B5*B2+C4:C5*C2+0*ROW()', '=IF(ROW()>0,B4:B5*B2+C4:C5*C2,"a@b")'])(
    'are one array with %s',
    async (formula) => {
      excel.typeArray('D4:D5', formula);
      await expectBestPlan();
    },
  );
});

describe.each([
  ['German', '.', ';'],
  ['Dutch', '\\', ';'],
  ['Italian', '\\', '.'],
  ['Russian', ';', ':'],
])('with the separators of %s Excel', (_, column, row) => {
  beforeEach(() => excel.useDecimalComma(column, row));

  test('a name that is an array keeps its numbers and its shape', async () => {
    const arrays = ['{0.5;1.5}', '{0.5,1.5}', '{1,5}', '{1.25,-2;3,0.5}', '{"a;b",TRUE;"1,5",#N/A}'];
    arrays.forEach((array, at) => excel.defineName(`array_${at}`, array));
    expect(await Promise.all(arrays.map((_, at) => formulaOf(`array_${at}`)))).toEqual(arrays);
  });

  test('a model that takes its limits from one is solved', async () => {
    excel.defineName('shares', '{0.5;1.5}');
    excel.type('G4', [[800], [240]]);
    excel.defineName('solver_rhs1', 'Joinery!$G$4:$G$5*shares', 'Joinery');
    await expectBestPlan();
  });

  test('an array within a formula is read too', async () => {
    excel.defineName('solver_rhs1', 'INDEX({400.5,1;360.5,2},0,1)-0.5', 'Joinery');
    await expectBestPlan();
  });

  test('an array is put back as it was when a change fails', async () => {
    excel.defineName('theta_lower', '{0.5;1.5}', 'Joinery');
    const set = ['theta_lower', 'theta_upper'].map((name) => ({ name, formula: '1', hidden: false }));
    excel.failOnce(({ values }) => values[0] === 'theta_upper');
    await expect(saveNames({ sheet: 'Joinery', set, remove: [] })).rejects.toThrow('Excel could not finish');
    expect(excel.names('Joinery').theta_lower).toBe('={0.5;1.5}');
  });
});

test('an array is read from its text where Excel will not give its values', async () => {
  excel.useDecimalComma();
  excel.defineName('shares', '{0.5;1.5}');
  excel.failOnce(({ member, values }) => member === 'Load' && values.includes('types'));
  expect(await formulaOf('shares')).toBe('{0.5;1.5}');
});

test.each(['RC', 'ZS', 'LC'])('names in the style R1C1 are read, with the letters %s', async (letters) => {
  excel.book.r1c1 = letters;
  expect(await formulaOf('solver_adj')).toBe('Joinery!R2C2:R2C3'.replace(/R(\d)C/g, `${letters[0]}$1${letters[1]}`));
  await expectBestPlan();
});
