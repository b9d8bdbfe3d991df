/** The best inputs anywhere within their limits, for any model and from any start, with a bound. No path is sought. */
import { JointSearch, type Candidate } from '../../joint/search';
import { formulate } from '../../rewrite/formulation';
import type { Theta } from '../../search/problem/box';
import type { Evaluator, Point } from '../../search/problem/evaluator';
import { SECOND_OF_WORK, unlessInterrupted } from '../../search/problem/run';
import { contextAt, endOf, searchLocally } from '../../search/stages/index';
import { wayIn } from '../../search/stages/way-in';
import { FEASIBILITY } from '../../search/tolerances';
import { candidateOf, sizeBeside, solvedFrom, SolvedPoints, thetaOf } from './joint-points';
import { hasDuals, isContinuous, isNonlinear } from '../solving/model-kind';
import { alternateOrders } from './order-inputs';
import type { Solved } from '../describing/plan';
import { planAt, solvedAt } from '../solving/solve-at';
import { takeTurns } from './taking-turns';
import { breakTies } from './tie-breaks';

export interface InputsRequest {
  /** Inputs to try first. The start is tried unless some are `known`. */
  readonly seeds?: readonly Theta[];
  /** Plans of this model that were solved before. */
  readonly known?: readonly Solved[];
  /**
   * The work to spend on a proof by envelopes, in about seconds. A model with exact forms throughout is solved to the
   * end, unless this is given or it has an order. With the option `global` there is no limit but the clock.
   */
  readonly effort?: number;
  /** The inputs are switched on and off, as by one-off costs, which the local search cannot weigh. */
  readonly switched?: boolean;
  /** The share of the value by which the best may be missed. */
  readonly allowedGap?: number;
  /** Hears of each better point. */
  readonly onBetter?: (soFar: BestInputs) => void;
}

export interface BestInputs {
  /** `optimal`: there is a point, proved or not. `limit`: none was found, and none ruled out. */
  readonly status: 'optimal' | 'infeasible' | 'unbounded' | 'limit';
  /** The best plan at the best inputs, in the terms of the minimization. */
  readonly solved?: Solved;
  /** No inputs give a lower value. */
  readonly bound: number;
  readonly proved: boolean;
  /** No small change of the inputs does better. */
  readonly stationary?: boolean;
}

/** Whole numbers have no local search to fall back on, so a proof gets longer. */
const USUAL_EFFORT = { continuous: 1, stepped: 4 };
/** With its order held, a model is little more than formulas in the inputs. */
const HELD_ORDER_EFFORT = 0.2;
/** The inputs of a longer order are beyond a proof in a few seconds, so only the option `global` attempts one. */
const LONGEST_PROVED_ORDER = 8;
/** On a large model the search may take this many times the work of the first solves. */
const TIMES_FIRST_SOLVES = 10;
const MANY_WHOLE_NUMBERS = 50;

/** Whether the model has whole numbers that the joint search may take long to find good values for. */
function isHard({ problem, run }: Evaluator): boolean {
  const whole = run.options.relax ? 0 : problem.model.variables.filter(({ integer }) => integer).length;
  return whole > (isNonlinear(problem) ? 0 : MANY_WHOLE_NUMBERS);
}

const lowest = <T extends { readonly value: number }>(points: readonly T[]): T =>
  points.reduce((best, other) => (other.value < best.value ? other : best));

function firstPoints(evaluator: Evaluator, points: SolvedPoints | undefined, request: InputsRequest): Candidate[] {
  const { seeds = [], known = [] } = request;
  const { box } = evaluator.problem;
  if (!points) {
    const solved = [...(known.length > 0 ? [] : [box.start]), ...seeds].flatMap(
      (theta) => planAt(evaluator, theta) ?? [],
    );
    const all = [...known, ...solved];
    if (!evaluator.problem.model.allDifferent || all.length === 0) return all.map(candidateOf);
    return [
      candidateOf(
        alternateOrders(evaluator, lowest(all), (held) => bestInputs(held, { effort: HELD_ORDER_EFFORT }).solved),
      ),
    ];
  }
  const at = (theta: Theta | undefined): Point[] => {
    const trial = theta && evaluator.at(theta);
    return trial?.status === 'optimal' ? [trial] : [];
  };
  const found = [box.start, ...known.map(({ theta }) => theta), ...seeds].flatMap(at);
  if (!isContinuous(evaluator)) return found.map((point) => points.candidate(point));
  const [first] = found.length > 0 ? found.sort((a, b) => a.value - b.value) : at(wayIn(evaluator));
  return first ? [points.candidate(polished(evaluator, first))] : [];
}

