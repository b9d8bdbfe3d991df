/** Formulas in the simulated Excel call the built add-in through the real office.js. Figures are Brunet's, chapters 5 and 6. */
import { SAMPLES } from '../../src/samples/index';
import { ExcelWorkbook } from '../../src/workbook/excel/excel-workbook';
import { launchBrowser, openPane, type Pane, SimulatedExcel, startOffice, stopOffice } from '../host/index';
import { casePath } from '../shared-material';

const TEXTILE = 'Model!B10:H10,Model!B15:H34,Model!J15:J34,Model!K15:K34';
const formulasOf = (range) => `IFERROR(FORMULATEXT(Model!${range}),Model!${range})`;
const TEXTILE_INPUTS = `Model!B10:H10,${formulasOf('B15:H34')},Model!J15:J34,Model!K15:K34,Model!A4:D6`;
/** A job with this cost is held back, and stands for one that takes long. */
const SLOW = 777;

let browser;
let pane: Pane;
let excel: SimulatedExcel;
let sheets = 0;

function watchWorkers(slow) {
  const watched = (window.watched = { jobs: 0, held: [], ended: 0 });
  const { postMessage, terminate } = Worker.prototype;
  const holding = new Set();
  Worker.prototype.postMessage = function (message) {
    if (message.job?.data) watched.jobs++;
    if (!message.job?.data?.costs.flat().includes(slow)) return postMessage.call(this, message);
    holding.add(this);
    watched.held.push(() => holding.delete(this) && postMessage.call(this, message));
  };
  Worker.prototype.terminate = function () {
    if (holding.delete(this)) watched.ended++;
    terminate.call(this);
  };
}

async function open(opened: SimulatedExcel | Promise<SimulatedExcel>) {
  await pane?.close();
  excel = await opened;
  pane = await openPane(browser, excel, { prepare: (page) => page.addInitScript(watchWorkers, SLOW) });
  await excel.functionsLoaded();
}

/** A new sheet, which addresses without a sheet then mean. */
function newSheet(rows = []) {
  excel.addSheet(`Try${++sheets}`);
  excel.activate(`Try${sheets}`);
  if (rows.length) excel.type('A1', rows);
}

/** What the formula spills, or its error with the message. */
async function evaluate(formula, cells = []) {
  newSheet(cells);
  excel.type('A20', formula);
  await excel.calculated();
  const rows = excel
    .rows(excel.activeSheet)
    .slice(19)
    .map((row) => row.filter((value) => value !== null));
  return rows[0][0]?.error ? `${rows[0][0].error} ${excel.errorMessage('A20')}` : rows;
}

const near = (values, digits = 6) =>
  Array.isArray(values)
    ? values.map((value) => near(value, digits))
    : typeof values === 'number'
      ? expect.closeTo(values, digits)
      : values;
const watched = (field) => pane.page.evaluate(`watched.${field}`);

async function until(holds) {
  while (!(await holds())) await pane.page.waitForTimeout(20);
}

beforeAll(async () => (browser = await launchBrowser()));
afterEach(() => expect([...pane.problems, ...excel.unknownCalls]).toEqual([]));
afterAll(() => browser.close());

