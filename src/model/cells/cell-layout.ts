/** The cell layout: a model as Excel's Solver saves it, with decision cells, an objective cell and constraints. */
import { cellAddress, cellArea, type CellPosition } from '../../formula/address';
import type { Polynomial } from '../../formula/compilation';
import type { Compiler } from '../../formula/compiler';
import { ONE, ZERO } from '../../formula/graph/graph';
import { Op } from '../../formula/graph/operations';
import type { CellDefinition } from '../definition/definition';
import { Assembly } from '../loading/assembly';
import { checkDefined, constantOf, degreeOf, placeOf, type Quantity } from '../loading/block';
import type { InputCell } from '../loading/input-cells';
import type { CompiledLayout, Layout } from '../loading/layout';
import type { Reading } from '../loading/reading';
import type { Constraint, Objective } from '../model';
import type { Place } from '../loading/notes';
import { solverCode } from '../definition/read-definition';
import { cellLabels } from './cell-labels';
import { sortConstraints, type SortedConstraints } from './constraint-roles';
import type { Comparison } from './solver-constraints';
import { resolveSolverModel, type Goal, type SolverModel } from './solver-model';

async function goalValue(reading: Reading, compiler: Compiler, { cell }: Goal): Promise<Quantity> {
  const value = cell ? (await reading.cells(compiler, 'the objective', [cellArea(cell)])).quantity(0) : null;
  if (value === null) {
    reading.notes.add(
      'no-objective',
      cell && placeOf(cell),
      (list) =>
        `${list ? `The objective cell ${list} is empty` : 'The model has no objective cell'}, so any plan that meets the constraints counts as best.`,
    );
  }
  return value ?? 0;
}

function checkPolynomial(compiler: Compiler, { nodes, quadratic }: Polynomial, cell: CellPosition): void {
  const place = (): Place => placeOf(cell);
  for (const node of nodes) checkDefined(compiler, node, place);
  for (const { node } of quadratic) checkDefined(compiler, node, place);
}

/** The quantities to expand for a row: the left side alone, unless decisions stand on the right too. */
const sidesOf = (compiler: Compiler, { left, right }: Comparison): Quantity[] =>
  degreeOf(right) === 0 ? [left] : [compiler.subtract(left, right), right];

/** `polynomials` are the expansions of `sidesOf` for each row in turn. */
function placeConstraints(
  compiler: Compiler,
  assembly: Assembly,
  comparisons: SortedConstraints['comparisons'],
  polynomials: readonly Polynomial[],
  names: readonly string[],
): Constraint[] {
  let expanded = 0;
  return comparisons.map((comparison, at): Constraint => {
    const { cell, relation, boundOn } = comparison;
    const [name, limit] = [names[at], constantOf(compiler, comparison.right)];
    if (boundOn !== undefined) {
      assembly.addBound(boundOn, relation, limit);
      return { name, cell: cellAddress(cell), relation, kind: 'bound', index: boundOn, limit };
    }
    const row = polynomials[expanded++];
    const right = degreeOf(comparison.right) > 0 ? polynomials[expanded++] : undefined;
    checkPolynomial(compiler, row, cell);
    const index = assembly.addRow(row, relation, compiler.graph.apply(Op.Subtract, right ? ZERO : limit, row.constant));
    const constraint = { name, cell: cellAddress(cell), relation, kind: 'row', index, limit } as const;
    if (!right) return constraint;
    return { ...constraint, limitTerms: right.columns.map((column, term) => ({ column, node: right.nodes[term] })) };
  });
}

function addImpliedBounds(
  { graph }: Compiler,
  assembly: Assembly,
  sorted: SortedConstraints,
  columns: readonly CellPosition[],
  nonNegative: boolean,
): void {
  sorted.marks.forEach((mark, column) => {
    if (mark === 'bin' || (nonNegative && !sorted.withOwnLower.has(columns[column])))
      assembly.addBound(column, '>=', ZERO);
    if (mark === 'bin') assembly.addBound(column, '<=', ONE);
  });
  for (const group of sorted.allDifferent) {
    for (const column of group.columns) {
      assembly.addBound(column, '>=', ONE);
      assembly.addBound(column, '<=', graph.constant(group.columns.length));
    }
  }
}

