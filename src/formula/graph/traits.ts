/** Facts about nodes that follow from those of their operands, worked out as the graph grows. */
import type { Graph, Node } from './graph';
import { AGREEMENT } from '../limits';
import { Op, RULES } from './operations';

const MAY_FAIL = 1;
const HOLDS_ERROR = 2;
const HOLDS_LEVER = 4;
const HOLDS_DECISION = 8;
/** Computed from fractions, so that another order of the operations may give other last digits. */
const ROUNDED = 16;
const ON_EDGE = 32;

export class Traits {
  /** Input nodes from this position on are decisions. */
  inputCount = Infinity;

  private readonly flags: number[] = [];
  private readonly magnitudes: number[] = [];

  constructor(private readonly graph: Graph) {}

  /** Whether the node may be an error at some inputs. */
  mayFail(node: Node): boolean {
    return this.has(node, MAY_FAIL);
  }

  /** Whether an error value such as #N/A is among the outcomes that the node is made of. */
  holdsError(node: Node): boolean {
    return this.has(node, HOLDS_ERROR);
  }

  /** Whether a lever other than an input feeds the node. */
  holdsLever(node: Node): boolean {
    return this.has(node, HOLDS_LEVER);
  }

  holdsDecision(node: Node): boolean {
    return this.has(node, HOLDS_DECISION);
  }

  /** Whether rounding decides a step on the way to the node, at the present decisions. Solvers leave plans there. */
  isOnEdge(node: Node): boolean {
    return this.has(node, ON_EDGE);
  }

  /** The size of the terms that the node's value was added up from. */
  magnitude(node: Node): number {
    this.extendTo(node);
    return this.magnitudes[node];
  }

  private has(node: Node, flag: number): boolean {
    this.extendTo(node);
    return (this.flags[node] & flag) !== 0;
  }

  private extendTo(last: Node): void {
    const { graph, flags, magnitudes } = this;
    for (let node = flags.length; node <= last; node++) {
      const [op, a, b, c] = [graph.op[node], graph.first[node], graph.second[node], graph.third[node]];
      const size = Math.abs(graph.value[node]);
      if (op === Op.Constant || op === Op.Input) {
        flags.push(
          Number.isNaN(size) ? MAY_FAIL | HOLDS_ERROR : op === Op.Input && a >= this.inputCount ? HOLDS_DECISION : 0,
        );
        magnitudes.push(size);
        continue;
      }
      let own = flags[a] | flags[b] | flags[c];
      if (op === Op.IsError) own &= ~(MAY_FAIL | HOLDS_ERROR);
      if (op === Op.Tap && graph.op[a] !== Op.Input) own |= HOLDS_LEVER;
      if (RULES[op].isPartial && graph.varies[op === Op.Divide ? b : node]) own |= MAY_FAIL;
      if (own & HOLDS_DECISION) {
        if (own & ROUNDED && this.distanceToEdge(op, a, b) <= AGREEMENT * Math.max(magnitudes[a], magnitudes[b]))
          own |= ON_EDGE;
        if (![node, a, b].every((part) => Number.isInteger(graph.value[part]))) own |= ROUNDED;
      }
      flags.push(own);
      magnitudes.push(Math.max(size, this.inherited(op, a, b, c) || 0));
    }
  }

  private distanceToEdge(op: Op, a: Node, b: Node): number {
    const [first, second] = [this.graph.value[a], this.graph.value[b]];
    switch (op) {
      case Op.Less:
      case Op.LessOrEqual:
      case Op.Equal:
        return Math.abs(first - second);
      case Op.Sign:
      case Op.Sqrt:
        return Math.abs(first);
      case Op.Divide:
        return Math.abs(second);
      case Op.Floor:
        return Math.abs(first - Math.round(first));
      case Op.Round:
        return Math.abs(first - Math.floor(first) - 0.5);
      default:
        return Infinity;
    }
  }

  private inherited(op: Op, a: Node, b: Node, c: Node): number {
    const { magnitudes } = this;
    const { value } = this.graph;
    switch (op) {
      case Op.Add:
      case Op.Subtract:
      case Op.Min:
      case Op.Max:
        return Math.max(magnitudes[a], magnitudes[b]);
      case Op.Multiply:
        return Math.max(magnitudes[a] * Math.abs(value[b]), Math.abs(value[a]) * magnitudes[b]);
      case Op.Divide:
        return magnitudes[a] / Math.abs(value[b]);
      case Op.Select:
        return magnitudes[value[a] === 0 ? c : b];
      case Op.Tap:
      case Op.Negate:
      case Op.Abs:
      case Op.Sin:
      case Op.Cos:
      case Op.Tan:
        return magnitudes[a];
      case Op.Ln:
        return 1;
      default:
        return 0;
    }
  }
}
