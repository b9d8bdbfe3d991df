/** Small Solver models that are not linear, and what they give. */
import { run } from '../../src/tasks/index';
import { load, solverNames, type Book, type Cells } from '../model/workbooks';

type Saved = Parameters<typeof solverNames>[2];

/** The objective is in Z1. */
export const book = (sense: 'min' | 'max', decisions: string, cells: Cells, ...constraints: Saved[]): Book => ({
  cells,
  names: { ...solverNames(decisions, 'Z1', ...constraints), solver_typ: sense === 'max' ? '1' : '2' },
});

export const solved = async (given: Book, options = {}) => run('solve', await load(given), options);

export const planOf = ({ variables }: { variables: readonly { value: number }[] }) =>
  variables.map(({ value }) => value);

/** Lehmer's generator: whole numbers from `low` to `high`. */
export function draws(seed: number) {
  let state = seed * 7919 + 1;
  return (low: number, high: number) => low + ((state = (state * 48271) % 2147483647) % (high - low + 1));
}
