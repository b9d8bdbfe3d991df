/** Which cells are the inputs, where they start, and their limits and terms. */
import { cellAddress, cellArea, type Area, type CellPosition } from '../../formula/address';
import { isExpression, type NumberCell } from '../../formula/compilation';
import { Compiler } from '../../formula/compiler';
import { Fault } from '../../formula/fault';
import { isComputed } from '../../formula/syntax/formulas';
import { MAX_INPUTS, MAX_SCALED_CELLS, refuseBeyond } from '../limits';
import type { InputRequest } from './request';
import { cellsAt } from './notes';
import { cellCount, CellIndex, cellsOf } from './ranges';
import { groupName, groupTexts, SIDES, type Side } from '../definition/saved-inputs';
import { placeOf } from './block';
import { readGroup, refuseOverlaps, type InputGroup, type ListedGroup } from './input-groups';
import type { Limit } from './input-limits';
import { savedSettings, statedTerms, type Settings } from './input-settings';
import type { Reading } from './reading';

export interface InputCell extends NumberCell, Settings {}

/** In θ the groups follow the cells. */
export interface Inputs {
  readonly cells: readonly InputCell[];
  readonly groups: readonly InputGroup[];
}

type ListedInput = CellPosition & Settings;

interface Listed {
  readonly cells: ListedInput[];
  readonly groups: ListedGroup[];
}

async function savedInputs(reading: Reading): Promise<Listed> {
  const formula = reading.names.text('theta_cells');
  const areas = formula ? await reading.reference('theta_cells', formula, MAX_INPUTS, 'inputs') : [];
  await reading.store.load(areas);
  const ranges: Area[][] = [];
  for (const [at, text] of groupTexts(reading.names).entries())
    ranges.push(await reading.reference(groupName(at), text, MAX_SCALED_CELLS, 'cells in one group'));
  const count = cellCount(areas);
  const settings = count + ranges.length > 0 ? await savedSettings(reading, areas, count + ranges.length) : [];
  const listed = cellsOf(areas).map((cell, at) => ({ ...cell, ...settings[at] }));
  // An empty row within the list of inputs has neither a value nor limits.
  const isSpacer = (input: ListedInput): boolean => !reading.store.get(input) && !input.lower && !input.upper;
  return {
    cells: listed.some((input) => input.lower ?? input.upper) ? listed.filter((input) => !isSpacer(input)) : listed,
    groups: ranges.map((range, at) => ({ areas: range, ...settings[count + at] })),
  };
}

async function requestedAreas(reading: Reading, { cell, scale }: InputRequest): Promise<Area[]> {
  const areas = await reading.areasIfAny(cell.trim());
  if (scale) refuseBeyond(MAX_SCALED_CELLS, cellCount(areas), 'cells in one group', areas);
  else refuseBeyond(MAX_INPUTS, cellCount(areas), 'inputs', areas);
  if (areas.length > 0) return areas;
  throw new Fault(
    'bad-input',
    scale
      ? `The group "${cell}" is no range of this workbook. Give it as B4:B7, as Data!B4:B7 or by its defined name.`
      : `The input "${cell}" is no cell of this workbook. Give it as B4, as Data!B4 or by its defined name.`,
  );
}

async function requestedInputs(reading: Reading, requests: readonly InputRequest[]): Promise<Listed> {
  const isOpen = (request: InputRequest): boolean => SIDES.some((side) => !Number.isFinite(request[side]));
  const saved = requests.some(isOpen) ? (await savedInputs(reading)).cells : [];
  const listed: Listed = { cells: [], groups: [] };
  for (const request of requests) {
    if (!(request.lower < Infinity && request.upper > -Infinity)) {
      throw new Fault(
        'bad-limit',
        `The input "${request.cell}" has the limits ${request.lower} and ${request.upper}. Give two numbers, the lowest first.`,
      );
    }
    const settings = (same?: Settings): Settings => {
      const limit = (side: Side): Limit | undefined =>
        Number.isFinite(request[side]) ? { value: request[side] } : same?.[side];
      return { lower: limit('lower'), upper: limit('upper'), terms: statedTerms(request) };
    };
    const areas = await requestedAreas(reading, request);
    if (request.scale) listed.groups.push({ areas, ...settings() });
    for (const cell of request.scale ? [] : cellsOf(areas))
      listed.cells.push({ ...cell, ...settings(saved.find((input) => cellAddress(input) === cellAddress(cell))) });
  }
  refuseBeyond(MAX_INPUTS, listed.cells.length + listed.groups.length, 'inputs');
  return listed;
}

function refuseRepeats(inputs: readonly CellPosition[]): void {
  const seen = new CellIndex();
  const repeated = inputs.find((input, at) => seen.add(input) !== at);
  if (!repeated) return;
  const cell = cellAddress(repeated);
  throw new Fault('bad-input', `${cell} is listed twice as an input. List it once.`, [cell]);
}

/** Setting a cell that is computed from decisions or other inputs cuts the model's own formulas in two. */
async function checkComputedInputs(
  reading: Reading,
  inputs: readonly NumberCell[],
  decisions: readonly CellPosition[],
): Promise<void> {
  if (!inputs.some((input) => isComputed(reading.store.get(input)))) return;
  const [listed, deciding] = [new CellIndex(inputs), new CellIndex(decisions)];
  const followsFormula = (input: CellPosition): boolean => isComputed(reading.store.get(input)) && !deciding.has(input);
  const computed = inputs.filter(followsFormula);
  if (computed.length === 0) return;
  const typed = inputs.filter((input) => !followsFormula(input));
  const corrections = storedAsText(reading, typed);
  const compiler = new Compiler(reading.store, {
    decisions: decisions.filter((cell) => !listed.has(cell)),
    inputs: typed,
    corrections,
  });
  (await compiler.values(computed.map(cellArea))).forEach((value, at) => {
    if (!isExpression(value)) return;
    const place = placeOf(computed[at]);
    if (value.degree > 0) {
      const message = `${place.text} is computed from the decisions, so it cannot be an input. Choose a cell that holds a given number.`;
      throw new Fault('bad-input', message, cellsAt(place));
    }
    reading.notes.add(
      'computed-input',
      place,
      (list) => `The formula in ${list} uses another input. As an input itself, the cell no longer follows that one.`,
    );
  });
}

export const storedAsText = ({ store }: Reading, inputs: readonly NumberCell[]): NumberCell[] =>
  inputs.filter((input) => typeof store.get(input)?.value === 'string');

/** The inputs of the call if it has any, else those of the workbook. */
export async function readInputCells(
  reading: Reading,
  requests: readonly InputRequest[] | undefined,
  decisions: readonly CellPosition[],
): Promise<Inputs> {
  const listed = requests ? await requestedInputs(reading, requests) : await savedInputs(reading);
  refuseRepeats(listed.cells);
  refuseOverlaps(listed.groups, listed.cells, decisions);
  const areas = listed.cells.map(cellArea);
  await reading.store.load(areas);
  const starts = await reading.cells(reading.present, 'the inputs', areas);
  const cells = listed.cells.map((input, at) => ({ ...input, value: Number(starts.quantity(at)) }));
  const groups: InputGroup[] = [];
  for (const group of listed.groups) groups.push(await readGroup(reading, group));
  await checkComputedInputs(reading, movedCells({ cells, groups }), decisions);
  return { cells, groups };
}

/** Every cell that an input moves. */
export const movedCells = ({ cells, groups }: Inputs): NumberCell[] => [
  ...cells,
  ...groups.flatMap((group) => group.cells),
];
