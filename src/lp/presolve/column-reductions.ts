/** Columns that are fixed, that nothing keeps from their best bound, or that an equation can stand in for. */
import { BasisStatus } from '../program';
import { PRESOLVE_EQUAL } from '../tolerances';
import type { ShrinkingProgram } from './shrinking-program';
import { canSubstitute, substitute } from './substitution';

/** Measuring longer rows again after every change would take quadratic time. */
const LONGEST_ROW_MEASURED = 50;

export function reduceColumn(program: ShrinkingProgram, j: number): void {
  const side = evidentSide(program, j);
  if (side !== BasisStatus.Basic) program.fixColumn(j, side);
  else eliminate(program, j);
}

/** Basic if there is none. */
function evidentSide(program: ShrinkingProgram, j: number): BasisStatus {
  const { rows, columns, value } = program.matrix;
  const lower = program.columnLower[j];
  const upper = program.columnUpper[j];
  if (lower === upper) return BasisStatus.AtLower;
  let falls = program.cost[j] >= 0 && lower > -Infinity;
  let rises = program.cost[j] <= 0 && upper < Infinity;
  for (let entry = columns.first[j]; entry >= 0 && (falls || rises); entry = columns.next[entry]) {
    const hasLower = program.rowLower[rows.of[entry]] > -Infinity;
    const hasUpper = program.rowUpper[rows.of[entry]] < Infinity;
    if (value[entry] > 0 ? hasLower : hasUpper) falls = false;
    if (value[entry] > 0 ? hasUpper : hasLower) rises = false;
  }
  return falls ? BasisStatus.AtLower : rises ? BasisStatus.AtUpper : BasisStatus.Basic;
}

function eliminate(program: ShrinkingProgram, j: number): void {
  const { rows, columns } = program.matrix;
  const alone = columns.length[j] === 1;
  let pivot = -1;
  for (let entry = columns.first[j]; entry >= 0; entry = columns.next[entry]) {
    const i = rows.of[entry];
    if (!alone && program.rowLower[i] < program.rowUpper[i]) continue;
    if (pivot >= 0 && rows.length[i] >= rows.length[rows.of[pivot]]) continue;
    if (canSubstitute(program, entry)) pivot = entry;
  }
  if (pivot < 0) return;
  const i = rows.of[pivot];
  const isEquation = program.rowLower[i] === program.rowUpper[i];
  if (areBoundsImplied(program, j)) {
    if (!isEquation && !bindRow(program, pivot)) return;
    program.setColumnBounds(j, -Infinity, Infinity);
    substitute(program, pivot);
  } else if (isEquation && (alone || rows.length[i] === 2)) substitute(program, pivot);
}

/** Whether the rows keep the column within its bounds, whatever the other columns do within theirs. */
function areBoundsImplied(program: ShrinkingProgram, j: number): boolean {
  const { rows, columns, value } = program.matrix;
  const lower = program.columnLower[j];
  const upper = program.columnUpper[j];
  let lowerImplied = lower === -Infinity;
  let upperImplied = upper === Infinity;
  for (let entry = columns.first[j]; entry >= 0 && !(lowerImplied && upperImplied); entry = columns.next[entry]) {
    const i = rows.of[entry];
    if (!program.measured[i] && rows.length[i] > LONGEST_ROW_MEASURED) continue;
    program.measureRow(i);
    const a = value[entry];
    const othersLeast = without(a * (a > 0 ? lower : upper), program.least[i], program.leastInfinite[i]);
    const othersGreatest = without(a * (a > 0 ? upper : lower), program.greatest[i], program.greatestInfinite[i]);
    const fromUpper = (program.rowUpper[i] - othersLeast) / a;
    const fromLower = (program.rowLower[i] - othersGreatest) / a;
    if ((a > 0 ? fromLower : fromUpper) >= lower - PRESOLVE_EQUAL) lowerImplied = true;
    if ((a > 0 ? fromUpper : fromLower) <= upper + PRESOLVE_EQUAL) upperImplied = true;
  }
  return lowerImplied && upperImplied;
}

/** A measured sum less one of its terms; NaN, which implies nothing, if what remains is infinite. */
function without(term: number, sum: number, infiniteTerms: number): number {
  if (Math.abs(term) === Infinity) return infiniteTerms === 1 ? sum : NaN;
  return infiniteTerms === 0 ? sum - term : NaN;
}

/** A free column alone in a row settles that row's dual, and so the limit that binds. False if it has no such limit. */
function bindRow(program: ShrinkingProgram, entry: number): boolean {
  const { rows, columns, value } = program.matrix;
  const i = rows.of[entry];
  const dual = program.cost[columns.of[entry]] / value[entry];
  const atLower = dual > 0 || (dual === 0 && program.rowLower[i] > -Infinity);
  const limit = atLower ? program.rowLower[i] : program.rowUpper[i];
  if (!Number.isFinite(limit)) return false;
  program.rowLower[i] = program.rowUpper[i] = limit;
  program.undoSteps.push(({ status }) => {
    status[program.columns + i] = atLower ? BasisStatus.AtLower : BasisStatus.AtUpper;
  });
  return true;
}
