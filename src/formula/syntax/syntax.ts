/** Formula text to a tree whose references are relative to its cell, so that all copies of a formula share one tree. */
import { parse, parseA1Ref, parseStructRef, tokenize, type AstExpression, type RangeA1, type Token } from '@borgar/fx';
import { columnNumber, SHEET_COLUMNS, SHEET_ROWS } from '../address';
import { LIMITS } from '../limits';
import type { DefinedName } from '../snapshot';
import { ErrorValue, type Plain } from '../values/scalar';
import { inEnglish, QUOTED } from './names';

/** A row or column: its number, or its distance from the formula's own. */
export interface Coordinate {
  readonly at: number;
  readonly relative: boolean;
}

export interface RangeSyntax {
  readonly kind: 'range';
  /** `First:Last` for a reference through several sheets. */
  readonly sheet?: string;
  readonly top: Coordinate;
  readonly left: Coordinate;
  readonly bottom: Coordinate;
  readonly right: Coordinate;
}

export interface NameSyntax {
  readonly kind: 'name';
  readonly name: string;
  readonly sheet?: string;
}

export interface TableSyntax {
  readonly kind: 'table';
  /** Empty for the table that the formula is in. */
  readonly table: string;
  readonly columns: readonly string[];
  readonly sections: readonly string[];
}

/** A reference into another workbook. The `sheet` of its target starts with that workbook, as in `[1]Rates`. */
export interface ExternalSyntax {
  readonly kind: 'external';
  readonly target?: RangeSyntax | NameSyntax;
}

/** Also LET, LAMBDA, and the operators on references and on one operand, under names that no function can have. */
export interface CallSyntax {
  readonly kind: 'call';
  readonly name: string;
  readonly operands: readonly Syntax[];
}

/** Operators applied from left to right, kept flat because a formula can add thousands of cells. */
export interface ChainSyntax {
  readonly kind: 'chain';
  readonly operators: readonly string[];
  readonly operands: readonly Syntax[];
}

export type Syntax =
  | { readonly kind: 'literal'; readonly value: Plain }
  | { readonly kind: 'array'; readonly rows: readonly (readonly Plain[])[] }
  | ExternalSyntax
  /** Text that is no formula. `operands` are the references that could be made out in it. */
  | { readonly kind: 'unreadable'; readonly tooDeep: boolean; readonly operands: readonly Syntax[] }
  | RangeSyntax
  | NameSyntax
  | TableSyntax
  | CallSyntax
  | ChainSyntax;

const UNARY: Readonly<Record<string, string>> = { '-': 'unary -', '%': '%', '@': 'SINGLE', '#': 'ANCHORARRAY' };
const REFERENCE_OPERATORS = [':', ' ', ','];
const FILE_PREFIX = /^(?:_xl(?:fn|ws|pm|udf)\.)+/i;

const SHEET = String.raw`'(?:[^']|'')*'|(?:\[[^[\]]*\])?[\p{L}\p{N}_.]+|\[\d+\]`;
const CORNERS = String.raw`\$?[A-Z]{0,3}\$?\d*(?::\$?[A-Z]{0,3}\$?\d*)?`;
const PREFIXES = new RegExp(`(?:(?:${SHEET})!)?#REF!(?:#REF!|${CORNERS})|(${SHEET})!|${QUOTED}|~`, 'giu');

const OTHER_WORKBOOK = '[Other]Other!';
/** As a file names a sheet of a workbook whose values it has saved. */
const LINKED_SHEET = /^'?\[\d+\][^[\]\\/]/;

