/** The add-in's own work, from the samples to Restore, each with an answer that is known. */
import { readDefinition, Fault, quoteSheet } from '../../model/index';
import { keptChanges } from '../../report/index';
import type { ModelSheet, ReportSheet } from '../../report/report';
import type { SolveResult } from '../../result/result';
import { textileMill } from '../../samples/textile-mill';
import { compareKept } from '../../workbook/excel/compare-kept';
import { inExcel } from '../../workbook/excel/in-excel';
import { drawOutlines } from '../../workbook/excel/outlines/draw';
import { marksOf } from '../../workbook/excel/outlines/marks';
import { hasOutlines } from '../../workbook/excel/outlines/shapes';
import { prepareRestore } from '../../workbook/excel/restore';
import { runJob } from '../../worker/index';
import { workbook } from '../actions/turns';
import { awaiting, type Probe } from './probe';
import { SCRATCH_KEY, SCRATCH_NAME, ScratchSheet, shown, type Scratch } from './scratch';

type Rows = readonly (readonly (string | number)[])[];

const cellsOf = (rows: Rows): ModelSheet['rows'] =>
  rows.map((row) =>
    row.map((entry) =>
      String(entry)[0] === '=' ? { value: null, formula: String(entry).slice(1) } : { value: entry },
    ),
  );

/** 80 chairs and 60 tables use all 400 hours and 360 boards, for 5,400. The totals are in E4:E5. */
function joinery(
  scratch: Scratch,
  totals = ['=SUMPRODUCT(B2:C2,B4:C4)', '=SUMPRODUCT(B2:C2,B5:C5)'],
): Promise<ScratchSheet> {
  const rows = [
    ['', 'Chairs', 'Tables'],
    ['Make', 0, 0],
    ['Resource', 'Chairs', 'Tables', 'Limit', 'Used'],
    ['Hours', 2, 4, 400, totals[0] ?? ''],
    ['Boards', 3, 2, 360, totals[1] ?? ''],
    [],
    ['Profit', 30, 50, '=SUMPRODUCT(B2:C2,B7:C7)'],
  ];
  return scratch.sheet({ rows: cellsOf(rows), names: solverNames('B2:C2', 'D7', 'E4:E5', 'D4:D5') });
}

const solverNames = (decisions: string, objective: string, left: string, right: string): ModelSheet['names'] => ({
  solver_adj: { areas: [decisions] },
  solver_opt: { areas: [objective] },
  solver_lhs1: { areas: [left] },
  solver_rhs1: { areas: [right] },
  solver_typ: 1,
  solver_neg: 1,
  solver_num: 1,
  solver_rel1: 1,
});

const solve = ({ name }: ScratchSheet): Promise<SolveResult> =>
  runJob({ task: 'solve', source: workbook, request: { sheet: name } });

/** The best value, and how Excel's own figures stand to it once the plan is in its cells. */
async function solveAndKeep(sheet: ScratchSheet): Promise<string> {
  const result = await solve(sheet);
  const changes = keptChanges(result);
  await sheet.keep(changes);
  const { length } = await compareKept(await workbook.outline(), sheet.name, { ...result, changes });
  return `${shown(result.objective)}, ${length === 0 ? 'confirmed' : `${length} cells differ`}`;
}

const STEPS = { column: 0, top: 1, bottom: 2 };
const REPORT: ReportSheet = {
  key: SCRATCH_KEY,
  name: SCRATCH_NAME,
  rows: cellsOf([
    ['Step', '-Profit'],
    [0, 1],
    [1, 3],
  ]),
  columnWidths: [10, 30],
  frozenRows: 1,
  onePage: true,
  charts: [
    {
      title: 'Check',
      xTitle: 'Step',
      yTitle: 'Profit',
      series: [{ name: 'Line', x: STEPS, y: { ...STEPS, column: 1 }, color: '#0072B2' }],
      place: { top: 4, left: 0, bottom: 15, right: 3 },
    },
  ],
};
const writeReport = async (): Promise<ScratchSheet> =>
  new ScratchSheet((await workbook.writeReport({ sheets: [REPORT], outdated: [] }))[0]);

