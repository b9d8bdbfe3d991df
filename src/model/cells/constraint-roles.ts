/** What each of Solver's constraints becomes: a row, a bound, a whole-number mark, or the limit of an input. */
import { cellArea, type CellPosition } from '../../formula/address';
import type { Compiler } from '../../formula/compiler';
import { constantOf, degreeOf, placeOf, type Quantity } from '../loading/block';
import type { InputCell } from '../loading/input-cells';
import type { Implied, Limit, Limits } from '../loading/input-limits';
import type { Place } from '../loading/notes';
import type { Reading } from '../loading/reading';
import type { AllDifferent, Relation } from '../model';
import { addressesOf, CellIndex, cellsOf } from '../loading/ranges';
import type { Side } from '../definition/saved-inputs';
import { comparisonsOf, markOnOtherCell, type Comparison, type SavedConstraint } from './solver-constraints';
import type { SolverModel } from './solver-model';

export interface SortedConstraints {
  /** `boundOn` is the column that the comparison bounds; without it, it is a row. A target value comes last. */
  readonly comparisons: (Comparison & { readonly boundOn?: number })[];
  /** For each column. */
  readonly marks: ('int' | 'bin' | undefined)[];
  readonly allDifferent: AllDifferent[];
  /** The cells to which Solver's option of non-negative decisions does not apply. */
  readonly withOwnLower: CellIndex;
  /** For each input. */
  readonly defaultLimits: Implied[];
}

const SIDES_OF: Record<Relation, readonly Side[]> = { '<=': ['upper'], '>=': ['lower'], '=': ['lower', 'upper'] };

const isTighter = (side: Side, value: number, than: Limit | undefined): boolean =>
  !than || (side === 'lower' ? value > than.value : value < than.value);

function tighten(limits: Limits, side: Side, limit: Limit): void {
  if (isTighter(side, limit.value, limits[side])) limits[side] = limit;
}

class Sorter implements SortedConstraints {
  readonly comparisons: SortedConstraints['comparisons'] = [];
  readonly marks: SortedConstraints['marks'];
  readonly allDifferent: AllDifferent[] = [];
  readonly withOwnLower = new CellIndex();
  readonly defaultLimits: Implied[];
  private readonly columnIndex: CellIndex;
  private readonly inputIndex: CellIndex;

  constructor(
    private readonly reading: Reading,
    private readonly compiler: Compiler,
    columns: readonly CellPosition[],
    private readonly inputs: readonly InputCell[],
  ) {
    this.marks = columns.map(() => undefined);
    this.defaultLimits = inputs.map(() => ({}));
    this.columnIndex = new CellIndex(columns);
    this.inputIndex = new CellIndex(inputs);
  }

  mark(constraint: SavedConstraint, mark: 'int' | 'bin'): void {
    for (const cell of cellsOf(constraint.areas)) {
      const [column, input] = [this.columnIndex.indexOf(cell), this.inputIndex.indexOf(cell)];
      if (column !== undefined) {
        if (this.marks[column] !== 'bin') this.marks[column] = mark;
        continue;
      }
      if (input === undefined) throw markOnOtherCell(constraint, cell);
      if (this.defaultLimits[input].mark !== 'bin') this.defaultLimits[input].mark = mark;
      if (mark !== 'bin') continue;
      tighten(this.defaultLimits[input], 'lower', { value: 0 });
      tighten(this.defaultLimits[input], 'upper', { value: 1 });
    }
  }

  markDifferent(constraint: SavedConstraint): void {
    const columns = new Set<number>();
    for (const cell of cellsOf(constraint.areas)) {
      const column = this.columnIndex.indexOf(cell);
      if (column === undefined) throw markOnOtherCell(constraint, cell);
      this.marks[column] ??= 'int';
      columns.add(column);
    }
    this.allDifferent.push({ name: 'All different', cell: addressesOf(constraint.areas)[0], columns: [...columns] });
  }

