/** Rounds of cutting planes at the root. Cuts that no longer bind go back to a pool, where they wait a few rounds. */
import { matrixOf, type Row } from '../../row-form';
import type { Probing } from '../domain/probing';
import { ENTRY_TICKS, type Position } from '../position';
import { entriesOf } from '../presolve/subproblem';
import type { Outcome } from '../relaxation/checked';
import type { Root } from '../root';
import { NEARLY_WHOLE, SAME_OBJECTIVE } from '../tolerances';
import { Combinations } from './combinations';
import { boundCuts, cliqueCuts } from './implications';
import { oddSets } from './parity';
import { Paths } from './paths';
import { Point, type Cut } from './point';
import { selectCuts } from './selection';

/** A cut may have so many entries, and this share of the columns on top. */
const SHORT_CUT = 50;
const LONGEST_SHARE = 0.06;
/** A round may add as many entries as the program has, and so many more. */
const ROOM = 1000;
const MOST_IDLE_ROUNDS = 4;
/**
 * A tree grows about exponentially with the gap. Cuts that close less than this share of it, for each factor of e that
 * they add to the entries, cost more in the nodes than they save.
 */
const WORTH_KEEPING = 0.03;
/** A wider gap than this share of the bound more likely means a poor plan. */
const LIKELY_GAP = 0.1;

export interface Patience {
  readonly rounds: number;
  /** A round that gains less than this share of the gap, or of the gain so far, has stalled. So many in a row end it. */
  readonly stall: number;
  readonly stalls: number;
}

export class CutRounds {
  /** Whether further rounds promise nothing. */
  exhausted = false;
  private readonly first: number;
  /** By kind of cut: how many rounds it sits out, and how many it will after its next failure. */
  private readonly rests = new Map<string, { left: number; next: number }>();
  private pool: Cut[] = [];
  private readonly own: readonly Row[];
  private readonly matrix;

  constructor(
    private readonly position: Position,
    private readonly root: Root,
    private readonly probing: Probing,
  ) {
    this.first = root.bound;
    this.own = position.subproblem.rows;
    this.matrix = matrixOf(this.own, position.subproblem.cost.length);
  }

  /** Needs the root solved, and leaves it so unless it is closed. `inherited` are the cuts from before a restart. */
  run(inherited: readonly Row[], { rounds, stall, stalls: mostStalls }: Patience, deadline: number): Outcome {
    const { position, root, first } = this;
    const { relaxation, effort } = position;
    const start = { bound: root.bound, rows: relaxation.rows };
    let [added, earlier] = [inherited, -Infinity];
    for (let round = 0, stalls = 0; round < rounds && stalls < mostStalls && effort.ticks < deadline; round++) {
      if (round > 0 || added.length === 0) added = this.separate();
      if (position.domain.failure !== undefined) return 'closed';
      if ((this.exhausted = added.length === 0)) break;
      const [before, rows] = [root.bound, relaxation.rows];
      relaxation.setRows([...this.bindingRows(), ...added]);
      const outcome = root.solve();
      if (outcome === 'closed' || effort.stopped) return outcome;
      if (outcome === 'unknown') return this.keep(rows);
      const enough = stall * Math.max(before - first, this.gapFrom(before)) + SAME_OBJECTIVE * Math.abs(before);
      stalls = root.bound - before > enough ? 0 : stalls + 1;
      this.exhausted = stalls > 1 && root.bound - earlier <= position.incumbent.tolerance(before);
      earlier = before;
    }
    if (relaxation.rows === start.rows) return 'open';
    const rows = this.bindingRows();
    const gain = root.bound - start.bound;
    const burden = Math.max(0, Math.log(entriesOf(rows) / entriesOf(start.rows)));
    const worthless = gain <= WORTH_KEEPING * this.gapFrom(start.bound) * burden + position.incumbent.tolerance(first);
    return this.keep(worthless ? start.rows : rows);
  }

  private gapFrom(bound: number): number {
    const { position, root } = this;
    return Math.min(position.cutoff, root.bound + LIKELY_GAP * Math.abs(root.bound)) - bound;
  }

  private keep(rows: readonly Row[]): Outcome {
    this.position.relaxation.setRows(rows);
    this.position.forgetLazyRows();
    return this.root.solve();
  }

  private bindingRows(): Row[] {
    const { relaxation } = this.position;
    return relaxation.rows.filter((row, at) => {
      if (at < this.own.length || relaxation.binds(at)) return true;
      if (row.lower === -Infinity)
        this.pool.push({ columns: row.columns, values: row.values, lower: row.lower, upper: row.upper, idle: 0 });
      return false;
    });
  }

  private separate(): Row[] {
    const { position, probing, own, matrix } = this;
    const { relaxation, domain, effort } = position;
    const lazy = position.takeBrokenRows(true);
    const fractional = position.fractional();
    if (fractional.length === 0 || lazy.length > 0) return lazy;
    const { x } = relaxation;
    const before = domain.work;
    const point = new Point(
      relaxation.rows,
      x,
      domain,
      probing.variableBounds,
      SHORT_CUT + Math.floor(x.length * LONGEST_SHARE),
    );
    const found = (this.pool = this.pool.filter((cut) => cut.idle < MOST_IDLE_ROUNDS));
    const combinations = new Combinations(point, found);
    const marked = [...domain.integer.keys()].filter((column) => domain.integer[column]);
    const kinds = Object.entries({
      bounds: () => boundCuts(point, probing, found),
      cliques: () => cliqueCuts(point, probing, fractional, found),
      chains: () => combinations.chains(own.length, matrix),
      paths: () => new Paths(point, matrix, probing.variableBounds).search(own.length, found),
      halves: () => oddSets(point, own.length).forEach((rows) => combinations.halves(rows)),
      tableau: () => combinations.tableau(relaxation, position.fractional(NEARLY_WHOLE, marked)),
    });
    const tried = kinds.flatMap(([kind, find]) => {
      const rest = this.rests.get(kind) ?? { left: 0, next: 0 };
      this.rests.set(kind, rest);
      if (rest.left-- > 0) return [];
      const known = found.length;
      find();
      return [{ rest, cuts: found.slice(known) }];
    });
    const chosen = selectCuts(found, point, matrix.value.length + ROOM);
    for (const { rest, cuts } of tried) {
      const succeeded = cuts.some((cut) => cut.idle === 0);
      rest.left = succeeded ? 0 : rest.next;
      rest.next = succeeded ? 0 : 2 * rest.next + 1;
    }
    effort.ticks += ENTRY_TICKS * (2 * point.work + domain.work - before);
    return chosen;
  }
}
