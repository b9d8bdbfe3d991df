/** LibreOffice as an independent reader, calculator and writer of workbooks. */
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';

const TIME_LIMIT = 110_000;

const soffice = [
  process.env.SOFFICE ?? '',
  ...(process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, 'soffice')),
  '/Applications/LibreOffice.app/Contents/MacOS/soffice',
  'C:\\Program Files\\LibreOffice\\program\\soffice.exe',
].find((path) => path !== '' && existsSync(path));

/** A suite that needs LibreOffice. Without it the suite is reported as skipped, and `body` is not run. */
export function describeLibreOffice(title: string, body: () => void) {
  if (soffice) return describe(title, body);
  const reason = `${title}: skipped, because LibreOffice is not installed (SOFFICE may name its program)`;
  process.stderr.write(`${reason}\n`);
  test.skip(reason, body);
}

/**
 * Opens each .xlsx file and saves it again, which computes the formulas that have no saved value. Starting LibreOffice
 * takes seconds, so pass all the files of a suite at once.
 */
export function resave(files: readonly Uint8Array[]): Uint8Array[] {
  if (!soffice) throw new Error('LibreOffice is not installed. Install it, or name its program in SOFFICE.');
  const folder = mkdtempSync(join(tmpdir(), 'thetapath-'));
  try {
    const output = join(folder, 'saved');
    mkdirSync(output);
    const paths = files.map((bytes, index) => {
      writeFileSync(join(folder, `${index}.xlsx`), bytes);
      return join(folder, `${index}.xlsx`);
    });
    // With a profile of its own it neither hands the work to a running LibreOffice nor takes on its settings.
    const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`;
    const call = [profile, '--headless', '--convert-to', 'xlsx', '--outdir', output, ...paths];
    const { error, stderr } = spawnSync(soffice, call, { timeout: TIME_LIMIT, encoding: 'utf8' });
    return files.map((_, index) => {
      const saved = join(output, `${index}.xlsx`);
      if (!existsSync(saved)) throw new Error(`LibreOffice did not save file ${index}: ${error?.message ?? stderr}`);
      return new Uint8Array(readFileSync(saved));
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
