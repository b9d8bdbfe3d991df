/** The saved form of what Keep replaced. */
import { tokenize } from '@borgar/fx';
import { columnLetters, Fault, parseArea, quoteSheet, type Area } from '../../model/index';
import type { Content, Grid } from './kept-blocks';
import { isFormula } from './kept-contents';
import { pack, unpack } from './packed';

const VERSION = 1;

/** A formula in pieces. Each reference has an anchor, so that it comes back pointing at the same cells. */
type SavedFormula = readonly (string | { readonly text: string; readonly anchor: number })[];
type SavedContent = Content | SavedFormula;

/** Block n lies at anchor n. */
type KeptRecord = readonly { readonly before: Grid<SavedContent>; readonly after: Grid<number> }[];

export function encodeRecord(record: KeptRecord): string {
  return pack(VERSION, record);
}

export function decodeRecord(text: string): KeptRecord {
  const { version, data } = unpack(text);
  if (version > VERSION) {
    throw new Fault('newer-format', 'A newer version of Thetapath saved the earlier contents. Use it to restore them.');
  }
  if (data) return data as KeptRecord;
  throw new Fault('damaged-record', 'The saved copy of the earlier contents is damaged, so nothing was changed.');
}

/** `anchor` gives the number of an anchor on the area. */
export function saveContent(content: Content, sheet: string, anchor: (area: Area) => number): SavedContent {
  if (!isFormula(content)) return content;
  const pieces = tokenize(String(content)).map(({ type, value }) => {
    const area = type === 'range' ? parseArea(value, sheet) : undefined;
    // Other workbooks and runs of sheets cannot be anchored.
    return area && !/[[:]/.test(area.sheet) ? { text: value, anchor: anchor(area) } : value;
  });
  return pieces.every((piece) => typeof piece === 'string') ? content : pieces;
}

/** The reference `text` moved to `area`, with its dollar signs as they were. */
function moveReference(text: string, area: Area, home: string): string {
  const bang = text.lastIndexOf('!');
  const corners = [
    [area.left, area.top],
    [area.right, area.bottom],
  ];
  const cells = text.slice(bang + 1).replace(/(\$?)[A-Z]+(\$?)\d+/gi, (_, columnMark: string, rowMark: string) => {
    const [column, row] = corners.shift() ?? [0, 0];
    return `${columnMark}${columnLetters(column)}${rowMark}${row + 1}`;
  });
  return bang >= 0 || area.sheet !== home ? `${quoteSheet(area.sheet)}!${cells}` : cells;
}

export function reviveContent(saved: SavedContent, sheet: string, anchors: readonly (Area | undefined)[]): Content {
  if (typeof saved !== 'object') return saved;
  const pieces = saved.map((piece) => {
    if (typeof piece === 'string') return piece;
    const area = anchors[piece.anchor];
    return area ? moveReference(piece.text, area, sheet) : '#REF!';
  });
  return pieces.join('');
}
