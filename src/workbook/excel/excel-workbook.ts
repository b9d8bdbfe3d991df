import { unreachable } from '../../model/offline';
import type { Workbook } from '../workbook';
import { readCells } from './read-cells';
import { readHiddenRows } from './read-hidden-rows';
import { readMerges, readNumberFormats } from './read-formats';
import { readOutline } from './read-outline';
import type * as Cells from './write-cells';
import type * as Sheets from './write-report';

// The pane opens without the code that writes.
const loadSheets = (): Promise<typeof Sheets> =>
  import(/* webpackChunkName: "write" */ './write-report').catch(unreachable);
const loadCells = (): Promise<typeof Cells> =>
  import(/* webpackChunkName: "write" */ './write-cells').catch(unreachable);

/** The workbook that is open in Excel. Nothing is remembered between calls, since the user may change it at any time. */
export class ExcelWorkbook implements Workbook {
  readonly outline = readOutline;
  readonly read = readCells;
  readonly hiddenRows = readHiddenRows;
  readonly merges = readMerges;
  readonly numberFormats = readNumberFormats;
  readonly writeReport: typeof Sheets.writeReport = async (report) => (await loadSheets()).writeReport(report);
  readonly addModelSheet: typeof Sheets.addModelSheet = async (sheet) => (await loadSheets()).addModelSheet(sheet);
  readonly writeCells: typeof Cells.writeCells = async (changes) => (await loadCells()).writeCells(changes);
}
