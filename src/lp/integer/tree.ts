/**
 * Branch and bound below a solved root. From the open node with the lowest bound it plunges to a leaf, one warm solve
 * a level. A reduced cost d shows that a column cannot move further than (cutoff − objective) / |d| from its bound.
 */
import type { Basis, Optimum } from '../program';
import { Branching } from './branching';
import type { Root } from './cuts';
import { Diving } from './diving';
import type { Bounds, Domain } from './domain';
import type { Incumbent } from './incumbent';
import { NodeQueue, type OpenNode, type Restriction } from './queue';
import type { Subproblem } from './reduction';
import { boundOf, fractionality } from './relaxation';
import { NEARLY_WHOLE } from './tolerances';

/** Shares of the work of a tree that may go into trial solves, dives and searches near the best plan. */
const TRIAL_SHARE = 0.35;
const DIVE_SHARE = 0.06;
const NEIGHBOURHOOD_SHARE = 0.2;
/** What each of them may spend before its share counts, in pivots. */
const ALLOWANCE = 3000;
/** With this share of the whole numbers fixed, a smaller program is worth building. */
const ENOUGH_FIXED = 0.4;
/** After more work than this, a restart throws away more than it saves. */
const LATEST_RESTART = 100_000;

/** Searches within these bounds with at most so much work, and returns a bound on what it left open. */
type Search = (bounds: Bounds, mostWork: number) => number;

export class Tree {
  /** The lowest bound of the nodes that the solver could not decide. */
  private lost = Infinity;
  private readonly queue = new NodeQueue();
  private readonly branching: Branching;
  private readonly diving: Diving;
  private readonly wholes: number[];
  private readonly firstWork: number;
  private rootMark: number;
  private rootCutoff = Infinity;
  private neighbourhoodWork = 0;
  private neighbourhoods = 0;

  constructor(
    private readonly subproblem: Subproblem,
    private readonly root: Root,
    private readonly domain: Domain,
    private readonly incumbent: Incumbent,
    private readonly cutoff: () => number,
    private readonly search: Search,
    /** Infinite for a search that must finish; the others only look for plans. */
    private readonly mostWork: number,
  ) {
    const { integer } = subproblem.program;
    this.wholes = [...integer.keys()].filter((column) => integer[column]);
    this.branching = new Branching(root.relaxation, domain, incumbent);
    this.diving = new Diving(subproblem, root.relaxation, domain, incumbent, cutoff);
    this.firstWork = incumbent.work;
    this.rootMark = domain.trail.length;
    this.queue.push({ bound: root.optimum.objective, basis: root.relaxation.linear?.getBasis() });
  }

  /** No plan that is still to be found is better. */
  get bound(): number {
    const bound = Math.min(this.queue.bound, this.lost);
    return bound > this.cutoff() ? Infinity : bound;
  }

  /** `restart` asks for a new search within the bounds of the domain, which is back at the root. */
  run(onBound: (bound: number) => void): 'ended' | 'restart' {
    const { domain, queue } = this;
    while (queue.bound <= this.cutoff() && queue.bound < Infinity && !this.isOutOfTime) {
      onBound(this.bound);
      domain.undo(this.rootMark);
      if (this.cutoff() < this.rootCutoff) {
        this.rootCutoff = this.cutoff();
        this.fixByReducedCosts(this.root.optimum);
        if (!domain.propagate()) break;
        this.rootMark = domain.trail.length;
        if (this.fixedShare(domain) >= ENOUGH_FIXED && this.spent < LATEST_RESTART) return 'restart';
      }
      let node = queue.pop();
      if (!node || node.bound > this.cutoff()) continue;
      for (let level = node.restriction; level; level = level.parent) this.narrow(level.bounds);
      this.root.relaxation.restore(node.basis);
      for (let depth = 0; node && depth < 2 * this.wholes.length + 20; depth++) node = this.expand(node, depth === 0);
      if (node) queue.push({ ...node, delays: (node.delays ?? 0) + 1 });
    }
    if (!this.isOutOfTime) queue.clear();
    return 'ended';
  }

  private get spent(): number {
    return this.incumbent.work - this.firstWork;
  }

  private get isOutOfTime(): boolean {
    return !!this.incumbent.stopped || this.spent > this.mostWork;
  }

  private mayAfford(used: number, share: number): boolean {
    return used < Math.min(ALLOWANCE, share * this.mostWork) + share * this.spent;
  }

