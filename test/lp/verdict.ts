import type { Program, Solution } from '../../src/lp';
import { flawsOf } from './checker';

/** The solution proves itself, and has the expected status and objective. A failure shows the seed. */
export function expectVerdict(
  program: Program,
  solution: Solution,
  { status, objective, seed }: { status: string; objective?: number; seed?: number },
  tolerance = 1e-7,
) {
  const flaws = flawsOf(program, solution, tolerance);
  if (solution.status === 'optimal' && status === 'optimal') {
    const close = Math.abs(solution.objective - objective!) <= tolerance * Math.max(1, Math.abs(objective!));
    if (!close) flaws.push(`the objective is ${solution.objective}, not ${objective}`);
  }
  expect({ seed, status: solution.status, flaws }).toEqual({ seed, status, flaws: [] });
}
