/** One load of one sheet's model: its cells, its names, and what has been noticed so far. */
import { heightOf, SHEET_COLUMNS, SHEET_ROWS, wholeSheet, widthOf, type Area } from '../../formula/address';
import type { CellStore } from '../../formula/cells/cell-store';
import { isErrorValue } from '../../formula/compilation';
import { Compiler } from '../../formula/compiler';
import { Fault } from '../../formula/fault';
import type { Cell } from '../../formula/snapshot';
import type { Sense } from '../../lp/program';
import type { SenseSetting } from '../definition/definition';
import { refuseBeyond } from '../limits';
import type { Relation } from '../model';
import { Notes } from './notes';
import { addressesOf, cellCount } from './ranges';
import type { SheetNames } from '../definition/sheet-names';
import { Block, type Quantity } from './block';
import { senseAt, TextReader } from './text-reader';

/** "lp_rhs (Model!K15:K34)", or the title alone where it has no cells. */
export const titled = ({ title, areas }: Pick<Block, 'title' | 'areas'>): string =>
  areas.length > 0 ? `${title} (${addressesOf(areas).join(',')})` : title;

/** Whatever has been read of a sheet so far. */
export const loadedCells = (store: CellStore, sheet: string): Cell[] => store.within(wholeSheet(sheet));

export class Reading {
  readonly sheet: string;
  readonly notes = new Notes();
  readonly texts: TextReader;
  /** Knows neither decisions nor inputs, so that every cell has its present value. */
  readonly present: Compiler;

  constructor(
    readonly store: CellStore,
    readonly names: SheetNames,
  ) {
    this.sheet = names.sheet;
    this.present = new Compiler(store);
    this.texts = new TextReader(this.notes, store.outline.separators?.decimal, () => this.typedTexts());
  }

  missing(name: string, what: string): Fault {
    return new Fault(
      'missing-name',
      `The model on sheet ${this.sheet} lacks ${name}, the name for ${what}. Pick those cells in the pane, or define the name.`,
    );
  }

  /** The cells that a name refers to; none where it holds a constant or a calculation. */
  async areas(title: string, formula: string): Promise<Area[]> {
    const broken = (error: string): Fault =>
      new Fault(
        'broken-name',
        error === '#REF!'
          ? `On sheet ${this.sheet}, ${title} refers to cells that were deleted (#REF!). Pick its cells again.`
          : `On sheet ${this.sheet}, ${title} is ${formula}, which gives ${error}. Pick its cells again.`,
      );
    if (/^[^"(]*#REF!/i.test(formula)) throw broken('#REF!');
    const areas = this.names.areas(formula) ?? (await this.present.areasOf({ formula, sheet: this.sheet }));
    if (Array.isArray(areas)) return areas.map((area) => this.withoutEmptyEnd(area));
    if (isErrorValue(areas) && !areas.origin) throw broken(areas.error);
    return [];
  }

  /** The cells that a caller's text refers to; none where it is no reference. */
  areasIfAny(text: string): Promise<Area[]> {
    return this.areas('the input', text).catch((error: unknown) => {
      if (error instanceof Fault) return [];
      throw error;
    });
  }

  /** The cells of a name that must be a reference. */
  async reference(title: string, formula: string, most: number, things: string): Promise<Area[]> {
    const areas = await this.areas(title, formula);
    if (areas.length === 0) {
      throw new Fault(
        'broken-name',
        `On sheet ${this.sheet}, ${title} is ${formula}, but it must refer to cells. Pick its cells again.`,
      );
    }
    refuseBeyond(most, cellCount(areas), things, areas);
    return areas;
  }

  async block(compiler: Compiler, title: string, formula: string): Promise<Block> {
    const areas = await this.areas(title, formula);
    if (areas.length > 0) return this.cells(compiler, title, areas);
    return new Block(title, await compiler.evaluate({ formula, sheet: this.sheet }), compiler, this.texts);
  }

  /** Several areas count as one column. They may lie on different sheets, which no formula allows. */
  async cells(compiler: Compiler, title: string, areas: readonly Area[]): Promise<Block> {
    const values = await compiler.values(areas);
    const columns = areas.length === 1 ? widthOf(areas[0]) : 1;
    return new Block(title, { values, rows: values.length / columns, columns, areas }, compiler, this.texts);
  }

  async sense(title: string, setting: SenseSetting): Promise<Sense> {
    if (typeof setting === 'string') return setting;
    const block = await this.block(this.present, title, setting.from);
    const value = block.value(0);
    if (value !== null) return senseAt(value, block.place(0));
    this.notes.add('assumed-sense', block.place(0), (list) => `${list} says neither max nor min, so max was assumed.`);
    return 'max';
  }

  /** The right side of a constraint; nothing where it sets no limit. */
  rightSide(block: Block, index: number, relation: Relation): Quantity | undefined {
    if (block.value(index) === null) {
      this.notes.add('blank-limit', block.place(index), (list) => `No limit is entered in ${list}. That counts as 0.`);
      return 0;
    }
    const limit = relation === '=' ? block.quantity(index) : block.limit(index, relation === '<=' ? 'upper' : 'lower');
    if (limit !== null && limit !== Infinity && limit !== -Infinity) return limit;
    this.notes.add(
      'no-limit',
      block.place(index),
      (list) => `No limit is set by ${list}, and a constraint without one is left out.`,
    );
    return undefined;
  }

  /** Whole columns and rows end where the sheet's content does. */
  private withoutEmptyEnd(area: Area): Area {
    const [tall, wide] = [heightOf(area) === SHEET_ROWS, widthOf(area) === SHEET_COLUMNS];
    const used = tall || wide ? this.store.clip(area) : undefined;
    return { ...area, ...(tall && { bottom: used?.bottom ?? 0 }), ...(wide && { right: used?.right ?? 0 }) };
  }

  private *typedTexts(): Iterable<string> {
    for (const { value, formula } of loadedCells(this.store, this.sheet)) {
      if (typeof value === 'string' && formula === undefined) yield value;
    }
  }
}
