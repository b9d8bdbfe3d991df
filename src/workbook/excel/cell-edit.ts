/**
 * While a cell is being edited Excel refuses every request, whole. `delayForCellEdit` would hold a request back
 * instead, but in silence, so the user would never learn what the pane is waiting for.
 */
import { inExcel, isCellEdit } from './in-excel';

/** Milliseconds between attempts. */
const PAUSE = 250;

let announce: ((waiting: boolean) => void) | undefined;

/** `listener` hears when work begins to wait for an edit to end, and when it goes on. */
export function onWaitingForEdit(listener: (waiting: boolean) => void): void {
  announce = listener;
}

async function editEnded(): Promise<void> {
  const isEditing = (): Promise<boolean> =>
    inExcel(async ({ application }) => void application.load('calculationMode')).then(() => false, isCellEdit);
  announce?.(true);
  do await new Promise((resume) => setTimeout(resume, PAUSE));
  while (await isEditing());
  announce?.(false);
}

/** Starts `work` afresh after each edit that interrupts it, so it must bear repeating. */
export async function outlastingEdits<T>(work: () => Promise<T>): Promise<T> {
  for (;;) {
    try {
      return await work();
    } catch (error) {
      if (!isCellEdit(error)) throw error;
      await editEnded();
    }
  }
}
