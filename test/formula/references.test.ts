import { areaAddress, type Area } from '../../src/formula/address';
import { findName } from '../../src/formula/syntax/names';
import { areaOf, column, compile, compilerOf, faultOf, sourceOf, type Book } from './workbook';

const CELLS = { A1: 1, A2: 2, A3: 3, B1: 10, B2: 20, B3: 30, 'Data!A1': 100, "'a;b, c'!A1": 7 };

describe('defined names', () => {
  const names = {
    rate: '0.5',
    'Model!RATE': '2',
    'Data!local': 'Data!$A$1',
    twice: 'rate*2',
    'Model!thrice': 'rate*3',
    units: 'Model!$A$1:$A$3',
    alias: 'units',
    both: 'Model!$A$1:$A$2,Data!$A$1',
    beide: "Model!$A$1:$A$2;'a;b, c'!$A$1",
    half: '5,0E-1',
    lines: 'Data!$1:$2,Data!$3:$4',
    scaled: '1,5*Model!$A$2',
    growing: 'OFFSET(Model!$A$1,0,0,COUNT(Model!$A:$A),1)',
    wachsend: 'BEREICH.VERSCHIEBEN(Model!$A$1;0;0;ANZAHL2(Model!$A:$A)*0,7;1)',
    list: '{1,2;3,4}',
    lost: 'Model!#REF!',
    squares: 'Model!$A$1:$A$3^2',
    margin: '_xlfn.LAMBDA(_xlpm.price,_xlpm.price-Model!$A$3)',
    ping: 'pong+1',
    pong: 'ping',
  };

  test.each([
    ['Rate', 2],
    ['twice', 1],
    ['thrice', 6],
    ['Data!rate+Data!local', 100.5],
    ['[0]!units', 1],
    ['local', '#NAME?'],
    ['SUM(alias)', 6],
    ['SUM(both)', 103],
    ['SUM(beide)', 10],
    ['half+scaled', 3.5],
    ['SUM(lines)', 100],
    ['SUM(growing)', 6],
    ['SUM(wachsend)', 3],
    ['SUM(list)', 10],
    ['SUM(lost)', '#REF!'],
    ['SUM(squares)', 14],
    ['margin(B1)', 7],
    ['SUM(INDIRECT("units"))', 6],
  ])('=%s', async (formula, expected) => {
    for (const implicitIntersection of [false, true]) {
      expect((await compile({ cells: { ...CELLS, Z1: `=${formula}` }, names, implicitIntersection })).at()).toBe(
        expected,
      );
    }
  });

  test.each(['SUM(alias)', 'SUM(wachsend)+3', 'margin(9)*-1+12', 'SUM(growing)'])(
    'carry decisions into =%s',
    async (formula) => {
      const { value } = await compile({ cells: { ...CELLS, Z1: { formula, value: 6 } }, names, decisions: 'A1:A3' });
      expect(value).toMatchObject({ degree: 1 });
    },
  );

  test('may not be defined by themselves', async () => {
    expect((await faultOf({ cells: { Z1: '=ping' }, names })).message).toMatch(/ping → pong → ping/);
  });

  test.each([
    ['both', ['Model!A1:A2', 'Data!A1']],
    ['beide', ['Model!A1:A2', "'a;b, c'!A1"]],
    ['alias', ['Model!A1:A3']],
    ['growing', ['Model!A1:A3']],
    ['lost', { error: '#REF!' }],
    ['half', 0.5],
  ])('%s gives its areas', async (name, expected) => {
    const source = sourceOf({ cells: CELLS, names });
    const areas = await (await compilerOf({ cells: {} }, source)).areasOf(findName(await source.outline(), name)!);
    expect(Array.isArray(areas) ? areas.map((area) => areaAddress(area)) : areas).toEqual(expected);
  });

  test('give their values with their shape', async () => {
    const compiler = await compilerOf({ cells: CELLS, names });
    const evaluate = (formula: string) => compiler.evaluate({ formula, sheet: 'model' });
    expect(await evaluate('A2:C3')).toEqual({
      values: [2, 20, null, 3, 30, null],
      rows: 2,
      columns: 3,
      areas: [areaOf('A2:C3')],
    });
    expect(await evaluate('A1:A2,B3')).toMatchObject({ values: [1, 2, 30], rows: 3, columns: 1 });
    expect(await evaluate('2*A1:B1')).toEqual({ values: [2, 20], rows: 1, columns: 2 });
    expect(await evaluate('B:B')).toMatchObject({ values: [10, 20, 30], areas: [areaOf('B1:B3')] });
    expect(await compiler.evaluate({ name: 'limit', formula: 'WAHR', value: true })).toMatchObject({ values: [true] });
  });

  test('with relative references move with the cell in a file, and are refused from Office.js', async () => {
    const book = { cells: { ...CELLS, C2: '=before' }, names: { before: 'Model!XFD1' } };
    expect((await compile({ ...book, implicitIntersection: true }, 'C2')).value).toBe(20);
    expect((await faultOf(book, 'C2')).message).toMatch(/name before/);
  });
});

