import { parseArea } from '../../src/model/index';
import type { Chart, ReportSheet } from '../../src/report/report';
import { buildReport } from '../../src/report/sheets/index';
import type { Result, SweepResult } from '../../src/result/result';
import { constraint, input, NO_PLAN, optimized, ranked, solved, swept, variable } from './results';

const sheetOf = (result: Result, key: string) => buildReport(result).sheets.find((sheet) => sheet.key === key)!;
const cellAt = ({ rows }: ReportSheet, address: string) => rows[parseArea(address)!.top][parseArea(address)!.left];
const valuesAt = (sheet: ReportSheet, addresses: string) =>
  addresses.split(' ').map((address) => cellAt(sheet, address)?.value);
const plotted = ({ rows }: ReportSheet, { series }: Chart) =>
  series.map(({ y }) => rows.slice(y.top, y.bottom + 1).map((row) => row[y.column]?.value));

const conflict = [{ name: 'Contract', cell: 'Mill!K29', kind: 'constraint', relation: '>=', limit: 5000 }] as const;
const infeasible = { ...NO_PLAN, status: 'infeasible', conflict } as const;
const grid: SweepResult = {
  ...swept([]),
  inputs: [
    { name: 'Speed', cell: '', start: 0, values: [1, 2] },
    { name: 'Width', cell: '', start: 0, values: [10, 20, 30] },
  ],
  points: [5, 6, null, 8, 9].map((objective, at) => ({
    theta: [at < 3 ? 1 : 2, 10 + 10 * (at % 3)],
    objective,
    status: objective ? 'optimal' : 'infeasible',
    jump: false,
  })),
};

test.each<[Result, string, string]>([
  [optimized(), 'summary plan constraints path', 'proposal plans conflict'],
  [solved(), 'summary plan constraints', 'proposal plans path conflict'],
  [solved(infeasible), 'summary conflict', 'proposal plan constraints plans path'],
  [ranked(), 'levers', 'suggestions conflict'],
  [ranked({ ...infeasible, levers: [] }), 'levers conflict', 'suggestions'],
  [swept([1]), 'sweep', ''],
])('run %# fills its sheets and clears those that it outdates', (result, filled, cleared) => {
  const { sheets, outdated } = buildReport(result);
  expect([sheets, outdated].map((list) => list.map(({ key }) => key).join(' '))).toEqual([filled, cleared]);
});

test('the summary has the objective and the inputs at full precision', () => {
  const summary = sheetOf(optimized(), 'summary');
  expect(valuesAt(summary, 'A6 C6 D6')).toEqual(['Profit', 1_022_380, 1_231_550.039]);
  expect(valuesAt(summary, 'A12 B12 C12 D12 F12 G12 H10')).toEqual(['C', 'Mill!C1', 0, 792.986, 0, 1000, 250]);
});

test('figures keep their cells from one kind of run to another', () => {
  const wholeNumbers = {
    variables: [variable({ reducedCost: null, costRange: null })],
    constraints: [constraint({ shadowPrice: null, limitRange: null })],
  };
  for (const result of [
    solved(),
    solved(wholeNumbers),
    optimized(),
    optimized({ secondObjective: 7, notes: [{ code: 'a', message: 'b', cells: [] }] }),
  ]) {
    expect(valuesAt(sheetOf(result, 'summary'), 'D6')).toEqual([result.objective]);
    expect(valuesAt(sheetOf(result, 'plan'), 'A5 D5 G5')).toEqual(['Dyed blue', 581_000, 1.2]);
    expect(valuesAt(sheetOf(result, 'constraints'), 'C5 E5 H5')).toEqual([500, 500, result.constraints[0].shadowPrice]);
    if (result.kind === 'optimize') expect(valuesAt(sheetOf(result, 'summary'), 'D10')).toEqual([400]);
  }
});

test('the plan shows before and after, and a range without an end says so', () => {
  const plan = sheetOf(optimized(), 'plan');
  expect(valuesAt(plan, 'C5 D5 E5 H5 I5')).toEqual([500_000, 581_000, 81_000, 0.72, 'no limit']);
  expect(plan.frozenRows).toBe(4);
});

