/**
 * Quick ways to a plan (Berthold, 2006). A dive rounds one column after another and solves again, turning back one
 * step at most. A column that no row resists in one direction needs no solve, so once only such are left it ends.
 */
import { objectiveAt } from '../../figures';
import type { Position } from '../position';
import { NEARLY_WHOLE } from '../tolerances';

/** How unwelcome it is to round a column one way; the least is done first. */
type Rule = (column: number, up: boolean, distance: number) => number;

interface Move {
  readonly column: number;
  readonly value: number;
  readonly up: boolean;
  readonly cost: number;
}

/** Where many columns are fractional, this share of them is rounded between two solves, until that fails. */
const BATCH_SHARE = 0.03;

export class Diving {
  private dives = 0;
  private readonly rounded: Float64Array;

  constructor(private readonly position: Position) {
    this.rounded = new Float64Array(position.subproblem.cost.length);
  }

  /** Offers the plan in which each column goes the way that no row resists, if there is one and it promises a gain. */
  roundFreely(fractional: readonly number[]): void {
    const { position, rounded } = this;
    const { x } = position.relaxation;
    for (const column of fractional) if (this.locks(column, true) > 0 && this.locks(column, false) > 0) return;
    rounded.set(x);
    for (const column of fractional)
      rounded[column] = this.locks(column, false) > 0 ? Math.ceil(x[column]) : Math.floor(x[column]);
    if (objectiveAt(position.subproblem, rounded) <= position.cutoff)
      position.incumbent.offer(position.subproblem, rounded);
  }

  /** From the relaxation's point, each call by the next rule. The domain is left as it was. */
  dive(deadline: number): void {
    const { position } = this;
    const { domain, effort, relaxation } = position;
    const { x } = relaxation;
    const rule = this.nextRule();
    const mark = domain.trail.size;
    let share = BATCH_SHARE;
    for (let steps = 0; effort.ticks < deadline && steps < 2 * x.length + 20; steps++) {
      const fractional = position.fractional();
      this.roundFreely(fractional);
      if (fractional.length === 0) break;
      const moves = fractional.map((column): Move => {
        const above = x[column] - Math.floor(x[column]);
        const [rise, fall] = [rule(column, true, 1 - above), rule(column, false, above)];
        return { column, value: x[column], up: rise <= fall, cost: Math.min(rise, fall) };
      });
      const count = Math.floor(share * moves.length);
      if (count > 1 && this.step(moves.sort((a, b) => a.cost - b.cost).slice(0, count))) continue;
      if (count > 1) share /= 2;
      const first = moves.reduce((best, move) => (move.cost < best.cost ? move : best));
      if (!this.step([first]) && !this.step([{ ...first, up: !first.up }])) break;
    }
    domain.undo(mark);
  }

  /** The rows that resist a move. */
  private locks(column: number, up: boolean): number {
    const { useStart } = this.position.domain.sides;
    const { cost, hessian } = this.position.subproblem;
    const literal = 2 * column + +!up;
    return useStart[literal + 1] - useStart[literal] - +(!hessian && (up ? cost[column] > 0 : cost[column] < 0));
  }

  /** Makes the first move, and those of the others that the rows still allow. */
  private step(moves: readonly Move[]): boolean {
    const { position } = this;
    const { domain } = position;
    const mark = domain.trail.size;
    for (const move of moves) {
      const before = domain.trail.size;
      position.round(move.column, move.value, move.up);
      if (position.propagate()) continue;
      domain.undo(before);
      if (move === moves[0]) return false;
    }
    if (position.solve('rough') === 'open') return true;
    domain.undo(mark);
    return false;
  }

  private nextRule(): Rule {
    const { position } = this;
    const { cost, origin } = position.subproblem;
    const { x } = position.relaxation;
    const best = position.incumbent.best?.x;
    const nearest: Rule = (_column, _up, distance) => distance;
    const upward: Rule = (_column, up, distance) => (up ? distance : Infinity);
    const leastResisted: Rule = (column, up, distance) => (this.locks(column, up) || cost.length) + distance;
    const cheapestPerRow: Rule = (column, up, distance) => {
      const rows = this.locks(column, true) + this.locks(column, false) + 1;
      return up === cost[column] >= 0 ? (distance * (Math.abs(cost[column]) + NEARLY_WHOLE)) / rows : Infinity;
    };
    const clearestChoice: Rule = (column, up, distance) => {
      const loss = (way: boolean): number =>
        position.history.losses.of(position.userLiteral(2 * column + +!way)) + NEARLY_WHOLE;
      return (distance * distance * loss(up)) / ((1 - distance) * (1 - distance) * loss(!up));
    };
    const towardBest: Rule = (column, up, distance) => distance + (up === best![origin[column]] > x[column] ? 0 : 1);
    const rules = [upward, cheapestPerRow, best ? towardBest : nearest, clearestChoice, leastResisted];
    return rules[this.dives++ % rules.length];
  }
}
