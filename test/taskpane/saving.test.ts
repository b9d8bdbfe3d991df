import { until, type User } from './driver';
import { withPanes } from './with-panes';
import { joineryWithInput } from './workbooks';

const open = withPanes();

/** The figures under a label in one part of the comparison. */
const figures = (user: User, part: string, label: string | RegExp) =>
  user.section(part).locator('tbody', { hasText: label }).first().locator('td').allInnerTexts();

/** Today's plan; that with 480 hours; and that with tables at 70, when 100 tables use all 400 hours. */
async function threeResults(): Promise<User> {
  const user = await open(joineryWithInput());
  await user.run('Solve');
  await user.save('Today');
  await user.run('Optimize');
  await user.save('More hours');
  user.excel.type('C3', 70);
  await user.sees('out of date');
  await user.run('Solve');
  await user.save('=Dear tables');
  return user;
}

test('saved results outlive the pane, and are compared in it and on a sheet, differences first', async () => {
  const user = await threeResults();
  await user.pane.reopen();
  await user.tab('Saved');
  await user.sees('Side by side');
  expect(await figures(user, 'Side by side', 'Profit')).toEqual(['5,400', '6,300', '7,000']);
  expect(await figures(user, 'Numbers that differ', 'Hours')).toEqual(['400', '480', '400']);
  expect(await figures(user, 'Numbers that differ', 'C3')).toEqual(['50', '50', '70']);
  expect(await user.section('Numbers that differ').locator('tbody').count()).toBe(2);
  expect(await figures(user, 'Decisions that differ', 'Tables')).toEqual(['60', '90', '100']);

  await user.field('=Dear tables').uncheck();
  await until(async () => (await user.section('Numbers that differ').locator('tbody').count()) === 1);

  await user.click('Report all saved results on a sheet');
  await until(() => user.excel.activeSheet === 'Comparison');
  const rows = user.excel.rows('Comparison').map((row) => row.filter((cell) => cell !== null && cell !== ''));
  expect(rows).toContainEqual(['Result', 'Today', 'More hours', '=Dear tables']);
  expect(rows).toContainEqual(['Difference from “Today”', 900, 1600]);
  expect(rows).toContainEqual([expect.stringContaining('Chairs'), 'B2', 80, 60, 0]);
});

test('any saved result can be kept, also after rows moved, and Keep asks about the user’s own edit', async () => {
  const user = await threeResults();
  const { excel } = user;
  excel.insertRows('Joinery!1:2');
  await user.tab('Saved');
  await user.click('Keep More hours');
  await user.sees('1 cell was edited after the run');
  await user.page.getByRole('dialog').getByRole('button', { name: 'Select C5' }).waitFor();
  await user.click('Overwrite');
  await user.sees('Kept. Excel’s own calculation gives the same 6,300');
  expect(['F6', 'C5', 'B4', 'C4'].map((cell) => excel.value(cell))).toEqual([480, 50, 60, 90]);

  await user.click('Keep Today');
  await user.sees('the same 5,400');
  expect(excel.value('F6')).toBe(400);
  await user.settled();
  await user.click('Restore');
  await user.sees('Restored');
  expect(excel.value('F6')).toBe(480);
});

test('a name is checked, a deleted result can be brought back, and one whose cells are gone is not kept', async () => {
  const user = await open(joineryWithInput());
  await user.run('Solve');
  await user.save('Today');
  await user.run('Optimize');
  await user.click('Save');
  await user.type('Name of this result', ' today ');
  await user.sees('There is a result called “today” already');

  await user.tab('Saved');
  await user.click('Delete Today');
  await user.sees('None yet');
  expect(Object.keys(user.excel.names('Joinery')).filter((name) => name.startsWith('theta_saved'))).toEqual([]);
  await user.click('Undo');
  await user.button('Keep Today').waitFor();

  user.excel.defineName('solver_adj', 'Joinery!$B$2', 'Joinery');
  await user.click('Keep Today');
  await user.sees('no longer has the decisions and inputs that “Today” was saved with');
  expect(user.excel.value('B2')).toBe(1);
});
