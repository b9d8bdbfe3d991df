/** What the suites on whole numbers share: their programs, and one timed solve by each side. */
import type { Highs } from 'highs';
import { solveInteger, type Program } from '../src/lp';
import { toHighs } from '../test/lp/highs';
import { readMiplib } from '../test/lp/miplib';
import { planningProgram, type PLANNING_FAMILIES } from '../test/lp/planning-programs';
import { timed, withRival } from './lp-measures';

export const SECONDS = Number(process.env.MIP_SECONDS ?? 20);

export interface Attempt {
  readonly seconds: number;
  readonly proved: boolean;
  /** NaN without a plan. */
  readonly objective: number;
  /** Only ours gives these. */
  readonly bound?: number;
  readonly status?: string;
}

/** A program of MIPLIB, or a generated one as family-size-seed. */
export function programNamed(name: string): Program {
  const [family, size, seed] = name.split('-');
  return size ? planningProgram(family as (typeof PLANNING_FAMILIES)[number], +size, +seed) : readMiplib(name);
}

/** All of them, unless MIP_PROGRAMS lists the beginnings of some names. */
export function picked(names: readonly string[]): string[] {
  const wanted = process.env.MIP_PROGRAMS?.split(',');
  return names.filter((name) => wanted?.some((start) => name.startsWith(start)) ?? true);
}

export function ours(program: Program): Attempt {
  const deadline = Date.now() + 1000 * SECONDS;
  let solution!: ReturnType<typeof solveInteger>;
  const { milliseconds, objective } = timed(() => {
    solution = solveInteger(program, { shouldStop: () => Date.now() > deadline });
    return solution.best?.objective ?? NaN;
  });
  const { status, bound } = solution;
  return { seconds: milliseconds / 1e3, proved: status === 'optimal', objective, bound, status };
}

/** With its presolve, and like ours without a relative gap. */
export function theirs(highs: Highs, program: Program): Attempt {
  const data = toHighs(highs, program);
  return withRival(highs, 'on', (model) => {
    model.options.set({ mip_rel_gap: 0, time_limit: SECONDS });
    const { milliseconds, objective } = timed(() => {
      model.passModel(data);
      model.raw.run();
      return model.getObjectiveValue();
    });
    const proved = model.getModelStatus() === highs.constants.modelStatus.optimal;
    return { seconds: milliseconds / 1e3, proved, objective: Number.isFinite(objective) ? objective : NaN };
  });
}
