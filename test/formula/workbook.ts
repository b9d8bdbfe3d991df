/** Workbooks written out in a test, and their compiled cells as plain numbers. */
import { cellArea, overlap, parseArea, type Area, type CellPosition } from '../../src/formula/address';
import { CellStore } from '../../src/formula/cells/cell-store';
import { isErrorValue, isExpression, type Value } from '../../src/formula/compilation';
import { Compiler } from '../../src/formula/compiler';
import type { Fault } from '../../src/formula/fault';
import type { Graph } from '../../src/formula/graph/graph';
import { Op, operate } from '../../src/formula/graph/operations';
import type { Cell, CellValue, Outline, WorkbookSource } from '../../src/formula/snapshot';

/** Text that starts with `=` is a formula without a saved value. */
export type Content = CellValue | { formula?: string; value?: CellValue; array?: string };

export interface Book extends Partial<Omit<Outline, 'sheets' | 'names'>> {
  /** By address. The sheet is Model unless the address names another. */
  cells: Record<string, Content>;
  /** By `name` or `Sheet!name`. */
  names?: Record<string, string>;
  hiddenRows?: { rows: number[]; filtered: boolean };
  /** Areas, separated by commas. */
  decisions?: string;
  inputs?: string;
  levers?: boolean;
  corrections?: Record<string, number>;
}

export const areaOf = (address: string): Area => parseArea(address, 'Model')!;

export function positionsOf(addresses = ''): CellPosition[] {
  const positions: CellPosition[] = [];
  for (const { sheet, top, left, bottom, right } of addresses.split(',').filter(Boolean).map(areaOf)) {
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) positions.push({ sheet, row, column });
    }
  }
  return positions;
}

/** Fills a column downwards. `content` gets the row's number as Excel counts it. */
export function column(letters: string, first: number, last: number, content: (row: number) => Content) {
  const cells: Record<string, Content> = {};
  for (let row = first; row <= last; row++) cells[`${letters}${row}`] = content(row);
  return cells;
}

export function sourceOf(book: Book): WorkbookSource & { reads: Area[][] } {
  const sheets = new Map<string, Map<number, Cell>>([['Model', new Map()]]);
  const put = ({ sheet, row, column }: CellPosition, content: Omit<Cell, 'row' | 'column'>) => {
    if (!sheets.has(sheet)) sheets.set(sheet, new Map());
    const [cells, key] = [sheets.get(sheet)!, row * 16384 + column];
    cells.set(key, { ...cells.get(key), row, column, ...content });
  };
  for (const [address, given] of Object.entries(book.cells)) {
    const { sheet, top, left } = areaOf(address);
    const position = { sheet, row: top, column: left };
    if (typeof given === 'string' && /^=./.test(given)) put(position, { formula: given.slice(1) });
    else if (typeof given !== 'object' || 'error' in given) put(position, { value: given });
    else {
      const { array, ...content } = given;
      put(position, content);
      for (const member of positionsOf(array)) put(member, { array: areaOf(array!) });
    }
  }
  const usedOf = (sheet: string, cells: Cell[]) =>
    cells.reduce<Area | undefined>(
      (used, { row, column }) => ({
        sheet,
        top: Math.min(used?.top ?? row, row),
        left: Math.min(used?.left ?? column, column),
        bottom: Math.max(used?.bottom ?? row, row),
        right: Math.max(used?.right ?? column, column),
      }),
      undefined,
    );
  const outline: Outline = {
    tables: [],
    manualCalculation: false,
    implicitIntersection: false,
    ...book,
    sheets: [...sheets].map(([name, cells]) => ({ name, used: usedOf(name, [...cells.values()]) })),
    names: Object.entries(book.names ?? {}).map(([key, formula]) => {
      const [name, sheet] = key.split('!').reverse();
      return { name, sheet, formula };
    }),
  };
  const reads: Area[][] = [];
  return {
    reads,
    outline: async () => outline,
    hiddenRows: async () => book.hiddenRows ?? { rows: [], filtered: false },
    async read(areas) {
      reads.push([...areas]);
      const inside = (area: Area) => (cell: Cell) =>
        overlap(area, cellArea({ sheet: area.sheet, row: cell.row, column: cell.column }));
      return areas.map((area) => ({ area, cells: [...sheets.get(area.sheet)!.values()].filter(inside(area)) }));
    },
  };
}

const startOf = new WeakMap<Compiler, number[]>();

export async function compilerOf(book: Book, source: WorkbookSource = sourceOf(book)) {
  const start = ({ sheet, row, column }: CellPosition) => Number(store.get({ sheet, row, column })?.value ?? 0);
  const store = new CellStore(source, await source.outline());
  const inputs = positionsOf(book.inputs);
  await store.load(inputs.map(cellArea));
  const compiler = new Compiler(store, {
    decisions: positionsOf(book.decisions),
    inputs: inputs.map((cell) => ({ ...cell, value: start(cell) })),
    levers: book.levers,
    corrections: Object.entries(book.corrections ?? {}).map(([cell, value]) => ({ ...positionsOf(cell)[0], value })),
  });
  startOf.set(compiler, inputs.map(start));
  return compiler;
}

/** Every node's value at other inputs. `shifts` moves single nodes, such as taps. */
export function nodeValues(graph: Graph, theta?: number[], shifts = new Map<number, number>()): number[] {
  const values: number[] = [];
  graph.op.forEach((op, node) => {
    const [a, b, c] = [graph.first[node], graph.second[node], graph.third[node]];
    const own = op === Op.Input ? (theta?.[a] ?? graph.value[node]) : graph.value[node];
    const isLeaf = op === Op.Input || op === Op.Constant;
    values.push((isLeaf ? own : operate(op, values[a], values[b], values[c])) + (shifts.get(node) ?? 0));
  });
  return values;
}

/** What a sheet would show at the given decisions and inputs, worked out from the expanded coefficients. */
export function shownAt(
  compiler: Compiler,
  value: Value,
  x: number[] = [],
  theta?: number[],
  shifts?: Map<number, number>,
) {
  if (isErrorValue(value)) return value.error;
  if (!isExpression(value)) return value;
  const { polynomials, operations } = compiler.expand([value]);
  const [{ constant, columns, nodes, quadratic }] = polynomials;
  const start = startOf.get(compiler)!;
  const values = nodeValues(compiler.graph, [...start.map((saved, k) => theta?.[k] ?? saved), ...x], shifts);
  const all = [...x];
  for (const { column, node } of operations) all[column] = values[node];
  const terms = [
    values[constant],
    ...columns.map((index, k) => values[nodes[k]] * all[index]),
    ...quadratic.map(({ first, second, node }) => values[node] * x[first] * x[second]),
  ];
  return terms.reduce((a, b) => a + b);
}

/** Compiles one cell. */
export async function compile(book: Book, address = 'Z1') {
  const compiler = await compilerOf(book);
  const [value] = await compiler.values([areaOf(address)]);
  return { compiler, value, at: (x?: number[], theta?: number[]) => shownAt(compiler, value, x, theta) };
}

export const faultOf = (book: Book, address = 'Z1'): Promise<Fault> =>
  compile(book, address).then(
    ({ value }) => Promise.reject(new Error(`No fault, but ${JSON.stringify(value)}`)),
    (fault) => fault,
  );
