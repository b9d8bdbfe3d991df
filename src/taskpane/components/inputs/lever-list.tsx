import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { formatChange, formatNumber, headline } from '../../../report/index';
import { improves, objectiveInSentence } from '../../../report/phrases';
import type { Lever, LeversResult } from '../../../result/result';
import type { ModelSummary } from '../../../worker/index';
import { addLever, removeInput } from '../../actions/inputs';
import { findLevers, stopLevers } from '../../actions/levers';
import { writeReport } from '../../actions/reporting';
import type { Levers } from '../../state/state';
import { Button } from '../controls/button';
import { CellLink } from '../controls/cell-link';
import { Icon } from '../controls/icon';
import { NoPlan } from '../result/no-plan';
import { Notes, Notice, Working } from '../controls/notice';
import { Paged } from '../controls/paged';
import { Section } from '../controls/section';

/** A rate is only a guide to what a step of 1% brings, and more digits would claim more. */
const roughly = (value: number): number => Number(value.toPrecision(4));

interface RowProps {
  lever: Lever;
  result: LeversResult;
  largest: number;
  chosen: boolean;
}

function LeverRow({ lever, result, largest, chosen }: RowProps): JSX.Element {
  const { name, cell, value, marginal, perPercent, oneSided } = lever;
  // One per cent of zero is nothing, so such a cell is rated by the unit.
  const gain = Math.abs(value === 0 ? marginal : perPercent) * (result.sense === 'max' ? 1 : -1);
  const move = `${improves(result, marginal) ? 'Raise' : 'Lower'} ${formatNumber(value)} by ${value === 0 ? '1' : '1%'}`;
  return (
    <li class={chosen ? 'lever chosen' : 'lever'}>
      <button
        type="button"
        aria-pressed={chosen}
        title={chosen ? 'Remove from the inputs' : 'Make this an input'}
        onClick={() => (chosen ? removeInput(cell) : addLever(lever))}
      >
        <span class="mark">
          <Icon name={chosen ? 'check' : 'add'} />
        </span>
        <span class="name">{name}</span>{' '}
        <span class="gain">
          {formatChange(roughly(gain))}
          {oneSided && '*'}
        </span>
      </button>
      <div class="detail">
        <span class="minor">
          {move} <CellLink cell={cell} />
        </span>
        <span class="bar">
          <span style={{ width: `${(100 * Math.abs(perPercent)) / largest}%` }} />
        </span>
      </div>
    </li>
  );
}

function Ranking({ result, inputs }: { result: LeversResult; inputs: ReadonlySet<string> }): JSX.Element {
  const paying = useMemo(() => result.levers.filter(({ marginal }) => marginal !== 0), [result]);
  if (result.objective === null) {
    return (
      <>
        <Notice tone="warning" text={`${headline(result)}, so there is nothing to rank yet.`} />
        <NoPlan result={result} />
      </>
    );
  }
  if (paying.length === 0) return <p class="empty">{headline(result)}.</p>;
  const largest = Math.abs(paying[0].perPercent) || 1;
  return (
    <>
      <p class="minor">
        What a small change of each number does to {objectiveInSentence(result)}. Click one to make it an input.
      </p>
      <Paged items={paying} size={8} noun="levers">
        {(page) => (
          <>
            <ul class="levers">
              {page.map((lever) => (
                <LeverRow
                  key={lever.cell}
                  lever={lever}
                  result={result}
                  largest={largest}
                  chosen={inputs.has(lever.cell)}
                />
              ))}
            </ul>
            {page.some(({ oneSided }) => oneSided) && <p class="minor">* The rate may hold in one direction only.</p>}
          </>
        )}
      </Paged>
    </>
  );
}

interface LeverListProps {
  summary: ModelSummary;
  levers?: Levers;
  inputs: ReadonlySet<string>;
  busy: boolean;
}

export function LeverList({ summary, levers, inputs, busy }: LeverListProps): JSX.Element {
  const { result, fault, working } = levers ?? {};
  const outdated = !working && levers?.fingerprint !== summary.fingerprint;
  const rank = (): void => void findLevers();
  const report = result?.levers.length ? (
    <Button
      look="subtle"
      label="Report the levers on a sheet"
      unavailable={busy || working || outdated}
      onClick={() => void writeReport(result, undefined, true)}
    >
      Report
    </Button>
  ) : undefined;
  return (
    <Section title="Which numbers pay most" aside={report}>
      {working && !result && (
        <Working text="Ranking the numbers">
          <Button look="subtle" onClick={stopLevers}>
            Stop
          </Button>
        </Working>
      )}
      {fault && <Notice tone="error" text={fault.message} cells={fault.cells} />}
      {!working && !result && (
        <div class="buttons">
          <Button onClick={rank}>Rank the numbers</Button>
        </div>
      )}
      {result && outdated && (
        <p class="aside">
          The model has changed since this ranking.{' '}
          <Button look="link" onClick={rank}>
            Rank again
          </Button>
        </p>
      )}
      {result && (
        <div class="stack tight" aria-busy={working}>
          <Ranking result={result} inputs={inputs} />
          {/* The model's own notes are on its tab. */}
          <Notes notes={result.notes.filter(({ code }) => !summary.notes.some((note) => note.code === code))} />
        </div>
      )}
    </Section>
  );
}
