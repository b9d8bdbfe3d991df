/**
 * Zip archives whose entries stay compressed until someone asks for them, and are copied as they are if no one changed
 * them. fflate compresses and writes; the directory is read here because fflate does not give out the compressed bytes.
 */
import { Inflate, Zip, ZipDeflate, type ZipInputFile, ZipPassThrough } from 'fflate';
import { Fault } from '../../model/index';
import { damaged } from './wrong-file';

export interface ZipEntry {
  readonly name: string;
  readonly method: number;
  readonly checksum: number;
  /** Unzipped, as the archive claims. */
  readonly size: number;
  readonly compressed: Uint8Array;
}

const STORED = 0;
const DEFLATED = 8;
const END_OF_DIRECTORY = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
const DIRECTORY_ENTRY = 0x02014b50;
const ZIP64_FIELD = 1;
const SEE_ZIP64 = 0xffffffff;
const ENCRYPTED_FLAG = 1;
/** Deflate expands a thousandfold at most, so an entry that understates its size is stopped within 16 MB of it. */
const INFLATE_STEP = 16_384;
/** A fixed date makes equal workbooks equal files. */
const ENTRY_DATE = new Date(2000, 0, 1);
/** On sheets of numbers, higher levels take twice as long to save a few percent. */
const DEFLATE_LEVEL = 3;

export function readZip(bytes: Uint8Array): ZipEntry[] {
  try {
    return readDirectory(bytes);
  } catch (error) {
    if (error instanceof Fault) throw error;
    throw damaged('its table of contents points outside the file');
  }
}

/** The offsets are those of PKWARE's APPNOTE.TXT, sections 4.3.7 and 4.3.12 to 4.3.16. */
function readDirectory(bytes: Uint8Array): ZipEntry[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const short = (at: number): number => view.getUint16(at, true);
  const word = (at: number): number => view.getUint32(at, true);
  const long = (at: number): number => Number(view.getBigUint64(at, true));

  let end = bytes.length - 22;
  while (end >= 0 && word(end) !== END_OF_DIRECTORY) end--;
  if (end < 0) throw damaged('its end is missing, as after a download or copy that was cut short');
  const zip64 = end >= 20 && word(end - 20) === ZIP64_LOCATOR ? long(end - 12) : undefined;
  const count = zip64 === undefined ? short(end + 10) : long(zip64 + 32);
  let at = zip64 === undefined ? word(end + 16) : long(zip64 + 48);

  const entries: ZipEntry[] = [];
  const decoder = new TextDecoder();
  while (entries.length < count) {
    if (word(at) !== DIRECTORY_ENTRY) throw damaged('its table of contents cannot be read');
    if (short(at + 8) & ENCRYPTED_FLAG) {
      throw new Fault(
        'encrypted-file',
        'The file is a zip archive with a password. Unpack the workbook from it first.',
      );
    }
    const nameEnd = at + 46 + short(at + 28);
    const extraEnd = nameEnd + short(at + 30);
    let field = nameEnd;
    while (field < extraEnd && short(field) !== ZIP64_FIELD) field += 4 + short(field + 2);
    // The Zip64 field lists, after its own four bytes, those of these three that did not fit.
    const [size, length, header] = [24, 20, 42].map((offset) => {
      if (word(at + offset) !== SEE_ZIP64) return word(at + offset);
      const value = long(field + 4);
      field += 8;
      return value;
    });
    const start = header + 30 + short(header + 26) + short(header + 28);
    if (start + length > bytes.length) throw damaged('a part of it is cut short');
    entries.push({
      name: decoder.decode(bytes.subarray(at + 46, nameEnd)),
      method: short(at + 10),
      checksum: word(at + 16),
      size,
      compressed: bytes.subarray(start, start + length),
    });
    at = extraEnd + short(at + 32);
  }
  return entries;
}

/** Never yields more than `entry.size` bytes, so the caller can judge an entry by that. */
export function unzipEntry(entry: ZipEntry): Uint8Array {
  const bytes = entry.method === STORED ? entry.compressed : inflate(entry);
  if (bytes.length !== entry.size || checksum(bytes) !== entry.checksum) {
    throw damaged(`its part ${entry.name} fails its checksum`);
  }
  return bytes;
}

function inflate({ name, method, size, compressed }: ZipEntry): Uint8Array {
  if (method !== DEFLATED) throw damaged(`its part ${name} is compressed in a way that Excel does not use`);
  const bytes = new Uint8Array(size);
  let filled = 0;
  const stream = new Inflate((chunk) => {
    if (filled + chunk.length > size) throw damaged(`its part ${name} unzips to more than the size that it states`);
    bytes.set(chunk, filled);
    filled += chunk.length;
  });
  try {
    for (let at = 0; at < compressed.length; at += INFLATE_STEP) {
      stream.push(compressed.subarray(at, at + INFLATE_STEP), at + INFLATE_STEP >= compressed.length);
    }
  } catch (error) {
    throw error instanceof Fault ? error : damaged(`its part ${name} cannot be unzipped`);
  }
  return bytes.subarray(0, filled);
}

/** fflate offers its CRC-32 only through an entry of an archive. */
function checksum(bytes: Uint8Array): number {
  const entry = new ZipPassThrough('');
  entry.ondata = () => undefined;
  entry.push(bytes, true);
  return entry.crc >>> 0;
}

export function writeZip(entries: Iterable<ZipEntry | { readonly name: string; readonly text: string }>): Uint8Array {
  const chunks: Uint8Array[] = [];
  const archive = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  for (const entry of entries) {
    if ('text' in entry) {
      const file = new ZipDeflate(entry.name, { level: DEFLATE_LEVEL });
      file.mtime = ENTRY_DATE;
      archive.add(file);
      file.push(new TextEncoder().encode(entry.text), true);
    } else {
      const { name: filename, method: compression, checksum: crc, size } = entry;
      const file: ZipInputFile = { filename, compression, crc, size, mtime: ENTRY_DATE };
      archive.add(file);
      file.ondata?.(null, entry.compressed.slice(), true);
    }
  }
  archive.end();
  const bytes = new Uint8Array(chunks.reduce((total, chunk) => total + chunk.length, 0));
  let filled = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, filled);
    filled += chunk.length;
  }
  return bytes;
}
