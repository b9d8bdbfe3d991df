import type { Basis, LinearSolver, Program, Ranging, Solution, SolveControl } from '../program';
import { LENIENT, type Precision, ROUNDING, STRICT, TINY, USUAL } from '../tolerances';
import { readBasis, resetBasis, writeBasis } from './basis';
import { Edits } from './edits';
import { basisFromPresolve } from './first-basis';
import { MatrixChanges } from './matrix-changes';
import { Phases, type Start } from './phases';
import { Progress } from './progress';
import { computeRanging } from './ranging';
import { chooseUnits } from './scaling';
import { runWithShortcut } from './shortcut';
import { keepSpecimens } from './specimens';
import { Vertex } from './vertex';

/** With fewer rows and columns together than this, the shortest way to the answer is to start pivoting. */
const SMALL_PROGRAM = 60;

/** A sparse revised simplex solver that keeps its basis, factors, scaling and weights from one solve to the next. */
export function createSolver(program: Program): LinearSolver {
  keepSpecimens(SimplexSolver);
  return new SimplexSolver(program);
}

class SimplexSolver implements LinearSolver {
  readonly program: Program & { offset: number };
  /** Shares all arrays with `program` but the entries, of which stray ones are zero here. */
  private readonly cleaned: Program & { offset: number };
  private readonly vertex: Vertex;
  private readonly changes: MatrixChanges;
  private readonly edits: Edits;
  private readonly phases: Phases;
  pivots = 0;
  private cold = true;
  private optimal = false;

  constructor(given: Program) {
    const { start, row, value } = given.matrix;
    const entries = start[given.cost.length];
    const matrix = { start: start.slice(), row: row.slice(0, entries), value: value.slice(0, entries) };
    this.program = {
      ...given,
      cost: given.cost.slice(),
      matrix,
      rowLower: given.rowLower.slice(),
      rowUpper: given.rowUpper.slice(),
      columnLower: given.columnLower.slice(),
      columnUpper: given.columnUpper.slice(),
    };
    const { sense, cost, offset, rowLower, rowUpper, columnLower, columnUpper } = this.program;
    const copy = { start: matrix.start, row: matrix.row, value: matrix.value.slice() };
    this.cleaned = { sense, cost, offset, matrix: copy, rowLower, rowUpper, columnLower, columnUpper };
    this.vertex = new Vertex(this.cleaned);
    this.changes = new MatrixChanges(this.vertex, matrix.value);
    this.edits = new Edits(this.vertex, this.changes);
    this.phases = new Phases(this.vertex);
    resetBasis(this.vertex);
  }

  setCost(column: number, value: number): void {
    if (this.program.cost[column] === value) return;
    this.program.cost[column] = value;
    this.optimal = false;
    this.edits.costChanged(column);
  }

  setOffset(value: number): void {
    this.program.offset = this.cleaned.offset = value;
  }

  setEntry(entry: number, value: number): void {
    if (this.program.matrix.value[entry] === value) return;
    this.program.matrix.value[entry] = value;
    this.optimal = false;
    this.edits.entryChanged(entry);
  }

  setRowBounds(row: number, lower: number, upper: number): void {
    this.program.rowLower[row] = lower;
    this.program.rowUpper[row] = upper;
    this.edits.boundsChanged(this.vertex.columns + row);
  }

  setColumnBounds(column: number, lower: number, upper: number): void {
    this.program.columnLower[column] = lower;
    this.program.columnUpper[column] = upper;
    this.edits.boundsChanged(column);
  }

  getBasis(): Basis {
    return readBasis(this.vertex);
  }

  setBasis(basis: Basis): void {
    if (writeBasis(this.vertex, basis)) this.changes.discardFactors();
    this.cold = this.optimal = false;
    this.edits.reset(false);
  }

  ranging(): Ranging {
    if (!this.optimal) throw new Error('Ranging needs an optimal solve first.');
    if (this.vertex.factors.updates > 0) this.refreshFactors();
    return computeRanging(this.vertex);
  }

