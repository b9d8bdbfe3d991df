/** The table layout: costs, a matrix, relations and right sides in named ranges. */
import { cellAddress, type CellPosition } from '../../formula/address';
import type { Polynomial } from '../../formula/compilation';
import type { Compiler } from '../../formula/compiler';
import { Fault } from '../../formula/fault';
import { ZERO, type Node } from '../../formula/graph/graph';
import { Op } from '../../formula/graph/operations';
import type { TableDefinition } from '../definition/definition';
import { MAX_DECISIONS, MAX_MATRIX_CELLS, refuseBeyond } from '../limits';
import { Assembly } from '../loading/assembly';
import { constantOf, degreeOf, type Block, type Quantity } from '../loading/block';
import type { InputCell } from '../loading/input-cells';
import type { Limits } from '../loading/input-limits';
import type { CompiledLayout, Layout } from '../loading/layout';
import { titled, type Reading } from '../loading/reading';
import { noLimit } from '../loading/text-reader';
import type { Relation } from '../model';
import { cellsAt } from '../loading/notes';
import { addressesOf, cellCount, CellIndex, cellsOf } from '../loading/ranges';
import { SIDES, type Side } from '../definition/saved-inputs';
import { readRelation } from '../typed/typed-words';
import { findObjectiveCell } from './objective-cell';
import { positionIn, readTableBlocks, type TableBlocks } from './table-blocks';
import { tableLabels } from './table-labels';
import { readRelations } from './table-relations';

const REQUIRED = {
  matrix: 'the coefficients of the constraints',
  costs: 'the profit or cost of each decision',
  rhs: 'the limits of the constraints',
} as const;

const indicesBelow = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

/** A table's numbers as nodes, with the positions of the decisions and constraints that count. */
class Table {
  /** An empty column or row, or a row of headings, within the ranges is no part of the model. */
  readonly decisions: number[];
  readonly constraints: number[];
  /** The decisions whose plan cell is an input: their position in the table, and among the inputs. */
  private readonly asInputs: { readonly decision: number; readonly input: number }[] = [];

  constructor(
    private readonly reading: Reading,
    private readonly compiler: Compiler,
    private readonly blocks: TableBlocks,
    private readonly inputs: readonly InputCell[],
    readonly relation: (constraint: number) => Relation,
  ) {
    const inputIndex = new CellIndex(inputs);
    this.constraints = indicesBelow(blocks.rhs.size).filter((constraint) => !this.isSpacerRow(constraint));
    this.decisions = indicesBelow(blocks.costs.size).filter((decision) => {
      const cell = blocks.plan?.cell(decision);
      const input = cell && inputIndex.indexOf(cell);
      if (input !== undefined) this.asInputs.push({ decision, input });
      return input === undefined && !this.isSpacerColumn(decision);
    });
  }

  /** `start` plus the sum of coefficient times decision. */
  sum(block: Block, position: (decision: number) => number, start: Node = ZERO): Polynomial {
    const { graph } = this.compiler;
    const coefficient = (decision: number): Node =>
      this.node(block, position(decision), block.quantity(position(decision)) ?? 0);
    const columns: number[] = [];
    const nodes: Node[] = [];
    this.decisions.forEach((decision, column) => {
      const node = coefficient(decision);
      if (node === ZERO) return;
      columns.push(column);
      nodes.push(node);
    });
    const constant = this.asInputs.reduce((total, { decision }) => {
      const input = constantOf(this.compiler, this.blocks.plan?.quantity(decision) ?? 0);
      return graph.apply(Op.Add, total, graph.apply(Op.Multiply, coefficient(decision), input));
    }, start);
    return { constant, columns, nodes, quadratic: [] };
  }

  fixedPart(): Node {
    const { constant } = this.blocks;
    return constant ? this.node(constant, 0, constant.quantity(0) ?? 0) : ZERO;
  }

  /** Nothing where the constraint has no limit. */
  limit(constraint: number): Node | undefined {
    const { rhs } = this.blocks;
    const limit = this.reading.rightSide(rhs, constraint, this.relation(constraint));
    return limit === undefined ? undefined : this.node(rhs, constraint, limit);
  }

  bound(decision: number, side: Side): Node {
    const block = this.blocks[side];
    const standard = side === 'lower' ? 0 : Infinity;
    if (!block) return this.compiler.graph.constant(standard);
    const at = positionIn(block, decision);
    return this.node(block, at, block.limit(at, side) ?? standard);
  }

  defaultLimits(): Limits[] {
    const { value } = this.compiler.graph;
    const limits = this.inputs.map((): Limits => ({}));
    for (const { decision, input } of this.asInputs) {
      for (const side of SIDES) {
        const bound = value[this.bound(decision, side)];
        if (bound !== noLimit(side)) limits[input][side] = { value: bound };
      }
    }
    return limits;
  }

