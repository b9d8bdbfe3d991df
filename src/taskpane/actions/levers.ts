/** Finds the suggestions and ranks the model's numbers, in the background. */
import type { SheetIdentity } from '../../workbook/excel/navigation';
import { runJob, type ModelSummary } from '../../worker/index';
import type { Levers } from '../state/state';
import { getSheet, getState, updateSheet } from '../state/store';
import { readDismissed } from './dismissing';
import { asFault, findSheet, inTurn, workbook } from './turns';

/** Up to this size they take a few seconds, so they are found without being asked for. */
const MOST_DECISIONS_UNASKED = 5000;

let edits = 0;
let stop: (() => void) | undefined;

/** A label or a factor of a product can change and leave the model's fingerprint as it was. */
export const noteEdit = (): void => void edits++;

const basisOf = ({ fingerprint, inputs }: ModelSummary): Pick<Levers, 'fingerprint' | 'edits' | 'inputs'> => ({
  fingerprint,
  edits,
  inputs: JSON.stringify(inputs, (key, value: unknown) => (key === 'start' || key === 'scaled' ? undefined : value)),
});

export function stopLevers(): void {
  stop?.();
  stop = undefined;
}

export async function findLevers(sheet = getState().shown): Promise<void> {
  stopLevers();
  if (!sheet) return;
  const { summary, levers: earlier } = getSheet(sheet.id);
  if (!summary) return;
  const basis = basisOf(summary);
  const controller = new AbortController();
  const { signal } = controller;
  stop = () => {
    controller.abort();
    updateSheet(sheet.id, { levers: earlier });
  };
  updateSheet(sheet.id, { levers: { ...basis, working: true, result: earlier?.result } });

  const found = await inTurn(async () => {
    const { name } = await findSheet(sheet);
    updateSheet(sheet.id, { dismissed: readDismissed(await workbook.outline(), name) });
    return name;
  })
    .then((name) => runJob({ task: 'levers', source: workbook, request: { sheet: name } }, { signal }))
    .then(
      (result) => ({ result }),
      (error: unknown) => ({ fault: asFault(error) }),
    );
  if (signal.aborted) return;
  stop = undefined;
  updateSheet(sheet.id, { levers: { ...basis, working: false, ...found } });
}

/** After a check. Choosing inputs and pricing them changes no number, so the list stays still meanwhile. */
export function followLevers(sheet: SheetIdentity): void {
  const { summary, levers } = getSheet(sheet.id);
  if (!summary) return;
  const basis = basisOf(summary);
  const stillHolds =
    levers?.result &&
    levers.edits === edits &&
    (levers.fingerprint === basis.fingerprint || levers.inputs !== basis.inputs);
  if (stillHolds) updateSheet(sheet.id, { levers: { ...levers, ...basis } });
  else if (levers?.result || summary.decisions <= MOST_DECISIONS_UNASKED) void findLevers(sheet);
}
