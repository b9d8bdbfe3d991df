import {
  costOf,
  goalOf,
  modelFromData,
  nameChanges,
  overridden,
  readDefinition,
  termsOf,
  withDefinition,
  type ModelDefinition,
} from '../../src/model/index';
import { cellsSetBy } from '../../src/report/kept-changes';
import { changed, expectFault, faultOf, load, open, solverWorkshop, TABLE, withInputs, written } from './workbooks';

const BOOK = withInputs(TABLE);
const GROUP = { cell: 'F5:F6', scale: true, lower: -10, upper: 50 };

async function drafted(changes: Partial<ModelDefinition>, book = BOOK) {
  const outline = await open(book).outline();
  const definition = { ...readDefinition(outline, 'Model'), ...changes } as ModelDefinition;
  return { outline, definition, saved: withDefinition(outline, definition) };
}

describe('terms', () => {
  test('are read from constants and cells, for each input or for all', async () => {
    const names = {
      theta_price: 'E11:E12',
      theta_price_down: '{"";-2}',
      theta_one_off: '30',
      theta_increment: '{2;""}',
    };
    const { inputs } = await load(changed(BOOK, { E11: '$12.50', E12: '=E11*0+4' }, names));
    expect(inputs.map(termsOf)).toEqual([
      { price: 12.5, oneOff: 30, increment: 2 },
      { price: 4, priceDown: -2, oneOff: 30 },
    ]);
  });

  test('are saved and read back, with the groups last', async () => {
    const cells = [
      { cell: 'B11', lower: 0, upper: 8, price: 'E11', increment: 2 },
      { cell: 'B12', lower: 'C12', upper: 10, price: 4, priceDown: -2 },
    ];
    const group = { cell: 'B5:C5,B6', scale: true, lower: -10, upper: 0, oneOff: 90 };
    const { saved } = await drafted({ inputs: [group, ...cells] });
    const read = readDefinition(saved, 'Model');
    expect(read.inputs).toEqual([...cells, group]);
    expect(nameChanges(saved, read)).toMatchObject({ set: [], remove: [] });
    const removed = nameChanges(saved, { ...read, inputs: [{ cell: 'B11', lower: 0, upper: 8 }] }).remove.sort();
    expect(removed).toEqual(['theta_increment', 'theta_one_off', 'theta_price', 'theta_price_down', 'theta_scale1']);
  });

  test('in a call name an input by its cell, its label or its range, and win over the saved ones', async () => {
    const book = changed(BOOK, {}, { theta_price: '3', theta_price_down: '-1' });
    const terms = [
      { cell: 'overtime', price: 7 },
      { cell: 'B11:B12', oneOff: 5 },
    ];
    expect((await load(book, { terms })).inputs.map(termsOf)).toEqual([
      { price: 7, oneOff: 5 },
      { price: 3, priceDown: -1, oneOff: 5 },
    ]);
    const { inputs } = await load(TABLE, { inputs: [GROUP], terms: [{ cell: 'Model!$F$5:$F$6', price: 2 }] });
    expect(inputs[0].price).toBe(2);
  });

  test.each([
    [{ cell: 'F5', price: 1 }, 'price', /"F5" belongs to no input. The inputs are Model!B11 and Model!B12/],
    [{ cell: 'B11', increment: 0 }, 'increment', /increment of Model!B11 is 0, but it must be above 0/],
    [{ cell: 'B11', increment: 9 }, 'increment', /is 9, but its limits are only 8 apart/],
    [{ cell: 'B11', oneOff: -1 }, 'oneOff', /cannot be below 0/],
    [{ cell: 'B11', price: NaN }, 'price', /must be a number/],
  ])('refuse %j at its field', async (term, name, message) => {
    const fault = await faultOf(() => load(BOOK, { terms: [term] }));
    expect(fault).toMatchObject({ code: 'bad-term', field: { name }, message: expect.stringMatching(message) });
  });

  test('name the cell that a bad one was taken from', async () => {
    await expectFault(changed(BOOK, { E11: 0 }, { theta_increment: 'E11:E12' }), 'bad-term', 'Model!E11');
    await expectFault(changed(BOOK, { E11: 'ask' }, { theta_price: 'E11:E12' }), 'not-a-number', 'Model!E11');
  });

  test('come with the inputs of plain data', () => {
    const input = { name: 'more', start: 0, lower: 0, upper: 8, price: '$5', oneOff: null, increment: 2 };
    const model = modelFromData({ costs: [1], matrix: [[1]], rhs: ['4+more'], inputs: [input] });
    expect(termsOf(model.inputs[0])).toEqual({ price: 5, increment: 2 });
  });

  test('make up the cost of a change', () => {
    const terms = { price: 24, priceDown: -9, oneOff: 100 };
    expect([10, 0, -10].map((change) => costOf(terms, change))).toEqual([340, 0, 10]);
    expect(costOf({ price: 3 }, -2)).toBe(6);
  });
});

