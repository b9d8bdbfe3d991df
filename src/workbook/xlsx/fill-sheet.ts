/** Replaces the cells, layout and charts of a sheet. What else the user gave it, such as a page setup, stays. */
import { columnLetters } from '../../model/index';
import { LONGEST_TEXT, type SheetCell, type SheetContent } from '../../report/report';
import { replaceCharts } from './drawing';
import { type Package, RELATIONSHIP_NAMESPACE, SHEET_NAMESPACE } from './package';
import { encodeString } from './strings';
import type { Worksheet } from './structure';
import type { Styles } from './styles';
import { child, placing, relationshipAttributes, tag, type XmlElement } from './xml';

/** The children of a sheet, as far as its drawing. Excel refuses a file that has them in another order. */
const SHEET_ORDER = `sheetPr dimension sheetViews sheetFormatPr cols sheetData sheetCalcPr sheetProtection
  protectedRanges scenarios autoFilter sortState dataConsolidate customSheetViews mergeCells phoneticPr
  conditionalFormatting dataValidations hyperlinks printOptions pageMargins pageSetup headerFooter rowBreaks colBreaks
  customProperties cellWatches ignoredErrors smartTags drawing`.split(/\s+/);

/** A column's stored width includes this much for its margins. */
const COLUMN_MARGIN = 0.7109375;
/** In characters. A wider sheet would be printed too small on an upright page. */
const WIDEST_UPRIGHT = 140;
/** On a turned page, this width prints at about 6 points. */
const WIDEST_TURNED = 240;
const MOST_ROWS_ON_A_PAGE = 50;
/** Text that Excel would take for something else if the user edited its cell. */
const MISTAKABLE = /^(?:[-=+@'#].|[\d\s.,:/%$€£e]*\d[\s%]*$|(?:true|false)$)/i;

/** A sheet that prints on as few pages across as leave it legible, turned to suit its first content. */
export function emptySheetXml(file: Package, { columnWidths, rows, charts = [], onePage }: SheetContent): string {
  const width = columnWidths.reduce((sum, one) => sum + one, 0);
  // Zero is as many as it takes, which might cut a chart in two.
  const height = Math.max(rows.length, ...charts.map(({ place }) => place.bottom));
  const pages = onePage || (charts.length > 0 && height <= MOST_ROWS_ON_A_PAGE) ? 1 : 0;
  return tag(
    'worksheet',
    { xmlns: file.namespace(SHEET_NAMESPACE), 'xmlns:r': file.namespace(RELATIONSHIP_NAMESPACE) },
    tag('sheetPr', {}, tag('pageSetUpPr', { fitToPage: 1 })),
    tag('sheetData'),
    tag('pageMargins', { left: 0.5, right: 0.5, top: 0.6, bottom: 0.6, header: 0.3, footer: 0.3 }),
    tag('pageSetup', {
      ...(width > WIDEST_TURNED && !onePage && { fitToWidth: Math.ceil(width / WIDEST_TURNED) }),
      fitToHeight: pages,
      orientation: width > WIDEST_UPRIGHT && !onePage ? 'landscape' : 'portrait',
    }),
  );
}

export function fillSheet(file: Package, sheet: Worksheet, content: SheetContent, styles: Styles): void {
  const drawing = replaceCharts(file, sheet, content);
  const { rows, merges, width } = rowsXml(content, styles);
  const columns = content.columnWidths.map((characters, index) =>
    tag('col', { min: index + 1, max: index + 1, width: characters + COLUMN_MARGIN, customWidth: 1 }),
  );
  const lastCell = `${columnLetters(Math.max(width, 1) - 1)}${Math.max(content.rows.length, 1)}`;
  const plan = (text: string, root: XmlElement): Record<string, string> => ({
    dimension: tag('dimension', { ref: `A1:${lastCell}` }),
    sheetViews: viewXml(content, child(child(root, 'sheetViews'), 'sheetView')),
    cols: columns.length > 0 ? tag('cols', {}, columns.join('')) : '',
    sheetData: tag('sheetData', {}, rows),
    autoFilter: '',
    sortState: '',
    mergeCells: merges.length > 0 ? tag('mergeCells', { count: merges.length }, merges.join('')) : '',
    drawing: drawing
      ? tag('drawing', relationshipAttributes(text, root, file.namespace(RELATIONSHIP_NAMESPACE), drawing))
      : '',
  });
  file.edit(
    sheet.part,
    (text, root) => Object.entries(plan(text, root)).map(([name, xml]) => placing(text, root, SHEET_ORDER, name, xml)),
    2,
  );
}

function viewXml({ frozenRows }: SheetContent, earlier: XmlElement | undefined): string {
  const { tabSelected, zoomScale } = earlier?.attributes ?? {};
  const frozen = frozenRows
    ? tag('pane', { ySplit: frozenRows, topLeftCell: `A${frozenRows + 1}`, activePane: 'bottomLeft', state: 'frozen' })
    : '';
  return tag(
    'sheetViews',
    {},
    tag('sheetView', { showGridLines: 0, tabSelected, zoomScale, workbookViewId: 0 }, frozen),
  );
}

function rowsXml(content: SheetContent, styles: Styles): { rows: string; merges: string[]; width: number } {
  const letters: string[] = [];
  const merges: string[] = [];
  const address = (row: number, column: number): string => `${(letters[column] ??= columnLetters(column))}${row + 1}`;
  const rows = content.rows.map((cells, row) => {
    const written: string[] = [];
    for (let column = 0; column < cells.length; column++) {
      const cell = cells[column];
      if (!cell) continue;
      const first = address(row, column);
      written.push(cellXml(first, cell, styles));
      // A border is drawn only under those cells of a merge that have it themselves.
      const last = column + (cell.span ?? 1) - 1;
      if (last > column) merges.push(tag('mergeCell', { ref: `${first}:${address(row, last)}` }));
      while (column < last) written.push(cellXml(address(row, ++column), { value: null, style: cell.style }, styles));
    }
    const xml = written.join('');
    const height = content.rowHeights?.[row];
    return xml || height ? `<row r="${row + 1}"${height ? ` ht="${height}" customHeight="1"` : ''}>${xml}</row>` : '';
  });
  return { rows: rows.join(''), merges, width: letters.length };
}

function cellXml(address: string, { value, formula, style }: SheetCell, styles: Styles): string {
  const index = styles.indexOf(style, typeof value === 'string' && !formula && MISTAKABLE.test(value));
  const opening = index > 0 ? `<c r="${address}" s="${index}"` : `<c r="${address}"`;
  const computed = formula ? `<f>${encodeString(formula)}</f>` : '';
  if (typeof value === 'string' && (value !== '' || formula)) {
    const text = encodeString(value.slice(0, LONGEST_TEXT));
    if (formula) return `${opening} t="str">${computed}<v>${text}</v></c>`;
    return `${opening} t="inlineStr"><is><t${/^\s|\s$|\n/.test(value) ? ' xml:space="preserve"' : ''}>${text}</t></is></c>`;
  }
  const content = computed + (Number.isFinite(value) ? `<v>${value}</v>` : '');
  return content ? `${opening}>${content}</c>` : `${opening}/>`;
}
