/** Work on the workbook takes turns, so that a run sees the edit made just before it, and no failure goes unsaid. */
import { Fault, type FaultData } from '../../model/index';
import { onWaitingForEdit } from '../../workbook/excel/cell-edit';
import { ExcelWorkbook } from '../../workbook/excel/excel-workbook';
import { listSheets, type SheetIdentity } from '../../workbook/excel/navigation';
import type { Choice } from '../state/state';
import { getState, update } from '../state/store';

export const workbook = new ExcelWorkbook();

/** The page outlives its pane, so closing and opening that again would fetch nothing. */
export const RELOAD: Choice = { label: 'Reload', act: () => location.reload() };

const WAITING = 'Waiting while you edit a cell. Press Enter or Esc in Excel to go on';

/** What `perform` is doing. */
let doing: string | undefined;
onWaitingForEdit((waiting) => update({ busy: doing && waiting ? WAITING : doing }));

let last: Promise<unknown> = Promise.resolve();

export function inTurn<Value>(work: () => Promise<Value>): Promise<Value> {
  const turn = last.then(work);
  last = turn.catch(() => undefined);
  return turn;
}

export function asFault(error: unknown): FaultData {
  if (error instanceof Fault) return error.toJSON();
  const reason = error instanceof Error ? error.message : String(error);
  return { code: 'unexpected', message: `Something unexpected went wrong: ${reason}`, cells: [] };
}

export function showFailure(error: unknown, retry?: () => void, lead = ''): void {
  const { code, message, cells } = asFault(error);
  const choice = code === 'offline' ? RELOAD : retry && { label: 'Try again', act: retry };
  update({ message: { tone: 'error', text: lead + message, cells, choice } });
}

/** For work within `perform` that takes a while. */
export function sayProgress(busy: string): void {
  update({ busy: (doing = busy) });
}

/** Does what the user asked for, saying `busy` meanwhile. A failure is shown with an offer to try again. */
export async function perform(busy: string, work: () => Promise<void>, lead?: string): Promise<void> {
  if (getState().busy) return;
  doing = busy;
  update({ busy, message: undefined, question: undefined });
  try {
    await inTurn(work);
  } catch (error) {
    showFailure(error, () => void perform(busy, work, lead), lead);
  } finally {
    doing = undefined;
    update({ busy: undefined });
  }
}

/** A sheet under its present name. Excel does not announce a renaming, so every action asks first. */
export async function findSheet(sheet = getState().shown): Promise<SheetIdentity> {
  const found = (await listSheets()).sheets.find(({ id }) => id === sheet?.id);
  if (!found) throw new Fault('missing-sheet', `The sheet “${sheet?.name}” has been deleted, and its model with it.`);
  return found;
}
