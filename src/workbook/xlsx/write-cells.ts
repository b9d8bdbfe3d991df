/**
 * Changes cells so that the file stays true. Values that were computed from them are dropped, which makes LibreOffice
 * and our own reader compute them again; the others stay, as they may come from functions that only Excel has.
 */
import { areaAddress, areaSize, cellAddress, Fault, parseArea, type Cell, type CellPosition } from '../../model/index';
import type { CellChange } from '../workbook';
import type { Contents } from './contents';
import { addTo, findDependents } from './dependents';
import { editCells, type NumberCell } from './edit-cells';
import { cellKey, cellsWithin } from './sheet-cells';
import { Styles } from './styles';
import { dropCalculationChain, requestCalculation } from './workbook-part';

interface Change extends CellPosition, NumberCell {
  readonly before?: Cell;
}

export function writeNumbers(contents: Contents, changes: readonly CellChange[]): void {
  const located = changes.map((change) => locate(contents, change));
  const lastOfEach = new Map(located.map((change) => [cellAddress(change), change]));
  const needed = [...lastOfEach.values()].filter(({ before, value }) => before?.formula || before?.value !== value);
  if (needed.length === 0) return;
  update(contents, needed, findDependents(contents, needed, []));
  if (needed.some(({ before }) => before?.formula)) dropCalculationChain(contents.file, contents.structure.part);
}

/** Drops the saved values of the user's formulas that point at sheets whose contents are being replaced. */
export function outdateReadersOf(contents: Contents, refilled: readonly string[]): void {
  const dependents = findDependents(contents, [], refilled);
  if (dependents.size > 0) update(contents, [], dependents);
}

function locate(contents: Contents, { cell, value }: CellChange): Change {
  const area = parseArea(cell);
  if (!area?.sheet || areaSize(area) > 1 || !Number.isFinite(value)) {
    throw new RangeError(`${value} for ${cell} is not a number for one cell of a sheet.`);
  }
  const sheet = contents.sheet(area.sheet);
  const before = cellsWithin(contents.cells(sheet).cells, area).at(0);
  const array = before?.array;
  if (array && areaSize(array) > 1) {
    throw new Fault(
      'array-cell',
      `${cell} is part of the array formula in ${areaAddress(array)} and cannot be changed alone. Replace the formula by its values first.`,
      [cell],
    );
  }
  return { sheet: sheet.name, row: area.top, column: area.left, value, before };
}

function update(
  contents: Contents,
  changes: readonly Change[],
  dependents: ReadonlyMap<string, readonly Cell[]>,
): void {
  const { file, structure } = contents;
  const bySheet = new Map<string, Change[]>();
  for (const change of changes) addTo(bySheet, change.sheet, change);
  for (const name of new Set([...bySheet.keys(), ...dependents.keys()])) {
    const sheet = contents.sheet(name);
    const { cells } = contents.cells(sheet);
    const numbers = (bySheet.get(name) ?? []).sort((a, b) => cellKey(a) - cellKey(b));
    // A cell that was read without a value may hold a placeholder, which LibreOffice would believe.
    const outdated = [...(dependents.get(name) ?? []), ...cells.filter(({ value }) => value === undefined)];
    const styles = numbers.length > 0 && contents.isProtected(sheet) ? new Styles(file, structure.part) : undefined;
    const check = (number: NumberCell, style: number): void => {
      if (!styles?.isLocked(style)) return;
      const cell = cellAddress({ ...number, sheet: name });
      const remedy = 'Choose Review > Unprotect Sheet in Excel, save the file and run again.';
      throw new Fault('protected-sheet', `${cell} is locked, because its sheet is protected. ${remedy}`, [cell]);
    };
    file.replace(sheet.part, editCells(file.text(sheet.part), { numbers, outdated, cells }, check));
  }
  if (dependents.size > 0) requestCalculation(file, structure.part);
}
