/** From the arguments of a worksheet function to a job. The model reads the single values, and names any at fault. */
import { type DataInput, type DataValue, Fault, type Method, METHODS, type ModelData } from '../model/index';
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
}

interface OptimizeArguments extends SolveArguments {
  readonly inputs: Range;
  readonly method?: unknown;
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
  if (rows[0].length !== 4) {
    throw badArgument(`inputs must have four columns (name, start, lowest, highest), and has ${rows[0].length}.`);
  }
  const orZero = (value: DataValue): DataValue => (isBlank(value) ? 0 : value);
  return rows.map(([name, start, lower, upper]) => ({ name, start, lower: orZero(lower), upper: orZero(upper) }));
}

function methodFrom(value: unknown): Method {
  if (isBlank(value)) return 'auto';
  const method = METHODS.find((known) => known === String(value).trim().toLowerCase());
  if (!method) throw badArgument(`method must be one of ${METHODS.join(', ')}.`);
  return method;
}

function modelData({ costs, matrix, relations, rhs, sense, nonNegative = null }: SolveArguments): ModelData {
  return {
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
    options: { timeLimit: TIME_LIMIT, method: methodFrom(given.method) },
  };
}
