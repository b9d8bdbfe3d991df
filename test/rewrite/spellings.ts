/** Models of the kinds that planners write, each with an optimum from enumeration or from a closed form. */
import { grid } from '../model/workbooks';
import { book, draws } from './books';
import { column, down, each, filled, least, most, sum, tuples, upTo, valley, type Spelling } from './known-optima';
import { likelihoods, statistics } from './statistical-spellings';

function setups(): Spelling[] {
  const demand = [40, 75, 0, 120, 35, 90, 60, 20];
  // Wagner and Whitin: a batch covers whole periods.
  const from = (t: number): number =>
    t === 8
      ? 0
      : least(
          upTo(8 - t, t + 1).map(
            (end) =>
              (sum(demand.slice(t, end)) ? 150 : 0) + sum(demand.slice(t, end).map((d, k) => 1.2 * k * d)) + from(end),
          ),
        );
  const cells = {
    ...column('B', demand),
    ...down('C', 8, (row) => `=${row > 1 ? `C${row - 1}+` : ''}A${row}-B${row}`),
  };
  const totals = [
    '150*COUNTIF(A1:A8,">0")',
    '150*SUMPRODUCT(--(A1:A8<>0))',
    '150*SUMPRODUCT(SIGN(A1:A8))',
    '150*(8-COUNTIF(A1:A8,0))',
  ];
  return each('set-ups', from(0), totals, (formula) =>
    book('min', 'A1:A8', { ...cells, Z1: `=${formula}+1.2*SUM(C1:C8)` }, ['C1:C8', '>=', '0']),
  );
}

function priceBreaks(): Spelling[] {
  const cost = (q: number, k: number) => q * ((q >= 500 ? 7 : q >= 200 ? 8.5 : 10) + k / 4);
  const best = least(
    tuples([0, 130, 200, 330, 500, 630, 830], 3).map((q) =>
      sum(q) >= 830 && most(q) <= 630 ? sum(q.map(cost)) : Infinity,
    ),
  );
  const cells = {
    ...grid('F1', [
      [0, 10],
      [200, 8.5],
      [500, 7],
    ]),
    ...column('C', [0, 0.25, 0.5]),
    D1: '=SUM(A1:A3)',
    Z1: '=SUM(B1:B3)',
  };
  const prices = [
    'A#*(C#+IF(A#>=500,7,IF(A#>=200,8.5,10)))',
    'IF(A#<200,10*A#,IF(A#<500,8.5*A#,7*A#))+C#*A#',
    'A#*(C#+LOOKUP(A#,F1:F3,G1:G3))',
    'A#*(C#+INDEX(G1:G3,MATCH(A#,F1:F3)))',
    'A#*(C#+_xlfn.IFS(A#>=500,7,A#>=200,8.5,TRUE,10))',
    'A#*(C#+10*(1-0.15*(A#>=200)-0.15*(A#>=500)))',
    'A#*(C#+CHOOSE(1+(A#>=200)+(A#>=500),10,8.5,7))',
  ];
  return each('price breaks', best, prices, (formula) =>
    book('min', 'A1:A3', { ...cells, ...down('B', 3, filled(formula)) }, ['D1', '>=', '830'], ['A1:A3', '<=', '630']),
  );
}

