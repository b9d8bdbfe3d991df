import type { ComponentChildren, JSX } from 'preact';
import type { Labelled } from '../../../model/index';
import { counted, describeSwitch, formatNumber, objectiveLabel } from '../../../report/index';
import type { OptimizeResult, SolveResult } from '../../../result/result';
import { Named } from '../controls/cell-link';
import { LinePlot } from '../plots/line-plot';
import { Statements } from '../controls/notice';
import { Paged } from '../controls/paged';
import { Fold } from '../controls/section';

interface TableProps<Item> {
  noun: string;
  title: string;
  items: readonly Item[];
  size?: number;
  columns: Readonly<Record<string, (item: Item) => ComponentChildren>>;
}

function Table<Item extends Labelled>({ noun, title, items, size = 15, columns }: TableProps<Item>): JSX.Element {
  return (
    <Paged items={items} size={size} noun={noun}>
      {(page) => (
        <table>
          <thead>
            <tr>
              {[title, ...Object.keys(columns)].map((heading) => (
                <th scope="col">{heading}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {page.map((item) => (
              <tr>
                <th scope="row">
                  <Named name={item.name} cell={item.cell} />
                </th>
                {Object.values(columns).map((column) => (
                  <td>{column(item)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </Paged>
  );
}

const orDash = (value?: number | null): string => (typeof value === 'number' ? formatNumber(value) : '–');

function Path({ result }: { result: OptimizeResult }): JSX.Element {
  const { path, switches, switchesComplete, lpSolves } = result;
  const objective = objectiveLabel(result);
  return (
    <>
      <LinePlot
        description={`${objective} at each step of the path`}
        xTitle="Step"
        yTitle={objective}
        wholeX
        points={path.map((point, step) => ({ x: step, y: point.objective, broken: point.stability === 'unstable' }))}
      />
      <p class="minor">
        Found with {counted(lpSolves, 'solve')}. The report lists the inputs at each step.
        {switches.length > 0 && ` The plan switches on the way${switchesComplete ? '' : ', at least here'}:`}
      </p>
      <Paged items={switches} size={5} noun="switches">
        {(page) => <Statements items={page.map((each) => ({ text: describeSwitch(each, result), cells: [] }))} />}
      </Paged>
    </>
  );
}

export function PlanTable({ result, size }: { result: SolveResult | OptimizeResult; size?: number }): JSX.Element {
  const { kind, variables, secondObjective } = result;
  return (
    <div class="stack tight">
      {secondObjective !== undefined && <p>The second objective is {formatNumber(secondObjective)}.</p>}
      <Table
        noun="decisions"
        title="Decision"
        items={variables}
        size={size}
        columns={
          kind === 'optimize'
            ? { Before: ({ start }) => orDash(start), After: ({ value }) => formatNumber(value) }
            : { Value: ({ value }) => formatNumber(value) }
        }
      />
    </div>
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
              'Room left': ({ slack }) => formatNumber(slack),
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
