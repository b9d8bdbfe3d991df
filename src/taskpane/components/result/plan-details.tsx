import type { JSX } from 'preact';
import { counted, describeSwitch, formatNumber, objectiveLabel } from '../../../report/index';
import type { OptimizeResult, SolveResult } from '../../../result/result';
import { LinePlot } from '../plots/line-plot';
import { Statements } from '../controls/notice';
import { Paged } from '../controls/paged';
import { Fold } from '../controls/section';
import { Table } from '../controls/table';
import { PlanTable } from './plan-table';

const orDash = (value?: number | null): string => (typeof value === 'number' ? formatNumber(value) : '–');

function Path({ result }: { result: OptimizeResult }): JSX.Element {
  const { path, switches, switchesComplete, lpSolves } = result;
  const objective = objectiveLabel(result);
  return (
    <>
      {path.length > 2 && (
        <LinePlot
          description={`${objective} at each step of the path`}
          xTitle="Step"
          yTitle={objective}
          wholeX
          points={path.map((point, step) => ({ x: step, y: point.objective, broken: point.stability === 'unstable' }))}
        />
      )}
      <p class="minor">
        Found with {counted(lpSolves, 'solve')}.{' '}
        {path.length > 2 ? 'The report lists the inputs at each step.' : 'The inputs go straight to their new values.'}
        {switches.length > 0 && ` The plan switches on the way${switchesComplete ? '' : ', at least here'}:`}
      </p>
      <Paged items={switches} size={5} noun="switches">
        {(page) => <Statements items={page.map((each) => ({ text: describeSwitch(each, result), cells: [] }))} />}
      </Paged>
    </>
  );
}

/** After Solve the plan is the answer itself, and is not among these. */
export function PlanDetails({ result }: { result: SolveResult | OptimizeResult }): JSX.Element {
  const { variables, constraints } = result;
  const binding = constraints.filter((constraint) => constraint.binding);
  return (
    <>
      {result.kind === 'optimize' && (
        <Fold title="Plan" aside={counted(variables.length, 'decision')}>
          <PlanTable result={result} />
        </Fold>
      )}
      {constraints.length > 0 && (
        <Fold
          title="Constraints"
          aside={`${formatNumber(binding.length)} of ${formatNumber(constraints.length)} binding`}
        >
          <Table
            noun="constraints"
            title="Constraint"
            items={[...binding, ...constraints.filter((constraint) => !constraint.binding)]}
            columns={{
              'Room left': ({ slack, format }) => formatNumber(slack, format),
              'Shadow price': ({ shadowPrice, oneSided }) => (oneSided ? '*' : '') + orDash(shadowPrice),
            }}
          />
          <p class="minor">
            A shadow price is what one more unit of the limit does to the objective.
            {constraints.some(({ oneSided }) => oneSided) && ' With * it may hold in one direction only.'}
          </p>
        </Fold>
      )}
      {result.kind === 'optimize' && result.path.length > 1 && (
        <Fold title="Path" aside={counted(result.path.length - 1, 'step')}>
          <Path result={result} />
        </Fold>
      )}
    </>
  );
}
