/** A file as it is at one moment. Each sheet is unzipped and parsed when it is first asked for. */
import { Fault } from '../../model/index';
import { readLink, type Link } from './links';
import { readNumberFormats } from './number-formats';
import type { Package } from './package';
import { readSheetCells, type SheetCells } from './sheet-cells';
import { readSharedStrings } from './strings';
import { readStructure, type Structure, type Worksheet } from './structure';
import { child, isTrue, parseXml } from './xml';

export class Contents {
  readonly structure: Structure;
  private readonly byName: Map<string, Worksheet>;
  private readonly parsed = new Map<Worksheet, SheetCells>();
  private readonly parsedLinks: Link[] = [];
  private formats?: string[];
  private strings?: string[];

  constructor(readonly file: Package) {
    this.structure = readStructure(file);
    this.byName = new Map(this.structure.sheets.map((sheet) => [sheet.name.toLowerCase(), sheet]));
  }

  sheet(name: string): Worksheet {
    const sheet = this.byName.get(name.toLowerCase());
    if (sheet) return sheet;
    const names = this.structure.sheets.map((other) => `"${other.name}"`).join(', ');
    throw new Fault('missing-sheet', `The workbook has no sheet "${name}". Use one of its sheets: ${names}.`);
  }

  cells(sheet: Worksheet): SheetCells {
    let cells = this.parsed.get(sheet);
    if (!cells) {
      const { date1904, calculatesOnOpening } = this.structure;
      const sharedString = (index: number): string | undefined => this.sharedStrings()[index];
      const context = { sheet: sheet.name, sharedString, date1904, calculatesOnOpening };
      cells = readSheetCells(this.file.text(sheet.part), context);
      this.parsed.set(sheet, cells);
    }
    return cells;
  }

  /** `number` counts from 1. */
  link(number: number): Link {
    return (this.parsedLinks[number] ??= readLink(this.file, this.structure.links[number - 1], number));
  }

  /** Those of a sheet, or the saved ones of a sheet of another workbook, such as `[1]Rates`. */
  cellsOn(name: string): SheetCells {
    const number = /^\[(\d+)\]/.exec(name)?.[1];
    return (number && this.link(Number(number)).cells.get(name)) || this.cells(this.sheet(name));
  }

  /** The code of a cell's number format, by the index of its style. */
  numberFormat(style: number): string {
    this.formats ??= readNumberFormats(this.file, this.structure.part);
    return this.formats[style] ?? 'General';
  }

  /** Much quicker than reading the sheet's cells. */
  hasFormulas(sheet: Worksheet): boolean {
    return /[<:]f[\s>]/.test(this.file.text(sheet.part));
  }

  isProtected(sheet: Worksheet): boolean {
    const text = this.file.text(sheet.part);
    return text.includes('sheetProtection') && isTrue(child(parseXml(text, 1), 'sheetProtection')?.attributes.sheet);
  }

  private sharedStrings(): string[] {
    if (!this.strings) {
      const part = this.file.related(this.structure.part, 'sharedStrings')?.target;
      this.strings = part === undefined ? [] : readSharedStrings(this.file.text(part));
    }
    return this.strings;
  }
}
