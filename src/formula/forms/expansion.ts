/**
 * Writes forms out as coefficients of the columns. Weights flow from a form down to its parts, so each costs time in
 * proportion to what it is made of. Where rows share so much that this would be quadratic, as constrained running
 * totals do, the shared sums become columns of their own. So does each operation.
 */
import { cellAddress } from '../address';
import type { Expansion, Polynomial, Terms } from '../compilation';
import { ONE, ZERO, type Graph, type Node } from '../graph/graph';
import { Op } from '../graph/operations';
import { LIMITS, tooLarge } from '../limits';
import type { Algebra } from './algebra';
import { bodiesUnder, type Body, type Numeric } from './form';
import { cancellingSum } from './sum';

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
    if (length > LONG_SUM_TERMS && uses.get(sum)! > 1 && sum.degree !== 2) cuts.set(sum, firstColumn + cuts.size);
    else lengths.set(sum, length);
  }
  return cuts;
}

type Product = Extract<Body, { kind: 'product' }>;
type Products = [product: Product, weight: Node][];

class Writer {
  /** The column of each operation that has been written. */
  readonly operations = new Map<Node, number>();
  private written = 0;
  private readonly factors = new Map<Body, Terms>();

  constructor(
    private readonly algebra: Algebra,
    private readonly columns: number,
    private readonly cuts: ReadonlyMap<Body, number>,
  ) {}

  /** Products become operations, unless the result may be quadratic. */
  write(root: Body, mayBeQuadratic = false, cuts = this.cuts): Polynomial {
    const linear: [column: number, weight: Node][] = [];
    const products: Products = [];
    weigh(this.algebra, root, cuts).forEach((weight, body) => {
      if (weight === ZERO) return;
      if (body.kind === 'product' && mayBeQuadratic) products.push([body, weight]);
      else linear.push([body.kind === 'column' ? body.column : (cuts.get(body) ?? this.columnOf(body)), weight]);
    });
    this.count(linear.length, root);
    const constant = products.reduce(
      (total, [product, weight]) => this.addShifts(product, weight, total, linear),
      ZERO,
    );
    const terms = root.degree > 1 ? this.merged(linear) : linear;
    terms.sort(byKey);
    const quadratic = products.length > 0 ? this.multiplyOut(products) : [];
    return { constant, columns: terms.map(([column]) => column), nodes: terms.map(([, node]) => node), quadratic };
  }

  private columnOf(body: Body): number {
    const node = this.algebra.nodeOfBody(body);
    if (!this.operations.has(node)) this.operations.set(node, this.columns + this.cuts.size + this.operations.size);
    return this.operations.get(node)!;
  }

  private merged(terms: readonly [number, Node][]): [number, Node][] {
    const weights = new Map<number, Node>();
    for (const [column, node] of terms)
      weights.set(column, addNodes(this.algebra.graph, weights.get(column) ?? ZERO, node));
    return [...weights].filter(([, node]) => node !== ZERO);
  }

  /** Of (a + A)(b + B), adds a B + b A to `linear`, and returns `constant` + a b. */
  private addShifts({ shifts, parts }: Product, weight: Node, constant: Node, linear: [number, Node][]): Node {
    const { graph } = this.algebra;
    const scaled = shifts.map((shift) => graph.apply(Op.Multiply, weight, shift));
    scaled.forEach((factor, k) => {
      if (factor === ZERO) return;
      const { columns, nodes } = this.factor(parts[1 - k]);
      this.algebra.spend(columns.length);
      columns.forEach((column, term) => linear.push([column, graph.apply(Op.Multiply, factor, nodes[term])]));
    });
    return addNodes(graph, constant, graph.apply(Op.Multiply, scaled[0], shifts[1]));
  }

  private multiplyOut(products: Products): Polynomial['quadratic'] {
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
    if (!this.factors.has(body)) this.factors.set(body, this.write(body, false, NO_CUTS));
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

/** Only the first of the numbers keeps its products. */
export function expand(algebra: Algebra, numbers: readonly Numeric[], columns: number): Expansion {
  const cuts = chooseCuts(bodiesOf(numbers), columns);
  const writer = new Writer(algebra, columns, cuts);
  const polynomials = numbers.map((number, at): Polynomial => {
    const constant = algebra.node(number);
    const body = typeof number === 'number' ? undefined : number.body;
    if (!body) return { constant, columns: [], nodes: [], quadratic: [] };
    const cut = cuts.get(body);
    if (cut !== undefined) return { constant, columns: [cut], nodes: [ONE], quadratic: [] };
    const written = writer.write(body, at === 0);
    return { ...written, constant: algebra.graph.apply(Op.Add, constant, written.constant) };
  });
  const auxiliaries = [...cuts.keys()].map((sum) => writer.write(sum));
  return { polynomials, auxiliaries, operations: [...writer.operations].map(([node, column]) => ({ column, node })) };
}
