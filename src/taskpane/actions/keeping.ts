/** Keep: puts a result into the model's own cells, after asking where needed and saving a way back. */
import { Fault } from '../../model/index';
import { counted, keptChanges } from '../../report/index';
import { cellsSetBy } from '../../report/kept-changes';
import { outlastingEdits } from '../../workbook/excel/cell-edit';
import type { Expectation } from '../../workbook/excel/compare-kept';
import type { Content } from '../../workbook/excel/kept-blocks';
import { isFormula } from '../../workbook/excel/kept-contents';
import type { SheetIdentity } from '../../workbook/excel/navigation';
import type { CellChange } from '../../workbook/workbook';
import { isStale, type Message, type Outcome, type Question, type RunResult } from '../state/state';
import { getSheet, update, updateSheet } from '../state/store';
import { checkModel } from './checking';
import { lookAgain } from './following';
import { loadKeep } from './late-code';
import { fillReport } from './reporting';
import { asFault, findSheet, inTurn, perform, workbook } from './turns';

/** The user's answers so far. They cover the cells that were asked about and no others. */
interface Consent {
  readonly asked?: ReadonlySet<string>;
  readonly overwrite?: boolean;
  readonly withoutRestore?: boolean;
  /** The result is to stay in the cells although Excel contradicts it. */
  readonly despiteExcel?: boolean;
}

/** What Keep writes, and what it then expects of the model. */
export interface Keepable extends Expectation {
  /** What the cells may hold and be overwritten unasked, unless that is a formula. */
  readonly contents?: ReadonlyMap<string, Content>;
  /** Is told how the check came out, once the model has been read again. */
  readonly done: (check: Message) => void;
  /** Is told what Excel calculated differently, whether or not the result stays in the cells. */
  readonly contradicted?: (finding: string) => Promise<void>;
}

interface Written {
  /** The id of the record that Restore reads, unless Keep is not to be taken back. */
  readonly record?: number;
  /** The part of the result that the user chose not to write. */
  readonly left: readonly CellChange[];
  readonly manualCalculation: boolean;
}

/** Asked when the model has just been checked. Resolves to nothing where there is no longer anything to keep. */
type Source = (sheet: SheetIdentity) => Promise<Keepable | undefined>;

/** Starts over with further answers. */
type Again = (consent: Consent) => void;

/** The result, or after an infeasible start the nearest inputs that have a plan. */
export function changesToKeep(result: RunResult): CellChange[] {
  if (result.kind !== 'optimize' || !result.nearestFeasible || result.objective !== null) return keptChanges(result);
  const { theta } = result.nearestFeasible;
  return result.inputs.flatMap((input, index) => (theta[index] === input.start ? [] : cellsSetBy(input, theta[index])));
}

export function changeOutcome(id: string, change: Partial<Outcome>): void {
  const { outcome } = getSheet(id);
  if (outcome) updateSheet(id, { outcome: { ...outcome, ...change } });
}

/** Notes what the cells hold after a run. Where that fails, Keep asks about every cell that is not blank. */
export function noteContents({ id }: SheetIdentity, result: RunResult): Promise<void> {
  const changes = changesToKeep(result);
  return inTurn(async () => {
    if (changes.length === 0) return;
    const contents = await (await loadKeep()).presentContents(changes);
    if (getSheet(id).outcome?.result === result) changeOutcome(id, { contents });
  }).catch(() => undefined);
}

function overwriteQuestion(formulas: readonly string[], edited: readonly string[], again: Again): Question {
  const cells = [...formulas, ...edited];
  const reasons = [
    formulas.length > 0 &&
      `${counted(formulas.length, 'cell')} ${formulas.length > 1 ? 'hold formulas' : 'holds a formula'}`,
    edited.length > 0 && `${counted(edited.length, 'cell')} ${edited.length > 1 ? 'were' : 'was'} edited after the run`,
  ];
  const them = cells.length > 1 ? 'them' : 'it';
  const answer = (overwrite: boolean) => () => again({ asked: new Set(cells), overwrite });
  return {
    title: `Overwrite ${cells.length > 1 ? 'these cells' : 'this cell'}?`,
    text: `${reasons.filter(Boolean).join(', and ')}. Keep would replace ${them} with the result. Restore can bring ${them} back.`,
    cells,
    choices: [
      { label: 'Overwrite', act: answer(true) },
      { label: `Leave ${them}, keep the rest`, act: answer(false) },
    ],
  };
}

