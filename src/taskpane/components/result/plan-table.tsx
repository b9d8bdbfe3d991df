import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { counted, formatNumber } from '../../../report/index';
import type { OptimizeResult, SolveResult, VariableResult } from '../../../result/result';
import { Button } from '../controls/button';
import { Filter, filtered } from '../controls/filter';
import { Table } from '../controls/table';

/** A difference that does not show in the figures is none to the reader. */
const isChanged = ({ start, value }: VariableResult): boolean =>
  start !== undefined && start !== value && formatNumber(start) !== formatNumber(value);

const isUsed = ({ value }: VariableResult): boolean => formatNumber(value) !== '0';

/** The decisions that change, then the others that are used, each in the order of the sheet. Zeros come last. */
export function PlanTable({ result, size = 15 }: { result: SolveResult | OptimizeResult; size?: number }): JSX.Element {
  const { kind, variables, secondObjective } = result;
  const [filter, setFilter] = useState('');
  const [withZeros, setWithZeros] = useState(false);
  const [changed, used, zeros] = useMemo(() => {
    const groups: VariableResult[][] = [[], [], []];
    for (const variable of variables) groups[isChanged(variable) ? 0 : isUsed(variable) ? 1 : 2].push(variable);
    return groups;
  }, [variables]);
  const isLong = variables.length > size;
  const showsZeros = withZeros || !isLong || filter.trim() !== '';
  const items = useMemo(
    () => filtered([...changed, ...used, ...(showsZeros ? zeros : [])], filter),
    [variables, filter, showsZeros],
  );
  const inUse = used.length + changed.filter(isUsed).length;
  return (
    <div class="stack tight">
      {secondObjective !== undefined && <p>The second objective is {formatNumber(secondObjective)}.</p>}
      {isLong && (
        <>
          <p class="minor">
            The plan uses {formatNumber(inUse)} of {counted(variables.length, 'decision')}.
            {changed.length > 0 && ` The ${formatNumber(changed.length)} that changed come first.`}{' '}
            {zeros.length > 0 && (
              <Button look="link" onClick={() => setWithZeros(!withZeros)}>
                {withZeros ? 'Hide the zeros' : 'Show the zeros'}
              </Button>
            )}
          </p>
          <Filter label="Find a decision" value={filter} onInput={setFilter} />
        </>
      )}
      {items.length > 0 && (
        <Table
          key={filter}
          noun="decisions"
          title="Decision"
          items={items}
          size={size}
          columns={
            kind === 'optimize'
              ? {
                  Before: ({ start, format }) => (start === undefined ? '–' : formatNumber(start, format)),
                  After: (variable) =>
                    isChanged(variable) ? (
                      <strong>{formatNumber(variable.value, variable.format)}</strong>
                    ) : (
                      formatNumber(variable.value, variable.format)
                    ),
                }
              : { Value: ({ value, format }) => formatNumber(value, format) }
          }
        />
      )}
      {items.length === 0 && showsZeros && <p class="minor">No decision has these words in its label.</p>}
    </div>
  );
}