describe('tables', () => {
  const book = (formula: string): Book => ({
    cells: {
      A1: 'Item',
      B1: 'Unit #',
      C1: 'Price',
      A2: 'a',
      B2: 2,
      C2: 10,
      A3: 'b',
      B3: 3,
      C3: 20,
      B4: 5,
      C4: 30,
      D3: `=${formula}`,
    },
    tables: [
      {
        name: 'Sales',
        area: areaOf('A1:D4'),
        columns: ['Item', 'Unit #', 'Price', 'Value'],
        hasHeader: true,
        hasTotals: true,
      },
    ],
  });

  test.each([
    ['SUM(Sales[Price])', 30],
    ["SUM(sales[[Unit '#]:[price]])", 35],
    ["[@Price]*[@[Unit '#]]", 60],
    ['Sales[[#This Row],[Price]]', 20],
    ["SUM(Sales[@[Unit '#]:[Price]])", 23],
    ['Sales[[#Totals],[Price]]', 30],
    ['SUM(Sales[[#Data],[#Totals],[Price]])', 60],
    ['INDEX(Sales[#Headers],3)', 'Price'],
    ['ROWS(Sales[#All])*10+ROWS(Sales)', 42],
    ['VLOOKUP("a",Sales,3,FALSE)+ROWS(Sales[])', 12],
    ['SUM(INDIRECT("Sales[Price]"))', 30],
    ['SUM(Sales[Cost])', '#REF!'],
  ])('=%s', async (formula, expected) => expect((await compile(book(formula), 'D3')).at()).toBe(expected));
});

describe('arrays', () => {
  const spill = { C1: { formula: 'A1:A3*B1:B3', value: 10, array: 'C1:C3' }, C2: { value: 40 }, C3: { value: 90 } };

  test.each([
    ['C3', 3000],
    ['SUM(C1#)', 3210],
    ['SUM(_xlfn.ANCHORARRAY(Model!C1))', 3210],
    ['SUM(B1#)', '#REF!'],
  ])('=%s over a spill', async (formula, expected) => {
    const { at } = await compile({ cells: { ...CELLS, ...spill, Z1: `=${formula}` }, decisions: 'A1:A3' });
    expect(at([1, 10, 100])).toBe(expected);
  });

  test('are checked in every cell', async () => {
    const cells = { ...CELLS, ...spill, C3: { value: 91 }, Z1: '=SUM(C1:C3)' };
    expect((await faultOf({ cells, decisions: 'A1:A3' })).cells).toEqual(['Model!C3']);
  });

  test('repeat a single row, and end in #N/A', async () => {
    const compiler = await compilerOf({
      cells: { ...CELLS, D1: { formula: 'A1:B1', array: 'D1:F2' } },
      implicitIntersection: true,
    });
    expect(await compiler.values([areaOf('D2:F2')])).toMatchObject([1, 10, { error: '#N/A' }]);
  });

  test('of constants keep their saved values', async () => {
    const cells = {
      ...CELLS,
      ...spill,
      C1: { ...spill.C1, formula: '_xlfn._xlws.SORT(OFFSET(B1,0,0,3))' },
      Z1: '=C3*A1',
    };
    for (const levers of [false, true]) expect((await compile({ cells, decisions: 'A1', levers })).at([2])).toBe(180);
  });
});

