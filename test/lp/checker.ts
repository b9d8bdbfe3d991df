/** Checks verdicts from their definitions alone. It shares no code with the solver and knows nothing of bases. */
import type { Optimum, Program, Solution } from '../../src/lp';

/** A sum with the sum of the sizes of its terms, against which its rounding is judged. */
interface Sum {
  total: number;
  size: number;
}

function products({ matrix, cost, rowLower }: Program, vector: Float64Array, by: 'rows' | 'columns'): Sum[] {
  const sums = Array.from(by === 'rows' ? rowLower : cost, () => ({ total: 0, size: 0 }));
  cost.forEach((_, j) => {
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      const [target, source] = by === 'rows' ? [matrix.row[k], j] : [j, matrix.row[k]];
      sums[target].total += matrix.value[k] * vector[source];
      sums[target].size += Math.abs(matrix.value[k] * vector[source]);
    }
  });
  return sums;
}

/** What is wrong with the solution; empty if it proves its status. */
export function flawsOf(program: Program, solution: Solution, tolerance = 1e-7): string[] {
  if (solution.status === 'optimal') return optimumFlaws(program, solution, tolerance);
  if (solution.status === 'infeasible') return infeasibilityFlaws(program, solution.ray, tolerance);
  if (solution.status === 'unbounded') return unboundednessFlaws(program, solution.ray, tolerance);
  return [`no verdict: ${solution.status}`];
}

function optimumFlaws(program: Program, optimum: Optimum, tolerance: number) {
  const { x, rowValues, rowDuals, reducedCosts } = optimum;
  const flaws: string[] = [];
  const near = (what: string, a: number, b: number, size: number) => {
    if (!(Math.abs(a - b) <= tolerance * (1 + size))) flaws.push(`${what}: ${a} against ${b}`);
  };
  const within = (what: string, { total, size }: Sum, lower: number, upper: number, dual: number) => {
    near(`${what} within its limits`, total, Math.min(Math.max(total, lower), upper), size);
    const usesLower = program.sense === 'min' ? dual > 0 : dual < 0;
    if (dual !== 0) near(`${what} has a price, so binds`, total, usesLower ? lower : upper, size);
  };
  products(program, x, 'rows').forEach((sum, i) => {
    near(`value of row ${i}`, rowValues[i], sum.total, sum.size);
    within(`row ${i}`, sum, program.rowLower[i], program.rowUpper[i], rowDuals[i]);
  });
  const objective = { total: program.offset, size: 0 };
  products(program, rowDuals, 'columns').forEach(({ total, size }, j) => {
    near(`reduced cost ${j}`, reducedCosts[j], program.cost[j] - total, size + Math.abs(program.cost[j]));
    const column = { total: x[j], size: Math.abs(x[j]) };
    within(`column ${j}`, column, program.columnLower[j], program.columnUpper[j], reducedCosts[j]);
    objective.total += program.cost[j] * x[j];
    objective.size += Math.abs(program.cost[j] * x[j]);
  });
  near('objective', optimum.objective, objective.total, objective.size);
  return flaws;
}

function infeasibilityFlaws(program: Program, ray: Float64Array, tolerance: number) {
  const { rowLower, rowUpper, columnLower, columnUpper } = program;
  if (rowLower.some((limit, i) => limit > rowUpper[i]) || columnLower.some((bound, j) => bound > columnUpper[j])) {
    return [];
  }
  const demand = ray.reduce((sum, y, i) => (y === 0 ? sum : sum + y * (y > 0 ? rowLower[i] : rowUpper[i])), 0);
  const reach = products(program, ray, 'columns').reduce((sum, { total, size }, j) => {
    const bound = total > 0 ? columnUpper[j] : columnLower[j];
    return !Number.isFinite(bound) && Math.abs(total) <= tolerance * size ? sum : sum + total * bound;
  }, 0);
  return reach < demand ? [] : [`the weighted rows demand ${demand} and can reach ${reach}`];
}

function unboundednessFlaws(program: Program, ray: Float64Array, tolerance: number) {
  const flaws: string[] = [];
  const blocked = (rate: number, lower: number, upper: number) => Number.isFinite(rate > 0 ? upper : lower);
  ray.forEach((rate, j) => {
    if (rate !== 0 && blocked(rate, program.columnLower[j], program.columnUpper[j])) flaws.push(`column ${j} blocks`);
  });
  products(program, ray, 'rows').forEach(({ total, size }, i) => {
    if (Math.abs(total) <= tolerance * size) return;
    if (blocked(total, program.rowLower[i], program.rowUpper[i])) flaws.push(`row ${i} blocks at the rate ${total}`);
  });
  const change = ray.reduce((sum, rate, j) => sum + rate * program.cost[j], 0);
  if (!(program.sense === 'min' ? change < 0 : change > 0)) flaws.push(`the objective changes by ${change}`);
  return flaws;
}
