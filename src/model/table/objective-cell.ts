/** Finds the cell in which a table's own formulas compute its objective, so that Excel can confirm a kept result. */
import { cellArea, type CellPosition } from '../../formula/address';
import { isExpression, type CompilerRequest } from '../../formula/compilation';
import { Compiler } from '../../formula/compiler';
import { Fault } from '../../formula/fault';
import { ZERO } from '../../formula/graph/graph';
import type { TableDefinition } from '../definition/definition';
import { constantOf } from '../loading/block';
import { loadedCells, type Reading } from '../loading/reading';
import { contains } from '../loading/ranges';
import type { TableBlocks } from './table-blocks';

/** Each costs a compilation, and a total stands near its coefficients. */
const MAX_CANDIDATES = 12;

/** The formulas that have been read, outside the table and its rows' totals, nearest to the costs first. */
function candidates(
  { store, sheet: home }: Reading,
  { costs, matrix, rhs, plan, transposed }: TableBlocks,
): CellPosition[] {
  const origin = costs.cell(costs.size - 1) ?? { sheet: home, row: 0, column: 0 };
  const lines = matrix.areas.map((area) =>
    transposed ? { ...area, top: 0, bottom: Infinity } : { ...area, left: 0, right: Infinity },
  );
  const taken = [...costs.areas, ...rhs.areas, ...(plan?.areas ?? []), ...matrix.areas];
  const distance = (cell: CellPosition): number =>
    Number(cell.sheet !== origin.sheet || lines.some((line) => contains(line, cell))) * 1e7 +
    Math.abs(cell.row - origin.row) +
    Math.abs(cell.column - origin.column);
  return [...new Set([origin.sheet, home])]
    .flatMap((sheet) =>
      loadedCells(store, sheet).flatMap(({ row, column, formula }) => (formula ? { sheet, row, column } : [])),
    )
    .filter((cell) => !taken.some((area) => contains(area, cell)))
    .sort((a, b) => distance(a) - distance(b))
    .slice(0, MAX_CANDIDATES);
}

/** Equal nodes are equal expressions, so the cell agrees with the table at all plans and inputs. */
async function computesObjective(
  reading: Reading,
  definition: TableDefinition,
  request: CompilerRequest,
  cell: CellPosition,
): Promise<boolean> {
  const compiler = new Compiler(reading.store, request);
  const [value] = await compiler.values([cellArea(cell)]);
  if (!isExpression(value) || value.degree !== 1) return false;
  const [{ constant, columns, nodes }] = compiler.expand([value]).polynomials;
  const costs = await reading.block(compiler, 'lp_costs', definition.costs);
  const fixedPart = definition.constant
    ? (await reading.block(compiler, 'lp_constant', definition.constant)).quantity(0)
    : null;
  const found = new Map(columns.map((column, term) => [column, nodes[term]]));
  for (let column = 0; column < costs.size; column++) {
    if ((found.get(column) ?? ZERO) !== constantOf(compiler, costs.quantity(column) ?? 0)) return false;
  }
  return columns.every((column) => column < costs.size) && constant === constantOf(compiler, fixedPart ?? 0);
}

/** `request.decisions` are the plan's cells. */
export async function findObjectiveCell(
  reading: Reading,
  definition: TableDefinition,
  blocks: TableBlocks,
  request: CompilerRequest,
): Promise<CellPosition | undefined> {
  if (request.decisions?.length !== blocks.costs.size) return undefined;
  for (const cell of candidates(reading, blocks)) {
    try {
      if (await computesObjective(reading, definition, request, cell)) return cell;
    } catch (error) {
      // A formula that cannot be followed is no part of the model, and merely not the one sought.
      if (!(error instanceof Fault)) throw error;
    }
  }
  return undefined;
}
