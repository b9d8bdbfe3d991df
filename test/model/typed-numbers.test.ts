import { decimalMarkOf, readingsOf } from '../../src/model/typed/typed-numbers';

const none = undefined;

test.each([
  ['12', 12, 12],
  [' -3.5 ', -3.5, none],
  ['3,5', none, 3.5],
  ['1,200', 1200, 1.2],
  ['1.200', 1.2, 1200],
  ['0,125', none, 0.125],
  ['1,234,567.5', 1234567.5, none],
  ['1.234.567,5', none, 1234567.5],
  ['12,34,567', 1234567, none],
  ['1\u202f200', 1200, 1200],
  ['1’200.5', 1200.5, none],
  ['.5', 0.5, none],
  ['5.', 5, none],
  ["'7", 7, 7],
  ['１２', 12, 12],
  ['\ufeff8\u200b', 8, 8],
  ['−4', -4, -4],
  ['4-', -4, -4],
  ['($1,250.50)', -1250.5, none],
  ['$ (3)', -3, -3],
  ['-$3', -3, -3],
  ['R$ 3,25', none, 3.25],
  ['3 EUR', 3, 3],
  ['1.1%', 0.011, none],
  ['12,5 %', none, 0.125],
  ['1.5E-3', 0.0015, none],
  ['1/8', 0.125, 0.125],
  ['-Inf', -Infinity, -Infinity],
  ['∞', Infinity, Infinity],
])('%j is %s with a decimal point and %s with a comma', (text, withPoint, withComma) => {
  expect(readingsOf(text)).toEqual({ '.': withPoint, ',': withComma });
});

test.each([
  '',
  '$',
  '.',
  'P1',
  '3 kg',
  '5k',
  '1,2,3',
  '1 2',
  '1 1/2',
  '--3',
  '-3-',
  '1/0',
  '1/2/2024',
  '2024-01-02',
  '10²',
  '0x10',
  '1e999',
  '3-5',
])('%j is no number', (text) => {
  expect(readingsOf(text)).toEqual({});
});

test('texts betray the decimal mark only if they agree', () => {
  expect(
    [
      ['1,200', '0,4'],
      ['1,200', 'Oak', '2.50'],
      ['1,200', '7'],
      ['0,4', '0.4'],
    ].map(decimalMarkOf),
  ).toEqual([',', '.', none, none]);
});
