/** MPS files, fixed and free, as programs and as models. */
import { Graph } from '../../formula/graph/graph';
import type { Program, SparseMatrix } from '../../lp/program';
import { shown } from '../loading/text-reader';
import type { Constraint, Model, NodeMatrix, Note } from '../model';
import { MpsFault } from './lines';
import { MpsSections, type MpsColumn, type MpsRow } from './sections';

interface MpsProgram {
  readonly program: Program;
  readonly name: string;
  readonly objectiveName: string;
  readonly rowNames: readonly string[];
  readonly columnNames: readonly string[];
  /** What was assumed where the format leaves a choice. */
  readonly notes: readonly Note[];
}

/** Nothing in a file says which layout it has. Where neither fits, the one that came further knows the fault. */
function readSections(text: string): MpsSections {
  const lines = text
    .replace(/^\uFEFF/, '')
    .trimEnd()
    .split(/\r\n|\n|\r/);
  const faults: MpsFault[] = [];
  for (const layout of ['fixed', 'free'] as const) {
    try {
      return new MpsSections(lines, layout);
    } catch (error) {
      if (!(error instanceof MpsFault)) throw error;
      faults.push(error);
    }
  }
  const [fixed, free] = faults;
  throw fixed.line > free.line ? fixed : free;
}

function rowLimits({ type, rhs = 0, range }: MpsRow): [number, number] {
  if (type === 'E') return [rhs + Math.min(range ?? 0, 0), rhs + Math.max(range ?? 0, 0)];
  if (range === undefined) return type === 'L' ? [-Infinity, rhs] : [rhs, Infinity];
  return type === 'L' ? [rhs - Math.abs(range), rhs] : [rhs, rhs + Math.abs(range)];
}

const isBinaryByDefault = ({ integer, lower, upper }: MpsColumn): boolean =>
  integer && lower === undefined && upper === undefined;

const isFreeBelowByDefault = ({ lower, upper = 0 }: MpsColumn): boolean => lower === undefined && upper < 0;

function noteOn(columns: readonly MpsColumn[], code: string, assumption: string): Note[] {
  if (columns.length === 0) return [];
  const others = columns.length > 1 ? ` and ${columns.length - 1} more` : '';
  return [{ code, message: `${assumption}: ${shown(columns[0].name)}${others}.`, cells: [] }];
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

/** The first N row is the objective, and its right side is the constant, negated. Other N rows limit nothing. */
export function readMps(text: string): MpsProgram {
  const sections = readSections(text);
  const { objective } = sections;
  const rows = [...sections.rows.values()].filter((row) => row.type !== 'N');
  const columns = [...sections.columns.values()];
  const limits = rows.map(rowLimits);
  const entries = columns.map((column) => column.entries);
  const products = columns.map((column) => column.hessian);
  const hessian = compress(products, columns);
  const program: Program = {
    sense: sections.sense,
    cost: Float64Array.from(entries, (column) => (objective && column.get(objective)) ?? 0),
    offset: 0 - (objective?.rhs ?? 0),
    matrix: compress(entries, rows),
    rowLower: Float64Array.from(limits, ([lower]) => lower),
    rowUpper: Float64Array.from(limits, ([, upper]) => upper),
    columnLower: Float64Array.from(columns, (column) => column.lower ?? (isFreeBelowByDefault(column) ? -Infinity : 0)),
    columnUpper: Float64Array.from(columns, (column) => column.upper ?? (isBinaryByDefault(column) ? 1 : Infinity)),
    ...(hessian.value.length > 0 && { hessian }),
    ...(columns.some((column) => column.integer) && { integer: Uint8Array.from(columns, (column) => +column.integer) }),
  };
  return {
    program,
    name: sections.name,
    objectiveName: objective?.name ?? 'Objective',
    rowNames: rows.map((row) => row.name),
    columnNames: columns.map((column) => column.name),
    notes: [
      ...sections.notes,
      ...noteOn(columns.filter(isBinaryByDefault), 'mps-binary', 'Whole numbers without any bound are taken as 0 or 1'),
      ...noteOn(columns.filter(isFreeBelowByDefault), 'mps-negative', 'A negative upper bound lifts the lower bound 0'),
    ],
  };
}

export function modelFromMps(text: string): Model {
  const { program, objectiveName, rowNames, columnNames, notes } = readMps(text);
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
