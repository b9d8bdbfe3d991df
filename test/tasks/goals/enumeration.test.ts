import { readFileSync } from 'node:fs';
import { loadModel, type Model, type Options } from '../../../src/model/index';
import { run } from '../../../src/tasks/index';
import { openXlsx } from '../../../src/workbook/xlsx/index';
import { loadReference, type ReferenceSolver } from '../../lp/highs';
import { samplePath } from '../../samples/sample-files';
import { everyOption, randomPurchases, type Option } from './enumeration';

const SEEDS = Number(process.env.THETAPATH_SEEDS ?? 12);
const SAME = 1e-6;

let reference: ReferenceSolver;
beforeAll(async () => (reference = await loadReference()));

const near = (value: number) => expect.closeTo(value, 4);

/** The options that have the most of each measure in turn. */
const bestBy = (options: Option[], ...measures: ((option: Option) => number)[]) =>
  measures.reduce((left, measure) => {
    const most = Math.max(...left.map(measure));
    return left.filter((option) => measure(option) >= most - SAME);
  }, options);

const [worth, saving] = [(option: Option) => option.worth, (option: Option) => -option.spend];

function answers(
  options: Option[],
  sign: number,
  { budget = Infinity, mostChanges = Infinity, ...asked }: Partial<Options>,
) {
  const { target, repair, periods } = asked;
  const open = options.filter((one) => !Number.isNaN(one.worth) && one.spend <= budget && one.changes <= mostChanges);
  if (target !== undefined)
    return bestBy(
      open.filter((one) => one.worth >= sign * target - SAME),
      saving,
      worth,
    );
  if (repair) return bestBy(open, saving, worth);
  if (periods === undefined && budget < Infinity) return bestBy(open, worth, saving);
  return bestBy(open, (one) => (periods ?? 1) * one.worth - one.spend);
}

function expectBest(model: Model, options: Option[], question: Partial<Options>) {
  const sign = model.objective.sense === 'max' ? 1 : -1;
  const best = answers(options, sign, question);
  const result = run('optimize', model, question);
  if (best.length === 0) return expect({ question, status: result.status }).toEqual({ question, status: 'infeasible' });
  const at = (theta: readonly number[]) => options.find((one) => one.theta.every((value, i) => value === theta[i]));
  const theta = result.inputs.map(({ value }) => value);
  expect({ question, best }).toEqual({ question, best: expect.arrayContaining([at(theta)]) });
  expect(result).toMatchObject({
    optimality: 'global',
    spend: near(at(theta).spend),
    objective: near(sign * at(theta).worth),
  });

  result.inputs.forEach(({ start, gainIfDropped }, i) => {
    const lost = at(theta).worth - at(theta.map((value, k) => (k === i ? start : value))).worth;
    expect(gainIfDropped).toEqual(Number.isNaN(lost) ? null : near(lost));
  });
  const made = result.inputs.map(({ start }) => start);
  for (const stage of result.stages) {
    for (const i of stage.inputs) made[i] = theta[i];
    expect(stage).toMatchObject({ spend: near(at(made).spend), objective: near(sign * at(made).worth) });
  }
}

test.each(Array.from({ length: SEEDS }, (_, seed) => seed))(
  'every goal agrees with enumeration on model %i',
  (seed) => {
    const { model, whole } = randomPurchases(seed);
    const options = everyOption(model, reference);
    const sign = model.objective.sense === 'max' ? 1 : -1;
    const worths = options.map(worth).filter((value) => !Number.isNaN(value));
    const target = sign * Math.round((worths[whole(0, worths.length - 1)] ?? 0) + whole(-2, 2));
    const budget = whole(0, 40);
    const questions = [
      {},
      { periods: 3, budget },
      { budget },
      { budget, mostChanges: 1 },
      { target },
      { repair: true },
    ];
    for (const question of questions) expectBest(model, options, question);

    for (const point of run('frontier', model, { budget: 45, steps: 4 }).points) {
      const [best] = answers(options, sign, { budget: point.budget });
      expect(point).toMatchObject(
        best ? { spend: near(best.spend), objective: near(sign * best.worth) } : { objective: null },
      );
    }
  },
);

test('the sample buys the best of all its choices', async () => {
  const model = await loadModel(openXlsx(readFileSync(samplePath('what-to-buy'))));
  // No choice above the budget can be the answer, and most are.
  const affordable = model.inputs.map((input) => ({
    ...input,
    upper: Math.min(input.upper, input.start + (50_000 - (input.oneOff ?? 0)) / input.price),
  }));
  expectBest(model, everyOption({ ...model, inputs: affordable }, reference), { budget: 50_000 });
});
