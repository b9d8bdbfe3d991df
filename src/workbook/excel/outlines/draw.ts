/** Draws marks as shapes that lie over the cells and move with them. No cell and no format changes. */
import { areaAddress, overlap } from '../../../model/index';
import { inExcel, rangeOf, type Send } from '../in-excel';
import { inOneStep } from '../one-step';
import { askEach } from '../requests';
import { protectedSheet } from '../writable';
import { ROLE_COLORS } from './colors';
import type { Mark, Role } from './marks';
import { isOutline, listShapes, OUTLINE_NAME, type SheetShapes } from './shapes';

const DESCRIPTIONS: Readonly<Record<Role, string>> = {
  objective: 'The objective',
  decisions: 'Decisions',
  constraint: 'A constraint',
  limit: 'A limit',
  input: 'Inputs',
};

/** In points. A tag sits astride the top edge, at the left, where a cell's number is least likely to be. */
const LINE = 1.5;
const TAG = { height: 9, fontSize: 7, perCharacter: 4.2, padding: 4, gap: 1 };
/** Outlines that overlap lie one within the other, up to this many deep. */
const MOST_NESTED = 2;
/** Each takes about 30 calls. */
const MARKS_PER_REQUEST = 100;

interface Frame {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

interface Placed extends Mark {
  readonly frame: Frame;
  readonly tag: Frame;
}

/** Marks whose rows or columns are all hidden are left out. */
async function place(marks: readonly Mark[]): Promise<Placed[]> {
  const frames = await askEach(marks, (context, { area }) => {
    const range = rangeOf(context, area).load('left,top,width,height');
    return (): Frame => ({ left: range.left, top: range.top, width: range.width, height: range.height });
  });
  const tagsEnd = new Map<string, number>();
  return marks.flatMap((mark, index) => {
    const { left, top, width, height } = frames[index];
    if (width <= 0 || height <= 0) return [];
    const beneath = marks
      .slice(0, index)
      .filter(({ area, role }) => role !== mark.role && area.sheet === mark.area.sheet && overlap(area, mark.area));
    const inset = Math.min(LINE * (Math.min(beneath.length, MOST_NESTED) + 0.5), width / 4, height / 4);
    const corner = `${mark.area.sheet} ${left} ${top}`;
    const [tagLeft, tagWidth] = [tagsEnd.get(corner) ?? left, TAG.padding + TAG.perCharacter * mark.label.length];
    tagsEnd.set(corner, tagLeft + tagWidth + TAG.gap);
    const frame = { left: left + inset, top: top + inset, width: width - 2 * inset, height: height - 2 * inset };
    const tag = { left: tagLeft, top: Math.max(0, top - TAG.height / 2), width: tagWidth, height: TAG.height };
    return [{ ...mark, frame, tag }];
  });
}

function addRectangle(context: Excel.RequestContext, { area, role }: Placed, name: string, frame: Frame): Excel.Shape {
  const shape = context.workbook.worksheets.getItem(area.sheet).shapes.addGeometricShape('Rectangle');
  shape.name = `${OUTLINE_NAME} ${name}`;
  shape.set({ ...frame, altTextDescription: `${DESCRIPTIONS[role]} in ${areaAddress(area)}` });
  return shape;
}

/** Without a fill, a click inside reaches the cell. */
function drawFrame(context: Excel.RequestContext, mark: Placed, number: number): void {
  const shape = addRectangle(context, mark, `${number}`, mark.frame);
  shape.placement = 'TwoCell';
  shape.fill.clear();
  shape.lineFormat.set({
    color: ROLE_COLORS[mark.role],
    weight: LINE,
    dashStyle: mark.role === 'limit' ? 'Dash' : 'Solid',
  });
}

function drawTag(context: Excel.RequestContext, mark: Placed, number: number): void {
  const shape = addRectangle(context, mark, `${number} label`, mark.tag);
  const { fill, lineFormat, textFrame } = shape;
  shape.placement = 'OneCell';
  fill.setSolidColor(ROLE_COLORS[mark.role]);
  lineFormat.visible = false;
  textFrame.textRange.text = mark.label;
  textFrame.textRange.font.set({ size: TAG.fontSize, bold: true, color: '#FFFFFF' });
  textFrame.set({ leftMargin: 0, rightMargin: 0, topMargin: 0, bottomMargin: 0 });
  textFrame.set({ horizontalAlignment: 'Center', verticalAlignment: 'Middle' });
}

function requireOpen(sheets: readonly SheetShapes[], marks: readonly Mark[]): void {
  const isConcerned = ({ sheet, shapes }: SheetShapes): boolean =>
    shapes.some(isOutline) || marks.some(({ area }) => area.sheet === sheet);
  const locked = sheets.find((each) => each.isProtected && isConcerned(each));
  if (locked) throw protectedSheet(locked.sheet);
}

function deleteShapes(send: Send, unwanted: (shape: Excel.Shape, sheet: string) => boolean): Promise<void> {
  return send(async (context) => {
    for (const { sheet, shapes } of await listShapes(context)) {
      for (const shape of shapes) if (unwanted(shape, sheet)) shape.delete();
    }
  });
}

/** Replaces all outlines in the workbook with these, which may be none. Resolves to how many were drawn. */
export async function drawOutlines(marks: readonly Mark[]): Promise<number> {
  const earlier = await inExcel(listShapes);
  requireOpen(earlier, marks);
  const placed = await place(marks);
  const draw = async (send: Send): Promise<void> => {
    await deleteShapes(send, isOutline);
    // The tags come last, so that no line crosses one.
    const strokes = [drawFrame, drawTag].flatMap((stroke) => placed.map((mark, index) => ({ stroke, mark, index })));
    for (let start = 0; start < strokes.length; start += 2 * MARKS_PER_REQUEST) {
      const some = strokes.slice(start, start + 2 * MARKS_PER_REQUEST);
      await send(async (context) => some.forEach(({ stroke, mark, index }) => stroke(context, mark, index + 1)));
    }
  };
  // A shape that did not get its name would pass for the user's own.
  const known = new Set(earlier.flatMap(({ sheet, shapes }) => shapes.map(({ id }) => `${id} ${sheet}`)));
  await inOneStep(draw, () => deleteShapes(inExcel, ({ id }, sheet) => !known.has(`${id} ${sheet}`)));
  return placed.length;
}
