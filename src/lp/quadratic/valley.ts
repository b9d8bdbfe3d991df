/**
 * In a fit to columns that are nearly alike, the objective is a valley so flat that a slope within the tolerance still
 * leads far down, and the regularization keeps steps from following it. The bottom is made of huge terms that cancel.
 * Multiplying out the squares may then have rounded away what tells the columns apart, and the user's optimum with it.
 */
import { CompensatedSums } from '../compensated';
import { forEachEntry } from '../row-form';
import { settle } from './active-set';
import type { Flat, Flatness } from './flatness';
import type { Guess } from './interior';
import type { NewtonSystem } from './newton';
import type { ScaledProgram } from './scaling';
import { survey, type Survey } from './survey';
import { CANCELLATION, MOST_CANCELLATION, PART_OF_DIRECTION, RAY_ACCURACY, ROUNDING } from './tolerances';

/** Each stops at the first step that meets the tolerance. */
const ROUNDS = 3;
/** Each costs a pass over the program. A fit has few; a program with more is singular by its design. */
const MOST_FLATS = 100;

export interface Bottom {
  readonly guess: Guess;
  readonly objective: number;
}

/**
 * The optimum as it is, or a clearly lower one. Nothing if rounding hides the objective there, or a way further down.
 * Without `flatness`, the hessian is known to have no flat direction.
 */
export function descend(
  program: ScaledProgram,
  system: NewtonSystem,
  optimum: Guess,
  flatness: Flatness | undefined,
  shouldStop: () => boolean,
): Bottom | undefined {
  const confirm = (guess: Guess, view: Survey): Bottom | undefined =>
    view.blur <= view.allowed && !(flatness && mayFallFurther(program, guess, view, flatness))
      ? { guess, objective: view.objective }
      : undefined;
  const here = survey(program, optimum);
  const bottom = confirm(optimum, here);
  if (bottom && isPlain(here)) return bottom;

  const lower = { values: optimum.values.slice(), duals: optimum.duals.slice(), held: optimum.held.slice() };
  const { regularization } = system;
  system.regularization = ROUNDING;
  let settled = true;
  for (let round = 0; round < ROUNDS && settled; round++) settled = settle(program, system, lower, shouldStop);
  system.regularization = regularization;
  if (!settled) return bottom;
  const there = survey(program, lower);
  const isLower = there.objective < here.objective - here.allowed - here.blur - there.blur;
  return bottom && !isLower ? bottom : confirm(lower, there);
}

/** Neither a slope is left, nor are the terms so large that one could hide in their rounding. */
const isPlain = ({ slopes, size, objective }: Survey): boolean =>
  !slopes && size <= MOST_CANCELLATION * Math.abs(objective);

/**
 * Along a direction with the slope g and the curvature p, the objective falls by g²/2p. Where rounding hides p, the
 * columns may truly depend on each other, or only be alike to more digits than their squares keep. The second leaves a
 * slope, or else columns among them that are nearly alike already, as the lower powers of a year are.
 */
function mayFallFurther(program: ScaledProgram, guess: Guess, view: Survey, flatness: Flatness): boolean {
  const { hessian } = program;
  const isFree = (j: number): boolean =>
    guess.held[j] === 0 || Math.abs(view.slope[j]) <= CANCELLATION * view.slopeTerms[j];
  const flats = flatness.find(hessian, isFree);
  const isSlight = ({ pivot }: Flat): boolean => pivot > CANCELLATION;
  const anySlight = flats.some(isSlight);
  if (!anySlight && isPlain(view)) return false;
  const hidden: { column: number; direction: Float64Array }[] = [];
  let fall = view.blur;
  for (const flat of flats.sort((a, b) => b.pivot - a.pivot).slice(0, MOST_FLATS)) {
    const direction = flat.direction();
    const { slope, slopeNoise, curvature, curvatureNoise } = along(program, view, direction);
    const steepest = slope + slopeNoise;
    const withinReach = steepest * reach(program, guess, view, direction);
    if (curvature > curvatureNoise) fall += Math.min(steepest ** 2 / (2 * curvature), withinReach);
    else if (withinReach <= view.allowed) continue;
    else if (slope > 10 * slopeNoise) return true;
    else if (anySlight) hidden.push({ column: flat.column, direction });
  }
  if (fall > view.allowed) return true;
  const root = new Float64Array(program.columns);
  forEachEntry(hessian, (row, column, value) => row === column && (root[row] = Math.sqrt(value)));
  return hidden.some(({ column, direction }) => {
    const takesPart = (j: number): boolean => j !== column && Math.abs(direction[j]) * root[j] > PART_OF_DIRECTION;
    return flatness.find(hessian, takesPart).length > 0;
  });
}

/** The objective along a direction, and how much of each figure may be rounding. */
type Section = Record<'slope' | 'slopeNoise' | 'curvature' | 'curvatureNoise', number>;

function along({ columns, hessian }: ScaledProgram, view: Survey, direction: Float64Array): Section {
  const bend = new CompensatedSums(columns);
  forEachEntry(hessian, (row, column, value) => direction[row] !== 0 && bend.add(column, value, direction[row]));
  let [slope, slopeTerms, curvature, curvatureTerms] = [0, 0, 0, 0];
  direction.forEach((move, j) => {
    slope += move * view.slope[j];
    slopeTerms += Math.abs(move) * view.slopeTerms[j];
    curvature += move * bend.total(j);
    curvatureTerms += Math.abs(move) * bend.terms[j];
  });
  return {
    slope: Math.abs(slope),
    slopeNoise: Number.EPSILON * slopeTerms,
    curvature,
    curvatureNoise: ROUNDING * curvatureTerms,
  };
}

/** How far the plan can go along a direction or against it before it meets a limit or leaves one that has a price. */
function reach(program: ScaledProgram, { duals }: Guess, { activity }: Survey, direction: Float64Array): number {
  const { columns, matrix, lower, upper } = program;
  const [rates, terms] = [new Float64Array(lower.length), new Float64Array(lower.length)];
  rates.set(direction);
  forEachEntry(matrix, (row, column, value) => {
    rates[columns + row] += value * direction[column];
    terms[columns + row] += Math.abs(value * direction[column]);
  });
  let [forward, backward] = [Infinity, Infinity];
  rates.forEach((rate, at) => {
    if (Math.abs(rate) <= RAY_ACCURACY * terms[at]) return;
    const priced = at >= columns && duals[at - columns] !== 0;
    const [above, below] = priced ? [0, 0] : [upper[at] - activity[at], activity[at] - lower[at]];
    forward = Math.min(forward, (rate > 0 ? above : below) / Math.abs(rate));
    backward = Math.min(backward, (rate > 0 ? below : above) / Math.abs(rate));
  });
  return Math.max(forward, backward, 0);
}
