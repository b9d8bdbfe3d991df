/** Between the statuses that callers keep and the basis of a vertex. */
import { type Basis, BasisStatus } from '../program';
import type { Vertex } from './vertex';

export function readBasis({ variables, columns, placeOf, direction }: Vertex): Basis {
  const status = new Uint8Array(variables);
  for (let j = 0; j < variables; j++) {
    if (placeOf[j] >= 0) status[j] = BasisStatus.Basic;
    else if (direction[j] === 0) status[j] = BasisStatus.Free;
    else status[j] = direction[j] > 0 ? BasisStatus.AtLower : BasisStatus.AtUpper;
  }
  return { columns: status.slice(0, columns), rows: status.slice(columns) };
}

/**
 * A column that the basis does not mention is nonbasic and such a row is basic, which extends the basis of a smaller
 * program. Variables that stay basic keep their places and weights. Returns whether the set of basic variables changed.
 */
export function writeBasis(vertex: Vertex, basis: Basis): boolean {
  const { columns, variables, rows, basic, placeOf, direction, edgeWeight } = vertex;
  const statusOf = (j: number): number => {
    if (j < columns) return j < basis.columns.length ? basis.columns[j] : BasisStatus.Free;
    return j - columns < basis.rows.length ? basis.rows[j - columns] : BasisStatus.Basic;
  };
  const vacant: number[] = [];
  for (let i = 0; i < rows; i++) {
    if (basic[i] < variables) {
      if (statusOf(basic[i]) === BasisStatus.Basic) continue;
      placeOf[basic[i]] = -1;
    }
    vacant.push(i);
  }
  const changed = vacant.length > 0;
  const admit = (j: number): void => {
    const place = placeOf[j] < 0 ? vacant.pop() : undefined;
    if (place === undefined) return;
    vertex.enter(j, place);
    edgeWeight[place] = 1;
  };
  for (let j = variables - 1; j >= 0; j--) {
    const status = statusOf(j);
    if (status === BasisStatus.Basic) admit(j);
    else direction[j] = status === BasisStatus.AtLower ? 1 : status === BasisStatus.AtUpper ? -1 : 0;
  }
  // Too few: the empty column holds each place until factorizing finds the logical variable that fits.
  for (const place of vacant) basic[place] = variables;
  return changed;
}

/** The basis of all logical variables, whose weights are exactly 1. */
export function resetBasis(vertex: Vertex): void {
  for (let i = 0; i < vertex.rows; i++) vertex.basic[i] = vertex.columns + i;
  vertex.direction.fill(0);
  vertex.edgeWeight.fill(1);
  vertex.adoptBasis();
}
