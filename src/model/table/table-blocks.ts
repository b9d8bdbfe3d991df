/** The ranges of a table layout, checked against each other in size, whichever way the matrix is turned. */
import { heightOf, widthOf, type Area } from '../../formula/address';
import type { Compiler } from '../../formula/compiler';
import { Fault } from '../../formula/fault';
import type { TableDefinition } from '../definition/definition';
import { MAX_CONSTRAINTS, MAX_DECISIONS, refuseBeyond } from '../limits';
import type { Block } from '../loading/block';
import { titled, type Reading } from '../loading/reading';
import { counted } from '../loading/notes';
import { addressesOf, ascending, cellsOf } from '../loading/ranges';

export interface TableBlocks {
  readonly costs: Block;
  readonly matrix: Block;
  readonly rhs: Block;
  readonly relations?: Block;
  readonly lower?: Block;
  readonly upper?: Block;
  readonly constant?: Block;
  readonly plan?: Block;
  readonly second?: Block;
  /** Each constraint is a column of the sheet. */
  readonly transposed: boolean;
  /** The position in `matrix` of a decision's coefficient in a constraint. */
  readonly entry: (constraint: number, decision: number) => number;
}

interface Grid {
  readonly rows: number;
  readonly columns: number;
  readonly at: (row: number, column: number) => number;
}

/** A block that serves all with one value has it at position 0. */
export const positionIn = (block: Block, index: number): number => (block.size === 1 ? 0 : index);

/** Several areas make a matrix when they lie one under another or side by side. */
function gridOf(matrix: Block): Grid {
  const { areas, size } = matrix;
  const rowByRow = (columns: number): Grid => ({
    rows: size / columns,
    columns,
    at: (row, column) => row * columns + column,
  });
  if (areas.length <= 1) return rowByRow(matrix.columns);
  const cells = cellsOf(areas);
  const [rows, columns] = [ascending(cells.map(({ row }) => row)), ascending(cells.map(({ column }) => column))];
  if (rows.length * columns.length === size && areas.some(({ left }) => left !== areas[0].left)) {
    const [rowOrder, columnOrder] = [
      [...new Set(cells.map(({ row }) => row))],
      [...new Set(cells.map(({ column }) => column))],
    ];
    const positions = new Map(cells.map(({ row, column }, at) => [`${row} ${column}`, at]));
    if (positions.size === size) {
      return {
        rows: rows.length,
        columns: columns.length,
        at: (row, column) => positions.get(`${rowOrder[row]} ${columnOrder[column]}`) ?? 0,
      };
    }
  }
  if (areas.every((area) => widthOf(area) === widthOf(areas[0]))) return rowByRow(widthOf(areas[0]));
  throw new Fault(
    'unequal-sizes',
    `The areas of ${titled(matrix)} do not fit together as one table. Give them all the same width.`,
    addressesOf(areas),
  );
}

function unequal(block: Block, other: Block, otherHas: string, noun: 'decision' | 'constraint'): Fault {
  return new Fault(
    'unequal-sizes',
    `${titled(block)} has ${counted(block.size, 'value')}, but ${titled(other)} has ${otherHas}. Give one of each for every ${noun}.`,
    addressesOf([...block.areas, ...other.areas]),
  );
}

/** A square matrix is turned only where the sheet shows it: costs down its side, and limits along its foot. */
function looksTransposed(matrix: Block, costs: Block, rhs: Block): boolean {
  const [table, side, foot] = [matrix, costs, rhs].map(({ areas }): Area | undefined => areas[0]);
  if (!table || !side || !foot) return false;
  return heightOf(side) > 1 && side.top === table.top && widthOf(foot) > 1 && foot.left === table.left;
}

function isTransposed(grid: Grid, matrix: Block, costs: Block, rhs: Block): boolean {
  const upright = grid.rows === rhs.size && grid.columns === costs.size;
  const turned = grid.rows === costs.size && grid.columns === rhs.size;
  if (upright || turned) return turned && (!upright || looksTransposed(matrix, costs, rhs));
  const [rows, columns] = [counted(grid.rows, 'row'), counted(grid.columns, 'column')];
  const turn = looksTransposed(matrix, costs, rhs);
  const [forDecisions, forConstraints] = turn ? [rows, columns] : [columns, rows];
  throw costs.size !== (turn ? grid.rows : grid.columns)
    ? unequal(costs, matrix, forDecisions, 'decision')
    : unequal(rhs, matrix, forConstraints, 'constraint');
}

export async function readTableBlocks(
  reading: Reading,
  compiler: Compiler,
  definition: TableDefinition,
): Promise<TableBlocks> {
  const read = (
    range: 'costs' | 'matrix' | 'rhs' | 'relations' | 'lower' | 'upper' | 'constant' | 'plan' | 'second',
  ): Promise<Block> => reading.block(compiler, `lp_${range}`, definition[range]);
  const [costs, matrix, rhs] = [await read('costs'), await read('matrix'), await read('rhs')];
  refuseBeyond(MAX_DECISIONS, costs.size, 'decisions', costs.areas);
  refuseBeyond(MAX_CONSTRAINTS, rhs.size, 'constraints', rhs.areas);
  const grid = gridOf(matrix);
  const transposed = isTransposed(grid, matrix, costs, rhs);
  if (transposed && grid.rows === grid.columns) {
    reading.notes.add(
      'transposed',
      undefined,
      () => `Each column of ${titled(matrix)} was read as a constraint, because the limits stand in a row.`,
    );
  }

  const optional = async (
    range: Parameters<typeof read>[0],
    like: Block,
    oneForAll: boolean,
  ): Promise<Block | undefined> => {
    const block = definition[range] ? await read(range) : undefined;
    if (!block || block.size === like.size || (oneForAll && block.size === 1)) return block;
    throw unequal(block, like, String(like.size), like === rhs ? 'constraint' : 'decision');
  };
  const constant = definition.constant ? await read('constant') : undefined;
  if (constant && constant.size !== 1) {
    throw new Fault(
      'unequal-sizes',
      `${titled(constant)} has ${counted(constant.size, 'value')}. Choose one cell that holds their total.`,
      addressesOf(constant.areas),
    );
  }
  return {
    costs,
    matrix,
    rhs,
    constant,
    relations: await optional('relations', rhs, true),
    lower: await optional('lower', costs, true),
    upper: await optional('upper', costs, true),
    plan: await optional('plan', costs, false),
    second: await optional('second', costs, false),
    transposed,
    entry: transposed ? (constraint, decision) => grid.at(decision, constraint) : grid.at,
  };
}
