/**
 * Recognizes a tour, however it is spelled: the objective adds up one table of distances over each two neighbours along a
 * chain or a ring of cells. A chain is closed through one more stop, whose distances are what its two ends cost.
 */
import { Op, type Node } from '../../model/parametric';
import type { OrderModel } from './order-model';
import { SAME_ENTRY } from './tolerances';

export interface Tour {
  readonly stops: number;
  /** From stop a to stop b at a · stops + b; Infinity where that leg cannot be taken. Stop a is the value a + 1. */
  readonly distances: Float64Array;
  /** The rest of the objective. */
  readonly offset: number;
  /** The plans that visit the stops in this order, round and round. They may break other constraints. */
  plansOf(order: readonly number[]): Float64Array[];
}

interface Legs {
  offset: number;
  /** By column, the cost of each value. */
  readonly singles: Float64Array[];
  /** By column and neighbour, the cost of each two values. */
  readonly pairs: Map<number, Float64Array>[];
}

const same = (a: number, b: number): boolean =>
  a === b || Math.abs(a - b) <= SAME_ENTRY * Math.min(Math.abs(a), Math.abs(b));

/** The objective as weights of nodes that are no sums. Undefined where one of them has more than two decisions. */
function termsOf({ model, program, tables }: OrderModel): Map<Node, number> | undefined {
  const { op, first, second } = tables.graph;
  const weights = new Float64Array(tables.values.length);
  for (const { column, node } of model.operations ?? []) weights[node] += program.cost[column];
  const isFixed = (node: Node): boolean => tables.columnsOf(node)?.length === 0;
  const terms = new Map<Node, number>();
  for (let node = weights.length - 1; node >= 0; node--) {
    const [weight, a, b] = [weights[node], first[node], second[node]];
    if (weight === 0) continue;
    if (op[node] === Op.Add || op[node] === Op.Subtract) {
      weights[a] += weight;
      weights[b] += op[node] === Op.Add ? weight : -weight;
    } else if (op[node] === Op.Negate) weights[a] -= weight;
    else if (op[node] === Op.Multiply && isFixed(a)) weights[b] += weight * tables.values[a];
    else if (op[node] === Op.Multiply && isFixed(b)) weights[a] += weight * tables.values[b];
    else if (op[node] === Op.Divide && isFixed(b)) weights[a] += weight / tables.values[b];
    else if (tables.columnsOf(node)) terms.set(node, weight);
    else return undefined;
  }
  return terms;
}

function legsOf(orders: OrderModel, terms: ReadonlyMap<Node, number>, size: number): Legs | undefined {
  const { program, tables } = orders;
  const singles = Array.from({ length: size }, (_, j) =>
    Float64Array.from({ length: size }, (_, a) => program.cost[j] * (a + 1)),
  );
  const legs: Legs = { offset: program.offset, singles, pairs: singles.map(() => new Map()) };
  const x = new Float64Array(size);
  for (const [node, weight] of terms) {
    const [j, k] = tables.columnsOf(node)!;
    const cost = (): number => {
      const value = weight * tables.valueAt(node, x);
      return Number.isNaN(value) ? Infinity : value;
    };
    if (j === undefined) legs.offset += cost();
    else if (k === undefined) for (x[j] = 1; x[j] <= size; x[j]++) singles[j][x[j] - 1] += cost();
    else {
      if (!legs.pairs[j].has(k)) {
        legs.pairs[j].set(k, new Float64Array(size * size));
        legs.pairs[k].set(j, new Float64Array(size * size));
      }
      if (legs.pairs[j].size > 2 || legs.pairs[k].size > 2) return undefined;
      const [forth, back] = [legs.pairs[j].get(k)!, legs.pairs[k].get(j)!];
      for (let a = 0; a < size; a++) {
        for (let b = 0; b < size; b++) {
          [x[j], x[k]] = [a + 1, b + 1];
          if (a !== b) back[b * size + a] = forth[a * size + b] += cost();
        }
      }
    }
  }
  return legs;
}

/** The columns from one end of the chain to the other, or once round the ring. */
function chainOf({ pairs }: Legs): number[] | undefined {
  const chain = [
    Math.max(
      0,
      pairs.findIndex(({ size }) => size < 2),
    ),
  ];
  for (;;) {
    const next = [...pairs[chain.at(-1)!].keys()].find((column) => column !== chain.at(-2) && column !== chain[0]);
    if (next === undefined) return chain.length === pairs.length ? chain : undefined;
    chain.push(next);
  }
}

export function tourOf(orders: OrderModel): Tour | undefined {
  const { groups, program } = orders;
  const size = groups[0].length;
  const terms = groups.length === 1 && size > 3 && !program.hessian ? termsOf(orders) : undefined;
  const legs = terms && legsOf(orders, terms, size);
  const chain = legs && chainOf(legs);
  if (!chain) return undefined;
  const isRing = legs.pairs[chain[0]].size === 2;
  const [table, ...others] = chain
    .slice(0, isRing ? size : -1)
    .map((j, k) => legs.pairs[j].get(chain[(k + 1) % size])!);
  const [common, ...inner] = (isRing ? chain : chain.slice(1, -1)).map((j) => legs.singles[j]);
  const isLike = (model: Float64Array) => (other: Float64Array) => other.every((entry, k) => same(entry, model[k]));
  if (!others.every(isLike(table)) || !inner.every(isLike(common)) || !common.every(Number.isFinite)) return undefined;

  const stops = isRing ? size : size + 1;
  const atEnd = (column: number, stop: number): number =>
    stop + 1 < program.columnLower[column] || stop + 1 > program.columnUpper[column]
      ? Infinity
      : legs.singles[column][stop] - common[stop];
  const distances = Float64Array.from({ length: stops * stops }, (_, place) => {
    const [a, b] = [Math.floor(place / stops), place % stops];
    return a === b
      ? Infinity
      : a === size
        ? atEnd(chain[0], b)
        : b === size
          ? atEnd(chain[size - 1], a)
          : table[a * size + b];
  });
  const planFrom = (order: readonly number[], start: number): Float64Array => {
    const plan = new Float64Array(size);
    chain.forEach((column, place) => (plan[column] = order[(start + place) % stops] + 1));
    return plan;
  };
  return {
    stops,
    distances,
    offset: common.reduce((sum, cost) => sum + cost, legs.offset),
    plansOf: (order) =>
      isRing ? order.map((_, start) => planFrom(order, start)) : [planFrom(order, order.indexOf(size) + 1)],
  };
}
