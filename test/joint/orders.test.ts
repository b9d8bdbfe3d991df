import { isOrderModel, solveOrders } from '../../src/joint/orders/index';
import { columnLetters } from '../../src/model/index';
import { grid, load, type Cells } from '../model/workbooks';
import { book, draws } from '../rewrite/books';

const orders = (values: number[]): number[][] =>
  values.length < 2
    ? [values]
    : values.flatMap((first) => orders(values.filter((other) => other !== first)).map((rest) => [first, ...rest]));

const upTo = (count: number) => Array.from({ length: count }, (_, at) => at + 1);

function table(stops: number, seed: number, isSymmetric: boolean): number[][] {
  const draw = draws(seed);
  const rows = upTo(stops).map(() => upTo(stops).map(() => draw(1, 99)));
  return rows.map((row, a) => row.map((entry, b) => (isSymmetric && b < a ? rows[b][a] : entry)));
}

/** The order is in column A, the legs in B and the table from AA1 on. */
function trip(
  distances: number[][],
  leg: (from: string, to: string, row: number) => string,
  isRing: boolean,
  more: Cells = {},
) {
  const stops = distances.length;
  const cells: Cells = { ...grid('AA1', distances), Z1: `=SUM(B1:B${stops})` };
  for (const row of upTo(stops).slice(isRing ? 0 : 1)) {
    cells[`B${row}`] = `=${leg(`A${row > 1 ? row - 1 : stops}`, `A${row}`, row)}`.replace(
      'TABLE',
      `AA1:${columnLetters(25 + stops)}${stops}`,
    );
  }
  return (...constraints: Parameters<typeof book>[3][]) =>
    book('min', `A1:A${stops}`, { ...cells, ...more }, [`A1:A${stops}`, 'dif'], ...constraints);
}

async function outcomeOf(given: Parameters<typeof load>[0]) {
  const model = await load(given);
  expect(isOrderModel(model)).toBe(true);
  return solveOrders(model, [], { shouldStop: () => false });
}

const byIndex = (from: string, to: string) => `INDEX(TABLE,${from},${to})`;
const along = (distances: number[][], order: number[]) =>
  order.slice(1).reduce((sum, to, at) => sum + distances[order[at] - 1][to - 1], 0);
const ALL = orders(upTo(7));
const least = (cost: (order: number[]) => number) => Math.min(...ALL.map(cost));

describe.each([true, false])('a tour of 7 stops (the same both ways: %s)', (isSymmetric) => {
  const distances = table(7, 3, isSymmetric);
  const round = (order: number[]) => along(distances, [...order, order[0]]);

  test.each([
    ['INDEX', byIndex],
    ['INDEX twice', (from: string, to: string) => `INDEX(INDEX(TABLE,${from},0),${to})`],
    ['SUMPRODUCT', (from: string, to: string) => `SUMPRODUCT(TABLE*({1;2;3;4;5;6;7}=${from})*({1,2,3,4,5,6,7}=${to}))`],
    [
      'lookups by name',
      (from: string, to: string) =>
        `INDEX(TABLE,MATCH(INDEX(D1:D7,${from}),D1:D7,0),MATCH(INDEX(D1:D7,${to}),D1:D7,0))`,
    ],
  ])('is known when written with %s', async (_, leg) => {
    const names = grid(
      'D1',
      [...'abcdefg'].map((name) => [name]),
    );
    const outcome = await outcomeOf(trip(distances, leg, true, names)());
    expect(outcome).toMatchObject({ isTour: true, proved: true, best: { value: least(round) }, bound: least(round) });
    expect(round([...outcome.best!.x.subarray(0, 7)])).toBe(least(round));
  });

  test('may be open, with costs at its ends', async () => {
    const outcome = await outcomeOf(trip(distances, byIndex, false, { B1: '=11*A1+INDEX({5,60,2,40,33,1,9},A7)' })());
    const best = least((order) => along(distances, order) + 11 * order[0] + [5, 60, 2, 40, 33, 1, 9][order[6] - 1]);
    expect(outcome).toMatchObject({ isTour: true, proved: true, best: { value: best }, bound: best });
  });

  test.each([true, false])('may start at a given stop (a ring: %s)', async (isRing) => {
    const outcome = await outcomeOf(trip(distances, byIndex, isRing)(['A1', '=', '4']));
    const best = least((order) => (order[0] !== 4 ? Infinity : isRing ? round(order) : along(distances, order)));
    expect(outcome).toMatchObject({ proved: true, best: { value: best }, bound: best });
    expect(outcome.best!.x[0]).toBe(4);
  });

  test('meets further constraints', async () => {
    const outcome = await outcomeOf(
      trip(distances, byIndex, true, { C1: '=A2-A1', C2: '=A3-A2' })(['C1:C2', '=', '3']),
    );
    const best = least((order) => (order[0] === 1 && order[1] === 4 && order[2] === 7 ? round(order) : Infinity));
    expect(outcome).toMatchObject({ proved: true, best: { value: best } });
  });

  test('is none where later legs weigh more', async () => {
    const outcome = await outcomeOf(trip(distances, (from, to, row) => `${row}*${byIndex(from, to)}`, false)());
    const best = least((order) =>
      order.slice(1).reduce((sum, to, at) => sum + (at + 2) * distances[order[at] - 1][to - 1], 0),
    );
    expect(outcome).toMatchObject({ isTour: false, proved: true, best: { value: best } });
  });
});

test('stops on a circle are visited in turn, whatever their numbers', async () => {
  const stops = 29;
  const points = upTo(stops).map((stop) => [Math.cos, Math.sin].map((wave) => wave((2 * Math.PI * 11 * stop) / stops)));
  const apart = (column: string, from: string, to: string) =>
    `(INDEX(${column}1:${column}29,${from})-INDEX(${column}1:${column}29,${to}))^2`;
  const outcome = await outcomeOf(
    trip(points, (from, to) => `SQRT(${apart('AA', from, to)}+${apart('AB', from, to)})`, true)(),
  );
  expect(outcome).toMatchObject({ isTour: true, proved: true });
  expect(outcome.best!.value).toBeCloseTo(2 * stops * Math.sin(Math.PI / stops), 9);
});

test("the local search finds the order of 20 jobs that Smith's rule gives", async () => {
  const draw = draws(5);
  const jobs = upTo(20).map(() => [draw(1, 30), draw(1, 9)]);
  const cells: Cells = { ...grid('D1', jobs), Z1: '=SUM(C1:C20)' };
  for (const row of upTo(20)) {
    cells[`B${row}`] = `=${row > 1 ? `B${row - 1}` : 0}+INDEX(D1:D20,A${row})`;
    cells[`C${row}`] = `=B${row}*INDEX(E1:E20,A${row})`;
  }
  let clock = 0;
  const best = [...jobs]
    .sort((a, b) => a[0] / a[1] - b[0] / b[1])
    .reduce((sum, [time, weight]) => sum + weight * (clock += time), 0);
  expect(await outcomeOf(book('min', 'A1:A20', cells, ['A1:A20', 'dif']))).toMatchObject({
    proved: false,
    best: { value: best },
  });
});
