import { existsSync } from 'node:fs';
import { join } from 'node:path';

/** Other people's workbooks and LPs lie beside the repository and are never copied into it. */
export const sharedPath = (...parts: string[]) => join(__dirname, '..', '..', 'shared', ...parts);

export const casePath = (file: string) => join(__dirname, 'fixtures', 'cases', file);

/** A suite on a shared folder. Without the folder it is reported as skipped, and `body` is not run. */
export function describeShared(folder: string, title: string, body: () => void) {
  if (existsSync(sharedPath(folder))) return describe(title, body);
  const reason = `${title}: skipped, because ../shared/${folder} is absent`;
  process.stderr.write(`${reason}\n`);
  test.skip(reason, body);
}
