/** What a sweep records at each point: the objective, then the watched cells. */
import type { SweepPoint, SweepResult } from '../../result/result';
import { nameOf, objectiveLabel } from '../phrases';

export interface Figure {
  readonly name: string;
  readonly format?: string;
  readonly at: (point: SweepPoint) => number | null;
}

export const WITHOUT_VALUE: Readonly<Record<SweepPoint['status'], string>> = {
  optimal: '',
  infeasible: 'no plan',
  unbounded: 'no limit',
  undefined: 'error',
  limit: 'stopped',
  numerical: 'unsure',
};

export function figuresOf(result: SweepResult): Figure[] {
  const watched = (result.watched ?? []).map((cell, at): Figure => ({
    name: nameOf(cell),
    format: cell.format,
    at: (point) => point.watched?.[at] ?? null,
  }));
  return [
    { name: objectiveLabel(result), format: result.objectiveFormat, at: ({ objective }) => objective },
    ...watched,
  ];
}
