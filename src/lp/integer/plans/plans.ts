/** Shares out the effort of looking for plans: each way gets a small part of the whole, and more while it succeeds. */
import type { Position } from '../position';
import type { Bounds } from '../presolve/subproblem';
import { Random } from '../random';
import type { Root } from '../root';
import { Diving } from './diving';
import { Jumping } from './jumping';
import { Neighbourhoods, type Kind } from './neighbourhoods';

/** The least shares of all effort, and what success can add to each. */
const DIVE_SHARE = 0.02;
const NEIGHBOURHOOD_SHARE = 0.05;
const SUCCESS_SHARE = 0.3;
/** What one dive or one neighbourhood may take, in pivots, on top of a share of the effort so far. */
const DIVE_PIVOTS = 1000;
const NEIGHBOURHOOD_PIVOTS = 1000;

/** Jumping gets this share of what a dive may take. */
const JUMP_SHARE = 0.1;

const KINDS: Kind[] = ['agreement', 'rounding', 'agreement', 'region'];

/** Searches within these bounds until the deadline, and says whether it finished. */
export type Explore = (bounds: Bounds, deadline: number) => boolean;

class Account {
  ticks = -0;
  calls = 0;
  /** The share of recent calls that found a better plan. */
  private luck = 0.5;

  constructor(private readonly share: number) {}

  mayAfford(spent: number): boolean {
    return this.ticks < (this.share + SUCCESS_SHARE * this.luck) * spent;
  }

  record(ticks: number, succeeded: boolean): void {
    this.ticks += ticks;
    this.calls++;
    this.luck = 0.75 * this.luck + 0.25 * +succeeded;
  }
}

export class Plans {
  private readonly random = new Random();
  private readonly diving: Diving;
  private readonly neighbourhoods: Neighbourhoods;
  private readonly dives = new Account(DIVE_SHARE);
  private readonly searches = new Account(NEIGHBOURHOOD_SHARE);

  constructor(
    private readonly position: Position,
    private readonly root: Root,
    private readonly deadline: number,
    /** Absent inside a neighbourhood. */
    private readonly explore: Explore | undefined,
  ) {
    this.diving = new Diving(position);
    this.neighbourhoods = new Neighbourhoods(position, root, this.random);
  }

  roundFreely(fractional: readonly number[]): void {
    this.diving.roundFreely(fractional);
  }

  /** Like the others, leaves the relaxation to be solved again. */
  dive(): void {
    const { relaxation, effort } = this.position;
    const basis = relaxation.save();
    const allowed = DIVE_PIVOTS * relaxation.pivotTicks + (this.position.incumbent.best ? 0.3 : 2) * this.spent;
    this.attempt(this.dives, () => this.diving.dive(Math.min(this.deadline, effort.ticks + allowed)));
    relaxation.restore(basis);
    // From where the dive failed, which is nearer to a plan than where it began.
    if (this.position.incumbent.value === Infinity && this.explore && this.dives.calls % 4 === 1)
      this.attempt(this.dives, () => new Jumping(this.position, this.random).run(JUMP_SHARE * allowed));
  }

  lookAtRoot(): void {
    const { incumbent } = this.position;
    this.dive();
    this.search('rounding', this.root.x);
    for (let tries = 0, before = -1; tries < 3 && incumbent.improvements > before; tries++) {
      before = incumbent.improvements;
      if (!this.search('agreement', this.root.x)) this.search('region', this.root.x);
    }
  }

  /** Returns whether it did anything. */
  lookInTree(): boolean {
    const { incumbent, relaxation } = this.position;
    if (this.explore && this.searches.mayAfford(this.spent))
      this.search(KINDS[this.searches.calls % KINDS.length], relaxation.x);
    else if (this.dives.mayAfford((incumbent.best ? 1 : 5) * this.spent)) this.dive();
    else return false;
    return true;
  }

  private get spent(): number {
    return this.position.effort.ticks - this.root.firstTick;
  }

  /** False if there is no such neighbourhood. */
  private search(wanted: Kind, x: Float64Array): boolean {
    const { position, neighbourhoods, explore } = this;
    const { effort, incumbent, relaxation } = position;
    if (!explore || effort.stopped || this.root.bound > position.cutoff) return false;
    const kind = incumbent.best ? wanted : 'rounding';
    const bounds = neighbourhoods.around(kind, x);
    const allowed =
      NEIGHBOURHOOD_PIVOTS * relaxation.pivotTicks + 2 * this.root.solveTicks + NEIGHBOURHOOD_SHARE * this.spent;
    this.attempt(this.searches, () => {
      effort.ticks += 20 * relaxation.pivotTicks;
      const before = incumbent.improvements;
      const finished = bounds !== undefined && explore(bounds, effort.ticks + allowed);
      if (bounds && incumbent.improvements === before) neighbourhoods.adapt(kind, finished);
    });
    return bounds !== undefined;
  }

  private attempt(account: Account, action: () => void): void {
    const { effort, incumbent } = this.position;
    const before = incumbent.improvements;
    account.record(effort.measure(action), incumbent.improvements > before);
  }
}
