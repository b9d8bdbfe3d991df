/** Models of chance and of money, each with an optimum from enumeration or from a closed form. */
import { book, draws } from './books';
import { column, down, each, filled, least, most, sum, tuples, upTo, valley, type Spelling } from './known-optima';

export function statistics(): Spelling[] {
  const poisson = (count: number, mean: number) =>
    sum(upTo(count + 1, 0).map((k) => upTo(k).reduce((term, i) => (term * mean) / i, Math.exp(-mean))));
  const spares = tuples(upTo(30, 0), 2).filter(([a, b]) => poisson(a, 4.2) * poisson(b, 7.5) >= 0.95);
  const turnouts = (sold: number) =>
    upTo(sold).reduce((before) => [...before, 0].map((stay, k) => 0.08 * stay + 0.92 * (before[k - 1] ?? 0)), [1]);
  const draw = draws(3);
  const [market, steady, lively] = [8, 3, 20].map((swing) => upTo(11).map(() => draw(-swing, 2 * swing)));
  const mix = (share: number) => steady.map((value, k) => (1 - share) * value + share * lively[k]);
  const covariance = (a: number[], b: number[]) =>
    sum(a.map((value, k) => value * b[k])) - (sum(a) * sum(b)) / a.length;
  const [low, high] = [steady, lively].map((returns) => covariance(returns, market) / covariance(market, market));
  const returns = {
    ...{ ...column('B', market), ...column('C', steady), ...column('D', lively) },
    ...down('E', 11, filled('(1-$A$1)*C#+$A$1*D#')),
  };
  // The third lowest is a broken line in the share, with corners only where two scenarios cross.
  const crossings = tuples(upTo(11, 0), 2)
    .map(([i, k]) => (steady[i] - steady[k]) / (steady[i] - steady[k] - lively[i] + lively[k]))
    .filter((share) => share > 0 && share < 1);
  return [
    {
      name: 'spares for a service level',
      book: book(
        'min',
        'A1:A2',
        { B1: '=POISSON(A1,4.2,TRUE)*POISSON(A2,7.5,TRUE)', Z1: '=120*A1+45*A2' },
        ['B1', '>=', '0.95'],
        ['A1:A2', 'int'],
      ),
      best: least(spares.map(([a, b]) => 120 * a + 45 * b)),
    },
    {
      name: 'tickets sold for 100 seats',
      book: book('max', 'A1', { B1: '=1-BINOMDIST(100,A1,0.92,TRUE)', Z1: '=A1' }, ['B1', '<=', '0.05'], ['A1', 'int']),
      best: most(upTo(30, 100).filter((sold) => sum(turnouts(sold).slice(101)) <= 0.05)),
    },
    {
      name: 'a portfolio with a given beta',
      book: book('max', 'A1', { ...returns, F1: '=SLOPE(E1:E11,B1:B11)', Z1: '=AVERAGE(E1:E11)' }, [
        'F1',
        '=',
        `${0.7 * low + 0.3 * high}`,
      ]),
      best: sum(mix(0.3)) / 11,
    },
    ...each(
      'value at risk',
      most([0, 1, ...crossings].map((share) => mix(share).sort((a, b) => a - b)[2])),
      ['PERCENTILE(E1:E11,0.2)', 'SMALL(E1:E11,3)'],
      (risk) => book('max', 'A1', { ...returns, Z1: `=${risk}` }, ['A1', '<=', '1']),
    ),
    {
      // 100 now for 60 and 60, or for nothing and 125: the first has the higher rate, a root of 100 g² = 60 g + 60.
      name: 'a rate of return, by the way that its refusal advises',
      book: book(
        'max',
        'A1:A2',
        { B1: '=60*A1', B2: '=60*A1+125*(1-A1)', C1: '=NPV(A2,B1:B2)-100', Z1: '=A2' },
        ['C1', '=', '0'],
        ['A1:A2', '<=', '1'],
      ),
      best: (60 + Math.sqrt(60 ** 2 + 4 * 100 * 60)) / 200 - 1,
    },
  ];
}

export function likelihoods(): Spelling[] {
  const draw = draws(4);
  const ages = upTo(30).map(() => draw(20, 70));
  const bought = ages.map((age) => Number(age + draw(-20, 20) > 45));
  const misfit = (base: number, slope: number) =>
    sum(ages.map((age, k) => Math.log1p(Math.exp((1 - 2 * bought[k]) * (base + slope * age)))));
  const data = { ...column('B', ages), ...column('C', bought), ...down('D', 30, filled('$A$1+$A$2*B#')) };
  const fit = (chance: string, score: string) => ({
    ...data,
    ...down('E', 30, filled(chance)),
    ...down('F', 30, filled(score)),
    Z1: '=SUM(F1:F30)',
  });
  const spellings = [
    ['1/(1+EXP(-D#))', 'IF(C#=1,LN(E#),LN(1-E#))'],
    ['EXP(D#)/(1+EXP(D#))', 'C#*LN(E#)+(1-C#)*LN(1-E#)'],
    ['EXP(D#)/(1+EXP(D#))', 'LN(IF(C#=1,E#,1-E#))'],
    ['EXP(D#)', 'C#*D#-LN(1+E#)'],
  ];
  return spellings.flatMap(([chance, score]) => [
    {
      name: `logistic regression: ${chance}, ${score}`,
      book: book('max', 'A1:A2', fit(chance, score), ['A1:A2', '>=', '-1E+30']),
      best: -valley((base) => valley((slope) => misfit(base, slope), -2, 2), -60, 60),
    },
    {
      // A concave function is least at a corner.
      name: `the worst logistic fit: ${chance}, ${score}`,
      book: book('min', 'A1:A2', fit(chance, score), ['A1:A2', '>=', '-0.1'], ['A1:A2', '<=', '0.1']),
      best: -most(tuples([-0.1, 0.1], 2).map(([base, slope]) => misfit(base, slope))),
    },
  ]);
}
