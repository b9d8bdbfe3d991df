import { readFileSync } from 'node:fs';
import { programAt } from '../../src/model/realization';
import { run } from '../../src/tasks/index';
import { loadReference, type ReferenceSolver } from '../lp/highs';
import { casePath, describeShared, sharedPath } from '../shared-material';
import { falseClaims } from '../search/claims';
import { allNear, loadCase, loadFile, names, near, optimizeCase } from '../search/models';

// The largest case takes too long for a test, and is checked by the benchmark.
const cases = Object.entries(JSON.parse(readFileSync(casePath('expected.json'), 'utf8')))
  .map(([file, expected]) => ({ name: file.replace('.xlsx', ''), ...(expected as Record<string, never>) }))
  .filter(({ name }) => name !== 'planning-large') as Record<string, never>[];

let reference: ReferenceSolver;
beforeAll(async () => (reference = await loadReference()));

describe('the default search', () => {
  test.each(cases)(
    '$name',
    async ({ name, start, best, second, tolerance, stop, optimality, stability, decisions }) => {
      const model = await loadCase(name);
      const result = run('optimize', model);
      expect(result).toMatchObject({
        status: 'optimal',
        startObjective: near(start),
        objective: near(best, tolerance),
        ...(second && { secondObjective: near(second) }),
        ...(stop && { stop }),
        ...(optimality && { optimality }),
        ...(stability && { stability }),
      });
      expect(result.path[0].theta).toEqual(model.inputs.map((input) => input.start));
      expect(result.path.at(-1)!.theta).toEqual(result.inputs.map((input) => input.value));
      expect(JSON.parse(JSON.stringify(result))).toEqual(result);
      if (!decisions) expect(falseClaims(result, (theta) => programAt(model, theta), reference)).toEqual([]);
    },
  );

  test.each([
    ['textile', [400, 0, 792.986]],
    ['coffee', [-0.5, 0.51, 0, -0.4]],
  ])('%s changes the inputs least, in at most 25 solves', async (name, theta) => {
    const result = await optimizeCase(name);
    expect(result.inputs.map(({ value }) => value)).toEqual(allNear(theta));
    expect(result.lpSolves).toBeLessThanOrEqual(25);
    expect(result.gap).toEqual(near(0, 1e-4));
  });

  test('at a kink the marginal value is that of an increase', async () => {
    const model = await loadCase('textile');
    const { inputs, objective } = run('optimize', model);
    const raised = (input: number) => inputs.map(({ value }, i) => value + (i === input ? 1e-3 : 0));
    const slopes = inputs.map((_, i) => (reference(programAt(model, raised(i))).objective - objective!) / 1e-3);
    expect(inputs.map(({ marginal }) => marginal)).toEqual(allNear(slopes, 1e-2));
    expect(inputs[2]).toMatchObject({ marginal: 0, oneSided: true });
  });

  test('an obstacle is located, with its cause and what lies beyond', async () => {
    const [hole] = (await optimizeCase('hole')).obstacles;
    expect(hole).toMatchObject({ kind: 'infeasible', theta: [near(0.6037)], beyond: { theta: [1], objective: 1004 } });
    expect(names(hole.causes)).toEqual(['Window']);
    const wedge = (await optimizeCase('wedge')).obstacles;
    expect(wedge).toMatchObject([{ kind: 'jump', beyond: { objective: near(-1) } }]);
    expect(wedge[0].theta[0] + wedge[0].theta[1]).toEqual(near(0));
    expect(names(wedge[0].causes)).toEqual(expect.arrayContaining(['f3', 'f4']));
  });

  test('a budget is priced with the inputs chosen anew', async () => {
    const result = await optimizeCase('textile-budget');
    const budget = result.constraints.at(-1)!;
    expect(budget).toMatchObject({ name: 'Upgrade budget', binding: true });
    // The optimum lies where two limits meet, so a dollar more is shared between the inputs; none can use it better alone.
    const [speed, , starch] = result.inputs.map(({ marginal }) => marginal!);
    expect(budget.shadowPrice).toBeGreaterThanOrEqual(Math.max(speed / 150, starch / 60));
    const model = await loadCase('textile-budget');
    const theta = result.inputs.map(({ value }) => value);
    // HiGHS's best use of ten dollars more, over splits between the two inputs.
    const gains = Array.from({ length: 201 }, (_, k) => {
      const program = programAt(model, [theta[0] + k / 20 / 150, 0, theta[2] + (10 - k / 20) / 60]);
      return reference({ ...program, rowUpper: program.rowUpper.fill(Infinity, -1) }).objective - result.objective!;
    });
    expect(budget.shadowPrice).toEqual(near(Math.max(...gains) / 10, 1e-2));
  });

  test('each switch of the plan is where HiGHS finds one', async () => {
    const model = await loadCase('heat-exchanger');
    const { switches, switchesComplete, path } = run('optimize', model);
    expect(switchesComplete).toBe(true);
    expect(switches.length).toBeGreaterThan(0);
    const [from, to] = [path[0].theta, path.at(-1)!.theta];
    const atBound = (theta: readonly number[], shift: number) => {
      const { x } = reference(
        programAt(
          model,
          theta.map((value, i) => value + shift * (to[i] - from[i])),
        ),
      );
      return names(model.variables.filter((_, j) => x[j] < 10 + 1e-7));
    };
    for (const { theta, stops } of switches) {
      const before = atBound(theta, -1e-4);
      expect(atBound(theta, 1e-4).filter((name) => !before.includes(name))).toEqual(names(stops));
    }
  });
});

describe('the global search', () => {
  test.each(cases.filter(({ bestGlobal }) => bestGlobal !== undefined))('$name', async ({ name, bestGlobal }) => {
    const result = await optimizeCase(name, { global: true });
    expect(result).toMatchObject({
      objective: near(bestGlobal),
      optimality: 'global',
      reachable: false,
      stability: 'unstable',
    });
    expect(result.obstacles).not.toEqual([]);
  });

  test('closes the gap that the simple bound leaves', async () => {
    expect((await optimizeCase('hs106', { method: 'local' })).optimality).toBe('local');
    expect(await optimizeCase('hs106', { global: true })).toMatchObject({
      objective: near(7049.248),
      optimality: 'global',
    });
    const result = await optimizeCase('textile-budget', { global: true, gap: 1e-4 });
    expect(result).toMatchObject({
      objective: near(1164372.99729),
      optimality: 'global',
      reachable: true,
      stability: 'proved',
    });
  });
});

describeShared('solver-workbooks', 'the global search on public workbooks', () => {
  const all = JSON.parse(readFileSync(sharedPath('solver-workbooks', 'expected.json'), 'utf8')) as Record<
    string,
    never
  >[];
  test.each(all.filter(({ inputs }) => inputs))('$file', async ({ file, sheet, inputs, sense, gridBest }) => {
    const model = await loadFile(sharedPath('solver-workbooks', file), { sheet, inputs });
    const result = run('optimize', model, { global: true });
    expect((sense === 'max' ? 1 : -1) * (result.objective! - gridBest)).toBeGreaterThan(-1e-6 * Math.max(1, gridBest));
    expect(falseClaims(result, (theta) => programAt(model, theta), reference)).toEqual([]);
  });
});
