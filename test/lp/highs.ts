import loadHighs, { type Highs, type ModelData, type VariableType } from 'highs';
import type { Program } from '../../src/lp/program';

export interface Reference {
  status: 'optimal' | 'infeasible' | 'unbounded' | 'unknown';
  objective: number;
  x: Float64Array;
  rowDuals: Float64Array;
  reducedCosts: Float64Array;
}

export type ReferenceSolver = (program: Program, options?: Record<string, string | number | boolean>) => Reference;

/** A program as HiGHS takes it, with integer marks and the lower triangle of the hessian. */
export function toHighs(highs: Highs, program: Program): ModelData {
  const numCols = program.cost.length;
  const numRows = program.rowLower.length;
  const { minimize, maximize } = highs.constants.objectiveSense;
  const { hessian, integer } = program;
  return {
    numCols,
    numRows,
    sense: program.sense === 'max' ? maximize : minimize,
    offset: program.offset,
    colCost: program.cost,
    colLower: program.columnLower,
    colUpper: program.columnUpper,
    rowLower: program.rowLower,
    rowUpper: program.rowUpper,
    matrix: { format: 'csc', numRows, numCols, ...nonzeros(program.matrix, () => true) },
    ...(integer?.includes(1) && { integrality: Array.from(integer) as VariableType[] }),
    ...(hessian && { hessian: { format: 'triangular', dimension: numCols, ...nonzeros(hessian, (i, j) => i >= j) } }),
  };
}

function nonzeros({ start, row, value }: Program['matrix'], wanted: (row: number, column: number) => boolean) {
  const [starts, indices, values] = [[0], [] as number[], [] as number[]];
  for (let j = 0; j + 1 < start.length; j++) {
    for (let k = start[j]; k < start[j + 1]; k++) {
      if (value[k] === 0 || !wanted(row[k], j)) continue;
      indices.push(row[k]);
      values.push(value[k]);
    }
    starts.push(indices.length);
  }
  return { starts: Int32Array.from(starts), indices: Int32Array.from(indices), values: Float64Array.from(values) };
}

/** HiGHS as the reference for linear, integer and quadratic programs. Load it once, in `beforeAll`. */
export async function loadReference(): Promise<ReferenceSolver> {
  const highs = await loadHighs();
  const codes = highs.constants.modelStatus;
  const solve: ReferenceSolver = (program, options = {}) => {
    const model = highs.createModel();
    try {
      // Its presolve can call an unbounded program infeasible.
      model.options.set({ output_flag: false, presolve: 'off', mip_rel_gap: 0, mip_abs_gap: 0, ...options });
      model.passModel(toHighs(highs, program));
      model.raw.run();
      const code = model.getModelStatus();
      let status: Reference['status'] = 'unknown';
      if (code === codes.optimal) status = 'optimal';
      if (code === codes.infeasible) status = 'infeasible';
      if (code === codes.unbounded) status = 'unbounded';
      if (code === codes.unboundedOrInfeasible) {
        const feasibility = solve({ ...program, cost: program.cost.map(() => 0), hessian: undefined }, options).status;
        status = feasibility === 'optimal' ? 'unbounded' : feasibility;
      }
      const none = new Float64Array();
      if (status !== 'optimal') return { status, objective: NaN, x: none, rowDuals: none, reducedCosts: none };
      const { colValue, rowDual, colDual } = model.getSolution();
      return { status, objective: model.getObjectiveValue(), x: colValue, rowDuals: rowDual, reducedCosts: colDual };
    } finally {
      model.dispose();
    }
  };
  return solve;
}
