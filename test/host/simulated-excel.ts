/** A workbook in a simulated Excel, with what a test needs to act as its user and to look at the outcome. */
import { readFileSync } from 'node:fs';
import type { CellValue } from '../../src/formula/snapshot';
import type { Action } from './api/batch';
import { Book } from './document/book';
import { enter, enterArray, type Entry } from './document/entry';
import { type Box, boxAt, parseBox, tabulate, WHOLE_SHEET } from './document/grid';
import { fillFromFile } from './document/open';
import { shiftRows } from './document/references';
import { invalid, refuse } from './document/refusal';
import type { CellFormat, Sheet } from './document/sheet';

const pause = () => new Promise((resume) => setTimeout(resume, 5));

/** Addresses are written `Model!B4`, `'My model'!B4:C6`, or without a sheet for the active one. */
export class SimulatedExcel {
  readonly book = new Book();
  /** In bytes for a request or a response, as in Excel on the web. */
  payloadLimit = 5 * 1024 * 1024;
  /** Of ExcelApi. Set it before the add-in starts. */
  apiVersion = '1.14';
  paneShown = true;
  /** Each batch that writes is a step for Ctrl+Z, unless it is merged with the one before. */
  readonly traffic = { batches: 0, writes: 0, writingBatches: 0, undoSteps: 0, commandsCompleted: 0 };
  /** What the add-in asked for and the simulation does not know. */
  readonly unknownCalls: string[] = [];
  /** Called before each action of the add-in, so that the user can do something in the middle of its work. */
  onAction?: (action: Action) => void;
  private edit?: { ended: Promise<void>; end: () => void };
  private failure?: { when: (action: Action) => boolean; code: string };

  constructor(...sheetNames: string[]) {
    for (const name of sheetNames.length ? sheetNames : ['Sheet1']) this.book.addSheet(name);
  }

  static async open(file: string | Uint8Array): Promise<SimulatedExcel> {
    const excel = new SimulatedExcel();
    await fillFromFile(excel.book, typeof file === 'string' ? readFileSync(file) : file);
    return excel;
  }

  get sheetNames(): string[] {
    return this.book.sheets.map((sheet) => sheet.name);
  }

  get activeSheet(): string {
    return this.book.active.name;
  }

  /** Such as `Model!B4:B6,Model!D4`. */
  get selection(): string {
    return this.book.active.selection.map((box) => this.book.active.address(box)).join();
  }

  /** With its charts, merges, frozen rows, widths, hidden rows and visibility. */
  sheet(name: string): Sheet {
    return this.book.sheet(name);
  }

  /** Null for a blank. */
  value(address: string): CellValue | null {
    return this.values(address)[0][0];
  }

  values(address: string): (CellValue | null)[][] {
    return this.valuesIn(...this.locate(address));
  }

  /** All of a sheet, from A1. */
  rows(sheetName: string): (CellValue | null)[][] {
    this.book.calculator.settle();
    const sheet = this.sheet(sheetName);
    const used = sheet.used(true, WHOLE_SHEET);
    return used ? this.valuesIn(sheet, { ...used, top: 0, left: 0 }) : [];
  }

  /** With its equals sign; undefined for a constant. */
  formula(address: string): string | undefined {
    const [sheet, { top, left }] = this.locate(address);
    const formula = sheet.cell(top, left)?.formula;
    return formula && `=${formula}`;
  }

  format(address: string): CellFormat {
    const [sheet, { top, left }] = this.locate(address);
    return sheet.format(top, left);
  }

  /** The formulas of the names of a sheet, or of the workbook, with their equals signs. */
  names(sheetName?: string): Record<string, string> {
    const scope = sheetName === undefined ? undefined : this.sheet(sheetName);
    return Object.fromEntries(
      this.book.names.filter(({ sheet }) => sheet === scope).map((n) => [n.name, `=${n.formula}`]),
    );
  }

  /** What the error button beside a custom function says. */
  errorMessage(address: string): string | undefined {
    const [sheet, box] = this.locate(address);
    return this.book.calculator.customFunctions.messageAt(sheet.address(box));
  }

  /** Resolves once the add-in has told Excel that its functions can be called. */
  async functionsLoaded(): Promise<void> {
    while (!this.book.calculator.customFunctions.registered) await pause();
  }

  /** Resolves once no cell shows #BUSY!. */
  async calculated(): Promise<void> {
    const { calculator } = this.book;
    for (calculator.settle(); calculator.customFunctions.busy; calculator.settle()) {
      await pause();
    }
  }

  /** Types one entry into every cell, or rows of entries from the first cell on. Text is parsed as Excel parses it. */
  type(address: string, entries: Entry | Entry[][]): void {
    const [sheet, box] = this.locate(address);
    const { top, left } = box;
    if (!Array.isArray(entries)) enter(this.book, sheet, box, () => entries);
    else {
      const columns = entries.reduce((most, row) => Math.max(most, row.length), 1);
      enter(
        this.book,
        sheet,
        boxAt(top, left, entries.length, columns),
        (row, column) => entries[row - top][column - left] ?? null,
      );
    }
    this.book.calculator.settle();
  }

  /** As with Ctrl+Shift+Enter. */
  typeArray(address: string, formula: string): void {
    enterArray(this.book, ...this.locate(address), formula.replace(/^=/, ''));
  }