function assignment(): Spelling[] {
  const hours = [14, 9, 22, 17, 5, 12, 19, 8];
  const loads = tuples([1, 2, 3], 8).map((plan) =>
    [1, 2, 3].map((crew) => sum(hours.filter((_, job) => plan[job] === crew))),
  );
  const make = (load: string, objective: string) =>
    book(
      'min',
      'A1:A8',
      { ...column('B', hours), ...column('D', [1, 2, 3]), ...down('E', 3, filled(load)), Z1: `=${objective}` },
      ['A1:A8', 'int'],
      ['A1:A8', '>=', '1'],
      ['A1:A8', '<=', '3'],
    );
  const squares = least(loads.map((load) => sum(load.map((own) => (own - 106 / 3) ** 2))));
  return [
    ...each(
      'crew by number',
      least(loads.map(most)),
      ['SUMIF(A1:A8,D#,B1:B8)', 'SUMPRODUCT((A1:A8=D#)*B1:B8)'],
      (load) => make(load, 'MAX(E1:E3)'),
    ),
    ...each('even loads', least(loads.map((load) => most(load) - least(load))), ['MAX(E1:E3)-MIN(E1:E3)'], (total) =>
      make('SUMIFS(B1:B8,A1:A8,D#)', total),
    ),
    ...each('even loads', squares, ['DEVSQ(E1:E3)', '2*VAR(E1:E3)', '3*STDEVP(E1:E3)^2'], (total) =>
      make('SUMIF(A1:A8,D#,B1:B8)', total),
    ),
  ];
}

function sites(): Spelling[] {
  const draw = draws(11);
  const distances = upTo(12).map(() => upTo(7).map(() => draw(5, 95)));
  const best = least(
    tuples(upTo(7, 0), 2).map((open) => sum(distances.map((row) => least(open.map((site) => row[site]))))),
  );
  const cells = { ...grid('D1', distances), Z1: '=SUM(B1:B12)' };
  const byFlag = (formula: string) =>
    book(
      'min',
      'D14:J14',
      {
        ...cells,
        ...down('B', 12, (row) => ({ formula: filled(formula)(row).slice(1), array: `B${row}` })),
        C14: '=SUM(D14:J14)',
      },
      ['D14:J14', 'bin'],
      ['C14', '=', '2'],
    );
  return [
    ...each('nearest site', best, ['MIN(INDEX(D#:J#,A1),INDEX(D#:J#,A2))'], (formula) =>
      book(
        'min',
        'A1:A2',
        { ...cells, ...down('B', 12, filled(formula)) },
        ['A1:A2', 'int'],
        ['A1:A2', '>=', '1'],
        ['A1:A2', '<=', '7'],
      ),
    ),
    ...each(
      'nearest site',
      best,
      [
        'MIN(IF(D14:J14=1,D#:J#,9999))',
        'MIN(IF(D14:J14=1,D#:J#))',
        '_xlfn.MINIFS(D#:J#,D14:J14,1)',
        'MIN(D#:J#+1000*(1-D14:J14))',
      ],
      byFlag,
    ),
  ];
}

function trucks(): Spelling[] {
  const best = most(
    tuples(upTo(61, 0), 2).map(([a, b]) => (a + 2 * b <= 100 ? 31 * a + 47 * b - 260 * Math.ceil((a + b) / 24) : 0)),
  );
  const counts = [
    'ROUNDUP(B2/24,0)',
    'CEILING(B2,24)/24',
    '-INT(-B2/24)',
    '(INT(B2/24)+(MOD(B2,24)>0))',
    'QUOTIENT(B2+23,24)',
    '_xlfn.CEILING.MATH(B2/24)',
  ];
  return each('whole trucks', best, counts, (count) =>
    book(
      'max',
      'A1:A2',
      { B1: '=A1+2*A2', B2: '=A1+A2', Z1: `=31*A1+47*A2-260*${count}` },
      ['A1:A2', 'int'],
      ['A1:A2', '<=', '60'],
      ['B1', '<=', '100'],
    ),
  );
}

