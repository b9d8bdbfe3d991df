/** The package as `npm run build` leaves it, in processes of its own. */
import { spawn, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { seeded } from '../lp/programs';
import { times } from '../lp/written-programs';
import { casePath } from '../shared-material';
import { near, scratchFolder } from './in-process';

const ROOT = join(__dirname, '..', '..');
const TEXTILE = casePath('textile.xlsx');
const scratch = scratchFolder();
const onPosix = process.platform === 'win32' ? test.skip : test;
let project: string;
let command: string;

// Below the repository, the package finds its dependencies as it would in a user's project.
beforeAll(() => {
  fs.mkdirSync(join(ROOT, 'build'), { recursive: true });
  project = fs.mkdtempSync(join(ROOT, 'build', 'project-'));
  const installed = join(project, 'node_modules', 'thetapath');
  fs.cpSync(join(ROOT, 'dist/package'), join(installed, 'dist/package'), { recursive: true });
  fs.copyFileSync(join(ROOT, 'package.json'), join(installed, 'package.json'));
  fs.writeFileSync(join(project, 'package.json'), '{}');
  command = join(installed, JSON.parse(fs.readFileSync(join(ROOT, 'package.json'), 'utf8')).bin.thetapath);
});
afterAll(() => fs.rmSync(project, { recursive: true, force: true }));

const node = (...words: string[]) =>
  spawnSync(process.execPath, words, { cwd: project, encoding: 'utf8', maxBuffer: 1e8 });

/** A market split problem (Cornuéjols and Dawande, 1999), which has plans at once and no proof for hours. */
function endlessFile() {
  const { whole } = seeded(1);
  const rows = times(6, (row) => `r${row}`);
  const lines = [
    ['ROWS', ' N miss', ...rows.map((row) => ` E ${row}`), 'COLUMNS'],
    rows.flatMap((row) => [` over${row} miss 1 ${row} -1`, ` under${row} miss 1 ${row} 1`]),
    [" m 'MARKER' 'INTORG'", ...times(50, (j) => rows.map((row) => ` x${j} ${row} ${whole(0, 99)}`)).flat()],
    ['RHS', ...rows.map((row) => ` ${row} 1237`), 'ENDATA'],
  ];
  fs.writeFileSync(scratch('endless.mps'), lines.flat().join('\n'));
  return scratch('endless.mps');
}

test('prints one JSON object, with the pivot log on standard error', () => {
  const { status, stdout, stderr } = node(command, 'solve', TEXTILE, '--json', '--trace');
  expect([status, JSON.parse(stdout).objective]).toEqual([0, near(1_022_380)]);
  expect(stderr).toMatch(/enters .*, leaves /);
});

test('exits 2 with a JSON fault for a call that it cannot parse', () => {
  const { status, stdout, stderr } = node(command, 'solve', '--json', '--what');
  expect([status, JSON.parse(stdout).error.code, stderr]).toEqual([2, 'usage', '']);
});

onPosix('gets megabytes through a slow pipe, and ends quietly where the reader leaves', () => {
  const columns = times(20_000, (j) => ` a_rather_long_name_${j} cost 1 all 1`);
  fs.writeFileSync(scratch('wide.mps'), ['ROWS', ' N cost', ' L all', 'COLUMNS', ...columns, 'ENDATA'].join('\n'));
  const piped = (reader: string) =>
    spawnSync(
      'sh',
      ['-c', `"$@" | ${reader}`, 'sh', process.execPath, command, 'solve', scratch('wide.mps'), '--json'],
      {
        encoding: 'utf8',
        maxBuffer: 1e8,
      },
    );
  const { stdout } = piped('(head -c 1; sleep 0.3; cat)');
  expect([stdout.length > 2e6, JSON.parse(stdout).variables.length]).toEqual([true, 20_000]);
  expect(piped('head -c 1')).toMatchObject({ stdout: '{', stderr: '' });
});

onPosix('a write that fails midway leaves the earlier file, and no other', () => {
  fs.writeFileSync(scratch('out.xlsx'), 'earlier');
  const call = [process.execPath, command, 'solve', TEXTILE, '-o', scratch('out.xlsx'), '--json'];
  const { status, stdout } = spawnSync('sh', ['-c', 'ulimit -f 2; "$@"', 'sh', ...call], { encoding: 'utf8' });
  expect([status, JSON.parse(stdout).error.code]).toEqual([2, 'cannot-write']);
  expect([fs.readdirSync(scratch()), fs.readFileSync(scratch('out.xlsx'), 'utf8')]).toEqual([['out.xlsx'], 'earlier']);
});

onPosix('shows progress on a terminal, and on Ctrl-C gives the best plan so far with its gap', async () => {
  fs.writeFileSync(scratch('terminal.js'), 'process.stderr.isTTY = true;');
  const words = ['--require', scratch('terminal.js'), command, 'solve', endlessFile(), '--json', '--time-limit', '100'];
  const child = spawn(process.execPath, words, { env: { ...process.env, TERM: 'xterm' } });
  let [stdout, stderr] = ['', ''];
  child.stdout.on('data', (data) => (stdout += data));
  child.stderr.on('data', (data) => {
    stderr += data;
    if (stderr.includes('best so far') && !child.killed) child.kill('SIGINT');
  });
  const status = await new Promise((resolve) => child.on('close', resolve));
  expect([status, child.killed, stderr.endsWith('\r\x1b[K')]).toEqual([0, true, true]);
  expect(JSON.parse(stdout)).toMatchObject({
    status: 'limit',
    objective: expect.any(Number),
    integerGap: { bound: near(0) },
  });
});

test('the library can be required, imported and type-checked', () => {
  const use = 'solve({ costs: [3], matrix: [[2]], rhs: [8] }).then(({ objective }) => console.log(objective));';
  expect(node('-e', `const { solve } = require('thetapath'); ${use}`).stdout).toBe('12\n');
  expect(node('--input-type=module', '-e', `import { solve } from 'thetapath'; ${use}`).stdout).toBe('12\n');
  const misuse = "// @ts-expect-error\nsolve(new Uint8Array(), { method: 'best' });";
  fs.writeFileSync(join(project, 'use.mts'), `import { solve } from 'thetapath';\n${use}\n${misuse}`);
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: 'node16',
    target: 'es2022',
    types: [],
    skipDefaultLibCheck: true,
  };
  fs.writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: ['use.mts'] }));
  expect(node(require.resolve('typescript/bin/tsc'))).toMatchObject({ status: 0, stdout: '' });
});
