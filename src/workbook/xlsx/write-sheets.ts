/** Adds sheets to a file, and refills those that carry our mark. */
import { Fault } from '../../model/index';
import { type ModelSheet, type Report, REPORT_MARK } from '../../report/report';
import { findMarked } from '../result-sheets';
import type { Contents } from './contents';
import { fillSheet } from './fill-sheet';
import type { Worksheet } from './structure';
import { Styles } from './styles';
import { addSheet, dropCalculationChain, requestCalculation } from './workbook-part';
import { outdateReadersOf } from './write-cells';

/** Returns the names of the sheets of `report.sheets`. */
export function writeReportSheets(contents: Contents, report: Report): string[] {
  const { file, structure } = contents;
  const all = [...report.sheets, ...report.outdated];
  const marked = all
    .map((content) => findMarked(structure.names, content))
    .map((name) => (name === undefined ? undefined : contents.sheet(name)));
  const refilled = marked.filter((sheet) => sheet !== undefined);
  for (const sheet of refilled) requireRefillable(contents, sheet);
  if (marked.slice(0, report.sheets.length).includes(undefined)) requireOpenStructure(contents);
  if (refilled.length > 0)
    outdateReadersOf(
      contents,
      refilled.map(({ name }) => name),
    );
  if (refilled.some((sheet) => contents.hasFormulas(sheet))) dropCalculationChain(file, structure.part);

  const sheets = report.sheets.map(
    (content, index) => marked[index] ?? addSheet(file, content, { [REPORT_MARK]: content.key }),
  );
  const styles = new Styles(file, structure.part);
  all.forEach((content, index) => {
    const sheet = sheets.at(index) ?? marked[index];
    if (sheet) fillSheet(file, sheet, content, styles);
  });
  styles.save();
  return sheets.map(({ name }) => name);
}

export function writeModelSheet(contents: Contents, content: ModelSheet): string {
  requireOpenStructure(contents);
  const { file, structure } = contents;
  const sheet = addSheet(file, content, content.names);
  const styles = new Styles(file, structure.part);
  fillSheet(file, sheet, content, styles);
  styles.save();
  const uncalculated = content.rows.some((cells) => cells.some((cell) => cell?.formula && cell.value === null));
  if (uncalculated) requestCalculation(file, structure.part);
  return sheet.name;
}

function requireRefillable(contents: Contents, sheet: Worksheet): void {
  if (contents.isProtected(sheet)) {
    throw new Fault(
      'protected-sheet',
      `The result sheet "${sheet.name}" is protected. Choose Review > Unprotect Sheet in Excel, save the file and run again.`,
    );
  }
  // Excel refuses a table whose header cells differ from the names of its columns.
  const table = contents.structure.tables.find(({ area }) => area.sheet === sheet.name);
  if (table) {
    throw new Fault(
      'table-on-result-sheet',
      `The result sheet "${sheet.name}" holds the table ${table.name}, which new results would break. Choose Table Design > Convert to Range in Excel, save the file and run again.`,
    );
  }
}

function requireOpenStructure({ structure }: Contents): void {
  if (!structure.locked) return;
  throw new Fault(
    'protected-workbook',
    'The workbook is protected, so no sheet can be added. Turn off Review > Protect Workbook in Excel, save the file and run again.',
  );
}
