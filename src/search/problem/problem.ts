/**
 * A model in the form that the search works on. It always minimizes. A bound that depends on the inputs is a row, so
 * that θ enters rows and the objective only. Rows on the inputs alone are kept out of the program and checked directly.
 */
import type { Program } from '../../lp/index';
import type { Labelled, Model, NodeMatrix, Objective } from '../../model/index';
import { boundsOver, coefficientNodes, ONE, realize, Tape, type Node, type NodeProgram } from '../../model/parametric';
import { Box, type Theta } from './box';
import { FEASIBILITY, LARGE_MODEL } from '../tolerances';

export type Side = 'lower' | 'upper';

export interface BoundRow {
  readonly column: number;
  readonly side: Side;
}

/** lower ≤ 0 ≤ upper, where one or both depend on the inputs. */
export interface InputRow {
  readonly row: number;
  readonly lower: Node;
  readonly upper: Node;
}

function withBoundRows(matrix: NodeMatrix, firstRow: number, boundRows: readonly BoundRow[]): NodeMatrix {
  if (boundRows.length === 0) return matrix;
  const start = new Int32Array(matrix.start.length);
  const row: number[] = [];
  const node: Node[] = [];
  for (let j = 0, next = 0; j + 1 < start.length; j++) {
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      row.push(matrix.row[k]);
      node.push(matrix.node[k]);
    }
    for (; boundRows[next]?.column === j; next++) {
      row.push(firstRow + next);
      node.push(ONE);
    }
    start[j + 1] = row.length;
  }
  return { start, row: Int32Array.from(row), node: Int32Array.from(node) };
}

export class Problem implements NodeProgram {
  readonly box: Box;
  /** Turns the user's objective into the one minimized, and back. */
  readonly sign: 1 | -1;
  readonly objective: Objective;
  readonly second?: Objective;
  readonly matrix: NodeMatrix;
  readonly rowLower: Int32Array;
  readonly rowUpper: Int32Array;
  readonly columnLower: Int32Array;
  readonly columnUpper: Int32Array;
  readonly rows: number;
  readonly columns: number;
  /** They follow the model's own rows, by column. */
  readonly boundRows: BoundRow[] = [];
  readonly inputRows: InputRow[] = [];

  readonly tape: Tape;
  /** The matrix entries that are not constants, and the column of each. */
  readonly liveEntries: Int32Array;
  readonly liveColumns: Int32Array;
  /** 1 for a row with an entry that depends on the inputs. */
  readonly leftVaries: Uint8Array;
  /** The rows of the program in which anything does. */
  readonly varyingRows: number[] = [];
  /** Each number of the model that does, once. */
  readonly varyingNodes: Node[];
  /** The positions of the inputs that can move and that feed something. */
  readonly freeInputs: number[];
  readonly isLarge: boolean;

  private evaluatedAt?: Theta;
  private rowLabels?: (Labelled | undefined)[];

  constructor(readonly model: Model) {
    const { graph } = model;
    const { varies } = graph;
    const [none, all] = [graph.constant(-Infinity), graph.constant(Infinity)];
    this.box = new Box(model.inputs);
    this.sign = model.objective.sense === 'max' ? -1 : 1;
    this.objective = model.objective;
    this.second = model.second;
    this.columns = model.columnLower.length;

    const [rowLower, rowUpper] = [Array.from(model.rowLower), Array.from(model.rowUpper)];
    const hasEntries = new Uint8Array(rowLower.length);
    for (const row of model.matrix.row) hasEntries[row] = 1;
    rowLower.forEach((lower, row) => {
      if (hasEntries[row] || !(varies[lower] || varies[rowUpper[row]])) return;
      this.inputRows.push({ row, lower, upper: rowUpper[row] });
      [rowLower[row], rowUpper[row]] = [none, all];
    });
    for (let column = 0; column < this.columns; column++) {
      const [lower, upper] = [model.columnLower[column], model.columnUpper[column]];
      if (varies[lower]) {
        this.boundRows.push({ column, side: 'lower' });
        rowLower.push(lower);
        rowUpper.push(lower === upper ? upper : all);
      }
      if (varies[upper] && upper !== lower) {
        this.boundRows.push({ column, side: 'upper' });
        rowLower.push(none);
        rowUpper.push(upper);
      }
    }
    this.matrix = withBoundRows(model.matrix, model.rowLower.length, this.boundRows);
    this.rowLower = Int32Array.from(rowLower);
    this.rowUpper = Int32Array.from(rowUpper);
    this.columnLower = model.columnLower.map((node) => (varies[node] ? none : node));
    this.columnUpper = model.columnUpper.map((node) => (varies[node] ? all : node));
    this.rows = rowLower.length;

    const { start, row, node } = this.matrix;
    const [entries, columns]: number[][] = [[], []];
    this.leftVaries = new Uint8Array(this.rows);
    for (let j = 0; j < this.columns; j++) {
      for (let k = start[j]; k < start[j + 1]; k++) {
        if (graph.isConstant(node[k])) continue;
        entries.push(k);
        columns.push(j);
        if (varies[node[k]]) this.leftVaries[row[k]] = 1;
      }
    }
    this.liveEntries = Int32Array.from(entries);
    this.liveColumns = Int32Array.from(columns);
    for (let i = 0; i < this.rows; i++) {
      if (this.leftVaries[i] || varies[rowLower[i]] || varies[rowUpper[i]]) this.varyingRows.push(i);
    }

    const numbers = coefficientNodes(model);
    const varying = new Set<Node>();
    for (const list of numbers) for (let k = 0; k < list.length; k++) if (varies[list[k]]) varying.add(list[k]);
    this.varyingNodes = [...varying];
    this.tape = new Tape(graph, numbers);
    this.freeInputs = [...this.tape.inputsUsed().keys()].filter((i) => this.box.width[i] > 0).sort((a, b) => a - b);
    this.isLarge = row.length + this.columns > LARGE_MODEL;
  }

