import type { PaneState, SheetState } from './state';

let state: PaneState = {
  sheets: {},
  modelSheets: [],
  manualCalculation: false,
  tab: 'inputs',
  checking: false,
  picking: false,
  choosingSweep: false,
  autoReport: true,
};
const listeners = new Set<() => void>();

export const getState = (): PaneState => state;
export const getSheet = (id: string): SheetState => state.sheets[id] ?? {};

export function update(change: Partial<PaneState>): void {
  state = { ...state, ...change };
  for (const listener of listeners) listener();
}

export function updateSheet(id: string, change: Partial<SheetState>): void {
  update({ sheets: { ...state.sheets, [id]: { ...getSheet(id), ...change } } });
}

export function subscribe(listener: () => void): void {
  listeners.add(listener);
}
