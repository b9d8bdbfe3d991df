/** Estimates of the room that text takes. Neither host fits a row to merged cells, so heights are worked out here. */
import { type SheetCell, type Style, TALLEST_ROW } from './report';

const USUAL_SIZE = 11;
const LINE_SPACING = 1.36;
const ROW_PADDING = 4;
const BOLD_WIDTH = 1.05;
const NARROW = /[ .,:;'!()fijlrtI]/g;
const NARROW_WIDTH = 0.65;
const WIDE = /[mwA-HK-Z%&@]/g;
const WIDE_WIDTH = 1.3;
const DOUBLE_WIDTH = /[\u1100-\u11ff\u2e80-\ud7a3\uf900-\ufaff\uff00-\uff60]/g;

/** In widths of a digit, as columns are measured. It errs on the wide side, since fonts differ. */
export function textWidth(text: string, style: Style = {}): number {
  const count = (kind: RegExp): number => text.match(kind)?.length ?? 0;
  const units = text.length + count(NARROW) * (NARROW_WIDTH - 1) + count(WIDE) * (WIDE_WIDTH - 1) + count(DOUBLE_WIDTH);
  return units * ((style.size ?? USUAL_SIZE) / USUAL_SIZE) * (style.bold ? BOLD_WIDTH : 1);
}

function lineCount(text: string, style: Style, width: number): number {
  let lines = 0;
  for (const paragraph of text.split('\n')) {
    let filled = Infinity;
    for (const word of paragraph.split(' ')) {
      const length = textWidth(word, style);
      if (filled + NARROW_WIDTH + length <= width) filled += NARROW_WIDTH + length;
      else {
        lines += Math.max(Math.ceil(length / width), 1);
        filled = length % width;
      }
    }
  }
  return lines;
}

/** The heights of the rows that hold wrapped or large text. */
export function rowHeights(
  rows: readonly (readonly (SheetCell | null)[])[],
  columnWidths: readonly number[],
): Record<number, number> {
  const heights: Record<number, number> = {};
  rows.forEach((cells, row) =>
    cells.forEach((cell, column) => {
      if (typeof cell?.value !== 'string' || !(cell.style?.wrap || cell.style?.size)) return;
      const width = columnWidths.slice(column, column + (cell.span ?? 1)).reduce((sum, one) => sum + one, 0);
      const lines = cell.style.wrap ? lineCount(cell.value, cell.style, Math.max(width, 1)) : 1;
      const height = Math.ceil(lines * (cell.style.size ?? USUAL_SIZE) * LINE_SPACING + ROW_PADDING);
      heights[row] = Math.min(Math.max(heights[row] ?? 0, height), TALLEST_ROW);
    }),
  );
  return heights;
}
