/** Sorts numbers into lines: runs of like cells in one row or column of a sheet. */
import { areaAddress, enclosing, parseArea, type Area, type Labelled } from '../../model/index';

interface Placed extends Labelled {
  readonly value: number;
  readonly role: string;
  readonly easing: number;
  /** Of the program, or −1. */
  readonly row: number;
  readonly column: number;
}

const spanOf = (cells: readonly Labelled[]): Area => cells.map(({ cell }) => parseArea(cell)!).reduce(enclosing);

const isPercent = ({ format }: Labelled): boolean => format?.includes('%') ?? false;

const areAlike = (a: Placed, b: Placed): boolean =>
  a.role === b.role && a.value * b.value >= 0 && a.easing === b.easing && isPercent(a) === isPercent(b);

/** The uses of one resource belong together. The figures of one product do not, and nor do the uses of several. */
function likeness(run: readonly Placed[]): number {
  if (run.length < 2) return run.length;
  const [{ role, row, column }] = run;
  if (row >= 0 && run.every((one) => one.row === row)) return Infinity;
  const isOneProduct = column >= 0 && run.every((one) => one.column === column);
  return role === 'rate' && isOneProduct ? 0 : isOneProduct ? 1.5 : run.length;
}

function runsOf<Item extends Placed>(items: readonly Item[]): Item[][] {
  const key = ({ sheet, top, left }: Area, down = 0, across = 0): string => `${top + down} ${left + across} ${sheet}`;
  const placed = items.map((item) => ({ item, area: item.cell ? parseArea(item.cell) : undefined }));
  placed.sort((a, b) => (a.area && b.area ? a.area.top - b.area.top || a.area.left - b.area.left : 0));
  const free = new Map(placed.flatMap(({ item, area }) => (area ? [[key(area), item]] : [])));
  const lines: Item[][] = [];
  for (const { item, area } of placed) {
    if (!area) lines.push([item]);
    if (!area || !free.has(key(area))) continue;
    const [across, down] = [0, 1].map((downwards) => {
      const keys: string[] = [];
      for (let k = 0, sign = 0; ; k++) {
        const next = key(area, downwards * k, (1 - downwards) * k);
        const neighbour = free.get(next);
        if (!neighbour || !areAlike(item, neighbour) || neighbour.value * sign < 0) break;
        sign ||= Math.sign(neighbour.value);
        keys.push(next);
      }
      const run = keys.map((one) => free.get(one)!);
      return { keys, run, likeness: likeness(run) };
    });
    const best = down.likeness > across.likeness ? down : across;
    const length = best.likeness > 0 ? best.run.length : 1;
    for (const taken of best.keys.slice(0, length)) free.delete(taken);
    lines.push(best.run.slice(0, length));
  }
  return lines;
}

/**
 * Each number is in one line. One without a cell or a like neighbour is a line of its own. Blanks do not part the rates
 * of one constraint, and it can be told that they are blanks where no other cell gives one of that row's `entries`.
 */
export function inLines<Item extends Placed>(items: readonly Item[], entries: ArrayLike<number>): Item[][] {
  const rates = new Map<number, Item[]>();
  for (const item of items) {
    if (item.role === 'rate' && item.row >= 0 && item.cell && !rates.get(item.row)?.push(item))
      rates.set(item.row, [item]);
  }
  const whole = [...rates].flatMap(([row, cells]) => {
    const used = cells.filter(({ value }) => value !== 0);
    if (used.length !== entries[row] || !used.every((one) => areAlike(one, used[0]))) return [];
    const span = spanOf(cells);
    const isStraight = span.top === span.bottom || span.left === span.right;
    return isStraight && cells.every(({ cell }) => parseArea(cell)!.sheet === span.sheet) ? [cells] : [];
  });
  const taken = new Set(whole.flat());
  return [...whole, ...runsOf(items.filter((item) => !taken.has(item)))];
}

export const rangeOf = (line: readonly Labelled[]): string => areaAddress(spanOf(line));
