/** Excel's rules, one formula a line. The values are worked out by hand from Microsoft's description of each function. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { FUNCTIONS } from '../../src/formula/functions';
import { compile, type Content } from './workbook';

const CELLS: Record<string, Content> = {
  ...{ A1: 1, A2: 2, A3: 3, A4: 4 },
  ...{ B1: 10, B2: 'text', B3: true, B5: '5' },
  ...{ C1: 'Nuts', C2: 'bolts', C3: 'NUTS', C4: 'a*b' },
  ...{ D1: 40, D2: 30, D3: 20, D4: 10 },
  ...{ E1: { error: '#N/A' }, E2: '=""', E3: '=A1+A2' },
  ...{ 'Jan!A1': 1, 'Feb!A1': 20, 'Mar!A1': 300, "'It''s ä'!A1": 7 },
};

// prettier-ignore
const CASES: Record<string, [string, unknown][]> = {
  operators: [
    ['1+2*3-4/8', 6.5], ['-2^2', 4], ['-A2^2', 4], ['2^3^2', 64], ['2^-1', 0.5], ['5-2^2', 1], ['(A3) -1', 2], ['50%-1', -0.5],
    ['A3 -1', 2], ['1--1', 2], ['+C1', 'Nuts'], ['(1+2)*3', 9], ['1+2&3', '33'], ['1<2=TRUE', true], [' 1 +\n2 ', 3],
    ['1/0', '#DIV/0!'], ['0^0', '#NUM!'], ['0^-1', '#DIV/0!'], ['(-8)^(1/3)', '#NUM!'], ['1E308*10', '#NUM!'],
    ['B4+1', 1], ['B4', 0], ['B3+1', 2], ['B5*2', 10], ['B2*2', '#VALUE!'], ['E2+1', '#VALUE!'], ['E1+1/0', '#N/A'],
    ['" 12 "+0', 12], ['"15%"+0', 0.15], ['"$1,200.50"+0', 1200.5], ['"(3)"+0', -3], ['"1e3"+0', 1000], ['"12 kg"+0', '#VALUE!'],
    ['"2024-03-01"+0', 45352], ['0.1+0.2=0.3', true], ['0.1+0.2-0.3', 0], ['C1=C3', true], ['C2<C1', true], ['B4=0', true],
    ['B4=""', true], ['B4=FALSE', true], ['B5=5', false], ['1E9<"a"', true], ['"z"<FALSE', true], ['1<>1', false],
    ['B4&1/3&TRUE', '0.333333333333333TRUE'], ['"a""b"', 'a"b'],
  ],
  references: [
    ["'It''s ä'!A1", 7], ['jan!a1', 1], ['SUM(Jan:Mar!A1)', 321], ['Jan:Mar!A1+1', '#VALUE!'], ['SUM(A:A)', 10],
    ['SUM(Feb!1:1)', 20], ['SUM((A1:A2,D1))', 43], ['SUM(A1:D2 A2:A4)', 2], ['A1:A2 D1:D2', '#NULL!'],
    ['SUM(A1:INDEX(A:A,3))', 6], ['SUM(Model!A1:Model!A2)', 3], ['SUM(A4:A2)', 9], ['Model!#REF!+1', '#REF!'],
    ['SUM(#REF!A1:A2)', '#REF!'], ['IFERROR(\'It\'\'s ä\'!#REF!,2)', 2], ['"#REF!A1"', '#REF!A1'], ['unknown', '#NAME?'],
    ['SUM(OFFSET(A1,1,0,2))', 5], ['SUM(OFFSET(A4,0,0,-2))', 7], ['SUM(OFFSET(A1:A2,1,3))', 50], ['OFFSET(A1,-1,0)', '#REF!'],
    ['OFFSET(A1,0,0,0)', '#REF!'], ['INDIRECT("Feb!A"&A1)', 20], ['SUM(INDIRECT("A1:A"&3))', 6], ['INDIRECT("R2C4",FALSE)', 30],
    ['INDIRECT("R[1]C[-25]",FALSE)', 2], ['SUM(INDIRECT("C1",FALSE))', 10], ['INDIRECT("1+1")', '#REF!'], ['INDIRECT("Nowhere!A1")', '#REF!'],
    ['INDIRECT(ADDRESS(1,1,4,TRUE,"It\'s ä"))', 7], ['ADDRESS(2,3,2)', 'C$2'], ['ROW()+COLUMN()', 27], ['SUM(ROW(A2:A4))', 9],
    ['ROWS(A:A)', 1048576], ['COLUMNS(A1:Z1)', 26], ['ROWS({1;2;3})', 3], ['INDEX(A:A,9000)+1', 1],
  ],
  aggregates: [
    ['SUM(B1:B5)', 10], ['SUM(B2)', 0], ['SUM("5",TRUE,)', 6], ['SUM("a")', '#VALUE!'], ['SUM(E1:E3)', '#N/A'], ['SUM({1,"2",TRUE})', 1],
    ['AVERAGE(B1:B5,20)', 15], ['AVERAGE(B2)', '#DIV/0!'], ['COUNT(B1:B5,E1,"5","a",TRUE)', 3], ['COUNTA(B:B,E1:E2)', 6],
    ['COUNTBLANK(E:E)', 1048574], ['PRODUCT(A1:B4)', 240], ['PRODUCT(B2)', 0], ['SUMSQ(A1:A2,3)', 14], ['MIN(B1:B5,12)', 10],
    ['MAX(C1:C4)', 0], ['MAX(-1,B4)', -1], ['MAX(E1:E3)', '#N/A'], ['SUBTOTAL(9,A1:A4)', 10], ['SUBTOTAL(101,A1:A4)', 2.5],
    ['VAR(A1:A4)', 5 / 3], ['STDEV.P(A1:A4)', Math.sqrt(1.25)], ['MEDIAN(D1:D4)', 25], ['LARGE(A1:A4,2)', 3], ['SMALL(A1:A4,5)', '#NUM!'],
  ],
  arrays: [
    ['SUMPRODUCT(A1:A4,D1:D4)', 200], ['SUMPRODUCT(A1:A4,B1:B4)', 10], ['SUMPRODUCT(A1:A4*B1:B4)', '#VALUE!'],
    ['SUMPRODUCT(A1:A4,D1:D3)', '#VALUE!'], ['SUMPRODUCT(A1:A2,{1,2})', '#VALUE!'], ['SUMPRODUCT(A1:A2*{1,2})', 9],
    ['SUMPRODUCT(A1:A4>2,D1:D4)', 0], ['SUMPRODUCT(--(A1:A4>2),D1:D4)', 30], ['SUM(A1:A4*D1:D3)', '#N/A'],
    ['SUM(IFERROR(A1:A4*D1:D3,0))', 160], ['SUMPRODUCT(A:A,Feb!A:A)', 20], ['SUMPRODUCT(--(A:A=""))', 1048572],
    ['SUM((A:A+1)*{1,2})', 3 * 1048586], ['SUM(IF(A1:A4>2,D1:D4))', 30], ['MMULT(TRANSPOSE(A1:A4),D1:D4)', 200],
    ['INDEX(MMULT({1,2;3,4},{5,6;7,8}),2,1)', 43], ['MMULT(A1:B1,B3:B4)', '#VALUE!'], ['MMULT(A1:A2,A1:A2)', '#VALUE!'],
    ['SUMXMY2(A1:A4,B1:B4)', 81], ['SUMX2MY2(A1:A2,{1,1})', 3], ['SUMX2PY2(A1:A2,A1:A3)', '#N/A'], ['SUM(SEQUENCE(2,2,,10))', 64],
    ['SUM(CHOOSE({1,2},A1:A2,D1:D2))', 73], ['SUM(_xlfn._xlws.FILTER(D:D,C:C="nuts"))', 60], ['SUM(FILTER(A1:D1,{1,0,0,1}))', 41],
    ['FILTER(D1:D4,A1:A4>9,"none")', 'none'], ['FILTER(D1:D4,A1:A4>9)', '#CALC!'], ['FILTER(D1:D4,A1:A3)', '#VALUE!'], ['SUM(TAKE(A1:D4,-2,1))', 7],
    ['SUM(DROP(A1:D4,1,3))', 60], ['SUM(DROP(A1:A4,-1))', 6], ['SUM(TAKE(A1:D4,,-1))', 100], ['DROP(A1:A4,4)', '#CALC!'],
    ['SUMPRODUCT(VSTACK(A1:A2,5),A1:A3)', 20], ['INDEX(HSTACK(A1:A2,D1:D3),3,2)', 20], ['INDEX(HSTACK(A1:A2,D1:D3),3,1)', '#N/A'],
  ],
  criteria: [
    ['SUMIF(C1:C4,"nuts",A1:A4)', 4], ['SUMIF(A1:A4,">2")', 7], ['SUMIF(A1:A4,"<="&A2,D1)', 70], ['SUMIF(C:C,"*ts",A:A)', 6],
    ['SUMIF(C1:C4,"a~*b",A1:A4)', 4], ['SUMIF(C1:C4,"?uts",A1:A4)', 4], ['SUMIF(C1:C4,"<>nuts",A1:A4)', 6], ['SUMIF(C1:C4,">c",A1:A4)', 4],
    ['COUNTIF(B1:B5,5)', 1], ['COUNTIF(B1:B5,"<>5")', 5], ['COUNTIF(B1:B5,">1")', 1], ['COUNTIF(B1:B5,TRUE)', 1], ['COUNTIF(B1:B5,B4)', 0],
    ['COUNTIF(E1:E4,"")', 2], ['COUNTIF(E1:E4,"=")', 1], ['COUNTIF(E1:E4,"<>")', 3], ['COUNTIF(E1:E4,"#N/A")', 1], ['COUNTIF(B1:B5,"*")', 2],
    ['SUMIF(A1:A3,3,E1:E3)', 3], ['SUMIF(A1:A3,1,E1:E3)', '#N/A'], ['SUMIFS(D1:D4,C1:C4,"nuts",A1:A4,">1")', 20],
    ['SUMIFS(D1:D4,A1:A3,1)', '#VALUE!'], ['SUM(SUMIF(C1:C4,{"nuts","bolts"},A1:A4))', 6], ['AVERAGEIF(A1:A4,"<4",B1:B4)', 10],
    ['AVERAGEIFS(D1:D4,A1:A4,">9")', '#DIV/0!'], ['COUNTIFS(A:A,">1",D:D,">10")', 2], ['MAXIFS(A1:A4,C1:C4,"nuts")', 3], ['MINIFS(A1:A4,C1:C4,"x")', 0],
  ],
  lookups: [
    ['INDEX(A1:D4,2,4)', 30], ['INDEX(A1:D1,4)', 40], ['SUM(INDEX(A1:D4,0,4))', 100], ['SUM(INDEX(A1:D4,2,))', 32], ['INDEX(A1:A4,5)', '#REF!'],
    ['INDEX(A1:A4,2.9)', 2], ['INDEX((A1:A2,D1:D2),2,1,2)', 30], ['MATCH("NUTS",C1:C4,0)', 1], ['MATCH("b*",C1:C4,0)', 2], ['MATCH(5,B1:B5,0)', '#N/A'],
    ['MATCH(2.5,A:A)', 2], ['MATCH(0,A1:A4)', '#N/A'], ['MATCH(25,D1:D4,-1)', 2], ['MATCH(2,{1,2,2,2,3})', 4], ['MATCH(1,A1:B2,0)', '#N/A'],
    ['MATCH(1,(C1:C4="nuts")*(A1:A4>1),0)', 3], ['VLOOKUP(3.5,A1:D4,4)', 20], ['VLOOKUP(3.5,A1:D4,4,)', '#N/A'], ['VLOOKUP(1,A1:D4,5,0)', '#REF!'],
    ['VLOOKUP(1,A1:D4,0,0)', '#VALUE!'], ['VLOOKUP(4,A:B,2,0)&""', ''], ['HLOOKUP("nuts",A1:D4,2,FALSE)', 'bolts'], ['LOOKUP(9,A1:A4,D1:D4)', 10],
    ['LOOKUP(2,A1:D4)', 30], ['LOOKUP(2,1/(C1:C4="nuts"),A1:A4)', 3], ['CHOOSE(2.7,1/0,5)', 5], ['CHOOSE(3,1,2)', '#VALUE!'], ['SUM(CHOOSE(2,A1:A4,D1:D4))', 100],
    ['_xlfn.XLOOKUP("nuts",C1:C4,A1:A4)', 1], ['XLOOKUP("nuts",C1:C4,A1:A4,,0,-1)', 3], ['XLOOKUP("n*",C1:C4,A1:A4,"none")', 'none'],
    ['XLOOKUP("b*",C1:C4,A1:A4,,2)', 2], ['XLOOKUP(25,D1:D4,A1:A4,,-1)', 3], ['XLOOKUP(25,D1:D4,A1:A4,,1)', 2], ['XLOOKUP(50,D1:D4,A1:A4,,1)', '#N/A'],
    ['SUM(XLOOKUP(2,A1:A4,A1:D4))', 32], ['SUM(XLOOKUP(2,A1:A4,D1:D4):XLOOKUP(3,A1:A4,D1:D4))', 50], ['XLOOKUP(1,A1:A4,D1:D3)', '#VALUE!'],
    ['XMATCH(4.5,{5,4,3,2,1},1)', 1], ['XMATCH(4,{5,4,3,2,1})', 2], ['XMATCH(3,{1,2,2,5},-1,-1)', 3], ['XMATCH(3,{1,2,2,5},-1)', 2],
  ],
  logic: [
    ['IF(A1,2,1/0)', 2], ['IF(0,2)', false], ['IF(0,2,)', 0], ['IF(B2,1,2)', '#VALUE!'], ['IF("true",1,2)', 1], ['IF(B4,1,2)', 2], ['SUM(IF(1,A1:A4))', 10],
    ['IFS(A1>1,1,A2>1,2,1/0,3)', 2], ['IFS(0,1)', '#N/A'], ['SWITCH(C2,"nuts",1,"BOLTS",2,3)', 2], ['SWITCH(9,1,2,3)', 3], ['SWITCH(9,1,2)', '#N/A'],
    ['IFERROR(E1,5)', 5], ['IFNA(1/0,5)', '#DIV/0!'], ['IFNA(E1,5)', 5], ['AND(B1:B5)', true], ['AND(C1:C2)', '#VALUE!'], ['OR(1,E1)', '#N/A'],
    ['OR(0,FALSE())', false], ['XOR(1,1,1)', true], ['NOT(B4)', true], ['ISBLANK(E2)', false], ['ISBLANK(B4)', true], ['ISNUMBER(B5)', false],
    ['ISERR(E1)', false], ['ISNA(NA())', true], ['ISTEXT(E2)', true], ['ISLOGICAL(B3)', true], ['N(B2)+N(B3)+N(B1)', 11],
    ['LET(x,5,SUM(x,1))', 6], ['_xlfn.LET(_xlpm.r,A1:A4,_xlpm.n,ROWS(_xlpm.r),SUM(_xlpm.r)/_xlpm.n)', 2.5], ['LET(r,2,c,r+1,LET(r,10,r*c)+r)', 32],
  ],
  mathematics: [
    ['ROUND(2.5,0)', 3], ['ROUND(-1.475,2)', -1.48], ['ROUND(1.005,2)', 1.01], ['ROUND(626.3,-3)', 1000], ['ROUNDUP(-3.14159,1)', -3.2], ['ROUNDUP(0.1*3,1)', 0.3],
    ['ROUNDDOWN(31415.92654,-2)', 31400], ['TRUNC(-8.9)', -8], ['INT(-8.9)', -9], ['INT(0.3/0.1)', 3], ['CEILING(-2.5,2)', -2], ['CEILING(-2.5,-2)', -4],
    ['CEILING(2.5,-2)', '#NUM!'], ['FLOOR(-2.5,-2)', -2], ['FLOOR(1,0)', '#DIV/0!'], ['CEILING.MATH(-5.5,2,-1)', -6], ['FLOOR.MATH(-8.1,2)', -10],
    ['MROUND(-10,-3)', -9], ['MROUND(5,-2)', '#NUM!'], ['EVEN(-1)', -2], ['ODD(2)', 3], ['ODD(0)', 1], ['MOD(-3,2)', 1], ['MOD(3,-2)', -1], ['MOD(1,0)', '#DIV/0!'],
    ['QUOTIENT(-10,3)', -3], ['ISODD(-1.5)', true], ['SQRT(-1)', '#NUM!'], ['LN(0)', '#NUM!'], ['LOG(8,2)', 3], ['LOG(1000)', 3], ['LOG(2,1)', '#DIV/0!'],
    ['ATAN2(-1,-1)', (-3 * Math.PI) / 4], ['ATAN2(0,0)', '#DIV/0!'], ['TANH(800)', 1], ['ASINH(-2.5)', Math.asinh(-2.5)], ['DEGREES(PI())', 180],
    ['NORM.S.INV(0.975)', 1.959963984540054], ['NORMSDIST(-3)', 0.0013498980316301], ['NORM.INV(0.5,40,1.5)', 40],
    ['PMT(0,10,1000)', -100], ['PMT(0.1,2,210)', -121], ['FV(0.1,2,-100,,1)', 231], ['PV(0.1,2,-121)', 210], ['NPV(0.1,B1:B5,121)', 100 + 10 / 1.1],
  ],
  'statistics and loans': [
    ['SLOPE(D1:D4,A1:A4)', -10], ['INTERCEPT(D1:D4,A1:A4)', 50], ['CORREL(D1:D4,A1:A4)', -1], ['COVAR(A1:A4,A1:A4)', 1.25], ['SLOPE(B1:B4,A1:A4)', '#DIV/0!'],
    ['CORREL(A1:A4,D1:D3)', '#N/A'], ['GEOMEAN(A1,A2,A4)', 2], ['GEOMEAN(A1,0)', '#NUM!'], ['HARMEAN(A2,6)', 3], ['PERCENTILE(A1:A4,0.3)', 1.9],
    ['PERCENTILE(A1:A4,1.1)', '#NUM!'], ['PERCENTILE.EXC(A1:A4,0.1)', '#NUM!'], ['PERCENTILE.EXC(A1:A4,0.2)', 1], ['QUARTILE(D1:D4,4)', 40], ['MEDIAN(C1:C4)', '#NUM!'],
    ['RANK(D3,D1:D4)', 3], ['RANK(D3,D1:D4,1)', 2], ['RANK(25,D1:D4)', '#N/A'], ['RANK.AVG(1,(A1:A4,A1))', 4.5], ['POISSON.DIST(1.9,A2,TRUE)', 3 * Math.exp(-2)],
    ['POISSON(0,0,FALSE)', 1], ['POISSON(-1,2,TRUE)', '#NUM!'], ['BINOM.DIST(A2,A4,0.5,FALSE)', 6 / 16], ['BINOMDIST(5,4,0.5,TRUE)', '#NUM!'], ['BINOMDIST(4,4,1,FALSE)', 1],
    ['EXPON.DIST(-1,2,TRUE)', '#NUM!'], ['FACT(5.9)', 120], ['FACT(0)', 1], ['FACT(171)', '#NUM!'], ['COMBIN(8,2)', 28], ['COMBIN(2,3)', '#NUM!'], ['PERMUT(A4,A2)', 12],
    ['NPER(0.1,-121,210)', 2], ['NPER(0,-100,1000)', 10], ['IPMT(0.1,2,2,210)', -11], ['PPMT(0.1,1,2,210)', -100], ['IPMT(0.1,3,2,210)', '#NUM!'],
    ['EFFECT(0.2,2)', 0.21], ['NOMINAL(0.21,2)', 0.2], ['MIRR({-100,0,121},0.05,0.3)', 0.1], ['MIRR(A1:A4,0.1,0.1)', '#DIV/0!'],
  ],
  'text and dates': [
    ['CONCATENATE(C1,"-",A2)', 'Nuts-2'], ['CONCAT(A1:A4)', '1234'], ['TEXTJOIN("/",TRUE,B3:B5)', 'TRUE/5'], ['LEFT(C1)&RIGHT(C1,2)&MID(C2,2,2)', 'Ntsol'],
    ['LEN(TRIM("  a   b "))', 3], ['FIND("T",C1)', '#VALUE!'], ['SEARCH("T?",C1)', 3], ['SUBSTITUTE("a-b-c","-","+",2)', 'a-b+c'], ['EXACT(C1,C3)', false],
    ['VALUE(B5)', 5], ['TEXT(7,"000")', '007'], ['DATE(2008,14,2)', 39846], ['DATE(1900,1,1)', 1], ['YEAR(39846)*100+MONTH(39846)', 200902], ['MONTH(B4)', 1],
    ['DAY(EOMONTH(DATE(2024,1,31),1))', 29], ['EDATE(DATE(2011,1,31),1)', 40602], ['WEEKDAY(DATE(2008,2,14))', 5], ['WEEKDAY(DATE(2008,2,14),3)', 3],
  ],
};

describe.each(Object.entries(CASES))('%s', (_, cases) => {
  test.each(cases)('=%s', async (formula, expected) => {
    // With levers every typed number is a node of the graph, so the same rules are met on another path.
    for (const levers of [false, true]) {
      const shown = (await compile({ cells: { ...CELLS, Z1: `=${formula}` }, levers })).at();
      expect(shown).toEqual(typeof expected === 'number' ? expect.closeTo(expected, 11) : expected);
    }
  });
});

test('the manual lists every function', () => {
  const listed = new Set(
    readFileSync(join(__dirname, '../../docs/formulas.md'), 'utf8').match(/[A-Z][A-Z\d]*(\.[A-Z]+)*/g),
  );
  const asOperators = ['SINGLE', 'ANCHORARRAY'];
  expect(Object.keys(FUNCTIONS).filter((name) => /^[A-Z]/.test(name) && !listed.has(name))).toEqual(asOperators);
});
