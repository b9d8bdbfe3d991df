/** Keeps the scaling and the factors in step with entries that change between solves, at the least cost. */
import { floats } from '../factor/arrays';
import { forEachEntry } from '../row-form';
import { NO_LIMIT, STRAY_EFFECT, STRAY_ENTRY } from '../tolerances';
import { chooseUnits, GEOMETRIC_ROUNDS } from './scaling';
import type { Vertex } from './vertex';

/** An entry that has grown or shrunk by this factor since the units were chosen calls them into question. */
const OUTGROWN = 32;
/** New units are not worth new factors and worse weights unless one differs by more than this. */
const WORTH_RESCALING = 8;

export class MatrixChanges {
  scalingStale = true;
  private factorsStale = true;
  /** The scaled entries when the units were last chosen or confirmed. */
  private readonly reference: Float64Array;
  /** Too many to be worth replacing one by one make the factors stale instead. */
  private readonly changedBasics: number[] = [];

  /** `given` are the caller's entries. The vertex's program has the same, but for stray ones. */
  constructor(
    private readonly vertex: Vertex,
    private readonly given: Float64Array,
  ) {
    this.reference = floats(vertex.matrix.value.length);
  }

  entryChanged(entry: number, column: number, value = this.given[entry]): void {
    const { matrix, placeOf, program } = this.vertex;
    program.matrix.value[entry] = value;
    matrix.reload(entry, column);
    const growth = Math.abs(matrix.value[entry] / (this.reference[entry] || 1));
    const unchanged = matrix.value[entry] === this.reference[entry];
    if (!(unchanged || (growth < OUTGROWN && growth > 1 / OUTGROWN))) this.scalingStale = true;
    if (placeOf[column] < 0 || this.factorsStale || this.changedBasics.includes(column)) return;
    if (this.changedBasics.push(column) > 4 + Math.sqrt(this.vertex.rows)) this.factorsStale = true;
  }

  discardFactors(): void {
    this.factorsStale = true;
  }

  /** Returns false if an entry is not a finite number. */
  updateScaling(): boolean {
    if (!this.scalingStale) return true;
    const { matrix, program, rows } = this.vertex;
    const { given } = this;
    let tiny = false;
    for (let k = 0; k < given.length; k++) {
      const size = Math.abs(given[k]);
      if (!(size < Infinity)) return false;
      if (size < STRAY_ENTRY && size !== 0) tiny = true;
    }
    if (tiny) this.dropStrayEntries();
    const units = chooseUnits(program.matrix, rows, GEOMETRIC_ROUNDS);
    const differs = (unit: number, j: number): boolean =>
      unit > WORTH_RESCALING * matrix.unit[j] || matrix.unit[j] > WORTH_RESCALING * unit;
    if (units.some(differs)) this.rescale(units);
    this.reference.set(matrix.value);
    this.scalingStale = false;
    return true;
  }

  rescale(units: Float64Array): void {
    this.vertex.matrix.rescale(units);
    this.vertex.edgeWeight.fill(1);
    this.reference.set(this.vertex.matrix.value);
    this.factorsStale = true;
  }

  updateFactors(): void {
    if (!this.replaceColumns()) this.vertex.factorize();
    this.factorsStale = false;
  }

  /** A changed basic column replaces itself in the factors, like a pivot. False if factorizing is cheaper or safer. */
  replaceColumns(): boolean {
    const { factors, matrix, column, inverseRow, placeOf } = this.vertex;
    for (let j = this.changedBasics.pop(); j !== undefined; j = this.changedBasics.pop()) {
      if ((this.factorsStale ||= factors.worn)) continue;
      column.clear();
      matrix.addColumn(j, 1, column);
      this.factorsStale = !factors.replace?.(placeOf[j], column, inverseRow);
    }
    return !(this.factorsStale ||= factors.worn);
  }

  /** An entry that is small only because of its units is not small beside the other numbers of its row and column. */
  private dropStrayEntries(): void {
    const { given } = this;
    const { matrix, cost, rowLower, rowUpper, columnLower, columnUpper } = this.vertex.program;
    const { row } = matrix;
    const largest = new Float64Array(this.vertex.rows);
    for (let k = 0; k < given.length; k++) largest[row[k]] = Math.max(largest[row[k]], Math.abs(given[k]));
    const isStray = (size: number, i: number, j: number): boolean =>
      size < STRAY_ENTRY * Math.min(1, largest[i]) &&
      size < STRAY_EFFECT * Math.min(sizeOf(rowLower[i], rowUpper[i]) || 1, Math.abs(cost[j]) || 1) &&
      size * sizeOf(columnLower[j], columnUpper[j]) < STRAY_EFFECT;
    forEachEntry(matrix, (i, j, present, k) => {
      const kept = isStray(Math.abs(given[k]), i, j) ? 0 : given[k];
      if (kept !== present) this.entryChanged(k, j, kept);
    });
  }
}

/** Of the larger limit that exists, or 0. */
const sizeOf = (lower: number, upper: number): number =>
  Math.max(lower > -NO_LIMIT ? Math.abs(lower) : 0, upper < NO_LIMIT ? Math.abs(upper) : 0);
