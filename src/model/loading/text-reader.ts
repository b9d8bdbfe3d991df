/** Reads typed values where a model needs a number, a bound, a relation or a sense, or says why it cannot. */
import { Fault } from '../../formula/fault';
import type { Sense } from '../../lp/program';
import type { Relation } from '../model';
import { cellsAt, type Notes, type Place } from './notes';
import type { Side } from '../definition/saved-inputs';
import { decimalMarkOf, readingsOf, type DecimalMark } from '../typed/typed-numbers';
import { readNoLimit, readRelation, readSense } from '../typed/typed-words';

const QUOTED_LENGTH = 40;

/** A value as a sentence shows it. */
export function shown(value: unknown): string {
  if (typeof value !== 'string')
    return typeof value === 'object' || value === undefined ? 'nothing' : String(value).toUpperCase();
  return `"${value.length > QUOTED_LENGTH ? `${value.slice(0, QUOTED_LENGTH)}…` : value}"`;
}

export const notANumber = (value: unknown, place: Place): Fault =>
  new Fault(
    'not-a-number',
    `${place.text} holds ${shown(value)} where the model needs a number. Type a number there.`,
    cellsAt(place),
  );

export function errorValue(error: string, place: Place, origin: Place = place): Fault {
  const message =
    origin.text === place.text
      ? `${place.text} gives ${error}, and the model needs its value. Correct it.`
      : `${origin.text} gives ${error}, which reaches the model through ${place.text}. Correct ${origin.text}.`;
  return new Fault('error-value', message, cellsAt(origin, place));
}

export function relationAt(value: unknown, place: Place): Relation {
  const relation = readRelation(value);
  if (relation) return relation;
  const message = `${place.text} holds ${shown(value)} where the model needs a relation. Type <=, >= or = there.`;
  throw new Fault('bad-relation', message, cellsAt(place));
}

export function senseAt(value: unknown, place: Place): Sense {
  const sense = readSense(value);
  if (sense) return sense;
  const message = `${place.text} holds ${shown(value)} where the model needs to know whether to maximize or minimize. Type max or min there.`;
  throw new Fault('bad-sense', message, cellsAt(place));
}

export const noLimit = (side: Side): number => (side === 'lower' ? -Infinity : Infinity);

/** Solver and its textbooks write 1E+30 for no limit. */
export const isUnlimited = (value: number): boolean => Math.abs(value) >= 1e30;

/** Dollars and pounds go with a decimal point, and so does 1.125. But 1.500 may be a round number, and 1,125 anything. */
const likelyMark = (text: string): DecimalMark | undefined =>
  /^[\s(-]*[$£]|\.\d\d[1-9][\s%)]*$/.test(text) ? '.' : undefined;

export class TextReader {
  private betrayedMark?: { readonly mark: DecimalMark | undefined };

  /** `otherTexts` is asked only where a text can be read in two ways and the locale is unknown. */
  constructor(
    private readonly notes: Notes,
    private readonly localeMark: string | undefined,
    private readonly otherTexts: () => Iterable<string>,
  ) {}

  /** May be ±Infinity; nothing where the text is no number. */
  number(text: string, place: Place): number | undefined {
    const { '.': withPoint, ',': withComma } = readingsOf(text);
    if (withPoint === undefined || withComma === undefined || withPoint === withComma) return withPoint ?? withComma;
    if (this.localeMark) return this.localeMark === ',' ? withComma : withPoint;
    const mark = (this.betrayedMark ??= { mark: decimalMarkOf(this.otherTexts()) }).mark ?? likelyMark(text);
    if (!mark) {
      throw new Fault(
        'ambiguous-number',
        `${place.text} holds the text ${shown(text)}, which could mean ${withPoint} or ${withComma}. Type it again as a number.`,
        cellsAt(place),
      );
    }
    const reading =
      mark === ','
        ? 'a decimal comma, so that 1.200 is 1200 and 1,200 is 1.2'
        : 'a decimal point, so that 1,200 is 1200 and 1.200 is 1.2';
    this.notes.add(
      'decimal-mark',
      place,
      (list) => `The text in ${list} can be read in two ways. It was read with ${reading}.`,
    );
    return mark === ',' ? withComma : withPoint;
  }

  /** A number, or words for no limit. */
  limit(text: string, side: Side, place: Place): number | undefined {
    return readNoLimit(text) ? noLimit(side) : this.number(text, place);
  }
}
