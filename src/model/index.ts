/** What the later layers use of models, and of the workbook data that models are read from. */
export * from '../formula/address';
export * from '../formula/fault';
export type * from '../formula/snapshot';
export type * from './model';
export * from './options';
export * from './definition';
export type * from './data/model-data';
export { modelFromMps } from './mps/index';
export { modelSheets, readDefinition } from './read-definition';
export { nameChanges, withDefinition } from './save-definition';
export { detectTable } from './detection/detect-table';
export { modelFromData } from './data/from-data';
export { loadModel } from './loading/load-model';
export { inputsThatLinearize } from './cells/nonlinearity';
export { givenOptions } from './given-options';
