import { readFileSync } from 'node:fs';
import { readSheet, unzipParts } from '../workbook/build-xlsx';
import { brokenRules } from '../workbook/excel-rules';
import { samplePath } from '../samples/sample-files';
import { upgradePath } from '../tasks/goals/upgrades';
import { json, near, scratchFolder, thetapath } from './in-process';

const scratch = scratchFolder();
const NETWORK = upgradePath('network.xlsx');
const GROUP = ['--scale', 'B4:B7=0:100', '--price', 'B4:B7=21'];
const flowing = (text: string) => text.replace(/\s+/g, ' ');

test('a proposal reads as a recommendation', async () => {
  const text = flowing((await thetapath('optimize', samplePath('what-to-buy'))).stdout);
  expect(text).toMatch(/^Spend \$46,000 to raise Profit by \$126,300 a period\./);
  expect(text).toContain('Raise Panel saws from 2 to 3. It costs $14,000. Without it, Profit would be $55,800 lower.');
  expect(text).toContain('earned back in 0.36 periods. - $4,000 of the budget of $50,000 is not needed.');
  expect(text).toMatch(/First Assembly benches.*Then Kiln.*Then Panel saws/);
});

test.each([
  [['--target', '1000'], /^Cost cannot reach 1,000: the best within the limits is 28,380\./],
  [['--target', '40000'], /^Nothing needs to change: Cost is 31,510, which meets the target of 40,000\./],
  [['--periods', '0.1'], /^No change pays for itself within 0.1 periods: Cost stays at 31,510\./],
  [['--budget', '0'], /^No change gains anything within a budget of 0/],
])('%j is answered in words', async (flags, words) => {
  const { stdout } = await thetapath('optimize', NETWORK, '--input', 'B4=290:590', '--price', 'B4=3', ...flags);
  expect(flowing(stdout)).toMatch(words);
});

test('a proposal that ends against a jump says so', async () => {
  const result = await json('optimize', samplePath('alloy-jump'), '--price', 'B5=100');
  expect(result).toMatchObject({
    stop: 'boundary',
    obstacles: [{ kind: 'jump', beyond: { objective: near(100 * 2400) } }],
    objective: near(70 * 1740 + 30 * 2400),
  });
});

test('a table that moves by a percentage goes by its title, and --apply spares its formulas', async () => {
  const scaled = (range: string, ...flags: string[]) =>
    json('optimize', samplePath('textile-mill'), '--scale', `${range}=-1:1`, '--price', `${range}=1`, ...flags);
  expect((await scaled('B19:H32')).inputs[0].name).toBe('Rate (yards per hour) (B19:H32)');
  expect((await scaled('B47:H47', '-o', scratch('new.xlsx'), '--apply')).error.code).toBe('formula-cell');
});

test('inputs without prices that all end at their limits are told so', async () => {
  const said = async (...flags: string[]) => flowing((await thetapath('optimize', NETWORK, ...flags)).stdout);
  expect(await said('--input', 'B4=290:300')).toContain('No input has a price');
  expect(await said('--input', 'B4=290:300', '--price', 'B4=1')).not.toContain('No input has a price');
});

test('--apply scales the cells of a group, and the copy solves to the objective that was promised', async () => {
  const proposal = await json('optimize', NETWORK, ...GROUP, '--budget', '420', '-o', scratch('new.xlsx'), '--apply');
  const cells = await readSheet(readFileSync(scratch('new.xlsx')), 'Model');
  expect(['B4', 'B5', 'B6', 'B7'].map((cell) => cells[cell].value)).toEqual([348, 336, 408, 420]);
  expect((await json('solve', scratch('new.xlsx'))).objective).toEqual(near(proposal.objective));
});

test.each([
  ['optimize', 'Proposal', 0],
  ['frontier', 'Frontier', 1],
])('%s writes a sheet that prints on one page', async (task, name, charts) => {
  await thetapath(task, NETWORK, ...GROUP, '--steps', '5', '-o', scratch('new.xlsx'));
  const file = readFileSync(scratch('new.xlsx'));
  expect(brokenRules(file)).toEqual([]);
  expect((await readSheet(file, name)).A2.value).toBe('Spend 2,100 to cut Cost by 3,030 a period');
  const sheet = Object.values(unzipParts(file)).find((xml) => /<t>(Proposal|How much to spend): /.test(String(xml)));
  expect(sheet).toMatch(/<pageSetup fitToHeight="1" orientation="portrait"/);
  expect(String(sheet).match(/<drawing /g) ?? []).toHaveLength(charts);
});

test('--repair finds its own inputs where the workbook has none', async () => {
  const result = await json(
    'optimize',
    upgradePath('network-short.xlsx'),
    '--repair',
    '-o',
    scratch('new.xlsx'),
    '--apply',
  );
  expect(result).toMatchObject({ exit: 0, goal: 'repair', notes: [{ code: 'inputs-from-conflict' }] });
  expect((await json('solve', scratch('new.xlsx'))).objective).toEqual(near(result.objective));
});

test.each([
  ['--input B4=290:590 --price B5=3', /price for "B5" belongs to no input/],
  ['--input B4=290:590 --price B4=cheap', /--price "B4=cheap" must be/],
  ['--input B4=290:590 --increment B4=0', /increment of Model!B4 is 0/],
  ['--input B4=290:590 --increment B4=400', /limits are only 300 apart/],
  ['--input B4=290:590 --budget -5', /--budget is "-5"/],
  ['--input B4=290:590 --budget 5 --target 9', /budget and a target/],
  ['--scale B4:B6=0:10 --scale B6:B7=0:10', /Model!B6 is in two groups/],
  ['--scale B4:B7=10:20', /below its lowest value/],
  ['--input B4=290:590 --periods 0', /--periods is "0"/],
])('%s is refused', async (flags, message) => {
  const { exit, error } = await json('optimize', NETWORK, ...flags.split(' '));
  expect([exit, error.message]).toEqual([2, expect.stringMatching(message)]);
});
