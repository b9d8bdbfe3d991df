/**
 * Quick ways to a plan (Berthold, 2006). A dive rounds one column after another and solves again, turning back one
 * step at most. A column that no row resists in one direction needs no solve, so once only such are left it ends.
 */
import { objectiveAt } from '../figures';
import { forEachEntry } from '../row-form';
import type { Domain } from './domain';
import type { Incumbent } from './incumbent';
import type { Subproblem } from './reduction';
import { fractionality, type Relaxation } from './relaxation';
import { NEARLY_WHOLE } from './tolerances';

/** How unwelcome it is to round a column one way; the least is done first. */
type Rule = (column: number, up: boolean, distance: number) => number;

export class Diving {
  work = 0;
  /** The rows that resist a move, by 2 × column, plus 1 for up. */
  private readonly locks: Int32Array;
  private readonly wholes: number[];
  private dives = 0;

  constructor(
    private readonly subproblem: Subproblem,
    private readonly relaxation: Relaxation,
    private readonly domain: Domain,
    private readonly incumbent: Incumbent,
    private readonly cutoff: () => number,
  ) {
    const { matrix, rowLower, rowUpper, integer } = subproblem.program;
    this.wholes = [...integer.keys()].filter((column) => integer[column]);
    this.locks = new Int32Array(2 * integer.length);
    forEachEntry(matrix, (row, column, value) => {
      if (rowUpper[row] < Infinity) this.locks[2 * column + +(value > 0)]++;
      if (rowLower[row] > -Infinity) this.locks[2 * column + +(value < 0)]++;
    });
  }

  /** The whole-number columns that can still move and are further than `least` from a whole number. */
  fractional(x: Float64Array, least = NEARLY_WHOLE): number[] {
    const { lower, upper } = this.domain;
    return this.wholes.filter((j) => fractionality(x[j]) > least && x[j] > lower[j] && x[j] < upper[j]);
  }

  /** Offers the plan in which each column goes the way that no row resists, if there is one and it promises a gain. */
  roundFreely(x: Float64Array, fractional: readonly number[]): void {
    const { locks, subproblem } = this;
    if (fractional.some((column) => locks[2 * column] > 0 && locks[2 * column + 1] > 0)) return;
    const rounded = x.slice();
    for (const column of fractional)
      rounded[column] = locks[2 * column] > 0 ? Math.ceil(x[column]) : Math.floor(x[column]);
    if (objectiveAt(subproblem.program, rounded) <= this.cutoff()) this.incumbent.offer(subproblem, rounded);
  }

  /** Each call follows the next rule. The domain is left as it was. */
  dive(from: Float64Array, mostWork: number): void {
    const { domain, incumbent } = this;
    const rule = this.nextRule(from);
    const mark = domain.trail.length;
    const before = incumbent.work;
    for (let x: Float64Array | undefined = from; x && incumbent.work - before < mostWork;) {
      const fractional = this.fractional(x);
      this.roundFreely(x, fractional);
      if (fractional.length === 0) break;
      let choice = { column: -1, up: false, cost: Infinity };
      for (const column of fractional) {
        for (const up of [true, false]) {
          const cost = rule(column, up, Math.abs((up ? Math.ceil : Math.floor)(x[column]) - x[column]));
          if (cost < choice.cost) choice = { column, up, cost };
        }
      }
      const value: number = x[choice.column];
      x = this.step(choice.column, value, choice.up) ?? this.step(choice.column, value, !choice.up);
    }
    domain.undo(mark);
    this.work += incumbent.work - before;
  }

  private step(column: number, value: number, up: boolean): Float64Array | undefined {
    const { domain } = this;
    const mark = domain.trail.length;
    const cutoff = this.cutoff();
    domain.round(column, value, up);
    const solution = domain.propagate() && this.relaxation.solve(domain, { cutoff });
    if (solution && solution.status === 'optimal' && solution.objective <= cutoff) return solution.x;
    domain.undo(mark);
    return undefined;
  }

  private nextRule(from: Float64Array): Rule {
    const { cost, matrix } = this.subproblem.program;
    const { origin } = this.subproblem;
    const best = this.incumbent.best?.x;
    const nearest: Rule = (_column, _up, distance) => distance;
    const upward: Rule = (_column, up, distance) => (up ? distance : Infinity);
    const leastResisted: Rule = (column, up, distance) => {
      const locks = this.locks[2 * column + +up];
      return (locks === 0 ? this.locks.length : locks) + distance;
    };
    const cheapestPerRow: Rule = (column, up, distance) => {
      const rows = matrix.start[column + 1] - matrix.start[column] + 1;
      return up === cost[column] >= 0 ? (distance * (Math.abs(cost[column]) + NEARLY_WHOLE)) / rows : Infinity;
    };
    const towardBest: Rule = (column, up, distance) => distance + (up === best![origin[column]] > from[column] ? 0 : 1);
    const rules = [upward, cheapestPerRow, leastResisted, best ? towardBest : nearest];
    return rules[this.dives++ % rules.length];
  }
}
