import type { Program } from '../program';
import { NO_LIMIT } from '../tolerances';
import type { Vertex } from './vertex';

/** The minimization that a vertex works on, without what a phase has altered. Needs the vertex's unit of cost. */
export function scaledProgram({ program, matrix, columns, costUnit }: Vertex): Program {
  const { start, row, value, unit } = matrix;
  const cost = program.cost.slice();
  for (let j = 0; j < columns; j++) cost[j] *= unit[j] / costUnit;
  const scale = (limits: Float64Array, first: number, none: number): Float64Array => {
    const scaled = limits.slice();
    for (let k = 0; k < limits.length; k++) {
      scaled[k] = limits[k] * Math.sign(none) >= NO_LIMIT ? none : limits[k] / unit[first + k];
    }
    return scaled;
  };
  return {
    sense: 'min',
    cost,
    offset: 0,
    matrix: { start, row, value },
    rowLower: scale(program.rowLower, columns, -Infinity),
    rowUpper: scale(program.rowUpper, columns, Infinity),
    columnLower: scale(program.columnLower, 0, -Infinity),
    columnUpper: scale(program.columnUpper, 0, Infinity),
  };
}
