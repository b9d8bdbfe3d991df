/** Results under a name: saving, deleting and keeping them, and their comparison on a sheet. */
import { Fault, parseArea, type Labelled } from '../../model/index';
import { align, type Figure, type SavedResult } from '../../report/comparison';
import { headline, keptChanges, verdicts } from '../../report/index';
import { isPriced } from '../../report/proposal';
import type { OptimizeResult, SolveResult } from '../../result/result';
import { goTo, type SheetIdentity } from '../../workbook/excel/navigation';
import { addResult, listResults, removeResult, type StoredResult } from '../../workbook/excel/saved-results';
import { runJob, type Inventory } from '../../worker/index';
import { hasPlanIn, isStale } from '../state/state';
import { getSheet, update, updateSheet } from '../state/store';
import { checkModel } from './checking';
import { localAddress } from './defining';
import { changeOutcome, keep, type Keepable } from './keeping';
import { loadKeep, loadSheets } from './late-code';
import { findSheet, inTurn, perform, showFailure, workbook } from './turns';

/** It heads a column of the comparison. */
const LONGEST_NAME = 40;

const inventoryOf = (sheet: string): Promise<Inventory> =>
  runJob({ task: 'list', source: workbook, request: { sheet } });

function onSheet<Item extends Labelled>(items: readonly Item[], sheet: string): Item[] {
  return items.map((item) => {
    const area = parseArea(item.cell);
    return area ? { ...item, cell: localAddress(area, sheet) } : item;
  });
}

const figures = (items: readonly Figure[], sheet: string): Figure[] =>
  onSheet(items, sheet).map(({ name, cell, format, value }) => ({ name, cell, format, value }));

function toSave(name: string, result: SolveResult | OptimizeResult, { numbers }: Inventory): SavedResult {
  const { sheet, sense, objectiveName, objectiveCell, variables } = result;
  const changes = new Map(keptChanges(result).map(({ cell, value }) => [cell, value]));
  const after = numbers.map((number) => ({ ...number, value: changes.get(number.cell) ?? number.value }));
  const isInput = ({ cell, isInput }: (typeof after)[number]): boolean => isInput || changes.has(cell);
  return {
    name,
    headline: headline(result),
    verdict: verdicts(result)[0]?.title ?? '',
    sense,
    objectiveName,
    objectiveCell,
    objectiveFormat: result.objectiveFormat,
    objective: result.objective ?? 0,
    ...(result.kind === 'optimize' && isPriced(result) && { spend: result.spend ?? 0 }),
    inputs: figures(after.filter(isInput), sheet),
    numbers: figures(
      after.filter((number) => !isInput(number)),
      sheet,
    ),
    plan: figures(variables, sheet),
  };
}

async function relist(sheet: SheetIdentity): Promise<void> {
  updateSheet(sheet.id, { saved: await listResults(sheet.name) });
}

export function findSaved(): void {
  inTurn(async () => relist(await findSheet())).catch((error: unknown) => showFailure(error, findSaved));
}

/** Saves the result on show. Rejects with what is wrong with the name, or kept it from being saved. */
export function saveResult(typed: string): Promise<void> {
  const name = typed.trim().replace(/\s+/g, ' ');
  return inTurn(async () => {
    if (name === '' || name.length > LONGEST_NAME) {
      throw new Fault('bad-name', `Give it a name of at most ${LONGEST_NAME} characters.`);
    }
    const sheet = await findSheet();
    if ((await listResults(sheet.name)).some(({ result }) => result?.name.toLowerCase() === name.toLowerCase())) {
      throw new Fault('bad-name', `There is a result called “${name}” already. Choose another name.`);
    }
    // The numbers are read now, so they must still be those of the run.
    await checkModel(sheet);
    const result = getSheet(sheet.id).outcome?.result;
    if (!result || !hasPlanIn(result) || isStale(getSheet(sheet.id))) return;
    await addResult(sheet.name, toSave(name, result, await inventoryOf(sheet.name)));
    changeOutcome(sheet.id, { savedAs: name });
    await relist(sheet);
  });
}

export function deleteResult({ id, result }: StoredResult): void {
  const bringBack = (sheet: SheetIdentity, saved: SavedResult): Promise<void> =>
    perform('Saving the result', async () => {
      await addResult((await findSheet(sheet)).name, saved, id);
      await relist(sheet);
    });
  void perform('Deleting the result', async () => {
    const sheet = await findSheet();
    await removeResult(sheet.name, id);
    await relist(sheet);
    if (!result) return;
    if (getSheet(sheet.id).outcome?.savedAs === result.name) changeOutcome(sheet.id, { savedAs: undefined });
    const choice = { label: 'Undo', act: () => void bringBack(sheet, result) };
    update({ message: { tone: 'neutral', text: `Deleted “${result.name}”.`, choice } });
  });
}

/**
 * Finds the result's cells again. The plan and the inputs are Keep's to write; any other number that has changed since
 * is the user's own edit, about which Keep asks.
 */
async function keepableOf(saved: SavedResult, sheet: string): Promise<Keepable> {
  const { decisions, numbers, objectiveCell } = await inventoryOf(sheet);
  const planPlaces = align(saved.plan, onSheet(decisions, sheet));
  const earlier = [...saved.inputs, ...saved.numbers];
  const places = align(earlier, onSheet(numbers, sheet));
  const lost = [...planPlaces, ...places.slice(0, saved.inputs.length)].includes(undefined);
  if (lost || decisions.length !== saved.plan.length) {
    const message = `The model no longer has the decisions and inputs that “${saved.name}” was saved with. Run it again instead.`;
    throw new Fault('model-changed', message);
  }
  const plan = saved.plan.flatMap(({ value }, at) => {
    const cell = decisions[planPlaces[at] ?? -1].planCell;
    return cell ? [{ cell, value: value + 0 }] : [];
  });
  const differing = earlier.flatMap(({ value }, at) => {
    const now = numbers[places[at] ?? -1];
    return now && now.value !== value ? [{ cell: now.cell, value, own: now.isInput || at < saved.inputs.length }] : [];
  });
  return {
    changes: [...differing, ...plan],
    contents: await (await loadKeep()).presentContents([...differing.filter(({ own }) => own), ...plan]),
    objective: saved.objective,
    objectiveCell: plan.length === decisions.length ? objectiveCell : '',
    done: (check) => update({ message: check }),
  };
}

export function keepSaved(saved: SavedResult): void {
  keep({}, ({ name }) => keepableOf(saved, name));
}

export function reportComparison(results: readonly SavedResult[]): void {
  const write = async (): Promise<void> => {
    const content = (await loadSheets()).comparisonSheet(results, (await findSheet()).name);
    await goTo((await workbook.writeReport({ sheets: [content], outdated: [] }))[0]);
  };
  void perform('Writing the comparison', write, 'The comparison is not complete. ');
}
