/**
 * Desktop Excel gives the formula of a name in the user's notation, so that `{0,5;1,5}` may be a column of two numbers
 * or two rows of two. This puts the array constants into English; the rest of a formula can be told from its text.
 */
import { quoteText } from '../../model/definition/name-text';
import { readSeparators } from './separators';

const TEXT = String.raw`"(?:[^"]|"")*"`;
const ARRAY = String.raw`\{(?:${TEXT}|[^"{}])*\}`;
const WHOLE_ARRAY = new RegExp(`^${ARRAY}$`);
const ENCLOSED = new RegExp(String.raw`${TEXT}|'(?:[^']|'')*'|\[(?:'.|[^\]'])*\]|(${ARRAY})`, 'g');
const MARKS = new RegExp(String.raw`${TEXT}|[,.;:|@\\]`, 'g');

/** Between columns most locales put `.` or `\`, and `;` between rows. Italian and Russian are among the others. */
function guessEnglish(array: string, decimal: string): string {
  const marks: string[] = array.match(MARKS) ?? [];
  const italian = decimal === ',' && marks.includes('\\') && marks.includes('.');
  const rows = [':', '|', '@'].find((mark) => marks.includes(mark)) ?? (italian ? '.' : ';');
  return array.replace(MARKS, (mark) => (mark[0] === '"' ? mark : mark === decimal ? '.' : mark === rows ? ';' : ','));
}

/** What stands around the arrays shows the notation, if anything does. Excel on the web always speaks English. */
function isLocal(formula: string, decimal: string): boolean {
  const around = formula.replace(ENCLOSED, '_');
  if (around.includes(';')) return true;
  if (/\D,|,\D|\d\.\d/.test(around)) return false;
  return decimal === ',' && Office.context.platform !== Office.PlatformType.OfficeOnline;
}

function arrayOf({ values, types }: Excel.NamedItemArrayValues): string {
  const constant = (value: unknown, type: string): string =>
    type === 'String' ? quoteText(String(value)) : String(value).toUpperCase();
  return `{${values.map((line, row) => line.map((value, at) => constant(value, types[row][at])).join(',')).join(';')}}`;
}

/** The formula of each name, whose own has been loaded, without the equals sign. */
export async function withEnglishArrays(
  context: Excel.RequestContext,
  items: readonly Excel.NamedItem[],
): Promise<string[]> {
  const formulas = items.map((item) => String(item.formula ?? '').replace(/^=/, ''));
  if (!formulas.some((formula) => formula.includes('{'))) return formulas;
  const { decimal } = await readSeparators(context);
  // Only these are evaluated: `arrayValues` of a name with several areas has crashed Excel.
  const exact = formulas.map((formula, index) =>
    WHOLE_ARRAY.test(formula) && (decimal !== '.' || formula.includes('\\'))
      ? items[index].arrayValues.load('values,types')
      : undefined,
  );
  const answered = await context.sync().then(
    () => true,
    () => false,
  );
  return formulas.map((formula, index) => {
    if (answered && exact[index]?.values) return arrayOf(exact[index]);
    if (!isLocal(formula, decimal)) return formula;
    return formula.replace(ENCLOSED, (whole, array?: string) => (array ? guessEnglish(array, decimal) : whole));
  });
}
