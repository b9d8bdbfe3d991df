/** Joins one running copy of the add-in to a simulated Excel: it answers batches, and sends events and function calls. */
import type { Session } from './api/api-object';
import { runBatch } from './api/batch';
import type { Answer, Deliver, HostFacts } from './bridge';
import type { Metadata } from './calculation/custom-functions';
import type { EventName } from './document/book';
import type { SimulatedExcel } from './simulated-excel';

/** With ExcelApi 1.14, those of Excel 2021: the oldest version with a shared runtime. */
const SETS = {
  sharedruntime: '1.1',
  customfunctionsruntime: '1.3',
  customfunctions: '1.6',
  delayforcelledit: '1.1',
};

export const THEMES = {
  light: { bodyBackgroundColor: 0xffffff, bodyForegroundColor: 0x262626, controlBackgroundColor: 0xffffff },
  dark: { bodyBackgroundColor: 0x262626, bodyForegroundColor: 0xf0f0f0, controlBackgroundColor: 0x363636 },
};

export interface Setup {
  /** Without one, `Office.context.officeTheme` is empty. */
  readonly theme?: keyof typeof THEMES;
  /** The add-in's functions.json, which makes its functions known to formulas. */
  readonly functions?: Metadata;
}

const EVENT_TYPES: Record<EventName, number> = {
  DataChanged: 10,
  Activated: 11,
  Added: 13,
  SelectionChanged: 14,
  Deleted: 15,
  Calculated: 16,
};
const PANE_VISIBILITY = 65_539;
const EVENT = 65_536;
const CUSTOM_FUNCTION = 1;
const COMMAND = 39;
const IN_CELL_EDIT = 5004;
const WAITS_FOR_CELL_EDIT = 64;
const REQUEST_TOO_LARGE = 5103;
const RESPONSE_TOO_LARGE = 5104;

export interface Connection {
  readonly facts: HostFacts;
  readonly answer: Answer;
  close(): void;
}

export function connect(excel: SimulatedExcel, { theme, functions }: Setup, deliver: Deliver): Connection {
  const { book } = excel;
  let open = true;
  let lastGroup = 0;
  // Messages arrive after the response to the batch that caused them.
  const send: Deliver = (...message) => void setTimeout(() => open && deliver(...message));
  const session: Session = {
    book,
    tracked: new Map(),
    subscriptions: new Set(),
    showPane: () => excel.showPane(true),
    onFunctionsReady() {
      if (!functions) return;
      book.calculator.customFunctions.register('THETA', functions, (type, message) =>
        send(CUSTOM_FUNCTION, type, '', JSON.stringify(message)),
      );
    },
  };

  function forward(event: EventName, details: { worksheetId: string }): void {
    for (const target of ['Workbook', details.worksheetId]) {
      if (session.subscriptions.has(`${event} ${target}`))
        send(EVENT, EVENT_TYPES[event], target, JSON.stringify(details));
    }
  }

  const answer: Answer = async (text, flags) => {
    if (Buffer.byteLength(text) > excel.payloadLimit) return REQUEST_TOO_LARGE;
    if (flags & WAITS_FOR_CELL_EDIT) await excel.editEnded();
    if (text === '"CommandCompleted"') return String(excel.traffic.commandsCompleted++);
    const ofRuntime = /"Name":"(SetInvocationResults|_SetOsfControl|NotifyActionHandler|SetAppRuntimeState)/.test(text);
    if (excel.editing && !ofRuntime) return IN_CELL_EDIT;
    excel.traffic.batches++;
    const group = flags >> 16;
    const { writes } = excel.traffic;
    const response = runBatch(session, JSON.parse(text), (action) => excel.observe({ ...action, merged: group > 0 }));
    if (excel.traffic.writes > writes) {
      excel.traffic.writingBatches++;
      if (!group || group !== lastGroup) excel.traffic.undoSteps++;
      lastGroup = group;
    }
    const { Error: error } = response as { Error?: { Code: string; Message: string } };
    if (error?.Code === 'ApiNotFound') excel.unknownCalls.push(error.Message);
    book.calculator.settle();
    const body = JSON.stringify(response);
    return Buffer.byteLength(body) > excel.payloadLimit ? RESPONSE_TOO_LARGE : body;
  };

  const showPane = (visibility: string) => send(EVENT, PANE_VISIBILITY, '', JSON.stringify({ visibility }));
  const command = (name: string) => send(COMMAND, 0, name, JSON.stringify({ source: { id: name } }));

  book.events.on('event', forward).on('pane', showPane).on('command', command);
  return {
    facts: { sets: { ...SETS, excelapi: excel.apiVersion }, hidden: !excel.paneShown, theme: theme && THEMES[theme] },
    answer,
    close() {
      open = false;
      book.events.off('event', forward).off('pane', showPane).off('command', command);
    },
  };
}
