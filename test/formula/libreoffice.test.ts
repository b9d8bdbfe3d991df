/** Formulas are compiled at one point, and must then give what LibreOffice computes at the others. */
import { describeLibreOffice, resave } from '../libreoffice';
import { buildXlsx, readSheet } from '../workbook/build-xlsx';
import { DECISIONS, generate, INPUTS, POINTS, sheetAt } from './generated';
import { areaOf, column, compilerOf, shownAt, type Content } from './workbook';

const SEED = 20;
const COUNTS = { number: 300, linear: 500, array: 120, quadratic: 60, decided: 200, statistical: 400 };

describeLibreOffice(`generated formulas (seed ${SEED})`, () => {
  const formulas = Object.entries(COUNTS).flatMap(([kind, count]) =>
    generate(kind, count, SEED).map((formula) => ({ kind, formula })),
  );
  const cells = column('Z', 11, 10 + formulas.length, (row): Content => {
    const { kind, formula } = formulas[row - 11];
    return { formula, array: kind === 'array' ? `Z${row}` : undefined };
  });
  let computed: Awaited<ReturnType<typeof readSheet>>[];

  beforeAll(async () => {
    const files = POINTS.map((point) => buildXlsx({ sheets: { Model: { ...sheetAt(point), ...cells } } }));
    computed = await Promise.all(resave(files).map((bytes) => readSheet(bytes, 'Model')));
  });

  test.each([false, true])('agree at every point, with levers: %s', async (levers) => {
    const differences: string[] = [];
    let numbers = 0;
    for (const [index, { formula }] of formulas.entries()) {
      const address = `Z${index + 11}`;
      const own = { ...sheetAt(POINTS[0]), [address]: cells[address] };
      const compiler = await compilerOf({
        cells: own,
        decisions: DECISIONS,
        inputs: INPUTS,
        implicitIntersection: true,
        levers,
      });
      const [value] = await compiler.values([areaOf(address)]);
      POINTS.forEach(({ x, theta }, point) => {
        const [ours, theirs] = [Number(shownAt(compiler, value, x, theta)), Number(computed[point][address].value)];
        if (!Number.isNaN(theirs)) numbers++;
        const agrees = Number.isNaN(theirs)
          ? Number.isNaN(ours)
          : Math.abs(ours - theirs) <= 1e-9 * Math.max(1, Math.abs(theirs));
        if (!agrees) differences.push(`=${formula} at point ${point}: ${ours}, not ${theirs}`);
      });
    }
    expect(differences).toEqual([]);
    expect(numbers).toBeGreaterThan(0.7 * POINTS.length * formulas.length);
  });
});
