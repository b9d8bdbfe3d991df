/**
 * Rows that are bounds, that can never bind, or that hold only with every variable on a bound (Andersen and Andersen,
 * 1995).
 */
import { BasisStatus } from '../program';
import { PRESOLVE_EQUAL, SMALL_PIVOT } from '../tolerances';
import { type ShrinkingProgram, sideThrough } from './shrinking-program';

/** A row that cannot hold is left as it is, for the simplex method to prove. */
export function reduceRow(program: ShrinkingProgram, i: number): void {
  program.measureRow(i);
  const least = program.leastInfinite[i] > 0 ? -Infinity : program.least[i];
  const greatest = program.greatestInfinite[i] > 0 ? Infinity : program.greatest[i];
  const lower = program.rowLower[i];
  const upper = program.rowUpper[i];
  if (least > upper + PRESOLVE_EQUAL || greatest < lower - PRESOLVE_EQUAL) return;
  if (least >= lower - PRESOLVE_EQUAL && greatest <= upper + PRESOLVE_EQUAL) program.removeRow(i);
  else if (program.matrix.rows.length[i] === 1) turnIntoBounds(program, i);
  else if (least >= upper - PRESOLVE_EQUAL) force(program, i, BasisStatus.AtUpper);
  else if (greatest <= lower + PRESOLVE_EQUAL) force(program, i, BasisStatus.AtLower);
}

function turnIntoBounds(program: ShrinkingProgram, i: number): void {
  const { rows, columns, value } = program.matrix;
  const j = columns.of[rows.first[i]];
  const entry = value[rows.first[i]];
  if (Math.abs(entry) < SMALL_PIVOT) return;
  const lower = (entry > 0 ? program.rowLower : program.rowUpper)[i] / entry;
  const upper = (entry > 0 ? program.rowUpper : program.rowLower)[i] / entry;
  const givesLower = lower > program.columnLower[j];
  const givesUpper = upper < program.columnUpper[j];
  const newLower = givesLower ? lower : program.columnLower[j];
  const newUpper = givesUpper ? upper : program.columnUpper[j];
  program.removeRow(i);
  program.setColumnBounds(j, newLower, newUpper - newLower < PRESOLVE_EQUAL ? newLower : newUpper);
  program.undoSteps.push(({ status, dual }) => {
    if (!(status[j] === BasisStatus.AtLower ? givesLower : status[j] === BasisStatus.AtUpper && givesUpper)) return;
    status[program.columns + i] = sideThrough(entry, status[j]);
    dual[program.columns + i] = dual[j] / entry;
    status[j] = BasisStatus.Basic;
    dual[j] = 0;
  });
}

/** The row gets the least dual that gives all its columns the right sign, and the column that decides it is basic. */
function force(program: ShrinkingProgram, i: number, side: BasisStatus): void {
  const { rows, columns, value } = program.matrix;
  const sign = side === BasisStatus.AtLower ? 1 : -1;
  program.removeRow(i);
  program.undoSteps.push(({ status, dual }) => {
    let deciding = -1;
    let price = 0;
    for (let entry = rows.first[i]; entry >= 0; entry = rows.next[entry]) {
      const needed = dual[columns.of[entry]] / value[entry];
      if (sign * needed <= sign * price) continue;
      price = needed;
      deciding = columns.of[entry];
    }
    for (let entry = rows.first[i]; entry >= 0; entry = rows.next[entry]) {
      dual[columns.of[entry]] -= price * value[entry];
      status[columns.of[entry]] = sideThrough(-value[entry], side);
    }
    if (deciding < 0) return;
    status[deciding] = BasisStatus.Basic;
    status[program.columns + i] = side;
    dual[program.columns + i] = price;
  });
  for (let entry = rows.first[i]; entry >= 0; entry = rows.next[entry]) {
    program.fixColumn(columns.of[entry], sideThrough(-value[entry], side));
  }
}