describe('a range where one value is expected', () => {
  test.each([
    ['A1:A3*2', 4, 2],
    ['SUM(A1:A3*B1:B3)', 40, 140],
    ['SUMPRODUCT(ABS(A1:A3)*B1:B3)', 140, 140],
    ['SUM(IF(A1:A3>1,B1:B3))', 60, 50],
    ['SUM(SUMIF(A1:A3,{1,3},B1:B3))', 40, 40],
    ['SUM(@A1:A3*B1:B3)', 40, 120],
    ['_xlfn.SINGLE(A:A)', 2, 2],
    ['IF(B1>1,A1:A3,B1:B3)+0', 2, 1],
    ['A1:B1+0', '#VALUE!', 1],
  ])('=%s in row 2', async (formula, inFile, inOfficeJs) => {
    const cells = { ...CELLS, Z2: `=${formula}` };
    expect((await compile({ cells, inputs: 'B1', implicitIntersection: true }, 'Z2')).at()).toBe(inFile);
    expect((await compile({ cells, inputs: 'B1', implicitIntersection: false }, 'Z2')).at()).toBe(inOfficeJs);
  });

  test('under IF inside SUMPRODUCT is read as the saved value shows, or refused', async () => {
    const formula = 'SUMPRODUCT(IF(B1:B3>15,A1:A3))';
    const book = (cells: Book['cells']): Book => ({
      cells: { ...CELLS, ...cells },
      decisions: 'A1:A3',
      implicitIntersection: true,
    });
    expect((await compile(book({ Z2: { formula, value: 5 } }), 'Z2')).at([1, 10, 100])).toBe(110);
    expect((await compile(book({ Z2: { formula, value: 6 } }), 'Z2')).at([1, 10, 100])).toBe(111);
    expect((await compile(book({ Z9: { formula } }), 'Z9')).at([1, 10, 100])).toBe(110);
    expect((await faultOf(book({ A1: 0, Z2: { formula, value: 5 } }), 'Z2')).message).toMatch(/Ctrl\+Shift\+Enter/);
  });
});

describe('SUBTOTAL', () => {
  test.each([
    [9, false, 111],
    [109, false, 101],
    [9, true, 101],
    [102, false, 2],
  ])('%d, with a filter: %s', async (kind, filtered, expected) => {
    const cells = { ...CELLS, A4: '=SUBTOTAL(9,A1:A3)', Z1: `=SUBTOTAL(${kind},A1:A4)` };
    expect((await compile({ cells, decisions: 'A1:A3', hiddenRows: { rows: [1], filtered } })).at([1, 10, 100])).toBe(
      expected,
    );
  });
});

test('SUMIF finds decisions beyond the range as it is written', async () => {
  const cells = { ...CELLS, Z1: { formula: 'SUMIF(B1:B3,30,A1)', value: 3 } };
  expect((await compile({ cells, decisions: 'A3' })).at([8])).toBe(8);
});

test('copies of a formula share a tree only where their references move alike', async () => {
  const formulas = [
    '=a1+0',
    '=a1+0',
    '=SUM(A:A)',
    '=SUM(A:A)',
    '=$A1+A$1',
    '=$A1+A$1',
    '=LEN("A1")+A1',
    '=LEN("A22")+A2',
  ];
  const compiler = await compilerOf({
    cells: { ...CELLS, ...column('D', 1, 8, (row) => formulas[row - 1]), E3: '=SUM(A:A)' },
  });
  expect(await compiler.values([areaOf('D1:D8'), areaOf('E3')])).toEqual([1, 1, 6, 6, 2, 2, 3, 5, 6]);
});

test('a column of a table is not taken for a cell, and a range may turn over as it is copied', async () => {
  const tables = [{ name: 'Sales', area: areaOf('A1:B3'), columns: ['Q1', 'Q2'], hasHeader: false, hasTotals: false }];
  const cells = {
    ...CELLS,
    ...column('D', 1, 2, (row) => `=SUM(Sales[Q${row}])`),
    ...column('E', 1, 3, (row) => `=SUM(A$2:A${row})`),
  };
  const compiler = await compilerOf({ cells, tables });
  expect(await compiler.values([areaOf('D1:D2'), areaOf('E1:E3')])).toEqual([6, 60, 3, 2, 5]);
});

