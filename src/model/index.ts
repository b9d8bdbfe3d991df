/** What the later layers use of models, and of the workbook data that models are read from. */
export * from '../formula/address';
export * from '../formula/fault';
export type * from '../formula/snapshot';
export type * from './model';
export * from './options/options';
export * from './definition/definition';
export * from './terms/terms';
export * from './terms/goal';
export type * from './data/model-data';
export { sameName } from './definition/name-text';
export { modelFromMps } from './mps/index';
export { modelFromLp } from './lp-file/index';
export { modelSheets, readDefinition } from './definition/read-definition';
export { nameChanges, withDefinition } from './definition/save-definition';
export { detectTable } from './detection/detect-table';
export { modelFromData } from './data/from-data';
export { loadModel } from './loading/load-model';
export { givenOptions } from './options/given-options';
