/** What was shown about a result, in plain words that claim no more than its fields do. */
import type { FrontierResult, OptimizeResult, Result } from '../result/result';
import { formatNumber } from './numbers';
import { counted, lacksObjective, objectiveFigure, objectiveInSentence } from './phrases';
import { claimOfGoal } from './proposal';
import { poleOf, poleVerdict } from './pole';

export interface Verdict {
  readonly topic: 'optimality' | 'stability' | 'stop';
  /** Two to four words. */
  readonly title: string;
  readonly text: string;
  readonly tone: 'good' | 'neutral' | 'warning';
}

/** To say that no more than this share can be gained would claim the optimality that the result does not. */
const NO_GAP = 1e-9;
/** A proof up to this share is one up to rounding. A wider gap was asked for, and is named. */
const WIDE_GAP = 2e-6;
/** A bound that is further off than this many times the objective says only that the search did not get far. */
const FAR_OFF = 100;

export type Judgement = Omit<Verdict, 'topic'>;

/** After a search: optimality, stability and stop, in that order. Otherwise one verdict at most. */
export function verdicts(result: Result): Verdict[] {
  if ('contradicted' in result && result.contradicted) {
    const text = `Do not rely on this result: it did not hold when it was put into the cells. ${result.contradicted}`;
    return [{ topic: 'optimality', title: 'Excel disagrees', text, tone: 'warning' }];
  }
  if (result.kind === 'frontier') return frontierVerdicts(result);
  if (result.kind === 'sweep') {
    const text = 'The sweep was stopped early, so some points are missing.';
    return result.status === 'limit' ? [{ topic: 'stop', title: 'Cut short', text, tone: 'warning' }] : [];
  }
  if (result.objective === null || result.kind === 'levers') return [];
  if (result.kind === 'solve' && lacksObjective(result)) return [{ topic: 'optimality', ...ANY_PLAN }];
  if (result.kind === 'solve' && result.target !== undefined) return [{ topic: 'optimality', ...TARGET_MET }];
  if (result.kind === 'solve' && result.status === 'optimal' && result.optimality === 'local')
    return [{ topic: 'optimality', ...UNPROVED_PLAN }];
  if (result.kind === 'optimize') {
    return [
      { topic: 'optimality', ...optimality(result) },
      { topic: 'stability', ...stability(result) },
      { topic: 'stop', ...STOPS[result.stop] },
    ];
  }
  if (result.integerGap?.asked) return [{ topic: 'optimality', ...NEAR_THE_BEST }];
  return [{ topic: 'optimality', ...(result.status === 'optimal' && !result.integerGap ? BEST_PLAN : PLAN_SO_FAR) }];
}

const BEST_PLAN: Judgement = {
  title: 'Best possible plan',
  text: 'No other plan that meets the constraints does better.',
  tone: 'good',
};

const ANY_PLAN: Judgement = {
  title: 'One possible plan',
  text: 'It meets the constraints. Nothing in the model makes one plan better than another, so check the objective.',
  tone: 'warning',
};

const TARGET_MET: Judgement = {
  title: 'Target met',
  text: 'The plan gives the value that was asked for, and meets all the constraints.',
  tone: 'good',
};

const UNPROVED_PLAN: Judgement = {
  title: 'Best found',
  text: 'The model is not linear, and no proof was finished, so a quite different plan may do better.',
  tone: 'neutral',
};

const PLAN_SO_FAR: Judgement = {
  title: 'Best so far',
  text: 'The run was stopped before this plan was shown to be the best.',
  tone: 'warning',
};

const NEAR_THE_BEST: Judgement = {
  title: 'Within the gap',
  text: 'The search stopped as near to the best as you allowed. A slightly better plan may exist; a gap of 0 finds it.',
  tone: 'neutral',
};

const STOPS: Readonly<Record<OptimizeResult['stop'], Judgement>> = {
  converged: { title: 'Search finished', text: 'The search ended when it found no further gain.', tone: 'neutral' },
  boundary: {
    title: 'Stopped at an edge',
    text: 'The result was still improving, but just beyond these inputs the model jumps or has no best plan. Leave a margin.',
    tone: 'warning',
  },
  limit: {
    title: 'Stopped early',
    text: 'The search ran out of time or steps. These are the best inputs that it had found.',
    tone: 'warning',
  },
  cancelled: {
    title: 'Cancelled',
    text: 'The search was cancelled. These are the best inputs that it had found.',
    tone: 'warning',
  },
};

