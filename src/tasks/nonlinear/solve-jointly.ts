/** The best plan of a model that is not linear, at given inputs. */
import { isOrderModel, solveOrders } from '../../joint/orders/index';
import { Judge } from '../../joint/points/judge';
import { descend } from '../../joint/points/smooth-descent';
import { JointSearch, type Candidate, type JointSettings } from '../../joint/search';
import { formulate, minimized, type Formulation } from '../../rewrite/formulation';
import type { Theta } from '../../search/problem/box';
import type { Evaluator, Failure } from '../../search/problem/evaluator';
import { unlessInterrupted } from '../../search/problem/run';
import { EQUAL_VALUE } from '../../search/tolerances';
import { candidateOf, sizeBeside, solvedFrom } from '../best-inputs/joint-points';
import { gapOf, type WholeControl, type WholeOutcome } from '../solving/whole-numbers';
import { Enumeration } from './enumeration';
import { canEvolve, evolve } from './evolution';
import {
  AT_A_POLE,
  CLEARLY_BETTER,
  SOLVER_PRECISION,
  WORK_BEFORE_EVOLUTION,
  WORK_FOR_ENUMERATION,
  WORK_FOR_EVOLUTION,
  WORK_FOR_LONG_ENUMERATION,
  WORK_FOR_PROOF,
} from './tolerances';

export interface SolveAtControl extends Omit<WholeControl, 'impatient'> {
  /** For a model that only envelopes can prove, in the units of `Run.work`. */
  readonly work?: number;
  /** The limit on work holds for a model with exact forms too. */
  readonly impatient?: boolean;
  /** Plans to start from, by column, besides the one saved in the sheet. */
  readonly plans?: readonly ArrayLike<number>[];
}

interface Found {
  readonly best?: Candidate;
  /** No plan has a lower objective. */
  readonly bound: number;
  readonly proved: boolean;
  /** The search ended at the gap that was allowed. */
  readonly nearEnough?: boolean;
  readonly unbounded?: JointSearch['unbounded'];
}

const size = sizeBeside(undefined);

