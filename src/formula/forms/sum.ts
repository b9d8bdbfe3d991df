/** Sums of numbers and forms, in which what cancels is zero, as in Excel. */
import { ONE, ZERO, type Graph, type Node } from '../graph/graph';
import { Op } from '../graph/operations';
import { EXCEL_PRECISION } from '../limits';
import { NUMBER_ERROR } from '../values/scalar';
import { Form, hasDecisions, type Body, type Numeric } from './form';

export function checked(value: number): number {
  if (!Number.isFinite(value)) throw NUMBER_ERROR;
  return value + 0;
}

/** a + b, or 0 where only rounding is left of it. */
export function cancellingSum(a: number, b: number): number {
  const sum = a + b;
  return Math.abs(sum) < EXCEL_PRECISION * Math.abs(a) ? 0 : sum;
}

/** What a sum needs of the Algebra. */
interface Makers {
  readonly graph: Graph;
  node(value: Numeric): Node;
  fromNode(node: Node): Numeric;
  nudged(node: Node, value: number): Node;
  isIdle(node: Node): boolean;
  sumOf(parts: readonly Body[], factors: readonly Node[]): Body;
  product(a: Form, b: Form): Body;
}

/** Collects Σ factor · term into one form. */
export class Sum {
  private plain = 0;
  private constant = ZERO;
  private readonly parts: Body[] = [];
  private readonly factors: Node[] = [];

  constructor(private readonly algebra: Makers) {}

  add(term: Numeric, factor: Numeric = 1): this {
    const { algebra } = this;
    if (typeof term === 'number' && typeof factor === 'number') {
      this.plain = cancellingSum(this.plain, term * factor);
    } else if (hasDecisions(term) && hasDecisions(factor)) {
      this.addBody(algebra.product(term, factor), ONE);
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
