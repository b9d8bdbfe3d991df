import { forEachEntry, rowsOf, withRows } from '../../../src/lp/row-form';
import { chooseUnits, GEOMETRIC_ROUNDS } from '../../../src/lp/simplex/scaling';
import { seeded, sharedCapacityPlan } from '../programs';

test.each([1, 60, 1000])(
  'a capacity with entries of %d in the row of every period does not dwarf the others',
  (hours) => {
    const size = { products: 40, periods: 30, machines: 5 };
    const plan = sharedCapacityPlan(seeded(1), size);
    const [balances, columns] = [size.products * size.periods, plan.cost.length];
    const rows = rowsOf(plan);
    rows.slice(balances).forEach((row, at) => {
      row.columns.push(columns + Math.floor(at / size.periods));
      row.values.push(-hours);
    });
    const capacities = Array.from({ length: size.machines }, (_, machine) => columns + machine);
    rows.push({ columns: capacities, values: capacities.map(() => 1), lower: 0, upper: 1 });
    const { matrix } = withRows({ ...plan, cost: new Float64Array(columns + size.machines) }, rows);

    const unit = chooseUnits(matrix, rows.length, GEOMETRIC_ROUNDS);
    const largest = new Float64Array(rows.length);
    forEachEntry(matrix, (row, column, value) => {
      const scaled = (Math.abs(value) * unit[column]) / unit[columns + size.machines + row];
      if (column < columns) largest[row] = Math.max(largest[row], scaled);
    });
    expect(Math.min(...largest.slice(balances, -1))).toBeGreaterThan(0.2);
  },
);
