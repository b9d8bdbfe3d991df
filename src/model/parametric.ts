/** What the search uses to evaluate, differentiate and bound a model's numbers. */
export { presentBranches, type Branch } from '../formula/branches';
export { ZERO, ONE, type Graph, type Node } from '../formula/graph';
export type { Interval } from '../formula/interval';
export { boundsAlong, boundsOver, type Bounds, type BoundsByNode } from '../formula/interval-bounds';
export { Op } from '../formula/operations';
export { Tape } from '../formula/tape';
export * from './realization';
