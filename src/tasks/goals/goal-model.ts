/**
 * Each goal as a model of its own, whose best inputs answer it. With S(θ) the spend and f the objective:
 *
 *   net     optimize f ∓ S/N                     budget  optimize f, then minimize S
 *   target  minimize S with f ≥ V, then f        repair  minimize S, then optimize f
 *
 * A budget and a limit on the number of changes are rows on the inputs alone.
 */
import { hasPrice, type Goal, type GoalOptions, type Model, type NodeMatrix, type Objective } from '../../model/index';
import { ONE, Op, ZERO, type Node } from '../../model/parametric';
import { changeNode, countNode, spendNode, unknownNodes } from './spend';

/** The matrix with one more row, which has a node for each column. */
function withEntries({ start, row, node }: NodeMatrix, index: number, entries: Int32Array): NodeMatrix {
  const size = row.length + entries.reduce((count, entry) => count + Number(entry !== ZERO), 0);
  const grown = { start: new Int32Array(start.length), row: new Int32Array(size), node: new Int32Array(size) };
  let next = 0;
  entries.forEach((entry, j) => {
    for (let k = start[j]; k < start[j + 1]; k++, next++) [grown.row[next], grown.node[next]] = [row[k], node[k]];
    if (entry !== ZERO) [grown.row[next], grown.node[next++]] = [index, entry];
    grown.start[j + 1] = next;
  });
  return grown;
}

const appended = (list: Int32Array, last: number): Int32Array => Int32Array.from([...list, last]);

/** No constraint points at the new row, so it is never shown. */
function withRow(model: Model, relation: '<=' | '>=', limit: Node, entries?: Int32Array): Model {
  const { graph, matrix, rowLower, rowUpper } = model;
  return {
    ...model,
    matrix: entries ? withEntries(matrix, rowLower.length, entries) : matrix,
    rowLower: appended(rowLower, relation === '>=' ? limit : graph.constant(-Infinity)),
    rowUpper: appended(rowUpper, relation === '<=' ? limit : graph.constant(Infinity)),
  };
}

function capped(model: Model, quantity: Node, most: number): Model {
  const { graph } = model;
  return graph.varies[quantity]
    ? withRow(model, '<=', graph.apply(Op.Subtract, graph.constant(most), quantity))
    : model;
}

/** A row and a second objective must be linear, so a quadratic term becomes an operation with a column of its own. */
function withLinearObjective(model: Model): Model {
  const { graph, inputs, matrix, variables } = model;
  const { hessian, ...objective } = model.objective;
  if (!hessian) return model;
  const nodes = unknownNodes(graph);
  const decision = (j: number): Node =>
    (nodes[inputs.length + j] ??= graph.input(inputs.length + j, variables[j]?.saved ?? 0));
  let term = ZERO;
  for (let j = 0; j + 1 < hessian.start.length; j++) {
    for (let k = hessian.start[j]; k < hessian.start[j + 1] && hessian.row[k] <= j; k++) {
      const factor = graph.apply(Op.Multiply, graph.constant(hessian.row[k] === j ? 0.5 : 1), hessian.node[k]);
      const product = graph.apply(Op.Multiply, decision(hessian.row[k]), decision(j));
      term = graph.apply(Op.Add, term, graph.apply(Op.Multiply, factor, product));
    }
  }
  return {
    ...model,
    objective: { ...objective, cost: appended(objective.cost, ONE) },
    matrix: { ...matrix, start: appended(matrix.start, matrix.row.length) },
    columnLower: appended(model.columnLower, graph.constant(-Infinity)),
    columnUpper: appended(model.columnUpper, graph.constant(Infinity)),
    operations: [...(model.operations ?? []), { column: objective.cost.length, node: term }],
  };
}

/** With the budget as a last input, from 0 to `most`. For a model without operations, whose decisions would move up. */
export function withBudgetInput(model: Model, most: number): Model {
  const { graph, inputs } = model;
  const budget = unknownNodes(graph)[inputs.length] ?? graph.input(inputs.length, most);
  const input = { name: 'Budget', cell: '', start: most, lower: 0, upper: most };
  return { ...withRow(model, '<=', graph.apply(Op.Subtract, budget, spendNode(model))), inputs: [...inputs, input] };
}

function leastOf({ columnLower }: Model, constant: Node): Objective {
  return { name: 'Spend', cell: '', sense: 'min', constant, cost: new Int32Array(columnLower.length).fill(ZERO) };
}

export function goalModel(original: Model, goal: Goal, options: GoalOptions): Model {
  const { graph, inputs } = original;
  const { budget, target, periods = 1, mostChanges = Infinity } = options;
  const [spend, isPriced] = [spendNode(original), inputs.some(hasPrice)];
  let model = mostChanges < inputs.length ? capped(original, countNode(original), mostChanges) : original;
  if (budget !== undefined) model = capped(model, spend, budget);
  const { sense, constant } = model.objective;

  if (goal === 'best') return model;
  if (goal === 'budget') return graph.varies[spend] ? { ...model, second: leastOf(model, spend) } : model;
  if (goal === 'net') {
    const perPeriod = graph.apply(Op.Multiply, graph.constant((sense === 'max' ? -1 : 1) / periods), spend);
    return { ...model, objective: { ...model.objective, constant: graph.apply(Op.Add, constant, perPeriod) } };
  }
  model = withLinearObjective(model);
  if (goal === 'target' && target !== undefined) {
    const rest = graph.apply(Op.Subtract, graph.constant(target), constant);
    model = withRow(model, sense === 'max' ? '>=' : '<=', rest, model.objective.cost);
  }
  return { ...model, objective: leastOf(model, isPriced ? spend : changeNode(model)), second: model.objective };
}
