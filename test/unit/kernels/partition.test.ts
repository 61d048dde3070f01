/** The nearest-centre, kd-tree and sum kernels against the rules written out plainly. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEFAULT_DISTANCE, spaceOf } from '../../../app/algorithms/centroid/distance-spec.ts';
import { KdTree } from '../../../app/algorithms/centroid/kd-tree.ts';
import { layOutMetric } from '../../../app/algorithms/centroid/metric.ts';
import { nearestCentres, Partition } from '../../../app/algorithms/centroid/partition.ts';
import { Rows } from '../../../app/algorithms/centroid/rows.ts';
import { layOutGrid } from '../../../app/algorithms/centroid/sketch.ts';
import { describeFeatures, indexOfLargest } from '../../../app/data/features.ts';
import { Random } from '../../../app/data/random.ts';
import { plainDistance } from '../../support/distance.ts';
import { engine, rowsOf, total } from '../../support/fits.ts';
import { tableOf } from '../../support/tables.ts';

function plainCentre(features, members) {
  return features.map(({ labels }, column) => {
    const cells = members.map((row) => row[column]);
    if (labels.length === 0) return total(cells) / cells.length;
    return indexOfLargest(labels.map((_, label) => cells.filter((cell) => cell === label).length));
  });
}

/** Small whole numbers, so that ties abound and sums are exact. */
function check({ seed, rowCount, numeric, nominal, clusters, kind, mismatch, leafSize, sketched }) {
  const random = new Random(seed);
  const column = (cell) => Array.from({ length: rowCount }, () => cell(random.nextInt(7)));
  const table = tableOf({
    ...(nominal && { label: column((value) => 'abc'[value % 3]) }),
    ...Object.fromEntries(Array.from({ length: numeric }, (_, index) => [`x${index}`, column((value) => value)])),
  });
  const features = describeFeatures(table, engine);
  const cells = rowsOf(table);
  const space = spaceOf({ ...DEFAULT_DISTANCE, kind }, features, mismatch);
  const rows = Rows.fromTable(engine, table, features);
  const metric = layOutMetric(engine.arena, rows, space);
  const tree = leafSize ? new KdTree(engine, rows, metric, leafSize) : undefined;
  const grid = sketched ? layOutGrid(engine.arena, rows, space, features) : undefined;
  const partition = new Partition({ engine, rows, metric, tree, grid }, clusters);
  const centres = Array.from({ length: clusters }, () => Float64Array.from(cells[random.nextInt(rowCount)]));
  for (let pass = 0; pass < 5; pass++) {
    const distances = cells.map((row) => centres.map((centre) => -plainDistance(space, features, row, centre)));
    const nearest = distances.map((row) => indexOfLargest(row));
    const moved = nearest.filter((cluster, row) => cluster !== partition.assignments[row]).length;
    expect(partition.assign(centres)).toBe(moved);
    expect(partition.assignments.join()).toBe(nearest.join());
    expect(partition.distances().join()).toBe(nearest.map((cluster, row) => -distances[row][cluster]).join());
    centres.forEach((centre, cluster) => {
      const members = cells.filter((_, row) => nearest[row] === cluster);
      partition.moveToMean(cluster, centre);
      if (members.length > 0) expect([...centre]).toEqual(plainCentre(features, members));
    });
    // Measuring from centres that no search has seen yet must leave the next search its bounds.
    const sums = centres.map(() => 0);
    cells.forEach((row, index) => {
      sums[nearest[index]] += plainDistance(space, features, row, centres[nearest[index]]);
    });
    expect([...partition.distortions(false, centres)]).toEqual(sums.map((sum) => expect.closeTo(sum, 9)));
  }
}

const shapes = (rowCount) =>
  fc.record({
    seed: fc.integer(),
    rowCount,
    numeric: fc.integer({ min: 1, max: 5 }),
    nominal: fc.boolean(),
    clusters: fc.integer({ min: 1, max: 19 }),
    kind: fc.constantFrom('euclidean', 'manhattan', 'chebyshev'),
    mismatch: fc.constantFrom(0, 0.3, 1, 2),
    sketched: fc.boolean(),
    leafSize: fc.constantFrom(0, 0, 1, 8),
  });

test('every search settles every tie as the plain rule does', () => {
  const property = fc.property(shapes(fc.integer({ min: 1, max: 400 })), (shape) =>
    engine.arena.scope(() => check(shape)),
  );
  fc.assert(property, { seed: 1, numRuns: 120 });
});

test('differences too fine or too coarse for single precision are still told apart', () => {
  for (const cells of [
    [0, 1e9, 1e9 + 1, 1e9 + 2, 1e9 + 3],
    [0, 1e-30, 2e-30, 3e-30, 4e-30],
    [0, 1e30, 2e30, 3e30, 4e30],
  ]) {
    const table = tableOf({ x: cells });
    const features = describeFeatures(table, engine);
    const rows = Rows.fromTable(engine, table, features);
    const metric = layOutMetric(engine.arena, rows, spaceOf({ ...DEFAULT_DISTANCE, scaled: false }, features));
    const centres = [4, 0, 1].map((row) => Float64Array.of(cells[row]));
    expect([...nearestCentres({ engine, rows, metric }, centres)]).toEqual([1, 2, 2, 0, 0]);
  }
});

test('a table of several blocks, whose sums are updated rather than redone, follows the plain rule too', () => {
  const property = fc.property(shapes(fc.constant(5003)), (shape) => engine.arena.scope(() => check(shape)));
  fc.assert(property, { seed: 2, numRuns: 6 });
});
