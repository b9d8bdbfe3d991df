import { SimulatedExcel } from '../host/index';
import { casePath } from '../shared-material';
import { until } from './driver';
import { startLongRun } from './tour';
import { withPanes } from './with-panes';
import { joineryWithInput, solverJoinery, TOO_MANY_TABLES } from './workbooks';

const open = withPanes();

test('a first run: from an empty workbook through a sample to its report', async () => {
  const user = await open(new SimulatedExcel());
  await user.click(/^Textile mill /i);
  await user.sees('7 decisions');
  expect(await user.run('Optimize')).toMatch(
    /rises from \$1,022,380 to \$1,231,550, \+20\.5%, by changing 2 of 3 inputs$/,
  );
  expect(await user.section('What to change').innerText()).toMatch(/400[^]*793\n/);
  expect(await user.section('How sure this is').innerText()).toMatch(/Best possible[^]*proved stable/);
  expect(await user.section('What holds further gain back').innerText()).toContain('highest allowed value, 400');

  await user.click('Open report');
  await until(() => 'theta_report' in user.excel.names(user.excel.activeSheet));
  expect(user.excel.rows('Sheet1')).toEqual([]);
  await user.sees('by changing 2 of 3 inputs');
});

test('the thesis method on the textile mill puts the figures of the thesis into the sheets', async () => {
  const user = await open(casePath('textile.xlsx'));
  const model = user.excel.rows('Model');
  await user.run('Solve');
  expect(user.findsInReports('Mercerizing (dyed)', 336)).toBe(true);
  expect(user.findsInReports('Starching', 1440)).toBe(true);

  await user.tab('Options');
  await user.field('Method').selectOption('thesis');
  await user.run('Optimize');
  expect(user.excel.names('Model').theta_method).toBe('="thesis"');
  expect(user.findsInReports(/./, 1022380)).toBe(true);
  expect(user.findsInReports(/./, 1231550.039)).toBe(true);
  // Row 12 of table 5.6.
  expect(user.findsInReports(/./, 405.797472)).toBe(true);
  expect(user.excel.rows('Model')).toEqual(model);

  const sheets = user.excel.sheetNames;
  await user.run('Optimize');
  expect(user.excel.sheetNames).toEqual(sheets);
});

test('an infeasible model names its conflict, and offers the nearest inputs that have a plan', async () => {
  const user = await open(joineryWithInput(TOO_MANY_TABLES));
  await user.sees('No plan meets all the constraints.');
  expect(await user.run('Optimize')).toBe('No plan meets all the constraints at the starting inputs');
  const conflict = user.page.getByRole('list', { name: 'Limits in conflict' });
  expect(await conflict.innerText()).toMatch(/Hours.* must be at most 400/);
  expect(await conflict.innerText()).toMatch(/Tables.* must be at least 110/);
  expect(await conflict.innerText()).not.toContain('Boards');
  await conflict.getByRole('button', { name: 'Select D4' }).click();
  await until(() => user.excel.selection === 'Joinery!D4');

  await user.click('Use those inputs');
  await user.sees('The inputs were moved');
  expect(user.excel.value('F4')).toBeCloseTo(440, 2);
});

test('an unbounded model names what runs away', async () => {
  const user = await open(solverJoinery({ solver_num: 0 }));
  expect(await user.run('Solve')).toContain('without limit');
  await user.sees(/Nothing keeps .*(Chairs|Tables)/);
  expect(await user.button('Keep').count()).toBe(0);
});

test('a sweep draws a line for one input and a heat map for two', async () => {
  const user = await open(
    joineryWithInput({ theta_cells: '$F$4:$F$5', theta_lower: '{320;300}', theta_upper: '{480;400}' }),
  );
  await user.click('Sweep');
  await user.type('Values of each input', '5');
  expect(await user.run('Start sweep')).toMatch(/ranges from 4,500 to 6,300 over 5 values of .*Hours/);
  expect(
    await user.page
      .getByRole('img', { name: /^Line chart/ })
      .locator('circle')
      .count(),
  ).toBe(5);
  expect(user.findsInReports(/^440$/, 5850)).toBe(true);

  await user.click('Sweep');
  await user.page.getByRole('checkbox', { name: /Boards/ }).check();
  expect(await user.run('Start sweep')).toContain('over 25 combinations');
  expect(
    await user.page
      .getByRole('img', { name: /^Heat map/ })
      .locator('rect')
      .count(),
  ).toBe(25);
});

test('Cancel ends a long run with what it has found, and the pane goes on', async () => {
  const user = await startLongRun(open);
  await user.click('Cancel');
  await user.sees('Cut short');
  await user.sees(/^Profit (ranges from|stays at) 4,1/);
  expect(await user.text()).not.toMatch(/best plan/);
  expect(user.excel.sheetNames).toHaveLength(2);
  await user.tab('Options');
  await user.field('Write report sheets after each run').uncheck();
  expect(await user.run('Solve')).toContain('with the best plan');
  expect(user.excel.sheetNames).toHaveLength(2);
});

test('a result goes stale when the model changes, and only then', async () => {
  const user = await open(joineryWithInput());
  await user.run('Optimize');
  user.excel.type('A9', 'A remark');
  user.excel.type('A3', 'Margin');
  await user.sees('Maximize Margin');
  expect(await user.text()).not.toContain('out of date');

  user.excel.type('C3', 55);
  await user.sees('This result is out of date');
  expect(await user.button('Keep').isDisabled()).toBe(true);
  expect(await user.run('Run again')).toContain('from 5,700 to 6,750');
  expect(await user.text()).not.toContain('out of date');
});

test('labels stay text', async () => {
  const excel = joineryWithInput();
  excel.type('A4', '<img src=x><b>Hours');
  const user = await open(excel);
  await user.run('Optimize');
  expect(await user.section('What to change').innerText()).toContain('<img src=x><b>Hours');
  expect(await user.page.locator('img, b').count()).toBe(0);
});

// The size of these is held by the test of the build.
test('a model opens on the page and the worker alone, and its suggestions add only the solver', async () => {
  let sendSolver = () => {};
  const held = new Promise<void>((resolve) => (sendSolver = resolve));
  const user = await open(joineryWithInput(), {
    prepare: (page) => page.context().route('**/search.*', (route) => held.then(() => route.fallback())),
  });
  const parts = () => [...new Set(user.pane.fetched.flatMap((file) => /^([\w-]+)\..*(js|css)$/.exec(file)?.[1] ?? []))];
  await user.sees('2 decisions');
  await user.section('Your question').waitFor();
  expect(parts()).toEqual(['taskpane', 'worker']);
  sendSolver();
  await user.ready();
  expect(parts()).toEqual(['taskpane', 'worker', 'search']);
});

test('a screen that cannot be fetched says so, and comes with the next try', async () => {
  let online = false;
  const user = await open(joineryWithInput(), {
    prepare: (page) => page.route('**/set-up.*', (route) => (online ? route.fallback() : route.abort())),
  });
  await user.tab('Model');
  await user.sees('could not be loaded');
  online = true;
  await user.click('Try again');
  await user.sees('Decision cells');
});
