import { type Block, independentBlocks } from '../presolve/blocks';
import { presolve } from '../presolve/presolve';
import type { Basis, Program } from '../program';
import { readBasis, resetBasis } from './basis';
import { Phases } from './phases';
import type { Progress } from './progress';
import { scaledProgram } from './scaled-program';
import { chooseUnits } from './scaling';
import { runWithShortcut } from './shortcut';
import { Vertex } from './vertex';

/** Where the simplex method ended, whatever its verdict. */
interface Ending {
  readonly basis: Basis;
  /** The reduced costs, then the duals. */
  readonly duals: Float64Array;
}

/** A basis from smaller programs; nothing if presolve finds too little and the program is of one piece. */
export function basisFromPresolve(whole: Vertex, progress: Progress): Basis | undefined {
  whole.loadCosts();
  const scaled = scaledProgram(whole);
  const presolved = presolve(scaled);
  const program = presolved?.program ?? scaled;
  const blocks = independentBlocks(program);
  if (!presolved && !blocks) return undefined;
  const { basis, duals } = blocks ? solveApart(program, blocks, progress) : solve(program, progress);
  return presolved ? presolved.restore(basis, duals) : basis;
}

function solveApart({ cost, rowLower }: Program, blocks: readonly Block[], progress: Progress): Ending {
  const basis = { columns: new Uint8Array(cost.length), rows: new Uint8Array(rowLower.length) };
  const duals = new Float64Array(cost.length + rowLower.length);
  for (const { program, columns, rows } of blocks) {
    const ending = solve(program, progress);
    columns.forEach((j, k) => {
      basis.columns[j] = ending.basis.columns[k];
      duals[j] = ending.duals[k];
    });
    rows.forEach((i, k) => {
      basis.rows[i] = ending.basis.rows[k];
      duals[cost.length + i] = ending.duals[columns.length + k];
    });
  }
  return { basis, duals };
}

function solve(program: Program, progress: Progress): Ending {
  const vertex = new Vertex(program);
  const units = chooseUnits(program.matrix, vertex.rows, 0);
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
  return { basis: readBasis(vertex), duals };
}
