/** While the decisions are 0, Excel's saved value cannot show that a criterion met the wrong rows. */
import { column, compile, faultOf, type Book, type Content } from './workbook';

const FIRST_OF_MARCH_2024 = 45352;

/** Enough rows and uses for the range to get an index. The first row has the key. */
const summing = (criterion: string, key: Content): Book => ({
  cells: {
    ...column('A', 2, 40, (row) => row),
    ...column('B', 1, 40, () => 0),
    A1: key,
    Y1: '=SUMIF(A1:A40,2,B1:B40)',
    Z1: { formula: `0*Y1+SUMIF(A1:A40,"${criterion}",B1:B40)`, value: 0 },
  },
  decisions: 'B1',
});

test.each([
  ['8:00', 1 / 3],
  ['1,5', 1.5],
  ['<>1,200', 1200],
  ['1.3.2024', FIRST_OF_MARCH_2024],
  ['1-Mar-24', FIRST_OF_MARCH_2024],
  ['>=1. März 2024', FIRST_OF_MARCH_2024],
])('refuses the criterion %s, which Excel may read as %d', async (criterion, key) => {
  expect(await faultOf(summing(criterion, key))).toMatchObject({ code: 'ambiguous-number', cells: ['Model!Z1'] });
});

test.each(['8:00', '1,5', '1.2.3', '2024-03', '1-2'])(
  'matches %s as text where no number can be meant',
  async (key) => {
    expect((await compile(summing(key, key))).at([7])).toBe(7);
  },
);
