/** A result as a person reads it on a terminal: the sentences of the report, then its tables. */
import { confirmation } from '../report/confirmation';
import {
  describeLimit,
  describeSwitch,
  findings,
  formatNumber,
  headline,
  isPriced,
  moneyFacts,
  orderOfChanges,
  planChanges,
  suggestionsByKind,
  textsOf,
  verdicts,
  whatHoldsBack,
  whatToChange,
} from '../report/index';
import type { Result } from '../result/result';
import { frontierTable } from './frontier-table';
import { cellColumn, leverTable, listing, more, plansTable, planTables, searchTables, sweepTable } from './tables';
import { wrap } from './terminal-text';

const MOST_SWITCHES = 10;

export function summary(result: Result, width: number): string {
  const list = (title: string, items: readonly string[]): string[] =>
    items.length === 0 ? [] : [title, ...items.flatMap((item) => wrap(item, width, '  - '))];
  const planned = result.kind === 'solve' || result.kind === 'optimize' ? result : undefined;
  const search = result.kind === 'optimize' ? result : undefined;
  const conflict = ('conflict' in result && result.conflict) || [];
  const switches = search?.switches.slice(0, MOST_SWITCHES).map((change) => describeSwitch(change, search)) ?? [];
  if (search && search.switches.length > MOST_SWITCHES) switches.push(more(search.switches.length - MOST_SWITCHES));
  const second = planned?.secondObjective;

  const blocks = [
    wrap(
      `${headline(result)}.${second === undefined ? '' : ` The second objective is ${formatNumber(second)}.`}`,
      width,
    ),
    list(
      'Notes on the model',
      result.notes.map(({ message }) => message),
    ),
    list('What to change', textsOf(search ? whatToChange(search) : [])),
    list(search && isPriced(search) ? 'The money' : 'The question', textsOf(search ? moneyFacts(search) : [])),
    list('In which order', textsOf(search ? orderOfChanges(search) : [])),
    list('What holds further gain back', textsOf(planned ? whatHoldsBack(planned) : [])),
    list('What was found', textsOf(findings(result))),
    listing('Limits in conflict', conflict, [['Limit', describeLimit], cellColumn(result)]),
    list(
      'How sure this is',
      [...verdicts(result), ...confirmation(result)].map(({ title, text }) => `${title}. ${text}`),
    ),
    ...(search ? searchTables(search) : []),
    list('Where the plan switches', switches),
    result.kind === 'solve' ? plansTable(result) : [],
    ...(planned ? planTables(planned) : []),
    ...(result.kind === 'levers' ? suggestionsByKind(result) : []).map(({ title, statements }) =>
      list(title, textsOf(statements)),
    ),
    result.kind === 'levers' ? leverTable(result) : [],
    result.kind === 'frontier' ? frontierTable(result) : [],
    result.kind === 'sweep' ? sweepTable(result) : [],
    list('Where the plan changes', result.kind === 'sweep' ? textsOf(planChanges(result)) : []),
  ];
  return blocks.flatMap((lines) => (lines.length > 0 ? `${lines.join('\n')}\n` : [])).join('\n');
}
