/** From the arguments of a worksheet function to a job. The model reads the single values, and names any at fault. */
import { Fault, givenOptions, METHODS } from '../model/index';
import type { DataInput, DataValue, Method, ModelData, Options } from '../model/index';
import { readYesOrNo } from '../model/typed/typed-words';
import type { DataJob } from '../worker/index';

/** In seconds. A formula has no Cancel button, and other calls may be waiting for its thread. */
const TIME_LIMIT = 60;

type Range = readonly (readonly unknown[])[];

/** Excel passes null for an argument that was left out. */
interface SolveArguments {
  readonly costs: Range;
  readonly matrix: Range;
  readonly relations: Range | null;
  readonly rhs: Range;
  readonly sense?: unknown;
  readonly nonNegative?: Range | null;
  readonly whole?: Range | null;
}

interface OptimizeArguments extends SolveArguments {
  readonly inputs: Range;
  readonly method?: unknown;
  readonly budget?: Range | null;
  readonly steps?: unknown;
}

const badArgument = (message: string): Fault => new Fault('bad-argument', message);

/** A blank cell arrives as 0 from some versions of Excel, so it must mean what 0 means. */
const isBlank = (value: unknown): boolean => value === null || value === undefined || value === '' || value === 0;

function dataValue(value: unknown): DataValue {
  if (typeof value !== 'object' || value === null) return value as DataValue;
  return { error: value instanceof CustomFunctions.Error ? (value.code ?? '#VALUE!') : '#VALUE!' };
}

function dataRange(name: string, range: Range | null): DataValue[][] {
  if (range === null) throw badArgument(`${name} is missing. Give a range for it.`);
  return Array.isArray(range) ? range.map((row) => row.map(dataValue)) : [[dataValue(range)]];
}

/** It is taken as a range, because only then can a blank cell (FALSE, as in Excel's own functions) be told from none. */
function nonNegativeFrom(range: Range): DataValue {
  const values = dataRange('nonNegative', range).flat();
  if (values.length > 1)
    throw badArgument('nonNegative holds several values. Give one TRUE or FALSE for all decisions.');
  return !isBlank(values[0]) && values[0];
}

function inputsFrom(range: Range): DataInput[] {
  const rows = dataRange('inputs', range);
  if (rows[0].length < 4 || rows[0].length > 7) {
    throw badArgument(
      `inputs must have four columns (name, start, lowest, highest) and at most three more (price, increment, one-off cost), and has ${rows[0].length}.`,
    );
  }
  const orZero = (value: DataValue): DataValue => (isBlank(value) ? 0 : value);
  return rows.map(([name, start, lower, upper, ...terms]) => {
    const [price, increment, oneOff] = terms.map((value) => (isBlank(value) ? undefined : value));
    return { name, start, lower: orZero(lower), upper: orZero(upper), price, increment, oneOff };
  });
}

/** As a range for the same reason: a blank cell is a budget of 0. */
function budgetFrom(range: Range | null = null): Partial<Options> {
  if (range === null) return {};
  const values = dataRange('budget', range).flat();
  if (values.length > 1) throw badArgument('budget holds several values. Give one number.');
  const [value] = values;
  if (typeof value === 'object' && value) throw badArgument(`budget gives ${value.error}. Correct it.`);
  return givenOptions({ budget: isBlank(value) ? 0 : value });
}

/** Solver's own words are taken too, of which `bin` also holds a decision between 0 and 1. */
function marksFrom(range: Range | null): Pick<ModelData, 'integer' | 'lower' | 'upper'> {
  if (range === null) return {};
  const marks = dataRange('whole', range);
  const says = (word: RegExp, value: DataValue): boolean => typeof value === 'string' && word.test(value.trim());
  const ifBinary = (limit: number): DataValue[][] =>
    marks.map((row) => row.map((mark) => (says(/^bin(ary)?$/i, mark) ? limit : null)));
  const isWhole = (mark: DataValue): boolean => {
    const answer = says(/^(int(eger)?|bin(ary)?)$/i, mark) || (!isBlank(mark) && readYesOrNo(mark));
    if (answer !== undefined) return answer;
    const held = typeof mark === 'object' ? mark?.error : `"${mark}"`;
    throw badArgument(`whole holds ${held}. Give TRUE, FALSE, "int" or "bin".`);
  };
  const integer = marks.map((row) => row.map(isWhole));
  return { integer, lower: ifBinary(0), upper: ifBinary(1) };
}

function methodFrom(value: unknown): Method {
  if (isBlank(value)) return 'auto';
  const method = METHODS.find((known) => known === String(value).trim().toLowerCase());
  if (!method) throw badArgument(`method must be one of ${METHODS.join(', ')}.`);
  return method;
}

function modelData({
  costs,
  matrix,
  relations,
  rhs,
  sense,
  nonNegative = null,
  whole = null,
}: SolveArguments): ModelData {
  const [marks, decisions] = [whole, costs].map((range) => [range].flat(2).length);
  if (costs !== null && marks !== 1 && marks !== decisions)
    throw badArgument(
      `whole has ${marks} values, but costs has ${decisions}. Give one for each decision, or one for all.`,
    );
  return {
    ...marksFrom(whole),
    costs: dataRange('costs', costs),
    matrix: dataRange('matrix', matrix),
    relations: dataRange('relations', relations),
    rhs: dataRange('rhs', rhs),
    sense: isBlank(sense) ? 'max' : dataValue(sense),
    nonNegative: nonNegative === null || nonNegativeFrom(nonNegative),
  };
}

export function solveJob(given: SolveArguments): DataJob<'solve'> {
  return { task: 'solve', data: modelData(given), options: { timeLimit: TIME_LIMIT } };
}

export function optimizeJob(given: OptimizeArguments): DataJob<'optimize'> {
  return {
    task: 'optimize',
    data: { ...modelData(given), inputs: inputsFrom(given.inputs) },
    options: { timeLimit: TIME_LIMIT, method: methodFrom(given.method), ...budgetFrom(given.budget) },
  };
}

export function frontierJob(given: OptimizeArguments): DataJob<'frontier'> {
  const steps = givenOptions(isBlank(given.steps) ? {} : { steps: given.steps });
  const data = { ...modelData(given), inputs: inputsFrom(given.inputs) };
  if (!data.inputs.some(({ price, oneOff }) => price ?? oneOff))
    throw badArgument(
      'No input has a price, so every budget buys the same. Give prices in the fifth column of inputs.',
    );
  return { task: 'frontier', data, options: { timeLimit: TIME_LIMIT, ...budgetFrom(given.budget), ...steps } };
}
