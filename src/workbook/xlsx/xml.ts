/** The small parts of a file as trees that remember their place in the text, and edits of that text. */
import { damaged } from './wrong-file';
import { decodeXml, XmlScanner } from './xml-scanner';

export interface XmlElement {
  /** Without its namespace prefix, as are the names of the attributes. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly XmlElement[];
  readonly start: number;
  /** Where the start tag ends and the end tag starts; both are `end` in a tag that closes itself. */
  readonly contentStart: number;
  readonly contentEnd: number;
  readonly end: number;
}

export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

/** No part nests what is read of it this deep. */
const DEEPEST = 12;

/** The root element, with its descendants down to `depth`. */
export function parseXml(text: string, depth = DEEPEST): XmlElement {
  const scanner = new XmlScanner(text);
  const element = (levels: number): XmlElement => {
    const { name, start, end: contentStart, empty } = scanner;
    const attributes = scanner.attributes();
    const children: XmlElement[] = [];
    if (levels === 0) scanner.skip();
    else while (!empty && scanner.nextChild()) children.push(element(levels - 1));
    const { end } = scanner;
    return { name, attributes, children, start, contentStart, contentEnd: empty ? end : scanner.start, end };
  };
  if (!scanner.next()) throw damaged('a part of it is not XML');
  return element(depth);
}

export function child(parent: XmlElement | undefined, name: string): XmlElement | undefined {
  return parent?.children.find((element) => element.name === name);
}

export function childrenNamed(parent: XmlElement | undefined, name: string): XmlElement[] {
  return parent?.children.filter((element) => element.name === name) ?? [];
}

export function textOf(text: string, element: XmlElement): string {
  return decodeXml(text.slice(element.contentStart, element.contentEnd));
}

export function isTrue(value: string | undefined): boolean {
  return value === '1' || value === 'true';
}

export function escapeXml(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;').replaceAll('"', '&quot;');
}

type Attributes = Readonly<Record<string, string | number | undefined>>;

/** Attributes that are undefined are left out. `content` is XML. */
export function tag(name: string, attributes: Attributes = {}, ...content: string[]): string {
  let opening = name;
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined) opening += ` ${key}="${escapeXml(String(value))}"`;
  }
  const inner = content.join('');
  return inner ? `<${opening}>${inner}</${name}>` : `<${opening}/>`;
}

/** The edits may not overlap. Those at one place are applied in the order given. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  const pieces: string[] = [];
  let at = 0;
  for (const edit of [...edits].sort((a, b) => a.start - b.start || a.end - b.end)) {
    pieces.push(text.slice(at, edit.start), edit.text);
    at = edit.end;
  }
  return pieces.join('') + text.slice(at);
}

type Tags = Pick<XmlElement, 'start' | 'contentStart' | 'contentEnd' | 'end'>;

function qualifiedName(text: string, element: Pick<Tags, 'start'>): string {
  const name = /[^\s/>]+/y;
  name.lastIndex = element.start + 1;
  return name.exec(text)?.[0] ?? '';
}

/** Gives the elements of `xml` the namespace prefix that `model` has, for writers that say `<x:row>`. */
export function prefixedLike(text: string, model: Pick<Tags, 'start'>, xml: string): string {
  const name = qualifiedName(text, model);
  const prefix = name.slice(0, name.indexOf(':') + 1);
  return prefix ? xml.replace(/<\/?/g, (opening) => opening + prefix) : xml;
}

export function removal({ start, end }: Pick<Tags, 'start' | 'end'>): Edit {
  return { start, end, text: '' };
}

/** Puts `xml` at the end of an element, as it is. */
export function appendingVerbatim(text: string, parent: Tags, xml: string): Edit {
  if (parent.contentEnd < parent.end) return { start: parent.contentEnd, end: parent.contentEnd, text: xml };
  return { start: parent.end - 2, end: parent.end, text: `>${xml}</${qualifiedName(text, parent)}>` };
}

/** Puts `xml` at the end of an element, in that element's namespace. */
export function appending(text: string, parent: Tags, xml: string): Edit {
  return appendingVerbatim(text, parent, prefixedLike(text, parent, xml));
}

/** Puts `xml` in place of the child called `name`, or else where `order`, the schema's sequence, wants that child. */
export function placing(text: string, parent: XmlElement, order: readonly string[], name: string, xml: string): Edit {
  if (parent.children.length === 0) return appending(text, parent, xml);
  const replaced = childrenNamed(parent, name);
  const earlier = order.slice(0, order.indexOf(name));
  const place = parent.children.filter((element) => earlier.includes(element.name)).at(-1)?.end ?? parent.contentStart;
  return {
    start: replaced[0]?.start ?? place,
    end: replaced.at(-1)?.end ?? place,
    text: prefixedLike(text, parent, xml),
  };
}

/** Sets an attribute of a start tag, or without a value removes it. */
export function settingAttribute(
  text: string,
  element: Pick<Tags, 'start' | 'contentStart'>,
  name: string,
  value?: string | number,
): Edit {
  const written = value === undefined ? '' : ` ${name}="${escapeXml(String(value))}"`;
  const opening = text.slice(element.start, element.contentStart);
  for (const match of opening.matchAll(/\s+([^\s=]+)\s*=\s*(?:"[^"]*"|'[^']*')/g)) {
    const start = element.start + match.index;
    if (match[1] === name) return { start, end: start + match[0].length, text: written };
  }
  const start = element.start + opening.search(/\/?>$/);
  return { start, end: start, text: written };
}

/** Where the part does not already use `r` as the prefix of `namespace`, an element has to declare it. */
export function relationshipAttributes(text: string, root: XmlElement, namespace: string, id: string): Attributes {
  const declared = text.slice(root.start, root.contentStart).includes(`xmlns:r="${namespace}"`);
  return { 'xmlns:r': declared ? undefined : namespace, 'r:id': id };
}
