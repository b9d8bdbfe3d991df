/** The pane asks what a table's words leave open. */
import { join } from 'node:path';
import { SimulatedExcel } from '../host/index';
import { withPanes } from './with-panes';

const open = withPanes();

test('a row and a sense that are not understood are asked about before anything is saved', async () => {
  const excel = await SimulatedExcel.open(join(__dirname, '../fixtures/as-saved/de-bound-row.xlsx'));
  const [sheet] = excel.sheetNames;
  excel.type('A2', 'Koszt');
  excel.type('A6', 'Popyt');
  const user = await open(excel);
  await user.click(/^Detect a table/);
  await user.sees('What are the figures of "Popyt" (B6:D6)?');
  await user.click('Cancel');
  expect(excel.names(sheet)).toEqual({});

  await user.click(/^Detect a table/);
  await user.click('The most of each decision');
  await user.sees('Should the total of "Koszt" (B2:D2) be as high or as low as possible?');
  await user.click('As low as possible');
  await user.sees('What was assumed');
  expect(await user.text()).not.toMatch(/not used|maximized|no upper limit/);
  expect(await user.run('Solve')).toContain('247.656');
});

test('a decision that a merge hides is named, and never written to', async () => {
  const user = await open(join(__dirname, '../fixtures/as-saved/hidden-in-merge.xlsx'));
  await user.sees(/C2 lies hidden in the merged cells/);
  expect(user.excel.traffic.writes).toBe(0);
});
