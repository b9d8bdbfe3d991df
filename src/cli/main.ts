#!/usr/bin/env node
/** The `thetapath` command. The same script is the thread in which it does its work. */
import { isMainThread } from 'node:worker_threads';
import { runCommand } from './command';
import { carryOutInThread, serveOrder } from './thread';

const WIDEST_TEXT = 100;

async function main(): Promise<void> {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', ({ code, message }: NodeJS.ErrnoException) => {
      // A reader such as `head` may leave early.
      if (code === 'EPIPE' || stream === process.stderr) return;
      process.stderr.write(`thetapath: Cannot print the result: ${message}.\n`);
      process.exitCode = 2;
    });
  }
  const width = Math.min(process.stdout.columns || WIDEST_TEXT, WIDEST_TEXT);
  const ending = await runCommand(process.argv.slice(2), (call) => carryOutInThread(call, __filename), width);
  // Not process.exit, which would cut off what a pipe has not yet taken.
  process.exitCode = ending.status;
  process.stdout.write(ending.stdout);
  process.stderr.write(ending.stderr);
}

void (isMainThread ? main() : serveOrder());
