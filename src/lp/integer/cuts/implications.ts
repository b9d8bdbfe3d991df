/** Cuts from what probing found: bounds that move with a switch, and cliques of choices that exclude each other. */
import type { Probing } from '../domain/probing';
import { NEARLY_WHOLE } from '../tolerances';
import { Sum, type Cut, type Point } from './point';

const MOST_LITERALS = 800;
/** A clique must be broken by this much. */
const LEAST_EXCESS = 0.02;
/** The most entries to read while adding choices that are off to the cliques of one round. */
const MOST_EXTENSION_WORK = 1e6;

export function boundCuts(point: Point, probing: Probing, found: Cut[]): void {
  const { x } = point;
  const sum = new Sum(point.columns);
  probing.variableBounds.forEach((bounds, literal) => {
    const sign = literal & 1 ? -1 : 1;
    for (const { partner, base, slope } of bounds ?? []) {
      if (base + slope * x[partner] - sign * x[literal >> 1] <= NEARLY_WHOLE) continue;
      sum.clear();
      sum.add(literal >> 1, -sign);
      sum.add(partner, slope);
      const cut = point.finish(sum, -base, Math.abs(base));
      if (cut) found.push(cut);
    }
  });
}

/** Grows a clique greedily from each choice, the fullest first. */
export function cliqueCuts(point: Point, probing: Probing, fractional: readonly number[], found: Cut[]): void {
  const { above, least } = point;
  const literals = fractional
    .filter((column) => probing.isSwitch(column))
    .flatMap((column) => [2 * column, 2 * column + 1])
    .sort((a, b) => above[b] - above[a])
    .slice(0, 2 * MOST_LITERALS);
  const count = literals.length;
  const placeOf = new Int32Array(2 * point.columns).fill(-1);
  literals.forEach((literal, place) => (placeOf[literal] = place));
  const excludes = new Uint8Array(count * count);
  literals.forEach((literal, place) => {
    const others = probing.excludedBy(literal);
    for (let at = 0; at < others.length; at++) {
      const other = placeOf[others[at]];
      if (other >= 0) excludes[place * count + other] = excludes[other * count + place] = 1;
    }
    point.work += (others.length + count) / 2;
  });

  const covered = new Uint8Array(count);
  const sum = new Sum(point.columns);
  const lastWork = point.work + MOST_EXTENSION_WORK;
  const marks = new Int32Array(2 * point.columns);
  for (let first = 0; first < count; first++) {
    if (covered[first]) continue;
    const members = [first];
    for (let next = 0; next < count; next++) {
      if (excludes[first * count + next] && members.every((member) => excludes[member * count + next]))
        members.push(next);
    }
    const clique = members.map((member) => literals[member]);
    if (clique.reduce((total, literal) => total + above[literal], 0) < 1 + LEAST_EXCESS) continue;
    for (const member of members) covered[member] = 1;
    if (point.work < lastWork) extend(clique, point, probing, marks);
    sum.clear();
    for (const literal of clique) sum.add(literal >> 1, literal & 1 ? -1 : 1);
    const cut = point.finish(
      sum,
      clique.reduce((limit, literal) => limit + least[literal], 1),
      0,
    );
    if (cut) found.push(cut);
  }
}

/** Adds the choices that exclude all members. `marks` is zero before and after. */
function extend(clique: number[], point: Point, probing: Probing, marks: Int32Array): void {
  let candidates = probing.excludedBy(clique[0]).filter((literal) => point.range(literal) === 1);
  for (let at = 1; at < clique.length && candidates.length > 0 && clique.length < point.longest; at++) {
    const others = probing.excludedBy(clique[at]);
    for (let k = 0; k < others.length; k++) marks[others[k]] = 1;
    candidates = candidates.filter((literal) => marks[literal]);
    for (let k = 0; k < others.length; k++) marks[others[k]] = 0;
    point.work += others.length;
    if (at === clique.length - 1 && candidates.length > 0) clique.push(candidates.pop()!);
  }
}
