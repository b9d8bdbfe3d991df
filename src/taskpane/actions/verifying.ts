/** Holds a kept result against what Excel itself calculates from it. */
import { counted, formatNumber, formatPair } from '../../report/index';
import type { SheetIdentity } from '../../workbook/excel/navigation';
import { runJob } from '../../worker/index';
import type { Message } from '../state/state';
import { loadKeep } from './late-code';
import { asFault, workbook } from './turns';

/** The solver's own accuracy, relative to the objective or to 1. */
const AGREEMENT = 1e-6;
/** In seconds. Only a table without a total is solved again, and that takes far less. */
const TIME_LIMIT = 20;

export interface Expectation {
  /** Null where only inputs were kept. */
  readonly objective: number | null;
  /** Empty where no cell computes it from what was kept, so that the model must be solved again. */
  readonly objectiveCell: string;
}

async function compare(sheet: string, result: Expectation, left: number): Promise<Message> {
  const { recalculate, readValue } = await loadKeep();
  const { manualCalculation } = await workbook.outline();
  if (manualCalculation) await recalculate();
  const manual = manualCalculation ? ' Calculation is manual, so the workbook was recalculated once.' : '';
  if (result.objective === null) {
    return { tone: 'good', text: `The inputs were moved. Optimize again to go on from there.${manual}` };
  }

  const cells = result.objectiveCell ? [result.objectiveCell] : [];
  const job = { task: 'solve', source: workbook, request: { sheet }, options: { timeLimit: TIME_LIMIT } } as const;
  const found = cells.length > 0 ? await readValue(cells[0]) : (await runJob(job)).objective;
  const subject = cells.length > 0 ? 'Excel’s own calculation gives' : 'As Excel recalculated it, the model gives';
  if (typeof found === 'number' && Math.abs(found - result.objective) <= AGREEMENT * Math.max(1, Math.abs(found))) {
    return { tone: 'good', text: `Kept. ${subject} the same ${formatNumber(result.objective)}.${manual}`, cells };
  }
  const [theirs, ours] =
    typeof found === 'number'
      ? formatPair(found, result.objective)
      : [found || 'no value', formatNumber(result.objective)];
  const cause =
    left > 0 ? `That may be because you left ${counted(left, 'cell')} unchanged.` : 'Do not rely on this result.';
  return {
    tone: 'warning',
    text: `Kept, but ${subject.replace(/^As/, 'as')} ${theirs} instead of ${ours}. ${cause}${manual}`,
    cells,
  };
}

/** `left`: how many cells of the result the user chose not to write. */
export function verifyKept(sheet: SheetIdentity, result: Expectation, left: number): Promise<Message> {
  return compare(sheet.name, result, left).catch((error: unknown): Message => {
    const { message, cells } = asFault(error);
    return { tone: 'warning', text: `Kept, but it could not be checked against Excel. ${message}`, cells };
  });
}
