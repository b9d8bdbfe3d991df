/** A program as MPS and LP files list it, by named rows and columns, and the way from there to a model. */
import { Graph } from '../../formula/graph/graph';
import type { Program, Sense, SparseMatrix } from '../../lp/program';
import type { Constraint, Model, NodeMatrix, Note } from '../model';

/** Writers spell a missing limit as 1e20, 1e30 or more. */
export const INFINITE_LIMIT = 1e20;

export interface ListedRow {
  readonly name: string;
  /** N (no limit), L (at most), G (at least) or E (equal). */
  type: string;
  rhs?: number;
  range?: number;
}

export interface ListedColumn {
  readonly name: string;
  readonly entries: Map<ListedRow, number>;
  readonly hessian: Map<ListedColumn, number>;
  integer: boolean;
  lower?: number;
  upper?: number;
}

/** The right side of the objective's row is its constant, negated. A bound that is not given is 0 below, none above. */
export interface Listing {
  readonly name: string;
  readonly sense: Sense;
  readonly objective?: ListedRow;
  readonly rows: ReadonlyMap<string, ListedRow>;
  readonly columns: ReadonlyMap<string, ListedColumn>;
  readonly notes: readonly Note[];
}

export interface NamedProgram {
  readonly program: Program;
  readonly name: string;
  readonly objectiveName: string;
  readonly rowNames: readonly string[];
  readonly columnNames: readonly string[];
  /** What was assumed where the format leaves a choice. */
  readonly notes: readonly Note[];
}

function rowLimits({ type, rhs = 0, range }: ListedRow): [number, number] {
  if (type === 'E') return [rhs + Math.min(range ?? 0, 0), rhs + Math.max(range ?? 0, 0)];
  if (range === undefined) return type === 'L' ? [-Infinity, rhs] : [rhs, Infinity];
  return type === 'L' ? [rhs - Math.abs(range), rhs] : [rhs, rhs + Math.abs(range)];
}

/** Zeros, and entries whose key is not among `keys`, are left out. */
function compress<Key>(columns: readonly Map<Key, number>[], keys: readonly Key[]): SparseMatrix {
  const positions = new Map(keys.map((key, position) => [key, position]));
  const start = new Int32Array(columns.length + 1);
  const rows: number[] = [];
  const values: number[] = [];
  columns.forEach((entries, column) => {
    for (const [key, value] of entries) {
      const position = positions.get(key);
      if (position === undefined || value === 0) continue;
      rows.push(position);
      values.push(value);
    }
    start[column + 1] = rows.length;
  });
  return { start, row: Int32Array.from(rows), value: Float64Array.from(values) };
}

export function programOf(listing: Listing): NamedProgram {
  const { objective } = listing;
  const rows = [...listing.rows.values()].filter((row) => row.type !== 'N');
  const columns = [...listing.columns.values()];
  const limits = rows.map(rowLimits);
  const entries = columns.map((column) => column.entries);
  const products = columns.map((column) => column.hessian);
  const hessian = compress(products, columns);
  const program: Program = {
    sense: listing.sense,
    cost: Float64Array.from(entries, (column) => (objective && column.get(objective)) ?? 0),
    offset: 0 - (objective?.rhs ?? 0),
    matrix: compress(entries, rows),
    rowLower: Float64Array.from(limits, ([lower]) => lower),
    rowUpper: Float64Array.from(limits, ([, upper]) => upper),
    columnLower: Float64Array.from(columns, (column) => column.lower ?? 0),
    columnUpper: Float64Array.from(columns, (column) => column.upper ?? Infinity),
    ...(hessian.value.length > 0 && { hessian }),
    ...(columns.some((column) => column.integer) && { integer: Uint8Array.from(columns, (column) => +column.integer) }),
  };
  return {
    program,
    name: listing.name,
    objectiveName: objective?.name ?? 'Objective',
    rowNames: rows.map((row) => row.name),
    columnNames: columns.map((column) => column.name),
    notes: listing.notes,
  };
}

export function modelOf({ program, objectiveName, rowNames, columnNames, notes }: NamedProgram): Model {
  const graph = new Graph();
  const nodes = (values: Float64Array): Int32Array => Int32Array.from(values, (value) => graph.constant(value));
  const nodeMatrix = ({ start, row, value }: SparseMatrix): NodeMatrix => ({ start, row, node: nodes(value) });
  const constraints = rowNames.flatMap((name, index): Constraint[] => {
    const lower = program.rowLower[index];
    const upper = program.rowUpper[index];
    if (lower === -Infinity && upper === Infinity) return [];
    const relation = lower === upper ? '=' : lower === -Infinity ? '<=' : upper === Infinity ? '>=' : 'range';
    return [{ name, cell: '', relation, kind: 'row', index, limit: graph.constant(relation === '>=' ? lower : upper) }];
  });
  return {
    sheet: '',
    graph,
    objective: {
      name: objectiveName,
      cell: '',
      sense: program.sense,
      constant: graph.constant(program.offset),
      cost: nodes(program.cost),
      hessian: program.hessian && nodeMatrix(program.hessian),
    },
    matrix: nodeMatrix(program.matrix),
    rowLower: nodes(program.rowLower),
    rowUpper: nodes(program.rowUpper),
    columnLower: nodes(program.columnLower),
    columnUpper: nodes(program.columnUpper),
    variables: columnNames.map((name, column) => ({ name, cell: '', integer: program.integer?.[column] === 1 })),
    constraints,
    inputs: [],
    levers: [],
    options: {},
    notes,
  };
}
