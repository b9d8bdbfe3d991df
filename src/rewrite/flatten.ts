/** From a formulation to linear rows, in which each operation on unknowns is a column of a Flat. */
import type { Graph } from '../model/parametric';
import { Flat } from './flat';
import { product, select } from './forms/product';
import { convexified } from './forms/squares';
import { requireDifferent } from './forms/table';
import { rootsOf, type Formulation, type Sum, type Unknown } from './formulation';
import { GraphLowering } from './graph-lowering';
import { constant, shifted, single, times, Total, type Linear } from './linear';
import { Propagator } from './propagation';
import { rowOf, type Row } from './rewritten';

export interface Flattened {
  readonly flat: Flat;
  readonly unknowns: readonly Linear[];
  readonly rows: readonly Row[];
  readonly objective: Linear;
}

/** An unknown on a lattice has the number of its steps as its column. One that is a node keeps an idle column. */
function addUnknown(flat: Flat, { lower, upper, lattice, equals }: Unknown): Linear {
  if (equals !== undefined) return single(flat.addColumn([0, 0]));
  if (!lattice) return single(flat.addColumn([lower, upper]));
  const { origin, step } = lattice;
  return shifted(single(flat.addColumn([(lower - origin) / step, (upper - origin) / step], 'integer'), step), origin);
}

function plainSum(graph: Graph, sum: Sum, given: readonly Unknown[], unknowns: readonly Linear[]): Linear | undefined {
  const total = new Total();
  for (const { weight, factor, unknown, other } of sum) {
    if (graph.varies[factor] || other !== undefined) return undefined;
    if (unknown !== undefined && given[unknown].equals !== undefined) return undefined;
    total.add(unknown === undefined ? constant(1) : unknowns[unknown], weight * graph.value[factor]);
  }
  return total;
}

/** All that one column of a factor multiplies is gathered first, so that a rate times a load is one product. */
function lowerSum(flat: Flat, sum: Sum, lowering: GraphLowering, unknowns: readonly Linear[]): Linear {
  const total = new Total();
  const multiplied = new Map<number, Total>();
  for (const { weight, factor, unknown, other } of sum) {
    const coefficient = lowering.valueOf(factor);
    let amount = unknown === undefined ? constant(1) : unknowns[unknown];
    if (other !== undefined) amount = product(flat, amount, unknowns[other]);
    total.add(amount, weight * coefficient.constant);
    for (const [column, share] of coefficient.terms) {
      if (!multiplied.has(column)) multiplied.set(column, new Total());
      multiplied.get(column)!.add(amount, weight * share);
    }
  }
  for (const [column, amount] of multiplied) total.add(select(flat, single(column), amount, constant(0)));
  return total;
}

export function flatten(formulation: Formulation): Flattened {
  const { graph, conditions } = formulation;
  const flat = new Flat();
  const columns = formulation.unknowns.map((unknown) => addUnknown(flat, unknown));
  // The rows that are linear already go first: the bounds that they give decide which forms the others need.
  const plain = conditions.map(({ sum, lower, upper }) => {
    const linear = plainSum(graph, sum, formulation.unknowns, columns);
    return linear && rowOf(linear, lower, upper);
  });
  const plainRows = plain.filter((row) => row !== undefined);
  new Propagator(plainRows, [], columns.length).run(flat.ranges, true);
  if (!flat.ranges.empty) for (const group of formulation.different ?? []) requireDifferent(flat, group);

  const lowering = new GraphLowering(flat, graph, rootsOf(formulation), columns);
  const unknowns = formulation.unknowns.map(({ lower, upper, equals }, j) => {
    if (equals === undefined) return columns[j];
    flat.require(lowering.valueOf(equals), lower, upper);
    return lowering.valueOf(equals);
  });
  const rows = conditions.map(({ sum, lower, upper }, i) => {
    if (plain[i]) return plain[i];
    const linear = lowerSum(flat, sum, lowering, unknowns);
    if (lower === -Infinity) return rowOf(convexified(flat, linear), lower, upper);
    return rowOf(upper === Infinity ? times(convexified(flat, times(linear, -1)), -1) : linear, lower, upper);
  });
  return {
    flat,
    unknowns,
    rows,
    objective: convexified(flat, lowerSum(flat, formulation.objective, lowering, unknowns)),
  };
}
