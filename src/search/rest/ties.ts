/**
 * The operations that are not smooth at a point: a MIN or MAX whose operands tie, an ABS of zero, an IF whose branches
 * meet, a root of zero. A slope tells of one side of each only. Interval bounds over a tiny box find them all.
 */
import { Op, RULES, type BoundsByNode, type Interval, type Node } from '../../model/parametric';
import type { Theta } from '../problem/box';
import type { Problem } from '../problem/problem';
import { boundsAround } from '../stability/piece';
import { TIE_REACH } from '../tolerances';

export interface Ties {
  /** Operands first. */
  readonly nodes: readonly Node[];
  readonly bounds: BoundsByNode;
  /** False next to a step, a pole or a product of roots, which no piecewise linear model describes. */
  readonly described: boolean;
}

/** Through these a root keeps its own order, so that its effect is its slope times its value. */
const PASS_ROOTS_ON = new Set([Op.Tap, Op.Add, Op.Subtract, Op.Negate, Op.Min, Op.Max, Op.Abs, Op.Select]);

const overlap = (a: Interval, b: Interval): boolean => a[0] <= b[1] && b[0] <= a[1];
const isFixed = ([low, high]: Interval): boolean => low === high;

export const isRoot = (op: Op): boolean => op === Op.Sqrt || op === Op.Power;

/** The comparison by < or ≤ that decides an IF, where it is as simple as that. */
export function comparisonOf({ model: { graph } }: Problem, select: Node): Node | undefined {
  let condition = graph.first[select];
  while (graph.op[condition] === Op.Tap) condition = graph.first[condition];
  return graph.op[condition] === Op.Less || graph.op[condition] === Op.LessOrEqual ? condition : undefined;
}

type Kind = 'smooth' | 'tie' | 'break';

/** What an operation is like within the bounds, and the operands that its value depends on there. */
function inspect(problem: Problem, bounds: BoundsByNode, node: Node): [Kind, Node[]] {
  const { op, first, second, third } = problem.model.graph;
  const operands = [first[node], second[node]];
  const [a, b] = operands.map((operand) => bounds(operand).value);
  switch (op[node]) {
    case Op.Min:
    case Op.Max:
      return overlap(a, b) ? ['tie', operands] : ['smooth', [operands[a[0] < b[0] === (op[node] === Op.Min) ? 0 : 1]]];
    case Op.Abs:
      return [overlap(a, [0, 0]) ? 'tie' : 'smooth', operands];
    case Op.Select: {
      if (isFixed(a) || !overlap(a, [0, 0])) return ['smooth', [a[0] === 0 ? third[node] : second[node]]];
      const comparison = comparisonOf(problem, node);
      const sides = comparison === undefined ? [] : [first[comparison], second[comparison]];
      return [overlap(b, bounds(third[node]).value) ? 'tie' : 'break', [second[node], third[node], ...sides]];
    }
    case Op.Sqrt:
      return [a[0] <= 0 ? 'tie' : 'smooth', operands];
    case Op.Power:
      if (!overlap(a, [0, 0]) || (isFixed(b) && b[0] >= 1)) return ['smooth', operands];
      return [isFixed(b) && b[0] > 0 ? 'tie' : 'break', operands];
    case Op.Asin:
    case Op.Acos:
      return [a[0] <= -1 || a[1] >= 1 ? 'break' : 'smooth', operands];
    default:
      return [RULES[op[node]].isStepped ? 'break' : 'smooth', operands];
  }
}

/** Whether each root of zero among the ties reaches the model's numbers as a term of its own, times something smooth. */
function rootsStayApart(
  { model: { graph }, tape }: Problem,
  ties: ReadonlySet<Node>,
  live: Map<Node, Node[]>,
): boolean {
  const rooted = new Set<Node>();
  for (const node of tape.nodes) {
    const op = graph.op[node];
    const count = live.get(node)?.filter((operand) => rooted.has(operand)).length ?? 0;
    const scaled = count === 1 && (op === Op.Multiply || (op === Op.Divide && rooted.has(graph.first[node])));
    if (count > 0 && !scaled && !PASS_ROOTS_ON.has(op)) return false;
    if (count > 0 || (ties.has(node) && isRoot(op))) rooted.add(node);
  }
  return true;
}

export function tiesAt(problem: Problem, theta: Theta): Ties {
  const { tape } = problem;
  const { op, varies } = problem.model.graph;
  const bounds = boundsAround(problem, theta, TIE_REACH);
  const needed = new Set(problem.varyingNodes);
  const live = new Map<Node, Node[]>();
  const ties = new Set<Node>();
  let described = true;
  for (const node of tape.nodes.slice().reverse()) {
    if (!needed.has(node) || !varies[node] || op[node] === Op.Input) continue;
    const { value } = bounds(node);
    if (isFixed(value)) continue;
    const [kind, operands] = inspect(problem, bounds, node);
    if (kind === 'break' || !Number.isFinite(value[1] - value[0])) described = false;
    else if (kind === 'tie') ties.add(node);
    live.set(node, operands);
    for (const operand of operands) needed.add(operand);
  }
  return { nodes: [...ties].reverse(), bounds, described: described && rootsStayApart(problem, ties, live) };
}
