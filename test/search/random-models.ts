/** Seeded models whose numbers are known twice: as formula text for Thetapath, and as functions for the reference. */
import type { Program } from '../../src/lp/index';
import { modelFromData } from '../../src/model/index';

interface Term {
  text: string | number;
  at: (theta: readonly number[]) => number;
}

export type Family = 'smooth' | 'edges' | 'equalities' | 'degenerate' | 'kinks' | 'open' | 'scaled' | 'quadratic';
export const FAMILIES: Family[] = [
  'smooth',
  'edges',
  'equalities',
  'degenerate',
  'kinks',
  'open',
  'scaled',
  'quadratic',
];

export function randomNumbers(seed: number) {
  let state = (seed * 2654435761) >>> 0;
  return () => {
    state = (state + 0x6d2b79f5) >>> 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
}

export function randomModel(family: Family, seed: number) {
  const random = randomNumbers(seed * 7 + FAMILIES.indexOf(family));
  const whole = (low: number, high: number) => low + Math.floor(random() * (high - low + 1));
  const decimal = (low: number, high: number) => Math.round((low + random() * (high - low)) * 100) / 100;
  const [columns, rows] = [whole(2, 5), whole(2, 5)];
  const inputs = Array.from({ length: whole(1, 3) }, (_, i) => {
    const unit = [1, 1, 100, 0.01][whole(0, 3)];
    return { name: `in_${i}`, unit, lower: -unit, upper: unit, start: [0, 0, -1, decimal(-1, 1)][whole(0, 3)] * unit };
  });

  const fixed = (value: number): Term => ({ text: value, at: () => value });
  const share = () => {
    const i = whole(0, inputs.length - 1);
    return { text: `(in_${i}/${inputs[i].unit})`, at: (theta: readonly number[]) => theta[i] / inputs[i].unit };
  };
  /** `base` at the middle of the box, give or take `swing`. */
  const linked = (base: number, swing: number): Term => {
    const [s, t, k, c] = [share(), share(), (decimal(-1, 1) || 1) * swing, decimal(-0.7, 0.7)];
    const shapes: [string, Term['at']][] = [
      [s.text, s.at],
      [s.text, s.at],
      [`(2/(2+${s.text})-1)`, (v) => 2 / (2 + s.at(v)) - 1],
      [`(${s.text}-${c})^2`, (v) => (s.at(v) - c) ** 2],
      [`${s.text}*${t.text}`, (v) => s.at(v) * t.at(v)],
      [`SIN(2*${s.text}+${t.text})`, (v) => Math.sin(2 * s.at(v) + t.at(v))],
    ];
    const kinks: typeof shapes = [
      [`ABS(${s.text})`, (v) => Math.abs(s.at(v))],
      [`MAX(${s.text},${t.text}/2,${c})`, (v) => Math.max(s.at(v), t.at(v) / 2, c)],
      [`IF(${s.text}>${c},2*${s.text}-${c},${s.text})`, (v) => (s.at(v) > c ? 2 * s.at(v) - c : s.at(v))],
      [`IF(${s.text}>${c + 0.005},1,0)`, (v) => (s.at(v) > c + 0.005 ? 1 : 0)],
      [`SQRT(${s.text}+1)`, (v) => Math.sqrt(Math.max(0, s.at(v) + 1))],
    ];
    const [text, at] = family === 'kinks' && random() < 0.6 ? kinks[whole(0, 4)] : shapes[whole(0, 5)];
    return { text: `${base}+(${k})*${text}`, at: (theta) => base + k * at(theta) };
  };
  const sometimes = (chance: number, base: number, swing: number) =>
    random() < chance ? linked(base, swing) : fixed(base);

  const plan = Array.from({ length: columns }, () => whole(1, 6));
  const start = inputs.map((input) => input.start);
  const constraints = Array.from({ length: rows }, (_, i) => {
    if (family === 'degenerate' && i < 2) {
      const terms = plan.map(() => sometimes(0.4, whole(-1, 1), 2));
      return { terms, relation: random() < 0.2 ? '=' : '<=', limit: fixed(0) };
    }
    const relation = family === 'equalities' && i === 0 ? '=' : family !== 'smooth' && random() < 0.4 ? '>=' : '<=';
    const terms = plan.map(() =>
      random() < 0.25 ? fixed(0) : sometimes(0.3, whole(1, 5), family === 'smooth' ? 0.5 : 2),
    );
    const used = terms.reduce((sum, term, j) => sum + term.at(start) * plan[j], 0);
    const limit = Math.round(used) + (relation === '=' ? 0 : relation === '<=' ? whole(1, 6) : -whole(1, 6));
    return { terms, relation, limit: sometimes(0.3, limit, Math.abs(limit) / 2) };
  });
  if (random() < 0.3) {
    const prices = inputs.map(() => decimal(0.2, 1));
    const text = `0.6-(${inputs.map((input, i) => `${prices[i]}*(in_${i}-(${input.start}))/${input.unit}`).join('+')})`;
    const at: Term['at'] = (v) =>
      0.6 - inputs.reduce((sum, input, i) => sum + (prices[i] * (v[i] - input.start)) / input.unit, 0);
    constraints.push({ terms: plan.map(() => fixed(0)), relation: '<=', limit: { text, at } });
  }
  const costs = plan.map(() => sometimes(0.2, whole(-2, 9), 3));
  const constant = linked(0, random() < 0.5 ? 10 : 0.1);
  const sense = random() < 0.5 ? 'max' : 'min';
  const lower = plan.map(() => (family !== 'smooth' && random() < 0.15 ? fixed(-3) : fixed(0)));
  const upper = plan.map(() => sometimes(0.1, 10, 2));

  if (family === 'open') {
    upper.fill(fixed(Infinity));
    if (random() < 0.4) lower[0] = fixed(-Infinity);
  }
  // Other units for each decision, each constraint and the objective. The reference keeps the plain ones, but for money.
  const unit = (most: number) => (family === 'scaled' ? 10 ** whole(-most, most) : 1);
  const [columnUnits, rowUnits, money] = [plan.map(() => unit(3)), constraints.map(() => unit(3)), unit(2) * unit(2)];
  const inUnits = ({ text }: Term, factor: number) =>
    typeof text === 'number' ? text * factor : factor === 1 ? text : `(${text})*${factor}`;
  const data = {
    sense,
    costs: costs.map((term, j) => inUnits(term, money * columnUnits[j])),
    constant: inUnits(constant, money),
    matrix: constraints.map(({ terms }, i) => terms.map((term, j) => inUnits(term, rowUnits[i] * columnUnits[j]))),
    relations: constraints.map(({ relation }) => relation),
    rhs: constraints.map(({ limit }, i) => inUnits(limit, rowUnits[i])),
    lower: lower.map((term, j) => inUnits(term, 1 / columnUnits[j])),
    upper: upper.map((term, j) => inUnits(term, 1 / columnUnits[j])),
    inputs,
  };
  // Plain data has no quadratic term, so one on the diagonal is put into the compiled model.
  const linear = modelFromData(data);
  const bends = family === 'quadratic' ? plan.map(() => (sense === 'max' ? -1 : 1) * whole(0, 2)) : undefined;
  const diagonal = { start: Int32Array.from({ length: columns + 1 }, (_, j) => j), row: Int32Array.from(plan.keys()) };
  const hessian = bends && { ...diagonal, node: Int32Array.from(bends, (bend) => linear.graph.constant(bend)) };
  const model = { ...linear, objective: { ...linear.objective, hessian } };

  const programAt = (theta: readonly number[]): Program => {
    const values = (terms: Term[]) => Float64Array.from(terms, (term) => term.at(theta));
    const ends = (open: string, none: number) =>
      Float64Array.from(constraints, ({ relation, limit }) => (relation === open ? none : limit.at(theta)));
    return {
      sense,
      cost: values(costs).map((cost) => cost * money),
      offset: constant.at(theta) * money,
      matrix: {
        start: Int32Array.from({ length: columns + 1 }, (_, j) => j * constraints.length),
        row: Int32Array.from({ length: columns * constraints.length }, (_, k) => k % constraints.length),
        value: values(plan.flatMap((_, j) => constraints.map(({ terms }) => terms[j]))),
      },
      rowLower: ends('<=', -Infinity),
      rowUpper: ends('>=', Infinity),
      columnLower: values(lower),
      columnUpper: values(upper),
      hessian: bends && { ...diagonal, value: Float64Array.from(bends) },
    };
  };
  return { data, inputs, sense, programAt, model };
}
