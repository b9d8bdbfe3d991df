/** Sheets for the check to work on. Each carries a hidden name, by which it is removed even after an interruption. */
import type { ModelSheet } from '../../report/report';
import { inExcel } from '../../workbook/excel/in-excel';
import { keepCells } from '../../workbook/excel/keep';
import { latestRecord, removeRecord } from '../../workbook/excel/kept-store';
import { readOutline } from '../../workbook/excel/read-outline';
import { addModelSheet } from '../../workbook/excel/write-report';
import type { CellChange } from '../../workbook/workbook';
import { REPORT_MARK } from '../../report/report';
import { quoteText } from '../../model/definition/name-text';

export const SCRATCH_NAME = 'Thetapath check';
/** The `key` of the one report that the check writes, which no run has. */
export const SCRATCH_KEY = 'check';
const SCRATCH_MARK = 'theta_scratch';

type Entry = string | number | null;

export class ScratchSheet {
  constructor(readonly name: string) {}

  in(context: Excel.RequestContext): Excel.Worksheet {
    return context.workbook.worksheets.getItem(this.name);
  }

  /** Calculates this sheet afterwards, in case the workbook is in manual calculation. */
  change(work: (sheet: Excel.Worksheet) => unknown): Promise<void> {
    return inExcel(async (context) => {
      await work(this.in(context));
      this.in(context).calculate(false);
    });
  }

  enter(address: string, entries: Entry[][]): Promise<void> {
    return this.change((sheet) => (sheet.getRange(address).formulas = entries));
  }

  /** `load` queues what it needs, and returns how to read the answer. */
  ask<Answer>(load: (sheet: Excel.Worksheet) => () => Answer): Promise<Answer> {
    return inExcel(async (context) => {
      const read = load(this.in(context));
      await context.sync();
      return read();
    });
  }

  /** One property of a range as text, with numbers to 3 decimals. */
  read(address: string, property: 'values' | 'formulas' | 'valueTypes'): Promise<string> {
    return this.ask((sheet) => {
      const range = sheet.getRange(address).load(property);
      return () => range[property].flat().map(shown).join(' ');
    });
  }

  /** As Keep does, but without pushing one of the user's own records out. */
  async keep(changes: readonly CellChange[]): Promise<void> {
    await keepCells(this.name, changes, { evicts: false });
    await this.change(() => undefined);
  }
}

export const shown = (value: unknown): string =>
  typeof value === 'number' ? String(Number(value.toFixed(3)) + 0) : String(value);

export interface Scratch {
  /** Empty unless it is given content. */
  readonly sheet: (content?: Partial<ModelSheet>) => Promise<ScratchSheet>;
}

export const scratch: Scratch = {
  async sheet(content) {
    const names = { [SCRATCH_MARK]: 1, ...content?.names };
    return new ScratchSheet(
      await addModelSheet({ rows: [[]], columnWidths: [], ...content, name: SCRATCH_NAME, names }),
    );
  },
};

/** With whatever Keep saved for them in the workbook's settings. */
export async function removeScratchSheets(): Promise<void> {
  const marked = (await readOutline()).names.filter(
    ({ name, formula }) => name === SCRATCH_MARK || (name === REPORT_MARK && formula === quoteText(SCRATCH_KEY)),
  );
  for (const sheet of new Set(marked.flatMap(({ sheet }) => sheet ?? []))) {
    for (let record; (record = await latestRecord(sheet));) await removeRecord(inExcel, sheet, record.id);
    await inExcel(async ({ workbook }) => workbook.worksheets.getItem(sheet).delete());
  }
}
