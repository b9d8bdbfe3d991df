/**
 * The worksheet functions of the namespace THETA. The build turns these comments into the help that Excel shows and
 * registers each function, which it can do only for declarations with their types spelled out.
 */
import { frontierJob, optimizeJob, solveJob } from './arguments';
import { call } from './call';

/**
 * The best value of the objective of a linear model.
 * @customfunction VALUE
 * @cancelable
 * @param costs What one unit of each decision adds to the objective, as a row or a column.
 * @param matrix What one unit of each decision uses: a row for each constraint, and a column for each decision.
 * @param relations "<=", ">=" or "=" for each constraint, or one for all.
 * @param rhs The limit of each constraint, as a column or a row.
 * @param [sense] "max" (the default) or "min".
 * @param [nonNegative] TRUE (the default) keeps every decision at 0 or above. FALSE allows negative ones.
 * @param [whole] TRUE or "int" for each decision that must be a whole number, "bin" for 0 or 1, or one mark for all.
 */
export function value(
  costs: unknown[][],
  matrix: unknown[][],
  relations: unknown[][],
  rhs: unknown[][],
  sense?: unknown,
  nonNegative?: unknown[][],
  whole?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<number> {
  return call(
    () => solveJob({ costs, matrix, relations, rhs, sense, nonNegative, whole }),
    ({ objective }) => objective!,
    invocation,
  );
}

/**
 * The best plan of a linear model, in the shape of the costs.
 * @customfunction PLAN
 * @cancelable
 * @param costs What one unit of each decision adds to the objective, as a row or a column.
 * @param matrix What one unit of each decision uses: a row for each constraint, and a column for each decision.
 * @param relations "<=", ">=" or "=" for each constraint, or one for all.
 * @param rhs The limit of each constraint, as a column or a row.
 * @param [sense] "max" (the default) or "min".
 * @param [nonNegative] TRUE (the default) keeps every decision at 0 or above. FALSE allows negative ones.
 * @param [whole] TRUE or "int" for each decision that must be a whole number, "bin" for 0 or 1, or one mark for all.
 */
export function plan(
  costs: unknown[][],
  matrix: unknown[][],
  relations: unknown[][],
  rhs: unknown[][],
  sense?: unknown,
  nonNegative?: unknown[][],
  whole?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<number[][]> {
  return call(
    () => solveJob({ costs, matrix, relations, rhs, sense, nonNegative, whole }),
    (result, tables) => tables.planTable(result, costs),
    invocation,
  );
}

/**
 * The shadow prices, in the shape of the limits: the change of the best value per unit more of each limit.
 * @customfunction DUALS
 * @cancelable
 * @param costs What one unit of each decision adds to the objective, as a row or a column.
 * @param matrix What one unit of each decision uses: a row for each constraint, and a column for each decision.
 * @param relations "<=", ">=" or "=" for each constraint, or one for all.
 * @param rhs The limit of each constraint, as a column or a row.
 * @param [sense] "max" (the default) or "min".
 * @param [nonNegative] TRUE (the default) keeps every decision at 0 or above. FALSE allows negative ones.
 * @param [whole] TRUE or "int" for each decision that must be a whole number, "bin" for 0 or 1, or one mark for all.
 */
export function duals(
  costs: unknown[][],
  matrix: unknown[][],
  relations: unknown[][],
  rhs: unknown[][],
  sense?: unknown,
  nonNegative?: unknown[][],
  whole?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<number[][]> {
  return call(
    () => solveJob({ costs, matrix, relations, rhs, sense, nonNegative, whole }),
    (result, tables) => tables.dualsTable(result, rhs),
    invocation,
  );
}

/**
 * The change of the best value per unit more of each entry of the matrix, in the shape of the matrix.
 * @customfunction MARGINALS
 * @cancelable
 * @param costs What one unit of each decision adds to the objective, as a row or a column.
 * @param matrix What one unit of each decision uses: a row for each constraint, and a column for each decision.
 * @param relations "<=", ">=" or "=" for each constraint, or one for all.
 * @param rhs The limit of each constraint, as a column or a row.
 * @param [sense] "max" (the default) or "min".
 * @param [nonNegative] TRUE (the default) keeps every decision at 0 or above. FALSE allows negative ones.
 * @param [whole] TRUE or "int" for each decision that must be a whole number, "bin" for 0 or 1, or one mark for all.
 */
export function marginals(
  costs: unknown[][],
  matrix: unknown[][],
  relations: unknown[][],
  rhs: unknown[][],
  sense?: unknown,
  nonNegative?: unknown[][],
  whole?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<number[][]> {
  return call(
    () => solveJob({ costs, matrix, relations, rhs, sense, nonNegative, whole }),
    (result, tables) => tables.marginalsTable(result, matrix),
    invocation,
  );
}

/**
 * The best inputs within their limits, with the value before and after and what was proved.
 * @customfunction OPTIMIZE
 * @cancelable
 * @param costs What one unit of each decision adds to the objective: numbers, or text in the names of the inputs.
 * @param matrix A row for each constraint and a column for each decision: numbers, or text such as "1/(700+speed)".
 * @param relations "<=", ">=" or "=" for each constraint, or one for all.
 * @param rhs The limit of each constraint: numbers, or text in the names of the inputs.
 * @param inputs A row for each input, with name, start, lowest, highest, and if you like price, increment, one-off cost.
 * @param [sense] "max" (the default) or "min".
 * @param [nonNegative] TRUE (the default) keeps every decision at 0 or above. FALSE allows negative ones.
 * @param [method] "auto" (the default), "local", "thesis" or "thesis-sign".
 * @param [budget] The most to spend. Without it, inputs that have prices change as far as that pays in one period.
 * @param [whole] TRUE or "int" for each decision that must be a whole number, "bin" for 0 or 1, or one mark for all.
 */
export function optimize(
  costs: unknown[][],
  matrix: unknown[][],
  relations: unknown[][],
  rhs: unknown[][],
  inputs: unknown[][],
  sense?: unknown,
  nonNegative?: unknown[][],
  method?: unknown,
  budget?: unknown[][],
  whole?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return call(
    () => optimizeJob({ costs, matrix, relations, rhs, inputs, sense, nonNegative, method, budget, whole }),
    (result, tables) => tables.optimumTable(result),
    invocation,
  );
}

/**
 * The steps from the starting inputs to the best ones, with the value at each.
 * @customfunction PATH
 * @cancelable
 * @param costs What one unit of each decision adds to the objective: numbers, or text in the names of the inputs.
 * @param matrix A row for each constraint and a column for each decision: numbers, or text such as "1/(700+speed)".
 * @param relations "<=", ">=" or "=" for each constraint, or one for all.
 * @param rhs The limit of each constraint: numbers, or text in the names of the inputs.
 * @param inputs A row for each input, with name, start, lowest, highest, and if you like price, increment, one-off cost.
 * @param [sense] "max" (the default) or "min".
 * @param [nonNegative] TRUE (the default) keeps every decision at 0 or above. FALSE allows negative ones.
 * @param [method] "auto" (the default), "local", "thesis" or "thesis-sign".
 * @param [budget] The most to spend. Without it, inputs that have prices change as far as that pays in one period.
 * @param [whole] TRUE or "int" for each decision that must be a whole number, "bin" for 0 or 1, or one mark for all.
 */
export function path(
  costs: unknown[][],
  matrix: unknown[][],
  relations: unknown[][],
  rhs: unknown[][],
  inputs: unknown[][],
  sense?: unknown,
  nonNegative?: unknown[][],
  method?: unknown,
  budget?: unknown[][],
  whole?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return call(
    () => optimizeJob({ costs, matrix, relations, rhs, inputs, sense, nonNegative, method, budget, whole }),
    (result, tables) => tables.pathTable(result),
    invocation,
  );
}

/**
 * The best use of each of a row of even budgets: the spend, the value, the gain and the inputs.
 * @customfunction FRONTIER
 * @cancelable
 * @param costs What one unit of each decision adds to the objective: numbers, or text in the names of the inputs.
 * @param matrix A row for each constraint and a column for each decision: numbers, or text such as "1/(700+speed)".
 * @param relations "<=", ">=" or "=" for each constraint, or one for all.
 * @param rhs The limit of each constraint: numbers, or text in the names of the inputs.
 * @param inputs A row for each input, with name, start, lowest, highest, price, and if you like increment, one-off cost.
 * @param [sense] "max" (the default) or "min".
 * @param [nonNegative] TRUE (the default) keeps every decision at 0 or above. FALSE allows negative ones.
 * @param [budget] The largest budget. By default it is the least spend that buys all the gain there is.
 * @param [steps] The number of budgets, 0 and the largest included; 21 by default.
 * @param [whole] TRUE or "int" for each decision that must be a whole number, "bin" for 0 or 1, or one mark for all.
 */
export function frontier(
  costs: unknown[][],
  matrix: unknown[][],
  relations: unknown[][],
  rhs: unknown[][],
  inputs: unknown[][],
  sense?: unknown,
  nonNegative?: unknown[][],
  budget?: unknown[][],
  steps?: unknown,
  whole?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return call(
    () => frontierJob({ costs, matrix, relations, rhs, inputs, sense, nonNegative, budget, steps, whole }),
    (result, tables) => tables.frontierTable(result),
    invocation,
  );
}
