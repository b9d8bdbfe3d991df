/** How much of a file is read before it is refused. Parts that no one asks for do not count. */
import { Fault } from '../../model/index';

/** A hundred times a model of 31,200 decisions, and well below the longest string that JavaScript can hold. */
export const MAX_UNZIPPED_BYTES = 200_000_000;

/** An array formula claims its cells in a few bytes, so the limit on bytes does not bound them. */
export const MAX_SHEET_CELLS = 5_000_000;

export function tooLarge(what: string): Fault {
  return new Fault('file-too-large', `${what} Copy the model and the data that it needs into a smaller workbook.`);
}
