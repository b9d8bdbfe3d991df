/** Formats cells in few calls. Ranges of several areas would be fewer still, but their separator depends on the locale. */
import type { Area } from '../../model/index';
import type { Style } from '../../report/report';
import { rangeOf } from './in-excel';
import { coalesce, heightOf, mapCells } from './rectangles';

/** Beyond this many rectangles, one call that describes every cell is cheaper. */
const MOST_RECTANGLES = 150;

const PLAIN = '';
const ALIGNMENTS = { left: 'Left', center: 'Center', right: 'Right' } as const;

/** As JSON, which drops what is not set and makes equal looks comparable. The number format is written apart. */
function lookOf(style: Style | undefined): string {
  if (!style) return PLAIN;
  const { bold, italic, size, color, fill, align, wrap, underline } = style;
  const look: Excel.CellPropertiesFormat = {
    font: bold || italic || size || color ? { bold, italic, size, color } : undefined,
    fill: fill ? { color: fill } : undefined,
    horizontalAlignment: align && ALIGNMENTS[align],
    verticalAlignment: 'Center',
    wrapText: wrap,
    borders: underline ? { bottom: { style: 'Continuous', weight: 'Thin', color: underline } } : undefined,
  };
  return JSON.stringify(look);
}

function paint(context: Excel.RequestContext, area: Area, { borders, ...look }: Excel.CellPropertiesFormat): void {
  const range = rangeOf(context, area);
  range.format.set(look as Excel.Interfaces.RangeFormatUpdateData);
  const sides = heightOf(area) > 1 ? (['EdgeBottom', 'InsideHorizontal'] as const) : (['EdgeBottom'] as const);
  if (borders?.bottom) for (const side of sides) range.format.borders.getItem(side).set(borders.bottom);
  range.untrack();
}

/** The area must have no formats yet. */
export function writeStyles(
  context: Excel.RequestContext,
  area: Area,
  styleAt: (row: number, column: number) => Style | undefined,
): void {
  const formats = mapCells(area, (row, column) => styleAt(row, column)?.format ?? null);
  if (formats.some((line) => line.some(Boolean))) rangeOf(context, area).numberFormat = formats;

  const cells = mapCells(area, (row, column) => ({ row, column, key: lookOf(styleAt(row, column)) }));
  const styled = cells.flat().filter(({ key }) => key !== PLAIN);
  const rectangles = coalesce(area.sheet, styled);
  if (rectangles.length <= MOST_RECTANGLES) {
    for (const rectangle of rectangles) paint(context, rectangle, JSON.parse(rectangle.key));
  } else {
    const properties = cells.map((line) => line.map(({ key }) => (key === PLAIN ? {} : { format: JSON.parse(key) })));
    rangeOf(context, area).setCellProperties(properties);
  }
}
