import type { JSX } from 'preact';
import { ROLE_COLORS } from '../../../workbook/excel/outlines/colors';
import type { Role } from '../../../workbook/excel/outlines/marks';
import { showOutlines } from '../../actions/showing';
import { getState } from '../../state/store';
import { Button } from '../controls/button';

const LEGEND: readonly (readonly [Role, string])[] = [
  ['objective', 'Objective'],
  ['decisions', 'Decisions'],
  ['constraint', 'Constraints'],
  ['limit', 'Their limits'],
  ['input', 'Inputs'],
];

/** The button that outlines the model on the sheet, and then the key to the colours. */
export function ModelOutline(): JSX.Element {
  const { outlined, busy } = getState();
  if (!outlined) {
    return (
      <div class="buttons">
        <Button
          hint="Draws outlines over the cells, and changes none of them"
          unavailable={!!busy}
          onClick={() => showOutlines(true)}
        >
          Show on the sheet
        </Button>
      </div>
    );
  }
  return (
    <ul class="badges" aria-label="Colours of the outlines">
      {LEGEND.map(([role, name]) => (
        <li>
          <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
            <rect width="16" height="16" rx="2" fill="#FFFFFF" stroke="none" />
            <rect
              x="3"
              y="3"
              width="10"
              height="10"
              fill="none"
              stroke={ROLE_COLORS[role]}
              stroke-width="2"
              stroke-linecap="butt"
              stroke-dasharray={role === 'limit' ? '3 2' : undefined}
            />
          </svg>{' '}
          {name}
        </li>
      ))}
    </ul>
  );
}
