import { relationshipsXml, zipParts } from './build-xlsx';

const STRICT = 'http://purl.oclc.org/ooxml';
const NAMESPACES = `xmlns:x="${STRICT}/spreadsheetml/main" xmlns:rel="${STRICT}/officeDocument/relationships"`;

const strict = (xml: string) =>
  xml.replaceAll('http://schemas.openxmlformats.org/officeDocument/2006', `${STRICT}/officeDocument`);

/** Everything that a writer may do differently from Excel, in one workbook with macros, saved as Strict Open XML. */
export function foreignWorkbook(): Uint8Array {
  const rows =
    '<x:row><x:c t="inlineStr"><x:is><x:t>é</x:t></x:is></x:c><x:c><x:v>2</x:v></x:c></x:row>' +
    '<x:row><x:c><x:f>B1*2</x:f><x:v>4</x:v></x:c></x:row>';
  const sheet = `\ufeff<?xml version="1.0" encoding="UTF-16"?><x:worksheet ${NAMESPACES}><x:sheetData>${rows}</x:sheetData></x:worksheet>`;
  return zipParts({
    '[Content_Types].xml':
      '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">' +
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
      '<Default Extension="bin" ContentType="application/vnd.ms-office.vbaProject"/>' +
      '<Override PartName="/book/Main.xml" ContentType="application/vnd.ms-excel.sheet.macroEnabled.main+xml"/>' +
      '<Override PartName="/My%20Data.part" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"/></Types>',
    '_rels/.rels': strict(relationshipsXml(['officeDocument', '/book/Main.xml'])),
    'book/Main.xml': `<x:workbook ${NAMESPACES}><x:sheets><x:sheet name="Données" sheetId="7" rel:id="rId1"/></x:sheets><x:definedNames/></x:workbook>`,
    'book/_rels/Main.xml.rels': strict(
      relationshipsXml(['worksheet', '../My%20Data.part'], ['vbaProject', 'macros.bin']),
    ),
    'My Data.part': new Uint8Array(Buffer.from(sheet, 'utf16le')),
    'book/macros.bin': 'macros',
  });
}
