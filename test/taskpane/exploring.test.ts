/** What lies around one answer: the rest of a long plan, other plans, other inputs, and the cells along a sweep. */
import { casePath } from '../shared-material';
import { until } from './driver';
import { withPanes } from './with-panes';
import { joineryWithInput, solverJoinery } from './workbooks';

const open = withPanes();

test('a long plan lists what is used, and a filter finds the rest', async () => {
  const user = await open(casePath('planning-small.xlsx'));
  await user.run('Solve');
  const [, used] = /The plan uses (\d+) of 360 decisions/.exec(await user.text());
  await user.sees(`1–8 of ${used}`);
  const values = user.page.locator('tbody td');
  expect(await values.allInnerTexts()).not.toContain('0');
  await user.click('Show the zeros');
  await user.sees('1–8 of 360');

  const label = await user.page.locator('tbody .name').nth(5).innerText();
  await user.field('Find a decision').fill(label.toUpperCase());
  await until(async () => (await values.count()) < 8);
  expect(await user.page.locator('tbody .name').allInnerTexts()).toContain(label);
});

test('a path of one step has no chart, and figures follow their cells’ formats', async () => {
  const excel = joineryWithInput();
  excel.setNumberFormat('D3', '"$"#,##0');
  excel.setNumberFormat('F4', '0.0" h"');
  const user = await open(excel);
  expect(await user.run('Optimize')).toContain('from $5,400 to $6,300');
  expect(await user.section('What to change').innerText()).toMatch(/400\.0 h[^]*480\.0 h/);
  await user.unfold('Path');
  await user.sees('go straight to their new values');
  expect(await user.page.getByRole('img').count()).toBe(0);
});

test('a sweep draws each watched cell, and marks where the plan changes', async () => {
  // Below 240 hours only chairs are made, and above 720 only tables.
  const user = await open(joineryWithInput({ theta_lower: 100, theta_upper: 900, theta_steps: 9 }));
  await user.click('Sweep');
  await user.type('Cells to watch', 'nonsense');
  await user.click('Start sweep');
  await user.page.getByRole('alert').getByText('nonsense').waitFor();
  await user.pick('Cells to watch', 'D5');
  await user.field('Watch the plan too').check();
  await user.run('Start sweep');
  const charts = user.section('Watched cells').getByRole('img');
  expect(await charts.count()).toBe(3);
  expect(await charts.first().locator('circle title').allTextContents()).toEqual(
    expect.arrayContaining(['100: 150', '400: 360', '900: 360']),
  );
  expect(await charts.first().locator('line.mark').count()).toBe(2);
});

test('equally good plans are mentioned, listed on request, and any can be kept', async () => {
  // At 25 for a chair, every mix that uses all hours earns 5,000.
  const excel = solverJoinery({ solver_num: 2, solver_lhs2: '$B$2:$C$2', solver_rel2: 4, solver_rhs2: '"integer"' });
  excel.type('B3', 25);
  const user = await open(excel);
  await user.sees('A linear model with whole numbers');
  await user.run('Solve');
  await user.sees('Other plans are equally good');
  await user.run('Show other plans');
  expect(await user.section('Other plans').getByText('just as good').count()).toBe(4);

  await user.click('Keep plan 3');
  await user.sees('the same 5,000');
  const third = [excel.value('B2'), excel.value('C2')];
  await user.settled();
  await user.keep();
  expect([excel.value('B2'), excel.value('C2')]).not.toEqual(third);
  expect(excel.value('D3')).toBe(5000);
});

test('better inputs that no stable path leads to are one click away', async () => {
  const user = await open(casePath('hole.xlsx'));
  await user.run('Optimize');
  await user.sees(/Quite different inputs bring .* to 1,004,/);
  expect(await user.run('Show those inputs')).toMatch(/from 2 to 1,004\b/);

  await user.tab('Options');
  await user.field('Method').selectOption('local');
  expect(await user.run('Optimize')).toMatch(/from 2 to 605\.3/);
  expect(await user.button('Show those inputs').count()).toBe(0);
});

test('a model that is not linear is named for what it is and solved, also for a value', async () => {
  const excel = solverJoinery();
  excel.type('D3', '=SUMPRODUCT(B2:C2,B3:C3)-100*MAX(C2-50,0)');
  const user = await open(excel);
  await user.sees('A model with MAX, MIN or ABS');
  // 50 tables leave boards for 86⅔ chairs.
  expect(await user.run('Solve')).toContain('5,100');

  await user.tab('Model');
  await user.field('Goal').selectOption('target');
  await user.type('Value to reach', '3000');
  await user.sees('Bring Profit to 3,000');
  await user.sees('2 decisions · 2 constraints');
  await user.run('Solve');
  await user.keep();
  expect(excel.value('D3')).toBeCloseTo(3000, 6);
});
