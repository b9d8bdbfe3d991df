/** Watched cells, other plans and blocks of decisions, in the file that the command writes. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArea } from '../../src/model/index';
import { openXlsx } from '../../src/workbook/xlsx/index';
import { readSheet, unzipParts } from '../workbook/build-xlsx';
import { json, near, scratchFolder, thetapath } from './in-process';

const scratch = scratchFolder();
const [MILL, COFFEE] = ['textile-mill', 'coffee-blends'].map((name) => join(__dirname, `../../assets/${name}.xlsx`));

async function written(sheet: string, ...words: string[]) {
  const { status, stdout } = await thetapath(...words, '-o', scratch('out.xlsx'));
  expect(status).toBe(0);
  const bytes = readFileSync(scratch('out.xlsx'));
  const [cells, parts] = [await readSheet(bytes, sheet), unzipParts(bytes)];
  return {
    stdout,
    parts,
    cells,
    values: (addresses: string) => addresses.split(' ').map((address) => cells[address]?.value),
    formats: async (range: string) => (await openXlsx(bytes).numberFormats([parseArea(range, sheet)]))[0],
    charts: Object.keys(parts).flatMap((name) => (/charts\/chart/.test(name) ? parts[name] : [])),
  };
}

test('a sweep has a column for each watched cell, a chart for each that moves, and its changes of plan', async () => {
  const words = ['sweep', MILL, '--input', 'B7=0:400', '--steps', '3', '--watch', 'G11:H11', '--watch', 'I47'];
  const { values, charts, stdout, formats } = await written('Sweep', ...words);
  expect(values('E4 F4 B5 E5 F5 G5')).toEqual(['Dyed blue', 'Dyed red', near(1_022_380), near(581_000), 0, near(500)]);
  expect(values('D6 D7 H6')).toEqual([undefined, 'the plan changes', undefined]);
  expect(values('H7')).toEqual(values('B7'));
  expect(
    charts.map((xml) => xml.match(/(?<=<c:yVal>.*?\$)[A-Z]+(?=\$5:)/g).filter((column) => column !== 'A')),
  ).toEqual([['B', 'H'], ['E'], ['F']]);
  expect(await formats('B5')).toEqual(['"$"#,##0']);
  expect(stdout).toContain('From 200 to 400: Dyed red comes into the plan; Kier boiling runs out of room.');
  expect((await json(...words)).points[0].watched).toEqual([near(581_000), 0, near(500)]);
});

test('a heat map is narrow enough to print, and a watched cell has its own', async () => {
  const words = ['sweep', MILL, '--input', 'B5=0:400', '--input', 'B7=0:1000', '--watch', 'G11'];
  const { values, parts, formats } = await written('Sweep', ...words);
  expect(values('A6 C4 B5 A27 B30')).toEqual([
    20,
    50,
    near(1_022_380),
    'Dyed blue in thousands: darker is higher',
    near(581_000),
  ]);
  expect([values('A2')[0], await formats('B5')]).toEqual([expect.stringContaining('Profit in thousands'), ['#,##0,']]);
  const widths = parts['xl/worksheets/sheet2.xml'].match(/(?<=<col [^>]*width=")[\d.]+/g).map(Number);
  expect(widths.reduce((sum, width) => sum + width)).toBeLessThan(200);
});

test('a block of decisions keeps its shape and headings beside the list', async () => {
  const { values } = await written('Plan', 'solve', COFFEE);
  expect(values('A5 D5 D6')).toEqual(['Santos in Élite', near(1750), near(14_000)]);
  expect(values('K4 L4 M4 K5 L5 M5 K9')).toEqual([
    'Pounds to blend',
    'in Élite',
    'in Plantation',
    'Santos',
    near(1750),
    near(14_000),
    'Medellins',
  ]);
});

test('the Levers sheet lists what has an effect, and counts the rest', async () => {
  const { levers } = await json('levers', MILL);
  const idle = levers.filter(({ marginal }) => marginal === 0).length;
  const cells = Object.entries((await written('Levers', 'levers', MILL)).cells);
  const rates = cells.filter(([address, { value }]) => /^E/.test(address) && typeof value === 'number');
  expect(rates.map(([, { value }]) => value)).toEqual(levers.map(({ marginal }) => marginal).filter(Boolean));
  expect(cells.some(([, { value }]) => String(value).startsWith(`${idle} numbers: `))).toBe(true);
});

test('the best plans stand side by side', async () => {
  // Profit is 2.5 times the Saw row, whose limit is 120; the other corners are (17.5, 0) and (0, 22).
  const tied = join(__dirname, '../fixtures/as-written/tied-optima.xlsx');
  const { values, stdout } = await written('Best plans', 'solve', tied, '--plans', '9');
  expect(values('C5 D5 E5 F5 G5 H5')).toEqual([300, 300, near(262.5), near(220), 0, undefined]);
  expect(values('A6 E6 F7')).toEqual(['Stools', near(17.5), near(22)]);
  expect(stdout).toMatch(/Other plans are equally good[^]*The first 2 of the 5 plans/);
  expect(stdout).toContain('no more different plans than the 5 listed');
});

test.each([
  [['solve', MILL, '--watch', 'B11'], /Use --watch with sweep/],
  [['optimize', MILL, '--plans', '2'], /Use --plans with solve/],
  [['solve', MILL, '--plans', '2.5'], /--plans is "2.5", but it must be a whole number from 1/],
])('%j is refused', async (words, message) => {
  expect(await json(...words)).toMatchObject({ exit: 2, error: { message: expect.stringMatching(message) } });
});
