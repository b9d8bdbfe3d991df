import type { JSX } from 'preact';
import { formatNumber, headline, objectiveLabel } from '../../../report/index';
import { namesOf } from '../../../report/phrases';
import type { SweepPoint, SweepResult } from '../../../result/result';
import { Paged } from '../controls/paged';
import { Section } from '../controls/section';
import { HeatMap } from './heat-map';
import { LinePlot } from './line-plot';
import { MOST_POINTS, reached, type Series } from './series';

/** More marks than this run together. */
const MOST_MARKS = 40;

function Line({ result, series }: { result: SweepResult; series: Series }): JSX.Element {
  const { inputs, jumps } = result;
  const points = result.points.filter(reached);
  const stride = Math.ceil(points.length / MOST_POINTS);
  const telling = ({ jump, status }: SweepPoint, index: number): boolean =>
    index % stride === 0 || jump || status !== points[index - 1].status || index === points.length - 1;
  // All that is known is that it changes between two points.
  const changes = points.flatMap(({ planChanges, theta }, index) =>
    planChanges && index > 0 ? (theta[0] + points[index - 1].theta[0]) / 2 : [],
  );
  return (
    <LinePlot
      description={`Line chart. ${series.description}`}
      xTitle={inputs[0].name}
      yTitle={series.name}
      points={points.filter(telling).map((point) => ({ x: point.theta[0], y: series.of(point), broken: point.jump }))}
      jumps={jumps.filter(({ kind }) => kind === 'jump' || kind === 'step').map(({ theta }) => theta[0])}
      marks={{ label: 'Plan changes', at: changes.length <= MOST_MARKS ? changes : [] }}
      now={inputs[0].start}
    />
  );
}

function Plot({ result, series }: { result: SweepResult; series: Series }): JSX.Element | null {
  if (result.points.every((point) => series.of(point) === null)) return null;
  return result.inputs.length > 1 ? (
    <HeatMap result={result} series={series} />
  ) : (
    <Line result={result} series={series} />
  );
}

export function ObjectivePlot({ result }: { result: SweepResult }): JSX.Element {
  const series: Series = {
    name: objectiveLabel(result),
    format: result.objectiveFormat,
    description: headline(result),
    lowIsStrong: result.sense === 'min',
    of: ({ objective }) => objective,
  };
  return <Plot result={result} series={series} />;
}

/** A chart for each watched cell that moves. */
export function WatchedPlots({ result }: { result: SweepResult }): JSX.Element | null {
  const { watched = [], points, inputs } = result;
  const all = watched.map(({ name, cell, format }, at) => {
    const of = (point: SweepPoint): number | null => point.watched?.[at] ?? null;
    const shown = new Set(points.flatMap((point) => of(point) ?? []).map((value) => formatNumber(value)));
    return { name, cell, format, of, description: `${name} over ${namesOf(inputs)}`, moves: shown.size > 1 };
  });
  const [moving, still] = [all.filter(({ moves }) => moves), all.filter(({ moves }) => !moves)];
  if (all.length === 0) return null;
  return (
    <Section title="Watched cells">
      <Paged items={moving} size={3} noun="charts">
        {(page) => page.map((series) => <Plot key={series.cell} result={result} series={series} />)}
      </Paged>
      {still.length > 0 && <p class="minor">The same throughout: {namesOf(still)}.</p>}
    </Section>
  );
}
