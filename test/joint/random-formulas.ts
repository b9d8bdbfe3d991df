/** Seeded formulas in a few inputs, known twice: as text for Thetapath, and as functions in which NaN is an error. */
import { randomNumbers } from '../search/random-models';

export interface Formula {
  text: string;
  at: (theta: readonly number[]) => number;
}

const finite = (value: number) => (Number.isFinite(value) ? value : NaN);
const choose = (test: number, holds: boolean, yes: number, no: number) => (Number.isNaN(test) ? NaN : holds ? yes : no);

type Shape = [text: (a: string, b: string, c: string) => string, at: (a: number, b: number, c: number) => number];

const SMOOTH: Shape[] = [
  [(a, b) => `(${a}+${b})`, (a, b) => a + b],
  [(a, b) => `(${a}-${b})`, (a, b) => a - b],
  [(a, b) => `(${a}*${b})`, (a, b) => a * b],
  [(a, b) => `(${a}*${b})`, (a, b) => a * b],
  [(a, b) => `(${a}/(1+${b}^2))`, (a, b) => a / (1 + b * b)],
  [(a) => `(${a}^2)`, (a) => a * a],
  [(a) => `(${a}^3/9)`, (a) => a ** 3 / 9],
  [(a, b) => `SQRT(${a}^2+${b}^2+0.01)`, (a, b) => Math.sqrt(a * a + b * b + 0.01)],
  [(a) => `SQRT(${a})`, Math.sqrt],
  [(a) => `EXP(-(${a}^2))`, (a) => Math.exp(-a * a)],
  [(a) => `LN(1+${a}^2)`, (a) => Math.log(1 + a * a)],
  [(a) => `SIN(${a})`, Math.sin],
  [(a) => `COS(${a})`, Math.cos],
  [(a) => `ATAN(${a})`, Math.atan],
  [(a) => `(1.5^SIN(${a}))`, (a) => 1.5 ** Math.sin(a)],
];

const PIECEWISE: Shape[] = [
  ...SMOOTH.slice(0, 3),
  [(a, b) => `MAX(${a},${b})`, (a, b) => Math.max(a, b)],
  [(a, b) => `MIN(${a},${b})`, (a, b) => Math.min(a, b)],
  [(a) => `ABS(${a})`, Math.abs],
  [(a, b, c) => `IF(${a}>0.437,${b},${c})`, (a, b, c) => choose(a, a > 0.437, b, c)],
  [(a, b, c) => `IF(${a}<=${b}+0.0713,${c},1)`, (a, b, c) => choose(a + b, a <= b + 0.0713, c, 1)],
  [(a) => `INT(${a}+0.0317)`, (a) => Math.floor(a + 0.0317)],
  [(a) => `ROUND(${a}+0.0131,0)`, (a) => Math.sign(a + 0.0131) * Math.round(Math.abs(a + 0.0131))],
  [(a) => `SIGN(${a}-0.2137)`, (a) => Math.sign(a - 0.2137)],
  [(a, b) => `IFERROR(SQRT(${a}+0.0171),${b})`, (a, b) => (a + 0.0171 >= 0 ? Math.sqrt(a + 0.0171) : b)],
  [(a, b) => `IF(${a}>0.519,${b}/${a},2)`, (a, b) => choose(a, a > 0.519, b / a, 2)],
];

export const KINDS = { smooth: SMOOTH, piecewise: PIECEWISE, mixed: [...SMOOTH, ...PIECEWISE] };
export type Kind = keyof typeof KINDS;

/** An objective and a constraint `limit ≥ 0` in one to three inputs, each continuous or in increments. */
export function randomProblem(kind: Kind, seed: number, stepped: boolean) {
  const random = randomNumbers(seed * 3 + Object.keys(KINDS).indexOf(kind));
  const whole = (low: number, high: number) => low + Math.floor(random() * (high - low + 1));
  const inputs = Array.from({ length: whole(1, stepped ? 2 : 3) }, (_, i) => {
    const [lower, width] = [whole(-3, 1), whole(1, 5)];
    const increment = stepped ? [1, 0.25, 1 / 32][whole(0, 2)] : undefined;
    return { name: `in_${i}`, start: lower + whole(0, width), lower, upper: lower + width, increment };
  });
  const formula = (depth: number): Formula => {
    if (depth === 0 || random() < 0.15) {
      const [i, factor, offset] = [whole(0, inputs.length - 1), [1, 1, -1, 2, 0.5][whole(0, 4)], whole(-2, 2) / 2];
      return { text: `(${factor}*in_${i}+(${offset}))`, at: (theta) => factor * theta[i] + offset };
    }
    const [text, at] = KINDS[kind][whole(0, KINDS[kind].length - 1)];
    const [a, b, c] = [formula(depth - 1), formula(depth - 1), formula(depth - 1)];
    return { text: text(a.text, b.text, c.text), at: (theta) => finite(at(a.at(theta), b.at(theta), c.at(theta))) };
  };
  const [first, second] = [formula(3), formula(2)];
  const objective = {
    text: `${first.text}+${second.text}`,
    at: (theta: number[]) => first.at(theta) + second.at(theta),
  };
  const limit = random() < 0.5 ? formula(2) : { text: '1', at: () => 1 };
  const grid = inputs.reduce<number[][]>(
    (points, { lower, upper, increment }) => {
      const steps = increment ? (upper - lower) / increment : [0, 600, 60, 16][inputs.length];
      const levels = Array.from({ length: steps + 1 }, (_, k) => lower + ((upper - lower) * k) / steps);
      return points.flatMap((point) => levels.map((level) => [...point, level]));
    },
    [[]],
  );
  const valueAt = (theta: number[], slack = 0) =>
    limit.at(theta) >= -slack && !Number.isNaN(objective.at(theta)) ? objective.at(theta) : Infinity;
  return {
    data: { sense: 'min', costs: [0], upper: 1, matrix: [[1]], rhs: [limit.text], constant: objective.text, inputs },
    valueAt,
    gridBest: grid.reduce((least, theta) => Math.min(least, valueAt(theta)), Infinity),
  };
}