function askToDoWithoutRestore(reason: string, again: Again): void {
  const text = `${reason} Save a copy of the workbook first if you may want them back.`;
  const choices = [{ label: 'Keep anyway', act: () => again({ withoutRestore: true }), final: true }];
  update({ question: { title: 'Keep without Restore?', text, cells: [], choices } });
}

/** Nothing here may fail: the cells are written, and to try again would keep the result a second time. */
async function holdAgainstExcel(
  sheet: SheetIdentity,
  keepable: Keepable,
  written: Written,
  again: Again,
): Promise<void> {
  const { record, left, manualCalculation } = written;
  const { takeBack, verifyKept } = await loadKeep();
  const { check, contradiction } = await verifyKept(sheet, keepable, left);
  const takenBack =
    contradiction &&
    record !== undefined &&
    (await takeBack(sheet.name, record, manualCalculation).then(
      () => true,
      () => false,
    ));
  if (takenBack) {
    await checkModel(sheet);
    const text = `The result was not kept, because Excel does not confirm it. ${contradiction.text} Every cell is as it was.`;
    const choice = { label: 'Keep anyway', act: () => again({ despiteExcel: true }) };
    update({ message: { tone: 'error', text, cells: contradiction.cells, choice } });
  } else {
    keepable.done(check);
  }
  if (contradiction) await keepable.contradicted?.(contradiction.text).catch(() => undefined);
  await outlastingEdits(lookAgain).catch(() => undefined);
}

async function latestResult(sheet: SheetIdentity): Promise<Keepable | undefined> {
  const { id } = sheet;
  const { outcome } = getSheet(id);
  if (!outcome || isStale(getSheet(id)) || !('variables' in outcome.result)) return undefined;
  const { result, contents } = outcome;
  return {
    changes: changesToKeep(result),
    contents,
    objective: result.objective,
    objectiveName: result.objectiveName,
    constraints: result.constraints,
    objectiveCell: result.variables.every(({ planCell }) => planCell) ? result.objectiveCell : '',
    done: (check) => changeOutcome(id, { kept: { fingerprint: getSheet(id).summary?.fingerprint, check } }),
    // The report must not go on calling it the best plan.
    async contradicted(finding) {
      const doubted = { ...result, contradicted: finding };
      changeOutcome(id, { result: doubted });
      if (outcome.reportId && finding !== result.contradicted) await fillReport(doubted, sheet);
    },
  };
}

async function keepResult(consent: Consent, source: Source): Promise<void> {
  const again: Again = (answers) => keep({ ...consent, ...answers }, source);
  const sheet = await findSheet();
  // An edit may have gone unannounced, and a result must never be written by addresses that have moved.
  const fault = await checkModel(sheet);
  if (fault) throw new Fault(fault.code, fault.message, fault.cells);
  const keepable = await source(sheet);
  if (!keepable) return lookAgain();

  const all = keepable.changes;
  const contents = await (await loadKeep()).presentContents(all);
  const formulas: string[] = [];
  const edited: string[] = [];
  for (const [cell, content] of contents) {
    if (isFormula(content)) formulas.push(cell);
    else if (content !== '' && content !== keepable.contents?.get(cell)) edited.push(cell);
  }
  const atRisk = new Set([...formulas, ...edited]);
  if ([...atRisk].some((cell) => !consent.asked?.has(cell))) {
    return update({ question: overwriteQuestion(formulas, edited, again) });
  }

  const changes = consent.overwrite ? all : all.filter(({ cell }) => !atRisk.has(cell));
  if (changes.length === 0) return update({ message: { tone: 'neutral', text: 'No cell was left to change.' } });
  const { manualCalculation } = await workbook.outline();
  const restorable = !consent.withoutRestore;
  let record: number | undefined;
  try {
    record = await (await loadKeep()).keepCells(sheet.name, changes, { restorable, manualCalculation });
  } catch (error) {
    const { code, message } = asFault(error);
    if (code === 'too-large-to-restore') return askToDoWithoutRestore(message, again);
    await lookAgain(true).catch(() => undefined);
    throw error;
  }
  updateSheet(sheet.id, { restorable });
  const written = {
    record: consent.despiteExcel ? undefined : record,
    left: consent.overwrite ? [] : all.filter(({ cell }) => atRisk.has(cell)),
    manualCalculation,
  };
  await holdAgainstExcel(sheet, keepable, written, again);
}

export function keep(consent: Consent = {}, source: Source = latestResult): void {
  void perform(
    'Keeping the result',
    () => outlastingEdits(() => keepResult(consent, source)),
    'The result was not kept. ',
  );
}
