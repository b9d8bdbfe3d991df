/** The work on one region: narrow it, bound it, look for points in it, and say where to split what is left. */
import { solveInteger, type Basis, type Optimum } from '../lp/index';
import { valueAt } from '../rewrite/linear';
import { Propagator } from '../rewrite/propagation';
import type { Ranges } from '../rewrite/ranges';
import { rowOf, type Rewritten } from '../rewrite/rewritten';
import type { Run } from '../search/problem/run';
import { canSplit, culprits, fractionalSplit, splitOf, type Split } from './branching';
import { columnsAt } from './points/columns';
import { alongEdges } from './points/edges';
import type { Incumbent } from './points/incumbent';
import type { Candidate } from './points/judge';
import type { Region } from './regions';
import { Relaxation } from './relaxation';
import { tightenByCosts, tightenByPrograms } from './tightening';

/** `closed`: nothing within beats the cutoff. `stuck`: it cannot be split. `unfinished`: the work ran out. */
export type Verdict = 'closed' | 'stuck' | 'unfinished' | 'unbounded' | Split;

export interface Limits {
  /** Only points below this are sought. */
  cutoff(): number;
  workLeft(): number;
  /** The relative gap at which branch and cut may stop. */
  readonly gap?: number;
}

/** A point of the relaxation. Its objective is no bound where the relaxation had to be boxed in. */
type Relaxed = Pick<Optimum, 'x' | 'objective'> & { readonly optimum?: Optimum };

/** With more free whole numbers than this, branch and cut solves a region better than our own branching would. */
const FEW_WHOLE_NUMBERS = 30;
const ROUNDS_OF_TANGENTS = { root: 40, other: 6 };
/** Tangents are added while a round closes this share of the distance to the cutoff. */
const WORTHWHILE_ROUND = 0.03;
/** A region is narrowed and bounded again while some range shrinks by this share. */
const WORTHWHILE_SHRINKING = 0.25;
const PASSES = { root: 12, other: 2 };
/** Below the root, only the columns most to blame are narrowed by LPs. */
const NARROWED_COLUMNS = 8;
/** Local searches may take this share of all work. */
const LOCAL_SHARE = 0.25;
/** Where the relaxation has no optimum, a point is taken from within this many times each known bound. */
const BOX = 1e3;

export class Explorer {
  readonly relaxation: Relaxation;
  /** Whether some tie is held by envelopes only, however the whole numbers fall. */
  readonly isSmooth: boolean;
  /** The direction in which the objective has no limit, by column. */
  ray?: Float64Array;
  private readonly propagator: Propagator;
  private readonly operands: number[];
  private root: Ranges;
  private tangentsAt?: Candidate;
  private readonly firstWork: number;
  private localWork = 0;
  private explored = 0;

  constructor(
    private readonly rewritten: Rewritten,
    private readonly incumbent: Incumbent,
    private readonly run: Run,
    private readonly limits: Limits,
  ) {
    const { ranges, rows, definitions, ties } = rewritten;
    this.firstWork = run.work;
    this.relaxation = new Relaxation(rewritten, run);
    this.root = ranges;
    this.propagator = new Propagator(rows, definitions, ranges.lower.length);
    this.isSmooth = ties.some((tie) =>
      tie.kind === 'product'
        ? !tie.inDigits && ![tie.first, tie.second].some((factor) => ranges.isBinary(factor) || !ranges.width(factor))
        : tie.kind !== 'implication',
    );
    this.operands = [...new Set(this.relaxation.ties.flatMap(({ operands }) => operands))];
  }

  /** Whether some operand still has no bound after the first region, so that splitting may never end. */
  get isBoundless(): boolean {
    return this.isSmooth && this.operands.some((column) => this.root.width(column) === Infinity);
  }

  valuesOf(x: ArrayLike<number>): Float64Array {
    return Float64Array.from(this.rewritten.unknowns, (unknown) => valueAt(unknown, x));
  }

