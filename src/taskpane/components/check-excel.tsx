import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { counted } from '../../report/index';
import { loadExcelCheck } from '../actions/late-code';
import { perform, sayProgress } from '../actions/turns';
import type { ExcelCheck, Finding } from '../excel-check/index';
import { getState } from '../state/store';
import { Button } from './controls/button';
import { Icon } from './controls/icon';
import { Notice } from './controls/notice';
import { Fold } from './controls/section';

/** Outlives the tab, so that a look at another does not lose it. */
let latest: ExcelCheck | undefined;

function Differing({ findings }: { findings: readonly Finding[] }): JSX.Element {
  return (
    <ul class="verdicts">
      {findings.map(({ claim, expected, seen }) => (
        <li>
          <Icon name="warning" />
          <div class="grow">
            <strong>Not so here: {claim}</strong>
            <p class="minor">
              {expected && `Expected: ${expected}. `}Seen: {seen}.
            </p>
          </div>
        </li>
      ))}
    </ul>
  );
}

function Findings({ findings, report }: ExcelCheck): JSX.Element {
  const text = useRef<HTMLTextAreaElement>(null);
  const [copied, setCopied] = useState('');
  const differing = findings.filter(({ outcome }) => outcome === 'differs');
  const tried = differing.length + findings.filter(({ outcome }) => outcome === 'holds').length;

  // Excel on the web may deny its frame the clipboard.
  async function copy(): Promise<void> {
    text.current?.select();
    try {
      await navigator.clipboard.writeText(report);
      setCopied('Copied.');
    } catch {
      setCopied('The report is selected. Press Ctrl+C, or ⌘C on a Mac.');
    }
  }
  return (
    <>
      {differing.length === 0 ? (
        <Notice tone="good" text={`All ${counted(tried, 'check')} hold in this Excel.`} />
      ) : (
        <Notice
          tone="warning"
          text={`${differing.length} of ${counted(tried, 'check')} came out differently. Please send the report to whoever gave you Thetapath.`}
        />
      )}
      {differing.length > 0 && <Differing findings={differing} />}
      <textarea ref={text} class="report" readOnly rows={8} aria-label="Report of the check" value={report} />
      <div class="buttons">
        <Button onClick={() => void copy()}>Copy the report</Button>
      </div>
      <p class="minor" aria-live="polite">
        {copied || 'It holds nothing from your workbook.'}
      </p>
    </>
  );
}

export function CheckExcel(): JSX.Element {
  const run = async (): Promise<void> => {
    latest = undefined;
    const { checkExcel } = await loadExcelCheck();
    latest = await checkExcel((done, all) => sayProgress(`Checking this Excel: ${done + 1} of ${all}`));
  };
  const { busy, running } = getState();
  return (
    <Fold title="Check this Excel">
      <p class="minor">
        Tries what Thetapath relies on, in about a minute. It works on scratch sheets and removes them, after which
        Ctrl+Z cannot undo your earlier edits. Your own cells do not change.
      </p>
      <div class="buttons">
        <Button
          unavailable={!!busy || !!running}
          onClick={() => void perform('Checking this Excel', run, 'The check did not finish. ')}
        >
          Run the check
        </Button>
      </div>
      {latest && <Findings {...latest} />}
    </Fold>
  );
}
