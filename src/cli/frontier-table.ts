/** The frontier on a terminal: a row for each budget. */
import { objectiveLabel, whatIsBought } from '../report/index';
import type { FrontierPoint, FrontierResult } from '../result/result';
import { table, type Column } from './terminal-text';

/** The rest are in the JSON. */
const MOST_CHANGES_NAMED = 3;

export function frontierTable(result: FrontierResult): string[] {
  const { points, paysBest } = result;
  if (points.length === 0) return [];
  const columns: Column<FrontierPoint>[] = [
    ['Budget', ({ budget }) => budget],
    ['Spend', ({ spend }) => spend],
    [objectiveLabel(result), ({ objective }) => objective],
    ['Gain', ({ gain }) => gain],
    ['', (point) => point === points[paysBest ?? -1] && '*'],
    ['What is bought', (point) => whatIsBought(result, point, MOST_CHANGES_NAMED)],
  ];
  return ['Frontier', ...table(points, columns), ...(paysBest === null ? [] : ['  * This pays best.'])];
}
