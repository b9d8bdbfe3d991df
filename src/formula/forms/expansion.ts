/**
 * Writes forms out as coefficients of the columns. Weights flow from a form down to its parts, so each costs time in
 * proportion to what it is made of. Where rows share so much that this would be quadratic, as constrained running
 * totals do, the shared sums become columns of their own.
 */
import { cellAddress } from '../address';
import type { Expansion, Nonlinearity, Polynomial, Terms } from '../compilation';
import { ONE, ZERO, type Graph, type Node } from '../graph/graph';
import { Op } from '../graph/operations';
import { LIMITS, tooLarge } from '../limits';
import { cancellingSum, type Algebra } from './algebra';
import { bodiesUnder, type Body, type Numeric } from './form';

/** A model is written out in full while that takes this many terms, or this many times those of its formulas. */
const SMALL_MODEL_TERMS = 400_000;
const TOLERATED_GROWTH = 8;
/** Beyond that, a shared sum gets a column once it is this long. */
const LONG_SUM_TERMS = 24;

const NO_CUTS: ReadonlyMap<Body, number> = new Map();

function addNodes(graph: Graph, a: Node, b: Node): Node {
  if (a === ZERO) return b;
  if (!graph.isConstant(a) || !graph.isConstant(b)) return graph.apply(Op.Add, a, b);
  return graph.constant(cancellingSum(graph.value[a], graph.value[b]));
}

/** The bodies other than sums that a body adds up, with their weights. A sum among `cuts` is not opened. */
export function weigh(algebra: Algebra, root: Body, cuts = NO_CUTS): Map<Body, Node> {
  const { graph, cell } = algebra;
  const opens = (body: Body): boolean => body.kind === 'sum' && (body === root || !cuts.has(body));
  const weights = new Map([[root, ONE]]);
  const sums = new Set(opens(root) ? [root] : []);
  for (const sum of sums) {
    for (const part of sum.parts) if (opens(part)) sums.add(part);
  }
  for (const sum of [...sums].sort((a, b) => b.id - a.id)) {
    if (sum.kind !== 'sum') continue;
    const weight = weights.get(sum)!;
    weights.delete(sum);
    algebra.cell = sum.cell;
    algebra.spend(sum.parts.length);
    for (let k = 0; k < sum.parts.length; k++) {
      const term = weight === ONE ? sum.factors[k] : graph.apply(Op.Multiply, weight, sum.factors[k]);
      weights.set(sum.parts[k], addNodes(graph, weights.get(sum.parts[k]) ?? ZERO, term));
    }
  }
  algebra.cell = cell;
  return weights;
}

/** Whether writing out all the roots takes more than `budget` terms. */
export function exceeds(roots: Iterable<Body>, budget: number): boolean {
  for (const root of roots) {
    const sums = new Set([root]);
    for (const { parts } of sums) {
      budget -= parts.length;
      if (budget < 0) return true;
      for (const part of parts) if (part.kind === 'sum') sums.add(part);
    }
  }
  return false;
}

/** The sums that get columns of their own, numbered from `firstColumn`. */
function chooseCuts(roots: readonly Body[], firstColumn: number): ReadonlyMap<Body, number> {
  if (!exceeds(roots, SMALL_MODEL_TERMS)) return NO_CUTS;
  const sums = bodiesUnder(roots, (body) => body.kind === 'sum').filter((body) => body.kind === 'sum');
  const terms = sums.reduce((total, { parts }) => total + parts.length, 0);
  if (!exceeds(roots, TOLERATED_GROWTH * terms)) return NO_CUTS;

  const uses = new Map<Body, number>();
  for (const users of [roots, ...sums.map(({ parts }) => parts)]) {
    for (const body of users) uses.set(body, (uses.get(body) ?? 0) + 1);
  }
  const cuts = new Map<Body, number>();
  const lengths = new Map<Body, number>();
  for (const sum of sums) {
    const length = sum.parts.reduce((total, part) => total + 1 + (lengths.get(part) ?? 0), 0);
    if (length > LONG_SUM_TERMS && uses.get(sum)! > 1 && sum.degree <= 1) cuts.set(sum, firstColumn + cuts.size);
    else lengths.set(sum, length);
  }
  return cuts;
}

interface Weights {
  readonly linear: [column: number, weight: Node][];
  readonly products: [product: Body, weight: Node][];
}

function sortOut(weights: ReadonlyMap<Body, Node>, cuts: ReadonlyMap<Body, number>): Weights {
  const sorted: Weights = { linear: [], products: [] };
  weights.forEach((weight, body) => {
    if (body.degree > 2) throw new Error('Only linear and quadratic forms can be written out.');
    if (weight === ZERO) return;
    if (body.kind === 'product') sorted.products.push([body, weight]);
    else sorted.linear.push([body.kind === 'column' ? body.column : cuts.get(body)!, weight]);
  });
  return sorted;
}

class Writer {
  private written = 0;
  private readonly factors = new Map<Body, Terms>();

