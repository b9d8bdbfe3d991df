/** Small workbooks for the tests of this folder, and ways to look at the models that they give. */
import { createSolver } from '../../src/lp/index';
import {
  columnLetters,
  Fault,
  loadModel,
  overlap,
  parseArea,
  type Model,
  type ModelRequest,
  type Outline,
  type WorkbookSource,
} from '../../src/model/index';
import { programAt } from '../../src/model/realization';
import { openXlsx } from '../../src/workbook/xlsx/index';
import { buildXlsx, type TestCell } from '../workbook/build-xlsx';

export type Cells = Record<string, TestCell | null>;
export type Rows = (TestCell | null)[][];

export interface Book {
  /** Those of the sheet Model. Null is a blank. */
  cells: Cells;
  /** Names of the sheet Model, unless they start with `!` for the workbook or name another sheet. Null leaves one out. */
  names?: Record<string, string | null>;
  others?: Record<string, Cells>;
  merges?: string[];
  outline?: Partial<Outline>;
}

export function grid(corner: string, rows: Rows): Cells {
  const { top, left } = parseArea(corner)!;
  return Object.fromEntries(
    rows.flatMap((row, down) => row.map((cell, across) => [`${columnLetters(left + across)}${top + down + 1}`, cell])),
  );
}

export const turned = (rows: Rows): Rows =>
  Array.from({ length: Math.max(...rows.map((row) => row.length)) }, (_, column) =>
    rows.map((row) => row[column] ?? null),
  );

const present = <T>(record: Record<string, T | null>) =>
  Object.entries(record).filter(([, value]) => value !== null) as [string, T][];

/** A lone `=` or `=<` is a relation, not a formula. */
const filled = (cells: Cells) =>
  Object.fromEntries(
    present(cells).map(([address, cell]) => [
      address,
      typeof cell === 'string' && /^=[<>=]?$/.test(cell) ? { value: cell } : cell,
    ]),
  );

