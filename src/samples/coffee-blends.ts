/** Two blends of five green coffees, in Solver's layout, with inputs on both sides of the constraints. */
import { columnLetters } from '../model/index';
import type { ModelSheet } from '../report/report';
import {
  CENTS,
  computed,
  decision,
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

/** A figure, or the cell of the input that it is taken from. */
type Figure = number | string;

const QUALITIES = ['Strength', 'Acidity', 'Caffeine', 'Hardness'];
const COFFEES: readonly (readonly [name: string, price: number, supply: number, ...qualities: Figure[]])[] = [
  ['Santos', 0.35, 25_000, 'B7', 4, 1.8, 2],
  ['Bourbon', 0.36, 10_000, 6, 3.9, 1.6, 3],
  ['Rios', 0.2, 75_000, 10, 'B8', 1, 7],
  ['Victorias', 0.17, 50_000, 10, 5, 0.9, 8],
  ['Medellins', 0.44, 5000, 8, 'B5', 3, 2],
];
const BLENDS: readonly (readonly [name: string, demand: number, ...limits: Figure[]])[] = [
  ['Élite', 5000, 8, 'B6', 2.8, 2.5],
  ['Plantation', 20_000, 7, 4, 2.2, 3],
];
const INDEX = '0.00';

const figure = (value: Figure): Row[number] =>
  typeof value === 'number' ? given(value, INDEX) : computed(value, INDEX);
const poundsIn = (blend: number): string => `$${columnLetters(1 + blend)}$18:$${columnLetters(1 + blend)}$22`;

function qualityRows([blend, , ...limits]: (typeof BLENDS)[number], index: number): Row[] {
  return QUALITIES.map((quality, at) => {
    const column = columnLetters(3 + at);
    const average = `SUMPRODUCT(${poundsIn(index)},${column}11:${column}15)/$D$${27 + index}`;
    return [label(`${quality} of ${blend}`), computed(average, INDEX), relation('<='), figure(limits[at])];
  });
}

export const coffeeBlends: ModelSheet = modelSheet({
  name: 'Coffee blends',
  title: 'Coffee roaster: next month’s blends',
  story:
    'Five green coffees go into two blends, each with limits on its taste. Growers can shift some qualities of their beans, and the Élite could allow more acidity. Which changes lower the cost? Yellow cells are the inputs that may change, and green cells are the plan.',
  source:
    'Figures from M. P. Brunet, Numerical Experimentations with Input Optimization (McGill University, 1989), chapter 6, which takes the case from Naylor and others.',
  columnWidths: [30, 12, 12, 12, 12, 12, 12],
  tables: {
    4: inputTable('Quality that may change', '0.000', [
      ['Acidity of Medellins', 3, 2.5, 3.035],
      ['Acidity allowed in Élite', 3.5, 3.475, 4.1],
      ['Strength of Santos', 6, 5.325, 6.675],
      ['Acidity of Rios', 4.5, 4.1, 4.6],
    ]),
    10: [
      header(
        'Green coffee',
        'Price per pound',
        'Supply (pounds)',
        'Strength',
        'Acidity (pH)',
        'Caffeine (%)',
        'Hardness',
      ),
      ...COFFEES.map(([name, price, supply, ...qualities]) => [
        label(name),
        given(price, CENTS),
        given(supply, WHOLE),
        ...qualities.map(figure),
      ]),
    ],
    17: [
      header('Pounds to blend', ...BLENDS.map(([blend]) => `in ${blend}`), 'Pounds used'),
      ...COFFEES.map(([name], at) => [
        label(name),
        ...BLENDS.map(() => decision(WHOLE)),
        computed(`SUM(B${18 + at}:C${18 + at})`, WHOLE),
      ]),
    ],
    24: [objective('Cost', 'SUMPRODUCT(B11:B15,D18:D22)', CENTS)],
    26: [
      header('Requirement', 'In the plan', '', 'Limit'),
      ...BLENDS.map(([blend, demand], index) => [
        label(`Pounds of ${blend}`),
        computed(`SUM(${poundsIn(index)})`, WHOLE),
        relation('='),
        given(demand, WHOLE),
      ]),
      ...BLENDS.flatMap(qualityRows),
    ],
  },
  names: {
    ...inputNames(5, 8),
    ...solverNames('min', '$B$24', '$B$18:$C$22', [
      ['$B$27:$B$28', '=', '$D$27:$D$28'],
      ['$B$29:$B$36', '<=', '$D$29:$D$36'],
      ['$D$18:$D$22', '<=', '$C$11:$C$15'],
    ]),
  },
});
