/** Keeps the pane in step with the workbook: which sheet it shows, and what that sheet's model is. */
import { modelSheets, readDefinition, type ModelDefinition, type Outline } from '../../model/index';
import { REPORT_MARK } from '../../report/report';
import { countRecords } from '../../workbook/excel/kept-store';
import { listSheets, watchWorkbook, type SheetIdentity, type WorkbookEvent } from '../../workbook/excel/navigation';
import { hasOutlines } from '../../workbook/excel/outlines/shapes';
import { getSheet, getState, update, updateSheet } from '../state/store';
import { checkModel, isPassing, lastCheckDuration, stopChecking } from './checking';
import { noteEdit } from './levers';
import { asFault, inTurn, showFailure, workbook } from './turns';

/** Milliseconds to wait after an edit for more to come. A model that is slow to read waits as long as it takes. */
const SHORTEST_PAUSE = 250;
/** Milliseconds between attempts while Excel does not answer, as when a cell is being edited. */
const RETRY_PAUSE = 1000;

const UNANNOUNCED =
  'This Excel does not tell Thetapath about changes in the workbook. The pane catches up whenever you click in it.';

/** The sheets edited since the last check, and the names and tables at that check. */
const edited = new Set<string>();
let checked = '';
let timer: ReturnType<typeof setTimeout> | undefined;
let visible = true;
/** Whether Excel agreed to announce each event that it was asked about. */
const announced = new Map<WorkbookEvent, boolean>();

const isReport = (outline: Outline, sheet: string): boolean =>
  outline.names.some((name) => name.sheet === sheet && name.name.toLowerCase() === REPORT_MARK);

/** The saved definition, or the draft while too little of it is saved. */
export function definitionOf(outline: Outline, sheet: SheetIdentity): ModelDefinition | undefined {
  const saved = readDefinition(outline, sheet.name);
  const { draft } = getSheet(sheet.id);
  if (draft && saved?.layout === draft.layout) updateSheet(sheet.id, { draft: undefined });
  else if (draft) return { ...draft, sheet: sheet.name };
  return saved;
}

/** Whether the ranges without which there is no model have been given. */
export const isFilledIn = (definition: ModelDefinition): boolean =>
  definition.layout === 'cells'
    ? definition.decisions !== ''
    : definition.costs !== '' && definition.matrix !== '' && definition.rhs !== '';

function chooseSheet(outline: Outline, sheets: readonly SheetIdentity[], active: SheetIdentity): SheetIdentity {
  const { shown, running, picking, question } = getState();
  const models = modelSheets(outline);
  const present = sheets.find(({ id }) => id === shown?.id);
  if (present && (running || question)) return present;
  if (models.includes(active.name) || getSheet(active.id).draft) return active;
  if (!shown && models.length === 1) return sheets.find(({ name }) => name === models[0]) ?? active;
  if (!present) return active;
  const { definition, draft, sources } = getSheet(present.id);
  const stayedPut = getState().active?.id === active.id;
  const serves = stayedPut || picking || draft || isReport(outline, active.name) || sources?.includes(active.name);
  return definition && serves ? present : active;
}

function noticeLoss(sheets: readonly SheetIdentity[]): void {
  const { shown } = getState();
  if (!shown || !getSheet(shown.id).definition) return;
  const now = sheets.find(({ id }) => id === shown.id);
  if (now?.name === shown.name) return;
  const text = now
    ? `The sheet “${shown.name}” is now called “${now.name}”. Its model has followed.`
    : `The sheet “${shown.name}” has been deleted, and its model with it.`;
  update({ message: { tone: now ? 'neutral' : 'warning', text } });
}

export async function checkOrRetry(sheet: SheetIdentity): Promise<void> {
  if (!isPassing(await checkModel(sheet))) return;
  checked = '';
  refreshSoon(RETRY_PAUSE);
}

