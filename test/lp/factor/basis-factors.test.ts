import { SparseVector } from '../../../src/lp/factor/sparse-vector';
import { resetBasis } from '../../../src/lp/simplex/basis';
import { Vertex } from '../../../src/lp/simplex/vertex';
import { type Random, randomProgram, seeded } from '../programs';

function randomVertex(random: Random) {
  const vertex = new Vertex(randomProgram(random, { size: 80, degenerate: true }));
  vertex.matrix.rescale(new Float64Array(vertex.variables).fill(1));
  resetBasis(vertex);
  return vertex;
}

/** The largest error of B x = b and Bᵀ y = b, as a share of the solution. */
function residual({ matrix, basic, factors, rows }: Vertex, random: Random, density: number) {
  const given = Array.from({ length: rows }, () => (random.chance(density) ? random.between(-1, 1) : 0));
  const [x, y] = [0, 1].map(() => Object.assign(new SparseVector(rows), { density }));
  given.forEach((value, i) => value && [x, y].forEach((vector) => vector.add(i, value)));
  factors.solve(x);
  factors.solveTransposed(y);
  const [byRow, byColumn] = [[...given], [...given]];
  basic.forEach((j, place) => {
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      byRow[matrix.row[k]] -= matrix.value[k] * x.value[place];
      byColumn[place] -= matrix.value[k] * y.value[matrix.row[k]];
    }
  });
  const unlisted = [x, y].some(({ value, index, count }) =>
    value.some((v, i) => v !== 0 && !index.subarray(0, count).includes(i)),
  );
  const size = Math.sqrt(1 + x.squaredNorm() + y.squaredNorm());
  return unlisted ? Infinity : Math.max(0, ...[...byRow, ...byColumn].map(Math.abs)) / size;
}

const worstResidual = (vertex: Vertex, random: Random) =>
  Math.max(residual(vertex, random, 0.03), residual(vertex, random, 0.9));

const SEEDS = Array.from({ length: 12 }, (_, seed) => seed);

test.each(SEEDS)('updated factors solve as well as fresh ones, seed %i', (seed) => {
  const random = seeded(seed);
  const vertex = randomVertex(random);
  vertex.factorize();
  for (let step = 0; step < 150; step++) {
    const entering = random.whole(0, vertex.variables - 1);
    vertex.computeColumn(entering);
    const place = vertex.column.value.findIndex(
      (entry) => Math.abs(entry) > 0.3 * Math.sqrt(vertex.column.squaredNorm()),
    );
    if (place < 0 || vertex.placeOf[entering] >= 0) continue;
    vertex.computeInverseRow(place);
    vertex.exchange(place, entering, 0, 1);
    if (vertex.factors.worn) vertex.factorize();
    expect(worstResidual(vertex, random)).toBeLessThan(1e-9);
  }
  expect(vertex.basic.every((j, place) => vertex.placeOf[j] === place)).toBe(true);
});

test.each(SEEDS)('a singular basis is repaired, seed %i', (seed) => {
  const random = seeded(seed);
  const vertex = randomVertex(random);
  vertex.basic.set(vertex.basic.map(() => random.whole(0, vertex.variables - 1)));
  vertex.factorize();
  expect(new Set(vertex.basic).size).toBe(vertex.rows);
  expect(worstResidual(vertex, random)).toBeLessThan(1e-9);
});
