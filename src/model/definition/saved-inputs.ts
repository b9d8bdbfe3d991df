/**
 * The inputs and their limits in theta_cells, theta_lower and theta_upper. Limits that are all cells are saved as a
 * reference, typed ones as an array constant, and a mix as `CHOOSE({1;2},0,Model!$C$5)`, whose cells follow their rows.
 * Groups are theta_scale1, theta_scale2 and so on, and follow the cells in every list. Terms are saved as limits are.
 */
import { areaAddress, cellAddress, parseArea, type Area, type CellPosition } from '../../formula/address';
import { Fault } from '../../formula/fault';
import type { InputDefinition, LimitSetting } from './definition';
import { MAX_INPUTS } from '../limits';
import { plainNumber, quoteText, savedText, splitList, typedText, unquoteText } from './name-text';
import { cellCount, cellsOf } from '../loading/ranges';
import type { SheetNames } from './sheet-names';
import { TERM_NAMES, TERM_TITLES, TERMS, termsOf, type Term } from '../terms/terms';
import { isBlankText, readingsOf } from '../typed/typed-numbers';

export const SIDES = ['lower', 'upper'] as const;
export type Side = (typeof SIDES)[number];

/** What is saved in a list with one value for each input. */
export type Listed = Side | Term;
export const LIST_NAMES: Readonly<Record<Listed, string>> = {
  lower: 'theta_lower',
  upper: 'theta_upper',
  ...TERM_NAMES,
};

export const groupName = (at: number): string => `theta_scale${at + 1}`;

/** Whether the name is one of those that say what the inputs are. */
export const listsInputs = (name: string): boolean => /^theta_(cells|scale\d+)$/.test(name);

/** The range of each group. */
export function groupTexts(names: SheetNames): string[] {
  const texts: string[] = [];
  while (names.text(groupName(texts.length))) texts.push(names.text(groupName(texts.length)));
  return texts;
}

/** Excel's limit on the values of CHOOSE. */
const MAX_CHOICES = 254;

/** Any function name is taken for CHOOSE, because desktop Excel translates it. */
const CHOICE_LIST = /^[\p{L}.]+\(\{1(?:\D\d+)*\},(.*)\)$/su;

/** An array constant's separators and decimal mark: English first, then those of locales with a decimal comma. */
const ARRAY_DIALECTS = [
  { item: /"[^"]*"|[^,;]+/g, mark: '.' },
  { item: /"[^"]*"|[^;.\\:|@]+/g, mark: ',' },
] as const;

function cellTexts(areas: readonly Area[] | undefined, home: string): string[] | undefined {
  if (!areas || cellCount(areas) > MAX_INPUTS) return undefined;
  return cellsOf(areas).map((cell: CellPosition) => typedText(cellAddress(cell), home));
}

function arrayItems(text: string, count: number): string[] | undefined {
  if (!/^\{[^{}]*\}$/.test(text)) return undefined;
  const readings = ARRAY_DIALECTS.map(({ item, mark }) =>
    (text.slice(1, -1).match(item) ?? []).map((found) =>
      found.startsWith('"') ? found : found.trim().replace(mark, '.'),
    ),
  );
  return readings.find((items) => items.length === count) ?? readings[0];
}

/** The formula of each limit in a name, where it lists them; nothing where it takes a calculation. */
export function listedLimits(names: SheetNames, text: string, count: number): string[] | undefined {
  if (plainNumber(text) !== undefined || unquoteText(text) !== undefined) return [text];
  const choices = CHOICE_LIST.exec(text);
  return choices ? splitList(choices[1]) : (arrayItems(text, count) ?? cellTexts(names.areas(text), names.sheet));
}

function limitSetting(formula: string): LimitSetting {
  const quoted = unquoteText(formula);
  const unlimited =
    quoted !== undefined && (isBlankText(quoted) || Math.abs(readingsOf(quoted)['.'] ?? 0) === Infinity);
  return unlimited ? undefined : (plainNumber(formula) ?? formula);
}