describe('on the textile mill', () => {
  beforeAll(() => open(SimulatedExcel.open(casePath('textile.xlsx'))));

  test('VALUE, PLAN, DUALS and MARGINALS share one solve', async () => {
    expect(await evaluate(`=THETA.VALUE(${TEXTILE})`)).toEqual(near([[1_022_380]], 3));
    const [plan] = await evaluate(`=THETA.PLAN(${TEXTILE})`);
    const duals = await evaluate(`=THETA.DUALS(${TEXTILE})`);
    const marginals = await evaluate(`=THETA.MARGINALS(${TEXTILE})`);
    expect(await watched('jobs')).toBe(1);

    const [profits] = excel.values('Model!B10:H10');
    expect(plan.reduce((sum, yards, style) => sum + yards * profits[style], 0)).toBeCloseTo(1_022_380, 3);
    expect([duals.length, duals[7], duals[12]]).toEqual(near([20, [336], [1440]]));
    expect([marginals.length, marginals[0]]).toEqual([20, Array(7).fill(0)]);

    // The slope of VALUE itself, in the hours of Starching for D1, which are 1/2000.
    const nudged = `Model!B15:H34+1E-9*(Model!A15:A34="Starching")*(Model!B8:H8="D1")`;
    const [[value]] = await evaluate(`=THETA.VALUE(${TEXTILE.replace('Model!B15:H34', nudged)})`);
    expect((value - 1_022_380) / 1e-9 / marginals[12][5]).toBeCloseTo(1, 4);
  });

  test('OPTIMIZE finds the best inputs from the real formulas, and proves them', async () => {
    const table = await evaluate(`=THETA.OPTIMIZE(${TEXTILE_INPUTS})`);
    expect(table.slice(0, 8).map((row) => row.slice(0, 3))).toEqual(
      near(
        [
          ['', 'Start', 'Best'],
          ['Objective', 1_022_380, 1_231_550.039],
          ['theta_1', 0, 400],
          ['theta_2', 0, 0],
          ['theta_3', 0, 792.986],
          ['Optimality', '', 'global'],
          ['Stability', '', 'proved'],
          ['Stop', '', 'converged'],
        ],
        2,
      ),
    );
  });

  test('PATH by the method of the thesis gives its table 5.6', async () => {
    const [heading, ...steps] = await evaluate(`=THETA.PATH(${TEXTILE_INPUTS},"max",,"thesis")`);
    expect(heading).toEqual(['Step', 'Objective', 'theta_1', 'theta_2', 'theta_3', 'Stability']);
    expect([0, 1, 2, 12].map((step) => steps[step].slice(0, 5))).toEqual(
      near(
        [
          [0, 1_022_380, 0, 0, 0],
          [1, 1_172_990.927, 341.640786, 341.640786, 341.640786],
          [2, 1_187_869.34, 391.485505, 391.485505, 391.485505],
          [12, 1_191_812.133, 400, 406.651574, 406.651574],
        ],
        2,
      ),
    );
    expect(steps.at(-1)[1]).toBeCloseTo(1_231_550.039, 2);
  });

  test('VALUE follows the cells', async () => {
    await evaluate(`=THETA.VALUE(${TEXTILE})`);
    excel.type('Model!B4', [[400], [0], [1000]]);
    await excel.calculated();
    expect(excel.value('A20')).toBeCloseTo(1_231_550.039, 2);
  });
});

test('OPTIMIZE minimizes the cost of the coffee blends', async () => {
  await open(SimulatedExcel.open(casePath('coffee.xlsx')));
  const model = `Model!B11:K11,${formulasOf('B16:K30')},Model!M16:M30,${formulasOf('N16:N30')},Model!A4:D7`;
  const table = await evaluate(`=THETA.OPTIMIZE(${model},"min")`);
  expect(table.slice(1, 6).map((row) => row.slice(1, 3))).toEqual(
    near(
      [
        [8502.5, 8099],
        [0, -0.5],
        [0, 0.51],
        [0, 0],
        [0, -0.4],
      ],
      4,
    ),
  );
});

