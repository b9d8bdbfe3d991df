/** MPS files, fixed and free, as programs and as models. */
import { shown } from '../loading/text-reader';
import type { Model, Note } from '../model';
import { MpsFault } from './lines';
import { modelOf, programOf, type ListedColumn, type NamedProgram } from './listing';
import { MpsSections } from './sections';

/** Nothing in a file says which layout it has. Where neither fits, the one that came further knows the fault. */
function readSections(text: string): MpsSections {
  const lines = text
    .replace(/^\uFEFF/, '')
    .trimEnd()
    .split(/\r\n|\n|\r/);
  const faults: MpsFault[] = [];
  for (const layout of ['fixed', 'free'] as const) {
    try {
      return new MpsSections(lines, layout);
    } catch (error) {
      if (!(error instanceof MpsFault)) throw error;
      faults.push(error);
    }
  }
  const [fixed, free] = faults;
  throw fixed.line > free.line ? fixed : free;
}

const isBinaryByDefault = ({ integer, lower, upper }: ListedColumn): boolean =>
  integer && lower === undefined && upper === undefined;

const isFreeBelowByDefault = ({ lower, upper = 0 }: ListedColumn): boolean => lower === undefined && upper < 0;

function noteOn(columns: readonly ListedColumn[], code: string, assumption: string): Note[] {
  if (columns.length === 0) return [];
  const others = columns.length > 1 ? ` and ${columns.length - 1} more` : '';
  return [{ code, message: `${assumption}: ${shown(columns[0].name)}${others}.`, cells: [] }];
}

/** The first N row is the objective, and its right side is the constant, negated. Other N rows limit nothing. */
export function readMps(text: string): NamedProgram {
  const sections = readSections(text);
  const columns = [...sections.columns.values()];
  const [binary, freeBelow] = [columns.filter(isBinaryByDefault), columns.filter(isFreeBelowByDefault)];
  for (const column of binary) column.upper = 1;
  for (const column of freeBelow) column.lower = -Infinity;
  sections.notes.push(
    ...noteOn(binary, 'mps-binary', 'Whole numbers without any bound are taken as 0 or 1'),
    ...noteOn(freeBelow, 'mps-negative', 'A negative upper bound lifts the lower bound 0'),
  );
  return programOf(sections);
}

export const modelFromMps = (text: string): Model => modelOf(readMps(text));
