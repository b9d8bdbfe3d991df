/**
 * What a cell's number format says about its figure: the decimals, a percentage, a currency or a unit, or a time of day.
 * Colours, padding and the sections for negatives and zero are left out, since they mean nothing in a sentence.
 */
export interface Notation {
  readonly before: string;
  readonly after: string;
  /** 100 for a percentage. */
  readonly scale: number;
  readonly decimals: number;
  /** As many may be shown, but no trailing zeros among them. */
  readonly optional: number;
}

const CURRENCY = /\p{Sc}|\b(?:USD|EUR|GBP|CHF|kr)\b|zł|Kč/u;
const PIECES = /"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|(\[[^\]]*\]|[_*].)|([#0?][#0?,]*(?:\.[#0?]*)?|\.[#0?]+)|(.)/gu;
const FIRST_SECTION = /^(?:"[^"]*"|\\.|[^;])*/;
/** A figure that its format would misstate by more than this share, as 0 does 2.5, gets further decimals. */
const MOST_ROUNDING = 0.1;
/** A rate is multiplied by its reader, and no cell shows it. */
export const ROUNDING_OF_RATES = 0.01;
const MOST_DECIMALS = 8;

const parsed = new Map<string, Notation | undefined>();

function parse(format: string): Notation | undefined {
  let [digits, before, after, scale] = ['', '', '', 1];
  for (const [, quoted, escaped, currency, ignored, number, other] of FIRST_SECTION.exec(format)![0].matchAll(PIECES)) {
    // Dates, fractions, exponents, conditions, and thousands that a last comma divides away.
    if (
      /^\[[<>=hms]/i.test(ignored ?? '') ||
      /[a-z/@,]/i.test(other ?? '') ||
      (number && (digits || number.endsWith(',')))
    )
      return undefined;
    if (other === '%') scale *= 100;
    const text = quoted ?? escaped ?? currency ?? other ?? '';
    if (number) digits = number;
    else if (digits) after += text;
    else before += text;
  }
  const fraction = digits.split('.')[1] ?? '';
  const decimals = fraction.lastIndexOf('0') + 1;
  before = before.replace(/^[\s+-]+/, '').replace(/^(\p{Sc})\s+$/u, '$1');
  return digits ? { before, after: after.trimEnd(), scale, decimals, optional: fraction.length - decimals } : undefined;
}

/** Nothing for General, and for any format that is not a plain number with text around it. */
export function notationOf(format: string | undefined): Notation | undefined {
  if (!format) return undefined;
  if (!parsed.has(format)) parsed.set(format, parse(format));
  return parsed.get(format);
}

export const isMoney = ({ before, after }: Notation): boolean => CURRENCY.test(before + after);

/** The decimals with which a value is shown. `negligible` is the size below which it is what rounding left of a zero. */
export function decimalsOf(value: number, notation: Notation, negligible: number, rounding = MOST_ROUNDING): number {
  const { scale, decimals, optional } = notation;
  const size = Math.abs(value) * scale;
  if (Math.abs(value) <= negligible) return decimals;
  let places = decimals + optional;
  while (places < MOST_DECIMALS && Math.abs(Number(size.toFixed(places)) - size) > rounding * size) places++;
  while (places > decimals && size.toFixed(places).endsWith('0')) places--;
  return places === 1 && decimals === 0 && isMoney(notation) ? 2 : places;
}

/** As Excel takes it, around the code for the digits. */
export function excelFormat({ before, after, scale }: Notation, digits: string): string {
  const literal = (text: string): string =>
    text.replace(scale > 1 ? /[^%]+/g : /.+/g, (part) => `"${part.replaceAll('"', '')}"`);
  return literal(before) + digits + literal(after);
}

/** Hours and minutes, with or without seconds, and no date. */
export const isClockFormat = (format = ''): boolean =>
  /^(\[\$[^\]]*\])?\[?hh?\]?:mm(:ss)?(\\? AM\/PM)?(;@)?$/i.test(format);

/** `8:30`, from a share of a day. */
export function clockText(value: number): string {
  const minutes = Math.round(Math.abs(value) * 1440);
  return `${value < 0 ? '-' : ''}${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}`;
}
