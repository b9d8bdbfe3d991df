import { Op, operate } from './operations';

/** A position in a Graph. Operands always come before the nodes that use them. */
export type Node = number;

export const ZERO: Node = 0;
export const ONE: Node = 1;

/** Two nodes and an operation fit in one exact number. A Map holds no more nodes than this. */
const NODE_SPAN = 2 ** 24;
/** Above every `Op`, or different operations would share a node. */
const OP_SPAN = 32;

/**
 * One expression graph in the inputs θ, shared by all coefficients of a model. Equal expressions share a node, and
 * operations on constants are carried out at once.
 */
export class Graph {
  readonly op: Op[] = [];
  /** The operands; ZERO where the operation takes fewer. An Input has its position in θ as `first`. */
  readonly first: number[] = [];
  readonly second: Node[] = [];
  readonly third: Node[] = [];
  /** The value at the inputs' present values. */
  readonly value: number[] = [];
  /** Whether the node depends on an input. */
  readonly varies: boolean[] = [];
  /** For each node that varies, the address of the cell whose formula first needed it. */
  readonly origin = new Map<Node, string>();
  /** Nodes whose present values were built in, as the key of a lookup is. Only a Tap can change them. */
  readonly assumed = new Set<Node>();
  /** The address of the cell being compiled, which the compiler keeps up to date for `origin`. */
  currentCell: () => string = () => '';

  private readonly constants = new Map<number, Node>();
  private readonly operations = new Map<number | string, Node>();

  constructor() {
    this.constant(0);
    this.constant(1);
  }

  get size(): number {
    return this.op.length;
  }

  isConstant(node: Node): boolean {
    return this.op[node] === Op.Constant;
  }

  /** ±Infinity is allowed, for a missing limit. */
  constant(value: number): Node {
    let node = this.constants.get(value);
    if (node === undefined) {
      node = this.push(Op.Constant, ZERO, ZERO, ZERO, value + 0, false);
      this.constants.set(value, node);
    }
    return node;
  }

  /** Call once for each input. */
  input(position: number, value: number): Node {
    return this.push(Op.Input, position, ZERO, ZERO, value, true);
  }

  /** A node of its own with the same value, never shared or folded away. */
  tap(node: Node): Node {
    return this.push(Op.Tap, node, ZERO, ZERO, this.value[node], this.varies[node]);
  }

  apply(op: Op, a: Node, b: Node = ZERO, c: Node = ZERO): Node {
    const value = operate(op, this.value[a], this.value[b], this.value[c]);
    if (this.isConstant(a) && this.isConstant(b) && this.isConstant(c)) return this.constant(value);
    const simpler = this.simplify(op, a, b, c);
    if (simpler !== undefined) return simpler;
    if (a > b && (op === Op.Add || op === Op.Multiply)) [a, b] = [b, a];
    const key = c === ZERO ? (a * NODE_SPAN + b) * OP_SPAN + op : `${op} ${a} ${b} ${c}`;
    let node = this.operations.get(key);
    if (node === undefined) {
      node = this.push(op, a, b, c, value, this.varies[a] || this.varies[b] || this.varies[c]);
      this.operations.set(key, node);
    }
    return node;
  }

  /** A copy in which some Tap nodes hold other numbers. Undefined where that changes a value that was `assumed`. */
  retyped(numbers: ReadonlyMap<Node, number>): Graph | undefined {
    const { first, second, third } = this;
    const copy = new Graph();
    for (const [number, node] of this.constants) copy.constants.set(number, node);
    for (const [node, cell] of this.origin) copy.origin.set(node, cell);
    const { op, value, varies } = copy;
    for (let node = copy.size; node < this.size; node++) {
      const [typed, a, b, c] = [numbers.get(node), first[node], second[node], third[node]];
      const isLeaf = typed !== undefined || this.op[node] === Op.Constant || this.op[node] === Op.Input;
      op.push(typed === undefined ? this.op[node] : Op.Constant);
      value.push(isLeaf ? (typed ?? this.value[node]) : operate(op[node], value[a], value[b], value[c]));
      varies.push(isLeaf ? op[node] === Op.Input : varies[a] || varies[b] || varies[c]);
      copy.first.push(typed === undefined ? a : ZERO);
      copy.second.push(b);
      copy.third.push(c);
    }
    return [...this.assumed].every((node) => Object.is(value[node], this.value[node])) ? copy : undefined;
  }

  /** The operation at which the error in `node` arises. */
  sourceOfError(node: Node, values: ArrayLike<number> = this.value): Node {
    const { op, first, second, third } = this;
    while (op[node] !== Op.Input) {
      const taken = op[node] === Op.Select && values[first[node]] === 0 ? third[node] : second[node];
      const source = [first[node], taken].find(
        (operand) => !Number.isFinite(values[operand]) && !this.isConstant(operand),
      );
      if (source === undefined) break;
      node = source;
    }
    return node;
  }

  private simplify(op: Op, a: Node, b: Node, c: Node): Node | undefined {
    switch (op) {
      case Op.Add:
        return a === ZERO ? b : b === ZERO ? a : undefined;
      case Op.Subtract:
        return b === ZERO ? a : a === b ? ZERO : a === ZERO ? this.apply(Op.Negate, b) : undefined;
      case Op.Multiply:
        if (a === ZERO || b === ZERO) return Number.isNaN(this.value[a] * this.value[b]) ? undefined : ZERO;
        return a === ONE ? b : b === ONE ? a : undefined;
      case Op.Divide:
      case Op.Power:
        return b === ONE ? a : undefined;
      case Op.Min:
      case Op.Max:
        return a === b ? a : undefined;
      case Op.Negate:
        return this.op[a] === Op.Negate ? this.first[a] : undefined;
      case Op.Select:
        if (this.varies[a] || Number.isNaN(this.value[a])) return undefined;
        if (!this.isConstant(a)) this.assumed.add(a);
        return this.value[a] !== 0 ? b : c;
      default:
        return undefined;
    }
  }

  private push(op: Op, a: number, b: Node, c: Node, value: number, varies: boolean): Node {
    const node = this.op.length;
    this.op.push(op);
    this.first.push(a);
    this.second.push(b);
    this.third.push(c);
    this.value.push(value);
    this.varies.push(varies);
    if (varies) this.origin.set(node, this.currentCell());
    return node;
  }
}
