/** Models that no proof closes must still end by their count of work, long before the time limit. */
import { grid, type Cells } from '../model/workbooks';
import { book, draws, solved } from '../rewrite/books';

const rows = (count: number) => Array.from({ length: count }, (_, at) => at + 1);
const grains = (count: number, size: number) => rows(count + 1).map((step) => (step - 1) * size);

test('two smoothing constants, whose nested products make the relaxation all but singular', async () => {
  const draw = draws(1);
  const sales = rows(30).map((row) => 100 + 4 * row + draw(-15, 15));
  const cells: Cells = { A1: 0.3, A2: 0.3, B1: sales[0], C1: '=B1', D1: 0, Z1: '=AVERAGE(E2:E30)' };
  for (const row of rows(30).slice(1)) {
    const [level, trend] = [`C${row - 1}`, `D${row - 1}`];
    const formulas = [
      `=$A$1*B${row}+(1-$A$1)*(${level}+${trend})`,
      `=$A$2*(C${row}-${level})+(1-$A$2)*${trend}`,
      `=ABS(B${row}-${level}-${trend})/B${row}`,
    ];
    Object.assign(cells, grid(`B${row}`, [[sales[row - 1], ...formulas]]));
  }
  const error = (alpha: number, beta: number) => {
    let [level, trend, total] = [sales[0], 0, 0];
    for (const sold of sales.slice(1)) {
      const next = alpha * sold + (1 - alpha) * (level + trend);
      total += Math.abs(sold - level - trend) / sold;
      [level, trend] = [next, beta * (next - level) + (1 - beta) * trend];
    }
    return total / 29;
  };
  const result = await solved(book('min', 'A1:A2', cells, ['A1:A2', '<=', '1']));
  const onGrid = grains(200, 0.005).flatMap((alpha) => grains(200, 0.005).map((beta) => error(alpha, beta)));
  expect(result.status).toBe('optimal');
  expect(result.objective).toBeLessThanOrEqual(Math.min(...onGrid));
  expect(result.objective).toBeCloseTo(error(result.variables[0].value, result.variables[1].value), 12);
});

test('three prices for two products and their bundle, where each of 40 customers takes the best deal', async () => {
  const draw = draws(1);
  const worth = rows(40).map(() => [draw(2, 20), draw(2, 20)]);
  const cells: Cells = { A1: 10, A2: 10, A3: 15, Z1: '=SUM(H1:H40)' };
  for (const row of rows(40)) {
    const formulas = [
      ...['=B#-$A$1', '=C#-$A$2', '=B#+C#-$A$3'],
      '=IF(MAX(D#:F#)<0,0,MATCH(MAX(D#:F#),D#:F#,0))',
      '=IF(G#=0,0,INDEX($A$1:$A$3,G#))',
    ].map((formula) => formula.replace(/#/g, String(row)));
    Object.assign(cells, grid(`B${row}`, [[...worth[row - 1], ...formulas]]));
  }
  const revenue = (prices: number[]) =>
    worth.reduce((total, [a, b]) => {
      const surplus = [a, b, a + b].map((value, at) => value - prices[at]);
      return total + (Math.max(...surplus) < 0 ? 0 : prices[surplus.indexOf(Math.max(...surplus))]);
    }, 0);
  const whole = grains(40, 1);
  const inWholePrices = whole.flatMap((a) => whole.map((b) => Math.max(...whole.map((both) => revenue([a, b, both])))));
  const result = await solved(book('max', 'A1:A3', cells, ['A1:A3', '<=', '40']));
  expect(result.status).toBe('optimal');
  expect(result.objective).toBeGreaterThanOrEqual(Math.max(...inWholePrices) - 1e-4);
  expect(result.objective).toBeCloseTo(revenue(result.variables.map(({ value }) => value)), 6);
});
