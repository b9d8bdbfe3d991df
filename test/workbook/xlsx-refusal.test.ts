import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { Fault } from '../../src/model/index';
import { openXlsx } from '../../src/workbook/xlsx/index';
import { MAX_UNZIPPED_BYTES } from '../../src/workbook/xlsx/limits';
import { casePath } from '../shared-material';
import { buildXlsx, readSheet, relationshipsXml, zipParts } from './build-xlsx';

const textile = readFileSync(casePath('textile.xlsx'));

function compoundFile(stream: string) {
  const bytes = Buffer.alloc(1024);
  bytes.set([0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, 0x1a, 0xe1]);
  bytes.write(stream, 640, 'utf16le');
  return bytes;
}

/** Changes the unzipped size that the directory states for a part. */
function claiming(file: Uint8Array, part: string, size: number) {
  const bytes = Buffer.from(file);
  bytes.writeUInt32LE(size, bytes.lastIndexOf(part) - 46 + 24);
  return bytes;
}

test.each([
  ['nothing', new Uint8Array(), 'not-a-workbook', /empty/],
  ['CSV', Buffer.from('PKs,Price\r\n1,2\r\n'), 'not-a-workbook', /CSV/],
  ['UTF-16 text', Buffer.from('\ufeffa\tb', 'utf16le'), 'not-a-workbook', /CSV/],
  ['a PDF', Buffer.from('%PDF-1.7'), 'not-a-workbook', /PDF/],
  ['an image', Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0]), 'not-a-workbook', /unknown kind/],
  ['a web page', Buffer.from(' <html><table>'), 'unsupported-format', /web page/],
  ['.xls', compoundFile('Workbook'), 'unsupported-format', /\.xls\)/],
  ['a file with a password', compoundFile('EncryptedPackage'), 'encrypted-file', /password/],
  [
    '.xlsb',
    zipParts({ '_rels/.rels': relationshipsXml(['officeDocument', 'xl/workbook.bin']) }),
    'unsupported-format',
    /\.xlsb/,
  ],
  ['.ods', zipParts({ mimetype: 'application/vnd.oasis.opendocument.spreadsheet' }), 'unsupported-format', /\.ods/],
  [
    '.docx',
    zipParts({ '_rels/.rels': relationshipsXml(['officeDocument', 'd.xml']), 'd.xml': '<w:document/>' }),
    'not-a-workbook',
    /another kind/,
  ],
  ['another archive', zipParts({ 'a.txt': 'a' }), 'not-a-workbook', /zip archive/],
  ['half a workbook', textile.subarray(0, 2000), 'damaged-file', /cut short/],
])('%s is named for what it is', (_, bytes, code, message) => {
  expect(() => openXlsx(bytes)).toThrow(expect.objectContaining({ code, message: expect.stringMatching(message) }));
});

test.each([
  ['ends early', '<worksheet><sheetData><row r="1"><c r="A1"><v>1</v></c></row></sheetData>'],
  ['has a cell outside it', '<worksheet><sheetData><row><c r="ZZZZ1"><v>1</v></c></row></sheetData></worksheet>'],
  ['lacks a string', '<worksheet><sheetData><row><c t="s"><v>3</v></c></row></sheetData></worksheet>'],
  [
    'lacks a shared formula',
    '<worksheet><sheetData><row><c><f t="shared" si="0"/><v>3</v></c></row></sheetData></worksheet>',
  ],
])('a sheet that %s is damaged', async (_, xml) => {
  const bytes = buildXlsx({ sheets: { S: {} }, parts: { 'xl/worksheets/sheet1.xml': xml } });
  await expect(readSheet(bytes, 'S')).rejects.toMatchObject({ code: 'damaged-file' });
});

test('a changed byte gives a Fault or changes nothing that is read', async () => {
  const expected = await readSheet(textile, 'Model');
  const corruption = fc.asyncProperty(
    fc.nat(textile.length - 1),
    fc.integer({ min: 1, max: 255 }),
    async (at, bits) => {
      const bytes = Uint8Array.from(textile);
      bytes[at] ^= bits;
      const outcome = await readSheet(bytes, 'Model').catch((error: unknown) => error);
      if (!(outcome instanceof Fault)) expect(outcome).toEqual(expected);
    },
  );
  await fc.assert(corruption, { seed: 1, numRuns: 400 });
});

describe('size', () => {
  const file = buildXlsx({ sheets: { Small: { A1: 1 }, Huge: `<sheetData/>${' '.repeat(2_000_000)}` } });
  const part = 'xl/worksheets/sheet2.xml';

  test('a sheet beyond the limit is refused, but only when it is needed', async () => {
    const bytes = claiming(file, part, MAX_UNZIPPED_BYTES + 1);
    expect((await readSheet(bytes, 'Small')).A1.value).toBe(1);
    await expect(readSheet(bytes, 'Huge')).rejects.toMatchObject({ code: 'file-too-large' });
  });

  test('a sheet that understates its size is not unzipped beyond it', async () => {
    await expect(readSheet(claiming(file, part, 1000), 'Huge')).rejects.toThrow(/more than the size that it states/);
  });

  test('an array that claims a whole sheet is refused', async () => {
    const bytes = buildXlsx({ sheets: { S: { A1: { formula: '1', array: 'A1:XFD1048576' } } } });
    await expect(readSheet(bytes, 'S')).rejects.toMatchObject({ code: 'file-too-large' });
  });
});
