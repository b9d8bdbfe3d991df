/** The cells that Solver's names point at, before any formula is compiled. */
import { areaSize, cellAddress, type Area, type CellPosition } from '../../formula/address';
import { Fault } from '../../formula/fault';
import type { Sense } from '../../lp/program';
import type { CellDefinition } from '../definition/definition';
import { solverCode } from '../definition/read-definition';
import { styleFor, type LabelRequest } from '../labels/labels';
import { MAX_DECISIONS } from '../limits';
import type { Reading } from '../loading/reading';
import { counted } from '../loading/notes';
import { addressesOf, cellCount, CellIndex, cellsOf } from '../loading/ranges';
import { resolveConstraints, type SavedConstraint } from './solver-constraints';

export interface Goal {
  readonly cell?: CellPosition;
  readonly sense: Sense;
  /** The value that the cell is to have. */
  readonly target?: number;
}

export interface SolverModel {
  readonly decisions: readonly LabelRequest[];
  /** The objective, and the second one if there is one. */
  readonly goals: readonly Goal[];
  readonly constraints: readonly SavedConstraint[];
  readonly nonNegative: boolean;
}

async function goalCell(reading: Reading, title: string, formula: string): Promise<CellPosition | undefined> {
  if (!formula) return undefined;
  const areas = await reading.reference(title, formula, Infinity, 'cells');
  if (cellCount(areas) === 1) return cellsOf(areas)[0];
  const message = `On sheet ${reading.sheet}, ${title} has ${counted(cellCount(areas), 'cell')}, ${addressesOf(areas).join(',')}. Choose the one cell that holds the total.`;
  throw new Fault('bad-objective', message, addressesOf(areas));
}

async function targetOf(reading: Reading, cell: CellPosition): Promise<number> {
  const formula = reading.names.text('solver_val') || '0';
  const value = (await reading.block(reading.present, 'the target value (solver_val)', formula)).quantity(0) ?? 0;
  if (typeof value === 'number') return value;
  const message = `The target value for ${cellAddress(cell)} (solver_val) is not a fixed number. Type it in as one.`;
  throw new Fault('target-value', message, [cellAddress(cell)]);
}

/** Each cell once. Cells picked one by one along a row are named like a row. */
function decisionsIn(areas: readonly Area[]): LabelRequest[] {
  const all = new CellIndex(cellsOf(areas));
  const hasNeighbour = (cell: CellPosition): boolean =>
    [-1, 1].some((step) => all.has({ ...cell, column: cell.column + step }));
  const decisions: LabelRequest[] = [];
  for (const area of areas) {
    const style = styleFor(area, 'above');
    const isSingle = areaSize(area) === 1;
    for (const cell of cellsOf([area]))
      decisions[all.add(cell)] ??= { cell, style: isSingle && hasNeighbour(cell) ? 'above' : style };
  }
  return decisions;
}

export async function resolveSolverModel(reading: Reading, definition: CellDefinition): Promise<SolverModel> {
  const { sense } = definition;
  if (!definition.decisions) throw reading.missing('solver_adj', 'its decision cells');
  const areas = await reading.reference(
    'the list of decision cells (solver_adj)',
    definition.decisions,
    MAX_DECISIONS,
    'decisions',
  );
  const cell = await goalCell(reading, 'the objective (solver_opt)', definition.objective);
  const target = sense === 'target' && cell ? await targetOf(reading, cell) : undefined;
  const goals: Goal[] = [{ cell, sense: sense === 'target' ? 'max' : sense, target }];
  if (cell && solverCode(reading.names, 'typ') === undefined) {
    const message =
      'The model does not say whether to maximize or minimize (solver_typ), so it is minimized, as in OpenSolver.';
    reading.notes.add('assumed-sense', undefined, () => message, 'minimized, though the model does not say so');
  }
  const second = await goalCell(reading, 'the second objective (lp_second)', definition.second);
  if (second) goals.push({ cell: second, sense: await reading.sense('lp_second_sense', definition.secondSense) });
  return {
    decisions: decisionsIn(areas),
    goals,
    constraints: await resolveConstraints(reading, definition.constraints),
    nonNegative: definition.nonNegative,
  };
}
