/**
 * The ways in which solving, levers and sweeps reach the joint search. They are filled in by tasks/index.ts, so that a
 * page that only meets linear models never fetches their code.
 */
import type { nonlinearConflict } from './conflict';
import type { tangentEvaluator, withMultipliers } from './multipliers';
import type { solveJointly } from './solve-jointly';

export interface NonlinearEngine {
  readonly solveJointly: typeof solveJointly;
  readonly nonlinearConflict: typeof nonlinearConflict;
  readonly tangentEvaluator: typeof tangentEvaluator;
  readonly withMultipliers: typeof withMultipliers;
}

let provided: NonlinearEngine | undefined;

export function provideNonlinear(engine: NonlinearEngine): void {
  provided = engine;
}

export function nonlinear(): NonlinearEngine {
  if (!provided) throw new Error('A model that is not linear must be run through tasks/index.');
  return provided;
}
