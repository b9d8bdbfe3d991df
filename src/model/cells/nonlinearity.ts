/**
 * Where a model stops being linear, and a few decisions that would leave it linear as inputs (chapter 7 of the
 * thesis). Each nonlinear place needs all of one of its factors fixed: a covering problem, solved greedily.
 */
import type { Nonlinearity } from '../../formula/compilation';
import { Fault } from '../../formula/fault';
import type { Model } from '../model';
import { listOf } from '../loading/notes';
import { ascending } from '../loading/ranges';

type Factors = Nonlinearity['factors'];

/** With more inputs than this, the proposal would be a general nonlinear program and no help. */
const MAX_PROPOSED = 25;
/** Along a chain each place names all columns before it, so that listing them all would take quadratic time. */
const MAX_LISTED_COLUMNS = 500_000;
const CELLS_IN_A_FAULT = 100;

/** What planners often write that has a linear form, which serves them better than inputs do. */
const REWRITES: readonly (readonly [RegExp, string])[] = [
  [/^divides/, 'To limit a ratio, multiply both sides of the constraint by the divisor. '],
  [/ (MAX|MIN|ABS) /, 'A further decision, with a constraint for each case, can often take its place. '],
  [/ (ROUND\w*|INT) /, 'Leave the rounding out, or mark a decision as a whole number. '],
];

const isSettled = (factors: Factors, fixed: ReadonlySet<number>): boolean =>
  factors.some((factor) => factor.every((column) => fixed.has(column)));

/** The columns that settle the most places for each column fixed. */
function bestFactor(places: readonly Factors[], fixed: ReadonlySet<number>): readonly number[] | undefined {
  const offers = new Map<string, { columns: number[]; worth: number }>();
  for (const factors of places) {
    for (const factor of factors.filter(({ length }) => length <= MAX_PROPOSED)) {
      const columns = factor.filter((column) => !fixed.has(column));
      const offer = offers.get(columns.join()) ?? { columns, worth: 0 };
      // A place with no other way out is settled first, since its columns may settle others for nothing.
      offer.worth += factors.every((other) => other.join() === factor.join()) ? Infinity : 1 / columns.length;
      offers.set(columns.join(), offer);
    }
  }
  let best: { columns: number[]; worth: number } | undefined;
  for (const offer of offers.values()) if (!best || offer.worth > best.worth) best = offer;
  return best?.columns;
}

function columnsToFix(places: readonly Factors[]): number[] | undefined {
  const fixed = new Set<number>();
  for (let open = places; open.length > 0; open = open.filter((factors) => !isSettled(factors, fixed))) {
    const factor = bestFactor(open, fixed);
    if (!factor || fixed.size > 2 * MAX_PROPOSED) return undefined;
    for (const column of factor) fixed.add(column);
  }
  for (const column of [...fixed]) {
    fixed.delete(column);
    if (!places.every((factors) => isSettled(factors, fixed))) fixed.add(column);
  }
  return fixed.size > 0 && fixed.size <= MAX_PROPOSED ? ascending(fixed) : undefined;
}

function factorsOf(places: readonly Nonlinearity[]): Factors[] | undefined {
  let listed = 0;
  const fits = ({ factors }: Nonlinearity): boolean =>
    (listed += factors.reduce((sum, { length }) => sum + length, 0)) <= MAX_LISTED_COLUMNS;
  return places.every(fits) ? places.map(({ factors }) => factors) : undefined;
}

/** `refused` are the places that cannot be solved, earliest first; `all` includes those of a quadratic objective. */
export function notLinear(
  refused: readonly Nonlinearity[],
  all: readonly Nonlinearity[],
  cellOf: (column: number) => string,
): Fault {
  const [{ cell, reason, factors }] = refused;
  const involved = ascending(factors.flat()).map(cellOf);
  const proposed = columnsToFix(factorsOf(all) ?? [])?.map(cellOf);
  const remedy = proposed
    ? `It would be linear with ${listOf(proposed, MAX_PROPOSED)} as ${proposed.length === 1 ? 'an input' : 'inputs'}, which Thetapath can then optimize between limits that you give.`
    : 'Rewrite the formula so that decisions are only added up and multiplied by given numbers.';
  const rewrite = REWRITES.find(([pattern]) => pattern.test(reason))?.[1] ?? '';
  return new Fault(
    'not-linear',
    `The model is not linear: ${cell} ${reason}. The decision${involved.length === 1 ? ' involved is' : 's involved are'} ${listOf(involved)}. ${rewrite}${remedy}`,
    [...new Set([cell, ...involved.slice(0, CELLS_IN_A_FAULT)])],
    proposed,
  );
}

/** Decision cells that would leave a quadratic objective linear if they were inputs; nothing if it takes too many. */
export function inputsThatLinearize({ objective: { hessian }, variables }: Model): string[] | undefined {
  const products: Factors[] = [];
  hessian?.start.subarray(1).forEach((end, column) => {
    for (const row of hessian.row.subarray(hessian.start[column], end))
      if (row <= column) products.push([[row], [column]]);
  });
  const columns = columnsToFix(products);
  return columns?.every((column) => variables[column]?.cell)
    ? columns.map((column) => variables[column].cell)
    : undefined;
}
