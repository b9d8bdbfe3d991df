import { boxAt, parseBox, WHOLE_SHEET } from '../document/grid';
import { invalid, notFound, numberBetween, oneOf } from '../document/refusal';
import type { Sheet } from '../document/sheet';
import { ApiCollection, ApiObject, offerEvents, plainObject, type Session } from './api-object';
import { ChartsApi } from './charts';
import { STANDARD_WIDTH } from './format';
import { offerLook } from './look';
import { NamesApi } from './names';
import { RangeApi } from './range';
import { ShapesApi } from './shapes';
import { TablesApi } from './tables';

export class WorksheetsApi extends ApiCollection<WorksheetApi> {
  constructor(private readonly session: Session) {
    super();
    offerEvents(this, session, 'Workbook', [
      'Activated',
      'Added',
      'Calculated',
      'DataChanged',
      'Deleted',
      'SelectionChanged',
    ]);
  }

  items() {
    return this.session.book.sheets.map((sheet) => new WorksheetApi(this.session, sheet));
  }

  protected override find(nameOrId: string) {
    const sheet = this.session.book.findSheet(nameOrId);
    return sheet && new WorksheetApi(this.session, sheet);
  }

  GetActiveWorksheet() {
    return new WorksheetApi(this.session, this.session.book.active);
  }

  Add(name?: string) {
    return new WorksheetApi(this.session, this.session.book.addSheet(name));
  }
}

export class WorksheetApi extends ApiObject {
  constructor(
    private readonly session: Session,
    private readonly stored: Sheet,
  ) {
    super();
    offerEvents(this, session, stored.id, ['Activated', 'Calculated', 'DataChanged', 'SelectionChanged']);
  }

  private get sheet(): Sheet {
    return this.stored.deleted ? notFound(`sheet ${this.stored.name}`) : this.stored;
  }

  override identity() {
    return { Id: this.stored.id };
  }

  get Id() {
    return this.sheet.id;
  }

  get Name() {
    return this.sheet.name;
  }

  set Name(name: string) {
    this.session.book.renameSheet(this.sheet, name);
  }

  get Position() {
    return this.session.book.sheets.indexOf(this.sheet);
  }

  get Visibility() {
    return this.sheet.visibility;
  }

  get StandardWidth() {
    return STANDARD_WIDTH.characters;
  }

  set Gridlines(shown: boolean) {
    this.sheet.gridlines = shown;
  }

  get Protection() {
    return plainObject({
      Protected: this.sheet.protected,
      Protect: () => void (this.sheet.protected = true),
      Unprotect: () => void (this.sheet.protected = false),
    });
  }

  get PageLayout() {
    const fit = (zoom: unknown) =>
      oneOf(Object.keys(zoom as object).join(), ['horizontalFitToPages,verticalFitToPages']) && zoom;
    const checks = { Orientation: (value: unknown) => oneOf(value, ['Portrait', 'Landscape']), Zoom: fit };
    return offerLook(plainObject({}), checks, this.sheet.page);
  }

  get Shapes() {
    return new ShapesApi(this.sheet);
  }

  get AutoFilter() {
    return plainObject({
      Enabled: this.sheet.filtered,
      IsDataFiltered: this.sheet.filtered,
      Remove: () => void (this.sheet.filtered = false),
      Apply: (address: string, column: number, { filterOn, values }: { filterOn: string; values: string[] }) => {
        oneOf(filterOn, ['Values']);
        const { top, bottom, left } = this.GetRange(address).box;
        for (let row = top + 1; row <= bottom; row++) {
          if (!values.includes(String(this.sheet.cell(row, left + column)?.value))) this.sheet.hiddenRows.add(row);
        }
        this.sheet.filtered = true;
      },
    });
  }

  get FreezePanes() {
    return plainObject({
      FreezeRows: (count = 1) => void (this.sheet.frozenRows = numberBetween(count, 0, WHOLE_SHEET.bottom)),
      GetLocationOrNullObject: () => (this.sheet.frozenRows ? this.GetRange(`1:${this.sheet.frozenRows}`) : null),
      Unfreeze: () => void (this.sheet.frozenRows = 0),
    });
  }

  get Names() {
    return new NamesApi(this.session, this.sheet);
  }

  get Tables() {
    return new TablesApi(this.session, [this.sheet]);
  }

  get Charts() {
    return new ChartsApi(this.sheet);
  }

  GetRange(address?: string) {
    const [, sheetName, cells] = /^(?:'?(.*?)'?!)?([^!]*)$/.exec(address ?? '')!;
    const foreign =
      sheetName !== undefined && this.session.book.findSheet(sheetName.replaceAll("''", "'")) !== this.sheet;
    const box = address === undefined ? WHOLE_SHEET : foreign ? undefined : parseBox(cells);
    return new RangeApi(this.session, this.sheet, box ?? invalid(`${address} is not a range of ${this.sheet.name}.`));
  }

  GetRangeByIndexes(top: number, left: number, rows: number, columns: number) {
    return new RangeApi(this.session, this.sheet, boxAt(top, left, rows, columns));
  }

  GetCell(row: number, column: number) {
    return this.GetRangeByIndexes(row, column, 1, 1);
  }

  GetUsedRange(valuesOnly?: boolean) {
    return this.GetUsedRangeOrNullObject(valuesOnly) ?? this.GetCell(0, 0);
  }

  GetUsedRangeOrNullObject(valuesOnly?: boolean) {
    return this.GetRange().GetUsedRangeOrNullObject(valuesOnly);
  }

  Calculate() {
    this.session.book.calculator.calculateSheet(this.sheet);
  }

  Activate() {
    this.session.book.activate(this.sheet);
  }

  Delete() {
    this.session.book.deleteSheet(this.sheet);
  }
}
