/** Questions with prices, budgets and targets on plain Solver workbooks. Their answers are from HiGHS. */
import { json } from '../../cli/in-process';
import { faultsOf, QUESTIONS, wordsOf } from './upgrades';

test.each(Object.entries(QUESTIONS))('%s', async (_, question) => {
  const result = await json(...wordsOf(question));
  expect(faultsOf(question, result)).toEqual([]);
  expect(result.exit).toBe(question.status ? 1 : 0);
  if (result.kind === 'frontier' || question.status) return;

  const total = result.inputs.reduce((sum, { spend }) => sum + spend, 0);
  expect(total).toBeCloseTo(result.spend, 6);
  expect(result.path.at(-1)).toMatchObject({ theta: result.inputs.map(({ value }) => value), spend: result.spend });
  const staged = result.stages.flatMap(({ inputs }) => inputs).sort();
  expect(staged).toEqual(result.inputs.flatMap(({ start, value }, at) => (start === value ? [] : [at])).sort());
});
