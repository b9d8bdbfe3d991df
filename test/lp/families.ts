/**
 * Random programs that are hard only by their units. Each is an ordinary program in disguise, so the verdict and the
 * objective that it must have follow from those of the ordinary one.
 */
import type { Program, Solution } from '../../src/lp';
import { flawsOf } from './checker';
import { inOtherUnits, type Random, randomProgram, seeded, withLimitsTimes } from './programs';

/** The program in disguise, and the factor by which its objective has grown. */
type Disguise = (program: Program, random: Random) => [Program, number];

const withCostsTimes = (program: Program, factor: number): Program => ({
  ...program,
  offset: program.offset * factor,
  cost: program.cost.map((cost) => cost * factor),
});

/** Adds a product that gains 5e-10 a unit, of which a row or a bound allows 1e9, and takes that gain off the offset. */
function withTinyGain(program: Program, random: Random): Program {
  const { sense, cost, offset, matrix, rowLower, rowUpper, columnLower, columnUpper } = program;
  const gain = (sense === 'max' ? 1 : -1) * random.between(1e-10, 9e-10);
  const [byRow, byBound] = random.chance(0.5) ? [1e9, Infinity] : [Infinity, 1e9];
  return {
    sense,
    offset: offset - 1e9 * gain,
    cost: Float64Array.of(...cost, gain),
    matrix: {
      start: Int32Array.of(...matrix.start, matrix.row.length + 1),
      row: Int32Array.of(...matrix.row, rowLower.length),
      value: Float64Array.of(...matrix.value, 1),
    },
    rowLower: Float64Array.of(...rowLower, -Infinity),
    rowUpper: Float64Array.of(...rowUpper, byRow),
    columnLower: Float64Array.of(...columnLower, 0),
    columnUpper: Float64Array.of(...columnUpper, byBound),
  };
}

export const FAMILIES: Record<string, Disguise> = {
  'units spread over 1e±7': (program, random) => [inOtherUnits(program, random, 7), 1],
  'limits near 1e-9': (program) => [withLimitsTimes(program, 1e-9), 1e-9],
  'limits near 1e9': (program) => [withLimitsTimes(program, 1e9), 1e9],
  'costs near 1e-10': (program) => [withCostsTimes(program, 1e-10), 1e-10],
  'a tiny gain on 1e9 units': (program, random) => [withTinyGain(program, random), 1],
};

export const ordinaryProgram = (seed: number): Program =>
  randomProgram(seeded(seed), {
    size: [6, 15, 40, 80][(seed >> 2) % 4],
    degenerate: seed % 2 === 0,
    wild: seed % 3 !== 1,
  });

/** `expected` is the verdict on the ordinary program of this seed. */
export function outcomeInDisguise(
  family: string,
  seed: number,
  expected: { status: string; objective: number },
  solve: (program: Program) => Solution,
): 'right' | 'numerical' | 'wrong' {
  const [program, factor] = FAMILIES[family](ordinaryProgram(seed), seeded(~seed));
  const solution = solve(program);
  if (solution.status === 'numerical') return 'numerical';
  if (solution.status !== expected.status || flawsOf(program, solution).length > 0) return 'wrong';
  if (solution.status !== 'optimal') return 'right';
  const error = Math.abs(solution.objective / factor - expected.objective);
  return error <= 1e-7 * Math.max(1, Math.abs(expected.objective)) ? 'right' : 'wrong';
}
