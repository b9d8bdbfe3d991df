/**
 * Solves with the basis matrix B, whose column i is that of the variable basic[i], as B⁻¹ = U⁻¹ Rₖ … R₁ L⁻¹.
 * A change of one column puts the spike R L⁻¹ a into U and clears its row with one more row transformation R, which
 * keeps the factors far sparser than a product of whole columns would (Forrest and Tomlin, 1972).
 */
import type { SparseMatrix } from '../program';
import { REPLACEMENT_PIVOT, TINY } from '../tolerances';
import { integers } from './arrays';
import { Elimination } from './elimination';
import { LowerFactor } from './lower-factor';
import { Markowitz } from './markowitz';
import { Singletons } from './singletons';
import { CANCELLED, product, type SparseVector } from './sparse-vector';
import { UpperFactor } from './upper-factor';
import { VectorPool } from './vector-pool';

/** Above this share of nonzeros a plain sweep is quicker than tracking them. */
const DENSE = 0.25;
/** A row of the inverse with this share of nonzeros fills most of its own solve. */
const DENSE_ROW = 0.12;
const MOST_UPDATES = 1000;
/** An entry visited while factorizing takes about this many times as long as one visited in a solve. */
const FACTOR_EFFORT = 2;

export class BasisFactors {
  updates = 0;
  private readonly updateLimit: number;
  private readonly record: Elimination;
  private readonly singletons: Singletons;
  /** Made when first needed: the bases of most tiny programs are triangular. */
  private markowitz: Markowitz | undefined = undefined;
  private readonly lower: LowerFactor;
  private readonly lowerTransposed: LowerFactor;
  private readonly upper: UpperFactor;
  /** Update k subtracts transformations[k] · x from x[transformed[k]]. */
  private readonly transformations: VectorPool;
  private readonly transformed: Int32Array;
  /** An update whose row is empty has none. */
  private transformationCount = 0;
  /** The half-finished solves that the next update needs. */
  private readonly spike = new VectorPool(1);
  private readonly rowOfInverse = new VectorPool(1);
  /** In entries visited: the cost of factorizing, what updates add to an iteration, and the sum of that so far. */
  private factorWork = 0;
  private addedWork = 0;
  private wastedWork = 0;

  /** The last columns of `matrix` are the logical ones, one for each row, and an empty one. */
  constructor(
    private readonly matrix: SparseMatrix,
    private readonly basic: Int32Array,
  ) {
    const size = basic.length;
    this.updateLimit = Math.min(MOST_UPDATES, 30 + 2 * size);
    this.record = new Elimination(size, size + this.updateLimit);
    this.singletons = new Singletons(matrix, basic, this.record);
    this.lower = new LowerFactor(size);
    this.lowerTransposed = new LowerFactor(size);
    this.upper = new UpperFactor(this.record);
    this.transformations = new VectorPool(this.updateLimit);
    this.transformed = integers(this.updateLimit);
  }

  /** Whether the updates have cost as much as factorizing afresh would. */
  get worn(): boolean {
    return this.updates >= this.updateLimit || this.wastedWork > this.factorWork;
  }

  /**
   * Reorders `basic` so that each variable stands at its pivot row. Where B is singular, logical variables take the
   * place of the dependent columns. Returns whether that happened.
   */
  factorize(threshold: number): boolean {
    const { record, basic, matrix } = this;
    let repaired = false;
    let work = this.eliminate(threshold);
    while (record.steps < basic.length) {
      this.replaceDependentColumns();
      repaired = true;
      work = this.eliminate(threshold);
    }
    this.lower.loadColumns(record);
    this.lowerTransposed.loadRows(record);
    this.upper.load();
    const variables = record.pivotColumn;
    for (let step = 0; step < basic.length; step++) variables[step] = basic[variables[step]];
    for (let step = 0; step < basic.length; step++) basic[record.pivotRow[step]] = variables[step];
    this.updates = this.transformationCount = this.transformations.size = this.addedWork = this.wastedWork = 0;
    const entries = record.multipliers.size + record.remainders.size;
    this.factorWork = FACTOR_EFFORT * (work + 4 * entries + 10 * basic.length + matrix.value.length);
    return repaired;
  }

  /** x ← B⁻¹ x. With `entering`, x is the column that the next update brings in. */
  solve(vector: SparseVector, entering = false): void {
    if (vector.density > DENSE || vector.count > DENSE * vector.size) {
      this.lower.solveDense(vector.value);
      this.transform(vector, false);
      if (entering) {
        vector.relist();
        pack(vector, this.spike);
      }
      this.upper.solveDense(vector, false);
    } else {
      this.lower.solveSparse(vector);
      this.transform(vector, true);
      if (entering) pack(vector, this.spike);
      if (vector.count > DENSE * vector.size) this.upper.solveDense(vector, false);
      else this.upper.solveSparse(vector, false);
    }
    vector.recordDensity();
  }

  /** The same where only the places at which `wanted` has entries will be read. Leaves x fit only to be cleared. */
  solveWhere(vector: SparseVector, wanted: SparseVector): void {
    if (vector.count <= DENSE_ROW * vector.size) return this.solve(vector);
    this.lower.solveDense(vector.value);
    this.transform(vector, false);
    this.upper.solveWhere(vector.value, wanted);
    vector.count = vector.size;
  }

