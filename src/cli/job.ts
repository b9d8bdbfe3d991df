/** Carries out a call, up to but not including the writing of any file. */
import { Fault, loadModel, modelFromMps, parseArea, type FaultData, type Model } from '../model/index';
import { keptChanges } from '../report/index';
import { buildReport } from '../report/sheets/index';
import { run } from '../tasks/index';
import type { Control, Result } from '../result/result';
import { newXlsx, openXlsx, type XlsxWorkbook } from '../workbook/xlsx/index';
import { decodeText } from '../workbook/xlsx/wrong-file';
import { usageFault, type Call } from './arguments';
import { checkOutput, readInput } from './files';

export interface Outcome {
  readonly result?: Result;
  /** The workbook that `-o` asks for. */
  readonly copy?: Uint8Array;
  /** Beside a result, this is why there is no copy. */
  readonly fault?: FaultData;
}

export async function carryOut(call: Call, control: Control = {}): Promise<Outcome> {
  const { task, file, sheet, inputs, output } = call;
  let result: Result | undefined;
  try {
    const bytes = readInput(file);
    if (output !== undefined) checkOutput(file, output);
    const workbook = isMps(file, bytes) ? undefined : openXlsx(bytes);
    const request = { sheet, inputs, levers: task === 'levers', anyStart: task === 'sweep' };
    const model = workbook ? await loadModel(workbook, request) : mpsModel(call, bytes);
    result = run(task, model, call.options, control);
    return { result, copy: output === undefined ? undefined : await copyWith(result, workbook, call.apply) };
  } catch (error) {
    if (error instanceof Fault) return { result, fault: error.toJSON() };
    throw error;
  }
}

function isMps(file: string, bytes: Buffer): boolean {
  const opening = bytes.toString('latin1', 0, 4096);
  return !opening.startsWith('PK') && (/\.[mq]ps$/i.test(file) || /^ROWS\s+N /m.test(opening));
}

function mpsModel({ task, sheet, inputs, apply }: Call, bytes: Buffer): Model {
  if (task !== 'solve') throw usageFault(`An MPS file has no cells to change, which ${task} needs. Use solve.`);
  const flag = (sheet !== undefined && '--sheet') || (inputs && '--input') || (apply && '--apply');
  if (flag) throw usageFault(`An MPS file has no sheets or cells. Leave out ${flag}.`);
  const text = decodeText(bytes);
  // In an older code page, names that differ only in an accent would all become the same.
  return modelFromMps(text.includes('\uFFFD') ? bytes.toString('latin1') : text);
}

async function copyWith(result: Result, workbook: XlsxWorkbook | undefined, apply = false): Promise<Uint8Array> {
  const report = buildReport(result);
  if (!workbook) return newXlsx(report.sheets.map((sheet) => ({ ...sheet, names: {} }))).save();
  if (apply) {
    const changes = keptChanges(result);
    const blocks = await workbook.read(changes.map(({ cell }) => parseArea(cell)!));
    const formulas = changes.filter((_, at) => blocks[at].cells.some(({ formula, array }) => formula ?? array));
    if (formulas.length > 0) throw formulaFault(formulas.map(({ cell }) => cell));
    await workbook.writeCells(changes);
  }
  await workbook.writeReport(report);
  return workbook.save();
}

function formulaFault(cells: readonly string[]): Fault {
  const others = cells.length > 1 ? ` and ${cells.length - 1} more` : '';
  const remedy = 'Type plain numbers there, or leave out --apply to get the result sheets alone.';
  return new Fault(
    'formula-cell',
    `--apply would overwrite a formula in ${cells[0]}${others}, so no file was written. ${remedy}`,
    cells,
  );
}