/** Rewrites what the tokenizer does not know: deleted references, LibreOffice's union, and other workbooks. */
function withPlainPrefixes(formula: string): string {
  // A live link to another program, such as a price feed.
  if (/^[\w.]+\|/.test(formula)) return `${OTHER_WORKBOOK}A1`;
  if (!/#REF!|[[\\/~]/i.test(formula)) return formula;
  return formula.replace(PREFIXES, (match, sheet?: string) => {
    if (match === '~') return ',';
    if (sheet === undefined) return /#REF![$\w:]*$/i.test(match) ? '#REF!' : match;
    if (/^\[\d+\]$/.test(sheet)) return sheet === '[0]' ? '' : `${sheet}Other!`;
    return /[[\\/]/.test(sheet) && !LINKED_SHEET.test(sheet) ? OTHER_WORKBOOK : match;
  });
}

class Reader {
  constructor(
    private readonly row: number,
    private readonly column: number,
  ) {}

  read(node: AstExpression | null, depth: number): Syntax {
    if (depth > LIMITS.nesting) throw new RangeError();
    if (!node) return { kind: 'literal', value: null };
    const inner = (operand: AstExpression | null): Syntax => this.read(operand, depth + 1);
    const call = (name: string, operands: Syntax[]): Syntax => ({ kind: 'call', name, operands });
    switch (node.type) {
      case 'Literal':
      case 'ErrorLiteral':
        return { kind: 'literal', value: literalValue(node) };
      case 'ArrayExpression':
        if (node.elements.some((row) => row.length !== node.elements[0].length)) throw new SyntaxError();
        return { kind: 'array', rows: node.elements.map((row) => row.map(literalValue)) };
      case 'ReferenceIdentifier':
        return node.kind === 'name' && !node.value.includes('!')
          ? { kind: 'name', name: node.value }
          : this.reference(node.value);
      case 'UnaryExpression':
        return node.operator === '+' ? inner(node.arguments[0]) : call(UNARY[node.operator], node.arguments.map(inner));
      case 'CallExpression':
        if (node.callee.type !== 'Identifier')
          return call('a LAMBDA', [node.callee as unknown as AstExpression, ...node.arguments].map(inner));
        return call(node.callee.name.toUpperCase(), node.arguments.map(inner));
      case 'LetExpression': {
        const pairs = node.declarations.flatMap(({ id, init }): Syntax[] => [{ kind: 'name', ...id }, inner(init)]);
        return call('LET', [...pairs, inner(node.body)]);
      }
      case 'LambdaExpression':
        return call('LAMBDA', [...node.params.map(({ name }): Syntax => ({ kind: 'name', name })), inner(node.body)]);
      case 'BinaryExpression': {
        const operators: string[] = [];
        const operands: Syntax[] = [];
        const ofReferences = REFERENCE_OPERATORS.includes(node.operator);
        const continues = (operator: string): boolean =>
          ofReferences ? operator === node.operator : !REFERENCE_OPERATORS.includes(operator);
        let left: AstExpression = node;
        for (; left.type === 'BinaryExpression' && continues(left.operator); left = left.arguments[0]) {
          operators.push(left.operator);
          operands.push(inner(left.arguments[1]));
        }
        operands.push(inner(left));
        operands.reverse();
        return ofReferences
          ? call(node.operator, operands)
          : { kind: 'chain', operators: operators.reverse(), operands };
      }
    }
  }

  reference(text: string): Syntax {
    const table = text.endsWith(']') ? parseStructRef(text) : undefined;
    const reference = table ? undefined : parseA1Ref(text);
    const context = (table ?? reference)?.context ?? [];
    if (context.length > 1 && reference) {
      const sheet = `[${context[0]}]${context[1]}`;
      const target: ExternalSyntax['target'] =
        'name' in reference ? { kind: 'name', name: reference.name, sheet } : this.range(reference.range, sheet);
      return { kind: 'external', target };
    }
    if (context.length > 1 || (table && /\.xls[xmb]?$/i.test(context[0] ?? ''))) return { kind: 'external' };
    if (table) {
      return { kind: 'table', table: table.table ?? '', columns: table.columns ?? [], sections: table.sections ?? [] };
    }
    if (!reference) throw new SyntaxError();
    if ('name' in reference) return { kind: 'name', name: reference.name, sheet: context[0] };
    const range = this.range(reference.range, context[0]);
    return reference.range.trim ? { kind: 'call', name: 'TRIMRANGE', operands: [range] } : range;
  }

  private range(range: RangeA1, sheet?: string): RangeSyntax {
    // Whole rows and columns stay as written in a formula's key, so their trees must not move with the cell.
    const whole = range.top === null || range.left === null;
    const coordinate = (at: number, fixed: boolean | null | undefined, own: number): Coordinate =>
      fixed || whole ? { at, relative: false } : { at: at - own, relative: true };
    return {
      kind: 'range',
      sheet,
      top: coordinate(range.top ?? 0, range.$top, this.row),
      left: coordinate(range.left ?? 0, range.$left, this.column),
      bottom: coordinate(range.bottom ?? SHEET_ROWS - 1, range.$bottom, this.row),
      right: coordinate(range.right ?? SHEET_COLUMNS - 1, range.$right, this.column),
    };
  }
}

function literalValue(node: AstExpression): Plain {
  if (node.type === 'ErrorLiteral') return new ErrorValue(node.value);
  if (node.type !== 'Literal') throw new SyntaxError();
  return node.value;
}

/**
 * Parses a formula that stands at `row` and `column`. `isVariable` picks out words that are names although they look
 * like cells.
 */
export function parseFormula(formula: string, row = 0, column = 0, isVariable?: (word: string) => boolean): Syntax {
  const tokens = tokenize(withPlainPrefixes(formula.trim()), { negativeNumbers: true }).map((token): Token => {
    if (token.type === 'func') return { ...token, value: token.value.replace(FILE_PREFIX, '') };
    const isWord = token.type === 'range' || token.type === 'unknown';
    if (isWord && isVariable?.(token.value))
      return { ...token, type: 'range_named', value: token.value.replace('!', ' ') };
    // R and C are no names to Excel, except inside LET.
    return token.type === 'unknown' && /^[RC]$/i.test(token.value) ? { ...token, type: 'range_named' } : token;
  });
  const reader = new Reader(row, column);
  try {
    return reader.read(parse(tokens, { looseRefCalls: true }), 0);
  } catch (error) {
    const operands = tokens.flatMap(({ type, value }): Syntax[] => {
      if (type === 'func') return [{ kind: 'call', name: value.toUpperCase(), operands: [] }];
      const isReference = type.startsWith('range') ? parseA1Ref(value) : type === 'structured' && parseStructRef(value);
      return isReference ? [reader.reference(value)] : [];
    });
    return { kind: 'unreadable', tooDeep: (error as Error).name === 'RangeError', operands };
  }
}

const treesOfNames = new WeakMap<object, Syntax>();

/** Relative references count from A1, as they do in a file. */
export function syntaxOfName(name: Pick<DefinedName, 'formula' | 'value'>): Syntax {
  let tree = treesOfNames.get(name);
  if (!tree) {
    tree = name.value === undefined ? parseFormula(inEnglish(name.formula)) : { kind: 'literal', value: name.value };
    treesOfNames.set(name, tree);
  }
  return tree;
}

const WORDS = new RegExp(String.raw`${QUOTED}|[\w.$\\?\u0080-\uffff]+[(!]?`, 'g');
const CELL = /^(\$?)([A-Z]{1,3})(\$?)([1-9]\d{0,6})$/;

/** Parses each distinct relative formula once. */
export class Parser {
  private readonly trees = new Map<string, Syntax>();

  parse(formula: string, row: number, column: number): Syntax {
    let isShareable = true;
    const key = formula.replace(WORDS, (word) => {
      const cell = CELL.exec(word);
      if (!cell) {
        if (/^\$?[A-Z]{1,3}\$?\d+\.?$|^\.\$?[A-Z]/i.test(word)) isShareable = false;
        return word;
      }
      const [ownRow, ownColumn] = [Number(cell[4]) - 1, columnNumber(cell[2])];
      if (ownRow >= SHEET_ROWS || ownColumn >= SHEET_COLUMNS) return word;
      return `\0${cell[1] ? cell[2] : ownColumn - column}\0${cell[3] ? `$${ownRow}` : ownRow - row}\0`;
    });
    // A reference in lower case or with odd digits is not in the key by its distance.
    const fullKey = isShareable ? key : `${row} ${column} ${key}`;
    let tree = this.trees.get(fullKey);
    if (!tree) this.trees.set(fullKey, (tree = parseFormula(formula, row, column)));
    return tree;
  }
}

export const bindingKey = (name: string): string => name.replace(/^_xl[po][mp]\.|\$/gi, '').toLowerCase();

/** The names that a LET or a LAMBDA binds, as keys. */
export function variablesOf({ name, operands }: CallSyntax): string[] {
  if (name !== 'LET' && name !== 'LAMBDA') return [];
  const declared = operands.slice(0, -1).filter((_, position) => name === 'LAMBDA' || position % 2 === 0);
  return declared.map((variable) => bindingKey((variable as NameSyntax).name));
}

/** Whether any part of a tree passes the test. Defined names are not followed. */
export function contains(syntax: Syntax, test: (part: Syntax) => boolean): boolean {
  return test(syntax) || ('operands' in syntax && syntax.operands.some((operand) => contains(operand, test)));
}
