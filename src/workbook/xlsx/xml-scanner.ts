/**
 * Steps through the tags of an XML text without building anything, and knows where each lies, so that a part can be
 * edited with all else left byte for byte. Names are given without their namespace prefix.
 */
import { damaged } from './wrong-file';

const [SPACE, SLASH, COLON, EQUALS, CLOSE, QUOTE, APOSTROPHE, BANG, QUESTION] = [...' /:=>"\'!?'].map((character) =>
  character.charCodeAt(0),
);
const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const MARKUP = /<!\[CDATA\[([^]*?)\]\]>|<!--[^]*?-->|&(amp|lt|gt|quot|apos);|&#(x[\da-fA-F]+|\d+);/g;
const LAST_CODE_POINT = 0x10ffff;

export function decodeXml(raw: string): string {
  if (!/[&<\r]/.test(raw)) return raw;
  return raw.replace(/\r\n?/g, '\n').replace(MARKUP, (_, literal?: string, entity?: string, code?: string) => {
    if (code) return String.fromCodePoint(Math.min(Number(`0${code}`), LAST_CODE_POINT));
    return entity ? ENTITIES[entity] : (literal ?? '');
  });
}

export class XmlScanner {
  name = '';
  /** The tag is `text.slice(start, end)`. */
  start = 0;
  end = 0;
  /** An end tag. */
  closing = false;
  /** A tag that closes itself. */
  empty = false;
  /** For each attribute, where its name starts and ends and where its value starts and ends. */
  private readonly spans: number[] = [];
  private spanCount = 0;

  constructor(readonly text: string) {}

  /** Moves to the next tag; false at the end of the text. */
  next(): boolean {
    const { text } = this;
    let at = text.indexOf('<', this.end);
    while (at >= 0 && (text.charCodeAt(at + 1) === BANG || text.charCodeAt(at + 1) === QUESTION)) {
      const ending = text.startsWith('<!--', at) ? '-->' : text.startsWith('<![CDATA[', at) ? ']]>' : '>';
      at = text.indexOf('<', this.find(ending, at));
    }
    if (at < 0) return false;
    this.start = at++;
    this.closing = text.charCodeAt(at) === SLASH;
    let nameStart = this.closing ? ++at : at;
    for (let code; (code = text.charCodeAt(at)) > SPACE && code !== CLOSE && code !== SLASH; at++) {
      if (code === COLON) nameStart = at + 1;
    }
    this.name = text.slice(nameStart, at);
    this.end = this.scanAttributes(at) + 1;
    this.empty = text.charCodeAt(this.end - 2) === SLASH;
    return true;
  }

  /** Moves to the next start tag; false at the end tag of the element that holds it. Children must be consumed. */
  nextChild(): boolean {
    if (!this.next()) throw damaged('a part of it ends too early');
    return !this.closing;
  }

  /** From a start tag, moves to its end tag. */
  skip(): void {
    for (let depth = this.empty ? 0 : 1; depth > 0;) {
      if (!this.nextChild()) depth--;
      else if (!this.empty) depth++;
    }
  }

  /** From a start tag, moves to its end tag and returns the text between. */
  content(): string {
    if (this.empty) return '';
    const from = this.end;
    this.skip();
    return decodeXml(this.text.slice(from, this.start));
  }

  attribute(name: string): string | undefined {
    const { text, spans } = this;
    for (let i = 0; i < this.spanCount; i += 4) {
      if (spans[i + 1] - spans[i] === name.length && text.startsWith(name, spans[i])) {
        return decodeXml(text.slice(spans[i + 2], spans[i + 3]));
      }
    }
    return undefined;
  }

  attributes(): Record<string, string> {
    const { text, spans } = this;
    const attributes: Record<string, string> = {};
    for (let i = 0; i < this.spanCount; i += 4) {
      attributes[text.slice(spans[i], spans[i + 1])] = decodeXml(text.slice(spans[i + 2], spans[i + 3]));
    }
    return attributes;
  }

  /** Returns where the tag's closing bracket is. */
  private scanAttributes(from: number): number {
    const { text, spans } = this;
    this.spanCount = 0;
    let nameStart = from;
    let nameEnd = from;
    let declaration = false;
    for (let at = from; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === CLOSE) return at;
      if (code === QUOTE || code === APOSTROPHE) {
        const valueEnd = this.find(text[at], at + 1);
        if (!declaration) {
          spans[this.spanCount++] = nameStart;
          spans[this.spanCount++] = nameEnd;
          spans[this.spanCount++] = at + 1;
          spans[this.spanCount++] = valueEnd;
        }
        declaration = false;
        at = valueEnd;
      } else if (code === COLON) {
        declaration = text.startsWith('xmlns:', nameStart);
      } else if (code > SPACE && code !== EQUALS) {
        if (at !== nameEnd) nameStart = at;
        nameEnd = at + 1;
      }
    }
    throw damaged('a part of it ends too early');
  }

  private find(ending: string, from: number): number {
    const at = this.text.indexOf(ending, from);
    if (at < 0) throw damaged('a part of it ends too early');
    return at;
  }
}
