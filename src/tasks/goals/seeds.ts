/** Inputs from which a local search has a good start on a budget. */
import type { Theta } from '../../search/problem/box';
import type { Problem } from '../../search/problem/problem';
import { spendAt } from './spend';

/** The same changes, all made larger or smaller until they use the budget. None where their one-off costs exceed it. */
export function fitted({ box, model }: Problem, theta: Theta, budget: number): Theta[] {
  const fixed = model.inputs.reduce((sum, { start, oneOff = 0 }, i) => sum + (theta[i] === start ? 0 : oneOff), 0);
  const share = (budget - fixed) / (spendAt(model.inputs, theta) - fixed);
  if (!Number.isFinite(share)) return [theta];
  return share > 0 ? [box.moved(box.start, box.step(box.start, theta), share)] : [];
}

/** The largest of the changes alone, the two largest, and so on. */
export function largestChanges({ box }: Problem, theta: Theta, most = Infinity): Theta[] {
  const shares = box.step(box.start, theta).map(Math.abs);
  const order = [...shares.keys()].filter((i) => shares[i] > 0).sort((a, b) => shares[b] - shares[a]);
  return order.slice(0, most).map((_, k) => theta.map((value, i) => (order.indexOf(i) <= k ? value : box.start[i])));
}
