/** Formats cells in few calls. Ranges of several areas would be fewer still, but their separator depends on the locale. */
import { type Area, areaSize, heightOf } from '../../model/index';
import type { Style } from '../../report/report';
import { rangeOf, type Send } from './in-excel';
import { coalesce, type Keyed, mapCells } from './rectangles';
import { inPieces } from './requests';

/** A rectangle takes about eight calls. Where there are many, the small ones are described cell by cell in one call. */
const FEW_RECTANGLES = 100;
const LARGE_RECTANGLE = 1000;
/** Keeps each request short, so that Excel stays responsive. */
const CELLS_PER_PAINT = 100_000;
/** At up to 300 bytes a cell. Excel on the web has failed on 90,000 with an internal error. */
const CELLS_PER_DESCRIPTION = 10_000;

const ALIGNMENTS = { left: 'Left', center: 'Center', right: 'Right' } as const;

/** What is undefined is dropped on the way, as JSON. */
function lookOf({ bold, italic, size, color, fill, align, wrap, underline }: Style): Excel.CellPropertiesFormat {
  return {
    font: bold || italic || size || color ? { bold, italic, size, color } : undefined,
    fill: fill ? { color: fill } : undefined,
    horizontalAlignment: align && ALIGNMENTS[align],
    verticalAlignment: 'Center',
    wrapText: wrap,
    borders: underline ? { bottom: { style: 'Continuous', weight: 'Thin', color: underline } } : undefined,
  };
}

function paint(context: Excel.RequestContext, area: Area, { borders, ...look }: Excel.CellPropertiesFormat): void {
  const range = rangeOf(context, area);
  range.format.set(look as Excel.Interfaces.RangeFormatUpdateData);
  const sides = heightOf(area) > 1 ? (['EdgeBottom', 'InsideHorizontal'] as const) : (['EdgeBottom'] as const);
  if (borders?.bottom) for (const side of sides) range.format.borders.getItem(side).set(borders.bottom);
  range.untrack();
}

type StyleAt = (row: number, column: number) => Style | undefined;

function describe(context: Excel.RequestContext, area: Area, styleAt: StyleAt): void {
  const looks = mapCells(area, styleAt).map((line) => line.map((style) => (style ? { format: lookOf(style) } : {})));
  rangeOf(context, area).setCellProperties(looks);
}

function* styledCells(area: Area, styleAt: StyleAt): Generator<Keyed<string>> {
  // A long table uses the same few styles over and over.
  const looks = new Map<Style, string>();
  for (let row = area.top; row <= area.bottom; row++) {
    for (let column = area.left; column <= area.right; column++) {
      const style = styleAt(row, column);
      if (!style) continue;
      if (!looks.has(style)) looks.set(style, JSON.stringify(lookOf(style)));
      yield { row, column, key: looks.get(style)! };
    }
  }
}

/** For each column that the areas touch, the rows from the first of them to the last. */
function columnsThrough(areas: readonly Area[]): Area[] {
  const strips = new Map<number, Area>();
  for (const { sheet, top, left, bottom, right } of areas) {
    for (let column = left; column <= right; column++) {
      const strip = strips.get(column) ?? { top, bottom };
      strips.set(column, {
        sheet,
        top: Math.min(top, strip.top),
        left: column,
        bottom: Math.max(bottom, strip.bottom),
        right: column,
      });
    }
  }
  return [...strips.values()];
}

/** Everything but number formats, for areas on sheets of their own that have no formats yet. */
export async function writeStyles(send: Send, areas: readonly (Area & { readonly styleAt: StyleAt })[]): Promise<void> {
  const plans = areas.map(({ styleAt, ...area }) => {
    const rectangles = coalesce(area.sheet, styledCells(area, styleAt));
    const isPainted = (rectangle: Area): boolean =>
      rectangles.length <= FEW_RECTANGLES || areaSize(rectangle) >= LARGE_RECTANGLE;
    const scattered = columnsThrough(rectangles.filter((rectangle) => !isPainted(rectangle)));
    return { painted: rectangles.filter(isPainted), scattered: scattered.map((strip) => ({ ...strip, styleAt })) };
  });
  await inPieces(
    plans.flatMap(({ painted }) => painted),
    CELLS_PER_PAINT,
    async (context, pieces) => pieces.forEach((piece) => paint(context, piece, JSON.parse(piece.key))),
    send,
  );
  await inPieces(
    plans.flatMap(({ scattered }) => scattered),
    CELLS_PER_DESCRIPTION,
    async (context, pieces) => pieces.forEach((piece) => describe(context, piece, piece.styleAt)),
    send,
  );
}
