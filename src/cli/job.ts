/** Carries out a call, up to but not including the writing of any file. */
import { Fault, loadModel, parseArea, type FaultData } from '../model/index';
import { keptChanges } from '../report/index';
import { buildReport } from '../report/sheets/index';
import { loadToOptimize, run } from '../tasks/index';
import type { Control, Result } from '../result/result';
import { newXlsx, openXlsx, type XlsxWorkbook } from '../workbook/xlsx/index';
import { type Call } from './arguments';
import { checkOutput, readInput } from './files';
import { programModel, unpacked } from './program-file';

export interface Outcome {
  readonly result?: Result;
  /** The workbook that `-o` asks for. */
  readonly copy?: Uint8Array;
  /** Beside a result, this is why there is no copy. */
  readonly fault?: FaultData;
}

export async function carryOut(call: Call, control: Control = {}): Promise<Outcome> {
  const { task, file, sheet, inputs, terms, watch, output } = call;
  let result: Result | undefined;
  try {
    const bytes = unpacked(file, readInput(file));
    if (output !== undefined) checkOutput(file, output);
    const program = programModel(call, bytes);
    const workbook = program ? undefined : openXlsx(bytes);
    const request = { sheet, inputs, terms, watch, levers: task === 'levers', anyStart: task === 'sweep' };
    const load = task === 'optimize' ? loadToOptimize : loadModel;
    const model = program ?? (await load(workbook!, request, call.options));
    result = run(task, model, call.options, control);
    return { result, copy: output === undefined ? undefined : await copyWith(result, workbook, call.apply) };
  } catch (error) {
    if (error instanceof Fault) return { result, fault: error.toJSON() };
    throw error;
  }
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
