/** The frontier on a terminal: a row for each budget, with the change of each input that is ever bought. */
import { objectiveLabel } from '../report/index';
import type { FrontierPoint, FrontierResult } from '../result/result';
import { printable, table, type Column } from './terminal-text';

export function frontierTable(result: FrontierResult): string[] {
  const { points, paysBest, inputs } = result;
  if (points.length === 0) return [];
  // Inputs go by their number here, since their names side by side would not fit.
  const bought = [...inputs.keys()].filter((at) => points.some(({ theta }) => theta[at] !== inputs[at].start));
  const columns: Column<FrontierPoint>[] = [
    ['Budget', ({ budget }) => budget],
    ['Spend', ({ spend }) => spend],
    [objectiveLabel(result), ({ objective }) => objective ?? 'no plan'],
    ['Gain', ({ gain }) => gain],
    ['', (point) => point === points[paysBest ?? -1] && '*'],
    ...bought.map((at): Column<FrontierPoint> => [`Input ${at + 1}`, ({ theta }) => theta[at] - inputs[at].start]),
  ];
  return [
    'Frontier',
    ...table(points, columns),
    ...(paysBest === null ? [] : ['  * This pays best.']),
    ...bought.map(
      (at) =>
        `  Input ${at + 1} is the change of ${printable(inputs[at].name)}${inputs[at].scaled ? ', in percent' : ''}.`,
    ),
  ];
}