/** For callers that already have the turn. Resolves before the model has been checked. */
export async function lookAgain(force = false): Promise<void> {
  const earlier = getState().sheets;
  const { sheets, active } = await listSheets();
  const outline = await workbook.outline();
  const shown = chooseSheet(outline, sheets, active);
  const restorable = (await countRecords(shown.name)) > 0;
  // Outlines are saved with the workbook, and the user can delete them. Not to find them is no reason to stop.
  const known = getState().outlined;
  const outlined = known === false && !force ? known : await hasOutlines().catch(() => known);
  // An edit made meanwhile is on show and waits for its turn to be saved, so what was just read is already behind.
  const onShow = getSheet(shown.id).definition;
  const definition = onShow === earlier[shown.id]?.definition ? definitionOf(outline, shown) : onShow;
  const moved = shown.id !== getState().shown?.id;
  const filledIn = definition !== undefined && isFilledIn(definition);

  const tab = getSheet(shown.id).outcome ? 'result' : 'inputs';
  if (moved) update({ message: undefined, choosingSweep: false, tab });
  if (!filledIn) update({ tab: 'model' });
  noticeLoss(sheets);
  updateSheet(shown.id, { definition, restorable });
  update({
    active,
    shown,
    outlined,
    activeIsReport: isReport(outline, active.name),
    shownIsEmpty: !outline.sheets.find(({ name }) => name === shown.name)?.used,
    modelSheets: modelSheets(outline),
    manualCalculation: outline.manualCalculation,
    separators: outline.separators,
  });

  // A constant of the model may be computed from any sheet, so only edits of reports are known not to matter.
  const changed =
    !announced.get('onChanged') || sheets.some(({ id, name }) => edited.has(id) && !isReport(outline, name));
  const names = outline.names.filter(({ name }) => !/^theta_(report|kept_|saved_|dismissed)/i.test(name));
  const structure = JSON.stringify([shown, names, outline.tables]);
  if (!force && !changed && structure === checked && !getSheet(shown.id).fault) return;
  edited.clear();
  checked = structure;
  if (filledIn) return void checkOrRetry(shown);
  stopChecking();
  updateSheet(shown.id, { summary: undefined, fault: undefined });
}

const LISTENERS: Readonly<Record<WorkbookEvent, (sheetId: string) => void>> = {
  onActivated: () => refreshSoon(0),
  onDeleted: () => refreshSoon(0),
  onChanged(id) {
    edited.add(id);
    noteEdit();
    refreshSoon(Math.max(SHORTEST_PAUSE, lastCheckDuration()));
  },
};

/** Events only keep the pane up to date, so it can do without. Resolves to whether one was refused just now. */
async function watch(): Promise<boolean> {
  const unasked = (Object.keys(LISTENERS) as WorkbookEvent[]).filter((event) => !announced.has(event));
  for (const event of unasked) {
    const agreed = await watchWorkbook(event, LISTENERS[event]).then(
      () => true,
      (error: unknown) => (isPassing(asFault(error)) ? Promise.reject(error) : false),
    );
    announced.set(event, agreed);
  }
  return unasked.some((event) => !announced.get(event));
}

/** Failing is worth a message only if the user asked, or has nothing to look at yet; the next event tries again. */
export async function refresh(asked = false): Promise<void> {
  clearTimeout(timer);
  if (asked) update({ message: undefined });
  try {
    await inTurn(async () => {
      const refused = await watch();
      await lookAgain(asked);
      if (refused) update({ message: { tone: 'neutral', text: UNANNOUNCED } });
    });
  } catch (error) {
    if (asked || !getState().shown) showFailure(error, () => void refresh(true));
    if (isPassing(asFault(error))) refreshSoon(RETRY_PAUSE);
  }
}

function refreshSoon(pause: number): void {
  clearTimeout(timer);
  if (visible) timer = setTimeout(() => void refresh(), pause);
}

/** The page lives on behind a closed pane, for the worksheet functions, and must not slow Excel down from there. */
export function setVisible(isVisible: boolean): void {
  visible = isVisible;
  refreshSoon(0);
}
