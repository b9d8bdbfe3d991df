/** Detects a table layout that has no names, from its relation signs and labels, and says what it assumed. */
import { areaAddress, areaSize, quoteSheet, wholeSheet, type Area } from '../../formula/address';
import { CellStore } from '../../formula/cells/cell-store';
import type { Cell, WorkbookSource } from '../../formula/snapshot';
import type { Detection, TableDefinition } from '../definition/definition';
import { MAX_DETECTION_CELLS } from '../limits';
import type { Note } from '../model';
import { splitList } from '../definition/name-text';
import { listOf } from '../loading/notes';
import { readLayout } from '../definition/read-definition';
import { SheetNames } from '../definition/sheet-names';
import { findConstraintLines, noTable, notPlain, signsIn, type ConstraintLines } from './constraint-lines';
import { findInputList } from './input-list';
import { findLineRoles, type LineRoles } from './line-roles';
import { findSense } from './stated-sense';
import { foreignObjective } from './totals';
import { View, type Item, type Span } from './view';

const PARTS = {
  costs: 'the profits or costs',
  matrix: 'the coefficients',
  relations: 'the relations',
  rhs: 'the limits',
  lower: 'the lowest amounts',
  upper: 'the highest amounts',
  constant: 'a fixed part of the objective',
  plan: 'the plan',
} as const;

type Ranges = Record<keyof typeof PARTS, string>;

/** Takes in a decision that is in no constraint, and leaves out a column that only numbers the lines. */
function decisionSpan(
  view: View,
  { coefficients, lines, total, relation, limit }: ConstraintLines,
  costs: number,
): Span {
  let [first, last] = coefficients;
  const hasCost = (position: number): boolean => view.at(costs, position)?.kind === 'number';
  const isUnconstrained = (position: number): boolean =>
    hasCost(position) &&
    view.at(costs, position)?.cell.formula === undefined &&
    lines.every((line) => !view.at(line, position));
  const numbersLines =
    lines.length > 1 && lines.every((line, at) => Number(view.at(line, first)?.cell.value) === at + 1);
  if (numbersLines && !hasCost(first) && first < last) first++;
  while (isUnconstrained(first - 1)) first--;
  while (last + 1 < Math.min(total ?? Infinity, relation, limit) && isUnconstrained(last + 1)) last++;
  return [first, last];
}

function rangesOf(view: View, constraints: ConstraintLines, roles: LineRoles): Ranges {
  const { lines, relation, limit } = constraints;
  const span = decisionSpan(view, constraints, roles.costs);
  const across = (line: number | undefined, positions = span): string =>
    line === undefined ? '' : view.range([line], positions);
  const down = (positions: Span): string => view.range(lines, positions, [span[0], Math.max(relation, limit)]);
  const fixed = roles.constant === undefined ? 0 : view.numbers(roles.constant, constraints.coefficients)[0].position;
  return {
    costs: across(roles.costs),
    matrix: down(span),
    relations: down([relation, relation]),
    rhs: down([limit, limit]),
    lower: across(roles.lower),
    upper: across(roles.upper),
    constant: across(roles.constant, [fixed, fixed]),
    plan: across(roles.plan),
  };
}

/** A sign outside the table is a constraint that the table would silently lack. */
function refuseStraySigns(
  view: View,
  signs: readonly Item[],
  { relation }: ConstraintLines,
  crosswise: readonly Item[],
): void {
  const own = signs.filter(({ position }) => position === relation);
  const owned = new Set(own.map(({ cell }) => cell));
  const stray = [...signs, ...crosswise].find(
    ({ cell }) => !owned.has(cell) && cell[view.turned ? 'row' : 'column'] !== relation,
  );
  if (!stray) return;
  const cells = [view.address(stray), view.address(own[0])];
  throw noTable(
    `The relation signs in ${listOf(cells)} are not in one ${view.turned ? 'row' : 'column'}, so the sheet is not a single table.`,
    cells,
  );
}

