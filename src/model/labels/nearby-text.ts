/** Finds the nearest text to the left of cells and above them, reading only the strips of the sheet that hold it. */
import type { Area, CellPosition } from '../../formula/address';
import type { CellStore } from '../../formula/cells/cell-store';
import type { Cell } from '../../formula/snapshot';
import { ascending, runsOf } from '../loading/ranges';
import { isBlankText, isNumberText } from '../typed/typed-numbers';
import { plainText, readNoLimit, readNotGiven, readRelation, readSense } from '../typed/typed-words';

/** How far beyond the outermost cells of a sheet labels are looked for. */
const REACH_LEFT = 256;
const REACH_UP = 2048;
const REACH_RIGHT = 32;
/** Strips this close together are read as one. */
const STRIP_GAP = 8;
const MAX_LABEL_LENGTH = 60;

interface FoundText {
  readonly text: string;
  /** In rows or columns; 1 for a neighbour. */
  readonly distance: number;
}

/** The labels of one row or column by ascending position, and the positions of its other cells. */
interface Line {
  readonly positions: number[];
  readonly texts: string[];
  readonly others: number[];
}

/** What a cell says, unless that is a number, a sign or a formula shown as text. */
function labelIn({ value }: Cell): string | undefined {
  if (typeof value !== 'string' || isBlankText(value) || isNumberText(value)) return undefined;
  const text = plainText(value).replace(/ ?[:=]$/, '');
  const isSign = readRelation(value) !== undefined && !/\p{L}/u.test(text);
  const isFormula = /^\{?=[A-Z.]+\(.*\)/.test(text);
  if (!/[\p{L}\p{N}]/u.test(text) || isSign || isFormula || readNoLimit(text) || readNotGiven(text)) return undefined;
  if (text.length <= MAX_LABEL_LENGTH) return text;
  const opening = [...text].slice(0, MAX_LABEL_LENGTH - 1).join('');
  return `${opening.trimEnd()}…`;
}

function countBelow(positions: readonly number[], position: number): number {
  let [low, high] = [0, positions.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (positions[middle] < position) low = middle + 1;
    else high = middle;
  }
  return low;
}

function before(line: Line | undefined, position: number): FoundText | undefined {
  const at = line ? countBelow(line.positions, position) - 1 : -1;
  return line && at >= 0 ? { text: line.texts[at], distance: position - line.positions[at] } : undefined;
}

function stripsOf(sheet: string, all: readonly CellPosition[]): { sheet: string; across: Area[]; down: Area[] } {
  const cells = all.filter((cell) => cell.sheet === sheet);
  const rows = ascending(cells.map(({ row }) => row));
  const columns = ascending(cells.map(({ column }) => column));
  const sides = { left: Math.max(0, columns[0] - REACH_LEFT), right: columns[columns.length - 1] + REACH_RIGHT };
  const ends = { top: Math.max(0, rows[0] - REACH_UP), bottom: rows[rows.length - 1] };
  return {
    sheet,
    across: runsOf(rows, STRIP_GAP).map(([top, bottom]) => ({ sheet, top, bottom, ...sides })),
    down: runsOf(columns, STRIP_GAP).map(([left, right]) => ({ sheet, left, right, ...ends })),
  };
}

/** "At least" and "at most" label rows of bounds, but in the midst of a row they are its relation. */
function linesOf(cells: Iterable<Cell>, along: 'row' | 'column'): Map<number, Line> {
  const lines = new Map<number, Line>();
  // "Maximum" also heads a column, whatever stands above it.
  const isRelation = (text: string): boolean =>
    readRelation(text) !== undefined && (along === 'row' || !readSense(text));
  for (const cell of cells) {
    const [key, position] = along === 'row' ? [cell.row, cell.column] : [cell.column, cell.row];
    let line = lines.get(key);
    if (!line) lines.set(key, (line = { positions: [], texts: [], others: [] }));
    const text = labelIn(cell);
    if (text === undefined || (line.others.length > 0 && isRelation(text))) {
      line.others.push(position);
    } else {
      line.positions.push(position);
      line.texts.push(text);
    }
  }
  return lines;
}

export class NearbyText {
  private constructor(
    readonly store: CellStore,
    private readonly sheets: ReadonlyMap<string, { rows: Map<number, Line>; columns: Map<number, Line> }>,
  ) {}

  /** Only the cells given here can be asked about. */
  static async around(store: CellStore, cells: readonly CellPosition[]): Promise<NearbyText> {
    const strips = [...new Set(cells.map(({ sheet }) => sheet))].map((sheet) => stripsOf(sheet, cells));
    await store.load(strips.flatMap(({ across, down }) => [...across, ...down]));
    const within = (areas: readonly Area[]): Cell[] => areas.flatMap((area) => store.within(area));
    return new NearbyText(
      store,
      new Map(
        strips.map(({ sheet, across, down }) => [
          sheet,
          { rows: linesOf(within(across), 'row'), columns: linesOf(within(down), 'column') },
        ]),
      ),
    );
  }

  left({ sheet, row, column }: CellPosition): FoundText | undefined {
    return before(this.sheets.get(sheet)?.rows.get(row), column);
  }

  above({ sheet, row, column }: CellPosition): FoundText | undefined {
    return before(this.sheets.get(sheet)?.columns.get(column), row);
  }

  /** Whether the cell is a single figure beside its label, so that any text above it heads something else. */
  standsAlone(cell: CellPosition): boolean {
    const lines = this.sheets.get(cell.sheet);
    const distance = this.above(cell)?.distance ?? 0;
    const others = lines?.columns.get(cell.column)?.others ?? [];
    const filledBetween = countBelow(others, cell.row) - countBelow(others, cell.row - distance);
    return (lines?.rows.get(cell.row)?.others.length ?? 0) <= 1 && filledBetween < distance - 1;
  }
}
