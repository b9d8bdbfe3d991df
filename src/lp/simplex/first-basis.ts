import { presolve } from '../presolve/presolve';
import type { Basis } from '../program';
import { readBasis, resetBasis } from './basis';
import { Phases } from './phases';
import type { Progress } from './progress';
import { scaledProgram } from './scaled-program';
import { chooseUnits } from './scaling';
import { runWithShortcut } from './shortcut';
import { Vertex } from './vertex';

/** The basis at which the presolved program ends, whatever its verdict; nothing if presolve finds too little. */
export function basisFromPresolve(whole: Vertex, progress: Progress): Basis | undefined {
  whole.loadCosts();
  const presolved = presolve(scaledProgram(whole));
  if (!presolved) return undefined;
  const vertex = new Vertex(presolved.program);
  const units = chooseUnits(presolved.program.matrix, vertex.rows, 0);
  vertex.matrix.rescale(units);
  resetBasis(vertex);
  vertex.loadBounds();
  vertex.rest();
  vertex.factorize();
  const phases = new Phases(vertex);
  runWithShortcut(vertex, (start) => phases.search(progress, start), progress, 'far');
  vertex.turnFixedVariables();
  const duals = vertex.reducedCost;
  for (let j = 0; j < duals.length; j++) duals[j] *= vertex.costUnit / units[j];
  return presolved.restore(readBasis(vertex), duals);
}
