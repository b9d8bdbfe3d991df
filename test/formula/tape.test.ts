import fc from 'fast-check';
import { presentBranches } from '../../src/formula/graph/branches';
import { Graph } from '../../src/formula/graph/graph';
import { boundsAlong, boundsOver } from '../../src/formula/graph/interval-bounds';
import { Op } from '../../src/formula/graph/operations';
import { Tape } from '../../src/formula/graph/tape';

const UNARY = new Set([
  Op.Negate,
  Op.Abs,
  Op.Sqrt,
  Op.Exp,
  Op.Ln,
  Op.Sin,
  Op.Cos,
  Op.Tan,
  Op.Asin,
  Op.Acos,
  Op.Atan,
  Op.Floor,
  Op.Round,
  Op.Sign,
  Op.IsError,
  Op.Normal,
  Op.NormalInverse,
]);

const coordinate = fc.integer({ min: -2000, max: 2000 }).map((k) => k / 997 + 0.0001);
const theta = fc.tuple(coordinate, coordinate).map((pair) => Float64Array.from(pair));
const expression = fc
  .array(fc.tuple(fc.integer({ min: Op.Add, max: Op.NormalInverse }), fc.nat(), fc.nat()), {
    minLength: 1,
    maxLength: 6,
  })
  .map((steps) => {
    const graph = new Graph();
    const nodes = [graph.constant(2), graph.constant(-0.5), graph.input(0, 0.3), graph.input(1, 0.7)];
    for (const [op, b, c] of steps) {
      const [last, second, third] = [nodes.at(-1)!, nodes[b % nodes.length], nodes[c % nodes.length]];
      const [x, y] = c % 2 ? [last, second] : [second, last];
      nodes.push(
        UNARY.has(op)
          ? graph.apply(op, last)
          : op === Op.Select
            ? graph.apply(op, last, second, third)
            : graph.apply(op, x, y),
      );
    }
    const root = nodes.at(-1)!;
    return { tape: new Tape(graph, [[root]]), root };
  });
const seeded = { seed: 1989, numRuns: 3000 };
const between = (from: Float64Array, to: Float64Array, t: number) =>
  from.map((start, i) => start + t * (to[i] - start));

test('both passes give the slopes that finite differences do', () => {
  let compared = 0;
  fc.assert(
    fc.property(expression, theta, theta, ({ tape, root }, at, direction) => {
      const shifted = (step: number) => tape.valuesAside(at.map((value, i) => value + step * direction[i]))[root];
      const [before, here, after] = [-1e-6, 0, 1e-6].map(shifted);
      const [left, right] = [(here - before) / 1e-6, (after - here) / 1e-6];
      if (!(Math.abs(left - right) < 1e-4 * (1 + Math.abs(left))) || Math.abs(here) > 1e4) return;
      tape.evaluate(at);
      const forward = tape.forward(direction)[root];
      // A root taken exactly at zero has no slope, even where what is under it never moves.
      if (!Number.isFinite(forward)) return;
      expect(Math.abs(forward - (left + right) / 2)).toBeLessThan(1e-4 * (1 + Math.abs(left)));
      const gradient = tape.reverse(new Float64Array(tape.values.length).fill(1, root, root + 1), 2);
      const reverse = gradient[0] * direction[0] + gradient[1] * direction[1];
      if (Number.isFinite(reverse)) expect(Math.abs(reverse - forward)).toBeLessThan(1e-9 * (1 + Math.abs(forward)));
      compared++;
    }),
    seeded,
  );
  expect(compared).toBeGreaterThan(1500);
});

test('the bounds hold every value, and every change of a node that does not break', () => {
  fc.assert(
    fc.property(expression, theta, theta, fc.constantFrom(1, 0.05), ({ tape, root }, from, far, length) => {
      const to = between(from, far, length);
      const values = Array.from(
        { length: 17 },
        (_, k) => tape.valuesAside(k === 16 ? to : between(from, to, k / 16))[root],
      );
      const along = boundsAlong(tape, from, to)(root);
      const rounding = (value: number) => 1e-9 * (1 + Math.abs(value));
      for (const {
        value: [low, high],
        mayFail,
      } of [along, boundsOver(tape, from, to)(root)]) {
        const inside = (value: number) =>
          Number.isNaN(value) ? mayFail : value >= low - rounding(value) && value <= high + rounding(value);
        expect(values.filter((value) => Math.abs(value) !== Infinity && !inside(value))).toEqual([]);
      }
      if (along.breaksAt !== undefined || along.mayFail) return;
      const slopes = values.slice(1).map((value, k) => [16 * (value - values[k]), rounding(value)]);
      expect(
        slopes.filter(([slope, slack]) => slope < along.slope[0] - slack || slope > along.slope[1] + slack),
      ).toEqual([]);
    }),
    seeded,
  );
});

test('every point lies within the branches that it is on', () => {
  fc.assert(
    fc.property(expression, theta, ({ tape }, at) => {
      const values = tape.evaluate(at);
      for (const { node, plus, minus, low, high } of presentBranches(tape)) {
        const quantity = values[plus] - values[minus];
        if (Number.isFinite(values[node] + quantity))
          expect(Math.min(quantity - low, high - quantity)).toBeGreaterThan(-1e-9 * (1 + Math.abs(quantity)));
      }
    }),
    seeded,
  );
});
