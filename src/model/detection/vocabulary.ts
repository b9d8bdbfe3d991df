/**
 * The words by which the parts of a table are known. The lines of a list go through English, German, French, Spanish,
 * Portuguese, Italian and Dutch, in lower case, without accents and without what an earlier line covers.
 * German and Dutch join their nouns, so
 * `\w*` lets a stem stand within a word.
 */
import { folded } from '../typed/typed-words';

export type Words = (text: string) => boolean;

function matcher(before: string, after: string, lines: TemplateStringsArray): Words {
  const pattern = new RegExp(
    `${before}(?:${lines.raw[0]
      .trim()
      .split(/\s*\n\s*/)
      .join('|')})${after}`,
  );
  return (text) => text !== '' && pattern.test(folded(text));
}

/** True of a text that holds one of the words. */
const anywhere = (lines: TemplateStringsArray): Words => matcher('\\b', '\\b', lines);
/** True of a text that is one of them and no more. */
const alone = (lines: TemplateStringsArray): Words => matcher('^', '[.:]?$', lines);

export const saysGain = anywhere`
  \w*profit\w*|margins?|contributions?|revenues?|returns?|income|benefits?|earnings?|(selling|sales?) prices?
  \w*(gewinn|deckungsbeitr|erlos|ertrag|umsatz|verkaufspreis|einnahme|rendite)\w*|nutzen|db
  marges?|benefices?|gains?|recettes?|revenus?|chiffre d'affaires|prix de vente|rendements?
  beneficios?|ganancias?|utilidad(es)?|margen(es)?|ingresos?|contribucion|rentabilidad|precios? de venta
  lucros?|marge[mn]s?|receitas?|ganhos?|fac?turamento|contribuicao|retorno|precos? de venda
  ricav[oi]|util[ei]|guadagn[oi]|margin[ei]|fatturato|rendiment[oi]|prezz[oi] di vendita
  \w*(winst|opbrengst|omzet|dekkingsbijdrage|verkoopprijs|inkomsten)\w*`;

export const saysLoss = anywhere`
  \w*costs?|expenses?|expenditures?|spend(ing)?|loss(es)?|lost|waste|distances?|wages?|purchase prices?
  \w*(kosten|ausgaben|aufwand|verlust|verschnitt|abfall|entfernung|einkaufspreis|entgangen)\w*|lohne?
  couts?|depenses?|frais|pertes?|perdus?|dechets?|salaires?|prix (d'achat|de revient)
  cost[oe]s?|gastos?|egresos?|perdid[ao]s?|desperdicios?|distancias?|salarios?|prec(io|o)s? de compra
  custos?|despesas?|perdas?
  costi|spes[ae]|perdit[ae]|scart[oi]|distanz[ae]|mancat[oi]|prezz[oi] d(i |')acquisto
  \w*(kostprijs|uitgaven|verlies|afval|afstand|inkoopprijs|gederfde)\w*`;

/** Less of a loss is a gain. */
export const saysLossAvoided = anywhere`
  (costs?|waste|loss|expense|distance) (savings?|saved|reductions?|avoided)|^savings?
  ^\w*(ersparnis|einsparung|kostensenkung)\w*
  ^economies?|^reduction des? couts?
  ^ahorros?|^reduccion de (cost[oe]s|gastos)
  ^economias?|^poupancas?|^reducao de custos
  ^risparmio?|^riduzione dei costi
  ^\w*besparing\w*`;

/** Figures that may be an objective's, but do not say which way it goes. */
export const saysPrice = anywhere`
  prices?|coeff\w*|cj?
  \w*preise?|\w*koeffizient\w*
  prix
  precios?|coeficientes?
  precos?
  prezz[oi]
  \w*prij(s|zen)`;

/** What is left of a price after the costs. */
export const saysNetGain = anywhere`
  profits?|margins?|contributions?|net
  \w*(gewinn|deckungsbeitr)\w*|db
  marges?|benefices?
  beneficios?|ganancias?|utilidad(es)?|margen(es)?|contribucion
  lucros?|marge[mn]s?|contribuicao
  profitt[oi]|util[ei]|guadagn[oi]|margin[ei]
  \w*(winst|dekkingsbijdrage)\w*`;

export const saysObjective = anywhere`
  objective
  zielfunktion\w*|ziel
  objectif|fonction economique
  objetivo
  objec?tivo
  obiettivo
  doelfunctie|doel`;

/** The objective for certain. Elsewhere "Ziel" or "objetivo" may be a target that a constraint sets. */
export const namesObjective = anywhere`
  objective
  zielfunktion\w*
  fonction (objectif|economique)|^objectif$
  funcion objetivo|^objetivo$
  funcao objec?tivo
  funzione obiettivo|^obiettivo$
  doelfunctie`;

/** The verbs. "Maximum" is left out, because it mostly heads a limit. */
export const saysMaximize = anywhere`
  maximi[sz]\w*
  \w*maximier\w*
  massimizz\w*
  \w*maximalis\w*`;

export const saysMinimize = anywhere`
  minimi[sz]\w*
  \w*minimier\w*
  \w*minimalis\w*`;

