/**
 * V8 forgets the layout of a class when its last object is collected, and throws away all code that was optimized for
 * it. Between two solvers any full collection would do that to the whole method, so one empty object of each class
 * stays alive. For the same reason, fields that will hold fractions start as NaN: a whole number gives another layout.
 */
import { Elimination } from '../factor/elimination';
import { Markowitz } from '../factor/markowitz';
import { ShrinkingProgram } from '../presolve/shrinking-program';
import type { Program } from '../program';
import { DualSimplex } from './dual-simplex';
import { OptimumCheck } from './optimum-check';
import { PrimalSimplex } from './primal-simplex';
import { Progress } from './progress';
import { Vertex } from './vertex';

const specimens: object[] = [];

export function keepSpecimens(Solver: new (program: Program) => object): void {
  if (specimens.length > 0) return;
  const none = new Float64Array();
  const program: Program = {
    sense: 'min',
    cost: none,
    offset: NaN,
    matrix: { start: new Int32Array(1), row: new Int32Array(), value: none },
    rowLower: none,
    rowUpper: none,
    columnLower: none,
    columnUpper: none,
  };
  const vertex = new Vertex(program);
  specimens.push(
    new Solver(program),
    new DualSimplex(vertex),
    new PrimalSimplex(vertex),
    new Markowitz(vertex.matrix, vertex.basic, new Elimination(0, 0)),
    new ShrinkingProgram(program),
    new Progress({}),
    new OptimumCheck(vertex),
    vertex.matrix.byRows,
  );
}
