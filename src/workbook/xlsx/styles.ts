/**
 * The formats of a workbook. A format is looked up by what it means before it is added, because Excel and LibreOffice
 * each respell the list when they save, and running again must not make it grow.
 */
import type { Style } from '../../report/report';
import { BUILT_IN_FORMATS } from './number-formats';
import { type Package, SHEET_NAMESPACE } from './package';
import { appending, child, type Edit, isTrue, parseXml, placing, settingAttribute, tag, type XmlElement } from './xml';

const LISTS = ['numFmts', 'fonts', 'fills', 'borders', 'cellStyleXfs', 'cellXfs'] as const;
type List = (typeof LISTS)[number];

const DEFAULT_FONT = { name: 'Calibri', size: '11' };
const fill = (patternType: string, ...colors: string[]): string =>
  tag('fill', {}, tag('patternFill', { patternType }, ...colors));
/** What Excel expects at the head of each list. */
const FIRST_ENTRIES: Readonly<Record<List, readonly string[]>> = {
  numFmts: [],
  fonts: [tag('font', {}, tag('sz', { val: DEFAULT_FONT.size }), tag('name', { val: DEFAULT_FONT.name }))],
  fills: [fill('none'), fill('gray125')],
  borders: [tag('border')],
  cellStyleXfs: [tag('xf', { numFmtId: 0, fontId: 0, fillId: 0, borderId: 0 })],
  cellXfs: [tag('xf', { numFmtId: 0, fontId: 0, fillId: 0, borderId: 0, xfId: 0 })],
};
const FIRST_CUSTOM_FORMAT = 164;
const APPLY_ALL = { applyNumberFormat: 1, applyFont: 1, applyFill: 1, applyBorder: 1, applyAlignment: 1 };

function color(name: string, hex: string): string {
  return tag(name, { rgb: `FF${hex.slice(1).toUpperCase()}` });
}

function colorMeaning(element: XmlElement | undefined): string {
  const { rgb = '000000', theme, indexed, tint } = element?.attributes ?? {};
  return [rgb.slice(-6).toUpperCase(), theme, indexed, tint].join();
}

