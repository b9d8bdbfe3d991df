/** Conditions that bite only at the end of a range, held against a grid that has points on and beside each end. */
import { book, solved } from './books';

const LEVELS = [0, 1e-8, ...Array.from({ length: 199 }, (_, k) => (k + 1) / 20), 10 - 1e-8, 10];
const WHOLE_LEVELS = Array.from({ length: 11 }, (_, k) => k);

// prettier-ignore
const CASES: [string, (a: number, b: number) => number][] = [
  ['IF(A1>0,7+(A1-4)^2,9)+A2', (a, b) => (a > 0 ? 7 + (a - 4) ** 2 : 9) + b],
  ['IF(A1=0,30,EXP(A1/3)+A2)-3*A1', (a, b) => (a === 0 ? 30 : Math.exp(a / 3) + b) - 3 * a],
  ['IF(A1<=0,A2-A1,5+SQRT(A1)-MAX(A1,6))', (a, b) => (a <= 0 ? b - a : 5 + Math.sqrt(a) - Math.max(a, 6))],
  ['IF(A1>=10,A1^2/20-A2,A1*0.3)', (a, b) => (a >= 10 ? a ** 2 / 20 - b : a * 0.3)],
  ['IF(A1<10,2+ABS(A1-3),1)*(1+A2)', (a, b) => (a < 10 ? 2 + Math.abs(a - 3) : 1) * (1 + b)],
  ['IF(A1+2*A2>0,6+A1^2-5*A1+(A2-1)^2,2)', (a, b) => (a + 2 * b > 0 ? 6 + a ** 2 - 5 * a + (b - 1) ** 2 : 2)],
  ['IF(A1-A2>-10,A1+A2-4,3*A2-40)', (a, b) => (a - b > -10 ? a + b - 4 : 3 * b - 40)],
  ['(A1>0)*(8/(A1+1)+A1)+(A2>0)*(IF(A2>5,1,4)-A2)', (a, b) => +(a > 0) * (8 / (a + 1) + a) + +(b > 0) * ((b > 5 ? 1 : 4) - b)],
];

describe.each(CASES)('%s', (formula, value) => {
  test.each([
    ['min', false],
    ['max', false],
    ['min', true],
    ['max', true],
  ] as const)('%s, whole numbers: %s', async (sense, whole) => {
    const marks = whole ? [['A1:A2', 'int'] as const] : [];
    const result = await solved(book(sense, 'A1:A2', { Z1: `=${formula}` }, ['A1:A2', '<=', '10'], ...marks));
    const [levels, sign] = [whole ? WHOLE_LEVELS : LEVELS, sense === 'min' ? 1 : -1];
    const least = Math.min(...levels.map((a) => Math.min(...levels.map((b) => sign * value(a, b)))));
    const [a, b] = result.variables.map((variable) => variable.value);
    expect(result.optimality).toBe('global');
    expect(result.objective).toBeCloseTo(value(a, b), 9);
    expect(sign * result.objective).toBeLessThanOrEqual(least + 2e-4);
  });
});
