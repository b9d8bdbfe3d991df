import { existsSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import type { Program } from '../../src/lp';
import { readMps } from '../../src/model/mps';
import { sharedPath } from '../shared-material';

/** The published optimum by name. None where the shared folder is absent. */
export function miplibOptima(): Record<string, number> {
  const path = sharedPath('miplib', 'expected.json');
  if (!existsSync(path)) return {};
  const expected: Record<string, { objective: number }> = JSON.parse(readFileSync(path, 'utf8'));
  return Object.fromEntries(Object.entries(expected).map(([file, { objective }]) => [file.split('.')[0], objective]));
}

export const readMiplib = (name: string): Program =>
  readMps(gunzipSync(readFileSync(sharedPath('miplib', `${name}.mps.gz`))).toString()).program;
