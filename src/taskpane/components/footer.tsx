import type { JSX } from 'preact';
import { isFilledIn } from '../actions/following';
import { cancelRun, chooseSweep, optimize, startRun } from '../actions/running';
import { isStale, shownSheet, type PaneState } from '../state/state';
import { Button } from './controls/button';
import { whenFieldsAreSound } from './controls/committing';
import { Working } from './controls/notice';

const DOING = { solve: 'Solving', optimize: 'Optimizing', sweep: 'Sweeping', frontier: 'Trying budgets' } as const;

export function Footer({ state }: { state: PaneState }): JSX.Element | null {
  const { running, busy, tab, choosingSweep } = state;
  const sheet = shownSheet(state);
  const { definition, outcome } = sheet;
  if (running) {
    return (
      <footer>
        <Working text={DOING[running.task]}>
          <Button heir onClick={cancelRun}>
            Cancel
          </Button>
        </Working>
      </footer>
    );
  }
  const progress = busy && (
    <div class="busy" role="status">
      <Working text={busy} />
    </div>
  );
  if (!definition) return progress ? <footer class="bare">{progress}</footer> : null;

  const unavailable = !!busy || !isFilledIn(definition);
  // One button at a time stands out: the next step.
  const nextIsAbove =
    tab === 'result' &&
    (choosingSweep ||
      (outcome &&
        (isStale(sheet) ||
          outcome.keepable ||
          outcome.result.kind === 'frontier' ||
          outcome.result.status === 'infeasible')));
  const ready = !nextIsAbove && !sheet.fault && definition.inputs.length > 0;
  return (
    <footer>
      <div class="runs">
        <Button
          look={ready ? 'primary' : 'plain'}
          hint="Answer the question that is chosen under Inputs"
          unavailable={unavailable}
          onClick={() => void whenFieldsAreSound(optimize)}
        >
          Optimize
        </Button>
        <Button
          hint="Find the best plan for the numbers as they are"
          unavailable={unavailable}
          onClick={() => void whenFieldsAreSound(() => void startRun({ task: 'solve' }))}
        >
          Solve
        </Button>
        <Button
          hint="See the result across the range of one or two inputs"
          unavailable={unavailable}
          onClick={() => void whenFieldsAreSound(chooseSweep)}
        >
          Sweep
        </Button>
      </div>
      {progress}
    </footer>
  );
}