  constructor(
    private readonly algebra: Algebra,
    private readonly columns: number,
    private readonly cuts: ReadonlyMap<Body, number>,
  ) {}

  write(root: Body, cuts = this.cuts): Omit<Polynomial, 'constant'> {
    const { linear, products } = sortOut(weigh(this.algebra, root, cuts), cuts);
    this.count(linear.length, root);
    linear.sort(byKey);
    const quadratic = products.length > 0 ? this.multiplyOut(products) : [];
    return { columns: linear.map(([column]) => column), nodes: linear.map(([, node]) => node), quadratic };
  }

  private multiplyOut(products: Weights['products']): Polynomial['quadratic'] {
    const { algebra, columns } = this;
    const { graph, cell } = algebra;
    // Plain numbers are added up apart, so that their partial sums do not fill the graph.
    const numbers = new Map<number, number>();
    const nodes = new Map<number, Node>();
    for (const [product, weight] of products) {
      const [a, b] = product.parts.map((part) => this.factor(part));
      const known = numbers.size;
      algebra.cell = product.cell;
      if (a.columns.length * b.columns.length > 2 * LIMITS.terms) throw tooLarge('terms', algebra.address);
      a.columns.forEach((first, i) => {
        algebra.spend(b.columns.length);
        const scaled = graph.apply(Op.Multiply, weight, a.nodes[i]);
        b.columns.forEach((second, j) => {
          const pair = Math.min(first, second) * columns + Math.max(first, second);
          const isPlain = graph.isConstant(scaled) && graph.isConstant(b.nodes[j]);
          numbers.set(
            pair,
            cancellingSum(numbers.get(pair) ?? 0, isPlain ? graph.value[scaled] * graph.value[b.nodes[j]] : 0),
          );
          if (!isPlain)
            nodes.set(pair, addNodes(graph, nodes.get(pair) ?? ZERO, graph.apply(Op.Multiply, scaled, b.nodes[j])));
        });
      });
      this.count(numbers.size - known, product);
    }
    const quadratic = [...numbers].sort(byKey).map(([pair, number]) => {
      const node = addNodes(graph, nodes.get(pair) ?? ZERO, graph.constant(number));
      return { first: Math.floor(pair / columns), second: pair % columns, node };
    });
    algebra.cell = cell;
    return quadratic.filter(({ node }) => node !== ZERO);
  }

  /** Without cuts, because a convex objective need not look convex in decisions and their sums side by side. */
  private factor(body: Body): Terms {
    if (!this.factors.has(body)) this.factors.set(body, this.write(body, NO_CUTS));
    return this.factors.get(body)!;
  }

  private count(terms: number, { cell }: Body): void {
    this.written += terms;
    if (this.written > LIMITS.terms) throw tooLarge('terms', cell && cellAddress(cell));
  }
}

const byKey = (a: readonly number[], b: readonly number[]): number => a[0] - b[0];

const bodiesOf = (numbers: readonly Numeric[]): Body[] =>
  numbers.flatMap((number) => (typeof number !== 'number' && number.body) || []);

export function expand(algebra: Algebra, numbers: readonly Numeric[], columns: number): Expansion {
  const cuts = chooseCuts(bodiesOf(numbers), columns);
  const writer = new Writer(algebra, columns, cuts);
  const polynomials = numbers.map((number): Polynomial => {
    const constant = algebra.node(number);
    const body = typeof number === 'number' ? undefined : number.body;
    if (!body) return { constant, columns: [], nodes: [], quadratic: [] };
    const cut = cuts.get(body);
    return { constant, ...(cut === undefined ? writer.write(body) : { columns: [cut], nodes: [ONE], quadratic: [] }) };
  });
  return { polynomials, auxiliaries: [...cuts.keys()].map((sum) => writer.write(sum)) };
}

/** Every place under the numbers at which they stop being linear, each after those that feed it. */
export function findNonlinearities(numbers: readonly Numeric[]): Nonlinearity[] {
  const known = new Map<Body, number[]>();
  const columnsUnder = (roots: readonly Body[]): number[] => {
    if (known.has(roots[0]) && roots.length === 1) return known.get(roots[0])!;
    const columns = bodiesUnder(roots, ({ degree }) => degree > 0)
      .flatMap((body) => (body.kind === 'column' ? body.column : []))
      .sort((a, b) => a - b);
    if (roots.length === 1) known.set(roots[0], columns);
    return columns;
  };
  return bodiesUnder(bodiesOf(numbers), ({ degree }) => degree > 1)
    .filter(({ kind }) => kind === 'product' || kind === 'opaque')
    .map((body) => {
      let factors: number[][] | undefined;
      return {
        cell: body.cell ? cellAddress(body.cell) : '',
        reason: body.kind === 'opaque' ? body.reason : 'multiplies decisions by decisions',
        // On demand, because along a chain the lists grow with its length.
        get factors(): number[][] {
          const sides = body.kind === 'opaque' ? [body.parts] : body.parts.map((part) => [part]);
          return (factors ??= sides.map(columnsUnder));
        },
      };
    });
}
