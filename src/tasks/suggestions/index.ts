/** Suggests what to change. Slopes only say what to try first; each gain comes from solving the model again. */
import type { Labelled, LeverCell } from '../../model/index';
import type { LeversResult, Suggestion } from '../../result/result';
import type { Evaluator } from '../../search/problem/evaluator';
import { unlessInterrupted } from '../../search/problem/run';
import { ZERO_DUAL } from '../../search/tolerances';
import { promise, type Candidate, type Line } from './candidate';
import { candidateLines } from './candidates';
import { tryGroup, trySingle, type Finding } from './changes';
import { findPairs } from './pairs';
import { Feeds } from './roles';
import { shortlist } from './shortlist';
import { Trials } from './trials';

/** The share of all the work that may be spent by the end of each stage. Pairs come last, and have the rest. */
const SHARE_OF_WORK = { limit: 0.5, cost: 0.65, rate: 0.8 };
/** So many lines of each role are tried, and so many single cells of a line of limits. */
const MOST_LINES = { limit: 40, cost: 10, rate: 10 };
const MOST_SINGLES = 12;
/** From so many limits that matter, their line says more than each of them would. */
const MANY = 4;
/** Limits that differ by more than this factor are of different things, though they stand side by side. */
const MOST_SPREAD = 5;

interface Findings {
  /** Groups that stand for their cells, and those to offer only if none of their cells is. */
  readonly groups: Finding[];
  readonly lastResorts: Finding[];
  readonly singles: Finding[];
}

const byPromise = (cells: Line): Candidate[] =>
  cells.filter(({ follows }) => !follows).sort((a, b) => promise(b) - promise(a));

function tryLimits(trials: Trials, line: Line, { groups, lastResorts, singles }: Findings): void {
  const cells = byPromise(line);
  const sizes = cells.map(({ size }) => size);
  const areAlike = cells.length > 1 && Math.max(...sizes) <= MOST_SPREAD * Math.min(...sizes);
  const priced = cells.filter(({ slope }) => slope !== 0);
  const group = areAlike && (priced.length > 0 || trials.isUneven) ? tryGroup(trials, line) : undefined;
  const isLong = priced.length > MOST_SINGLES || (priced.length >= MANY && !trials.isUneven);
  if (group?.gain && isLong) return void groups.push(group);

  // In a linear model an inequality without a shadow price gains nothing alone.
  const worthTrying = cells.filter(({ slope, feeds }) => slope !== 0 || trials.isUneven || !(feeds & Feeds.Inequality));
  const own = worthTrying
    .slice(0, MOST_SINGLES)
    .flatMap((one) => (trials.within(SHARE_OF_WORK.limit) ? [trySingle(trials, one)] : []));
  singles.push(...own);
  if (!group) return;
  const paying = own.filter(({ gain, share }) => gain > 0 && share <= group.share);
  const outdoes =
    cells.length >= MANY && paying.length > 0 && paying.every(({ gain }) => (MANY - 1) * gain < group.gain);
  (paying.length >= MANY || outdoes ? groups : lastResorts).push(group);
}

/** A price list or the uses of one resource change together, unless only one of them counts. */
function tryOthers(trials: Trials, line: Line, { groups, singles }: Findings): void {
  const counting = line.filter(({ slope, value }) => slope !== 0 && value !== 0);
  const [best] = byPromise(line);
  const isAlone = line.filter(({ value }) => value !== 0).length < 2 || (counting.length === 1 && counting[0] === best);
  if (isAlone) singles.push(trySingle(trials, best));
  else groups.push(tryGroup(trials, line));
}

function suggest(evaluator: Evaluator, result: LeversResult): Suggestion[] {
  const { problem } = evaluator;
  const model = problem.model.linearized?.written ?? problem.model;
  const found: Findings = { groups: [], lastResorts: [], singles: [] };
  const pairs: Finding[] = [];
  unlessInterrupted(() => {
    const trials = new Trials(model, evaluator);
    const key = ({ cell, name }: Labelled): string => cell || name;
    const ranked = new Map(result.levers.map((lever) => [key(lever), -problem.sign * lever.marginal]));
    // The ranking holds yes-or-no decisions as they are, and so gives a budget for projects no slope at all.
    const relaxed = trials.isUneven ? trials.slopesAfter([]).gains : undefined;
    const slopeOf = (lever: LeverCell): number => {
      const slope = relaxed?.[lever.node] || ranked.get(key(lever)) || 0;
      const effect = Math.abs(slope * (model.graph.value[lever.node] || 1));
      return effect > ZERO_DUAL * Math.abs(result.objective ?? 0) ? slope : 0;
    };
    const lines = candidateLines(model, slopeOf)
      .map((line) => ({ line, promise: line.reduce((sum, one) => sum + promise(one), 0) }))
      .sort((a, b) => b.promise - a.promise)
      .map(({ line }) => line);
    for (const role of ['limit', 'cost', 'rate'] as const) {
      for (const line of lines.filter(([one]) => one.role === role).slice(0, MOST_LINES[role])) {
        if (trials.within(SHARE_OF_WORK[role])) (role === 'limit' ? tryLimits : tryOthers)(trials, line, found);
      }
    }
    const isLimit = ({ role, follows }: Candidate): boolean => role === 'limit' && !follows;
    const limitsTried = found.singles.filter(({ changes: [[one]] }) => isLimit(one));
    pairs.push(...findPairs(trials, lines.flat().filter(isLimit), limitsTried));
  });
  return shortlist([found.groups, pairs, found.singles, found.lastResorts], model);
}

export function withSuggestions(evaluator: Evaluator, result: LeversResult): LeversResult {
  if (result.objective === null) return { ...result, suggestions: [] };
  const { run } = evaluator;
  run.soFar = () => result;
  run.report({ activity: 'Trying the most promising changes' });
  const suggestions = suggest(evaluator, result);
  // An empty list says that nothing pays, which a run that was stopped cannot tell.
  return suggestions.length === 0 && run.stopped ? result : { ...result, suggestions };
}
