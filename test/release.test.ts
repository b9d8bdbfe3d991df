/** Workbooks, programs and formulas that were made with version 0.1.0 keep working. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateCustomFunctionsMetadata } from 'custom-functions-metadata';
import * as library from '../src/index';
import { readDefinition } from '../src/model/index';
import { countRecords } from '../src/workbook/excel/kept-store';
import { readOutline } from '../src/workbook/excel/read-outline';
import { prepareRestore } from '../src/workbook/excel/restore';
import { openXlsx } from '../src/workbook/xlsx/index';
import { json, scratchFolder, thetapath } from './cli/in-process';
import { SimulatedExcel, startOffice, stopOffice } from './host/index';

const fixture = (name: string) => join(__dirname, 'fixtures/release-1', name);
const saved = (name: string) => JSON.parse(readFileSync(fixture(name), 'utf8'));
const source = (path: string) => join(__dirname, '../src', path);

afterEach(stopOffice);

describe('a saved workbook', () => {
  const scratch = scratchFolder();

  test.each(Object.entries<{ sheet: string }>(saved('definitions.json')))(
    '%s holds the same model and options, as a file and in Excel',
    async (file, definition) => {
      const inFile = await openXlsx(readFileSync(fixture(file))).outline();
      expect(readDefinition(inFile, definition.sheet)).toMatchObject(definition);
      await startOffice(await SimulatedExcel.open(fixture(file)));
      expect(readDefinition(await readOutline(), definition.sheet)).toMatchObject(definition);
    },
  );

  test.each([['optimize'], ['levers'], ['sweep', '--input', 'B5=0:400', '--steps', '2']])(
    'has its result sheets refilled by %s, and gets no second set',
    async (task, ...flags) => {
      const sheetsOf = async (path: string) =>
        (await openXlsx(readFileSync(path)).outline()).sheets.map(({ name }) => name);
      expect((await thetapath(task, fixture('mill.xlsx'), ...flags, '-o', scratch('new.xlsx'))).status).toBe(0);
      const [before, after] = [await sheetsOf(fixture('mill.xlsx')), await sheetsOf(scratch('new.xlsx'))];
      expect(after).toEqual(expect.arrayContaining(before));
      expect(after.filter((name) => / \d+$/.test(name))).toEqual([]);
    },
  );

  test('has its kept result taken back by Restore', async () => {
    const { changes, names, settings } = saved('kept.json');
    const excel = await SimulatedExcel.open(fixture('table.xlsx'));
    const namesBefore = excel.names('Model');
    for (const { cell, value } of changes) excel.type(cell, value);
    for (const [name, formula] of Object.entries<string>(names)) excel.defineName(name, formula, 'Model');
    for (const [key, value] of Object.entries(settings)) excel.book.settings.set(key, value);
    await startOffice(excel);

    expect(await countRecords('Model')).toBe(1);
    const restoration = await prepareRestore('Model');
    expect(restoration).toMatchObject({ untouched: 4, edited: [], lost: 0 });
    await restoration.apply(false);
    expect([excel.formula('Model!B2'), excel.formula('Model!C2')]).toEqual(['=2+3', '=B6*$F$5/60']);
    expect(excel.values('Model!B12:B13')).toEqual([[0], [0]]);
    expect([excel.names('Model'), await countRecords('Model')]).toEqual([namesBefore, 0]);
  });
});

/** Wording, effort, the route taken and the strength of a verdict may improve, so these keep only their types. */
const MAY_IMPROVE = new Set(
  `message name objectiveName notes lpSolves path switches switchesComplete obstacles stop optimality stability bound gap
  reachable oneSided conflict`.split(/\s+/),
);
/** These say how a search went, and are left out where there is nothing to say. */
const MAY_BE_ABSENT = new Set(['searchedRelaxation', 'reachable', 'unstableStart', 'stability']);
/** Many inputs are equally good for the mill, and at the best ones the prices are not unique. */
const AT_OTHER_BEST_INPUTS = ['inputs', 'variables', 'constraints'];

const typeOf = (value: unknown) => (Array.isArray(value) ? 'array' : value === null ? 'null' : typeof value);

