import type { JSX } from 'preact';
import type { Area } from '../../../model/index';
import { formatChange, roughly } from '../../../report/numbers';
import { objectiveInSentence } from '../../../report/phrases';
import { fromAndTo, groupStep, SUGGESTION_KINDS } from '../../../report/suggestions';
import type { LeversResult, Suggestion, SuggestionKind } from '../../../result/result';
import { bringBackSuggestions, dismissSuggestion, isDismissed } from '../../actions/dismissing';
import { holds } from '../../actions/input-cells';
import { dropSuggestion, takeSuggestion } from '../../actions/inputs';
import { Button } from '../controls/button';
import { CellLink, CellLinks, withoutRange } from '../controls/cell-link';
import { TickRow } from './tick-row';

/** The change that was tried, with links to its cells. */
function Tried({ suggestion }: { suggestion: Suggestion }): JSX.Element {
  const { form, changes, range } = suggestion;
  if (form === 'group') {
    const { rises, size } = groupStep(suggestion);
    return (
      <p>
        {rises ? 'Raise' : 'Lower'} {changes.length > 2 ? `all ${changes.length}` : 'both'} by {size}{' '}
        <CellLinks cells={range ? [range] : changes.map(({ cell }) => cell)} />
      </p>
    );
  }
  return (
    <>
      {changes.map((change) => (
        <p>
          {change.to > change.value ? 'Raise' : 'Lower'} {fromAndTo(change)} <CellLink cell={change.cell} />
        </p>
      ))}
      {form === 'pair' && <p>These pay only together.</p>}
    </>
  );
}

interface ListProps {
  result: LeversResult;
  /** The cells that inputs move. */
  moved: readonly Area[];
  dismissed?: readonly Area[];
}

export function SuggestionList({ result, moved, dismissed }: ListProps): JSX.Element {
  const all = result.suggestions ?? [];
  const shown = all.filter((suggestion) => !isDismissed(suggestion, dismissed));
  const kinds = (Object.keys(SUGGESTION_KINDS) as SuggestionKind[]).filter((kind) =>
    shown.some((each) => each.kind === kind),
  );
  const objective = objectiveInSentence(result);

  const row = (suggestion: Suggestion): JSX.Element => {
    const { changes, gain, range, unproved } = suggestion;
    const name = withoutRange({ name: suggestion.name, cell: range ?? '' });
    return (
      <TickRow
        key={changes.map(({ cell }) => cell).join()}
        name={name}
        gain={
          (unproved ? 'about ' : '') +
          formatChange(roughly(result.sense === 'max' ? gain : -gain, result.objectiveFormat), result.objectiveFormat)
        }
        checked={changes.every(({ cell }) => holds(moved, cell))}
        onChange={(checked) => (checked ? takeSuggestion : dropSuggestion)(suggestion)}
        action={
          <Button
            icon="close"
            label={`Dismiss ${name}`}
            hint="I cannot change this"
            onClick={() => dismissSuggestion(suggestion)}
          />
        }
      >
        <Tried suggestion={suggestion} />
      </TickRow>
    );
  };

  return (
    <>
      {shown.length > 0 && <p class="minor">Tick what you could change. Beside each is what it does to {objective}.</p>}
      {all.length === 0 && (
        <p class="empty">No change of a limit, a cost or a rate that was tried improves {objective}.</p>
      )}
      {kinds.map((kind) => (
        <div key={kind}>
          <h3>{SUGGESTION_KINDS[kind]}</h3>
          <ul>{shown.filter((each) => each.kind === kind).map(row)}</ul>
        </div>
      ))}
      {all.length > shown.length && (
        <p class="minor">
          {all.length - shown.length} dismissed.{' '}
          <Button look="link" onClick={bringBackSuggestions}>
            Bring back
          </Button>
        </p>
      )}
    </>
  );
}
