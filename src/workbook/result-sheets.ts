/** How result sheets and their charts are named and found again, the same in Excel and in a file. */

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
