/** The way from the starting inputs to those found, as a table and two charts. */
import type { InputResult, OptimizeResult, PathPoint, Stability } from '../../result/result';
import { describeObstacle, describeSwitch } from '../findings';
import { SERIES_COLORS } from '../look';
import { extremes, valueAxis } from '../numbers';
import { nameOf, objectiveLabel } from '../phrases';
import type { ColumnRange, ReportSheet } from '../report';
import { asObjective, titled } from './columns';
import { Page, type UnplacedChart } from './page';
import type { Column } from './table';

const WAY: Readonly<Record<Stability, string>> = {
  proved: 'proved stable',
  sampled: 'no jump found',
  unstable: 'not stable',
  unchecked: 'not checked',
};
const [STEP_COLUMN, OBJECTIVE_COLUMN, FIRST_INPUT_COLUMN] = [0, 1, 4];
/** An input that moves by less than this share of the others' values is a flat line on an axis that they share. */
const VISIBLE_SHARE = 0.03;

interface Moving {
  readonly input: InputResult;
  readonly index: number;
  readonly lowest: number;
  readonly highest: number;
}

export function pathSheet(result: OptimizeResult): ReportSheet {
  const { path, inputs } = result;
  const objective = objectiveLabel(result);
  const moving = movingInputs(result);
  const reached = moving.flatMap(({ lowest, highest }) => [lowest, highest]);
  const axisLength = Math.max(...reached) - Math.min(...reached);
  const asShares =
    moving.length > 1 && moving.some(({ lowest, highest }) => highest - lowest < VISIBLE_SHARE * axisLength);
  const share = ({ input, index }: Moving): Column<PathPoint> => ({
    title: `${nameOf(input)}, change as share of its range`,
    kind: 'percent',
    value: ({ theta }) => (theta[index] - input.start) / (input.upper - input.lower),
  });

  const page = new Page('path', titled('Path', result)).list<PathPoint>(
    result.stepwise
      ? 'The result moves in steps, so only the start and the end are known.'
      : 'The inputs move in a straight line from step to step, with the best plan at each.',
    [
      { title: 'Step', kind: 'mark', value: (_, step) => step },
      { title: objective, kind: 'number', ...asObjective(result), bold: true, value: (point) => point.objective },
      {
        title: 'Change',
        kind: 'change',
        ...asObjective(result),
        value: (point, step) => (step > 0 ? point.objective - path[step - 1].objective : null),
      },
      { title: 'Way there', kind: 'mark', value: ({ stability }) => (stability ? WAY[stability] : 'start') },
      ...inputs.map((input, index): Column<PathPoint> => ({
        title: nameOf(input),
        kind: 'number',
        format: () => input.format,
        value: ({ theta }) => theta[index],
      })),
      ...(asShares ? moving.map(share) : []),
    ],
    path,
  );
  const [top, bottom] = [page.nextRow - path.length, page.nextRow - 1];
  const range = (column: number): ColumnRange => ({ column, top, bottom });
  page.section(
    'Where the model is not stable',
    result.obstacles.map((obstacle) => describeObstacle(obstacle, result)),
  );
  page.section(
    'Where the plan switches',
    result.switches.map((one) => describeSwitch(one, result)),
  );
  if (!result.switchesComplete && !result.stepwise && path.length > 1)
    page.gap().remark('The plan may switch at points of the path that are not listed here.');
  // Two points say no more in a chart than in the table.
  if (moving.length === 0 || path.length <= 2) return page.finish();

  const x = range(STEP_COLUMN);
  const objectiveChart: UnplacedChart = {
    title: `${objective} along the path`,
    xTitle: 'Step',
    yTitle: objective,
    ...valueAxis(path.map((point) => point.objective)),
    series: [{ name: objective, x, y: range(OBJECTIVE_COLUMN), color: SERIES_COLORS[0] }],
  };
  const inputChart: UnplacedChart = {
    title: `${moving.length === 1 ? nameOf(moving[0].input) : 'Inputs that move'} along the path`,
    xTitle: 'Step',
    yTitle: asShares ? 'Change as share of range' : 'Value',
    ...(asShares ? { yFormat: '0%' } : valueAxis(reached)),
    series: moving.map(({ input, index }, place) => ({
      name: nameOf(input),
      x,
      y: range(FIRST_INPUT_COLUMN + (asShares ? inputs.length + place : index)),
      color: SERIES_COLORS[place],
    })),
  };
  return page.finish([objectiveChart, inputChart]);
}

/** As many as a chart has colours for: those that cover most of their range, in the order of the inputs. */
function movingInputs({ inputs, path }: OptimizeResult): Moving[] {
  const covered = ({ input, lowest, highest }: Moving): number => (highest - lowest) / (input.upper - input.lower);
  return inputs
    .map((input, index) => {
      const [lowest, highest] = extremes(path.map(({ theta }) => theta[index]));
      return { input, index, lowest, highest };
    })
    .filter(({ lowest, highest }) => highest > lowest)
    .sort((a, b) => covered(b) - covered(a))
    .slice(0, SERIES_COLORS.length)
    .sort((a, b) => a.index - b.index);
}
