/** From plain values to a Model. */
import type { Terms } from '../../formula/compilation';
import { Fault } from '../../formula/fault';
import { ZERO, type Node } from '../../formula/graph/graph';
import { distinguish, GOAL_NAMES } from '../labels/labels';
import { MAX_MATRIX_CELLS, refuseBeyond } from '../limits';
import { Assembly } from '../loading/assembly';
import { noLimit, relationAt, senseAt, shown } from '../loading/text-reader';
import type { Constraint, Model } from '../model';
import { counted, listOf, type Place } from '../loading/notes';
import { coefficientNodes } from '../realization';
import { SIDES } from '../definition/saved-inputs';
import { readYesOrNo } from '../typed/typed-words';
import { DataReader, gridPlace, isBlank, type DataRequest } from './data-reader';
import type { DataList, DataValue, ModelData } from './model-data';

/** The values of one argument in a row, with where each came from. */
interface List {
  readonly name: string;
  readonly values: readonly DataValue[];
  readonly place: (index: number) => Place;
}

const isList = (value: unknown): value is readonly unknown[] => Array.isArray(value);
const badData = (message: string): Fault => new Fault('bad-data', message);

function listFrom(name: string, given: DataList | DataValue): List {
  if (!isList(given)) return { name, values: [given], place: () => ({ text: name }) };
  const width = isList(given[0]) ? given[0].length : 0;
  if (width > 1 && given.length > 1) {
    throw new Fault(
      'unequal-sizes',
      `${name} has ${counted(given.length, 'row')} and ${counted(width, 'column')}. Give one row or one column.`,
    );
  }
  const place = (index: number): Place =>
    width === 0 ? { text: `${name} item ${index + 1}` } : gridPlace(name, Math.floor(index / width), index % width);
  return { name, values: given.flat(), place };
}

/** Reads the value for one of `count`, from a list that has one for each or one for all. */
function spread(
  list: List,
  count: number,
  noun: string,
): <T>(index: number, read: (value: DataValue, place: Place) => T) => T {
  const { name, values, place } = list;
  if (values.length !== count && values.length !== 1) {
    throw new Fault(
      'unequal-sizes',
      `${name} has ${counted(values.length, 'value')}, but the model has ${counted(count, noun)}. Give one for each ${noun}.`,
    );
  }
  return (index, read) => (values.length === 1 ? read(values[0], place(0)) : read(values[index], place(index)));
}

/** Whether each constraint is a column of the matrix. */
function isTransposed(matrix: ModelData['matrix'], decisions: number, constraints: number): boolean {
  const width = matrix[0]?.length ?? decisions;
  const ragged = matrix.findIndex((row) => row.length !== width);
  if (ragged >= 0) {
    throw new Fault(
      'unequal-sizes',
      `matrix row ${ragged + 1} has ${counted(matrix[ragged].length, 'value')}, but row 1 has ${width}. Give all rows the same length.`,
    );
  }
  if (matrix.length === constraints && width === decisions) return false;
  if (matrix.length === decisions && width === constraints) return true;
  throw new Fault(
    'unequal-sizes',
    `matrix has ${counted(matrix.length, 'row')} and ${counted(width, 'column')}, but rhs has ${counted(constraints, 'value')} and costs has ${decisions}. Give one row for each value of rhs, and one column for each cost.`,
  );
}

function namesFrom(argument: string, given: readonly string[] | undefined, count: number, noun: string): string[] {
  if (given && given.length !== count) {
    throw new Fault(
      'unequal-sizes',
      `${argument} has ${counted(given.length, 'name')}, but the model has ${counted(count, noun.toLowerCase())}. Give one for each.`,
    );
  }
  const names = Array.from({ length: count }, (_, at) => String(given?.[at] ?? '').trim() || `${noun} ${at + 1}`);
  return distinguish(names, (name, at) => `${name} (${at + 1})`);
}

function checkArguments(data: ModelData): void {
  for (const name of ['costs', 'matrix', 'rhs'] as const) {
    if (!isList(data?.[name]))
      throw badData(`${name} is missing, or is not a list. A model needs costs, matrix and rhs.`);
  }
  for (const name of ['decisionNames', 'constraintNames', 'inputs'] as const) {
    if (!isList(data[name] ?? [])) throw badData(`${name} is not a list. Give a list, or leave it out.`);
  }
  if ([...(data.inputs ?? [])].some((input) => typeof input !== 'object' || input === null)) {
    throw badData(
      'Each of the inputs needs a name, a start and limits, as in { name: "speed", start: 0, lower: 0, upper: 400 }.',
    );
  }
  if (![...data.matrix].every(isList))
    throw badData('matrix is not a list of rows. Give one list for each constraint.');
  if (data.costs.flat().length === 0) throw badData('costs is empty. Give one cost for each decision.');
  refuseBeyond(MAX_MATRIX_CELLS, data.matrix.length * (data.matrix[0]?.length ?? 0), 'values in its matrix');
}

