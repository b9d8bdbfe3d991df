/**
 * Where the simplex method stands on the scaled program "minimize cᵀz with [A −I] z = 0 and l ≤ z ≤ u": a basis B,
 * the basic values −B⁻¹ N z_N, and the reduced costs c − [A −I]ᵀ B⁻ᵀ c_B. Pivots update the last two, and they are
 * computed afresh with each factorization, because updates drift.
 */
import { bytes, floats, integers } from '../factor/arrays';
import { BasisFactors } from '../factor/basis-factors';
import { SparseVector, subtractMultiple } from '../factor/sparse-vector';
import type { Program } from '../program';
import { FAR_BOUND, NO_LIMIT, type Precision, ROUNDING, USUAL } from '../tolerances';
import { correctReducedCosts, correctValues } from './equations';
import { ScaledMatrix } from './scaled-matrix';
import { powerOfTwoNear } from './scaling';
import { TableauRow } from './tableau-row';

/** Lifts a residual clear of the size at which solves drop entries. */
const RESIDUAL_MAGNIFICATION = 2 ** 20;

export type Factors = Pick<BasisFactors, 'updates' | 'worn' | 'factorize' | 'solve' | 'solveTransposed' | 'update'> &
  Partial<Pick<BasisFactors, 'replace' | 'solveWhere'>>;

export class Vertex {
  readonly rows: number;
  readonly columns: number;
  readonly variables: number;
  readonly matrix: ScaledMatrix;
  /** Branch and bound puts a stand-in here for pivots that it will take back. */
  factors: Factors;
  precision: Precision = USUAL;
  /** The true objective is this times the scaled one; negative for a maximum. */
  costUnit = NaN;
  /** Whether a bound has given way since they were loaded. */
  boundsAltered = false;

  // By variable. Costs and bounds are working copies, which a phase may alter.
  readonly cost: Float64Array;
  /** The costs that a phase has to leave behind. */
  readonly trueCost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** Zero for a basic variable. */
  readonly value: Float64Array;
  /** Kept up to date by pivots only for movable variables. */
  readonly reducedCost: Float64Array;
  /** The way in which a nonbasic variable can move: 1 from its lower bound, −1 from its upper, 0 if it is free. */
  readonly direction: Int8Array;
  /** The place in the basis, or −1. */
  readonly placeOf: Int32Array;

  // By place in the basis.
  readonly basic: Int32Array;
  readonly basicValue: Float64Array;
  readonly basicLower: Float64Array;
  readonly basicUpper: Float64Array;
  /** An estimate of the squared norm of this row of B⁻¹. */
  readonly edgeWeight: Float64Array;

  // The present pivot.
  readonly column: SparseVector;
  readonly inverseRow: SparseVector;
  readonly tableauRow: TableauRow;

  readonly scratch: SparseVector;
  private readonly weightOfVariable: Float64Array;

  constructor(readonly program: Program) {
    const rows = (this.rows = program.rowLower.length);
    this.columns = program.cost.length;
    const variables = (this.variables = this.columns + rows);
    this.matrix = new ScaledMatrix(program.matrix, rows);
    this.cost = floats(variables);
    this.trueCost = floats(variables);
    this.lower = floats(variables);
    this.upper = floats(variables);
    this.value = floats(variables);
    this.reducedCost = floats(variables);
    this.direction = bytes(variables);
    this.placeOf = integers(variables);
    this.basic = integers(rows);
    this.basicValue = floats(rows);
    this.basicLower = floats(rows);
    this.basicUpper = floats(rows);
    this.edgeWeight = floats(rows);
    this.column = new SparseVector(rows);
    this.inverseRow = new SparseVector(rows);
    this.tableauRow = new TableauRow(this.matrix);
    this.scratch = new SparseVector(rows);
    this.weightOfVariable = floats(variables + 1);
    this.factors = new BasisFactors(this.matrix, this.basic);
  }

