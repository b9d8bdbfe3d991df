import { columnLetters } from '../../../src/model/index';
import { keepCells } from '../../../src/workbook/excel/keep';
import { countRecords } from '../../../src/workbook/excel/kept-store';
import { prepareRestore } from '../../../src/workbook/excel/restore';
import { saveNames } from '../../../src/workbook/excel/saved-names';
import { SimulatedExcel, startOffice, stopOffice } from '../../host/index';

let excel: SimulatedExcel;

beforeEach(async () => {
  excel = new SimulatedExcel('Model', 'Data');
  await startOffice(excel);
});
afterEach(() => {
  expect(excel.unknownCalls).toEqual([]);
  stopOffice();
});

const grid = (rows: number, columns: number, at: (row: number, column: number) => number) =>
  Array.from({ length: rows }, (_, row) => Array.from({ length: columns }, (_, column) => at(row, column)));

/** Keeps rows of numbers on the sheet Model, from A1 on. */
async function keep(values: number[][]) {
  const changes = values.flatMap((line, row) =>
    line.map((value, column) => ({ cell: `Model!${columnLetters(column)}${row + 1}`, value })),
  );
  await keepCells('Model', changes);
}

async function restore(sheet = 'Model', overwrite = false) {
  const restoration = await prepareRestore(sheet);
  await restoration.apply(overwrite);
  return restoration;
}

const settings = () =>
  Excel.run(async (context) => {
    const all = context.workbook.settings.load('items/key,items/value');
    await context.sync();
    return all.items.map(({ key, value }) => ({ key, value }));
  });

/** Repeatable digits that do not compress. */
function noise(seed: number) {
  return () => ((seed = (seed * 48271) % 2147483647) / 2147483647) * 1e4;
}

describe('Restore', () => {
  test('brings back every kind of content, and leaves no trace', async () => {
    excel.type('Model!A1', [[0.1 + 0.2, '=1/9000', "'=1+1", "'007", true, null, '#N/A']]);
    const before = excel.values('Model!A1:G1');
    await keep([[1, 2, 3, 4, 5, 6, 7]]);
    expect(await countRecords('Model')).toBe(1);
    expect(await countRecords('Data')).toBe(0);

    expect(await restore()).toMatchObject({ untouched: 7, edited: [], lost: 0 });
    expect(excel.values('Model!A1:G1')).toEqual(before);
    expect([excel.formula('Model!B1'), excel.formula('Model!C1')]).toEqual(['=1/9000', undefined]);
    expect([excel.names('Model'), await settings()]).toEqual([{}, []]);
  });

  test('points a formula at the cells it meant, after rows moved and sheets were renamed', async () => {
    excel.type('Model!A1', '=SUM($C$5:C6)*Data!B$2&"C5"');
    await keep([[9]]);
    excel.insertRows('Model!1:2');
    excel.insertRows('Data!1:1');
    excel.rename('Data', 'Rates 2');
    excel.rename('Model', 'Mill');
    await restore('Mill');
    expect(excel.formula('Mill!A3')).toBe(`=SUM($C$7:C8)*'Rates 2'!B$3&"C5"`);
  });

  test('brings back a formula that spilled over the kept cells', async () => {
    excel.type('Data!A1', [[1, 2, 3]]);
    excel.type('Model!A1', '=Data!A1:C1*2');
    await keep([[7, 8, 9]]);
    await restore();
    expect(excel.values('Model!A1:C1')).toEqual([[2, 4, 6]]);
    excel.type('Data!C1', 5);
    expect(excel.value('Model!C1')).toBe(10);
  });

  test.each([
    [false, [1, 50, null]],
    [true, [1, 2, 3]],
  ])('names later edits, and overwrites them only if told to (%s)', async (overwrite, expected) => {
    excel.type('Model!A1', [[1, 2, 3]]);
    await keep([[10, 20, 30]]);
    excel.type('Model!B1', [[50, '']]);
    expect((await restore('Model', overwrite)).edited).toEqual(['Model!B1', 'Model!C1']);
    expect(excel.values('Model!A1:C1')).toEqual([expected]);
  });

  describe('in a block of cells', () => {
    const earlier = grid(10, 4, (row, column) => 100 * row + column);

    test('steps over a row that was inserted', async () => {
      excel.type('Model!A1', earlier);
      await keep(grid(10, 4, () => 0.5));
      excel.insertRows('Model!4:4');
      excel.type('Model!A4', 'A remark');
      expect((await restore()).lost).toBe(0);
      expect(excel.values('Model!A1:D11')).toEqual([
        ...earlier.slice(0, 3),
        ['A remark', null, null, null],
        ...earlier.slice(3),
      ]);
    });

    test('does not guess which of several equal rows was deleted', async () => {
      excel.type('Model!A1', earlier);
      await keep(grid(10, 4, (row) => (row === 4 || row === 5 ? -1 : -row - 2)));
      excel.deleteRows('Model!5:5');
      expect((await restore()).lost).toBe(8);
      expect(excel.values('Model!A1:D9')).toEqual([...earlier.slice(0, 4), [-1, -1, -1, -1], ...earlier.slice(6)]);
    });
  });

  test.each(['hiddenRows', 'hiddenColumns'])(
    'and Keep reach the right cells under a filter, with %s',
    async (lines) => {
      const [earlier, kept] = [0, 0.5].map((part) => grid(10, 4, (row, column) => 100 * row + column + part));
      excel.type('Model!A1', earlier);
      Object.assign(excel.sheet('Model'), { filtered: true })[lines].add(1).add(2);
      await keep(kept);
      expect(excel.values('Model!A1:D10')).toEqual(kept);
      await restore();
      expect(excel.values('Model!A1:D10')).toEqual(earlier);
    },
  );

  test('changes nothing on a protected sheet unless all its cells are unlocked', async () => {
    excel.type('Model!A1', [[1, 2]]);
    await keep([[10, 20]]);
    excel.unlock('Model!A1');
    excel.protect('Model');
    await expect(restore()).rejects.toMatchObject({ code: 'protected-sheet', cells: ['Model!B1'] });
    expect(excel.values('Model!A1:B1')).toEqual([[10, 20]]);
  });

  test('on a copy of the sheet leaves the original its own way back', async () => {
    excel.type('Model!A1', 1);
    await keep([[2]]);
    excel.addSheet('Copy');
    excel.type('Copy!A1', 2);
    for (const name of Object.keys(excel.names('Model'))) excel.defineName(name, '=Copy!$A$1', 'Copy');
    await restore('Copy');
    expect([excel.value('Copy!A1'), excel.value('Model!A1'), await countRecords('Copy')]).toEqual([1, 2, 0]);
    await restore();
    expect([excel.value('Model!A1'), await settings()]).toEqual([1, []]);
  });

  test('undoes one Keep at a time, the latest first', async () => {
    excel.type('Model!A1', 1);
    await keep([[2]]);
    await keep([[3]]);
    await restore();
    expect(excel.value('Model!A1')).toBe(2);
    await restore();
    expect(excel.value('Model!A1')).toBe(1);
    expect(await prepareRestore('Model')).toBeUndefined();
  });

  test('finishes its work when tried again after a failure', async () => {
    excel.type('Model!A1', [[1, 2, 3]]);
    await keep([[10, 20, 30]]);
    excel.failOnce(({ member, values }) => member === 'Formulas' && String(values) === '2');
    await expect(restore()).rejects.toThrow('Excel could not finish');
    expect(await restore()).toMatchObject({ untouched: 2, edited: [] });
    expect(excel.values('Model!A1:C1')).toEqual([[1, 2, 3]]);
  });

  test.each([
    ['2:abc', 'newer version'],
    ['1:abc', 'damaged'],
  ])('refuses the record %s', async (text, message) => {
    await keep([[10]]);
    const [{ key }] = await settings();
    await Excel.run(async (context) => void context.workbook.settings.add(key, text));
    await expect(prepareRestore('Model')).rejects.toThrow(message);
    expect(excel.value('Model!A1')).toBe(10);
  });
});

