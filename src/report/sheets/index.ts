/** A result as sheets. */
import type { FrontierResult, Result } from '../../result/result';
import type { Report, ReportSheet } from '../report';
import { isProposal } from '../proposal';
import { bestPlansSheet } from './best-plans';
import { frontierSheet } from './frontier';
import { leversSheet } from './levers';
import { Page, SHEET_NAMES, type SheetKey } from './page';
import { pathSheet } from './path';
import { conflictSheet, constraintsSheet, planSheet } from './plan';
import { proposalSheet } from './proposal';
import { suggestionsSheet } from './suggestions';
import { summarySheet } from './summary';
import { sweepSheet } from './sweep';

export { comparisonSheet } from './comparison';

/** These describe one run together, so none of them may be left showing an earlier one. */
const ONE_RUN: readonly SheetKey[] = ['proposal', 'summary', 'plan', 'constraints', 'plans', 'path', 'conflict'];

/** `frontier` is that of the same model, where a proposal was picked from one. */
export function buildReport(result: Result, frontier?: FrontierResult): Report {
  if (result.kind === 'frontier') return { sheets: [frontierSheet(result)], outdated: [] };
  if (result.kind === 'sweep') return { sheets: [sweepSheet(result)], outdated: [] };
  const conflict = result.conflict?.length ? [conflictSheet(result, result.conflict)] : [];
  if (result.kind === 'levers') {
    const suggested = result.suggestions?.length ? [suggestionsSheet(result, result.suggestions)] : [];
    return completed([...suggested, leversSheet(result), ...conflict], ['suggestions', 'conflict']);
  }
  const plan = result.objective === null ? [] : [planSheet(result), constraintsSheet(result)];
  const plans = result.kind === 'solve' && (result.plans?.length ?? 0) > 1 ? [bestPlansSheet(result)] : [];
  const path = result.kind === 'optimize' && result.path.length > 0 ? [pathSheet(result)] : [];
  const proposal = result.kind === 'optimize' && isProposal(result) ? [proposalSheet(result, frontier)] : [];
  return completed([...proposal, summarySheet(result), ...plan, ...plans, ...path, ...conflict], ONE_RUN);
}

function completed(sheets: readonly ReportSheet[], affected: readonly SheetKey[]): Report {
  const outdated = affected
    .filter((key) => !sheets.some((sheet) => sheet.key === key))
    .map((key) =>
      new Page(key, SHEET_NAMES[key])
        .remark('The latest run has nothing for this sheet, so the results of an earlier run were cleared.')
        .finish(),
    );
  return { sheets, outdated };
}