  /** One LP over all ranges, with tangents at the best point. */
  firstBound(start: Basis | undefined, work: number): Optimum | undefined {
    this.touchBest(this.root);
    this.relaxation.load(this.root);
    const { best } = this.incumbent;
    if (start && best) this.relaxation.startFrom(start, best.values);
    const solution = this.relaxation.solve(undefined, work);
    return solution.status === 'optimal' ? solution : undefined;
  }

  /** Raises the region's bound as it goes, so that an interruption loses nothing. */
  explore(region: Region): Verdict {
    const { ranges, depth } = region;
    const [place, number] = [depth === 0 ? 'root' : 'other', ++this.explored] as const;
    const free = this.rewritten.integer.filter((whole, column) => whole && ranges.width(column) > 0).length;
    const byBranchAndCut = free > 0 && (!this.isSmooth || free > FEW_WHOLE_NUMBERS);
    if (!this.narrow(ranges, depth === 0)) return 'closed';
    if (byBranchAndCut && !this.isSmooth) return this.solveWhole(region);

    let relaxed = this.relax(region, ROUNDS_OF_TANGENTS[place], region.basis);
    for (let pass = 0, shrunk = 1; typeof relaxed !== 'string'; pass++) {
      if (pass === 0 || depth === 0 || this.holdsAt(relaxed.x)) {
        this.findPoints(relaxed, ranges, (number & (number - 1)) === 0);
      }
      if (region.bound >= this.limits.cutoff()) return 'closed';
      if (pass === PASSES[place] || shrunk < WORTHWHILE_SHRINKING || this.limits.workLeft() <= 0) break;
      shrunk = this.tighten(region, relaxed);
      if (!this.narrow(ranges)) return 'closed';
      if (shrunk < WORTHWHILE_SHRINKING && depth > 0) break;
      relaxed = this.relax(region, ROUNDS_OF_TANGENTS[place]);
    }
    if (depth === 0) this.root = ranges.copy();
    if (typeof relaxed === 'string') return relaxed === 'stuck' ? this.widest(ranges) : relaxed;
    return byBranchAndCut ? this.solveWhole(region) : this.splitFor(relaxed, ranges);
  }

  private narrow(ranges: Ranges, all = false): boolean {
    this.run.work += this.relaxation.size / 4;
    return this.propagator.run(ranges, all, rowOf(this.rewritten.objective, -Infinity, this.limits.cutoff()));
  }

  /** Tangents at a local optimum of a convex model give its value as the bound at once. */
  private touchBest(ranges: Ranges): void {
    const { best } = this.incumbent;
    if (!best || best === this.tangentsAt || !this.isSmooth) return;
    this.tangentsAt = best;
    this.relaxation.refine(columnsAt(this.rewritten, best.values), ranges, true);
  }

  private relax(region: Region, rounds: number, start?: Basis): Relaxed | Exclude<Verdict, Split> {
    const { relaxation, limits } = this;
    const { ranges } = region;
    this.touchBest(ranges);
    for (let round = 0, slow = 0, last = -Infinity; ; round++) {
      relaxation.load(ranges);
      const solution = relaxation.solve(round === 0 ? start : undefined, limits.workLeft());
      if (solution.status === 'limit') return 'unfinished';
      if (solution.status === 'infeasible') return 'closed';
      const isExact = relaxation.ties.length === 0 || !(this.isSmooth || relaxation.hasGaps);
      if (solution.status === 'unbounded' && isExact) return this.runsAway(solution.ray);
      const relaxed = solution.status === 'optimal' ? { ...solution, optimum: solution } : this.boxedIn(ranges);
      if (!relaxed) return 'stuck';
      if (relaxed.optimum) region.bound = Math.max(region.bound, relaxed.objective);
      if (region.bound >= limits.cutoff()) return 'closed';
      const distance = Math.min(limits.cutoff() - relaxed.objective, this.incumbent.size(relaxed.objective));
      slow = relaxed.optimum && relaxed.objective - last < WORTHWHILE_ROUND * distance ? slow + 1 : 0;
      last = relaxed.objective;
      const tired = round === rounds || slow > rounds / 8 || limits.workLeft() <= 0;
      if (!relaxation.refine(relaxed.x, ranges) || tired) return relaxed;
    }
  }

