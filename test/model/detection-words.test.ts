/** Tables in other languages and other orders, and what is said where their words are not understood. */
import { detectTable, parseArea } from '../../src/model/index';
import { headline } from '../../src/report/index';
import { run } from '../../src/tasks/index';
import { expectFault, grid, load, noteCodes, open, turned, WORKSHOP, written, type Rows } from './workbooks';

const HEADINGS = [null, 'Chairs', 'Tables'];
const PROFIT = ['Profit', 30, 50];
const limits = (atMost = '<=', atLeast = '>='): Rows => [
  ['Cutting', 1, 2, atMost, 40],
  ['Sanding', 3, 2, atMost, 60],
  ['Orders', 0, 1, atLeast, 5],
];
const book = (rows: Rows) => ({ cells: grid('B3', rows) });
const detect = (rows: Rows) => detectTable(open(book(rows)), parseArea('Model!A1'));
const reversed = (rows: Rows, width = 5): Rows =>
  rows.map((row) => Array.from({ length: width }, (_, at) => row[width - 1 - at] ?? null));

// Gains; losses; at most, at least and equal; rows of the most; rows of the least; the plan.
// prettier-ignore
const LANGUAGES = {
  German: ['Stückgewinn|Deckungsbeitrag je Stück|Erlös|Ersparnis|Maximiere', 'Stückkosten|Ausgaben|Einkaufspreis|Ziel: min', 'höchstens|mind.|gleich', 'Höchstmenge|Absatzobergrenze|max. Absatz', 'Mindestmenge|Untergrenze', 'Produktionsmenge'],
  French: ['Bénéfice|Marge unitaire|Prix de vente|Maximiser', "Coût unitaire|Dépenses|Prix d’achat|À minimiser", 'au plus|supérieur ou égal à|égal', 'Quantité maximale|Borne supérieure', 'Quantité minimale|Au moins', 'Quantité'],
  Spanish: ['Ganancia|Utilidad|Ingresos|Ahorro', 'Gastos|Coste|PERDIDAS|Minimizar', 'como máximo|al menos|igual a', 'Cantidad máxima|Límite superior', 'Demanda mínima|Minimo', 'Cantidad'],
  Portuguese: ['Lucro|Receita|Margem de contribuição', 'Custo unitário|Despesas', 'no máximo|maior ou igual a|exatamente', 'Produção máxima|Teto', 'Produção mínima|Pelo menos', 'Quantidade'],
  Italian: ['Profitto|Ricavi|Utile|Massimizzare', 'Costi|Spesa|Minimizzare', 'al più|almeno|uguale a', 'Quantità massima|Limite superiore', 'Quantità minima|Almeno', 'Quantità'],
  Dutch: ['Winst per stuk|Opbrengst|Maximaliseer', 'Kostprijs|Uitgaven|Minimaliseren', 'maximaal|ten minste|gelijk aan', 'Bovengrens|Maximale afzet', 'Ondergrens|Minimaal', 'Aantal'],
};

describe.each(Object.entries(LANGUAGES))('%s', (_, lists) => {
  const [gains, losses, [atMost, atLeast, equal], uppers, lowers, [plan]] = lists.map((list) => list.split('|'));

  test('senses', async () => {
    for (const label of [...gains, ...losses]) {
      const { definition, doubts } = await detect([HEADINGS, [label, 30, 50], ...limits()]);
      expect([label, definition.sense, doubts]).toEqual([label, gains.includes(label) ? 'max' : 'min', []]);
    }
  });

  test('relations', async () => {
    const model = await load(book([HEADINGS, PROFIT, ...limits(atMost, atLeast), ['Sets', 1, -4, equal, 0]]));
    expect(written(model)).toEqual([...WORKSHOP, 'Sets: 1 Chairs + -4 Tables = 0']);
  });

  test('bounds and the plan', async () => {
    for (const [at, upper] of uppers.entries()) {
      const rows = [HEADINGS, [plan, 2, 7], [gains[0], 30, 50], [lowers[at % 2], 1, 3], [upper, null, 9], ...limits()];
      expect([upper, await detect(rows)]).toMatchObject([
        upper,
        { definition: { plan: 'C4:D4', costs: 'C5:D5', lower: 'C6:D6', upper: 'C7:D7' }, doubts: [] },
      ]);
    }
  });
});

