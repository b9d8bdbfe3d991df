/** What a formula is evaluated in. */
import type { Area } from './address';
import type { Blocks } from './cells/blocks';
import type { CellStore, Entry, Sheet } from './cells/cell-store';
import type { DefinedName } from './snapshot';
import type { Syntax } from './syntax/syntax';
import type { Rules } from './values/coercion';
import type { CellReader, Operand, Range } from './values/grid';
import type { Plain, Scalar } from './values/scalar';

/** Where a formula stands. */
export interface Place {
  readonly store: CellStore;
  /** That of references which name none. */
  readonly sheet: Sheet | undefined;
  /** What relative references count from. */
  readonly row: number;
  readonly column: number;
  /** The cell or array that holds the formula, if any does. */
  readonly caller: Area | undefined;
  /** The defined names being expanded, innermost last. */
  readonly names: readonly DefinedName[];
}

/** The workbook's cells, as functions need them. Rows and columns are those of the sheet. */
export interface Book extends CellReader {
  /** Levels of evaluation on the call stack. */
  depth: number;
  entry(range: Range, row: number, column: number): Entry | undefined;
  /** The value of a cell that depends on neither decisions nor inputs, without making it a lever. */
  fixedValue(range: Range, row: number, column: number): Plain | undefined;
  /** What arithmetic gets for the text of a cell. */
  textInArithmetic(range: Range, row: number, column: number, text: string): Scalar;
  skipText(range: Range, row: number, column: number, text: string): void;
  hiddenRows(range: Range): { readonly rows: ReadonlySet<number>; readonly filtered: boolean };
  /** Results that functions keep from one formula for the next. */
  readonly blocks: Blocks<Scalar>;
  remember<T>(key: string, compute: () => T): T;
}

/**
 * What becomes of a range where one value is expected. `forced` is an array inside SUMPRODUCT and its like, in a
 * formula that otherwise intersects.
 */
export type Mode = 'intersect' | 'array' | 'forced';

export interface Context extends Rules, Place {
  readonly book: Book;
  readonly mode: Mode;
  /** Names bound by LET and LAMBDA, in lower case. */
  readonly bindings: ReadonlyMap<string, Operand>;
  /** In `forced` mode Excel intersects the condition of IF, which other programs do not. */
  readonly forcedIf: { readonly intersects: boolean; occurred: boolean };
  evaluate(context: Context, syntax: Syntax): Operand;
}