/** Writes `B4:C4` as Excel would, with its sheet and dollar signs. */
const absolute = (formula: string) =>
  formula.replace(
    /(?<![\w$!"':])([A-Z])(\d+)(?::([A-Z])(\d+))?\b/g,
    (_, a, b, c, d) => `Model!$${a}$${b}${c ? `:$${c}$${d}` : ''}`,
  );

export function bytesOf({ cells, names = {}, others = {} }: Book): Uint8Array {
  const scoped = (name: string) => (name.startsWith('!') ? name.slice(1) : name.includes('!') ? name : `Model!${name}`);
  return buildXlsx({
    sheets: Object.fromEntries(
      Object.entries({ Model: cells, ...others }).map(([name, sheet]) => [name, filled(sheet)]),
    ),
    names: Object.fromEntries(present(names).map(([name, formula]) => [scoped(name), absolute(formula)])),
  });
}

export function open(book: Book): WorkbookSource {
  const workbook = openXlsx(bytesOf(book));
  return {
    outline: async () => ({ ...(await workbook.outline()), ...book.outline }),
    read: (areas) => workbook.read(areas),
    hiddenRows: (area) => workbook.hiddenRows(area),
    merges: async (area) =>
      (book.merges ?? [])
        .map((text) => parseArea(text, 'Model'))
        .filter((merged) => merged.sheet === area.sheet && overlap(merged, area)),
  };
}

export const load = (book: Book, request?: ModelRequest) => loadModel(open(book), request);

export const changed = (book: Book, cells: Cells, names: Book['names'] = {}): Book => ({
  ...book,
  cells: { ...book.cells, ...cells },
  names: { ...book.names, ...names },
});

export async function faultOf(attempt: () => unknown): Promise<Fault> {
  try {
    await attempt();
  } catch (error) {
    if (error instanceof Fault) return error;
    throw error;
  }
  throw new Error('No fault was thrown.');
}

/** Checks the code, and that the cell comes first and is named in the message. */
export async function expectFault(book: Book, code: string, cell?: string, request?: ModelRequest) {
  const fault = await faultOf(() => load(book, request));
  expect({ code: fault.code, cell: cell && fault.cells[0], message: fault.message }).toEqual({
    code,
    cell,
    message: expect.stringContaining(cell ?? ''),
  });
  return fault;
}

export const noteCodes = (model: Model) => model.notes.map(({ code }) => code);

/** The program in the user's labels: the objective, the rows, then all bounds but the usual 0 to infinity. */
export function written(model: Model, theta?: number[]): string[] {
  const { sense, cost, offset, matrix, rowLower, rowUpper, columnLower, columnUpper } = programAt(model, theta);
  const figure = (value: number) => String(Number(value.toPrecision(12)));
  const sum = (coefficient: (column: number) => number) =>
    model.variables
      .flatMap(({ name }, column) => (coefficient(column) ? `${figure(coefficient(column))} ${name}` : []))
      .join(' + ') || '0';
  const entry = (row: number, column: number) => {
    const at = matrix.row.subarray(0, matrix.start[column + 1]).indexOf(row, matrix.start[column]);
    return at < 0 ? 0 : matrix.value[at];
  };
  const rows = model.constraints.filter(({ kind }) => kind === 'row');
  return [
    `${sense} ${sum((column) => cost[column])}${offset ? ` + ${figure(offset)}` : ''}`,
    ...rows.map(
      ({ name, relation, index }) =>
        `${name}: ${sum((column) => entry(index, column))} ${relation} ${figure(relation === '>=' ? rowLower[index] : rowUpper[index])}`,
    ),
    ...model.variables.flatMap(({ name }, at) =>
      columnLower[at] === 0 && columnUpper[at] === Infinity
        ? []
        : `${columnLower[at]} <= ${name} <= ${columnUpper[at]}`,
    ),
  ];
}

export function optimum(model: Model, theta?: number[]): number {
  const solution = createSolver(programAt(model, theta)).solve();
  if (solution.status !== 'optimal') throw new Error(`The model is ${solution.status}.`);
  return solution.objective;
}

const WORKSHOP_CELLS = grid('A1', [
  ['Workshop'],
  [null, 'Chairs', 'Tables', 'Total', null, 'Limit'],
  ['Plan', 0, 0],
  ['Profit per unit', 30, 50, '=SUMPRODUCT($B$3:$C$3,B4:C4)'],
  ['Cutting', 1, 2, '=SUMPRODUCT($B$3:$C$3,B5:C5)', '<=', 40],
  ['Sanding', 3, 2, '=SUMPRODUCT($B$3:$C$3,B6:C6)', '<=', 60],
  ['Orders', null, 1, '=SUMPRODUCT($B$3:$C$3,B7:C7)', '>=', 5],
]);

/** Cutting and sanding meet at 10 chairs and 15 tables, which earn 1050. */
export const WORKSHOP = [
  'max 30 Chairs + 50 Tables',
  'Cutting: 1 Chairs + 2 Tables <= 40',
  'Sanding: 3 Chairs + 2 Tables <= 60',
  'Orders: 1 Tables >= 5',
];

export const TABLE: Book = {
  cells: WORKSHOP_CELLS,
  names: { lp_costs: 'B4:C4', lp_matrix: 'B5:C7', lp_relations: 'E5:E7', lp_rhs: 'F5:F7', lp_plan: 'B3:C3' },
};

const SOLVER_CODES = { '<=': 1, '=': 2, '>=': 3, int: 4, bin: 5, dif: 6 };
type Saved = [left: string, relation: keyof typeof SOLVER_CODES, right?: string];

export function solverNames(decisions: string, objective: string, ...constraints: Saved[]): Record<string, string> {
  const numbered = constraints.flatMap(([left, relation, right = '"integer"'], at) => [
    [`solver_lhs${at + 1}`, left],
    [`solver_rel${at + 1}`, String(SOLVER_CODES[relation])],
    [`solver_rhs${at + 1}`, right],
  ]);
  return {
    solver_adj: decisions,
    solver_opt: objective,
    solver_typ: '1',
    solver_neg: '1',
    solver_num: String(constraints.length),
    ...Object.fromEntries(numbered),
  };
}

/** The workshop in the cell layout, with further constraints. */
export const solverWorkshop = (...more: Saved[]): Book => ({
  cells: WORKSHOP_CELLS,
  names: solverNames('B3:C3', 'D4', ['D5:D6', '<=', 'F5:F6'], ['D7', '>=', 'F7'], ...more),
});

/** Two inputs below the workshop: hours added to cutting, and a rise in the profit of a table. */
export const withInputs = (book: Book): Book =>
  changed(
    book,
    {
      ...grid('A10', [
        ['Input', 'Value', 'Lowest', 'Highest'],
        ['Overtime', 0, 0, 8],
        ['Price rise', 0, -5, 10],
      ]),
      F5: '=40+B11',
      C4: '=50+B12',
    },
    { theta_cells: 'B11:B12', theta_lower: 'C11:C12', theta_upper: 'D11:D12' },
  );
