/** Large sheets. Sizes are asserted, and the compiler's own limit on steps stands in for time. */
import fc from 'fast-check';
import type { Expression, Terms } from '../../src/formula/compilation';
import { LIMITS } from '../../src/formula/limits';
import { areaOf, column, compile, compilerOf, nodeValues, type Book } from './workbook';

/** Compiles the cells as rows of one model, and gives their values at x and the size of that model. */
async function rowsOf(book: Book, address: string, x: number[]) {
  const compiler = await compilerOf(book);
  const { polynomials, auxiliaries } = compiler.expand((await compiler.values([areaOf(address)])) as Expression[]);
  const nodes = nodeValues(compiler.graph);
  const plan = [...x];
  const valueOf = ({ columns, nodes: factors }: Terms) =>
    columns.reduce((sum, j, k) => sum + nodes[factors[k]] * plan[j], 0);
  for (const terms of auxiliaries) plan.push(valueOf(terms));
  return {
    values: polynomials.map((row) => nodes[row.constant] + valueOf(row)),
    auxiliaries: auxiliaries.length,
    terms: [...polynomials, ...auxiliaries].reduce((sum, { columns }) => sum + columns.length, 0),
  };
}

const counting = (length: number) => Array.from({ length }, (_, index) => index + 1);

/** Runs with a limit that a quadratic method would exceed many times over. */
async function within<T>(steps: number, run: () => Promise<T>): Promise<T> {
  const limit = jest.replaceProperty(LIMITS as { steps: number }, 'steps', steps);
  return run().finally(() => limit.restore());
}

describe('a chain of 50,000 cells', () => {
  const book = (rest: Partial<Book>): Book => ({
    cells: { A1: 0, ...column('A', 2, 50_000, (row) => `=A${row - 1}*1+1`), Z1: '=A50000' },
    ...rest,
  });

  test('carries a decision', async () => expect((await compile(book({ decisions: 'A1' }))).at([5])).toBe(50_004));

  test('carries an input', async () => expect((await compile(book({ inputs: 'A1' }))).at([], [7])).toBe(50_006));
});

test('a chain of computed references needs no deep stack either', async () => {
  const cells = { A1: 0, ...column('A', 2, 5000, (row) => `=IFERROR(OFFSET(A${row},-1,0),0)+1`), Z1: '=A5000' };
  expect((await compile({ cells, decisions: 'A1' })).at([5])).toBe(5004);
});

test('one formula may add up 1,500 cells', async () => {
  const cells = {
    Z1: `=${counting(1500)
      .map((row) => `A${row}`)
      .join('+')}`,
  };
  expect((await compile({ cells, decisions: 'A1:A1500' })).at(counting(1500))).toBe((1500 * 1501) / 2);
});

describe('running totals', () => {
  const book = (length: number, formula: (row: number) => string): Book => ({
    cells: { ...column('A', 2, length + 1, (row) => row), ...column('C', 2, length + 1, formula) },
    decisions: `B2:B${length + 1}`,
  });
  const chained = (row: number) => `=C${row - 1}+B${row}`;
  const triangles = (length: number) => counting(length).map((n) => (n * (n + 1)) / 2);

  test.each([
    ['=C2+B3', 10_000, chained],
    ['=SUM(B$2:B3)', 10_000, (row: number) => `=SUM(B$2:B${row})`],
    ['=SUM(B:B)-SUM(B4:B$9999)', 3000, (row: number) => `=SUM(B:B)-SUM(B${row + 1}:B$9999)`],
    ['=SUBTOTAL(9,B$2:B3)', 3000, (row: number) => `=SUBTOTAL(9,B$2:B${row})`],
    ['=SUMIF(A:A,"<="&A3,B:B)', 3000, (row: number) => `=SUMIF(A:A,"<="&A${row},B:B)`],
    ['=SUMIF(A$2:A3,">0",B$2:B3)', 3000, (row: number) => `=SUMIF(A$2:A${row},">0",B$2:B${row})`],
    ['=SUMPRODUCT(B$2:B3)', 3000, (row: number) => `=SUMPRODUCT(B$2:B${row})`],
  ])('as %s stay sparse when all %d are constrained', async (_, length, formula) => {
    const rows = await within(200 * length, () => rowsOf(book(length, formula), `C2:C${length + 1}`, counting(length)));
    expect(rows.values).toEqual(triangles(length));
    expect(rows.terms).toBeLessThan(30 * length);
  });

  test('inside IFERROR and with an input grow no faster than the sheet', async () => {
    const guarded = book(3000, (row) => `=IFERROR(C${row - 1}+B${row}/$A$2,0)`);
    const { compiler, at } = await compile({ ...guarded, inputs: 'A2' }, 'C3001');
    expect([at(counting(3000), [0.5]), at(counting(3000), [0])]).toEqual([3000 * 3001, 0]);
    expect(compiler.graph.size).toBeLessThan(20 * 3000);
  });

  test('get no columns of their own in a small model, or where only the last is used', async () => {
    expect(await rowsOf(book(365, chained), 'C2:C366', counting(365))).toMatchObject({
      auxiliaries: 0,
      values: triangles(365),
    });
    expect(await rowsOf(book(5000, chained), 'C5001', counting(5000))).toMatchObject({ auxiliaries: 0, terms: 5000 });
  });
});