describe('the saved contents', () => {
  test('hold 31,200 decisions, a third of them in use, and older records make way for them', async () => {
    const random = noise(7);
    const plan = () => grid(600, 52, (row, column) => ((row + column) % 3 ? 0 : random()));
    const plans = [plan(), plan(), plan(), plan()];
    for (const each of plans) await keep(each);
    expect((await settings()).reduce((sum, { value }) => sum + value.length, 0)).toBeLessThanOrEqual(500_000);
    expect(Object.keys(excel.names('Model'))).toHaveLength(await countRecords('Model'));
    await restore();
    expect(excel.values('Model!A1:AZ600')).toEqual(plans[2]);
  });

  test('are refused where they would not fit, before anything is written', async () => {
    const random = noise(11);
    excel.type('Model!A1', grid(800, 52, random));
    await expect(keep(grid(800, 52, random))).rejects.toMatchObject({ code: 'too-large-to-restore' });
    expect(excel.traffic.writes).toBe(0);
  });
});

test('names that could be saved only in part are put back', async () => {
  excel.defineName('solver_num', '=1', 'Model');
  excel.defineName('solver_opt', '=Model!$A$1', 'Model');
  const before = excel.names('Model');
  const set = [
    { name: 'solver_num', formula: '2', hidden: true },
    { name: 'solver_lhs2', formula: 'Model!$B$1', hidden: true },
    { name: 'solver_rel2', formula: '1', hidden: true },
  ];
  excel.failOnce(({ values }) => values[0] === 'solver_rel2');
  await expect(saveNames({ sheet: 'Model', set, remove: ['solver_opt'] })).rejects.toThrow('Excel could not finish');
  expect(excel.names('Model')).toEqual(before);
});

test('a name of several areas is saved where lists are separated by semicolons', async () => {
  excel.useDecimalComma();
  const formula = 'Model!$A$1,Model!$C$3';
  await saveNames({ sheet: 'Model', set: [{ name: 'theta_cells', formula, hidden: false }], remove: [] });
  expect(excel.names('Model')).toEqual({ theta_cells: `=${formula}` });
});