function termsOf(nodes: readonly Node[]): Terms {
  const columns = [...nodes.keys()].filter((column) => nodes[column] !== ZERO);
  return { columns, nodes: columns.map((column) => nodes[column]) };
}

function addConstraints(
  data: ModelData,
  rhs: List,
  transposed: boolean,
  decisions: readonly string[],
  reader: DataReader,
  assembly: Assembly,
): Constraint[] {
  const count = rhs.values.length;
  const relations = spread(listFrom('relations', data.relations ?? '<='), count, 'constraint');
  return namesFrom('constraintNames', data.constraintNames, count, 'Constraint').map((name, index) => {
    const coefficients = decisions.map((decision, at) => {
      const [row, column] = transposed ? [at, index] : [index, at];
      const value = data.matrix[row][column];
      // Plain numbers, of which there may be millions, need no words for where they are.
      const node = Number.isFinite(value)
        ? reader.graph.constant(value as number)
        : reader.coefficient(value, gridPlace('matrix', row, column));
      return reader.lever(node, name, decision);
    });
    const terms = termsOf(coefficients);
    const limit = reader.lever(reader.coefficient(rhs.values[index], rhs.place(index)), name, 'limit');
    const isEmpty = terms.columns.length === 0 && limit === ZERO;
    const relation = relations(index, (value, place) =>
      isEmpty && (isBlank(value) || value === 0) ? '<=' : relationAt(value, place),
    );
    return { name, cell: '', relation, kind: 'row', index: assembly.addRow(terms, relation, limit), limit };
  });
}

function isYes(value: DataValue, place: Place): boolean {
  const answer = isBlank(value) ? false : readYesOrNo(value);
  if (answer === undefined) throw badData(`${place.text} holds ${shown(value)}. Give TRUE or FALSE.`);
  return answer;
}

function addBounds(data: ModelData, decisions: readonly string[], reader: DataReader, assembly: Assembly): void {
  const nonNegative = isBlank(data.nonNegative) || isYes(data.nonNegative, { text: 'nonNegative' });
  for (const side of SIDES) {
    const bounds = spread(listFrom(side, data[side]), decisions.length, 'decision');
    const standard = reader.graph.constant(side === 'lower' && nonNegative ? 0 : noLimit(side));
    decisions.forEach((name, column) => {
      const bound = bounds(column, (value, place) => reader.limit(value, side, place)) ?? standard;
      assembly.addBound(column, side === 'lower' ? '>=' : '<=', reader.lever(bound, name, `${side} bound`));
    });
  }
}

/** A worksheet function receives values, so a user who passes ordinary formulas has linked nothing to the inputs. */
function refuseUnusedInputs(model: Model): void {
  const { inputs, graph } = model;
  const varies = (nodes: ArrayLike<Node>): boolean => Array.from(nodes).some((node) => graph.varies[node]);
  if (inputs.length === 0 || coefficientNodes(model).some(varies)) return;
  throw new Fault(
    'unused-inputs',
    `No coefficient mentions an input (${listOf(inputs.map(({ name }) => name))}). Write those that depend on one as text, such as 1/(700+${inputs[0].name}).`,
  );
}

/** constraints[i] is row i and variables[j] is column j of the model's matrix. Bad data is thrown as a Fault. */
export function modelFromData(data: ModelData, request: DataRequest = {}): Model {
  checkArguments(data);
  const [costs, rhs] = [listFrom('costs', data.costs), listFrom('rhs', data.rhs)];
  const reader = new DataReader(data, request);
  const inputs = reader.inputs(data.inputs ?? []);
  const assembly = new Assembly(reader.graph, costs.values.length);
  const transposed = isTransposed(data.matrix, costs.values.length, rhs.values.length);
  const decisions = namesFrom('decisionNames', data.decisionNames, costs.values.length, 'Decision');
  const [name] = GOAL_NAMES;
  const constant = reader.lever(reader.coefficient(data.constant, { text: 'constant' }), name, 'constant');
  const cost = decisions.map((decision, at) =>
    reader.lever(reader.coefficient(costs.values[at], costs.place(at)), name, decision),
  );
  const sense = isBlank(data.sense) ? 'max' : senseAt(data.sense, { text: 'sense' });
  const constraints = addConstraints(data, rhs, transposed, decisions, reader, assembly);
  addBounds(data, decisions, reader, assembly);
  const marks = spread(listFrom('integer', data.integer), decisions.length, 'decision');
  const model: Model = {
    sheet: '',
    graph: reader.graph,
    objective: { name, cell: '', sense, ...assembly.objective({ constant, ...termsOf(cost), quadratic: [] }) },
    ...assembly.finish(),
    variables: decisions.map((decision, column) => ({ name: decision, cell: '', integer: marks(column, isYes) })),
    constraints,
    inputs,
    levers: reader.levers,
    options: {},
    notes: reader.notes.list(),
  };
  refuseUnusedInputs(model);
  return model;
}
