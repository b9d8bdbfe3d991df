/** What each change of a proposal is worth, and the order in which to make them. */
import type { Input } from '../../model/index';
import type { Purchase, Stage } from '../../result/result';
import type { Theta } from '../../search/problem/box';
import { difference } from './amounts';
import { spendAt, spendOn } from './spend';

/** The optimal value as a minimization; null where no plan exists, and undefined where that could not be found out. */
export type ValueAt = (theta: Theta) => number | null | undefined;

/** The model with only some of the changes made, each choice solved once. */
export class PartialProposals {
  /** The positions of the inputs that change. */
  readonly changes: readonly number[];
  private readonly known = new Map<string, ReturnType<ValueAt>>();

  constructor(
    readonly inputs: readonly Input[],
    readonly theta: Theta,
    private readonly solve: ValueAt,
    ends: { readonly start: number | null; readonly end: number },
  ) {
    this.changes = [...inputs.keys()].filter((i) => theta[i] !== inputs[i].start);
    this.known.set('', ends.start).set(this.changes.join(), ends.end);
  }

  thetaWith(made: readonly number[]): Theta {
    const theta = Float64Array.from(this.inputs, ({ start }) => start);
    for (const i of made) theta[i] = this.theta[i];
    return theta;
  }

  valueWith(made: readonly number[]): ReturnType<ValueAt> {
    const key = [...made].sort((a, b) => a - b).join();
    if (!this.known.has(key)) this.known.set(key, this.solve(this.thetaWith(made)));
    return this.known.get(key);
  }
}

const without = (list: readonly number[], item: number): number[] => list.filter((other) => other !== item);

export function purchases(partial: PartialProposals): Purchase[] {
  const { inputs, theta, changes } = partial;
  const whole = partial.valueWith(changes)!;
  return inputs.map((input, i) => {
    if (theta[i] === input.start) return { spend: 0, gainIfDropped: 0 };
    const value = partial.valueWith(without(changes, i));
    const gainIfDropped = typeof value === 'number' ? difference(value, whole) : null;
    return { spend: spendOn(input, theta[i]), gainIfDropped, ...(value === null && { essential: true }) };
  });
}

/** What a gain is worth for its spend. Changes that cost nothing come before all others, by their gain. */
const yieldOf = (gain: number, spend: number): number => gain / Math.max(spend, Number.EPSILON);

/** The fewest of `left`, by dropping the last ones first, with which a plan exists again. */
function together(partial: PartialProposals, made: readonly number[], left: readonly number[]): number[] {
  let needed = [...left];
  for (const i of [...left].reverse()) {
    const fewer = without(needed, i);
    if (fewer.length > 0 && typeof partial.valueWith([...made, ...fewer]) === 'number') needed = fewer;
  }
  return needed;
}

/**
 * At each stage the change that gains most for its spend, among those that leave a plan. That takes a solve for every
 * pair of changes. Without `lookAhead` they are ranked once, by the gain that is lost without them.
 */
export function stagesOf(
  partial: PartialProposals,
  bought: readonly Purchase[],
  sign: number,
  lookAhead: boolean,
): Stage[] {
  const worth = (i: number): number =>
    yieldOf(bought[i].gainIfDropped ?? Number.MAX_SAFE_INTEGER, bought[i].spend ?? 0);
  let left = [...partial.changes].sort((a, b) => worth(b) - worth(a));
  const made: number[] = [];
  const stages: Stage[] = [];
  while (left.length > 0) {
    const before = partial.valueWith(made);
    let best: { input: number; score: number } | undefined;
    for (const input of left) {
      const value = partial.valueWith([...made, input]);
      if (typeof value !== 'number') continue;
      const score = typeof before === 'number' ? yieldOf(difference(before, value), bought[input].spend ?? 0) : -value;
      if (!best || score > best.score) best = { input, score };
      if (!lookAhead) break;
    }
    const inputs = best ? [best.input] : together(partial, made, left);
    made.push(...inputs);
    left = left.filter((i) => !inputs.includes(i));
    const spend = spendAt(partial.inputs, partial.thetaWith(made));
    stages.push({ inputs, spend, objective: sign * partial.valueWith(made)! + 0 });
  }
  return stages;
}
