import type { JSX } from 'preact';
import { whatIsBought } from '../../../report/frontier';
import { formatChange, formatNumber, headline, objectiveLabel } from '../../../report/index';
import { roughly } from '../../../report/numbers';
import { moneyFigure } from '../../../report/phrases';
import type { FrontierPoint, FrontierResult } from '../../../result/result';
import { showProposal } from '../../actions/running';
import { Icon } from '../controls/icon';
import { Paged } from '../controls/paged';
import { Section } from '../controls/section';
import { LinePlot } from '../plots/line-plot';

/** Changes named in a row of the list. The proposal has them all. */
const MOST_NAMED = 4;

export const buysSomething = ({ inputs }: FrontierResult, { theta, objective }: FrontierPoint): boolean =>
  objective !== null && inputs.some(({ start }, at) => theta[at] !== start);

/** Where the start has no plan there is no gain to speak of, and the objective itself is drawn. */
export function FrontierPlot({ result }: { result: FrontierResult }): JSX.Element | null {
  const { points, paysBest, startObjective, sense } = result;
  if (points.every(({ objective }) => objective === null)) return null;
  const best = points[paysBest ?? -1];
  const label = objectiveLabel(result);
  return (
    <LinePlot
      description={`Line chart of what each budget brings. ${headline(result)}`}
      xTitle="Budget"
      yTitle={startObjective === null ? label : `${sense === 'max' ? 'Gain' : 'Saving'} a period`}
      points={points.map((point) => ({
        x: point.budget,
        y: startObjective === null ? point.objective : point.gain,
        onClick: buysSomething(result, point) ? () => showProposal(point) : undefined,
      }))}
      marks={{ label: 'Pays best', at: best && buysSomething(result, best) ? [best.budget] : [] }}
    />
  );
}

/** Each budget that buys something else than the one before it. */
export function FrontierSteps({ result }: { result: FrontierResult }): JSX.Element | null {
  const { points, paysBest, sense, inputs, objectiveFormat } = result;
  const steps = points.filter(
    (point, at) => buysSomething(result, point) && point.theta.join() !== points[at - 1]?.theta.join(),
  );
  if (steps.length === 0) return null;
  const row = (point: FrontierPoint): JSX.Element => {
    const { spend, gain, objective, theta } = point;
    // The list is for choosing. The proposal has the figures in full.
    const rounded = theta.map((value, at) => inputs[at].start + roughly(value - inputs[at].start, inputs[at].format));
    return (
      <li>
        <button type="button" class="way" onClick={() => showProposal(point)}>
          <span class="grow">
            <span class="heading">
              <span class="title">
                Spend {moneyFigure(result, roughly(spend ?? 0, objectiveFormat))}
                {theta.join() === points[paysBest ?? -1]?.theta.join() && <strong> · pays best</strong>}
              </span>{' '}
              <strong class="move">
                {gain === null
                  ? formatNumber(roughly(objective ?? 0, objectiveFormat), objectiveFormat)
                  : formatChange(roughly(sense === 'max' ? gain : -gain, objectiveFormat), objectiveFormat)}
              </strong>
            </span>{' '}
            <span class="minor">{whatIsBought(result, { ...point, theta: rounded }, MOST_NAMED)}</span>
          </span>
          <Icon name="next" />
        </button>
      </li>
    );
  };
  return (
    <Section title="What each budget buys">
      <p class="minor">Choose one here or in the chart to see its proposal.</p>
      <Paged items={steps} size={7} noun="budgets">
        {(page) => <ul class="ways">{page.map(row)}</ul>}
      </Paged>
    </Section>
  );
}
