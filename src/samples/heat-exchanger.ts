/** A design that is not linear as a whole, but is once the three areas are inputs and the temperatures the plan. */
import type { ModelSheet } from '../report/report';
import {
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

/** For each exchanger: its hot stream, and the cells with the product's temperature before and after it. */
const EXCHANGERS = [
  { hotInlet: 300, coefficient: 120, before: 'B17', after: 'B22' },
  { hotInlet: 400, coefficient: 80, before: 'B22', after: 'B23' },
  { hotInlet: 600, coefficient: 40, before: 'B23', after: 'B18' },
];
/** A plan that works with the starting areas. */
const TEMPERATURES = {
  'Product after exchanger 1': 200,
  'Product after exchanger 2': 350,
  'Hot stream 1 leaving': 150,
  'Hot stream 2 leaving': 240,
  'Hot stream 3 leaving': 440,
};

/** The product takes up no more heat than the hot stream gives off, and no more than the area passes. */
function heatRows(name: (number: number) => string, available: (index: number, before: string) => string): Row[] {
  return EXCHANGERS.map(({ before, after }, index) => [
    label(name(index + 1)),
    computed(`$B$19*(${after}-${before})/1000`, WHOLE),
    relation('<='),
    computed(`${available(index, before)}/1000`, WHOLE),
  ]);
}

export const heatExchanger: ModelSheet = modelSheet({
  name: 'Heat exchangers',
  title: 'Three heat exchangers in a row',
  story:
    'A product is heated from 100 °F to 500 °F by three hot streams in turn. How small can the exchangers be, so that some set of temperatures still works? Yellow cells are the inputs that may change, and green cells are the plan.',
  source:
    'Problem 106 of Hock and Schittkowski, written in physical terms. The split into inputs and plan is that of M. P. Brunet, Numerical Experimentations with Input Optimization (McGill University, 1989), chapter 7.',
  columnWidths: [40, 15, 19, 15],
  tables: {
    4: inputTable('Size (square feet)', WHOLE, [
      ['Area of exchanger 1', 5000, 100, 10_000],
      ['Area of exchanger 2', 5000, 1000, 10_000],
      ['Area of exchanger 3', 5000, 1000, 10_000],
    ]),
    9: [objective('Total area', 'SUM(B5:B7)', WHOLE)],
    11: [
      header('Hot stream', 'Entering at (°F)', 'Transfer (Btu/h per square foot and °F)'),
      ...EXCHANGERS.map(({ hotInlet, coefficient }, index) => [
        label(`Hot stream ${index + 1}`),
        given(hotInlet),
        given(coefficient),
      ]),
    ],
    16: [
      header('Duty', 'Value'),
      [label('Product entering (°F)'), given(100)],
      [label('Product leaving (°F)'), given(500)],
      [label('Heat flow of each stream (Btu/h per °F)'), given(100_000, WHOLE)],
    ],
    21: [
      header('Temperature (°F)', 'Plan', 'Lowest', 'Highest'),
      ...Object.entries(TEMPERATURES).map(([name, value]) => [
        label(name),
        decision('0.0', value),
        given(10),
        given(1000, WHOLE),
      ]),
    ],
    28: [
      header('Heat (thousand Btu per hour)', 'Taken up', '', 'Available'),
      ...heatRows(
        (number) => `Heat from hot stream ${number}`,
        (index) => `$B$19*(B${12 + index}-B${24 + index})`,
      ),
      ...heatRows(
        (number) => `Heat through exchanger ${number}`,
        (index, before) => `C${12 + index}*B${5 + index}*(B${24 + index}-${before})`,
      ),
    ],
  },
  names: {
    ...inputNames(5, 7),
    ...solverNames('min', '$B$9', '$B$22:$B$26', [
      ['$B$29:$B$34', '<=', '$D$29:$D$34'],
      ['$B$22:$B$26', '>=', '$C$22:$C$26'],
      ['$B$22:$B$26', '<=', '$D$22:$D$26'],
    ]),
  },
});
