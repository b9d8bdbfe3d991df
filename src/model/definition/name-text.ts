/** The text of a defined name, as Excel saves it (`Model!$B$4;Model!$B$6`) and as a user types it (`B4,B6`). */
import { quoteSheet, unquoteSheet } from '../../formula/address';
import { inEnglish } from '../../formula/syntax/names';

/** For the layers that may not import from formula. */
export { inEnglish as withEnglishSeparators };

const TEXT = String.raw`"(?:[^"]|"")*"`;
const QUOTED_SHEET = String.raw`'(?:[^']|'')+'`;
const TABLE_COLUMNS = String.raw`\[(?:[^[\]]|\[[^\]]*\])*\]`;
const WORD = String.raw`[\p{L}\p{M}\p{N}_.\\]+`;
const CELL = String.raw`\$?[A-Z]{1,3}\$?\d{1,7}`;
const RANGE = String.raw`${CELL}(?::${CELL})?|\$?[A-Z]{1,3}:\$?[A-Z]{1,3}|\$?\d+:\$?\d+`;
/** With its workbook, as in `[1]Data`, or the first of several, as in `Jan:Mar`. Neither is the model's own sheet. */
const BARE_SHEET = String.raw`(?:\[\d+\])?(?:(?!${CELL}:)${WORD}:)?${WORD}`;
const REFERENCE = String.raw`(?:(${QUOTED_SHEET}|${BARE_SHEET})!)?(${RANGE})(?![\p{L}\p{N}_.(![])`;

/** Everything that could hide a reference or a separator is matched whole, so that its inside is left alone. */
const REFERENCES = new RegExp([TEXT, REFERENCE, QUOTED_SHEET, TABLE_COLUMNS, WORD].join('|'), 'giu');
const TOKENS = new RegExp([TEXT, QUOTED_SHEET, TABLE_COLUMNS, WORD, '[^]'].join('|'), 'gu');

const tokensOf = (text: string): string[] => text.match(TOKENS) ?? [];

/** How a token changes the depth of brackets. */
export const nesting = (token: string): number =>
  token === '(' || token === '{' ? 1 : token === ')' || token === '}' ? -1 : 0;

export const sameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

export const quoteText = (text: string): string => `"${text.replaceAll('"', '""')}"`;

/** What a formula that is one text constant says. */
export const unquoteText = (formula: string): string | undefined =>
  new RegExp(`^${TEXT}$`).test(formula) ? formula.slice(1, -1).replaceAll('""', '"') : undefined;

/** The value of a formula that is one number. */
export const plainNumber = (formula: string): number | undefined =>
  /^[+-]?(\d+\.?\d*|\.\d+)(E[+-]?\d+)?$/i.test(formula) ? Number(formula) : undefined;

/** The parts between the commas that lie outside all brackets. Brackets around the whole list are dropped. */
export function splitList(text: string): string[] {
  const parts = [''];
  let depth = 0;
  // The tokens outside all brackets. An opening bracket stands for all up to its partner.
  const outermost: string[] = [];
  for (const token of tokensOf(text.trim())) {
    if (depth === 0) outermost.push(token);
    depth += nesting(token);
    if (token === ',' && depth === 0) parts.push('');
    else parts[parts.length - 1] += token;
  }
  const isBracketed = depth === 0 && outermost.join('') === '(';
  return isBracketed ? splitList(parts[0].slice(1, -1)) : parts.map((part) => part.trim());
}

export function hasBalancedBrackets(text: string): boolean {
  let depth = 0;
  for (const token of tokensOf(text)) {
    depth += nesting(token);
    // A quotation mark is a token of its own only where it has no partner.
    if (depth < 0 || token === '"' || token === "'") return false;
  }
  return depth === 0;
}

function rewriteReferences(text: string, rewrite: (sheet: string | undefined, range: string) => string): string {
  return text.replace(REFERENCES, (whole, sheet?: string, range?: string) =>
    range ? rewrite(sheet && unquoteSheet(sheet), range.replaceAll('$', '').toUpperCase()) : whole,
  );
}

/** As typed on `home`: no dollar signs, and a sheet only where it is another one. */
export const typedText = (formula: string, home: string): string =>
  rewriteReferences(formula, (sheet, range) =>
    !sheet || sameName(sheet, home) ? range : `${quoteSheet(sheet)}!${range}`,
  );

/** As a name must hold it: a relative reference would move with the active cell. */
export const savedText = (text: string, home: string): string =>
  rewriteReferences(
    inEnglish(text.trim().replace(/^=\s*/, '')),
    (sheet, range) => `${quoteSheet(sheet ?? home)}!${range.replace(/[A-Z]+|\d+/g, '$$$&')}`,
  );

/** The references in a formula, as `typedText` writes them. */
export const referencesIn = (formula: string, home: string): string[] =>
  [...formula.matchAll(REFERENCES)].flatMap(([whole, , range]) => (range ? typedText(whole, home) : []));
