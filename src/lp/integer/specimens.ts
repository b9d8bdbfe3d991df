/**
 * One empty object of each class that has hot code stays alive, for the reason given in simplex/specimens.ts. A count
 * that will hold fractions starts as −0, which gives the same layout as they do.
 */
import { matrixOf } from '../row-form';
import { Combinations } from './cuts/combinations';
import { Paths } from './cuts/paths';
import { Point } from './cuts/point';
import { Probing } from './domain/probing';
import { Effort } from './effort';
import { History } from './history';
import { Incumbent } from './incumbent';
import { Plans } from './plans/plans';
import { Position } from './position';
import { Draft } from './presolve/draft';
import { asMinimum, programOf } from './presolve/subproblem';
import { Root } from './root';
import { Tree } from './tree/tree';

const specimens: object[] = [];

export function keepSpecimens(): void {
  if (specimens.length > 0) return;
  const none = new Float64Array();
  const whole = asMinimum(programOf({ cost: none, offset: 0.5, lower: none, upper: none }, []));
  const effort = new Effort({});
  const position = new Position(
    whole,
    { effort, incumbent: new Incumbent(whole, effort), history: new History(0) },
    false,
  );
  const root = new Root(position);
  const point = new Point([], none, position.domain, [], 0);
  const errand = { deadline: Infinity, mayRestart: false, searchWithin: () => Infinity };
  position.relaxation.solve(Infinity, 'rough');
  position.relaxation.trial(Infinity, 0);
  specimens.push(
    new Tree(position, root, new Plans(position, root, Infinity, undefined), errand, []),
    new Draft(whole, whole, []),
    new Probing(position.domain, []),
    new Combinations(point, []),
    new Paths(point, matrixOf([], 0), []),
  );
}
