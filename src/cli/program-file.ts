/** MPS and LP files, plain or gzipped: programs that come without a workbook. */
import { gunzipSync } from 'node:zlib';
import { Fault, modelFromLp, modelFromMps, type Model } from '../model/index';
import { MAX_UNZIPPED_BYTES } from '../workbook/xlsx/limits';
import { decodeText } from '../workbook/xlsx/wrong-file';
import { usageFault, type Call } from './arguments';

/** Enough to get past the comments with which such files open. */
const OPENING_BYTES = 4096;

const LP_OPENING = /^(?:\s|\\.*\n)*(?:max|min)(?:imi[sz]e|imum)?\s/i;

/** The contents of a gzipped file, and any other file as it is. */
export function unpacked(file: string, bytes: Buffer): Buffer {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  try {
    return gunzipSync(bytes, { maxOutputLength: MAX_UNZIPPED_BYTES });
  } catch (error) {
    if (error instanceof RangeError || (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') {
      const most = `${MAX_UNZIPPED_BYTES / 1e6} MB`;
      throw new Fault('file-too-large', `${file} unpacks to more than ${most}. Solve a smaller part of the model.`);
    }
    throw new Fault('damaged-file', `${file} is gzipped, but damaged or cut short. Get a fresh copy.`);
  }
}

/** By what the file holds, and where that says nothing by its name. */
function formatOf(file: string, bytes: Buffer): 'MPS' | 'LP' | undefined {
  const opening = decodeText(bytes.subarray(0, OPENING_BYTES)).replace(/\r\n?/g, '\n');
  if (opening.startsWith('PK')) return undefined;
  if (/^ROWS\s+N /m.test(opening)) return 'MPS';
  if (LP_OPENING.test(opening) || /\.lp(\.gz)?$/i.test(file)) return 'LP';
  return /\.[mq]ps(\.gz)?$/i.test(file) ? 'MPS' : undefined;
}

/** Nothing where the file is of neither format. */
export function programModel({ task, file, sheet, inputs, terms, apply }: Call, bytes: Buffer): Model | undefined {
  const format = formatOf(file, bytes);
  if (!format) return undefined;
  if (task !== 'solve') throw usageFault(`An ${format} file has no cells to change, which ${task} needs. Use solve.`);
  const flag =
    (sheet !== undefined && '--sheet') ||
    (inputs && '--input') ||
    (terms && 'the prices and increments') ||
    (apply && '--apply');
  if (flag) throw usageFault(`An ${format} file has no sheets or cells. Leave out ${flag}.`);
  const text = decodeText(bytes);
  // In an older code page, names that differ only in an accent would all become the same.
  return (format === 'LP' ? modelFromLp : modelFromMps)(text.includes('\uFFFD') ? bytes.toString('latin1') : text);
}
