/** A solved program in the user's terms: their labels, their sense, and the two sides of their constraints. */
import type { Optimum, Ranging } from '../../lp/index';
import type { Constraint } from '../../model/index';
import type { Theta } from '../../search/problem/box';
import type { Problem } from '../../search/problem/problem';
import { label, orNull, tidy } from '../../result/figures';
import type { ConstraintResult, Plan, Range, VariableResult } from '../../result/result';
import { asWritten } from './as-written';
import { BINDING } from '../../search/tolerances';

/** A plan of the minimization, with as much as is known of its sensitivity. */
export interface Solved {
  readonly theta: Theta;
  readonly value: number;
  readonly x: Float64Array;
  readonly rowValues: Float64Array;
  readonly secondValue?: number;
  readonly duals?: Pick<Optimum, 'rowDuals' | 'reducedCosts'>;
  readonly ranging?: Ranging;
}

const range = (a: number, b: number): Range => ({ low: orNull(Math.min(a, b)), high: orNull(Math.max(a, b)) });

/** What the bounds of each column are worth, whether the program holds them as bounds or as rows. */
function boundDuals(problem: Problem, { duals }: Solved): Float64Array | undefined {
  const total = duals?.reducedCosts.slice(0, problem.columns);
  const first = problem.rows - problem.boundRows.length;
  if (total && duals) problem.boundRows.forEach(({ column }, k) => (total[column] += duals.rowDuals[first + k]));
  return total;
}

function describeVariables(problem: Problem, solved: Solved, relaxed: boolean): VariableResult[] {
  const values = problem.valuesAt(solved.theta);
  const { sign } = problem;
  const reduced = boundDuals(problem, solved);
  // The ranges belong to the plan that the solver found, which a second objective replaces.
  const ranging = solved.secondValue === undefined ? solved.ranging : undefined;
  // A literal that begins with a spread takes V8 several times as long, here and for the constraints.
  return problem.model.variables.map(({ name, cell, format, integer, planCell }, j) =>
    Object.assign(
      label({ name, cell, format }),
      {
        value: tidy(solved.x[j]),
        reducedCost: reduced ? tidy(sign * reduced[j]) : null,
        cost: values[problem.objective.cost[j]],
        costRange: ranging ? range(sign * ranging.costLow[j], sign * ranging.costHigh[j]) : null,
        integer: integer && !relaxed,
      },
      planCell ? { planCell } : {},
    ),
  );
}

type Sensitivity = Pick<ConstraintResult, 'shadowPrice' | 'limitRange' | 'oneSided'>;

function describeConstraints(problem: Problem, solved: Solved): ConstraintResult[] {
  const { model, sign } = problem;
  const { duals, ranging } = solved;
  const { x, rowValues, divisors } = asWritten(problem, solved);
  const values = problem.valuesAt(solved.theta);
  const unclaimed = boundDuals(problem, solved);
  const onInputs = new Map(problem.inputRows.map((row) => [row.row, problem.inputRowTolerance(row, solved.theta)]));
  const termSizes = problem.termSizes(solved.theta, x);

  const open = ({ relation }: Constraint, value: number): Range =>
    range(value, relation === '=' ? value : relation === '>=' ? -Infinity : Infinity);

  const ofRow = (constraint: Constraint, value: number, shift: number, binding: boolean): Sensitivity => {
    const row = constraint.index;
    const shadowPrice = duals ? tidy(sign * duals.rowDuals[row] * (divisors.get(row) ?? 1)) : null;
    if (!ranging) return { shadowPrice, limitRange: null, oneSided: false };
    if (model.linearized && !binding) return { shadowPrice, limitRange: open(constraint, value), oneSided: false };
    // The limit of a ratio is a coefficient of its row, so its price holds for no range.
    if (divisors.has(row)) return { shadowPrice, limitRange: null, oneSided: ranging.rowOneSided[row] === 1 };
    if (onInputs.has(row))
      return { shadowPrice, limitRange: shadowPrice ? null : open(constraint, value), oneSided: false };
    const limitRange = range(ranging.rowLow[row] + shift, ranging.rowHigh[row] + shift);
    return { shadowPrice, limitRange, oneSided: ranging.rowOneSided[row] === 1 };
  };

  // Where several constraints bound one decision alike, the first takes the price.
  const ofBound = (constraint: Constraint, binding: boolean): Sensitivity => {
    const { index: column, relation } = constraint;
    if (!unclaimed) return { shadowPrice: null, limitRange: null, oneSided: false };
    const dual = unclaimed[column];
    const holds = binding && (relation === '=' || (relation === '>=' ? dual > 0 : dual < 0));
    if (!holds) return { shadowPrice: 0, limitRange: ranging ? open(constraint, x[column]) : null, oneSided: binding };
    unclaimed[column] = 0;
    const limitRange = ranging ? range(ranging.boundLow[column], ranging.boundHigh[column]) : null;
    return { shadowPrice: tidy(sign * dual), limitRange, oneSided: ranging?.boundOneSided[column] === 1 };
  };

  return model.constraints.map((constraint) => {
    const { relation, kind, index, limitTerms = [] } = constraint;
    let limit = limitTerms.reduce((sum, { column, node }) => sum + values[node] * x[column], values[constraint.limit]);
    const activity = kind === 'row' ? rowValues[index] : x[index];
    let end = limit;
    if (kind === 'row') {
      const [lower, upper] = [values[model.rowLower[index]], values[model.rowUpper[index]]];
      end = activity - lower < upper - activity ? lower : upper;
      if (relation === 'range') limit = end;
    }
    const size = Math.max(Math.abs(limit), kind === 'row' ? termSizes[index] : 0, BINDING ** 0.5);
    const room = relation === 'range' ? Math.abs(activity - end) : relation === '>=' ? activity - end : end - activity;
    const binding = relation === '=' || room <= Math.max(BINDING * size, (kind === 'row' && onInputs.get(index)) || 0);
    const divisor = (kind === 'row' && divisors.get(index)) || 1;
    const value = tidy(binding ? limit : limit + (activity - end) / divisor);
    const sensitivity = kind === 'row' ? ofRow(constraint, value, limit - end, binding) : ofBound(constraint, binding);
    const slack = binding ? 0 : tidy(room / divisor);
    return Object.assign(label(constraint), { relation, value, limit: tidy(limit), slack, binding }, sensitivity);
  });
}

export type PlanFields = Pick<Plan, 'objective' | 'variables' | 'constraints' | 'secondObjective' | 'blocks'>;

export const NO_PLAN: PlanFields = { objective: null, variables: [], constraints: [] };

export function describePlan(problem: Problem, solved: Solved, relaxed: boolean): PlanFields {
  const { secondValue } = solved;
  return {
    objective: tidy(problem.sign * solved.value),
    variables: describeVariables(problem, solved, relaxed),
    constraints: describeConstraints(problem, solved),
    ...(problem.model.blocks && { blocks: problem.model.blocks }),
    ...(secondValue !== undefined && {
      secondObjective: tidy(problem.second?.sense === 'max' ? -secondValue : secondValue),
    }),
  };
}
