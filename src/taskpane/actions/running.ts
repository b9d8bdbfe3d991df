/** Every run, from the click to the report. */
import { Fault, type InputRequest, type Input } from '../../model/index';
import { unreachable } from '../../model/offline';
import type { FrontierPoint, Progress } from '../../result/result';
import { runJob, type ModelSummary } from '../../worker/index';
import { shownSheet, type Outcome, type RunRequest } from '../state/state';
import { getSheet, getState, update, updateSheet } from '../state/store';
import { askOf, hasPrices, settingOf } from './asking';
import { checkOrRetry, refresh } from './following';
import { changesToKeep, noteContents } from './keeping';
import { writeReport } from './reporting';
import { asFault, findSheet, inTurn, showFailure, workbook } from './turns';

/** More points than the live chart has pixels. */
const MOST_HISTORY = 400;

/** Budgets on a frontier: every 5% of the most. */
const FRONTIER_POINTS = 21;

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
  return inputs.map(({ cell, start, lower, upper, scaled }) => ({
    cell,
    scale: scaled !== undefined,
    ...(swept.includes(cell) ? { lower, upper } : { lower: start, upper: start }),
  }));
}

async function compute(request: RunRequest, signal: AbortSignal): Promise<Outcome> {
  const { task, swept = [], watch } = request;
  const start = performance.now();
  const sheet = await inTurn(() => findSheet());
  let summary: ModelSummary | undefined;
  let inputs: InputRequest[] | undefined;
  let { options } = request;
  if (task === 'sweep' || task === 'frontier') {
    summary = await runJob({ task: 'check', source: workbook, request: { sheet: sheet.name } }, { signal });
    if (task === 'sweep') inputs = sweptInputs(summary.inputs, swept);
    // A frontier heeds only a budget of the call's own, and such a one sets the saved periods aside.
    else options = { ...summary.question, steps: FRONTIER_POINTS };
  }
  const result = await runJob(
    { task, source: workbook, request: { sheet: sheet.name, inputs, watch }, options },
    { signal, onProgress: showProgress, onLoaded: (loaded) => (summary ??= loaded) },
  );
  if (summary?.fingerprint !== getSheet(sheet.id).summary?.fingerprint) {
    // Either the run or the last check read the model as it no longer is, and only a new check tells which.
    updateSheet(sheet.id, { summary, fault: undefined });
    void checkOrRetry(sheet);
  }
  const { headline } = await import(/* webpackChunkName: "result" */ '../../report/headline').catch(unreachable);
  const keepable = changesToKeep(result).length > 0;
  return {
    result,
    headline: headline(result),
    keepable,
    fingerprint: summary?.fingerprint ?? '',
    request,
    seconds: (performance.now() - start) / 1000,
  };
}

export async function startRun(request: RunRequest): Promise<void> {
  const { shown, running, busy, tab } = getState();
  if (!shown || running || busy) return;
  const { signal } = (controller = new AbortController());
  update({ running: { task: request.task, history: [] }, tab: 'result', choosingSweep: false, message: undefined });
  if (request.task === 'sweep') updateSheet(shown.id, { sweep: request });
  let outcome: Outcome | undefined;
  try {
    outcome = await compute(request, signal);
    updateSheet(shown.id, { outcome });
  } catch (error) {
    update({ tab, choosingSweep: request.task === 'sweep' && !signal.aborted });
    if (signal.aborted) update({ message: { tone: 'neutral', text: asFault(error).message } });
    // A fault of the model is on show already, with its remedies.
    else if (asFault(error).message === shownSheet(getState()).fault?.message) update({ tab: 'model' });
    else showFailure(error, () => void startRun(request));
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

/** Answers the chosen question, or leads to the field that it still needs. */
export function optimize(): void {
  const sheet = shownSheet(getState());
  if (!sheet.definition || !hasInputs()) return;
  const ask = askOf(sheet);
  const need = (wanted: string, text: string): void =>
    update({ tab: 'inputs', wanted, message: { tone: 'neutral', text } });
  if ((ask === 'budget' || ask === 'frontier') && !hasPrices(sheet.definition)) {
    return need('price', 'First give at least one input a price. Without prices there is nothing to spend on.');
  }
  if ((ask === 'budget' || ask === 'target') && settingOf(sheet.definition, ask) === undefined) {
    return need(ask, `First type the ${ask}.`);
  }
  void startRun({ task: ask === 'frontier' ? 'frontier' : 'optimize' });
}

/** The proposal for one budget of the frontier on show. */
export function showProposal({ budget }: FrontierPoint): void {
  void startRun({ task: 'optimize', options: { budget }, from: shownSheet(getState()).outcome });
}

/** From the proposal for one point back to its frontier. */
export function backToFrontier(): void {
  const { shown } = getState();
  const from = shownSheet(getState()).outcome?.request.from;
  if (shown && from) updateSheet(shown.id, { outcome: { ...from, reportId: undefined } });
}

export function chooseSweep(): void {
  if (!hasInputs()) return;
  update(shownSheet(getState()).fault ? { tab: 'model' } : { tab: 'result', choosingSweep: true, message: undefined });
}
