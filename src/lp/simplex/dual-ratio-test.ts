/**
 * Chooses the entering variable of a dual pivot. As the dual step grows, reduced costs reach zero at the breakpoints
 * dⱼ/αⱼ. A boxed variable can be passed by flipping it to its other bound, which uses up |αⱼ|(uⱼ − lⱼ) of the leaving
 * row's violation (Fourer, 1994; Koberstein, 2005). Breakpoints that tie within a tolerance form a group (Harris,
 * 1973), and the largest pivot of the last group wins, unless it is much smaller than an earlier one.
 */
import { floats, integers } from '../factor/arrays';
import type { Vertex } from './vertex';

/** A pivot below this share of the largest one passed is not worth its longer step. */
const STABLE_SHARE = 0.1;

export class DualRatioTest {
  /** The entering variable's entry in the tableau row. */
  pivot = NaN;
  /** The first `flips` of the candidates are to be flipped. */
  flips = 0;
  readonly candidate: Int32Array;
  /** The part of the violation that all candidates together cannot remove. */
  shortfall = NaN;
  private readonly size: Float64Array;
  private readonly room: Float64Array;
  private readonly groupEnd: Int32Array;
  private count = 0;

  constructor(private readonly vertex: Vertex) {
    this.candidate = integers(vertex.columns + 1);
    this.size = floats(vertex.columns + 1);
    this.room = floats(vertex.columns + 1);
    this.groupEnd = integers(vertex.columns + 2);
  }

  /** `violation` is positive above the upper bound. Returns −1 if no variable can remove it. */
  choose(violation: number, smallestPivot: number, slack: number): number {
    const sign = Math.sign(violation);
    const reach = this.collect(violation, smallestPivot, slack);
    if (reach < Infinity) return this.chooseWithin(reach, sign);
    const groups = this.group(Math.abs(violation), slack);
    if (groups === 0 || this.shortfall > this.vertex.precision.feasibility) return -1;
    const { size, groupEnd } = this;
    let largest = 0;
    for (let k = 0; k < groupEnd[groups]; k++) if (size[k] > largest) largest = size[k];
    const stable = Math.min(STABLE_SHARE * largest, 1);
    for (let group = groups; ; group--) {
      let best = (this.flips = groupEnd[group - 1]);
      for (let k = best + 1; k < groupEnd[group]; k++) if (size[k] > size[best]) best = k;
      if (size[best] < stable) continue;
      return this.enter(best, sign);
    }
  }

  /** Where the first breakpoint ends the step, so that nothing is flipped. */
  private chooseWithin(reach: number, sign: number): number {
    const { size, room, count } = this;
    let best = 0;
    let largest = 0;
    for (let k = 0; k < count; k++) {
      if (room[k] > reach * size[k] || size[k] <= largest) continue;
      largest = size[k];
      best = k;
    }
    this.flips = this.shortfall = 0;
    return this.enter(best, sign);
  }

  private enter(position: number, sign: number): number {
    const entering = this.candidate[position];
    const direction = this.vertex.direction[entering];
    this.pivot = direction === 0 ? this.vertex.tableauRow.entryOf(entering) : sign * direction * this.size[position];
    return entering;
  }

  /**
   * Once some candidates can take up the violation, no step goes beyond their breakpoints. That soon rules out nearly
   * all others, by one test that the processor predicts well. Returns the longest step if no candidate can be passed
   * on the way to it, else infinity.
   */
  private collect(violation: number, smallestPivot: number, slack: number): number {
    const { vertex } = this;
    const { direction, reducedCost } = vertex;
    const { variable, entry, count } = vertex.tableauRow;
    const sign = Math.sign(violation);
    const needed = Math.abs(violation);
    let longestStep = sign * Infinity;
    let takenUp = 0;
    let farthest = 0;
    let nearestFlip = Infinity;
    let found = 0;
    for (let k = 0; k < count; k++) {
      const j = variable[k];
      if (direction[j] * (reducedCost[j] - longestStep * entry[k]) > 0) continue;
      const way = direction[j] || (sign * entry[k] > 0 ? 1 : -1);
      const size = way * sign * entry[k];
      if (!(size > smallestPivot)) continue;
      const room = way * reducedCost[j];
      this.candidate[found] = j;
      this.size[found] = size;
      this.room[found++] = room;
      const breakpoint = Math.max(room + slack, 0) / size;
      const capacity = size * vertex.span(j);
      if (capacity >= needed) {
        if (breakpoint < sign * longestStep) longestStep = sign * breakpoint;
        continue;
      }
      if (room < nearestFlip * size) nearestFlip = room / size;
      if (breakpoint > farthest) farthest = breakpoint;
      if ((takenUp += capacity) < needed) continue;
      if (farthest < sign * longestStep) longestStep = sign * farthest;
      takenUp = farthest = 0;
    }
    this.count = found;
    return sign * longestStep < nearestFlip ? sign * longestStep * (1 + 4 * Number.EPSILON) : Infinity;
  }

  /**
   * Moves the candidates to the front, group by group, until they can take up the violation. Returns how many groups.
   */
  private group(violation: number, slack: number): number {
    const { candidate, size, room, groupEnd } = this;
    let count = this.count;
    let groups = 0;
    let passed = 0;
    while (passed < count && violation > 0) {
      if (groups === 1 && count > 16) count = this.shortlist(passed, violation, slack);
      const reach = this.reach(passed, count, slack);
      const before = passed;
      for (let k = passed; k < count; k++) {
        if (room[k] > reach * size[k]) continue;
        violation -= size[k] * this.vertex.span(candidate[k]);
        this.swap(k, passed++);
      }
      if (passed === before) break;
      groupEnd[++groups] = passed;
    }
    this.shortfall = violation;
    return groups;
  }

  /** The longest step that leaves no reduced cost wrong by more than `slack`. */
  private reach(from: number, to: number, slack: number): number {
    const { size, room } = this;
    let reach = Infinity;
    for (let k = from; k < to; k++) if (room[k] + slack < reach * size[k]) reach = (room[k] + slack) / size[k];
    return reach + Math.abs(reach) * 4 * Number.EPSILON;
  }

  /**
   * Brings enough of the nearest candidates to the front in a few sweeps, since each group takes a sweep of its own.
   */
  private shortlist(from: number, violation: number, slack: number): number {
    const { candidate, size, room, count } = this;
    let listed = from;
    let reach = Math.max(this.reach(from, count, slack), slack);
    while (listed < count && violation > 0) {
      reach *= 4;
      for (let k = listed; k < count; k++) {
        if (room[k] > reach * size[k]) continue;
        violation -= size[k] * this.vertex.span(candidate[k]);
        this.swap(k, listed++);
      }
    }
    return listed;
  }

  private swap(a: number, b: number): void {
    const { candidate, size, room } = this;
    const candidateA = candidate[a];
    const sizeA = size[a];
    const roomA = room[a];
    candidate[a] = candidate[b];
    size[a] = size[b];
    room[a] = room[b];
    candidate[b] = candidateA;
    size[b] = sizeA;
    room[b] = roomA;
  }
}
