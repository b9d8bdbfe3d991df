/** Whether the best plan is the only one, and on request the next best plans. */
import type { Basis, Optimum, Program } from '../../lp/index';
import type { Note } from '../../model/index';
import { integerMarks } from '../../model/parametric';
import { label, tidy } from '../../result/figures';
import type { SolveResult } from '../../result/result';
import type { Evaluator, Point } from '../../search/problem/evaluator';
import { unlessInterrupted } from '../../search/problem/run';
import { amongOptima, linearPart } from '../../search/problem/second-objective';
import { EQUAL_VALUE } from '../../search/tolerances';
import { dot } from '../../search/vectors';
import { asWritten } from '../describing/as-written';
import { isNonlinear } from '../solving/model-kind';
import type { Solved } from '../describing/plan';
import { needsWholeNumbers } from '../solving/whole-numbers';
import { corners } from './corners';
import { differences, ranked, type Candidate, type Region } from './ranking';
import { optimalFace, otherPlanOn, quadraticFace, valueTolerance } from './ties';
import { UNASKED } from './tolerances';
import { wholePlans } from './whole-plans';
import { jointSearch, linearSearch } from './whole-searches';

export interface Alternatives extends Pick<SolveResult, 'unique' | 'tiedIn' | 'plans'> {
  readonly notes: readonly Note[];
}

/** An equally good plan; null if there is none, undefined if that is not known. */
type Tie = Float64Array | null | undefined;

interface Optimal {
  readonly optimum: Optimum;
  readonly basis?: Basis;
}

const note = (code: string, message: string): Note => ({ code, message, cells: [] });

const confinesOf = ({ columnLower, columnUpper }: Program): Parameters<typeof wholePlans>[2] => ({
  lower: columnLower,
  upper: columnUpper,
  departures: [],
});

function solvedOnce({ run }: Evaluator, program: Program, start?: Basis): Optimal | undefined {
  const found = unlessInterrupted(() => run.solveOnce('equally good plans', program, start));
  return found?.solution.status === 'optimal' ? { optimum: found.solution, basis: found.basis } : undefined;
}

/** With a second objective, a plan is as good only if it is so by both. */
function continuousTie(evaluator: Evaluator, program: Program, solved: Solved, first: Optimal): Tie {
  const { problem, run } = evaluator;
  let face = program.hessian ? quadraticFace(program, solved.x) : optimalFace(program, first.optimum);
  let { basis } = first;
  if (problem.second && solved.secondValue !== undefined) {
    const narrowed = { ...face, ...linearPart(problem.second, problem.valuesAt(solved.theta)) };
    const second = solvedOnce(evaluator, narrowed, basis);
    if (!second) return undefined;
    [face, basis] = [optimalFace(narrowed, second.optimum), second.basis];
  }
  return otherPlanOn(face, solved.x, problem.model.variables.length, run, basis);
}

/** First among the plans with the same whole numbers, then among the others. */
function wholeTie(evaluator: Evaluator, program: Program, solved: Solved): Tie {
  const { problem, run } = evaluator;
  const { x } = solved;
  if (program.matrix.value.length > UNASKED.integerNonzeros) return undefined;
  const fixed = (bounds: Float64Array): Float64Array =>
    bounds.map((bound, j) => (program.integer![j] ? Math.round(x[j]) : bound));
  const rest = { ...program, columnLower: fixed(program.columnLower), columnUpper: fixed(program.columnUpper) };
  const allWhole = problem.model.variables.every(({ integer }) => integer);
  const optimal = allWhole ? undefined : solvedOnce(evaluator, rest);
  const inRest = allWhole ? null : optimal && continuousTie(evaluator, rest, solved, optimal);
  if (inRest) return inRest;

  const second =
    problem.second && solved.secondValue !== undefined && linearPart(problem.second, problem.valuesAt(solved.theta));
  const judged = second ? amongOptima(program, x, second, EQUAL_VALUE) : program;
  const value = second ? solved.secondValue! : solved.value;
  const region = wholePlans(linearSearch(judged, run, true), { value, x }, confinesOf(judged));
  for (const part of region.parts(() => value + valueTolerance(judged, x))) return part?.x;
  return inRest;
}