describe('many formulas over one table', () => {
  const [length, keys] = [3000, 60];
  const draws = fc.sample(fc.noBias(fc.nat(keys - 1)), { seed: 3, numRuns: 2 * length });
  const table = counting(length).map((row) => ({ product: draws[2 * row - 2], week: draws[2 * row - 1], x: row }));
  const cells = {
    ...column('A', 1, length, (row) => (row % 2 ? 'p' : 'P') + table[row - 1].product),
    ...column('B', 1, length, (row) => table[row - 1].week),
    ...column('D', 1, length, (row) => `key ${length - row}`),
    ...column('E', 1, length, (row) => 2 * row),
  };
  const total = (holds: (entry: (typeof table)[number]) => boolean) =>
    table.filter(holds).reduce((sum, { x }) => sum + x, 0);

  test.each<[string, (k: number) => string, (k: number) => number]>([
    [
      'SUMIFS by two keys',
      (k) => `SUMIFS(C:C,A:A,"p${k % keys}",B:B,${Math.floor(k / keys)})`,
      (k) => total(({ product, week }) => product === k % keys && week === Math.floor(k / keys)),
    ],
    [
      'SUMIFS between limits',
      (k) => `SUMIFS(C:C,B:B,">=${k % keys}",B:B,"<${k % 47}")`,
      (k) => total(({ week }) => week >= k % keys && week < k % 47),
    ],
    ['COUNTIF', (k) => `COUNTIF(B:B,"${k % keys}")`, (k) => table.filter(({ week }) => week === k % keys).length],
    ['INDEX and MATCH', (k) => `INDEX(C:C,MATCH("Key ${k}",D:D,0))`, (k) => length - k],
    ['MATCH in sorted keys', (k) => `INDEX(C:C,MATCH(${2 * k + 1},E:E))`, (k) => k],
    ['XLOOKUP of the next larger', (k) => `XLOOKUP(${2 * k + 1},E:E,C:C,,1)`, (k) => k + 1],
  ])('%s', async (_, formula, expected) => {
    const book = { cells: { ...cells, ...column('G', 1, 1000, (k) => `=${formula(k)}`) }, decisions: `C1:C${length}` };
    const rows = await within(400_000, () => rowsOf(book, 'G1:G1000', counting(length)));
    expect(rows.values).toEqual(counting(1000).map(expected));
  });
});

test('work beyond the limit is refused with its cell', async () => {
  const names = Object.fromEntries(
    counting(40).map((k) => [`n_${k}`, k === 1 ? 'Model!$A$1' : `n_${k - 1}+n_${k - 1}`]),
  );
  const doubling = within(50_000, () => compile({ cells: { Z1: '=n_40' }, names, decisions: 'A1' }));
  await expect(doubling).rejects.toMatchObject({ code: 'too-large', cells: ['Model!Z1'] });
});

describe('a costly formula that is filled down', () => {
  const filled = (copies: number): Book => ({
    cells: {
      ...column('A', 1, 1000, (row) => row),
      ...column('C', 1, copies, (row) => `=SUMPRODUCT(ABS($A$1:$A$1000-A${row}))*$B$1`),
      Z1: `=SUM(C1:C${copies})`,
    },
    decisions: 'B1',
  });

  test('is refused at one of its first copies', async () => {
    await expect(within(1_000_000, () => compile(filled(1000)))).rejects.toMatchObject({
      code: 'too-large',
      cells: [expect.stringMatching(/^Model!C1?\d$/)],
    });
  });

  test('is compiled where all its copies fit', async () => {
    const distances = counting(100).flatMap((copy) => counting(1000).map((row) => Math.abs(row - copy)));
    const compiled = await within(1_000_000, () => compile(filled(100)));
    expect(compiled.at([1])).toBe(distances.reduce((sum, distance) => sum + distance));
  });
});
