import { presolve } from '../presolve/presolve';
import type { Basis, Program } from '../program';
import { readBasis, resetBasis } from './basis';
import { Phases } from './phases';
import type { Progress } from './progress';
import { chooseUnits } from './scaling';
import { Vertex } from './vertex';

/** The basis at which the presolved program ends, whatever its verdict; nothing if presolve finds too little. */
export function basisFromPresolve(whole: Vertex, progress: Progress): Basis | undefined {
  const presolved = presolve(scaledProgram(whole));
  if (!presolved) return undefined;
  const vertex = new Vertex(presolved.program);
  const units = chooseUnits(presolved.program.matrix, vertex.rows, 0);
  vertex.matrix.rescale(units);
  resetBasis(vertex);
  vertex.loadBounds();
  vertex.rest();
  vertex.factorize();
  new Phases(vertex).run(progress, true);
  const duals = vertex.reducedCost;
  for (let j = 0; j < duals.length; j++) duals[j] *= vertex.costUnit / units[j];
  return presolved.restore(readBasis(vertex), duals);
}

function scaledProgram(vertex: Vertex): Program {
  const { columns, lower, upper } = vertex;
  const { start, row, value } = vertex.matrix;
  vertex.loadCosts();
  vertex.loadBounds();
  return {
    sense: 'min',
    cost: vertex.cost.subarray(0, columns),
    offset: 0,
    matrix: { start, row, value },
    rowLower: lower.subarray(columns),
    rowUpper: upper.subarray(columns),
    columnLower: lower.subarray(0, columns),
    columnUpper: upper.subarray(0, columns),
  };
}