class JointSolve {
  private readonly formulation: Formulation;
  private readonly saved: number[];
  private readonly work: number;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly theta: Theta,
    private readonly control: SolveAtControl,
  ) {
    const { problem, run } = evaluator;
    this.formulation = formulate(problem.model, { theta, relax: run.options.relax });
    this.saved = [...theta, ...problem.model.variables.map((variable) => variable.saved ?? 0)];
    this.work = run.options.global && !control.impatient ? Infinity : (control.work ?? WORK_FOR_PROOF);
  }

  outcome(): WholeOutcome | Failure {
    const { theta } = this;
    const ordered = isOrderModel(this.evaluator.problem.model) ? this.amongOrders() : undefined;
    const found = this.noWorseThanSaved(ordered?.proved ? ordered : this.searched(ordered));
    const { best, proved, unbounded } = found;
    if (!proved && best && best.value < -AT_A_POLE && found.bound === -Infinity) return { status: 'unbounded', theta };
    if (unbounded) return { status: 'unbounded', theta, ray: unbounded.direction?.slice(theta.length) };
    if (!proved && found.nearEnough) return this.unproved('limit', best, found.bound, this.control.gap);
    if (!proved) return this.unproved(best && !this.evaluator.run.stopped ? 'optimal' : 'limit', best, found.bound);
    return best
      ? { status: 'optimal', solved: this.withSecond(best), optimality: 'global' }
      : { status: 'infeasible', theta };
  }

  private amongOrders(): Found {
    const { evaluator, theta } = this;
    const { problem, run } = evaluator;
    const { best, bound, proved, lpSolves } = solveOrders(problem.model, theta, {
      shouldStop: run.shouldStop,
      onImprovement: (plan) => this.announce(candidateOf({ ...plan, theta }), -Infinity),
    });
    run.lpSolves += lpSolves;
    return { best: best && candidateOf({ ...best, theta }), bound, proved };
  }

  /** Binaries seldom prove a long order that the local search has found, so they get no more work than envelopes. */
  private searched(ordered?: Found): Found {
    const { evaluator, control, theta } = this;
    const { run } = evaluator;
    const bound = (): number => Math.max(search.bound, ordered?.bound ?? -Infinity);
    const search: JointSearch = this.searchOf(this.formulation, {
      allowedGap: control.gap,
      known: ordered?.best && [ordered.best],
      starts: [this.saved, ...(control.plans ?? []).map((plan) => [...theta, ...Array.from(plan)])],
      onBetter: (best) => this.announce(best, bound()),
    });
    control.onBound?.(bound);
    const enumeration = new Enumeration(this.formulation);
    const isPatient = !ordered?.best && !control.impatient;
    const mayEnumerate = this.prove(search, bound, enumeration.work, isPatient);
    const tried = mayEnumerate && !search.isClosed ? enumeration.best(run) : undefined;
    if (tried) return { ...tried, bound: tried.best?.value ?? Infinity, proved: true };
    return {
      best: search.best,
      bound: bound(),
      proved: search.isClosed,
      nearEnough: search.isNearEnough,
      unbounded: search.unbounded,
    };
  }

  /** Searches for as long as is due. Returns whether trying every plan, at `workOfAll`, is then worth its work. */
  private prove(search: JointSearch, bound: () => number, workOfAll: number, isPatient: boolean): boolean {
    const { work } = this;
    const { run } = this.evaluator;
    if (workOfAll <= Math.min(work, WORK_FOR_ENUMERATION)) {
      search.search(workOfAll);
      return true;
    }
    if (run.stopped) return false;
    const evolves = work > WORK_BEFORE_EVOLUTION + WORK_FOR_EVOLUTION && canEvolve(this.formulation);
    const left = work - (evolves ? this.withEvolution(search, bound) : 0);
    if (!isPatient || workOfAll > WORK_FOR_LONG_ENUMERATION) {
      search.search(left, isPatient ? Infinity : left);
      return false;
    }
    search.search(Math.min(left, workOfAll), workOfAll / 2);
    return !run.stopped && !search.isNearEnough && (work === Infinity || !search.isSmooth);
  }

  /** The first part of the search, and evolution if that does not settle it. Returns the work spent. */
  private withEvolution(search: JointSearch, bound: () => number): number {
    const { formulation } = this;
    const { run } = this.evaluator;
    const before = run.work;
    search.search(WORK_BEFORE_EVOLUTION);
    if (search.isClosed || search.isNearEnough || search.unbounded || run.stopped) return 0;
    const judge = new Judge(formulation);
    const values = evolve(judge, run, search.best?.values ?? this.saved, WORK_FOR_EVOLUTION);
    const until = run.work + WORK_FOR_EVOLUTION / 2;
    for (const found of [
      judge.judge(values),
      unlessInterrupted(() => descend(judge, run, values, () => run.work < until)),
    ]) {
      if (!found || found.value >= (search.best?.value ?? Infinity) - CLEARLY_BETTER * size(found.value)) continue;
      search.take(found);
      this.announce(found, bound());
    }
    return run.work - before;
  }

  private searchOf(formulation: Formulation, settings: Omit<JointSettings, 'gap' | 'size'>): JointSearch {
    const { run } = this.evaluator;
    return new JointSearch(formulation, run, { gap: run.options.gap, size, ...settings });
  }

  /** Solver's plans miss their constraints by a little, and may be the better for it. */
  private noWorseThanSaved(found: Found): Found {
    if (this.evaluator.problem.model.variables.every(({ saved }) => saved === undefined)) return found;
    const saved = new Judge(this.formulation).judge(this.saved, SOLVER_PRECISION);
    const isBetter = saved && (!found.best || saved.value < found.best.value - CLEARLY_BETTER * size(saved.value));
    return isBetter ? { ...found, best: saved } : found;
  }

  private withSecond(best: Candidate): WholeOutcome['solved'] {
    const { evaluator, formulation, theta, work } = this;
    const { problem } = evaluator;
    if (!problem.second) return { ...solvedFrom(problem, best), theta };
    const asGood = { sum: formulation.objective, lower: -Infinity, upper: best.value + EQUAL_VALUE * size(best.value) };
    const second = {
      ...formulation,
      conditions: [...formulation.conditions, asGood],
      objective: minimized(problem.model, problem.second),
    };
    const search = this.searchOf(second, { starts: [best.values] });
    search.search(work, this.control.impatient ? work : Infinity);
    const other = search.isClosed && search.best && new Judge(formulation).judge(search.best.values, SOLVER_PRECISION);
    return { ...solvedFrom(problem, other || best), theta, ...(other && { secondValue: search.best!.value }) };
  }

  private announce(best: Candidate, bound: number): void {
    this.control.onImprovement?.(this.unproved('limit', best, bound));
  }

  private unproved(
    status: WholeOutcome['status'],
    best: Candidate | undefined,
    bound: number,
    asked?: number,
  ): WholeOutcome {
    const { problem } = this.evaluator;
    return {
      status,
      solved: best && { ...solvedFrom(problem, best), theta: this.theta },
      optimality: 'local',
      integerGap: gapOf(problem, best?.value, bound, asked),
    };
  }
}

export function solveJointly(evaluator: Evaluator, theta: Theta, control: SolveAtControl): WholeOutcome | Failure {
  const node = evaluator.problem.errorAt(theta);
  if (node !== undefined) return { status: 'undefined', theta, node };
  const inputRow = evaluator.problem.brokenInputRow(theta);
  return inputRow ? { status: 'excluded', theta, inputRow } : new JointSolve(evaluator, theta, control).outcome();
}
