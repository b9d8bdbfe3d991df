/** The work on one region: narrow it, bound it, look for points in it, and say where to split what is left. */
import { solveInteger, type Basis, type Optimum } from '../lp/index';
import { Propagator } from '../rewrite/propagation';
import type { Ranges } from '../rewrite/ranges';
import { rowOf, type Rewritten } from '../rewrite/rewritten';
import type { Run } from '../search/problem/run';
import type { Split } from './branching';
import { columnsAt, valuesOf } from './points/columns';
import type { Incumbent } from './points/incumbent';
import type { Candidate } from './points/judge';
import { Prospector } from './points/prospector';
import type { Region } from './regions';
import { Relaxation, type Relaxed } from './relaxation';
import { Splitter } from './splitter';
import { tightenByCosts, tightenByPrograms } from './tightening';

/** `closed`: nothing within beats the cutoff. `stuck`: it cannot be split. `unfinished`: the work ran out. */
export type Verdict = 'closed' | 'stuck' | 'unfinished' | 'unbounded' | Split;

export interface Limits {
  /** Only points below this are sought. */
  cutoff(): number;
  workLeft(): number;
  /** Whether branch and cut is to give up, with this much work that the run has not counted yet. */
  isHopeless(work: number): boolean;
  /** The relative gap at which branch and cut may stop. */
  readonly gap?: number;
}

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
/** A local search is due in every region of so many, and in those whose number is a power of two. */
const REGIONS_BETWEEN_SEARCHES = 8;
/** Where the relaxation has no optimum, a point is taken from within this many times each known bound. */
const BOX = 1e3;

export class Explorer {
  readonly relaxation: Relaxation;
  /** Whether some tie is held by envelopes only, however the whole numbers fall. */
  readonly isSmooth: boolean;
  /** The direction in which the objective has no limit, by column. */
  ray?: Float64Array;
  private readonly propagator: Propagator;
  private readonly prospector: Prospector;
  private readonly splitter: Splitter;
  private tangentsAt?: Candidate;
  private explored = 0;

  constructor(
    private readonly rewritten: Rewritten,
    private readonly incumbent: Incumbent,
    private readonly run: Run,
    private readonly limits: Limits,
  ) {
    const { ranges, rows, definitions, ties } = rewritten;
    this.relaxation = new Relaxation(rewritten, run);
    this.propagator = new Propagator(rows, definitions, ranges.lower.length);
    this.isSmooth = ties.some((tie) =>
      tie.kind === 'product'
        ? !tie.inDigits && ![tie.first, tie.second].some((factor) => ranges.isBinary(factor) || !ranges.width(factor))
        : tie.kind !== 'implication',
    );
    this.prospector = new Prospector(rewritten, this.relaxation, incumbent, run, this.isSmooth);
    this.splitter = new Splitter(rewritten, this.relaxation, incumbent, this.isSmooth);
  }

  /** Whether some operand still has no bound after the first region, so that splitting may never end. */
  get isBoundless(): boolean {
    const { operands, root } = this.splitter;
    return this.isSmooth && operands.some((column) => root.width(column) === Infinity);
  }

  /** One LP over all ranges, with tangents at the best point. */
  firstBound(start: Basis | undefined, work: number): Optimum | undefined {
    this.touchBest(this.splitter.root);
    this.relaxation.load(this.splitter.root);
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
      if (pass === 0 || depth === 0 || this.prospector.holdsAt(relaxed.x)) {
        this.findPoints(relaxed, ranges, (number & (number - 1)) === 0);
      }
      if (region.bound >= this.limits.cutoff()) return 'closed';
      if (pass === PASSES[place] || shrunk < WORTHWHILE_SHRINKING || this.limits.workLeft() <= 0) break;
      shrunk = this.tighten(region, relaxed);
      if (!this.narrow(ranges)) return 'closed';
      if (shrunk < WORTHWHILE_SHRINKING && depth > 0) break;
      relaxed = this.relax(region, ROUNDS_OF_TANGENTS[place]);
    }
    if (depth === 0) this.splitter.root = ranges.copy();
    if (typeof relaxed === 'string') return relaxed === 'stuck' ? this.splitter.widest(ranges) : relaxed;
    return byBranchAndCut ? this.solveWhole(region) : this.splitter.splitFor(relaxed, ranges);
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

