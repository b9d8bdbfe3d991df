/** The typed numbers that feed a model, with their labels. */
import { cellAddress } from '../formula/address';
import type { Compiler } from '../formula/compiler';
import type { Graph } from '../formula/graph';
import { Op } from '../formula/operations';
import { labelsFor } from './labels';
import type { LeverCell } from './model';
import { NearbyText } from './nearby-text';
import type { Reading } from './reading';
import { coefficientNodes, type NodeProgram } from './realization';

/** Operands come before their nodes, so one backward pass finds all that the program uses. */
function usedNodes(graph: Graph, program: NodeProgram): Uint8Array {
  const used = new Uint8Array(graph.size);
  for (const nodes of coefficientNodes(program)) for (let at = 0; at < nodes.length; at++) used[nodes[at]] = 1;
  for (let node = graph.size - 1; node >= 0; node--) {
    if (used[node] && graph.op[node] !== Op.Input)
      used[graph.first[node]] = used[graph.second[node]] = used[graph.third[node]] = 1;
  }
  return used;
}

/** A number that only chooses among others, such as a lookup key, is left out. */
export async function leverCells(reading: Reading, compiler: Compiler, program: NodeProgram): Promise<LeverCell[]> {
  const used = usedNodes(compiler.graph, program);
  const levers = compiler.levers().filter(({ node }) => used[node]);
  const nearby = await NearbyText.around(reading.store, levers);
  const names = labelsFor(
    nearby,
    levers.map((cell) => ({ cell, style: 'figure' })),
    reading.sheet,
  );
  return levers.map((lever, at) => ({
    name: names[at],
    cell: cellAddress(lever),
    node: lever.node,
    isFormula: lever.isFormula,
  }));
}
