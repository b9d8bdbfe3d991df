/** Divides work into requests that stay under Excel's limit of 5 MB each way. */
import { type Area, areaSize, overlap, widthOf } from '../../model/index';
import { inExcel, isTooLarge, type Send } from './in-excel';
import { without } from './rectangles';

/** Each range costs about half a kilobyte to name, and time in Excel. */
const RANGES_PER_REQUEST = 500;

/** Takes up to `room` cells from the end of `waiting`, cutting between rows where it can. */
function takePieces<T extends Area>(waiting: T[], room: number): T[] {
  const pieces: T[] = [];
  while (waiting.length && pieces.length < RANGES_PER_REQUEST) {
    const area = waiting[waiting.length - 1];
    const rows = Math.floor(room / widthOf(area));
    if (rows === 0 && pieces.length) break;
    const wanted = rows ? { bottom: area.top + rows - 1 } : { bottom: area.top, right: area.left + room - 1 };
    const piece = overlap(area, { ...area, ...wanted })!;
    waiting.splice(-1, 1, ...without(area, piece).reverse());
    pieces.push(piece);
    room -= areaSize(piece);
  }
  return pieces;
}

/**
 * Hands `work` the areas in order, cut into pieces of at most `cells` cells in all. Where Excel finds that too much,
 * the same cells come again in smaller pieces, so `work` must bear repeating.
 */
export async function inPieces<T extends Area>(
  areas: readonly T[],
  cells: number,
  work: (context: Excel.RequestContext, pieces: readonly T[]) => Promise<void>,
  send: Send = inExcel,
): Promise<void> {
  const waiting = [...areas].reverse();
  while (waiting.length) {
    const pieces = takePieces(waiting, cells);
    try {
      await send((context) => work(context, pieces));
    } catch (error) {
      const size = pieces.reduce((sum, piece) => sum + areaSize(piece), 0);
      if (!isTooLarge(error) || size === 1) throw error;
      cells = Math.ceil(size / 4);
      waiting.push(...pieces.reverse());
    }
  }
}

/** Asks Excel a small question about each item. `queue` loads what it needs, and returns how to read the answer. */
export async function askEach<Item, Answer>(
  items: readonly Item[],
  queue: (context: Excel.RequestContext, item: Item) => () => Answer,
): Promise<Answer[]> {
  const answers: Answer[] = [];
  for (let start = 0; start < items.length; start += RANGES_PER_REQUEST) {
    await inExcel(async (context) => {
      const readers = items.slice(start, start + RANGES_PER_REQUEST).map((item) => queue(context, item));
      await context.sync();
      answers.push(...readers.map((read) => read()));
    });
  }
  return answers;
}
