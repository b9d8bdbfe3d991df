import { sameName } from '../document/book';
import { parseBox, tabulate } from '../document/grid';
import { invalid } from '../document/refusal';
import { newId, type Sheet, type StoredTable } from '../document/sheet';
import { ApiCollection, ApiObject, plainObject, type Session } from './api-object';
import { RangeApi } from './range';

export class TablesApi extends ApiCollection<TableApi> {
  constructor(
    private readonly session: Session,
    private readonly sheets: readonly Sheet[],
  ) {
    super();
  }

  items() {
    return this.sheets.flatMap((sheet) => sheet.tables.map((table) => new TableApi(this.session, sheet, table)));
  }

  Add(address: string, hasHeader: boolean) {
    const [sheet] = this.sheets;
    const box = (hasHeader && parseBox(address)) || invalid('The simulated Excel adds only tables with headers.');
    const [columns] = tabulate({ ...box, bottom: box.top }, (row, column) => String(sheet.cell(row, column)?.value));
    const name = `Table${this.session.book.sheets.flatMap(({ tables }) => tables).length + 1}`;
    const table = { id: newId(), name, box, columns, hasHeader, hasTotals: false };
    sheet.tables.push(table);
    return new TableApi(this.session, sheet, table);
  }

  protected override find(key: string) {
    return this.items().find((table) => table.Id === key || sameName(table.Name, key));
  }
}

class ColumnsApi extends ApiCollection<ApiObject> {
  constructor(private readonly names: readonly string[]) {
    super();
  }

  items() {
    return this.names.map((Name) => plainObject({ Name }));
  }
}

class TableApi extends ApiObject {
  constructor(
    private readonly session: Session,
    private readonly sheet: Sheet,
    private readonly table: StoredTable,
  ) {
    super();
  }

  override identity() {
    return { Id: this.Id };
  }

  get Id() {
    return this.table.id;
  }

  get Name() {
    return this.table.name;
  }

  get ShowHeaders() {
    return this.table.hasHeader;
  }

  get ShowTotals() {
    return this.table.hasTotals;
  }

  get Columns() {
    return new ColumnsApi(this.table.columns);
  }

  get AutoFilter() {
    return plainObject({ IsDataFiltered: this.table.filtered ?? false });
  }

  GetRange() {
    return new RangeApi(this.session, this.sheet, this.table.box);
  }
}
