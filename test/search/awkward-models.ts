/** Seeded product mixes whose inputs start where slopes mislead: on tied kinks, roots of zero, saddles and the like. */
import type { Program } from '../../src/lp/index';
import { modelFromData } from '../../src/model/index';
import { randomNumbers } from './random-models';

type Theta = readonly number[];
/** A formula and the function that it stands for. */
type Term = readonly [text: string, at: (theta: Theta) => number];

export const AWKWARD_FAMILIES = ['ties', 'roots', 'saddles', 'dead conditions', 'fading', 'curved', 'poles'] as const;
export type AwkwardFamily = (typeof AWKWARD_FAMILIES)[number];

const clipped = (value: number) => Math.max(0, value);

/** Shapes in the inputs a, b and c, which run from 0 to 1, with a factor k and a place p. */
function shapes(family: AwkwardFamily, [[A, a], [B, b], [C, c]]: Term[], k: number, p: number): Term[] {
  switch (family) {
    case 'ties':
      return [
        [`MIN(${A},${k}*${B})`, (v) => Math.min(a(v), k * b(v))],
        [`MIN(${A},${B},${k}*${C})`, (v) => Math.min(a(v), b(v), k * c(v))],
        [`MAX(${A},${B}/${k})`, (v) => Math.max(a(v), b(v) / k)],
        [`ABS(${A}-${k}*${B})`, (v) => Math.abs(a(v) - k * b(v))],
        [`MIN(MAX(${A},${B}),${C},${p})`, (v) => Math.min(Math.max(a(v), b(v)), c(v), p)],
        [`IF(${A}>${k}*${B},${k}*${B},${A})`, (v) => Math.min(a(v), k * b(v))],
      ];
    case 'roots':
      return [
        [`SQRT(${A}*${B})`, (v) => Math.sqrt(a(v) * b(v))],
        [`(${A}*${B}*${C})^(1/3)`, (v) => Math.cbrt(a(v) * b(v) * c(v))],
        [`${A}^0.3*${B}^0.7`, (v) => a(v) ** 0.3 * b(v) ** 0.7],
        [`SQRT(${A}^2+${k}*${B}^2)`, (v) => Math.sqrt(a(v) ** 2 + k * b(v) ** 2)],
        [`SQRT(${A})`, (v) => Math.sqrt(a(v))],
      ];
    case 'saddles':
      return [
        [
          `(${2.2 * k}*${A}*${B}-${A}^2-(${k}*${B})^2)/10`,
          (v) => (2.2 * k * a(v) * b(v) - a(v) ** 2 - (k * b(v)) ** 2) / 10,
        ],
        [`${A}*${B}*${C}`, (v) => a(v) * b(v) * c(v)],
        [`${A}*(${B}-${C}/${k})`, (v) => a(v) * (b(v) - c(v) / k)],
      ];
    case 'dead conditions':
      return [
        [`IF(MIN(${A},2)<${A},${k},${B})`, b],
        [`IF(MAX(${A}*${B},-1)>${A}*${B},${k},${C})`, c],
        [`IF(${k}*MIN(${A},${p})>${k}*${A},1,${B})`, b],
        [`IF(${A}-MIN(${A},${p})>0,${A}-${p},0)`, (v) => clipped(a(v) - p)],
      ];
    case 'fading':
      return [
        [`MAX(0,1-${A}/${p})`, (v) => clipped(1 - a(v) / p)],
        [`MAX(0,${p}-${A}*${B})`, (v) => clipped(p - a(v) * b(v))],
        [`(${A}-${p})^2`, (v) => (a(v) - p) ** 2],
      ];
    case 'curved':
      return [
        [`${A}*${B}`, (v) => a(v) * b(v)],
        [`(${A}^2+${B}^2)/2`, (v) => (a(v) ** 2 + b(v) ** 2) / 2],
        [`2*${A}/(1+${B})/${1 + k}`, (v) => (2 * a(v)) / (1 + b(v)) / (1 + k)],
      ];
    case 'poles':
      return [
        [`0.1/(${p}-${A})`, (v) => 0.1 / (p - a(v))],
        [`0.1/(1-${A}*${B})`, (v) => 0.1 / (1 - a(v) * b(v))],
        [`(0-${A}/${p})`, (v) => -a(v) / p],
        [A, a],
      ];
  }
}