/** Nothing for a model whose plans have neither corners nor whole numbers to tell them apart. */
function regionOf(evaluator: Evaluator, program: Program, solved: Solved, basis?: Basis): Region | undefined {
  const { problem, run } = evaluator;
  if (!needsWholeNumbers(evaluator))
    return isNonlinear(problem) || program.hessian ? undefined : corners(program, run, solved, basis);
  if (!isNonlinear(problem)) return wholePlans(linearSearch(program, run, false), solved, confinesOf(program));
  const values = problem.valuesAt(solved.theta);
  const [lower, upper] = [problem.model.columnLower, problem.model.columnUpper].map((nodes) =>
    Float64Array.from(nodes, (node) => values[node]),
  );
  return wholePlans(jointSearch(evaluator, solved.theta), solved, { lower, upper, departures: [] });
}

function notesOn(listing: ReturnType<typeof ranked> | undefined, listed: number, count: number): Note[] {
  if (listed >= count && listing?.complete !== false) return [];
  if (!listing) {
    const message =
      'Next best plans are not listed. That takes a linear model, or whole-number decisions by which to tell plans apart.';
    return [note('no-next-best', message)];
  }
  if (listing.complete)
    return [note('all-plans-listed', `The model has no more different plans than the ${listed} listed.`)];
  return [
    note(
      'plans-cut-short',
      'The search for the next best plans was cut short, so better ones than those listed may be missing.',
    ),
  ];
}

/** `solved` is proved best. `point` is given where the model is one program with shadow prices. */
export function alternatives(evaluator: Evaluator, solved: Solved, point?: Point): Alternatives {
  const { problem, run } = evaluator;
  const { variables, linearized } = problem.model;
  const whole = needsWholeNumbers(evaluator);
  const program = { ...problem.programAt(solved.theta), ...(whole && { integer: integerMarks(problem.model) }) };
  let tie: Tie;
  if (point) tie = continuousTie(evaluator, program, solved, point);
  else if (whole && !isNonlinear(problem)) tie = wholeTie(evaluator, program, solved);

  const count = run.options.plans ?? 0;
  const region = count > 1 ? regionOf(evaluator, program, solved, point?.basis) : undefined;
  const listing = region && ranked(region, count, variables.length);
  // A hidden column may have had room to spare, which the formulas do not give it.
  const trueValue = ({ value, x }: Candidate): number =>
    linearized ? value + dot(program.cost, asWritten(problem, { ...solved, x }).x) - dot(program.cost, x) : value;
  const others = (listing?.plans.slice(1) ?? []).map((plan) => ({ x: plan.x, value: trueValue(plan) }));
  const isTied = ({ value }: Candidate): boolean => value <= solved.value + valueTolerance(program, solved.x);
  // A tie along an endless edge, or between fractions beside the same whole numbers, is no corner or region of its own.
  if (tie && !others.some(isTied)) others.push({ x: tie, value: solved.value });
  if (!problem.second) tie ??= others.find(isTied)?.x ?? tie;
  if (tie === undefined && listing?.complete && !problem.second && variables.every(({ integer }) => integer))
    tie = null;

  const plans = [solved, ...others.sort((a, b) => a.value - b.value)].slice(0, count).map((plan) => ({
    objective: tidy(problem.sign * (isTied(plan) ? solved.value : plan.value)),
    values: variables.map((_, j) => tidy(plan.x[j])),
  }));
  return {
    unique: tie === undefined ? null : tie === null,
    ...(tie && { tiedIn: differences(solved.x, tie, variables.length).map((j) => label(variables[j])) }),
    ...(count > 0 && { plans }),
    notes: notesOn(listing, plans.length, count),
  };
}
