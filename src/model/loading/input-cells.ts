/** Which cells are the inputs, where they start, and their limits. */
import { cellAddress, cellArea, type Area, type CellPosition } from '../../formula/address';
import { isExpression, type NumberCell } from '../../formula/compilation';
import { Compiler } from '../../formula/compiler';
import { Fault } from '../../formula/fault';
import { MAX_INPUTS, refuseBeyond } from '../limits';
import type { Input, InputRequest } from '../model';
import { cellsAt, counted } from './notes';
import { addressesOf, cellCount, CellIndex, cellsOf } from './ranges';
import { LIMIT_NAMES, listedLimits, SIDES, type Side } from '../definition/saved-inputs';
import { placeOf, type Block } from './block';
import { checkLimits, type Limit, type Limits } from './input-limits';
import { titled, type Reading } from './reading';

/** The limits are those that the user gave. */
export interface InputCell extends NumberCell, Limits {}

type ListedInput = CellPosition & Limits;

function limitsIn(block: Block, side: Side): (Limit | undefined)[] {
  return Array.from({ length: block.size }, (_, at) => {
    const value = block.limit(at, side);
    return typeof value === 'number' && Number.isFinite(value) ? { value, place: block.place(at) } : undefined;
  });
}

async function savedLimits(reading: Reading, side: Side, inputs: readonly Area[]): Promise<(Limit | undefined)[]> {
  const [title, count] = [LIMIT_NAMES[side], cellCount(inputs)];
  const formula = reading.names.text(title);
  if (!formula) return [];
  // An array constant or CHOOSE may be localized, and is taken apart here. The compiler reads all else.
  const listed = reading.names.areas(formula) ? undefined : listedLimits(reading.names, formula, count);
  const blocks: Block[] = [];
  for (const part of listed ?? [formula]) blocks.push(await reading.block(reading.present, title, part));
  const size = blocks.reduce((sum, block) => sum + block.size, 0);
  if (size !== count && size !== 1) {
    const areas = listed ? [] : blocks[0].areas;
    throw new Fault(
      'unequal-sizes',
      `${titled({ title, areas })} has ${counted(size, 'value')}, but ${titled({ title: 'theta_cells', areas: inputs })} has ${counted(count, 'cell')}. Give one limit for each input.`,
      addressesOf([...areas, ...inputs]),
    );
  }
  const limits = blocks.flatMap((block) => limitsIn(block, side));
  return size === 1 ? Array(count).fill(limits[0]) : limits;
}

async function savedInputs(reading: Reading): Promise<ListedInput[]> {
  const formula = reading.names.text('theta_cells');
  if (!formula) return [];
  const areas = await reading.reference('theta_cells', formula, MAX_INPUTS, 'inputs');
  await reading.store.load(areas);
  const lower = await savedLimits(reading, 'lower', areas);
  const upper = await savedLimits(reading, 'upper', areas);
  const listed = cellsOf(areas).map((cell, at) => ({ ...cell, lower: lower[at], upper: upper[at] }));
  // An empty row within the list of inputs has neither a value nor limits.
  const isSpacer = (input: ListedInput): boolean => !reading.store.get(input) && !input.lower && !input.upper;
  return listed.some((input) => input.lower ?? input.upper) ? listed.filter((input) => !isSpacer(input)) : listed;
}

async function requestedAreas(reading: Reading, cell: string): Promise<Area[]> {
  const areas = await reading.areas('the input', cell.trim()).catch((error: unknown) => {
    if (error instanceof Fault) return [];
    throw error;
  });
  refuseBeyond(MAX_INPUTS, cellCount(areas), 'inputs', areas);
  if (areas.length > 0) return areas;
  throw new Fault(
    'bad-input',
    `The input "${cell}" is no cell of this workbook. Give it as B4, as Data!B4 or by its defined name.`,
  );
}

async function requestedInputs(reading: Reading, requests: readonly InputRequest[]): Promise<ListedInput[]> {
  const isOpen = (request: InputRequest): boolean => SIDES.some((side) => !Number.isFinite(request[side]));
  const saved = requests.some(isOpen) ? await savedInputs(reading) : [];
  const listed: ListedInput[] = [];
  for (const request of requests) {
    if (!(request.lower < Infinity && request.upper > -Infinity)) {
      throw new Fault(
        'bad-limit',
        `The input "${request.cell}" has the limits ${request.lower} and ${request.upper}. Give two numbers, the lowest first.`,
      );
    }
    for (const cell of cellsOf(await requestedAreas(reading, request.cell))) {
      const same = saved.find((input) => cellAddress(input) === cellAddress(cell));
      const limit = (side: Side): Limit | undefined =>
        Number.isFinite(request[side]) ? { value: request[side] } : same?.[side];
      listed.push({ ...cell, lower: limit('lower'), upper: limit('upper') });
    }
  }
  refuseBeyond(MAX_INPUTS, listed.length, 'inputs');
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
  inputs: readonly InputCell[],
  decisions: readonly CellPosition[],
): Promise<void> {
  const [listed, deciding] = [new CellIndex(inputs), new CellIndex(decisions)];
  const isComputed = (input: CellPosition): boolean => {
    const cell = reading.store.get(input);
    return (cell?.formula ?? cell?.array) !== undefined && !deciding.has(input);
  };
  const computed = inputs.filter(isComputed);
  if (computed.length === 0) return;
  const typed = inputs.filter((input) => !isComputed(input));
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

export const storedAsText = ({ store }: Reading, inputs: readonly InputCell[]): InputCell[] =>
  inputs.filter((input) => typeof store.get(input)?.value === 'string');

/** The inputs of the call if it has any, else those of the workbook. */
export async function readInputCells(
  reading: Reading,
  requests: readonly InputRequest[] | undefined,
  decisions: readonly CellPosition[],
): Promise<InputCell[]> {
  const listed = requests ? await requestedInputs(reading, requests) : await savedInputs(reading);
  refuseRepeats(listed);
  const areas = listed.map(cellArea);
  await reading.store.load(areas);
  const starts = await reading.cells(reading.present, 'the inputs', areas);
  const inputs = listed.map((input, at) => ({ ...input, value: Number(starts.quantity(at)) }));
  await checkComputedInputs(reading, inputs, decisions);
  return inputs;
}

/** `defaults` are the limits that the model's own bounds give. */
export function finishInput(input: InputCell, name: string, defaults: Limits, anyStart = false): Input {
  const limits = { lower: input.lower ?? defaults.lower, upper: input.upper ?? defaults.upper };
  return { name, cell: cellAddress(input), ...checkLimits(placeOf(input), input.value, limits, anyStart) };
}
