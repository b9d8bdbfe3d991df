/** "What should I buy?" from the suggestions to Keep. The figures are those of fixtures/upgrades, or the joinery's. */
import expected from '../fixtures/upgrades/expected.json';
import { until, type User } from './driver';
import { withPanes } from './with-panes';
import { joineryWithInput, pricedPlant, solverJoinery, TOO_MANY_TABLES, upgradeBook } from './workbooks';

const open = withPanes();

const HOURS = 'Hours Available';
const figuresIn = (text: string) => (text.match(/\d[\d,]*(\.\d+)?/g) ?? []).map((is) => Number(is.replaceAll(',', '')));
const refused = (user: User, field: string) =>
  until(async () => (await user.field(field).getAttribute('aria-invalid')) === 'true');

test('on the plant, three priced inputs and a budget make a proposal in at most 12 clicks and entries', async () => {
  const user = await open(await upgradeBook('plant.xlsx'));
  const { excel, page } = user;
  const before = excel.rows('Model');
  await user.ready();
  await page.evaluate(`window.actions = 0;
    addEventListener('pointerdown', () => actions++, true);
    addEventListener('change', ({ target }) => target.type === 'text' && actions++, true);`);

  const prices = { 'Painting hours': 9, 'Packing hours': 11, 'Sales of Product 5 Limit': 4 };
  for (const name of Object.keys(prices)) await user.tick(name);
  for (const [name, price] of Object.entries(prices)) {
    await user.field(`Price per unit of ${name}`).click();
    await page.keyboard.type(String(price));
  }
  await user.ask('What is the best use of a budget?');
  await until(() => page.evaluate(`document.activeElement.name === 'budget'`));
  await page.keyboard.type('500');
  const headline = await user.run('Optimize');
  expect(await page.evaluate('actions')).toBeLessThanOrEqual(12);
  expect(headline).toMatch(/^Spend 500 to raise Profit by [\d,.]+ a period$/);
  await user.sees('Best possible');
  expect(excel.rows('Model')).toEqual(before);

  await user.keep();
  const bought = [9 * (+excel.value('B6') - 330), 11 * (+excel.value('B7') - 310), 4 * (+excel.value('L27') - 160)];
  expect(bought.reduce((sum, spend) => sum + Math.abs(spend), 0)).toBeCloseTo(500, 3);
  expect(+excel.value('J14') - expected['plant: budget'].start).toBeCloseTo(figuresIn(headline)[1], 1);
  await user.click('Restore');
  await user.sees('Restored');
  expect(excel.rows('Model')).toEqual(before);
});

test('suggestions are ticked and dismissed, follow edits, and give way to all numbers on request', async () => {
  const excel = solverJoinery();
  const user = await open(excel);
  const list = user.section('What is worth changing');
  const row = (name: string) => list.getByRole('listitem').filter({ hasText: name });
  // 40 more hours earn 11.25 each.
  expect(await row(HOURS).innerText()).toMatch(/\+450\s+Raise from 400 to 440/);
  await user.tick(HOURS);
  await user.click('Give the input a price');
  await until(() => user.page.evaluate(`document.activeElement.name === 'price'`));
  await until(() => excel.names('Joinery').theta_cells === '=Joinery!$F$4');
  await row(HOURS).getByRole('checkbox').uncheck();
  await user.sees('0 inputs');

  await user.click(`Dismiss ${HOURS}`);
  await until(() => excel.names('Joinery').theta_dismissed);
  await user.pane.reopen();
  await user.sees('1 dismissed');
  expect(await row(HOURS).count()).toBe(0);
  await user.click('Bring back');

  excel.type('F4', 500);
  await user.sees('Raise from 500 to 550');
  excel.type('A4', 'Shifts');
  await row('Shifts Available').waitFor();

  await user.click('See all numbers');
  await user.section('All numbers').waitFor();
  expect(await user.section('All numbers').getByRole('checkbox').count()).toBe(8);
});

