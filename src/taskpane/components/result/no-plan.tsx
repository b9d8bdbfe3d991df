import type { JSX } from 'preact';
import { describeLimit, findings } from '../../../report/index';
import type { Result } from '../../../result/result';
import { CellLink } from '../controls/cell-link';
import { Statements } from '../controls/notice';
import { Paged } from '../controls/paged';

/** Why there is no best plan: the limits in conflict, or the decisions that run away. */
export function NoPlan({ result }: { result: Exclude<Result, { kind: 'sweep' }> }): JSX.Element {
  const { conflict = [] } = result;
  const said = findings(result);
  if (conflict.length === 0) return <Statements items={said} />;
  return (
    <div class="stack">
      <p>{said[0].text}</p>
      <Paged items={conflict} size={10} noun="limits">
        {(page) => (
          <ul class="rows" aria-label="Limits in conflict">
            {page.map((limit) => (
              <li>
                <span class="grow">{describeLimit(limit)}</span>
                <CellLink cell={limit.cell} />
              </li>
            ))}
          </ul>
        )}
      </Paged>
      <Statements items={said.slice(1)} />
    </div>
  );
}
