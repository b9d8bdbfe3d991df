import type { Program, SparseMatrix } from '../../lp/index';

const NOTHING: Program = {
  sense: 'min',
  cost: new Float64Array(0),
  offset: 0,
  matrix: { start: new Int32Array(1), row: new Int32Array(0), value: new Float64Array(0) },
  rowLower: new Float64Array(0),
  rowUpper: new Float64Array(0),
  columnLower: new Float64Array(0),
  columnUpper: new Float64Array(0),
};

function joined(head: Float64Array, tail: readonly number[]): Float64Array {
  const all = new Float64Array(head.length + tail.length);
  all.set(head);
  all.set(tail, head.length);
  return all;
}

/** Adds columns, rows and entries to a program. Those it has keep their positions, so that its bases stay useful. */
export class ProgramBuilder {
  private readonly cost: number[] = [];
  private readonly columnLower: number[] = [];
  private readonly columnUpper: number[] = [];
  private readonly rowLower: number[] = [];
  private readonly rowUpper: number[] = [];
  private readonly entryRow: number[] = [];
  private readonly entryColumn: number[] = [];
  private readonly entryValue: number[] = [];

  constructor(private readonly base: Program = NOTHING) {}

  addColumn(cost: number, lower: number, upper: number): number {
    this.columnLower.push(lower);
    this.columnUpper.push(upper);
    return this.base.cost.length + this.cost.push(cost) - 1;
  }

  addRow(lower: number, upper: number): number {
    this.rowUpper.push(upper);
    return this.base.rowLower.length + this.rowLower.push(lower) - 1;
  }

  /** The place must be empty so far. */
  addEntry(row: number, column: number, value: number): void {
    if (value === 0) return;
    this.entryRow.push(row);
    this.entryColumn.push(column);
    this.entryValue.push(value);
  }

  /** Entries for the columns from `first` on. */
  addEntries(row: number, values: ArrayLike<number>, first = 0): void {
    for (let k = 0; k < values.length; k++) this.addEntry(row, first + k, values[k]);
  }

  build(): Program {
    const { base } = this;
    const cost = joined(base.cost, this.cost);
    const widen = ({ start, row, value }: SparseMatrix): SparseMatrix => {
      const wider = new Int32Array(cost.length + 1).fill(row.length);
      wider.set(start);
      return { start: wider, row, value };
    };
    return {
      ...base,
      cost,
      matrix: this.withEntries(widen(base.matrix)),
      hessian: base.hessian && widen(base.hessian),
      rowLower: joined(base.rowLower, this.rowLower),
      rowUpper: joined(base.rowUpper, this.rowUpper),
      columnLower: joined(base.columnLower, this.columnLower),
      columnUpper: joined(base.columnUpper, this.columnUpper),
    };
  }

  private withEntries(old: SparseMatrix): SparseMatrix {
    const columns = old.start.length - 1;
    const start = new Int32Array(columns + 1);
    for (const column of this.entryColumn) start[column + 1]++;
    for (let j = 0; j < columns; j++) start[j + 1] += start[j] + old.start[j + 1] - old.start[j];
    const row = new Int32Array(start[columns]);
    const value = new Float64Array(start[columns]);
    const next = start.slice(0, columns);
    for (let j = 0; j < columns; j++) {
      for (let k = old.start[j]; k < old.start[j + 1]; k++) {
        row[next[j]] = old.row[k];
        value[next[j]++] = old.value[k];
      }
    }
    this.entryColumn.forEach((column, k) => {
      row[next[column]] = this.entryRow[k];
      value[next[column]++] = this.entryValue[k];
    });
    return { start, row, value };
  }
}

/** The same constraints with nothing to optimize. */
export function withoutObjective(program: Program): Program {
  return { ...program, cost: new Float64Array(program.cost.length), offset: 0, hessian: undefined };
}
