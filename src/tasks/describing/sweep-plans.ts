/** How the plan differs from one point of a sweep to the next, other than by moving along with the inputs. */
import type { Labelled } from '../../model/index';
import { label } from '../../result/figures';
import type { AtBound, PlanSwitch } from '../../result/result';
import type { Theta } from '../../search/problem/box';
import type { Problem } from '../../search/problem/problem';
import { BINDING } from '../../search/tolerances';
import type { Solved } from './plan';

const enum Rest {
  Nowhere,
  OnLower,
  OnUpper,
}

/** Where each decision and then each constraint rests, and the whole numbers. */
export interface Pattern {
  readonly rests: Uint8Array;
  readonly wholeNumbers: string;
}

function restOf(value: number, lower: number, upper: number): Rest {
  const isOn = (limit: number): boolean =>
    Number.isFinite(limit) && Math.abs(value - limit) <= BINDING * Math.max(1, Math.abs(limit));
  return isOn(lower) ? Rest.OnLower : isOn(upper) ? Rest.OnUpper : Rest.Nowhere;
}

/** A bound counts with its decision, also where it is written as a constraint. */
export function patternOf(problem: Problem, { theta, x, rowValues }: Solved, whole: boolean): Pattern {
  const { variables, constraints, columnLower, columnUpper, rowLower, rowUpper } = problem.model;
  const values = problem.valuesAt(theta);
  const rests = new Uint8Array(variables.length + constraints.length);
  const numbers: number[] = [];
  variables.forEach(({ integer }, j) => {
    rests[j] = restOf(x[j], values[columnLower[j]], values[columnUpper[j]]);
    if (whole && integer && rests[j] === Rest.Nowhere) numbers.push(Math.round(x[j]));
  });
  // Beside whole numbers a constraint is met exactly by chance.
  const rowsCount = !whole || variables.some(({ integer }) => !integer);
  constraints.forEach(({ kind, relation, index }, at) => {
    if (kind !== 'row' || relation === '=' || !rowsCount) return;
    rests[variables.length + at] = restOf(rowValues[index], values[rowLower[index]], values[rowUpper[index]]);
  });
  return { rests, wholeNumbers: numbers.join() };
}

export const differ = (a: Pattern, b: Pattern): boolean =>
  a.wholeNumbers !== b.wholeNumbers || a.rests.some((rest, at) => rest !== b.rests[at]);

export function changesBetween(
  problem: Problem,
  theta: Theta,
  before: Pattern,
  after: Pattern,
): Omit<PlanSwitch, 'theta' | 'objective'> {
  const { variables, constraints, columnLower, columnUpper } = problem.model;
  const values = problem.valuesAt(theta);
  const [starts, stops, binds, releases]: [AtBound[], AtBound[], Labelled[], Labelled[]] = [[], [], [], []];
  variables.forEach((variable, j) => {
    const [from, to] = [before.rests[j], after.rests[j]];
    if (from === to) return;
    // A move from one bound to the other starts a decision or stops it.
    const isStart = to === Rest.Nowhere || (from === Rest.OnLower && to === Rest.OnUpper);
    const bounds = (isStart ? from : to) === Rest.OnLower ? columnLower : columnUpper;
    (isStart ? starts : stops).push({ ...label(variable), bound: values[bounds[j]] });
  });
  constraints.forEach((constraint, at) => {
    const [from, to] = [before.rests[variables.length + at], after.rests[variables.length + at]];
    if (from !== to) (to === Rest.Nowhere ? releases : binds).push(label(constraint));
  });
  return { starts, stops, binds, releases };
}
