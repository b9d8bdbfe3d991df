import { SimulatedExcel } from '../host/index';
import { until, type User } from './driver';
import { withPanes } from './with-panes';
import { joinerySheet, joineryWithInput, solverJoinery } from './workbooks';

const open = withPanes();
const names = (user: User) => user.excel.names('Joinery');

test('a model defined from nothing is saved as Solver saves it', async () => {
  const user = await open(joinerySheet());
  await user.click(/^Set it up as in Solver/);
  await user.pick('Objective cell', 'D3');
  await user.type('Decision cells', '=b2:c2');

  await user.click('Add a constraint');
  await user.click('Save');
  await user.sees('Give the cells that are constrained');
  await user.pick('Cells', 'D4:D5');
  await user.pick('Limit', 'F4:F5');
  await user.click('Save');
  await user.sees('2 decisions · 2 constraints');
  expect(names(user)).toMatchObject({
    solver_adj: '=Joinery!$B$2:$C$2',
    solver_opt: '=Joinery!$D$3',
    solver_typ: '=1',
    solver_neg: '=1',
    solver_num: '=1',
    solver_lhs1: '=Joinery!$D$4:$D$5',
    solver_rel1: '=1',
    solver_rhs1: '=Joinery!$F$4:$F$5',
  });
  expect(user.excel.book.names.filter(({ visible }) => visible)).toEqual([]);
  expect(await user.run('Solve')).toContain('5,400');
});

test('constraints are added, edited, removed and brought back', async () => {
  const user = await open(solverJoinery());
  await user.tab('Model');
  await user.click('Add a constraint');
  await user.field('Cells').fill('C2');
  await user.type('Limit', '50');
  await user.click('Edit C2 ≤ 50');
  await user.field('Must be').selectOption('>=');
  await user.type('Limit', '70');
  await user.sees('C2 ≥ 70');
  // 70 tables leave hours for 60 chairs.
  expect(await user.run('Solve')).toContain('5,300');

  await user.tab('Model');
  await user.click('Remove D4:D5 ≤ F4:F5');
  await user.sees('Removed the constraint');
  expect(names(user)).toMatchObject({ solver_num: '=1', solver_lhs1: '=Joinery!$C$2', solver_rel1: '=3' });
  await user.click('Undo');
  await until(() => names(user).solver_lhs2 === '=Joinery!$D$4:$D$5');

  await user.click('Add a constraint');
  await user.field('Cells').fill('B2:C2');
  await user.field('Must be').selectOption('int');
  await user.click('Save');
  await user.sees('2 decisions (all whole)');
});

test('a table is defined by picking its ranges', async () => {
  const user = await open(joinerySheet());
  await user.click(/^Pick a table’s ranges/);
  await user.pick('Profit or cost per unit', 'B3:C3');
  await user.pick('Use per unit', 'B4:C5');
  await user.type('Limits', 'F4:F6');
  await user.sees('Needs attention');
  await user.type('Limits', 'F4:');
  await user.sees('is not a range');
  expect(await user.field('Limits').inputValue()).toBe('F4:');
  await user.type('Limits', 'F4:F5');
  await user.pick('Plan cells', 'B2:C2');
  expect(await user.run('Solve')).toContain('5,400');
  await user.keep();
  expect(user.excel.value('D3')).toBeCloseTo(5400, 6);
});

test('a table is detected, and the pane says what it assumed', async () => {
  const user = await open(joinerySheet());
  await user.click(/^Detect a table/);
  await user.sees('What was assumed');
  expect(names(user)).toMatchObject({ lp_matrix: '=Joinery!$B$4:$C$5', lp_rhs: '=Joinery!$F$4:$F$5' });
  expect(await user.run('Solve')).toContain('5,400');
});

test('a blank template goes on a new sheet', async () => {
  const user = await open(new SimulatedExcel());
  await user.section('Start from a blank template').getByRole('button').first().click();
  await user.page.getByRole('tab', { name: 'Model', selected: true }).waitFor();
  expect(user.excel.sheetNames).toHaveLength(2);
  expect(user.excel.activeSheet).not.toBe('Sheet1');
});

test('inputs are picked by hand, with limits that are offered, typed or taken from cells', async () => {
  const excel = solverJoinery();
  excel.useDecimalComma();
  excel.type('H4', 420);
  const user = await open(excel);
  await user.click('Optimize');
  await user.sees('First choose at least one input');

  excel.select('A4');
  await user.click('Add selection as inputs');
  await user.page.getByRole('alert').getByRole('button', { name: 'Select A4' }).waitFor();
  expect(names(user).theta_cells).toBeUndefined();

  excel.select('F4', 'C3');
  await user.click('Add selection as inputs');
  await user.sees('2 inputs');
  const limits = user.section('Inputs and their prices').getByRole('textbox', { name: /^(Lowest|Highest)/ });
  expect(await limits.evaluateAll((boxes) => boxes.map((box) => box.value))).toEqual(['320', '480', '40', '60']);
  await user.pick(await limits.nth(1).getAttribute('aria-label'), 'H4');
  await user.type(await limits.nth(3).getAttribute('aria-label'), '52,4');
  // 420 hours give 75 chairs and 67.5 tables.
  expect(await user.run('Optimize')).toContain('to 5,787');
  expect(excel.value('H4')).toBe(420);
});

