/** A formula that was filled across cells is stored once, and each of the others is a copy moved from there. */
import { isRange, tokenize } from '@borgar/fx';
import { columnLetters, columnNumber, SHEET_COLUMNS, SHEET_ROWS } from '../../model/index';

/** The formula as it reads `rows` further down and `columns` further right. */
export type MovedFormula = (rows: number, columns: number) => string;

export function movableFormula(formula: string): MovedFormula {
  const pieces: (string | MovedFormula)[] = [];
  for (const token of tokenize(formula)) {
    const rangeStart = isRange(token) ? token.value.lastIndexOf('!') + 1 : token.value.length;
    pieces.push(token.value.slice(0, rangeStart));
    for (const [piece] of token.value.slice(rangeStart).matchAll(/\$?[A-Z]+|\$?\d+|./gi)) pieces.push(movable(piece));
  }
  return (rows, columns) => {
    let moved = '';
    for (const piece of pieces) moved += typeof piece === 'string' ? piece : piece(rows, columns);
    return moved;
  };
}

/** A reference that is moved past an edge of the sheet comes in at the opposite one, as in Excel's files. */
function movable(piece: string): string | MovedFormula {
  if (/^\d/.test(piece)) {
    const row = Number(piece) - 1 + SHEET_ROWS;
    return (rows) => String(((row + rows) % SHEET_ROWS) + 1);
  }
  if (!/^[A-Z]/i.test(piece)) return piece;
  const column = columnNumber(piece) + SHEET_COLUMNS;
  return (_, columns) => columnLetters((column + columns) % SHEET_COLUMNS);
}
