/** An index of a long range of fixed values, which many lookups and conditional sums share. */
import { SHORT_STRETCH } from '../cells/blocks';
import type { Context } from '../context';
import { Range, type Grid } from '../values/grid';
import type { Plain } from '../values/scalar';
import { numberInText } from './criteria';

export type Key = number | string | boolean;

/** Values that Excel holds to be equal have one key. */
const keyOf = (value: Key): Key =>
  typeof value === 'string' ? value.toLowerCase() : typeof value === 'number' ? Number(value.toPrecision(15)) : value;

/** Places count row by row over the range's `height` and `width`. */
export class RangeIndex {
  private readonly byKey = new Map<Key, number[]>();
  private sorted: number[] | undefined;

  constructor(
    context: Context,
    readonly values: readonly Plain[],
  ) {
    const file = (key: Key, place: number): void => {
      const places = this.byKey.get(key);
      if (places) places.push(place);
      else this.byKey.set(key, [place]);
    };
    values.forEach((value, place) => {
      if (typeof value === 'object') return;
      file(keyOf(value), place);
      const number = typeof value === 'string' ? numberInText(value, context.conventions) : undefined;
      if (number !== undefined) file(keyOf(number), place);
    });
  }

  /** In order. Under a number come also the texts that read as it. */
  placesOf(value: Key): readonly number[] {
    return this.byKey.get(keyOf(value)) ?? [];
  }

  /** The places of the numbers, from the least to the greatest. */
  get ascending(): readonly number[] {
    const numbers = this.values as number[];
    return (this.sorted ??= numbers
      .flatMap((value, place) => (typeof value === 'number' ? place : []))
      .sort((a, b) => numbers[a] - numbers[b]));
  }
}

/** Undefined for a short range, for one whose values may change, and the first time, since many are used only once. */
export function indexOf(context: Context, grid: Grid): RangeIndex | undefined {
  if (!(grid instanceof Range) || grid.height * grid.width <= SHORT_STRETCH) return undefined;
  const { book } = context;
  const { key } = grid;
  const first = book.remember(`first use ${key}`, () => ({ cell: context.algebra.cell, uses: 0 }));
  // One formula may use a range twice, as in a sum between two limits.
  if (++first.uses <= 2 && first.cell === context.algebra.cell) return undefined;
  return book.remember(`index ${key}`, () => {
    const values: Plain[] = [];
    for (let row = 0; row < grid.height; row++) {
      for (let column = 0; column < grid.width; column++) {
        const value = book.fixedValue(grid, grid.area.top + row, grid.area.left + column);
        if (value === undefined) return undefined;
        values.push(value);
      }
    }
    return new RangeIndex(context, values);
  });
}