test('a fault shows at once, links to its cell, and goes when it is mended', async () => {
  const user = await open(solverJoinery());
  await user.sees('2 decisions');
  user.excel.type('C4', '=1/0');
  await user.sees('#DIV/0!');
  await user.click('Select C4');
  await until(() => user.excel.selection === 'Joinery!C4');
  user.excel.type('C4', 4);
  await user.sees('2 decisions');
});

test('options are checked, saved and reset', async () => {
  const user = await open(joineryWithInput({ theta_price: 5, theta_budget: 200 }));
  await user.tab('Options');
  await user.type('Time limit in seconds', 'soon');
  await user.sees('Type a number above 0.');
  await user.type('Time limit in seconds', '45');
  await user.type('Gap allowed with whole numbers', '5');
  await user.sees('such as 0.01 or 1%');
  await user.type('Gap allowed with whole numbers', '1%');
  await until(() => names(user).theta_mip_gap === '=0.01');
  await user.field('Search everywhere within the limits').check();
  await until(() => names(user).theta_global === '=TRUE');
  await user.pane.reopen();
  await user.tab('Options');
  expect(await user.field('Time limit in seconds').inputValue()).toBe('45');
  await user.click('Reset to defaults');
  await until(() => !('theta_time_limit' in names(user)) && !('theta_global' in names(user)));
  expect(names(user).theta_budget).toBe('=200');
});

test('the pane follows the active sheet, but stays with a model while its data is looked at', async () => {
  const excel = joineryWithInput();
  excel.addSheet('Prices');
  excel.addSheet('Notes');
  excel.type('Prices!A1', 50);
  excel.type('Notes!A1', 'Ask about overtime');
  excel.type('Joinery!D3', '=B2*B3+C2*Prices!A1');
  const user = await open(excel);
  await user.run('Solve');
  excel.activate('Notes');
  await user.sees('“Notes” has no model yet');
  await user.section('Models in this workbook').getByRole('button', { name: 'Joinery' }).click();
  await user.sees('with the best plan');

  await user.tab('Inputs');
  excel.select('Prices!A1');
  await user.sees('This is the model on “Joinery”');
  await user.click('Add selection as inputs');
  await user.sees('2 inputs');
  await user.click('Start one on “Prices”');
  await user.sees('“Prices” has no model yet');
});

test('a sheet without a table says so, and nothing is saved', async () => {
  const excel = new SimulatedExcel('Joinery');
  excel.type('A1', 'Shopping list');
  const user = await open(excel);
  await user.click(/^Detect a table/);
  await user.button('Try again').waitFor();
  expect(names(user)).toEqual({});
});

test('a closed pane leaves Excel alone, and catches up when it opens', async () => {
  const user = await open(solverJoinery());
  await user.ready();
  await user.settled();
  await user.page.clock.install();
  const { batches } = user.excel.traffic;
  user.excel.showPane(false);
  user.excel.type('A3', 'Margin');
  await user.page.clock.runFor(60_000);
  expect(user.excel.traffic.batches).toBe(batches);
  user.excel.showPane(true);
  await user.sees('Maximize Margin');
});

test('a change made in Solver’s dialog is noticed on coming back', async () => {
  const user = await open(solverJoinery());
  await user.sees('Maximize');
  user.excel.defineName('solver_typ', '2', 'Joinery');
  await user.comesBack();
  await user.sees('Minimize Profit');
});

test('a constraint is checked before it is saved, and what is wrong is said at its field', async () => {
  const user = await open(solverJoinery());
  const before = names(user);
  await user.tab('Model');
  await user.click('Add a constraint');
  for (const [cells, limit, field, words] of [
    ['C2', 'abc', 'Limit', '“abc” is not a number, a cell or a name'],
    ['abc', '5', 'Cells', '“abc” is not a range of cells'],
    ['B2+C2', '100', 'Cells', '“B2+C2” is a formula'],
    ['B2:C2', 'F3:F5', 'Limit', 'has 2 cells'],
    ['C2', 'A4', 'Limit', 'holds "Hours"'],
  ]) {
    await user.field('Cells').fill(cells);
    await user.type('Limit', limit);
    await user.sees(words);
    expect(await user.field(field).getAttribute('aria-invalid')).toBe('true');
    expect(await user.text()).not.toMatch(/solver_|Needs attention/);
  }
  expect(names(user)).toEqual(before);
});