/** Where `now` lacks a field of `old`, or has another type or value in it. */
function breaks(old, now, free: Set<string>, at = '', typesOnly = false): string[] {
  const differs = [`${at}: ${JSON.stringify(old)} became ${JSON.stringify(now)}`];
  if (now === undefined) return typesOnly && MAY_BE_ABSENT.has(at.split('.').at(-1)) ? [] : differs;
  if (old === null || (typesOnly && now === null)) return [];
  if (typeOf(old) !== typeOf(now)) return differs;
  if (Array.isArray(old)) {
    if (typesOnly) return old.length && now.length ? breaks(old[0], now[0], free, `${at}.0`, true) : [];
    const counterpart = (item, index) => (item?.cell ? now.find(({ cell }) => cell === item.cell) : now[index]);
    const isListOfCells = old[0]?.cell !== undefined;
    if (isListOfCells ? now.length < old.length : now.length !== old.length) return differs;
    return old.flatMap((item, index) =>
      breaks(item, now[index]?.cell === item?.cell ? now[index] : counterpart(item, index), free, `${at}.${index}`),
    );
  }
  if (typeof old === 'object') {
    return Object.keys(old).flatMap((key) =>
      breaks(old[key], now[key], free, `${at}.${key}`, typesOnly || free.has(key) || MAY_BE_ABSENT.has(key)),
    );
  }
  const isSame = typeof old === 'number' ? Math.abs(now - old) <= 1e-5 * Math.max(1, Math.abs(old)) : now === old;
  return typesOnly || isSame ? [] : differs;
}

describe('a program', () => {
  const calls = saved('commands.json').map((call) => [call.words.join(' '), call]);
  const { exports, types, flags } = saved('interface.json');

  test.each(calls)('reads the same JSON from %s', async (call, { words: [task, file, ...rest], exit, json: old }) => {
    const free = new Set([...MAY_IMPROVE, ...(call === 'optimize mill.xlsx' ? AT_OTHER_BEST_INPUTS : [])]);
    const now = await json(task, fixture(file), ...rest);
    expect(breaks({ exit, ...old }, now, free)).toEqual([]);
    if (rest.length === 0) expect(breaks(old, await library[task](readFileSync(fixture(file))), free)).toEqual([]);
  });

  test('would notice a field that is lost, retyped or changed', () => {
    const old = { objective: 5, lpSolves: 3, variables: [{ cell: 'A1', value: 1 }] };
    expect(breaks(old, { ...old, lpSolves: 1, more: true }, MAY_IMPROVE)).toEqual([]);
    expect(breaks(old, { objective: 6, lpSolves: '3', variables: [{ cell: 'A1' }] }, MAY_IMPROVE)).toHaveLength(3);
  });

  test('finds every export of the library', () => {
    for (const name of exports) expect([name, typeof library[name]]).toEqual([name, 'function']);
    const declared = readFileSync(source('index.ts'), 'utf8').match(/^export (type \{[^}]*\}|(type|interface) \w+)/gm);
    expect(declared.join(' ').split(/\W+/)).toEqual(expect.arrayContaining(types));
  });

  test('can give every flag', async () => {
    const { stdout } = await thetapath('--help');
    const offered = [...stdout.matchAll(/^ {2}((?:-\w, )?--[\w-]+)( <)?/gm)].flatMap(([, names, value]) =>
      names.split(', ').map((flag) => ({ flag, takesValue: value !== undefined })),
    );
    expect(offered).toEqual(expect.arrayContaining(flags));
  });
});

test('a formula finds every worksheet function, and any new argument is optional and comes last', async () => {
  const { metadataJson } = await generateCustomFunctionsMetadata(source('functions/functions.ts'));
  const { functions } = JSON.parse(metadataJson);
  for (const { parameters, ...old } of saved('interface.json').functions) {
    const now = functions.find(({ id }) => id === old.id);
    expect(now).toMatchObject(old);
    expect(now.parameters.slice(0, parameters.length)).toMatchObject(parameters);
    expect(now.parameters.slice(parameters.length).filter(({ optional }) => !optional)).toEqual([]);
  }
});
