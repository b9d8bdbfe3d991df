/** Picks the typed numbers that a planner could change, and leaves out those that only hold the model together. */
import type { LeverCell, Model } from '../../model/index';
import { Op, type Graph, type Node } from '../../model/parametric';
import type { Candidate, Line } from './candidate';
import { inLines } from './lines';
import { Feeds, rolesIn } from './roles';
import { convertsUnits, namesCount, namesDummy } from './vocabulary';

/** Up to this size a whole number that limits a number of things is a count, even where the model allows fractions. */
const SMALL_COUNT = 12;

/** How numbers meet other typed numbers before they reach the program. */
interface Uses {
  /** Those that multiply or divide one. */
  readonly factors: Set<Node>;
  /** For a 0 that is added to one, as extra hours are to hours, the size of that number. */
  readonly addedTo: Map<Node, number>;
}

function usesIn(graph: Graph): Uses {
  const { op, first, second, value } = graph;
  const uses: Uses = { factors: new Set(), addedTo: new Map() };
  for (let node = 0; node < graph.size; node++) {
    const [a, b] = [first[node], second[node]];
    if (op[node] === Op.Multiply || op[node] === Op.Divide) {
      if (!graph.isConstant(a) && !graph.isConstant(b)) uses.factors.add(a).add(b);
    } else if (op[node] === Op.Add || op[node] === Op.Subtract) {
      const zero = value[a] === 0 ? a : b;
      if (value[zero] === 0 && op[zero] === Op.Tap && !uses.addedTo.get(zero))
        uses.addedTo.set(zero, Math.abs(value[node]));
    }
  }
  return uses;
}

function roleOf(feeds: number, isQuadratic: boolean): Candidate['role'] | undefined {
  // Multiplied out, an observation in a sum of squares feeds a cost and the constant term.
  const isObservation = isQuadratic && feeds & Feeds.Cost && feeds & Feeds.Constant;
  if (feeds & Feeds.Curve || isObservation) return undefined;
  return feeds & Feeds.Limit ? 'limit' : feeds & Feeds.Cost ? 'cost' : feeds & Feeds.Rate ? 'rate' : undefined;
}

/** The 0s and 1s of incidence, assignment and either-or hold a model together, and are nobody's to change. */
function isStructural({ value, size, role, feeds }: Candidate, allZeroOrOne: boolean): boolean {
  if (Math.abs(value) !== 1) return size === 0;
  return role === 'rate' || allZeroOrOne || (role === 'limit' && !(feeds & Feeds.Inequality && feeds & Feeds.Amount));
}

/** 1, 2, 3, 4 in a row number the weeks or the sites. */
const isNumbering = (line: Line): boolean =>
  line.length > 3 && line[0].value <= 1 && line.every(({ value }, k) => value === line[0].value + k);

function holdsCount({ name, node, value, role, feeds, format }: Candidate, { factors }: Uses): boolean {
  if (role !== 'limit' || format?.includes('%')) return false;
  const isSmall = value !== 0 && Math.abs(value) <= SMALL_COUNT;
  if (namesCount(name) || (isSmall && factors.has(node))) return true;
  return !(feeds & Feeds.Weighted) && (isSmall || !(feeds & Feeds.Fraction));
}

function numbersOf(model: Model, slopeOf: (lever: LeverCell) => number): Candidate[] {
  const { graph, inputs, objective } = model;
  const { feeds, row, column, easing } = rolesIn(model);
  const numbers = model.levers.flatMap((lever): Candidate[] => {
    const { node, name } = lever;
    const value = graph.value[node];
    const role = roleOf(feeds[node], objective.hessian !== undefined);
    const input = graph.op[graph.first[node]] === Op.Input ? inputs[graph.first[graph.first[node]]] : undefined;
    // A formula on an input is changed through that input.
    if (!role || (lever.isFormula && graph.varies[node] && !input)) return [];
    if (namesDummy(name) || convertsUnits(name, value, false)) return [];
    const range = input && Number.isFinite(input.upper - input.lower) ? input.upper - input.lower : 0;
    const place = { feeds: feeds[node], row: row[node], column: column[node], easing: Math.sign(easing[node]) || 0 };
    return [{ ...lever, ...place, value, role, slope: slopeOf(lever), size: Math.abs(value) || range }];
  });
  // A row with a negative rate, such as 0.6a − 0.4b ≥ 0, is a rule that was rearranged, and no one number of it is real.
  const rearranged = new Set(
    numbers.flatMap((one) => (one.role === 'rate' && one.value < 0 && one.value !== -1 ? [one.row] : [])),
  );
  return numbers.filter((one) => one.role !== 'rate' || one.row < 0 || !rearranged.has(one.row));
}

/** `slopeOf` gives the gain per unit increase of a lever. */
export function candidateLines(model: Model, slopeOf: (lever: LeverCell) => number): Line[] {
  const { graph, matrix } = model;
  const uses = usesIn(graph);
  const entries = new Int32Array(model.rowLower.length);
  matrix.row.forEach((row, k) => (entries[row] += Number(graph.value[matrix.node[k]] !== 0)));
  const numbers = numbersOf(model, slopeOf);
  // No percentage moves a 0, so one that stands for a change is offered by itself.
  const isChange = ({ value, size }: Candidate): boolean => value === 0 && size > 0;
  const lines = inLines(
    numbers.filter((one) => !isChange(one)),
    entries,
  ).flatMap((line) =>
    line.every(({ value }) => value === 0)
      ? line.map((one) => [{ ...one, size: uses.addedTo.get(one.node) ?? 0 }])
      : [line],
  );
  return [...lines, ...numbers.filter(isChange).map((one) => [one])]
    .filter((line) => !isNumbering(line))
    .filter(([one, other]) => other || !convertsUnits(one.name, one.value, uses.factors.has(one.node)))
    .map((line) => {
      const allWhole = line.every(({ value }) => Number.isInteger(value));
      const allZeroOrOne = line.every(({ value }) => value === 0 || Math.abs(value) === 1);
      return line.map((one) => ({
        ...one,
        whole: allWhole && holdsCount(one, uses),
        follows: isStructural(one, allZeroOrOne),
      }));
    })
    .filter((line) => line.some(({ follows }) => !follows));
}
