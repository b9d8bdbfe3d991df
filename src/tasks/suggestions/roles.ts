/** What each typed number does in the model, from one pass down the graph. */
import type { Model } from '../../model/index';
import { coefficientNodes, Op, Tape, type Node } from '../../model/parametric';

/** A number has the marks of all that it feeds. */
export const enum Feeds {
  Limit = 1,
  Cost = 2,
  Rate = 4,
  /** The objective's constant term. */
  Constant = 8,
  /** A square or a distance, as observations, covariances and coordinates do. */
  Curve = 16,
  /** A limit that is no equality. */
  Inequality = 32,
  /** A limit on something that may be a fraction. */
  Fraction = 64,
  /** A limit on something other than yes-or-no decisions. */
  Amount = 128,
  /** A limit on a weighted sum, such as hours or money, and not on a number of things. */
  Weighted = 256,
  /** One side of a comparison that involves decisions. */
  Comparison = 512,
}

export interface Roles {
  /** All by node. */
  readonly feeds: Uint16Array;
  /** One row and one column of the program that the node feeds, or −1. */
  readonly row: Int32Array;
  readonly column: Int32Array;
  /** Positive where an increase loosens or cheapens, whatever the plan; zero where that depends on it. */
  readonly easing: Float64Array;
}

/** With these a number is set against decisions, as a capacity is in MAX(0, hours − capacity). */
const COMPARING = new Set([Op.Min, Op.Max, Op.Less, Op.LessOrEqual, Op.Equal]);
const CURVING = new Set([Op.Power, Op.Sqrt, Op.Abs]);

const ANY_LIMIT = Feeds.Limit | Feeds.Inequality | Feeds.Amount | Feeds.Fraction | Feeds.Weighted;

/** What the columns of a row are like. */
interface RowTraits {
  /** The marks that its limits get. */
  marks: number;
  /** The number of entries below and above zero. */
  signs: [number, number];
  isObjective: boolean;
}

function mark(model: Model, { feeds, row, column, easing }: Roles): void {
  const { graph, objective, matrix, variables, rowLower, rowUpper, columnLower, columnUpper } = model;
  const { value } = graph;
  const seed = (node: Node, marks: number, ease: number, i = -1, j = -1): void => {
    feeds[node] |= marks;
    easing[node] += ease;
    if (row[node] < 0 && column[node] < 0) [row[node], column[node]] = [i, j];
  };
  const isChoice = (j: number): boolean => variables[j]?.integer && value[columnUpper[j]] - value[columnLower[j]] <= 1;
  const marksOf = (j: number): number =>
    (isChoice(j) ? 0 : Feeds.Amount) | (variables[j]?.integer ? 0 : Feeds.Fraction);
  const forEachEntry = (visit: (i: number, j: number, node: Node) => void): void =>
    columnLower.forEach((_, j) => {
      for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) visit(matrix.row[k], j, matrix.node[k]);
    });
  const shown = new Set(model.constraints.flatMap(({ kind, index }) => (kind === 'row' ? [index] : [])));
  const rows = Array.from(rowLower, (): RowTraits => ({ marks: 0, signs: [0, 0], isObjective: false }));
  forEachEntry((i, j, node) => {
    if (value[node] === 0) return;
    rows[i].marks |= marksOf(j) | (Math.abs(value[node]) === 1 ? 0 : Feeds.Weighted);
    rows[i].signs[Number(value[node] > 0)]++;
    rows[i].isObjective ||= !shown.has(i) && !variables[j] && value[objective.cost[j]] !== 0;
  });

  const better = objective.sense === 'max' ? 1 : -1;
  objective.cost.forEach((node, j) => seed(node, Feeds.Cost, better, -1, j));
  objective.hessian?.node.forEach((node) => seed(node, Feeds.Curve, 0));
  seed(objective.constant, Feeds.Constant, 0);
  const limits = (lower: Node, upper: Node, own: number, i: number, j: number): void => {
    const marks = Feeds.Limit | own | (lower === upper ? 0 : Feeds.Inequality);
    seed(lower, marks, -1, i, j);
    seed(upper, marks, 1, i, j);
  };
  // A row without decisions, such as a budget for the inputs, limits no plan.
  rows.forEach(({ marks, signs }, i) => signs[0] + signs[1] > 0 && limits(rowLower[i], rowUpper[i], marks, i, -1));
  columnLower.forEach((lower, j) => limits(lower, columnUpper[j], marksOf(j), -1, j));
  const operations = new Map(model.operations?.map(({ column: j, node }) => [j, node]));
  forEachEntry((i, j, node) => {
    const { marks, signs, isObjective } = rows[i];
    const ease = Number(value[rowUpper[i]] === Infinity) - Number(value[rowLower[i]] === -Infinity);
    // In "made ≤ capacity × open" the entry is the limit.
    const opens = isChoice(j) && marks & Feeds.Amount && ease * value[node] > 0 && signs[Number(value[node] > 0)] === 1;
    seed(node, isObjective ? Feeds.Cost : opens ? ANY_LIMIT : Feeds.Rate, ease, i, j);
    if (operations.has(j)) feeds[operations.get(j)!] |= isObjective ? Feeds.Cost : Feeds.Rate;
  });
  for (const [j, node] of operations) if (value[objective.cost[j]] !== 0) feeds[node] |= Feeds.Cost;
}

export function rolesIn(model: Model): Roles {
  const { graph, inputs } = model;
  const { op, first, second, third, size } = graph;
  const nowhere = (): Int32Array => new Int32Array(size).fill(-1);
  const roles = { feeds: new Uint16Array(size), row: nowhere(), column: nowhere(), easing: new Float64Array(size) };
  const { feeds, row, column } = roles;
  mark(model, roles);
  new Tape(graph, coefficientNodes(model)).reverse(roles.easing, inputs.length);

  // What is compared with whole numbers, such as a week, is a count.
  const compared = model.variables.every(({ integer }) => integer) ? ANY_LIMIT & ~Feeds.Weighted : ANY_LIMIT;
  const decided = new Uint8Array(size);
  for (let node = 0; node < size && model.operations; node++) {
    const inherited = decided[first[node]] | decided[second[node]] | decided[third[node]];
    decided[node] = op[node] === Op.Input ? Number(first[node] >= inputs.length) : inherited;
  }
  for (let node = size - 1; node >= 0; node--) {
    if (!feeds[node] || op[node] === Op.Input || op[node] === Op.Constant) continue;
    const curves = CURVING.has(op[node]) || (op[node] === Op.Multiply && first[node] === second[node]);
    const adds = op[node] === Op.Add || op[node] === Op.Subtract;
    const compares = decided[node] && (COMPARING.has(op[node]) || (adds && feeds[node] & Feeds.Comparison));
    const own = (feeds[node] & ~Feeds.Comparison) | (decided[node] && curves ? Feeds.Curve : 0);
    for (const operand of [first[node], second[node], third[node]]) {
      feeds[operand] |= !compares ? own : decided[operand] ? own | Feeds.Comparison : compared | (own & Feeds.Curve);
      if (row[operand] < 0 && column[operand] < 0) [row[operand], column[operand]] = [row[node], column[node]];
    }
  }
  return roles;
}
