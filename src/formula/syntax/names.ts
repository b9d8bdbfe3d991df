/** Finds defined names and puts their formulas into English, which desktop Excel hands over in the user's locale. */
import { columnLetters } from '../address';
import type { DefinedName, Outline } from '../snapshot';

/** Text, a quoted sheet or a table's column: the parts of a formula in which nothing is an operator. */
export const QUOTED = String.raw`"(?:[^"]|"")*"|'(?:[^']|'')*'|\[(?:'.|[^\]'])*\]`;

const indexes = new WeakMap<Outline, Map<string, DefinedName>>();

const keyOf = (name: string, sheet = ''): string => `${sheet}!${name}`.toLowerCase();

/** A name of the sheet wins over one of the workbook. Letter case is ignored. */
export function findName(outline: Outline, name: string, sheet?: string): DefinedName | undefined {
  let index = indexes.get(outline);
  if (!index) {
    index = new Map(outline.names.map((defined) => [keyOf(defined.name, defined.sheet), defined]));
    indexes.set(outline, index);
  }
  return index.get(keyOf(name, sheet)) ?? index.get(keyOf(name));
}

/** The functions of which growing ranges are made. Mistaking the first two for others would hide a dependence. */
const TRANSLATIONS = {
  OFFSET:
    'BEREICH.VERSCHIEBEN DECALER DESREF SCARTO VERSCHUIVING DESLOC DESLOCAMENTO FÖRSKJUTNING FORSKYVNING FORSKYDNING ' +
    'SIIRTYMÄ PRZESUNIĘCIE POSUN СМЕЩ KAYDIR ELTOLÁS OFSZET',
  INDIRECT: 'INDIREKT INDIREKTE INDIRECTO INDIRETTO INDIRETO EPÄSUORA ADR.POŚR NEPŘÍMÝ.ODKAZ ДВССЫЛ DOLAYLI',
  COUNTA: 'ANZAHL2 NBVAL CONTARA CONTA.VALORI AANTALARG CONT.VALORES СЧЁТЗ',
  COUNT: 'ANZAHL NB CONTAR CONTA.NUMERI AANTAL CONT.NÚM СЧЁТ',
  SUM: 'SUMME SOMME SUMA SOMMA SOM SOMA SUMMA СУММ',
};
const ENGLISH = new Map(
  Object.entries(TRANSLATIONS).flatMap(([english, words]) => words.split(' ').map((word) => [word, english])),
);

const PIECES = new RegExp(String.raw`${QUOTED}|\{[^}]*\}|\d+,\d+(?![\d:])|[\p{L}\p{N}_.$]+\(?|.`, 'gsu');

/** The letters for row and column in German, French and Portuguese, Spanish, Dutch, Polish and Finnish. */
const LOCAL_R1C1 = ['ZS', 'LC', 'FC', 'RK', 'WK', 'RS'];

/**
 * Where Excel is set to R1C1, names may come in that style. `R4C2` cannot be a name, but `Z4S2` can, so the local
 * letters count only after a sheet or a colon.
 */
function inA1(piece: string, before = ''): string {
  const [, rowLetter, row, columnLetter, column] = /^([A-Z])([1-9]\d*)([A-Z])([1-9]\d*)$/i.exec(piece) ?? [];
  const letters = `${rowLetter}${columnLetter}`.toUpperCase();
  const isCell = letters === 'RC' || (LOCAL_R1C1.includes(letters) && /^[!:]$/.test(before));
  return isCell ? `$${columnLetters(Number(column) - 1)}$${row}` : piece;
}

/**
 * A comma between two numbers is a decimal comma where semicolons separate, and outside all functions, where English
 * has no use for it.
 */
export function inEnglish(formula: string): string {
  const pieces: string[] = formula.match(PIECES) ?? [];
  const hasSemicolons = pieces.includes(';');
  const brackets: boolean[] = [];
  const english = pieces.map((piece, at) => {
    if (piece === ';') return ',';
    if (piece === ')') brackets.pop();
    if (piece.endsWith('(')) {
      brackets.push(piece !== '(');
      return `${ENGLISH.get(piece.slice(0, -1).toUpperCase()) ?? piece.slice(0, -1)}(`;
    }
    if (/^\p{L}/u.test(piece)) return pieces[at + 1] === '!' ? piece : inA1(piece, pieces[at - 1]);
    return /^\d+,/.test(piece) && (hasSemicolons || !brackets.includes(true)) ? piece.replace(',', '.') : piece;
  });
  return english.join('');
}
