/**
 * Results in words, as the pane, the command line and the sheets all say them. The sheets and the samples have folders
 * and entry points of their own, so that the pane can load them late.
 */
export { whatHoldsBack, whatToChange } from './advice';
export { changedInputs } from './changes';
export { describeLimit, describeObstacle, describeSwitch, findings, planChanges } from './findings';
export { headline } from './headline';
export { keptChanges } from './kept-changes';
export { formatChange, formatNumber, formatPair, formatPercent, formatRate, relativeChange } from './numbers';
export { plansSideBySide } from './other-plans';
export { counted, objectiveLabel, type Statement, textsOf } from './phrases';
export { isPriced, isProposal, LACK_OF_PRICES, moneyFacts, orderOfChanges } from './proposal';
export { suggestionsByKind } from './suggestions';
export { type Verdict, verdicts } from './verdicts';
export { gapSoFar } from './progress';
