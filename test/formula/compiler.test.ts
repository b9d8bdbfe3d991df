import { cellAddress, columnLetters } from '../../src/formula/address';
import { isExpression, type Expression } from '../../src/formula/compilation';
import { areaOf, column, compile, compilerOf, faultOf, shownAt, type Book, type Content } from './workbook';

/** Decisions in A1:A3, of which one is empty and one zero, and an input in B1. */
const model = (cells: Record<string, Content>, rest: Partial<Book> = {}): Book => ({
  cells: { A1: 2, A2: 0, B1: 5, C1: 10, C2: 20, C3: 30, ...cells },
  decisions: 'A1:A3',
  inputs: 'B1',
  ...rest,
});

const X = [1, 10, 100];

describe('constants', () => {
  test.each([
    'WEBSERVICE("x")',
    'C1+1',
    '[1]Prices!A1*2',
    "'C:\\Data\\[Prices 2.xlsx]List'!$A$1",
    'Prices.xlsx!rate+[2]!rate+Prices.xlsx!Costs[Unit]',
    "BLP|M!'IBM,[LAST]'",
    'RAND()*OFFSET(C1,1,0)',
    'CELL("width",D1)',
    'LEN(FORMULATEXT(A1))',
    'LAMBDA(a,a+C1)(2)',
    'SUM(BYROW(C1:C3,SUM))',
    'C1.Price',
    'TABLE(,C1)',
  ])('take the saved value of =%s', async (formula) => {
    for (const levers of [false, true]) {
      const { at } = await compile(model({ D1: { formula, value: 7 }, Z1: '=D1*A2' }, { levers }));
      expect(at(X)).toBe(70);
    }
  });

  test('are computed where the file has no value', async () => {
    expect((await compile(model({ D1: '=SUM(C1:C3)/2', Z1: '=D1*A2' }))).at(X)).toBe(300);
  });

  test('are refused where they have no value and cannot be computed', async () => {
    expect(await faultOf(model({ D1: '=IRR(C1:C3)', Z1: '=D1*A2' }))).toMatchObject({
      code: 'unsupported-function',
      cells: ['Model!D1'],
      message: expect.stringMatching(/no saved value and calls IRR/),
    });
  });
});

describe('the check against Excel', () => {
  test('names the first cell that differs', async () => {
    const cells = { D1: { formula: 'A1*B1', value: 11 }, Z1: { formula: 'D1+1', value: 12 } };
    const fault = await faultOf(model(cells));
    expect(fault).toMatchObject({ code: 'value-mismatch', cells: ['Model!D1'] });
    expect(fault.message).toMatch(/holds 11, but its formula gives 10/);
    expect(fault.message).not.toMatch(/manual/);
    expect((await faultOf(model(cells, { manualCalculation: true }))).message).toMatch(/manual calculation/);
  });

  test.each([
    ['A1*B1', 10.000001],
    ['A1*1E-12', 3e-12],
    ['IF(B1>1,"a","b")', 'b'],
    ['A1+1', { error: '#VALUE!' }],
    ['A1+missing', 2],
    ['SUM(Lost[Units])', 2],
    ['AVERAGE(A1:A2)', 2],
  ])('notices =%s saved as %j', async (formula, value) => {
    expect((await faultOf(model({ Z1: { formula, value } }))).code).toBe('value-mismatch');
  });

  test('allows for what cancels', async () => {
    const cells = {
      ...{ A1: 1e9 + 0.1, A2: 1e9, A3: 0.1, B1: 1e9 + 0.1 },
      ...{ D1: { formula: 'A1-A2-A3', value: 0 }, D2: { formula: 'B1-1E9-0.1', value: 0 } },
      Z1: { formula: '3*D1+3*D2', value: 0 },
    };
    expect((await compile(model(cells))).at(X, [1e9 + 0.1])).toBeCloseTo(-327);
  });

  test('counts an empty decision cell as a number, although Excel does not yet', async () => {
    const cells = {
      ...{ D1: { formula: 'AVERAGE(A1:A3)', value: 1 }, D2: { formula: 'COUNT(A1:A3)', value: 2 } },
      ...{ D3: { formula: 'PRODUCT(A3,C1)', value: 10 }, D4: { formula: 'IF(A3="","",A3)', value: '' } },
      Z1: { formula: 'SUM(D1:D4)', value: 13 },
    };
    expect((await compile(model(cells))).at(X)).toBeCloseTo(37 + 3 + 1000 + 100);
  });

  test('is left out behind a decision cell that holds text', async () => {
    const { at } = await compile(model({ A1: '?', Z1: { formula: 'A1*2', value: { error: '#VALUE!' } } }));
    expect(at(X)).toBe(2);
  });

  test('overrides a formula in a decision or input cell', async () => {
    const cells = { A1: { formula: 'C1', value: 10 }, B1: { formula: 'C2', value: 20 }, Z1: '=A1*B1' };
    expect((await compile(model(cells))).at(X, [3])).toBe(3);
  });
});