async function compileModel(
  reading: Reading,
  model: SolverModel,
  compiler: Compiler,
  columns: readonly CellPosition[],
  inputs: readonly InputCell[],
): Promise<CompiledLayout> {
  const areas = [
    ...model.goals.flatMap(({ cell }) => (cell ? [cellArea(cell)] : [])),
    ...model.constraints.flatMap((constraint) => constraint.areas),
  ];
  const rights = model.constraints.flatMap(({ right }) => (right ? [{ formula: right, sheet: reading.sheet }] : []));
  await compiler.prepare([...areas, ...rights]);
  // Compiling all before judging any turns up every number stored as text in one pass.
  await compiler.values(areas);
  const values: Quantity[] = [];
  for (const goal of model.goals) values.push(await goalValue(reading, compiler, goal));
  const sorted = await sortConstraints(reading, compiler, model, columns, inputs);
  const rows = sorted.comparisons.filter(({ boundOn }) => boundOn === undefined);

  // Only the first number may stay quadratic. An objective with a target is a row too, which is linear.
  const lead = model.goals[0].target === undefined ? [] : [0];
  const expansion = compiler.expand([...lead, ...values, ...rows.flatMap((row) => sidesOf(compiler, row))]);
  const { auxiliaries, operations } = expansion;
  const polynomials = expansion.polynomials.slice(lead.length);
  const assembly = new Assembly(compiler.graph, columns.length, auxiliaries, operations.length);
  const labels = await cellLabels(reading, model, columns, sorted.comparisons);
  const sides = polynomials.slice(values.length);
  const constraints = placeConstraints(compiler, assembly, sorted.comparisons, sides, labels.constraints);
  addImpliedBounds(compiler, assembly, sorted, columns, model.nonNegative);

  const [objective, second] = model.goals.map(({ cell, sense, target }, at): Objective => {
    if (cell) checkPolynomial(compiler, polynomials[at], cell);
    return {
      name: labels.goals[at],
      cell: cell ? cellAddress(cell) : '',
      sense,
      ...assembly.objective(polynomials[at]),
      ...(target !== undefined && { target: { value: target, constraint: constraints.length - 1 } }),
    };
  });
  noteIdleObjective(reading, compiler, model.goals[0], values[0]);
  const variables = columns.map((position, column) => {
    const cell = cellAddress(position);
    if (reading.store.get(position)?.formula !== undefined) {
      reading.notes.add(
        'formula-in-decision',
        placeOf(position),
        (list) => `The formula in ${list} was ignored, because a decision cell is free to take any value.`,
      );
    }
    const saved = reading.store.get(position)?.value;
    const integer = sorted.marks[column] !== undefined;
    return {
      name: labels.decisions[column],
      cell,
      integer,
      planCell: cell,
      ...(typeof saved === 'number' && { saved }),
      ...(!saved && { untried: true as const }),
    };
  });
  if (variables.some(({ integer }) => integer) && solverCode(reading.names, 'rlx') === 1) {
    const message =
      'Solver is set to ignore whole-number constraints in this model. Thetapath honours them unless its own option to ignore them is on.';
    reading.notes.add('integers-honoured', undefined, () => message);
  }
  return {
    ...assembly.finish(),
    objective,
    ...(second && { second }),
    variables,
    constraints,
    ...(operations.length > 0 && { operations }),
    ...(sorted.allDifferent.length > 0 && { allDifferent: sorted.allDifferent }),
    defaultLimits: sorted.defaultLimits,
  };
}

function noteIdleObjective(reading: Reading, compiler: Compiler, { cell }: Goal, value: Quantity): void {
  if (!cell || !reading.store.get(cell) || degreeOf(value) > 0 || compiler.graph.varies[constantOf(compiler, value)])
    return;
  reading.notes.add(
    'constant-objective',
    placeOf(cell),
    (list) =>
      `The objective ${list} does not depend on any decision, so every plan gives the same value. Check that it holds its formula.`,
  );
}

export async function cellLayout(reading: Reading, definition: CellDefinition): Promise<Layout> {
  const model = await resolveSolverModel(reading, definition);
  return {
    decisions: model.decisions.map(({ cell }) => cell),
    compile: (compiler, columns, inputs) => compileModel(reading, model, compiler, columns, inputs),
  };
}
