/** Holds a kept result against what Excel itself calculates from it. */
import { Fault } from '../../model/index';
import { counted, formatNumber, formatPair } from '../../report/index';
import { outlastingEdits } from '../../workbook/excel/cell-edit';
import {
  calculationEnded,
  compareKept,
  countUnmet,
  type Difference,
  type Expectation,
} from '../../workbook/excel/compare-kept';
import type { SheetIdentity } from '../../workbook/excel/navigation';
import { AGREEMENT } from '../../workbook/excel/tolerances';
import type { CellChange } from '../../workbook/workbook';
import { runJob } from '../../worker/index';
import type { Message } from '../state/state';
import { checkModel } from './checking';
import { asFault, workbook } from './turns';

/** In seconds. Only a table without a total is solved again, and that takes far less. */
const TIME_LIMIT = 20;
const MOST_CELLS_NAMED = 20;

interface Verification {
  /** What to say while the result stays in the cells. */
  readonly check: Message;
  /** Where Excel contradicts the result. */
  readonly contradiction?: Pick<Message, 'text' | 'cells'>;
}

function describe([first, ...others]: readonly Difference[]): NonNullable<Verification['contradiction']> {
  const [theirs, ours] =
    typeof first.theirs === 'number' ? formatPair(first.theirs, first.ours) : [first.theirs, formatNumber(first.ours)];
  const place = first.name && first.cell ? `${first.name} (${first.cell})` : first.name || first.cell || 'the model';
  const finding =
    first.kind === 'limit'
      ? `In Excel, ${place} comes to ${ours} and breaks its limit of ${theirs}.`
      : `For ${place}, Excel gives ${theirs} instead of ${ours}.`;
  const more =
    others.length > 0
      ? ` ${counted(others.length, 'other cell')} ${others.length > 1 ? 'differ' : 'differs'} too.`
      : '';
  const cells = [first, ...others].flatMap(({ cell }) => cell || []).slice(0, MOST_CELLS_NAMED);
  return { text: finding + more, cells };
}

/** For a table in which no cell computes the objective from the plan. */
async function solvedAgain(sheet: string, { objectiveName = '', objective }: Expectation): Promise<Difference[]> {
  const job = { task: 'solve', source: workbook, request: { sheet }, options: { timeLimit: TIME_LIMIT } } as const;
  const again = await runJob(job);
  if (again.status === 'limit') throw new Fault('time-limit', 'Solving the table again took too long.');
  const [theirs, ours] = [again.objective ?? 'no value', objective ?? 0];
  const agrees = typeof theirs === 'number' && Math.abs(theirs - ours) <= AGREEMENT * Math.max(1, Math.abs(theirs));
  return agrees ? [] : [{ kind: 'figure', name: objectiveName, cell: '', theirs, ours }];
}

async function compare(
  sheet: SheetIdentity,
  result: Expectation,
  unwritten: readonly CellChange[],
): Promise<Verification> {
  await calculationEnded();
  const left = await countUnmet(unwritten);
  const outline = await workbook.outline();
  const manual = outline.manualCalculation ? ' Calculation is manual, so the workbook was recalculated once.' : '';
  // Reading the model holds every formula between the decisions and the totals against Excel, now at the new values.
  const fault = await checkModel(sheet);
  const unread = fault && new Fault(fault.code, fault.message, fault.cells);
  if (unread && unread.code !== 'value-mismatch') throw unread;
  if (result.objective === null) {
    if (unread) throw unread;
    return { check: { tone: 'good', text: `The inputs were moved. Optimize again to go on from there.${manual}` } };
  }

  const hasTotal = result.objectiveCell !== '';
  const differences = await compareKept(outline, sheet.name, result);
  if (!hasTotal && !unread) differences.push(...(await solvedAgain(sheet.name, result)));
  const finding =
    differences.length > 0
      ? describe(left > 0 ? differences.slice(0, 1) : differences)
      : unread && { text: `Thetapath does not compute ${unread.cells[0]} as Excel does.`, cells: unread.cells };
  if (left > 0 && !unread) {
    const text = finding
      ? `Kept in part. ${finding.text} That may be because you left ${counted(left, 'cell')} unchanged.`
      : `Kept in part: you left ${counted(left, 'cell')} unchanged, so the sheet does not hold the whole result.`;
    return { check: { tone: 'warning', text: text + manual, cells: finding?.cells } };
  }
  if (finding) {
    const text = `Kept, but do not rely on it. ${finding.text}${manual}`;
    return { check: { tone: 'warning', text, cells: finding.cells }, contradiction: finding };
  }
  const subject = hasTotal ? 'Excel’s own calculation gives' : 'As Excel recalculated it, the model gives';
  const constraints = result.constraints?.length ? ' Every constraint holds too.' : '';
  const text = `Kept. ${subject} the same ${formatNumber(result.objective)}.${manual}${constraints}`;
  return { check: { tone: 'good', text, cells: hasTotal ? [result.objectiveCell] : [] } };
}

/** Checks the model again on the way. `left`: the part of the result that the user chose not to write. */
export function verifyKept(
  sheet: SheetIdentity,
  result: Expectation,
  left: readonly CellChange[],
): Promise<Verification> {
  return outlastingEdits(() => compare(sheet, result, left)).catch((error: unknown) => {
    const { message, cells } = asFault(error);
    return { check: { tone: 'warning', text: `Kept, but it could not be checked against Excel. ${message}`, cells } };
  });
}
