/** Random programs that are hard by their units or their rounding. Each must be right, or `numerical`. */
import { createSolver } from '../src/lp';
import { FAMILIES, ordinaryProgram, outcomeInDisguise } from '../test/lp/families';
import { loadReference } from '../test/lp/highs';
import { QUADRATIC_FAMILIES, quadraticOutcome } from '../test/lp/quadratic-families';
import { times } from '../test/lp/written-programs';

const PROGRAMS = 2000;

export async function benchFamilies(): Promise<boolean> {
  const reference = await loadReference();
  const expected = times(PROGRAMS, (seed) => reference(ordinaryProgram(seed)));
  printCounts('', ['right', 'numerical', 'wrong']);
  const linear = Object.keys(FAMILIES).map((family) =>
    tally(family, (seed) =>
      outcomeInDisguise(family, seed, expected[seed], (program) => createSolver(program).solve()),
    ),
  );
  const quadratic = Object.entries(QUADRATIC_FAMILIES).map(([family, make]) =>
    tally(family, (seed) => quadraticOutcome(make(seed))),
  );
  const met = [...linear, ...quadratic].every((wrong) => wrong === 0);
  console.log(`No wrong verdict: ${met ? 'met' : 'MISSED'}`);
  return met;
}

/** Prints a family's row, and returns how many are wrong. */
function tally(family: string, outcomeOf: (seed: number) => string): number {
  const outcomes = times(PROGRAMS, outcomeOf);
  const counts = ['right', 'numerical', 'wrong'].map((kind) => outcomes.filter((outcome) => outcome === kind).length);
  printCounts(family, counts);
  if (counts[2] > 0) console.log(`The first that is wrong has the seed ${outcomes.indexOf('wrong')}.`);
  return counts[2];
}

function printCounts(name: string, cells: readonly (string | number)[]): void {
  console.log(name.padEnd(30) + cells.map((cell) => String(cell).padStart(12)).join(''));
}
