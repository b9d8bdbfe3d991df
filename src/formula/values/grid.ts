/** Arrays and references. */
import { heightOf, widthOf, type Area, type CellPosition } from '../address';
import type { Sheet } from '../cells/cell-store';
import { LIMITS } from '../limits';
import { NOT_AVAILABLE, Refusal, type Scalar } from './scalar';

const TOO_MANY_VALUES = new Refusal(
  'too-large',
  `builds an array of more than ${LIMITS.arrayValues / 1e6} million values`,
  'Use smaller ranges.',
);

/**
 * A rectangle of values. Only the first `height` rows and `width` columns can differ, and the last of them repeats to
 * the edge, so that a whole column costs no more than its part in use.
 */
export abstract class Grid {
  constructor(
    readonly rows: number,
    readonly columns: number,
    readonly height: number,
    readonly width: number,
  ) {}

  get size(): number {
    return this.rows * this.columns;
  }

  abstract at(row: number, column: number): Scalar;

  abstract part(row: number, column: number, rows: number, columns: number): Grid;

  /** The value that meets this place of a larger array: a single row or column is repeated. */
  spread(row: number, column: number): Scalar {
    const r = this.rows === 1 ? 0 : row;
    const c = this.columns === 1 ? 0 : column;
    return r < this.rows && c < this.columns ? this.at(r, c) : NOT_AVAILABLE;
  }
}

export class Matrix extends Grid {
  private readonly values: Scalar[] = [];

  constructor(
    rows: number,
    columns: number,
    valueAt: (row: number, column: number) => Scalar,
    height = rows,
    width = columns,
  ) {
    super(rows, columns, height, width);
    if (height * width > LIMITS.arrayValues) throw TOO_MANY_VALUES;
    for (let row = 0; row < height; row++) {
      for (let column = 0; column < width; column++) this.values.push(valueAt(row, column));
    }
  }

  at(row: number, column: number): Scalar {
    return this.values[Math.min(row, this.height - 1) * this.width + Math.min(column, this.width - 1)];
  }

  part(row: number, column: number, rows: number, columns: number): Grid {
    const [height, width] = [distinct(rows, this.height - row), distinct(columns, this.width - column)];
    return new Matrix(rows, columns, (r, c) => this.at(row + r, column + c), height, width);
  }
}

const distinct = (length: number, bound: number): number => Math.max(1, Math.min(length, bound));

export interface CellReader {
  /** The value of a cell of the range, which is compiled if need be. */
  read(range: Range, row: number, column: number): Scalar;
}

/** A reference. Its cells are compiled only when they are read. */
export class Range extends Grid {
  constructor(
    private readonly reader: CellReader,
    readonly sheet: Sheet,
    readonly area: Area,
  ) {
    const [rows, columns] = [heightOf(area), widthOf(area)];
    const height = distinct(rows, sheet.lastRow + 2 - area.top);
    super(rows, columns, height, distinct(columns, sheet.lastColumn + 2 - area.left));
  }

  /** The same for all references to the same cells. */
  get key(): string {
    const { top, left, bottom, right } = this.area;
    return `${this.sheet.name}!${top},${left},${bottom},${right}`;
  }

  at(row: number, column: number): Scalar {
    return this.reader.read(this, this.area.top + row, this.area.left + column);
  }

  /** It may reach outside this range. */
  part(row: number, column: number, rows: number, columns: number): Range {
    const [top, left] = [this.area.top + row, this.area.left + column];
    const area = { sheet: this.sheet.name, top, left, bottom: top + rows - 1, right: left + columns - 1 };
    return new Range(this.reader, this.sheet, area);
  }
}

/** What OFFSET and INDIRECT give for an array of arguments. As plain values, each target stands for its first cell. */
export class References extends Matrix {
  constructor(
    values: Grid,
    /** Row by row, for the places that can differ. */
    readonly targets: readonly Operand[],
  ) {
    super(values.rows, values.columns, (row, column) => values.at(row, column), values.height, values.width);
  }

  /** Like `spread`. */
  target(row: number, column: number): Operand {
    if ((this.rows > 1 && row >= this.rows) || (this.columns > 1 && column >= this.columns)) return NOT_AVAILABLE;
    return this.targets[Math.min(row, this.height - 1) * this.width + Math.min(column, this.width - 1)];
  }
}

/** Several areas, or one area through several sheets. */
export class Union {
  constructor(readonly ranges: readonly Range[]) {}
}

export type Operand = Scalar | Grid | Union;

export const isScalar = (operand: Operand): operand is Scalar => !(operand instanceof Grid || operand instanceof Union);

export const areasIn = (operand: Operand): readonly (Scalar | Grid)[] =>
  operand instanceof Union
    ? operand.ranges
    : operand instanceof References
      ? operand.targets.flatMap(areasIn)
      : [operand];

export const positionIn = (grid: Grid, row: number, column: number): CellPosition | undefined =>
  grid instanceof Range
    ? { sheet: grid.area.sheet, row: grid.area.top + row, column: grid.area.left + column }
    : undefined;

export const single = (value: Scalar): Grid => new Matrix(1, 1, () => value);

type Extent = [rows: number, columns: number, height: number, width: number];

/** That of an array as large as the largest of the grids. */
export function commonExtent(grids: readonly Grid[]): Extent {
  const most = (size: (grid: Grid) => number): number => Math.max(...grids.map(size));
  // The #N/A beyond a grid that is too short must be among the values that are computed.
  const [rows, columns] = [most((grid) => grid.rows), most((grid) => grid.columns)];
  const height = most((grid) => (grid.rows > 1 && grid.rows < rows ? grid.rows + 1 : grid.height));
  const width = most((grid) => (grid.columns > 1 && grid.columns < columns ? grid.columns + 1 : grid.width));
  return [rows, columns, height, width];
}

export function broadcast(grids: readonly Grid[], valueAt: (row: number, column: number) => Scalar): Matrix {
  const [rows, columns, height, width] = commonExtent(grids);
  return new Matrix(rows, columns, valueAt, height, width);
}

/** Visits the places of equally large grids at which they can differ, each with the number of places it stands for. */
export function forEachPlace(
  grids: readonly Grid[],
  visit: (row: number, column: number, times: number) => void,
): void {
  const { rows, columns } = grids[0];
  const height = Math.max(...grids.map((grid) => grid.height));
  const width = Math.max(...grids.map((grid) => grid.width));
  for (let row = 0; row < height; row++) {
    const down = row === height - 1 ? rows - row : 1;
    for (let column = 0; column < width; column++) {
      visit(row, column, column === width - 1 ? down * (columns - column) : down);
    }
  }
}

export const haveOneShape = (grids: readonly Grid[]): boolean =>
  grids.every(({ rows, columns }) => rows === grids[0].rows && columns === grids[0].columns);
