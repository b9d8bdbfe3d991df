import type { JSX } from 'preact';
import { counted, formatNumber, objectiveLabel } from '../../report/index';
import type { ModelSummary } from '../../worker/index';
import { isFilledIn } from '../actions/following';
import { shownSheet, type PaneState } from '../state/state';

function goalOf({ objective: { name, cell, format, sense, target } }: ModelSummary): string {
  const label = objectiveLabel({ objectiveName: name, objectiveCell: cell }).replace(/^The /, 'the ');
  if (target !== undefined) return `Bring ${label} to ${formatNumber(target, format)}`;
  return `${sense === 'max' ? 'Maximize' : 'Minimize'} ${label}`;
}

function sizeOf({ decisions, wholeNumbers, constraints, inputs }: ModelSummary): string {
  const whole = wholeNumbers > 0 ? ` (${wholeNumbers === decisions ? 'all' : wholeNumbers} whole)` : '';
  const parts = [
    counted(decisions, 'decision') + whole,
    counted(constraints, 'constraint'),
    counted(inputs.length, 'input'),
  ];
  return parts.join(' · ');
}

/** Says what was found on the sheet. */
export function Header({ state }: { state: PaneState }): JSX.Element {
  const { definition, summary, fault } = shownSheet(state);
  if (!definition) {
    return (
      <header class="welcome">
        <h1>Find the changes that pay</h1>
        <p>Solver finds the best plan for your numbers. Thetapath finds which numbers to change, and by how much.</p>
      </header>
    );
  }
  const without = !isFilledIn(definition) ? 'Not complete yet' : fault ? 'Needs attention' : 'Reading the model…';
  return (
    <header aria-busy={state.checking}>
      <div class="heading">
        <h1>{summary ? goalOf(summary) : definition.layout === 'cells' ? 'Solver model' : 'Table model'}</h1>
        <span class="sheet" title={`Sheet ${state.shown?.name}`}>
          <span class="unseen">on the sheet </span>
          {state.shown?.name}
        </span>
      </div>
      {summary && <p class="minor">{summary.kind}</p>}
      <p class="minor">{summary ? sizeOf(summary) : without}</p>
    </header>
  );
}
