import type { Workbook } from '../workbook';
import { readCells } from './read-cells';
import { readHiddenRows } from './read-hidden-rows';
import { readMerges, readNumberFormats } from './read-formats';
import { readOutline } from './read-outline';
import { writeCells } from './write-cells';
import { addModelSheet, writeReport } from './write-report';

/** The workbook that is open in Excel. Nothing is remembered between calls, since the user may change it at any time. */
export class ExcelWorkbook implements Workbook {
  readonly outline = readOutline;
  readonly read = readCells;
  readonly hiddenRows = readHiddenRows;
  readonly merges = readMerges;
  readonly numberFormats = readNumberFormats;
  readonly writeReport = writeReport;
  readonly addModelSheet = addModelSheet;
  readonly writeCells = writeCells;
}
