import { seeded } from '../programs';
import type { Term } from '../written-programs';
import { forEachChoice, knottyProgram, positionIn } from './programs';

test('no learned conflict rules out a plan that beats the cutoff', () => {
  let learned = 0;
  for (let seed = 0; seed < 60; seed++) {
    const program = knottyProgram(seed, 8);
    const plans: { x: Float64Array; value: number }[] = [];
    forEachChoice(program, (x, least) =>
      plans.push({ x, value: least(Array.from(program.cost, (cost, j): Term => [j, cost])) }),
    );
    const position = positionIn(program);
    const { domain, wholes } = position;
    position.incumbent.value = Math.min(...plans.map(({ value }) => value)) + 8;
    const roll = seeded(seed).whole;
    for (let descent = 0; descent < 20; descent++) {
      for (let step = 0; step < 20 && position.propagate() && position.solve('proved') === 'open'; step++) {
        const literal = 2 * wholes[roll(0, wholes.length - 1)] + roll(0, 1);
        if (domain.range(literal) > 0) domain.raise(literal, domain.least[literal] + 1);
      }
      domain.undo(0);
    }
    const meets = (x: Float64Array, literal: number, value: number) =>
      (literal & 1 ? -1 : 1) * x[literal >> 1] >= value;
    const lost = plans.filter(
      ({ x, value }) =>
        value < position.cutoff - 1e-6 &&
        domain.nogoods.list.some(({ literals, values }) =>
          literals.every((literal, at) => meets(x, literal, values[at])),
        ),
    );
    expect([seed, lost]).toEqual([seed, []]);
    learned += domain.nogoods.list.length;
  }
  expect(learned).toBeGreaterThan(150);
});
