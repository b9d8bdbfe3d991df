/** Seeded models over three bounded whole numbers, as formulas and as plain functions. NaN is an error. */
import { book, draws } from './books';

interface Formula {
  text: string;
  at: (x: number[]) => number;
}

const PRICES = [7, 2, 9, 4, 4, 1];
const KEYS = [-2, 0, 1, 3, 4, 8];
const TABLE = [
  [5, -3, 8],
  [0, 6, 2],
  [-4, 1, 7],
];

/** To 12 digits, as thirds that add up to a whole number count as one in a sheet. */
const near = (value: number) => (Math.abs(value) < 1e-12 ? 0 : Number(value.toPrecision(12)));
const finite = (value: number) => (Number.isFinite(value) ? value : NaN);
const away = (round: (size: number) => number, a: number) => Math.sign(a) * round(near(Math.abs(a)));
const lastAtMost = (key: number) => KEYS.filter((entry) => entry <= near(key)).length - 1;
const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);

/** `a`, `b` and `c` are numbers and `p` and `q` conditions. An error in any of them is one of the whole. */
type Shape = [text: string, at: (v: Record<string, number>, x: number[]) => number, lazy?: string];

// prettier-ignore
const NUMBERS: Shape[] = [
  ['($a+$b)', ({ a, b }) => a + b], ['($a-$b)', ({ a, b }) => a - b], ['($a*$b)', ({ a, b }) => a * b], ['(3*$a-$b/2)', ({ a, b }) => 3 * a - b / 2],
  ['($a/$b)', ({ a, b }) => finite(a / near(b))], ['IFERROR($a/$b,5)', ({ a, b }) => (Number.isFinite(a / near(b)) ? a / b : 5), 'ab'], ['($a)^2', ({ a }) => a * a],
  ['MAX($a,$b)', ({ a, b }) => Math.max(a, b)], ['MIN($a,$b,$c)', ({ a, b, c }) => Math.min(a, b, c)], ['ABS($a)', ({ a }) => Math.abs(a)],
  ['SIGN($a)', ({ a }) => Math.sign(near(a))], ['IF($p,$a,$b)', ({ p, a, b }) => (p ? a : b), 'ab'], ['(($p)*$a)', ({ p, a }) => p * a],
  ['_xlfn.IFS($p,$a,$q,$b)', ({ p, q, a, b }) => (p ? a : q ? b : NaN), 'abq'], ['CHOOSE($a,$b,4,$c)', ({ a, b, c }) => [b, 4, c][Math.floor(near(a)) - 1] ?? NaN, 'bc'],
  ['INT($a/2)', ({ a }) => Math.floor(near(a / 2))], ['MOD($a,3)', ({ a }) => a - 3 * Math.floor(near(a / 3))], ['ROUND($a/4,0)', ({ a }) => away(Math.round, a / 4)],
  ['ROUNDUP($a/3,0)', ({ a }) => away(Math.ceil, a / 3)], ['TRUNC($a*0.4)', ({ a }) => away(Math.floor, a * 0.4)], ['CEILING(ABS($a),2)', ({ a }) => 2 * Math.ceil(near(Math.abs(a) / 2))],
  ['VLOOKUP($a,D1:E6,2)', ({ a }) => PRICES[lastAtMost(a)] ?? NaN], ['IFERROR(MATCH($a,D1:D6,0),0)', ({ a }) => KEYS.indexOf(near(a)) + 1, 'a'],
  ['INDEX(E1:E6,1+ABS($a))', ({ a }) => PRICES[Math.floor(near(Math.abs(a)))] ?? NaN],
  ['INDEX(G1:I3,1+MOD(A1,3),1+MOD(A2+A3,3))', (_, x) => TABLE[(x[0] + 9) % 3][(x[1] + x[2] + 9) % 3]],
  ['COUNTIF(A1:A3,">1")', (_, x) => x.filter((value) => value > 1).length], ['SUMIF(A1:A3,2,E1:E3)', (_, x) => sum(x.map((value, k) => (value === 2 ? PRICES[k] : 0)))],
  ['SUMIF(D1:D6,"<"&A2,E1:E6)', (_, x) => sum(PRICES.filter((_, k) => KEYS[k] < x[1]))],
  ['AVERAGEIF(A1:A3,">0")', (_, x) => sum(x.filter((value) => value > 0)) / x.filter((value) => value > 0).length],
  ['LARGE(A1:A3,2)', (_, x) => [...x].sort((a, b) => a - b)[1]], ['SQRT(ABS($a))', ({ a }) => Math.sqrt(Math.abs(near(a)))],
];