  private node(block: Block, index: number, quantity: Quantity): Node {
    if (degreeOf(quantity) === 0) return constantOf(this.compiler, quantity);
    const place = block.place(index);
    throw new Fault(
      'depends-on-plan',
      `${place.text} is part of ${block.title}, but depends on the plan (lp_plan). In a table all figures are given: write the dependence as coefficients, or use the cell layout.`,
      cellsAt(place),
    );
  }

  private isSpacerRow(constraint: number): boolean {
    const { costs, matrix, relations, rhs, entry } = this.blocks;
    const hasRelation = relations && relations.size > 1 && readRelation(relations.value(constraint)) !== undefined;
    const isEmpty = (block: Block, index: number): boolean =>
      hasRelation ? block.value(index) === null : block.lacksNumber(index);
    return (
      isEmpty(rhs, constraint) &&
      indicesBelow(costs.size).every((decision) => isEmpty(matrix, entry(constraint, decision)))
    );
  }

  private isSpacerColumn(decision: number): boolean {
    const { costs, matrix, second, lower, upper, entry } = this.blocks;
    const isBlank = (block: Block | undefined): boolean => block?.size !== costs.size || block.value(decision) === null;
    return (
      [costs, second, lower, upper].every(isBlank) &&
      this.constraints.every((constraint) => matrix.value(entry(constraint, decision)) === null)
    );
  }
}

async function compileTable(
  reading: Reading,
  definition: TableDefinition,
  compiler: Compiler,
  columns: readonly CellPosition[],
  inputs: readonly InputCell[],
): Promise<CompiledLayout> {
  const blocks = await readTableBlocks(reading, compiler, definition);
  const { costs, matrix, rhs, plan, second, entry } = blocks;
  const table = new Table(reading, compiler, blocks, inputs, await readRelations(reading, definition, blocks));
  if (table.decisions.length === 0 && columns.length === (plan?.size ?? 0)) {
    const message = `The table on sheet ${reading.sheet} is empty. Enter the figures of ${titled(costs)} and ${titled(matrix)}.`;
    throw new Fault('empty-model', message, addressesOf([...costs.areas, ...matrix.areas]));
  }
  const assembly = new Assembly(compiler.graph, table.decisions.length);
  const objective = assembly.objective(table.sum(costs, (decision) => decision, table.fixedPart()));
  table.decisions.forEach((decision, column) => {
    assembly.addBound(column, '>=', table.bound(decision, 'lower'));
    assembly.addBound(column, '<=', table.bound(decision, 'upper'));
  });
  const rows = table.constraints.flatMap((constraint) => {
    const sum = table.sum(matrix, (decision) => entry(constraint, decision));
    const [relation, limit] = [table.relation(constraint), table.limit(constraint)];
    if (limit === undefined) return [];
    return {
      constraint,
      relation,
      limit,
      index: assembly.addRow(sum, relation, compiler.graph.apply(Op.Subtract, limit, sum.constant)),
    };
  });

  const objectiveCell = await findObjectiveCell(reading, definition, blocks, { decisions: columns, inputs });
  const labels = await tableLabels(
    reading,
    blocks,
    table.decisions,
    rows.map(({ constraint }) => constraint),
    objectiveCell,
  );
  const sense = await reading.sense('lp_sense', definition.sense);
  return {
    ...assembly.finish(),
    objective: { name: labels.goals[0], cell: objectiveCell ? cellAddress(objectiveCell) : '', sense, ...objective },
    ...(second && {
      second: {
        name: labels.goals[1],
        cell: '',
        sense: await reading.sense('lp_second_sense', definition.secondSense),
        ...assembly.objective(table.sum(second, (decision) => decision)),
      },
    }),
    variables: table.decisions.map((decision, column) => {
      const planCell = plan?.place(decision).cell;
      return {
        name: labels.decisions[column],
        cell: planCell ?? costs.place(decision).cell ?? '',
        integer: false,
        ...(planCell && { planCell }),
      };
    }),
    constraints: rows.map(({ constraint, ...row }, at) => ({
      name: labels.constraints[at],
      cell: rhs.place(constraint).cell ?? '',
      kind: 'row',
      ...row,
    })),
    defaultLimits: table.defaultLimits(),
  };
}

export async function tableLayout(reading: Reading, definition: TableDefinition): Promise<Layout> {
  const areas = [];
  for (const [range, what] of Object.entries(REQUIRED) as [keyof typeof REQUIRED, string][]) {
    if (!definition[range]) throw reading.missing(`lp_${range}`, what);
    const found = await reading.areas(`lp_${range}`, definition[range]);
    refuseBeyond(MAX_MATRIX_CELLS, cellCount(found), `cells in lp_${range}`, found);
    areas.push(...found);
  }
  const planAreas = definition.plan
    ? await reading.reference('lp_plan', definition.plan, MAX_DECISIONS, 'decisions')
    : [];
  const targets = [...areas, ...planAreas];
  return {
    decisions: new CellIndex(cellsOf(planAreas)).cells,
    async compile(compiler, columns, inputs) {
      await compiler.prepare(targets);
      return compileTable(reading, definition, compiler, columns, inputs);
    },
  };
}
