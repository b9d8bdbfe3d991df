import { changed, TABLE, withInputs, type Book } from '../model/workbooks';
import { buildXlsx } from '../workbook/build-xlsx';

/** The workshop with two inputs, which earns 1050 at the start, as the bytes of a file. */
export function workshop(cells: Book['cells'] = {}, names: Book['names'] = {}) {
  const book = changed(withInputs(TABLE), cells, names);
  const absolute = (formula: string) => formula.replace(/([A-Z])(\d+)/g, '$$$1$$$2');
  return buildXlsx({
    sheets: {
      Model: Object.fromEntries(
        Object.entries(book.cells).flatMap(([at, cell]) => (cell === null ? [] : [[at, cell]])),
      ),
    },
    names: Object.fromEntries(
      Object.entries(book.names!).flatMap(([name, text]) =>
        text ? [[name, text[0] === '"' ? text : `Model!${absolute(text)}`]] : [],
      ),
    ),
  });
}
