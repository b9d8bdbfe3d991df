/** Workbooks as other programs save them, as files and in Excel. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadModel, nameChanges, parseArea, readDefinition, withDefinition } from '../../src/model/index';
import { headline } from '../../src/report/index';
import { run } from '../../src/tasks/index';
import { ExcelWorkbook } from '../../src/workbook/excel/excel-workbook';
import { openXlsx } from '../../src/workbook/xlsx/index';
import { json, near } from '../cli/in-process';
import { SimulatedExcel, startOffice, stopOffice } from '../host/index';
import { changed, expectFault, faultOf, grid, load, noteCodes, open, written } from './workbooks';

const fixture = (name: string) => join(__dirname, '../fixtures/as-saved', name);
const CASES = Object.entries<{ objective?: number; error?: string }>(
  JSON.parse(readFileSync(fixture('expected.json'), 'utf8')),
);

afterEach(stopOffice);

describe.each(CASES)('%s', (file, { objective, error }) => {
  test('as a file', async () => {
    expect(await json('solve', fixture(file))).toMatchObject(
      error ? { exit: 2, error: { cells: [`Model!${error}`] } } : { status: 'optimal', objective: near(objective) },
    );
  });

  // The simulated Excel computes neither links nor times.
  if (!file.endsWith('.xlsx') || /linked|nocache/.test(file)) return;
  test('in Excel', async () => {
    const excel = await SimulatedExcel.open(fixture(file));
    await startOffice(excel);
    const loading = loadModel(new ExcelWorkbook());
    if (error) await expect(loading).rejects.toMatchObject({ code: 'hidden-in-merge', cells: [`Model!${error}`] });
    else expect(run('solve', await loading)).toMatchObject({ status: 'optimal', objective: near(objective) });
    expect(excel.unknownCalls).toEqual([]);
  });
});

const BUYING = {
  cells: grid('A1', [
    ['Buy', 'Make'],
    [0, 0],
    ['Cost', '=5*A2+2*B2'],
    ['Least', -2],
    ['Computed', '=-1*2'],
  ]),
  names: {
    ...{ solver_adj: 'A2:B2', solver_opt: 'B3', solver_typ: '2', solver_neg: '1', solver_num: '1' },
    ...{ solver_lhs1: 'A2', solver_rel1: '3', solver_rhs1: '-2', Least: 'B4' },
  },
};

describe('the option of non-negative decisions', () => {
  const cost = async (solver_rhs1: string) => {
    const model = await load(changed(BUYING, {}, { solver_rhs1 }));
    return [run('solve', model).objective, noteCodes(model)];
  };

  test.each(['-2', '-2E0', '-200%', 'B4', 'B5', 'Least'])('gives way to the bound %s', async (right) => {
    expect(await cost(right)).toEqual([-10, []]);
  });

  test.each(['-1*2', '2*B4', 'MIN(B4,0)'])('holds beside the formula %s, and says so', async (right) => {
    expect(await cost(right)).toEqual([0, ['formula-is-no-bound']]);
  });
});

test('the headline says where a missing sense was taken for a minimum', async () => {
  const model = await load(changed(BUYING, {}, { solver_typ: null }));
  expect(headline(run('solve', model))).toMatch(/^Cost is -10 .*\(minimized, though the model does not say so\)$/);
});

describe("LibreOffice's mark on all decisions", () => {
  test.each(['0', '5'])('is off where it is %s', async (solver_int) => {
    expect((await load(changed(BUYING, {}, { solver_int }))).variables.map(({ integer }) => integer)).toEqual([
      false,
      false,
    ]);
  });

  test('survives a new constraint, and can be removed', async () => {
    const outline = await open(changed(BUYING, {}, { solver_int: '1' })).outline();
    const saved = readDefinition(outline, 'Model');
    if (saved.layout !== 'cells') throw new Error('Not the cell layout.');
    expect(nameChanges(outline, saved)).toMatchObject({ set: [], remove: [] });
    const more = { left: 'B2', relation: '<=', right: '9' } as const;
    for (const constraints of [[...saved.constraints, more], saved.constraints.slice(0, 1)]) {
      expect(readDefinition(withDefinition(outline, { ...saved, constraints }), 'Model')).toMatchObject({
        constraints,
      });
    }
  });
});

describe('merged cells', () => {
  const TABLE = {
    cells: grid('A1', [
      [null, 'Chairs', null, 'Tables'],
      ['Plan', 0, null, 0],
      ['Profit', 30, null, 50],
      ['Cutting', 1, null, 2, '>=', 40],
      ['Sanding', 3, null, 2, null, 60],
    ]),
    names: { lp_costs: 'B3:D3', lp_matrix: 'B4:D5', lp_relations: 'E4:E5', lp_rhs: 'F4:F5', lp_plan: 'B2:D2' },
    merges: ['E4:E5', 'B2:C2'],
  };

  test('may start with a decision', async () => {
    expect((await load({ ...BUYING, merges: ['B2:D2'] })).variables).toHaveLength(2);
  });

  test('may not hide one, wherever they start', async () => {
    await expectFault({ ...BUYING, merges: ['B1:C2'] }, 'hidden-in-merge', 'Model!B2');
    await expectFault({ ...TABLE, merges: ['E4:E5', 'C2:D2'] }, 'hidden-in-merge', 'Model!D2');
  });

  test('give their sign to each row of a named table, and may cover an empty column of it', async () => {
    expect(written(await load(TABLE))).toContain('Sanding: 3 Chairs + 2 Tables >= 60');
  });

  test('are found in Excel among more than it lists at once', async () => {
    const excel = await SimulatedExcel.open(fixture('hidden-in-merge.xlsx'));
    const many = Array.from({ length: 1500 }, (_, at) => ({
      top: at >> 3,
      bottom: at >> 3,
      left: 10 + 2 * (at % 8),
      right: 11 + 2 * (at % 8),
    }));
    excel.sheet('Model').merges.unshift(...many);
    await startOffice(excel);
    expect((await faultOf(() => loadModel(new ExcelWorkbook()))).cells).toEqual(['Model!C2']);
    const file = openXlsx(readFileSync(fixture('hidden-in-merge.xlsx')));
    expect(await new ExcelWorkbook().merges(parseArea('Model!C2'))).toEqual(await file.merges(parseArea('Model!C2')));
  });
});