export const saysLower = anywhere`
  at least|lower|lowest|min|minimum|lb
  mind|\w*(mindest|minimal|minimum|untergrenze)\w*|untere|wenigstens
  au moins|minima|minimaux|mini|inferieure?s?|plancher
  al menos|por lo menos|minim[oa]s?|inferior(es)?
  pelo menos|ao menos
  almeno|minim[ie]|inferior[ei]
  (ten ?)?minste(ns)?|minimaal|\w*ondergrens|laagste`;

export const saysUpper = anywhere`
  at most|upper|highest|max|maximum|ub
  \w*(hochst|hoechst|maximal|maximum|obergrenze)\w*|obere
  au plus|maxima|maximaux|maxi|superieure?s?|plafond
  a lo sumo|como mucho|maxim[oa]s?|superior(es)?|tope
  teto
  al piu|massim[oaie]|superior[ei]
  (ten )?hoogste(ns)?|hooguit|maximaal|\w*bovengrens`;

export const saysPlan = anywhere`
  plan|solution|decisions?|variables?|quantit(y|ies)|qty|changing cells|to (make|produce|buy)|produced|optimal
  \w*(losung|entscheidung|variablen|produktionsplan|produktionsmenge)\w*|mengen?|anzahl|stuckzahl
  quantites?|a produire
  solucion|cantidad(es)?|a producir
  plano|solucao|decisao|variaveis|quantidades?|a produzir
  piano|soluzione|decisioni|variabili|quantita|da produrre
  oplossing|beslissing\w*|variabelen|hoeveelhe(id|den)|aantal(len)?|productieplan`;

/** Quantities that are given, and so no plan. */
export const saysDemand = anywhere`
  demand\w*|order(s|ed)|stock
  \w*(nachfrage|absatz|bestell|auftrag|lager)\w*
  command\w*
  pedid\w*|existencias
  estoque|encomend\w*
  domand\w*|ordinat\w*|scort[ae]
  \w*(vraag|gevraagd|voorraad|besteld)\w*`;

export const saysFixed = anywhere`
  fixed|constant
  fixkosten|fixe[rns]?|konstante
  constante
  fij[oa]s?
  fix[oa]s?
  fiss[oaie]|costante
  vaste?`;

export const saysSlack = anywhere`
  slack|unused|surplus|left|remaining
  schlupf|rest\w*|ubrig|ungenutzt
  ecart|inutilise
  holgura|sobrante|excedente
  folga|sobra
  scarto|residuo|avanzo
  speling|overschot|over`;

/** Above the left sides of the constraints. */
export const headsTotals = alone`
  totals?( \S+)?|sum|lhs|left([- ]hand)?( side)?|(\S+ )?(used|usage|actual|achieved|supplied|provided)
  summe|gesamt\w*|verbrauch(t)?|genutzt|ist|linke seite
  somme|utilisee?s?|consommee?s?|consommation|membre de gauche
  suma|usad[oa]s?|utilizad[oa]s?|consumo|lado izquierdo
  soma|lado esquerdo
  totale|somma|usat[oaie]|utilizzat[oaie]|utilizzo
  totaal|som|gebruikt?|verbruikt?|linkerlid`;

/** Before a line that adds up the others. */
export const labelsTotals = alone`
  ((grand|sub) ?)?(totals?|sum)
  (gesamt|zwischen)?summe|gesamt|insgesamt
  somme|totaux
  suma|totales
  soma|totais
  total[ei]|somma
  (sub)?totaal|som`;

export const headsLimits = anywhere`
  ^(rhs|b|right([- ]hand)? side|limits?|capacity)$|available|required|requirements?
  \w*kapazitat\w*|verfugbar\w*|grenze|bedarf|bestand|vorrat|rechte seite
  ^limites?$|capacites?|disponib\w*|besoins?|requis|second membre
  capacidad(es)?|requerid[oa]s?|lado derecho
  capacidades?|necessari[oa]s?|lado direito
  ^limiti$|capacita|richiest[oaie]|termine noto
  capaciteit|beschikbaar|limiet|grens|vereist|rechterlid`;

/** The headings of a list of inputs. */
export const headsValues = alone`
  ((present|current|start(ing)?) )?(value|start|now|present|current)
  (aktueller |start)?wert|aktuell
  valeur( actuelle| initiale)?|actuel
  valor( actual| inicial)?
  valor atual|atual
  valore( attuale| iniziale)?|attuale
  (huidige |start)?waarde|huidig`;

export const headsLowest = alone`
  lowest|lower( (limit|bound))?|low|min(imum)?|at least|from
  untergrenze|mindestens|minimal|von
  (borne|limite) inferieure|au moins
  minimo|limite inferior|desde
  limite inferiore
  ondergrens|minimaal|laagste|van`;

export const headsHighest = alone`
  highest|upper( (limit|bound))?|high|max(imum)?|at most|to
  obergrenze|hochstens|maximal|bis
  (borne|limite) superieure|au plus
  maximo|limite superior|hasta|ate
  massimo|limite superiore
  bovengrens|maximaal|hoogste|tot`;
