/** Every Office.js member that the source uses is in Excel 2021, by the requirement set that Microsoft's types give it. */
import { join } from 'node:path';
import ts from 'typescript';

const ROOT = join(__dirname, '..', '..');
const NEWEST = { ExcelApi: 14, CustomFunctionsRuntime: 3, SharedRuntime: 1 };

/** The types give these no set. Any other member without one has to be looked up in the reference, and added here. */
const WITHOUT_SET = [
  // Part of office.js itself.
  /^OfficeExtension\./,
  /^Excel\.(run|RequestContext\.(workbook|application))$/,
  /^Office\.(onReady|context|Context\.requirements|RequirementSetSupport\.isSetSupported|HostType(\.Excel)?)$/,
  /^CustomFunctions\.ErrorCode$/,
  /^Office\.(Context\.(platform|diagnostics)|ContextInformation\.\w+|PlatformType(\.OfficeOnline)?)$/,
  // SharedRuntime 1.1
  /^Office\.(actions|Actions\.associate|Addin\.showAsTaskpane)$/,
  /^Office\.(addin|Addin\.onVisibilityModeChanged|VisibilityMode(\.hidden)?|VisibilityModeChangedMessage\.visibilityMode)$/,
  // Not every Excel has a theme, and the pane does without.
  /^Office\.(Context\.officeTheme|OfficeTheme\.bodyBackgroundColor)$/,
];

/** Newer, and used only where Excel says that it has the set. The simulated Excel refuses it elsewhere. */
const GUARDED = ['Excel.RunOptions.mergeUndoGroup'];

/** The members that the source reads, calls, sets or destructures, with the comments above their declarations. */
function usedMembers() {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const inExcel = fileNames.filter((file) => /src\/(workbook\/excel|taskpane|functions)\//.test(file));
  const program = ts.createProgram(inExcel, options);
  const checker = program.getTypeChecker();
  const members = new Map();

  function symbolOf(node) {
    if (ts.isPropertyAccessExpression(node)) return checker.getSymbolAtLocation(node.name);
    const name = (node.propertyName ?? node.name)?.text;
    if (!name) return undefined;
    if (ts.isBindingElement(node)) return checker.getTypeAtLocation(node.parent).getProperty(name);
    if (!ts.isPropertyAssignment(node) && !ts.isShorthandPropertyAssignment(node)) return undefined;
    const types = checker.getContextualType(node.parent)?.getNonNullableType();
    return (types?.isUnion() ? types.types : [types]).map((type) => type?.getProperty(name)).find(Boolean);
  }

  function visit(node) {
    const symbol = symbolOf(node);
    const declaration = symbol?.declarations?.[0];
    if (/@types\/(office-js|custom-functions-runtime)\//.test(declaration?.getSourceFile().fileName)) {
      // A member without a set of its own, such as `load`, came with its class.
      const setOf = (declared) =>
        /\[Api set: ([^\]]*)\]/.exec(declared.jsDoc?.map((comment) => comment.getText()).join())?.[1];
      members.set(checker.getFullyQualifiedName(symbol), setOf(declaration) ?? setOf(declaration.parent));
    }
    ts.forEachChild(node, visit);
  }
  for (const file of inExcel) visit(program.getSourceFile(file));
  return members;
}

test('no member is newer than ExcelApi 1.14, CustomFunctionsRuntime 1.3 or SharedRuntime 1.1', () => {
  const members = usedMembers();
  expect(Object.fromEntries(members)).toMatchObject({
    'Excel.Range.hasSpill': 'ExcelApi 1.12',
    'Excel.Range.rowIndex': 'ExcelApi 1.1',
    'Excel.Interfaces.ChartSeriesUpdateData.markerSize': 'ExcelApi 1.7',
  });
  const isAvailable = (member, set) => {
    // The types name Outlook's set, but every command that runs a function ends with this call.
    if (member === 'Office.AddinCommands.Event.completed') return true;
    if (GUARDED.includes(member)) return true;
    if (!set) return WITHOUT_SET.some((known) => known.test(member));
    const [, name, minor] = /^(\w+) 1\.(\d+)/.exec(set) ?? [];
    return Number(minor) <= NEWEST[name];
  };
  expect([...members].filter(([member, set]) => !isAvailable(member, set))).toEqual([]);
});
