import { describe, expect, test } from 'vitest';
import { curveFor } from '../../../app/algorithms/umap/curve.ts';
import { SLOTS } from '../../../app/algorithms/umap/descent.ts';
import { struct } from '../../../app/kernels/struct.ts';
import { neighbourGraph } from '../../../app/neighbours/graph.ts';
import { fuzzyGraph } from '../../../app/neighbours/weights.ts';
import { engine, matrixOfRows, shapes } from '../../support/shapes.ts';

const { arena } = engine;

test.each([
  [0, 1.9328, 0.7905],
  [0.1, 1.5769, 0.8951],
  [0.5, 0.583, 1.3342],
  [1, 0.115, 1.9292],
])("the curve for a minimum distance of %d is SciPy's least-squares fit", (minDistance, a, b) => {
  expect(curveFor(minDistance)).toEqual({ a: expect.closeTo(a, 3), b: expect.closeTo(b, 3) });
});

test("a node's neighbours fill its slots in proportion to their weights", () => {
  const points = matrixOfRows(shapes().gaussian(600, [0, 0, 0]));
  const { nodeCount, starts, targets, weights } = fuzzyGraph(engine, neighbourGraph(engine, points, 8));
  const slots = arena.integers(SLOTS * nodeCount);
  const header = struct(arena, { nodeCount, padded: nodeCount, slots, seed: 1 });
  const edges = [arena.copyIntegers(starts), arena.copyIntegers(targets), arena.copySingles(weights)];
  engine.blocks('fillSlots', 2, header, ...edges);
  for (let node = 0; node < nodeCount; node += 7) {
    const own = slots.filter((_, at) => at % nodeCount === node);
    const total = weights.subarray(starts[node], starts[node + 1]).reduce((sum, weight) => sum + weight);
    for (let edge = starts[node]; edge < starts[node + 1]; edge++) {
      const turns = own.filter((other) => other === targets[edge]).length;
      expect(Math.abs(turns - (SLOTS * weights[edge]) / total)).toBeLessThan(1);
    }
  }
});

/** The paper's gradients, for a node whose only other is at the origin: five pushes, then a pull. */
function plainRound(position, { a, b }, rate) {
  const push = (square) => (2 * b) / ((0.001 + square) * (1 + a * square ** b));
  const pull = (square) => (-2 * a * b * square ** (b - 1)) / (1 + a * square ** b);
  return [push, push, push, push, push, pull].reduce(
    ([x, y], force) => [x, y].map((value) => value + rate * Math.max(-4, Math.min(4, force(x * x + y * y) * value))),
    position,
  );
}

describe.each([
  [{ a: 1.3, b: 1 }, 0.01],
  [curveFor(0.1), 0.1],
  [curveFor(1), 0.15],
])('with the curve %o', (curve, tolerance) => {
  test.each([
    [0.1, -0.05],
    [0.6, 0.3],
    [-5, 9],
  ])('a round moves two nodes (%d, %d) apart as the gradients say', (x, y) => {
    const slots = arena.integers(4 * SLOTS);
    slots[0] = 1;
    const header = struct(arena, { nodeCount: 2, padded: 4, slots, seed: 1 });
    const [before, after] = [arena.copySingles([x, y, 0, 0, x, y, 0, 0, x, y, 0, 0]), arena.singles(12)];
    engine.blocks('descend', 1, header, before, after, 0, 1, curve.a, curve.b, 0.05);
    const [plainX, plainY] = plainRound([x, y], curve, 0.05);
    const moved = Math.hypot(plainX - x, plainY - y);
    expect(Math.hypot(after[0] - plainX, after[1] - plainY)).toBeLessThan(tolerance * moved);
    expect(Math.hypot(after[2] + plainX - x, after[3] + plainY - y)).toBeLessThan(tolerance * moved);
  });
});
