import { readFileSync } from 'node:fs';
import { modelFromData, type Model, type ModelRequest } from '../../src/model/index';
import { programAt } from '../../src/model/realization';
import { headline, suggestionsByKind, textsOf, whatHoldsBack } from '../../src/report/index';
import { buildReport } from '../../src/report/sheets/index';
import { run, type Suggestion } from '../../src/tasks/index';
import { loadReference, type ReferenceSolver } from '../lp/highs';
import { changed, grid, load, solverNames, type Book } from '../model/workbooks';
import { loadFile, near } from '../search/models';
import { randomNumbers } from '../search/random-models';
import { describeShared, sharedPath } from '../shared-material';

let reference: ReferenceSolver;
beforeAll(async () => (reference = await loadReference()));

const leversOf = async (book: Book) => run('levers', await load(book, { levers: true }));
const suggest = async (book: Book) => (await leversOf(book)).suggestions!;
const cellsOf = ({ changes }: Suggestion) => changes.map(({ cell }) => cell.replace('Model!', '')).join(' ');
const brief = (list: readonly Suggestion[], kind: Suggestion['kind']) =>
  list.filter((one) => one.kind === kind).map((one) => [cellsOf(one), one.changes[0].to, one.gain]);

/** By HiGHS, on the model loaded afresh with the suggestion's cells as inputs. */
async function trueGain({ changes }: Suggestion, loadWith: (request: ModelRequest) => Promise<Model>) {
  const model = await loadWith({ inputs: changes.map(({ cell }) => ({ cell, lower: -Infinity, upper: Infinity })) });
  const [before, after] = [
    model.inputs.map(({ start }) => start),
    model.inputs.map(({ cell }) => changes.find((one) => one.cell === cell)!.to),
  ]
    .map((theta) => reference(programAt(model, theta), { mip_rel_gap: 0 }))
    .map(({ status, objective }) => (status === 'optimal' ? objective : NaN));
  return model.objective.sense === 'max' ? after - before : before - after;
}

/** One product that earns 10 and takes 2 hours on each machine. */
const line = (hours: number[]): Book => ({
  cells: grid('A1', [
    [null, 'Made', 'Used', 'Hours'],
    ['Plan', 0],
    ['Profit', 10, '=B2*B3'],
    ...hours.map((limit, k) => [['Saw', 'Drill', 'Press', 'Oven', 'Lathe'][k], 2, `=B2*B${4 + k}`, limit]),
  ]),
  names: solverNames('B2', 'C3', [`C4:C${3 + hours.length}`, '<=', `D4:D${3 + hours.length}`]),
});

describe('bottlenecks', () => {
  test('a lone one is offered by itself, with limits for it', async () => {
    const [first] = await suggest(line([100, 150]));
    expect(first).toMatchObject({ kind: 'limit', form: 'single', gain: 50 });
    expect(first.changes).toMatchObject([{ cell: 'Model!D4', value: 100, to: 110, lower: 100, upper: 120 }]);
  });

  test('the gain stops where the next one binds', async () => {
    expect(brief(await suggest(line([100, 106])), 'limit')).toEqual([['D4', 110, 30]]);
  });

  test('two in a row come as a pair, and a plan says so too', async () => {
    const book = line([100, 100, 900]);
    const result = await leversOf(book);
    const [pair] = result.suggestions!;
    expect([pair.form, cellsOf(pair).split(' ').sort(), pair.gain]).toEqual(['pair', ['D4', 'D5'], 50]);
    expect(textsOf(suggestionsByKind(result)[0].statements)).toEqual([
      expect.stringMatching(/from 100 to 110 and raising .* adds 50 to Profit\. These pay only together\.$/),
    ]);
    expect(textsOf(whatHoldsBack(run('solve', await load(book))))).toEqual([
      expect.stringMatching(/^(Saw|Drill).* Loosening it pays only together with (?!\1)(Saw|Drill)/),
    ]);
  });

  test('more in a row come as their whole column', async () => {
    const [first] = await suggest(line([100, 100, 100, 100]));
    expect(first).toMatchObject({ form: 'group', range: 'Model!D4:D7', percent: { to: 10 }, gain: 50 });
  });
});

