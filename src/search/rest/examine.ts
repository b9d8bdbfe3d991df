/** The tests that a point must pass, once the joint program finds no way down, to be called locally optimal. */
import type { Descent } from '../local/descent';
import { searchFaces } from './faces';
import type { Finding } from './finding';
import { probe } from './probes';
import { stepAcrossTies } from './tie-step';
import { tiesAt } from './ties';

export function examine(descent: Descent): Finding {
  const ties = tiesAt(descent.evaluator.problem, descent.trail.end.theta);
  const smooth = ties.described && ties.nodes.length === 0;
  const tests = [
    (): Finding => (ties.nodes.length > 0 ? stepAcrossTies(descent, ties) : 'nothing'),
    (): Finding => probe(descent),
    (): Finding => searchFaces(descent, smooth),
  ];
  let worst: Finding = ties.described ? 'nothing' : 'doubtful';
  for (const test of tests) {
    const finding = test();
    if (finding === 'moved') return finding;
    if (finding !== 'nothing' && worst !== 'barred') worst = finding;
  }
  return worst;
}
