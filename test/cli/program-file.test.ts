import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { json, near, scratchFolder } from './in-process';

const scratch = scratchFolder();
const fixture = (name: string) => readFileSync(join(__dirname, '../fixtures/as-saved', name));
const lp = fixture('small.lp');

function solveAs(name: string, bytes: Uint8Array | string, task = 'solve') {
  writeFileSync(scratch(name), bytes);
  return json(task, scratch(name));
}

test.each([
  ['feed.lp.gz', gzipSync(lp)],
  ['feed.txt', `\\ Feed\r\n${String(lp).replaceAll('\n', '\r\n')}`],
  ['wide.LP', Buffer.from(`\uFEFF${lp}`, 'utf16le')],
  ['feed', fixture('small.mps.gz')],
])('%s is known by what it holds', async (name, bytes) => {
  expect(await solveAs(name, bytes)).toMatchObject({ exit: 0, objective: near(247.65625) });
});

test('a gzipped file that was cut short is called damaged', async () => {
  expect((await solveAs('a.mps.gz', fixture('small.mps.gz').subarray(0, 60))).error.code).toBe('damaged-file');
});

test('an LP file can only be solved', async () => {
  expect((await solveAs('a.lp', lp, 'levers')).error.message).toMatch(/^An LP file has no cells/);
});
