/** The names of the objectives, decisions and constraints of the cell layout. */
import type { CellPosition } from '../../formula/address';
import { distinguish, GOAL_NAMES, labelsFor, objectiveName, type LabelRequest } from '../labels/labels';
import { NearbyText } from '../labels/nearby-text';
import { withRelation } from '../labels/relation-words';
import type { Reading } from '../loading/reading';
import { CellIndex } from '../loading/ranges';
import type { Comparison } from './solver-constraints';
import type { SolverModel } from './solver-model';

export async function cellLabels(
  { store, sheet }: Reading,
  model: SolverModel,
  columns: readonly CellPosition[],
  comparisons: readonly Comparison[],
): Promise<Record<'goals' | 'decisions' | 'constraints', string[]>> {
  const nearby = await NearbyText.around(
    store,
    [...model.goals, ...model.decisions, ...comparisons].flatMap(({ cell }) => cell ?? []),
  );
  const columnIndex = new CellIndex(columns);
  const decisions = labelsFor(
    nearby,
    model.decisions.filter(({ cell }) => columnIndex.has(cell)),
    sheet,
  );

  const constrained = new CellIndex();
  const requests: LabelRequest[] = [];
  const positions = comparisons.map(({ cell, style }) => {
    const [at, column] = [constrained.add(cell), columnIndex.indexOf(cell)];
    requests[at] ??= { cell, style, known: column === undefined ? undefined : decisions[column] };
    return at;
  });
  const cellNames = labelsFor(nearby, requests, sheet);
  const byRelation = distinguish(
    positions.map((at) => cellNames[at]),
    (name, at) => withRelation(name, comparisons[at].relation),
  );
  const repeats = new Map<string, number>();
  const constraints = distinguish(byRelation, (name) => {
    const number = (repeats.get(name) ?? 0) + 1;
    repeats.set(name, number);
    return `${name} ${number}`;
  });

  const goals = model.goals.map(({ cell }, at) =>
    cell && store.get(cell) ? objectiveName(nearby, cell, GOAL_NAMES[at]) : GOAL_NAMES[at],
  );
  return { goals, decisions, constraints };
}
