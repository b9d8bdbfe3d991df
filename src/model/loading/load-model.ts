/** From a workbook to a Model. */
import { cellAddress } from '../../formula/address';
import { CellStore } from '../../formula/cells/cell-store';
import type { CompilerRequest, NumberCell } from '../../formula/compilation';
import { Compiler } from '../../formula/compiler';
import { Fault } from '../../formula/fault';
import type { WorkbookSource } from '../../formula/snapshot';
import { cellLayout } from '../cells/cell-layout';
import { decisionBlocks } from '../labels/blocks';
import type { Model } from '../model';
import type { ModelRequest } from './request';
import { cellsAt, listOf } from './notes';
import { OPTION_NAMES, type Options } from '../options/options';
import { CellIndex } from './ranges';
import { readLayout } from '../definition/read-definition';
import { withDefinition } from '../definition/save-definition';
import { constantOptions, OPTION_KEYS, OPTION_RULES } from '../options/saved-options';
import { SheetNames } from '../definition/sheet-names';
import { tableLayout } from '../table/table-layout';
import { findModel, type FoundModel } from './find-model';
import { checkGoal, GOAL_TITLES } from '../terms/goal';
import { movedCells, readInputCells, storedAsText, type Inputs } from './input-cells';
import { listInputs } from './input-list';
import type { CompiledLayout, Layout } from './layout';
import { leverCells } from './lever-cells';
import { refuseHiddenDecisions } from './merged-cells';
import { withNumberFormats } from './number-formats';
import { Reading } from './reading';
import { skippedNumbers } from './skipped-numbers';
import { shown } from './text-reader';
import { watchOf } from './watch';

/** Compiles as Excel computes, and again for as long as that turns up numbers stored as text. */
async function compile(
  reading: Reading,
  layout: Layout,
  moved: Inputs,
  levers = false,
): Promise<{ compiler: Compiler; compiled: CompiledLayout; unknowns: CompilerRequest }> {
  const [inputs, groups] = [moved.cells, moved.groups.map(({ cells }) => cells)];
  const inputIndex = new CellIndex(inputs);
  const decisions = layout.decisions.filter((cell) => !inputIndex.has(cell));
  let corrections: NumberCell[] = storedAsText(reading, movedCells(moved));
  for (;;) {
    const unknowns = { decisions, inputs, groups, corrections };
    const compiler = new Compiler(reading.store, { ...unknowns, levers });
    const outcome = await layout.compile(compiler, decisions, inputs).catch((error: unknown) => {
      if (error instanceof Fault) return error;
      throw error;
    });
    const found = await skippedNumbers(reading, compiler, corrections);
    if (found.length === 0) {
      if (!(outcome instanceof Fault)) return { compiler, compiled: outcome, unknowns };
      if (outcome.code !== 'unsupported-function' || corrections.length === 0) throw outcome;
      const texts = listOf(corrections.map(cellAddress));
      throw outcome.followedBy(
        `Converting the text in ${texts} to numbers may also do: Excel's value could then be used.`,
      );
    }
    corrections = [...corrections, ...found];
    // What seemed idle may come alive with the corrections.
    reading.notes.forget('constant-constraint', 'constant-objective');
  }
}

/** Adds the options that are saved as a reference or formula, and refuses any that makes no sense. */
async function savedOptions(reading: Reading): Promise<Partial<Options>> {
  const options = constantOptions(reading.names);
  for (const key of OPTION_KEYS) {
    const [name, rule] = [OPTION_NAMES[key], OPTION_RULES[key]];
    if (key in options || !reading.names.text(name)) continue;
    const block = await reading.block(reading.present, name, reading.names.text(name));
    if (block.value(0) === null) continue;
    const value = rule.read(block.value(0));
    if (value === undefined) {
      const [title, { cell }] = [GOAL_TITLES[key], block.place(0)];
      throw new Fault(
        'bad-option',
        title
          ? `The ${title} is ${shown(block.value(0))}${cell ? ` (${cell})` : ''}, but it must be ${rule.expected}.`
          : `The option ${name} is ${shown(block.value(0))}, but it must be ${rule.expected}. Correct or delete that name.`,
        cellsAt(block.place(0)),
      ).at({ name: key });
    }
    Object.assign(options, { [key]: value });
  }
  checkGoal(options);
  return options;
}

/** Reads the cells that the model needs and compiles them. Whatever the user can mend is thrown as a Fault. */
export async function loadModel(source: WorkbookSource, request: ModelRequest = {}): Promise<Model> {
  const store = new CellStore(source, await source.outline());
  if (request.definition)
    return loadFound(store, { definition: request.definition, unsaved: true, notes: [] }, request);
  const found = await findModel(store, request.sheet);
  return loadFound(store, found, request).catch((error: unknown) => {
    // The fault may lie in the guess rather than in the cell.
    throw found.unsaved && error instanceof Fault ? error.followedBy(found.notes[0].message) : error;
  });
}

async function loadFound(store: CellStore, found: FoundModel, request: ModelRequest): Promise<Model> {
  const saved = store.outline;
  const names = new SheetNames(found.unsaved ? withDefinition(saved, found.definition) : saved, found.definition.sheet);
  const definition = readLayout(names, found.definition.layout);
  const reading = new Reading(store, names);
  const layout =
    definition.layout === 'table' ? await tableLayout(reading, definition) : await cellLayout(reading, definition);
  const inputCells = await readInputCells(reading, request.inputs, layout.decisions);
  const options = await savedOptions(reading);

  if (saved.manualCalculation) {
    const message =
      'The workbook is in manual calculation, so cells that no decision or input affects count as they were last calculated. Press F9 if they may be out of date.';
    reading.notes.add('manual-calculation', undefined, () => message);
  }

  const { compiler, compiled, unknowns } = await compile(reading, layout, inputCells, request.levers);
  const { defaultLimits, ...program } = compiled;
  await refuseHiddenDecisions(store, layout.decisions, program.variables);
  const blocks = definition.layout === 'cells' ? await decisionBlocks(store, unknowns.decisions ?? []) : [];
  const model: Model = {
    sheet: reading.sheet,
    graph: compiler.graph,
    ...program,
    ...(blocks.length > 0 && { blocks }),
    inputs: await listInputs(reading, inputCells, defaultLimits, request),
    levers: request.levers ? await leverCells(reading, compiler, program) : [],
    options,
    notes: [...found.notes, ...reading.notes.list()],
  };
  const watch = request.watch?.length ? await watchOf(reading, model, unknowns, request.watch) : undefined;
  return withNumberFormats(store.source, watch ? { ...model, watch } : model);
}
