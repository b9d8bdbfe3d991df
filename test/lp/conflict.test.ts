import { readFileSync } from 'node:fs';
import { findConflict, type Conflict, type Program } from '../../src/lp';
import { readMps } from '../../src/model/mps';
import { describeShared, sharedPath } from '../shared-material';
import { loadReference, type ReferenceSolver } from './highs';
import { fromDense } from './programs';
import { mixedProgram } from './written-programs';

let reference: ReferenceSolver;
beforeAll(async () => void (reference = await loadReference()));

/** What HiGHS says of the limits of a conflict alone, with one of them left out if `without` is given. */
function statusOf(program: Program, { rows, columns }: Conflict, without?: object) {
  const keep = (limits: Float64Array, members: Conflict['rows'], side: string) => {
    const kept = limits.map(() => (side === 'lower' ? -Infinity : Infinity));
    for (const member of members)
      if (member !== without && member.side === side) kept[member.index] = limits[member.index];
    return kept;
  };
  return reference({
    ...program,
    integer: undefined,
    cost: program.cost.map(() => 0),
    rowLower: keep(program.rowLower, rows, 'lower'),
    rowUpper: keep(program.rowUpper, rows, 'upper'),
    columnLower: keep(program.columnLower, columns, 'lower'),
    columnUpper: keep(program.columnUpper, columns, 'upper'),
  }).status;
}

function expectMinimal(label: unknown, program: Program) {
  const conflict = findConflict(program);
  const needless = [...conflict.rows, ...conflict.columns].filter(
    (limit) => statusOf(program, conflict, limit) !== 'optimal',
  );
  expect([label, conflict.minimal, statusOf(program, conflict), needless]).toEqual([label, true, 'infeasible', []]);
}

const OVERBOOKED = fromDense({
  cost: [1, 1, 1],
  rows: [
    [-Infinity, [0, 1, 1], 100],
    [-Infinity, [1, 1, 1], 10],
    [12, [1, 1, 0], 12],
  ],
});

test('names the side of each row, and the bound, that conflict', () => {
  expect(findConflict(OVERBOOKED)).toMatchObject({
    rows: [
      { index: 1, side: 'upper' },
      { index: 2, side: 'lower' },
    ],
    columns: [{ index: 2, side: 'lower' }],
    minimal: true,
  });
});

test('names limits that cross, and a row without entries', () => {
  const both = [
    { index: 0, side: 'lower' },
    { index: 0, side: 'upper' },
  ];
  expect(findConflict(fromDense({ cost: [1], rows: [], lower: [2], upper: [1] }))).toMatchObject({
    rows: [],
    columns: both,
  });
  expect(findConflict(fromDense({ cost: [1], rows: [[2, [1], 1]] }))).toMatchObject({ rows: both, columns: [] });
  expect(findConflict(fromDense({ cost: [1], rows: [[2, [0], 3]] }))).toMatchObject({ rows: [both[0]], columns: [] });
});

test('is empty where there is a plan', () => {
  expect(findConflict(fromDense({ cost: [-1], rows: [] }))).toMatchObject({ rows: [], columns: [], minimal: false });
});

test('when stopped, returns nothing or a set that does conflict, and does not call it minimal', () => {
  let sets = 0;
  for (let calls = 0; calls < 3; calls++) {
    let asked = 0;
    const conflict = findConflict(OVERBOOKED, { shouldStop: () => ++asked > calls });
    expect(conflict.minimal).toBe(false);
    if (conflict.rows.length === 0) continue;
    expect(statusOf(OVERBOOKED, conflict)).toBe('infeasible');
    sets++;
  }
  expect(sets).toBeGreaterThan(0);
});

test('HiGHS confirms the conflicts of random programs as infeasible and minimal', () => {
  let infeasible = 0;
  for (let seed = 0; seed < 150; seed++) {
    const program = mixedProgram(seed, { size: 20, broken: 12, open: 50, spread: seed % 2 });
    if (reference(program).status !== 'infeasible') continue;
    expectMinimal(seed, program);
    infeasible++;
  }
  expect(infeasible).toBeGreaterThan(30);
});

describeShared('netlib', 'infeasible Netlib programs', () => {
  test.each(['galenet', 'itest2', 'woodinfe', 'bgprtr', 'box1', 'ex73a', 'chemcom'])(
    '%s has a minimal conflict',
    (name) => {
      expectMinimal(name, readMps(readFileSync(sharedPath('netlib', 'infeasible', `${name}.mps`), 'utf8')).program);
    },
  );
});