function readList(names: SheetNames, key: Listed, count: number): LimitSetting[] {
  const text = names.text(LIST_NAMES[key]);
  if (!text) return [];
  const listed = listedLimits(names, text, count);
  return Array.from({ length: count }, (_, at) => {
    if (!listed) return count === 1 ? text : `INDEX(${text},${at + 1})`;
    return listed.length === 1 ? limitSetting(listed[0]) : at < listed.length ? limitSetting(listed[at]) : undefined;
  });
}

export function readInputs(names: SheetNames): InputDefinition[] {
  const text = names.text('theta_cells');
  const cells = text ? splitList(text).flatMap((part) => cellTexts(names.areas(part), names.sheet) ?? [part]) : [];
  const inputs = [...cells.map((cell) => ({ cell })), ...groupTexts(names).map((cell) => ({ cell, scale: true }))];
  const [lower, upper, ...terms] = [...SIDES, ...TERMS].map((key) => readList(names, key, inputs.length));
  return inputs.map((input, at) => ({
    ...input,
    lower: lower[at],
    upper: upper[at],
    ...termsOf(Object.fromEntries(TERMS.map((term, k) => [term, terms[k][at]]))),
  }));
}

/** Neighbours in a column or a row become one area, which keeps the name short and the order the same. */
function joinReferences(formulas: readonly string[]): string {
  const parts: (Area | string)[] = [];
  for (const formula of formulas) {
    const [last, next] = [parts.at(-1), parseArea(formula)];
    if (next && typeof last === 'object' && last.sheet === next.sheet) {
      const below = next.top === last.bottom + 1 && next.left === last.left && next.right === last.right;
      const beside =
        next.left === last.right + 1 && [next.top, next.bottom, last.bottom].every((row) => row === last.top);
      if (below || beside) {
        parts[parts.length - 1] = { ...last, bottom: next.bottom, right: next.right };
        continue;
      }
    }
    parts.push(next ?? formula);
  }
  return parts.map((part) => (typeof part === 'string' ? part : areaAddress(part, true))).join(',');
}

function listFormula(inputs: readonly InputDefinition[], key: Listed, home: string): string {
  const isLimit = key === 'lower' || key === 'upper';
  const unlimited = quoteText(isLimit ? (key === 'lower' ? '-inf' : 'inf') : '');
  const formulas = inputs.map(({ [key]: limit = '' }) => {
    if (typeof limit === 'string') return savedText(limit, home) || unlimited;
    return Number.isFinite(limit) ? String(limit).toUpperCase() : unlimited;
  });
  if (formulas.every((formula) => formula === unlimited)) return '';
  if (formulas.length === 1) return formulas[0];
  if (formulas.every((formula) => formula === unlimited || plainNumber(formula) !== undefined))
    return `{${formulas.join(';')}}`;
  const sheets = new Set(formulas.map((formula) => parseArea(formula)?.sheet));
  if (sheets.size === 1 && !sheets.has(undefined)) return joinReferences(formulas);
  if (formulas.length > MAX_CHOICES) {
    throw new Fault(
      'name-too-long',
      `Excel can save a mix of typed numbers and cells for at most ${MAX_CHOICES} inputs. Type the ${isLimit ? `${key} limit` : TERM_TITLES[key]} of every input, or take them all from cells of one sheet.`,
    );
  }
  return `CHOOSE({${formulas.map((_, at) => at + 1).join(';')}},${formulas.join(',')})`;
}

/** The formula of each name; empty for one that is not needed. */
export function inputFormulas(inputs: readonly InputDefinition[], home: string): Record<string, string> {
  const [cells, groups] = [inputs.filter(({ scale }) => !scale), inputs.filter(({ scale }) => scale)];
  return Object.fromEntries([
    ['theta_cells', joinReferences(cells.map(({ cell }) => savedText(cell, home)))],
    ...groups.map(({ cell }, at) => [groupName(at), savedText(cell, home)]),
    ...[...SIDES, ...TERMS].map((key) => [LIST_NAMES[key], listFormula([...cells, ...groups], key, home)]),
  ]);
}
