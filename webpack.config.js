/**
 * Builds the add-in as a static folder with its manifest.
 *
 *   --env address=URL   where the folder will be hosted (or THETAPATH_ADDRESS)
 *   --env office=URL    where the page gets office.js (or THETAPATH_OFFICE_JS)
 *   --env out=FOLDER    where to write it, instead of dist/addin
 */
const { resolve } = require('node:path');
const CopyPlugin = require('copy-webpack-plugin');
const FunctionsPlugin = require('custom-functions-metadata-plugin');
const HtmlPlugin = require('html-webpack-plugin');
const { developmentServer } = require('./scripts/development-server');

/** As manifest.xml spells it. */
const DEVELOPMENT_ADDRESS = 'https://localhost:3000/';
const source = (path) => resolve(__dirname, 'src', path);
const FUNCTIONS = source('functions/functions.ts');
const OFFICE_JS = 'https://appsforoffice.microsoft.com/lib/1/hosted/office.js';
/** Either may lead to the other, or fetch its further files from there. */
const MICROSOFT_HOSTS = ['https://appsforoffice.microsoft.com', 'https://officeapis.public.onecdn.static.microsoft'];

/**
 * Nothing may connect to another host, so workbook data cannot leave the page. In Excel on the web, office.js sets
 * inline styles, and on a host that it does not know it asks for trust in a frame from its own address. It also holds
 * code to load MicrosoftAjax.js, which the build that we test with never runs.
 */
function policyFor(officeJs) {
  const office = [...new Set([...MICROSOFT_HOSTS, new URL(officeJs).origin])].join(' ');
  return [
    "default-src 'none'",
    `script-src 'self' ${office} https://ajax.aspnetcdn.com/ajax/3.5/MicrosoftAjax.js`,
    `frame-src ${office}`,
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self'",
    "worker-src 'self'",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
}

/** office.js finds its other files by its own name. */
function officeAddress(setting) {
  const url = URL.canParse(setting) ? new URL(setting) : undefined;
  if (
    url?.protocol !== 'https:' ||
    url.username ||
    !/^[\w.-]+$/.test(url.hostname) ||
    !/\/office(\.debug)?\.js$/.test(url.pathname)
  ) {
    throw new Error(
      `The address of office.js must be HTTPS and end in /office.js, as ${OFFICE_JS} does, not "${setting}".`,
    );
  }
  return url.href;
}

/** The address as a folder, with its final slash. */
function hostingAddress(setting) {
  const url = URL.canParse(setting) ? new URL(setting) : undefined;
  if (url?.protocol !== 'https:' || url.search || url.hash || url.username) {
    throw new Error(
      `The hosting address must be an HTTPS folder, such as https://example.com/thetapath, not "${setting}".`,
    );
  }
  return `${url.origin}${url.pathname.replace(/\/*$/, '/')}`;
}

/** A policy governs only what follows it, and office.js must run before our bundle. */
const leadWithPolicyAndOffice = (officeJs) => (compiler) => {
  compiler.hooks.compilation.tap('page head', (compilation) => {
    HtmlPlugin.getCompilationHooks(compilation).alterAssetTagGroups.tap('page head', (page) => {
      page.headTags.unshift(
        HtmlPlugin.createHtmlTagObject('meta', {
          'http-equiv': 'Content-Security-Policy',
          content: policyFor(officeJs),
        }),
        HtmlPlugin.createHtmlTagObject('script', { src: officeJs }),
      );
      return page;
    });
  });
};

/**
 * The generator asks for data types, which are newer than Excel 2021, and cannot ask for error cells, without which
 * Excel answers #VALUE! itself and no message says which cell is at fault. Nor does it know where the help is hosted.
 */
const amendFunctionsMetadata = (address) => (compiler) => {
  compiler.hooks.thisCompilation.tap('functions metadata', (compilation) => {
    compilation.hooks.processAssets.tap('functions metadata', (assets) => {
      if (!assets['functions.json']) return;
      const described = JSON.parse(assets['functions.json'].source()).functions;
      const functions = described.map((each) => ({ ...each, helpUrl: `${address}help.html#${each.id}` }));
      const amended = JSON.stringify({ allowErrorForDataTypeAny: true, functions }, null, 2);
      compilation.updateAsset('functions.json', new compiler.webpack.sources.RawSource(amended));
    });
  });
};

module.exports = async (env = {}, { mode } = {}) => {
  const address = hostingAddress(env.address ?? process.env.THETAPATH_ADDRESS ?? DEVELOPMENT_ADDRESS);
  const officeJs = officeAddress(env.office ?? process.env.THETAPATH_OFFICE_JS ?? OFFICE_JS);
  const hosted = (manifest) => String(manifest).replaceAll(DEVELOPMENT_ADDRESS, () => address.replaceAll('&', '&amp;'));
  return {
    context: __dirname,
    // One page serves both, as a shared runtime demands.
    entry: { taskpane: ['./src/taskpane/index.tsx', FUNCTIONS] },
    output: {
      path: resolve(env.out ?? resolve(__dirname, 'dist/addin')),
      filename: '[name].js',
      chunkFilename: '[name].[contenthash:8].js',
      // A folder that the caller names may hold other files.
      clean: env.out === undefined,
    },
    // Webpack's default for development uses eval, which the policy forbids.
    devtool: mode === 'development' && 'source-map',
    resolve: { extensions: ['.ts', '.tsx', '.js'] },
    experiments: { css: true },
    module: {
      rules: [
        { test: /\.tsx?$/, loader: 'ts-loader', options: { transpileOnly: true } },
        // Otherwise one import from a layer's index would bring that whole layer into the page.
        { include: source(''), exclude: [source('taskpane'), source('functions')], sideEffects: false },
      ],
    },
    // Shared chunks would make the worker wait for a second file before it can start.
    optimization: { splitChunks: false },
    // The tests hold the sizes that matter, which are gzipped.
    performance: false,
    stats: 'minimal',
    plugins: [
      new HtmlPlugin({ template: 'src/taskpane/taskpane.html', filename: 'taskpane.html', hash: true }),
      leadWithPolicyAndOffice(officeJs),
      new FunctionsPlugin({ input: FUNCTIONS, output: 'functions.json' }),
      amendFunctionsMetadata(address),
      new CopyPlugin({
        patterns: [
          { from: 'assets/icons', to: 'assets/icons' },
          'assets/help.html',
          { from: 'manifest.xml', transform: hosted },
        ],
      }),
    ],
    devServer: env.WEBPACK_SERVE ? await developmentServer(DEVELOPMENT_ADDRESS) : undefined,
  };
};
