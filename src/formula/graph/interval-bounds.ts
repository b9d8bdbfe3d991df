/**
 * Bounds on every node of a tape over a box of inputs: on its value, and on its slope along one direction. The slope
 * bound holds wherever the slope exists, so it limits the change of a node only where that node does not break.
 */
import type { Graph, Node } from './graph';
import * as I from './interval';
import type { Interval } from './interval';
import { Op, operate, RULES } from './operations';
import type { Tape } from './tape';

export interface Bounds {
  /** EMPTY where the node is an error throughout. */
  readonly value: Interval;
  readonly slope: Interval;
  /** An operation on the way that may step or give an error inside the box. */
  readonly breaksAt?: Node;
  /** Whether the node may be an error somewhere. */
  readonly mayFail: boolean;
}

const FLAT = I.point(0);

const constant = (value: number): Bounds => ({ value: I.point(value), slope: FLAT, mayFail: Number.isNaN(value) });

const failed = (breaksAt: Node): Bounds => ({ value: I.EMPTY, slope: FLAT, breaksAt, mayFail: true });

const isComparison = (op: Op): boolean => op === Op.Less || op === Op.LessOrEqual || op === Op.Equal;

/**
 * The operand that an operation passes on unchanged throughout. Nodes that are one and the same share one object, which
 * shows that MIN(a, 5) < a is false for a below 5, where two equal intervals would not.
 */
function sameAsOperand(op: Op, a: Bounds, b: Bounds): Bounds | undefined {
  if (op === Op.Tap || (op === Op.Abs && a.value[0] >= 0)) return a;
  if ((op !== Op.Min && op !== Op.Max) || a.breaksAt !== undefined || b.breaksAt !== undefined) return undefined;
  const [lower, higher] = a.value[1] <= b.value[0] ? [a, b] : b.value[1] <= a.value[0] ? [b, a] : [];
  return op === Op.Min ? lower : higher;
}

function combine(node: Node, op: Op, a: Bounds, b: Bounds, c: Bounds): Bounds {
  if (op === Op.IsError) {
    const value: Interval = I.isEmpty(a.value) ? [1, 1] : [0, a.mayFail ? 1 : 0];
    return { value, slope: FLAT, breaksAt: value[0] === value[1] ? undefined : a.breaksAt, mayFail: false };
  }
  if (I.isEmpty(a.value)) return failed(a.breaksAt ?? node);
  if (op === Op.Select) {
    const taken = I.isZero(a.value) ? c : I.holdsZero(a.value) ? undefined : b;
    if (taken) return a.mayFail ? { ...taken, breaksAt: a.breaksAt, mayFail: true } : taken;
    const [value, slope] = [I.hull(b.value, c.value), I.hull(b.slope, c.slope)];
    return { value, slope, breaksAt: a.breaksAt ?? node, mayFail: a.mayFail || b.mayFail || c.mayFail };
  }
  if (I.isEmpty(b.value)) return failed(b.breaksAt ?? node);
  const same = sameAsOperand(op, a, b);
  if (same) return same;
  if (a === b && a.breaksAt === undefined && (op === Op.Subtract || isComparison(op))) {
    return { value: I.point(operate(op, 0, 0, 0)), slope: FLAT, mayFail: false };
  }
  const { value, slope, steps, fails = false } = RULES[op].over(a, b);
  if (I.isEmpty(value)) return failed(node);
  const breaksAt = a.breaksAt ?? b.breaksAt ?? (steps || fails ? node : undefined);
  return { value, slope, breaksAt, mayFail: a.mayFail || b.mayFail || fails };
}

export type BoundsByNode = (node: Node) => Bounds;

function enclose(
  tape: Tape,
  from: ArrayLike<number>,
  to: ArrayLike<number>,
  direction: ArrayLike<number>,
  tighten?: (node: Node, bounds: Bounds, a: Bounds, b: Bounds) => Bounds,
): BoundsByNode {
  const { op, first, second, third, value } = tape.graph;
  const known = new Map<Node, Bounds>();
  const bounds = (node: Node): Bounds => known.get(node) ?? constant(value[node]);
  for (const node of tape.nodes) {
    if (op[node] === Op.Input) {
      const input = first[node];
      const range = I.hull(I.point(from[input]), I.point(to[input]));
      known.set(node, { value: range, slope: I.point(direction[input] ?? 0), mayFail: false });
    } else {
      const [a, b, c] = [bounds(first[node]), bounds(second[node]), bounds(third[node])];
      const found = combine(node, op[node], a, b, c);
      known.set(node, tighten && found !== a && found !== b && found !== c ? tighten(node, found, a, b) : found);
    }
  }
  return bounds;
}

/** Over the box with the corners `from` and `to`. */
export function boundsOver(
  tape: Tape,
  from: ArrayLike<number>,
  to: ArrayLike<number>,
  direction: ArrayLike<number> = [],
): BoundsByNode {
  return enclose(tape, from, to, direction);
}

/** Over a box, for any nodes of a graph that may still grow. Each is worked out when it is first asked for. */
export function boundsWithin(graph: Graph, lower: ArrayLike<number>, upper: ArrayLike<number>): BoundsByNode {
  const { op, first, second, third, value, varies } = graph;
  const known = new Map<Node, Bounds>();
  const bounds = (node: Node): Bounds => {
    if (!varies[node]) return constant(value[node]);
    if (op[node] !== Op.Input) return known.get(node)!;
    return { value: [lower[first[node]], upper[first[node]]], slope: FLAT, mayFail: false };
  };
  return (root) => {
    const open = new Set(bounds(root) ? [] : [root]);
    for (const node of open)
      for (const operand of [first[node], second[node], third[node]]) if (!bounds(operand)) open.add(operand);
    for (const node of [...open].sort((a, b) => a - b)) {
      known.set(node, combine(node, op[node], bounds(first[node]), bounds(second[node]), bounds(third[node])));
    }
    return bounds(root);
  };
}

/**
 * Over the straight line between two inputs, with slopes per whole length. By the mean value theorem a node that does
 * not break stays within half its slope of its value halfway. Its values at the ends are kept in against rounding.
 */
export function boundsAlong(tape: Tape, from: Float64Array, to: Float64Array): BoundsByNode {
  const direction = to.map((end, i) => end - from[i]);
  const middle = from.map((start, i) => start + direction[i] / 2);
  const [first, halfway, last] = [from, middle, to].map((theta) => tape.valuesAside(theta));
  const { op, first: left, second: right } = tape.graph;
  return enclose(tape, from, to, direction, (node, bounds, a, b) => {
    // Two sides that move together keep their order, however far their intervals overlap.
    if (bounds.breaksAt === node && isComparison(op[node])) {
      const drift = I.multiply(I.subtract(a.slope, b.slope), [-0.5, 0.5]);
      const moved = { value: I.add(I.point(halfway[left[node]]), drift), slope: FLAT };
      const truth = RULES[op[node]].over(moved, { value: I.point(halfway[right[node]]), slope: FLAT }).value;
      const steady = [...truth, first[node], last[node]].every((value) => value === halfway[node]);
      if (steady) return { value: truth, slope: FLAT, mayFail: false };
    }
    if (bounds.breaksAt !== undefined) return bounds;
    const near = I.intersect(bounds.value, I.add(I.point(halfway[node]), I.multiply(bounds.slope, [-0.5, 0.5])));
    return { ...bounds, value: I.hull(near, I.hull(I.point(first[node]), I.point(last[node]))) };
  });
}
