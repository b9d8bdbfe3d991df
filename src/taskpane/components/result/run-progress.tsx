import type { JSX } from 'preact';
import { counted, formatNumber, gapSoFar } from '../../../report/index';
import type { Running } from '../../state/state';
import { LinePlot } from '../late-screens';
import { Section } from '../controls/section';

export function RunProgress({ running: { task, progress, history } }: { running: Running }): JSX.Element {
  const objective = progress?.objective ?? null;
  const hasPoints = task === 'sweep' || task === 'frontier';
  const gap = progress && gapSoFar(progress);
  const caption = hasPoints ? 'Latest point' : 'Best so far';
  return (
    <Section
      title={progress?.activity ?? 'Reading the model'}
      aside={progress && <span class="minor">{counted(progress.lpSolves, 'solve')}</span>}
    >
      {progress?.fraction === undefined ? (
        <progress key="unknown" aria-label="Progress" />
      ) : (
        <progress aria-label="Progress" value={progress.fraction} />
      )}
      {objective !== null && (
        <>
          <p class="figure">
            <span class="minor">{caption}</span> {formatNumber(objective)}
          </p>
          {gap && <p class="minor">{gap.sentence}</p>}
          <LinePlot
            description={`${caption}, against the number of solves`}
            xTitle="Solves"
            wholeX
            points={history.map(([x, y]) => ({ x, y }))}
          />
        </>
      )}
      <p class="minor">
        You can go on working in Excel. Cancel gives {hasPoints ? 'the points' : 'the best result'} found so far.
      </p>
    </Section>
  );
}
