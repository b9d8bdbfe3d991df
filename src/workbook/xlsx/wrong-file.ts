/** Says what a file is when it is not a workbook that can be read, and how to get one from it. */
import { Fault } from '../../model/index';

const SAVE_AS = 'Open it in Excel or LibreOffice and save it as an Excel workbook (.xlsx).';
const ZIP_SIGNATURE = [0x50, 0x4b];
const COMPOUND_FILE_SIGNATURE = [0xd0, 0xcf, 0x11, 0xe0];
const ENCRYPTED_STREAM = [...'EncryptedPackage'].flatMap((letter) => [letter.charCodeAt(0), 0]);
/** The entries of a compound file's directory, which begin with the name of a stream, are this long and so aligned. */
const DIRECTORY_ENTRY_BYTES = 128;

export function damaged(detail: string): Fault {
  return new Fault(
    'damaged-file',
    `The workbook is damaged: ${detail}. Get a fresh copy, or open it in Excel, let Excel repair it and save it again.`,
  );
}

export function otherFormat(format: string): Fault {
  return new Fault('unsupported-format', `The file is ${format}, which Thetapath does not read. ${SAVE_AS}`);
}

export function noWorkbook(what: string): Fault {
  return new Fault('not-a-workbook', `The file is ${what}, not an Excel workbook. Choose an .xlsx or .xlsm file.`);
}

/** Throws unless the bytes begin as a zip archive does, which every .xlsx and .xlsm file is. */
export function requireArchive(bytes: Uint8Array): void {
  const holds = (signature: readonly number[], at = 0): boolean => signature.every((byte, i) => bytes[at + i] === byte);
  if (holds(ZIP_SIGNATURE) && bytes[2] < 0x20) return;
  if (bytes.length === 0) throw noWorkbook('empty');
  if (holds(COMPOUND_FILE_SIGNATURE)) {
    for (let at = 0; at < bytes.length; at += DIRECTORY_ENTRY_BYTES) {
      if (!holds(ENCRYPTED_STREAM, at)) continue;
      throw new Fault(
        'encrypted-file',
        'The workbook is protected by a password. Open it in Excel and save a copy without one, or use the add-in.',
      );
    }
    throw otherFormat('in the format of Office 97 to 2003 (.xls)');
  }
  const opening = decodeText(bytes.subarray(0, 1024));
  if (opening.startsWith('%PDF')) throw noWorkbook('a PDF document');
  if ([...opening].some((character) => character < '\t')) throw noWorkbook('of an unknown kind');
  if (opening.trimStart().startsWith('<')) throw otherFormat('a web page or XML text');
  throw new Fault(
    'not-a-workbook',
    'The file is plain text, such as CSV, not an Excel workbook. Text holds no formulas or names, so open it in ' +
      'Excel, set up the model there and save it as .xlsx.',
  );
}

/** UTF-8, unless a byte order mark says UTF-16. */
export function decodeText(bytes: Uint8Array): string {
  const mark = (bytes[0] << 8) | bytes[1];
  return new TextDecoder(mark === 0xfffe ? 'utf-16le' : mark === 0xfeff ? 'utf-16be' : 'utf-8').decode(bytes);
}
