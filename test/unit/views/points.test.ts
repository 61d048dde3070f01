import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { rowRange } from '../../../app/data/sampling.ts';
import { placeRows, rowsWithin } from '../../../app/views/axes.ts';
import { pointClasses } from '../../../app/views/point-columns.ts';
import { sampleByCluster, scatterPoints } from '../../../app/views/points.ts';
import { silhouetteBands } from '../../../app/views/silhouette.ts';
import { tableOf } from '../../support/tables.ts';
import { column, component, engine } from './runs.ts';

const place = (table, axes) => placeRows({ table, features: table, components: null }, axes, engine);

describe('a sample by cluster', () => {
  test('has exactly the limit, in order and without repeats', () => {
    const clusterings = fc.array(fc.integer({ min: -1, max: 6 }), { maxLength: 300, size: 'max' });
    const property = fc.property(clusterings, fc.integer({ min: 1, max: 200 }), (clusters, limit) => {
      const sample = [...sampleByCluster(rowRange(clusters.length), Int32Array.from(clusters), limit)];
      expect(sample).toHaveLength(Math.min(limit, clusters.length));
      expect(sample).toEqual([...new Set(sample)].sort((first, second) => first - second));
    });
    fc.assert(property, { seed: 1 });
  });

  test('keeps a rare cluster and the noise whole, and the others in proportion', () => {
    const clusters = new Int32Array(40_000).fill(1, 30_000).fill(2, 39_990).fill(-1, 39_995);
    const sample = sampleByCluster(rowRange(40_000), clusters, 1000);
    const count = (cluster) => sample.filter((row) => clusters[row] === cluster).length;
    expect([count(2), count(-1)]).toEqual([5, 5]);
    expect(count(0) / 1000).toBeCloseTo(0.73, 1);
  });
});

describe('placing rows', () => {
  const table = tableOf({
    x: [1, 2, null, 4, Infinity],
    colour: ['red', 'blue', 'red', null, 'red'],
    y: [5, 6, 7, 8, 9],
  });

  test('leaves out and counts rows with no place', () => {
    const scatter = scatterPoints(place(table, [column(0), column(1)]), {});
    expect([[...scatter.rows], scatter.placedCount, scatter.rowCount]).toEqual([[0, 1], 2, 5]);
  });

  test('spreads labels, always alike, and never into the next label', () => {
    const [, { values }] = place(table, [column(0), column(1)]);
    expect([...values].map((value) => Math.abs(Math.round(value)))).toEqual([0, 1, 0, NaN, 0]);
    expect(values[0]).not.toBe(values[2]);
    expect(place(table, [column(2), column(1)])[1].values).toEqual(values);
  });

  test('selects every row in a box, ends included, though the plot is a sample', () => {
    const axes = place(table, [{ kind: 'row', index: 0 }, column(2)]);
    expect(scatterPoints(axes, {}, 2).rows).toHaveLength(2);
    expect([
      ...rowsWithin(axes, [
        [2, 5],
        [0, 8],
      ]),
    ]).toEqual([1, 2, 3]);
  });

  test('refuses an axis that does not exist, by number', () => {
    expect(() => place(table, [column(0), column(3)])).toThrow('Column 4 cannot be plotted');
    expect(() => place(table, [column(0), component(1)])).toThrow('no component 2');
  });
});

test('a numeric class is cut into bands that name their ranges', () => {
  const [price] = tableOf({ price: [10, 9, 8, 7, 6, 5, 4, 3, 2, 1, null] }).columns;
  const { labels, values } = pointClasses(price, rowRange(11));
  expect(labels).toEqual(['1 to 2', '3 to 4', '5 to 6', '7 to 8', '9 to 10']);
  expect([...values]).toEqual([4, 4, 3, 3, 2, 2, 1, 1, 0, 0, -1]);
  expect(pointClasses(tableOf({ flag: [0, 0, 0, 1, 1] }).columns[0], rowRange(5)).labels).toEqual(['0', '1']);
});

test('silhouettes are sorted and thinned within each cluster, keeping the extremes and the mean', () => {
  const assignments = new Int32Array(5000).fill(2, 4998);
  const values = Float64Array.from(assignments, (cluster, row) => (cluster === 0 ? row / 4997 : row - 4999));
  const [large, small] = silhouetteBands({ rows: rowRange(5000), values, sampled: false }, assignments, 3);
  expect([large.count, large.values.length, large.values[0], large.values.at(-1)]).toEqual([4998, 800, 1, 0]);
  expect(large.mean).toBeCloseTo(0.5, 12);
  expect(small).toEqual({ cluster: 2, count: 2, mean: -0.5, values: [0, -1] });
});
