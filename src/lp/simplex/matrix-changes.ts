/** Keeps the scaling and the factors in step with entries that change between solves, at the least cost. */
import { floats } from '../factor/arrays';
import { SMALL_PIVOT, STRAY_ENTRY } from '../tolerances';
import { chooseUnits, GEOMETRIC_ROUNDS } from './scaling';
import type { Vertex } from './vertex';

/** An entry that has grown or shrunk by this factor since the units were chosen calls them into question. */
const DRIFT = 32;
/** New units are not worth new factors and worse weights unless one differs by more than this. */
const WORTH_RESCALING = 8;

export class MatrixChanges {
  private scalingStale = true;
  private factorsStale = true;
  /** The scaled entries when the units were last chosen or confirmed. */
  private readonly reference: Float64Array;
  private readonly changedBasics = new Set<number>();

  /** `given` are the caller's entries. The vertex's program has the same, but for stray ones. */
  constructor(
    private readonly vertex: Vertex,
    private readonly given: Float64Array,
  ) {
    this.reference = floats(vertex.matrix.value.length);
  }

  entryChanged(entry: number, value = this.given[entry]): void {
    const { matrix, placeOf, program } = this.vertex;
    program.matrix.value[entry] = value;
    matrix.reload(entry);
    const growth = Math.abs(matrix.value[entry] / (this.reference[entry] || 1));
    const unchanged = matrix.value[entry] === this.reference[entry];
    if (!(unchanged || (growth < DRIFT && growth > 1 / DRIFT))) this.scalingStale = true;
    const column = matrix.columnOf(entry);
    if (placeOf[column] >= 0) this.changedBasics.add(column);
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
      if (!Number.isFinite(given[k])) return false;
      if (Math.abs(given[k]) < STRAY_ENTRY && given[k] !== 0) tiny = true;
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

  /** A changed basic column replaces itself in the factors, like a pivot, unless factorizing is cheaper or safer. */
  updateFactors(): void {
    const { vertex, changedBasics } = this;
    if (changedBasics.size > 2 + Math.sqrt(vertex.rows) / 2) this.factorsStale = true;
    for (const column of changedBasics) this.factorsStale ||= !this.replaceColumn(column);
    changedBasics.clear();
    if (this.factorsStale || vertex.factors.worn) vertex.factorize();
    this.factorsStale = false;
  }

  private dropStrayEntries(): void {
    const { given } = this;
    const { row, value } = this.vertex.program.matrix;
    const largest = new Float64Array(this.vertex.rows);
    for (let k = 0; k < given.length; k++) largest[row[k]] = Math.max(largest[row[k]], Math.abs(given[k]));
    for (let k = 0; k < given.length; k++) {
      const kept = Math.abs(given[k]) < STRAY_ENTRY * Math.min(1, largest[row[k]]) ? 0 : given[k];
      if (kept !== value[k]) this.entryChanged(k, kept);
    }
  }

  private replaceColumn(column: number): boolean {
    const { vertex } = this;
    if (vertex.factors.worn) return false;
    const place = vertex.placeOf[column];
    vertex.computeColumn(column);
    const pivot = vertex.column.value[place];
    if (!(pivot * pivot > SMALL_PIVOT * (1 + vertex.column.squaredNorm()))) return false;
    vertex.computeInverseRow(place);
    vertex.factors.update(place, pivot);
    return true;
  }
}
