import { cellAddress } from '../../src/formula/address';
import type { Compiler } from '../../src/formula/compiler';
import { isExpression, type Expression } from '../../src/formula/compilation';
import { Tape } from '../../src/formula/graph/tape';
import { DECISIONS, generate, INPUTS, POINTS, sheetAt } from './generated';
import { compile, type Book } from './workbook';

/** The derivative of a linear cell at the plan x with respect to each lever, from one reverse pass. */
function slopes(compiler: Compiler, value: Expression, x: number[]): Record<string, number> {
  const [{ constant, columns, nodes }] = compiler.expand([value]).polynomials;
  const tape = new Tape(compiler.graph, [[constant, ...nodes]]);
  const weights = new Float64Array(compiler.graph.size);
  weights[constant] += 1;
  columns.forEach((column, k) => (weights[nodes[k]] += x[column]));
  tape.reverse(weights, 3);
  return Object.fromEntries(
    compiler.levers().map((lever) => [cellAddress(lever).replace('Model!', ''), weights[lever.node]]),
  );
}

describe('levers', () => {
  const leversOf = async (cells: Book['cells']) => {
    const { compiler, value } = await compile({
      cells: { A1: 0, B1: 100, ...cells },
      decisions: 'A1',
      inputs: 'B1',
      levers: true,
    });
    const formulas = compiler.levers().filter(({ isFormula }) => isFormula);
    return { slopes: slopes(compiler, value as Expression, [10]), formulas: formulas.map(cellAddress) };
  };

  test('are the typed numbers, traced through constant formulas', async () => {
    const cells = { C1: 3, C2: 4, C3: 0, D1: { formula: 'C1*C2*2+C3', value: 24 }, Z1: '=D1*A1+B1' };
    expect(await leversOf(cells)).toEqual({ slopes: { B1: 1, C1: 80, C2: 60, C3: 10 }, formulas: [] });
  });

  test('are the formulas into which numbers are typed', async () => {
    const cells = {
      C1: { formula: '1/8', value: 0.125 },
      C2: '=1/(700+B1)',
      C3: '=C1*2',
      C4: '=B1',
      Z1: '=(C2+C3+C4)*A1*3',
    };
    expect(await leversOf(cells)).toEqual({
      slopes: { B1: expect.closeTo(30 - 30 / 800 ** 2, 10), C1: 60, C2: 30 },
      formulas: ['Model!C2', 'Model!C1'],
    });
  });

  test.each([
    ['GAMMA(C2)', 6],
    ['C2*2', 6],
    ['[1]Rates!A1', 6],
  ])('end at =%s, which cannot be followed to the saved %d', async (formula, value) => {
    const { slopes, formulas } = await leversOf({ C1: { formula, value }, C2: 4, Z1: '=C1*A1' });
    expect(formulas).toEqual(['Model!C1']);
    expect([slopes.C1, slopes.C2 ?? 0]).toEqual([10, 0]);
  });

  test('include each cell of an array formula with numbers typed into it', async () => {
    const { slopes } = await leversOf({ C1: { formula: '1/{2;4}', array: 'C1:C2' }, Z1: '=(C1+3*C2)*A1' });
    expect(slopes).toEqual({ B1: 0, C1: 10, C2: 30 });
  });

  test('include a number stored as text where Excel computes with it', async () => {
    expect((await leversOf({ C1: ' 12 ', Z1: '=C1*A1' })).slopes).toEqual({ B1: 0, C1: 10 });
  });

  test('leave the numbers of the model as they are without levers, to the last digit', async () => {
    const cells = {
      C1: 0.1,
      C2: 0.2,
      C3: 0.3,
      D1: { formula: 'C1/C3', value: 0.333333333333333 },
      Z1: '=IF(C1+C2-C3=0,D1,7)*A1',
    };
    for (const levers of [false, true])
      expect((await compile({ cells, decisions: 'A1', levers })).at([1])).toBe(0.333333333333333);
  });
});

test('derivatives by inputs and typed numbers are those of finite differences', async () => {
  const [point, step] = [POINTS[1], 1e-6];
  const cells = sheetAt(point);
  let compared = 0;
  for (const formula of generate('linear', 120, 7)) {
    const book = {
      cells: { ...cells, Z1: `=${formula}` },
      decisions: DECISIONS,
      inputs: INPUTS,
      implicitIntersection: true,
    };
    const { compiler, value, at } = await compile({ ...book, levers: true });
    const middle = at(point.x) as number;
    if (!isExpression(value) || Number.isNaN(middle)) continue;
    const exact = slopes(compiler, value, point.x);
    for (const cell of ['B1', 'B2', 'B3', 'C2', 'C5', 'E4']) {
      // The sheet is computed afresh with the changed number, as plain constants and without the graph.
      const moved = async (by: number) =>
        (await compile({ cells: { ...book.cells, [cell]: (cells[cell] as number) + by } })).value as number;
      const [before, after] = [(middle - (await moved(-step))) / step, ((await moved(step)) - middle) / step];
      const tolerance = 1e-4 * (1 + Math.abs(after));
      const isSmooth = Math.abs(after - before) < tolerance;
      if (!isSmooth) continue;
      if (after !== 0) compared++;
      expect({ formula, cell, agrees: Math.abs((exact[cell] ?? 0) - after) < tolerance }).toEqual({
        formula,
        cell,
        agrees: true,
      });
    }
  }
  expect(compared).toBeGreaterThan(150);
});
