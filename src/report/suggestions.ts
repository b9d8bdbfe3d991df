/** Suggestions in words. */
import type { LeversResult, SuggestedChange, Suggestion, SuggestionKind } from '../result/result';
import { extremes, formatNumber, formatToType } from './numbers';
import { cellsOf, gains, nameOf, objectiveInSentence, type Statement } from './phrases';

/** In the order in which they are listed. */
export const SUGGESTION_KINDS: Readonly<Record<SuggestionKind, string>> = {
  limit: 'Limits',
  cost: 'Prices and costs',
  rate: 'Rates',
  demand: 'Serving less',
};

const verb = (rises: boolean): string => (rises ? 'raising' : 'lowering');

export const fromAndTo = ({ value, to, format }: SuggestedChange): string =>
  `from ${formatToType(value, format)} to ${formatToType(to, format)}`;

const ofCell = (change: SuggestedChange): string =>
  `${verb(change.to > change.value)} ${nameOf(change)} ${fromAndTo(change)}`;

/** Which way a group moves, and by how much: "10%", "1" or "1 to 2". */
export function groupStep({ changes, percent }: Suggestion): { rises: boolean; size: string } {
  if (percent) return { rises: percent.to > 0, size: `${formatNumber(Math.abs(percent.to))}%` };
  const ends = extremes(changes.map(({ value, to }) => Math.abs(to - value)));
  const size = [...new Set(ends)].map((step) => formatNumber(step)).join(' to ');
  return { rises: changes[0].to > changes[0].value, size };
}

/** "raising Hours from 500 to 550", or "lowering all of Rate (B4:E4) by 10%". */
function whatIsChanged(suggestion: Suggestion): string {
  const { form, name, changes } = suggestion;
  if (form !== 'group') return changes.map(ofCell).join(' and ');
  const { rises, size } = groupStep(suggestion);
  return `${verb(rises)} all of ${name.replace(/^All of /, '')} by ${size}`;
}

/** One sentence, without its full stop. */
function describeSuggestion(result: LeversResult, suggestion: Suggestion): string {
  const what = whatIsChanged(suggestion);
  return `${what[0].toUpperCase()}${what.slice(1)} ${gains(result, suggestion.gain, suggestion.unproved ? 'about ' : '')}`;
}

/** Undefined where no changes were tried. */
export function suggestionsHeadline(result: LeversResult): string | undefined {
  const [first] = result.suggestions ?? [];
  if (!result.suggestions || result.levers.length === 0) return undefined;
  if (first && first.kind !== 'demand') return describeSuggestion(result, first);
  const but = first ? ', other than serving less' : '';
  return `No change that was tried improves ${objectiveInSentence(result)}${but}`;
}

/** The suggestions under the title of each kind that has any. */
export function suggestionsByKind(result: LeversResult): { title: string; statements: Statement[] }[] {
  return Object.entries(SUGGESTION_KINDS).flatMap(([kind, title]) => {
    const statements = (result.suggestions ?? [])
      .filter((suggestion) => suggestion.kind === kind)
      .map((suggestion) => ({
        text: `${describeSuggestion(result, suggestion)}.${suggestion.form === 'pair' ? ' These pay only together.' : ''}`,
        cells: suggestion.range ? [suggestion.range] : cellsOf(suggestion.changes),
      }));
    return statements.length > 0 ? [{ title, statements }] : [];
  });
}
