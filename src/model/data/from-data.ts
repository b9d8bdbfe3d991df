/** From plain values to a Model. */
import { Fault } from '../../formula/fault';
import { ZERO, type Node } from '../../formula/graph';
import { Assembly } from '../assembly';
import { DataReader, gridPlace, isBlank } from './data-reader';
import { distinguish, GOAL_NAMES } from '../labels';
import { MAX_MATRIX_CELLS, refuseBeyond } from '../limits';
import type { Constraint, Model } from '../model';
import type { DataList, DataValue, ModelData } from './model-data';
import { counted, listOf, type Place } from '../notes';
import { coefficientNodes } from '../realization';
import { SIDES } from '../saved-inputs';
import { noLimit, relationAt, senseAt, shown } from '../text-reader';
import { readYesOrNo } from '../typed-words';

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
  if (!data.matrix.every(isList)) throw badData('matrix is not a list of rows. Give one list for each constraint.');
  if (data.costs.flat().length === 0) throw badData('costs is empty. Give one cost for each decision.');
  refuseBeyond(MAX_MATRIX_CELLS, data.matrix.length * (data.matrix[0]?.length ?? 0), 'values in its matrix');
}

/** constraints[i] is row i and variables[j] is column j of the model's matrix. Bad data is thrown as a Fault. */
export function modelFromData(data: ModelData): Model {
  checkArguments(data);
  const [costs, rhs] = [listFrom('costs', data.costs), listFrom('rhs', data.rhs)];
  const [width, height] = [costs.values.length, rhs.values.length];
  const transposed = isTransposed(data.matrix, width, height);
  const reader = new DataReader(data);
  const { graph, coefficient } = reader;
  const inputs = reader.inputs(data.inputs ?? []);
  const assembly = new Assembly(graph, width);
  const termsOf = (node: (column: number) => Node): { columns: number[]; nodes: Node[] } => {
    const all = costs.values.map((_, column) => node(column));
    const columns = [...all.keys()].filter((column) => all[column] !== ZERO);
    return { columns, nodes: columns.map((column) => all[column]) };
  };

  const constant = coefficient(data.constant, { text: 'constant' });
  const objective = assembly.objective({
    constant,
    ...termsOf((column) => coefficient(costs.values[column], costs.place(column))),
    quadratic: [],
  });
  const relations = spread(listFrom('relations', data.relations ?? '<='), height, 'constraint');
  const constraints = namesFrom('constraintNames', data.constraintNames, height, 'Constraint').map(
    (name, index): Constraint => {
      const terms = termsOf((decision) => {
        const [row, column] = transposed ? [decision, index] : [index, decision];
        const value = data.matrix[row][column];
        return Number.isFinite(value)
          ? graph.constant(value as number)
          : coefficient(value, gridPlace('matrix', row, column));
      });
      const limit = coefficient(rhs.values[index], rhs.place(index));
      const isEmpty = terms.columns.length === 0 && limit === ZERO;
      const relation = relations(index, (value, place) =>
        isEmpty && (isBlank(value) || value === 0) ? '<=' : relationAt(value, place),
      );
      return { name, cell: '', relation, kind: 'row', index: assembly.addRow(terms, relation, limit), limit };
    },
  );

  const nonNegative = isBlank(data.nonNegative) || readYesOrNo(data.nonNegative);
  if (nonNegative === undefined) throw badData(`nonNegative holds ${shown(data.nonNegative)}. Give TRUE or FALSE.`);
  for (const side of SIDES) {
    const bounds = spread(listFrom(side, data[side]), width, 'decision');
    const standard = graph.constant(side === 'lower' && nonNegative ? 0 : noLimit(side));
    for (let column = 0; column < width; column++) {
      assembly.addBound(
        column,
        side === 'lower' ? '>=' : '<=',
        bounds(column, (value, place) => reader.limit(value, side, place)) ?? standard,
      );
    }
  }
  const marks = spread(listFrom('integer', data.integer), width, 'decision');
  const model: Model = {
    sheet: '',
    graph,
    objective: {
      name: GOAL_NAMES[0],
      cell: '',
      sense: isBlank(data.sense) ? 'max' : senseAt(data.sense, { text: 'sense' }),
      ...objective,
    },
    ...assembly.finish(),
    variables: namesFrom('decisionNames', data.decisionNames, width, 'Decision').map((name, column) => ({
      name,
      cell: '',
      integer: marks(column, Boolean),
    })),
    constraints,
    inputs,
    levers: [],
    options: {},
    notes: reader.notes.list(),
  };
  if (
    inputs.length > 0 &&
    !coefficientNodes(model).some((nodes) => Array.from(nodes).some((node) => graph.varies[node]))
  ) {
    throw new Fault(
      'unused-inputs',
      `No coefficient mentions an input (${listOf(inputs.map(({ name }) => name))}). Write those that depend on one as text, such as 1/(700+${inputs[0].name}).`,
    );
  }
  return model;
}
