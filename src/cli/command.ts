/** The command from its words to what it prints and its exit status. */
import { Fault, type FaultData } from '../model/index';
import { counted, keptChanges } from '../report/index';
import type { Result } from '../result/result';
import { parseArguments, type Call } from './arguments';
import { writeOutput } from './files';
import type { Outcome } from './job';
import { summary } from './summary';
import { printable, printableJson } from './terminal-text';

const STATUS = { answer: 0, noAnswer: 1, fault: 2, defect: 3 } as const;

interface Ending {
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
}

export async function runCommand(
  words: readonly string[],
  carryOut: (call: Call) => Promise<Outcome>,
  width: number,
): Promise<Ending> {
  // A call that cannot be parsed still gets its fault in the form that it asks for.
  const json = words.includes('--json');
  let stdout = '';
  const failure = (error: FaultData, status: number, detail = ''): Ending =>
    json
      ? { status, stdout: `${printableJson({ error })}\n`, stderr: detail }
      : { status, stdout, stderr: `thetapath: ${printable(error.message)}\n${detail}` };
  try {
    const call = parseArguments(words);
    if (typeof call === 'string') return { status: STATUS.answer, stdout: call, stderr: '' };
    const { result, copy, fault } = await carryOut(call);
    if (result) stdout = json ? `${printableJson(result)}\n` : summary(result, width);
    if (fault || !result) return failure(fault!, STATUS.fault);
    if (copy) {
      writeOutput(call.output!, copy);
      if (!json) stdout += `\nWrote ${printable(call.output!)} with the result sheets${applied(call, result)}.\n`;
    }
    return { status: hasAnswer(result) ? STATUS.answer : STATUS.noAnswer, stdout, stderr: '' };
  } catch (error) {
    if (error instanceof Fault) return failure(error, STATUS.fault);
    const message = 'Thetapath failed through a fault of its own, and changed no file. Please report this.';
    const stack = String((error as Error)?.stack ?? error)
      .split('\n')
      .map(printable)
      .join('\n');
    return failure({ code: 'internal-error', message, cells: [] }, STATUS.defect, `${stack}\n`);
  }
}

function hasAnswer(result: Result): boolean {
  if (result.status !== 'optimal' && result.status !== 'limit') return false;
  return ('points' in result ? result.points : [result]).some(({ objective }) => objective !== null);
}

function applied({ apply }: Call, result: Result): string {
  if (!apply) return '';
  const { length } = keptChanges(result);
  return length > 0 ? `, and set ${counted(length, 'cell')} of the model` : '. There was nothing to put into the model';
}
