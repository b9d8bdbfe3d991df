import type { SimulatedExcel } from '../host/index';
import type { User } from './driver';
import { withPanes } from './with-panes';
import { joineryWithInput } from './workbooks';

const open = withPanes();

async function startCheck(user: User): Promise<void> {
  await user.tab('Options');
  await user.unfold('Check this Excel');
  await user.click('Run the check');
}

const everything = (excel: SimulatedExcel) => [
  excel.book.sheets.map(({ name, shapes }) => [name, excel.rows(name), excel.names(name), shapes]),
  [...excel.book.settings],
  excel.activeSheet,
];

test('all holds in an Excel that follows the reference, and the workbook is left as it was', async () => {
  const excel = Object.assign(joineryWithInput(), { apiVersion: '1.20' });
  excel.useDecimalComma();
  excel.addSheet('Thetapath check');
  // As many records for Restore as a workbook holds.
  for (let id = 1; id <= 10; id++) excel.book.settings.set(`thetapath.kept.${id}`, '1:');
  const user = await open(excel, { context: { permissions: ['clipboard-read', 'clipboard-write'] } });
  await user.run('Solve');
  const before = everything(excel);
  await startCheck(user);
  const report = await user.field('Report of the check').inputValue();
  expect(report).not.toMatch(/\[(differs|skipped)\]|Joinery/);
  expect(report).toMatch(/ExcelApi 1\.20\nCulture de-DE[^]*=SUM\(\{0,5\.1;1,5\.2\};\$A\$1;WAHR\)/);
  await user.sees(`All ${report.match(/\[holds\]/g).length} checks hold`);
  expect(everything(excel)).toEqual(before);
  await user.click('Copy the report');
  await user.sees('Copied');
  expect(await user.page.evaluate('navigator.clipboard.readText()')).toBe(report);
});

test('what differs is named by its code, and a sheet left by an interrupted check goes too', async () => {
  const excel = joineryWithInput();
  const before = everything(excel);
  excel.addSheet('Left over');
  excel.defineName('theta_scratch', '1', 'Left over');
  const user = await open(excel);
  excel.protect();
  await startCheck(user);
  await user.sees(/The check did not finish.*protected/);
  excel.unprotect();
  excel.manual = true;
  excel.failOnce(({ object, member }) => object === 'Tables' && member === 'Add', 'NotImplemented');
  await user.click('Try again');
  const report = await user.field('Report of the check').inputValue();
  expect(report.match(/\[(differs|skipped)\].*(\n {4}.*)*/g)).toEqual([
    expect.stringMatching(/table’s column[^]*seen: failed with excel-invalid, NotImplemented$/),
    expect.stringMatching(/skipped.*one step/),
  ]);
  await user.sees(/^1 of \d+ checks came out differently/);
  expect(everything(excel)).toEqual(before);
});