  private findPoints(relaxed: Relaxed, ranges: Ranges, searchAnyway: boolean): void {
    const due = searchAnyway || this.explored % REGIONS_BETWEEN_SEARCHES === 0;
    this.prospector.from(relaxed, ranges, due, () => this.limits.workLeft());
  }

  /** Returns the largest share by which a range shrank. */
  private tighten({ ranges, depth }: Region, relaxed: Relaxed): number {
    const { relaxation, limits, run } = this;
    const blamed = this.splitter.blamed(relaxed, ranges);
    const all = depth === 0 ? [...new Set([...blamed, ...this.splitter.operands])] : blamed;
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

  /** By branch and cut, again and again while tangents or new bounds cut its answer off. */
  private solveWhole(region: Region): Verdict {
    const { relaxation, incumbent, limits, run } = this;
    const { ranges } = region;
    for (let round = 0; ; round++) {
      this.touchBest(ranges);
      relaxation.load(ranges);
      if (relaxation.hasGaps && !this.isSmooth && region.depth === 0) {
        const open = this.splitter.operands.filter((column) => ranges.width(column) === Infinity);
        tightenByPrograms(relaxation, ranges, open, { cutoff: limits.cutoff(), mayGoOn: () => limits.workLeft() > 0 });
        if (!this.narrow(ranges)) return 'closed';
        relaxation.load(ranges);
      }
      const [before, hadGaps, cutoff] = [incumbent.best, relaxation.hasGaps, limits.cutoff()];
      const workOfPivot = run.workOfPivot(relaxation.size);
      let hopeless = false;
      const found = solveInteger(relaxation.withWholeNumbers(), {
        ...run.solveControl('a bound with whole numbers'),
        shouldStop: () => hopeless || run.shouldStop(),
        cutoff: cutoff < Infinity ? cutoff : undefined,
        gap: hadGaps || this.isSmooth ? undefined : limits.gap,
        workLimit: Math.max(1, limits.workLeft() / workOfPivot),
        onImprovement: ({ x }) => incumbent.offer(valuesOf(this.rewritten, x)),
        onProgress: ({ bound, work }) => {
          region.bound = Math.max(region.bound, Math.min(bound, cutoff));
          hopeless ||= limits.isHopeless(work * workOfPivot);
        },
      });
      run.lpSolves += found.lpSolves;
      run.work += (found.work + relaxation.size) * workOfPivot;
      if (found.status === 'infeasible' || found.stop === 'cutoff') return 'closed';
      if (found.status === 'unbounded' && !hadGaps && !this.isSmooth) return this.runsAway(found.ray);
      if (found.status === 'optimal' || found.stop)
        region.bound = Math.max(region.bound, Math.min(found.bound, cutoff));
      if (found.best) this.findPoints(found.best, ranges, true);
      if (region.bound >= limits.cutoff()) return 'closed';
      if (found.stop) return 'unfinished';
      if (!found.best) return this.splitter.widest(ranges);
      const refined = this.refineAround(found.best.x, ranges);
      if (round === ROUNDS_OF_TANGENTS.other || !(refined || (hadGaps && incumbent.best !== before))) {
        return this.splitter.splitFor(found.best, ranges);
      }
      if (!this.narrow(ranges)) return 'closed';
    }
  }

  /** Tangents that keep these whole numbers from looking better than they are. */
  private refineAround(x: Float64Array, ranges: Ranges): boolean {
    if (!this.relaxation.refine(x, ranges)) return false;
    const held = this.prospector.heldAt(x, ranges);
    const relaxed = this.relax({ ranges: held, bound: -Infinity, depth: 1 }, ROUNDS_OF_TANGENTS.other);
    if (typeof relaxed !== 'string') this.findPoints(relaxed, held, false);
    return true;
  }
}
