import { solveInteger, type Program } from '../../../src/lp';
import { describeShared } from '../../shared-material';
import { loadReference, type ReferenceSolver } from '../highs';
import { miplibOptima, readMiplib } from '../miplib';
import { fromDense, type DenseProgram } from '../programs';
import { mixedProgram } from '../written-programs';
import { inOtherUnits, switchedProgram } from './programs';

let reference: ReferenceSolver;
beforeAll(async () => void (reference = await loadReference()));

const near = (value: number) => expect.closeTo(value, -Math.log10(2e-6 * (1 + Math.abs(value))));

function verdictOf(program: Program) {
  const { status, best } = solveInteger(program);
  return best?.objective ?? status;
}

/** HiGHS is asked about the tame twin of a program, where it can be trusted. */
function expected(tame: Program) {
  const { status, objective } = reference(tame, { mip_feasibility_tolerance: 1e-9 });
  return status === 'optimal' ? near(objective) : status;
}

test('units spread over 1e±4 change no verdict', () => {
  for (let seed = 0; seed < 120; seed++) {
    const program = mixedProgram(seed, { size: 14, whole: 55, open: 0, broken: 2 });
    expect([seed, verdictOf(inOtherUnits(program, seed, 4))]).toEqual([seed, expected(program)]);
  }
});

test('the size of a big M changes no verdict', () => {
  for (let seed = 0; seed < 60; seed++) {
    const verdict = expected(switchedProgram(seed, 3000));
    for (const big of [1e6, 1e9])
      expect([seed, big, verdictOf(switchedProgram(seed, big))]).toEqual([seed, big, verdict]);
  }
});

test.each([
  [97, { size: 12, whole: 50, spread: 3, open: 8, broken: 20 / 12 }],
  [1026, { size: 40, whole: 60, spread: 2, open: 2, broken: 0.5 }],
])('an optimum on the very edge of its rows is not lost (seed %d)', (seed, mix) => {
  const program = mixedProgram(seed, mix);
  expect(verdictOf(program)).toEqual(expected(program));
});

test('a big M of 1e10 does not round away the limit beside it', () => {
  expect(verdictOf(switchedProgram(405, 1e10))).toEqual(expected(switchedProgram(405, 3000)));
});

test('a bound that rounding has left just short of a whole number allows that number', () => {
  const program = fromDense({ sense: 'max', cost: [1], rows: [], upper: [0.3 / 0.1] });
  expect(verdictOf({ ...program, integer: Uint8Array.of(1) })).toBe(3);
});

test('whole numbers that fill a row to its last digit leave the rest of it at zero', () => {
  const rows: DenseProgram['rows'] = [[-Infinity, [0.1, 0.2, 1], 0.3]];
  const program = fromDense({ sense: 'max', cost: [1, 1, 1], rows, upper: [1, 1, 1] });
  expect(verdictOf({ ...program, integer: Uint8Array.of(1, 1, 0) })).toEqual(near(2));
});

test('numbers that are none give no verdict', () => {
  for (const entry of [NaN, Infinity]) {
    const program = { ...fromDense({ cost: [1, 1], rows: [[1, [entry, 1], 5]] }), integer: Uint8Array.of(1, 1) };
    expect(verdictOf(program)).toBe('numerical');
  }
});

describeShared('miplib', 'MIPLIB 3', () => {
  test.each(['p0033', 'egout', 'flugpl', 'gt2', 'lseu', 'p0282'])('%s has its published optimum', (name) => {
    expect(verdictOf(readMiplib(name))).toEqual(near(miplibOptima()[name]));
  });
});
