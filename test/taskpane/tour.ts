/** Walks through every state of the pane, for the accessibility tests and for pictures. */
import { AGGREGATES } from '../host/calculation/aggregates';
import { SimulatedExcel } from '../host/index';
import { casePath } from '../shared-material';
import type { User } from './driver';
import { joinerySheet, joineryWithInput, pricedPlant, brokenJoinery, TOO_MANY_TABLES, upgradeBook } from './workbooks';

type Open = (workbook: string | SimulatedExcel) => Promise<User>;
type Visit = (state: string, user: User) => Promise<void>;

/** A sweep of 40,000 points of a model with 3,120 decisions, once its live chart shows. */
export async function startLongRun(open: Open): Promise<User> {
  const user = await open(casePath('planning-medium.xlsx'));
  await user.sees('10 inputs');
  await user.click('Sweep');
  await user.page.getByRole('checkbox').nth(1).check();
  await user.type('Values of each input', '200');
  await user.click('Start sweep');
  await user.page.getByRole('img', { name: /against the number of solves/ }).waitFor();
  return user;
}

export const TOURS: Record<string, (open: Open, visit: Visit) => Promise<void>> = {
  async sample(open, visit) {
    const user = await open(new SimulatedExcel());
    await user.sees('Try a sample');
    await visit('start', user);
    await user.click(/^Textile mill /i);
    await user.ready();
    await user.settled();
    await visit('inputs', user);
    await user.tab('Result');
    await visit('no-result', user);
    await user.tab('Options');
    await user.unfold('Settings of the thesis method');
    await user.type('Time limit in seconds', '-1');
    await visit('options', user);
    await user.field('Time limit in seconds').press('Escape');
    await user.click('Sweep');
    await user.page.getByRole('checkbox').nth(2).check();
    await visit('sweep-setup', user);
    await user.run('Start sweep');
    await visit('heat-map', user);
    await user.run('Optimize');
    await visit('result', user);
    for (const fold of ['Plan', 'Constraints', 'Path']) await user.unfold(fold);
    await visit('details', user);
    await user.keep();
    await visit('kept', user);
    await user.tab('Model');
    await visit('model', user);
  },

  async walkthrough(open, visit) {
    const user = await open(new SimulatedExcel());
    await user.click(/^What should we buy/);
    await user.ready();
    await visit('purchases', user);
    await user.run('Optimize');
    await visit('what-to-buy', user);
    await user.tab('Inputs');
    await user.ask('How much should we spend at all?');
    await user.run('Optimize');
    await visit('budgets', user);
  },

  async buying(open, visit) {
    const user = await open(await upgradeBook('plant.xlsx'));
    await user.ready();
    await visit('suggestions', user);
    await user.tick('Painting hours');
    await user.click('Dismiss Packing hours');
    await user.sees('1 input');
    await visit('ticked', user);
    await user.click('See all numbers');
    await user.field('Find a number').fill('hours');
    await user.tick('Cutting hours');
    user.excel.select('B8:B9');
    await user.click('Add selection as inputs');
    await user.click('All by one percentage');
    await user.click('More terms of Cutting hours');
    await user.type('Increment of Cutting hours', '0');
    await user.sees('must be above 0');
    await visit('terms', user);

    const priced = await open(await pricedPlant([7, 5, 4, 13]));
    await priced.ask('How much should we spend at all?');
    await priced.run('Optimize');
    await visit('frontier', priced);
    await priced.run('See the proposal');
    await visit('proposal', priced);
    await priced.save('What pays');
    await priced.run('Solve');
    await priced.click('Save');
    await visit('naming', priced);
    await priced.click('Save result');
    await priced.click('Compare');
    await priced.sees('Side by side');
    await visit('saved', priced);
  },

  async exploring(open, visit) {
    const user = await open(await upgradeBook('network-short.xlsx'));
    await user.ready();
    await visit('no-plan', user);
    await user.run('Find the cheapest fix');
    await visit('repair', user);
    await user.keep();
    await user.run('Solve');
    await user.run(/^Show (the next best|other) plans/);
    await visit('plans', user);
    const joinery = await open(joineryWithInput({ theta_lower: 100, theta_upper: 900 }));
    await joinery.click('Sweep');
    await joinery.field('Watch the plan too').check();
    await joinery.run('Start sweep');
    await visit('watched', joinery);
  },

  async defining(open, visit) {
    const user = await open(joinerySheet());
    await user.sees('Try a sample');
    await visit('no-model', user);
    await user.click(/^Pick a table’s ranges/);
    await visit('table-draft', user);
    await user.click('Start another way');
    await user.click(/^Set it up as in Solver/);
    await user.type('Objective cell', 'D3');
    await user.type('Decision cells', 'B2:C2');
    await user.click('Add a constraint');
    await user.field('Cells').fill('D4:D5');
    await user.sees('2 decisions');
    await visit('constraint', user);
    await user.type('Limit', 'F4:F5');
    await user.sees('2 constraints');
    await visit('cell-model', user);
    await user.tab('Inputs');
    await user.ready();
    await visit('levers', user);
    user.excel.type('B2', '=1+1');
    await user.run('Solve');
    await visit('solved', user);
    await user.click('Keep');
    await user.sees('Overwrite this cell?');
    await visit('question', user);
    await user.click('Cancel');
    user.excel.type('C3', 55);
    await user.sees('out of date');
    user.excel.beginEdit();
    await user.click('Run again');
    await user.sees('A cell is being edited');
    await visit('stale', user);
  },

  async trouble(open, visit) {
    const broken = await open(brokenJoinery());
    await broken.sees('Needs attention');
    await visit('fault', broken);
    const infeasible = await open(joineryWithInput(TOO_MANY_TABLES));
    await infeasible.run('Optimize');
    await visit('infeasible', infeasible);
    const hole = await open(casePath('hole.xlsx'));
    await hole.run('Optimize');
    await visit('boundary', hole);
    const cliff = await open(casePath('cliff.xlsx'));
    await cliff.click('Sweep');
    await cliff.run('Start sweep');
    await visit('jump', cliff);
  },

  async excel(open, visit) {
    const excel = joineryWithInput();
    excel.type('B2:C2', 0);
    const user = await open(excel);
    await user.tab('Model');
    await user.click('Show on the sheet');
    await user.sees('A model is outlined');
    await user.settled();
    await visit('outlined', user);
    await user.click('Remove the outlines');
    await user.run('Solve');
    await visit('unconfirmed', user);
    excel.beginEdit();
    await user.click('Keep');
    await user.sees('Waiting while you edit');
    await visit('waiting', user);
    const sumProduct = AGGREGATES.SUMPRODUCT;
    AGGREGATES.SUMPRODUCT = (...operands) => 1.5 * Number(sumProduct(...operands));
    excel.endEdit();
    await user.sees('The result was not kept').finally(() => (AGGREGATES.SUMPRODUCT = sumProduct));
    await user.settled();
    await visit('taken-back', user);
    excel.failOnce(({ member }) => member === 'Apply', 'NotImplemented');
    await user.tab('Options');
    await user.unfold('Check this Excel');
    await user.click('Run the check');
    await user.sees('came out differently');
    await visit('checked', user);
  },

  async running(open, visit) {
    const user = await startLongRun(open);
    await visit('running', user);
    await user.click('Cancel');
    await user.sees('Cut short');
    await visit('cancelled', user);
  },
};

export const THEMES = {
  light: { colorScheme: 'light', forcedColors: 'none' },
  dark: { colorScheme: 'dark', forcedColors: 'none' },
  contrast: { colorScheme: 'dark', forcedColors: 'active' },
} as const;

export async function useTheme({ page }: User, theme: keyof typeof THEMES): Promise<void> {
  await page.emulateMedia(THEMES[theme]);
  await page.locator(`html[style*="color-scheme: ${THEMES[theme].colorScheme}"]`).waitFor();
}