test('the path charts the objective and the inputs that move', () => {
  const steps = optimized().path.toSpliced(1, 0, { theta: [20, 0, 45], objective: 1_040_000 });
  const path = sheetOf(optimized({ path: steps }), 'path');
  expect(path.charts!.map((chart) => plotted(path, chart))).toEqual([
    [[1_022_380, 1_040_000, 1_231_550.039]],
    [
      [0, 20, 400],
      [0, 45, 792.986],
    ],
  ]);
});

test('a path of one step has no chart', () => {
  expect(sheetOf(optimized(), 'path').charts).toEqual([]);
});

test('inputs of very different sizes are charted as shares of their ranges', () => {
  const points = [
    [0, 0],
    [0.25, 1000],
    [0.25, 4000],
  ].map((theta) => ({ theta, objective: theta[1] }));
  const path = sheetOf(optimized({ inputs: [input('A', 0.25, 0.5), input('B', 4000, 4000)], path: points }), 'path');
  expect(plotted(path, path.charts![1])).toEqual([
    [0, 0.5, 0.5],
    [0, 0.25, 1],
  ]);
});

test('the line of a sweep has gaps where there is no plan, and does not cross a jump', () => {
  const sweep = sheetOf(swept([1, null, 2, 9, 10], 3), 'sweep');
  expect(plotted(sweep, sweep.charts![0])).toEqual([
    [1, null, 2],
    [9, 10],
  ]);
});

test('a jump at a point of a sweep breaks the line on the side where the value jumps', () => {
  const jumps = [{ kind: 'jump', theta: [2], causes: [] }] as const;
  const sweep = sheetOf({ ...swept([3, 2, 1, 9, 9], 2), jumps }, 'sweep');
  expect(plotted(sweep, sweep.charts![0])).toEqual([
    [3, 2, 1],
    [9, 9],
  ]);
});

test('a heat map is darkest where the objective is best, and blank where the sweep did not get', () => {
  const [max, min] = [grid, { ...grid, sense: 'min' as const }].map((result) => sheetOf(result, 'sweep'));
  expect(valuesAt(max, 'D4 A6 B5 D5 C6 D6')).toEqual([30, 2, 5, 'no plan', 9, undefined]);
  expect(cellAt(max, 'C6')!.style!.fill! < cellAt(max, 'B5')!.style!.fill!).toBe(true);
  expect(cellAt(min, 'B5')!.style!.fill).toBe(cellAt(max, 'C6')!.style!.fill);
});

test.each<Result>([
  optimized({ startObjective: 0 }),
  optimized({ startObjective: -1e308, objective: 1e308 }),
  optimized({ ...infeasible, startObjective: null, path: [], nearestFeasible: { theta: [1, 2, 3], objective: null } }),
  optimized({ inputs: [input('=1+1', 0, 0)], path: [{ theta: [0], objective: 1 }] }),
  solved({ constraints: [], variables: [] }),
  solved({ ...NO_PLAN, status: 'numerical' }),
  ranked({ levers: [] }),
  swept([]),
  swept([null, 0, 0]),
  grid,
])('odd result %# gives only finite numbers and text, in sheets that hold together', (result) => {
  const { sheets, outdated } = buildReport(result);
  for (const { rows, columnWidths, rowHeights = {}, charts = [] } of [...sheets, ...outdated]) {
    expect(JSON.stringify(rows, (_, value) => (typeof value === 'number' ? String(value) : value))).not.toMatch(
      /NaN|Infinity|undefined|"formula"/,
    );
    expect([...columnWidths, ...Object.values(rowHeights)].every((size) => size > 0 && size <= 409)).toBe(true);
    expect(rows.every((cells) => cells.length + (cells.at(-1)?.span ?? 1) - 1 <= columnWidths.length)).toBe(true);
    for (const { place } of charts)
      expect(rows.slice(place.top, place.bottom + 1).every((cells) => cells.length <= place.left)).toBe(true);
  }
});
