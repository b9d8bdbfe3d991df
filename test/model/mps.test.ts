import { readFileSync } from 'node:fs';
import { modelFromMps, readMps } from '../../src/model/mps/index';
import { describeShared, sharedPath } from '../shared-material';

const FIXED = `* A comment
NAME          TWO WORDS
ROWS
 N  COST 1
 L  ROW A
 G  ROW B
 N  SPARE
 E  ROW C
 E  ROW D
COLUMNS
    X 1       COST 1             1.5   ROW A               1.
    X 1       SPARE               9.   ROW C               2.
    MARKER    'MARKER'                 'INTORG'
    X 2       ROW B              -1.   ROW D             1D+1
    MARKER    'MARKER'                 'INTEND'
RHS
              COST 1              7.   ROW A               4.
              ROW B               1.   ROW C               5.
RANGES
    R 1       ROW A              -3.   ROW B               2.
    R 1       ROW C              -1.   ROW D               6.
BOUNDS
 UP           X 2                 8.
ENDATA
`;

const free = (tail: string, columns = ' x cost 1 cap 2\n y cost 3 cap 4') =>
  `NAME\nROWS\n N cost\n L cap\nCOLUMNS\n${columns}\n${tail}\nENDATA\n`;

describe('readMps', () => {
  test('reads a fixed file with spaces in names, blank set names, ranges, a second N row and a constant', () => {
    const { program, name, objectiveName, rowNames, columnNames, notes } = readMps(FIXED);
    expect([name, objectiveName, notes]).toEqual(['TWO WORDS', 'COST 1', []]);
    expect(rowNames).toEqual(['ROW A', 'ROW B', 'ROW C', 'ROW D']);
    expect(columnNames).toEqual(['X 1', 'X 2']);
    expect(program).toEqual({
      sense: 'min',
      cost: Float64Array.of(1.5, 0),
      offset: -7,
      matrix: { start: Int32Array.of(0, 2, 4), row: Int32Array.of(0, 2, 1, 3), value: Float64Array.of(1, 2, -1, 10) },
      rowLower: Float64Array.of(1, 1, 4, 0),
      rowUpper: Float64Array.of(4, 3, 5, 6),
      columnLower: Float64Array.of(0, 0),
      columnUpper: Float64Array.of(Infinity, 8),
      integer: Uint8Array.of(0, 1),
    });
  });

  test.each([
    ['a byte-order mark and CRLF', `\uFEFF${FIXED.replaceAll('\n', '\r\n')}`],
    ['CR alone', FIXED.replaceAll('\n', '\r')],
    ['padded and empty lines', FIXED.replaceAll('\n', '   \n\n')],
    ['the free layout with tabs', FIXED.replace(/\b(COST|ROW|X|R) (?=\w\b)/g, '$1_').replace(/ +/g, '\t')],
    ['no indentation', FIXED.replace(/\b(COST|ROW|X|R) (?=\w\b)/g, '$1_').replace(/^ +/gm, '')],
  ])('reads the same program with %s', (_, text) => {
    expect(readMps(text).program).toEqual(readMps(FIXED).program);
  });

  test.each([
    ['UP b x 4', 0, 4, 0],
    ['UP x 4', 0, 4, 0],
    ['UP b x -4', -Infinity, -4, 0],
    ['LO b x 0\n UP b x -4', 0, -4, 0],
    ['LO b x -2', -2, Infinity, 0],
    ['LO b x -1e30', -Infinity, Infinity, 0],
    ['UP b x Infinity', 0, Infinity, 0],
    ['FX b x 3', 3, 3, 0],
    ['FR b x', -Infinity, Infinity, 0],
    ['FR x', -Infinity, Infinity, 0],
    ['MI b x', -Infinity, Infinity, 0],
    ['UP b x 4\n PL b x', 0, Infinity, 0],
    ['BV b x', 0, 1, 1],
    ['BV x 1', 0, 1, 1],
    ['LI b x 2', 2, Infinity, 1],
    ['UI b x 7', 0, 7, 1],
  ])('the bound %j gives %d to %d', (bound, lower, upper, integer) => {
    const { program } = readMps(free(`BOUNDS\n ${bound}`));
    expect([program.columnLower[0], program.columnUpper[0], program.integer?.[0] ?? 0]).toEqual([
      lower,
      upper,
      integer,
    ]);
  });

  test.each(['OBJSENSE MAX', 'OBJSENSE\n    MAXIMIZE', 'OBJSENSE\nMAX'])('%j maximizes', (sense) => {
    expect(readMps(free('').replace('ROWS', `${sense}\nROWS`)).program.sense).toBe('max');
  });

  test('OBJNAME picks among the N rows', () => {
    expect([...readMps(FIXED.replace('ROWS', 'OBJNAME\n    SPARE\nROWS')).program.cost]).toEqual([9, 0]);
  });

  test('says what it assumes: the first set, and 0 or 1 for a whole number without bounds', () => {
    const { program, notes } = readMps(free('RHS\n a cap 1\n b cap 2', " m 'MARKER' 'INTORG'\n x cap 2"));
    expect([program.rowUpper[0], program.columnUpper[0]]).toEqual([1, 1]);
    expect(notes.map((note) => note.code)).toEqual(['mps-further-set', 'mps-binary']);
  });

  test.each(['QUADOBJ\n x x 2\n x y 1', 'QMATRIX\n x x 2\n x y 1\n y x 1'])('%j fills both triangles', (section) => {
    expect(readMps(free(section)).program.hessian).toEqual({
      start: Int32Array.of(0, 2, 3),
      row: Int32Array.of(0, 1, 0),
      value: Float64Array.of(2, 1, 1),
    });
  });

  test.each([
    ['', /Line 1 .*empty/],
    ['Dear reader, hello', /Line 1 .*Check that this is an MPS file/],
    [free('RHS\n rhs cab 1'), /Line 9 .*no row "cab"/],
    [free('RHS\n rhs cap 1,5'), /Line 9 .*"1,5" is not a number/],
    [free('RHS\n rhs cap 1 cap 2'), /Line 9 .*twice/],
    [free('RHS\n rhs cap -inf'), /Line 9 .*finite/],
    [free('', ' x cap 1\n x cap 2'), /Line 7 .*second entry/],
    [free('', ' x cap'), /Line 6 .*number is missing/],
    [free('', ' x cap 1e400'), /Line 6 .*too large/],
    [free('BOUNDS\n UP b z 1'), /Line 9 .*no column "z"/],
    [free('BOUNDS\n XX b x 1'), /Line 9 .*not a type of bound/],
    [free('BOUNDS\n SC b x 1'), /Line 9 .*semi-continuous/],
    [free('SOS\n S1 SOS s 1'), /Line 8 .*special ordered sets/],
    [free('QCMATRIX cap\n x x 1'), /Line 8 .*quadratic constraints/],
    [free('QSECTION cap\n x x 1'), /Line 8 .*quadratic constraints/],
    [free('EXTRAS\n x x 1'), /Line 8 .*not a section/],
    [free('ENDATA\nQUADOBJ\n x x 1'), /Line 9 .*after ENDATA/],
    [free('').replace('ENDATA', ''), /cut short/],
    [FIXED.replace('X 2                 8.', 'X 3                 8.'), /Line 23 .*no column "X 3"/],
  ])('refuses faulty file %#, naming the line', (text, message) => {
    expect(() => readMps(text)).toThrow(message);
  });
});

