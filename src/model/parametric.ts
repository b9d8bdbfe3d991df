/** What the search uses to evaluate, differentiate and bound a model's numbers. */
export { presentBranches, type Branch } from '../formula/graph/branches';
export { ZERO, ONE, type Graph, type Node } from '../formula/graph/graph';
export * as intervals from '../formula/graph/interval';
export type { Interval } from '../formula/graph/interval';
export {
  boundsAlong,
  boundsOver,
  boundsWithin,
  type Bounds,
  type BoundsByNode,
} from '../formula/graph/interval-bounds';
export { Op, operate, RULES } from '../formula/graph/operations';
export type { Curve } from '../formula/graph/operations/curve';
export { isPower, powerCurve } from '../formula/graph/operations/power-curve';
export { Tape } from '../formula/graph/tape';
export * from './realization';
