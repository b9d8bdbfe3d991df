import type { Descent } from '../local/descent';
import type { Point } from '../problem/evaluator';

/**
 * What a look around a point of rest comes to. `moved`: the trail now goes to a better point. `barred`: there is one
 * close by, but no stable way to it. `doubtful`: none was found, but none was ruled out. `nothing`: the test is passed.
 */
export type Finding = 'moved' | 'barred' | 'doubtful' | 'nothing';

export const goTo = (descent: Descent, better: Point): Finding =>
  descent.approach.towards(better) ? 'moved' : 'barred';
