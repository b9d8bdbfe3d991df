/** The cells that have been read from a workbook so far. A small sheet is fetched whole, a large one in tiles. */
import { areaSize, heightOf, overlap, widthOf, type Area, type CellPosition } from '../address';
import { LIMITS, tooLarge } from '../limits';
import type { Cell, Outline, SheetOutline, WorkbookSource } from '../snapshot';

/** A round trip costs more than reading this many cells that turn out not to be needed. */
const WHOLE_SHEET_CELLS = 131_072;
const TILE_CELLS = 32_768;
const TILE_ROWS = 4096;
/** So that a workbook with too many cells is refused before all of them have been read. */
const TILES_AT_ONCE = 64;

/** A cell, numbered so that a compiler can keep what it knows of cells in plain arrays. */
export interface Entry extends Cell, CellPosition {
  readonly id: number;
}

export class Sheet {
  readonly rows: (Entry | undefined)[][] = [];
  /** Everything beyond these is blank. Unlike the used area, they take in decision cells that are still empty. */
  lastRow: number;
  lastColumn: number;

  private readonly loaded = new Set<number>();
  private readonly tileRows: number;
  private readonly tileColumns: number;
  private readonly tilesAcross: number;
  private tilesLeft: number;

  constructor(
    readonly name: string,
    readonly used: Area | undefined,
  ) {
    this.lastRow = used?.bottom ?? -1;
    this.lastColumn = used?.right ?? -1;
    const [rows, columns] = used ? [heightOf(used), widthOf(used)] : [1, 1];
    const whole = rows * columns <= WHOLE_SHEET_CELLS;
    this.tileRows = whole ? rows : Math.min(rows, TILE_ROWS);
    this.tileColumns = whole ? columns : Math.ceil(TILE_CELLS / this.tileRows);
    this.tilesAcross = Math.ceil(columns / this.tileColumns);
    this.tilesLeft = used ? this.tilesAcross * Math.ceil(rows / this.tileRows) : 0;
  }

  get isComplete(): boolean {
    return this.tilesLeft === 0;
  }

  missingTiles(area: Area): number[] {
    const { used, tileRows, tileColumns } = this;
    const part = used && !this.isComplete && overlap(used, area);
    const tiles: number[] = [];
    if (!part) return tiles;
    const first = Math.floor((part.left - used.left) / tileColumns);
    for (let down = Math.floor((part.top - used.top) / tileRows); used.top + down * tileRows <= part.bottom; down++) {
      for (let across = first; used.left + across * tileColumns <= part.right; across++) {
        const tile = down * this.tilesAcross + across;
        if (!this.loaded.has(tile)) tiles.push(tile);
      }
    }
    return tiles;
  }

  tileArea(tile: number): Area {
    const used = this.used!;
    const top = used.top + Math.floor(tile / this.tilesAcross) * this.tileRows;
    const left = used.left + (tile % this.tilesAcross) * this.tileColumns;
    const bottom = Math.min(used.bottom, top + this.tileRows - 1);
    return { sheet: this.name, top, left, bottom, right: Math.min(used.right, left + this.tileColumns - 1) };
  }

  markLoaded(tile: number): void {
    if (!this.loaded.has(tile)) this.tilesLeft--;
    this.loaded.add(tile);
  }

  /** Row by row, with the entries of blank cells that were reserved. */
  forEachEntry(area: Area, visit: (entry: Entry) => void): void {
    const bottom = Math.min(area.bottom, this.rows.length - 1);
    for (let row = area.top; row <= bottom; row++) {
      const entries = this.rows[row];
      if (!entries) continue;
      const right = Math.min(area.right, entries.length - 1);
      for (let column = area.left; column <= right; column++) {
        const entry = entries[column];
        if (entry) visit(entry);
      }
    }
  }
}

/** 1 for the sheet `[1]Rates` of a linked workbook; NaN for any other. */
export const linkNumber = (sheet: string): number => Number(/^\[(\d+)\]/.exec(sheet)?.[1]);

const hasContent = (cell: Cell): boolean =>
  cell.value !== undefined || cell.formula !== undefined || cell.array !== undefined;

