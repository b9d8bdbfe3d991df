import { SimulatedExcel } from '../host/index';
import { casePath } from '../shared-material';
import { until, type User } from './driver';
import { withPanes } from './with-panes';
import { joineryWithInput, solverJoinery } from './workbooks';

const open = withPanes();

/** The hours, the chairs and the tables. */
const numbers = ({ excel }: User, sheet = 'Joinery') =>
  ['F4', 'B2', 'C2'].map((cell) => Math.round(Number(excel.value(`${sheet}!${cell}`)) * 1e6) / 1e6);
const [BEFORE, KEPT] = [
  [400, 1, 2],
  [480, 60, 90],
];

async function optimized(excel = joineryWithInput()) {
  const user = await open(excel);
  await user.run('Optimize');
  return user;
}

/** Without waiting for it to be available: the pane may have noticed a change already, or only notice it now. */
const pressKeep = (user: User) => user.button('Keep').click({ force: true });

describe('Keep and Restore', () => {
  test('a Solver workbook goes from its levers to Keep, and back after the pane was closed', async () => {
    const user = await open(solverJoinery());
    const original = user.excel.rows('Joinery');
    await user.sees('Maximize Profit');
    await user.click('See all numbers');
    // 1% of 400 hours at 11.25 each.
    const first = user.section('All numbers').getByRole('listitem').first();
    expect(await first.innerText()).toMatch(/Hours[^]*\+45\s+Raise 400 by 1%\s+F4/);
    await first.getByRole('checkbox').check();
    expect(await user.run('Optimize')).toBe('Profit rises from 5,400 to 6,300, +16.7%, by changing the one input');
    expect(user.excel.rows('Joinery')).toEqual(original);

    await user.keep();
    await user.sees('Excel’s own calculation gives the same 6,300');
    expect(numbers(user)).toEqual(KEPT);
    expect(await user.text()).not.toContain('out of date');

    await user.pane.reopen();
    await user.click('Restore');
    await user.sees('Restored the earlier contents of 3 cells');
    await user.settled();
    expect(user.excel.rows('Joinery')).toEqual(original);
    expect(await user.button('Restore').count()).toBe(0);
  });

  test('the textile mill in Solver’s layout can be kept, restored and kept again', async () => {
    const user = await optimized(await SimulatedExcel.open(casePath('textile-solver.xlsx')));
    await user.keep();
    expect(user.excel.value('Model!I10')).toBeCloseTo(1231550.039, 2);
    await user.click('Restore');
    await user.sees('Restored');
    expect(user.excel.values('Model!B4:B6').flat()).toEqual([0, 0, 0]);
    await user.keep();
    expect(user.excel.value('Model!B6')).toBeCloseTo(792.986, 2);
  });

  test('Restore answers where the workbook was solved already', async () => {
    const excel = solverJoinery();
    excel.type('B2', [[80, 60]]);
    const user = await open(excel);
    await user.run('Solve');
    await user.keep();
    await user.click('Restore');
    await user.sees('Restored. The cells already held their earlier contents');
    expect(numbers(user)).toEqual([400, 80, 60]);
  });

  test('Enter does not agree to Keep without Restore', async () => {
    const excel = joineryWithInput();
    let seed = 1;
    const noise = () => (seed = (seed * 48271) % 2147483647).toString(36);
    const user = await optimized(excel);
    // More than a record holds, even when compressed.
    excel.sheet('Joinery').cell(1, 1).value = Array.from({ length: 120_000 }, noise).join('');
    await user.click('Keep');
    await user.click('Overwrite');
    await user.sees('Keep without Restore?');
    expect(await user.page.locator(':focus').innerText()).toBe('Cancel');
  });

  test('Keep asks before it overwrites a formula or a later edit', async () => {
    const excel = joineryWithInput();
    excel.type('F4', '=10*40');
    const user = await optimized(excel);
    excel.type('B2', 7);
    await user.click('Keep');
    await user.sees('1 cell holds a formula, and 1 cell was edited after the run');
    await user.click('Cancel');
    expect(numbers(user)).toEqual([400, 7, 2]);

    await user.click('Keep');
    await user.click('Leave them, keep the rest');
    await user.sees('gives 4,710 instead of 6,300. That may be because you left 2 cells unchanged');
    await user.click('Restore');
    await user.click('Keep');
    await user.click('Overwrite');
    await user.sees('gives the same 6,300');
    await user.click('Restore');
    await until(() => excel.formula('F4') === '=10*40' && excel.value('B2') === 7);
  });

  test('Restore asks before it overwrites a later edit, and follows rows that moved', async () => {
    const user = await optimized();
    await user.keep();
    user.excel.type('C2', 88);
    user.excel.insertRows('Joinery!1:3');
    await user.click('Restore');
    await user.page.getByRole('dialog').getByRole('button', { name: 'Select C5' }).waitFor();
    await user.click('Leave it, restore the rest');
    await user.sees('Restored the earlier contents of 2 cells');
    expect(['F7', 'B5', 'C5'].map((cell) => user.excel.value(cell))).toEqual([400, 1, 88]);
  });

  test('Keep writes nothing after a change of which Excel gave no notice', async () => {
    const user = await optimized();
    user.excel.defineName('solver_typ', '2', 'Joinery');
    await pressKeep(user);
    await user.sees('out of date');
    expect(numbers(user)).toEqual(BEFORE);
  });
});

