/** The typed numbers that feed a model, with their labels. */
import { cellAddress } from '../../formula/address';
import type { Compiler } from '../../formula/compiler';
import { Tape } from '../../formula/graph/tape';
import { figureLabels } from '../labels/labels';
import type { LeverCell, Model } from '../model';
import { coefficientNodes, type NodeProgram } from '../realization';
import type { Reading } from './reading';

/** A number that only chooses among others, such as a lookup key, is left out, and so is one in another workbook. */
export async function leverCells(
  reading: Reading,
  compiler: Compiler,
  program: NodeProgram & Pick<Model, 'operations'>,
): Promise<LeverCell[]> {
  const operations = program.operations?.map(({ node }) => node) ?? [];
  const used = new Set(new Tape(compiler.graph, [...coefficientNodes(program), operations]).nodes);
  const levers = compiler
    .levers()
    .filter(({ node, sheet }) => used.has(node) && reading.store.sheetName(sheet) !== undefined);
  const names = await figureLabels(reading.store, levers, reading.sheet);
  return levers.map((lever, at) => ({
    name: names[at],
    cell: cellAddress(lever),
    node: lever.node,
    isFormula: lever.isFormula,
  }));
}
