/** Arithmetic on numbers and forms. Plain numbers stay plain, and an error among them is thrown. */
import { cellAddress, type CellPosition } from '../address';
import { ONE, ZERO, type Graph, type Node } from '../graph/graph';
import { Op, operate } from '../graph/operations';
import { EXCEL_PRECISION, LIMITS, tooLarge } from '../limits';
import { DIVISION_ERROR, NUMBER_ERROR, unsupported } from '../values/scalar';
import { DependsOnDecisions, Form, hasDecisions, type Body, type Numeric } from './form';

const NO_PARTS: readonly Body[] = [];

function checked(value: number): number {
  if (!Number.isFinite(value)) throw NUMBER_ERROR;
  return value + 0;
}

/** a + b, or 0 where only rounding is left of it. */
export function cancellingSum(a: number, b: number): number {
  const sum = a + b;
  return Math.abs(sum) < EXCEL_PRECISION * Math.abs(a) ? 0 : sum;
}

/** Collects Σ factor · term into one form. */
class Sum {
  private plain = 0;
  private constant = ZERO;
  private readonly parts: Body[] = [];
  private readonly factors: Node[] = [];

  constructor(private readonly algebra: Algebra) {}

  add(term: Numeric, factor: Numeric = 1): this {
    const { algebra } = this;
    if (typeof term === 'number' && typeof factor === 'number') {
      this.plain = cancellingSum(this.plain, term * factor);
    } else if (hasDecisions(term) && hasDecisions(factor)) {
      // (a + A)(b + B) = a (b + B) + b A + A B
      this.scaled(factor, term.constant);
      this.addBody(term.body, factor.constant);
      this.addBody(algebra.product(term.body, factor.body), ONE);
    } else if (typeof term === 'number' || hasDecisions(factor)) {
      this.scaled(factor as Form, algebra.node(term));
    } else {
      this.scaled(term, algebra.node(factor));
    }
    return this;
  }

  total(): Numeric {
    const { algebra, parts, factors } = this;
    const plain = checked(this.plain);
    if (this.constant === ZERO && parts.length === 0) return plain;
    const constant = this.plus(Op.Add, algebra.graph.constant(plain));
    if (parts.length === 0) return algebra.fromNode(constant);
    return new Form(constant, parts.length === 1 && factors[0] === ONE ? parts[0] : algebra.sumOf(parts, factors));
  }

  private scaled(form: Form, factor: Node): void {
    const { graph } = this.algebra;
    if (form.constant !== ZERO) {
      const isNegation = graph.isConstant(factor) && graph.value[factor] === -1;
      const term = isNegation ? form.constant : graph.apply(Op.Multiply, form.constant, factor);
      this.constant = this.plus(isNegation ? Op.Subtract : Op.Add, term);
    }
    if (form.body) this.addBody(form.body, factor);
  }

  /** Levers cancel as the plain numbers in their place would. */
  private plus(op: Op.Add | Op.Subtract, term: Node): Node {
    const { graph } = this.algebra;
    const node = graph.apply(op, this.constant, term);
    const cancels = !graph.varies[node] && Math.abs(graph.value[node]) < EXCEL_PRECISION * Math.abs(graph.value[term]);
    return cancels ? this.algebra.nudged(node, 0) : node;
  }

  private addBody(body: Body, factor: Node): void {
    // A lever at zero must switch off a nonlinear term just as a plain zero does.
    if (factor === ZERO || (body.degree > 1 && this.algebra.isIdle(factor))) return;
    this.parts.push(body);
    this.factors.push(factor);
  }
}

export class Algebra {
  /** The cell being compiled. */
  cell: CellPosition | undefined;
  /** The function or operator being applied, for messages. */
  operation = '';
  /** The work done so far, which `spend` counts. */
  steps = 0;

  private named: { readonly cell?: CellPosition; readonly address: string } = { address: '' };
  private bodies = 0;
  private terms = 0;

  constructor(readonly graph: Graph) {}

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

  fromNode(node: Node): Numeric {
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

  /** The plain number, where neither decisions nor inputs can change it. */
  fixed(value: Numeric): number | undefined {
    if (typeof value === 'number') return value;
    return hasDecisions(value) || this.graph.varies[value.constant] ? undefined : this.graph.value[value.constant];
  }

  /** The plain number, for an argument that must not change. */
  settle(value: Numeric): number {
    if (hasDecisions(value)) throw new DependsOnDecisions([value]);
    const fixed = this.fixed(value);
    if (fixed !== undefined) return checked(fixed);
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
    if (hasDecisions(b)) return this.multiply(a, this.opaque([b], 'divides by decisions'));
    if (this.fixed(b) === 0) throw DIVISION_ERROR;
    if (typeof a === 'number' || !a.body) return this.apply(Op.Divide, a, b);
    const constant = a.constant === ZERO ? ZERO : this.graph.apply(Op.Divide, a.constant, this.node(b));
    const quotient = this.multiply(new Form(ZERO, a.body), this.apply(Op.Divide, 1, b));
    return this.add(quotient, new Form(constant));
  }

  power(base: Numeric, exponent: Numeric): Numeric {
    const fixed = this.fixed(exponent);
    if (hasDecisions(base) && fixed === 1) return base;
    if (hasDecisions(base) && fixed === 2) return this.multiply(base, base);
    if (hasDecisions(base)) return this.opaque([base, exponent], 'raises decisions to a power');
    if (hasDecisions(exponent)) return this.opaque([exponent], 'has decisions in an exponent');
    if (this.fixed(base) === 0 && fixed !== undefined && fixed < 0) throw DIVISION_ERROR;
    return this.apply(Op.Power, base, exponent);
  }

  /** An operation of the graph, which is not linear in any decisions that it gets. */
  apply(op: Op, a: Numeric, b: Numeric = 0): Numeric {
    if (typeof a === 'number' && typeof b === 'number') return checked(operate(op, a, b, 0));
    if (hasDecisions(a) || hasDecisions(b)) return this.opaque([a, b]);
    const node = this.graph.apply(op, this.node(a), this.node(b));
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

  product(a: Body, b: Body, cell = this.cell): Body {
    const [degree, value, magnitude] = [a.degree + b.degree, a.value * b.value, a.magnitude * b.magnitude];
    return { kind: 'product', id: this.nextId(2), degree, value, magnitude, cell, parts: [a, b] };
  }

  /** Some function of the decisions among the operands. */
  opaque(operands: readonly unknown[], reason = `applies ${this.operation} to decisions`): Form {
    const parts = operands.filter(hasDecisions).map(({ body }) => body);
    const [id, cell] = [this.nextId(parts.length), this.cell];
    return new Form(ZERO, { kind: 'opaque', id, degree: Infinity, value: NaN, magnitude: NaN, cell, parts, reason });
  }

  private nextId(terms: number): number {
    this.terms += terms;
    if (this.terms > LIMITS.terms) throw tooLarge('terms', this.address);
    return this.bodies++;
  }
}
