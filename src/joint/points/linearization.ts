/** The values and slopes of a formulation's sums at one point, in the unknowns that can move smoothly. */
import { Op, presentBranches, ZERO } from '../../model/parametric';
import type { Condition, Sum } from '../../rewrite/formulation';
import type { Judge } from './judge';

/** The slope of each unknown that has one. */
export type Gradient = Map<number, number>;

/** The slope that stands in for an infinite one, as at the zero of a root. */
const STEEPEST = 1e8;

const STEPS = new Set([Op.Floor, Op.Round, Op.Sign, Op.Less, Op.LessOrEqual, Op.Equal, Op.Select]);

/** Conditions that keep each step in the formulas on the side where it is at the point last settled. */
export function presentSides({ tape }: Judge, clearance: number): Condition[] {
  return presentBranches(tape)
    .filter(({ node }) => STEPS.has(tape.graph.op[node]))
    .map(({ plus, minus, low, high }) => {
      const value = tape.values[plus] - tape.values[minus];
      const room = clearance * (1 + Math.abs(tape.values[plus]));
      const sum = [{ weight: 1, factor: plus }, ...(minus === ZERO ? [] : [{ weight: -1, factor: minus }])];
      return { sum, lower: Math.min(value, low + room), upper: Math.max(value, high - room) };
    });
}

export class Linearizer {
  private readonly weights: Float64Array;

  /** `moves` says for each unknown whether its slope is wanted. */
  constructor(
    private readonly judge: Judge,
    private readonly moves: readonly boolean[],
  ) {
    this.weights = new Float64Array(judge.tape.values.length);
  }

  /** Whether the sum's slopes are the same everywhere. */
  isLinear(sum: Sum): boolean {
    const { graph, unknowns } = this.judge.formulation;
    return sum.every(
      ({ factor, unknown, other }) =>
        !graph.varies[factor] &&
        other === undefined &&
        (unknown === undefined || unknowns[unknown].equals === undefined),
    );
  }

  /** At the point last settled. */
  gradient(sum: Sum, values: Float64Array): Gradient {
    const { weights, moves } = this;
    const { tape, formulation } = this.judge;
    const gradient: Gradient = new Map();
    let throughNodes = false;
    const add = (unknown: number, slope: number): void => {
      const { equals } = formulation.unknowns[unknown];
      if (equals !== undefined) {
        weights[equals] += slope;
        throughNodes = true;
      } else if (moves[unknown] && slope) {
        gradient.set(unknown, (gradient.get(unknown) ?? 0) + Math.max(-STEEPEST, Math.min(STEEPEST, slope)));
      }
    };
    for (const { weight, factor, unknown, other } of sum) {
      const [a, b] = [unknown === undefined ? 1 : values[unknown], other === undefined ? 1 : values[other]];
      if (unknown !== undefined) add(unknown, weight * tape.values[factor] * b);
      if (other !== undefined) add(other, weight * tape.values[factor] * a);
      if (!formulation.graph.varies[factor]) continue;
      weights[factor] += weight * a * b;
      throughNodes = true;
    }
    if (!throughNodes) return gradient;
    tape.reverse(weights, values.length).forEach((slope, unknown) => slope && add(unknown, slope));
    weights.fill(0);
    return gradient;
  }
}
