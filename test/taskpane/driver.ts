/** Uses the pane as a person does: by what controls say, and waiting for what they would wait for. */
import type { Browser, Locator, Page } from 'playwright-core';
import { openPane, type Pane, type PaneOptions, SimulatedExcel } from '../host/index';

/** Only a test that is failing anyway waits this long, even on a loaded machine. */
const PATIENCE = 60_000;

/** Resolves once `holds` does. */
export async function until(holds: () => unknown): Promise<void> {
  const deadline = Date.now() + PATIENCE;
  while (!(await holds())) {
    if (Date.now() > deadline) throw new Error(`It never came to hold that ${holds}`);
    await new Promise((resume) => setTimeout(resume, 20));
  }
}

export class User {
  readonly page: Page;

  constructor(
    readonly excel: SimulatedExcel,
    readonly pane: Pane,
  ) {
    this.page = pane.page;
    this.page.setDefaultTimeout(PATIENCE);
  }

  /** `workbook` is a path, the bytes of a file, or a workbook that is open already. */
  static async open(browser: Browser, workbook: string | Uint8Array | SimulatedExcel, options: PaneOptions = {}) {
    const excel = workbook instanceof SimulatedExcel ? workbook : await SimulatedExcel.open(workbook);
    return new User(excel, await openPane(browser, excel, { width: 320, height: 720, ...options }));
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole('button', { name, exact: true });
  }

  field(name: string): Locator {
    return this.page.getByLabel(name, { exact: true });
  }

  section(name: string): Locator {
    return this.page.getByRole('region', { name });
  }

  /** Waits for the button to be there and available. */
  click(name: string | RegExp): Promise<void> {
    return this.button(name).first().click();
  }

  tab(name: string): Promise<void> {
    return this.page.getByRole('tab', { name }).click();
  }

  unfold(title: string): Promise<void> {
    return this.page.locator('summary', { hasText: title }).click();
  }

  async type(field: string, text: string): Promise<void> {
    await this.field(field).fill(text);
    await this.field(field).press('Enter');
  }

  /** Selects cells in Excel and takes them into a field. */
  async pick(field: string, ...areas: string[]): Promise<void> {
    this.excel.select(...areas);
    const before = await this.field(field).inputValue();
    await this.click(`Use the selection for ${field}`);
    await until(async () => (await this.field(field).inputValue()) !== before);
  }

  /** Waits for text that is on show, and fails with all that is. */
  async sees(text: string | RegExp): Promise<void> {
    const shown = this.page.getByText(text).and(this.page.locator(':not(.unseen)'));
    await shown
      .first()
      .waitFor()
      .catch(async () => {
        throw new Error(`The pane never showed ${text}. It shows:\n${await this.text()}`);
      });
  }

  text(): Promise<string> {
    return this.page.locator('#pane').innerText();
  }

  /** Waits until nothing is being read, computed or written. */
  async settled(): Promise<void> {
    await until(async () => (await this.page.locator('.working, [aria-busy=true]').count()) === 0);
  }

  /** Waits until the model is read, and the pane has said which of its numbers pay. */
  async ready(): Promise<void> {
    await this.page.locator('[data-found]').waitFor();
    await this.settled();
  }

  /** Ticks the suggestion or number that has this name. */
  tick(name: string): Promise<void> {
    return this.page
      .locator('.tick', { has: this.page.getByText(name, { exact: true }) })
      .getByRole('checkbox')
      .first()
      .check();
  }

  ask(question: string): Promise<void> {
    return this.page.getByRole('radio', { name: question }).check();
  }

  /** Saves the result on show under a name. */
  async save(name: string): Promise<void> {
    await this.click('Save');
    await this.type('Name of this result', name);
    await this.sees(`Saved as “${name}”`);
  }

  /** Clicks a button that starts a run, and resolves to the headline once all is written. */
  async run(button: string | RegExp | Locator): Promise<string> {
    await this.page.evaluate(
      `window.ran = new Promise((resolve) => new MutationObserver(() => document.querySelector('progress') && resolve())
        .observe(document.body, { childList: true, subtree: true })), 0`,
    );
    await (typeof button === 'object' && 'click' in button ? button.click() : this.click(button));
    await this.page.evaluate('window.ran');
    await this.settled();
    const headline = this.page.locator('.headline');
    if ((await headline.count()) === 0) throw new Error(`No result. The pane shows:\n${await this.text()}`);
    return headline.innerText();
  }

  async keep(): Promise<void> {
    await this.click('Keep');
    await this.sees(/^Kept/);
    await this.settled();
  }

  /** What Excel does when the user comes back from its own dialogs. */
  async comesBack(): Promise<void> {
    await this.page.evaluate(`dispatchEvent(new Event('focus'))`);
  }

  /** Whether a row of a report sheet holds both the label and a number near `value`. */
  findsInReports(label: string | RegExp, value: number): boolean {
    const isLabel = (cell: unknown) => (typeof label === 'string' ? cell === label : label.test(String(cell)));
    const isNear = (cell: unknown) => typeof cell === 'number' && Math.abs(cell - value) <= 1e-3;
    return this.excel.sheetNames
      .filter((sheet) => 'theta_report' in this.excel.names(sheet))
      .some((sheet) => this.excel.rows(sheet).some((row) => row.some(isLabel) && row.some(isNear)));
  }
}