  sort(comparison: Comparison): void {
    const { cell, left, relation, right } = comparison;
    const [column, input] = [this.columnIndex.indexOf(cell), this.inputIndex.indexOf(cell)];
    if (column !== undefined && degreeOf(right) === 0 && relation !== '<=' && !comparison.typedFormula)
      this.withOwnLower.add(cell);
    if (!this.isFixed(right)) {
      this.comparisons.push(comparison);
    } else if (column !== undefined) {
      this.comparisons.push(Object.assign(comparison, { boundOn: column }));
    } else if (input === undefined || !this.limitsInput(input, comparison)) {
      this.comparisons.push(comparison);
      if (this.isFixed(left) && this.reading.store.get(cell)) this.noteIdle(cell);
    }
  }

  /** Solver's option also covered the decisions that are now inputs. */
  keepNonNegative(decisions: readonly CellPosition[]): void {
    for (const cell of decisions) {
      const input = this.inputIndex.indexOf(cell);
      if (input !== undefined && !this.withOwnLower.has(cell)) this.defaultLimits[input].lower ??= { value: 0 };
    }
  }

  noteOverruledBounds(): void {
    for (const { cell, relation, right, typedFormula, boundOn } of this.comparisons) {
      if (!typedFormula || boundOn === undefined || relation === '<=' || this.withOwnLower.has(cell)) continue;
      if (this.compiler.graph.value[constantOf(this.compiler, right)] >= 0) continue;
      this.reading.notes.add(
        'formula-is-no-bound',
        placeOf(cell),
        (list) =>
          `The limit on ${list} is typed as a formula, so as in Solver the option of non-negative decisions still holds. To allow less than 0, type a number or refer to a cell.`,
      );
    }
  }

  private isFixed(quantity: Quantity): boolean {
    return typeof quantity === 'number' || (quantity.degree === 0 && !this.compiler.graph.varies[quantity.constant]);
  }

  /** Whether the input's limits say all that the constraint says. If not, it stays in force as a row. */
  private limitsInput(input: number, { cell, relation, right, rightPlace }: Comparison): boolean {
    const value = this.compiler.graph.value[constantOf(this.compiler, right)];
    let covered = true;
    for (const side of SIDES_OF[relation]) {
      tighten(this.defaultLimits[input], side, { value, place: rightPlace() });
      const given = this.inputs[input][side];
      if (given && isTighter(side, value, given)) covered = false;
    }
    if (!covered) {
      this.reading.notes.add(
        'constraint-on-input',
        placeOf(cell),
        (list) =>
          `A constraint on ${list} is tighter than the limits given for that input, and still holds. Remove it to search the whole range.`,
      );
    }
    return covered;
  }

  private noteIdle(cell: CellPosition): void {
    this.reading.notes.add(
      'constant-constraint',
      placeOf(cell),
      (list) => `No decision or input affects the constraint on ${list}. Check that no formula was typed over.`,
    );
  }
}

export async function sortConstraints(
  reading: Reading,
  compiler: Compiler,
  model: SolverModel,
  columns: readonly CellPosition[],
  inputs: readonly InputCell[],
): Promise<SortedConstraints> {
  const sorter = new Sorter(reading, compiler, columns, inputs);
  for (const constraint of model.constraints) {
    const { relation } = constraint;
    if (relation === 'dif') {
      sorter.markDifferent(constraint);
      continue;
    }
    if (relation === 'int' || relation === 'bin') {
      sorter.mark(constraint, relation);
      continue;
    }
    const { comparisons, unlimitedBelow } = await comparisonsOf(reading, compiler, constraint, relation);
    for (const comparison of comparisons) sorter.sort(comparison);
    for (const cell of unlimitedBelow) sorter.withOwnLower.add(cell);
  }
  const [{ cell, target }] = model.goals;
  if (cell && target !== undefined) {
    const left = (await reading.cells(compiler, 'the objective', [cellArea(cell)])).quantity(0) ?? 0;
    const rightPlace = (): Place => ({ text: 'the target value' });
    sorter.comparisons.push({ cell, style: 'both', left, relation: '=', right: target, rightPlace });
  }
  if (model.nonNegative) sorter.noteOverruledBounds();
  if (model.nonNegative) sorter.keepNonNegative(model.decisions.map(({ cell }) => cell));
  return sorter;
}