describe('what can go wrong in Excel', () => {
  test('a part of office.js that is slow to arrive', async () => {
    let said = '';
    const user = await open(joineryWithInput(), {
      async prepare(page) {
        await page.clock.install();
        await page.route('**/excel-win32*', async (route) => {
          await page.getByText('Reading the workbook').waitFor();
          await page.clock.fastForward(16_000);
          said = await page.locator('.notice').innerText();
          await route.fallback();
        });
      },
    });
    expect(said).toContain('Excel has not answered yet');
    await user.sees('Maximize Profit');
    expect(await user.text()).not.toContain('has not answered');
  });

  test('a protected sheet', async () => {
    const user = await optimized();
    user.excel.protect('Joinery');
    await user.click('Keep');
    await user.sees(/The result was not kept\..*protected/);
    expect(numbers(user)).toEqual(BEFORE);
    expect(await user.button('Restore').count()).toBe(0);
    user.excel.unprotect('Joinery');
    await user.click('Try again');
    await user.sees('gives the same 6,300');
  });

  test('a protected workbook, which takes no report sheets', async () => {
    const excel = joineryWithInput();
    excel.protect();
    const user = await optimized(excel);
    await user.sees(/report.*protected/);
    await user.keep();
    expect(numbers(user)).toEqual(KEPT);
  });

  test('a cell being edited, when the pane opens and when a run starts', async () => {
    const excel = joineryWithInput();
    excel.beginEdit();
    const user = await open(excel);
    await user.sees('A cell is being edited');
    excel.endEdit();
    await user.ready();

    excel.beginEdit();
    await user.click('Optimize');
    await user.sees('A cell is being edited');
    excel.endEdit();
    expect(await user.run('Try again')).toContain('6,300');
  });

  test('a renamed sheet', async () => {
    const user = await optimized();
    user.excel.rename('Joinery', 'Shop');
    await pressKeep(user);
    await user.sees('The sheet “Joinery” is now called “Shop”');
    await user.run('Run again');
    await user.keep();
    expect(numbers(user, 'Shop')).toEqual(KEPT);
    user.excel.rename('Shop', 'Works');
    await user.click('Restore');
    await user.sees('Restored');
    expect(numbers(user, 'Works')).toEqual(BEFORE);
  });

  test('a deleted report, and a deleted model', async () => {
    const user = await optimized();
    const [, ...reports] = user.excel.sheetNames;
    for (const report of reports) user.excel.deleteSheet(report);
    await user.click('Open report');
    await until(() => user.excel.activeSheet === reports[0]);
    await user.settled();
    user.excel.deleteSheet('Joinery');
    await user.sees('The sheet “Joinery” has been deleted');
    await user.click(/^Textile mill /i);
    await user.sees('7 decisions');
  });

  test('manual calculation', async () => {
    const excel = joineryWithInput();
    excel.manual = true;
    const user = await open(excel);
    await user.sees('Calculation is set to manual');
    await user.ready();
    excel.type('C3', 55);
    await user.sees('Needs attention');
    expect(await user.text()).toMatch(/manual[^]*F9/);
    excel.calculate();
    await user.click('Check again');
    await user.run('Optimize');
    await user.keep();
    await user.sees('gives the same 6,750. Calculation is manual');
    expect(excel.book.calculator.manual).toBe(true);
  });

  test('a sync that fails in the middle of Keep', async () => {
    const user = await optimized();
    const names = user.excel.names('Joinery');
    let writes = 0;
    user.excel.failOnce((action) => action.writes && action.member === 'Values' && ++writes === 2);
    await user.click('Keep');
    await user.sees(/The result was not kept\..*Every cell is as it was/);
    expect([numbers(user), user.excel.names('Joinery')]).toEqual([BEFORE, names]);
    await user.click('Try again');
    await user.sees('gives the same 6,300');
  });

  test('a sync that fails in the middle of a report', async () => {
    const user = await open(joineryWithInput());
    await user.sees('1 input');
    user.excel.failOnce(40);
    expect(await user.run('Optimize')).toContain('6,300');
    await user.sees('The report is not complete');
    await user.click('Try again');
    await user.button('Open report').waitFor();
    expect(user.findsInReports(/./, 6300)).toBe(true);
  });

  test('a crashed worker', async () => {
    const user = await open(joineryWithInput());
    await user.ready();
    await user.settled();
    await user.page.workers().at(-1).evaluate(`self.onmessage = () => { throw new Error('out of memory'); }, 0`);
    await user.click('Optimize');
    await user.sees(/stopped unexpectedly.*out of memory.*not changed/);
    expect(await user.run('Try again')).toContain('6,300');
  });
});