  /** Solves a node whose bounds are in the domain. Returns the child to go on with, its bounds in the domain too. */
  private expand(node: OpenNode, startsPlunge: boolean): OpenNode | undefined {
    const { domain, diving, branching, queue } = this;
    const { relaxation } = this.root;
    if (!domain.propagate()) return undefined;
    const solution = this.isOutOfTime ? undefined : relaxation.solve(domain, { cutoff: this.cutoff() });
    if (!solution || this.incumbent.stopped) return void queue.push(node);
    if (this.mostWork === Infinity) this.incumbent.nodes++;
    if (solution.status === 'infeasible') return undefined;
    const reach = boundOf(solution);
    if (node.branch && reach !== undefined) {
      branching.record(node.branch.column, node.branch.up, node.branch.value, reach - node.bound);
    }
    if (reach !== undefined && (solution.status === 'limit' || reach > this.cutoff())) return undefined;
    if (solution.status !== 'optimal') return this.settleExactly(node, node.bound);

    const { x } = solution;
    let candidates = diving.fractional(x);
    if (candidates.length === 0) {
      const reached = this.incumbent.offer(this.subproblem, x);
      if (reached <= solution.objective + 10 * this.incumbent.tolerance(solution.objective)) return undefined;
      // The rounding was not harmless, as when a big M lets something through a switch that is all but off.
      candidates = diving.fractional(x, 0);
      if (candidates.length === 0) return this.settleExactly(node, solution.objective);
    } else diving.roundFreely(x, candidates);

    const room = queue.hasRoomForBasis(x.length + solution.rowValues.length);
    const basis = room ? relaxation.linear?.getBasis() : undefined;
    if (startsPlunge) this.returningTo(basis, () => this.lookForPlans(x));
    if (solution.objective > this.cutoff()) return undefined;
    const mayTry = this.mayAfford(branching.work, TRIAL_SHARE);
    const { column, up, forced } = this.returningTo(basis, () =>
      branching.choose(candidates, solution, this.cutoff(), mayTry),
    );

    const fixings = this.fixByReducedCosts(solution);
    const parent = fixings.length > 0 ? { parent: node.restriction, bounds: fixings } : node.restriction;
    const child = (above: boolean): OpenNode & { restriction: Restriction } => ({
      restriction: {
        parent,
        bounds: above ? [column, Math.ceil(x[column]), Infinity] : [column, -Infinity, Math.floor(x[column])],
      },
      bound: Math.max(node.bound, solution.objective),
      delays: node.delays,
      branch: { column, up: above, value: x[column] },
      basis,
    });
    if (!forced) queue.push(child(!up));
    domain.round(column, x[column], up);
    return child(up);
  }

  private returningTo<T>(basis: Basis | undefined, excursion: () => T): T {
    const before = this.incumbent.work;
    const result = excursion();
    if (this.incumbent.work > before) this.root.relaxation.restore(basis);
    return result;
  }

  /**
   * For a node that the LP cannot settle within its tolerances. Its fixed columns are taken out of the rows, which is
   * exact; where there are none to take out, it is split anyhow.
   */
  private settleExactly({ restriction }: OpenNode, bound: number): undefined {
    const { lower, upper } = this.domain;
    if (this.fixedShare(this.domain) > 0) {
      const left = this.search(this.domain, this.mostWork - this.spent);
      if (left < Infinity) this.lost = Math.min(this.lost, Math.max(left, bound));
      return undefined;
    }
    const column = this.wholes.find((candidate) => upper[candidate] - lower[candidate] < 1 / NEARLY_WHOLE);
    if (column === undefined) return void (this.lost = Math.min(this.lost, bound));
    const middle = Math.floor((lower[column] + upper[column]) / 2);
    this.queue.push({ restriction: { parent: restriction, bounds: [column, -Infinity, middle] }, bound });
    this.queue.push({ restriction: { parent: restriction, bounds: [column, middle + 1, Infinity] }, bound });
    return undefined;
  }

  /**
   * A dive, and a search among the plans that agree with this point where the best plan does (Danna and others, 2005).
   */
  private lookForPlans(x: Float64Array): void {
    const { diving, incumbent, domain } = this;
    if (this.mayAfford(diving.work, incumbent.best ? DIVE_SHARE : 5 * DIVE_SHARE)) {
      diving.dive(x, Math.min(this.mostWork, 3 * ALLOWANCE + this.spent + this.firstWork));
    }
    if (this.mostWork < Infinity || this.spent < ALLOWANCE / 2) return;
    if (!this.mayAfford(this.neighbourhoodWork, NEIGHBOURHOOD_SHARE)) return;
    const guide = this.neighbourhoods++ % 4 === 0 ? undefined : incumbent.best?.x;
    const { columnLower, columnUpper } = this.subproblem.program;
    const bounds = { lower: columnLower.slice(), upper: columnUpper.slice() };
    for (const column of this.wholes) {
      const value = fractionality(x[column]) > NEARLY_WHOLE ? x[column] : Math.round(x[column]);
      const other = guide?.[this.subproblem.origin[column]] ?? value;
      bounds.lower[column] = Math.max(columnLower[column], Math.floor(Math.min(value, other)));
      bounds.upper[column] = Math.min(columnUpper[column], Math.ceil(Math.max(value, other)));
    }
    if (this.fixedShare(bounds) < Math.max(ENOUGH_FIXED, this.fixedShare(domain) / 2)) return;
    const before = incumbent.work;
    this.search(bounds, 2 * ALLOWANCE + DIVE_SHARE * this.spent);
    this.neighbourhoodWork += incumbent.work - before + ALLOWANCE / 2;
  }

  private fixedShare({ lower, upper }: Bounds): number {
    return this.wholes.filter((column) => lower[column] === upper[column]).length / this.wholes.length;
  }

  /** Narrows the domain, and returns the changes. */
  private fixByReducedCosts({ objective, x, reducedCosts }: Optimum): number[] {
    const { lower, upper } = this.domain;
    const room = this.cutoff() - objective;
    const bounds: number[] = [];
    for (const column of room < Infinity ? this.wholes : []) {
      const price = reducedCosts[column];
      if (price === 0 || lower[column] === upper[column]) continue;
      const end = x[column] + room / price;
      if (price > 0 && end + NEARLY_WHOLE < upper[column])
        bounds.push(column, -Infinity, Math.floor(end + NEARLY_WHOLE));
      if (price < 0 && end - NEARLY_WHOLE > lower[column]) bounds.push(column, Math.ceil(end - NEARLY_WHOLE), Infinity);
    }
    this.narrow(bounds);
    return bounds;
  }

  private narrow(bounds: readonly number[]): void {
    for (let at = 0; at < bounds.length; at += 3) this.domain.narrow(bounds[at], bounds[at + 1], bounds[at + 2]);
  }
}
