/** What a table's words leave open. Each doubt is a note that the headline carries, and a question for the pane. */
import { areaAddress } from '../../formula/address';
import type { Sense } from '../../lp/program';
import type { Doubt } from '../definition/definition';
import { listOf } from '../loading/notes';
import type { Note } from '../model';
import { readRelation } from '../typed/typed-words';
import type { FoundTable } from './find-table';
import type { FoundSense } from './stated-sense';
import { decisionSpan } from './table-ranges';

export interface Remarks {
  readonly notes: readonly Note[];
  readonly doubts: readonly Doubt[];
}

/** Nobody answers more than these one by one, and a table has only two rows of bounds. */
const MOST_QUESTIONS_ON_FIGURES = 3;

function lineOf(
  { view, constraints, roles }: FoundTable,
  line: number,
): { cell: string; range: string; named: string } {
  const span = decisionSpan(view, constraints, roles.costs);
  const [range, label] = [view.range([line], span), view.label(line, span[0])];
  return { cell: areaAddress(view.area([line, line], span)), range, named: label ? `"${label}" (${range})` : range };
}

export function aboutSense(table: FoundTable, { sense, reason, guessed }: FoundSense): Remarks {
  const note = { code: 'assumed-sense', message: `The objective is ${sense}imized, because ${reason}.`, cells: [] };
  if (!guessed) return { notes: [note], doubts: [] };
  const { cell, named } = lineOf(table, table.roles.costs);
  const answers = [
    { label: 'As high as possible', fields: { sense: 'max' } },
    { label: 'As low as possible', fields: { sense: 'min' } },
  ] as const;
  return {
    notes: [{ ...note, cells: [cell], caveat: `${sense}imized, though the sheet does not say so` }],
    doubts: [
      {
        note: note.code,
        text: `Should the total of ${named} be as high or as low as possible?`,
        cells: [cell],
        answers,
      },
    ],
  };
}

export function aboutUnusedFigures(table: FoundTable): Remarks {
  const { unused, lower, upper } = table.roles;
  if (unused.length === 0) return { notes: [], doubts: [] };
  const lines = unused.map((line) => lineOf(table, line));
  const cells = lines.map(({ cell }) => cell);
  const note = {
    code: 'unused-figures',
    message: `The figures in ${listOf(cells)} were not used. Label them "At least" or "At most" if they limit the decisions.`,
    cells,
    caveat: `${listOf(
      lines.map(({ named }) => named),
      1,
    )} not used`,
  };
  const doubts = lines.slice(0, MOST_QUESTIONS_ON_FIGURES).map(({ cell, range, named }) => ({
    note: note.code,
    text: `What are the figures of ${named}?`,
    cells: [cell],
    answers: [
      ...(upper === undefined ? [{ label: 'The most of each decision', fields: { upper: range } }] : []),
      ...(lower === undefined ? [{ label: 'The least of each decision', fields: { lower: range } }] : []),
      { label: 'No part of the model', fields: {} },
    ],
  }));
  return { notes: [note], doubts: doubts.filter(({ answers }) => answers.length > 1) };
}

/** Whether the limit stands before the sign, and the coefficients after it. */
export const hasLimitsFirst = ({ view, constraints }: FoundTable): boolean =>
  view.mirrored && constraints.limit > constraints.relation;

/**
 * `Cutting 40 >= 1 2` is written to be read as it stands, while `40 <= 2 1 Cutting` is a usual table with its columns
 * in reverse order. The labels tell which, unless by their reading no constraint would hold the objective back.
 */
export function signsReadFromLimits({ view, constraints }: FoundTable, sense: Sense | undefined): boolean {
  const { lines, relation, coefficients } = constraints;
  const signs = new Set(lines.map((line) => readRelation(view.at(line, relation)?.text)));
  if (sense && signs.has('<=') !== signs.has('>=') && !signs.has('=')) return signs.has(sense === 'max' ? '>=' : '<=');
  const isLabelledLast = (line: number): boolean => {
    const [first] = view.items(line);
    return first.kind === 'text' && first.position < coefficients[0];
  };
  return !lines.some(isLabelledLast);
}

export function aboutSigns({ view, constraints }: FoundTable, limitsFirst: boolean): Remarks {
  const { lines, relation, limit } = constraints;
  const sign = lines
    .flatMap((line) => view.at(line, relation) ?? [])
    .find(({ text }) => /[<>]/.test(readRelation(text) ?? ''));
  if (!sign) return { notes: [], doubts: [] };
  const [cell, amount] = [view.address(sign), String(view.at(sign.line, limit)?.cell.value ?? 'the limit')];
  const meaning = (fromLimit: boolean): string =>
    `${(readRelation(sign.text) === '<=') !== fromLimit ? 'at most' : 'at least'} ${amount}`;
  const note = {
    code: 'assumed-signs',
    message: `The limits stand before their signs, and "${sign.text}" in ${cell} was read as "${meaning(limitsFirst)}". If that is wrong, move the signs and limits behind the coefficients.`,
    cells: [cell],
    caveat: `${view.range([sign.line], [relation, relation])} read as "${meaning(limitsFirst)}"`,
  };
  const answers = [limitsFirst, !limitsFirst].map((fromLimit) => ({
    label: meaning(fromLimit).replace('a', 'A'),
    fields: { limitsFirst: fromLimit },
  }));
  const text = `The limits stand before their signs. What does "${sign.text}" in ${cell} mean for the total of its line?`;
  return { notes: [note], doubts: [{ note: note.code, text, cells: [cell], answers }] };
}