describe('with whole numbers', () => {
  /** The first two projects fit the budget of 100. The third needs 128 with them, and beats neither in a swap. */
  const projects: Book = {
    cells: grid('A1', [
      [null, 'A', 'B', 'C', 'Total', 'Budget'],
      ['Chosen', 0, 0, 0],
      ['Return', 70, 60, 20, '=SUMPRODUCT(B2:D2,B3:D3)'],
      ['Outlay', 50, 48, 30, '=SUMPRODUCT(B2:D2,B4:D4)', 100],
    ]),
    names: solverNames('B2:D2', 'E3', ['E4', '<=', 'F4'], ['B2:D2', 'bin']),
  };

  test('a budget is raised until another project fits', async () => {
    const result = await leversOf(projects);
    expect(brief(result.suggestions!, 'limit')).toEqual([['F4', 130, 20]]);
    expect(result.suggestions![0].changes[0].increment).toBeUndefined();
    expect(headline(result)).toBe('Raising Outlay Budget from 100 to 130 adds 20 to Return');
  });

  test('the sheet has a row for each, and the ranking keeps its place', async () => {
    const [suggestions, levers] = buildReport(await leversOf(projects)).sheets;
    expect(suggestions.rows[4].slice(0, 6).map((cell) => cell?.value)).toEqual([
      'Limits',
      'Outlay Budget',
      'Model!F4',
      100,
      130,
      20,
    ]);
    expect([levers.key, levers.rows[3][0]?.value]).toEqual(['levers', 'Number']);
  });
});

describe('what is left out', () => {
  const shop: Book = {
    cells: grid('A1', [
      [null, 'Chairs', 'Tables'],
      ['Plan', 0, 0],
      ['Profit', 30, 50, '=SUMPRODUCT(B2:C2,B3:C3)-B13'],
      ['Minutes', 20, 45, '=SUMPRODUCT(B2:C2,B4:C4)', '=B7*B9*B11'],
      ['Contract', 0, 1, '=SUMPRODUCT(B2:C2,B5:C5)', 40],
      [],
      ['Machines', 3],
      [],
      ['Hours per machine', 40],
      [],
      ['Minutes per hour', 60],
      [],
      ['Rent', 500],
    ]),
    names: solverNames('B2:C2', 'D3', ['D4', '<=', 'E4'], ['D5', '>=', 'E5']),
  };

  test('ones of incidence, conversions and fixed terms; counts move by one, and serving less is last', async () => {
    const list = await suggest(shop);
    expect(list.map((one) => `${one.kind} ${cellsOf(one)}`)).toEqual([
      'limit B7',
      'limit B9',
      'cost B3 C3',
      'rate B4 C4',
      'demand E5',
    ]);
    // A minute earns 1.5 in chairs.
    expect(list[0]).toMatchObject({ changes: [{ to: 4, increment: 1 }], gain: 1.5 * 40 * 60 });
  });

  test('a change that would cross a threshold which the compiled model has built in', async () => {
    const stepped = (threshold: number) => changed(shop, { B3: `=IF(B9>${threshold},10,30)` });
    expect((await suggest(stepped(50))).map(cellsOf)).toContain('B9');
    expect((await suggest(stepped(42))).map(cellsOf)).not.toContain('B9');
  });

  test.each(['B9:B9', 'K1:K1'])('a change of a number that a criterion searches in %s', async (range) => {
    const searching = changed(shop, { K1: '=B9*1', B3: `=30-20*COUNTIF(${range},">42")` });
    expect((await suggest(searching)).map(cellsOf)).not.toContain('B9');
  });
});