describe('refusals', () => {
  test.each(
    [
      ['IRR(A1:A3)', 'unsupported-function', /Model!D1 calls IRR.* limit NPV at that rate/],
      ['IFERROR(GAMMA(B1),0)', 'unsupported-function', /calls GAMMA/],
      ['A2*GAMMA(3)', 'unsupported-function', /cell of its own/],
      ['_xll.Forecast(OFFSET(C1,0,-1))', 'unsupported-function', /FORECAST/],
      ['GAMMA(INDIRECT("B"&1))', 'unsupported-function', /GAMMA/],
      ['TABLE(,B1)', 'unsupported-function', /data table/],
      ['A2*[1]Prices!A1', 'external-link', /another workbook/],
      ['INDIRECT("[Other.xlsx]Data!A1")', 'external-link', /another workbook/],
      ['OFFSET(C1,B1-5,0)', 'unsupported-formula', /OFFSET a value that depends on the inputs/],
      ['INDIRECT("C"&B1)', 'unsupported-formula', /depends on the inputs/],
      ['SUM(C1:INDEX(C1:C9,B1))', 'unsupported-formula', /reference that changes/],
      ['LARGE(C1:C3,B1)', 'unsupported-formula', /LARGE/],
      ['IFNA(2*VLOOKUP(B1,C1:C3,1),0)', 'unsupported-formula', /IFERROR/],
      ['IF(B1>1,A1,"none")', 'unsupported-formula', /text at some inputs/],
      ['SUM(FILTER(A1:A3,C1:C3>B1))', 'unsupported-formula', /FILTER/],
      ['SUMIF(C1:C3,">0,5",A1:A3)', 'ambiguous-number', /regional/],
      ['A1+*', 'unsupported-formula', /cannot be read/],
      ['ABS(B1,2)', 'unsupported-formula', /number of arguments/],
      ['A1*"1,200"', 'ambiguous-number', /regional/],
      ['SUMIF(C1:C3,">=1/2/2024",A1:A3)', 'ambiguous-number', /regional/],
      [`${'ABS('.repeat(300)}B1${')'.repeat(300)}`, 'too-large', /200 levels/],
      [`${'('.repeat(4000)}B1${')'.repeat(4000)}+*`, 'too-large|unsupported-formula', /Model!D1/],
      ['SUM(B1*SEQUENCE(5000)*SEQUENCE(1,5000))', 'too-large', /4 million/],
    ].map(([formula, code, message]) => ({
      title: String(formula).slice(0, 50),
      formula: String(formula),
      code,
      message,
    })),
  )('=$title', async ({ formula, code, message }) => {
    const fault = await faultOf(model({ D1: { formula, value: formula.includes('none') ? 2 : 0 } }), 'D1');
    expect(fault.code).toMatch(new RegExp(code));
    expect(fault.message).toMatch(message);
    expect(fault.cells).toEqual(['Model!D1']);
  });

  test('reach a data table through the formulas on its edge', async () => {
    const table = { formula: 'TABLE(,C1)', value: 1 };
    const cells = { F1: '=B1*C1', E2: 1, E3: 2, F2: table, F3: table, Z1: '=F3' };
    expect((await faultOf(model(cells))).message).toMatch(/data table/);
  });

  test('leave alone what the model does not reach', async () => {
    const cells = { D1: '=IRR(A1:A3)', D2: '=A2*2', D3: '=D3', Z1: '=IF(C1>0,INDEX(D1:D3,2),D1+Z1)' };
    expect((await compile(model(cells))).at(X)).toBe(20);
  });

  test('leave the compiler usable', async () => {
    const compiler = await compilerOf(model({ D1: '=IRR(A1:A3)', D2: '=A2*2', D3: '=D2+D1' }));
    const [bad, good] = await Promise.allSettled(['D3', 'D2'].map((cell) => compiler.values([areaOf(cell)])));
    expect(bad).toMatchObject({ reason: { cells: ['Model!D1'] } });
    expect(good.status === 'fulfilled' && shownAt(compiler, good.value[0], X)).toBe(20);
  });
});

