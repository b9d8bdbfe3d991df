/** The workbooks in assets/, for the script that writes them and the test that keeps them in step. */
import { join } from 'node:path';
import { columnLetters } from '../../src/model/index';
import type { ModelSheet } from '../../src/report/report';
import { SAMPLES } from '../../src/samples/index';
import { newXlsx } from '../../src/workbook/xlsx/index';
import { readSheet } from '../workbook/build-xlsx';

/** The sheet of functions has no file: Excel binds a custom function to its add-in only when it is entered. */
export const FILED_SAMPLES = SAMPLES.filter(({ key }) => key !== 'functions');

export const samplePath = (key: string) => join(__dirname, '..', '..', 'assets', `${key}.xlsx`);

/** A file of the sheet, in which each formula has the value that it has in the `calculated` file. */
export async function sampleFile(sheet: ModelSheet, calculated: Uint8Array): Promise<Uint8Array> {
  const cells = await readSheet(calculated, sheet.name);
  const rows = sheet.rows.map((row, top) =>
    row.map((cell, left) => {
      if (!cell?.formula) return cell;
      const address = `${columnLetters(left)}${top + 1}`;
      const value = cells[address]?.value;
      if (typeof value !== 'number') throw new Error(`${sheet.name}!${address} has no number. Run "npm run samples".`);
      return { ...cell, value };
    }),
  );
  return newXlsx([{ ...sheet, rows }]).save();
}
