/**
 * A search for any plan at all, without an LP (Luteberget and Sartor, 2023). It picks a broken row and lets one of its
 * columns jump to where the row holds, the one that mends the most in all rows together. Where none helps, the broken
 * rows gain weight, until leaving them broken is worse than breaking others.
 */
import { ENTRY_TICKS, type Position } from '../position';
import { OBJECTIVE } from '../domain/sides';
import type { Random } from '../random';

/** So many columns of a row are looked at for one jump. */
const SAMPLE = 25;
/** A column may not jump back for so many steps, and up to as many again. */
const TABU = 5;

export class Jumping {
  private readonly x: Float64Array;
  /** By side: by how much it is exceeded, what that costs a unit, and its place among the broken ones or −1. */
  private readonly excess: Float64Array;
  private readonly price: Float64Array;
  private readonly unit: Float64Array;
  private readonly place: Int32Array;
  private readonly broken: number[] = [];
  /** By literal: the step until which it may not fall. */
  private readonly barred: Int32Array;
  private work = 0;

  /** Starts from the relaxation's point. */
  constructor(
    private readonly position: Position,
    private readonly random: Random,
  ) {
    const { sides, integer, root } = position.domain;
    const { start, literal, weight, limit } = sides;
    const within = (value: number, j: number): number => Math.max(root[2 * j], Math.min(value, -root[2 * j + 1]));
    this.x = position.relaxation.x.map((value, j) =>
      within(integer[j] ? Math.floor(value + 0.25 + random.next() / 2) : value, j),
    );
    this.excess = new Float64Array(sides.count);
    this.unit = new Float64Array(sides.count);
    this.place = new Int32Array(sides.count).fill(-1);
    this.barred = new Int32Array(root.length);
    this.excess[OBJECTIVE] = -Infinity;
    for (let side = OBJECTIVE + 1; side < sides.count; side++) {
      let [sum, size] = [-limit[side], 0];
      for (let term = start[side]; term < start[side + 1]; term++) {
        sum += weight[term] * this.valueOf(literal[term]);
        size += weight[term];
      }
      this.unit[side] = (start[side + 1] - start[side]) / size;
      this.shift(side, sum);
    }
    this.price = this.unit.slice();
  }

  /** Offers the plan, if it finds one within so many ticks. */
  run(ticks: number): void {
    const { position, broken, random } = this;
    for (let step = 1; broken.length > 0 && ENTRY_TICKS * this.work < ticks; step++) {
      if (step % 1000 === 0 && position.effort.shouldStop()) break;
      this.mend(broken[random.below(broken.length)], step);
    }
    position.effort.ticks += ENTRY_TICKS * this.work;
    if (broken.length === 0) position.incumbent.offer(position.subproblem, this.x);
  }

  private mend(side: number, step: number): void {
    const { sides, root, integer } = this.position.domain;
    const { start, literal, weight } = sides;
    const length = start[side + 1] - start[side];
    let [chosen, fall, best] = [-1, 0, -Infinity];
    for (let k = 0, tried = 0, first = this.random.below(length); k < length && tried < SAMPLE; k++) {
      const term = start[side] + ((first + k) % length);
      const own = literal[term];
      const needed = this.excess[side] / weight[term];
      const amount = Math.min(
        this.valueOf(own) - root[own],
        integer[own >> 1] ? Math.ceil(needed - sides.slack[side]) : needed,
      );
      this.work++;
      if (!(amount > 0) || this.barred[own] > step) continue;
      tried++;
      const gain = this.gain(own, -amount) + this.gain(own ^ 1, amount);
      if (gain > best) [chosen, fall, best] = [own, amount, gain];
    }
    this.work += 10;
    if (best <= 0) this.price[side] += this.unit[side];
    if (best < 0) return;
    this.x[chosen >> 1] += chosen & 1 ? fall : -fall;
    this.move(chosen, -fall);
    this.move(chosen ^ 1, fall);
    this.barred[chosen ^ 1] = step + TABU + this.random.below(TABU);
  }

  private valueOf(literal: number): number {
    return literal & 1 ? -this.x[literal >> 1] : this.x[literal >> 1];
  }

  private gain(literal: number, change: number): number {
    const { useStart, useSide, useWeight } = this.position.domain.sides;
    let gain = 0;
    for (let use = useStart[literal], end = useStart[literal + 1]; use < end; use++) {
      const excess = this.excess[useSide[use]];
      gain += this.price[useSide[use]] * (Math.max(excess, 0) - Math.max(excess + useWeight[use] * change, 0));
    }
    this.work += useStart[literal + 1] - useStart[literal];
    return gain;
  }

  private move(literal: number, change: number): void {
    const { useStart, useSide, useWeight } = this.position.domain.sides;
    for (let use = useStart[literal]; use < useStart[literal + 1]; use++)
      this.shift(useSide[use], useWeight[use] * change);
  }

  private shift(side: number, change: number): void {
    const { broken, place } = this;
    const isBroken = (this.excess[side] += change) > this.position.domain.sides.slack[side];
    if (isBroken && place[side] < 0) place[side] = broken.push(side) - 1;
    if (isBroken || place[side] < 0) return;
    const last = broken.pop()!;
    if (last !== side) broken[(place[last] = place[side])] = last;
    place[side] = -1;
  }
}
