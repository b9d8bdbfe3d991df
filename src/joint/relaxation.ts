/**
 * The linear program that bounds a region: the rewritten rows, one row for the objective, and all envelopes. Its
 * pattern never changes, so one solver serves every region and starts each from a basis.
 */
import { createSolver, type Basis, type LinearSolver, type Optimum, type Program, type Solution } from '../lp/index';
import { matrixOf } from '../lp/row-form';
import type { Ranges } from '../rewrite/ranges';
import { Push, rowOf, type Rewritten, type Tie } from '../rewrite/rewritten';
import type { Run } from '../search/problem/run';
import { ConeEnvelope } from './envelopes/cone';
import { CurveEnvelope } from './envelopes/curve';
import type { Envelope, TieEnvelope, WriteRow } from './envelopes/envelope';
import { ImplicationEnvelope } from './envelopes/implication';
import { ProductEnvelope } from './envelopes/product';
import { rowProducts } from './envelopes/row-products';
import { extendedBasis } from './first-basis';
import { columnsAt } from './points/columns';
import { safeBound } from './safe-bound';
import { LARGEST_ENTRY, LARGEST_LIMIT } from './tolerances';

/** An LP rests on two tangents of a curve at most. Whole numbers jump between places, and so need more kept. */
const TANGENTS = 4;
const TANGENTS_FOR_WHOLE_NUMBERS = 16;
/** The work of writing one entry, in the units of `Run.work`. */
const WORK_OF_ENTRY = 0.06;
/** An LP may always take this many pivots, and rarely needs this many for each of its rows and columns. */
const LEAST_PIVOTS = 500;
const PIVOTS_BY_SIZE = 2;
/** With fewer rows and columns, pivots alone do best from an earlier basis. */
const SIZE_FOR_SHORTCUTS = 4000;
/** The range of one column is not worth more than this many for each. */
const PIVOTS_FOR_RANGE = 0.25;

/** A point of the relaxation. Its objective is no bound where the relaxation had to be boxed in. */
export type Relaxed = Pick<Optimum, 'x' | 'objective'> & { readonly optimum?: Optimum };

function envelopeOf(tie: Tie, leanedOn: ReadonlySet<number>, tangents: number): TieEnvelope {
  if (tie.kind === 'implication') return new ImplicationEnvelope(tie);
  if (tie.kind === 'cone') return new ConeEnvelope(tie, tangents);
  const sides = leanedOn.has(tie.column) ? Push.Both : tie.push;
  return tie.kind === 'product' ? new ProductEnvelope(tie, sides) : new CurveEnvelope(tie, sides, tangents);
}

export class Relaxation {
  readonly ties: readonly TieEnvelope[];
  /** Whether the ranges last loaded left out a row of a tie, for want of a bound. */
  hasGaps = false;
  private readonly envelopes: readonly Envelope[];
  /** The numbers as last loaded. */
  private readonly program: Program;
  private readonly objectiveRow: number;
  /** Where in the matrix each value that the envelopes write belongs, in the order of their writing. */
  private readonly places: Int32Array;
  private readonly moving: Int32Array;
  private linear?: LinearSolver;

  /** May add columns to the ranges of `rewritten`. */
  constructor(
    private readonly rewritten: Rewritten,
    private readonly run: Run,
  ) {
    const { ranges, objective, integer } = rewritten;
    const { envelopes, added, used } = rowProducts(rewritten);
    const tangents = integer.includes(true) ? TANGENTS_FOR_WHOLE_NUMBERS : TANGENTS;
    this.ties = [...rewritten.ties, ...added].map((tie) => envelopeOf(tie, used, tangents));
    this.envelopes = [...this.ties, ...envelopes];

    const rows = [...rewritten.rows, rowOf(objective, -Infinity, Infinity)];
    this.objectiveRow = rows.length - 1;
    const written: (readonly number[])[] = [];
    const record: WriteRow = (columns) => {
      const distinct = [...new Set(columns)];
      written.push(columns);
      rows.push({ columns: distinct, values: distinct.map(() => 0), lower: -Infinity, upper: Infinity });
    };
    for (const envelope of this.envelopes) envelope.write(ranges, record);
    const size = ranges.lower.length;
    const matrix = matrixOf(rows, size);
    // Within a column the entries are in the order of their rows.
    const next = matrix.start.slice();
    const places: number[] = [];
    rows.forEach(({ columns }, i) => {
      for (const column of written[i - this.objectiveRow - 1] ?? []) places.push(next[column]);
      for (const column of columns) next[column]++;
    });
    this.places = Int32Array.from(places);
    this.moving = Int32Array.from(new Set(places));
    this.program = {
      sense: 'min',
      cost: Float64Array.from({ length: size }, (_, column) => objective.terms.get(column) ?? 0),
      offset: objective.constant,
      matrix,
      rowLower: Float64Array.from(rows, ({ lower }) => lower),
      rowUpper: Float64Array.from(rows, ({ upper }) => upper),
      columnLower: Float64Array.from(ranges.lower),
      columnUpper: Float64Array.from(ranges.upper),
    };
  }