describe('a group', () => {
  test.each([TABLE, solverWorkshop()])(
    'scales the numbers of its range, and passes over blanks and text',
    async (book) => {
      const model = await load(book, { inputs: [{ ...GROUP, cell: 'F2:F6' }] });
      expect(model.inputs).toMatchObject([{ name: 'Limit (F2:F6)', cell: 'Model!F2:F6', start: 0 }]);
      expect(written(model, [25]).slice(1, 3)).toEqual([
        'Cutting: 1 Chairs + 2 Tables <= 50',
        'Sanding: 3 Chairs + 2 Tables <= 75',
      ]);
      expect(cellsSetBy(model.inputs[0], 10)).toEqual([
        { cell: 'Model!F5', value: 44 },
        { cell: 'Model!F6', value: 66 },
      ]);
    },
  );

  test.each([
    [[GROUP, { ...GROUP, cell: 'F6:F7' }], 'Model!F6', /is in two groups/],
    [[GROUP, { cell: 'F5', lower: 40, upper: 50 }], 'Model!F5', /an input of its own/],
    [[{ ...GROUP, cell: 'B3:B4' }], 'Model!B3', /is a decision/],
    [[{ ...GROUP, cell: 'D5:D6' }], 'Model!D5:D6', /no number other than 0/],
  ])('is refused as in %j', async (inputs, cell, message) => {
    expect((await expectFault(solverWorkshop(), 'bad-input', cell, { inputs })).message).toMatch(message);
  });
});

describe('the question', () => {
  test.each([
    [{}, [{}], 'best'],
    [{ mostChanges: 1 }, [{ increment: 1 }], 'best'],
    [{}, [{ oneOff: 1 }], 'net'],
    [{ budget: 5, periods: 2 }, [{ price: 1 }], 'net'],
    [{ budget: 0 }, [{ price: 1 }], 'budget'],
    [{ target: 0, periods: 2 }, [{}], 'target'],
    [{ repair: true }, [{ price: 1 }], 'repair'],
  ])('%j on %j is %s', (options, inputs, goal) => expect(goalOf(options, inputs)).toBe(goal));

  test('of a call replaces a saved one that it contradicts', () => {
    const saved = { budget: 5, periods: 4, mostChanges: 2 };
    expect(overridden(saved, { target: 9 })).toEqual({ target: 9, periods: 4, mostChanges: 2 });
    expect(overridden(saved, { budget: 9 })).toEqual({ budget: 9, mostChanges: 2 });
    expect(overridden(saved, { periods: 9 })).toEqual({ ...saved, periods: 9 });
  });

  test('may take its numbers from cells, and lets go of them', async () => {
    const book = changed(BOOK, { H1: 250 }, { theta_budget: 'H1', theta_periods: '4' });
    expect((await load(book)).options).toEqual({ budget: 250, periods: 4 });
    const { outline, definition } = await drafted({}, book);
    expect(definition.goalCells).toEqual({ budget: 'H1' });
    expect(nameChanges(outline, { ...definition, goalCells: {} }).remove).toEqual(['theta_budget']);
  });

  test.each([
    [{ budget: -1 }, 'budget', 'The budget is -1, but it must be a number of at least 0.'],
    [{ budget: 1, target: 2 }, 'target', 'A budget and a target ask different questions.'],
    [{ mostChanges: 1.5 }, 'mostChanges', 'must be a whole number'],
  ])('is refused as %j', async (options, name, message) => {
    const { definition } = await drafted({ options });
    const fault = await faultOf(() => load(BOOK, { definition }));
    expect(fault).toMatchObject({ field: { name }, message: expect.stringContaining(message) });
  });
});
