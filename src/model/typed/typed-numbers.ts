/** Numbers stored as text: `$1,250.50`, `12,5 %`, `(300)`, `1 200`, `1/9000`, `-inf`. */
import { CURRENCY } from '../../formula/values/number-text';
import { plainText } from './typed-words';

export type DecimalMark = '.' | ',';

/** The number that the text means under each decimal mark; absent where it cannot be written that way. */
type Readings = { readonly [mark in DecimalMark]?: number };

const AMOUNT = new RegExp(
  String.raw`^([+-]?) ?${CURRENCY}? ?([+-]?) ?([\d.,' ]*\d[.,]?)(E[+-]?\d+)? ?(%|${CURRENCY})? ?(-?)$`,
  'iu',
);
const INFINITY = /^([+-]?) ?(inf|infinity|infinite|∞)$/i;

/** Groups of three digits, or India's twos before the last three. */
const DIGITS: Record<DecimalMark, RegExp> = {
  '.': /^(\d*|[1-9]\d{0,2}(?:[,' ]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?$/,
  ',': /^(\d*|[1-9]\d{0,2}(?:[.' ]\d{3})+)(?:,(\d*))?$/,
};

const plainSigns = (text: string): string =>
  plainText(text)
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replaceAll('’', "'")
    .replace(/^'/, '');

/** Empty text, or the lone dash that tables show for nothing. */
export const isBlankText = (text: string): boolean => /^(\p{Sc} ?)?-*$/u.test(plainSigns(text));

function readAmount(text: string, mark: DecimalMark): number | undefined {
  const [, outerSign, innerSign, digits, exponent = 'e0', unit, trailingSign] = AMOUNT.exec(text) ?? [];
  const parts = digits === undefined ? null : DIGITS[mark].exec(digits);
  const sign = `${outerSign}${innerSign}${trailingSign}`;
  if (!parts || sign.length > 1) return undefined;
  // Shifting the exponent gives 1.1% exactly the value that Excel stores; a division would not.
  const power = Number(exponent.slice(1)) - (unit === '%' ? 2 : 0);
  const value = Number(`${sign}0${parts[1].replace(/\D/g, '')}.${parts[2] ?? ''}e${power}`);
  return Number.isFinite(value) ? value + 0 : undefined;
}

function readUnder(text: string, mark: DecimalMark): number | undefined {
  const infinite = INFINITY.exec(text);
  if (infinite) return infinite[1] === '-' ? -Infinity : Infinity;
  const bracketed = /^(\p{Sc}?) ?\(([^+-]+)\)$/u.exec(text);
  if (bracketed) return readAmount(`-${bracketed[1]}${bracketed[2].trim()}`, mark);
  const fraction = /^(-?[\d.,]+) ?\/ ?([\d.,]+)$/.exec(text);
  if (!fraction) return readAmount(text, mark);
  const quotient = (readAmount(fraction[1], mark) ?? NaN) / (readAmount(fraction[2], mark) ?? NaN);
  return Number.isFinite(quotient) ? quotient : undefined;
}

/** No number needs more characters, and prose is turned away before the patterns see it. */
const MAX_NUMBER_LENGTH = 64;

export function readingsOf(text: string): Readings {
  const plain = plainSigns(text);
  return plain.length > MAX_NUMBER_LENGTH ? {} : { '.': readUnder(plain, '.'), ',': readUnder(plain, ',') };
}

export function isNumberText(text: string): boolean {
  const readings = readingsOf(text);
  return readings['.'] !== undefined || readings[','] !== undefined;
}

/** The decimal mark that some texts betray, such as `0,4` or `1,250.50`, provided none contradicts it. */
export function decimalMarkOf(texts: Iterable<string>): DecimalMark | undefined {
  const seen = new Set<DecimalMark>();
  for (const text of texts) {
    const { '.': withPoint, ',': withComma } = readingsOf(text);
    if ((withPoint === undefined) !== (withComma === undefined)) seen.add(withComma === undefined ? '.' : ',');
  }
  return seen.size === 1 ? [...seen][0] : undefined;
}
