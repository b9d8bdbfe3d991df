/**
 * Each formula is held against the value that Excel gave it, but at the numbers on the sheet. Where a decision is 0
 * there, whatever multiplies it can be misread unseen.
 */
import type { Model } from '../model/model';
import type { Result } from './result';

/** Marked `unconfirmed` if its plan uses a decision that is 0 or blank on the sheet. */
export function withConfirmation<R extends Result>(model: Model, result: R): R {
  const untried = new Set(model.variables.flatMap(({ untried, cell }) => (untried ? cell : [])));
  const plan = untried.size > 0 && 'variables' in result ? result.variables : [];
  return plan.some(({ cell, value }) => value !== 0 && untried.has(cell)) ? { ...result, unconfirmed: true } : result;
}
