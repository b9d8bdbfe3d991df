/** The kinds of cell that a sample is made of, and how they come together as a sheet. */
import { HEADER, INK, REMARK, RULE, TITLE } from '../report/look';
import type { ModelSheet, SheetCell } from '../report/report';
import { rowHeights } from '../report/text-size';

export type Row = readonly (SheetCell | null)[];
export type Names = ModelSheet['names'];

export const WHOLE = '#,##0';
export const AMOUNT = '#,##0.00';
export const DOLLARS = '"$"#,##0';
export const CENTS = '"$"#,##0.00';

const INPUT_FILL = '#FFF4CC';
const PLAN_FILL = '#DFF2E3';
const LINED = { underline: RULE };
const SOLVER_RELATIONS = { '<=': 1, '=': 2, '>=': 3 };

type Relation = keyof typeof SOLVER_RELATIONS;

export const label = (text: string): SheetCell => ({ value: text, style: LINED });
export const relation = (sign: Relation): SheetCell => ({ value: sign, style: { ...LINED, align: 'center' } });
export const given = (value: number | null, format?: string): SheetCell => ({ value, style: { ...LINED, format } });
export const computed = (formula: string, format?: string): SheetCell => ({ ...given(null, format), formula });
export const decision = (format: string, value = 0): SheetCell => ({
  value,
  style: { ...LINED, format, fill: PLAN_FILL },
});

/** The first title heads the labels, and the others head numbers. */
export function header(...titles: string[]): Row {
  return titles.map((value, column) => ({ value, style: { ...HEADER, align: column === 0 ? 'left' : 'right' } }));
}

export function objective(text: string, formula: string, format: string): Row {
  const style = { bold: true, color: INK, underline: INK };
  return [
    { value: text, style },
    { value: null, formula, style: { ...style, format } },
  ];
}

/** A table of inputs, each with its value in column B and its limits in C and D. */
export function inputTable(
  title: string,
  format: string,
  inputs: readonly (readonly [string, number, number, number])[],
): Row[] {
  const rows = inputs.map(([name, value, lowest, highest]) => [
    label(name),
    { value, style: { ...LINED, format, fill: INPUT_FILL } },
    given(lowest, format),
    given(highest, format),
  ]);
  return [header(title, 'Value', 'Lowest', 'Highest'), ...rows];
}

export const cells = (...areas: string[]): { areas: string[] } => ({ areas });

/** The names for an `inputTable` whose inputs are in these rows. */
export function inputNames(first: number, last: number): Names {
  const column = (letter: string): { areas: string[] } => cells(`$${letter}$${first}:$${letter}$${last}`);
  return { theta_cells: column('B'), theta_lower: column('C'), theta_upper: column('D') };
}

/** The names under which Excel's Solver saves a linear model with decisions that cannot be negative. */
export function solverNames(
  sense: 'max' | 'min',
  goal: string,
  decisions: string,
  constraints: readonly (readonly [string, Relation, string])[],
): Names {
  const numbered = constraints.flatMap(([left, sign, right], index) => [
    [`solver_lhs${index + 1}`, cells(left)],
    [`solver_rel${index + 1}`, SOLVER_RELATIONS[sign]],
    [`solver_rhs${index + 1}`, cells(right)],
  ]);
  return {
    solver_opt: cells(goal),
    solver_typ: sense === 'max' ? 1 : 2,
    solver_adj: cells(decisions),
    solver_num: constraints.length,
    ...Object.fromEntries(numbered),
    ...{ solver_neg: 1, solver_eng: 2, solver_lin: 1, solver_val: 0, solver_ver: 3 },
  };
}

interface Draft extends Pick<ModelSheet, 'name' | 'columnWidths' | 'names'> {
  /** Rows 1 and 2. */
  readonly title: string;
  readonly story: string;
  /** By the number of their first row, as formulas count rows. */
  readonly tables: Readonly<Record<number, readonly Row[]>>;
  /** Where the figures come from; the last row. */
  readonly source?: string;
}

export function modelSheet({ name, columnWidths, names, title, story, tables, source }: Draft): ModelSheet {
  const span = columnWidths.length;
  const placed: Row[] = [[{ value: title, style: TITLE, span }], [{ value: story, style: REMARK, span }]];
  for (const [first, table] of Object.entries(tables))
    table.forEach((row, index) => (placed[Number(first) - 1 + index] = row));
  if (source) placed.push([], [{ value: source, style: { ...REMARK, size: 9 }, span }]);
  const rows = Array.from(placed, (row) => row ?? []);
  return { name, columnWidths, names, rows, rowHeights: rowHeights(rows, columnWidths) };
}