function formatMeaning(code: string): string {
  return code.replace(/[\\"]/g, '').toLowerCase();
}

export class Styles {
  private readonly part: string | undefined;
  private readonly entries: Record<List, XmlElement[]>;
  /** For each list, the position of the first entry with each meaning. */
  private readonly positions = new Map<List, Map<string, number>>();
  private readonly added = new Map<List, string>();
  private readonly formats = new Map(Object.entries(BUILT_IN_FORMATS).map(([id, code]) => [Number(id), code]));
  /** The indexes found so far, for plain and for quoted text. */
  private readonly known = [new Map<Style | undefined, number>(), new Map<Style | undefined, number>()];
  private nextFormat = FIRST_CUSTOM_FORMAT;

  constructor(
    private readonly file: Package,
    private readonly workbookPart: string,
  ) {
    this.part = file.related(workbookPart, 'styles')?.target;
    const text = this.part !== undefined && file.has(this.part) ? file.text(this.part) : tag('styleSheet');
    const root = parseXml(text);
    const lists = LISTS.map((list) => [list, [...(child(root, list)?.children ?? [])]]);
    this.entries = Object.fromEntries(lists) as Record<List, XmlElement[]>;
    for (const list of LISTS)
      FIRST_ENTRIES[list].slice(this.entries[list].length).forEach((xml) => this.append(list, xml));
    for (const { attributes } of this.entries.numFmts)
      this.formats.set(Number(attributes.numFmtId), attributes.formatCode ?? '');
    // Conditional formats draw their ids from the same supply.
    for (const [, id] of text.matchAll(/numFmtId=["'](\d+)/g))
      this.nextFormat = Math.max(this.nextFormat, Number(id) + 1);
  }

  /** Whether protecting the sheet keeps a cell of this format from being changed. */
  isLocked(index: number): boolean {
    const locked = child(this.entries.cellXfs[index], 'protection')?.attributes.locked;
    return locked === undefined || isTrue(locked);
  }

  /** The index of a format. `quoted` text stays text even when the user edits its cell. */
  indexOf(style: Style | undefined, quoted: boolean): number {
    if (!style && !quoted) return 0;
    const known = this.known[Number(quoted)];
    let index = known.get(style);
    if (index === undefined) known.set(style, (index = this.findCellFormat(style ?? {}, quoted)));
    return index;
  }

  /** Writes the formats that were added into the file. */
  save(): void {
    if (this.added.size === 0) return;
    const { file } = this;
    const part = this.part ?? this.workbookPart.replace(/[^/]*$/, 'styles.xml');
    if (!file.has(part)) {
      const normal = tag('cellStyles', { count: 1 }, tag('cellStyle', { name: 'Normal', xfId: 0, builtinId: 0 }));
      file.add(part, 'spreadsheetml.styles', tag('styleSheet', { xmlns: file.namespace(SHEET_NAMESPACE) }, normal));
    }
    if (this.part === undefined) file.relate(this.workbookPart, 'styles', part);
    for (const [list, xml] of this.added) {
      const count = this.entries[list].length;
      file.edit(part, (text, root): Edit[] => {
        const element = child(root, list);
        if (!element) return [placing(text, root, LISTS, list, tag(list, { count }, xml))];
        return [settingAttribute(text, element, 'count', count), appending(text, element, xml)];
      });
    }
  }

  private findCellFormat(style: Style, quoted: boolean): number {
    const usual = (property: string): string | undefined => child(this.entries.fonts[0], property)?.attributes.val;
    const font = [
      style.bold ? tag('b') : '',
      style.italic ? tag('i') : '',
      tag('sz', { val: style.size ?? usual('sz') ?? DEFAULT_FONT.size }),
      color('color', style.color ?? '#000000'),
      tag('name', { val: usual('name') ?? DEFAULT_FONT.name }),
    ];
    const line = style.underline ? tag('bottom', { style: 'thin' }, color('color', style.underline)) : '';
    const attributes = {
      numFmtId: this.findNumberFormat(style.format ?? 'General'),
      fontId: this.find('fonts', tag('font', {}, ...font)),
      fillId: this.find('fills', style.fill ? fill('solid', color('fgColor', style.fill)) : fill('none')),
      borderId: this.find('borders', tag('border', {}, line)),
      xfId: 0,
      quotePrefix: quoted ? 1 : undefined,
      ...APPLY_ALL,
    };
    const alignment = { horizontal: style.align, vertical: 'center', wrapText: style.wrap ? 1 : undefined };
    return this.find('cellXfs', tag('xf', attributes, tag('alignment', alignment)));
  }

  private findNumberFormat(formatCode: string): number {
    for (const [id, code] of this.formats) if (formatMeaning(code) === formatMeaning(formatCode)) return id;
    this.formats.set(this.nextFormat, formatCode);
    this.append('numFmts', tag('numFmt', { numFmtId: this.nextFormat, formatCode }));
    return this.nextFormat++;
  }

  private find(list: List, xml: string): number {
    let positions = this.positions.get(list);
    if (!positions) {
      positions = new Map(this.entries[list].map((entry, index) => [this.meaning(entry), index] as const).reverse());
      this.positions.set(list, positions);
    }
    const meaning = this.meaning(parseXml(xml));
    const position = positions.get(meaning) ?? this.append(list, xml);
    positions.set(meaning, position);
    return position;
  }

  private append(list: List, xml: string): number {
    this.added.set(list, (this.added.get(list) ?? '') + xml);
    return this.entries[list].push(parseXml(xml)) - 1;
  }

  /** Equal for entries that look the same, however their writer spelled them. */
  private meaning(entry: XmlElement | undefined): string {
    const value = (name: string): string | undefined => child(entry, name)?.attributes.val;
    const isSet = (name: string): boolean =>
      !!child(entry, name) && !['0', 'false', 'none', 'baseline'].includes(value(name) ?? '');
    switch (entry?.name) {
      case 'font':
        return [
          value('name'),
          Number(value('sz')),
          colorMeaning(child(entry, 'color')),
          ...['b', 'i', 'u', 'strike', 'vertAlign'].map(isSet),
        ].join();
      case 'fill': {
        const pattern = child(entry, 'patternFill');
        const kind = pattern ? (pattern.attributes.patternType ?? 'none') : 'gradient';
        return kind === 'solid' ? colorMeaning(child(pattern, 'fgColor')) : kind;
      }
      case 'border': {
        const lines = entry.children.filter(({ attributes: { style = 'none' } }) => style !== 'none');
        return lines.map((line) => [line.name, line.attributes.style, colorMeaning(child(line, 'color'))]).join();
      }
      case 'xf':
        return this.cellFormatMeaning(entry);
      default:
        return 'unknown';
    }
  }

  private cellFormatMeaning(entry: XmlElement): string {
    const { numFmtId = '0', fontId = '0', fillId = '0', borderId = '0', quotePrefix } = entry.attributes;
    const {
      horizontal = 'general',
      vertical,
      wrapText,
      indent = '0',
      textRotation = '0',
    } = child(entry, 'alignment')?.attributes ?? {};
    const { locked = '1', hidden } = child(entry, 'protection')?.attributes ?? {};
    const { fonts, fills, borders } = this.entries;
    return [
      formatMeaning(this.formats.get(Number(numFmtId)) ?? `built in ${numFmtId}`),
      ...[fonts[Number(fontId)], fills[Number(fillId)], borders[Number(borderId)]].map((part) => this.meaning(part)),
      ...[horizontal, vertical, indent, textRotation],
      ...[wrapText, quotePrefix, locked, hidden].map(isTrue),
    ].join('|');
  }
}
