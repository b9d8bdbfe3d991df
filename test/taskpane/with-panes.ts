/** One browser for a test file, and a pane for each test that must end without an error on the page. */
import type { Browser } from 'playwright-core';
import { launchBrowser, type PaneOptions, type SimulatedExcel } from '../host/index';
import { User } from './driver';

export function withPanes() {
  let browser: Browser;
  const users: User[] = [];
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser.close());
  afterEach(async () => {
    for (const { pane, excel } of users.splice(0)) {
      const problems = [...pane.problems, ...excel.unknownCalls];
      await pane.close();
      expect(problems).toEqual([]);
    }
  });
  return async (workbook: string | Uint8Array | SimulatedExcel, options?: PaneOptions) => {
    const user = await User.open(browser, workbook, options);
    users.push(user);
    return user;
  };
}
