import type { JSX } from 'preact';
import { formatNumber, formatPair, headline, objectiveLabel } from '../../../report/index';
import type { SweepPoint, SweepResult } from '../../../result/result';
import { axisOver, type Axis } from './axis';
import { LinePlot } from './line-plot';
import { PlotFrame, type Scales } from './plot-frame';

/** Tiles along a side, and points on a line. A finer sweep is thinned here and shown in full in its report. */
const MOST_TILES = 51;
const MOST_POINTS = 1000;
/** The strength of colour for the worst value, which must still differ from a tile without a plan. */
const FAINTEST = 0.14;

/** A sweep that was cut short lists the points that it never came to. They are left blank. */
const reached = ({ status }: SweepPoint): boolean => status !== 'limit';

function HeatMap({ result }: { result: SweepResult }): JSX.Element {
  const { inputs, points, sense } = result;
  const count = inputs[1].values.length;
  const stride = Math.ceil(count / MOST_TILES);
  const [across, up] = inputs.map(({ values }) => (stride * (values[1] - values[0])) / 2);
  const axis = (values: readonly number[], half: number): Axis => {
    const { low, high, ticks } = axisOver(values);
    return { low: low - half, high: high + half, ticks };
  };
  const [xAxis, yAxis] = [axis(inputs[0].values, across), axis(inputs[1].values, up)];
  const objectives = points
    .flatMap(({ objective }) => objective ?? [])
    .sort((a, b) => (sense === 'max' ? a - b : b - a));
  const [worst, best] = [objectives[0], objectives[objectives.length - 1]];
  const [worstText, bestText] = formatPair(worst, best);
  const strength = (value: number): number =>
    worstText === bestText ? 0.5 : FAINTEST + ((1 - FAINTEST) * (value - worst)) / (best - worst);
  const tiles = points.filter(
    (point, index) => reached(point) && Math.floor(index / count) % stride === 0 && (index % count) % stride === 0,
  );
  const jumps = points.filter(({ jump }) => jump).slice(0, MOST_POINTS);

  const showsNow = inputs.every(({ start, values }) => start >= values[0] && start <= values[count - 1]);

  const tile = ({ x, y }: Scales, { theta: [first, second], objective }: SweepPoint): JSX.Element => {
    const [left, top] = [Math.round(x(first - across)), Math.round(y(second + up))];
    return (
      <rect
        class={objective === null ? 'hole' : 'tile'}
        x={left}
        y={top}
        width={Math.round(x(first + across)) - left}
        height={Math.round(y(second - up)) - top}
        fill-opacity={objective === null ? 1 : strength(objective)}
      >
        <title>{`${formatNumber(first)}, ${formatNumber(second)}: ${objective === null ? 'no best plan' : formatNumber(objective)}`}</title>
      </rect>
    );
  };

  const legend = (
    <>
      <span class="ramp">
        {worstText} <span class="colors" /> {bestText}
      </span>
      {showsNow && <span class="key ring">Now</span>}
      {jumps.length > 0 && <span class="key cross">Jump</span>}
      {tiles.some(({ objective }) => objective === null) && <span class="key hole">No best plan</span>}
    </>
  );
  return (
    <PlotFrame
      description={`Heat map. ${headline(result)}`}
      xTitle={inputs[0].name}
      yTitle={inputs[1].name}
      x={xAxis}
      y={yAxis}
      height={230}
      legend={legend}
    >
      {(scales) => (
        <>
          <path
            class="grid"
            d={`M${scales.x(xAxis.low)} ${scales.y(yAxis.low)}H${scales.x(xAxis.high)}V${scales.y(yAxis.high)}H${scales.x(xAxis.low)}z`}
          />
          <g class="tiles">{tiles.map((point) => tile(scales, point))}</g>
          <path
            class="cross"
            d={jumps.map(({ theta }) => `M${scales.x(theta[0]) - 2} ${scales.y(theta[1]) - 2}l4 4m0-4l-4 4`).join('')}
          />
          {showsNow && <circle class="ring" cx={scales.x(inputs[0].start)} cy={scales.y(inputs[1].start)} r={4} />}
        </>
      )}
    </PlotFrame>
  );
}

export function SweepPlot({ result }: { result: SweepResult }): JSX.Element | null {
  const { inputs, jumps } = result;
  const points = result.points.filter(reached);
  if (points.every(({ objective }) => objective === null)) return null;
  if (inputs.length > 1) return <HeatMap result={result} />;
  const stride = Math.ceil(points.length / MOST_POINTS);
  const telling = ({ jump, status }: SweepPoint, index: number): boolean =>
    index % stride === 0 || jump || status !== points[index - 1].status || index === points.length - 1;
  return (
    <LinePlot
      description={`Line chart. ${headline(result)}`}
      xTitle={inputs[0].name}
      yTitle={objectiveLabel(result)}
      points={points.filter(telling).map(({ theta, objective, jump }) => ({ x: theta[0], y: objective, broken: jump }))}
      jumps={jumps.filter(({ kind }) => kind === 'jump' || kind === 'step').map(({ theta }) => theta[0])}
      now={inputs[0].start}
    />
  );
}
