/** The cells that a formula may read, from its text alone. Where that cannot be told, it errs towards too many. */
import {
  addA1RangeBounds,
  isRange,
  isWhitespace,
  parseA1Ref,
  parseStructRef,
  type Token,
  tokenize,
  tokenTypes,
} from '@borgar/fx';
import {
  enclosing,
  SHEET_COLUMNS,
  SHEET_ROWS,
  unquoteSheet,
  wholeSheet,
  type Area,
  type CellPosition,
  type Table,
} from '../../model/index';
import { nesting } from '../../model/definition/name-text';
import type { Structure } from './structure';

/** The functions that read cells which their arguments do not name. */
const UNWRITTEN_REACH = ['OFFSET', 'INDIRECT', 'SUMIF', 'AVERAGEIF'];
/** A formula that leads through more names than this is taken to read everything, which keeps the stack shallow. */
const MOST_NAMES = 200;

export class FormulaAreas {
  private readonly sheets: readonly string[];
  private readonly sheetIndex: Map<string, number>;
  private readonly names = new Map<string, string>();

  constructor(private readonly structure: Structure) {
    this.sheets = structure.sheets.map(({ name }) => name);
    this.sheetIndex = new Map(this.sheets.map((name, index) => [name.toLowerCase(), index]));
    for (const { name, sheet = '', formula } of structure.names)
      this.names.set(`${sheet}!${name}`.toLowerCase(), formula);
  }

  /** Sheets are named as the workbook spells them. */
  of(formula: string, at: CellPosition): Area[] {
    return this.read(tokensOf(formula), at, new Map(), false);
  }

  /** `met` has the areas of the names gone into so far, which are none while a name is still being gone through. */
  private read(tokens: readonly Token[], at: CellPosition, met: Map<string, Area[]>, inName: boolean): Area[] {
    // The functions inside an argument are come to in their turn, and not once more for each that holds them.
    const within = (some: readonly Token[] = []): Area[] =>
      this.read(
        some.filter(({ type }) => type !== tokenTypes.FUNCTION),
        at,
        met,
        inName,
      );
    const areas = tokens.flatMap((token, index): Area[] => {
      if (isRange(token)) return this.range(token.value, at, inName);
      if (token.type === tokenTypes.REF_STRUCT) return this.tablePart(token.value, at);
      if (token.type === tokenTypes.REF_NAMED)
        return this.named(token.value, at, met) ?? this.tablePart(`${token.value}[]`, at);
      if (token.type !== tokenTypes.FUNCTION) return [];
      const name = token.value.toUpperCase();
      if (!UNWRITTEN_REACH.includes(name)) return this.named(name, at, met) ?? [];
      const [first, second, third] = argumentsAt(tokens, index);
      if (name === 'OFFSET') return within(first).map(({ sheet }) => wholeSheet(sheet));
      if (name === 'INDIRECT') {
        const isLiteral = first.length === 1 && first[0].type === tokenTypes.STRING && !second;
        return isLiteral
          ? this.read(tokensOf(first[0].value.slice(1, -1)), at, met, false)
          : this.sheets.map(wholeSheet);
      }
      // SUMIF and AVERAGEIF add up a range as large as their first, from the corner of their third.
      return within(first).flatMap(({ top, left, bottom, right }) =>
        within(third).map((area) => ({ ...area, bottom: area.top + bottom - top, right: area.left + right - left })),
      );
    });
    const distinct = [...new Set(areas)];
    if (!tokens.some(({ value }) => value === ':')) return distinct;
    // A range between computed corners, as in A1:INDEX(B1:B9, n), lies within all that the formula names.
    return distinct.map((area) => distinct.filter(({ sheet }) => sheet === area.sheet).reduce(enclosing));
  }

  private named(reference: string, at: CellPosition, met: Map<string, Area[]>): Area[] | undefined {
    const formula = this.definition(reference, at.sheet);
    if (formula === undefined) return undefined;
    if (met.size > MOST_NAMES) return this.sheets.map(wholeSheet);
    if (!met.has(formula)) {
      met.set(formula, []);
      met.set(formula, this.read(tokensOf(formula), at, met, true));
    }
    return met.get(formula);
  }

  private definition(reference: string, sheet: string): string | undefined {
    const mark = reference.lastIndexOf('!');
    const [scope, name] = [mark < 0 ? sheet : unquoteSheet(reference.slice(0, mark)), reference.slice(mark + 1)];
    return this.names.get(`${scope}!${name}`.toLowerCase()) ?? this.names.get(`!${name}`.toLowerCase());
  }

  /** A relative reference in a name is written as seen from A1, and moves with the cell that uses the name. */
  private range(text: string, at: CellPosition, inName: boolean): Area[] {
    const reference = parseA1Ref(text);
    if (!reference || !('range' in reference)) return [];
    const { range, context = [] } = reference;
    const bounds = addA1RangeBounds({ ...range });
    const span = (from: unknown, to: unknown, fixed: unknown, last: number): [number, number] =>
      inName && !fixed ? [0, last] : [Number(from), Number(to)];
    const [top, bottom] = span(bounds.top, bounds.bottom, range.$top && range.$bottom, SHEET_ROWS - 1);
    const [left, right] = span(bounds.left, bounds.right, range.$left && range.$right, SHEET_COLUMNS - 1);
    if (context.length > 1 && context[0] !== '0') return [];
    const ends = (context.at(-1) ?? at.sheet).split(':').map((name) => this.sheetIndex.get(name.toLowerCase()) ?? -1);
    if (ends.includes(-1)) return [];
    return this.sheets
      .slice(Math.min(...ends), Math.max(...ends) + 1)
      .map((sheet) => ({ sheet, top, left, bottom, right }));
  }

  private tablePart(text: string, at: CellPosition): Area[] {
    if (this.structure.tables.length === 0) return [];
    const { table: name, columns = [], sections = [] } = parseStructRef(text) ?? { table: text };
    const isMeant = (table: Table): boolean =>
      name ? table.name.toLowerCase() === name.toLowerCase() : table.area.sheet === at.sheet;
    return this.structure.tables.filter(isMeant).map(({ area, columns: all }) => {
      const found = columns.map((column) => all.findIndex((other) => other.toLowerCase() === column.toLowerCase()));
      const some = found.length > 0 && !found.includes(-1);
      return {
        ...area,
        ...(some && { left: area.left + Math.min(...found), right: area.left + Math.max(...found) }),
        ...(sections.includes('this row') && { top: at.row, bottom: at.row }),
      };
    });
  }
}

function tokensOf(formula: string): Token[] {
  return tokenize(formula).filter((token) => !isWhitespace(token));
}

/** The arguments of the function at `index`, each as its tokens. */
function argumentsAt(tokens: readonly Token[], index: number): Token[][] {
  const found: Token[][] = [[]];
  for (let at = index + 2, depth = 0; at < tokens.length; at++) {
    const { value } = tokens[at];
    depth += nesting(value);
    if (depth < 0) break;
    if (depth === 0 && value === ',') found.push([]);
    else found[found.length - 1].push(tokens[at]);
  }
  return found;
}
