import type { Program } from '../../../src/lp';
import { Plans } from '../../../src/lp/integer/plans/plans';
import { Root } from '../../../src/lp/integer/root';
import { findSymmetry, keeping, orbitOf } from '../../../src/lp/integer/tree/symmetry';
import { Tree } from '../../../src/lp/integer/tree/tree';
import { alikeProgram, positionIn } from './programs';

function symmetryOf(program: Program) {
  const { subproblem, effort } = positionIn(program);
  return findSymmetry(subproblem, effort);
}

const sorted = (columns: number[]) => columns.sort((a, b) => a - b);

test('machines of one kind can change places, and the others still can once one is fixed', () => {
  const { program, machines } = alikeProgram(1, 5, 8);
  const firstJob = machines.map((jobs) => jobs[0]);
  const symmetry = symmetryOf(program);
  expect(sorted(orbitOf(firstJob[0], symmetry))).toEqual(firstJob.slice(0, 3));
  expect(sorted(orbitOf(firstJob[7], symmetry))).toEqual(firstJob.slice(3));
  expect(sorted(orbitOf(firstJob[7], keeping(firstJob[3], symmetry)))).toEqual(firstJob.slice(4));
});

test('a machine that differs in the twelfth digit of one entry stays in its place', () => {
  const { program, machines } = alikeProgram(1, 5, 3, 1e-11);
  const symmetry = symmetryOf(program);
  expect([orbitOf(machines[0][1], symmetry).length, orbitOf(machines[1][1], symmetry).length]).toEqual([1, 2]);
});

test('branching on orbits reaches the same optimum in fewer nodes', () => {
  const nodes = [0, 0];
  for (let seed = 0; seed < 12; seed++) {
    const { program } = alikeProgram(seed, 6, 4);
    const [plain, orbital] = [[], symmetryOf(program)].map((symmetry, at) => {
      const position = positionIn(program);
      const root = new Root(position);
      root.solve();
      const errand = { deadline: Infinity, mayRestart: false, searchWithin: () => -Infinity };
      const tree = new Tree(position, root, new Plans(position, root, Infinity, undefined), errand, symmetry);
      tree.run();
      nodes[at] += position.effort.nodes;
      return [tree.bound, position.incumbent.value];
    });
    expect([seed, ...orbital]).toEqual([seed, Infinity, expect.closeTo(plain[1], 6)]);
  }
  expect(nodes[1]).toBeLessThan(0.7 * nodes[0]);
});