  get size(): number {
    return this.program.cost.length + this.program.rowLower.length;
  }

  /** Writes the envelopes for these ranges. */
  load(ranges: Ranges): void {
    const { program, places, moving } = this;
    const { value } = program.matrix;
    for (const place of moving) value[place] = 0;
    let [row, at, gaps] = [this.objectiveRow + 1, 0, false];
    const write: WriteRow = (_, values, lower, upper) => {
      const limit = Math.min(Math.abs(lower), Math.abs(upper));
      const usable =
        lower <= upper && limit <= LARGEST_LIMIT && values.every((entry) => Math.abs(entry) <= LARGEST_ENTRY);
      for (let k = 0; k < values.length; k++) value[places[at++]] += usable ? values[k] : 0;
      program.rowLower[row] = usable ? lower : -Infinity;
      program.rowUpper[row++] = usable ? upper : Infinity;
      gaps ||= !usable;
    };
    for (const envelope of this.envelopes) envelope.write(ranges, write);
    program.columnLower.set(ranges.lower);
    program.columnUpper.set(ranges.upper);
    this.hasGaps = gaps;
    this.run.work += WORK_OF_ENTRY * (at + this.size);

    const { linear } = this;
    if (!linear) return;
    for (const place of moving) linear.setEntry(place, value[place]);
    for (let i = this.objectiveRow + 1; i < row; i++) linear.setRowBounds(i, program.rowLower[i], program.rowUpper[i]);
    ranges.lower.forEach((lower, column) => linear.setColumnBounds(column, lower, ranges.upper[column]));
  }

  private get solver(): LinearSolver {
    return (this.linear ??= createSolver(this.program));
  }

  get basis(): Basis | undefined {
    return this.linear?.getBasis();
  }

  /** From the model's own basis at a point of the formulation. The ranges must be loaded. */
  startFrom(model: Basis, values: Float64Array): void {
    const inputs = this.rewritten.unknowns.length - model.columns.length;
    this.restore(extendedBasis(this.program, model, inputs, columnsAt(this.rewritten, values)));
  }

  restore(basis: Basis | undefined): void {
    if (basis) this.solver.setBasis(basis);
  }

  /** The objective of an optimum is the bound that its duals vouch for. A long solve ends with `limit` after `work`. */
  solve(start?: Basis, work = Infinity): Solution {
    this.restore(start);
    const pivots = Math.max(LEAST_PIVOTS, work / this.run.workOfPivot(this.size));
    // A limit on pivots rules out the solver's shortcuts, so where they may help, one that is far off is not given.
    const needsShortcuts = this.solver.pivots === 0 || this.size > SIZE_FOR_SHORTCUTS;
    const isFarOff = pivots === Infinity || (needsShortcuts && pivots >= PIVOTS_BY_SIZE * this.size);
    const pivotLimit = isFarOff ? undefined : Math.ceil(pivots);
    const solution = this.run.solve(this.solver, { ...this.run.solveControl('a bound over a region'), pivotLimit });
    return solution.status === 'optimal' ? { ...solution, objective: safeBound(this.program, solution) } : solution;
  }

  /** Lets `ask` minimize single columns, or their negatives, over the points whose objective is within the cutoff. */
  explore(cutoff: number, ask: (extreme: (column: number, sign: number) => Solution) => void): void {
    const { solver, run, objectiveRow } = this;
    const { objective } = this.rewritten;
    const pivotLimit = Math.max(LEAST_PIVOTS, Math.ceil(PIVOTS_FOR_RANGE * this.size));
    solver.setRowBounds(objectiveRow, -Infinity, cutoff - objective.constant);
    for (const column of objective.terms.keys()) solver.setCost(column, 0);
    try {
      ask((column, sign) => {
        solver.setCost(column, sign);
        try {
          return run.solve(solver, { ...run.solveControl('the range of a column'), pivotLimit });
        } finally {
          solver.setCost(column, 0);
        }
      });
    } finally {
      solver.setRowBounds(objectiveRow, -Infinity, Infinity);
      for (const [column, cost] of objective.terms) solver.setCost(column, cost);
    }
  }

  /** The program last loaded, with its whole-number marks. */
  withWholeNumbers(): Program {
    const { integer } = this.rewritten;
    return {
      ...this.program,
      integer: Uint8Array.from(this.program.cost, (_, column) => Number(integer[column] ?? 0)),
    };
  }

  /** For each column, what a unit of error in it could be worth to the bound: |c| + Σ |y a|. */
  weights(rowDuals: Float64Array): Float64Array {
    const { start, row, value } = this.program.matrix;
    return this.program.cost.map((cost, column) => {
      let weight = Math.abs(cost);
      for (let k = start[column]; k < start[column + 1]; k++) weight += Math.abs(rowDuals[row[k]] * value[k]);
      return weight;
    });
  }

  /** Moves tangents to x. False if none cuts it off. */
  refine(x: ArrayLike<number>, ranges: Ranges, regardless = false): boolean {
    return this.ties.filter((tie) => tie.refine?.(x, ranges, regardless)).length > 0;
  }
}
