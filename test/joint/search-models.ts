import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ModelData } from '../../src/model/index';
import type { OptimizeResult } from '../../src/tasks/index';
import { sharedPath } from '../shared-material';

export interface SearchModel {
  name: string;
  best: number;
  model: ModelData;
}

/** The published models are other people's, and lie beside the repository. */
export function searchModels(set: 'whole-numbers' | 'generated' | 'false-claims' | 'published'): SearchModel[] {
  const folder = set === 'published' ? sharedPath('search-models') : join('test', 'fixtures', 'search-models');
  const all: Record<string, SearchModel> = JSON.parse(readFileSync(join(folder, `${set}.json`), 'utf8'));
  return Object.entries(all).map(([name, entry]) => ({ ...entry, name }));
}

/** How a result, itself or by its `beyond`, stands to a value that some inputs are known to reach. */
export function standing(result: OptimizeResult, best: number, tolerance = 1e-6) {
  const { objective, optimality } = result.beyond ?? result;
  const reaches = (value: number) =>
    (result.sense === 'max' ? value - best : best - value) >= -tolerance * Math.max(1, Math.abs(best));
  return {
    found: objective !== null && reaches(objective),
    proved: optimality === 'global',
    boundHolds: result.bound === null || reaches(result.bound),
  };
}
