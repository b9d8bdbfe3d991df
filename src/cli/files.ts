/** Reads the user's file, and writes a copy so that no file is ever left half written. */
import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, extname, join } from 'node:path';
import { Fault } from '../model/index';

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder. Check the path',
  ENOTDIR: 'a part of its path is not a folder. Check the path',
  EISDIR: 'it is a folder. Name a file',
  EACCES: 'you lack the permission. Change that, or choose another place',
  EPERM: 'you lack the permission, or it is open in another program. Close it there, or choose another place',
  EBUSY: 'it is open in another program. Close it there',
  EROFS: 'its disk is read-only. Choose another place',
  ENOSPC: 'the disk is full. Make room, or choose another place',
  EFBIG: 'it is larger than the system allows. Choose another place',
};

function attempt<T>(verb: 'read' | 'write', path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof Fault) throw error;
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new Fault(`cannot-${verb}`, `Cannot ${verb} ${path}: ${REASONS[code] ?? message}.`);
  }
}

export const readInput = (path: string): Buffer => attempt('read', path, () => fs.readFileSync(path));

/** Finds before a long run what would keep its result from being written. */
export function checkOutput(input: string, output: string): void {
  const refuse = (problem: string): never => {
    throw new Fault('bad-output', `Cannot write ${output}: ${problem}.`);
  };
  attempt('write', output, () => {
    const [source, target] = [input, output].map((path) => fs.statSync(path, { bigint: true, throwIfNoEntry: false }));
    if (target && target.ino === source?.ino && target.dev === source.dev) {
      refuse('it is the file being read, which is never changed. Give the copy another name');
    }
    if (target && !target.isFile()) refuse('it is not a plain file. Name a file');
    // Excel will not open a file whose ending disagrees with its kind.
    const [from, to] = [input, output].map((path) => extname(path).toLowerCase());
    const ending = /^\.xl(sm|tm|tx)$/.test(from) ? from : '.xlsx';
    if (to !== ending) refuse(`the copy is an ${ending} workbook, so its name must end in ${ending}`);
    if (target) fs.accessSync(output, fs.constants.W_OK);
    fs.accessSync(dirname(destinationOf(output)), fs.constants.W_OK);
  });
}

const destinationOf = (path: string): string => (fs.existsSync(path) ? fs.realpathSync(path) : path);

/** The bytes go into a new file beside the target, which takes its place only once it is complete. */
export function writeOutput(path: string, bytes: Uint8Array): void {
  attempt('write', path, () => {
    const destination = destinationOf(path);
    const draft = join(dirname(destination), `.thetapath-${randomUUID()}.tmp`);
    const mode = fs.statSync(destination, { throwIfNoEntry: false })?.mode;
    try {
      fs.writeFileSync(draft, bytes, { flag: 'wx', flush: true, mode });
      if (mode !== undefined) fs.chmodSync(draft, mode);
      fs.renameSync(draft, destination);
    } finally {
      fs.rmSync(draft, { force: true });
    }
  });
}
