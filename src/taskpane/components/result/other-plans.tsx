import type { JSX } from 'preact';
import { formatNumber, objectiveLabel } from '../../../report/index';
import type { SolveResult } from '../../../result/result';
import { keepOtherPlan, listOtherPlans } from '../../actions/other-plans';
import { Button } from '../controls/button';
import { Paged } from '../controls/paged';
import { Section } from '../controls/section';
import { Table } from '../controls/table';

interface OtherPlansProps {
  result: SolveResult;
  /** Whether nothing can be run or kept just now. */
  unavailable: boolean;
}

/** On request, the next best plans, each by what it does otherwise than the best. */
export function OtherPlans({ result, unavailable }: OtherPlansProps): JSX.Element | null {
  const { plans, variables, objective, objectiveFormat, unique } = result;
  if (objective === null) return null;
  if (!plans) {
    return (
      <p class="minor">
        <Button look="link" unavailable={unavailable} onClick={listOtherPlans}>
          {unique === false ? 'Show other plans' : 'Show the next best plans'}
        </Button>
      </p>
    );
  }

  function card(at: number): JSX.Element {
    const { objective: value, values } = plans![at];
    const differing = variables
      .map((variable, index) => ({ ...variable, other: values[index] }))
      .filter(({ value: best, other }) => formatNumber(best) !== formatNumber(other));
    const loss = Math.abs(value - objective!);
    const isTied = formatNumber(value) === formatNumber(objective!);
    return (
      <li key={at} class="card stack tight">
        <div class="heading">
          <p>
            <strong>Plan {at + 1}</strong>, {isTied ? 'just as good' : `${formatNumber(loss, objectiveFormat)} worse`}
          </p>
          {variables.some(({ planCell }) => planCell) && (
            <Button
              look="subtle"
              label={`Keep plan ${at + 1}`}
              unavailable={unavailable}
              onClick={() => keepOtherPlan(result, at)}
            >
              Keep
            </Button>
          )}
        </div>
        <p class="minor">
          {objectiveLabel(result)}: {formatNumber(value, objectiveFormat)}. It differs from the best plan in:
        </p>
        <Table
          noun={`decisions of plan ${at + 1}`}
          title="Decision"
          items={differing}
          size={6}
          columns={{
            Best: ({ value: best, format }) => formatNumber(best, format),
            [`Plan ${at + 1}`]: ({ other, format }) => <strong>{formatNumber(other, format)}</strong>,
          }}
        />
      </li>
    );
  }

  return (
    <Section title="Other plans">
      {plans.length < 2 && <p class="empty">No other plan was found.</p>}
      <Paged items={[...plans.keys()].slice(1)} size={4} noun="plans">
        {(page) => page.length > 0 && <ul class="stack tight">{page.map(card)}</ul>}
      </Paged>
    </Section>
  );
}
