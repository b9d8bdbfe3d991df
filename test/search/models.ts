import { readFileSync } from 'node:fs';
import { loadModel, modelFromData, type ModelData, type ModelRequest, type Options } from '../../src/model/index';
import { run } from '../../src/tasks/index';
import { openXlsx } from '../../src/workbook/xlsx/index';
import { casePath } from '../shared-material';

export const loadFile = (path: string, request?: ModelRequest) => loadModel(openXlsx(readFileSync(path)), request);

export const loadCase = (name: string, request?: ModelRequest) => loadFile(casePath(`${name}.xlsx`), request);

export const optimizeCase = async (name: string, options?: Partial<Options>) =>
  run('optimize', await loadCase(name), options);

export const optimizeData = (data: ModelData, options?: Partial<Options>) =>
  run('optimize', modelFromData(data), options);

export const input = (name: string, start: number, lower: number, upper: number) => ({ name, start, lower, upper });

/** Within `tolerance` times the larger of 1 and the value. */
export const near = (value: number, tolerance = 1e-6) => ({
  asymmetricMatch: (actual: unknown) =>
    typeof actual === 'number' && Math.abs(actual - value) <= tolerance * Math.max(1, Math.abs(value)),
  toString: () => 'Near',
  toAsymmetricMatcher: () => `about ${value}`,
  $$typeof: Symbol.for('jest.asymmetricMatcher'),
});

export const allNear = (values: readonly number[], tolerance?: number) => values.map((value) => near(value, tolerance));

export const names = (list: readonly { name: string }[] = []) => list.map(({ name }) => name);
