import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { hierarchical } from '../../../app/algorithms/hierarchical/index.ts';
import { Random } from '../../../app/data/random.ts';
import { DISTANCES } from '../../../app/neighbours/merges/distances.ts';
import { cutTree, isMergeTree } from '../../../app/neighbours/merges/joins.ts';
import { LINKAGES, mergeTree } from '../../../app/neighbours/merges/tree.ts';
import { wardJoins } from '../../../app/neighbours/merges/ward.ts';
import { engine, run } from '../../support/analysis.ts';
import { tableOf } from '../../support/tables.ts';

const total = (values) => values.reduce((sum, value) => sum + value, 0);
const dot = (a, b) => total(a.map((value, at) => value * b[at]));
const centred = (a) => a.map((value) => value - total(a) / a.length);
const cosine = (a, b) => 1 - dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b));
const manhattan = (a, b) => total(a.map((value, at) => Math.abs(value - b[at])));
const PLAIN = {
  euclidean: (a, b) => Math.hypot(...a.map((value, at) => value - b[at])),
  manhattan,
  cosine,
  correlation: (a, b) => cosine(centred(a), centred(b)),
  gower: (a, b) => manhattan(a, b) / a.length,
};

/** The definition: merge the two nearest clusters, measuring all pairs of their rows every time. */
function plainHeights(rows, linkage, distance) {
  const pairs = (a, b) => a.flatMap((first) => b.map((second) => distance(first, second)));
  const scatter = (a) => total(pairs(a, a).map((value) => value ** 2)) / (2 * a.length);
  const between = {
    single: (a, b) => Math.min(...pairs(a, b)),
    complete: (a, b) => Math.max(...pairs(a, b)),
    average: (a, b) => total(pairs(a, b)) / (a.length * b.length),
    ward: (a, b) => Math.sqrt(2 * (scatter([...a, ...b]) - scatter(a) - scatter(b))),
  }[linkage];
  let clusters = rows.map((row) => [row]);
  return rows.slice(1).map(() => {
    const candidates = clusters.flatMap((a, at) => clusters.slice(0, at).map((b) => ({ a, b, height: between(a, b) })));
    const { a, b, height } = candidates.reduce((best, pair) => (pair.height < best.height ? pair : best));
    clusters = [...clusters.filter((cluster) => cluster !== a && cluster !== b), [...a, ...b]];
    return height;
  });
}

function randomRows(count, columns, seed, draw = (random) => random.nextNormal()) {
  const random = new Random(seed);
  return Array.from({ length: count }, () => Array.from({ length: columns }, () => draw(random)));
}
const matrixOf = (rows) => ({ rows: rows.length, columns: rows[0].length, values: Float64Array.from(rows.flat()) });
const close = (values) => [...values].map((value) => expect.closeTo(value, 9));

describe.each(LINKAGES)('%s linkage', (linkage) => {
  test.each(DISTANCES)('meets its definition under the %s distance', (distance) => {
    const rows = randomRows(37, 5, 3);
    const merges = mergeTree(engine, matrixOf(rows), { linkage, distance });
    expect(isMergeTree(merges)).toBe(true);
    expect([...merges.heights]).toEqual(close(plainHeights(rows, linkage, PLAIN[distance])));
  });
});

test("Ward's tree in linear memory is that of the stored matrix, also for tight groups far apart", () => {
  const shapes = [fc.integer({ min: 1, max: 700 }), fc.integer({ min: 1, max: 9 }), fc.nat(), fc.constantFrom(0, 1e5)];
  const property = fc.property(...shapes, (count, columns, seed, far) => {
    const points = matrixOf(
      randomRows(count, columns, seed, (random) => random.nextNormal() + far * random.nextInt(2)),
    );
    const stored = mergeTree(engine, points, { linkage: 'ward', distance: 'euclidean' });
    const linear = engine.arena.scope(() => wardJoins(engine, points, () => undefined).toMerges());
    expect(linear.children).toEqual(stored.children);
    expect(linear.heights.every((height, at) => Math.abs(height - stored.heights[at]) < 1e-8 * (1 + height))).toBe(
      true,
    );
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
});

test('thousands of rows with few different values take few rounds, and equal rows stay together', () => {
  const rows = randomRows(3000, 2, 1, (random) => random.nextInt(3));
  let reports = 0;
  const merges = mergeTree(engine, matrixOf(rows), { linkage: 'ward', distance: 'euclidean' }, () => reports++);
  const clusters = cutTree(merges, 50);
  expect(new Set(clusters).size).toBe(9);
  expect(new Set(rows.map((row, at) => `${row} ${clusters[at]}`)).size).toBe(9);
  expect(reports).toBeLessThan(200);
});

test("Gower's distance counts a label as one column, and skips a missing cell", () => {
  const table = tableOf({ size: [0, 10, null], kind: ['a', 'b', 'c'], depth: [1, 2, 5] });
  const { summary } = run('hierarchical', table, { options: { distance: 'gower', linkage: 'complete' } });
  expect([...summary.merges.heights]).toEqual(close([(1 + 1 + 0.25) / 3, (1 + 1) / 2]));
});

test('another cut of a model equals a fit that asked for it', () => {
  const table = tableOf({ x: [1, 2, 10, 11, 30, 34] });
  const [two, three] = [2, 3].map((clusters) => run('hierarchical', table, { options: { clusters } }));
  expect([...three.clustering.assignments]).toEqual([0, 0, 1, 1, 2, 2]);
  expect(hierarchical.recut(two.model, 3)).toEqual({ model: three.model, training: three.clustering });
});

test('a table of distances that cannot fit is refused with its size and a linkage that needs none', () => {
  const table = tableOf({ x: Array.from({ length: 40_000 }, (_, row) => row) });
  expect(() => run('hierarchical', table, { options: { linkage: 'average' } })).toThrow(
    /about 6.4 GB.*Use Ward's linkage/,
  );
});
