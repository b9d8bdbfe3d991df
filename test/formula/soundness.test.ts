/**
 * Every function is called with arbitrary arguments. Whatever the compiler then accepts must hold: at
 * other points it equals the sheet computed with plain numbers, a path that the other suites hold against references.
 */
import fc from 'fast-check';
import { Fault } from '../../src/formula/fault';
import { FUNCTIONS } from '../../src/formula/functions';
import { DECISIONS, INPUTS, POINTS, sheetAt } from './generated';
import { areaOf, column, compilerOf, shownAt } from './workbook';

const SEED = 1;
const COUNT = 1000;

// prettier-ignore
const VALUES = [
  'A1', 'A2', 'H2', 'B1', 'B2', 'B3', 'B1', 'B3', 'G2', 'C3', 'E2', 'E3', 'D1', '1', '2', '3', '0', '-1', '"oak"', '"2"', '">1"', 'TRUE', '(B1>B3)',
  '(1/B2)', 'IF(B1>B3,"oak",2)', 'IF(B2>1,A3,NA())',
];
const RANGES = ['A1:A6', 'H1:H6', 'G1:G6', 'C1:C6', 'D1:D6', 'E1:E6', 'F1:F6', 'I1:I6', 'C1:H6', 'B1:B3', '{1,2,3}'];
const OPERATORS = ['+', '-', '*', '/', '^', '&', '=', '<>', '<', '>='];
const NAMES = Object.keys(FUNCTIONS).filter((name) => /^[A-Z]/.test(name));
const CHOOSING = [
  'IF',
  'IFERROR',
  'IFNA',
  'SUM',
  'SUMIFS',
  'INDEX',
  'MATCH',
  'XLOOKUP',
  'VLOOKUP',
  'SUMPRODUCT',
  'MAX',
];

function formulas(): string[] {
  const draws = fc.sample(fc.noBias(fc.nat()), { seed: SEED, numRuns: 60 * COUNT });
  const oneOf = <T>(options: readonly T[]) => options[draws.pop()! % options.length];
  const value = (depth: number): string => {
    const shape = depth === 0 ? 'leaf' : oneOf(depth === 2 ? ['call'] : ['leaf', 'leaf', 'call', 'operator']);
    if (shape === 'leaf') return oneOf(VALUES);
    if (shape === 'operator') return `(${oneOf([...VALUES, ...RANGES])}${oneOf(OPERATORS)}${value(depth - 1)})`;
    const name = oneOf(oneOf([NAMES, NAMES, CHOOSING]));
    const { accepts, kindAt } = FUNCTIONS[name];
    const operands = Array.from({ length: oneOf([0, 1, 2, 3, 4, 5].filter(accepts)) }, (_, position) =>
      ['range', 'array'].includes(kindAt(position)) && oneOf([true, true, false]) ? oneOf(RANGES) : value(depth - 1),
    );
    return `${name}(${operands})`;
  };
  return Array.from({ length: COUNT }, () => `=SUM(${value(2)}+0)`);
}

test.each([false, true])(`compiled formulas hold at other points (seed ${SEED}, levers: %s)`, async (levers) => {
  const texts = formulas();
  const cells = {
    ...column('I', 1, 6, (row) => `=IF(G${row}>4,${row % 2 ? `F${row}` : '"elm"'},1/B2)`),
    ...column('Z', 11, 10 + COUNT, (row) => texts[row - 11]),
  };
  const symbolic = await compilerOf({
    cells: { ...sheetAt(POINTS[0]), ...cells },
    decisions: DECISIONS,
    inputs: INPUTS,
    levers,
  });
  const plain = await Promise.all(POINTS.map((point) => compilerOf({ cells: { ...sheetAt(point), ...cells } })));
  const differences: string[] = [];
  const differentErrors: string[] = [];
  let compared = 0;
  for (const [index, formula] of texts.entries()) {
    const area = areaOf(`Z${index + 11}`);
    const refused = (fault: unknown) =>
      fault instanceof Fault ? [] : Promise.reject(new Error(`${formula}: ${fault}`));
    const [value] = await symbolic.values([area]).catch(refused);
    if (value === undefined) continue;
    for (const [number, { x, theta }] of POINTS.entries()) {
      const [expected] = await plain[number].values([area]).catch(refused);
      const ours = Number(shownAt(symbolic, value, x, theta));
      if (expected === undefined) continue;
      const difference = `${formula} at point ${number}: ${ours}, not ${JSON.stringify(expected)}`;
      if ((typeof expected === 'number') === Number.isNaN(ours)) differentErrors.push(difference);
      else if (typeof expected === 'number') {
        compared++;
        if (Math.abs(ours - expected) > 1e-9 * (1 + Math.abs(expected))) differences.push(difference);
      }
    }
  }
  expect(differences).toEqual([]);
  expect(compared).toBeGreaterThan(COUNT);
  // docs/formulas.md lists where errors at other inputs differ from Excel's. Such points must stay the exception.
  expect(differentErrors.length).toBeLessThan(compared / 100);
});
