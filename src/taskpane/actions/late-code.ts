/** The parts of the pane that are fetched when first needed, so that the page opens quickly. */
import type * as Detect from '../../model/detection/detect-table';
import type * as Sheets from '../../report/sheets/index';
import type * as Keep from '../../workbook/excel/keep';
import type * as Restore from '../../workbook/excel/restore';
import type * as Samples from '../../samples/index';
import { unreachable } from '../../model/offline';
import type * as ExcelCheck from '../excel-check/index';
import type * as Commands from './commands';
import type * as Outlining from './outlining';
import type * as Verifying from './verifying';

export const loadSamples = (): Promise<typeof Samples> =>
  import(/* webpackChunkName: "samples" */ '../../samples/index').catch(unreachable);

export const loadSheets = (): Promise<typeof Sheets> =>
  import(/* webpackChunkName: "report" */ '../../report/sheets/index').catch(unreachable);

export const loadDetection = (): Promise<typeof Detect> =>
  import(/* webpackChunkName: "detect" */ '../../model/detection/detect-table').catch(unreachable);

export const loadCommands = (): Promise<typeof Commands> =>
  import(/* webpackChunkName: "commands" */ './commands').catch(unreachable);

export const loadOutlining = (): Promise<typeof Outlining> =>
  import(/* webpackChunkName: "outlines" */ './outlining').catch(unreachable);

export const loadExcelCheck = (): Promise<typeof ExcelCheck> =>
  import(/* webpackChunkName: "excel-check" */ '../excel-check/index').catch(unreachable);

export const loadKeep = (): Promise<typeof Keep & typeof Restore & typeof Verifying> =>
  Promise.all([
    import(/* webpackChunkName: "keep" */ '../../workbook/excel/keep'),
    import(/* webpackChunkName: "keep" */ '../../workbook/excel/restore'),
    import(/* webpackChunkName: "keep" */ './verifying'),
  ]).then(([keep, restore, verifying]) => ({ ...keep, ...restore, ...verifying }), unreachable);
