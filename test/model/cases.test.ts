import { existsSync, readFileSync } from 'node:fs';
import { createQuadraticSolver, solveInteger } from '../../src/lp/index';
import { loadModel, modelSheets, nameChanges, readDefinition, type ModelRequest } from '../../src/model/index';
import { programAt } from '../../src/model/realization';
import { openXlsx } from '../../src/workbook/xlsx/index';
import { casePath, describeShared, sharedPath } from '../shared-material';
import { faultOf, optimum, written } from './workbooks';

const openFile = (path: string) => openXlsx(readFileSync(path));
const loadCase = (file: string, request?: ModelRequest) => loadModel(openFile(casePath(file)), request);
const readJson = (path: string) => JSON.parse(readFileSync(path, 'utf8'));

function expectClose(value: number | undefined, expected: number) {
  expect(Math.abs(value! - expected)).toBeLessThanOrEqual(1e-6 * Math.max(1, Math.abs(expected)));
}

describe('the cases', () => {
  const cases = Object.entries<{ sense: string; start: number; decisions?: number }>(
    readJson(casePath('expected.json')),
  );

  test.each(cases)('%s has its optimal value at the start', async (file, expected) => {
    const model = await loadCase(file);
    expect(model.objective.sense).toBe(expected.sense);
    expect(model.notes).toEqual([]);
    if (expected.decisions) expect(model.variables).toHaveLength(expected.decisions);
    for (const list of [model.variables, model.constraints, model.inputs]) {
      expect(new Set(list.map(({ name }) => name)).size).toBe(list.length);
    }
    // Its solve takes too long for a test, and it differs from planning-medium only in size.
    if (file === 'planning-large.xlsx') return;
    const solution = model.objective.hessian && createQuadraticSolver(programAt(model)).solve();
    expectClose(solution?.status === 'optimal' ? solution.objective : optimum(model), expected.start);
  });

  test('the mill is the same in both layouts, labels included', async () => {
    const [table, cells] = [await loadCase('textile.xlsx'), await loadCase('textile-solver.xlsx')];
    expect(written(cells, [100, 200, 300])).toEqual(written(table, [100, 200, 300]));
    expect(table.variables.map(({ name }) => name)).toEqual(['B', 'P1', 'P2', 'P3', 'P4', 'D1', 'D2']);
    for (const model of [table, cells]) expect(model.objective).toMatchObject({ name: 'Profit', cell: 'Model!I10' });
    expectClose(optimum(table, [400, 700, 1000]), 1231550.03885);
  });

  test('the budget of the mill restricts the inputs alone', async () => {
    expect(written(await loadCase('textile-budget.xlsx'), [100, 10, 1]).at(-1)).toBe(
      `Upgrade budget: 0 <= ${60000 - 15000 - 400 - 60}`,
    );
  });

  test('the second objective of the mill counts yards', async () => {
    const { second, graph } = await loadCase('textile-two-objectives.xlsx');
    expect(second).toMatchObject({ name: 'Yards', sense: 'min' });
    expect([...second!.cost].map((node) => graph.value[node])).toEqual([1, 1, 1, 1, 1, 1, 1]);
  });

  test.each(['textile.xlsx', 'textile-solver.xlsx'])(
    'the levers of %s are named by process and cloth',
    async (file) => {
      const { levers } = await loadCase(file, { levers: true });
      const names = levers.map(({ name }) => name);
      expect(names).toEqual(
        expect.arrayContaining(['Starching D1', 'Mercerizing (dyed) D1', 'Starching P2', 'Starching Limit']),
      );
    },
  );

  test.each(cases.filter(([file]) => !file.includes('large')))(
    '%s without its lp_ names is detected or refused',
    async (file, expected) => {
      const workbook = openFile(casePath(file));
      const outline = await workbook.outline();
      const names = outline.names.filter(({ name }) => !/^(lp_|solver_|theta_[a-z])/.test(name));
      const source = {
        outline: async () => ({ ...outline, names }),
        read: workbook.read.bind(workbook),
        hiddenRows: workbook.hiddenRows.bind(workbook),
      };
      if (/planning|colville/.test(file)) return expect((await faultOf(() => loadModel(source))).code).toBe('no-model');
      const [model, named] = [await loadModel(source), await loadCase(file)];
      expect(model.objective.sense).toBe(expected.sense);
      expect(model.inputs).toEqual(named.inputs);
      expect(written(model)).toEqual(written(named));
    },
  );
});

describeShared('solver-workbooks', 'models that other people saved with Solver', () => {
  const models: {
    file: string;
    sheet: string;
    linear: boolean;
    objective: number;
    relaxed?: number;
    integer: boolean;
    decisions: number;
  }[] = existsSync(sharedPath('solver-workbooks')) ? readJson(sharedPath('solver-workbooks', 'expected.json')) : [];
  const openShared = (file: string) => openFile(sharedPath('solver-workbooks', file));

  test.each(models.filter(({ linear }) => linear))('$file, $sheet', async ({ file, sheet, ...expected }) => {
    const model = await loadModel(openShared(file), { sheet });
    expect(model.variables).toHaveLength(expected.decisions);
    expect(model.variables.some(({ integer }) => integer)).toBe(expected.integer);
    expectClose(optimum(model), expected.relaxed ?? expected.objective);
    if (expected.integer) expectClose(solveInteger(programAt(model)).best?.objective, expected.objective);
    expect(written(await loadModel(openShared(file), { sheet, levers: true }))).toEqual(written(model));
  });

  test.each(models.filter(({ linear }) => !linear))('$file is quadratic or has operations', async ({ file, sheet }) => {
    const model = await loadModel(openShared(file), { sheet });
    expect(model.objective.hessian ?? model.operations).toBeDefined();
  });

  test.each(models)('saving $file, $sheet unedited changes no name', async ({ file, sheet }) => {
    const outline = await openShared(file).outline();
    expect(modelSheets(outline)).toContain(sheet);
    expect(nameChanges(outline, readDefinition(outline, sheet)!)).toEqual({ sheet, set: [], remove: [] });
  });
});