export const CHECKLIST: readonly Probe[] = [
  {
    claim: 'The textile mill is optimized, kept and restored',
    expected: 'from 1022380 to 1231550, confirmed, restored',
    async observe(scratch) {
      const sheet = await scratch.sheet(textileMill);
      await sheet.change(() => undefined);
      const before = await sheet.read('A1:Z40', 'formulas');
      const result = await runJob({ task: 'optimize', source: workbook, request: { sheet: sheet.name } });
      const changes = keptChanges(result);
      await sheet.keep(changes);
      const { length } = await compareKept(await workbook.outline(), sheet.name, { ...result, changes });
      await (await prepareRestore(sheet.name))?.apply(false);
      const restored = (await sheet.read('A1:Z40', 'formulas')) === before ? 'restored' : 'not restored';
      const [from, to] = [result.startObjective, result.objective].map((value) => Math.round(value ?? 0));
      return `from ${from} to ${to}, ${length === 0 ? 'confirmed' : `${length} cells differ`}, ${restored}`;
    },
  },
  {
    claim: 'A report has its widths, its frozen header, plain labels and only named series',
    expected: 'wider, 1 frozen, -Profit, Line',
    async observe() {
      const sheet = await writeReport();
      return sheet.ask((own) => {
        const [narrow, wide] = [0, 1].map((column) => own.getCell(0, column).format.load('columnWidth'));
        const frozen = own.freezePanes.getLocationOrNullObject().load('rowCount');
        const label = own.getCell(0, 1).load('values');
        const series = own.charts.getItemAt(0).series.load('items/name');
        return () =>
          [
            wide.columnWidth > 2 * narrow.columnWidth ? 'wider' : 'not wider',
            `${frozen.isNullObject ? 0 : frozen.rowCount} frozen`,
            label.values[0][0],
            series.items.map(({ name }) => name).join(' '),
          ].join(', ');
      });
    },
  },
  {
    claim: 'A report sheet that was renamed is refilled',
    expected: 'refilled',
    async observe() {
      const [sheet, name] = [await writeReport(), `Renamed ${Date.now()}`];
      await inExcel(async (context) => (sheet.in(context).name = name));
      return (await writeReport()).name === name ? 'refilled' : 'added again';
    },
  },
  {
    claim: 'A Solver model is found and solved',
    expected: '5400, confirmed',
    observe: async (scratch) => solveAndKeep(await joinery(scratch)),
  },
  {
    claim: 'Totals that spill from one formula are read',
    expected: '5400, confirmed',
    observe: async (scratch) => solveAndKeep(await joinery(scratch, ['=MMULT(B4:C5,TRANSPOSE(B2:C2))'])),
  },
  {
    claim: 'A table’s column of array formulas is read row by row, with its references as typed',
    expected: '5400, confirmed',
    async observe(scratch) {
      const sheet = await joinery(scratch, []);
      const table = await sheet.ask((own) => {
        const added = own.tables.add('A3:E5', true).load('name');
        return () => added.name;
      });
      const formula = `=SUM($B$2:$C$2*${table}[@[Chairs]:[Tables]])`;
      await sheet.enter('E4:E5', [[formula], [formula]]);
      return solveAndKeep(sheet);
    },
  },
  {
    claim: 'Keep reaches the rows that a filter hides',
    expected: '6, confirmed',
    async observe(scratch) {
      const rows = [
        ['Item', 'Make', 'Most', '', '=SUM(B2:B4)'],
        ['a', 0, 1],
        ['b', 0, 2],
        ['a', 0, 3],
      ];
      const sheet = await scratch.sheet({ rows: cellsOf(rows), names: solverNames('B2:B4', 'E1', 'B2:B4', 'C2:C4') });
      await sheet.change((own) => own.autoFilter.apply('A1:C4', 0, { filterOn: 'Values', values: ['a'] }));
      return solveAndKeep(sheet);
    },
  },
  {
    claim: 'Keep changes nothing on a protected sheet, and says why',
    expected: 'protected-sheet, 0 0',
    async observe(scratch) {
      const sheet = await joinery(scratch);
      await inExcel(async (context) => sheet.in(context).protection.protect());
      const answer = await sheet.keep([{ cell: `${quoteSheet(sheet.name)}!B2`, value: 1 }]).then(
        () => 'kept',
        (error: unknown) => (error instanceof Fault ? error.code : 'failed'),
      );
      await inExcel(async (context) => sheet.in(context).protection.unprotect());
      return `${answer}, ${await sheet.read('B2:C2', 'values')}`;
    },
  },
  {
    claim: 'A model is outlined, and the outlines are removed',
    expected: '4 drawn, removed',
    async observe(scratch) {
      // Drawing would replace the outlines that the user has.
      if (await hasOutlines()) return undefined;
      const { name } = await joinery(scratch);
      const outline = await workbook.outline();
      const definition = readDefinition(outline, name);
      const drawn = await drawOutlines(definition ? marksOf(outline, definition).marks : []);
      await drawOutlines([]);
      return `${drawn} drawn, ${(await hasOutlines()) ? 'not removed' : 'removed'}`;
    },
  },
  {
    claim: 'A worksheet function spills, follows a change, and refuses text',
    expected: '80 60, then 0 100, then Error',
    async observe(scratch) {
      const sheet = await joinery(scratch);
      await sheet.enter('B9', [['=THETA.PLAN(B7:C7,B4:C5,"<=",D4:D5)']]);
      const first = await awaiting('80 60', () => sheet.read('B9:C9', 'values'));
      if (first !== '80 60') return first;
      await sheet.enter('C7', [[70]]);
      const second = await awaiting('0 100', () => sheet.read('B9:C9', 'values'));
      await sheet.enter('C7', [['x']]);
      // #BUSY! counts as an error too.
      const isRefused = async (): Promise<string> =>
        (await sheet.read('B9', 'values')) === '#BUSY!' ? 'busy' : sheet.read('B9', 'valueTypes');
      return `${first}, then ${second}, then ${await awaiting('Error', isRefused)}`;
    },
  },
];