/** The ends of local searches at which no small change does better. */
const stationaryEnds = new WeakSet<Point>();

/** With the local search's own tie-breaks. */
function polished(evaluator: Evaluator, point: Point): Point {
  const { waypoints, stationary } = searchLocally(contextAt(evaluator, point), point, { unchecked: true });
  if (stationary) stationaryEnds.add(endOf(waypoints));
  return endOf(waypoints);
}

export function bestInputs(evaluator: Evaluator, request: InputsRequest = {}): BestInputs {
  const { problem, run } = evaluator;
  const { gap, global, relax } = run.options;
  const [before, continuous] = [run.work, isContinuous(evaluator)];
  const points = hasDuals(evaluator) ? new SolvedPoints(evaluator) : undefined;
  const known = unlessInterrupted(() => firstPoints(evaluator, points, request)) ?? [];
  const places = problem.model.allDifferent?.flatMap(({ columns }) => columns).length ?? 0;
  if (places > LONGEST_PROVED_ORDER && known.length > 0 && !global) {
    return { status: 'optimal', solved: solvedFrom(problem, known[0]), bound: -Infinity, proved: false };
  }
  const formulation = formulate(problem.model, { relax });
  const size = sizeBeside(known[0]?.value);
  if (known.length > 0 && isHard(evaluator)) known.push(takeTurns(evaluator, formulation, lowest(known)));
  const solvedOf = (best: Candidate): Solved => (points ? solvedAt(points.pointOf(best)) : solvedFrom(problem, best));
  const tell = (best: Candidate): void =>
    request.onBetter?.({ status: 'optimal', solved: solvedOf(best), bound: search.bound, proved: false });
  const search: JointSearch = new JointSearch(formulation, run, {
    gap,
    allowedGap: request.allowedGap,
    size,
    known,
    starts: points ? [] : known.map(({ values }) => values),
    complete: points?.complete,
    improve: points?.improve,
    onBetter: tell,
    isEndless: () => points?.isEndless(search) ?? false,
  });
  if (search.best) tell(search.best);
  const trustsLocal = continuous && !request.switched;
  const usual = Math.max(
    SECOND_OF_WORK * USUAL_EFFORT[trustsLocal ? 'continuous' : 'stepped'],
    (trustsLocal ? 1 / 4 : places ? 0 : TIMES_FIRST_SOLVES) * (run.work - before),
  );
  const work = request.effort === undefined ? usual : SECOND_OF_WORK * request.effort;
  const from = run.work;
  run.bound = () => problem.sign * search.bound;
  // From the model's basis the first bound takes a fraction of a cold solve.
  const basis = continuous && problem.isLarge && search.best ? points?.pointOf(search.best).basis : undefined;
  if (basis) unlessInterrupted(() => search.look(basis, work));
  // Binaries seldom prove a long order, so they get no more work than envelopes.
  const toTheEnd = global || (request.effort === undefined && !problem.model.allDifferent);
  search.search(global ? Infinity : work, toTheEnd ? Infinity : work);
  run.bound = undefined;

  const { best, bound, isClosed: proved } = search;
  if (search.unbounded || unlessInterrupted(() => points?.isEndless(search, true)))
    return { status: 'unbounded', bound: -Infinity, proved: false };
  if (!best) return { status: proved ? 'infeasible' : 'limit', bound, proved };
  const found = { status: 'optimal', bound, proved } as const;
  if (run.stopped) return { ...found, solved: solvedOf(best) };
  request.onBetter?.({ ...found, solved: solvedOf(best) });
  if (points && continuous && search.isSmooth) {
    const point = known.includes(best) ? points.pointOf(best) : polished(evaluator, points.pointOf(best));
    return { ...found, solved: solvedAt(point), stationary: stationaryEnds.has(point) };
  }

  run.report({ activity: 'Dropping changes that earn nothing', fraction: undefined });
  const tied = breakTies(
    evaluator,
    formulation,
    best,
    search.isSmooth || !proved ? work / 4 : Math.max(work, 4 * (run.work - from)),
  );
  const own = { ...solvedFrom(problem, tied), secondValue: tied.secondValue };
  if (proved && !points) return { ...found, solved: own };
  // The plan may not be the best for its inputs yet, and only the model itself gives shadow prices.
  const solved = planAt(evaluator, thetaOf(problem, tied.values), {
    plans: [own.x],
    gap: request.allowedGap,
    work: work / 4,
  });
  const asGood = solved && solved.value <= best.value + 10 * FEASIBILITY * size(best.value);
  return { ...found, solved: asGood ? solved : points ? solvedOf(best) : own };
}
