/**
 * The shortest tour, by a binary for each leg and a row for each subtour that turns up (Dantzig, Fulkerson and Johnson,
 * Solution of a large-scale traveling-salesman problem, 1954). With equal distances both ways, a leg has no direction.
 */
import { solveInteger, type IntegerControl, type IntegerSolution, type LazyRow, type Program } from '../../lp/index';
import { subtours } from './subtours';
import type { Tour } from './tour-shape';

export class TourProgram {
  readonly isSymmetric: boolean;
  private readonly legs: (readonly [from: number, to: number])[] = [];

  constructor(private readonly tour: Tour) {
    const { stops, distances } = tour;
    this.isSymmetric = distances.every((entry, k) => entry === distances[(k % stops) * stops + Math.floor(k / stops)]);
    for (let from = 0; from < stops; from++) {
      for (let to = this.isSymmetric ? from + 1 : 0; to < stops; to++) {
        if (distances[from * stops + to] < Infinity) this.legs.push([from, to]);
      }
    }
  }

  solve(start: readonly number[], control: IntegerControl): IntegerSolution {
    const cuts = (x: Float64Array): LazyRow[] => this.cuts(x);
    return solveInteger(this.program(), { ...control, start: this.planOf(start), lazyRows: cuts, cuts });
  }

  /** The stops in the order of a whole plan. */
  orderOf(x: Float64Array): number[] {
    const next = Array.from({ length: this.tour.stops }, (): number[] => []);
    this.legs.forEach(([from, to], leg) => {
      if (x[leg] < 0.5) return;
      next[from].push(to);
      if (this.isSymmetric) next[to].push(from);
    });
    const order = [0];
    while (order.length < next.length) order.push(next[order.at(-1)!].find((stop) => stop !== order.at(-2))!);
    return order;
  }

  private planOf(order: readonly number[]): Float64Array {
    const next = new Map(order.map((stop, k) => [stop, order[(k + 1) % order.length]]));
    return Float64Array.from(this.legs, ([from, to]) =>
      Number(next.get(from) === to || (this.isSymmetric && next.get(to) === from)),
    );
  }

  /** Each stop is left once and entered once. */
  private program(): Program {
    const { legs, isSymmetric } = this;
    const { stops, distances, offset } = this.tour;
    const visits = new Float64Array(isSymmetric ? stops : 2 * stops).fill(isSymmetric ? 2 : 1);
    return {
      sense: 'min',
      cost: Float64Array.from(legs, ([from, to]) => distances[from * stops + to]),
      offset,
      matrix: {
        start: Int32Array.from({ length: legs.length + 1 }, (_, leg) => 2 * leg),
        row: Int32Array.from(legs.flatMap(([from, to]) => [from, isSymmetric ? to : stops + to])),
        value: new Float64Array(2 * legs.length).fill(1),
      },
      rowLower: visits,
      rowUpper: visits.slice(),
      columnLower: new Float64Array(legs.length),
      columnUpper: new Float64Array(legs.length).fill(1),
      integer: new Uint8Array(legs.length).fill(1),
    };
  }

  /** A set of stops holds fewer legs than stops. The row is written for the smaller side, which is sparser. */
  private cuts(x: Float64Array): LazyRow[] {
    const { stops } = this.tour;
    const weights = new Float64Array(stops * stops);
    this.legs.forEach(([from, to], leg) => (weights[to * stops + from] = weights[from * stops + to] += x[leg]));
    return subtours(weights, stops).map((members) => {
      const isSmall = 2 * members.length <= stops;
      const inside = new Uint8Array(stops).fill(Number(!isSmall));
      for (const stop of members) inside[stop] = Number(isSmall);
      const columns: number[] = [];
      this.legs.forEach(([from, to], leg) => inside[from] && inside[to] && columns.push(leg));
      const upper = Math.min(members.length, stops - members.length) - 1;
      return { columns, values: columns.map(() => 1), lower: -Infinity, upper };
    });
  }
}