  /** Small costs are scaled up; large ones are scaled down only as far as leaves the least of them at 1. */
  loadCosts(): void {
    const { cost, columns, program } = this;
    const { unit } = this.matrix;
    let smallest = Infinity;
    let largest = 0;
    for (let j = 0; j < columns; j++) {
      const size = Math.abs((cost[j] = program.cost[j] * unit[j]));
      if (size > largest) largest = size;
      if (size < smallest && size > 0) smallest = size;
    }
    const size = largest > 0 ? powerOfTwoNear(Math.min(largest, Math.max(1, smallest))) : 1;
    const costUnit = (this.costUnit = program.sense === 'max' ? -size : size);
    if (costUnit !== 1) for (let j = 0; j < columns; j++) cost[j] /= costUnit;
    this.trueCost.set(cost.fill(0, columns));
  }

  restoreCosts(): void {
    this.cost.set(this.trueCost);
    this.computeReducedCosts();
  }

  loadBounds(): void {
    const { columns, rows } = this;
    const { columnLower, columnUpper, rowLower, rowUpper } = this.program;
    for (let j = 0; j < columns; j++) this.loadBound(j, columnLower[j], columnUpper[j]);
    for (let i = 0; i < rows; i++) this.loadBound(columns + i, rowLower[i], rowUpper[i]);
    this.boundsAltered = false;
  }

  /** From bounds in the user's units. */
  loadBound(variable: number, lower: number, upper: number): void {
    const factor = 1 / this.matrix.unit[variable];
    this.lower[variable] = lower <= -NO_LIMIT ? -Infinity : lower * factor;
    this.upper[variable] = upper >= NO_LIMIT ? Infinity : (upper < lower ? lower : upper) * factor;
  }

  /** Puts every nonbasic variable on a bound. */
  rest(): void {
    const { placeOf, variables } = this;
    for (let j = 0; j < variables; j++) if (placeOf[j] < 0) this.restNear(j);
  }

  /** On the bound where it was, if that exists, else on the nearer to zero. Between far bounds it rests at zero. */
  restNear(variable: number): void {
    const lower = this.lower[variable];
    const upper = this.upper[variable];
    let direction = this.direction[variable];
    if (!(direction > 0 ? lower > -Infinity : direction < 0 && upper < Infinity)) {
      direction = lower <= -FAR_BOUND && upper >= FAR_BOUND ? 0 : -lower <= upper ? 1 : -1;
    }
    this.restAt(variable, direction);
  }

  /** A fixed variable counts as resting on the bound that holds it, where it will stay if the other one moves away. */
  turnFixedVariables(): void {
    const { direction, reducedCost, variables } = this;
    const { movable } = this.matrix;
    for (let j = 0; j < variables; j++)
      if (!movable[j] && direction[j] * reducedCost[j] < 0) direction[j] = -direction[j];
  }

  /** How far a flip to the other bound would move the variable; infinite if it must not be flipped. */
  span(variable: number): number {
    const span = this.upper[variable] - this.lower[variable];
    return span < FAR_BOUND ? span : Infinity;
  }

  restAt(variable: number, direction: number): void {
    this.direction[variable] = direction;
    this.value[variable] = direction > 0 ? this.lower[variable] : direction < 0 ? this.upper[variable] : 0;
    this.matrix.setMovable(variable, this.lower[variable] < this.upper[variable]);
  }

  /** Takes `basic` as it stands, repairing it if it is singular. Values and reduced costs are then out of date. */
  factorize(): void {
    const { basic, placeOf, edgeWeight, weightOfVariable, rows } = this;
    for (let i = 0; i < rows; i++) weightOfVariable[basic[i]] = edgeWeight[i];
    const repaired = this.factors.factorize(this.precision.pivotThreshold);
    if (repaired) {
      this.adoptBasis();
      this.rest();
    }
    for (let i = 0; i < rows; i++) {
      placeOf[basic[i]] = i;
      edgeWeight[i] = repaired ? 1 : weightOfVariable[basic[i]];
    }
  }

