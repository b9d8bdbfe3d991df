/** Conditions, and values that are chosen by them. A condition on inputs or decisions keeps both outcomes. */
import { ONE, ZERO, type Node } from '../graph/graph';
import { Op } from '../graph/operations';
import type { Traits } from '../graph/traits';
import { LIMITS, tooLarge } from '../limits';
import { caught, Choice, ErrorValue, NUMBER_ERROR, type Outcome, type Scalar } from '../values/scalar';
import type { Algebra } from './algebra';
import { exceeds, weigh } from './expansion';
import { bodiesUnder, Form, hasOperations, isNumeric, nodesIn, type Body, type Numeric } from './form';

/** A form holds where it is not zero. It depends on inputs or on decisions. */
export type Condition = boolean | Form;

/** Shorter forms are chosen coefficient by coefficient, which keeps interval bounds tight. */
const SHORT_FORM_TERMS = 64;

/** A choice of more outcomes than this is regrouped, so that each text or error is in it once. */
const FEW_OUTCOMES = 16;

const TRUTH_OPERATIONS = new Set([Op.Less, Op.LessOrEqual, Op.Equal, Op.IsError]);

interface Errors {
  /** Not zero where a factor in the body is an error. */
  readonly failure: Node;
  /** The body with zero for such factors. Operations stay as they are. */
  readonly safe: Body;
}

export class Branching {
  readonly traits: Traits;
  private readonly errors = new Map<Body, Errors>();

  constructor(private readonly algebra: Algebra) {
    this.traits = algebra.traits;
  }

  isNonzero(value: Numeric): Condition {
    const fixed = this.algebra.fixed(value);
    return fixed === undefined ? (value as Form) : fixed !== 0;
  }

  not(condition: Condition): Condition {
    return typeof condition === 'boolean' ? !condition : this.isNonzero(this.algebra.apply(Op.Equal, condition, 0));
  }

  and(a: Condition, b: Condition): Condition {
    return a === false || b === true ? a : this.isNonzero(this.selectNumber(a, this.indicator(b), 0));
  }

  or(a: Condition, b: Condition): Condition {
    return a === true || b === false ? a : this.isNonzero(this.selectNumber(a, 1, this.indicator(b)));
  }

  /** 1 or 0. */
  indicator(condition: Condition): Numeric {
    return this.selectNumber(condition, 1, 0);
  }

  /** TRUE or FALSE. */
  truth(condition: Condition): Scalar {
    return this.select(condition, true, false);
  }

  select(condition: Condition, yes: Scalar, no: Scalar): Scalar {
    if (typeof condition === 'boolean') return condition ? yes : no;
    if (isNumeric(yes) && isNumeric(no)) return this.selectNumber(condition, yes, no);
    const node = this.algebra.whole(condition);
    if (yes === no && !this.traits.mayFail(node)) return yes;
    const choice = this.regrouped(new Choice(node, yes, no));
    if (choice instanceof Choice && choice.outcomes > LIMITS.outcomes) throw tooLarge('outcomes', this.algebra.address);
    return choice;
  }

  selectNumber(condition: Condition, yes: Numeric, no: Numeric): Numeric {
    if (typeof condition === 'boolean') return condition ? yes : no;
    const { algebra } = this;
    if (algebra.isDecided(condition) || hasOperations(yes) || hasOperations(no)) {
      return algebra.fromNode(this.selectNode(algebra.whole(condition), algebra.whole(yes), algebra.whole(no)));
    }
    const select = (a: Node, b: Node): Node => this.selectNode(condition.constant, a, b);
    const [first, second] = [yes, no].map((value) => (typeof value === 'number' ? undefined : value.body));
    if (first === second) {
      const constant = select(algebra.node(yes), algebra.node(no));
      return first ? new Form(constant, first) : algebra.fromNode(constant);
    }
    const [a, b] = [this.asTerms(yes), this.asTerms(no)];
    const parts = [...new Set([...a.weights.keys(), ...b.weights.keys()])];
    const factors = parts.map((part) => select(a.weights.get(part) ?? ZERO, b.weights.get(part) ?? ZERO));
    return new Form(select(a.constant, b.constant), algebra.sumOf(parts, factors));
  }

  /** Applies a function to each outcome of a value. */
  map(value: Scalar, apply: (outcome: Outcome) => Scalar): Scalar {
    if (!(value instanceof Choice)) return apply(value);
    const [yes, no] = [value.yes, value.no].map((branch) => caught(() => this.map(branch, apply)));
    return this.select(new Form(value.condition), yes, no);
  }

  /** Makes a number of each outcome of a value. One that fails is an error at the inputs that lead to it. */
  mapToNumber(value: Scalar, apply: (outcome: Outcome) => Numeric): Numeric {
    if (!(value instanceof Choice)) return apply(value);
    const branches = [value.yes, value.no].map((branch) => caught(() => this.mapToNumber(branch, apply)));
    if (branches.every((branch) => branch instanceof ErrorValue)) throw branches[0];
    const [yes, no] = branches.map((branch) => (isNumeric(branch) ? branch : new Form(this.algebra.node(NaN))));
    return this.selectNumber(new Form(value.condition), yes, no);
  }

