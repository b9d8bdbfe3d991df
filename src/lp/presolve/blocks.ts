/**
 * Parts of a program that share no row, such as plants that each have their own stock. A pivot in one part changes
 * nothing in another, yet each factorization and each search goes over all, so they are quicker solved apart.
 */
import { floats, integers } from '../factor/arrays';
import type { Program } from '../program';
import { restricted } from './presolve';

/** Smaller parts are joined until they have so many rows, since each solve has its own cost of setting up. */
const LEAST_ROWS = 300;

export interface Block {
  readonly program: Program;
  /** The numbers that its columns and rows have in the whole program. */
  readonly columns: readonly number[];
  readonly rows: readonly number[];
}

/** Nothing if the program is small or all but one piece. */
export function independentBlocks(whole: Program): Block[] | undefined {
  const rowCount = whole.rowLower.length;
  if (rowCount < 2 * LEAST_ROWS) return undefined;
  const { start, row } = whole.matrix;
  const partOf = connectRows(whole);
  const size = integers(rowCount);
  for (let i = 0; i < rowCount; i++) if (++size[partOf[i]] > rowCount - LEAST_ROWS) return undefined;
  const blocks: { columns: number[]; rows: number[] }[] = [];
  const blockOf = integers(rowCount);
  const newRow = integers(rowCount);
  for (let i = 0, filled = LEAST_ROWS; i < rowCount; i++) {
    if (partOf[i] === i) {
      if (filled >= LEAST_ROWS) {
        blocks.push({ columns: [], rows: [] });
        filled = 0;
      }
      blockOf[i] = blocks.length - 1;
      filled += size[i];
    }
    newRow[i] = blocks[blockOf[partOf[i]]].rows.push(i) - 1;
  }
  for (let j = 0; j < whole.cost.length; j++) {
    blocks[start[j] < start[j + 1] ? blockOf[partOf[row[start[j]]]] : 0].columns.push(j);
  }
  return blocks.map(({ columns, rows }) => ({ columns, rows, program: extract(whole, columns, rows, newRow) }));
}

/** For each row, the first row of its part. */
function connectRows({ matrix: { start, row }, cost, rowLower }: Program): Int32Array {
  const parent = integers(rowLower.length);
  for (let i = 0; i < parent.length; i++) parent[i] = i;
  const rootOf = (i: number): number => {
    while (parent[i] !== i) i = parent[i] = parent[parent[i]];
    return i;
  };
  for (let j = 0; j < cost.length; j++) {
    for (let k = start[j] + 1; k < start[j + 1]; k++) {
      const a = rootOf(row[k - 1]);
      const b = rootOf(row[k]);
      parent[Math.max(a, b)] = Math.min(a, b);
    }
  }
  for (let i = 0; i < parent.length; i++) parent[i] = parent[parent[i]];
  return parent;
}

function extract(whole: Program, columns: readonly number[], rows: readonly number[], newRow: Int32Array): Program {
  const given = whole.matrix;
  const start = integers(columns.length + 1);
  columns.forEach((j, k) => (start[k + 1] = start[k] + given.start[j + 1] - given.start[j]));
  const row = integers(start[columns.length]);
  const value = floats(row.length);
  let slot = 0;
  for (const j of columns) {
    for (let k = given.start[j]; k < given.start[j + 1]; k++) {
      row[slot] = newRow[given.row[k]];
      value[slot++] = given.value[k];
    }
  }
  return restricted(whole, columns, rows, { start, row, value });
}
