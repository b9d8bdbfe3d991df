export * from './program';
export { createSolver } from './simplex/solver';
