/** Solve, Optimize and Sweep, from the click to the report. */
import { Fault, type InputRequest, type Input } from '../../model/index';
import type { Progress } from '../../result/result';
import { runJob, type ModelSummary } from '../../worker/index';
import { shownSheet, type Outcome, type Running } from '../state/state';
import { getSheet, getState, update, updateSheet } from '../state/store';
import { checkOrRetry, refresh } from './following';
import { changesToKeep, noteContents } from './keeping';
import { writeReport } from './reporting';
import { asFault, findSheet, inTurn, showFailure, workbook } from './turns';

/** More points than the live chart has pixels. */
const MOST_HISTORY = 400;

let controller: AbortController | undefined;

export function cancelRun(): void {
  controller?.abort();
}

function showProgress(progress: Progress): void {
  const { running } = getState();
  if (!running) return;
  let { history } = running;
  if (history.length >= MOST_HISTORY) history = history.filter((_, index) => index % 2 === 0);
  if (progress.objective !== null) history = [...history, [progress.lpSolves, progress.objective]];
  update({ running: { ...running, progress, history } });
}

/** The inputs that are not swept stay inputs, held at their values, since a decision among them would be set free. */
function sweptInputs(inputs: readonly Input[], swept: readonly string[]): InputRequest[] {
  if (!swept.every((cell) => inputs.some((input) => input.cell === cell))) {
    throw new Fault('missing-input', 'The inputs have changed or moved. Choose Sweep and tick them again.');
  }
  return inputs.map(({ cell, start, lower, upper }) =>
    swept.includes(cell) ? { cell, lower, upper } : { cell, lower: start, upper: start },
  );
}

async function compute(task: Running['task'], swept: readonly string[], signal: AbortSignal): Promise<Outcome> {
  const sheet = await inTurn(() => findSheet());
  let summary: ModelSummary | undefined;
  let inputs: InputRequest[] | undefined;
  if (task === 'sweep') {
    summary = await runJob({ task: 'check', source: workbook, request: { sheet: sheet.name } }, { signal });
    inputs = sweptInputs(summary.inputs, swept);
  }
  const result = await runJob(
    { task, source: workbook, request: { sheet: sheet.name, inputs } },
    { signal, onProgress: showProgress, onLoaded: (loaded) => (summary ??= loaded) },
  );
  if (summary?.fingerprint !== getSheet(sheet.id).summary?.fingerprint) {
    // Either the run or the last check read the model as it no longer is, and only a new check tells which.
    updateSheet(sheet.id, { summary, fault: undefined });
    void checkOrRetry(sheet);
  }
  const keepable = changesToKeep(result).length > 0;
  return { result, keepable, fingerprint: summary?.fingerprint ?? '', repeat: () => void startRun(task, swept) };
}

/** `swept`: the full addresses of the inputs of a sweep. */
export async function startRun(task: Running['task'], swept: readonly string[] = []): Promise<void> {
  const { shown, running, busy, tab } = getState();
  if (!shown || running || busy) return;
  const { signal } = (controller = new AbortController());
  update({ running: { task, history: [] }, tab: 'result', choosingSweep: false, message: undefined });
  let outcome: Outcome | undefined;
  try {
    outcome = await compute(task, swept, signal);
    updateSheet(shown.id, { outcome });
  } catch (error) {
    update({ tab });
    if (signal.aborted) update({ message: { tone: 'neutral', text: asFault(error).message } });
    // A fault of the model is on show already, with its remedies.
    else if (asFault(error).message === shownSheet(getState()).fault?.message) update({ tab: 'model' });
    else showFailure(error, () => void startRun(task, swept));
  }
  update({ running: undefined });
  if (outcome) {
    void noteContents(shown, outcome.result);
    if (getState().autoReport && !signal.aborted) await writeReport(outcome.result, shown);
  }
  await refresh();
}

function hasInputs(): boolean {
  if (shownSheet(getState()).definition?.inputs.length) return true;
  const text = 'First choose at least one input: a number that you could change.';
  update({ tab: 'inputs', message: { tone: 'neutral', text } });
  return false;
}

export function optimize(): void {
  if (hasInputs()) void startRun('optimize');
}

export function chooseSweep(): void {
  if (!hasInputs()) return;
  update(shownSheet(getState()).fault ? { tab: 'model' } : { tab: 'result', choosingSweep: true, message: undefined });
}
