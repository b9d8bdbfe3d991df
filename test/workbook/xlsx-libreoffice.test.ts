/** Files with real results, as LibreOffice reads them. */
import { readFileSync } from 'node:fs';
import { loadModel, parseArea } from '../../src/model/index';
import { keptChanges } from '../../src/report/index';
import { buildReport } from '../../src/report/sheets/index';
import { run } from '../../src/tasks/index';
import type { OptimizeResult, SolveResult } from '../../src/result/result';
import { openXlsx } from '../../src/workbook/xlsx/index';
import { describeLibreOffice, resave } from '../libreoffice';
import { samplePath } from '../samples/sample-files';
import { casePath, describeShared, sharedPath } from '../shared-material';
import { buildXlsx, readSheet, unzipParts, zipParts } from './build-xlsx';
import { brokenRules } from './excel-rules';

async function withResult(original: Uint8Array, task: 'solve' | 'optimize', sheet?: string) {
  const workbook = openXlsx(original);
  const result = run(task, await loadModel(workbook, { sheet }), { relax: true });
  await workbook.writeCells(keptChanges(result));
  await workbook.writeReport(buildReport(result));
  return { original, result, written: workbook.save() };
}

async function expectObjective(bytes: Uint8Array, { objectiveCell, objective }: SolveResult | OptimizeResult) {
  const [{ cells }] = await openXlsx(bytes).read([parseArea(objectiveCell)!]);
  expect(Math.abs(Number(cells.length > 0 ? cells[0].value : 0) - objective!)).toBeLessThanOrEqual(
    1e-9 * Math.max(Math.abs(objective!), 1),
  );
}

const charts = (bytes: Uint8Array) =>
  Object.keys(unzipParts(bytes)).filter((name) => /charts\/chart\d+\.xml$/.test(name));
/** LibreOffice drops the mark that keeps edited text as text, so formats with it are made again and not counted. */
const formatCount = (bytes: Uint8Array) =>
  unzipParts(bytes)['xl/styles.xml'].match(/<xf (?![^>]*quotePrefix)/g)!.length;

describeLibreOffice('in LibreOffice', () => {
  let runs: Awaited<ReturnType<typeof withResult>>[];
  let resaved: Uint8Array[];
  const labels = ['=1+1', '-5', '<b>', 'TRUE', '1/2', 'a\u0001b'];

  beforeAll(async () => {
    const solver = unzipParts(readFileSync(casePath('textile-solver.xlsx')));
    solver['xl/workbook.xml'] = solver['xl/workbook.xml'].replace(
      '</workbook>',
      '<calcPr calcMode="manual"/></workbook>',
    );
    const files = [
      readFileSync(samplePath('textile-mill')),
      readFileSync(samplePath('coffee-blends')),
      zipParts(solver),
    ];
    runs = await Promise.all(files.map((file) => withResult(file, 'optimize')));
    const small = openXlsx(
      buildXlsx({
        sheets: {
          S: {
            A1: 1,
            A2: 2,
            B1: { formula: 'A1:A2*2', value: 2, array: 'B1:B2' },
            B2: 4,
            C1: { formula: 'SUM(B1:B2)', value: 6 },
          },
        },
      }),
    );
    await small.writeCells([{ cell: 'S!A2', value: 10 }]);
    await small.writeReport({
      sheets: [{ key: 'k', name: 'K', rows: [labels.map((value) => ({ value }))], columnWidths: [] }],
      outdated: [],
    });
    resaved = resave([...runs.map(({ written }) => written), small.save()]);
  });

  test.each([0, 1, 2])('kept result %i recalculates to our objective, and we read it again', async (at) => {
    const { result, written } = runs[at];
    await expectObjective(resaved[at], result);
    expect(run('solve', await loadModel(openXlsx(written))).objective! / result.objective!).toBeCloseTo(1, 9);
    expect(brokenRules(written)).toEqual([]);
  });

  test('an array is recalculated, and text stays text', async () => {
    expect((await readSheet(resaved[3], 'S')).C1.value).toBe(22);
    expect(Object.values(await readSheet(resaved[3], 'K'))).toEqual(
      labels.map((value, column) => ({ row: 0, column, value })),
    );
  });

  test('a file that it saved is refilled without more sheets, charts or formats', async () => {
    const workbook = openXlsx(resaved[0]);
    expect(await workbook.writeReport(buildReport(runs[0].result))).toEqual(['Summary', 'Plan', 'Constraints', 'Path']);
    const refilled = workbook.save();
    expect(charts(resaved[0])).toHaveLength(2);
    expect(charts(refilled)).toHaveLength(2);
    expect(formatCount(refilled)).toBe(formatCount(resaved[0]));
    expect(brokenRules(refilled)).toEqual([]);
  });
});

describeShared('solver-workbooks', 'workbooks that Excel saved', () => {
  const listed = readFileSync(sharedPath('solver-workbooks', 'expected.json'), 'utf8');
  const models = (JSON.parse(listed) as { file: string; sheet: string; linear: boolean }[]).filter(
    ({ linear }) => linear,
  );
  let runs: Awaited<ReturnType<typeof withResult>>[];

  beforeAll(async () => {
    runs = await Promise.all(
      models.map(({ file, sheet }) => withResult(readFileSync(sharedPath('solver-workbooks', file)), 'solve', sheet)),
    );
  });

  test('keep their parts, names, formulas and formats', async () => {
    for (const [at, { original, written, result }] of runs.entries()) {
      const [before, after] = [original, written].map(unzipParts);
      const mayChange = /^(\[Content_Types\]|xl\/(workbook|_rels\/workbook|styles|calcChain|worksheets\/sheet\d+))\./;
      expect(Object.keys(before).filter((name) => before[name] !== after[name] && !mayChange.test(name))).toEqual([]);
      const [was, is] = await Promise.all([original, written].map((bytes) => openXlsx(bytes).outline()));
      expect(is.names.slice(0, was.names.length)).toEqual(was.names);

      const kept = new Set(keptChanges(result).map(({ cell }) => cell.replace(/.*!/, '')));
      const formulas = async (bytes: Uint8Array) =>
        Object.entries(await readSheet(bytes, models[at].sheet)).flatMap(([cell, { formula }]) =>
          formula && !kept.has(cell) ? `${cell}=${formula}` : [],
        );
      expect(await formulas(written)).toEqual(await formulas(original));
      for (const name of Object.keys(before).filter((part) => /worksheets\/sheet\d+\.xml$/.test(part))) {
        const formats = (xml: string) => xml.match(/<c r="\w+" s="\d+"/g) ?? [];
        const remaining = new Set<string>(formats(after[name]));
        expect(formats(before[name]).filter((format) => !remaining.has(format))).toEqual([]);
      }
      expect(brokenRules(written)).toEqual([]);
    }
  });

  test('are read again after a result is kept', async () => {
    for (const [at, { written, result }] of runs.entries()) {
      const again = run('solve', await loadModel(openXlsx(written), { sheet: models[at].sheet }), { relax: true });
      expect(again.objective).toBe(result.objective);
    }
  });

  describeLibreOffice('in LibreOffice', () => {
    test('recalculate to our objective, with all their charts', async () => {
      for (const [at, bytes] of resave(runs.map(({ written }) => written)).entries()) {
        const { original, result } = runs[at];
        if (result.objectiveCell && result.objective !== null) await expectObjective(bytes, result);
        expect(charts(bytes)).toHaveLength(charts(original).length);
      }
    });
  });
});
