import type { JSX } from 'preact';
import { extremes, formatNumber, formatPair } from '../../../report/numbers';
import type { SweepPoint, SweepResult } from '../../../result/result';
import { axisOver } from './axis';
import { PlotFrame, type Scales } from './plot-frame';
import { MOST_POINTS, reached, type Series } from './series';

/** Tiles along a side. */
const MOST_TILES = 51;
/** The strength of colour for the worst value, which must still differ from a tile without a plan. */
const FAINTEST = 0.14;

/** The first input runs down and the second across, as on the report sheet. */
export function HeatMap({ result, series }: { result: SweepResult; series: Series }): JSX.Element {
  const { inputs, points } = result;
  const count = inputs[1].values.length;
  const stride = Math.ceil(count / MOST_TILES);
  const [down, across] = inputs.map(({ values }) => (stride * (values[1] - values[0])) / 2);
  const [rows, columns] = inputs.map(({ values }) => axisOver(values));
  const xAxis = { ...columns, low: columns.low - across, high: columns.high + across };
  const yAxis = { ...rows, low: rows.high + down, high: rows.low - down };
  const ends = extremes(points.flatMap((point) => series.of(point) ?? []));
  const [faint, strong] = series.lowIsStrong ? ends.reverse() : ends;
  const [faintText, strongText] = formatPair(faint, strong, series.format);
  const strength = (value: number): number =>
    faintText === strongText ? 0.5 : FAINTEST + ((1 - FAINTEST) * (value - faint)) / (strong - faint);
  const tiles = points.filter(
    (point, index) => reached(point) && Math.floor(index / count) % stride === 0 && (index % count) % stride === 0,
  );
  const jumps = points.filter(({ jump }) => jump).slice(0, MOST_POINTS);
  const changes = stride > 1 ? [] : points.filter(({ planChanges, jump }) => planChanges && !jump);
  const showsNow = inputs.every(({ start, values }) => start >= values[0] && start <= values[count - 1]);

  const tile = ({ x, y }: Scales, point: SweepPoint): JSX.Element => {
    const [[first, second], value] = [point.theta, series.of(point)];
    const [left, top] = [Math.round(x(second - across)), Math.round(y(first - down))];
    const place = inputs.map(({ format }, at) => formatNumber(point.theta[at], format)).join(', ');
    return (
      <rect
        class={value === null ? 'hole' : 'tile'}
        x={left}
        y={top}
        width={Math.round(x(second + across)) - left}
        height={Math.round(y(first + down)) - top}
        fill-opacity={value === null ? 1 : strength(value)}
      >
        <title>{`${place}: ${value === null ? 'no best plan' : formatNumber(value, series.format)}`}</title>
      </rect>
    );
  };

  const legend = (
    <>
      <span class="ramp">
        {faintText} <span class="colors" /> {strongText}
      </span>
      {showsNow && <span class="key ring">Now</span>}
      {changes.length > 0 && <span class="key speck">Plan changes</span>}
      {jumps.length > 0 && <span class="key cross">Jump</span>}
      {tiles.some((point) => series.of(point) === null) && <span class="key hole">No best plan</span>}
    </>
  );
  return (
    <div class="stack tight">
      <strong>{series.name}</strong>
      <PlotFrame
        description={`Heat map. ${series.description}`}
        xTitle={inputs[1].name}
        yTitle={inputs[0].name}
        x={xAxis}
        y={yAxis}
        height={230}
        legend={legend}
      >
        {({ x, y }) => (
          <>
            <path
              class="grid"
              d={`M${x(xAxis.low)} ${y(yAxis.low)}H${x(xAxis.high)}V${y(yAxis.high)}H${x(xAxis.low)}z`}
            />
            <g class="tiles">{tiles.map((point) => tile({ x, y }, point))}</g>
            <path class="speck" d={changes.map(({ theta }) => `M${x(theta[1])} ${y(theta[0])}h0`).join('')} />
            <path
              class="cross"
              d={jumps.map(({ theta }) => `M${x(theta[1]) - 2} ${y(theta[0]) - 2}l4 4m0-4l-4 4`).join('')}
            />
            {showsNow && <circle class="ring" cx={x(inputs[1].start)} cy={y(inputs[0].start)} r={4} />}
          </>
        )}
      </PlotFrame>
    </div>
  );
}
