/** Arithmetic on numbers and forms. Plain numbers stay plain, and an error among them is thrown. */
import { cellAddress, type CellPosition } from '../address';
import { ZERO, type Graph, type Node } from '../graph/graph';
import { Op, operate } from '../graph/operations';
import { Traits } from '../graph/traits';
import { LIMITS, tooLarge } from '../limits';
import { DIVISION_ERROR, Refusal, unsupported } from '../values/scalar';
import { bodiesUnder, Form, hasDecisions, type Body, type Numeric } from './form';
import { cancellingSum, checked, Sum } from './sum';

const NO_PARTS: readonly Body[] = [];

const REMEDIES: Readonly<Record<string, string>> = {
  OFFSET: 'Use INDEX on the whole table instead.',
  INDIRECT: 'Use INDEX or CHOOSE instead.',
  FILTER: 'Use SUMIFS, or multiply by the condition in SUMPRODUCT.',
  '&': 'Compare or look up the number itself, not a text made of it.',
};

export class Algebra {
  /** The cell being compiled. */
  cell: CellPosition | undefined;
  /** The function or operator being applied, for messages. */
  operation = '';
  /** The work done so far, which `spend` counts. */
  steps = 0;

  readonly traits: Traits;

  private readonly nodes = new Map<Body, Node>();
  private readonly operations = new Map<Node, Body>();
  private named: { readonly cell?: CellPosition; readonly address: string } = { address: '' };
  private bodies = 0;
  private terms = 0;

  constructor(readonly graph: Graph) {
    this.traits = new Traits(graph);
  }

  get address(): string {
    const { cell } = this;
    if (cell !== this.named.cell) this.named = { cell, address: cell ? cellAddress(cell) : '' };
    return this.named.address;
  }

  get isHalfSpent(): boolean {
    return 2 * this.steps > LIMITS.steps || 2 * this.graph.size > LIMITS.nodes;
  }

