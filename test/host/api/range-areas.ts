import type { Box } from '../document/grid';
import type { Sheet } from '../document/sheet';
import { ApiCollection, type Session, TrackedObject } from './api-object';
import { RangeApi } from './range';
import { WorksheetApi } from './worksheet';

class RangesApi extends ApiCollection<RangeApi> {
  constructor(private readonly ranges: RangeApi[]) {
    super();
  }

  items() {
    return this.ranges;
  }
}

export class RangeAreasApi extends TrackedObject {
  constructor(
    session: Session,
    private readonly sheet: Sheet,
    private readonly boxes: readonly Box[],
  ) {
    super(session);
  }

  /** The separator follows the user's locale. */
  get Address() {
    return this.boxes
      .map((box) => this.sheet.address(box))
      .join(this.session.book.separators.decimal === ',' ? ';' : ',');
  }

  get AreaCount() {
    return this.boxes.length;
  }

  get Areas() {
    return new RangesApi(this.boxes.map((box) => new RangeApi(this.session, this.sheet, box)));
  }

  get Worksheet() {
    return new WorksheetApi(this.session, this.sheet);
  }
}
