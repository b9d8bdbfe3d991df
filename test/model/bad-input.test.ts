/** Whatever a user does to a model, the outcome is a sound model or a Fault, never another error or a NaN. */
import fc from 'fast-check';
import { Fault, modelFromData, type Model, type ModelData } from '../../src/model/index';
import { programAt } from '../../src/model/realization';
import { changed, load, solverWorkshop, TABLE, withInputs } from './workbooks';

const SETTINGS = { seed: 1989, numRuns: 120 };

async function expectSoundOrFault(make: () => Model | Promise<Model>) {
  let model: Model;
  try {
    model = await make();
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    return expect(error.message).not.toMatch(/undefined|\[object/);
  }
  const { cost, offset, matrix, rowLower, rowUpper, columnLower, columnUpper } = programAt(model);
  expect([offset, ...cost, ...matrix.value, ...model.inputs.map(({ start }) => start)].every(Number.isFinite)).toBe(
    true,
  );
  expect([...rowLower, ...columnLower].every((limit) => limit < Infinity)).toBe(true);
  expect([...rowUpper, ...columnUpper].every((limit) => limit > -Infinity)).toBe(true);
  for (const list of [model.variables, model.constraints]) {
    expect(new Set(list.map(({ name }) => name).filter(Boolean)).size).toBe(list.length);
  }
}

const ADDRESSES = [...'ABCDEF'].flatMap((column) => [2, 3, 4, 5, 6, 7, 8, 11, 12].map((row) => `${column}${row}`));
const CONTENTS = [
  ...[
    null,
    0,
    -7,
    1e30,
    true,
    '',
    ' ',
    '<=',
    '=',
    'inf',
    '-inf',
    'none',
    '1,200',
    '5%',
    'Chairs',
    'max',
    { error: '#REF!' },
  ],
  ...[
    '=B3',
    '=B3*C3',
    '=1/B11',
    '=B11',
    '=D4',
    '=SUM(B3:C7)',
    '=IF(B11>0,"a",1)',
    '=B11>0',
    '=""',
    '=1E+308*10',
    '=Z99',
  ],
];
const FORMULAS = [
  null,
  '""',
  '0',
  '3',
  '"x"',
  'TRUE',
  '#REF!',
  '{1,2}',
  'B3',
  'B3:C3',
  'B4:C7',
  'F5:F7',
  'B11,B3',
  'Z1:Z3',
  'B3*2',
  'nowhere',
  'Model!$B:$B',
];

test.each([
  ['a table', withInputs(TABLE), ['lp_lower', 'lp_upper', 'lp_second', 'lp_constant', 'lp_sense']],
  ["Solver's model", withInputs(solverWorkshop(['B3', '<=', '9'])), ['lp_second', 'theta_steps']],
  ['a table without names', { cells: withInputs(TABLE).cells, names: {} }, ['theta_cells']],
])('%s survives any edit', async (_, book, moreNames) => {
  const cells = fc.dictionary(fc.constantFrom(...ADDRESSES), fc.constantFrom(...CONTENTS), { maxKeys: 3 });
  const names = fc.dictionary(
    fc.constantFrom(...Object.keys(book.names!), ...moreNames),
    fc.constantFrom(...FORMULAS),
    { maxKeys: 1 },
  );
  await fc.assert(
    fc.asyncProperty(cells, names, fc.boolean(), (edits, renames, levers) =>
      expectSoundOrFault(() => load(changed(book, edits, renames), { levers })),
    ),
    SETTINGS,
  );
});

test('plain data survives any value in any field', async () => {
  const data = { costs: [30, 50], matrix: [[1, 2]], rhs: ['40+t'], inputs: [{ name: 't', start: 0 }] };
  const fields = fc.constantFrom(
    ...Object.keys(data),
    'sense',
    'relations',
    'constant',
    'nonNegative',
    'lower',
    'upper',
    'integer',
    'decisionNames',
  );
  const single = fc.constantFrom<unknown>(undefined, NaN, Infinity, {}, ...CONTENTS);
  const junk = fc.oneof(
    single,
    fc.array(single, { maxLength: 2 }),
    fc.array(fc.array(single, { maxLength: 2 }), { maxLength: 2 }),
  );
  await fc.assert(
    fc.asyncProperty(fields, junk, (field, value) =>
      expectSoundOrFault(() => modelFromData({ ...data, [field]: value } as ModelData)),
    ),
    SETTINGS,
  );
});
