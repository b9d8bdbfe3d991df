/** The last word on any point: the original formulas, as Excel would compute them from these numbers. */
import { Tape } from '../../model/parametric';
import { rootsOf, type Condition, type Formulation, type Sum, type Unknown } from '../../rewrite/formulation';
import { FEASIBILITY, LP_NOISE } from '../tolerances';

/** The work of visiting one term or node, in the units of `Run.work`. */
export const WORK_OF_TERM = 0.05;

/** A point that meets every condition. */
export interface Candidate {
  /** One for each unknown. */
  readonly values: Float64Array;
  readonly value: number;
}

/** Without the last digits that an LP's rounding adds to a short decimal. */
export function tidied(value: number): number {
  if (Math.abs(value) < LP_NOISE) return 0;
  const short = Number.isInteger(value) ? value : Number(value.toPrecision(8));
  return Math.abs(short - value) <= LP_NOISE * Math.max(1, Math.abs(value)) ? short : value;
}

/** The nearest value that the unknown may take. */
export function allowed({ lower, upper, lattice }: Unknown, value: number): number {
  const within = Math.min(upper, Math.max(lower, value));
  if (!lattice) return within + 0;
  const { origin, step } = lattice;
  const [first, last] = [
    Math.ceil((lower - origin) / step - FEASIBILITY),
    Math.floor((upper - origin) / step + FEASIBILITY),
  ];
  const steps = Math.min(last, Math.max(first, Math.round((within - origin) / step)));
  const exact = origin + steps * step;
  return steps === 0 || Number.isInteger(exact) ? exact + 0 : tidied(Number(exact.toPrecision(15)));
}

export class Judge {
  readonly tape: Tape;
  /** The terms and nodes that one evaluation visits. */
  readonly size: number;

  constructor(readonly formulation: Formulation) {
    this.tape = new Tape(formulation.graph, [rootsOf(formulation)]);
    const terms = formulation.conditions.reduce((count, { sum }) => count + sum.length, formulation.objective.length);
    this.size = terms + this.tape.nodes.length;
  }

  /** The nearest allowed point, with the unknowns that are nodes worked out. The tape is left at it. */
  settle(given: ArrayLike<number>): Float64Array {
    const { unknowns } = this.formulation;
    const values = Float64Array.from(unknowns, (unknown, j) => allowed(unknown, given[j] || 0));
    const nodes = this.tape.evaluate(values);
    unknowns.forEach(({ equals }, j) => equals === undefined || (values[j] = nodes[equals]));
    return values;
  }

  /** At the point last settled. `size` is that of its largest term, or of its largest factor if that is below 1. */
  measure(sum: Sum, values: Float64Array): { value: number; size: number } {
    let [value, size] = [0, 0];
    for (const { weight, factor, unknown, other } of sum) {
      const coefficient = weight * this.tape.values[factor];
      const term =
        coefficient * (unknown === undefined ? 1 : values[unknown]) * (other === undefined ? 1 : values[other]);
      value += term;
      size = Math.max(size, Math.abs(term), Math.min(1, Math.abs(unknown === undefined ? weight : coefficient)));
    }
    return { value, size };
  }

  private meets({ sum, lower, upper }: Condition, values: Float64Array, tolerance: number): boolean {
    const { value, size } = this.measure(sum, values);
    const allowance = FEASIBILITY * size + tolerance * Math.min(1, size);
    return value >= lower - allowance && value <= upper + allowance;
  }

  /** Undefined where a formula gives an error or a condition is missed by more than `tolerance`. */
  judge(given: ArrayLike<number>, tolerance = 0): Candidate | undefined {
    const { unknowns, conditions, objective, different = [] } = this.formulation;
    const values = this.settle(given);
    const withinLimits = ({ lower, upper }: Unknown, j: number): boolean => {
      const allowance = FEASIBILITY * (1 + Math.abs(values[j]));
      return values[j] >= lower - allowance && values[j] <= upper + allowance && Number.isFinite(values[j]);
    };
    if (!unknowns.every(withinLimits)) return undefined;
    if (different.some((group) => new Set(group.map((j) => values[j])).size < group.length)) return undefined;
    if (!conditions.every((condition) => this.meets(condition, values, tolerance))) return undefined;
    const { value } = this.measure(objective, values);
    return Number.isFinite(value) ? { values, value } : undefined;
  }
}