  /** Adds or replaces a name of a sheet, or of the workbook. */
  defineName(name: string, formula: string, sheetName?: string): void {
    const scope = sheetName === undefined ? undefined : this.sheet(sheetName);
    const old = this.book.findName(name, scope);
    if (old) this.book.deleteName(old);
    this.book.addName(name, formula.replace(/^=/, ''), scope);
  }

  /** One address for each area. */
  select(...addresses: string[]): void {
    const [sheet] = this.locate(addresses[0]);
    this.book.select(
      sheet,
      addresses.map((address) => this.locate(address)[1]),
    );
  }

  activate(sheetName: string): void {
    this.book.activate(this.sheet(sheetName));
  }

  addSheet(name: string): void {
    this.book.addSheet(name);
  }

  rename(from: string, to: string): void {
    this.book.renameSheet(this.sheet(from), to);
  }

  deleteSheet(name: string): void {
    this.book.deleteSheet(this.sheet(name));
  }

  /** `rows` is an address such as `Model!3:5`. */
  insertRows(rows: string): void {
    this.moveRows(rows, 1, 'RowInserted');
  }

  deleteRows(rows: string): void {
    this.moveRows(rows, -1, 'RowDeleted');
  }

  /** Protects a sheet, or without a name the structure of the workbook. */
  protect(sheetName?: string): void {
    (sheetName === undefined ? this.book : this.sheet(sheetName)).protected = true;
  }

  unprotect(sheetName?: string): void {
    (sheetName === undefined ? this.book : this.sheet(sheetName)).protected = false;
  }

  /** Leaves cells open to change while their sheet is protected. */
  unlock(address: string): void {
    const [sheet, box] = this.locate(address);
    sheet.setFormat(box, { locked: false });
  }

  setNumberFormat(address: string, numberFormat: string): void {
    const [sheet, box] = this.locate(address);
    sheet.setFormat(box, { numberFormat });
  }

  /** The calculation mode. */
  set manual(manual: boolean) {
    this.book.calculator.settle();
    this.book.calculator.manual = manual;
  }

  /** Closes or opens the pane, while the shared runtime behind it keeps running. */
  showPane(shown: boolean): void {
    this.paneShown = shown;
    this.book.events.emit('pane', shown ? 'Visible' : 'Hidden');
  }

  /** Chooses an item of a menu, by its FunctionName in the manifest. */
  command(name: string): void {
    this.book.events.emit('command', name);
  }

  /** F9 */
  calculate(): void {
    this.book.calculator.calculateAll();
  }

  /** As on a German desktop, where the formulas of names come back as `=0,5`, `=WAHR`, `=A1;B2` and `={1.2;3.4}`. */
  useDecimalComma(column = '.', row = ';'): void {
    this.book.separators = { decimal: ',', thousands: '.' };
    this.book.arraySeparators = { column, row };
  }

  get editing(): boolean {
    return this.edit !== undefined;
  }

  /** The user starts to type in a cell, and every sync fails until `endEdit`. */
  beginEdit(): void {
    let end = () => {};
    const ended = new Promise<void>((resolve) => (end = resolve));
    this.edit ??= { ended, end };
  }

  endEdit(): void {
    this.edit?.end();
    this.edit = undefined;
  }

  async editEnded(): Promise<void> {
    await this.edit?.ended;
  }

  /** Fails the first action that matches, or the nth write from now (from 1). What came before it stays done. */
  failOnce(at: number | ((action: Action) => boolean), code = 'GeneralException'): void {
    const before = this.traffic.writes;
    this.failure = { when: typeof at === 'number' ? () => this.traffic.writes === before + at : at, code };
  }

  observe(action: Action): void {
    if (action.writes) this.traffic.writes++;
    this.onAction?.(action);
    if (action.merged && Number(this.apiVersion.slice(2)) < 20) refuse('ApiNotFound', 'mergeUndoGroup needs 1.20.');
    if (action.merged && /^Worksheet\.(Delete|Name)$/.test(`${action.object}.${action.member}`)) {
      refuse('UndoNotSupported', 'The operation cannot be part of an undo group.');
    }
    if (!this.failure?.when(action)) return;
    const { code } = this.failure;
    this.failure = undefined;
    refuse(code, 'There was an internal error while processing the request.');
  }

  private locate(address: string): [Sheet, Box] {
    const [, name, cells] = /^(?:'?(.*?)'?!)?([^!]*)$/.exec(address)!;
    const sheet = name === undefined ? this.book.active : this.sheet(name.replaceAll("''", "'"));
    return [sheet, parseBox(cells) ?? invalid(`${address} is not an address.`)];
  }

  private valuesIn(sheet: Sheet, box: Box): (CellValue | null)[][] {
    this.book.calculator.settle();
    return tabulate(box, (row, column) => sheet.cell(row, column)?.value ?? null);
  }

  private moveRows(rows: string, sign: number, changeType: string): void {
    const [sheet, { top, bottom }] = this.locate(rows);
    shiftRows(this.book, sheet, top, sign * (bottom - top + 1));
    this.book.announce('DataChanged', sheet, { address: `${top + 1}:${bottom + 1}`, changeType });
    this.book.calculator.settle();
  }
}
