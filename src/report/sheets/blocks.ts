/** Decisions that stand in a rectangle on the model's sheet, shown in that shape beside the list of the plan. */
import { SHEET_COLUMNS, type DecisionBlock } from '../../model/index';
import type { Plan, VariableResult } from '../../result/result';
import { MUTED } from '../look';
import { formatNumber } from '../numbers';
import type { SheetCell, Style } from '../report';
import type { Page } from './page';
import { layColumn, type Column } from './table';

/** The list stands to the left. */
const MOST_COLUMNS = SHEET_COLUMNS - 100;
/** So many of its largest values settle the decimals of a block. */
const MOST_PEERS = 200;

function blockColumns(
  { name, cell, rows, columns, variables }: DecisionBlock,
  all: readonly VariableResult[],
): Column<number>[] {
  const at = (row: number, column: number): VariableResult => all[variables[row * columns.length + column]];
  const peers = [...new Set(variables.map((j) => all[j].value))]
    .sort((a, b) => Math.abs(b) - Math.abs(a))
    .slice(0, MOST_PEERS);
  return [
    { title: name || cell, kind: 'name', value: (row) => rows[row] },
    ...columns.slice(0, MOST_COLUMNS).map((title, column): Column<number> => ({
      title,
      kind: 'number',
      peers,
      format: (row) => at(row, column).format,
      value: (row) => at(row, column).value,
    })),
  ];
}

/** What the plan uses is bold, and its zeros are faint. */
function emphasis(): (cell: SheetCell) => SheetCell {
  const styles = new Map<string, Style>();
  return (cell) => {
    if (typeof cell.value !== 'number') return cell;
    const isUsed = formatNumber(cell.value) !== '0';
    const key = `${isUsed} ${cell.style?.format}`;
    if (!styles.has(key)) styles.set(key, { ...cell.style, ...(isUsed ? { bold: true } : { color: MUTED }) });
    return { ...cell, style: styles.get(key) };
  };
}

export function withBlocks(page: Page, { blocks = [], variables }: Plan): Page {
  const rows: SheetCell[][] = [];
  const widths: number[] = [];
  const emphasized = emphasis();
  for (const block of blocks) {
    const lines = [...block.rows.keys()];
    const laid = blockColumns(block, variables).map((column) => layColumn(column, lines));
    laid.forEach(({ width }, column) => (widths[column] = Math.max(widths[column] ?? 0, width)));
    rows.push(laid.map(({ header }) => header));
    for (const line of lines) rows.push(laid.map(({ cells }) => emphasized(cells[line])));
    rows.push([]);
  }
  return blocks.length > 0 ? page.beside(rows.slice(0, -1), widths) : page;
}
