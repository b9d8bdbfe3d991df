/** Workbooks in .xlsx and .xlsm files, as bytes in and bytes out. */
import type { Area, CellBlock, Outline, WorkbookSource } from '../../model/index';
import { Contents } from './contents';
import { Package } from './package';
import { cellsWithin } from './sheet-cells';
import { requireArchive } from './wrong-file';
import { readZip } from './zip';

export class XlsxWorkbook implements WorkbookSource {
  private contents: Contents;

  constructor(private readonly file: Package) {
    this.contents = new Contents(file);
  }

  /** Asking for a sheet's `used` reads that sheet, since the size that a file states for it cannot be trusted. */
  async outline(): Promise<Outline> {
    const { contents } = this;
    const { sheets, names, tables, manualCalculation } = contents.structure;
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
      manualCalculation,
      implicitIntersection: true,
    };
  }

  async read(areas: readonly Area[]): Promise<CellBlock[]> {
    const { contents } = this;
    return areas.map((area) => ({ area, cells: cellsWithin(contents.cells(contents.sheet(area.sheet)).cells, area) }));
  }

  async hiddenRows(area: Area): Promise<{ rows: number[]; filtered: boolean }> {
    const sheet = this.contents.sheet(area.sheet);
    const { hiddenRows, filtered } = this.contents.cells(sheet);
    const { tables } = this.contents.structure;
    return {
      rows: hiddenRows.filter((row) => row >= area.top && row <= area.bottom),
      filtered: filtered || tables.some((table) => table.filtered && table.area.sheet === sheet.name),
    };
  }

  /** The file with all that was written to it. Parts that did not change are copied as they were. */
  save(): Uint8Array {
    return this.file.save();
  }
}

/** Throws a Fault that says what the file is, if it is no workbook. `bytes` is never changed. */
export function openXlsx(bytes: Uint8Array): XlsxWorkbook {
  requireArchive(bytes);
  return new XlsxWorkbook(new Package(readZip(bytes)));
}