  private runsAway(ray?: Float64Array): 'unbounded' {
    this.ray = ray;
    return 'unbounded';
  }

  private boxed(ranges: Ranges): Ranges {
    const box = ranges.copy();
    for (const column of box.lower.keys()) {
      const known = ranges.of(column).filter(Number.isFinite).map(Math.abs);
      const reach = (column < this.rewritten.unknowns.length ? BOX : BOX ** 3) * Math.max(1, ...known);
      box.set(column, -reach, reach);
    }
    return box;
  }

  private boxedIn(ranges: Ranges): Relaxed | undefined {
    this.relaxation.load(this.boxed(ranges));
    const solution = this.relaxation.solve();
    this.relaxation.load(ranges);
    return solution.status === 'optimal' ? { x: solution.x, objective: solution.objective } : undefined;
  }

  private holdsAt(x: Float64Array): boolean {
    return !fractionalSplit(x, this.rewritten.integer) && this.relaxation.ties.every((tie) => tie.error(x) === 0);
  }

  private heldAt(x: Float64Array, ranges: Ranges): Ranges {
    const held = ranges.copy();
    this.rewritten.integer.forEach((whole, column) => {
      if (whole) held.lower[column] = held.upper[column] = Math.round(x[column]) + 0;
    });
    return held;
  }

  private findPoints({ x, objective }: Relaxed, ranges: Ranges, searchAnyway: boolean): void {
    const { incumbent, relaxation, run } = this;
    const [values, holds, before] = [this.valuesOf(x), this.holdsAt(x), incumbent.best];
    const candidate = incumbent.offer(values, holds ? objective : undefined);
    if (holds && objective < (before?.value ?? Infinity)) {
      const moved = alongEdges(relaxation, this.heldAt(x, ranges), x, !incumbent.reaches(candidate, objective));
      if (moved) incumbent.offer(this.valuesOf(moved.x), moved.objective);
      relaxation.load(ranges);
    }
    if (!this.isSmooth || (holds && incumbent.reaches(incumbent.best, objective))) return;
    const affordable = this.localWork <= LOCAL_SHARE * (run.work - this.firstWork);
    if (incumbent.best === before && !(affordable && (searchAnyway || !before || this.explored % 8 === 0))) return;
    const [from, allowed] = [run.work, this.limits.workLeft() * LOCAL_SHARE];
    incumbent.improve(values, candidate, () => run.work < from + allowed);
    this.localWork += run.work - from;
  }

  private blamed({ x, optimum }: Relaxed, ranges: Ranges): number[] {
    const weights = optimum && this.relaxation.weights(optimum.rowDuals);
    return culprits(this.relaxation.ties, x, { ranges, root: this.root, weights });
  }

  /** Returns the largest share by which a range shrank. */
  private tighten({ ranges, depth }: Region, relaxed: Relaxed): number {
    const { relaxation, limits, run } = this;
    const all =
      depth === 0 ? [...new Set([...this.blamed(relaxed, ranges), ...this.operands])] : this.blamed(relaxed, ranges);
    const columns = all
      .filter((column) => !ranges.isBinary(column))
      .slice(0, depth === 0 ? Infinity : NARROWED_COLUMNS);
    const [basis, until] = [relaxation.basis, run.work + limits.workLeft() / 5];
    const mayGoOn = (): boolean => run.work < until;
    const shrunk = tightenByPrograms(relaxation, ranges, columns, {
      cutoff: limits.cutoff(),
      known: relaxed.x,
      mayGoOn,
    });
    if (relaxed.optimum) tightenByCosts(ranges, relaxed.optimum, limits.cutoff());
    relaxation.restore(basis);
    return shrunk;
  }

