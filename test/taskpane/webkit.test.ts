import { SimulatedExcel } from '../host/index';
import { hasWebKit, WebKitPane } from '../host/webkit';

const pane = new WebKitPane();
afterAll(() => pane.close());

if (!hasWebKit) process.stderr.write('Skipped: the pane in WebKit, which needs webkit2gtk-driver and xvfb.\n');

(hasWebKit ? test : test.skip)(
  'in WebKit the textile mill is optimized, kept and restored, and a worksheet function answers',
  async () => {
    const excel = new SimulatedExcel();
    await pane.open(excel);
    expect(await pane.evaluate('navigator.vendor')).toContain('Apple');
    await pane.click('Textile mill');
    await pane.sees('7 decisions');
    const sheet = excel.activeSheet;
    const before = excel.rows(sheet);
    await pane.click('Optimize');
    await pane.sees('Open report');
    await pane.sees('1,231,550');
    expect(excel.rows('Summary').flat()).toContainEqual(expect.closeTo(1231550.039, 2));
    await pane.click('Keep');
    await pane.sees('Excel’s own calculation gives the same 1,231,550');
    await pane.click('Restore');
    await pane.sees('Restored');
    expect(excel.rows(sheet)).toEqual(before);

    // 80 chairs at 30 and 60 tables at 50.
    excel.type('Sheet1!A1', '=THETA.VALUE({30,50},{2,4;3,2},"<=",{400;360})');
    await excel.calculated();
    expect(excel.value('Sheet1!A1')).toBeCloseTo(5400, 6);
    expect([...(await pane.evaluate('problems')), ...excel.unknownCalls]).toEqual([]);
  },
  300_000,
);
