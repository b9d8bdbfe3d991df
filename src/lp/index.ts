export * from './program';
export { createSolver } from './simplex/solver';
export { findConflict } from './conflict';
export { createQuadraticSolver } from './quadratic/solver';
export { findNonConvexity } from './quadratic/convexity';
export type * from './integer/control';
export { solveInteger } from './integer/solver';
