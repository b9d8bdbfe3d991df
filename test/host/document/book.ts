/** The state of the simulated workbook, which the API and the user both change. */
import { EventEmitter } from 'node:events';
import { parseFormula } from '../calculation/parse';
import { Calculator } from '../calculation/recalculate';
import type { Box } from './grid';
import { rewriteReferences, withoutSheet, withSheetRenamed } from './references';
import { invalid, notFound, refuse } from './refusal';
import { newId, Sheet, type StoredCell } from './sheet';

export interface StoredName {
  readonly id: string;
  readonly name: string;
  readonly sheet?: Sheet;
  /** English, without the equals sign. */
  formula: string;
  visible: boolean;
  comment: string;
}

export type EventName = 'Activated' | 'Added' | 'Calculated' | 'DataChanged' | 'Deleted' | 'SelectionChanged';

export const sameName = (a: string, b: string) => a.toLowerCase() === b.toLowerCase();

export class Book {
  sheets: Sheet[] = [];
  names: StoredName[] = [];
  readonly settings = new Map<string, unknown>();
  readonly calculator = new Calculator(this);
  readonly events = new EventEmitter();
  /** The structure: sheets cannot be added, deleted or renamed. */
  protected = false;
  /** The setting alone: circular references are not iterated. */
  iterative = false;
  /** With a decimal comma, desktop Excel also gives the formulas of names in the user's notation. */
  separators = { decimal: '.', thousands: ',' };
  arraySeparators = { column: ',', row: ';' };
  /** The letters for row and column, where Excel shows that style and gives the formulas of names in it. */
  r1c1?: string;
  /** Whether those are the system's, or were set in Excel's options. */
  systemSeparators = true;
  private activeSheet?: Sheet;

  get active(): Sheet {
    return this.activeSheet ?? this.sheets[0];
  }

  announce(event: EventName, sheet: Sheet, details: object = {}): void {
    this.events.emit('event', event, { worksheetId: sheet.id, source: 'Local', ...details });
  }

  findSheet(nameOrId: string): Sheet | undefined {
    return this.sheets.find((sheet) => sheet.id === nameOrId || sameName(sheet.name, nameOrId));
  }

  sheet(nameOrId: string): Sheet {
    return this.findSheet(nameOrId) ?? notFound(`sheet ${nameOrId}`);
  }

  addSheet(name = this.freeSheetName()): Sheet {
    this.checkSheetName(name);
    const sheet = new Sheet(name);
    this.sheets.push(sheet);
    this.announce('Added', sheet);
    return sheet;
  }

  renameSheet(sheet: Sheet, name: string): void {
    this.checkSheetName(name, sheet);
    rewriteReferences(this, withSheetRenamed(sheet, name));
    sheet.name = name;
  }

  deleteSheet(sheet: Sheet): void {
    this.demandOpenStructure();
    if (sheet.visibility === 'VeryHidden') refuse('InvalidOperation', 'A very hidden sheet cannot be deleted.');
    const others = this.sheets.filter((other) => other !== sheet);
    const next = others.find((other) => other.visibility === 'Visible');
    if (!next) refuse('InvalidOperation', 'A workbook must contain at least one visible worksheet.');
    if (this.active === sheet) this.activate(next);
    this.names = this.names.filter((name) => name.sheet !== sheet);
    rewriteReferences(this, withoutSheet(sheet));
    this.sheets = others;
    sheet.deleted = true;
    this.calculator.invalidate();
    this.announce('Deleted', sheet);
  }

  activate(sheet: Sheet): void {
    if (sheet.visibility !== 'Visible') refuse('InvalidOperation', 'A hidden sheet cannot be activated.');
    if (this.active === sheet) return;
    this.activeSheet = sheet;
    this.announce('Activated', sheet);
  }

  select(sheet: Sheet, boxes: Box[]): void {
    this.activate(sheet);
    sheet.selection = boxes;
    const address = boxes.map((box) => sheet.address(box).replace(/^.*!/, '')).join(',');
    this.announce('SelectionChanged', sheet, { address });
  }

  /** The name with exactly this scope. */
  findName(name: string, sheet?: Sheet): StoredName | undefined {
    return this.names.find((stored) => stored.sheet === sheet && sameName(stored.name, name));
  }

  addName(name: string, formula: string, sheet?: Sheet): StoredName {
    const legal = /^[\p{L}_\\][\p{L}\p{N}_.\\]{0,254}$/u.test(name) && !/^([A-Z]{1,3}\d+|(R\d*)?(C\d*)?)$/i.test(name);
    if (!legal) invalid(`${name} cannot be a name.`);
    if (this.findName(name, sheet)) refuse('ItemAlreadyExists', `The name ${name} already exists.`);
    const stored = { id: newId(), name, sheet, formula: '', visible: true, comment: '' };
    this.setNameFormula(stored, formula);
    this.names.push(stored);
    return stored;
  }

  setNameFormula(name: StoredName, formula: string): void {
    if (formula.length > 8192 || !parseFormula(formula)) invalid(`=${formula} is not a formula.`);
    name.formula = formula;
    this.calculator.invalidate();
  }

  deleteName(name: StoredName): void {
    this.names = this.names.filter((other) => other !== name);
    this.calculator.invalidate();
  }

  *formulaCells(): Generator<[Sheet, number, StoredCell]> {
    for (const sheet of this.sheets) {
      for (const [key, cell] of [...sheet.cells]) if (cell.formula !== undefined) yield [sheet, key, cell];
    }
  }

  private freeSheetName(): string {
    let number = this.sheets.length + 1;
    while (this.findSheet(`Sheet${number}`)) number++;
    return `Sheet${number}`;
  }

  private demandOpenStructure(): void {
    if (this.protected) refuse('AccessDenied', 'You cannot perform the requested operation.');
  }

  private checkSheetName(name: string, renamed?: Sheet): void {
    this.demandOpenStructure();
    if (!name || name.length > 31 || /[\\/?*[\]:]|^'|'$|^history$/i.test(name)) invalid(`${name} cannot name a sheet.`);
    const other = this.findSheet(name);
    if (other && other !== renamed) refuse('ItemAlreadyExists', `A sheet named ${name} already exists.`);
  }
}
