import fc from 'fast-check';
import { offerLimits } from '../../src/taskpane/actions/limit-offer';
import { axisOver } from '../../src/taskpane/components/plots/axis';

const ordinary = fc
  .tuple(fc.integer({ min: -99_999, max: 99_999 }), fc.integer({ min: -9, max: 12 }))
  .map(([digits, power]) => digits * 10 ** power);

describe('the limits first offered', () => {
  test.each([
    [400, 320, 480],
    [47, 38, 56],
    [2, 1.6, 2.4],
    [0.95, 0.76, 1],
    [-50, -60, -40],
    [1 / 9000, 0.0000889, 0.000133],
    [0, 0, 1],
  ])('for %d are %d and %d', (value, lower, upper) => expect(offerLimits(value)).toEqual({ lower, upper }));

  test('always include the value', () => {
    const includes = (value: number) => {
      const { lower, upper } = offerLimits(value);
      return lower <= value && value <= upper && lower < upper;
    };
    fc.assert(fc.property(ordinary, includes), { seed: 1, numRuns: 1000 });
  });
});

describe('an axis', () => {
  test.each([
    [
      [1_022_380, 1_231_550],
      ['1.0M', '1.1M', '1.2M', '1.3M'],
    ],
    [
      [8099, 8502.5],
      ['8,000', '8,200', '8,400', '8,600'],
    ],
    [
      [-1, 0],
      ['-1.0', '-0.5', '0'],
    ],
    [
      [0, 0],
      ['-1.0', '-0.5', '0', '0.5', '1.0'],
    ],
  ])('over %j reads %j', (values, labels) => {
    expect(axisOver(values, { widen: true }).ticks.map(({ label }) => label)).toEqual(labels);
  });

  test('spans its values with a few ticks that can be told apart', () => {
    const sound = (value: number, spread: number) => {
      const values = [value, value + Math.abs(value) * 10 ** spread];
      const { low, high, ticks } = axisOver(values, { widen: true });
      const rounding = 1e-6 * (high - low);
      expect(low - rounding).toBeLessThanOrEqual(values[0]);
      expect(high + rounding).toBeGreaterThanOrEqual(values[1]);
      expect(ticks.length).toBeLessThanOrEqual(7);
      expect(new Set(ticks.map(({ label }) => label)).size).toBe(ticks.length);
    };
    fc.assert(fc.property(ordinary, fc.integer({ min: -12, max: 2 }), sound), { seed: 2, numRuns: 500 });
  });
});
