/** From all that was tried to the short list that a user sees. */
import { sharedLabel, someOf, typedText, type Model } from '../../model/index';
import { label, tidy } from '../../result/figures';
import type { SuggestedChange, Suggestion, SuggestionKind } from '../../result/result';
import { isShare, withoutRounding, type Candidate } from './candidate';
import type { Finding } from './changes';
import { rangeOf } from './lines';
import type { Change } from './trials';
import { isDemandItself, namesSupply } from './vocabulary';

/** In the order of the list. */
const MOST_OF_KIND: Readonly<Record<SuggestionKind, number>> = { limit: 5, cost: 3, rate: 3, demand: 2 };
/** A gain below this share of the best of its kind is not worth a line. */
const MINOR = 0.02;
/** The limits offered reach this many times as far as the change that was tried. */
const REACH = 2;
/** A solve gives about ten digits, and a difference of two fewer. */
const DIGITS_OF_GAIN = 10;

function servesLess([{ name, role, value, easing }, to]: Change): boolean {
  if (Math.abs(to) >= Math.abs(value)) return false;
  return role === 'limit' ? easing !== 0 || !namesSupply(name) : isDemandItself(name);
}

const kindOf = ({ changes }: Finding): SuggestionKind => (changes.some(servesLess) ? 'demand' : changes[0][0].role);

function describeChange([one, to]: Change): SuggestedChange {
  const { value, whole } = one;
  const reach = withoutRounding(value + REACH * (to - value));
  const far = reach * value < 0 ? 0 : isShare(one) ? Math.min(1, reach) : reach;
  const limits = { lower: Math.min(value, to, far), upper: Math.max(value, to, far) };
  return { ...label(one), value, to, ...limits, ...(whole && { increment: 1 }) };
}

/** Where the cells' own labels say nothing, the constraint or objective that they feed names them. */
function nameOf(changes: readonly Change[], range: string | undefined, model: Model): string {
  const names = someOf(changes).map(([{ name }]) => name);
  if (!range) return names.join(' and ');
  const local = typedText(range, model.sheet);
  const shared = sharedLabel(names, local);
  const [[{ role, row }]] = changes;
  const constraint = changes.every(([one]) => one.row === row)
    ? model.constraints.find(({ kind, index }) => kind === 'row' && index === row)
    : undefined;
  const fed = role === 'cost' ? model.objective : role === 'rate' ? constraint : undefined;
  return shared.endsWith(')') || !fed || /[A-Z]\d+\)?$/.test(fed.name) ? shared : `${fed.name} per unit (${local})`;
}

function describe(finding: Finding, model: Model): Suggestion {
  const { form, changes, gain, line, scaledBy, unproved } = finding;
  const range = line && rangeOf(line);
  const to = withoutRounding(100 * (scaledBy ?? 0));
  const far = to > 0 && changes.some(([one, next]) => isShare(one) && REACH * next - one.value > 1) ? to : REACH * to;
  return {
    kind: kindOf(finding),
    name: nameOf(changes, range, model),
    form,
    changes: changes.map(describeChange),
    gain: tidy(Number(gain.toPrecision(DIGITS_OF_GAIN))),
    ...(range && { range }),
    ...(to !== 0 && { percent: { to, lower: Math.min(0, far), upper: Math.max(0, far) } }),
    ...(unproved && { unproved }),
  };
}

/** No cell is offered twice: of findings that share one, that in the earlier `tier` wins, and then the better. */
export function shortlist(tiers: readonly (readonly Finding[])[], model: Model): Suggestion[] {
  const worth = ({ gain, share, form }: Finding): number => gain / share / (form === 'pair' ? 2 : 1);
  const paying = tiers.flatMap((tier) => tier.filter(({ gain }) => gain > 0).sort((a, b) => worth(b) - worth(a)));
  const taken = new Set<Candidate>();
  return Object.entries(MOST_OF_KIND).flatMap(([kind, most]) => {
    const apart = paying.filter((finding) => {
      if (kindOf(finding) !== kind || finding.changes.some(([one]) => taken.has(one))) return false;
      for (const [one] of finding.changes) taken.add(one);
      return true;
    });
    const best = apart.sort((a, b) => worth(b) - worth(a)).slice(0, most);
    return best
      .filter((finding) => worth(finding) >= MINOR * worth(best[0]))
      .sort((a, b) => b.gain - a.gain)
      .map((finding) => describe(finding, model));
  });
}
