/**
 * Good orders for any formulas: all of them where they are few, and otherwise an iterated local search that moves one
 * job, swaps two or turns a stretch round (Lourenço, Martin and Stützle, Iterated local search, 2003).
 */
import { isBetter, type OrderModel, type Score } from './order-model';
import { randomBelow } from './random';
import { ORDER_WORK, IDLE_KICKS } from './tolerances';

export interface ScoredOrder extends Score {
  readonly plan: Float64Array;
}

export interface OrderControl {
  readonly shouldStop: () => boolean;
  /** Hears of each better order, whether or not it meets the constraints. */
  readonly onImprovement: (order: ScoredOrder) => void;
}

const SCORES_BETWEEN_STOPS = 256;

type Move = (plan: Float64Array, columns: readonly number[], from: number, to: number) => void;

const swap: Move = (plan, columns, from, to) => {
  const value = plan[columns[from]];
  plan[columns[from]] = plan[columns[to]];
  plan[columns[to]] = value;
};

const shift: Move = (plan, columns, from, to) => {
  for (let step = Math.sign(to - from); from !== to; from += step) swap(plan, columns, from, from + step);
};

const reverse: Move = (plan, columns, from, to) => {
  for (; from < to; from++, to--) swap(plan, columns, from, to);
};

/** Where the cells hold each job's place and not each place's job, it is the values that are shifted or turned. */
const ofValues =
  (move: Move): Move =>
  (plan, columns, from, to) => {
    const holders = columns.slice();
    for (const column of columns) holders[plan[column] - 1] = column;
    move(plan, holders, from, to);
  };

const MOVES: readonly { readonly move: Move; readonly bothWays: boolean }[] = [
  { move: shift, bothWays: true },
  { move: swap, bothWays: false },
  { move: reverse, bothWays: false },
  { move: ofValues(shift), bothWays: true },
];

export class OrderSearch {
  best: ScoredOrder;
  private scores = 0;
  private stopped = false;

  constructor(
    private readonly orders: OrderModel,
    private readonly control: OrderControl,
    plan = orders.firstPlan(),
  ) {
    this.best = { plan, ...orders.score(plan) };
    control.onImprovement(this.best);
  }

  get canEnumerate(): boolean {
    const { groups, cost } = this.orders;
    return groups.flatMap((columns) => columns.map((_, k) => k + 1)).reduce((a, b) => a * b, cost) <= ORDER_WORK;
  }

  /** Whether it got through all orders. */
  enumerate(): boolean {
    const { groups } = this.orders;
    const plan = this.best.plan.slice();
    const visit = (group: number, place: number): void => {
      const columns = groups[group];
      if (!columns) return void this.score(plan);
      if (place >= columns.length - 1) return visit(group + 1, 0);
      for (let other = place; other < columns.length && !this.stopped; other++) {
        swap(plan, columns, place, other);
        visit(group, place + 1);
        swap(plan, columns, place, other);
      }
    };
    visit(0, 0);
    return !this.stopped;
  }

  /** Goes on for so many operations, or until kicks bring nothing. */
  improve(work: number): void {
    const { groups, cost } = this.orders;
    const last = this.scores + work / cost;
    const random = randomBelow();
    let present = this.descend(this.best, last);
    for (let idle = 0; idle < IDLE_KICKS * present.plan.length && this.scores < last && !this.stopped; idle++) {
      const [plan, before] = [present.plan.slice(), this.best];
      const columns = groups[random(groups.length)];
      for (let kick = 2 + random(3); kick > 0; kick--) {
        MOVES[random(MOVES.length)].move(plan, columns, random(columns.length), random(columns.length));
      }
      const found = this.descend({ plan, ...this.score(plan) }, last);
      if (!isBetter(present, found)) present = found;
      if (this.best !== before) idle = 0;
    }
  }

  private score(plan: Float64Array): Score {
    const score = this.orders.score(plan);
    if (isBetter(score, this.best)) this.control.onImprovement((this.best = { ...score, plan: plan.slice() }));
    if (++this.scores % SCORES_BETWEEN_STOPS === 0) this.stopped ||= this.control.shouldStop();
    return score;
  }

  private descend(start: ScoredOrder, last: number): ScoredOrder {
    let present = start;
    const trial = start.plan.slice();
    for (let before: ScoredOrder | undefined; before !== present;) {
      before = present;
      for (const { move, bothWays } of MOVES) {
        for (const columns of this.orders.groups) {
          for (let from = 0; from < columns.length && this.scores < last && !this.stopped; from++) {
            for (let to = bothWays ? 0 : from + 2; to < columns.length; to++) {
              if (to === from) continue;
              move(trial, columns, from, to);
              const score = this.score(trial);
              if (isBetter(score, present)) present = { ...score, plan: trial.slice() };
              else trial.set(present.plan);
            }
          }
        }
      }
    }
    return present;
  }
}
