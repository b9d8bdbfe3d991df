/** What Excel's own calculation makes of a result. */
import { AGGREGATES } from '../host/calculation/aggregates';
import { withPanes } from './with-panes';
import { joineryWithInput, solverJoinery } from './workbooks';

const open = withPanes();
afterEach(() => jest.restoreAllMocks());

test('a plan is said to be unconfirmed while the sheet has 0 for it, and Keep is one step that confirms it', async () => {
  const excel = Object.assign(joineryWithInput(), { apiVersion: '1.20' });
  excel.type('B2:C2', 0);
  const user = await open(excel);
  await user.run('Optimize');
  await user.sees('Excel has not yet confirmed this plan');
  expect(excel.rows('Summary').flat()).toContain('Not yet confirmed');
  await user.keep();
  await user.sees('the same 6,300. Every constraint holds too');
  expect([excel.traffic.undoSteps, await user.text()]).toEqual([2, expect.not.stringContaining('not yet confirmed')]);
  await user.run('Solve');
  expect(await user.text()).not.toContain('not yet confirmed');
});

test('Keep is taken back where Excel computes a constraint differently, although the objective agrees', async () => {
  // An Excel whose SUM is not ours stands for any formula that is misread.
  const sum = AGGREGATES.SUM;
  jest.spyOn(AGGREGATES, 'SUM').mockImplementation((...operands) => 1.5 * Number(sum(...operands)));
  const excel = solverJoinery();
  excel.type('B2:C2', 0);
  excel.type('D5', '=SUM(B2*B5,C2*C5)');
  const before = [excel.rows('Joinery'), excel.names('Joinery')];
  const user = await open(excel);
  await user.run('Solve');
  await user.click('Keep');
  await user.sees(/not kept.*Boards \(Joinery!D5\), Excel gives 540 instead of 360\. Every cell is as it was/);
  await user.sees('Do not rely on this result');
  await user.settled();
  expect([excel.rows('Joinery'), excel.names('Joinery'), excel.book.settings.size]).toEqual([...before, 0]);
  expect([await user.text(), excel.rows('Summary').join()]).toEqual(
    Array(2).fill(expect.stringMatching(/^(?![^]*Best possible)[^]*Excel disagrees/)),
  );

  await user.click('Keep anyway');
  await user.sees('Kept, but do not rely on it');
  expect(excel.value('D5')).toBeCloseTo(540);
});

test('Keep is taken back where only a formula behind a limit differs', async () => {
  const sum = AGGREGATES.SUM;
  jest.spyOn(AGGREGATES, 'SUM').mockImplementation((...operands) => -Number(sum(...operands)));
  const excel = solverJoinery({ solver_num: 2, solver_lhs2: '$C$2', solver_rel2: 1, solver_rhs2: '$G$2' });
  excel.type('B2:C2', 0);
  excel.type('G2', '=SUM(B2)');
  const user = await open(excel);
  await user.run('Solve');
  await user.click('Keep');
  await user.sees(/not kept.*comes to 60 and breaks its limit of -80/);
  expect(excel.values('B2:C2')).toEqual([[0, 0]]);
});

describe('a range that moves by one percentage', () => {
  /** 10% more of both limits gives 10% more of everything. */
  const scaled = () => solverJoinery({ theta_scale1: '$F$4:$F$5', theta_lower: 0, theta_upper: 10 });

  test('has its typed numbers scaled by Keep, which asks before it touches a formula', async () => {
    const excel = scaled();
    excel.type('F5', '=3*120');
    const user = await open(excel);
    expect(await user.run('Optimize')).toContain('5,940');
    await user.click('Keep');
    await user.sees('1 cell holds a formula');
    expect([excel.value('F4'), excel.formula('F5')]).toEqual([400, '=3*120']);
    await user.click('Leave it, keep the rest');
    await user.sees(/Kept in part.*396 and breaks its limit of 360.*you left 1 cell unchanged/);
    expect([excel.value('F4'), excel.formula('F5')]).toEqual([440, '=3*120']);

    await user.click('Restore');
    await user.click('Keep');
    await user.click('Overwrite');
    await user.sees('the same 5,940');
    expect(excel.values('F4:F5')).toEqual([[440], [396]]);
    await user.click('Restore');
    await user.sees('Restored the earlier contents of 4 cells');
    expect([excel.value('F4'), excel.formula('F5')]).toEqual([400, '=3*120']);
  });

  test('is kept whole where a formula that was left alone follows the typed numbers', async () => {
    const excel = scaled();
    excel.type('F5', '=0.9*F4');
    const user = await open(excel);
    await user.run('Optimize');
    await user.click('Keep');
    await user.click('Leave it, keep the rest');
    await user.sees('Kept. Excel’s own calculation gives the same 5,940');
    expect([excel.value('F4'), excel.formula('F5')]).toEqual([440, '=0.9*F4']);
  });
});
