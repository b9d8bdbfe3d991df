/** The names of the objectives, decisions and constraints of the table layout. */
import type { CellPosition } from '../../formula/address';
import { GOAL_NAMES, leftTexts, objectiveName, totalName, withAddresses } from '../labels/labels';
import { NearbyText } from '../labels/nearby-text';
import type { Block } from '../loading/block';
import type { Reading } from '../loading/reading';
import type { TableBlocks } from './table-blocks';

/** Cells that stand for the decisions or constraints, one each. */
type Anchors = readonly CellPosition[];

function anchorsOf(indices: readonly number[], cell: (index: number) => CellPosition | undefined): Anchors[] {
  const cells = indices.flatMap((index) => cell(index) ?? []);
  return cells.length > 0 && cells.length === indices.length ? [cells] : [];
}

/** The headings of whichever anchors have the most different ones, and of those the nearest. */
function headings(nearby: NearbyText, choices: readonly Anchors[], loneIsInRow: boolean): string[] {
  const scored = choices.map((cells) => {
    const inRow = cells.length > 1 ? cells[0].row === cells[cells.length - 1].row : loneIsInRow;
    const found = cells.map((cell) => (inRow ? nearby.above(cell) : nearby.left(cell)));
    const texts = inRow ? found.map((text) => text?.text) : leftTexts(nearby, cells);
    const distance = found.reduce((least, text) => Math.min(least, text?.distance ?? least), Number.MAX_SAFE_INTEGER);
    return { texts, different: new Set(texts.filter(Boolean)).size, distance };
  });
  scored.sort((a, b) => b.different - a.different || a.distance - b.distance);
  return scored[0]?.texts.map((text) => text ?? '') ?? [];
}

function namesOf(
  texts: readonly string[],
  cells: Anchors | undefined,
  count: number,
  noun: string,
  home: string,
): string[] {
  const all = Array.from({ length: count }, (_, at) => texts[at] ?? '');
  return cells ? withAddresses(all, cells, home) : all.map((text, at) => text || `${noun} ${at + 1}`);
}

/** `decisions` and `constraints` are the positions in the table of those that the model keeps. */
export async function tableLabels(
  { store, sheet }: Reading,
  { costs, matrix, rhs, plan, second, transposed, entry }: TableBlocks,
  decisions: readonly number[],
  constraints: readonly number[],
  objectiveCell: CellPosition | undefined,
): Promise<Record<'goals' | 'decisions' | 'constraints', string[]>> {
  const decisionCells = [
    ...anchorsOf(decisions, (at) => plan?.cell(at)),
    ...anchorsOf(decisions, (at) => costs.cell(at)),
  ];
  const columnHeads = anchorsOf(decisions, (at) => matrix.cell(entry(constraints[0] ?? 0, at)));
  const limitCells = anchorsOf(constraints, (at) => rhs.cell(at));
  const rowHeads = anchorsOf(constraints, (at) => matrix.cell(entry(at, decisions[0] ?? 0)));
  const goalCells = [costs.cell(0), second?.cell(0), objectiveCell].flatMap((cell) => cell ?? []);
  const nearby = await NearbyText.around(
    store,
    [...decisionCells, ...columnHeads, ...limitCells, ...rowHeads, goalCells].flat(),
  );

  const goalName = (block: Block | undefined, fallback: string): string => {
    const cell = block?.cell(0);
    const inColumn = block && block.size > 1 ? block.cell(1)?.row !== cell?.row : transposed;
    return totalName(cell && (inColumn ? nearby.above(cell) : nearby.left(cell))?.text, fallback);
  };
  const fromCosts = goalName(costs, GOAL_NAMES[0]);
  const ownLabel =
    objectiveCell && nearby.left(objectiveCell)?.distance === 1 && objectiveCell.row !== costs.cell(0)?.row;
  return {
    goals: [ownLabel ? objectiveName(nearby, objectiveCell, fromCosts) : fromCosts, goalName(second, GOAL_NAMES[1])],
    decisions: namesOf(
      headings(nearby, [...decisionCells, ...columnHeads], !transposed),
      decisionCells[0],
      decisions.length,
      'Decision',
      sheet,
    ),
    constraints: namesOf(
      headings(nearby, [...rowHeads, ...limitCells], transposed),
      limitCells[0],
      constraints.length,
      'Constraint',
      sheet,
    ),
  };
}
