/**
 * Bounds on every node of a tape over a box of inputs: on its value, and on its slope along one direction. The slope
 * bound holds wherever the slope exists, so it limits the change of a node only where that node does not break.
 */
import type { Graph, Node } from './graph';
import * as I from './interval';
import type { Interval } from './interval';
import { Op, operate } from './operations';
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
const UNIT: Interval = [-1, 1];
const POSITIVE: Interval = [0, Infinity];

/** What one operation does, apart from what it inherits from its operands. */
interface Effect {
  readonly value: Interval;
  readonly slope: Interval;
  readonly steps?: boolean;
  readonly fails?: boolean;
}

function chain(a: Bounds, value: Interval, partial: Interval, fails = false): Effect {
  return { value, slope: I.multiply(I.isEmpty(partial) ? I.EVERYTHING : partial, a.slope), fails };
}

const stepped = (value: Interval): Effect => ({ value, slope: FLAT, steps: value[0] !== value[1] });

function exponential(a: Effect): Effect {
  const value = I.monotone(a.value, Math.exp);
  return { value, slope: I.multiply(value, a.slope), fails: value[1] === Infinity };
}

function logarithm(a: Bounds): Effect {
  const domain = a.value[1] > 0 ? I.intersect(a.value, POSITIVE) : I.EMPTY;
  return chain(a, I.monotone(domain, Math.log), I.reciprocal(domain), a.value[0] <= 0);
}

function product(a: Effect, b: Effect): Effect {
  const slope = I.add(I.multiply(a.slope, b.value), I.multiply(a.value, b.slope));
  return { value: I.multiply(a.value, b.value), slope };
}

function raise(a: Bounds, exponent: number): Effect {
  const fails = (exponent <= 0 && I.holdsZero(a.value)) || (!Number.isInteger(exponent) && a.value[0] < 0);
  return chain(a, I.power(a.value, exponent), I.multiply(I.point(exponent), I.power(a.value, exponent - 1)), fails);
}

function compare(op: Op, [aLow, aHigh]: Interval, [bLow, bHigh]: Interval): Interval {
  const least = operate(op, aHigh, bLow, 0);
  const most = operate(op, aLow, bHigh, 0);
  if (op !== Op.Equal) return [least, most];
  const apart = operate(Op.Less, aHigh, bLow, 0) || operate(Op.Less, bHigh, aLow, 0);
  return [least * most, apart ? 0 : 1];
}

function effect(op: Op, a: Bounds, b: Bounds): Effect {
  const x = a.value;
  switch (op) {
    case Op.Add:
      return { value: I.add(x, b.value), slope: I.add(a.slope, b.slope) };
    case Op.Subtract:
      return { value: I.subtract(x, b.value), slope: I.subtract(a.slope, b.slope) };
    case Op.Negate:
      return { value: I.negate(x), slope: I.negate(a.slope) };
    case Op.Multiply:
      return product(a, b);
    case Op.Divide: {
      const inverse = raise(b, -1);
      return I.isEmpty(inverse.value) ? inverse : { ...product(a, inverse), fails: inverse.fails };
    }
    case Op.Power:
      if (b.value[0] === b.value[1]) return raise(a, b.value[0]);
      if (x[0] <= 0) return { value: I.EVERYTHING, slope: I.EVERYTHING, fails: true };
      return exponential(product(b, logarithm(a)));
    case Op.Min:
    case Op.Max: {
      const [lower, higher] = x[1] <= b.value[0] ? [a, b] : b.value[1] <= x[0] ? [b, a] : [];
      const slope = (op === Op.Min ? lower : higher)?.slope ?? I.hull(a.slope, b.slope);
      return { value: [operate(op, x[0], b.value[0], 0), operate(op, x[1], b.value[1], 0)], slope };
    }
    case Op.Abs:
      return chain(a, I.absolute(x), x[0] >= 0 ? I.point(1) : x[1] <= 0 ? I.point(-1) : UNIT);
    case Op.Sqrt:
      return raise(a, 0.5);
    case Op.Exp:
      return exponential(a);
    case Op.Ln:
      return logarithm(a);
    case Op.Sin:
      return chain(a, I.wave(x, Math.sin, Math.PI / 2), I.wave(x, Math.cos, 0));
    case Op.Cos:
      return chain(a, I.wave(x, Math.cos, 0), I.negate(I.wave(x, Math.sin, Math.PI / 2)));
    case Op.Tan: {
      const pole = I.meets(x, Math.PI / 2, Math.PI);
      const value = pole ? I.EVERYTHING : I.monotone(x, Math.tan);
      return chain(a, value, I.add(I.point(1), I.power(value, 2)), pole);
    }
    case Op.Asin:
    case Op.Acos: {
      const domain = I.intersect(x, UNIT);
      const rise = I.power(I.subtract(I.point(1), I.power(domain, 2)), -0.5);
      const value = I.monotone(domain, op === Op.Asin ? Math.asin : Math.acos);
      return chain(a, value, op === Op.Asin ? rise : I.negate(rise), x[0] < -1 || x[1] > 1);
    }
    case Op.Atan:
      return chain(a, I.monotone(x, Math.atan), I.reciprocal(I.add(I.point(1), I.power(x, 2))));
    case Op.Floor:
    case Op.Round:
    case Op.Sign:
      return stepped(I.monotone(x, (value) => operate(op, value, 0, 0)));
    case Op.Less:
    case Op.LessOrEqual:
    case Op.Equal:
      return stepped(compare(op, x, b.value));
    default:
      return { value: x, slope: a.slope };
  }
}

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
  const { value, slope, steps, fails = false } = effect(op, a, b);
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
  const bounds = (node: Node): Bounds =>
    known.get(node) ?? { value: I.point(value[node]), slope: FLAT, mayFail: Number.isNaN(value[node]) };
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
    if (!varies[node]) return { value: I.point(value[node]), slope: FLAT, mayFail: Number.isNaN(value[node]) };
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
      const truth = compare(op[node], I.add(I.point(halfway[left[node]]), drift), I.point(halfway[right[node]]));
      const steady = [...truth, first[node], last[node]].every((value) => value === halfway[node]);
      if (steady) return { value: truth, slope: FLAT, mayFail: false };
    }
    if (bounds.breaksAt !== undefined) return bounds;
    const near = I.intersect(bounds.value, I.add(I.point(halfway[node]), I.multiply(bounds.slope, [-0.5, 0.5])));
    return { ...bounds, value: I.hull(near, I.hull(I.point(first[node]), I.point(last[node]))) };
  });
}