describe('circular references', () => {
  const circle = {
    D1: { formula: 'D2/2+1', value: 2 },
    D2: { formula: 'Data!A1', value: 2 },
    'Data!A1': { formula: 'Model!D1', value: 2 },
  };

  test('name their cells', async () => {
    expect(await faultOf(model({ ...circle, Z1: '=D1*A1' }))).toMatchObject({
      code: 'circular-reference',
      cells: ['Model!D1', 'Model!D2', 'Data!A1'],
    });
    expect((await faultOf(model({ Z1: '=SUM(A1:Z1)' }))).cells).toEqual(['Model!Z1']);
  });

  test('are found however long they are', async () => {
    const fault = await faultOf(model({ ...column('D', 1, 3000, (row) => `=D${(row % 3000) + 1}+A1`), Z1: '=D1' }));
    expect(fault.message).toMatch(/Model!D1 → Model!D2 .* 2992 more → Model!D1/);
  });

  test.each([false, true])('among constants keep their values where Excel iterates (levers: %s)', async (levers) => {
    const book = model({ ...circle, Z1: '=D1*A2' }, { iterativeCalculation: true, levers });
    expect((await compile(book)).at(X)).toBe(20);
    expect((await faultOf({ ...book, cells: { ...book.cells, D2: '=D1+A1' } })).code).toBe('circular-reference');
  });
});

describe('error values', () => {
  test('know the cell in which they arose', async () => {
    const { value } = await compile(model({ D1: '=1/C9', D2: '=D1*A1', Z1: '=SUM(D2,1)' }));
    expect(value).toMatchObject({ error: '#DIV/0!', origin: { row: 0, column: 3 } });
  });

  test('at the present inputs are traced too', async () => {
    const { compiler, value } = await compile(model({ D1: '=1/(B1-5)', D2: '=D1*2+B1', Z1: '=D2*A1' }));
    expect(compiler.undefinedAt(compiler.expand([value as Expression]).polynomials[0].nodes[0])).toBe('Model!D1');
  });
});

describe('conditions on inputs', () => {
  test.each([
    ['IF(B1=0,0,A2/B1)', [0, 0], [2, 5]],
    ['IFERROR(A2/B1,A3)', [0, 100], [2, 5]],
    ['IFERROR(IF(1/B1>1,NA(),A2),A3)', [0, 100], [2, 10]],
    ['IFNA(VLOOKUP(B1,C1:C3,1),0)*A1', [5, 0], [25, 20]],
    ['XLOOKUP(B1,C1:C3,A1:A3,-1,1)', [11, 10], [31, -1]],
    ['XLOOKUP(B1,C1:C3,A1:A3,-1)', [30, 100], [29, -1]],
    ['XMATCH(B1,{30,10,20},-1)', [15, 2], [99, 1]],
    ['SWITCH(IF(B1>1,"big","small"),"big",A1,"small",A2)', [0, 10], [2, 1]],
    ['LET(rate,1/B1,IF(B1>0,rate*A2,A3))', [0, 100], [2, 5]],
    ['SUM(IF(B1>1,A1:A3,C1:C3))', [0, 60], [2, 111]],
    ['COUNTIF(D1:D2,">0")+COUNT(D1:D2)', [0, 0], [2, 4]],
    ['SUMIF(C1:C3,"<"&B1,A1:A3)', [25, 11], [10, 0]],
    ['SUM(IF(B1>1,A1:A3,5)*2)', [0, 10], [2, 222]],
    ['AVERAGE(CHOOSE(B1,A1:A3,C1:C2))', [1, 37], [2, 15]],
    ['SUM(IF(B1>1,A2,TRUE))', [0, 1], [2, 10]],
    ['B1>1', [0, 0], [2, 1]],
  ])('=%s', async (formula, ...points) => {
    const { at } = await compile(model({ D1: '=1/B1', D2: '=IF(B1>1,B1,"")', Z1: `=${formula}` }));
    for (const [input, expected] of points) expect(at(X, [input])).toBeCloseTo(expected, 12);
  });

  test('follow errors through long branches, taken or not', async () => {
    const cells = column('D', 1, 200, (row) => `=A${1 + (row % 2)}/B1`);
    const at = async (formula: string, input: number) =>
      (await compile(model({ ...cells, Z1: formula }))).at(X, [input]);
    expect(await at('=IF(B1=0,A1,SUM(D1:D200))', 0)).toBe(1);
    expect(await at('=IF(B1=0,A1,SUM(D1:D200))', 2)).toBe(550);
    expect(await at('=IF(B1>1,A1,SUM(D1:D200))', 0)).toBeNaN();
    expect(await at('=IFERROR(IF(B1>1,A1,SUM(D1:D200)),A3)', 0)).toBe(100);
  });
});