  private splitFor(relaxed: Relaxed, ranges: Ranges): Verdict {
    const { relaxation, rewritten, incumbent } = this;
    const x = relaxed.x.map((value, column) => Math.min(ranges.upper[column], Math.max(ranges.lower[column], value)));
    const fractional = fractionalSplit(x, rewritten.integer);
    if (fractional) return fractional;
    // Without a bound the errors mean little, and whole numbers at least run out.
    const counted = relaxed.optimum
      ? -1
      : rewritten.integer.findIndex((whole, j) => whole && ranges.width(j) > 0 && ranges.width(j) < Infinity);
    const column = counted >= 0 ? counted : this.blamed(relaxed, ranges)[0];
    if (column === undefined) return this.widest(ranges);
    const atBest = incumbent.best ? columnsAt(rewritten, incumbent.best.values)[column] : NaN;
    const inside = atBest > ranges.lower[column] && atBest < ranges.upper[column];
    return splitOf(ranges, column, inside ? atBest : x[column], relaxation.ties);
  }

  /** For a region in which no tie is to blame. */
  private widest(ranges: Ranges): Verdict {
    const share = (column: number): number =>
      ranges.width(column) === Infinity ? 2 : ranges.width(column) / Math.min(this.root.width(column), 1e6);
    const open = this.operands.filter((column) => canSplit(ranges, column) && (this.isSmooth || ranges.whole[column]));
    if (open.length === 0) return 'stuck';
    const column = open.reduce((best, other) => (share(other) > share(best) ? other : best));
    const middle = (ranges.lower[column] + ranges.upper[column]) / 2;
    return splitOf(ranges, column, Number.isFinite(middle) ? middle : 0, this.relaxation.ties);
  }

  /** By branch and cut, again and again while tangents or new bounds cut its answer off. */
  private solveWhole(region: Region): Verdict {
    const { relaxation, incumbent, limits, run } = this;
    const { ranges } = region;
    for (let round = 0; ; round++) {
      this.touchBest(ranges);
      relaxation.load(ranges);
      if (relaxation.hasGaps && !this.isSmooth && region.depth === 0) {
        const open = this.operands.filter((column) => ranges.width(column) === Infinity);
        tightenByPrograms(relaxation, ranges, open, { cutoff: limits.cutoff(), mayGoOn: () => limits.workLeft() > 0 });
        if (!this.narrow(ranges)) return 'closed';
        relaxation.load(ranges);
      }
      const [before, hadGaps, cutoff] = [incumbent.best, relaxation.hasGaps, limits.cutoff()];
      const found = solveInteger(relaxation.withWholeNumbers(), {
        ...run.solveControl('a bound with whole numbers'),
        cutoff: cutoff < Infinity ? cutoff : undefined,
        gap: hadGaps || this.isSmooth ? undefined : limits.gap,
        workLimit: Math.max(1, limits.workLeft() / run.workOfPivot(relaxation.size)),
        onImprovement: ({ x }) => incumbent.offer(this.valuesOf(x)),
        onProgress: ({ bound }) => (region.bound = Math.max(region.bound, Math.min(bound, cutoff))),
      });
      run.lpSolves += found.lpSolves;
      run.work += (found.work + relaxation.size) * run.workOfPivot(relaxation.size);
      if (found.status === 'infeasible' || found.stop === 'cutoff') return 'closed';
      if (found.status === 'unbounded' && !hadGaps && !this.isSmooth) return this.runsAway(found.ray);
      if (found.status === 'optimal' || found.stop)
        region.bound = Math.max(region.bound, Math.min(found.bound, cutoff));
      if (found.best) this.findPoints(found.best, ranges, true);
      if (region.bound >= limits.cutoff()) return 'closed';
      if (found.stop) return 'unfinished';
      if (!found.best) return this.widest(ranges);
      const refined = this.refineAround(found.best.x, ranges);
      if (round === ROUNDS_OF_TANGENTS.other || !(refined || (hadGaps && incumbent.best !== before))) {
        return this.splitFor(found.best, ranges);
      }
      if (!this.narrow(ranges)) return 'closed';
    }
  }

  /** Tangents that keep these whole numbers from looking better than they are. */
  private refineAround(x: Float64Array, ranges: Ranges): boolean {
    if (!this.relaxation.refine(x, ranges)) return false;
    const held = this.heldAt(x, ranges);
    const relaxed = this.relax({ ranges: held, bound: -Infinity, depth: 1 }, ROUNDS_OF_TANGENTS.other);
    if (typeof relaxed !== 'string') this.findPoints(relaxed, held, false);
    return true;
  }
}
