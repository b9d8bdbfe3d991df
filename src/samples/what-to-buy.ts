/** A joinery with five things that it could buy, their prices in cells, and a budget. */
import type { ModelSheet } from '../report/report';
import { AMOUNT, cells, computed, decision, DOLLARS, given, header, inputNames, inputTable } from './cells';
import { label, modelSheet, objective, relation, solverNames, WHOLE, type Row } from './cells';

const PRODUCTS = ['Chairs', 'Tables', 'Shelves', 'Cabinets'];
const PROFITS = [18, 90, 24, 130];
const SALES = [3000, 2000, 4000, 1500];
/** Last year's plan. */
const MADE = [500, 1500, 1000, 1200];
const BUDGET = 50_000;

const PURCHASES = [
  { name: 'Panel saws', now: 2, most: 4, price: 14_000, oneOff: null, increment: 1 },
  { name: 'CNC routers', now: 1, most: 3, price: 48_000, oneOff: 9000, increment: 1 },
  { name: 'Spray booths', now: 1, most: 3, price: 34_000, oneOff: 6000, increment: 1 },
  { name: 'Assembly benches', now: 3, most: 9, price: 8000, oneOff: null, increment: 1 },
  { name: 'Kiln capacity (m³ a year)', now: 300, most: 600, price: 110, oneOff: 5000, increment: 20 },
];

/** What one of each product uses, and the formula for what a year has. */
const RESOURCES: readonly (readonly [string, readonly number[], string])[] = [
  ['Sawing hours', [0.3, 0.6, 0.4, 0.9], 'B5*$B$19'],
  ['Routing hours', [0.25, 0.3, 0.05, 0.5], 'B6*$B$19'],
  ['Spraying hours', [0.15, 0.3, 0.1, 0.35], 'B7*$B$19'],
  ['Assembly hours', [0.8, 1.2, 0.4, 2], 'B8*$B$19'],
  ['Dried timber (m³)', [0.02, 0.07, 0.03, 0.08], 'B9'],
];
const FIRST_RESOURCE = 22;

const purchases = inputTable(
  'What could be bought',
  WHOLE,
  PURCHASES.map(({ name, now, most }) => [name, now, now, most]),
).map((row, index): Row => {
  if (index === 0) return [...row, ...header('', 'Price each', 'One-off cost', 'In steps of').slice(1)];
  const { price, oneOff, increment } = PURCHASES[index - 1];
  return [...row, given(price, DOLLARS), given(oneOff, DOLLARS), given(increment, WHOLE)];
});

export const whatToBuy: ModelSheet = modelSheet({
  name: 'Joinery',
  title: 'Joinery: what should we buy?',
  story:
    'The workshop could sell more furniture than it can make, and has a budget for equipment. Which purchases raise the year’s profit most, and how much is worth spending at all? Yellow cells are the inputs that may change, and green cells are the plan.',
  source: 'The figures are invented.',
  columnWidths: [28, 12, 12, 12, 12, 13, 12, 12],
  tables: {
    4: purchases,
    11: [[label('Budget'), given(BUDGET, DOLLARS)]],
    13: [
      header('Product', ...PRODUCTS),
      [label('To make in a year'), ...MADE.map((count) => decision(WHOLE, count))],
      [label('Profit each'), ...PROFITS.map((profit) => given(profit, DOLLARS))],
      [label('Can be sold'), ...SALES.map((most) => given(most, WHOLE))],
      objective('Profit', 'SUMPRODUCT(B14:E14,B15:E15)', DOLLARS),
    ],
    19: [[label('Working hours in a year'), given(1700, WHOLE)]],
    21: [
      header('Needed for one', ...PRODUCTS, 'Used', '', 'Available'),
      ...RESOURCES.map(([name, uses, available], index) => [
        label(name),
        ...uses.map((use) => given(use, AMOUNT)),
        computed(`SUMPRODUCT($B$14:$E$14,B${FIRST_RESOURCE + index}:E${FIRST_RESOURCE + index})`, WHOLE),
        relation('<='),
        computed(available, WHOLE),
      ]),
    ],
  },
  names: {
    ...inputNames(5, 9),
    theta_price: cells('$E$5:$E$9'),
    theta_one_off: cells('$F$5:$F$9'),
    theta_increment: cells('$G$5:$G$9'),
    theta_budget: cells('$B$11'),
    ...solverNames('max', '$B$17', '$B$14:$E$14', [
      ['$F$22:$F$26', '<=', '$H$22:$H$26'],
      ['$B$14:$E$14', '<=', '$B$16:$E$16'],
    ]),
  },
});
