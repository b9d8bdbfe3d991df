/** The parts of a file, with their relationships and content types (ECMA-376, part 2). */
import { MAX_UNZIPPED_BYTES, tooLarge } from './limits';
import { damaged, decodeText } from './wrong-file';
import {
  appending,
  applyEdits,
  childrenNamed,
  type Edit,
  parseXml,
  removal,
  tag,
  XML_DECLARATION,
  type XmlElement,
} from './xml';
import { unzipEntry, writeZip, type ZipEntry } from './zip';

export interface Relationship {
  readonly id: string;
  /** The last word of its type, such as `worksheet`. */
  readonly kind: string;
  /** The name of the part that it points at. */
  readonly target: string;
}

type Part = ZipEntry | { readonly name: string; readonly text: string };

/** The source of the relationships that belong to the file as a whole. */
export const ROOT = '';
export const CONTENT_TYPES = '[Content_Types].xml';
export const SCHEMAS = 'http://schemas.openxmlformats.org';
export const RELATIONSHIP_NAMESPACE = `${SCHEMAS}/officeDocument/2006/relationships`;
export const SHEET_NAMESPACE = `${SCHEMAS}/spreadsheetml/2006/main`;
const STRICT_SCHEMAS = 'http://purl.oclc.org/ooxml';

/** Writers differ in letter case, slashes and percent signs where they mean the same part. */
function keyOf(name: string): string {
  const path = name.replaceAll('\\', '/').replace(/^\//, '');
  try {
    return decodeURIComponent(path).toLowerCase();
  } catch {
    return path.toLowerCase();
  }
}

function relationshipsPart(source: string): string {
  return source.replace(/[^/]*$/, '_rels/$&.rels');
}

function resolve(source: string, target: string): string {
  const path = /^[/\\]/.test(target) ? [] : source.split('/').slice(0, -1);
  for (const step of target.split(/[/\\]/)) {
    if (step === '..') path.pop();
    else if (step && step !== '.') path.push(step);
  }
  return path.join('/');
}

function relativePath(source: string, target: string): string {
  const from = source.split('/').slice(0, -1);
  const to = target.split('/');
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  return '../'.repeat(from.length - shared) + to.slice(shared).join('/');
}

export class Package {
  private parts: Map<string, Part>;
  private readonly unzipped = new Map<ZipEntry, string>();
  private unzippedBytes = 0;

  constructor(parts: readonly Part[]) {
    this.parts = new Map(parts.map((part) => [keyOf(part.name), part]));
  }

  has(name: string): boolean {
    return this.parts.has(keyOf(name));
  }

  text(name: string): string {
    const part = this.parts.get(keyOf(name));
    if (!part) throw damaged(`its part ${name} is missing`);
    return 'text' in part ? part.text : (this.unzipped.get(part) ?? this.unzip(part));
  }

  /** Changes a part by the edits that `plan` makes of its text and its tree, which is `depth` deep. */
  edit(name: string, plan: (text: string, root: XmlElement) => readonly Edit[], depth?: number): void {
    const text = this.text(name);
    const edits = plan(text, parseXml(text, depth));
    if (edits.length > 0) this.replace(name, applyEdits(text, edits));
  }

  replace(name: string, text: string): void {
    const key = keyOf(name);
    const declared = text.replace(/^<\?xml[^>]*\?>\s*/, (old) => (/utf-8/i.test(old) ? old : XML_DECLARATION));
    this.parts.set(key, { name: this.parts.get(key)?.name ?? name, text: declared });
  }

  /** Adds a part, called `pattern` with the first free number for its `#`. `contentType` ends an Office type. */
  add(pattern: string, contentType: string, xml: string): string {
    let number = 1;
    while (pattern.includes('#') && this.has(pattern.replace('#', `${number}`))) number++;
    const name = pattern.replace('#', `${number}`);
    this.replace(name, XML_DECLARATION + xml);
    const ContentType = `application/vnd.openxmlformats-officedocument.${contentType}+xml`;
    this.forgetType(name);
    this.edit(CONTENT_TYPES, (text, root) => [
      appending(text, root, tag('Override', { PartName: `/${name}`, ContentType })),
    ]);
    return name;
  }

  /** Those that lead outside the file are left out. */
  relationships(source: string): Relationship[] {
    const part = relationshipsPart(source);
    if (!this.has(part)) return [];
    return childrenNamed(parseXml(this.text(part)), 'Relationship')
      .filter(({ attributes }) => attributes.TargetMode !== 'External')
      .map(({ attributes: { Id = '', Type = '', Target = '' } }) => ({
        id: Id,
        kind: Type.slice(Type.lastIndexOf('/') + 1),
        target: resolve(source, Target),
      }));
  }

  related(source: string, kind: string): Relationship | undefined {
    return this.relationships(source).find((relationship) => relationship.kind === kind);
  }

  /** Returns the id of the new relationship. */
  relate(source: string, kind: string, target: string): string {
    const part = relationshipsPart(source);
    const Type = `${this.namespace(RELATIONSHIP_NAMESPACE)}/${kind}`;
    if (!this.has(part)) {
      this.replace(part, XML_DECLARATION + tag('Relationships', { xmlns: `${SCHEMAS}/package/2006/relationships` }));
    }
    let number = 1;
    this.edit(part, (text, root) => {
      const taken = new Set(root.children.map(({ attributes }) => attributes.Id));
      while (taken.has(`rId${number}`)) number++;
      const Target = relativePath(source, target);
      return [appending(text, root, tag('Relationship', { Id: `rId${number}`, Type, Target }))];
    });
    return `rId${number}`;
  }

  /** Ends a relationship, and removes its target with whatever belongs to that alone. */
  unrelate(source: string, { id, target }: Relationship): void {
    this.edit(relationshipsPart(source), (_, root) =>
      root.children.filter((one) => one.attributes.Id === id).map(removal),
    );
    const kept = this.reachable(ROOT);
    for (const [key, name] of this.reachable(target)) {
      if (kept.has(key)) continue;
      for (const part of [name, relationshipsPart(name)]) {
        this.parts.delete(keyOf(part));
        this.forgetType(part);
      }
    }
  }

  /** A namespace as this file spells it: one saved as "Strict Open XML" has its own for each. */
  namespace(transitional: string): string {
    const root = relationshipsPart(ROOT);
    if (!this.has(root) || !this.text(root).includes(STRICT_SCHEMAS)) return transitional;
    return transitional.replace(SCHEMAS, STRICT_SCHEMAS).replace('/2006/', '/');
  }

  /** Undoes all that `change` did if it throws. */
  atomically<T>(change: () => T): T {
    const before = new Map(this.parts);
    try {
      return change();
    } catch (error) {
      this.parts = before;
      throw error;
    }
  }

  save(): Uint8Array {
    return writeZip(this.parts.values());
  }

  private unzip(entry: ZipEntry): string {
    if (this.unzippedBytes + entry.size > MAX_UNZIPPED_BYTES) {
      const megabytes = (bytes: number): string => `${Math.ceil(bytes / 1e6).toLocaleString('en-US')} MB`;
      const needed = megabytes(this.unzippedBytes + entry.size);
      throw tooLarge(`The sheets to be read unzip to ${needed}, and the limit is ${megabytes(MAX_UNZIPPED_BYTES)}.`);
    }
    const text = decodeText(unzipEntry(entry));
    this.unzippedBytes += entry.size;
    this.unzipped.set(entry, text);
    return text;
  }

  private forgetType(name: string): void {
    this.edit(CONTENT_TYPES, (_, root) =>
      root.children.filter(({ attributes }) => keyOf(attributes.PartName ?? '') === keyOf(name)).map(removal),
    );
  }

  /** The names of the parts that relationships lead to from `start`, by key. */
  private reachable(start: string): Map<string, string> {
    const found = new Map([[keyOf(start), start]]);
    for (const source of found.values()) {
      for (const { target } of this.relationships(source))
        if (!found.has(keyOf(target))) found.set(keyOf(target), target);
    }
    return found;
  }
}
