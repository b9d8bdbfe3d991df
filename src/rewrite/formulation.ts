/**
 * The joint problem: one minimization over the inputs and the columns of a model together. The unknowns are the inputs
 * and then the columns, and an Input node of the graph stands for the unknown at its position.
 */
import type { Model, Objective } from '../model/index';
import { ONE, Op, ZERO, type Graph, type Node } from '../model/parametric';

export interface Unknown {
  readonly lower: number;
  readonly upper: number;
  /** Where given, it takes only the values origin + k · step for whole k. */
  readonly lattice?: { readonly origin: number; readonly step: number };
  /** Where given, it is no choice, but the value of this node. */
  readonly equals?: Node;
}

/** weight · factor · unknown · other, without the unknowns that are not given. */
export interface Term {
  readonly weight: number;
  readonly factor: Node;
  readonly unknown?: number;
  readonly other?: number;
}

export type Sum = readonly Term[];

export interface Condition {
  readonly sum: Sum;
  readonly lower: number;
  readonly upper: number;
}

export interface Formulation {
  readonly graph: Graph;
  readonly unknowns: readonly Unknown[];
  /** The first are the model's rows, and the next its bounds that depend on the inputs. */
  readonly conditions: readonly Condition[];
  /** To be minimized. */
  readonly objective: Sum;
  /** Groups of whole unknowns, each of which takes every value from 1 to its count once. */
  readonly different?: readonly (readonly number[])[];
}

export interface FormulationRequest {
  /** Holds the inputs at these values. */
  readonly theta?: ArrayLike<number>;
  /** Ignores the whole-number marks. Increments and orders stay. */
  readonly relax?: boolean;
}

const WHOLE = { origin: 0, step: 1 };

/** An objective of the model as a sum to minimize. */
export function minimized({ inputs }: Model, { sense, constant, cost, hessian }: Objective): Term[] {
  const weight = sense === 'max' ? -1 : 1;
  const terms: Term[] = [{ weight, factor: constant }];
  cost.forEach((factor, j) => {
    const unknown = inputs.length + j;
    if (factor !== ZERO) terms.push({ weight, factor, unknown });
    for (let k = hessian?.start[j] ?? 0; hessian && k < hessian.start[j + 1]; k++) {
      const i = hessian.row[k];
      if (i <= j)
        terms.push({ weight: i < j ? weight : weight / 2, factor: hessian.node[k], unknown, other: inputs.length + i });
    }
  });
  return terms;
}

/** Limits that depend on the inputs move into the sum. */
function between(graph: Graph, sum: Term[], lower: Node, upper: Node): Condition {
  const moving = [lower, upper].find((limit) => graph.varies[limit]);
  if (moving !== undefined) sum.push({ weight: -1, factor: moving });
  const fixed = (limit: Node): number => (limit === moving ? 0 : graph.value[limit]);
  return { sum, lower: fixed(lower), upper: fixed(upper) };
}

function conditionsOf({ graph, inputs, matrix, rowLower, rowUpper, columnLower, columnUpper }: Model): Condition[] {
  const sums = Array.from(rowLower, (): Term[] => []);
  const bounds: Condition[] = [];
  const [none, all] = [graph.constant(-Infinity), graph.constant(Infinity)];
  columnLower.forEach((lower, j) => {
    const [unknown, upper] = [inputs.length + j, columnUpper[j]];
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      sums[matrix.row[k]].push({ weight: 1, factor: matrix.node[k], unknown });
    }
    const alone = (): Term[] => [{ weight: 1, factor: ONE, unknown }];
    if (graph.varies[lower]) bounds.push(between(graph, alone(), lower, lower === upper ? upper : all));
    if (graph.varies[upper] && upper !== lower) bounds.push(between(graph, alone(), none, upper));
  });
  return [...sums.map((sum, i) => between(graph, sum, rowLower[i], rowUpper[i])), ...bounds];
}

export function formulate(model: Model, { theta, relax = false }: FormulationRequest = {}): Formulation {
  const { graph, variables, columnLower, columnUpper } = model;
  const inputs = model.inputs.map(({ start, lower, upper, increment, whole }, i): Unknown => {
    if (theta) return { lower: theta[i], upper: theta[i] };
    return {
      lower,
      upper,
      lattice: increment ? { origin: start, step: increment } : whole && !relax ? WHOLE : undefined,
    };
  });
  const operations = new Map(model.operations?.map(({ column, node }) => [column, node]));
  const ordered = new Set(model.allDifferent?.flatMap((group) => group.columns));
  const limit = (node: Node, none: number): number => (graph.varies[node] ? none : graph.value[node]);
  const columns = Array.from(columnLower, (lower, j): Unknown => ({
    lower: limit(lower, -Infinity),
    upper: limit(columnUpper[j], Infinity),
    lattice: variables[j]?.integer && (!relax || ordered.has(j)) ? WHOLE : undefined,
    equals: operations.get(j),
  }));
  return {
    graph,
    unknowns: [...inputs, ...columns],
    conditions: conditionsOf(model),
    objective: minimized(model, model.objective),
    different: model.allDifferent?.map((group) => group.columns.map((column) => inputs.length + column)),
  };
}

/** The positions of the unknowns that leave a choice. */
export const freeUnknowns = ({ unknowns }: Formulation): number[] =>
  [...unknowns.keys()].filter((j) => unknowns[j].equals === undefined && unknowns[j].lower < unknowns[j].upper);

/** The nodes whose values the sums need. */
export function rootsOf({ graph, unknowns, conditions, objective }: Formulation): Node[] {
  const roots = new Set<Node>();
  for (const { equals } of unknowns) if (equals !== undefined) roots.add(equals);
  for (const sum of [objective, ...conditions.map((condition) => condition.sum)]) {
    for (const { factor } of sum) if (graph.op[factor] !== Op.Constant) roots.add(factor);
  }
  return [...roots];
}
