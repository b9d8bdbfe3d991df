/** Quadratic programs that are hard by their rounding, each with its true least value. */
import { createQuadraticSolver, type Program } from '../../src/lp';
import { type Random, seeded } from './programs';
import { sumOf, type Term, times, Writer } from './written-programs';

export interface Known {
  readonly program: Program;
  readonly objective: number;
}

/**
 * Fewer squares than columns, with weights and units far apart. The costs are chosen to make a given point optimal. All
 * numbers are small whole ones times powers of two, so nothing is rounded and that point's value is the true minimum.
 */
export function singularProgram(seed: number): Known {
  const { whole, chance } = seeded(seed);
  const [weightBits, unitBits] = [[0, 5, 9][seed % 3], [0, 10, 20][(seed >> 2) % 3]];
  const power = (bits: number) => 2 ** whole(-bits, bits);
  const point = times(whole(2, [5, 12, 30][whole(0, 2)]), () => whole(-4, 6));
  const units = point.map(() => power(unitBits));
  const gradient = point.map(() => 0);
  const draw = () =>
    point.map((_, j): Term => [j, chance(3 / point.length) ? whole(-4, 4) : 0]).filter(([, a]) => a !== 0);
  const valueOf = (terms: Term[]) => terms.reduce((sum, [j, a]) => sum + a * point[j], 0);
  const inUnits = (terms: Term[], factor: number) => terms.map(([j, a]): Term => [j, (a * factor) / units[j]]);
  /** Limits around a value, and a multiplier that suits them. */
  const limitsAround = (value: number): [number, number, number] => {
    const room = () => (chance(0.5) ? Infinity : whole(1, 9) * (chance(0.2) ? 1024 : 1));
    const price = chance(0.3) ? 0 : whole(1, 5) * power(weightBits);
    if (chance(0.5)) return [value - room(), value + room(), 0];
    return chance(0.5) ? [value, chance(0.2) ? value : value + room(), price] : [value - room(), value, -price];
  };
  const writer = new Writer();
  let objective = 0;
  times(whole(1, point.length - 1), () => {
    const [terms, root] = [draw(), power(weightBits)];
    writer.square(inUnits(terms, root));
    for (const [j, a] of terms) gradient[j] -= root ** 2 * a * valueOf(terms);
    objective += (root * valueOf(terms)) ** 2 / 2;
  });
  times(whole(0, point.length), () => {
    const [terms, unit] = [draw(), power(unitBits)];
    const [lower, upper, price] = limitsAround(valueOf(terms));
    writer.row(lower * unit, inUnits(terms, unit), upper * unit);
    for (const [j, a] of terms) gradient[j] += price * a;
  });
  point.forEach((value, j) => {
    const [lower, upper, price] = limitsAround(value);
    writer.real((gradient[j] + price) / units[j], lower * units[j], upper * units[j]);
    objective += (gradient[j] + price) * value;
  });
  return { program: writer.program(), objective };
}

/** Half the sum of the squared errors of a polynomial in `time`, with the squares multiplied out. */
export function polynomialFit(sales: readonly number[], time: (at: number) => number, degree: number): Program {
  const writer = new Writer();
  const moment = (power: number) => sales.reduce((sum, value, at) => sum + value * time(at) ** power, 0);
  const coefficients = times(degree + 1, (power) => writer.real(-moment(power), -Infinity));
  sales.forEach((_, at) => writer.square(sumOf(coefficients, (power) => time(at) ** power)));
  return writer.program('min', dot(sales, sales) / 2);
}

/** Moving and stretching the time leaves the least error as it is, so Gram and Schmidt find it in centred time. */
function leastError(sales: readonly number[], degree: number): number {
  const done: number[][] = [];
  const without = (vector: readonly number[]) =>
    done.reduce(
      (rest, axis) => rest.map((value, at) => value - (axis[at] * dot(rest, axis)) / dot(axis, axis)),
      [...vector],
    );
  times(degree + 1, (power) => done.push(without(sales.map((_, at) => ((2 * at) / sales.length - 1) ** power))));
  return dot(without(sales), without(sales)) / 2;
}

const dot = (a: readonly number[], b: readonly number[]) => a.reduce((sum, value, at) => sum + value * b[at], 0);

const trend = ({ between, whole }: Random) => {
  const [growth, bend, noise] = [between(-3, 3), between(-0.5, 0.5), 10 ** between(-1, 1.5)];
  return times(whole(12, 40), (at) => 100 + growth * at + bend * at * at + noise * between(-1, 1));
};

/** Of degree 1 to 8, in times that start anywhere from 1 to 1e9. */
export function randomFit(seed: number): Known {
  const random = seeded(seed);
  const sales = trend(random);
  const degree = random.whole(1, seed % 2 === 0 ? 3 : 8);
  const first = Math.round(10 ** random.between(0, Math.max(2.5, 9 / degree)));
  const program = polynomialFit(sales, (at) => first + at, degree);
  // A huge bound that stands for none changes the units in which the solver works.
  if (seed % 3 === 0) program.columnUpper.fill(1e18);
  return { program, objective: leastError(sales, degree) };
}

/** The same with a row and a column for each error, so that the rows are nearly alike and the squares are plain. */
export function fitWithErrorColumns(seed: number): Known {
  const random = seeded(seed);
  const sales = trend(random);
  const degree = random.whole(1, 6);
  const first = Math.round(10 ** random.between(0, Math.max(2.5, 8 / degree)));
  const writer = new Writer();
  const coefficients = times(degree + 1, () => writer.real(0, -Infinity));
  sales.forEach((value, at) => {
    const error = writer.real(0, -Infinity);
    writer.square([[error, 1]]);
    writer.row(value, [...sumOf(coefficients, (power) => (first + at) ** power), [error, 1]], value);
  });
  return { program: writer.program(), objective: leastError(sales, degree) };
}

/** Two constants, and time in three forms: the columns truly depend on each other, and the fit is still plain. */
export function fitWithRepeatedColumns(seed: number): Known {
  const random = seeded(seed);
  const sales = trend(random);
  const [first, unit] = [random.whole(0, 2000), random.between(0.1, 10)];
  const rowAt = (at: number) => [1, first + at, unit * (first + at), 0.3, 0.7 * at];
  const writer = new Writer();
  const columns = rowAt(0).map((_, j) =>
    writer.real(
      -dot(
        sales,
        sales.map((_, at) => rowAt(at)[j]),
      ),
      -Infinity,
    ),
  );
  sales.forEach((_, at) => writer.square(sumOf(columns, (j) => rowAt(at)[j])));
  return { program: writer.program('min', dot(sales, sales) / 2), objective: leastError(sales, 1) };
}

export function quadraticOutcome({ program, objective }: Known): 'right' | 'numerical' | 'wrong' {
  const solution = createQuadraticSolver(program).solve();
  if (solution.status === 'numerical') return 'numerical';
  const error = solution.status === 'optimal' ? Math.abs(solution.objective - objective) : Infinity;
  return error <= 1e-6 * Math.max(1, Math.abs(objective)) ? 'right' : 'wrong';
}

export const QUADRATIC_FAMILIES: Record<string, (seed: number) => Known> = {
  'singular, in wide units': singularProgram,
  'polynomial fits': randomFit,
  'fits with error columns': fitWithErrorColumns,
  'fits with repeated columns': fitWithRepeatedColumns,
};
