import type { JSX } from 'preact';
import { formatNumber } from '../../../report/index';
import { objectiveInSentence } from '../../../report/phrases';
import { isPriced, LACK_OF_PRICES, lacksPrices } from '../../../report/proposal';
import { leadTo } from '../../actions/moving';
import { startRun } from '../../actions/running';
import type { Outcome } from '../../state/state';
import { Button } from '../controls/button';
import { Notice } from '../controls/notice';
import { RepairButton } from './no-plan';

/** A search everywhere finds the inputs beyond again as soon, but might then go on for minutes in order to prove them. */
const TIMES_AS_LONG = 5;
const LEAST_SECONDS = 10;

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
          Aim for {formatNumber(reachable, result.objectiveFormat)} instead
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
  if (optimized.beyond) {
    const { objective, optimality } = optimized.beyond;
    const timeLimit = Math.max(LEAST_SECONDS, TIMES_AS_LONG * outcome.seconds);
    const options = { ...request.options, global: true, ...(optimality !== 'global' && { timeLimit }) };
    const reach = `${objectiveInSentence(result)} to ${formatNumber(objective, result.objectiveFormat)}`;
    return (
      <Notice tone="neutral" text={`Quite different inputs bring ${reach}, but no gradual way to them was found.`}>
        <Button unavailable={busy} onClick={() => void startRun({ ...request, options })}>
          Show those inputs
        </Button>
      </Notice>
    );
  }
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
