/** The manifest against Microsoft's rules and against the folder that is built, and the sizes of that folder. */
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import webpack from 'webpack';
import configure from '../../webpack.config.js';
import { parseXml } from '../../src/workbook/xlsx/xml';
import { ADDIN_FOLDER } from '../host/chromium';

const ROOT = join(__dirname, '..', '..');
const ADDRESS = 'https://tools.example.com/excel/thetapath/';

/** The children of each element, in the order of Microsoft's schema. All are required, at least by us. */
const ORDER = {
  OfficeApp:
    'Id Version ProviderName DefaultLocale DisplayName Description IconUrl HighResolutionIconUrl SupportUrl Hosts ' +
    'Requirements DefaultSettings Permissions VersionOverrides',
  VersionOverrides: 'Hosts Resources',
  DesktopFormFactor: 'GetStarted FunctionFile ExtensionPoint ExtensionPoint',
  GetStarted: 'Title Description LearnMoreUrl',
  Group: 'Label Icon Control',
  Control: 'Label Supertip Icon Action',
  Supertip: 'Title Description',
  Resources: 'Images Urls ShortStrings LongStrings',
};

/** The list in which each element must find its `resid`. */
const RESOURCE_KINDS = {
  Image: 'Images',
  Runtime: 'Urls',
  SourceLocation: 'Urls',
  FunctionFile: 'Urls',
  LearnMoreUrl: 'Urls',
  Namespace: 'ShortStrings',
  Label: 'ShortStrings',
  Title: 'ShortStrings',
  Description: 'LongStrings',
};

const folder = mkdtempSync(join(tmpdir(), 'thetapath-addin-'));
/** The files that hold the hosting address are built here. The rest is that of `npm run build`. */
const built = (file) =>
  readFileSync(join(['manifest.xml', 'functions.json'].includes(file) ? folder : ADDIN_FOLDER, file));
