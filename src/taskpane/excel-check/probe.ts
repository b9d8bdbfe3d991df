import { translated } from '../../workbook/excel/in-excel';
import type { Scratch } from './scratch';

/** One thing to try in the user's Excel. */
export interface Probe {
  /** What is so if it holds. */
  readonly claim: string;
  /** What `observe` gives if it holds. Without it any answer will do, and is only noted. */
  readonly expected?: string;
  /** Speaks only of its scratch sheets, never of the user's. Undefined where this Excel has no such feature. */
  readonly observe: (scratch: Scratch) => Promise<string | undefined>;
}

export interface Finding {
  readonly claim: string;
  readonly outcome: 'holds' | 'differs' | 'noted' | 'skipped';
  readonly expected?: string;
  readonly seen: string;
}

/** Excel's own code for the failure of `work`. Its message is left out, since it may quote the user's names. */
export function refusalOf(work: (context: Excel.RequestContext) => void): Promise<string> {
  return Excel.run(async (context) => work(context)).then(
    () => 'accepted',
    (error: unknown) =>
      error instanceof OfficeExtension.Error && error.code !== 'InvalidOperationInCellEditMode'
        ? error.code
        : Promise.reject(translated(error)),
  );
}

/** Milliseconds between looks, and how many to take, for what Excel does in its own time. */
const PAUSE = 100;
const MOST_LOOKS = 150;

/** The first answer that is `wanted`, or else the last. */
export async function awaiting(wanted: string, look: () => Promise<string>): Promise<string> {
  for (let looks = 1; ; looks++) {
    const seen = await look();
    if (seen === wanted || looks === MOST_LOOKS) return seen;
    await new Promise((resume) => setTimeout(resume, PAUSE));
  }
}
