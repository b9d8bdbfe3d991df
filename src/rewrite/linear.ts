/** constant + Σ factor · column. A Linear is never changed once it is made. */
import { SUM_NOISE } from './tolerances';

export interface Linear {
  readonly constant: number;
  /** The factor of each column; none is zero. */
  readonly terms: ReadonlyMap<number, number>;
}

const NO_TERMS: ReadonlyMap<number, number> = new Map();

export const constant = (value: number): Linear => ({ constant: value, terms: NO_TERMS });

export const single = (column: number, factor = 1): Linear => ({ constant: 0, terms: new Map([[column, factor]]) });

export const isConstant = ({ terms }: Linear): boolean => terms.size === 0;

export const withoutConstant = ({ terms }: Linear): Linear => ({ constant: 0, terms });

function cancelling(a: number, b: number): number {
  return Math.abs(a + b) < SUM_NOISE * Math.abs(a) ? 0 : a + b;
}

/** Collects a Linear, term by term. */
export class Total implements Linear {
  constant = 0;
  readonly terms = new Map<number, number>();

  addColumn(column: number, factor: number): this {
    const sum = cancelling(this.terms.get(column) ?? 0, factor);
    if (sum === 0) this.terms.delete(column);
    else this.terms.set(column, sum);
    return this;
  }

  add(linear: Linear, weight = 1): this {
    if (weight === 0) return this;
    this.constant = cancelling(this.constant, weight * linear.constant);
    for (const [column, factor] of linear.terms) this.addColumn(column, weight * factor);
    return this;
  }
}

export const times = (linear: Linear, weight: number): Linear => new Total().add(linear, weight);

export const plus = (a: Linear, b: Linear, weight = 1): Linear => new Total().add(a).add(b, weight);

export const minus = (a: Linear, b: Linear): Linear => plus(a, b, -1);

export const shifted = (linear: Linear, by: number): Linear => ({
  constant: cancelling(linear.constant, by),
  terms: linear.terms,
});

/** For a Linear that is 0 or 1. */
export const not = (truth: Linear): Linear => minus(constant(1), truth);

export function valueAt(linear: Linear, x: ArrayLike<number>): number {
  let sum = linear.constant;
  for (const [column, factor] of linear.terms) sum += factor * x[column];
  return sum;
}