function smooth(): Spelling[] {
  const [xs, ys] = [upTo(8), [2.9, 4.1, 6.8, 9.4, 15.2, 21.7, 33.5, 49.0]];
  const misfit = (shape: (x: number) => number) =>
    sum(ys.map((y) => y * y)) - sum(xs.map((x, k) => shape(x) * ys[k])) ** 2 / sum(xs.map((x) => shape(x) ** 2));
  const data = { ...column('C', xs), ...column('D', ys) };
  const smoothing = (alpha: number) =>
    sum(
      SALES.slice(1).map(
        (sale, k) =>
          (sale - SALES.slice(1, k + 1).reduce((level, past) => level + alpha * (past - level), SALES[0])) ** 2,
      ),
    );
  const SALES = [52, 57, 49, 61, 58, 66, 60, 71, 64, 69, 62, 74];
  const [gains, shares] = [
    [90, 60, 40],
    [0.5, 0.3, 0.2],
  ];
  return [
    ...each(
      'growth curve',
      valley((rate) => misfit((x) => Math.exp(rate * x)), 0, 1),
      ['A1*(1+A2)^C#'],
      (curve) =>
        book('min', 'A1:A2', { ...data, A1: 1, A2: 0.1, ...down('B', 8, filled(curve)), Z1: '=SUMXMY2(B1:B8,D1:D8)' }),
    ),
    ...each('smoothing', Math.sqrt(valley(smoothing, 0, 1) / 11), ['A1*D#+(1-A1)*B#', 'B#+A1*(D#-B#)'], (next) =>
      book(
        'min',
        'A1',
        {
          ...column('D', SALES),
          ...down('B', 12, (row) => (row > 1 ? filled(next)(row - 1) : '=D1')),
          Z1: '=SQRT(SUMXMY2(B2:B12,D2:D12)/11)',
        },
        ['A1', '<=', '1'],
      ),
    ),
    ...each(
      'advertising',
      Math.sqrt(400 * sum(gains.map((gain) => gain ** 2))),
      ['C#*SQRT(A#)', 'C#*A#^0.5'],
      (sales) =>
        book(
          'max',
          'A1:A3',
          { ...column('C', gains), ...down('B', 3, filled(sales)), D1: '=SUM(A1:A3)', Z1: '=SUM(B1:B3)' },
          ['D1', '<=', '400'],
        ),
    ),
    ...each(
      'output',
      shares.reduce((product, share) => product * (100 * share) ** share, 1),
      ['A1^0.5*A2^0.3*A3^0.2', 'EXP(SUMPRODUCT(C1:C3,LN(A1:A3)))'],
      (output) =>
        book('max', 'A1:A3', { ...column('C', shares), D1: '=SUM(A1:A3)', Z1: `=${output}` }, ['D1', '<=', '100']),
    ),
    ...each(
      'price',
      ((8 * 2.5) / 1.5 - 8) * 90000 * ((8 * 2.5) / 1.5) ** -2.5,
      ['(A1-8)*90000*A1^-2.5', '90000*(A1-8)/POWER(A1,2.5)'],
      (profit) => book('max', 'A1', { A1: 10, Z1: `=${profit}` }),
    ),
    ...each(
      'order size',
      Math.sqrt(2 * 12000 * 45 * 1.8),
      ['12000/A1*45+A1/2*1.8', 'IF(A1>0,12000*45/A1,1E+9)+0.9*A1'],
      (cost) => book('min', 'A1', { Z1: `=${cost}` }),
    ),
    ...each(
      'safety stock',
      valley((z) => 200 * z + 5000 * (1 - normal(z)), 0, 5),
      ['200*A1+5000*(1-NORMSDIST(A1))', '2*(100*A1)+5000*(1-_xlfn.NORM.DIST(500+100*A1,500,100,TRUE))'],
      (cost) => book('min', 'A1', { Z1: `=${cost}` }, ['A1', '<=', '5']),
    ),
    ...each(
      'return on capital',
      (30 * 40 + 18 * 60 - 900) / (500 + 100 * 40 + 50 * 60),
      ['(30*A1+18*A2-900)/(500+100*A1+50*A2)', 'IFERROR((30*A1+18*A2-900)/(500+100*A1+50*A2),0)'],
      (ratio) => book('max', 'A1:A2', { Z1: `=${ratio}` }, ['A1', '<=', '40'], ['A2', '<=', '60']),
    ),
  ];
}