/** With the quotes around attributes that minifying takes away. */
const builtPage = (file) => String(built(file)).replace(/(\s[\w-]+=)([^"\s>]+)/g, '$1"$2"');
const descendants = (element) => [element, ...element.children.flatMap(descendants)];
const childNames = (element) => element.children.map(({ name }) => name).join(' ');
const gzipped = (files) => files.reduce((sum, file) => sum + gzipSync(built(file)).length, 0);

let manifest;
let page;
const all = (name) => descendants(parseXml(manifest)).filter((element) => element.name === name);
const one = (name) => all(name)[0];
const resources = (kind) =>
  Object.fromEntries(one(kind).children.map(({ attributes }) => [attributes.id, attributes.DefaultValue]));
const fileAt = (url) => url.slice(ADDRESS.length);

/** Builds all but the bundles, which no setting changes. */
async function buildPages(settings) {
  const compiler = webpack({ ...(await configure(settings)), mode: 'none', entry: {} });
  expect((await promisify(compiler.run).call(compiler)).compilation.errors).toEqual([]);
}

beforeAll(async () => {
  jest.replaceProperty(process, 'env', { ...process.env, THETAPATH_ADDRESS: ADDRESS.slice(0, -1) });
  await buildPages({ out: folder });
  manifest = String(built('manifest.xml'));
  page = builtPage('taskpane.html');
});
afterAll(() => rmSync(folder, { recursive: true }));

describe('the manifest', () => {
  test('has its elements in order', () => {
    for (const [name, order] of Object.entries(ORDER)) expect([name, childNames(one(name))]).toEqual([name, order]);
    expect(childNames(all('Host')[1])).toBe('Runtimes AllFormFactors DesktopFormFactor');
    expect(childNames(one('ExtensionPoint'))).toBe('Script Page Metadata Namespace');
  });

  test('keeps the id under which it is installed, and has a version that Office accepts', () => {
    expect(manifest).toContain('<Id>76bda642-4a67-4d68-9660-9b61667f8abd</Id>');
    expect(manifest).toMatch(/<Version>[1-9]\d{0,4}(\.\d{1,5}){3}<\/Version>/);
  });

  test('has short, distinct ids, and texts within their limits', () => {
    const ids = descendants(parseXml(manifest)).flatMap(({ attributes }) => attributes.id ?? []);
    expect(ids.filter((id, index) => id.length > 32 || ids.indexOf(id) !== index)).toEqual([]);
    const short = [one('DisplayName').attributes.DefaultValue, ...Object.values(resources('ShortStrings'))];
    const long = [one('Description').attributes.DefaultValue, ...Object.values(resources('LongStrings'))];
    expect([...short.filter((text) => text.length > 125), ...long.filter((text) => text.length > 250)]).toEqual([]);
  });

  test('defines exactly the resources that it uses, each of the right kind', () => {
    const used = descendants(parseXml(manifest)).filter(({ attributes }) => attributes.resid);
    const defined = one('Resources').children.flatMap(({ name }) =>
      Object.keys(resources(name)).map((id) => `${name} ${id}`),
    );
    expect(new Set(used.map(({ name, attributes }) => `${RESOURCE_KINDS[name]} ${attributes.resid}`))).toEqual(
      new Set(defined),
    );
  });

  test('asks for one long-lived runtime that the pane and the functions share', () => {
    const pages = [one('Runtime'), one('Page').children[0], one('FunctionFile'), ...one('Action').children];
    expect(pages.map(({ attributes }) => resources('Urls')[attributes.resid])).toEqual(
      Array(4).fill(`${ADDRESS}taskpane.html`),
    );
    expect(one('Runtime').attributes.lifetime).toBe('long');
    expect(all('Set').map(({ attributes }) => `${attributes.Name} ${attributes.MinVersion}`)).toEqual([
      'SharedRuntime 1.1',
      'ExcelApi 1.14',
    ]);
    expect(resources('ShortStrings')[one('Namespace').attributes.resid]).toBe('THETA');
  });

  test('puts “Add as input” in the menu of a cell, under a name that the bundle registers', () => {
    const [control] = one('OfficeMenu').children;
    expect(one('OfficeMenu').attributes.id).toBe('ContextMenuCell');
    expect([childNames(control), resources('ShortStrings')[control.children[0].attributes.resid]]).toEqual([
      ORDER.Control,
      'Add as input',
    ]);
    expect(String(built('taskpane.js'))).toContain(`actions.associate("${/<FunctionName>(\w+)</.exec(manifest)[1]}"`);
  });

  test('points only at files of the build, at the hosting address', () => {
    const urls = [...manifest.matchAll(/DefaultValue="(\w+:\/\/[^"]*)"/g)].map(([, url]) => url);
    expect(urls.length).toBeGreaterThan(8);
    expect(urls.filter((url) => !url.startsWith(ADDRESS) || !existsSync(join(ADDIN_FOLDER, fileAt(url))))).toEqual([]);
  });

  test('has icons of the sizes that it claims', () => {
    const sizeOf = (url) => {
      const png = built(fileAt(url));
      return [String(png.subarray(1, 4)), png.readUInt32BE(16), png.readUInt32BE(20)].join(' ');
    };
    expect(sizeOf(one('IconUrl').attributes.DefaultValue)).toBe('PNG 32 32');
    expect(sizeOf(one('HighResolutionIconUrl').attributes.DefaultValue)).toBe('PNG 64 64');
    for (const { children } of all('Icon')) {
      expect(
        children.map(({ attributes }) => [attributes.size, sizeOf(resources('Images')[attributes.resid])]),
      ).toEqual(['16', '32', '80'].map((size) => [size, `PNG ${size} ${size}`]));
    }
  });
});

describe('the pages', () => {
  const policyOf = (html) => /http-equiv="Content-Security-Policy"\s+content="([^"]*)"/.exec(html)[1];

  test('allow our own files and what office.js needs, and nothing else', () => {
    const foreign = policyOf(page)
      .split('; ')
      .flatMap((rule) =>
        rule
          .split(' ')
          .slice(1)
          .map((source) => `${rule.split(' ')[0]} ${source}`),
      )
      .filter((source) => !/'(self|none)'$/.test(source));
    expect(foreign).toEqual([
      'script-src https://appsforoffice.microsoft.com',
      'script-src https://officeapis.public.onecdn.static.microsoft',
      'script-src https://ajax.aspnetcdn.com/ajax/3.5/MicrosoftAjax.js',
      'frame-src https://appsforoffice.microsoft.com',
      'frame-src https://officeapis.public.onecdn.static.microsoft',
      "style-src 'unsafe-inline'",
    ]);
    for (const file of readdirSync(ADDIN_FOLDER).filter((name) => name.endsWith('.html'))) {
      expect(policyOf(builtPage(file))).toMatch(/^default-src 'none';/);
    }
  });

  test('load the hosted office.js under the policy, then one bundle, and run no text as code', () => {
    const scripts = [...page.matchAll(/<script[^>]*>/g)].map(([tag]) => /src="([^"?]*)/.exec(tag)?.[1]);
    expect(scripts).toEqual(['https://appsforoffice.microsoft.com/lib/1/hosted/office.js', 'taskpane.js']);
    expect(page.indexOf('Content-Security-Policy')).toBeLessThan(page.indexOf('<script'));
    const bundles = readdirSync(ADDIN_FOLDER).filter((name) => name.endsWith('.js'));
    expect(bundles.filter((file) => /\beval\(|\bnew Function\(/.test(String(built(file))))).toEqual([]);
  });
});

test('every function can be cancelled, has help for each argument, and is registered by the bundle', () => {
  const { functions, ...settings } = JSON.parse(String(built('functions.json')));
  expect(settings).toEqual({ allowErrorForDataTypeAny: true });
  const solving = 'costs, matrix, relations, rhs, [sense], [nonNegative], [whole]';
  const optimizing = 'costs, matrix, relations, rhs, inputs, [sense], [nonNegative], [method], [budget], [whole]';
  const signature = ({ id, parameters }) =>
    `${id}(${parameters.map(({ name, optional }) => (optional ? `[${name}]` : name)).join(', ')})`;
  expect(functions.map(signature)).toEqual([
    ...['VALUE', 'PLAN', 'DUALS', 'MARGINALS'].map((id) => `${id}(${solving})`),
    ...['OPTIMIZE', 'PATH'].map((id) => `${id}(${optimizing})`),
    'FRONTIER(costs, matrix, relations, rhs, inputs, [sense], [nonNegative], [budget], [steps], [whole])',
  ]);
  for (const described of functions) {
    expect(described).toMatchObject({ name: described.id, options: { cancelable: true } });
    expect(described.result.dimensionality).toBe(described.id === 'VALUE' ? undefined : 'matrix');
    for (const { description } of [described, ...described.parameters]) expect(description).toMatch(/^.{20,254}\.$/);
    expect(described.helpUrl).toBe(`${ADDRESS}help.html#${described.id}`);
    expect(builtPage('help.html')).toMatch(new RegExp(`id="${described.id}">\\s*<code\\s*>THETA\\.${described.id}\\(`));
    expect(String(built('taskpane.js'))).toContain(`CustomFunctions.associate("${described.id}"`);
  }
});

// The worker reads and checks a model by itself. The solver follows once the pane has said what it found.
test('what the pane fetches on opening, worker included, is under 150 kB gzipped', () => {
  const linked = [...page.matchAll(/(?:src|href)="([^":?]*)["?]/g)].map(([, file]) => file);
  expect(linked).toEqual(expect.arrayContaining(['taskpane.js', 'taskpane.css']));
  const workers = readdirSync(ADDIN_FOLDER).filter((name) => name.startsWith('worker.'));
  expect(workers).toHaveLength(1);
  expect(gzipped(['taskpane.html', ...linked, ...workers])).toBeLessThan(150_000);
});

test.each(['http://example.com', 'example.com', 'https://example.com/?version=2'])(
  'a build for %s is refused',
  (address) => {
    return expect(configure({ address })).rejects.toThrow('must be an HTTPS folder');
  },
);

test.each(['http://example.com/office.js', 'https://example.com/lib', "https://a.com;script-src'/office.js"])(
  'a build with office.js from %s is refused',
  (office) => expect(configure({ office })).rejects.toThrow('must be HTTPS and end in /office.js'),
);

test.each(['https://officeapis.public.onecdn.static.microsoft/1/office.js', 'https://cdn.example.com/lib/office.js'])(
  'a build can take office.js from %s',
  async (office) => {
    await buildPages({ office, out: join(folder, 'other') });
    const html = readFileSync(join(folder, 'other', 'taskpane.html'), 'utf8');
    expect(html).toContain(`<script src="${office}">`);
    for (const rule of ['script-src', 'frame-src'])
      expect(html).toMatch(new RegExp(`${rule} [^;]*${new URL(office).origin}[ ;]`));
  },
);

(process.platform === 'linux' ? test : test.skip)('npm start says that it cannot sideload on Linux', () => {
  const { status, stderr } = spawnSync(process.execPath, [join(ROOT, 'scripts', 'sideload.js'), 'start']);
  expect([status, String(stderr)]).toEqual([1, expect.stringMatching(/^Cannot sideload here.*Windows or macOS/)]);
});
