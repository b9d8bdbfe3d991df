/**
 * Kinks that bend at the same place are one: MIN(x, 120) is x − MAX(0, x − 120). So regular hours at 20 and overtime at
 * 29 are a convex cost, although the first alone is not. Each later kink is written in terms of the first.
 */
import { ONE, Op, RULES, type Node } from '../../model/parametric';
import type { Affine, AffineForms } from './affine';
import type { Coefficients } from './coefficients';
import type { Kink, Kinks } from './kinks';
import { SAME_HINGE_DIGITS } from './tolerances';

interface Hinge {
  readonly node: Node;
  readonly kink: Kink;
  /** The first piece less the second, and its coefficient of the lowest atom. */
  readonly gap: Affine;
  readonly leading: Node;
}

/** The second in terms of the first, where its gap is a multiple of the first's with a known sign. */
function inTermsOf(forms: AffineForms, coefficients: Coefficients, first: Hinge, second: Hinge): Affine | undefined {
  const { graph } = forms;
  const ratio = graph.apply(Op.Divide, second.leading, first.leading);
  const multiple = forms.combine([[first.gap, ratio]]);
  const sign = coefficients.sign(ratio);
  const isSame =
    coefficients.areEqual(second.gap.constant, multiple.constant) &&
    [...multiple.terms].every(([atom, weight]) => coefficients.areEqual(second.gap.terms.get(atom)!, weight));
  if (sign === 0 || !isSame) return undefined;
  // A kink less one of its pieces is the gap on one side of the hinge, and zero on the other.
  const isSameSide = sign * second.kink.bend === first.kink.bend;
  const own = { constant: graph.constant(0), terms: new Map([[first.node, ONE]]) };
  const beyond = isSameSide ? forms.minus(own, first.kink.pieces[1]) : forms.minus(first.kink.pieces[0], own);
  return forms.combine([
    [second.kink.pieces[1], ONE],
    [beyond, ratio],
  ]);
}

/** False where some operation is neither a kink nor part of one, nor a ratio. */
export function mergeHinges(forms: AffineForms, coefficients: Coefficients, kinks: Kinks): boolean {
  const { op, first, second } = forms.graph;
  const inner = new Set<Node>();
  for (const node of forms.nodes) {
    if (op[node] !== Op.Max && op[node] !== Op.Min) continue;
    for (const part of [first[node], second[node]])
      if (op[part] === op[node] && forms.uses[part] === 1) inner.add(part);
  }
  const known = new Map<string, Hinge>();
  for (const node of forms.nodes) {
    if (inner.has(node) || [Op.Input, Op.Divide].includes(op[node]) || RULES[op[node]].isStepped || forms.isSum(node))
      continue;
    const kink = kinks.of(node);
    if (!kink) return false;
    if (kink.pieces.length > 2) continue;
    const gap = forms.minus(kink.pieces[0], kink.pieces[1]);
    const terms = [...gap.terms].sort((a, b) => a[0] - b[0]);
    if (terms.length === 0) continue;
    const hinge = { node, kink, gap, leading: terms[0][1] };
    const share = (weight: Node): string =>
      (coefficients.sampleOf(weight) / coefficients.sampleOf(hinge.leading)).toPrecision(SAME_HINGE_DIGITS);
    const key = `${share(gap.constant)}${terms.map(([atom, weight], k) => ` ${atom} ${k > 0 ? share(weight) : ''}`).join('')}`;
    const alias = known.has(key) && inTermsOf(forms, coefficients, known.get(key)!, hinge);
    if (alias) forms.aliases.set(node, alias);
    else if (!known.has(key) && coefficients.isNeverZero(hinge.leading)) known.set(key, hinge);
  }
  return true;
}
