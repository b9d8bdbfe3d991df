/**
 * Solves an equation a·xⱼ + Σ aₖxₖ = b for xⱼ. Multiples of it clear xⱼ from the other rows and from the costs, and the
 * bounds of xⱼ become limits on Σ aₖxₖ. For a free column the row then drops out; with two entries it becomes a bound.
 */
import { BasisStatus } from '../program';
import { ROUNDING } from '../tolerances';
import { type ShrinkingProgram, sideHeldBy, sideThrough, Standing } from './shrinking-program';

/** The most entries that a substitution may add, less those it removes. */
const MOST_FILL = 6;
/** The least size of the pivot beside the other entries of its column and its row. */
const PIVOT_THRESHOLD = 0.01;

export function canSubstitute({ matrix }: ShrinkingProgram, pivot: number): boolean {
  const { rows, columns, value } = matrix;
  const rowLength = rows.length[rows.of[pivot]];
  const columnLength = columns.length[columns.of[pivot]];
  const fill = (rowLength - 1) * (columnLength - 1);
  if (fill > matrix.room || fill - (rowLength + columnLength - 1) > MOST_FILL) return false;
  const largest = Math.abs(value[pivot]) / PIVOT_THRESHOLD;
  // Scaling has brought the largest entry of the row near 1.
  if (largest < 1) return false;
  for (let entry = columns.first[columns.of[pivot]]; entry >= 0; entry = columns.next[entry]) {
    if (Math.abs(value[entry]) > largest) return false;
  }
  return true;
}

export function substitute(program: ShrinkingProgram, pivot: number): void {
  const { rows, columns, value } = program.matrix;
  const i = rows.of[pivot];
  const j = columns.of[pivot];
  const a = value[pivot];
  for (let entry = columns.first[j]; entry >= 0; entry = columns.next[entry]) {
    if (entry !== pivot) addRow(program, i, -value[entry] / a, rows.of[entry]);
  }
  const price = program.cost[j] / a;
  program.removeColumn(j, 0);
  for (let entry = rows.first[i]; entry >= 0; entry = rows.next[entry]) {
    const other = columns.of[entry];
    program.cost[other] = sumOrZero(program.cost[other], -price * value[entry]);
    program.columnStanding[other] = Standing.Changed;
  }
  program.rowLower[i] -= a * (a > 0 ? program.columnUpper : program.columnLower)[j];
  program.rowUpper[i] -= a * (a > 0 ? program.columnLower : program.columnUpper)[j];
  program.undoSteps.push(({ status, dual }) => {
    const row = program.columns + i;
    status[j] = status[row] === BasisStatus.Basic ? BasisStatus.Basic : sideThrough(-a, status[row]);
    dual[j] = -a * dual[row];
    dual[row] += price;
    status[row] = sideHeldBy(dual[row]);
  });
}

/** Adds `factor` times the equation `source` to the row `target`. */
function addRow(program: ShrinkingProgram, source: number, factor: number, target: number): void {
  const { matrix } = program;
  const { rows, columns, value } = matrix;
  for (let entry = rows.first[source]; entry >= 0; entry = rows.next[entry]) {
    const amount = factor * value[entry];
    const found = matrix.find(target, columns.of[entry]);
    if (found < 0) matrix.add(target, columns.of[entry], amount);
    else if ((value[found] = sumOrZero(value[found], amount)) === 0) matrix.remove(found);
  }
  program.shiftRow(target, factor * program.rowLower[source]);
  program.undoSteps.push(({ dual }) => {
    dual[program.columns + source] += factor * dual[program.columns + target];
  });
}

const sumOrZero = (a: number, b: number): number => (Math.abs(a + b) <= ROUNDING * Math.abs(b) ? 0 : a + b);