test('a range of the plant moves by one percentage, which Keep writes and Restore takes back', async () => {
  const user = await open(await upgradeBook('plant.xlsx'));
  const { excel } = user;
  excel.type('B5', '=300+30');
  await user.ready();
  excel.select('B4:B7');
  await user.click('Add selection as inputs');
  await user.click('All by one percentage');
  await user.sees('All 4 numbers move by the same percentage');
  await user.page.getByLabel(/^Price per 1% of/).fill('100');
  await user.ask('What is the best use of a budget?');
  await user.type('Budget', '1000');
  expect(await user.run('Optimize')).toMatch(/^Spend 1,000 to raise Profit/);
  await user.sees('+10%');

  await user.click('Keep');
  await user.sees('1 cell holds a formula');
  await user.click('Overwrite');
  await user.sees('Kept. Excel’s own calculation gives the same');
  [550, 363, 363, 341].forEach((hours, at) => expect(excel.value(`B${4 + at}`)).toBeCloseTo(hours, 4));
  await user.settled();
  await user.click('Restore');
  await user.sees('Restored');
  expect(['B4', 'B5', 'B6', 'B7'].map((cell) => excel.formula(cell) ?? excel.value(cell))).toEqual([
    500,
    '=300+30',
    330,
    310,
  ]);

  await user.tab('Inputs');
  excel.select('B7:B8');
  await user.click('Add selection as inputs');
  await user.click('All by one percentage');
  await user.sees('Model!B7 is in two groups');
  expect(excel.names('Model').theta_scale2).toBeUndefined();
  await user.click(/^Edit /);
  await user.click(/^Change each on its own/);
  await user.sees('4 inputs');
  expect(await user.field('Highest value of Cutting hours').inputValue()).toBe('600');
});

test('terms are typed or taken from cells, and bad ones are refused at their field', async () => {
  const excel = joineryWithInput();
  excel.type('H4', 5);
  const user = await open(excel);
  expect(await user.run('Optimize')).toContain('6,300');
  await user.click('Add prices');
  await until(() => user.page.evaluate(`document.activeElement.name === 'price'`));
  await user.pick(`Price per unit of ${HOURS}`, 'H4');
  await user.click(`More terms of ${HOURS}`);
  await user.type(`One-off cost of ${HOURS}`, '100');
  await until(() => excel.names('Joinery').theta_one_off === '=100');

  const saved = excel.names('Joinery');
  const steps = `Increment of ${HOURS}`;
  for (const [text, words] of [
    ['0', 'must be above 0'],
    ['500', 'its limits are only 160 apart'],
    ['abc', '“abc” is not a number, a cell or a name'],
  ]) {
    await user.type(steps, text);
    await user.sees(words);
    await refused(user, steps);
  }
  // The run waits for the field, rather than answer without it.
  await user.click('Optimize');
  await until(() => user.page.evaluate(`document.activeElement.name === 'increment'`));
  await user.type('Spend at most', '-1');
  await refused(user, 'Spend at most');
  expect(excel.names('Joinery')).toEqual(saved);

  await user.type('Spend at most', '');
  await user.type(steps, '30');
  // Two steps fit under 480. They cost 100 + 60 × 5, and an hour earns 11.25.
  expect(await user.run('Optimize')).toBe('Spend 400 to raise Profit by 675 a period');
  await user.sees('earned back in 0.59 periods');
  expect(excel.names('Joinery').theta_price).toBe('=Joinery!$H$4');
});

