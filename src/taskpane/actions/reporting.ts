/** Report sheets. */
import type { FrontierResult, Result } from '../../result/result';
import { outlastingEdits } from '../../workbook/excel/cell-edit';
import { goTo, listSheets, type SheetIdentity } from '../../workbook/excel/navigation';
import { shownSheet } from '../state/state';
import { getSheet, getState, update, updateSheet } from '../state/store';
import { loadSheets } from './late-code';
import { perform, showFailure, workbook } from './turns';

const AUTO_REPORT = 'thetapath.autoReport';

/** The frontier on which a proposal was chosen, whose chart goes on its sheet. */
function frontierOf(result: Result, sheet?: SheetIdentity): FrontierResult | undefined {
  const outcome = sheet && getSheet(sheet.id).outcome;
  const from = outcome?.result === result ? outcome.request.from?.result : undefined;
  return from?.kind === 'frontier' ? from : undefined;
}

/** For callers that already have the turn. Resolves to the name of the first sheet. */
export async function fillReport(result: Result, sheet?: SheetIdentity): Promise<string> {
  const { buildReport } = await loadSheets();
  const [first] = await workbook.writeReport(buildReport(result, frontierOf(result, sheet)));
  const reportId = (await outlastingEdits(listSheets)).sheets.find(({ name }) => name === first)?.id;
  const outcome = sheet && getSheet(sheet.id).outcome;
  if (result.kind !== 'levers') forgetReports();
  if (sheet && outcome?.result === result) updateSheet(sheet.id, { outcome: { ...outcome, reportId } });
  return first;
}

/** A report that cannot be written leaves the result in the pane, from where it can be tried again. */
export function writeReport(result: Result, sheet = getState().shown, open = false): Promise<void> {
  const write = async (): Promise<void> => {
    const first = await fillReport(result, sheet);
    if (open) await outlastingEdits(() => goTo(first));
  };
  return perform('Writing the report', write, 'The report is not complete. ');
}

/** The models of a workbook share its report sheets, so a new report replaces the others. */
function forgetReports(): void {
  for (const [id, { outcome }] of Object.entries(getState().sheets)) {
    if (outcome?.reportId) updateSheet(id, { outcome: { ...outcome, reportId: undefined } });
  }
}

/** Writes the report first if it is not there. */
export async function openReport(): Promise<void> {
  const { outcome } = shownSheet(getState());
  if (!outcome) return;
  try {
    const written = (await listSheets()).sheets.find(({ id }) => id === outcome.reportId);
    await (written ? goTo(written.name) : writeReport(outcome.result, undefined, true));
  } catch (error) {
    showFailure(error, () => void openReport());
  }
}

// Browsers may deny storage to a framed page; the choice then lasts as long as the pane.

export function recallAutoReport(): void {
  try {
    update({ autoReport: localStorage.getItem(AUTO_REPORT) !== 'false' });
  } catch {
    return;
  }
}

export function setAutoReport(autoReport: boolean): void {
  update({ autoReport });
  try {
    localStorage.setItem(AUTO_REPORT, String(autoReport));
  } catch {
    return;
  }
}
