import { planOf, solved } from './books';
import { randomModel } from './random-models';

const SEEDS = Array.from({ length: 120 }, (_, at) => at + 1);

test('random formulas over a few whole numbers agree with enumeration', async () => {
  const differences: string[] = [];
  let feasible = 0;
  for (const { title, book, best, valueAt } of SEEDS.map(randomModel)) {
    // A formula that is an error whatever the decisions are is refused.
    const result = await solved(book).catch((fault) =>
      fault.code === 'error-value' ? undefined : Promise.reject(fault),
    );
    const isNear = (value: number) => Math.abs(value - best!) <= 1e-6 * Math.max(1, Math.abs(best!));
    const agrees =
      best === null
        ? (result?.status ?? 'infeasible') === 'infeasible'
        : result?.status === 'optimal' && isNear(result.objective!) && isNear(valueAt(planOf(result)));
    if (!agrees) differences.push(`${title}: ${result?.status} ${result?.objective}, not ${best}`);
    if (best !== null) feasible++;
  }
  expect(differences).toEqual([]);
  expect(feasible).toBeGreaterThan(SEEDS.length / 2);
}, 120_000);
