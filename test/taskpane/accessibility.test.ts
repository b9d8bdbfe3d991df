import { source as axe } from 'axe-core';
import { until, type User } from './driver';
import { THEMES, TOURS, useTheme } from './tour';
import { withPanes } from './with-panes';
import { joineryWithInput, solverJoinery } from './workbooks';

const open = withPanes();

/** Only colours differ between themes. */
const COLOURS = { runOnly: ['color-contrast', 'link-in-text-block'] };

async function violations({ page }: User, theme: string): Promise<string[]> {
  if (!(await page.evaluate(`'axe' in window`))) await page.evaluate(axe);
  const options = { ...(theme !== 'light' && COLOURS), preload: false, resultTypes: ['violations'] };
  return page.evaluate(`axe.run(${JSON.stringify(options)}).then(({ violations }) =>
    violations.flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => [id, html, failureSummary].join(' '))))`);
}

test.each(Object.keys(TOURS))('axe-core finds nothing in any theme, and all fits in 320 px: %s', async (tour) => {
  const found: string[] = [];
  await TOURS[tour](open, async (state, user) => {
    for (const theme of Object.keys(THEMES) as (keyof typeof THEMES)[]) {
      await useTheme(user, theme);
      found.push(...(await violations(user, theme)).map((violation) => `${state}, ${theme}: ${violation}`));
    }
    const overflows = `[document.body, document.getElementById('panel')].some((box) => box.scrollWidth > box.clientWidth)`;
    if (await user.page.evaluate(overflows)) found.push(`${state}: wider than the pane`);
  });
  expect(found).toEqual([]);
});

test('Office’s theme wins over the system’s', async () => {
  const user = await open(joineryWithInput(), { theme: 'dark', context: { colorScheme: 'light' } });
  await user.sees('1 input');
  expect(await user.page.evaluate('getComputedStyle(document.body).color')).toBe('rgb(255, 255, 255)');
});

test('the keyboard alone leads from a lever to Keep and Restore', async () => {
  const excel = solverJoinery();
  excel.type('B2', '=1+0');
  const user = await open(excel);
  const { keyboard } = user.page;
  const focused = () =>
    user.page.evaluate<string>(
      `document.activeElement.ariaLabel ?? (document.activeElement.labels?.[0] ?? document.activeElement).innerText`,
    );
  async function tabTo(name: RegExp, key = 'Tab') {
    for (let presses = 0; presses < 60 && !name.test(await focused()); presses++) await keyboard.press(key);
    expect(await focused()).toMatch(name);
  }

  await user.ready();
  await tabTo(/^Inputs$/);
  await keyboard.press('ArrowLeft');
  await user.sees('Decision cells');
  await keyboard.press('End');
  await user.sees('Time limit');
  await keyboard.press('ArrowRight');
  await keyboard.press('ArrowRight');
  await tabTo(/^See all numbers$/);
  await keyboard.press('Enter');
  await user.settled();
  await tabTo(/^[^\n]*Hours[^\n]*\s+\+45$/);
  await keyboard.press('Space');
  await user.sees('1 input');
  await tabTo(/^Optimize$/);
  await keyboard.press('Enter');
  await user.button('Open report').waitFor();
  await user.settled();
  expect(await user.page.getByRole('status').innerText()).toContain('Profit rises from 5,400 to 6,300');

  await tabTo(/^Keep$/);
  await keyboard.press('Enter');
  await until(async () => (await focused()) === 'Overwrite');
  await keyboard.press('Escape');
  await until(async () => (await focused()) === 'Keep');
  await user.settled();
  await keyboard.press('Enter');
  await until(async () => (await focused()) === 'Overwrite');
  await keyboard.press('Enter');
  await until(async () => (await focused()) === 'Restore');
  await user.settled();
  await keyboard.press('Enter');
  await user.sees('Restored');
  expect(excel.formula('B2')).toBe('=1+0');
});
