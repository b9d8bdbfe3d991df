import { type Box, encloses, height, size, WHOLE_SHEET, width } from '../document/grid';
import { invalid, notFound } from '../document/refusal';
import type { Sheet } from '../document/sheet';
import { type Session, TrackedObject } from './api-object';
import { across, down } from './format';

/** Where a range lies, in cells and in points. */
export abstract class RangeExtent extends TrackedObject {
  constructor(
    session: Session,
    private readonly stored: Sheet,
    readonly box: Box,
  ) {
    super(session);
    const whole = [box.top, box.left, box.bottom, box.right].every(Number.isInteger);
    if (!whole || height(box) < 1 || width(box) < 1 || !encloses(WHOLE_SHEET, box))
      invalid('The range is off the sheet.');
  }

  protected get sheet(): Sheet {
    return this.stored.deleted ? notFound(`sheet ${this.stored.name}`) : this.stored;
  }

  protected get unbounded(): boolean {
    return height(this.box) === height(WHOLE_SHEET) || width(this.box) === width(WHOLE_SHEET);
  }

  get Address() {
    return this.sheet.address(this.box);
  }

  get RowIndex() {
    return this.box.top;
  }

  get ColumnIndex() {
    return this.box.left;
  }

  get RowCount() {
    return height(this.box);
  }

  get ColumnCount() {
    return width(this.box);
  }

  get CellCount() {
    return size(this.box) < 2 ** 31 ? size(this.box) : -1;
  }

  get Left() {
    return across(this.sheet, 0, this.box.left);
  }

  get Width() {
    return across(this.sheet, this.box.left, this.box.right + 1);
  }

  get Top() {
    return down(this.sheet, 0, this.box.top);
  }

  get Height() {
    return down(this.sheet, this.box.top, this.box.bottom + 1);
  }
}
