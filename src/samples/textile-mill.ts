/** A mill that can speed up three operations: freely in the table layout, and on a budget in Solver's. */
import { columnLetters } from '../model/index';
import type { ModelSheet } from '../report/report';
import {
  cells,
  CENTS,
  computed,
  decision,
  DOLLARS,
  given,
  header,
  inputNames,
  inputTable,
  label,
  modelSheet,
  objective,
  relation,
  type Row,
  solverNames,
  WHOLE,
} from './cells';

const STYLES = ['Bleached', 'Print 1', 'Print 2', 'Print 3', 'Print 4', 'Dyed blue', 'Dyed red'];
const PROFITS = [0.4, 0.6, 0.8, 1, 1.25, 1.2, 1.3];
const CONTRACTS = [null, 5000, 5000, 5000, 5000, null, null];
const SALES = [null, null, null, 100_000, 50_000, null, null];

/** The hours available in a week, and the yards per hour of each style that passes through. */
const PROCESSES: readonly (readonly [string, number, readonly (number | null)[]])[] = [
  ['Singeing', 150, [9000, 6000, 9000, 7000, 8000, 9000, 8000]],
  ['Desizing', 150, [13_000, 10_000, 9000, 11_000, 8000, 13_000, 12_000]],
  ['Kier boiling', 900, [1500, 900, 1000, 800, 900, 1300, 1200]],
  ['Bleaching', 1500, [1000, 1100, 1050, 1100, 1100, 1100, 1200]],
  ['Drying', 140, [13_000, 10_000, 10_000, 12_000, 11_000, 11_000, 12_000]],
  ['Mercerizing (bleached)', 830, [800, null, null, null, null, null, null]],
  ['Mercerizing (printed)', 830, [null, 550, 600, 650, 700, null, null]],
  ['Mercerizing (dyed)', 830, [null, null, null, null, null, 700, 800]],
  ['Printing', 1800, [null, 300, 300, 200, 250, null, null]],
  ['Aging', 150, [null, 5000, 4000, 4000, 6000, null, null]],
  ['Dyeing (blue)', 150, [null, null, null, null, null, 4000, null]],
  ['Dyeing (red)', 140, [null, null, null, null, null, null, 3500]],
  ['Starching', 500, [2000, 1800, 1800, 1600, 1500, 2000, 1500]],
  ['Calendering', 450, [4000, 5000, 3000, 2500, 4000, 3200, 3500]],
];

/** Each adds to one cell of the table of rates. `price` is in dollars for each yard per hour. */
const UPGRADES = [
  { name: 'Extra mercerizing speed (blue)', rate: 'G26', most: 400, price: 150 },
  { name: 'Extra starching speed (print 2)', rate: 'D31', most: 700, price: 40 },
  { name: 'Extra starching speed (blue)', rate: 'G31', most: 1000, price: 60 },
];
const BUDGET = 60_000;
const [FIRST_UPGRADE, FIRST_RATE, FIRST_HOURS] = [5, 19, 35];

const upgrades = inputTable(
  'Upgrade (yards per hour)',
  WHOLE,
  UPGRADES.map(({ name, most }) => [name, 0, 0, most]),
);

function hoursRow([process, available, rates]: (typeof PROCESSES)[number], index: number): Row {
  const hoursPerYard = rates.map((rate, style) => {
    if (rate === null) return given(null);
    const cell = `${columnLetters(style + 1)}${FIRST_RATE + index}`;
    const upgrade = UPGRADES.findIndex((one) => one.rate === cell);
    return computed(upgrade < 0 ? `1/${cell}` : `1/(${cell}+B${FIRST_UPGRADE + upgrade})`, '0.000000');
  });
  const row = FIRST_HOURS + index;
  return [
    label(process),
    ...hoursPerYard,
    computed(`SUMPRODUCT($B$11:$H$11,B${row}:H${row})`, '#,##0.0'),
    relation('<='),
    given(available, WHOLE),
  ];
}

const mill = {
  columnWidths: [32, 11, 11, 11, 11, 11, 11, 11, 11, 4, 11],
  source:
    'Figures from M. P. Brunet, Numerical Experimentations with Input Optimization (McGill University, 1989), chapter 5, which takes the case from Naylor and others.',
  tables: {
    10: [
      header('Style', ...STYLES),
      [label('Yards to make'), ...STYLES.map(() => decision(WHOLE))],
      [label('Profit per yard'), ...PROFITS.map((profit) => given(profit, CENTS))],
      [label('Yards under contract'), ...CONTRACTS.map((yards) => given(yards, WHOLE))],
      [label('Yards that can be sold'), ...SALES.map((yards) => given(yards, WHOLE))],
    ],
    16: [objective('Profit', 'SUMPRODUCT(B11:H11,B12:H12)', DOLLARS)],
    18: [
      header('Rate (yards per hour)', ...STYLES),
      ...PROCESSES.map(([process, , rates]) => [label(process), ...rates.map((rate) => given(rate, WHOLE))]),
    ],
    34: [
      header('Hours per yard, with upgrades', ...STYLES, 'Hours used', '', 'Hours available'),
      ...PROCESSES.map(hoursRow),
    ],
  },
};

export const textileMill: ModelSheet = modelSheet({
  ...mill,
  name: 'Textile mill',
  title: 'Textile mill: next week’s production',
  story:
    'The mill finishes seven styles of cotton cloth and could run three operations faster. Which upgrades raise the profit, and how much of each is of use? Yellow cells are the inputs that may change, and green cells are the plan.',
  tables: { 4: upgrades, ...mill.tables },
  names: {
    ...inputNames(5, 7),
    lp_sense: 'max',
    lp_plan: cells('$B$11:$H$11'),
    lp_costs: cells('$B$12:$H$12'),
    lp_lower: cells('$B$13:$H$13'),
    lp_upper: cells('$B$14:$H$14'),
    lp_matrix: cells('$B$35:$H$48'),
    lp_relations: cells('$J$35:$J$48'),
    lp_rhs: cells('$K$35:$K$48'),
  },
});

export const textileBudget: ModelSheet = modelSheet({
  ...mill,
  name: 'Mill on a budget',
  source: `${mill.source} The prices and the budget are invented.`,
  title: 'Textile mill: upgrades on a budget',
  story:
    'Each extra yard per hour has its price, and the budget does not cover them all. Where does the money earn most? Yellow cells are the inputs that may change, and green cells are the plan.',
  tables: {
    ...mill.tables,
    4: upgrades.map((row, index) => [
      ...row,
      index === 0 ? header('', 'Price each')[1] : given(UPGRADES[index - 1].price, DOLLARS),
    ]),
    8: [
      [
        label('Spending on upgrades'),
        computed('SUMPRODUCT(B5:B7,E5:E7)', DOLLARS),
        relation('<='),
        given(BUDGET, DOLLARS),
      ],
    ],
  },
  names: {
    ...inputNames(5, 7),
    ...solverNames('max', '$B$16', '$B$11:$H$11', [
      ['$I$35:$I$48', '<=', '$K$35:$K$48'],
      ['$C$11:$F$11', '>=', '$C$13:$F$13'],
      ['$E$11:$F$11', '<=', '$E$14:$F$14'],
      ['$B$8', '<=', '$D$8'],
    ]),
  },
});
