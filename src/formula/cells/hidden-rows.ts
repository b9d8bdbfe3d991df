/** The hidden rows that SUBTOTAL needs. Most sheets have none, which one question settles for all their formulas. */
import { areaAddress, type Area } from '../address';
import type { CellStore } from './cell-store';

export interface Hidden {
  readonly rows: ReadonlySet<number>;
  readonly filtered: boolean;
}

const NOTHING_HIDDEN: Hidden = { rows: new Set(), filtered: false };

export class HiddenRows {
  private readonly answers = new Map<string, Hidden>();

  constructor(private readonly store: CellStore) {}

  /** Undefined until `fetch` has been awaited often enough. */
  known(area: Area): Hidden | undefined {
    const question = this.question(area);
    return question ? this.answers.get(areaAddress(question)) : NOTHING_HIDDEN;
  }

  async fetch(area: Area): Promise<void> {
    const question = this.question(area)!;
    const { rows, filtered } = await this.store.source.hiddenRows(question);
    this.answers.set(areaAddress(question), { rows: new Set(rows), filtered });
  }

  /** The whole sheet, unless it has a filter that may or may not be what hides the rows of this area. */
  private question(area: Area): Area | undefined {
    const part = this.store.clip(area);
    const used = this.store.sheet(area.sheet)?.used;
    const ofSheet = part && used && this.answers.get(areaAddress(used));
    return !part || (ofSheet?.filtered && ofSheet.rows.size > 0) ? part : used;
  }
}