describe('what is not understood', () => {
  const said = async (rows: Rows) => headline(run('solve', await load(book(rows))));

  test.each(['Koszt', 'Price', 'Customers', 'Lost profit'])(
    'the sense of "%s" is in the headline, and is asked',
    async (label) => {
      const rows = [HEADINGS, [label, 30, 50], ...limits()];
      expect(await said(rows)).toContain('maximized, though the sheet does not say so');
      const [{ text, answers }] = (await detect(rows)).doubts;
      expect([text, answers.map(({ fields }) => fields)]).toEqual([
        expect.stringContaining(`"${label}" (C4:D4)`),
        [{ sense: 'max' }, { sense: 'min' }],
      ]);
    },
  );

  test.each<[Rows[number]]>([[['Popyt', null, 9]], [['Popyt', '=3*3', '=2*4']]])('the row %j likewise', async (row) => {
    const rows = [HEADINGS, PROFIT, ...limits(), row];
    expect(await said(rows)).toContain('"Popyt" (C8:D8) not used');
    const [{ answers }] = (await detect(rows)).doubts;
    expect(answers.map(({ fields }) => fields)).toEqual([{ upper: 'C8:D8' }, { lower: 'C8:D8' }, {}]);
  });

  test.each(['Quantity available', 'Cantidad demandada', 'Verfügbare Menge'])('"%s" is no plan', async (label) => {
    const { definition, doubts } = await detect([HEADINGS, PROFIT, ...limits(), [label, 8, 9]]);
    expect([definition.plan, doubts.map(({ note }) => note)]).toEqual(['', ['unused-figures']]);
  });

  test('but not figures that the profits are computed from, nor numbered columns', async () => {
    const rows = [[null, 1, 2], ['Price', 80, 90], ['Cost', 50, 40], ['Profit', '=C4-C5', '=D4-D5'], ...limits()];
    expect(noteCodes(await load(book(rows)))).not.toContain('unused-figures');
  });
});

test.each(['Objetivo de ventas', 'Ziel'])('the target "%s" is a constraint, and not the objective', async (label) => {
  const model = await load(book([HEADINGS, PROFIT, ...limits(), [label, 1, 1, '=', 20]]));
  expect(written(model)).toEqual([...WORKSHOP, `${label}: 1 Chairs + 1 Tables = 20`]);
});

test('"maximum" is a relation before a limit, and a sense beside the objective', async () => {
  const rows = [HEADINGS, [...PROFIT, 'maximum'], ...limits('maximum', 'minimum')];
  expect(written(await load(book(rows)))).toEqual(WORKSHOP);
});

describe.each([
  ['upright', (rows: Rows) => rows],
  ['turned', turned],
])('%s', (_, orient) => {
  const optimum = async (rows: Rows) => run('solve', await load(book(orient(rows))));
  const moved = (rows: Rows, order: number[]): Rows => rows.map((row) => order.map((at) => row[at] ?? null));

  test('a table in reverse order is the same, and the headline says how its signs were read', async () => {
    const result = await optimum(reversed([HEADINGS, PROFIT, ...limits(), ['At most', 4]]));
    expect([result.objective, result.variables.map(({ value }) => value)]).toEqual([1020, [18, 4]]);
    expect(headline(result)).toMatch(/\d read as "at most 40"/);
  });

  test('limits on the left are read as they stand', async () => {
    const result = await optimum(moved([HEADINGS, PROFIT, ...limits('>=', '<=')], [0, 4, 3, 1, 2]));
    expect([result.objective, result.constraints.map(({ relation }) => relation)]).toEqual([1050, ['<=', '<=', '>=']]);
    expect(headline(result)).toMatch(/read as "at most 40"/);
  });

  test('unless nothing would then hold the profit back', async () => {
    expect((await optimum(moved([HEADINGS, PROFIT, ...limits().slice(0, 2)], [0, 4, 3, 1, 2]))).objective).toBe(1050);
  });

  test('a sign and its limit before the coefficients leave no doubt', async () => {
    const result = await optimum(moved([[...HEADINGS, null, 'Limit'], PROFIT, ...limits()], [0, 3, 4, 1, 2]));
    expect([result.objective, headline(result)]).toEqual([1050, expect.not.stringContaining('read as')]);
  });
});

test('a table in reverse order keeps its totals and its plan', async () => {
  const rows = [
    [null, null, null, 'Tables', 'Chairs'],
    [null, null, null, 0, 0, 'Make'],
    [null, null, '=SUMPRODUCT(E4:F4,E5:F5)', 50, 30, 'Profit'],
    [40, '<=', '=SUMPRODUCT(E4:F4,E6:F6)', 2, 1, 'Cutting'],
    [60, '<=', '=SUMPRODUCT(E4:F4,E7:F7)', 2, 3, 'Sanding'],
  ];
  expect((await detect(rows)).definition).toMatchObject({
    plan: 'E4:F4',
    costs: 'E5:F5',
    matrix: 'E6:F7',
    rhs: 'B6:B7',
  });
});

test('a sign that is merged across a turned table holds for each column', async () => {
  const [cutting, sanding, orders] = limits();
  const rows = turned([HEADINGS, PROFIT, cutting, sanding.with(3, null), orders]);
  expect(written(await load({ ...book(rows), merges: ['D6:E6'] }))).toEqual(WORKSHOP);
});

test('a sheet beyond the limit of the search is too large, not without a model', async () => {
  const { cells } = book([HEADINGS, PROFIT, ...limits()]);
  await expectFault({ cells: { ...cells, ALZ1100: 1 } }, 'too-large', 'Model!B3:ALZ1100');
});
