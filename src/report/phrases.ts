/** The pieces that sentences are made of: the user's labels, lists, counts and places. */
import type { Labelled } from '../model/index';
import { listOf } from '../model/loading/notes';
import type { Heading, Plan } from '../result/result';
import { isMoney, notationOf } from './cell-format';
import { formatNumber, formatRate } from './numbers';

export { counted, listOf } from '../model/loading/notes';

/** A sentence or two, with the cells that they speak of. */
export interface Statement {
  readonly text: string;
  readonly cells: readonly string[];
}

export const textsOf = (statements: readonly Statement[]): string[] => statements.map(({ text }) => text);

/** A longer list is cut short. Its items are better read from a table. */
export const MOST_NAMED = 5;

const UNNAMED = 'The objective';
/** A longer text beside the objective is a remark, not its name. */
const LONGEST_LABEL = 48;
const SENSE_WORD = /^(?:max(?:imi[sz]e|imum)?|min(?:imi[sz]e|imum)?)\b\.?[\s:]*|\s*\((?:to )?(?:max|min)[a-z.]*\)$/gi;
const NO_NAME =
  /^(?:the )?(?:obj(?:ective)?\.?(?: (?:function|func?|fn|value|cell|coefficients?))*|coefficients?|value|total|[^\p{L}]*)$/iu;

/**
 * The objective as the subject of a sentence. Where no cell computes it, its label is that of its coefficients, and
 * "Profit per unit" adds up to "Profit". A cell that is labelled "Cost per ton" does hold a cost per ton.
 */
export function objectiveLabel({
  objectiveName,
  objectiveCell,
}: Pick<Heading, 'objectiveName' | 'objectiveCell'>): string {
  let label = objectiveName.replace(/\s+/g, ' ').replace(/^[\s:]+|[\s:=]+$/g, '');
  label = label.replace(/^objective(?: function)?\s*[:-]\s*/i, '').replace(SENSE_WORD, '');
  if (objectiveCell === '' || /\bper unit\b/i.test(label)) {
    label = label.replace(/^unit |[ ,]*(?:\bper\b|\bcoefficients?\b|\([^)]*(?:\/|\bper\b)|\/).*$/gi, '').trim();
  }
  const isAddress = objectiveCell === objectiveName || objectiveCell.endsWith(`!${label}`);
  if (isAddress || label.length > LONGEST_LABEL || NO_NAME.test(label)) return UNNAMED;
  return /^\p{Ll}{2}/u.test(label) ? label[0].toUpperCase() + label.slice(1) : label;
}

/** The objective in the middle of a sentence. */
export function objectiveInSentence(heading: Heading): string {
  const label = objectiveLabel(heading);
  return label === UNNAMED ? label.toLowerCase() : label;
}

/** "Profit rises", but "Total costs rise". */
export function objectiveDoes(heading: Heading, singular: string, plural = singular.replace(/s$/, '')): string {
  const label = objectiveLabel(heading);
  const noun = label.replace(/\s*[([,].*| (?:of|per|in|for|from|to|at|on|after|before) .*/i, '');
  return `${label} ${/[a-hj-rtv-z]s$/.test(noun) ? plural : singular}`;
}

/** A value of the objective, or a change of it, as its cell would show that. */
export const objectiveFigure = ({ objectiveFormat }: Pick<Heading, 'objectiveFormat'>, value: number): string =>
  formatNumber(value, objectiveFormat);

/** Prices are in the objective's currency, where it has one. */
export function moneyFormat({ objectiveFormat }: Pick<Heading, 'objectiveFormat'>): string | undefined {
  const notation = notationOf(objectiveFormat);
  return notation && isMoney(notation) ? objectiveFormat : undefined;
}

export const moneyFigure = (heading: Pick<Heading, 'objectiveFormat'>, value: number): string =>
  formatNumber(value, moneyFormat(heading));

/** Whether every plan is as good as any other, for want of anything to compare them by. */
export function lacksObjective(result: Heading & Partial<Pick<Plan, 'variables'>>): boolean {
  if (result.notes.some(({ code }) => code === 'no-objective' || code === 'constant-objective')) return true;
  return (
    result.objectiveCell === '' &&
    'objective' in result &&
    result.objective === 0 &&
    result.variables?.every(({ cost }) => cost === 0) === true
  );
}

export function nameOf({ name, cell }: Labelled): string {
  return name || cell;
}

export function cellsOf(items: readonly Labelled[]): string[] {
  return items.map(({ cell }) => cell).filter(Boolean);
}

/** A statement for each of the first items, and one that counts the others, ending in `others`. */
export function firstFew<Item>(
  items: readonly Item[],
  others: string,
  describe: (item: Item) => Statement,
): Statement[] {
  if (items.length <= MOST_NAMED) return items.map(describe);
  const named = items.slice(0, MOST_NAMED - 1);
  return [...named.map(describe), { text: `${formatNumber(items.length - named.length)} ${others}.`, cells: [] }];
}

export function namesOf(items: readonly Labelled[]): string {
  return listOf(items.map(nameOf));
}

/** "Speed is 400 and Width is 2". Among many inputs, those that are still at their start are left out. */
export function inputsAt(theta: readonly number[], inputs: readonly (Labelled & { readonly start: number })[]): string {
  const moved = (index: number): boolean => theta[index] !== inputs[index].start;
  const all = inputs.map((_, index) => index);
  const shown = inputs.length > 2 && all.some(moved) ? all.filter(moved) : all;
  return listOf(
    shown.map((index) => `${nameOf(inputs[index])} is ${formatNumber(theta[index], inputs[index].format)}`),
  );
}

/** Whether a change of the objective is one for the better. */
export function improves({ sense }: Pick<Heading, 'sense'>, change: number): boolean {
  return sense === 'max' ? change > 0 : change < 0;
}

/** "adds 1,440 to Profit" or "takes 12 off Cost". */
export function gains(heading: Heading, amount: number, qualifier = ''): string {
  const size = qualifier + formatRate(Math.abs(amount), heading.objectiveFormat);
  const objective = objectiveInSentence(heading);
  return heading.sense === 'max' ? `adds ${size} to ${objective}` : `takes ${size} off ${objective}`;
}
