/** How result sheets and their charts are named and found again, the same in Excel and in a file. */
import type { DefinedName } from '../model/index';
import { quoteText } from '../model/definition/name-text';
import { REPORT_MARK, type ReportSheet } from '../report/report';

/** The charts that a run draws are named this and a number. A refill replaces them and leaves the user's own. */
export const CHART_NAME = 'Thetapath chart';

const LONGEST_SHEET_NAME = 31;
/** Excel keeps this name for itself. */
const RESERVED_SHEET_NAME = 'history';

/** `wanted` made into a name that Excel accepts, with a number added if another sheet has it. */
export function freeSheetName(wanted: string, taken: readonly string[]): string {
  const used = new Set([RESERVED_SHEET_NAME, ...taken.map((name) => name.toLowerCase())]);
  const legal = wanted.replace(/[\\/?*[\]:\p{Cc}]/gu, ' ');
  for (let number = 1; ; number++) {
    const suffix = number === 1 ? '' : ` ${number}`;
    const stem = legal.slice(0, LONGEST_SHEET_NAME - suffix.length).replace(/^['\s]+|['\s\p{Cs}]+$/gu, '');
    const name = (stem || 'Sheet') + suffix;
    if (!used.has(name.toLowerCase())) return name;
  }
}

/**
 * A copy that the user made of a result sheet has the mark too, and is theirs to keep. Where the names do not tell
 * which sheet is the original, none is refilled.
 */
export function findMarked(names: readonly DefinedName[], { key, name }: ReportSheet): string | undefined {
  const marked = names
    .filter((defined) => defined.name.toLowerCase() === REPORT_MARK && defined.formula === quoteText(key))
    .flatMap(({ sheet }) => sheet ?? []);
  const namedByUs = marked.filter((sheet) => sheet.replace(/ \d{1,2}$/, '') === name);
  // Excel calls a copy "Summary (2)".
  const candidates = namedByUs.length ? namedByUs : marked.filter((sheet) => !/ \(\d{1,2}\)$/.test(sheet));
  return marked.find((sheet) => sheet === name) ?? (candidates.length === 1 ? candidates[0] : undefined);
}
