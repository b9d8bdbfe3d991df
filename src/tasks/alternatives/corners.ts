/**
 * The corners of a linear program as regions. Any corner but x lies on some limit that x is not on, so the parts of a
 * region are the faces on which one such limit holds exactly. This needs no pivoting rule, and so holds however
 * degenerate the corners are. A part never branches on the limits of the parts before it, whose corners those cover.
 */
import { createSolver, type Basis, type Program } from '../../lp/index';
import { unlessInterrupted, type Run } from '../../search/problem/run';
import { product } from '../../search/vectors';
import type { Candidate, Region } from './ranking';
import { MOST_CORNER_SOLVES, ON_LIMIT } from './tolerances';

/** Limit 2k is the lower one of column k, and 2k + 1 its upper one. The rows follow the columns. */
type Limit = number;

interface Face {
  readonly held: readonly Limit[];
  /** The limits that may yet be held are those from `from` on. */
  readonly free: readonly Limit[];
  readonly from: number;
  readonly basis?: Basis;
}

export function corners(program: Program, run: Run, best: Candidate, start?: Basis): Region {
  const columns = program.cost.length;
  const [lower, upper] = [
    [...program.columnLower, ...program.rowLower],
    [...program.columnUpper, ...program.rowUpper],
  ];
  const levelOf = (limit: Limit): number => (limit % 2 ? upper : lower)[limit >> 1];
  const solver = createSolver(program);
  const lastSolve = run.lpSolves + MOST_CORNER_SOLVES;
  const setBounds = (k: number, low: number, high: number): void =>
    k < columns ? solver.setColumnBounds(k, low, high) : solver.setRowBounds(k - columns, low, high);

  function* partsOf(x: Float64Array, face: Face, cutoff: () => number): Iterable<Region | undefined> {
    const values = [...x, ...product(program.matrix, x, program.rowLower.length)];
    const isOn = (limit: Limit): boolean =>
      Math.abs(values[limit >> 1] - levelOf(limit)) <= ON_LIMIT * Math.max(1, Math.abs(levelOf(limit)));
    const taken = new Set(face.held.map((limit) => limit >> 1));
    const open = face.free.slice(face.from).filter((limit) => !taken.has(limit >> 1));
    const branches = open.filter((limit) => !isOn(limit));
    const free = [...branches, ...open.filter(isOn)];
    for (const [at, limit] of branches.entries()) {
      const held = [...face.held, limit];
      for (const one of held) setBounds(one >> 1, levelOf(one), levelOf(one));
      if (face.basis) solver.setBasis(face.basis);
      const control = { ...run.solveControl('the next best plans'), ...(cutoff() < Infinity && { cutoff: cutoff() }) };
      const solution = run.lpSolves < lastSolve ? unlessInterrupted(() => run.solve(solver, control)) : undefined;
      const basis = solution?.status === 'optimal' ? solver.getBasis() : undefined;
      for (const one of held) setBounds(one >> 1, lower[one >> 1], upper[one >> 1]);
      if (solution?.status === 'optimal')
        yield regionOf(solution.objective, solution.x, { held, free, from: at + 1, basis });
      else if (solution?.status !== 'infeasible' && solution?.status !== 'limit') yield undefined;
    }
  }

  const regionOf = (value: number, x: Float64Array, face: Face): Region => ({
    value,
    x,
    parts: (cutoff) => partsOf(x, face, cutoff),
  });

  const free = lower.flatMap((low, k) => (low < upper[k] ? [2 * k, 2 * k + 1] : []));
  const finite = free.filter((limit) => Number.isFinite(levelOf(limit)));
  return regionOf(best.value, best.x, { held: [], free: finite, from: 0, basis: start });
}
