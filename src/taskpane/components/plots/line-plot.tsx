import type { JSX } from 'preact';
import { formatNumber } from '../../../report/index';
import { axisOver } from './axis';
import { PlotFrame, type Scales } from './plot-frame';

interface PlotPoint {
  readonly x: number;
  /** Null where there is no plan. */
  readonly y: number | null;
  /** No line joins it to the point before. */
  readonly broken?: boolean;
  /** For the mouse. A list beside the plot must offer the same to the keyboard. */
  readonly onClick?: () => void;
}

interface LinePlotProps {
  description: string;
  xTitle: string;
  yTitle?: string;
  wholeX?: boolean;
  points: readonly PlotPoint[];
  /** The x of each jump, and of the present value. */
  jumps?: readonly number[];
  now?: number;
  /** Places to point out, all of one kind. */
  marks?: { readonly label: string; readonly at: readonly number[] };
}

/** More dots than this run together. */
const MOST_DOTS = 45;

/** The stretches without a plan, each reaching halfway to its neighbours. */
function holesOf(points: readonly PlotPoint[]): [number, number][] {
  const holes: [number, number][] = [];
  const halfway = (index: number, step: number): number =>
    (points[index].x + (points[index + step] ?? points[index]).x) / 2;
  points.forEach(({ y }, index) => {
    if (y !== null) return;
    if (points[index - 1]?.y === null) holes[holes.length - 1][1] = halfway(index, 1);
    else holes.push([halfway(index, -1), halfway(index, 1)]);
  });
  return holes;
}

export function LinePlot({ points, wholeX, jumps = [], now, marks, ...titles }: LinePlotProps): JSX.Element {
  const xAxis = axisOver(
    points.map(({ x }) => x),
    { whole: wholeX },
  );
  const yAxis = axisOver(
    points.flatMap(({ y }) => y ?? []),
    { widen: true },
  );
  const holes = holesOf(points);
  const showsNow = now !== undefined && now >= xAxis.low && now <= xAxis.high;
  const joined = (index: number): boolean =>
    index > 0 &&
    index < points.length &&
    !points[index].broken &&
    points[index].y !== null &&
    points[index - 1].y !== null;

  function draw({ x, y }: Scales): JSX.Element {
    const [top, bottom] = [y(yAxis.high), y(yAxis.low)];
    const line = points.map((point, index) =>
      point.y === null ? '' : `${joined(index) ? 'L' : 'M'}${x(point.x)} ${y(point.y)}`,
    );
    return (
      <>
        {holes.map(([from, to]) => (
          <rect class="hole" x={x(from)} y={top} width={x(to) - x(from)} height={bottom - top} />
        ))}
        {showsNow && <line class="now" x1={x(now)} x2={x(now)} y1={top} y2={bottom} />}
        {jumps.map((at) => (
          <line class="jump" x1={x(at)} x2={x(at)} y1={top} y2={bottom} />
        ))}
        {marks?.at.map((at) => (
          <line class="mark" x1={x(at)} x2={x(at)} y1={top} y2={bottom} />
        ))}
        <path class="line" d={line.join('')} />
        {points.map(
          (point, index) =>
            point.y !== null &&
            (points.length <= MOST_DOTS || !joined(index) || !joined(index + 1)) && (
              <circle class="dot" cx={x(point.x)} cy={y(point.y)} r={2.5}>
                <title>{`${formatNumber(point.x)}: ${formatNumber(point.y)}`}</title>
              </circle>
            ),
        )}
        {points.map(
          ({ x: across, y: up, onClick }) =>
            onClick &&
            up !== null && (
              <circle class="target" cx={x(across)} cy={y(up)} r={7} onClick={onClick}>
                <title>{`${formatNumber(across)}: ${formatNumber(up)}`}</title>
              </circle>
            ),
        )}
      </>
    );
  }

  const legend = [
    showsNow && <span class="key now">Now</span>,
    jumps.length > 0 && <span class="key jump">Jump</span>,
    marks && marks.at.length > 0 && <span class="key mark">{marks.label}</span>,
    holes.length > 0 && <span class="key hole">No best plan</span>,
  ].filter(Boolean);
  return (
    <PlotFrame {...titles} x={xAxis} y={yAxis} height={160} legend={legend.length > 0 && legend}>
      {draw}
    </PlotFrame>
  );
}