/** By Simpson's rule. */
const normal = (z: number) =>
  0.5 +
  (z / 600 / Math.sqrt(2 * Math.PI)) *
    sum(upTo(201, 0).map((k) => (k % 200 === 0 ? 1 : k % 2 ? 4 : 2) * Math.exp(-(((k * z) / 200) ** 2) / 2)));

function minimumOrders(): Spelling[] {
  // Each supplier delivers nothing, or from 300 to 500. Two must share 700, the cheaper taking 400.
  const tests = ['IF(OR(A#=0,A#>=300),1,0)', '1-AND(A#>0,A#<300)', 'IF(A#>0,A#-299,1)', 'A#*(A#-300)+1'];
  return each('nothing or a minimum', 400 * 4 + 300 * 5, tests, (formula) =>
    book(
      'min',
      'A1:A3',
      {
        ...column('C', [4, 5, 6]),
        ...down('B', 3, filled(formula)),
        D1: '=SUM(A1:A3)',
        Z1: '=SUMPRODUCT(A1:A3,C1:C3)',
      },
      ['D1', '>=', '700'],
      ['A1:A3', '<=', '500'],
      ['B1:B3', '>=', '1'],
    ),
  );
}

function bonuses(): Spelling[] {
  return [
    ...each('bonus on reaching', 500 - 3 * 100, ['IF(A1+A2>=100,500,0)', '500*(SUM(A1:A2)>=100)'], (bonus) =>
      book('max', 'A1:A2', { Z1: `=${bonus}-3*A1-4*A2` }),
    ),
    ...each('free delivery', 3 * 100, ['IF(3*A1+4*A2>=300,0,80)', 'IF(3*A1+4*A2<300,80,0)'], (fee) =>
      book('min', 'A1:A2', { B1: '=A1+A2', Z1: `=${fee}+3*A1+4*A2` }, ['B1', '>=', '90']),
    ),
    ...each('cents', 151.17, ['ROUND(7.35*A1*1.0825,2)'], (total) =>
      book('min', 'A1', { Z1: `=${total}` }, ['A1', '>=', '19']),
    ),
  ];
}

function generators(): Spelling[] {
  const demand = upTo(12).map((hour) => Math.round(320 + 200 * Math.sin(hour / 2)));
  const [first, second] = [(x: number) => 500 + 20 * x + 0.02 * x * x, (x: number) => 300 + 25 * x + 0.03 * x * x];
  // Each hour stands alone, and is convex once it is known which generators run.
  const costOf = (load: number) => {
    const shared = (rest: number) =>
      rest > 500 ? Infinity : valley((x) => first(x) + second(rest - x), Math.max(0, rest - 250), Math.min(250, rest));
    const withThird = (rest: (x: number) => number, most: number) =>
      valley((x) => 100 + 35 * x + rest(load - x), Math.max(0, load - most), Math.min(250, load));
    const alone = load <= 250 ? [first(load), second(load), 100 + 35 * load] : [];
    const pairs = load <= 500 ? [shared(load), withThird(first, 250), withThird(second, 250)] : [];
    return least([...alone, ...pairs, withThird(shared, 500)]);
  };
  const cost = 'IF(A#>0,500+20*A#+0.02*A#^2,0)+IF(B#>0,300+25*B#+0.03*B#^2,0)+IF(C#>0,100+35*C#,0)';
  const cells = { ...column('D', demand), ...down('E', 12, filled('SUM(A#:C#)')), ...down('F', 12, filled(cost)) };
  return [
    {
      name: 'generators with a cost of running and a rising margin',
      book: book('min', 'A1:C12', { ...cells, Z1: '=SUM(F1:F12)' }, ['E1:E12', '=', 'D1:D12'], ['A1:C12', '<=', '250']),
      best: sum(demand.map(costOf)),
    },
  ];
}

export const SPELLINGS: Spelling[] = [
  setups,
  priceBreaks,
  assignment,
  sites,
  trucks,
  smooth,
  minimumOrders,
  bonuses,
  statistics,
  likelihoods,
  generators,
].flatMap((kind) => kind());
