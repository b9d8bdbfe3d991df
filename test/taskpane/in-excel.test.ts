/** The pane as a guest in Excel. */
import { SimulatedExcel } from '../host/index';
import { until } from './driver';
import { withPanes } from './with-panes';
import { joinerySheet, joineryWithInput, solverJoinery } from './workbooks';

const open = withPanes();

/** Starts an edit in Excel at the first action that matches. */
function editAt(excel: SimulatedExcel, member: string): void {
  excel.onAction = (action) => {
    if (action.member !== member) return;
    excel.onAction = undefined;
    excel.beginEdit();
  };
}

test('a report and a Keep wait for an edit to end, and say so', async () => {
  const excel = joineryWithInput();
  const user = await open(excel);
  await user.sees('1 input');
  editAt(excel, 'Clear');
  await user.click('Optimize');
  await user.sees('Waiting while you edit a cell');
  excel.endEdit();
  await user.button('Open report').waitFor();
  await user.settled();
  expect(user.findsInReports(/./, 6300)).toBe(true);

  // What the user types meanwhile is not overwritten unasked.
  excel.beginEdit();
  await user.click('Keep');
  await user.sees('Waiting while you edit a cell');
  excel.type('B2', 7);
  excel.endEdit();
  await user.sees('1 cell was edited after the run');
  editAt(excel, 'Values');
  await user.click('Overwrite');
  await user.sees('Waiting while you edit a cell');
  excel.endEdit();
  await user.sees('the same 6,300');
});

test('started by a worksheet function, the pane rests until it is opened', async () => {
  const excel = Object.assign(solverJoinery(), { paneShown: false });
  const asked: string[] = [];
  excel.onAction = ({ object }) => /^(Worksheets?|Range)$/.test(object) && asked.push(object);
  const user = await open(excel);
  await excel.functionsLoaded();
  excel.type('B8', '=THETA.VALUE(B3:C3,B4:C5,"<=",F4:F5)');
  await excel.calculated();
  excel.type('F4', 480);
  await excel.calculated();
  expect([excel.value('B8'), asked]).toEqual([expect.closeTo(6300), []]);
  excel.showPane(true);
  await user.sees('Maximize Profit');
});

test('where Excel refuses to announce edits, the pane works and catches up when it is clicked', async () => {
  const excel = joineryWithInput();
  const refuse = () => excel.failOnce(({ member }) => member === '_RegisterDataChangedEvent', 'AccessDenied');
  excel.onAction = refuse;
  const user = await open(excel);
  await user.sees('does not tell Thetapath about changes');
  expect(await user.text()).not.toContain('protected');
  await user.run('Solve');
  excel.type('C3', 55);
  await user.comesBack();
  await user.sees('out of date');
});

test.each([
  ['report', 'Solve'],
  ['search', 'Solve'],
  ['worker', undefined],
])('Reload is offered where the file of the %s is gone', async (chunk, button) => {
  let gone = true;
  const user = await open(joineryWithInput(), {
    prepare: (page) =>
      page.context().route(`**/${chunk}.*.js`, (route) => (gone ? route.fulfill({ status: 404 }) : route.fallback())),
  });
  if (button) await user.click(button);
  await user.button('Reload').first().waitFor();
  gone = false;
  await Promise.all([user.page.waitForEvent('load'), user.click('Reload')]);
  await user.run('Solve');
  await user.button('Open report').waitFor();
});

test('the policy lets office.js come from either of Microsoft’s hosts, and ask for trust in a frame', async () => {
  const hosts = ['appsforoffice.microsoft.com', 'officeapis.public.onecdn.static.microsoft'];
  const fetched: string[] = [];
  const user = await open(joineryWithInput(), {
    prepare: (page) =>
      page.route('**/probe.*', (route) => {
        fetched.push(route.request().url());
        return route.fulfill({ body: '' });
      }),
  });
  const addresses = hosts.flatMap((host) => [`https://${host}/probe.js`, `https://${host}/probe.html`]);
  await user.page.evaluate(`${JSON.stringify(addresses)}.forEach((src) =>
    document.body.append(Object.assign(document.createElement(src.endsWith('js') ? 'script' : 'iframe'), { src })))`);
  await until(() => fetched.length + user.pane.problems.length >= addresses.length);
  expect(fetched.sort()).toEqual(addresses.sort());
});

describe('“Add as input” in the menu of a cell', () => {
  test('opens the pane, and adds the selected cell', async () => {
    const excel = Object.assign(solverJoinery(), { paneShown: false });
    const user = await open(excel);
    excel.select('F4');
    excel.command('addAsInput');
    await user.sees('1 input');
    expect([excel.paneShown, excel.names('Joinery').theta_cells]).toEqual([true, '=Joinery!$F$4']);
    await until(() => excel.traffic.commandsCompleted === 1);
  });

  test('says what is missing on a sheet without a model', async () => {
    const user = await open(joinerySheet());
    user.excel.command('addAsInput');
    await user.sees('An input belongs to a model, and this sheet has none');
    await until(() => user.excel.traffic.commandsCompleted === 1);
  });
});