  /** Follows a change made directly to `basic`. */
  adoptBasis(): void {
    this.placeOf.fill(-1);
    for (let i = 0; i < this.rows; i++) this.enter(this.basic[i], i);
  }

  computeValues(): void {
    const { basic, basicLower, basicUpper, lower, upper } = this;
    this.basicValue.fill(0);
    correctValues(this, 1);
    for (let i = 0; i < this.rows; i++) {
      basicLower[i] = lower[basic[i]];
      basicUpper[i] = upper[basic[i]];
    }
  }

  /** One step of iterative refinement. */
  refineValues(): void {
    correctValues(this, RESIDUAL_MAGNIFICATION);
  }

  /** Those of the basic variables should vanish; if they do not, or if asked, a step of iterative refinement follows. */
  computeReducedCosts(refined = false): void {
    const { reducedCost, basic } = this;
    reducedCost.set(this.cost);
    correctReducedCosts(this, 1);
    let i = 0;
    while (i < this.rows && Math.abs(reducedCost[basic[i]]) <= ROUNDING) i++;
    if (refined || i < this.rows) correctReducedCosts(this, RESIDUAL_MAGNIFICATION);
  }

  /** In the program's own terms. */
  objective(): number {
    const { cost, offset } = this.program;
    let sum = offset;
    for (let j = 0; j < this.columns; j++) sum += cost[j] * this.valueOf(j) * this.matrix.unit[j];
    return sum;
  }

  valueOf(variable: number): number {
    const place = this.placeOf[variable];
    return place < 0 ? this.value[variable] : this.basicValue[place];
  }

  /** Whether the basic variables are within their bounds. */
  isFeasible(): boolean {
    const tolerance = this.precision.feasibility;
    const { basicValue, basicLower, basicUpper, rows } = this;
    for (let i = 0; i < rows; i++) {
      if (basicValue[i] < basicLower[i] - tolerance || basicValue[i] > basicUpper[i] + tolerance) return false;
    }
    return true;
  }

  /** By how much the reduced cost of a movable variable has the wrong sign; not positive if it has the right one. */
  dualViolation(variable: number): number {
    const direction = this.direction[variable];
    return direction === 0 ? Math.abs(this.reducedCost[variable]) : -direction * this.reducedCost[variable];
  }

  computeColumn(variable: number): void {
    this.column.clear();
    this.matrix.addColumn(variable, 1, this.column);
    this.factors.solve(this.column, true);
  }

  computeInverseRow(place: number): void {
    this.inverseRow.clear();
    this.inverseRow.add(place, 1);
    this.factors.solveTransposed(this.inverseRow, true);
  }

  /** Takes a dual step along the tableau row. */
  updateReducedCosts(leaving: number, step: number): void {
    const { reducedCost } = this;
    const { variable, entry, count } = this.tableauRow;
    if (step !== 0) subtractMultiple(reducedCost, step, variable, entry, 0, count);
    reducedCost[leaving] = -step;
  }

  /** Completes a pivot whose column and inverse row were computed last. */
  exchange(place: number, entering: number, enteringValue: number, leavingDirection: number): void {
    const leaving = this.basic[place];
    this.placeOf[leaving] = -1;
    this.restAt(leaving, leavingDirection);
    this.enter(entering, place);
    this.reducedCost[entering] = 0;
    this.basicValue[place] = enteringValue;
    this.basicLower[place] = this.lower[entering];
    this.basicUpper[place] = this.upper[entering];
    this.factors.update(place, this.column.value[place]);
  }

  enter(variable: number, place: number): void {
    this.basic[place] = variable;
    this.placeOf[variable] = place;
    this.value[variable] = this.direction[variable] = 0;
    this.matrix.setMovable(variable, false);
  }
}
