/**
 * Rounds of cutting planes at the root: bounds found by probing, path cuts, and roundings of single rows, of chains of
 * rows joined by a continuous column, and of rows of the simplex tableau. Cuts that no longer bind are dropped again.
 */
import { BasisStatus, type Optimum } from '../program';
import { rowsOf, withRows, type Row } from '../row-form';
import type { Bounds } from './domain';
import type { Incumbent } from './incumbent';
import { Paths } from './paths';
import type { VariableBound } from './probing';
import { fractionality, Relaxation } from './relaxation';
import { Rounding, type Combination, type Cut } from './rounding';
import { LEAST_FRACTION, NEARLY_WHOLE, SAME_OBJECTIVE } from './tolerances';

const LONGEST_CHAIN = 6;
const MOST_TABLEAU_ROWS = 100;
/** The most terms to round in one round, so that a huge program still comes to its branching. */
const MOST_TERMS = 1e6;
/** Of two cuts at a larger cosine, the deeper one does the work of both. */
const MOST_PARALLEL = 0.9;
/** A round that adds less than this share to the gain so far has stalled. */
const STALL = 0.004;
const MOST_STALLS = 3;

export interface Root {
  readonly relaxation: Relaxation;
  readonly optimum: Optimum;
}

export function addCuts(
  start: Root,
  bounds: Bounds,
  variableBounds: readonly (readonly VariableBound[])[],
  incumbent: Incumbent,
  mostRounds: number,
): Root {
  const { program } = start.relaxation;
  const integer = program.integer!;
  const own = rowsOf(program);
  let root = start;
  let rows = own;
  const solveWith = (cuts: readonly Row[]): boolean => {
    const { columns, rows: statuses } = root.relaxation.linear?.getBasis() ?? {};
    const binds = (row: number): boolean =>
      statuses ? statuses[row] !== BasisStatus.Basic : root.optimum.rowDuals[row] !== 0;
    const kept = [...rows.keys()].filter((row) => row < own.length || binds(row));
    const next = [...kept.map((row) => rows[row]), ...cuts];
    const basis = columns && {
      columns,
      rows: Uint8Array.from(next, (_, at) => statuses?.[kept[at]] ?? BasisStatus.Basic),
    };
    const relaxation = new Relaxation(withRows(program, next), incumbent, basis);
    const optimum = relaxation.solve(bounds);
    if (optimum.status !== 'optimal') return false;
    [root, rows] = [{ relaxation, optimum }, next];
    return true;
  };

  for (let round = 0, stalls = 0; round < mostRounds && stalls < MOST_STALLS; round++) {
    const { x, objective } = root.optimum;
    if (!x.some((value, column) => integer[column] && fractionality(value) > NEARLY_WHOLE)) break;
    const rounding = new Rounding(rows, bounds, integer, variableBounds, root.optimum);
    const cuts = select(
      [
        ...boundCuts(rounding, variableBounds, x),
        ...chainCuts(rounding, own, root, incumbent),
        ...pathCuts(new Paths(program, own, bounds, variableBounds, rounding, x), own, incumbent),
        ...tableauCuts(rounding, root, incumbent),
      ],
      x.length,
      program.matrix.value.length,
    );
    if (cuts.length === 0 || !solveWith(cuts)) break;
    const gain = root.optimum.objective - objective;
    const enough = STALL * (objective - start.optimum.objective) + SAME_OBJECTIVE * Math.abs(objective);
    stalls = gain > enough ? 0 : stalls + 1;
  }
  if (root.optimum.objective <= start.optimum.objective + incumbent.tolerance(start.optimum.objective)) return start;
  solveWith([]);
  return root;
}

function* boundCuts(
  rounding: Rounding,
  bounds: readonly (readonly VariableBound[])[],
  x: Float64Array,
): Generator<Cut> {
  for (let column = 0; column < x.length; column++) {
    for (const { side, partner, base, slope } of bounds[column]) {
      if (side * (x[column] - base - slope * x[partner]) <= NEARLY_WHOLE) continue;
      const entries: Combination = new Map().set(column, side).set(partner, -side * slope);
      const cut = rounding.finish(entries, side * base);
      if (cut) yield cut;
    }
  }
}

