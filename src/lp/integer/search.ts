/**
 * One search by branch and cut: reduce, probe, cut, look for plans, then branch. The same steps serve for a restart once
 * many columns are fixed, and, with a deadline, for a search near the best plan.
 */
import type { Row } from '../row-form';
import type { LazyRow } from './control';
import { CutRounds } from './cuts/rounds';
import { Probing } from './domain/probing';
import { Plans } from './plans/plans';
import { ENTRY_TICKS, Position, type Run } from './position';
import { mayHaveWholeSolution } from './presolve/equations';
import { reduce } from './presolve/reduction';
import { entriesOf, rowForUser, rowsFromUser, type Bounds, type Subproblem } from './presolve/subproblem';
import type { Outcome } from './relaxation/checked';
import { Root } from './root';
import { Tree } from './tree/tree';

/** A small program first gets a plain tree of so many pivots, which is less than probing and cutting would cost. */
const QUICK_PIVOTS = 600;
const SMALL_PROGRAM = 5000;
const CUT_ROUNDS = 50;
const QUICK_CUT_ROUNDS = 5;
/** The shares of the columns that probing must remove, and that the root must fix, to make a smaller program pay. */
const ENOUGH_PROBED = 0.03;
const ENOUGH_FIXED = 0.15;
/** What presolve costs for each entry. */
const PRESOLVE_TICKS = 400;

export interface Scope {
  readonly bounds: Bounds;
  /** `whole` is the user's program, `part` a node that must be settled, and `nearby` only looks for plans. */
  readonly purpose: 'whole' | 'part' | 'nearby';
  readonly deadline: number;
  readonly restarts: number;
  /** Rows that probing found, and cuts in the user's columns. */
  readonly moreRows?: readonly Row[];
  readonly cuts?: readonly LazyRow[];
}

/** Offers its plans to the incumbent, and returns a bound on the part that it left open: Infinity if there is none. */
export function search(parent: Subproblem, scope: Scope, run: Run): number {
  const { incumbent, effort } = run;
  const complete = !effort.control.lazyRows;
  const subproblem = reduce(parent, {
    ...scope.bounds,
    cutoff: incumbent.cutoff(parent.lattice),
    complete,
    moreRows: scope.moreRows,
  });
  effort.ticks += PRESOLVE_TICKS * (entriesOf(parent.rows) + parent.cost.length);
  if (!subproblem) return Infinity;
  if (!subproblem.integer.includes(1))
    return Number.isNaN(incumbent.offer(subproblem, subproblem.cost)) ? -Infinity : Infinity;
  const shrank = scope.restarts === 0 || subproblem.cost.length < (1 - ENOUGH_PROBED) * parent.cost.length;
  return new Search(new Position(subproblem, run), scope).run(shrank);
}

class Search {
  private readonly root: Root;

  constructor(
    private readonly position: Position,
    private readonly scope: Scope,
  ) {
    this.root = new Root(position);
  }

  /** `shrank` is false after a restart that was in vain. */
  run(shrank: boolean): number {
    const { position, scope, root } = this;
    const { subproblem, domain, effort, incumbent } = position;
    const nearby = scope.purpose === 'nearby';
    if (scope.restarts === 0 && entriesOf(subproblem.rows) <= SMALL_PROGRAM) {
      const outcome = this.solveRoot();
      if (outcome !== 'open') return this.leftOpen(outcome);
      const deadline = Math.min(scope.deadline, effort.ticks + QUICK_PIVOTS * position.relaxation.pivotTicks);
      const basis = position.relaxation.save();
      const tree = this.tree(new Plans(position, root, deadline, undefined), deadline, false);
      tree.run();
      if (tree.bound === Infinity || effort.stopped) return tree.bound;
      position.relaxation.restore(basis);
    }
    if (!nearby && scope.restarts === 0 && !mayHaveWholeSolution(subproblem.rows, subproblem.integer)) return Infinity;

    const probing = new Probing(domain, subproblem.rows);
    const before = domain.work;
    const removed = position.propagate() ? probing.probeAll(nearby ? 0.1 : 1, effort.shouldStop) : 0;
    effort.ticks += ENTRY_TICKS * (domain.work - before);
    if (domain.failure !== undefined) return Infinity;
    domain.settle();
    if (removed > ENOUGH_PROBED * subproblem.cost.length && !nearby && shrank) return this.restart(probing.equations);

    const plans = new Plans(position, root, scope.deadline, nearby ? undefined : this.explore);
    let outcome = this.solveRoot();
    // Cuts can take long in a large program, and a run that is stopped meanwhile should have a plan.
    if (outcome === 'open' && !incumbent.best) {
      plans.dive();
      outcome = this.solveRoot();
    }
    if (outcome !== 'open') return this.leftOpen(outcome);
    const inherited = rowsFromUser(subproblem, scope.cuts ?? []).filter((row) => row.columns.length > 0);
    outcome = new CutRounds(position, root, probing).run(
      inherited,
      nearby ? QUICK_CUT_ROUNDS : CUT_ROUNDS,
      scope.deadline,
    );
    if (outcome === 'open') outcome = this.solveRoot();
    if (outcome === 'open' && !nearby && position.fixedShare() < ENOUGH_FIXED) {
      plans.lookAtRoot();
      outcome = this.solveRoot();
    }
    if (outcome !== 'open') return this.leftOpen(outcome);
    if (position.fixedShare() >= ENOUGH_FIXED && !nearby) return this.restart(probing.equations);
    const tree = this.tree(plans, scope.deadline, !nearby);
    return tree.run() === 'ended' ? tree.bound : Math.max(tree.bound, this.restart(probing.equations));
  }

  private solveRoot(): Outcome {
    const { position, root } = this;
    const outcome = root.solve();
    if (this.scope.purpose === 'whole') position.incumbent.raiseBound(root.bound, position.subproblem.lattice);
    return outcome;
  }

  private leftOpen(outcome: Outcome): number {
    return outcome === 'closed' ? Infinity : this.root.bound;
  }

  private tree(plans: Plans, deadline: number, mayRestart: boolean): Tree {
    const { position, scope } = this;
    const purpose = scope.purpose === 'nearby' ? 'nearby' : 'part';
    const searchWithin = (bounds: Bounds): number =>
      search(position.subproblem, { bounds, purpose, deadline, restarts: 0 }, position);
    return new Tree(position, this.root, plans, {
      deadline,
      proves: scope.purpose === 'whole',
      mayRestart,
      searchWithin,
    });
  }

  private readonly explore = (bounds: Bounds, deadline: number): boolean => {
    const { subproblem, incumbent, effort, history } = this.position;
    const scope: Scope = { bounds, purpose: 'nearby', deadline, restarts: 1 };
    return search(subproblem, scope, { incumbent, effort, history: history.copy() }) === Infinity;
  };

  private restart(moreRows: readonly Row[]): number {
    const { position, scope, root } = this;
    const { subproblem } = position;
    const own = position.cuts.map((row) => rowForUser(subproblem, row));
    const next = {
      ...scope,
      bounds: position.domain.bounds(),
      restarts: scope.restarts + 1,
      moreRows,
      cuts: own.length > 0 ? own : scope.cuts,
    };
    return Math.max(root.bound, search(subproblem, next, position));
  }
}
