/** The cells that a sweep records. They are compiled apart from the model, which stays as it is without them. */
import { cellAddress, cellArea, type CellPosition } from '../../formula/address';
import { isExpression, type CompilerRequest, type Terms } from '../../formula/compilation';
import { Compiler } from '../../formula/compiler';
import { Fault } from '../../formula/fault';
import { Tape } from '../../formula/graph/tape';
import type { Cell } from '../../formula/snapshot';
import { isComputed } from '../../formula/syntax/formulas';
import { sameName } from '../definition/name-text';
import { figureLabels } from '../labels/labels';
import { MAX_WATCHED_CELLS, refuseBeyond } from '../limits';
import type { Labelled, Model, Watch } from '../model';
import { cellCount, CellIndex, cellsOf } from './ranges';
import type { Reading } from './reading';

/** A variable by its position, or any cell. */
type Watched = number | CellPosition;

/** Stands for every decision, unless the workbook has such a name. */
const WHOLE_PLAN = 'plan';

const refuseTooMany = (count: number): void => refuseBeyond(MAX_WATCHED_CELLS, count, 'watched cells');

/** The cell that a decision is known by may be that of its cost, which is not what is watched. */
const decisionLabel = ({ variables }: Model, at: number): Labelled => ({
  name: variables[at].name,
  cell: variables[at].planCell ?? '',
});

const isFigure = (cell?: Cell): boolean => typeof cell?.value === 'number' || isComputed(cell);

async function resolve(reading: Reading, model: Model, requests: readonly string[]): Promise<Watched[]> {
  const watched: Watched[][] = [];
  const byCell = new Map(model.variables.map(({ planCell }, at) => [planCell, at]));
  for (const text of requests.map((request) => request.trim())) {
    const areas = await reading.areasIfAny(text);
    refuseTooMany(cellCount(areas));
    if (areas.length > 0) watched.push(cellsOf(areas).map((cell) => byCell.get(cellAddress(cell)) ?? cell));
    else if (sameName(text, WHOLE_PLAN)) watched.push([...model.variables.keys()]);
    else {
      const message = `"${text}" cannot be watched, since it is no cell of this workbook. Give it as B4, as Data!B4:B9, by its defined name, or as "plan".`;
      throw new Fault('bad-watch', message);
    }
    await reading.store.load(areas);
    if (
      areas.length > 0 &&
      !watched.at(-1)!.some((item) => typeof item === 'number' || isFigure(reading.store.get(item)))
    ) {
      const cell = cellAddress(cellsOf(areas)[0]);
      throw new Fault('bad-watch', `${text} holds no number or formula to watch. Choose the cell with the figure.`, [
        cell,
      ]);
    }
  }
  refuseTooMany(watched.flat().length);
  return watched.flat();
}

/** How to compute the cells from the inputs and the values of `request.decisions`. */
async function calculator(
  reading: Reading,
  request: CompilerRequest,
  cells: readonly CellPosition[],
): Promise<(theta: ArrayLike<number>, decisions: readonly number[]) => number[]> {
  const compiler = new Compiler(reading.store, request);
  const values = await compiler.values(cells.map(cellArea));
  const numbers = values.map((value) =>
    isExpression(value) ? value : /^(number|boolean)$/.test(typeof value) ? Number(value) : NaN,
  );
  // Only the first number could stay quadratic.
  const { polynomials, auxiliaries, operations } = compiler.expand([0, ...numbers]);
  const sums = polynomials.slice(1);
  const tape = new Tape(compiler.graph, [
    ...[...sums, ...auxiliaries].map(({ nodes }) => nodes),
    sums.map(({ constant }) => constant),
    operations.map(({ node }) => node),
  ]);
  return (theta, decisions) => {
    const nodes = tape.evaluate([...Array.from(theta), ...decisions]);
    const x = [...decisions];
    const total = (terms: Terms): number => terms.columns.reduce((sum, j, k) => sum + nodes[terms.nodes[k]] * x[j], 0);
    for (const { column, node } of operations) x[column] = nodes[node];
    auxiliaries.forEach((terms, k) => (x[decisions.length + k] = total(terms)));
    return sums.map((sum) => nodes[sum.constant] + total(sum));
  };
}

/** `request` is that with which the model was compiled. */
export async function watchOf(
  reading: Reading,
  model: Model,
  request: CompilerRequest,
  requests: readonly string[],
): Promise<Watch> {
  const watched = await resolve(reading, model, requests);
  const others = new CellIndex(watched.filter((item) => typeof item !== 'number'));
  const compute = await calculator(reading, request, others.cells);
  const names = await figureLabels(reading.store, others.cells, reading.sheet);
  const byCell = new Map(model.variables.map(({ planCell }, at) => [planCell, at]));
  const variableOf = (request.decisions ?? []).map((cell) => byCell.get(cellAddress(cell)));
  return {
    cells: watched.map((item) => {
      if (typeof item === 'number') return decisionLabel(model, item);
      const cell = cellAddress(item);
      return { name: cell === model.objective.cell ? model.objective.name : names[others.indexOf(item)!], cell };
    }),
    valuesAt(theta, x) {
      const computed = compute(
        theta,
        variableOf.map((at) => (at === undefined ? 0 : x[at])),
      );
      return watched.map((item) => (typeof item === 'number' ? x[item] : computed[others.indexOf(item)!]));
    },
  };
}

/** For a model without cells, whose decisions go by their names. */
export function watchingDecisions(model: Model, requests: readonly string[]): Model {
  if (requests.length === 0) return model;
  const watched = requests.flatMap((text) => {
    const at = model.variables.findIndex(({ name }) => sameName(name, text.trim()));
    if (at >= 0 || sameName(text.trim(), WHOLE_PLAN)) return at >= 0 ? [at] : [...model.variables.keys()];
    throw new Fault(
      'bad-watch',
      `"${text}" cannot be watched. Give the name of a decision, or "plan" for all of them.`,
    );
  });
  refuseTooMany(watched.length);
  const cells = watched.map((at) => decisionLabel(model, at));
  return { ...model, watch: { cells, valuesAt: (_, x) => watched.map((at) => x[at]) } };
}