  /** Counts work towards the limits. */
  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > LIMITS.steps) throw tooLarge('steps', this.address);
    if (this.graph.size > LIMITS.nodes) throw tooLarge('nodes', this.address);
  }

  /** The part of a number that is free of decisions. */
  node(value: Numeric): Node {
    return typeof value === 'number' ? this.graph.constant(value) : value.constant;
  }

  /** All of a number as one node, in which decision j is the input at the position `traits.inputCount + j`. */
  whole(value: Numeric): Node {
    if (!hasDecisions(value)) return this.node(value);
    return this.graph.apply(Op.Add, value.constant, this.nodeOfBody(value.body));
  }

  nodeOfBody(root: Body): Node {
    const { nodes, cell } = this;
    if (nodes.has(root)) return nodes.get(root)!;
    for (const body of bodiesUnder([root], (candidate) => !nodes.has(candidate))) {
      if (nodes.has(body)) continue;
      this.cell = body.cell;
      this.spend(body.parts.length);
      nodes.set(body, this.combine(body));
    }
    this.cell = cell;
    return nodes.get(root)!;
  }

  /** Whether decisions can change a number or a condition. */
  isDecided(value: Numeric): boolean {
    return value instanceof Form && (hasDecisions(value) || this.holdsDecision(value.constant));
  }

  fromNode(node: Node): Numeric {
    if (this.holdsDecision(node)) return new Form(ZERO, this.operationAt(node));
    const value = this.graph.value[node];
    return this.graph.isConstant(node) && Number.isFinite(value) ? value : new Form(node);
  }

  /** A node with the same derivatives whose value is `value`, from which it differs by rounding. */
  nudged(node: Node, value: number): Node {
    return this.graph.apply(Op.Add, node, this.graph.constant(value - this.graph.value[node]));
  }

  /** Whether a node is zero whatever the inputs. */
  isIdle(node: Node): boolean {
    return this.graph.value[node] === 0 && !this.graph.varies[node];
  }

  /** As `present`, for a number that decides what a formula becomes. The graph then holds only while it stays. */
  fixed(value: Numeric): number | undefined {
    const number = this.present(value);
    if (number !== undefined && typeof value !== 'number') this.graph.assumed.add(value.constant);
    return number;
  }

  /** The plain number, where neither decisions nor inputs can change it. */
  present(value: Numeric): number | undefined {
    if (typeof value === 'number') return value;
    return hasDecisions(value) || this.graph.varies[value.constant] ? undefined : this.graph.value[value.constant];
  }

  /** The plain number, for an argument that must not change. */
  settle(value: Numeric): number {
    const fixed = this.fixed(value);
    if (fixed !== undefined) return checked(fixed);
    if (this.isDecided(value)) {
      const problem = `gives ${this.operation} a value that depends on the decisions, where only a fixed one will do`;
      throw new Refusal('not-linear', problem, REMEDIES[this.operation] ?? 'Write it with IF, INDEX or SUMPRODUCT.');
    }
    const problem = `gives ${this.operation} a value that depends on the inputs, where only a fixed one will do`;
    throw unsupported(
      problem,
      'Take that cell out of the inputs, or rewrite the formula with IF, INDEX or SUMPRODUCT.',
    );
  }

  sum(): Sum {
    return new Sum(this);
  }

  add(a: Numeric, b: Numeric): Numeric {
    if (typeof a === 'number' && typeof b === 'number') return checked(cancellingSum(a, b));
    return this.sum().add(a).add(b).total();
  }

  subtract(a: Numeric, b: Numeric): Numeric {
    return typeof b === 'number' ? this.add(a, -b) : this.sum().add(a).add(b, -1).total();
  }

  multiply(a: Numeric, b: Numeric): Numeric {
    if (typeof a === 'number' && typeof b === 'number') return checked(a * b);
    // Conditions multiply long ranges by little else than these two.
    if (a === 1 || b === 1) return a === 1 ? b : a;
    if ((a === 0 || b === 0) && !Number.isNaN(this.graph.value[this.node(a === 0 ? b : a)])) return 0;
    return this.sum().add(a, b).total();
  }

  divide(a: Numeric, b: Numeric): Numeric {
    if (hasDecisions(b)) return this.apply(Op.Divide, a, b);
    if (this.present(b) === 0) throw DIVISION_ERROR;
    if (typeof a === 'number' || !a.body) return this.apply(Op.Divide, a, b);
    const constant = a.constant === ZERO ? ZERO : this.graph.apply(Op.Divide, a.constant, this.node(b));
    const quotient = this.multiply(new Form(ZERO, a.body), this.apply(Op.Divide, 1, b));
    return this.add(quotient, new Form(constant));
  }

  power(base: Numeric, exponent: Numeric): Numeric {
    const fixed = hasDecisions(base) ? this.fixed(exponent) : this.present(exponent);
    if (hasDecisions(base) && fixed === 1) return base;
    if (hasDecisions(base) && fixed === 2) return this.multiply(base, base);
    if (this.present(base) === 0 && fixed !== undefined && fixed < 0) throw DIVISION_ERROR;
    return this.apply(Op.Power, base, exponent);
  }

  apply(op: Op, a: Numeric, b: Numeric = 0): Numeric {
    if (typeof a === 'number' && typeof b === 'number') return checked(operate(op, a, b, 0));
    const node = this.graph.apply(op, this.whole(a), this.whole(b));
    if (!this.graph.varies[node]) checked(this.graph.value[node]);
    return this.fromNode(node);
  }

  column(column: number, value: number, cell: CellPosition): Form {
    const magnitude = Math.abs(value);
    return new Form(ZERO, {
      kind: 'column',
      id: this.nextId(0),
      degree: 1,
      value,
      magnitude,
      cell,
      parts: NO_PARTS,
      column,
    });
  }

  sumOf(parts: readonly Body[], factors: readonly Node[]): Body {
    let [degree, value, magnitude] = [0, 0, 0];
    for (let k = 0; k < parts.length; k++) {
      const factor = this.graph.value[factors[k]];
      if (!this.isIdle(factors[k])) degree = Math.max(degree, parts[k].degree);
      value += factor * parts[k].value;
      magnitude += Math.abs(factor) * parts[k].magnitude;
    }
    return { kind: 'sum', id: this.nextId(parts.length), degree, value, magnitude, cell: this.cell, parts, factors };
  }

  /** Of two forms with decisions. */
  product(a: Form, b: Form, cell = this.cell): Body {
    if (a.degree + b.degree > 2) {
      return this.operationAt(this.graph.apply(Op.Multiply, this.whole(a), this.whole(b)));
    }
    const [shifts, parts] = [
      [a.constant, b.constant],
      [a.body!, b.body!],
    ];
    let [value, magnitude] = [1, 1];
    parts.forEach((part, k) => {
      value *= this.graph.value[shifts[k]] + part.value;
      magnitude *= Math.abs(this.graph.value[shifts[k]]) + part.magnitude;
    });
    return { kind: 'product', id: this.nextId(2), degree: 2, value, magnitude, cell, shifts, parts };
  }

  operationAt(node: Node): Body {
    let body = this.operations.get(node);
    if (!body) {
      const [id, value, magnitude] = [this.nextId(1), this.graph.value[node], this.traits.magnitude(node)];
      body = { kind: 'operation', id, degree: Infinity, value, magnitude, cell: this.cell, parts: NO_PARTS, node };
      this.operations.set(node, body);
      this.nodes.set(body, node);
    }
    return body;
  }

  private holdsDecision(node: Node): boolean {
    return this.nodes.size > 0 && this.traits.holdsDecision(node);
  }

  /** The node of a body whose parts have theirs. */
  private combine(body: Body): Node {
    const { graph } = this;
    if (body.kind === 'operation') return body.node;
    if (body.kind === 'column') return graph.input(this.traits.inputCount + body.column, body.value);
    const parts = body.parts.map((part) => this.nodes.get(part)!);
    if (body.kind === 'product') {
      const [a, b] = parts.map((part, k) => graph.apply(Op.Add, body.shifts[k], part));
      return graph.apply(Op.Multiply, a, b);
    }
    return parts.reduce((total, part, k) => {
      const factor = body.factors[k];
      return graph.isConstant(factor) && graph.value[factor] === -1
        ? graph.apply(Op.Subtract, total, part)
        : graph.apply(Op.Add, total, graph.apply(Op.Multiply, factor, part));
    }, ZERO);
  }

  private nextId(terms: number): number {
    this.terms += terms;
    if (this.terms > LIMITS.terms) throw tooLarge('terms', this.address);
    return this.bodies++;
  }
}