function notesOn(view: View, ranges: Ranges, constraints: ConstraintLines, roles: LineRoles): Note[] {
  const onSheet = (text: string): string[] => splitList(text).map((part) => `${quoteSheet(view.sheet)}!${part}`);
  const given = (Object.keys(PARTS) as (keyof Ranges)[]).filter((part) => ranges[part]);
  const parts = listOf(
    given.map((part) => `${ranges[part]} as ${PARTS[part]}`),
    given.length,
  );
  const notes: Note[] = [
    {
      code: 'detected-table',
      message: `No names describe a model on sheet ${view.sheet}, so its table was read with ${parts}.`,
      cells: given.flatMap((part) => onSheet(ranges[part])),
    },
  ];
  const bounds = `${ranges.lower ? '' : ' of at least 0'}${ranges.upper ? '' : ', with no upper limit of their own'}`;
  const message = `Decisions were taken to be any amounts${bounds}: not whole numbers, and not choices of yes or no.`;
  notes.push({ code: 'assumed-bounds', message, cells: [] });
  const unused = roles.unused.map((line) => areaAddress(view.area([line, line], constraints.coefficients)));
  if (unused.length > 0) {
    const message = `The figures in ${listOf(unused)} were not used. Label them "At least" or "At most" if they limit the decisions.`;
    notes.push({ code: 'unused-figures', message, cells: unused });
  }
  return notes;
}

/** The signs between a number and a number, which can only be those of constraints. */
const flanked = (view: View, signs: readonly Item[]): Item[] =>
  signs.filter(({ line, position }) => [-1, 1].every((step) => view.at(line, position + step)?.kind === 'number'));

function detectIn(names: SheetNames, cells: readonly Cell[]): Detection {
  const { sheet } = names;
  const saved = readLayout(names, 'table');
  const list = findInputList(new View(sheet, cells, false)) ?? findInputList(new View(sheet, cells, true));
  const listed = new Set(list?.items.map(({ cell }) => cell));
  const others = cells.filter((cell) => !listed.has(cell));
  const [main, crosswise] = [false, true]
    .map((turned) => {
      const view = new View(sheet, others, turned);
      const signs = signsIn(view);
      return { view, signs, sure: flanked(view, signs) };
    })
    .sort((a, b) => b.sure.length - a.sure.length || alignment(b.signs) - alignment(a.signs));
  const { view, signs } = main;
  if (signs.length === 0)
    throw noTable(
      `No table was found on sheet ${sheet}: it needs <=, >= or = between the coefficients and the limit of each constraint.`,
    );

  const constraints = findConstraintLines(view, signs);
  refuseStraySigns(view, signs, constraints, crosswise.sure);
  const roles = findLineRoles(view, constraints);
  if (roles.plan !== undefined && roles.constant === undefined) {
    const objective = foreignObjective(view, roles.costs, roles.plan, constraints.coefficients);
    if (objective) throw notPlain(view.address(objective));
  }
  const ranges = rangesOf(view, constraints, roles);
  const { sense, reason } = names.text('lp_sense')
    ? { sense: saved.sense, reason: '' }
    : findSense(view, constraints, roles);
  const notes = notesOn(view, ranges, constraints, roles);
  if (reason)
    notes.push({ code: 'assumed-sense', message: `The objective is ${sense}imized, because ${reason}.`, cells: [] });
  const inputs = saved.inputs.length === 0 && list ? list.inputs : saved.inputs;
  if (inputs !== saved.inputs) {
    const addresses = inputs.map(({ cell }) => `${quoteSheet(sheet)}!${cell}`);
    notes.push({
      code: 'detected-inputs',
      message: `The inputs are ${listOf(addresses)}, with the limits beside them.`,
      cells: addresses,
    });
  }
  const definition: TableDefinition = { ...saved, layout: 'table', sense, ...ranges, inputs };
  return { definition, notes };
}

/** How many signs share their position with another. */
const alignment = (signs: readonly Item[]): number =>
  signs.length - new Set(signs.map(({ position }) => position)).size;

/** Searches the area, or without one the whole sheet. */
export async function detectOnSheet(store: CellStore, sheet: string, within?: Area): Promise<Detection> {
  const area = store.clip(within ?? wholeSheet(sheet));
  if (!area)
    throw noTable(`No table was found on sheet ${sheet}, because ${within ? 'the selection' : 'it'} is empty.`);
  if (areaSize(area) > MAX_DETECTION_CELLS) {
    throw noTable(
      `${areaAddress(area)} is too large to search for a table: at most ${MAX_DETECTION_CELLS.toLocaleString('en-US')} cells are.`,
    );
  }
  await store.load([area]);
  return detectIn(new SheetNames(store.outline, area.sheet), store.within(area));
}

/** A single cell stands for its whole sheet. Where no table is found, the Fault `no-model` says why. */
export async function detectTable(source: WorkbookSource, area: Area): Promise<Detection> {
  return detectOnSheet(
    new CellStore(source, await source.outline()),
    area.sheet,
    areaSize(area) > 1 ? area : undefined,
  );
}
