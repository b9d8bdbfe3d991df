/**
 * Which typed numbers to loosen where a model has no plan. The limits of one conflict are set aside, then those of the
 * next, until the rest can be met. The numbers that those limits are computed from are the ones to offer.
 */
import { createSolver, findConflict, type Program } from '../../lp/index';
import type { Model } from '../../model/index';
import { coefficientNodes, realize, Tape } from '../../model/parametric';
import { label } from '../../result/figures';
import type { LeversResult, Loosening } from '../../result/result';
import type { Evaluator } from '../../search/problem/evaluator';
import type { Run } from '../../search/problem/run';

/** Conflicts beyond these are found once the first have been mended. */
const MOST_CONFLICTS = 30;
/** How far a number may be moved, as multiples of its size. The first that gives a plan is offered. */
const REACHES = [1, 3, 10, 100, 1000];

const LISTS = ['rowLower', 'rowUpper', 'columnLower', 'columnUpper'] as const;

interface Place {
  readonly list: (typeof LISTS)[number];
  readonly index: number;
}

/** A limit is loosened by a step in this direction. */
const outward = ({ list }: Place): 1 | -1 => (list.endsWith('Upper') ? 1 : -1);

/** A number keeps its sign: no demand falls below 0. */
function loosened(value: number, direction: number, reach: number): number {
  const moved = value + direction * reach * (Math.abs(value) || 1);
  return moved * value < 0 ? 0 : moved;
}

function withLimits(program: Program, places: readonly Place[], limit: (now: number, way: number) => number): Program {
  const lists = Object.fromEntries(LISTS.map((list) => [list, program[list].slice()]));
  for (const place of places) lists[place.list][place.index] = limit(program[place.list][place.index], outward(place));
  return { ...program, ...lists };
}

/** Where only the whole numbers stand in the way, no conflict can be named, and every one-sided limit is a suspect. */
function limitsToLoosen(model: Model, program: Program, run: Run): Place[] {
  const isTyped = ({ list, index }: Place): boolean => !model.graph.isConstant(model[list][index]);
  const places: Place[] = [];
  for (let round = 0; round < MOST_CONFLICTS; round++) {
    const rest = withLimits(program, places, (_, way) => way * Infinity);
    const { rows, columns, lpSolves } = findConflict(rest, { shouldStop: run.shouldStop });
    run.lpSolves += lpSolves;
    if (round === 0 && rows.length + columns.length === 0) {
      const all = LISTS.flatMap((list) => Array.from(model[list], (_, index) => ({ list, index })));
      return all.filter(isTyped);
    }
    const found: Place[] = [
      ...rows.map(({ index, side }): Place => ({ index, list: side === 'lower' ? 'rowLower' : 'rowUpper' })),
      ...columns.map(({ index, side }): Place => ({ index, list: side === 'lower' ? 'columnLower' : 'columnUpper' })),
    ].filter(isTyped);
    if (found.length === 0) break;
    places.push(...found);
  }
  return places;
}

/** The model must have been loaded with `levers`. */
export function loosenings(model: Model, run: Run): Loosening[] {
  const tape = new Tape(model.graph, coefficientNodes(model));
  const program = realize(model, tape.values);
  const feasibility = { ...program, cost: program.cost.map(() => 0), hessian: undefined };
  const places = limitsToLoosen(model, feasibility, run);
  if (places.length === 0) return [];

  const givesPlan = (reach: number): boolean => {
    run.lpSolves++;
    const eased = withLimits(feasibility, places, (now, way) => loosened(now, way, reach));
    return createSolver(eased).solve({ shouldStop: run.shouldStop }).status === 'optimal';
  };
  const reach = REACHES.find(givesPlan) ?? REACHES[0];

  // A cell that sets both sides of an equation may have to move either way, so each direction has its own pass.
  const slopes = [1, -1].map((way) => {
    const weights = new Float64Array(model.graph.size);
    for (const place of places) if (outward(place) === way) weights[model[place.list][place.index]] += way;
    tape.reverse(weights, model.inputs.length);
    return weights;
  });
  const counts = model.variables.every(({ integer }) => integer);
  return model.levers.flatMap((lever) => {
    const value = tape.values[lever.node];
    const ends = slopes.flatMap(({ [lever.node]: slope }) => (slope ? loosened(value, Math.sign(slope), reach) : []));
    if (ends.length === 0) return [];
    const limits = { lower: Math.min(value, ...ends), upper: Math.max(value, ...ends) };
    return [{ ...label(lever), value, ...limits, ...(counts && Number.isInteger(value) && { increment: 1 }) }];
  });
}

export function withLoosenings({ problem, run }: Evaluator, result: LeversResult): LeversResult {
  return result.status === 'infeasible' ? { ...result, loosen: loosenings(problem.model, run) } : result;
}
