/** The one sentence that a result leads with. It has no full stop, as it serves as a heading. */
import type { Heading, LeversResult, OptimizeResult, Result, SolveResult, SweepResult } from '../result/result';
import { changedInputs } from './changes';
import { frontierHeadline } from './frontier';
import { extremes, formatNumber, formatPair, formatPercent, relativeChange } from './numbers';
import {
  counted,
  gains,
  improves,
  lacksObjective,
  nameOf,
  namesOf,
  objectiveDoes,
  objectiveFigure,
  objectiveInSentence,
} from './phrases';
import { isProposal, proposalHeadline } from './proposal';
import { poleHeadline, poleOf } from './pole';
import { suggestionsHeadline } from './suggestions';

/** Two optimal values that are relatively this close differ by no more than the solver's tolerances allow. */
const SAME_OBJECTIVE = 1e-8;
/** A smaller change is not put as a percentage. */
const LEAST_SHARE = 1e-5;
/** A search that ends at zero gets only this close, as a share of where it started. */
const AS_GOOD_AS_ZERO = 1e-9;

/** By the code of a note: what changes the meaning of the figures so much that it cannot wait for the notes. */
const CAVEATS: Readonly<Record<string, string>> = {
  'detected-table': 'model guessed from the layout',
  'no-objective': 'the model has no objective to make it the best',
  relaxed: 'fractions allowed',
  'levers-of-relaxation': 'fractions allowed',
};

export function headline(result: Result): string {
  // A suggestion's gain keeps the whole numbers, whatever the ranking did.
  const isSuggestion = result.kind === 'levers' && suggestionsHeadline(result) !== undefined;
  const notes = result.notes.filter(({ code }) => !isSuggestion || code !== 'levers-of-relaxation');
  const caveats = new Set(notes.flatMap(({ code, caveat }) => caveat ?? CAVEATS[code] ?? []));
  return caveats.size === 0 ? outcome(result) : `${outcome(result)} (${[...caveats].join('; ')})`;
}

function outcome(result: Result): string {
  if (result.kind === 'sweep') return sweepHeadline(result);
  if (result.kind === 'frontier') return frontierHeadline(result);
  const pole = poleOf(result);
  if (pole && result.kind === 'optimize') return poleHeadline(result, pole);
  const proposal = result.kind === 'optimize' && proposalHeadline(result);
  if (proposal) return proposal;
  if (result.kind === 'solve' && result.bestReachable !== undefined) {
    const [target, nearest] = [result.target!, result.bestReachable].map((value) => objectiveFigure(result, value));
    return `${objectiveDoes(result, 'cannot', 'cannot')} reach ${target}: the nearest is ${nearest}`;
  }
  if (result.objective === null) {
    const atStart = result.kind === 'optimize' && result.startObjective === null && !isProposal(result);
    return withoutPlan(result, atStart ? ' at the starting inputs' : '');
  }
  if (result.kind === 'levers') return suggestionsHeadline(result) ?? leversHeadline(result);
  if (result.kind === 'solve') return solveHeadline(result, result.objective);
  const further = result.beyond
    ? `; ${objectiveFigure(result, result.beyond.objective)} is possible, but not gradually`
    : '';
  return optimizeHeadline(result, result.objective) + further;
}

function withoutPlan(heading: Heading, where: string): string {
  switch (heading.status) {
    case 'infeasible':
      return `No plan meets all the constraints${where}`;
    case 'unbounded':
      return `${objectiveDoes(heading, 'can')} ${heading.sense === 'max' ? 'rise' : 'fall'} without limit${where}`;
    case 'limit':
      return 'The run was stopped before it found a plan';
    default:
      return `No answer could be confirmed${where}, because of numerical trouble`;
  }
}

function solveHeadline(result: SolveResult, objective: number): string {
  if (lacksObjective(result)) return 'A plan was found that meets all the constraints';
  if (result.target !== undefined)
    return `${objectiveDoes(result, 'reaches', 'reach')} the target of ${objectiveFigure(result, result.target)}`;
  const asked = result.integerGap?.asked;
  const unproved = asked ? `a plan within ${formatNumber(100 * asked)}% of the best` : 'the best plan found so far';
  const plan = result.status === 'optimal' && !result.integerGap ? 'the best plan' : unproved;
  return `${objectiveDoes(result, 'is', 'are')} ${objectiveFigure(result, objective)} with ${plan}`;
}

function optimizeHeadline(result: OptimizeResult, objective: number): string {
  const start = result.startObjective;
  const changed = changedInputs(result).length;
  const inputs =
    result.inputs.length === 1 ? 'the one input' : `${changed} of ${counted(result.inputs.length, 'input')}`;
  if (start === null)
    return `${objectiveDoes(result, 'reaches', 'reach')} ${objectiveFigure(result, objective)} by changing ${inputs}`;
  if (changed === 0 || Math.abs(objective - start) <= SAME_OBJECTIVE * Math.max(Math.abs(start), Math.abs(objective))) {
    const stays = `${objectiveDoes(result, 'stays')} at ${objectiveFigure(result, objective)}`;
    if (changed > 0) return `${stays} after changing ${inputs}`;
    if (result.optimality === 'global') return `${stays}: no inputs within their limits do better`;
    if (result.beyond) return `${stays} with gradual changes`;
    const cutShort = result.stop === 'limit' || result.stop === 'cancelled';
    return `${stays}: the search ${cutShort ? 'was stopped before it found better inputs' : 'found no better inputs'}`;
  }
  const [from, to] = formatPair(
    start,
    Math.abs(objective) < AS_GOOD_AS_ZERO * Math.abs(start) ? 0 : objective,
    result.objectiveFormat,
  );
  const share = relativeChange(start, objective);
  const percent = share === null || Math.abs(share) < LEAST_SHARE ? '' : `, ${formatPercent(share)},`;
  const moves = objectiveDoes(result, objective > start ? 'rises' : 'falls');
  return `${moves} from ${from} to ${to}${percent} by changing ${inputs}`;
}

function leversHeadline(result: LeversResult): string {
  const first = result.levers.at(0);
  if (!first) return `No typed number was found that feeds ${objectiveInSentence(result)}`;
  if (first.perPercent === 0) return `No small percentage change of one number moves ${objectiveInSentence(result)}`;
  const direction = improves(result, first.perPercent) === first.value > 0 ? 'raising' : 'lowering';
  const effect = gains(result, first.perPercent, 'about ');
  const caveat = first.oneSided ? ', if the rate holds in that direction' : '';
  return `${nameOf(first)} matters most: ${direction} it by 1% ${effect}${caveat}`;
}

function sweepHeadline(result: SweepResult): string {
  const { inputs } = result;
  // A sweep that was cut short also lists the points that it never came to.
  const points = result.points.filter(({ status }) => status !== 'limit');
  const values = points.flatMap(({ objective }) => objective ?? []);
  if (points.length === 0) return 'The sweep was stopped before its first point';
  if (values.length === 0) return `No best plan was found at any of the ${counted(points.length, 'point')} tried`;
  const [lowest, highest] = formatPair(...extremes(values), result.objectiveFormat);
  const span =
    lowest === highest
      ? `${objectiveDoes(result, 'stays')} at ${lowest}`
      : `${objectiveDoes(result, 'ranges')} from ${lowest} to ${highest}`;
  const without = points.length - values.length;
  const gaps = without > 0 ? `, ${formatNumber(without)} of them without a best plan` : '';
  return `${span} over ${counted(points.length, inputs.length === 1 ? 'value' : 'combination')} of ${namesOf(inputs)}${gaps}`;
}
