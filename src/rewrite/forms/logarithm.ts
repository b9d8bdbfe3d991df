/**
 * The logarithm of a logistic chance, as in a log-likelihood. Taken step by step, ln(1 / (1 + eᵘ)) passes through curves
 * that bend both ways. As −softplus(u) it is one concave curve, and tangents prove the fit.
 */
import { intervals as I, isPower, Op, RULES, type Curve } from '../../model/parametric';
import type { Flat } from '../flat';
import { constant, isConstant, minus, shifted, single, times, type Linear } from '../linear';
import { applyCurve, CurveColumn } from './curve';
import { SumColumn } from './sum';

const softplus = (u: number): number => Math.max(u, 0) + Math.log1p(Math.exp(-Math.abs(u)));
const logistic = (u: number): number => 1 / (1 + Math.exp(-u));

const SOFTPLUS: Curve = {
  name: 'softplus',
  domain: I.EVERYTHING,
  value: softplus,
  slope: logistic,
  values: (u) => I.monotone(u, softplus),
  slopes: (u) => I.monotone(u, logistic),
  // It lies above its operand, which is all the bound that a fit needs.
  operands: ([, high], u) => I.intersect(u, [-Infinity, high]),
  bend: () => undefined,
  isConvexAt: () => true,
};

/** The curve of the only term, with its factor. */
function onlyCurve(flat: Flat, { terms }: Linear): { curve: CurveColumn; factor: number } | undefined {
  const [[column, factor] = [-1, 0]] = terms;
  const curve = terms.size === 1 ? flat.definitionOf(column) : undefined;
  return curve instanceof CurveColumn ? { curve, factor } : undefined;
}

/** Of c + k eᵘ with neither negative. */
function ofExponential(flat: Flat, a: Linear): Linear | undefined {
  if (isConstant(a)) return a.constant > 0 ? constant(Math.log(a.constant)) : undefined;
  const only = onlyCurve(flat, a);
  if (!only || only.curve.curve !== RULES[Op.Exp].curve || only.factor < 0 || a.constant < 0) return undefined;
  const exponent = shifted(single(only.curve.operand), Math.log(only.factor / (a.constant || 1)));
  return a.constant === 0 ? exponent : shifted(applyCurve(flat, SOFTPLUS, exponent), Math.log(a.constant));
}

/** Of c + k / s, which is (c s + k) / s. */
function ofReciprocal(flat: Flat, a: Linear): Linear | undefined {
  const only = onlyCurve(flat, a);
  if (!only || !isPower(only.curve.curve) || only.curve.curve.exponent !== -1) return undefined;
  const divisor = flat.definitionOf(only.curve.operand);
  if (!(divisor instanceof SumColumn)) return undefined;
  const above = ofExponential(flat, shifted(times(divisor.sum, a.constant), only.factor));
  const below = above && ofExponential(flat, divisor.sum);
  return below && minus(above, below);
}

export const logarithm = (flat: Flat, a: Linear): Linear =>
  ofExponential(flat, a) ?? ofReciprocal(flat, a) ?? applyCurve(flat, RULES[Op.Ln].curve!, a);
