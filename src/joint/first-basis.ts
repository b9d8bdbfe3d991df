/**
 * A basis for the relaxation from one of the model itself. Each hidden column enters in place of the slack of its
 * tightest row at a known point. A row belongs to its newest column, so the new part is triangular and never singular.
 */
import { BasisStatus, type Basis, type Program } from '../lp/index';

/** `model` covers the first rows, and the columns that follow the `inputs`. */
export function extendedBasis(program: Program, model: Basis, inputs: number, x: Float64Array): Basis {
  const { matrix, rowLower, rowUpper, columnLower, columnUpper } = program;
  const columns = Uint8Array.from(x, (value, j) =>
    columnUpper[j] - value < value - columnLower[j] ? BasisStatus.AtUpper : BasisStatus.AtLower,
  );
  const rows = new Uint8Array(rowLower.length).fill(BasisStatus.Basic);
  columns.set(model.columns, inputs);
  rows.set(model.rows);

  const [activity, newest] = [new Float64Array(rows.length), new Int32Array(rows.length)];
  for (let j = 0; j < x.length; j++) {
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      activity[matrix.row[k]] += matrix.value[k] * x[j];
      if (matrix.value[k] !== 0) newest[matrix.row[k]] = j;
    }
  }
  for (let j = inputs + model.columns.length; j < x.length; j++) {
    let [tightest, least] = [-1, Infinity];
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      const i = matrix.row[k];
      const slack = Math.min(activity[i] - rowLower[i], rowUpper[i] - activity[i]) / Math.abs(matrix.value[k]);
      if (i >= model.rows.length && newest[i] === j && slack < least) [tightest, least] = [i, slack];
    }
    if (tightest < 0) continue;
    columns[j] = BasisStatus.Basic;
    rows[tightest] = rowUpper[tightest] < Infinity ? BasisStatus.AtUpper : BasisStatus.AtLower;
  }
  return { columns, rows };
}
