/** Solves one program in a process of its own, by us or by HiGHS, and prints what that took. */
import { rival } from './lp-measures';
import { ours, programNamed, theirs } from './mip-measures';

async function measure(side: string, name: string): Promise<void> {
  const program = programNamed(name);
  console.log(JSON.stringify(side === 'ours' ? ours(program) : theirs(await rival(), program)));
}

void measure(process.argv[2], process.argv[3]);
