import { type Box, keysIn, size, tabulate } from '../document/grid';
import { colour, invalid, numberBetween, oneOf } from '../document/refusal';
import type { CellFormat, Sheet } from '../document/sheet';
import { ApiObject, plainObject } from './api-object';

/** Of a column in Calibri 11 on Windows. */
export const STANDARD_WIDTH = { characters: 8.43, points: 48 };

const STANDARD_HEIGHT = 15;

function span(sizes: Map<number, number>, hidden: Set<number>, standard: number, from: number, to: number): number {
  const special = [...new Set([...sizes.keys(), ...hidden])].filter((line) => line >= from && line < to);
  return special.reduce(
    (sum, line) => sum + (hidden.has(line) ? 0 : sizes.get(line)!) - standard,
    (to - from) * standard,
  );
}

/** In points, from one column or row up to another. */
export const across = (sheet: Sheet, from: number, to: number) =>
  span(sheet.columnWidths, sheet.hiddenColumns, STANDARD_WIDTH.points, from, to);
export const down = (sheet: Sheet, from: number, to: number) =>
  span(sheet.rowHeights, sheet.hiddenRows, STANDARD_HEIGHT, from, to);

const flag = (value: unknown) => (typeof value === 'boolean' ? value : invalid(`${value} is not true or false.`));

/** What can be set, by its path under `format`. */
const SETTABLE: Record<string, (value: unknown) => CellFormat> = {
  'font.bold': (value) => ({ bold: flag(value) }),
  'font.italic': (value) => ({ italic: flag(value) }),
  'font.size': (value) => ({ size: numberBetween(value, 1, 409) }),
  'font.color': (value) => ({ color: colour(value) }),
  'fill.color': (value) => ({ fill: colour(value) }),
  horizontalAlignment: (value) => ({ align: oneOf(value, ['General', 'Left', 'Center', 'Right']) }),
  verticalAlignment: (value) => ({ verticalAlign: oneOf(value, ['Top', 'Center', 'Bottom']) }),
  wrapText: (value) => ({ wrap: flag(value) }),
  'borders.bottom.style': (value) => ({ bottomStyle: oneOf(value, ['None', 'Continuous']) }),
  'borders.bottom.color': (value) => ({ bottomColor: colour(value) }),
  'borders.bottom.weight': (value) => ({ bottomWeight: oneOf(value, ['Hairline', 'Thin', 'Medium', 'Thick']) }),
};

export interface CellProperties {
  readonly format?: object;
}

export function formatFrom({ format = {} }: CellProperties): CellFormat {
  const gather = (value: unknown, path: string): CellFormat =>
    typeof value === 'object' && value
      ? Object.assign({}, ...Object.entries(value).map(([key, inner]) => gather(inner, path ? `${path}.${key}` : key)))
      : (SETTABLE[path] ?? invalid(`A cell has no ${path}.`))(value);
  return gather(format, '');
}

export class FormatApi extends ApiObject {
  constructor(
    private readonly sheet: Sheet,
    private readonly box: Box,
  ) {
    super();
    this.offerSetters(this, '', box);
  }

  /** Gives `object` a setter for each path of SETTABLE that lies directly under `prefix`. */
  private offerSetters(object: ApiObject, prefix: string, box: Box): ApiObject {
    for (const [path, change] of Object.entries(SETTABLE)) {
      const name = path.startsWith(prefix) ? path.slice(prefix.length) : '.';
      if (name.includes('.')) continue;
      Object.defineProperty(object, name[0].toUpperCase() + name.slice(1), {
        set: (value) => {
          this.sheet.demandUnprotected();
          this.sheet.setFormat(box, change(value));
        },
      });
    }
    return object;
  }

  private resize(sizes: Map<number, number>, from: number, to: number, points?: number): void {
    this.sheet.demandUnprotected();
    for (const index of sizes.keys()) if (index >= from && index <= to) sizes.delete(index);
    if (points !== undefined) for (let index = from; index <= to; index++) sizes.set(index, points);
  }

  get Font() {
    return this.offerSetters(plainObject({}), 'font.', this.box);
  }

  get Fill() {
    return this.offerSetters(plainObject({}), 'fill.', this.box);
  }

  get Borders() {
    const { box } = this;
    const under = { EdgeBottom: { ...box, top: box.bottom }, InsideHorizontal: { ...box, bottom: box.bottom - 1 } };
    return plainObject({
      GetItem: (side: string) =>
        this.offerSetters(plainObject({}), 'borders.bottom.', under[oneOf(side, ['EdgeBottom', 'InsideHorizontal'])]),
    });
  }

  /** `Locked` is null where the cells differ. */
  get Protection() {
    const open = keysIn(this.sheet.formats, this.box).filter((key) => this.sheet.formats.get(key)!.locked === false);
    return plainObject({ Locked: open.length === 0 || (open.length === size(this.box) ? false : null) });
  }

  get ColumnWidth(): number | null {
    const [widths] = tabulate({ ...this.box, bottom: this.box.top }, (_, column) =>
      this.sheet.columnWidths.get(column),
    );
    return new Set(widths).size > 1 ? null : (widths[0] ?? STANDARD_WIDTH.points);
  }

  set ColumnWidth(points) {
    this.resize(this.sheet.columnWidths, this.box.left, this.box.right, numberBetween(points, 0, 1342.5));
  }

  set RowHeight(points: number) {
    this.resize(this.sheet.rowHeights, this.box.top, this.box.bottom, numberBetween(points, 0, 409.5));
  }

  set UseStandardWidth(use: boolean) {
    if (use) this.resize(this.sheet.columnWidths, this.box.left, this.box.right);
  }

  set UseStandardHeight(use: boolean) {
    if (use) this.resize(this.sheet.rowHeights, this.box.top, this.box.bottom);
  }
}