test("PuLP's comment gives the sense, unless OBJSENSE does", () => {
  const senseOf = (opening: string) => readMps(free('').replace('NAME', opening)).program.sense;
  expect(senseOf('*SENSE:Maximize\nNAME')).toBe('max');
  expect(senseOf('*SENSE:Minimize\nNAME')).toBe('min');
  expect(senseOf('*SENSE:Maximize\nNAME\nOBJSENSE\n MIN')).toBe('min');
  expect(senseOf('NAME\nOBJSENSE MIN\n*SENSE:Maximize')).toBe('min');
});

test('text after ENDATA is passed over with a note', () => {
  const { program, notes } = readMps(`${free('')}IMPORTANCES\nx   2\ny   1\n`);
  expect(program).toEqual(readMps(free('')).program);
  expect(notes.map(({ code }) => code)).toEqual(['mps-after-end']);
});

test('modelFromMps labels rows and columns, and marks ranges', () => {
  const model = modelFromMps(FIXED.replace(/ {4}R 1 {7}ROW A.*\n/, ''));
  expect(model.variables).toEqual([
    { name: 'X 1', cell: '', integer: false },
    { name: 'X 2', cell: '', integer: true },
  ]);
  expect(model.constraints.map(({ name, relation, limit }) => [name, relation, model.graph.value[limit]])).toEqual([
    ['ROW A', '<=', 4],
    ['ROW B', '>=', 1],
    ['ROW C', 'range', 5],
    ['ROW D', 'range', 6],
  ]);
  expect(model.graph.value[model.objective.constant]).toBe(-7);
});

describeShared('netlib', 'Netlib files', () => {
  test('have the sizes that HiGHS read', () => {
    const expected = JSON.parse(readFileSync(sharedPath('netlib', 'expected.json'), 'utf8'));
    for (const file of Object.keys(expected)) {
      const { program } = readMps(readFileSync(sharedPath('netlib', file), 'utf8'));
      const { rows, cols, nonzeros } = expected[file];
      const sizes = [program.rowLower.length, program.cost.length, program.matrix.value.length];
      expect([file, ...sizes]).toEqual([file, rows, cols, nonzeros]);
    }
  });
});