describe('on small models', () => {
  // Maximize 3x + 5y with x ≤ 4, 2y ≤ 12 and 3x + 2y ≤ 18: 36 at (2, 6), with shadow prices 0, 1.5 and 1.
  const MATRIX = '{1,0;0,2;3,2}';
  const SMALL = `{3,5},${MATRIX},"<=",{4;12;18}`;

  beforeAll(() => open(new SimulatedExcel()));

  test.each([
    [`PLAN({3;5},${MATRIX},"≤",{4,12,18})`, [[2], [6]]],
    [`DUALS({3;5},${MATRIX},"≤",{4,12,18})`, [[0, 1.5, 1]]],
    [
      `MARGINALS(${SMALL})`,
      [
        [0, 0],
        [-3, -9],
        [-2, -6],
      ],
    ],
    [
      `MARGINALS({3,5},TRANSPOSE(${MATRIX}),"<=",{4;12;18})`,
      [
        [0, -3, -2],
        [0, -9, -6],
      ],
    ],
    [`VALUE({"$3"," 5 "},{"1",0;0,"4/2";3,"=2"},{"=<";"<";"<="},{4;12;"1800%"},"MAXIMISE")`, [[36]]],
    ['VALUE(1,1,">=",-2,"min")', [[0]]],
    ['VALUE(1,1,">=",-2,"min",FALSE)', [[-2]]],
    ['VALUE({5,4},{2,2},"<=",5,,,TRUE)', [[10]]],
    ['PLAN({5,4},{2,2},"<=",5,,,{"int",FALSE})', [[2, 0.5]]],
    ['PLAN({5,4},{2,2},"<=",5,,,{"bin";0})', [[1, 1.5]]],
    ['OPTIMIZE(5,2,"<=","5+more",{"more",0,0,2},,,,,1)', expect.arrayContaining([near(['more', 0, 1, ''])])],
    ['DUALS(2,1,">=",3,"min")', [[2]]],
    ['OPTIMIZE(1,"1/(1+speed)","<=",10,{"speed",0,0,2})', expect.arrayContaining([near(['speed', 0, 2, 10])])],
  ])('%s', async (formula, expected) => {
    expect(await evaluate(`=THETA.${formula}`)).toEqual(near(expected));
  });

  test('OPTIMIZE stops where more would earn nothing, and says that the slope changes there', async () => {
    const table = await evaluate(`=THETA.OPTIMIZE({3,5},${MATRIX},"<=",{4;12;"18+overtime"},{"overtime",0,0,10})`);
    expect([table[1][2], table[2][2]]).toEqual(near([42, 6]));
    expect(table.at(-1)).toEqual(['Note', '', '', expect.stringMatching(/one direction.*overtime/)]);
  });

  // An hour of overtime earns 1 up to 6 hours, and an hour of the second line 1.5 up to 6 hours.
  const PRICED = `{3,5},${MATRIX},"<=",{4;"12+line";"18+overtime"},{"overtime",0,0,10,0.5,0,0;"line",0,0,6,1,2,1}`;

  test('OPTIMIZE and PATH spend a budget on inputs with prices, increments and one-off costs', async () => {
    // 2 hours of the line cost 3 and earn 3; 6 of overtime cost as much and earn 6.
    const table = await evaluate(`=THETA.OPTIMIZE(${PRICED},,,,3)`);
    expect(Object.fromEntries(table.map(([title, , value]) => [title, value]))).toMatchObject({
      ...{ Objective: near(42), overtime: near(6), line: 0 },
      ...{ Spend: 3, Gain: 6, 'Net gain': 3, Payback: 0.5, Optimality: 'global' },
    });
    const path = await evaluate(`=THETA.PATH(${PRICED},,,,3)`);
    expect(path.map((row) => row.at(-1))).toEqual(['Spend', 0, 3]);
  });

  test('FRONTIER gives a row for each budget', async () => {
    expect(await evaluate(`=THETA.FRONTIER(${PRICED},,,2,3)`)).toEqual(
      near([
        ['Budget', 'Spend', 'Objective', 'Gain', 'overtime', 'line', 'Optimality'],
        [0, 0, 36, 0, 0, 0, 'global'],
        [1, 1, 38, 2, 2, 0, 'global'],
        [2, 2, 40, 4, 4, 0, 'global'],
      ]),
    );
  });

  test.each([null, '', 0])('a blank budget that arrives as %p buys nothing', async (blank) => {
    excel.book.calculator.customFunctions.blank = blank;
    expect((await evaluate(`=THETA.OPTIMIZE(${PRICED},,,,D1)`))[1]).toEqual(near(['Objective', 36, 36, '']));
  });

  test.each([null, '', 0])('a blank that arrives as %p means what 0 means', async (blank) => {
    excel.book.calculator.customFunctions.blank = blank;
    expect(await evaluate('=THETA.VALUE({3,5},A1:B3,"<=",{4;12;18},D1)', [[1], [null, 2], [3, 2]])).toEqual(
      near([[36]]),
    );
    expect((await evaluate('=THETA.VALUE(1,1,">=",-2,"min",D1)'))[0][0]).toBeCloseTo(-2);
    const table = await evaluate('=THETA.OPTIMIZE(1,1,"<=","10-cut",A1:D2)', [['cut', 1, null, 5]]);
    expect(table[2]).toEqual(near(['cut', 1, 0, -1]));
  });

  test.each([
    [
      'VALUE(1,{1;1},{"<=";">="},{1;2})',
      /^#N\/A No plan meets.*Constraint 1 must be at most 1; Constraint 2 must be at least 2/,
    ],
    ['PLAN({1,1},{1,0},"<=",1)', /^#N\/A .*without limit.*Decision 2/],
    ['PATH(1,{1;1},{"<=";">="},{"1+more";2},{"more",0,0,5})', /^#N\/A .*at the starting inputs.*more/],
    [`VALUE({3,5,7},${MATRIX},"<=",{4;12;18})`, /^#VALUE! matrix has 3 rows and 2 columns/],
    [`DUALS({3,5},${MATRIX},{"<=";"<="},{4;12;18})`, /^#VALUE! relations has 2 values/],
    ['VALUE({3,5},{1,#DIV/0!},"<=",4)', /^#VALUE! matrix row 1, column 2 gives #DIV\/0!/],
    ['VALUE({3,"five"},{1,1},"<=",4)', /^#VALUE! .*costs row 1, column 2/],
    ['VALUE(1,1,"about",4)', /^#VALUE! relations.*about/],
    ['VALUE(1,,"<=",4)', /^#VALUE! matrix is missing/],
    [`VALUE(${SMALL},"best")`, /^#VALUE! sense.*max or min/],
    [`VALUE(${SMALL},"max",{TRUE,FALSE})`, /^#VALUE! nonNegative holds several/],
    [`OPTIMIZE(${SMALL},{"speed",0,0,1})`, /^#VALUE! No coefficient mentions an input/],
    [`OPTIMIZE(${SMALL},{"speed",0,1})`, /^#VALUE! inputs must have four columns/],
    ['OPTIMIZE(1,1,"<=","1+speed",{"speed",5,0,1})', /^#VALUE! .*speed/],
    ['DUALS(5,2,"<=",5,,,TRUE)', /^#N\/A With whole numbers/],
    ['PLAN({5,4},{2,2},"<=",5,,,{1,1,1})', /^#VALUE! whole has 3 values, but costs has 2/],
    ['PLAN(5,2,"<=",5,,,"some")', /^#VALUE! whole.*"some"/],
    [`OPTIMIZE(${PRICED},,,,-1)`, /^#VALUE! .*budget is "-1"/],
    ['OPTIMIZE(1,1,"<=","1+speed",{"speed",0,0,1,5,2})', /^#VALUE! The increment of speed is 2/],
    ['FRONTIER(1,1,"<=","1+speed",{"speed",0,0,1})', /^#VALUE! No input has a price/],
    ['OPTIMIZE(1,1,"<=","1+sped",{"speed",0,0,1})', /^#VALUE! .*sped/],
    [
      'PATH(1,1,"<=","1+speed",{"speed",0,0,1},,,"fast")',
      /^#VALUE! method must be one of auto, local, thesis, thesis-sign/,
    ],
  ])('%s says why it has no answer', async (formula, message) => {
    expect(await evaluate(`=THETA.${formula}`)).toMatch(message);
  });

  test('long calls hold up no others, and each is cancelled by itself', async () => {
    newSheet([[`=THETA.VALUE(${SLOW},1,"<=",1)`, `=THETA.PLAN(${SLOW},1,"<=",1)`, `=THETA.VALUE(${SLOW},1,"<=",2)`]]);
    await until(() => watched('held.length === 2'));
    excel.type('D1', '=THETA.VALUE(11,1,"<=",1)');
    await until(() => excel.value('D1') === 11);
    expect(excel.values('A1:C1')).toEqual([Array(3).fill({ error: '#BUSY!' })]);

    excel.type('A1', [['', null, '']]);
    await until(() => watched('ended === 1'));
    await watched('held.forEach((release) => release())');
    await excel.calculated();
    expect([excel.value('B1'), await watched('ended')]).toEqual([1, 1]);
  });
});

test('the sample sheet uses every function, and each has room to spill', async () => {
  const blank = new SimulatedExcel();
  await startOffice(blank);
  blank.activate(await new ExcelWorkbook().addModelSheet(SAMPLES.find(({ key }) => key === 'functions').sheet));
  stopOffice();
  await open(blank);
  await excel.calculated();
  const used = [...excel.book.formulaCells()].flatMap(([, , { formula }]) => /THETA\.(\w+)/.exec(formula)?.[1] ?? []);
  expect(used.sort()).toEqual(['DUALS', 'FRONTIER', 'MARGINALS', 'OPTIMIZE', 'PATH', 'PLAN', 'VALUE']);
  const rows = excel.rows(excel.activeSheet);
  expect(rows.flat().filter((value) => value?.error)).toEqual([]);
  // VALUE reads the table of numbers, and OPTIMIZE starts from the same table as text.
  const [, value] = rows.find(([label]) => /\(VALUE\)/.test(label));
  const [, start, best] = rows.find(([label]) => label === 'Objective');
  expect(start).toBeCloseTo(value, 3);
  expect(best).toBeGreaterThan(start);
});
