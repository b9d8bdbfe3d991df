/** Each request that writes is a step of its own for Ctrl+Z, unless those of one `Excel.run` are merged. */
import { Fault } from '../../model/index';
import { outlastingEdits } from './cell-edit';
import { translated, type Send } from './in-excel';

/** What merging may be to blame for: it has failed on the web, and on large writes with `UndoNotSupported`. */
const UNEXPLAINED = ['excel-failed', 'excel-invalid'];

export const canMergeSteps = (): boolean => Office.context.requirements.isSetSupported('ExcelApi', '1.20');

/**
 * An edit that holds up the first request fails the work, which has changed nothing yet and may have read what the
 * user is now changing. Later requests wait for the edit to end, so that nothing is left half written.
 */
function sender(context: Excel.RequestContext): Send {
  let begun = false;
  return async (work) => {
    const request = async (): Promise<Awaited<ReturnType<typeof work>>> => {
      try {
        const answer = await work(context);
        await context.sync();
        return answer;
      } catch (error) {
        throw translated(error);
      }
    };
    const answer = await (begun ? outlastingEdits(request) : request());
    begun = true;
    return answer;
  };
}

async function attempt<T>(work: (send: Send) => Promise<T>, options: Excel.RunOptions): Promise<T> {
  const done: T[] = [];
  await Excel.run(options, async (context) => void done.push(await work(sender(context)))).catch((error: unknown) => {
    // Closing the step may fail after all was written.
    if (done.length === 0) throw translated(error);
  });
  return done[0];
}

/**
 * Makes all that `work` sends one step where Excel can. Where that fails it runs again without merging, so it must
 * bear repeating. `tidy` follows each failure, outside the step, since deleting a sheet cannot be part of one.
 */
export async function inOneStep<T>(work: (send: Send) => Promise<T>, tidy?: () => Promise<void>): Promise<T> {
  for (let merging = canMergeSteps(); ; merging = false) {
    try {
      return await attempt(work, merging ? { mergeUndoGroup: true } : {});
    } catch (error) {
      // The first failure is the one that explains what happened.
      await tidy?.().catch(() => Promise.reject(error));
      if (!merging || !(error instanceof Fault && UNEXPLAINED.includes(error.code))) throw error;
    }
  }
}
