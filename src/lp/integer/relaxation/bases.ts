/** Ways back to an earlier vertex: a saved basis, which must be factorized again, and a bookmark, which need not. */
import { bytes, floats, integers } from '../../factor/arrays';
import { CANCELLED, type SparseVector } from '../../factor/sparse-vector';
import type { Factors, Vertex } from '../../simplex/vertex';
import { VectorPool } from '../../factor/vector-pool';
import { TINY } from '../../tolerances';

/** After so many pivots a trial solve has to give up the factors. */
const MOST_TRIAL_UPDATES = 128;

export interface SavedBasis {
  readonly basic: Int32Array;
  readonly edgeWeight: Float64Array;
  readonly direction: Int8Array;
}

export function saveBasis({ basic, edgeWeight, direction }: Vertex, spare?: SavedBasis): SavedBasis {
  const saved =
    spare?.basic.length === basic.length
      ? spare
      : { basic: integers(basic.length), edgeWeight: floats(basic.length), direction: bytes(direction.length) };
  saved.basic.set(basic);
  saved.edgeWeight.set(edgeWeight);
  saved.direction.set(direction);
  return saved;
}

/** Rows that were added since are basic. The nonbasic variables are still to be put to rest. */
export function loadBasis(vertex: Vertex, { basic, edgeWeight, direction }: SavedBasis): void {
  vertex.basic.set(basic);
  vertex.edgeWeight.set(edgeWeight);
  vertex.direction.set(direction);
  for (let i = basic.length; i < vertex.rows; i++) {
    vertex.basic[i] = vertex.columns + i;
    vertex.edgeWeight[i] = 1;
  }
  vertex.adoptBasis();
}

/**
 * Records pivots as elementary matrices on top of factors that it leaves as they are (Dantzig and Orchard-Hays, 1954).
 */
class TrialFactors implements Factors {
  /** Whether the factors underneath have changed after all. */
  spoiled = false;
  count = 0;
  private readonly columns = new VectorPool(MOST_TRIAL_UPDATES);
  private readonly place = integers(MOST_TRIAL_UPDATES);
  private readonly pivot = floats(MOST_TRIAL_UPDATES);

  constructor(
    readonly base: Factors,
    private readonly column: SparseVector,
  ) {}

  get updates(): number {
    return this.base.updates + this.count;
  }

  get worn(): boolean {
    return this.count >= MOST_TRIAL_UPDATES;
  }

  factorize(threshold: number): boolean {
    this.spoiled = true;
    this.count = 0;
    return this.base.factorize(threshold);
  }

  solve(vector: SparseVector): void {
    this.base.solve(vector);
    const { start, end, index, value } = this.columns;
    for (let k = 0; k < this.count; k++) {
      const place = this.place[k];
      if (Math.abs(vector.value[place]) <= TINY) continue;
      const amount = (vector.value[place] /= this.pivot[k]);
      for (let slot = start[k], stop = end[k]; slot < stop; slot++) vector.add(index[slot], -amount * value[slot]);
    }
  }

  solveTransposed(vector: SparseVector): void {
    const { start, end, index, value } = this.columns;
    const x = vector.value;
    for (let k = this.count - 1; k >= 0; k--) {
      const place = this.place[k];
      let sum = x[place];
      for (let slot = start[k], stop = end[k]; slot < stop; slot++) sum -= value[slot] * x[index[slot]];
      if (Math.abs(sum) > TINY) {
        if (x[place] === 0) vector.index[vector.count++] = place;
        x[place] = sum / this.pivot[k];
      } else if (x[place] !== 0) x[place] = CANCELLED;
    }
    this.base.solveTransposed(vector);
  }

  update(place: number, pivot: number): void {
    const { columns } = this;
    const { index, value, count } = this.column;
    const k = this.count++;
    if (k === 0) columns.size = 0;
    this.place[k] = place;
    this.pivot[k] = pivot;
    columns.open(k, count);
    for (let at = 0; at < count; at++)
      if (index[at] !== place && Math.abs(value[index[at]]) > TINY) columns.push(k, index[at], value[index[at]]);
  }
}

export class Bookmark {
  private readonly factors: TrialFactors;
  private readonly live: (Float64Array | Int32Array | Int8Array)[];
  private readonly copies: (Float64Array | Int32Array | Int8Array)[];
  private readonly movable: Int8Array;

  /** `others` are arrays of the caller's that go back with the vertex. */
  constructor(
    private readonly vertex: Vertex,
    others: Float64Array[],
  ) {
    const { cost, lower, upper, value, reducedCost, direction, placeOf } = vertex;
    const { basic, basicValue, basicLower, basicUpper, edgeWeight } = vertex;
    this.live = [cost, lower, upper, value, reducedCost, direction, placeOf];
    this.live.push(basic, basicValue, basicLower, basicUpper, edgeWeight, ...others);
    this.copies = this.live.map((array) => array.slice());
    this.movable = bytes(vertex.variables);
    this.factors = new TrialFactors(vertex.factors, vertex.column);
  }

  set(): void {
    for (let k = 0; k < this.live.length; k++) this.copies[k].set(this.live[k]);
    this.movable.set(this.vertex.matrix.movable);
  }

  leave(): void {
    this.factors.count = 0;
    this.factors.spoiled = false;
    this.vertex.factors = this.factors;
  }

  comeBack(): void {
    const { vertex, movable } = this;
    const { matrix } = vertex;
    const now = matrix.movable;
    for (let k = 0; k < this.live.length; k++) this.live[k].set(this.copies[k]);
    for (let j = 0; j < movable.length; j++) if (now[j] !== movable[j]) matrix.setMovable(j, movable[j] === 1);
    vertex.factors = this.factors.base;
    if (!this.factors.spoiled) return;
    vertex.factorize();
    vertex.computeValues();
  }
}
