/** Why a model has no optimum at some inputs, in the user's labels. */
import { findConflict } from '../../lp/index';
import { Fault, type Constraint } from '../../model/index';
import type { Theta } from '../../search/problem/box';
import type { Evaluator, Failure } from '../../search/problem/evaluator';
import type { Problem, Side } from '../../search/problem/problem';
import type { Limit, Plan } from '../../result/result';
import { support } from '../../search/vectors';
import { label, tidy } from '../../result/figures';

export type Diagnosis = Pick<Plan, 'status' | 'conflict' | 'conflictMinimal' | 'runaway'>;

export class Limits {
  private readonly values: Float64Array;
  private readonly constraints = new Map<string, Constraint[]>();

  constructor(
    private readonly problem: Problem,
    theta: Theta,
  ) {
    this.values = problem.valuesAt(theta);
    for (const constraint of problem.model.constraints) {
      const key = `${constraint.kind} ${constraint.index}`;
      this.constraints.set(key, [...(this.constraints.get(key) ?? []), constraint]);
    }
  }

  ofRow(row: number, side: Side): Limit[] {
    const { model, boundRows } = this.problem;
    if (row >= model.rowLower.length) return this.ofColumn(boundRows[row - model.rowLower.length].column, side);
    const [constraint] = this.constraints.get(`row ${row}`) ?? [];
    if (!constraint) return [];
    if (constraint.relation !== 'range') return [this.ofConstraint(constraint, side, this.values[constraint.limit])];
    return [
      this.ofConstraint(constraint, side, this.values[(side === 'lower' ? model.rowLower : model.rowUpper)[row]]),
    ];
  }

  ofColumn(column: number, side: Side): Limit[] {
    const { model } = this.problem;
    const limit = this.values[(side === 'lower' ? model.columnLower : model.columnUpper)[column]];
    const relation = side === 'lower' ? '>=' : '<=';
    const written = this.constraints
      .get(`bound ${column}`)
      ?.find((other) => this.values[other.limit] === limit && (other.relation === relation || other.relation === '='));
    if (written) return [this.ofConstraint(written, side, limit)];
    const variable = model.variables[column];
    return variable ? [{ ...label(variable), kind: 'bound', relation, limit }] : [];
  }

  private ofConstraint(constraint: Constraint, side: Side, limit: number): Limit {
    const relation = constraint.relation !== 'range' ? constraint.relation : side === 'lower' ? '>=' : '<=';
    return {
      ...label(constraint),
      kind: 'constraint',
      relation,
      limit: tidy(limit),
      ...(constraint.limitTerms?.length ? { limitVaries: true } : {}),
    };
  }
}

function conflictAt({ problem, run }: Evaluator, { theta, inputRow }: Failure): Diagnosis {
  if (inputRow) {
    return {
      status: 'infeasible',
      conflict: new Limits(problem, theta).ofRow(inputRow.row, 'upper'),
      conflictMinimal: true,
    };
  }
  run.report({ activity: 'Finding the constraints in conflict' });
  const found = findConflict(problem.programAt(theta), { shouldStop: run.shouldStop });
  run.lpSolves += found.lpSolves;
  const limits = new Limits(problem, theta);
  const conflict = [
    ...found.rows.flatMap(({ index, side }) => limits.ofRow(index, side)),
    ...found.columns.flatMap(({ index, side }) => limits.ofColumn(index, side)),
  ];
  return { status: 'infeasible', conflict, conflictMinimal: found.minimal };
}

function nonConvexFault({ model }: Problem, direction: Float64Array): Fault {
  const columns = support(direction).sort((a, b) => Math.abs(direction[b]) - Math.abs(direction[a]));
  const { cell } = model.objective;
  const decisions = columns.flatMap((column) => model.variables[column]?.cell || []).slice(0, 6);
  const [aim, shape] = model.objective.sense === 'max' ? ['maximum', 'concave'] : ['minimum', 'convex'];
  return new Fault(
    'not-convex',
    `${cell || 'The objective'} multiplies decision cells${decisions.length > 0 ? ` (${decisions.join(', ')})` : ''} ` +
      `so that the objective is not linear and not ${shape}, and no ${aim} could be confirmed. ` +
      'Give those decisions limits, or rewrite the formula.',
    cell ? [cell, ...decisions] : decisions,
  );
}

/** Throws a Fault where the workbook is to blame. */
export function diagnose(evaluator: Evaluator, failure: Failure): Diagnosis {
  const { problem } = evaluator;
  const { ray = new Float64Array(0) } = failure;
  switch (failure.status) {
    case 'infeasible':
    case 'excluded':
      return conflictAt(evaluator, failure);
    case 'unbounded': {
      const { variables } = problem.model;
      const moving = support(ray.subarray(0, variables.length));
      return {
        status: 'unbounded',
        runaway: moving.map((j) => ({ ...label(variables[j]), direction: ray[j] > 0 ? 'up' : 'down' })),
      };
    }
    case 'non-convex':
      throw nonConvexFault(problem, ray);
    case 'undefined': {
      const { name, cell } = problem.formulaLabel(failure.node ?? 0);
      const message = `The formula in ${name} gives an error at the inputs' present values. Mend it, or start elsewhere.`;
      throw new Fault('error-value', message, cell ? [cell] : []);
    }
    case 'numerical':
      return { status: 'numerical' };
  }
}