export function awkwardModel(family: AwkwardFamily, seed: number) {
  const random = randomNumbers(seed * 11 + AWKWARD_FAMILIES.indexOf(family));
  const whole = (low: number, high: number) => low + Math.floor(random() * (high - low + 1));
  const pick = <T>(list: readonly T[]) => list[whole(0, list.length - 1)];
  const inputs = Array.from({ length: whole(2, 4) }, (_, i) => ({
    name: `in_${i}`,
    start: family === 'poles' ? pick([0, 0.1]) : pick([0, 0, 0, 0.5]),
    lower: 0,
    upper: 1,
  }));
  const [columns, rows] = [whole(2, 3), whole(2, 3)];
  const fixed = (value: number): Term => [`${value}`, () => value];
  const sometimes = (chance: number, base: number): Term => {
    if (random() > chance) return fixed(base);
    const shuffled = inputs.map((_, i) => [random(), i]).sort(([x], [y]) => x - y);
    const operands = [0, 1, 2].map((n): Term => {
      const [, i] = shuffled[n % shuffled.length];
      return [inputs[i].name, (theta) => theta[i]];
    });
    const [text, at] = pick(shapes(family, operands, pick([1, 2, 3, 5]), pick([0.3, 0.55, 0.8])));
    const [level, swing] = family === 'fading' ? [0, 1] : [1, family === 'poles' ? 1 : pick([-0.15, 0.5, 1])];
    return [`${base}*(${level}+(${swing})*${text})`, (theta) => base * (level + swing * at(theta))];
  };

  const plan = Array.from({ length: columns }, () => whole(2, 9));
  const start = inputs.map((input) => input.start);
  const constraints = Array.from({ length: rows }, (_, i) => {
    const terms = plan.map(() => sometimes(0.25, whole(1, 9)));
    const used = terms.reduce((sum, [, at], j) => sum + at(start) * plan[j], 0);
    const equal = family === 'curved' && i < columns;
    return { terms, equal, limit: equal ? fixed(used) : sometimes(0.5, whole(80, 150)) };
  });
  const costs = plan.map((_, j) => sometimes(j === 0 ? 1 : 0.3, whole(10, 40)));
  const upper = plan.map((level) => (family === 'poles' ? Infinity : family === 'curved' ? level + whole(0, 2) : 40));
  // A saddle shows only where the inputs have no price, and a fading demand only where something pays for crossing it.
  const prices = inputs.map(() =>
    family === 'saddles' ? 0 : whole(family === 'fading' ? -900 : 0, family === 'curved' ? 30 : 200),
  );
  const model = modelFromData({
    sense: 'max',
    costs: costs.map(([text]) => text),
    constant: prices.map((price, i) => `-(${price})*in_${i}`).join(''),
    matrix: constraints.map(({ terms }) => terms.map(([text]) => text)),
    relations: constraints.map(({ equal }) => (equal ? '=' : '<=')),
    rhs: constraints.map(({ limit }) => limit[0]),
    upper,
    inputs,
  });

  const programAt = (theta: Theta): Program => {
    const values = (terms: Term[]) => Float64Array.from(terms, ([, at]) => at(theta));
    const rowUpper = values(constraints.map(({ limit }) => limit));
    return {
      sense: 'max',
      cost: values(costs),
      offset: -prices.reduce((sum, price, i) => sum + price * theta[i], 0),
      matrix: {
        start: Int32Array.from({ length: columns + 1 }, (_, j) => j * rows),
        row: Int32Array.from({ length: columns * rows }, (_, k) => k % rows),
        value: values(plan.flatMap((_, j) => constraints.map(({ terms }) => terms[j]))),
      },
      rowLower: rowUpper.map((limit, i) => (constraints[i].equal ? limit : -Infinity)),
      rowUpper,
      columnLower: new Float64Array(columns),
      columnUpper: Float64Array.from(upper),
    };
  };
  return { model, programAt };
}
