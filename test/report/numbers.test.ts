import { formatChange, formatNumber, formatPair, formatPercent, relativeChange } from '../../src/report/index';
import { columnFormat, valueAxis } from '../../src/report/numbers';

test.each([
  [1_231_550.039, '1,231,550'],
  [8502.5, '8,502.50'],
  [8099, '8,099'],
  [999.99999, '1,000'],
  [792.98642, '792.986'],
  [-0.4, '-0.4'],
  [1 / 9000, '0.000111111'],
  [2.5e-9, '2.5e-9'],
  [1e20, '1e20'],
  [-0, '0'],
  [-3e-16, '0'],
])('%d reads %s', (value, text) => {
  expect(formatNumber(value)).toBe(text);
});

test('a change has its sign', () => {
  expect([209_170, -0.5, 0].map(formatChange)).toEqual(['+209,170', '-0.5', '0']);
  expect([0.20459, -0.0475, 0.00003, 12.345, 0].map(formatPercent)).toEqual([
    '+20.5%',
    '-4.8%',
    '+0.003%',
    '+1,235%',
    '0%',
  ]);
});

test('two numbers that differ are never written alike', () => {
  expect(formatPair(1_022_380, 1_022_380.25)).toEqual(['1,022,380', '1,022,380.25']);
  expect(formatPair(0.6, 0.60000001)).toEqual(['0.6', '0.60000001']);
});

test('a percentage is of the size of the start, and only where that has a meaning', () => {
  expect([relativeChange(-4, -3), relativeChange(0, 1), relativeChange(-1, 1)]).toEqual([0.25, null, null]);
});

test.each([
  [
    [400, 0, 700],
    ['#,##0', '#,##0', '#,##0'],
  ],
  [
    [400, 792.98642],
    ['#,##0.00', '#,##0.00'],
  ],
  [
    [8502.5, 8099],
    ['#,##0.00', '#,##0.00'],
  ],
  [
    [1_022_380, 1_231_550.039],
    ['#,##0', '#,##0'],
  ],
  [
    [581_000, 0.29, 1 / 9000],
    ['#,##0', '#,##0.00', '#,##0.000000'],
  ],
  [
    [5, 3e-8],
    ['#,##0.0000', '0.00E+00'],
  ],
  [
    [500, -1e-13],
    ['#,##0', '#,##0;#,##0'],
  ],
])('the column %j gets the formats %j', (values, formats) => {
  expect(values.map(columnFormat(values))).toEqual(formats);
});

test.each([
  [[1_022_380, 1_231_550], { yFormat: '#,##0', yLowest: 1_000_000 }],
  [[-0.35, 1], { yFormat: '#,##0.0', yLowest: -1 }],
  [[3.512, 3.55], { yFormat: '#,##0.000', yLowest: 3.51 }],
  [[7, 7], { yFormat: '#,##0.0' }],
])('the axis for %j is %j', (values, axis) => {
  expect(valueAxis(values)).toEqual(axis);
});
