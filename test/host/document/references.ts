/** Formulas and names follow their cells when sheets and rows change, and degrade to #REF! when those are deleted. */
import { isReference, parseA1Ref, stringifyA1Ref, tokenize } from '@borgar/fx';
import { quoteSheet } from '../../../src/formula/address';
import type { Book } from './book';
import { type Box, columnOf, keyOf, parseBox, rowOf } from './grid';
import type { Sheet } from './sheet';

/** Gives the new text of a reference to `target`, where `prefix` is its sheet with the exclamation mark, if written. */
type Rewrite = (target: Sheet | undefined, prefix: string, rest: string) => string | undefined;

export function rewriteReferences(book: Book, rewrite: Rewrite): void {
  const rewritten = (formula: string, home?: Sheet) =>
    tokenize(formula)
      .map((token) => {
        if (!isReference(token)) return token.value;
        const [, prefix = '', rest] = /^((?:'(?:[^']|'')+'|[^'![]+)!)?(.*)$/s.exec(token.value)!;
        const target = prefix ? book.findSheet(prefix.replace(/^'|'?!$/g, '').replaceAll("''", "'")) : home;
        return rewrite(target, prefix, rest) ?? token.value;
      })
      .join('');
  for (const [sheet, , cell] of book.formulaCells()) cell.formula = rewritten(cell.formula!, sheet);
  for (const name of book.names) name.formula = rewritten(name.formula, name.sheet);
}

export function withSheetRenamed(sheet: Sheet, name: string): Rewrite {
  return (target, prefix, rest) => (target === sheet && prefix ? `${quoteSheet(name)}!${rest}` : undefined);
}

export function withoutSheet(sheet: Sheet): Rewrite {
  return (target, prefix, rest) => (target === sheet && prefix ? `#REF!${rest}` : undefined);
}

/** Inserts `count` rows before row `at`, or with a negative count deletes rows from there. */
export function shiftRows(book: Book, sheet: Sheet, at: number, count: number): void {
  const span = (top: number, bottom: number): { top: number; bottom: number } | undefined => {
    const moved = {
      top: top < at ? top : Math.max(at, top + count),
      bottom: bottom < at ? bottom : Math.max(at - 1, bottom + count),
    };
    return moved.top <= moved.bottom ? moved : undefined;
  };
  const moveBox = (box: Box): Box => ({ ...box, ...span(box.top, box.bottom) });
  const moveKeys = <T>(map: Map<number, T>) =>
    new Map(
      [...map].flatMap(([key, value]) => {
        const moved = span(rowOf(key), rowOf(key));
        return moved ? [[keyOf(moved.top, columnOf(key)), value] as const] : [];
      }),
    );

  rewriteReferences(book, (target, prefix, rest) => {
    const reference = target === sheet ? parseA1Ref(rest) : undefined;
    if (!reference || !('range' in reference) || reference.range.top === null) return undefined;
    const moved = span(reference.range.top, reference.range.bottom ?? reference.range.top);
    return prefix + (moved ? stringifyA1Ref({ range: { ...reference.range, ...moved } }) : '#REF!');
  });
  sheet.cells = moveKeys(sheet.cells);
  sheet.formats = moveKeys(sheet.formats);
  sheet.merges = sheet.merges.filter((box) => span(box.top, box.bottom)).map(moveBox);
  for (const table of sheet.tables) table.box = moveBox(table.box);
  for (const cell of sheet.cells.values()) cell.array &&= { ...cell.array, box: moveBox(cell.array.box) };
  book.calculator.invalidate();
}

/** A formula as desktop Excel shows it where the decimal separator is a comma. */
export function localized(formula: string, { column, row }: Book['arraySeparators']): string {
  const words: Record<string, string> = { TRUE: 'WAHR', FALSE: 'FALSCH', ',': ';' };
  const inArrays: Record<string, string> = { ...words, ',': column, ';': row };
  let known = words;
  return tokenize(formula)
    .map(({ type, value }) => {
      known = value === '{' ? inArrays : value === '}' ? words : known;
      return type === 'number' ? value.replace('.', ',') : (known[value] ?? value);
    })
    .join('');
}

/** With its absolute references in R1C1 style. */
export function inR1C1(formula: string, [rowLetter, columnLetter]: string): string {
  return formula.replace(/"[^"]*"|\$[A-Z]{1,3}\$\d+/g, (cell) => {
    const box = parseBox(cell);
    return box ? `${rowLetter}${box.top + 1}${columnLetter}${box.left + 1}` : cell;
  });
}
