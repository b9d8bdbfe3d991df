/**
 * An elimination order that keeps the factors of a symmetric matrix sparse: minimum degree on the quotient graph,
 * with the approximate degrees of Amestoy, Davis and Duff (1996). An eliminated node stands for the clique of its
 * neighbours, so the fill is never written out.
 */

/** `neighbours` lists each edge at both ends, without the diagonal. */
export function minimumDegreeOrder(neighbours: readonly (readonly number[])[]): Int32Array {
  const size = neighbours.length;
  // A node that touches most others, such as a budget row, goes last in any good order and would slow every step.
  const isDense = neighbours.map((list) => list.length > 10 * Math.sqrt(size) + 16);
  const edges = neighbours.map((list, node) => (isDense[node] ? [] : list.filter((other) => !isDense[other])));
  const cliquesAt = edges.map((): number[] => []);
  const members: (number[] | undefined)[] = new Array(size);
  const degree = Int32Array.from(edges, (list) => list.length);
  const placed = new Uint8Array(size);
  const seenAt = new Int32Array(size).fill(-1);
  const countedAt = new Int32Array(size).fill(-1);
  const outside = new Int32Array(size);
  const byDegree = edges.map((): number[] => []);
  const order: number[] = [];
  let remaining = 0;
  for (let node = size - 1; node >= 0; node--) {
    if (isDense[node]) continue;
    byDegree[degree[node]].push(node);
    remaining++;
  }

  for (let lowest = 0; remaining > 0;) {
    const pivot = byDegree[lowest].pop();
    if (pivot === undefined) lowest++;
    if (pivot === undefined || placed[pivot] || degree[pivot] !== lowest) continue;
    placed[pivot] = 1;
    order.push(pivot);
    remaining--;

    const clique: number[] = [];
    seenAt[pivot] = pivot;
    for (const list of [edges[pivot], ...cliquesAt[pivot].map((old) => members[old] ?? [])]) {
      for (const node of list) {
        if (seenAt[node] !== pivot) clique.push(node);
        seenAt[node] = pivot;
      }
    }
    if (clique.length === remaining) break;
    for (const old of cliquesAt[pivot]) members[old] = undefined;
    members[pivot] = clique;

    for (const node of clique) {
      for (const old of cliquesAt[node]) {
        if (countedAt[old] !== pivot) outside[old] = members[old]?.length ?? 0;
        countedAt[old] = pivot;
        outside[old]--;
      }
    }
    for (const node of clique) {
      edges[node] = edges[node].filter((other) => seenAt[other] !== pivot);
      cliquesAt[node] = cliquesAt[node].filter((old) => outside[old] > 0);
      const reach = cliquesAt[node].reduce((sum, old) => sum + outside[old], edges[node].length + clique.length - 1);
      cliquesAt[node].push(pivot);
      degree[node] = Math.min(reach, remaining - 1);
      byDegree[degree[node]].push(node);
      lowest = Math.min(lowest, degree[node]);
    }
  }
  for (const dense of [false, true]) {
    for (let node = 0; node < size; node++) if (!placed[node] && isDense[node] === dense) order.push(node);
  }
  return Int32Array.from(order);
}
