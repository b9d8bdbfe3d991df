/** Solver's constraints, cell by cell: each left cell with its relation and its own right side. */
import { cellAddress, type Area, type CellPosition } from '../../formula/address';
import type { Compiler } from '../../formula/compiler';
import { Fault } from '../../formula/fault';
import type { ConstraintDefinition } from '../definition/definition';
import { styleFor, type LabelStyle } from '../labels/labels';
import { MAX_CONSTRAINTS, refuseBeyond } from '../limits';
import { placeOf, type Block, type Quantity } from '../loading/block';
import { titled, type Reading } from '../loading/reading';
import type { Relation } from '../model';
import { counted, type Place } from '../loading/notes';
import { addressesOf, cellCount, cellsOf } from '../loading/ranges';
import { isMark } from '../definition/read-definition';

export interface SavedConstraint {
  /** As Solver's dialog lists it, such as `D4:D5 <= F4:F5`. */
  readonly words: string;
  readonly areas: readonly Area[];
  readonly relation: Relation | 'int' | 'bin' | 'dif';
  readonly right: string;
}

export interface Comparison {
  readonly cell: CellPosition;
  readonly style: LabelStyle;
  readonly left: Quantity;
  readonly relation: Relation;
  readonly right: Quantity;
  readonly rightPlace: () => Place;
  /** The right side is typed as a formula, not as a number or a reference. To Solver that is no bound of a decision. */
  readonly typedFormula?: boolean;
}

/** One number, perhaps in percent, a text such as "-inf", or an array. */
const CONSTANT = /^([+-]?[\d.]+(E[+-]?\d+)?%?|"[^"]*"|\{[^{}]*\})$/i;

const leftTitle = (words: string): string => `the left side of the constraint ${words}`;
const rightTitle = (words: string): string => `the limit of the constraint ${words}`;

/** Finds the cells of each constraint. */
export async function resolveConstraints(
  reading: Reading,
  definitions: readonly ConstraintDefinition[],
): Promise<SavedConstraint[]> {
  const constraints: SavedConstraint[] = [];
  let cells = 0;
  for (const [at, { left, relation, right }] of definitions.entries()) {
    const number = at + 1;
    const words = relation === 'unknown' ? `on ${left}` : `${left} ${relation} ${right}`.trim();
    if (!left) throw reading.missing(`solver_lhs${number}`, `the left side of constraint ${number}`);
    const areas = await reading.reference(leftTitle(words), left, MAX_CONSTRAINTS, 'constraints');
    const addresses = addressesOf(areas);
    const subject = `The constraint on ${addresses.join(',')}`;
    if (relation === 'unknown') {
      throw new Fault('bad-relation', `${subject} has lost its relation. Choose the relation again.`, addresses);
    }
    if (!isMark(relation)) {
      if (!right) throw new Fault('missing-name', `${subject} has no limit. Give it one.`, addresses);
      const limits = await reading.areas(rightTitle(words), right);
      refuseBeyond(
        MAX_CONSTRAINTS,
        Math.max(cellCount(limits), (cells += cellCount(areas))),
        'or more constraints',
        areas,
      );
    }
    constraints.push({ words, areas, relation, right });
  }
  return constraints;
}

function checkShapes(reading: Reading, words: string, left: Block, right: Block): void {
  if (right.size === 1) return;
  const [leftText, rightText] = [left, right].map(({ areas }, side) =>
    titled({ title: side ? 'the right side' : 'the left side', areas }),
  );
  if (right.size !== left.size) {
    throw new Fault(
      'unequal-sizes',
      `In the constraint ${words}, ${leftText} has ${counted(left.size, 'cell')}, but ${rightText} has ${right.size}. Give one right side for all cells, or one for each.`,
      addressesOf([...right.areas, ...left.areas]),
    );
  }
  if (left.rows !== right.rows && Math.min(left.rows, left.columns, right.rows, right.columns) > 1) {
    const message = `In the constraint ${words}, ${leftText} and ${rightText} differ in shape. Their cells were paired row by row.`;
    reading.notes.add('paired-by-order', left.place(0), () => message);
  }
}

/**
 * Leaves out what restricts nothing: empty rows and headings within a range, and limits of infinity. `unlimitedBelow`
 * has the cells whose lower limit is minus infinity.
 */
export async function comparisonsOf(
  reading: Reading,
  compiler: Compiler,
  constraint: SavedConstraint,
  relation: Relation,
): Promise<{ comparisons: Comparison[]; unlimitedBelow: CellPosition[] }> {
  const { words, areas } = constraint;
  const lefts = await reading.cells(compiler, leftTitle(words), areas);
  const rights = await reading.block(compiler, rightTitle(words), constraint.right);
  checkShapes(reading, words, lefts, rights);
  const style = styleFor(areas[0], 'both');
  const typedFormula = rights.areas.length === 0 && !CONSTANT.test(constraint.right);
  const comparisons: Comparison[] = [];
  const unlimitedBelow: CellPosition[] = [];
  cellsOf(lefts.areas).forEach((cell, at) => {
    const other = rights.size === 1 ? 0 : at;
    if (lefts.size > 1 && lefts.lacksNumber(at) && rights.size > 1 && rights.lacksNumber(other)) return;
    const left = lefts.quantity(at);
    const right = reading.rightSide(rights, other, relation);
    if (right === undefined) {
      if (relation === '>=' && !typedFormula && rights.limit(other, 'lower') === -Infinity) unlimitedBelow.push(cell);
      return;
    }
    if (left === null)
      reading.notes.add(
        'blank-cell',
        placeOf(cell),
        (list) => `A constraint is on ${list}, where nothing is entered. That counts as 0.`,
      );
    comparisons.push({
      cell,
      style,
      left: left ?? 0,
      relation,
      right,
      typedFormula,
      rightPlace: () => rights.place(other),
    });
  });
  return { comparisons, unlimitedBelow };
}

export function markOnOtherCell({ words, relation }: SavedConstraint, position: CellPosition): Fault {
  const cell = cellAddress(position);
  return new Fault(
    'bad-mark',
    `The constraint ${words} marks ${cell} as ${relation === 'bin' ? 'binary' : relation === 'dif' ? 'all different' : 'a whole number'}, but only a decision cell can be marked. Add the cell to the decisions, or remove the mark.`,
    [cell],
  );
}
