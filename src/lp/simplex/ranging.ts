/**
 * Sensitivity ranges at an optimal vertex. The tableau column α = B⁻¹aⱼ of a nonbasic variable says both how far its
 * bound can move before a basic variable meets one of its own, and, through dⱼ − δαᵢ, how far the cost of the basic
 * variable i can move before j becomes attractive. So one sparse solve for each nonbasic variable gives every range.
 */
import type { Ranging } from '../program';
import { RANGING } from '../tolerances';
import type { Vertex } from './vertex';

/** How far each variable's number can fall and rise, scaled; neither is negative. */
interface Leeway {
  readonly fall: Float64Array;
  readonly rise: Float64Array;
}

export function computeRanging(vertex: Vertex): Ranging {
  const { variables, columns, program, costUnit } = vertex;
  const { unit } = vertex.matrix;
  const unlimited = (): Float64Array => new Float64Array(variables).fill(Infinity);
  const costs: Leeway = { fall: unlimited(), rise: unlimited() };
  const bounds: Leeway = { fall: unlimited(), rise: unlimited() };
  forEachTableauColumn(vertex, (j, factor) => rangeNonbasic(vertex, j, factor, costs, bounds));
  const low = new Float64Array(variables);
  const high = new Float64Array(variables);
  const oneSided = new Uint8Array(variables);
  for (let j = 0; j < variables; j++) {
    const value = vertex.valueOf(j);
    const noRoom = RANGING * (1 + Math.abs(value));
    if (vertex.direction[j] === 0) {
      rangeSlack(vertex, j, bounds);
      oneSided[j] = +(Math.min(value - vertex.lower[j], vertex.upper[j] - value) <= noRoom);
    } else oneSided[j] = +(Math.min(bounds.fall[j], bounds.rise[j]) <= noRoom);
    low[j] = (value - bounds.fall[j]) * unit[j] + 0;
    high[j] = (value + bounds.rise[j]) * unit[j] + 0;
  }
  const [down, up] = costUnit > 0 ? [costs.fall, costs.rise] : [costs.rise, costs.fall];
  return {
    costLow: program.cost.map((cost, j) => cost - (down[j] * Math.abs(costUnit)) / unit[j]),
    costHigh: program.cost.map((cost, j) => cost + (up[j] * Math.abs(costUnit)) / unit[j]),
    rowLow: low.slice(columns),
    rowHigh: high.slice(columns),
    boundLow: low.slice(0, columns),
    boundHigh: high.slice(0, columns),
    rowOneSided: oneSided.slice(columns),
    boundOneSided: oneSided.slice(0, columns),
  };
}

/**
 * Visits each nonbasic variable while its tableau column is `factor` times the vertex's column. All that have their
 * only entry in the same row, as the logical variables do, share one solve.
 */
function forEachTableauColumn(vertex: Vertex, visit: (variable: number, factor: number) => void): void {
  const { matrix, column, placeOf, columns } = vertex;
  const { start } = matrix;
  const { rowStart, slotColumn, slotValue } = matrix.byRows;
  const solve = (variable: number): void => {
    column.clear();
    matrix.addColumn(variable, 1, column);
    // One column says little about the next, and most are sparse.
    column.density = 0;
    vertex.factors.solve(column);
  };
  const isSingleton = (j: number): boolean => start[j + 1] - start[j] === 1;
  for (let j = 0; j < columns; j++) {
    if (placeOf[j] >= 0 || isSingleton(j)) continue;
    solve(j);
    visit(j, 1);
  }
  for (let i = 0; i < vertex.rows; i++) {
    let solved = false;
    for (let slot = rowStart[i]; slot < rowStart[i + 1]; slot++) {
      const j = slotColumn[slot];
      if (placeOf[j] >= 0 || !isSingleton(j)) continue;
      if (!solved) solve(columns + i);
      solved = true;
      visit(j, -slotValue[slot]);
    }
  }
}

/** A variable on no bound. A row's nearer limit can move from the row's value outwards. */
function rangeSlack(vertex: Vertex, j: number, bounds: Leeway): void {
  const { lower, upper } = vertex;
  const value = vertex.valueOf(j);
  const isInequality = j >= vertex.columns && lower[j] < upper[j];
  const upperIsNearer = upper[j] - value <= value - lower[j];
  bounds.fall[j] = isInequality && !upperIsNearer ? Infinity : 0;
  bounds.rise[j] = isInequality && upperIsNearer ? Infinity : 0;
}

function rangeNonbasic(vertex: Vertex, j: number, factor: number, costs: Leeway, bounds: Leeway): void {
  const { column, basic, basicValue, basicLower, basicUpper } = vertex;
  const direction = vertex.direction[j];
  const movable = vertex.matrix.movable[j] === 1;
  const margin = Math.max(direction * vertex.reducedCost[j], 0);
  const canRise = movable && direction >= 0;
  const canFall = movable && direction <= 0;
  if (canRise) costs.fall[j] = margin;
  if (canFall) costs.rise[j] = margin;
  // One bound cannot pass the other, but the two of a fixed variable move together.
  const width = vertex.upper[j] - vertex.lower[j];
  let rise = canRise ? width : Infinity;
  let fall = canFall ? width : Infinity;
  const { index, value, count } = column;
  for (let k = 0; k < count; k++) {
    const i = index[k];
    const rate = factor * value[i];
    const size = Math.abs(rate);
    if (size < RANGING) continue;
    const above = basicValue[i] - basicLower[i];
    const below = basicUpper[i] - basicValue[i];
    const falls = rate > 0;
    if ((falls ? above : below) < rise * size) rise = (falls ? above : below) / size;
    if ((falls ? below : above) < fall * size) fall = (falls ? below : above) / size;
    const other = basic[i];
    if ((falls ? canRise : canFall) && margin < costs.rise[other] * size) costs.rise[other] = margin / size;
    if ((falls ? canFall : canRise) && margin < costs.fall[other] * size) costs.fall[other] = margin / size;
  }
  bounds.rise[j] = Math.max(rise, 0);
  bounds.fall[j] = Math.max(fall, 0);
}
