/** Seeded questions whose inputs all come in increments, and their answers by trying every choice with HiGHS. */
import { modelFromData, type Model, type ModelData } from '../../../src/model/index';
import { programAt } from '../../../src/model/realization';
import type { ReferenceSolver } from '../../lp/highs';
import { randomNumbers } from '../../search/random-models';

/** A mix or a cover, perhaps in whole numbers and without a plan at the start. Inputs move limits, rates and costs. */
export function randomPurchases(seed: number) {
  const random = randomNumbers(seed);
  const whole = (low: number, high: number) => low + Math.floor(random() * (high - low + 1));
  const maximizes = random() < 0.6;
  const [columns, rows] = [whole(2, 4), whole(2, 3)];
  const costs: (number | string)[] = Array.from({ length: columns }, () => whole(4, 30));
  const matrix: (number | string)[][] = Array.from({ length: rows }, () => costs.map(() => whole(1, 9)));
  const rhs: (number | string)[] = matrix.map(() => whole(20, 60));
  const relations = matrix.map(() => (maximizes ? '<=' : '>='));
  matrix.push(costs.map(() => 1));
  rhs.push(whole(3, maximizes ? 7 : 14));
  relations.push(maximizes ? '>=' : '<=');

  const inputs = Array.from({ length: whole(2, 3) }, (_, at) => {
    const [name, place, row, column] = [`in_${at}`, random(), whole(0, rows), whole(0, columns - 1)];
    if (place < 0.55) rhs[row] = `${rhs[row]}${relations[row] === '<=' ? '+' : '-'}2*${name}`;
    else if (place < 0.8) matrix[row][column] = `(${matrix[row][column]})/(1+${name}/8)`;
    else costs[column] = `${costs[column]}${maximizes ? '+' : '-'}${name}/2`;
    const increment = [0.5, 1, 1, 2][whole(0, 3)];
    const [lower, upper] = [-increment * whole(0, 1), increment * whole(1, 3) + [0, 0.25][whole(0, 1)]];
    const price = whole(0, 12);
    const priceDown = [undefined, whole(-price, 3), -whole(0, 15)][whole(0, 2)];
    return { name, start: 0, lower, upper, increment, price, priceDown, oneOff: [0, whole(1, 10)][whole(0, 1)] };
  });
  const data: ModelData = {
    sense: maximizes ? 'max' : 'min',
    costs,
    matrix,
    relations,
    rhs,
    inputs,
    integer: random() < 0.4,
  };
  return { model: modelFromData(data), whole };
}

export interface Option {
  readonly theta: number[];
  readonly spend: number;
  readonly changes: number;
  /** The objective, made a maximum; NaN without a plan. */
  readonly worth: number;
}

export function everyOption(model: Model, reference: ReferenceSolver): Option[] {
  let choices: number[][] = [[]];
  for (const { start, lower, upper, increment } of model.inputs) {
    const values: number[] = [];
    for (let k = Math.ceil((lower - start) / increment!); start + k * increment! <= upper; k++)
      values.push(start + k * increment!);
    choices = choices.flatMap((theta) => values.map((value) => [...theta, value]));
  }
  return choices.map((theta) => {
    const moved = model.inputs
      .map((input, at) => ({ ...input, by: theta[at] - input.start }))
      .filter(({ by }) => by !== 0);
    const spend = moved.reduce(
      (sum, { by, price = 0, priceDown = price, oneOff = 0 }) =>
        sum + oneOff + Math.abs(by) * (by > 0 ? price : priceDown),
      0,
    );
    const { objective } = reference(programAt(model, theta));
    return { theta, spend, changes: moved.length, worth: model.objective.sense === 'max' ? objective : -objective };
  });
}
