/** An empty model to type into, in either layout. */
import type { ModelSheet } from '../report/report';
import {
  AMOUNT,
  cells,
  computed,
  decision,
  given,
  header,
  label,
  modelSheet,
  objective,
  relation,
  solverNames,
} from './cells';

const PRODUCTS = [1, 2, 3, 4].map((number) => `Product ${number}`);
const RESOURCES = [1, 2, 3, 4].map((number) => `Resource ${number}`);
const HOW =
  'Type your own names and figures; any figure may be a formula. For more room, insert rows or columns between the first and the last, and copy the formula for what is used. Green cells receive the plan. Then choose the inputs in the Thetapath pane.';

const blank = {
  name: 'Model',
  title: 'Your model',
  columnWidths: [28, 12, 12, 12, 12, 12, 5, 12],
  tables: {
    4: [
      header('Decision', ...PRODUCTS),
      [label('Amount'), ...PRODUCTS.map(() => decision(AMOUNT))],
      [label('Profit per unit'), ...PRODUCTS.map(() => given(0))],
    ],
    8: [objective('Profit', 'SUMPRODUCT(B5:E5,B6:E6)', AMOUNT)],
    10: [
      header('Use per unit', ...PRODUCTS, 'Used', '', 'Limit'),
      ...RESOURCES.map((resource, index) => [
        label(resource),
        ...PRODUCTS.map(() => given(0)),
        computed(`SUMPRODUCT($B$5:$E$5,B${11 + index}:E${11 + index})`, AMOUNT),
        relation('<='),
        given(0),
      ]),
    ],
  },
};

export const blankTable: ModelSheet = modelSheet({
  ...blank,
  story: `${HOW} A relation may be <=, >= or =.`,
  names: {
    lp_sense: 'max',
    lp_plan: cells('$B$5:$E$5'),
    lp_costs: cells('$B$6:$E$6'),
    lp_matrix: cells('$B$11:$E$14'),
    lp_relations: cells('$G$11:$G$14'),
    lp_rhs: cells('$H$11:$H$14'),
  },
});

export const blankCells: ModelSheet = modelSheet({
  ...blank,
  story: `${HOW} Constraints are changed there too, or in Solver: the signs on this sheet are only labels.`,
  names: solverNames('max', '$B$8', '$B$5:$E$5', [['$F$11:$F$14', '<=', '$H$11:$H$14']]),
});
