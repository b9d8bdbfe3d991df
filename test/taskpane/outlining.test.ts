import { withPanes } from './with-panes';
import { joineryWithInput } from './workbooks';

const open = withPanes();

test('a model is outlined without a change to any cell, and one click removes that after reopening', async () => {
  const excel = joineryWithInput();
  const sheet = excel.sheet('Joinery');
  sheet.shapes.push({ id: 'own', name: 'Logo', look: {} });
  const state = () => [excel.rows('Joinery'), [...sheet.formats], excel.names('Joinery')];
  const before = state();
  const user = await open(excel);
  await user.tab('Model');
  await user.click('Show on the sheet');
  await user.sees('A model is outlined on the sheet');
  await user.settled();
  expect(sheet.shapes.flatMap(({ look }) => look['TextFrame.TextRange.Text'] ?? [])).toEqual([
    'Max',
    'Plan',
    '≤ #1',
    '#1',
    'Input',
  ]);
  expect(state()).toEqual(before);

  await user.pane.reopen();
  await user.click('Remove the outlines');
  await user.button('Remove the outlines').waitFor({ state: 'detached' });
  expect([sheet.shapes.map(({ name }) => name), state()]).toEqual([['Logo'], before]);
});
