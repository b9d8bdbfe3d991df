/** Loads the model in the background, to show its faults at once and to tell when a result has gone stale. */
import type { FaultData, WorkbookSource } from '../../model/index';
import type { SheetIdentity } from '../../workbook/excel/navigation';
import { runJob, type ModelSummary } from '../../worker/index';
import { update, updateSheet } from '../state/store';
import { followLevers, stopLevers } from './levers';
import { asFault, workbook } from './turns';

/** These say nothing about the model, and go away by themselves. */
const PASSING = ['cell-edit', 'excel-busy'];

export const isPassing = (fault?: FaultData): boolean => PASSING.includes(fault?.code ?? '');

let current: AbortController | undefined;
let lastDuration = 0;

/** In milliseconds. */
export const lastCheckDuration = (): number => lastDuration;

export function stopChecking(): void {
  current?.abort();
  current = undefined;
  stopLevers();
  update({ checking: false });
}

function noteSheets(sheets: Set<string>): WorkbookSource {
  return {
    outline: () => workbook.outline(),
    hiddenRows: (area) => workbook.hiddenRows(area),
    merges: (area) => workbook.merges(area),
    numberFormats: (areas) => workbook.numberFormats(areas),
    read(areas) {
      for (const { sheet } of areas) sheets.add(sheet);
      return workbook.read(areas);
    },
  };
}

/** Never fails, but resolves to what is wrong with the model or kept it from being read. */
export async function checkModel(sheet: SheetIdentity): Promise<FaultData | undefined> {
  stopChecking();
  const { signal } = (current = new AbortController());
  const sources = new Set<string>();
  const start = performance.now();
  let summary: ModelSummary | undefined;
  let fault: FaultData | undefined;
  update({ checking: true });
  try {
    summary = await runJob({ task: 'check', source: noteSheets(sources), request: { sheet: sheet.name } }, { signal });
  } catch (error) {
    fault = asFault(error);
  }
  if (signal.aborted) return fault;
  lastDuration = performance.now() - start;
  if (!isPassing(fault)) updateSheet(sheet.id, { summary, fault, sources: [...sources] });
  update({ checking: false });
  followLevers(sheet);
  return fault;
}
