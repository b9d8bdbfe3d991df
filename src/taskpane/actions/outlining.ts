/** Shows the model on its sheets, and takes that away again. */
import { counted } from '../../report/index';
import { outlastingEdits } from '../../workbook/excel/cell-edit';
import { goTo } from '../../workbook/excel/navigation';
import { drawOutlines } from '../../workbook/excel/outlines/draw';
import { marksOf } from '../../workbook/excel/outlines/marks';
import { hasOutlines } from '../../workbook/excel/outlines/shapes';
import { update } from '../state/store';
import { definitionOf } from './following';
import { findSheet, workbook } from './turns';

/** More would bury the sheet, and slow Excel down. */
const MOST_MARKS = 300;

async function redraw(draw: () => Promise<void>): Promise<void> {
  try {
    await outlastingEdits(draw);
  } finally {
    await hasOutlines().then(
      (outlined) => update({ outlined }),
      () => undefined,
    );
  }
}

export const outlineModel = (): Promise<void> =>
  redraw(async () => {
    const sheet = await findSheet();
    const outline = await workbook.outline();
    const definition = definitionOf(outline, sheet);
    const { marks, unplaced } = definition ? marksOf(outline, definition) : { marks: [], unplaced: [] };
    // Inputs are what the pane is about, so constraints are the ones to go.
    const ranked = [...marks].sort(
      (a, b) => Number(/constraint|limit/.test(a.role)) - Number(/constraint|limit/.test(b.role)),
    );
    const drawn = await drawOutlines(marks.length > MOST_MARKS ? ranked.slice(0, MOST_MARKS) : marks);
    const remarks = [
      marks.length > MOST_MARKS && `Only ${MOST_MARKS} of the model’s ${counted(marks.length, 'range')} are outlined.`,
      unplaced.length > 0 &&
        `What is given by a formula is not outlined: ${unplaced[0]}${unplaced.length > 1 ? ' and others' : ''}.`,
      drawn === 0 && 'No cell of the model is in view, so there is nothing to outline.',
    ].filter(Boolean);
    if (remarks.length > 0) update({ message: { tone: 'neutral', text: remarks.join(' ') } });
    if (drawn > 0) await goTo(sheet.name).catch(() => undefined);
  });

export const removeOutlines = (): Promise<void> => redraw(async () => void (await drawOutlines([])));