  /** x ← B⁻ᵀ x. With `leaving`, x is the unit vector of the place that the next update changes. */
  solveTransposed(vector: SparseVector, leaving = false): void {
    if (vector.density > 2 * DENSE || vector.count > DENSE * vector.size) this.upper.solveDense(vector, true);
    else this.upper.solveSparse(vector, true);
    if (leaving) pack(vector, this.rowOfInverse);
    this.transformTransposed(vector);
    if (vector.count > DENSE * vector.size) {
      this.lowerTransposed.solveDense(vector.value);
      vector.relist();
    } else this.lowerTransposed.solveSparse(vector);
    vector.recordDensity();
  }

  /** Replaces the column at `place` by the entering one, whose solve has `pivot` there. */
  update(place: number, pivot: number): void {
    const { transformations, rowOfInverse } = this;
    const diagonal = this.upper.diagonal(place);
    const k = this.transformationCount;
    this.updates++;
    if (rowOfInverse.size > 1) this.transformationCount++;
    this.transformed[k] = place;
    transformations.open(k, rowOfInverse.size);
    for (let slot = 0; slot < rowOfInverse.size; slot++) {
      const i = rowOfInverse.index[slot];
      if (i !== place) transformations.push(k, i, -diagonal * rowOfInverse.value[slot]);
    }
    this.upper.replace(place, this.spike, diagonal * pivot);
    this.addedWork += 2 + rowOfInverse.size + (this.spike.size >> 1);
    this.wastedWork += this.addedWork;
  }

  /**
   * Replaces the column at `place` by one much like it, for which the first halves of the two solves are enough.
   * Returns false, with nothing changed, if the pivot is unsafe. Both vectors are used up.
   */
  replace(place: number, column: SparseVector, row: SparseVector): boolean {
    this.lower.solveSparse(column);
    this.transform(column, true);
    row.clear();
    row.add(place, 1);
    this.upper.solveSparse(row, true);
    let pivot = 0;
    let terms = 1;
    for (let k = 0; k < row.count; k++) {
      const term = row.value[row.index[k]] * column.value[row.index[k]];
      pivot += term;
      terms += Math.abs(term);
    }
    if (!(Math.abs(pivot) > REPLACEMENT_PIVOT * terms)) return false;
    pack(column, this.spike);
    pack(row, this.rowOfInverse);
    this.addedWork -= Math.min(this.upper.columnLength(place), this.spike.size) >> 1;
    this.update(place, pivot);
    // Several replacements share their solves, where each pivot has its own.
    this.wastedWork -= this.addedWork - (this.addedWork >> 2);
    return true;
  }

  private eliminate(threshold: number): number {
    this.record.reset();
    this.singletons.eliminate();
    if (this.record.steps === this.basic.length) return 0;
    this.markowitz ??= new Markowitz(this.matrix, this.basic, this.record);
    this.markowitz.eliminate(this.singletons, threshold);
    return this.markowitz.work;
  }

  private replaceDependentColumns(): void {
    const { basic } = this;
    const { stepOfRow, stepOfColumn } = this.record;
    const firstLogical = this.matrix.start.length - 2 - basic.length;
    let row = 0;
    for (let c = 0; c < basic.length; c++) {
      if (stepOfColumn[c] >= 0) continue;
      while (stepOfRow[row] >= 0) row++;
      basic[c] = firstLogical + row++;
    }
  }

  private transform(vector: SparseVector, listed: boolean): void {
    const { transformed, transformationCount } = this;
    const { start, end, index, value } = this.transformations;
    const x = vector.value;
    for (let k = 0; k < transformationCount; k++) {
      const sum = product(x, index, value, start[k], end[k]);
      if (!listed) x[transformed[k]] -= sum;
      else if (sum !== 0) vector.add(transformed[k], -sum);
    }
  }

  private transformTransposed(vector: SparseVector): void {
    const { transformed } = this;
    const { start, end, index, value } = this.transformations;
    const x = vector.value;
    const tiny = TINY;
    const cancelled = CANCELLED;
    const listed = vector.index;
    let count = vector.count;
    for (let k = this.transformationCount - 1; k >= 0; k--) {
      const amount = x[transformed[k]];
      if (Math.abs(amount) <= tiny) continue;
      for (let slot = start[k], stop = end[k]; slot < stop; slot++) {
        const i = index[slot];
        const before = x[i];
        listed[count] = i;
        count += +(before === 0);
        x[i] = before - amount * value[slot] + cancelled;
      }
    }
    vector.count = count;
  }
}

function pack({ value, index, count }: SparseVector, into: VectorPool): void {
  into.size = 0;
  into.reserve(count);
  const { index: places, value: entries } = into;
  const tiny = TINY;
  let size = 0;
  for (let k = 0; k < count; k++) {
    const place = (places[size] = index[k]);
    size += +(Math.abs((entries[size] = value[place])) > tiny);
  }
  into.size = size;
}
