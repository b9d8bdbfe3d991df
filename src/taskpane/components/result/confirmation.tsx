import type { JSX } from 'preact';
import { confirmation } from '../../../report/confirmation';
import type { Outcome } from '../../state/state';
import { Notice } from '../controls/notice';

const CONTRADICTED = 'Do not rely on this result: when it was in the cells, Excel calculated something else.';
const UNCONFIRMED =
  'Excel has not yet confirmed this plan. Keep has Excel calculate it, and is taken back if they differ.';

/** How a result that is not in the cells stands to Excel's own calculation. */
export function Confirmation({ outcome: { result } }: { outcome: Outcome }): JSX.Element | null {
  if ('contradicted' in result && result.contradicted) return <Notice tone="warning" text={CONTRADICTED} />;
  return confirmation(result).length > 0 ? <p class="minor">{UNCONFIRMED}</p> : null;
}