test('each question is answered, and replaces the one before it', async () => {
  const user = await open(joineryWithInput({ theta_price: 20 }));
  const names = () => user.excel.names('Joinery');
  expect(await user.run('Optimize')).toContain('No change pays for itself within one period');
  await user.tab('Inputs');
  await user.sees('320 to 480 · 20 per unit');
  await user.type('Periods to pay back', '2');
  expect(await user.run('Optimize')).toBe('Spend 1,600 to raise Profit by 900 a period');

  await user.tab('Inputs');
  await user.ask('What is the cheapest way to reach a target?');
  await user.click('Optimize');
  await user.sees('First type the target');
  await user.type('Profit to reach', '5850');
  expect(await user.run('Optimize')).toBe('Spend 800 to raise Profit by 450 a period, to 5,850');
  expect(names().theta_periods).toBeUndefined();
  await user.tab('Inputs');
  await user.type('Profit to reach', '9000');
  expect(await user.run('Optimize')).toContain('cannot reach 9,000');
  expect(await user.run('Aim for 6,300 instead')).toMatch(/^Spend 1,600 /);

  await user.tab('Inputs');
  await user.ask('What pays for itself?');
  await until(() => names().theta_periods === '=2');
  expect(names().theta_target).toBeUndefined();
});

test('a model without a plan offers its cheapest fix, with the limits in conflict as inputs', async () => {
  const excel = solverJoinery({ ...TOO_MANY_TABLES, solver_rhs2: '$C$7' });
  excel.type('A7', [['Orders', null, 110]]);
  const user = await open(excel);
  await user.sees('3 limits cannot all hold');
  expect(await user.run('Find the cheapest fix')).toMatch(/^Change 1 input to make a plan possible/);
  expect(excel.names('Joinery')).toMatchObject({ theta_repair: '=TRUE' });
  await user.click('Add prices');
  await user.type(`Price per unit of ${HOURS}`, '3');
  await user.page.getByLabel(/^Price per unit of .*Orders/).fill('50');
  // 40 more hours cost 120, and 10 fewer tables 500.
  expect(await user.run('Optimize')).toBe('Spend 120 to make a plan possible, with Profit at 5,500');
  await user.keep();
  expect([excel.value('F4'), excel.value('C7')]).toEqual([expect.closeTo(440, 4), 110]);
});

test('the frontier shows what each budget buys, and a click on a point its proposal', async () => {
  const user = await open(await pricedPlant([7, 5, 4, 13]));
  const { start, objectives } = expected['plant: frontier'];
  await user.ask('How much should we spend at all?');
  await user.type('Spend at most', '4000');
  expect(await user.run('Optimize')).toMatch(/^Spend [\d,]+ to raise Profit/);
  const points = user.page.getByRole('img', { name: /what each budget brings/ }).locator('.target');
  expect(await points.count()).toBe(20);

  const [spend, gain] = figuresIn(await user.run(points.nth(9)));
  expect([spend, gain]).toEqual([2000, expect.closeTo(objectives[2] - start, 1)]);
  await user.section('What to change, in this order').waitFor();
  expect(user.excel.sheetNames).toContain('Proposal');

  await user.click('Back to all budgets');
  expect(figuresIn(await user.run(/^Spend 1,000\b/))[1]).toBeCloseTo(objectives[1] - start, 1);
});

/** Makes a worker fall silent once it has saved part of a frontier, as one does that is busy for long. */
const STALL = `{
  const { set } = Object.getOwnPropertyDescriptor(Worker.prototype, 'onmessage');
  Object.defineProperty(Worker.prototype, 'onmessage', { set(listen) {
    let stalled = false;
    set.call(this, (event) => {
      if (!stalled) listen(event);
      const { progress, checkpoint } = event.data;
      stalled ||= progress?.fraction > 0 && checkpoint?.includes('"frontier"');
      window.stalled ||= stalled;
    });
  } });
}`;

test('a frontier shows its progress, and Cancel gives the budgets that were answered', async () => {
  const user = await open(await pricedPlant([7, 5, 4, 13]), { prepare: (page) => page.addInitScript(STALL) });
  await user.ask('How much should we spend at all?');
  await user.click('Optimize');
  await until(() => user.page.evaluate('window.stalled'));
  await until(async () => Number(await user.page.getByRole('progressbar').getAttribute('value')) > 0);
  await user.click('Cancel');
  await user.sees('Cut short');
  const points = await user.page.getByRole('img').locator('.dot').count();
  expect(points).toBeGreaterThan(0);
  expect(points).toBeLessThan(21);
});