  rowWeights(column: number): Float64Array | undefined {
    const { vertex } = this;
    if (!this.optimal || vertex.placeOf[column] < 0) return undefined;
    vertex.computeInverseRow(vertex.placeOf[column]);
    const { unit } = vertex.matrix;
    const weights = new Float64Array(vertex.rows);
    for (let i = 0, j = vertex.columns; i < vertex.rows; i++, j++) {
      const weight = vertex.inverseRow.value[i];
      if (vertex.placeOf[j] < 0 && Math.abs(weight) > TINY) weights[i] = (weight * unit[column]) / unit[j];
    }
    return weights;
  }

  solve(control: SolveControl = {}): Solution {
    const { vertex } = this;
    const progress = new Progress(control);
    const solution = this.findVerdict(progress);
    this.pivots += progress.pivots;
    this.optimal = solution.status === 'optimal';
    this.edits.reset(this.optimal && vertex.precision === USUAL && !vertex.boundsAltered);
    return solution;
  }

  private findVerdict(progress: Progress): Solution {
    const { vertex, cleaned, phases } = this;
    let start: Start = 'current';
    if (!Number.isFinite(cleaned.offset)) return { status: 'numerical' };
    if (!this.edits.follow()) {
      if (!hasValidNumbers(cleaned) || !this.changes.updateScaling()) return { status: 'numerical' };
      if (hasCrossedLimits(cleaned)) return { status: 'infeasible', ray: new Float64Array(vertex.rows) };
      // Whether many pivots are to be expected, so that presolve, a phase one and perturbation pay.
      const far = this.cold && vertex.variables >= SMALL_PROGRAM && !progress.pivotsMatter;
      this.cold = false;
      const basis = far ? basisFromPresolve(vertex, progress) : undefined;
      if (basis) this.setBasis(basis);
      start = far && !basis ? 'far' : 'near';
      this.prepare(USUAL);
    }
    const solution = runWithShortcut(vertex, (from) => phases.run(progress, from), progress, start);
    return solution.status === 'numerical' ? this.retry(progress) : solution;
  }

  private refreshFactors(): void {
    this.vertex.factorize();
    this.vertex.computeValues();
    this.vertex.refineValues();
  }

  private prepare(precision: Precision): void {
    const { vertex } = this;
    vertex.precision = precision;
    vertex.loadBounds();
    vertex.rest();
    this.changes.updateFactors();
  }

  /** First from where the last attempt ended, then from the start, then with only the rows scaled. */
  private retry(progress: Progress): Solution {
    const { vertex, changes } = this;
    for (const remedy of ['refactorize', 'restart', 'rescale']) {
      if (remedy === 'rescale') changes.rescale(chooseUnits(this.cleaned.matrix, vertex.rows, 0));
      if (remedy !== 'refactorize') resetBasis(vertex);
      for (const precision of [USUAL, STRICT, LENIENT]) {
        changes.discardFactors();
        this.prepare(precision);
        const solution = this.phases.run(progress, 'near');
        if (solution.status !== 'numerical') return solution;
      }
    }
    return { status: 'numerical' };
  }
}

function hasValidNumbers({ cost, columnLower, columnUpper, rowLower, rowUpper }: Program): boolean {
  for (let j = 0; j < cost.length; j++) {
    if (!Number.isFinite(cost[j]) || Number.isNaN(columnLower[j]) || Number.isNaN(columnUpper[j])) return false;
  }
  for (let i = 0; i < rowLower.length; i++) if (Number.isNaN(rowLower[i]) || Number.isNaN(rowUpper[i])) return false;
  return true;
}

function hasCrossedLimits(program: Program): boolean {
  return cross(program.columnLower, program.columnUpper) || cross(program.rowLower, program.rowUpper);
}

function cross(lower: Float64Array, upper: Float64Array): boolean {
  for (let k = 0; k < lower.length; k++) {
    if (lower[k] < upper[k]) continue;
    if (!(lower[k] - upper[k] <= ROUNDING * (1 + Math.min(Math.abs(lower[k]), Math.abs(upper[k]))))) return true;
  }
  return false;
}
