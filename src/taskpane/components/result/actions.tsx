import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { keep } from '../../actions/keeping';
import { showTab } from '../../actions/moving';
import { openReport } from '../../actions/reporting';
import { restore } from '../../actions/restoring';
import { showProposal } from '../../actions/running';
import { hasPlanIn, isStale, type Outcome, type SheetState } from '../../state/state';
import { Button } from '../controls/button';
import { Notice } from '../controls/notice';
import { Confirmation } from './confirmation';
import { buysSomething } from './frontier';
import { SaveForm } from './save-form';

export interface AnswerProps {
  sheet: SheetState;
  outcome: Outcome;
  busy: boolean;
}

/** What can be done with a result. */
export function Actions({ sheet, outcome, busy }: AnswerProps): JSX.Element {
  const { result, keepable, kept, reportId, savedAs } = outcome;
  const stale = isStale(sheet);
  const hasPlan = hasPlanIn(result);
  const offered = keepable && !kept;
  const best = result.kind === 'frontier' ? result.points[result.paysBest ?? -1] : undefined;
  const [naming, setNaming] = useState(false);
  return (
    <div class="stack tight">
      {kept && !stale && <Notice {...kept.check} />}
      {!kept && !stale && <Confirmation outcome={outcome} />}
      <div class="buttons">
        {result.kind === 'frontier' && best && buysSomething(result, best) && (
          <Button
            key="best"
            look={stale ? 'plain' : 'primary'}
            unavailable={busy || stale}
            onClick={() => showProposal(best)}
          >
            See the proposal
          </Button>
        )}
        {offered && (
          <Button key="keep" look={stale ? 'plain' : 'primary'} unavailable={busy || stale} onClick={() => keep()}>
            {hasPlan ? 'Keep' : 'Use those inputs'}
          </Button>
        )}
        {kept && sheet.restorable && (
          <Button
            key="restore"
            heir
            hint="Bring back what the cells held before Keep"
            unavailable={busy}
            onClick={() => restore()}
          >
            Restore
          </Button>
        )}
        <Button key="report" unavailable={busy} onClick={() => void openReport()}>
          {reportId ? 'Open report' : 'Write report'}
        </Button>
        {hasPlan && !savedAs && (
          <Button
            key="save"
            hint="Save this result under a name, to compare it with others"
            unavailable={busy || stale}
            onClick={() => setNaming(true)}
          >
            Save
          </Button>
        )}
      </div>
      {naming && !savedAs && !stale && <SaveForm result={result} onDone={() => setNaming(false)} />}
      {savedAs && (
        <p class="aside">
          Saved as “{savedAs}”.{' '}
          <Button look="link" heir onClick={() => showTab('saved')}>
            Compare
          </Button>
        </p>
      )}
      {offered && !stale && <p class="minor">{hasPlan ? 'Keep' : 'This'} changes your cells. Restore undoes it.</p>}
    </div>
  );
}
