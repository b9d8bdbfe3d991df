import { type AstExpression, parse, tokenize } from '@borgar/fx';
import type { Book } from '../document/book';
import type { Sheet } from '../document/sheet';
import { ELEMENTWISE } from './elementwise';

const parsed = new Map<string, AstExpression | undefined>();

/** Undefined for text that Excel would not accept as a formula. */
export function parseFormula(formula: string): AstExpression | undefined {
  if (!parsed.has(formula)) {
    const readable = formula.replace(/('(?:[^']|'')+'|[\p{L}\p{N}_.]+)!#REF!|#REF![$\w:]+/gu, '#REF!');
    try {
      parsed.set(formula, parse(tokenize(readable, { withLocation: true })));
    } catch {
      parsed.set(formula, undefined);
    }
  }
  return parsed.get(formula);
}

const TAKE_ARRAYS = ['SUMPRODUCT', 'MMULT', 'LOOKUP', 'INDEX'];

/** An ordinary formula of a file as Office.js shows it: with `@` where a range stands in the place of one value. */
export function withIntersections(formula: string, book: Book, sheet: Sheet): string {
  const places: number[] = [];
  const visit = (node: AstExpression | null | undefined, wantsOne: boolean): void => {
    if (node?.type === 'ReferenceIdentifier') {
      const name = node.kind === 'name' && (book.findName(node.value, sheet) ?? book.findName(node.value));
      const several = node.kind === 'table' ? /:|^[^@#]*$/ : /^[^(]*:|^\{/;
      if (wantsOne && several.test(name ? name.formula : node.value)) places.unshift(node.loc![0]);
    } else if (node?.type === 'CallExpression') {
      const name = 'name' in node.callee ? node.callee.name.toUpperCase() : '';
      if (TAKE_ARRAYS.includes(name) || name.startsWith('THETA.')) return;
      for (const operand of node.arguments) visit(operand, name in ELEMENTWISE);
    } else if (node?.type === 'BinaryExpression' || node?.type === 'UnaryExpression') {
      for (const operand of node.arguments) visit(operand, !': ,@#'.includes(node.operator));
    }
  };
  if (!formula.includes('#REF!')) visit(parseFormula(formula), true);
  return places.reduce((text, place) => `${text.slice(0, place)}@${text.slice(place)}`, formula);
}