describe('a balanced transport model', () => {
  function transport(seed: number, supply: '=' | '<=', demand: '=' | '>='): Book {
    const random = randomNumbers(seed);
    const whole = (low: number, high: number) => low + Math.floor(random() * (high - low + 1));
    const demands = [0, 1, 2, 3].map(() => 10 * whole(8, 20));
    const supplies = [10 * whole(9, 14), 10 * whole(9, 14)];
    supplies.push(demands.reduce((a, b) => a + b) - supplies[0] - supplies[1]);
    const towns = ['Ash', 'Elm', 'Oak', 'Yew'];
    return {
      cells: grid('A1', [
        ['Cost', ...towns],
        ...supplies.map((_, i) => [`Plant ${i + 1}`, ...towns.map(() => whole(2, 20))]),
        ['Total cost', '=SUMPRODUCT(B2:E4,B7:E9)'],
        ['Shipped', ...towns, 'Sent', 'Supply'],
        ...supplies.map((amount, i) => [`Plant ${i + 1}`, 0, 0, 0, 0, `=SUM(B${7 + i}:E${7 + i})`, amount]),
        ['Received', ...[...'BCDE'].map((column) => `=SUM(${column}7:${column}9)`)],
        ['Demand', ...demands],
      ]),
      names: {
        ...solverNames('B7:E9', 'B5', ['F7:F9', supply, 'G7:G9'], ['B10:E10', demand, 'B11:E11']),
        solver_typ: '2',
      },
    };
  }

  test.each([
    ['=', '='],
    ['<=', '='],
    ['<=', '>='],
  ] as const)('with %s and %s leads with supply, and every gain is that of HiGHS', async (supply, demand) => {
    for (let seed = 1; seed <= 10; seed++) {
      const book = transport(seed, supply, demand);
      const list = await suggest(book);
      expect([seed, list[0].kind, cellsOf(list[0])]).toEqual([seed, 'limit', expect.stringMatching(/G\d/)]);
      const lowersDemand = list.filter(({ changes }) =>
        changes.some(({ cell, value, to }) => cell.endsWith('11') && to < value),
      );
      expect(list.slice(list.length - lowersDemand.length)).toEqual(lowersDemand);
      for (const one of list) expect(one.gain).toEqual(near(await trueGain(one, (request) => load(book, request))));
    }
  });
});

test('a model that is not linear gets them too', async () => {
  // 40 are sold, and making them costs 200 + 6 × 40.
  const list = await suggest({
    cells: grid('A1', [
      ['Made', 0],
      ['Price', 20],
      [],
      ['Demand', 40],
      [],
      ['Setup', 200],
      [],
      ['Profit', '=B2*MIN(B1,B4)-IF(B1>0,B6,0)-6*B1'],
    ]),
    names: solverNames('B1', 'B8', ['B1', '<=', '100']),
  });
  expect([brief(list, 'limit'), brief(list, 'cost')]).toEqual([
    [['B4', 44, near(56)]],
    [
      ['B2', 22, near(80)],
      ['B6', 180, near(20)],
    ],
  ]);
});

test('plain data gets them by name, and a model without a plan gets none', () => {
  const suggested = (rhs: number) =>
    run('levers', modelFromData({ costs: [5], matrix: [[2]], rhs: [rhs] }, { levers: true })).suggestions!;
  expect(suggested(100).map(({ kind, gain }) => [kind, gain])).toEqual([
    ['limit', 25],
    ['cost', 25],
    ['rate', near(250 / 9)],
  ]);
  expect(suggested(-1)).toEqual([]);
});

describeShared('solver-workbooks', 'suggestions for public workbooks', () => {
  const all: { file: string; sheet: string; linear: boolean }[] = JSON.parse(
    readFileSync(sharedPath('solver-workbooks', 'expected.json'), 'utf8'),
  );
  const suggestionsOf = async (part: string) => {
    const { file, sheet } = all.find((one) => one.file.includes(part))!;
    return run('levers', await loadFile(sharedPath('solver-workbooks', file), { sheet, levers: true })).suggestions!;
  };

  test.each(all.filter(({ linear }) => linear))('$file $sheet: each gain is that of HiGHS', async ({ file, sheet }) => {
    const loadWith = (request: ModelRequest) => loadFile(sharedPath('solver-workbooks', file), { sheet, ...request });
    const list = run('levers', await loadWith({ levers: true })).suggestions!;
    const cells = list.flatMap(({ changes }) => changes.map(({ cell }) => cell));
    expect(new Set(cells).size).toBe(cells.length);
    for (const one of list) expect([one.name, one.gain]).toEqual([one.name, near(await trueGain(one, loadWith))]);
  });

  test('the budget of the capital allocation comes first', async () => {
    expect((await suggestionsOf('capital-allocation'))[0].changes).toMatchObject([{ cell: 'Sheet1!J11' }]);
  });

  test('one person fewer on one day of the rota saves one', async () => {
    expect((await suggestionsOf('work_scheduling_excel.'))[0]).toMatchObject({
      kind: 'demand',
      changes: [{ cell: 'Sheet1!L16', to: 6, increment: 1 }],
      gain: 1,
    });
  });
});
