/**
 * No plan leaves the solver unless it holds on the program as it was given. One pass over the original numbers gives
 * the row values A x and the reduced costs c − Aᵀy. A miss is measured as a share of the terms of its own sum: the plan
 * is then exact for numbers that differ from the given ones by that share (Oettli and Prager, 1964), whatever their
 * units. Every test is written so that NaN fails it.
 */
import { floats } from '../factor/arrays';
import type { Optimum } from '../program';
import { NO_LIMIT, OBJECTIVE_DOUBT, SMALLEST_PROGRAM, TINY } from '../tolerances';
import type { Vertex } from './vertex';

/** Each row has its dual, its value and the size of its terms side by side, since V8 pays for each array in a loop. */
const STRIDE = 3;
const VALUE = 1;
const TERMS = 2;

export class OptimumCheck {
  /** The largest miss of a row, and of a reduced cost, as a share of its terms. */
  planError = NaN;
  priceError = NaN;
  /** Whether every such miss is acceptable: a small share of its terms, or small in our units and in the user's. */
  feasible = false;
  priced = false;
  /** Whether the basis magnifies rounding so much that it reaches the objective. */
  illConditioned = false;
  private readonly byRow: Float64Array;
  private objectiveTerms = NaN;

  constructor(private readonly vertex: Vertex) {
    this.byRow = floats(STRIDE * vertex.rows);
  }

  /** The vertex in the user's units. Scaled values within `noise` of a bound, and such duals, count as rounding. */
  run(noise: number): Optimum {
    const { columns, rows, program } = this.vertex;
    // One buffer, because making one takes as long as checking a small program.
    const buffer = new ArrayBuffer(16 * (columns + rows));
    const x = new Float64Array(buffer, 0, columns);
    const reducedCosts = new Float64Array(buffer, 8 * columns, columns);
    const rowValues = new Float64Array(buffer, 16 * columns, rows);
    const rowDuals = new Float64Array(buffer, 16 * columns + 8 * rows, rows);
    this.readPlan(x, noise);
    this.readDuals(rowDuals, noise);
    const objective = this.checkColumns(x, reducedCosts) + program.offset;
    this.checkRows(x, rowValues);
    if (!Number.isFinite(objective)) this.priced = false;
    return { status: 'optimal', objective, x, rowValues, rowDuals, reducedCosts };
  }

  private readPlan(x: Float64Array, noise: number): void {
    const { value, basic, basicValue, columns, rows, program } = this.vertex;
    const { columnLower, columnUpper } = program;
    const { unit } = this.vertex.matrix;
    for (let j = 0; j < columns; j++)
      if (value[j] !== 0) x[j] = within(value[j] * unit[j], columnLower[j], columnUpper[j], 0);
    for (let i = 0; i < rows; i++) {
      const j = basic[i];
      if (j < columns)
        x[j] = within(basicValue[i] * unit[j], columnLower[j], columnUpper[j], noise * Math.min(1, unit[j]));
    }
  }

  /** A dual of the wrong sign is left out, and then shows in the reduced costs. */
  private readDuals(rowDuals: Float64Array, noise: number): void {
    const { reducedCost, direction, columns, rows, costUnit } = this.vertex;
    const { unit, movable } = this.vertex.matrix;
    const byRow = this.byRow.fill(0);
    for (let i = 0, j = columns; i < rows; i++, j++) {
      const dual = reducedCost[j];
      if (direction[j] * dual > noise || (direction[j] * dual < -noise && !movable[j])) {
        byRow[STRIDE * i] = rowDuals[i] = (dual * costUnit) / unit[j];
      }
    }
  }

