/**
 * Neighbours with the same formula that are all `savedAsArray` may be one legacy array, or cells that each have that
 * formula, as in a table's column. The two readings differ only where the formula depends on the cell that it is in.
 */

/** Text, a quoted sheet, and a character that is escaped in the name of a table's column. */
const LITERAL = /"(?:[^"]|"")*"|'(?:[^']|'')*'!|'./g;
const OWN_ROW = /@|\[#This Row\]/i;
const OWN_PLACE = /\b(ROW|COLUMN)\(\s*\)/i;
const INNERMOST_BRACKETS = /([\w.]*)\(([^()]*)\)/g;
/** These make one value of the ranges that they are given. */
const REDUCING =
  /^(SUM\w*|AVERAGE\w*|COUNT\w*|M(AX|IN)\w*|PRODUCT|NPV|AND|OR|SMALL|LARGE|INDEX|X?MATCH|[VHX]?LOOKUP|ROWS|COLUMNS)$/i;
const ONE_VALUE = /[\p{L}\p{N}_.]+!|\$?\b[A-Z]{1,3}\$?\d+\b|\b\d[\d.]*(E[+-]?\d+)?|\b(TRUE|FALSE)\b/giu;

/** Whether a range, a name or an array stands outside every function that would reduce it. */
function mayGiveSeveral(formula: string): boolean {
  const opened = formula.replace(INNERMOST_BRACKETS, (_, name: string, inside: string) =>
    REDUCING.test(name) ? '0' : ` ${inside} `,
  );
  return opened === formula ? /[:{[\p{L}]/u.test(formula.replace(ONE_VALUE, '')) : mayGiveSeveral(opened);
}

/** Whether each cell that shows this formula computes it for itself, from its own row or column. */
export function isOwnFormula(formula: string): boolean {
  const bare = formula.replace(LITERAL, '');
  return OWN_ROW.test(bare) || (OWN_PLACE.test(bare) && !mayGiveSeveral(bare));
}
