import type { JSX } from 'preact';
import { formatNumber } from '../../../report/index';
import { isPriced, LACK_OF_PRICES, lacksPrices } from '../../../report/proposal';
import { leadTo } from '../../actions/moving';
import { startRun } from '../../actions/running';
import type { Outcome } from '../../state/state';
import { Button } from '../controls/button';
import { Notice } from '../controls/notice';
import { RepairButton } from './no-plan';

/** The one further step that a result calls for, if any. */
export function Offers({ outcome, busy }: { outcome: Outcome; busy: boolean }): JSX.Element | null {
  const { result, request, keepable } = outcome;
  const optimized = result.kind === 'optimize' ? result : undefined;
  const reachable = optimized?.bestReachable;
  if (typeof reachable === 'number') {
    const options = { ...request.options, target: reachable };
    return (
      <div class="buttons">
        <Button look="primary" unavailable={busy} onClick={() => void startRun({ ...request, options })}>
          Aim for {formatNumber(reachable)} instead
        </Button>
      </div>
    );
  }
  if (result.status === 'infeasible') {
    return (
      <div class="buttons">
        <RepairButton busy={busy} primary={!keepable} />
      </div>
    );
  }
  if (!optimized) return null;
  const isFreeRepair = optimized.goal === 'repair' && optimized.startObjective === null && !isPriced(optimized);
  if (!isFreeRepair && !lacksPrices(optimized)) return null;
  return (
    <Notice
      tone="neutral"
      text={
        isFreeRepair
          ? 'This is the smallest change. Give prices to find the cheapest, and remove what cannot change.'
          : LACK_OF_PRICES
      }
    >
      <Button onClick={() => leadTo('price')}>Add prices</Button>
    </Notice>
  );
}
