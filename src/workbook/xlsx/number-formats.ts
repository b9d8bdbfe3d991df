/** The number formats of a file's cells. */
import type { Package } from './package';
import { child, childrenNamed, parseXml } from './xml';

/** The formats that a file need not spell out, and that mean the same in every region. */
export const BUILT_IN_FORMATS: Readonly<Record<number, string>> = {
  0: 'General',
  1: '0',
  2: '0.00',
  3: '#,##0',
  4: '#,##0.00',
  9: '0%',
  10: '0.00%',
  11: '0.00E+00',
};

/** Those whose signs and currency follow the region. Only the digits are certain. */
const REGIONAL_FORMATS: Readonly<Record<number, string>> = Object.fromEntries([
  ...[5, 6, 37, 38, 41, 42].map((id) => [id, '#,##0']),
  ...[18, 19, 20, 21, 46].map((id) => [id, '[h]:mm']),
  ...[7, 8, 39, 40, 43, 44].map((id) => [id, '#,##0.00']),
]);

/** The code of each cell style's format. */
export function readNumberFormats(file: Package, workbookPart: string): string[] {
  const part = file.related(workbookPart, 'styles')?.target;
  if (part === undefined || !file.has(part)) return [];
  const root = parseXml(file.text(part));
  const codes: Record<number, string | undefined> = { ...BUILT_IN_FORMATS, ...REGIONAL_FORMATS };
  for (const { attributes } of childrenNamed(child(root, 'numFmts'), 'numFmt')) {
    codes[Number(attributes.numFmtId)] = attributes.formatCode;
  }
  return childrenNamed(child(root, 'cellXfs'), 'xf').map(
    ({ attributes }) => codes[Number(attributes.numFmtId)] ?? 'General',
  );
}
