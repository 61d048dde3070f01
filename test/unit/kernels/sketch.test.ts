/** The 16-bit sketch, and rows that are read where they lie, against the plain rule. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEFAULT_DISTANCE, spaceOf } from '../../../app/algorithms/centroid/distance-spec.ts';
import { layOutMetric } from '../../../app/algorithms/centroid/metric.ts';
import { Partition } from '../../../app/algorithms/centroid/partition.ts';
import { Rows } from '../../../app/algorithms/centroid/rows.ts';
import { layOutGrid } from '../../../app/algorithms/centroid/sketch.ts';
import { describeFeatures, indexOfLargest } from '../../../app/data/features.ts';
import { Random } from '../../../app/data/random.ts';
import { plainDistance } from '../../support/distance.ts';
import { engine, rowsOf, total } from '../../support/fits.ts';
import { tableOf } from '../../support/tables.ts';

const { arena } = engine;

/** Each makes a cell from a uniform number, its column and its row. */
const CELLS = {
  even: (uniform) => uniform,
  'full of ties': (uniform) => Math.floor(3 * uniform),
  'nearly tied': (uniform, column, row) => Math.floor(3 * uniform) + 1e-6 * Math.sin(row * (column + 1)),
  'at the corners': (uniform) => Math.round(uniform),
  'far from zero': (uniform) => 1e9 + uniform,
  'of unlike sizes': (uniform, column) => uniform * 1000 ** (column % 4),
  'with an outlier': (uniform, _, row) => (row === 7 ? 1e4 : uniform),
  'partly constant': (uniform, column) => (column % 2 ? 5 : uniform),
  tiny: (uniform) => 1e-200 * uniform,
};

function setUp({ cells = 'even', rowCount = 300, columns = 5, scaled = true, seed = 1 }) {
  const random = new Random(seed);
  const column = (index) => Array.from({ length: rowCount }, (_, row) => CELLS[cells](random.nextDouble(), index, row));
  const table = tableOf(
    Object.fromEntries(Array.from({ length: columns }, (_, index) => [`x${index}`, column(index)])),
  );
  const features = describeFeatures(table, engine);
  const space = spaceOf({ ...DEFAULT_DISTANCE, scaled }, features);
  const rows = Rows.fromTable(engine, table, features);
  const terrain = {
    engine,
    rows,
    metric: layOutMetric(arena, rows, space),
    grid: layOutGrid(arena, rows, space, features),
  };
  const distance = (row, centre) => plainDistance(space, features, row, centre);
  const draw = (count) => Array.from({ length: count }, () => rows.row(random.nextInt(rowCount)));
  return { table, features, terrain, distance, draw };
}

/** Runs three passes, and checks each one's clusters, means and distortions. */
function expectPlain(partition, lines, centres, distance, dropped = -1) {
  if (dropped >= 0) partition.drop(dropped);
  for (let pass = 0; pass < 3; pass++) {
    const closeness = (row) => centres.map((centre, index) => (index === dropped ? -Infinity : -distance(row, centre)));
    const nearest = lines.map((row) => indexOfLargest(closeness(row)));
    partition.assign(centres);
    expect(partition.assignments.join()).toBe(nearest.join());
    const distortions = partition.distortions(false);
    centres.forEach((centre, cluster) => {
      const members = lines.filter((_, row) => nearest[row] === cluster);
      const distortion = total(members.map((row) => distance(row, centre)));
      expect(Math.abs(distortions[cluster] - distortion)).toBeLessThanOrEqual(1e-12 * distortion);
      partition.moveToMean(cluster, centre);
      const mean = total(members.map((row) => row[0])) / Math.max(1, members.length);
      expect(Math.abs(centre[0] - mean)).toBeLessThanOrEqual(1e-9 * Math.max(1, mean));
    });
  }
}

test.each(Object.keys(CELLS))('cells that are %s get their nearest centres', (cells) => {
  const shapes = fc.record({
    seed: fc.integer(),
    rowCount: fc.integer({ min: 256, max: 300 }),
    columns: fc.constantFrom(1, 2, 3, 8, 21),
    scaled: fc.boolean(),
    clusters: fc.integer({ min: 2, max: 16 }),
    dropped: fc.constantFrom(-1, -1, 0, 1),
    // The last centre starts this many times further out than a row.
    stray: fc.constantFrom(1, 1, 1 + 1e-13, 3, 1e12),
  });
  const property = fc.property(shapes, ({ clusters, dropped, stray, ...shape }) =>
    arena.scope(() => {
      const { table, terrain, distance, draw } = setUp({ cells, ...shape });
      const centres = draw(clusters - 1);
      centres.push(centres[0].map((value) => value * stray));
      expectPlain(new Partition(terrain, clusters), rowsOf(table), centres, distance, dropped);
    }),
  );
  fc.assert(property, { seed: 3, numRuns: 15 });
});

test('centres so far away that the exact distances tie are a tie in the sketch too', () => {
  arena.scope(() => {
    const { table, terrain, distance } = setUp({ columns: 2 });
    expectPlain(new Partition(terrain, 2), rowsOf(table), [Float64Array.of(1e9, 0), Float64Array.of(1e9, 1)], distance);
  });
});

test('the sketch settles ordinary rows by itself, and is given up where an outlier flattens them', () => {
  const moved = (cells) =>
    arena.scope(() => {
      const { terrain, draw } = setUp({ cells });
      const [partition, centres] = [new Partition(terrain, 3), draw(3)];
      partition.assign(centres);
      // Only a search that reads the rows again can notice this.
      terrain.rows.values.reverse();
      return partition.assign(centres) / terrain.rows.count;
    });
  expect(moved('even')).toBeLessThan(0.02);
  expect(moved('with an outlier')).toBeGreaterThan(0.2);
});

test.each([2, 5])('%i columns in the arena are searched in place, and so is a choice of their rows', (columns) => {
  arena.scope(() => {
    const { table, features, terrain, distance, draw } = setUp({ rowCount: 9000, columns });
    expect(Rows.inPlace(arena, table, features)).toBeUndefined();
    const copies = table.columns.map((column) => ({ ...column, values: arena.copyFloats(column.values) }));
    const inPlace = Rows.inPlace(arena, { ...table, columns: copies }, features);
    const lines = rowsOf(table);
    expect([...inPlace.row(8999)]).toEqual(lines[8999]);
    expectPlain(new Partition({ ...terrain, rows: inPlace }, 4), lines, draw(4), distance);
    expectPlain(new Partition({ ...terrain, rows: inPlace, grid: undefined }, 4), lines, draw(4), distance);

    const chosen = arena.copyIntegers(lines.map((_, row) => row).filter((row) => row % 7 < 4));
    const some = lines.filter((_, row) => row % 7 < 4);
    for (const rows of [terrain.rows, inPlace]) {
      expectPlain(new Partition({ ...terrain, rows: rows.view(arena, chosen) }, 2), some, draw(2), distance);
    }
  });
});