  /** Also sums the rows. Returns the objective without its offset. */
  private checkColumns(x: Float64Array, reducedCosts: Float64Array): number {
    const { byRow, vertex } = this;
    const { direction, columns, costUnit } = vertex;
    const { cost } = vertex.program;
    const { start, row, value } = vertex.program.matrix;
    const tiny = TINY;
    let objective = 0;
    let objectiveTerms = 0;
    let error = 0;
    this.priced = true;
    for (let j = 0, k = 0; j < columns; j++) {
      const amount = x[j];
      const end = start[j + 1];
      let reduced = cost[j];
      let terms = Math.abs(reduced);
      if (amount === 0) {
        for (; k < end; k++) {
          const term = value[k] * byRow[STRIDE * row[k]];
          reduced -= term;
          terms += Math.abs(term);
        }
      } else {
        objective += reduced * amount;
        objectiveTerms += Math.abs(reduced * amount);
        for (; k < end; k++) {
          const at = STRIDE * row[k];
          const entry = value[k];
          const term = entry * byRow[at];
          reduced -= term;
          terms += Math.abs(term);
          byRow[at + VALUE] += entry * amount;
          byRow[at + TERMS] += Math.abs(entry * amount);
        }
      }
      const size = Math.abs(reduced);
      const side = direction[j];
      if (!(terms < Infinity)) this.priced = false;
      else if (side * reduced * costUnit > 0 || (side !== 0 && !vertex.matrix.movable[j])) {
        if (size > tiny * terms) reducedCosts[j] = reduced;
      } else {
        if (size > error * terms) error = size / terms;
        if (size > tiny * terms && !this.excusesPrice(j, size, terms)) this.priced = false;
      }
    }
    this.priceError = error;
    this.objectiveTerms = objectiveTerms;
    return objective;
  }

  private checkRows(x: Float64Array, rowValues: Float64Array): void {
    const { byRow, vertex } = this;
    const { direction, columns, rows } = vertex;
    const { rowLower, rowUpper } = vertex.program;
    const { acceptance } = vertex.precision;
    const tiny = TINY;
    let error = 0;
    let pricedTerms = 0;
    let extent = 0;
    this.feasible = true;
    for (let i = 0; i < rows; i++) {
      const value = byRow[STRIDE * i + VALUE];
      const terms = byRow[STRIDE * i + TERMS];
      const side = direction[columns + i];
      const below = rowLower[i] - value;
      const above = value - rowUpper[i];
      const miss = side > 0 ? Math.abs(below) : side < 0 ? Math.abs(above) : below > above ? below : above;
      pricedTerms += Math.abs(byRow[STRIDE * i]) * terms;
      if (miss > error * terms) error = miss / terms;
      let size = terms;
      if (miss > tiny * terms) size += Math.min(1, vertex.matrix.unit[columns + i], (extent ||= this.extent(x)));
      if (!(miss <= acceptance * size && size < Infinity)) this.feasible = false;
      if (Math.abs(below) <= tiny * size) rowValues[i] = rowLower[i] + 0;
      else rowValues[i] = Math.abs(above) <= tiny * size ? rowUpper[i] + 0 : value;
    }
    this.planError = error;
    this.illConditioned = Number.EPSILON * pricedTerms > OBJECTIVE_DOUBT * this.objectiveTerms;
  }

  private excusesPrice(column: number, miss: number, terms: number): boolean {
    const { costUnit, matrix, precision } = this.vertex;
    return miss <= precision.acceptance * (terms + Math.min(1, Math.abs(costUnit) / matrix.unit[column]));
  }

  /** The largest value of the plan or limit of a row. Where all are small, so is the miss that can be excused. */
  private extent(x: Float64Array): number {
    const { rowLower, rowUpper } = this.vertex.program;
    let extent = SMALLEST_PROGRAM;
    for (const numbers of [x, rowLower, rowUpper]) {
      for (let k = 0; k < numbers.length && extent < 1; k++) {
        if (Math.abs(numbers[k]) < NO_LIMIT) extent = Math.max(extent, Math.abs(numbers[k]));
      }
    }
    return extent;
  }
}

/** Adding zero turns −0 into 0. */
const within = (value: number, lower: number, upper: number, noise: number): number =>
  (value <= lower + noise ? lower : value >= upper - noise ? upper : value) + 0;
