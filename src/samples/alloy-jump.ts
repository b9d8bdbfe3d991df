/**
 * A cost that jumps. The ingots are exactly at the limit for iron and so dilute nothing: all the scrap can be used
 * while it is within the limit itself, and none as soon as it is not.
 */
import type { ModelSheet } from '../report/report';
import {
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
  solverNames,
  WHOLE,
} from './cells';

const IRON = '0.00';
const TONS = '0.0';

export const alloyJump: ModelSheet = modelSheet({
  name: 'Foundry',
  title: 'Foundry: how well to sort the scrap',
  story:
    'An aluminium alloy is melted from ingots and cheaper scrap. Sorting the scrap less well saves money, until one more trace of iron rules it out altogether and the cost jumps. Optimize stops at that edge, and Sweep shows it. The yellow cell is the input that may change, and green cells are the plan.',
  source: 'The figures are invented.',
  columnWidths: [40, 14, 14, 14],
  tables: {
    4: inputTable('Sorting', IRON, [['Iron left in the scrap (%)', 0.4, 0.3, 0.9]]),
    7: [
      header('Scrap', 'Value'),
      [label('Price of unsorted scrap per ton'), given(1500, DOLLARS)],
      [label('Iron in unsorted scrap (%)'), given(1, IRON)],
      [label('Cost per ton of sorting out 0.1% of iron'), given(60, DOLLARS)],
    ],
    12: [
      header('Metal', 'Tons to melt', 'Cost per ton', 'Iron (%)'),
      [label('Ingots'), decision(TONS), given(2400, DOLLARS), given(0.6, IRON)],
      [label('Sorted scrap'), decision(TONS), computed('B8+B10*(B9-B5)/0.1', DOLLARS), computed('B5', IRON)],
    ],
    16: [objective('Cost', 'SUMPRODUCT(B13:B14,C13:C14)', DOLLARS)],
    18: [
      header('Requirement', 'In the plan', '', 'Limit'),
      [label('Tons of alloy'), computed('SUM(B13:B14)', TONS), relation('='), given(100, WHOLE)],
      [label('Tons of scrap'), computed('B14', TONS), relation('<='), given(70, WHOLE)],
      [
        label('Iron in the alloy (%)'),
        computed('SUMPRODUCT(B13:B14,D13:D14)/D19', IRON),
        relation('<='),
        given(0.6, IRON),
      ],
    ],
  },
  names: {
    ...inputNames(5, 5),
    ...solverNames('min', '$B$16', '$B$13:$B$14', [
      ['$B$19', '=', '$D$19'],
      ['$B$20:$B$21', '<=', '$D$20:$D$21'],
    ]),
  },
});