  /** The value of every node. The array is reused, and the tape's derivatives are then those at θ. */
  valuesAt(theta: Theta): Float64Array {
    if (theta !== this.evaluatedAt) this.tape.evaluate(theta);
    this.evaluatedAt = theta;
    return this.tape.values;
  }

  programAt(theta: Theta): Program {
    return realize(this, this.valuesAt(theta), true);
  }

  /** An operation that gives an error at θ, if any does. */
  errorAt(theta: Theta): Node | undefined {
    const values = this.valuesAt(theta);
    const broken = this.varyingNodes.find((node) => !Number.isFinite(values[node]));
    return broken === undefined ? undefined : this.tape.sourceOfError(broken);
  }

  /** By how much a row on the inputs may be missed: rounding in terms as large as the inputs' effect on it. */
  inputRowTolerance({ lower, upper }: InputRow, theta: Theta): number {
    this.valuesAt(theta);
    const weights = new Float64Array(this.model.graph.size);
    weights[lower] = weights[upper] = 1;
    const terms = this.tape.reverse(weights, theta.length).map((slope, i) => Math.abs(slope * theta[i]));
    return FEASIBILITY * Math.min(10, 1e-3 + terms.reduce((sum, term) => sum + (term || 0), 0));
  }

  brokenInputRow(theta: Theta): InputRow | undefined {
    const values = this.valuesAt(theta);
    return this.inputRows.find((row) => {
      const excess = Math.max(values[row.lower], -values[row.upper]);
      return excess > 0 && excess > this.inputRowTolerance(row, theta);
    });
  }

  /** For each column 1 if it is never negative, −1 if never positive, and otherwise 0, whatever the inputs. */
  columnSigns(): Int8Array {
    const { model, tape, box } = this;
    const bounds = this.boundRows.length > 0 ? boundsOver(tape, box.lower, box.upper) : undefined;
    const extreme = (node: Node, end: 0 | 1): number =>
      bounds && model.graph.varies[node] ? bounds(node).value[end] : model.graph.value[node];
    return Int8Array.from(model.columnLower, (lower, j) =>
      extreme(lower, 0) >= 0 ? 1 : extreme(model.columnUpper[j], 1) <= 0 ? -1 : 0,
    );
  }

  /** For each row, Σ |aᵢⱼ xⱼ|: the size against which its rounding is judged. */
  termSizes(theta: Theta, x: Float64Array): Float64Array {
    const { start, row, node } = this.matrix;
    const values = this.valuesAt(theta);
    const sizes = new Float64Array(this.rows);
    for (let j = 0; j < this.columns; j++) {
      for (let k = start[j]; k < start[j + 1]; k++) sizes[row[k]] += Math.abs(values[node[k]] * x[j]);
    }
    return sizes;
  }

  isEquality(row: number): boolean {
    return this.rowLower[row] === this.rowUpper[row];
  }

  /** Undefined for the rows that stand for running totals. */
  rowLabel(row: number): Labelled | undefined {
    const { constraints, variables, rowLower } = this.model;
    if (row >= rowLower.length) return variables[this.boundRows[row - rowLower.length].column];
    if (!this.rowLabels) {
      this.rowLabels = new Array(rowLower.length);
      for (const constraint of constraints)
        if (constraint.kind === 'row') this.rowLabels[constraint.index] = constraint;
    }
    return this.rowLabels[row];
  }

  /** The cell whose formula holds an operation. */
  formulaLabel(node: Node): Labelled {
    const cell = this.model.graph.origin.get(node) ?? '';
    return { name: cell || 'a formula', cell };
  }
}