function optimality(result: OptimizeResult): Judgement {
  if (poleOf(result)) return poleVerdict(result);
  const { gap, bound } = result;
  const better = claimOfGoal(result)?.better ?? 'do better';
  if (result.optimality === 'global') {
    // A net gain is a difference of objectives, and is known as closely as they are.
    const size =
      result.goal === 'net'
        ? (result.periods ?? 1) * Math.abs(result.objective ?? 0) + Math.abs(result.spend ?? 0)
        : bound;
    const wide = gap !== null && size !== null && gap > WIDE_GAP * Math.max(Math.abs(size), 1);
    return {
      title: wide ? 'Best within the gap' : 'Best possible',
      text: `No other inputs within their limits ${better}${wide ? ` by more than ${objectiveFigure(result, gap)}` : ''}. This is proved.`,
      tone: 'good',
    };
  }
  const room = roomLeft(result);
  if (result.optimality === 'local') {
    const text = `No small change of the inputs does better, but quite different inputs ${result.beyond ? 'do' : 'might'}.${room}`;
    return { title: 'Best nearby', text, tone: 'neutral' };
  }
  const reason = result.searchedRelaxation ? ', because the search ignored that some decisions are whole numbers' : '';
  return {
    title: 'Not proved best',
    text: `Other inputs ${result.beyond ? '' : 'may '}${better}${reason}.${room}`,
    tone: 'neutral',
  };
}

/** What the bound leaves to be gained, as a sentence after a space. Empty where that would say nothing. */
function roomLeft(result: OptimizeResult): string {
  const { gap, bound, goal, periods = 1 } = result;
  if (gap === null || bound === null || gap <= NO_GAP * Math.max(Math.abs(bound), 1)) return '';
  // The gap of a target or a repair is one of the spend, which the objective is no measure of.
  const isOfSpend = goal === 'target' || goal === 'repair';
  const size = Math.max(Math.abs(result.objective ?? 0), Math.abs(result.startObjective ?? 0), 1);
  if (!isOfSpend && gap > FAR_OFF * size * (goal === 'net' ? periods : 1)) return '';
  const claim = claimOfGoal(result);
  if (claim) return claim.room && ` ${claim.room}`;
  const beyond = `${result.sense === 'max' ? 'above' : 'below'} ${objectiveFigure(result, bound)}`;
  return ` At most ${objectiveFigure(result, gap)} more can be gained: no inputs within their limits bring ${objectiveInSentence(result)} ${beyond}.`;
}

function stability(result: OptimizeResult): Judgement {
  if (result.startObjective === null) {
    return {
      title: 'No plan at the start',
      text: 'A plan exists only once enough of the changes are made.',
      tone: 'neutral',
    };
  }
  if (result.path.length === 1 && result.stability !== 'unstable') {
    return { title: 'No path needed', text: 'The inputs stay as they are.', tone: 'neutral' };
  }
  switch (result.stability) {
    case 'proved':
      return {
        title: 'Path proved stable',
        text: 'The inputs can be changed gradually along the path: a plan exists all the way, and nothing jumps.',
        tone: 'good',
      };
    case 'sampled':
      return {
        title: 'No jump found',
        text: 'Nothing jumps at the points of the path that were tried. That is a check, not a proof.',
        tone: 'neutral',
      };
    case 'unstable':
      return {
        title: 'Path not stable',
        text: 'On the way to these inputs the result jumps, or for a stretch no plan exists.',
        tone: 'warning',
      };
    case 'unchecked':
      return {
        title: 'Stability not checked',
        text: result.stepwise
          ? 'With whole numbers, increments or conditions the result can move in steps, so nothing is promised of the way there.'
          : 'Nothing is known of what happens between the points of the path.',
        tone: 'neutral',
      };
  }
}

function frontierVerdicts({ points, status }: FrontierResult): Verdict[] {
  const open = points.filter(({ optimality }) => optimality !== 'global').length;
  const proved = {
    title: 'Best possible',
    text: 'No budget can be put to better use. This is proved.',
    tone: 'good',
  } as const;
  const unproved = {
    title: 'Not all proved best',
    text: `For ${formatNumber(open)} of ${counted(points.length, 'budget')}, other changes may do better.`,
    tone: 'neutral',
  } as const;
  const verdicts: Verdict[] = points.length > 0 ? [{ topic: 'optimality', ...(open > 0 ? unproved : proved) }] : [];
  const text = 'The run was stopped early, so some budgets are missing or unfinished.';
  return status === 'limit' ? [...verdicts, { topic: 'stop', title: 'Cut short', text, tone: 'warning' }] : verdicts;
}