describe('what is not linear', () => {
  // All of them are 0 or constant at the saved plan, where no comparison of values would notice. The plan is 1, 2, 3.
  test.each([
    ['A1*A2*A3', 6],
    ['(A1+A2)*A3*A3', 27],
    ['A2/(1+A3)', 0.5],
    ['A2^3', 8],
    ['2^A3', 8],
    ['IF(A2>0,C1,0)', 10],
    ['IF(A2,"a","b")="a"', 1],
    ['MAX(A2:A3,0)', 3],
    ['MIN(A2,C1)', 2],
    ['ABS(A2-A3)', 1],
    ['ROUND(A3/2,0)', 2],
    ['COUNTIF(A2:A3,">0")', 2],
    ['SUMIF(C1:C3,">"&A2*5)', 50],
    ['AVERAGEIF(A1:A3,">1",C1:C3)', 25],
    ['SUMPRODUCT(--(A2:A3>2),C2:C3)', 30],
    ['IFERROR(VLOOKUP(A2*12,C1:C3,1),0)', 20],
    ['IFNA(MATCH(3,A2:A3,0),0)', 2],
    ['INDEX(C1:C3,A2+1)', 30],
    ['INDEX({1,2,3;4,5,6},A2,A3)', 6],
    ['CHOOSE(A2+1,1,2,7)', 7],
    ['ISERROR(1/(A2-2))+0', 1],
    ['COUNT(1/A2)', 1],
    ['AND(A2:A3)+0', 1],
    ['NPV(A1,C1:C3)', 13.75],
    ['STDEV(A1:A3)', 1],
    ['AVEDEV(A1:A3)*3', 2],
    ['LARGE(A1:A3,2)+SMALL(A1:C1,1)', 3],
    ['MEDIAN(A3,0,2.5)', 2.5],
    ['IF(B1>9,1/(A2-2),MAX(A1:A3))', 3],
  ])('=%s is kept as an operation', async (formula, expected) => {
    for (const levers of [false, true]) {
      const { value, at } = await compile(model({ D1: `=${formula}`, Z1: '=D1*2+A1' }, { levers }));
      expect(value).toMatchObject({ degree: Infinity });
      expect(at([1, 2, 3])).toBeCloseTo(2 * expected + 1, 12);
    }
  });

  test.each([
    ['OFFSET(C1,A2,0)', /OFFSET.*INDEX/],
    ['INDIRECT("C"&A1)', /&.*number itself/],
    ['IFERROR(INDEX(FILTER(C1:C3,A1:A3),2),0)', /FILTER.*SUMIFS/],
  ])('=%s is refused in a few words', async (formula, words) => {
    const { code, cells, message } = await faultOf(model({ D1: `=${formula}`, Z1: '=D1*2+A1' }));
    expect([code, cells, message]).toEqual(['not-linear', ['Model!D1'], expect.stringMatching(words)]);
    expect(message.length).toBeLessThan(200);
  });

  test.each(['A1*A2*C9', 'A1*A2*D1', '(D1*A1)*A2', 'IF(D1,MAX(A1:A3),A1)', 'MAX(D1*A1,1)', 'A1^D2', 'MAX(A1)'])(
    '=%s is linear, with or without levers',
    async (formula) => {
      for (const levers of [false, true]) {
        const { value } = await compile(model({ D1: 0, D2: 1, Z1: `=${formula}` }, { levers }));
        expect(isExpression(value) ? value.degree : 0).toBeLessThan(2);
      }
    },
  );

  test("is checked against Excel's value", async () => {
    const fault = await faultOf(model({ Z1: { formula: 'MAX(A1,A2)*IF(A1>1,3,4)', value: 8 } }));
    expect(fault.code).toBe('value-mismatch');
  });

  test('may differ from it where rounding decides a condition', async () => {
    const cells = { A1: 0.1, A2: 0.2, A3: 0.3, Z1: { formula: 'IF(A1+A2-A3>0,5,7)', value: 7 } };
    expect((await compile(model(cells))).at([1, 1, 1])).toBe(5);
  });

  test.each([
    ['C1/A3', { error: '#DIV/0!' }, 10 / 3],
    ['VLOOKUP(A3,{0,5;3,6},2)', { error: '#N/A' }, 6],
    ['INDEX(C1:C3,A3)', 10, 30],
  ])('=%s may start from a blank', async (formula, value, expected) => {
    expect((await compile(model({ Z1: { formula, value } }))).at([1, 2, 3])).toBeCloseTo(expected, 12);
  });

  test('may look into a large table with a blank in every row', async () => {
    const table = Array.from({ length: 90 }, (_, at) => at).flatMap((across) =>
      Object.entries(column(columnLetters(30 + across), 1, 90, (row) => 100 * row + across + 1)).filter(
        (_, down) => down !== across,
      ),
    );
    const { at } = await compile(model({ ...Object.fromEntries(table), Z1: '=INDEX(AE1:DP90,A1,A2)+0' }));
    expect([at([7, 88, 0]), at([40, 40, 0]), at([91, 1, 0])]).toEqual([788, 0, NaN]);
  });
});