// prettier-ignore
const CONDITIONS: Shape[] = [
  ['$a>$b', ({ a, b }) => +(near(a) > near(b))], ['$a<=$b', ({ a, b }) => +(near(a) <= near(b))], ['$a=$b', ({ a, b }) => +(near(a) === near(b))], ['$a<>0', ({ a }) => +(near(a) !== 0)],
  ['AND($p,$q)', ({ p, q }) => p * q], ['OR($p,$q)', ({ p, q }) => Math.max(p, q)], ['NOT($p)', ({ p }) => 1 - p],
];

function formula(draw: ReturnType<typeof draws>, depth: number, isCondition = false): Formula {
  if (!isCondition && (depth <= 0 || draw(0, 5) === 0)) {
    const [leaf, number] = [draw(0, 3), draw(1, 4)];
    return leaf < 3 ? { text: `A${leaf + 1}`, at: (x) => x[leaf] } : { text: String(number), at: () => number };
  }
  const shapes = isCondition ? CONDITIONS.slice(0, depth > 0 ? undefined : 4) : NUMBERS;
  const [pattern, at, lazy = ''] = shapes[draw(0, shapes.length - 1)];
  const parts: Record<string, Formula> = {};
  const text = pattern.replace(/\$([abcpq])/g, (_, name) => (parts[name] = formula(draw, depth - 1, name > 'c')).text);
  return {
    text,
    at(x) {
      const values = Object.fromEntries(Object.entries(parts).map(([name, part]) => [name, part.at(x)]));
      const fails = Object.keys(values).some((name) => Number.isNaN(values[name]) && !lazy.includes(name));
      return fails ? NaN : at(values, x);
    },
  };
}

/** Every fourth model has more values for A1 than get a binary each. */
export function randomModel(seed: number) {
  const draw = draws(seed);
  const ranges = [0, 1, 2].map((k) => [draw(-3, 0), seed % 4 === 0 && k === 0 ? 140 : draw(2, 5)]);
  const [first, second, limited] = [formula(draw, 3), formula(draw, 2), formula(draw, 2)];
  const [sign, limit] = [draw(0, 1) ? 1 : -1, draw(0, 6)];
  const cells: Record<string, number | string> = { Z1: `=${first.text}+${second.text}`, B1: `=${limited.text}` };
  ranges.forEach(([low, high], k) => Object.assign(cells, { [`K${k + 1}`]: low, [`L${k + 1}`]: high }));
  KEYS.forEach((key, k) => Object.assign(cells, { [`D${k + 1}`]: key, [`E${k + 1}`]: PRICES[k] }));
  TABLE.forEach((row, k) => row.forEach((entry, j) => (cells[`${'GHI'[j]}${k + 1}`] = entry)));
  const valueAt = (x: number[]) => (near(limited.at(x)) <= limit ? first.at(x) + second.at(x) : NaN);
  const values = (k: number) => Array.from({ length: ranges[k][1] - ranges[k][0] + 1 }, (_, at) => ranges[k][0] + at);
  const all = values(0).flatMap((a) => values(1).flatMap((b) => values(2).map((c) => sign * valueAt([a, b, c]))));
  const feasible = all.filter((value) => !Number.isNaN(value));
  return {
    title: `seed ${seed}: ${sign > 0 ? 'min' : 'max'} ${cells.Z1} with ${limited.text} <= ${limit} in ${ranges.join(' ')}`,
    book: book(
      sign > 0 ? 'min' : 'max',
      'A1:A3',
      cells,
      ['A1:A3', 'int'],
      ['A1:A3', '>=', 'K1:K3'],
      ['A1:A3', '<=', 'L1:L3'],
      ['B1', '<=', String(limit)],
    ),
    best: feasible.length > 0 ? sign * Math.min(...feasible) : null,
    valueAt,
  };
}
