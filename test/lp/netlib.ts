import { existsSync, readFileSync } from 'node:fs';
import type { Program } from '../../src/lp';
import { readMps } from '../../src/model/mps';
import { sharedPath } from '../shared-material';

export interface NetlibCase {
  name: string;
  rows: number;
  nonzeros: number;
  status: 'optimal' | 'infeasible';
  objective?: number;
}

/** None where the shared folder is absent. */
export function netlibCases(): NetlibCase[] {
  const path = sharedPath('netlib', 'expected.json');
  if (!existsSync(path)) return [];
  const expected: Record<string, NetlibCase> = JSON.parse(readFileSync(path, 'utf8'));
  return Object.entries(expected).map(([file, facts]) => ({ ...facts, name: file.replace(/\.mps$/, '') }));
}

export const readNetlib = (name: string): Program =>
  readMps(readFileSync(sharedPath('netlib', `${name}.mps`), 'utf8')).program;
