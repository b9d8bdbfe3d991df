/** The lines of an MPS file, cut into the six fields of the format: by column (fixed) or at blanks (free). */
import { Fault } from '../../formula/fault';

export type Layout = 'fixed' | 'free';

/** A fault that knows how far the reading had come. */
export class MpsFault extends Fault {
  constructor(
    readonly line: number,
    problem: string,
    code = 'bad-mps',
  ) {
    super(code, `Line ${line} of the MPS file: ${problem}`);
  }
}

export interface DataLine {
  /** The type of a row or bound. */
  readonly type: string;
  /** The row in ROWS, the column in COLUMNS, or the name of a set of right sides, ranges or bounds. */
  readonly name: string;
  /** Names and numbers in turn, as written. */
  readonly rest: readonly string[];
}

const BOUNDS_WITH_VALUE = new Set(['UP', 'LO', 'FX', 'LI', 'UI', 'SC']);
const FIELD_STARTS = [1, 4, 14, 24, 39, 49];
/** The columns between fields. Those after a number are left out, since writers let long numbers run into them. */
const GAPS = [0, 3, 12, 13, 22, 23, 38, 47, 48];

/** Undefined where the line does not keep to the columns. */
export function fixedFields(line: string): DataLine | undefined {
  if (line.includes('\t') || GAPS.some((gap) => gap < line.length && line[gap] !== ' ')) return undefined;
  const [type, name, ...rest] = FIELD_STARTS.map((start, field) => line.slice(start, FIELD_STARTS[field + 1]).trim());
  return { type: type.toUpperCase(), name, rest: rest.filter((field) => field !== '') };
}

/** A set's name may be left out, which shows only in the number of words. */
export function freeFields(line: string, section: string, isColumn: (name: string) => boolean): DataLine {
  const words = line.trim().split(/\s+/);
  const type = section === 'ROWS' || section === 'BOUNDS' ? words.shift()!.toUpperCase() : '';
  let named = true;
  if (section === 'RHS' || section === 'RANGES') named = words.length % 2 === 1;
  else if (section === 'BOUNDS') {
    named = words.length > 2 || (words.length === 2 && !BOUNDS_WITH_VALUE.has(type) && isColumn(words[1]));
  }
  return { type, name: named ? (words.shift() ?? '') : '', rest: words };
}

/** NaN for anything but a number. Fortran's `1D3` and the words for infinity count. */
export function parseNumber(text: string): number {
  if (/^[+-]?(\d+\.?\d*|\.\d+)([ed][+-]?\d+)?$/i.test(text)) return Number(text.replace(/d/i, 'e'));
  if (/^[+-]?inf(inity)?$/i.test(text)) return text[0] === '-' ? -Infinity : Infinity;
  return NaN;
}

const SECTIONS_WITH_ARGUMENT = /^(NAME|OBJSENSE?|OBJNAME|QSECTION|QCMATRIX|CSECTION)$/;

/** A section starts in the first column. In free files data may too, but it never has just one word. */
export function sectionHeading(line: string): { readonly section: string; readonly argument: string } | undefined {
  const match = /^(\S+)\s*(.*)$/.exec(line);
  if (!match) return undefined;
  const section = match[1].toUpperCase();
  if (/^(MAX|MIN)/.test(section)) return undefined;
  return match[2] === '' || SECTIONS_WITH_ARGUMENT.test(section) ? { section, argument: match[2] } : undefined;
}