  test(value: Scalar, holds: (outcome: Outcome) => Condition): Condition {
    if (!(value instanceof Choice)) return holds(value);
    return this.isNonzero(this.mapToNumber(value, (outcome) => this.indicator(holds(outcome))));
  }

  /** A test that gives an answer for errors too. */
  inspect(value: Scalar, holds: (outcome: Outcome) => Condition): Condition {
    return typeof value === 'object' ? this.test(this.withErrors(value), holds) : holds(value);
  }

  /** The same value, with an error as an outcome of its own wherever an operation on the inputs is undefined. */
  withErrors(value: Scalar): Scalar {
    let failure = ZERO;
    if (value instanceof Choice) {
      failure = this.failureOfNode(value.condition);
      value = new Choice(value.condition, this.withErrors(value.yes), this.withErrors(value.no));
    } else if (value instanceof Form) {
      failure = this.either(this.failureOfNode(value.constant), value.body ? this.errorsOf(value.body).failure : ZERO);
    }
    return failure === ZERO ? value : this.select(this.isNonzero(this.algebra.fromNode(failure)), NUMBER_ERROR, value);
  }

  /** Whether an error that `withErrors` calls #NUM! may really be one that was chosen, such as #N/A. */
  mayHideErrorValue(value: Scalar): boolean {
    if (value instanceof Choice) {
      return [new Form(value.condition), value.yes, value.no].some((part) => this.mayHideErrorValue(part));
    }
    if (!(value instanceof Form) || this.withErrors(value) === value) return false;
    const factors = bodiesUnder(value.body ? [value.body] : []).flatMap(nodesIn);
    return [value.constant, ...factors].some((node) => this.traits.holdsError(node));
  }

  /**
   * A long body stays whole, and gets a factor of 1 or 0. As zero times an error is an error, its errors move into the
   * constant, which is selected and not multiplied.
   */
  private asTerms(value: Numeric): { constant: Node; weights: Map<Body, Node> } {
    const { algebra } = this;
    if (typeof value === 'number' || !value.body) return { constant: algebra.node(value), weights: new Map() };
    if (!exceeds([value.body], SHORT_FORM_TERMS))
      return { constant: value.constant, weights: weigh(algebra, value.body) };
    const { failure, safe } = this.errorsOf(value.body);
    const constant = failure === ZERO ? value.constant : this.selectNode(failure, algebra.node(NaN), value.constant);
    return { constant, weights: new Map([[safe, ONE]]) };
  }

  private errorsOf(root: Body): Errors {
    const { algebra, errors } = this;
    for (const body of bodiesUnder([root], (candidate) => !errors.has(candidate))) {
      if (errors.has(body)) continue;
      const inner = body.parts.map((part) => errors.get(part)!);
      const own = nodesIn(body).map((node) => this.failureOfNode(node));
      const failure = [...inner.map((part) => part.failure), ...own].reduce((a, b) => this.either(a, b), ZERO);
      let safe = body;
      if (failure !== ZERO && body.kind !== 'operation') {
        const nodes = nodesIn(body).map((node, k) => algebra.graph.apply(Op.Select, own[k], ZERO, node));
        const parts = inner.map((part) => part.safe);
        safe =
          body.kind === 'sum'
            ? algebra.sumOf(parts, nodes)
            : algebra.product(new Form(nodes[0], parts[0]), new Form(nodes[1], parts[1]), body.cell);
      }
      errors.set(safe, { failure: ZERO, safe }).set(body, { failure, safe });
    }
    return errors.get(root)!;
  }

  private failureOfNode(node: Node): Node {
    return this.traits.mayFail(node) ? this.algebra.graph.apply(Op.IsError, node) : ZERO;
  }

  private either(a: Node, b: Node): Node {
    return a === ZERO ? b : b === ZERO ? a : this.algebra.graph.apply(Op.Max, a, b);
  }

  private selectNode(condition: Node, yes: Node, no: Node): Node {
    const { graph } = this.algebra;
    if (yes === no && !this.traits.mayFail(condition)) return yes;
    if (yes === ONE && no === ZERO && TRUTH_OPERATIONS.has(graph.op[condition])) return condition;
    return graph.apply(Op.Select, condition, yes, no);
  }

  /** A table that decisions look into has blanks or errors in every row, and would have too many outcomes. */
  private regrouped(choice: Choice): Scalar {
    if (choice.outcomes <= FEW_OUTCOMES || !this.algebra.isDecided(new Form(choice.condition))) return choice;
    const others = new Set<Outcome>();
    const visit = (value: Scalar): void => {
      if (value instanceof Choice) [value.yes, value.no].forEach(visit);
      else if (!isNumeric(value)) others.add(value);
    };
    visit(choice);
    if (2 * (others.size + 1) > choice.outcomes) return choice;
    let result: Scalar = this.mapToNumber(choice, (outcome) => (isNumeric(outcome) ? outcome : 0));
    for (const other of others) {
      const isTaken = this.mapToNumber(choice, (outcome) => Number(outcome === other));
      result = new Choice(this.algebra.whole(isTaken), other, result);
    }
    return result;
  }
}