/** Each row, and then its sums with tight rows that cancel the continuous column furthest from its bounds. */
function* chainCuts(rounding: Rounding, rows: readonly Row[], root: Root, incumbent: Incumbent): Generator<Cut> {
  const { matrix, integer, cost } = root.relaxation.program;
  const roomIn = (row: number): number => rounding.distance(cost.length + row);
  for (let first = 0, terms = 0; first < rows.length && terms < MOST_TERMS && !incumbent.shouldStop(); first++) {
    const combination: Combination = new Map();
    const used = new Set<number>();
    let next: { row: number; weight: number } | undefined = { row: first, weight: 1 };
    while (next && used.size < LONGEST_CHAIN) {
      rounding.addRow(combination, next.row, next.weight);
      used.add(next.row);
      terms += combination.size;
      const cuts = [rounding.round(combination, 1), rounding.round(combination, -1)].filter((cut) => !!cut);
      yield* cuts;
      if (cuts.length > 0 || roomIn(first) > NEARLY_WHOLE) break;
      next = undefined;
      let furthest = NEARLY_WHOLE;
      for (const [column, value] of combination) {
        if (column >= cost.length || integer![column] || rounding.distance(column) <= furthest) continue;
        for (let entry = matrix.start[column]; entry < matrix.start[column + 1]; entry++) {
          const row = matrix.row[entry];
          if (row >= rows.length || used.has(row) || roomIn(row) > NEARLY_WHOLE) continue;
          next = { row, weight: -value / matrix.value[entry] };
          furthest = rounding.distance(column);
          break;
        }
      }
    }
  }
}

function* pathCuts(paths: Paths, rows: readonly Row[], incumbent: Incumbent): Generator<Cut> {
  for (let first = 0; first < rows.length && !incumbent.shouldStop(); first++) {
    yield* [paths.from(first, 1), paths.from(first, -1)].filter((cut) => !!cut);
  }
}

function* tableauCuts(rounding: Rounding, { relaxation, optimum }: Root, incumbent: Incumbent): Generator<Cut> {
  const { x } = optimum;
  const candidates = [...x.keys()]
    .filter((column) => relaxation.program.integer![column] && fractionality(x[column]) > LEAST_FRACTION)
    .sort((a, b) => fractionality(x[b]) - fractionality(x[a]))
    .slice(0, MOST_TABLEAU_ROWS);
  let terms = 0;
  for (const column of candidates) {
    if (terms > MOST_TERMS || incumbent.shouldStop()) return;
    const combination: Combination = new Map();
    relaxation.linear
      ?.rowWeights(column)
      ?.forEach((weight, row) => weight && rounding.addRow(combination, row, weight));
    terms += combination.size;
    const cut = rounding.round(combination, 1) ?? rounding.round(combination, -1);
    if (cut) yield cut;
  }
}

/** The deepest cuts that differ enough, up to a number of entries that leaves the LP quick. */
function select(cuts: Cut[], columnCount: number, entryCount: number): Cut[] {
  const merit = (cut: Cut): number => cut.depth / Math.sqrt(Math.sqrt(cut.columns.length));
  const chosen: Cut[] = [];
  /** The chosen cuts that use each column, with their entries there at unit length. */
  const users = Array.from({ length: columnCount }, (): [number, number][] => []);
  let room = entryCount + 1000;
  for (const cut of cuts.sort((a, b) => merit(b) - merit(a))) {
    if (cut.columns.length > Math.min(room, 100 + columnCount / 5)) continue;
    const cosines = new Map<number, number>();
    cut.columns.forEach((column, at) => {
      for (const [other, value] of users[column])
        cosines.set(other, (cosines.get(other) ?? 0) + value * cut.values[at]);
    });
    if ([...cosines.values()].some((cosine) => cosine > MOST_PARALLEL * cut.norm)) continue;
    cut.columns.forEach((column, at) => users[column].push([chosen.length, cut.values[at] / cut.norm]));
    chosen.push(cut);
    room -= cut.columns.length;
  }
  return chosen;
}
