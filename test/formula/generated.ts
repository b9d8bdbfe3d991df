/**
 * Seeded formulas over a small sheet, linear in its decisions. They keep clear of where LibreOffice differs from Excel:
 * truth values in ranges, text in arithmetic, 0^0, and the signs that CEILING and FLOOR accept.
 */
import fc from 'fast-check';
import { column, type Content } from './workbook';

export const DECISIONS = 'A1:A6';
export const INPUTS = 'B1:B3';

export interface Point {
  x: number[];
  theta: number[];
}

/** The third has inputs that tie with thresholds and keys, and one at zero. */
export const POINTS: Point[] = [
  { x: [0, 0, 0, 0, 0, 0], theta: [1.37, 2.81, 0.59] },
  { x: [3, -1.5, 7, 0.25, 11, 2], theta: [4.43, -0.77, 3.19] },
  { x: [-2, 5, 0, 8, 1, 6.5], theta: [2, 0, 3] },
  { x: [9, 4, -3, 1, 0.5, -7], theta: [-1.21, 5.67, 2.23] },
];

const down = (letter: string, values: (Content | undefined)[]) =>
  Object.fromEntries(values.flatMap((value, row) => (value === undefined ? [] : [[`${letter}${row + 1}`, value]])));

export const sheetAt = ({ x, theta }: Point): Record<string, Content> => ({
  ...down('A', x),
  ...down('B', theta),
  ...down('C', [0.5, 1, 2, 3, 4.25, 6]),
  ...down('D', ['oak', 'Ash', 'elm', 'OAK', 'fir', 'ash']),
  ...down('E', [4, undefined, 'none', -2.5, 0, 7]),
  ...down('F', [3, 1, 4, 1, 5, 2]),
  ...column('G', 1, 6, (row) => `=C${row}*$B$${1 + (row % 3)}+F${row}`),
  ...column('H', 1, 6, (row) => `=A${row}*G${row}+${row > 1 ? `H${row - 1}/2` : '1'}`),
});

