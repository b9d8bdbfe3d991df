import { searchFormula } from './formula-claims';
import { KINDS, type Kind } from './random-formulas';

const WORK = 1e5;

describe.each(Object.keys(KINDS) as Kind[])('a grid upholds the bound and the point of random %s formulas', (kind) => {
  test.each([
    ['continuous inputs', false],
    ['inputs in increments', true],
  ])('in %s, and nine in ten are proved', (_, stepped) => {
    const outcomes = Array.from({ length: 30 }, (_, k) => searchFormula(kind, k + 1, stepped, WORK));
    const searched = outcomes.filter(({ refused }) => !refused);
    expect(searched.flatMap(({ failures }) => failures)).toEqual([]);
    expect(searched.filter(({ closed }) => closed).length).toBeGreaterThanOrEqual(Math.max(20, 0.9 * searched.length));
  });
});

test('a power with more digits than a number holds is scaled, and proved', () => {
  expect(searchFormula('mixed', 151, true, WORK)).toMatchObject({ closed: true, failures: [] });
});
