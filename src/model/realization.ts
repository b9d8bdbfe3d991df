/** A model's numbers at given inputs. */
import type { Node } from '../formula/graph/graph';
import { Tape } from '../formula/graph/tape';
import type { Program, SparseMatrix } from '../lp/program';
import type { Model, NodeMatrix, Objective } from './model';

/** The part of a model that says what the program is. */
export type NodeProgram = Pick<
  Model,
  'objective' | 'second' | 'matrix' | 'rowLower' | 'rowUpper' | 'columnLower' | 'columnUpper'
>;

/** Every node that is a number of the program. */
export function coefficientNodes(program: NodeProgram): ArrayLike<Node>[] {
  const ofObjective = (objective?: Objective): ArrayLike<Node>[] =>
    objective ? [[objective.constant], objective.cost, objective.hessian?.node ?? []] : [];
  const { matrix, rowLower, rowUpper, columnLower, columnUpper, objective, second } = program;
  return [matrix.node, rowLower, rowUpper, columnLower, columnUpper, ...ofObjective(objective), ...ofObjective(second)];
}

export function valuesOf(nodes: Int32Array, values: Float64Array, factor = 1): Float64Array {
  const numbers = new Float64Array(nodes.length);
  for (let k = 0; k < nodes.length; k++) numbers[k] = factor * values[nodes[k]] + 0;
  return numbers;
}

/** The program for the given node values, without whole-number marks. With `minimize`, a maximum is negated. */
export function realize(program: NodeProgram, values: Float64Array, minimize = false): Program {
  const { objective } = program;
  const sign = minimize && objective.sense === 'max' ? -1 : 1;
  const numeric = ({ start, row, node }: NodeMatrix, factor: number): SparseMatrix => ({
    start,
    row,
    value: valuesOf(node, values, factor),
  });
  return {
    sense: minimize ? 'min' : objective.sense,
    cost: valuesOf(objective.cost, values, sign),
    offset: sign * values[objective.constant],
    matrix: numeric(program.matrix, 1),
    rowLower: valuesOf(program.rowLower, values),
    rowUpper: valuesOf(program.rowUpper, values),
    columnLower: valuesOf(program.columnLower, values),
    columnUpper: valuesOf(program.columnUpper, values),
    hessian: objective.hessian && numeric(objective.hessian, sign),
  };
}

/** 1 for each column that must be whole, if there is any. */
export function integerMarks(model: Model): Uint8Array | undefined {
  if (!model.variables.some((variable) => variable.integer)) return undefined;
  return Uint8Array.from(model.columnLower, (_, column) => (model.variables[column]?.integer ? 1 : 0));
}

/** The model's program at θ, by default at the inputs' present values. */
export function programAt(model: Model, theta?: ArrayLike<number>): Program {
  const tape = new Tape(model.graph, coefficientNodes(model));
  return { ...realize(model, theta ? tape.evaluate(theta) : tape.values), integer: integerMarks(model) };
}
