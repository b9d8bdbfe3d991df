import type { Workbook } from '../workbook';
import { readCells } from './read-cells';
import { readHiddenRows } from './read-hidden-rows';
import { readOutline } from './read-outline';
import { writeCells } from './write-cells';
import { addModelSheet, writeReport } from './write-report';

/** The workbook that is open in Excel. Nothing is remembered between calls, since the user may change it at any time. */
export class ExcelWorkbook implements Workbook {
  readonly outline = readOutline;
  readonly read = readCells;
  readonly hiddenRows = readHiddenRows;
  readonly writeReport = writeReport;
  readonly addModelSheet = addModelSheet;
  readonly writeCells = writeCells;
}
