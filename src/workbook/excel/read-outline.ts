/** Reads a workbook's sheets, names and tables, without any of its cells. */
import type { DefinedName, Outline, Table } from '../../model/index';
import { areaOf, EXTENT, inExcel } from './in-excel';
import { withEnglishArrays } from './name-arrays';
import { nameOf } from './saved-names';
import { readSeparators } from './separators';

const NAME_FIELDS = 'items/name,items/formula,items/scope';
const NUMBER = /^[-+]?[\d.,]+(E[-+]?\d+)?%?$/i;
const WORD = /^\p{L}+$/u;

/** A name's formula may be localized (`0,5`, `WAHR`), so a constant is taken from its value. */
async function readNames(context: Excel.RequestContext, listed: [Excel.NamedItem, string?][]): Promise<DefinedName[]> {
  const known = new Set(listed.map(([item]) => nameOf(item).toLowerCase()));
  const formulas = await withEnglishArrays(
    context,
    listed.map(([item]) => item),
  );
  const names = listed.map(([item, sheet], index) => {
    const formula = formulas[index];
    // Only these are evaluated, since Excel can fail the whole request over one name that it cannot evaluate.
    const constant = NUMBER.test(formula) || (WORD.test(formula) && !known.has(formula.toLowerCase()));
    if (constant) item.load('type,value');
    return { item, sheet, formula, constant };
  });
  await context.sync();
  return names.map(({ item, sheet, formula, constant }) => ({
    name: nameOf(item),
    ...(sheet !== undefined && { sheet }),
    formula,
    ...(constant && ['Integer', 'Double', 'Boolean'].includes(item.type) && { value: item.value }),
  }));
}

async function readTables(context: Excel.RequestContext, sheets: readonly Excel.Worksheet[]): Promise<Table[]> {
  const tables = sheets.flatMap((sheet) =>
    sheet.tables.items.map((table) => ({
      sheet: sheet.name,
      table,
      range: table.getRange().load(EXTENT),
      columns: table.columns.load('items/name'),
    })),
  );
  await context.sync();
  return tables.map(({ sheet, table, range, columns }) => ({
    name: table.name,
    area: areaOf(sheet, range),
    columns: columns.items.map(({ name }) => name),
    hasHeader: table.showHeaders,
    hasTotals: table.showTotals,
  }));
}

export function readOutline(): Promise<Outline> {
  return inExcel(async (context) => {
    const { application, names, worksheets } = context.workbook;
    application.load('calculationMode');
    application.iterativeCalculation.load('enabled');
    names.load(NAME_FIELDS);
    worksheets.load('items/name');
    const separators = await readSeparators(context);

    const sheets = worksheets.items;
    const used = sheets.map((sheet) => {
      sheet.names.load(NAME_FIELDS);
      sheet.tables.load('items/name,items/showHeaders,items/showTotals');
      return sheet.getUsedRangeOrNullObject(true).load(EXTENT);
    });
    await context.sync();

    // Some versions of Excel list the workbook's names among those of each sheet.
    const inScope = (list: Excel.NamedItemCollection, sheet?: string): [Excel.NamedItem, string?][] =>
      list.items.filter(({ scope }) => (scope === 'Workbook') === (sheet === undefined)).map((item) => [item, sheet]);
    const listed = [...inScope(names), ...sheets.flatMap((sheet) => inScope(sheet.names, sheet.name))];
    return {
      sheets: sheets.map(({ name }, index) =>
        used[index].isNullObject ? { name } : { name, used: areaOf(name, used[index]) },
      ),
      names: await readNames(context, listed),
      tables: await readTables(context, sheets),
      manualCalculation: application.calculationMode === 'Manual',
      iterativeCalculation: application.iterativeCalculation.enabled,
      implicitIntersection: false,
      separators,
    };
  });
}
