/** The one way into Excel, so that each of its errors reaches the user as a Fault with a remedy. */
import { type Area, Fault } from '../../model/index';

const TOO_LARGE = [
  'excel-too-large',
  'Excel refused to pass so much data at once. Shorten very long texts and formulas, or use desktop Excel.',
] as const;

const MISSING = [
  'missing-sheet',
  'A sheet or a name was renamed or deleted while Thetapath was using it. Check the model, then try again.',
] as const;

const BUSY = ['excel-busy', 'Excel is busy or has lost its connection. Wait a moment, then try again.'] as const;

/** By the codes of Excel.ErrorCodes. */
const FAULTS: Readonly<Record<string, readonly [code: string, message: string] | undefined>> = {
  InvalidOperationInCellEditMode: ['cell-edit', 'A cell is being edited. Press Enter or Esc in Excel, then try again.'],
  AccessDenied: [
    'protected-sheet',
    'Excel did not allow the change: the sheet or the workbook is protected or read-only. ' +
      'Unprotect it on the Review tab, or enable editing, then try again.',
  ],
  InactiveWorkbook: ['inactive-workbook', 'Another workbook is in front. Click in this one, then try again.'],
  InvalidSelection: ['no-cells-selected', 'No cells are selected. Select them on the sheet, then try again.'],
  ItemNotFound: MISSING,
  InvalidObjectPath: MISSING,
  RequestPayloadSizeLimitExceeded: TOO_LARGE,
  ResponsePayloadSizeLimitExceeded: TOO_LARGE,
  RangeExceedsLimit: TOO_LARGE,
  MemoryLimitReached: TOO_LARGE,
  ServiceNotAvailable: BUSY,
  ActivityLimitReached: BUSY,
  ConnectionFailure: BUSY,
  RequestAborted: BUSY,
  Timeout: BUSY,
};

/** Excel will not take the request as it stands, however often it is sent. */
const REFUSALS = ['InvalidArgument', 'NotImplemented', 'UnsupportedOperation'];

export const isRefusal = (error: unknown): boolean => error instanceof Fault && error.code === 'excel-invalid';
export const isTooLarge = (error: unknown): boolean => error instanceof Fault && error.code === TOO_LARGE[0];
export const isCellEdit = (error: unknown): boolean => error instanceof Fault && error.code === 'cell-edit';

export function translated(error: unknown): unknown {
  if (!(error instanceof OfficeExtension.Error)) return error;
  const known = FAULTS[error.code];
  if (known) return new Fault(...known);
  return new Fault(
    REFUSALS.includes(error.code) ? 'excel-invalid' : 'excel-failed',
    `Excel could not finish: “${error.message}” (${error.code}). Click in the workbook and try again; ` +
      'if it happens again, save and reopen the workbook.',
  );
}

/** Has Excel carry out what `work` queues. */
export type Send = <T>(work: (context: Excel.RequestContext) => Promise<T>) => Promise<T>;

/** `Excel.run`, which syncs once more at the end. What was done before a failure stays done. */
export async function inExcel<T>(work: (context: Excel.RequestContext) => Promise<T>): Promise<T> {
  try {
    return await Excel.run(work);
  } catch (error) {
    throw translated(error);
  }
}

export function rangeOf(context: Excel.RequestContext, { sheet, top, left, bottom, right }: Area): Excel.Range {
  return context.workbook.worksheets.getItem(sheet).getRangeByIndexes(top, left, bottom - top + 1, right - left + 1);
}

/** What to load of a range for `areaOf`. Its address would need parsing, and has no rows where it is whole columns. */
export const EXTENT = 'rowIndex,columnIndex,rowCount,columnCount';

export function areaOf(sheet: string, { rowIndex, columnIndex, rowCount, columnCount }: Excel.Range): Area {
  return {
    sheet,
    top: rowIndex,
    left: columnIndex,
    bottom: rowIndex + rowCount - 1,
    right: columnIndex + columnCount - 1,
  };
}
