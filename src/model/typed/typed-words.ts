/** Relations, senses and yes or no, in the spellings that people type. */
import type { Sense } from '../../lp/program';
import type { Relation } from '../model';

/** Without the invisible characters that come with pasted text, and with full-width signs and digits made plain. */
export const plainText = (text: string): string =>
  text
    .replace(/[\u200b-\u200f\u202a-\u202e\u2060\ufeff]/g, '')
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/\s+/g, ' ')
    .trim();

/** In lower case and without accents, which people leave out as often as not. */
export const folded = (text: string): string =>
  text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().replaceAll('ß', 'ss').replaceAll('’', "'");

function matching<T>(spellings: readonly (readonly [RegExp, T])[], value: unknown): T | undefined {
  if (typeof value === 'object' || value === undefined) return undefined;
  const squeezed = folded(plainText(String(value)).replace(/[≠≮≯≰≱]/g, '?')).replace(/[ '"]|[.:]$/g, '');
  return spellings.find(([spelling]) => spelling.test(squeezed))?.[1];
}

const spelled = (...languages: readonly string[]): RegExp => new RegExp(`^(?:${languages.join('|')})$`);

/** Signs and English, then German, French, Spanish and Portuguese, Italian, Dutch. A bare "min" may be minutes. */
const RELATIONS = [
  [
    spelled(
      '<=?|=<|[≤≦⩽]=?|leq?|atmost|(no|not)morethan|lessthan(orequal(to)?)?|upto|maximum',
      'hoe?chstens|maximal|biszu|nichtmehrals|kleiner(als|(oder)?-?gleich)?',
      'auplus|aumaximum|pasplusde|inferieure?(ouegale?)?a?',
      '(como|no)?maximo|alosumo|comomucho|nomasde|hasta|naomais(de|que)|menor(que|ou?igual(a|que)?)?',
      '(al)?massimo|alpiu|nonpiudi|minore(di|ouguale(a|di)?)?',
      'maximaal|tenhoogste|hoogstens|hooguit|nietmeerdan|kleiner(dan|(dan)?ofgelijk(aan)?)',
    ),
    '<=',
  ],
  [
    spelled(
      '>=?|=>|[≥≧⩾]=?|geq?|atleast|(no|not)lessthan|(greater|more)than(orequal(to)?)?|minimum',
      'mind(estens)?|wenigstens|minimal|nichtwenigerals|groe?sser(als|(oder)?-?gleich)?',
      'aumoins|auminimum|pasmoinsde|superieure?(ouegale?)?a?',
      '(como|no)?minimo|(al|porlo|pelo|ao)menos|(no|nao)menos(de|que)|ma[yi]or(que|ou?igual(a|que)?)?',
      'alminimo|almeno|nonmenodi|maggiore(di|ouguale(a|di)?)?',
      'minimaal|tenminste|minstens|nietminderdan|groter(dan|(dan)?ofgelijk(aan)?)?',
    ),
    '>=',
  ],
  [
    spelled(
      '==?|eq|equals?(to)?|exactly',
      '(ist)?gleich|genau|exakt',
      'egale?a?|exactement',
      'igual(a|que)?|exac?tamente',
      'ugualea?|esattamente',
      '(is)?gelijk(aan)?|precies|exact',
    ),
    '=',
  ],
] as const;

/** A strict sign counts as the weak one: an optimum lies on its limits, so nothing else can be meant. */
export const readRelation = (value: unknown): Relation | undefined =>
  typeof value === 'string' ? matching(RELATIONS, value) : undefined;

/** The endings cover maximize, maximise, maximum and their relatives in other European languages. */
const SENSES = [
  [/^(max(im\p{L}*)?|massim\p{L}*)$/u, 'max'],
  [/^min(im\p{L}*)?$/u, 'min'],
] as const;

/** Also where the sense leads a phrase, as in "Maximize profit". */
export const readSense = (value: unknown): Sense | undefined =>
  matching(SENSES, typeof value === 'string' ? plainText(value).split(' ')[0] : value);

const ANSWERS = [
  [/^(true|yes|y|on|1)$/i, true],
  [/^(false|no|n|off|0)$/i, false],
] as const;

export const readYesOrNo = (value: unknown): boolean | undefined => matching(ANSWERS, value);

const NO_LIMIT = [
  [
    spelled(
      'free|unlimited|unbounded|unrestricted|nolimit|nobound',
      'unbegrenzt|unbeschrankt|keinlimit',
      'illimitee?|sanslimite',
      'ilimitad[oa]|s(in|em)limite',
      'illimitat[oa]|senzalimit[ei]|nessunlimite',
      'onbeperkt|geenlimiet',
    ),
    true,
  ],
] as const;
const NOT_GIVEN = [[/^(none|n\/?a|keine?|aucune?|ningun[oa]|nenhuma?|nessun[oa]|geen|n\.v\.t)$/, true]] as const;

export const readNoLimit = (value: unknown): boolean => matching(NO_LIMIT, value) ?? false;

/** "none" as a minimum means the usual 0, not that a decision may be negative. */
export const readNotGiven = (value: unknown): boolean => matching(NOT_GIVEN, value) ?? false;
