/** Ranks the model's numbers in the background. */
import { runJob } from '../../worker/index';
import { getSheet, getState, updateSheet } from '../state/store';
import { asFault, findSheet, workbook } from './turns';

let stop: (() => void) | undefined;

export function stopLevers(): void {
  stop?.();
  stop = undefined;
}

export async function findLevers(sheet = getState().shown): Promise<void> {
  stopLevers();
  if (!sheet) return;
  const { summary, levers: earlier } = getSheet(sheet.id);
  if (!summary) return;
  const { fingerprint } = summary;
  const controller = new AbortController();
  const { signal } = controller;
  stop = () => {
    controller.abort();
    updateSheet(sheet.id, { levers: earlier });
  };
  updateSheet(sheet.id, { levers: { fingerprint, working: true, result: earlier?.result } });

  const found = await findSheet(sheet)
    .then(({ name }) => runJob({ task: 'levers', source: workbook, request: { sheet: name } }, { signal }))
    .then(
      (result) => ({ result }),
      (error: unknown) => ({ fault: asFault(error) }),
    );
  if (signal.aborted) return;
  stop = undefined;
  updateSheet(sheet.id, { levers: { fingerprint, working: false, ...found } });
}
