/**
 * Renamings of the columns that leave a program as it is, as when two lorries or two nurses are alike. If one column
 * can take the place of others, its orbit, then either it is above a value or all of them are below, and the tree need
 * not try each in turn (Ostrowski, Linderoth, Rossi and Smriglio, 2011).
 */
import type { Effort } from '../effort';
import { ENTRY_TICKS } from '../position';
import type { Subproblem } from '../presolve/subproblem';
import { scramble } from '../random';
import { Colouring } from './colouring';

/** The search may read so many entries, and so many more once it has found something. */
const FIRST_WORK = 1e6;
const MOST_WORK = 2e7;
const MOST_RENAMINGS = 400;
/** The most numbers to keep in all renamings together. */
const MOST_MEMORY = 4e6;

/** Each gives the image of every column. */
export type Symmetry = readonly Int32Array[];

/** The column first. */
export function orbitOf(column: number, symmetry: Symmetry): number[] {
  const orbit = new Set([column]);
  for (const member of orbit) for (const image of symmetry) orbit.add(image[member]);
  return [...orbit];
}

export const keeping = (column: number, symmetry: Symmetry): Symmetry =>
  symmetry.filter((image) => image[column] === column);

/**
 * Singles out one column after another, and looks for renamings that put each of its like in its place (McKay, 1981).
 */
export function findSymmetry(subproblem: Subproblem, effort: Effort): Symmetry {
  const { integer } = subproblem;
  const colouring = new Colouring(subproblem);
  const found = new Map<number, Int32Array>();
  const most = Math.min(MOST_RENAMINGS, MOST_MEMORY / integer.length);
  const mayGoOn = (): boolean =>
    found.size < most && colouring.work < (found.size > 0 ? MOST_WORK : FIRST_WORK) && !effort.shouldStop();
  const add = (image: Int32Array): void => {
    colouring.work += 2 * image.length;
    found.set(
      image.reduce((key, to) => scramble(key + to), 0),
      image,
    );
  };
  let usable: Symmetry = [];
  for (let colours = colouring.first; mayGoOn();) {
    const cell = cellsOf(colours).reduce(
      (best, next) => (next.length > best.length && integer[next[0]] === 1 ? next : best),
      [0],
    );
    if (cell.length === 1) break;
    const left = colouring.single(colours, cell[0]);
    const fresh: Int32Array[] = [];
    let orbit = orbitOf(cell[0], usable);
    for (const other of cell) {
      const image =
        !orbit.includes(other) && mayGoOn() && match(colouring, left, colouring.single(colours, other), mayGoOn);
      if (!image) continue;
      add(image);
      fresh.push(image);
      orbit = orbitOf(cell[0], [...usable, ...fresh]);
    }
    // Exchanges of the first with each other one all end when it is fixed. These exchange the others among themselves.
    const known = found.size;
    for (let apart = 1; apart < fresh.length; apart++) {
      for (let at = apart; at < fresh.length && mayGoOn(); at++) add(conjugate(fresh[at - apart], fresh[at]));
    }
    const isUsable = (image: Int32Array): boolean => image.every((to, j) => left[to] === left[j]);
    usable = [...keeping(cell[0], usable), ...[...found.values()].slice(known).filter(isUsable)];
    colours = left;
  }
  effort.ticks += ENTRY_TICKS * colouring.work;
  return [...found.values()];
}

/** What `inner` does, to the columns as `outer` renames them. */
function conjugate(inner: Int32Array, outer: Int32Array): Int32Array {
  const image = new Int32Array(inner.length);
  for (let j = 0; j < inner.length; j++) image[outer[j]] = outer[inner[j]];
  return image;
}

function cellsOf(colours: Int32Array): number[][] {
  const cells = new Map<number, number[]>();
  colours.forEach((colour, column) => cells.get(colour)?.push(column) ?? cells.set(colour, [column]));
  return [...cells.values()];
}

/**
 * A symmetry that takes the left colours to the right ones and moves few columns, if one is found without going back.
 */
function match(
  colouring: Colouring,
  left: Int32Array,
  right: Int32Array,
  mayGoOn: () => boolean,
): Int32Array | undefined {
  while (mayGoOn()) {
    const targets = new Map<number, number[]>();
    for (let j = right.length - 1; j >= 0; j--) {
      if (left[j] !== right[j] && !targets.get(right[j])?.push(j)) targets.set(right[j], [j]);
    }
    const image = left.map((colour, j) => (colour === right[j] ? j : (targets.get(colour)?.pop() ?? -1)));
    colouring.work += 10 * left.length;
    if (image.includes(-1)) return undefined;
    if (colouring.isSymmetry(image)) return image;
    const unsure = cellsOf(left)
      .filter((cell) => cell.length > 1)
      .flat();
    const column = unsure.find((j) => image[j] !== j) ?? unsure[0];
    if (column === undefined) return undefined;
    [left, right] = [colouring.single(left, column), colouring.single(right, image[column])];
  }
  return undefined;
}
