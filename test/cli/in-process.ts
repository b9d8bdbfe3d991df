import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runCommand } from '../../src/cli/command';
import { carryOut } from '../../src/cli/job';

/** The whole command but for its process and its thread. */
export const thetapath = (...words: string[]) => runCommand(words, carryOut, 100);

export async function json(...words: string[]) {
  const { status, stdout, stderr } = await thetapath(...words, '--json');
  expect(stderr).toBe('');
  return { exit: status, ...JSON.parse(stdout) };
}

export const near = (value: number) => expect.closeTo(value, -Math.log10(2e-6 * Math.max(1, Math.abs(value))));

/** Gives each test an empty folder, and returns the way to a path in it. */
export function scratchFolder() {
  let folder: string;
  beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'thetapath-'))));
  afterEach(() => rmSync(folder, { recursive: true, force: true }));
  return (...parts: string[]) => join(folder, ...parts);
}
