/** Workbooks in .xlsx and .xlsm files, as bytes in and bytes out. */
import { sameName } from '../../model/definition/name-text';
import { overlap, type Area, type CellBlock, type Outline } from '../../model/index';
import { cellsOf } from '../../model/loading/ranges';
import type { ModelSheet, Report } from '../../report/report';
import type { CellChange, Workbook } from '../workbook';
import { Contents } from './contents';
import { Package } from './package';
import { cellsWithin } from './sheet-cells';
import { emptyPackage } from './workbook-part';
import { writeNumbers } from './write-cells';
import { writeModelSheet, writeReportSheets } from './write-sheets';
import { requireArchive } from './wrong-file';
import { readZip } from './zip';

export class XlsxWorkbook implements Workbook {
  private contents: Contents;

  constructor(private readonly file: Package) {
    this.contents = new Contents(file);
  }

  /** Asking for a sheet's `used` reads that sheet, since the size that a file states for it cannot be trusted. */
  async outline(): Promise<Outline> {
    const { contents } = this;
    const { sheets, names, tables, links, manualCalculation, iterativeCalculation, date1904 } = contents.structure;
    return {
      sheets: sheets.map((sheet) => ({
        name: sheet.name,
        get used() {
          return contents.cells(sheet).used;
        },
      })),
      names,
      tables: tables.map(({ name, area, columns, hasHeader, hasTotals }) => ({
        name,
        area,
        columns,
        hasHeader,
        hasTotals,
      })),
      ...(links.length > 0 && {
        links: links.map((_, at) => ({
          get sheets() {
            return contents.link(at + 1).sheets;
          },
          get names() {
            return contents.link(at + 1).names;
          },
        })),
      }),
      manualCalculation,
      iterativeCalculation,
      date1904,
      implicitIntersection: true,
    };
  }

  async read(areas: readonly Area[]): Promise<CellBlock[]> {
    const { contents } = this;
    return areas.map((area) => ({ area, cells: cellsWithin(contents.cellsOn(area.sheet).cells, area) }));
  }

  async hiddenRows(area: Area): Promise<{ rows: number[]; filtered: boolean }> {
    const { hiddenRows, filtered } = this.contents.cellsOn(area.sheet);
    const { tables } = this.contents.structure;
    return {
      rows: hiddenRows.filter((row) => row >= area.top && row <= area.bottom),
      filtered: filtered || tables.some((table) => table.filtered && sameName(table.area.sheet, area.sheet)),
    };
  }

  async merges(area: Area): Promise<Area[]> {
    return this.contents.cellsOn(area.sheet).merges.filter((merged) => overlap(merged, area));
  }

  async numberFormats(areas: readonly Area[]): Promise<string[][]> {
    const { contents } = this;
    return areas.map((area) => {
      const { styles } = contents.cellsOn(area.sheet);
      return cellsOf([area]).map(({ row, column }) => contents.numberFormat(styles.at(row, column)));
    });
  }

  async writeReport(report: Report): Promise<string[]> {
    return this.change((contents) => writeReportSheets(contents, report));
  }

  async addModelSheet(sheet: ModelSheet): Promise<string> {
    return this.change((contents) => writeModelSheet(contents, sheet));
  }

  async writeCells(changes: readonly CellChange[]): Promise<void> {
    this.change((contents) => writeNumbers(contents, changes));
  }

  /** The file with all that was written to it. Parts that did not change are copied as they were. */
  save(): Uint8Array {
    return this.file.save();
  }

  /** A write that fails leaves the workbook as it was. */
  private change<T>(write: (contents: Contents) => T): T {
    try {
      return this.file.atomically(() => write(this.contents));
    } finally {
      this.contents = new Contents(this.file);
    }
  }
}

/** Throws a Fault that says what the file is, if it is no workbook. `bytes` is never changed. */
export function openXlsx(bytes: Uint8Array): XlsxWorkbook {
  requireArchive(bytes);
  return new XlsxWorkbook(new Package(readZip(bytes)));
}

/** A new workbook of these sheets, of which there must be at least one. */
export function newXlsx(sheets: readonly ModelSheet[]): XlsxWorkbook {
  const file = emptyPackage();
  for (const sheet of sheets) writeModelSheet(new Contents(file), sheet);
  return new XlsxWorkbook(file);
}
