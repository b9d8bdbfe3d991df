/** Text as a workbook stores it: in runs, and with `_xHHHH_` for the characters that XML cannot hold. */
import { escapeXml } from './xml';
import { XmlScanner } from './xml-scanner';

/** Control characters but for tab and line feed, halves of pairs, non-characters, and what would read as an escape. */
const NEEDS_ESCAPE = /[^\t\n\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]|_(?=x[\da-fA-F]{4})/gu;

export function decodeString(text: string): string {
  if (!text.includes('_x')) return text;
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** Gives XML content. */
export function encodeString(text: string): string {
  const code = (character: string): string => character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  return escapeXml(text.replace(NEEDS_ESCAPE, (character) => `_x${code(character)}_`));
}

/** For places that know no escapes, such as the titles of a chart: one line, of characters that XML can hold. */
export function legibleText(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]+/gu, ' ');
}

/** From the start tag of a string, moves to its end tag. Formatting and phonetic hints are left out. */
export function readRuns(scanner: XmlScanner): string {
  let text = '';
  for (let depth = scanner.empty ? 0 : 1; depth > 0;) {
    if (!scanner.nextChild()) depth--;
    else if (scanner.name === 't') text += decodeString(scanner.content());
    else if (scanner.name === 'r' && !scanner.empty) depth++;
    else scanner.skip();
  }
  return text;
}

export function readSharedStrings(xml: string): string[] {
  const strings: string[] = [];
  const scanner = new XmlScanner(xml);
  while (scanner.next()) if (scanner.name === 'si' && !scanner.closing) strings.push(readRuns(scanner));
  return strings;
}
