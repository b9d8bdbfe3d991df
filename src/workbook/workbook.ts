import type { WorkbookSource } from '../model/index';
import type { ModelSheet, Report } from '../report/report';

/** A number for one cell, whose address includes its sheet. */
export interface CellChange {
  readonly cell: string;
  readonly value: number;
}

/** What Excel and an .xlsx file have in common. Anything that the user can mend is thrown as a Fault. */
export interface Workbook extends WorkbookSource {
  /** Refills marked sheets and adds the others. Resolves to the names of the sheets of `report.sheets`. */
  writeReport(report: Report): Promise<string[]>;
  /** Adds a sheet with its names. Resolves to the name that it was given. */
  addModelSheet(sheet: ModelSheet): Promise<string>;
  /** Replaces whatever the cells hold, so the caller asks first where that is a formula. */
  writeCells(changes: readonly CellChange[]): Promise<void>;
}
