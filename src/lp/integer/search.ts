/**
 * One search by branch and cut: reduce, probe, cut, look for plans, then branch. The same steps serve for a restart
 * once many columns are fixed, and, with a deadline, for a search near the best plan.
 */
import type { Row } from '../row-form';
import type { LazyRow } from './control';
import { CutRounds, type Patience } from './cuts/rounds';
import { Probing } from './domain/probing';
import { Plans } from './plans/plans';
import { ENTRY_TICKS, Position, type Run } from './position';
import { mayHaveWholeSolution } from './presolve/equations';
import { reduce } from './presolve/reduction';
import { entriesOf, rowForUser, rowsFromUser, type Bounds, type Subproblem } from './presolve/subproblem';
import type { Outcome } from './relaxation/checked';
import { Root } from './root';
import { findSymmetry, type Symmetry } from './tree/symmetry';
import { Tree } from './tree/tree';

/** A small program first gets a plain tree of so many pivots, which is less than probing and cutting would cost. */
const QUICK_PIVOTS = 800;
const SMALL_PROGRAM = 5000;
/**
 * Cutting goes on while it gains much. It is taken up again only if a tree then fails to close half the gap in time.
 */
const FIRST_CUTS: Patience = { rounds: 25, stall: 0.05, stalls: 2 };
const MORE_CUTS: Patience = { rounds: 50, stall: 0.004, stalls: 3 };
const NEARBY_CUTS: Patience = { rounds: 4, stall: 0.1, stalls: 1 };
/** That tree may take so many times the effort before it. */
const TREE_PATIENCE = 2;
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
  return new Search(new Position(subproblem, run, scope.purpose === 'whole'), scope).run(shrank);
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
    const { position, scope } = this;
    const { subproblem, domain, effort } = position;
    const nearby = scope.purpose === 'nearby';
    if (scope.restarts === 0) {
      const left = entriesOf(subproblem.rows) <= SMALL_PROGRAM ? this.tryQuickly() : undefined;
      if (left !== undefined) return left;
      if (!nearby && !mayHaveWholeSolution(subproblem.rows, subproblem.integer)) return Infinity;
    }
    const probing = new Probing(domain, subproblem.rows);
    const before = domain.work;
    const removed = position.propagate() ? probing.probeAll(nearby ? 0.1 : 1, effort.shouldStop) : 0;
    effort.ticks += ENTRY_TICKS * (domain.work - before);
    if (domain.failure !== undefined) return Infinity;
    domain.settle();
    const smaller = removed > ENOUGH_PROBED * subproblem.cost.length && !nearby && shrank;
    const left = smaller ? 'restart' : this.branchAndCut(probing);
    return left === 'restart' ? this.restart(probing.equations) : left;
  }

  /** Returns nothing if the program needs more. */
  private tryQuickly(): number | undefined {
    const { position, root, scope } = this;
    const { relaxation, effort } = position;
    const outcome = root.solve();
    if (outcome !== 'open') return this.leftOpen(outcome);
    const deadline = Math.min(scope.deadline, effort.ticks + QUICK_PIVOTS * relaxation.pivotTicks);
    const basis = relaxation.save();
    const tree = this.tree(new Plans(position, root, deadline, undefined), deadline, false, []);
    tree.run();
    relaxation.restore(basis);
    return tree.bound === Infinity || effort.stopped ? tree.bound : undefined;
  }

  private branchAndCut(probing: Probing): number | 'restart' {
    const { position, scope, root } = this;
    const { subproblem, effort, incumbent } = position;
    const nearby = scope.purpose === 'nearby';
    const plans = new Plans(position, root, scope.deadline, nearby ? undefined : this.explore);
    let outcome = root.solve();
    // Cuts can take long in a large program, and a run that is stopped meanwhile should have a plan.
    if (outcome === 'open' && !incumbent.best) {
      plans.dive();
      outcome = root.solve();
    }
    if (outcome !== 'open') return this.leftOpen(outcome);
    const cuts = new CutRounds(position, root, probing);
    let inherited = rowsFromUser(subproblem, scope.cuts ?? []).filter((row) => row.columns.length > 0);
    let symmetry: Symmetry | undefined = nearby || subproblem.hessian || effort.control.lazyRows ? [] : undefined;
    for (let patience = nearby ? NEARBY_CUTS : FIRST_CUTS; ; patience = MORE_CUTS, inherited = []) {
      outcome = cuts.run(inherited, patience, scope.deadline);
      if (outcome === 'open' && !nearby && position.fixedShare() < ENOUGH_FIXED) {
        plans.lookAtRoot();
        outcome = root.solve();
      }
      if (outcome !== 'open') return this.leftOpen(outcome);
      if (position.fixedShare() >= ENOUGH_FIXED && !nearby) return 'restart';
      const basis = position.relaxation.save();
      const tree = this.tree(plans, scope.deadline, !nearby, (symmetry ??= findSymmetry(subproblem, effort)));
      const mayCutMore = patience === FIRST_CUTS && !cuts.exhausted;
      let end = tree.run(mayCutMore ? effort.ticks + TREE_PATIENCE * (effort.ticks - root.firstTick) : Infinity);
      if (end === 'paused' && tree.bound > (root.bound + position.cutoff) / 2) end = tree.run();
      if (end !== 'paused') return end === 'ended' ? tree.bound : end;
      position.relaxation.restore(basis);
      if ((outcome = root.solve()) !== 'open') return this.leftOpen(outcome);
    }
  }

  private leftOpen(outcome: Outcome): number {
    return outcome === 'closed' ? Infinity : this.root.bound;
  }

  private tree(plans: Plans, deadline: number, mayRestart: boolean, symmetry: Symmetry): Tree {
    const { position, scope } = this;
    const purpose = scope.purpose === 'nearby' ? 'nearby' : 'part';
    const searchWithin = (bounds: Bounds): number =>
      search(position.subproblem, { bounds, purpose, deadline, restarts: 0 }, position);
    return new Tree(position, this.root, plans, { deadline, mayRestart, searchWithin }, symmetry);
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
