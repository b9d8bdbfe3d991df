import { align, compare, type SavedResult } from '../../src/report/comparison';

/** "Hours@B4" is a label and its cell. */
const cells = (text: string) =>
  text.split(' ').map((item) => ({ name: item.split('@')[0], cell: item.split('@').at(-1) }));

test.each([
  ['nothing has changed', 'Hours@B4 B5', 'Hours@B4 B5', [0, 1]],
  ['a label was changed', 'Hours@B4 Boards@B5', 'Time@B4 Boards@B5', [0, 1]],
  ['rows were inserted above', 'Hours@B4 Boards@B5', 'Hours@B5 Boards@B6', [0, 1]],
  ['rows were sorted', 'Hours@B4 Boards@B5', 'Boards@B4 Hours@B5', [1, 0]],
  ['a row was deleted', 'Hours@B4 Boards@B5', 'Boards@B4', [undefined, 0]],
  ['a label occurs twice', 'Cost@B4 Cost@B5', 'Cost@B4 Cost@B5 Cost@B6', [0, 1]],
  ['cells without labels lie among others that moved', 'Hours@B4 B5 B6', 'Hours@B5 B6 B7', [0, undefined, undefined]],
  [
    'cells with one label lie among others that moved',
    'Hours@B4 X@B5 X@B6',
    'Hours@B5 X@B6 X@B7',
    [0, undefined, undefined],
  ],
  ['a new row took the place of a moved one', 'Hours@B4', 'Glue@B4 Hours@B5', [1]],
])('cells are found again, or not at all, when %s', (_, earlier, later, places) => {
  expect(align(cells(earlier), cells(later))).toEqual(places);
});

const figures = (values: Record<string, number>) =>
  Object.entries(values).map(([name, value]) => ({ name, cell: `${name[0]}1`, value }));
const saved = (inputs: object, numbers: object, plan: object) =>
  ({ inputs: figures({ ...inputs }), numbers: figures({ ...numbers }), plan: figures({ ...plan }) }) as SavedResult;

test('a comparison parts what differs from what is shared, and leaves out rounding and zeros', () => {
  const { numbers, decisions, alike } = compare([
    saved({}, { Hours: 400, Glue: 5, Price: 30 }, { Chairs: 80, Tables: 60, Stools: 0, Benches: 0.1 + 0.2 }),
    saved({ Hours: 480, Glue: 5 }, { Price: 30 }, { Chairs: 60, Tables: 60, Stools: 0, Benches: 0.3, Desks: 2 }),
  ]);
  const rows = (list: typeof numbers) => list.map(({ name, values }) => [name, ...values]);
  expect(rows(numbers)).toEqual([['Hours', 400, 480]]);
  expect(rows(decisions)).toEqual([
    ['Chairs', 80, 60],
    ['Desks', null, 2],
  ]);
  expect(alike.map(({ name }) => name)).toEqual(['Glue', 'Tables', 'Benches']);
});
