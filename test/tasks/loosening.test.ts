import { run } from '../../src/tasks/index';
import { type Book, changed, load, solverWorkshop } from '../model/workbooks';

async function loosened(book: Book) {
  const { loosen } = run('levers', await load(book, { levers: true }));
  return loosen
    ?.map(({ cell, lower, upper, increment }) => [cell.replace('Model!', ''), lower, upper, increment])
    .sort();
}

test('a model that has a plan needs no loosening', async () => {
  expect(await loosened(solverWorkshop())).toBeUndefined();
});

// 25 tables take 50 hours of cutting, and 50 of the 60 hours of sanding.
test('the numbers behind a conflict are offered, each in the direction that eases it', async () => {
  expect(await loosened(changed(solverWorkshop(), { F7: 25 }))).toEqual([
    ['F5', 40, 80, undefined],
    ['F7', 0, 25, undefined],
  ]);
});

test('a limit that is a formula gives way through the numbers that it is computed from', async () => {
  const book = changed(solverWorkshop(), { F5: '=H5-I5', H5: 45, I5: 5 }, { solver_rhs2: '25' });
  expect(await loosened(book)).toEqual([
    ['H5', 45, 90, undefined],
    ['I5', 0, 5, undefined],
  ]);
});

// 100 tables take 200 hours of each, which is five times the cutting hours.
test('a second conflict behind the first is found too, and the limits reach far enough', async () => {
  expect(await loosened(changed(solverWorkshop(), {}, { solver_rhs2: '100' }))).toEqual([
    ['F5', 40, 440, undefined],
    ['F6', 60, 660, undefined],
  ]);
});

test('where only whole numbers leave no plan, the limits are offered too', async () => {
  const book = changed(solverWorkshop(['B3:C3', 'int']), { F5: 11, F7: 5.25 });
  expect(await loosened(book)).toEqual(
    expect.arrayContaining([
      ['F5', 11, 22, 1],
      ['F7', 0, 5.25, undefined],
    ]),
  );
});