/** `$kind` stands for a formula of that kind. The first alternative of each kind has no parts. */
// prettier-ignore
const GRAMMAR: Record<string, string[]> = {
  leaf: ['B1', 'B2', 'B3', 'B1', 'B2', 'C2', 'C5', 'F3', 'G2', 'G4', 'E2', 'E4', '2', '0.75', '3', '10%'],
  decision: ['A1', 'A2', 'A3', 'A6', 'H2', 'H6'],
  label: ['"oak"', '"ash"', 'D3', 'D5', '"yew"'],
  position: ['2', '5', 'F1', '1+MOD(INT($number),6)', 'MATCH($label,D1:D6,0)', 'MATCH($number,C1:C6)', 'IF($test,1,4)'],
  criterion: ['">2"', '"<=3"', '1', '"<>1"', '">"&$leaf', '"<="&$leaf', 'B1', 'B3'],
  test: [
    'B1>B2', '$number>$number', '$number<=$number', '$leaf=$leaf', '$leaf<>2', 'AND($test,$test)', 'OR($test,$test)', 'NOT($test)',
    'ISERROR($number)', 'ISNUMBER($number)', 'IF($test,"oak","elm")=$label',
  ],
  number: [
    '$leaf', '$leaf', '($number+$number)', '($number-$number)', '$number*$number', '$number/($number)', '-$leaf^2', 'POWER(1.5,$leaf)',
    'MIN($number,$numbers)', 'MAX($number,$number,E1:E6)', 'ABS($number)', 'SQRT($number)', 'EXP($leaf)', 'LN($number)', 'LOG($number,3)',
    'SIN($number)', 'COS($number)', 'TAN($leaf)', 'ATAN($number)', 'ASIN($leaf/5)', 'ACOS($leaf/5)', 'ATAN2($number,1.5)', 'TANH($number)', 'SINH($leaf)',
    'ROUND($number,1)', 'ROUNDUP($number,0)', 'ROUNDDOWN($number,2)', 'INT($number)', 'TRUNC($number)', 'CEILING(ABS($number),0.5)',
    'FLOOR(ABS($number),2)', 'MROUND(ABS($number),3)', 'MOD($number,4)', 'SIGN($number)', 'EVEN($number)', 'PMT($leaf/50,8,100)',
    'IF($test,$number,$number)', 'IFERROR($number,$leaf)', '($test)*$number', 'SUM($numbers)', 'AVERAGE($numbers)', 'PRODUCT(B1:B3,$leaf)',
    'SUMSQ($numbers)', 'COUNT($numbers)', 'COUNTIF(G1:G6,$criterion)', 'SUMIF(F1:F6,$criterion,G1:G6)', 'VLOOKUP($number,C1:G6,5)',
    'VLOOKUP($leaf,F1:G6,2,0)', 'LOOKUP($number,C1:C6,F1:F6)', 'INDEX(G1:G6,$position)', 'VLOOKUP(IF($test,"oak","fir"),D1:G6,4,FALSE)',
    'SUMPRODUCT($weights,$weights)', 'STDEV($numbers)',
  ],
  numbers: ['G1:G6', 'B1:B3', 'E1:G6', 'F2:G4', 'G:G'],
  weights: [
    'C1:C6', 'G1:G6', 'F1:F6', '(D1:D6=$label)*1', '(G1:G6>$leaf)*1', '($weights+$weights)', '$weights*$leaf', '$weights*$weights',
    '1/(1+ABS($leaf))^F1:F6', '{1;2;3;4;5;6}', 'ROW(C1:C6)',
  ],
  amounts: ['A1:A6', 'H1:H6', '($amounts*$weights)', '($amounts-$amounts)', '($amounts+$weights)', '($amounts/C1:C6)'],
  cells: ['A1:A6', 'H1:H6'],
  linear: [
    '$decision', '($linear+$linear)', '($linear-$linear)', '$linear*($number)', '($number)*$linear', '$linear/($number)', '($linear+$number)', '-$linear',
    'SUM($cells,$linear)', 'SUM(A2:E4)', 'AVERAGE($cells,$leaf)', 'SUMPRODUCT($amounts,$weights)', 'SUMPRODUCT($amounts*$weights)',
    'SUMPRODUCT($cells,E1:E6)', 'SUMPRODUCT($cells*{1,2}*F1:G6)', 'SUMIF(D1:D6,$label,$cells)', 'SUMIF(G1:G6,$criterion,$cells)', 'SUMIF(D:D,"*a*",H:H)',
    'SUMIFS($cells,D1:D6,"<>elm",F1:F6,$criterion)', 'AVERAGEIF(F1:F6,$criterion,$cells)', 'AVERAGEIFS($cells,C1:C6,$criterion,F1:F6,"<5")',
    'INDEX($cells,$position)', 'INDEX(A1:H6,$position,8)', 'SUM(INDEX(G1:H6,$position,0))', 'VLOOKUP($label,D1:H6,5,FALSE)', 'VLOOKUP($number,C1:H6,6)',
    'HLOOKUP(G1,G1:G6,3,FALSE)*$decision', 'CHOOSE(1+($test),$linear,$linear)', 'SUM(OFFSET(A1,F2,0,F1))', 'INDIRECT("H"&F3)',
    'IF($test,$linear,$linear)', 'IF($test,$linear,$number)', 'IFERROR($linear,$linear)', '_xlfn.IFS($test,$linear,$test,$linear,TRUE(),0)',
    'NPV(ABS($leaf)/10,$cells)', 'SUBTOTAL(9,$cells)', 'SUBTOTAL(1,$cells)', 'PRODUCT($decision,$number)', 'PMT(0.05,4,$linear)', 'FV(B1/20,3,$linear,$linear,1)',
  ],
  array: [
    '$linear', 'SUM(IF(G1:G6>$leaf,$amounts,0))', 'SUM(IF(D1:D6=$label,$amounts))', 'MMULT(TRANSPOSE($weights),$amounts)',
    'SUM(MMULT(TRANSPOSE(F1:G6),$amounts))', 'AVERAGE(IF(F1:F6>=ABS($leaf)/9,$amounts))', 'MAX(IF(G1:G6<$leaf,C1:C6))*$decision',
    'SUM(IFERROR($amounts/(F1:F6-$leaf),0))', 'SUM($amounts*TRANSPOSE($weights))',
  ],
  decided: [
    'A2', 'MAX($decided,$linear)', 'MIN($cells,$number)', 'ABS($linear)', 'IF($linear>$number,$decided,$linear)', 'IF($test,$decided,$linear)',
    '$decided*$decided', '($decided+$decided)', '$linear/($decided)', 'IFERROR($number/($decided),$decided)', 'SQRT($decided)', 'INT($decision)',
    'ROUNDUP($decision/4,0)', 'MOD($decision,3)', 'SIGN($decision)', 'COUNTIF(A1:A6,$criterion)', 'SUMIF(A1:A6,$criterion,$cells)',
    'AVERAGEIF(A1:A6,$criterion,G1:G6)', 'SUMIFS(F1:F6,C1:C6,"<"&$decision)', 'INDEX($cells,1+MOD(INT($decision),6))', 'VLOOKUP($decision,C1:H6,6)',
    'INDEX(E1:H6,1+ABS(A5),3+SIGN(A3))*1', 'MATCH($decision,F1:F6,0)', 'MATCH(MAX(A1:A6),A1:A6,0)', 'STDEVP($cells)', 'LARGE($cells,3)', 'MEDIAN($cells)',
    'SUMPRODUCT((A1:A6>$leaf)*$amounts)', 'CHOOSE(2+SIGN($decision),$linear,$number,$decided)', 'AND($decision>1,OR($test,$decision<3))*$decided',
  ],
  amount: ['$leaf', '$decision', '$leaf', '($leaf+$decision)', 'ABS($leaf)', 'ABS($decision)'],
  series: ['A1:A6', 'H1:H6', 'G1:G6', 'C1:C6', 'F1:F6'],
  flag: ['TRUE()', 'FALSE()'],
  share: ['0', '0.1', '0.25', '0.5', '0.6', '0.93', '1'],
  statistical: [
    'COVAR($series,$series)', '_xlfn.COVARIANCE.S($series,E1:E6)', 'CORREL($series,$series)', 'RSQ($series,$series)', 'SLOPE($series,$series)',
    'INTERCEPT($series,$series)', 'STEYX($cells,C1:C6)', 'FORECAST($amount,$series,$series)', 'GEOMEAN(C2:C6,0.5+ABS($amount))', 'HARMEAN(F1:F6,0.5+ABS($amount))',
    'PERCENTILE($series,$share)', '_xlfn.PERCENTILE.EXC($series,0.2+$share/2)', 'QUARTILE($series,3)', '_xlfn.QUARTILE.EXC($series,1)', 'MEDIAN($series,$amount)',
    'RANK(A2,A1:A6)', 'RANK(H6,H1:H6,1)', '_xlfn.RANK.AVG(A3,A1:A6)', 'RANK(INDEX(F1:F6,$position),F1:F6)', 'STANDARDIZE($amount,$amount,$amount)',
    '_xlfn.LOGNORM.DIST(0.5+ABS($amount),$leaf,0.8,$flag)', 'LOGINV(0.3,$amount,1.5)', 'EXPONDIST(ABS($amount),0.5+ABS($amount),$flag)',
    'WEIBULL(ABS($amount),1.5,1+ABS($amount),$flag)', 'POISSON(ABS($amount),4.2,$flag)', 'POISSON(3,0.5+ABS($amount),$flag)', 'POISSON(100+9*ABS($amount),130,$flag)',
    'BINOMDIST(ABS($amount),40,$share,$flag)', 'BINOMDIST(3,2+ABS($amount),$share,$flag)', 'BINOMDIST(2,9,1/(1+ABS($amount)),$flag)', 'FACT(5)*$amount/COMBIN(9,4)+PERMUT(6,2)',
    'NPER(ABS($leaf)/50,-30-ABS($amount),100,$amount,1)', 'IPMT(ABS($leaf)/50,3,8,$amount)', 'IPMT(0.04,1+MOD(INT($leaf),4),4,$amount,7,1)', 'PPMT($leaf/50,2,5,$amount,$amount)',
    'EFFECT(0.1+ABS($amount),12)', 'NOMINAL(0.1+ABS($amount),4)', 'MIRR(A1:A6,0.08,ABS($leaf)/20)',
  ],
  quadratic: ['A1*A2', '$linear*$linear', '($linear)^2+$linear', 'SUMSQ($cells)', 'SUMPRODUCT($cells,$amounts,$weights)', 'SUMXMY2($cells,G1:G6)', 'VARP($cells)'],
};

export function generate(kind: string, count: number, seed: number): string[] {
  const draws = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 200 * count });
  const expand = (name: string, depth: number): string => {
    const options = GRAMMAR[name];
    const isFlat = options.every((option) => !option.includes('$'));
    const text = options[depth > 0 || isFlat ? draws.pop()! % options.length : 0];
    return text.replace(/\$([a-z]+)/g, (_, part) => expand(part, depth - 1));
  };
  return Array.from({ length: count }, () => expand(kind, 4));
}