describe('loading', () => {
  const readsFor = async (cells: Book['cells']): Promise<Area[][]> => {
    const source = sourceOf({ cells });
    await (await compilerOf({ cells, decisions: 'A1' }, source)).values([areaOf('Z1')]);
    return source.reads;
  };

  test('takes one round trip for each remove, and no sheet that is not needed', async () => {
    const reads = await readsFor({
      ...{ Z1: '=One!A1+Two!A1+INDIRECT("Four!A1")', 'One!A1': '=Three!A1', 'Two!A1': '=Model!A1' },
      ...{ 'Three!A1': 1, 'Four!A1': 1, 'Other!A1': '=Model!Z1' },
    });
    expect(reads.map((areas) => areas.map(({ sheet }) => sheet).sort())).toEqual([
      ['Model'],
      ['One', 'Two'],
      ['Three'],
      ['Four'],
    ]);
  });

  test('takes of a large sheet only the tiles that are needed', async () => {
    const reads = await readsFor({ Z1: '=SUM(Big!B:B)', 'Big!A1': 1, 'Big!B9000': 2, 'Big!ZZ10000': 3 });
    expect(reads).toHaveLength(2);
    expect(Math.max(...reads[1].map(({ right }) => right))).toBeLessThan(10);
    expect(Math.max(...reads[1].map(({ bottom }) => bottom))).toBe(9999);
  });

  test('refuses too much before reading it', async () => {
    const cells = { Z1: '=SUM(Big!A:ZZ)', 'Big!A1': 1, 'Big!ZZ1000000': 3 };
    const source = sourceOf({ cells });
    await expect((await compilerOf({ cells }, source)).values([areaOf('Z1')])).rejects.toMatchObject({
      code: 'too-large',
    });
    expect(source.reads).toHaveLength(1);
  });
});

describe('an array of references', () => {
  const book = (formula: string, value?: number): Book => ({
    cells: {
      ...{ A1: 'North', A2: 'South', B1: 1, B2: 10, B3: 100, Z1: { formula, value } },
      ...{ 'North!A1': 'elm', 'North!A2': 'oak', 'North!B1': 0, 'North!B2': 0 },
      ...{ 'South!A1': 'oak', 'South!A2': 'oak', 'South!B1': 0, 'South!B2': 0 },
    },
    decisions: 'North!B1:B2,South!B1:B2',
  });

  test.each([
    ['SUMPRODUCT(SUMIF(INDIRECT(A1:A2&"!A:A"),"oak",INDIRECT(A1:A2&"!B:B")))', 3 + 5 + 7],
    ['SUMPRODUCT(B1:B2,SUMIFS(INDIRECT(A1:A2&"!B1"),INDIRECT(A1:A2&"!A2"),"oak"))', 2 + 50],
    ['SUMPRODUCT(B1:B2,SUBTOTAL(9,OFFSET(South!B1,0,0,{1;2})))', 5 + 120],
    ['SUMPRODUCT(B1:B2,N(INDIRECT(A1:A2&"!B2")))', 3 + 70],
  ])('in =%s is taken one by one', async (formula, expected) => {
    expect((await compile(book(formula, 0))).at([2, 3, 5, 7])).toBe(expected);
  });

  test('is refused where only the first cell of each would count', async () => {
    expect((await faultOf(book('SUMPRODUCT(INDIRECT(A1:A2&"!A1:B2"))', 0))).message).toContain('array of ranges');
  });
});

test("LibreOffice's sign for a union is read, but not within text", async () => {
  expect(
    (await compile({ cells: { ...CELLS, Z1: '=SUM((A1~B2))+COUNTIF(C1,"a~*")', C1: 'a*' }, decisions: 'A1' })).at([5]),
  ).toBe(26);
});

test('a reverse lookup through IF({1,0},…) needs no array formula', async () => {
  const cells = { ...CELLS, Z1: { formula: 'VLOOKUP(20,IF({1,0},B1:B3,A1:A3),2,0)', value: 2 } };
  expect((await compile({ cells, decisions: 'A1:A3', implicitIntersection: true })).at([4, 5, 6])).toBe(5);
});

test('tells apart table columns whose headings differ by a space', async () => {
  const tables = [{ name: 'T', area: areaOf('A1:B3'), columns: ['Cost', 'Cost '], hasHeader: true, hasTotals: false }];
  const { value } = await compile({ cells: { ...CELLS, Z1: '=SUM(T[[Cost ]])-SUM(T[cost])' }, tables });
  expect(value).toBe(20 + 30 - (2 + 3));
});
