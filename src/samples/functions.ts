/** Every worksheet function, on a corner of the textile mill. The sheet has no model for the pane. */
import { HEADING, REMARK } from '../report/look';
import type { ModelSheet, SheetCell } from '../report/report';
import {
  AMOUNT,
  CENTS,
  computed,
  DOLLARS,
  given,
  header,
  inputTable,
  label,
  modelSheet,
  relation,
  type Row,
  WHOLE,
} from './cells';

const STYLES = ['Bleached', 'Dyed blue', 'Dyed red'];
/** The hours available, and the yards per hour of each style, with the name of the input that adds to them. */
const PROCESSES: readonly (readonly [string, number, readonly (string | null)[]])[] = [
  ['Bleaching', 1500, ['1000', '1100', '1200']],
  ['Mercerizing', 830, [null, '700+mercerizer', '800']],
  ['Starching', 500, ['2000', '2000+starcher', '1500']],
];
const SOLVING = 'B5:D5,B8:D10,E8:E10,F8:F10,"max"';
const OPTIMIZING = 'B5:D5,B27:D29,E8:E10,F8:F10,A32:D33,"max"';
/** Of each extra yard per hour. Only FRONTIER is given them. */
const PRICES = [150, 60];
const BUYING = 'B5:D5,B27:D29,E8:E10,F8:F10,A32:E33,"max",TRUE,100000,6';
const WIDTHS = [30, 14, 20, 20, 14, 16, 12];

const heading = (text: string): Row => [{ value: text, style: HEADING, span: WIDTHS.length }];

/** Only the first cell has the formula; the others have the format of what spills into them. */
function spilling(count: number, format: string, formula?: string): Row {
  return Array.from({ length: count }, (_, at) =>
    at === 0 && formula ? computed(formula, format) : given(null, format),
  );
}

/** The formats for a spilled table with a header, ahead of its arrival. */
function spilledTable(formula: string, formats: readonly string[], rows: number): Row[] {
  const titles = header(...formats.map(() => '')).map((cell, at) => ({
    ...cell,
    value: null,
    ...(at === 0 && { formula }),
  }));
  const row = formats.map((format, at): SheetCell => ({
    value: null,
    style: { format, align: at === 0 ? 'left' : 'right' },
  }));
  return [titles, ...Array.from({ length: rows }, () => row)];
}

export const functions: ModelSheet = modelSheet({
  name: 'Functions',
  title: 'The THETA functions',
  story:
    'Each result below is one formula, and follows the figures as you change them. The functions need the Thetapath add-in.',
  columnWidths: WIDTHS,
  names: {},
  tables: {
    4: [header('Style', ...STYLES), [label('Profit per yard'), ...[0.4, 1.2, 1].map((profit) => given(profit, CENTS))]],
    7: [
      header('Hours per yard', ...STYLES, '', 'Hours available'),
      ...PROCESSES.map(([process, hours, rates]) => [
        label(process),
        ...rates.map((rate) => (rate ? computed(`1/${parseInt(rate)}`, '0.000000') : given(0, '0.000000'))),
        relation('<='),
        given(hours, WHOLE),
      ]),
    ],
    12: [heading('The best plan'), [label('Profit (VALUE)'), computed(`THETA.VALUE(${SOLVING})`, DOLLARS)]],
    15: [header('Style', ...STYLES), [label('Yards to make (PLAN)'), ...spilling(3, WHOLE, `THETA.PLAN(${SOLVING})`)]],
    18: [
      header('Change of profit per hour per yard (MARGINALS)', ...STYLES, '', 'Worth of an hour (DUALS)'),
      ...PROCESSES.map(([process], index) => [
        label(process),
        ...spilling(3, WHOLE, index === 0 ? `THETA.MARGINALS(${SOLVING})` : undefined),
        given(null),
        ...spilling(1, CENTS, index === 0 ? `THETA.DUALS(${SOLVING})` : undefined),
      ]),
    ],
    23: [
      heading('The best inputs'),
      [
        {
          value:
            'A function sees values, not formulas, so a figure that depends on an input is written as text with the input’s name.',
          style: REMARK,
          span: WIDTHS.length,
        },
      ],
    ],
    26: [
      header('Hours per yard, with upgrades', ...STYLES),
      ...PROCESSES.map(([process, , rates], index) => [
        label(process),
        ...rates.map((rate, style) =>
          rate?.includes('+')
            ? { value: `1/(${rate})`, style: { ...label('').style, align: 'right' as const } }
            : computed(`${'BCD'[style]}${8 + index}`, '0.000000'),
        ),
      ]),
    ],
    31: inputTable('Extra yards per hour', WHOLE, [
      ['mercerizer', 0, 0, 400],
      ['starcher', 0, 0, 1000],
    ]).map((row, index) => [...row, index === 0 ? header('', 'Price each')[1] : given(PRICES[index - 1], DOLLARS)]),
    35: [
      heading('What to change (OPTIMIZE)'),
      ...spilledTable(`THETA.OPTIMIZE(${OPTIMIZING})`, ['General', AMOUNT, AMOUNT, AMOUNT], 6),
    ],
    46: [
      heading('The way there (PATH)'),
      ...spilledTable(`THETA.PATH(${OPTIMIZING})`, ['General', AMOUNT, AMOUNT, AMOUNT, 'General'], 12),
    ],
    62: [
      heading('What each budget buys (FRONTIER)'),
      ...spilledTable(`THETA.FRONTIER(${BUYING})`, [DOLLARS, DOLLARS, DOLLARS, DOLLARS, AMOUNT, AMOUNT, 'General'], 6),
    ],
  },
});
