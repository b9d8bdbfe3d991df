/** Moving about, in the workbook and in the pane. */
import { goTo, selectCells } from '../../workbook/excel/navigation';
import type { Choice, Tab } from '../state/state';
import { update } from '../state/store';
import { refresh } from './following';
import { showFailure } from './turns';

export function showCells(address: string): void {
  selectCells(address).catch(showFailure);
}

export function showSheet(name: string): void {
  goTo(name).then(() => refresh(), showFailure);
}

export const showTab = (tab: Tab): void => update({ tab, picking: false, choosingSweep: false });
/** Opens the Inputs tab at the first empty field of this name. */
export const leadTo = (wanted?: string): void => update({ wanted, ...(wanted && { tab: 'inputs' }) });
export const setPicking = (picking: boolean): void => update({ picking });
export const dismiss = (): void => update({ message: undefined, question: undefined });

export function choose({ act }: Choice): void {
  dismiss();
  act();
}