describe('coefficients', () => {
  test('that cancel are left out', async () => {
    const { compiler, value } = await compile(model({ Z1: '=A1*0.1+A1*0.2-A1*0.3+A3+A2*A3-A3*A2' }));
    expect(compiler.expand([value as Expression]).polynomials[0]).toMatchObject({ columns: [2], quadratic: [] });
  });

  test('vary only where an input reaches them', async () => {
    const { compiler, value } = await compile(model({ Z1: '=IF(B1>1,A1+A2,A1+2*A2)+A3/C1' }));
    const [{ nodes }] = compiler.expand([value as Expression]).polynomials;
    expect(nodes.map((node) => compiler.graph.varies[node])).toEqual([false, true, false]);
  });
});

describe('numbers stored as text', () => {
  const cells = {
    C2: '20',
    C3: '30 kg',
    C4: 'Total',
    Z1: { formula: 'SUMPRODUCT(A1:A3,C1:C3)+SUM(C1:C4)', value: 30 },
  };

  test('are skipped as in Excel, and reported', async () => {
    const { compiler, at } = await compile(model(cells));
    expect(at(X)).toBe(20);
    expect(compiler.skippedTexts().map((cell) => [cellAddress(cell), cell.text, cell.usedBy])).toEqual([
      ['Model!C2', '20', 'Model!Z1'],
      ['Model!C3', '30 kg', 'Model!Z1'],
    ]);
  });

  test('are reported from constants too, which keep their saved values', async () => {
    const constants = {
      C2: '20',
      D1: { formula: 'SUM(C1:C3)', value: 40 },
      D2: { formula: 'D1/2', value: 21 },
      Z1: '=D2*A1',
    };
    const { compiler, at } = await compile(model(constants));
    expect(at(X)).toBe(21);
    expect(compiler.skippedTexts()).toMatchObject([{ text: '20', usedBy: 'Model!D1' }]);
  });

  test('count once corrected, also in cells that Excel has computed without them', async () => {
    const book = model(
      { ...cells, D1: { formula: 'SUM(C1:C3)', value: 10 }, Y1: '=Z1+D1' },
      { corrections: { C2: 20, C3: 30 } },
    );
    expect((await compile(book, 'Y1')).at(X)).toBe(3210 + 60 + 60);
  });

  test('are read in the locale of the workbook, or not at all where that is needed', async () => {
    const book = model({ C1: '1,200', Z1: '=C1*A2' });
    expect((await compile({ ...book, separators: { decimal: ',', thousands: '.' } })).at(X)).toBe(12);
    expect((await compile({ ...book, separators: { decimal: '.', thousands: ',' } })).at(X)).toBe(12000);
    expect(await faultOf(book)).toMatchObject({ code: 'ambiguous-number', cells: ['Model!C1', 'Model!Z1'] });
  });
});

test('dates follow the date system of the workbook', async () => {
  const cells = { Z1: '=DATE(2011,7,5)&" "&YEAR(0)&" "&WEEKDAY(0)' };
  expect((await compile({ cells, date1904: true })).value).toBe('39267 1904 6');
});
