/** The sheets that the pane can add to a workbook. `npm run samples` writes the models among them to assets/. */
import type { ModelSheet } from '../report/report';
import { alloyJump } from './alloy-jump';
import { coffeeBlends } from './coffee-blends';
import { functions } from './functions';
import { heatExchanger } from './heat-exchanger';
import { blankCells, blankTable } from './templates';
import { textileBudget, textileMill } from './textile-mill';
import { whatToBuy } from './what-to-buy';

export interface Sample {
  /** Also the name of its file. */
  readonly key: string;
  readonly title: string;
  /** One line. */
  readonly description: string;
  readonly sheet: ModelSheet;
}

export const SAMPLES: readonly Sample[] = [
  {
    key: 'what-to-buy',
    title: 'What should we buy?',
    description: 'A joinery, five price quotes and a budget.',
    sheet: whatToBuy,
  },
  {
    key: 'textile-mill',
    title: 'Textile mill',
    description: 'Which machines are worth speeding up?',
    sheet: textileMill,
  },
  {
    key: 'textile-budget',
    title: 'Mill on a budget',
    description: 'Where does a limited budget for upgrades earn most?',
    sheet: textileBudget,
  },
  {
    key: 'coffee-blends',
    title: 'Coffee blends',
    description: 'Which changes of beans and recipes lower the cost?',
    sheet: coffeeBlends,
  },
  {
    key: 'heat-exchanger',
    title: 'Heat exchangers',
    description: 'How small can the equipment be and still do its duty?',
    sheet: heatExchanger,
  },
  {
    key: 'alloy-jump',
    title: 'Foundry with a jump',
    description: 'A saving that ends at an edge, where the cost jumps.',
    sheet: alloyJump,
  },
  {
    key: 'functions',
    title: 'Worksheet functions',
    description: 'Every THETA function, in formulas that follow the figures.',
    sheet: functions,
  },
];

export const TEMPLATES: readonly Sample[] = [
  { key: 'blank-table', title: 'Blank table', description: 'Type in profits, uses and limits.', sheet: blankTable },
  {
    key: 'blank-cells',
    title: 'Blank Solver model',
    description: 'Formulas of your own, in a model that Solver can open too.',
    sheet: blankCells,
  },
];
