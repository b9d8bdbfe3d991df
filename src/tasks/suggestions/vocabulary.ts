/** What labels tell of a number where the model's structure cannot. */

const DEMAND = /demand|requir|\bneed|\border|forecast|bedarf|nachfrage|besoin|domanda|vraag/i;
const SUPPLY = /suppl|capac|kapaz|avail|stock|output|inventory|angebot|vorrat|ofert|offre|offerta|aanbod/i;
const COUNT = /\b(number|count|no\.? of|staff|crews?|workers|people|employees|machines|trucks|vehicles)\b|#/i;
const DUMMY = /\b(dummy|ficti\w*|big.?m)\b/i;

const UNIT =
  /\b(sec(ond)?s?|min(ute)?s?|h(ou)?rs?|days?|w(ee)?ks?|months?|quarters?|y(ea)?rs?|k?g|(kilo)?grams?|kilos?|lbs?|pounds?|oz|ounces?|ton(ne)?s?|[ckm]?m|met(er|re)s?|inch(es)?|f(oo|ee)?t|miles?|m?l|lit(er|re)s?|gal(lon)?s?|cents?|dollars?|[km]wh?|thousands?|millions?)\b/gi;
const CONVERSION = /conver|umrechn|\bscal(e|ing) factor/i;
const PER = /\bper\b|\/|\bin an?\b/i;
/** These convert units more often than not. The others are as often a real figure, so both units must be named. */
const FACTORS = [24, 52, 60, 365, 1000, 3600, 8760, 1e6];
const OTHER_FACTORS = [
  3, 4, 7, 12, 16, 100, 128, 168, 1440, 2000, 2240, 5280, 2.54, 2.2046, 3.785, 1.609, 28.35, 453.6,
];
/** Factors are typed to three or four digits. */
const TYPED_PRECISION = 3e-3;

/** A cell without a label is named by its address, and the sheet's name in that says nothing of it. */
const wordsOf = (name: string): string => name.replace(/(?:'[^']*'|[^\s(]+)![A-Z]+\d+/g, '');

export const namesSupply = (name: string): boolean => SUPPLY.test(wordsOf(name)) && !DEMAND.test(wordsOf(name));
export const namesDummy = (name: string): boolean => DUMMY.test(wordsOf(name));
/** A rate that is itself a demand, as where decisions are shares of it. */
export const isDemandItself = (name: string): boolean => /^demand|demand$/i.test(name) && !PER.test(name);
export const namesCount = (name: string): boolean => COUNT.test(wordsOf(name));

/** `isShared`: the number stands alone, and only multiplies or divides other typed numbers. */
export function convertsUnits(name: string, value: number, isShared: boolean): boolean {
  const among = (factors: readonly number[]): boolean =>
    factors.some((factor) =>
      Number.isInteger(value)
        ? value === factor
        : [value, 1 / value].some((one) => Math.abs(one / factor - 1) < TYPED_PRECISION),
    );
  const units = wordsOf(name).match(UNIT)?.length ?? 0;
  if (CONVERSION.test(wordsOf(name))) return true;
  // "Minutes per hour" is a conversion, but "Machine hours per week" is not, whatever its value.
  const onlyUnits = !/\p{L}{3}/u.test(
    wordsOf(name)
      .replace(UNIT, '')
      .replace(/\b(per|one|number)\b/gi, ''),
  );
  if (units >= 2 && onlyUnits) return among([...FACTORS, ...OTHER_FACTORS]);
  return isShared && among(FACTORS) && !PER.test(name) && onlyUnits;
}