export class CellStore {
  private readonly outlines: ReadonlyMap<string, SheetOutline>;
  private readonly sheets = new Map<string, Sheet>();
  private entries = 0;
  private requested = 0;

  constructor(
    readonly source: WorkbookSource,
    readonly outline: Outline,
  ) {
    this.outlines = new Map(outline.sheets.map((sheet) => [sheet.name.toLowerCase(), sheet]));
  }

  sheet(name: string): Sheet | undefined {
    let sheet = this.sheets.get(name);
    const outline = sheet ? undefined : (this.outlines.get(name.toLowerCase()) ?? this.linkedSheet(name));
    if (outline) {
      // Only now, because asking a file for a sheet's used area makes it parse that sheet.
      sheet = this.sheets.get(outline.name) ?? new Sheet(outline.name, outline.used);
      this.sheets.set(name, sheet).set(outline.name, sheet);
    }
    return sheet;
  }

  /** The workbook's own spelling of a sheet's name. */
  sheetName(name: string): string | undefined {
    return this.outlines.get(name.toLowerCase())?.name;
  }

  /** The part of an area that can have content. */
  clip(area: Area): Area | undefined {
    const sheet = this.sheet(area.sheet);
    return sheet?.used && overlap({ ...sheet.used, sheet: sheet.name }, area);
  }

  /** Fetches what is missing of the areas, in one round trip unless that is millions of cells. */
  async load(areas: readonly Area[]): Promise<void> {
    const wanted = new Map<Sheet, Set<number>>();
    for (const area of areas) {
      const sheet = this.sheet(area.sheet);
      if (!sheet) continue;
      for (const tile of sheet.missingTiles(area)) wanted.set(sheet, (wanted.get(sheet) ?? new Set()).add(tile));
    }
    const tiles = [...wanted].flatMap(([sheet, numbers]) =>
      [...numbers].map((tile) => ({ sheet, tile, area: sheet.tileArea(tile) })),
    );
    const requested = tiles.reduce((total, { area }) => total + areaSize(area), this.requested);
    if (requested > LIMITS.requestedCells) throw tooLarge('requestedCells');
    this.requested = requested;
    for (let first = 0; first < tiles.length; first += TILES_AT_ONCE) {
      const batch = tiles.slice(first, first + TILES_AT_ONCE);
      const blocks = await this.source.read(batch.map(({ area }) => area));
      batch.forEach(({ sheet, tile }, index) => {
        if (this.entries + blocks[index].cells.length > LIMITS.cells) throw tooLarge('cells');
        for (const cell of blocks[index].cells) this.add(sheet, cell);
        sheet.markLoaded(tile);
      });
    }
  }

  /** Undefined for a blank, and for a cell that has not been loaded. */
  get({ sheet, row, column }: CellPosition): Cell | undefined {
    const entry = this.sheet(sheet)?.rows[row]?.[column];
    return entry && hasContent(entry) ? entry : undefined;
  }

  /** The loaded cells with content, row by row. */
  within(area: Area): Cell[] {
    const cells: Cell[] = [];
    this.sheet(area.sheet)?.forEachEntry(area, (entry) => hasContent(entry) && cells.push(entry));
    return cells;
  }

  /** The entry of a loaded cell, which is made if the cell is blank. */
  reserve({ sheet, row, column }: CellPosition): Entry {
    return this.add(this.sheet(sheet)!, { row, column });
  }

  private linkedSheet(name: string): SheetOutline | undefined {
    const link = this.outline.links?.[linkNumber(name) - 1];
    return link?.sheets.find((sheet) => sheet.name.toLowerCase() === name.toLowerCase());
  }

  private add(sheet: Sheet, { row, column, value, formula, array }: Cell): Entry {
    sheet.lastRow = Math.max(sheet.lastRow, row);
    sheet.lastColumn = Math.max(sheet.lastColumn, column);
    return ((sheet.rows[row] ??= [])[column] ??= {
      id: this.entries++,
      sheet: sheet.name,
      row,
      column,
      value,
      formula,
      array,
    });
  }
}
