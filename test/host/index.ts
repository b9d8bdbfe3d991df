/**
 * A simulated Excel behind the real office.js. `document` holds the workbook, `calculation` computes it, and `api` has
 * one file for each kind of object that an add-in can reach.
 */
export type { Action } from './api/batch';
export { ADDIN_FOLDER, launchBrowser, openPane, type Pane, type PaneOptions } from './chromium';
export { startOffice, stopOffice } from './node-office';
export { SimulatedExcel } from './simulated-excel';
