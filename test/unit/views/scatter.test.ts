import { describe, expect, test } from 'vitest';
import { Random } from '../../../app/data/random.ts';
import { ellipseOf } from '../../../app/views/shapes.ts';
import { blobs, tableOf } from '../../support/tables.ts';
import { column, component, scatterOf, viewed } from './runs.ts';

const ROWS = 300;
const cells = (cell) => Array.from({ length: ROWS }, (_, row) => cell(row));
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const titles = ({ axes }) => axes.map(({ title }) => title);

/** Two slanted clusters, in columns of very different units. */
function slanted(extra = {}) {
  const random = new Random(3);
  const along = cells(() => random.nextNormal());
  return tableOf({
    x: cells((row) => 1e9 + 40 * (row % 2) + 3 * along[row] + random.nextNormal()),
    y: cells((row) => 100 * (30 * (row % 2) - 2 * along[row] + random.nextNormal())),
    z: cells((row) => 0.01 * (along[row] + random.nextNormal())),
    ...extra,
  });
}

/** A well separated cluster's Gaussian is the mean and covariance of its points. */
function expectShapesFitPoints({ axes: [x, y], clusters, ellipses }) {
  expect(ellipses).toHaveLength(2);
  for (const ellipse of ellipses) {
    const [xs, ys] = [x, y].map(({ values }) => values.filter((_, point) => clusters[point] === ellipse.cluster));
    const covariance = (first, second) =>
      mean(first.map((value, at) => (value - mean(first)) * (second[at] - mean(second))));
    const expected = ellipseOf({}, [covariance(xs, xs), covariance(xs, ys), covariance(ys, ys)]);
    expect(ellipse.x).toBeCloseTo(mean(xs), 3);
    expect(ellipse.y).toBeCloseTo(mean(ys), 3);
    expect(ellipse.major / expected.major).toBeCloseTo(1, 1);
    expect(ellipse.minor / expected.minor).toBeCloseTo(1, 1);
    expect(Math.sin(ellipse.angle - expected.angle)).toBeCloseTo(0, 1);
  }
}

describe('centres and ellipses', () => {
  const full = viewed(slanted(), 'mixture', { clusters: 2, covariance: 'full' });

  test('a covariance gives its axes and tilt', () => {
    const { major, minor, angle } = ellipseOf({}, [5, 4, 5]);
    expect([major, minor, angle]).toEqual([3, 1, Math.PI / 4]);
    expect(ellipseOf({}, [1e-10, 0, 1e20]).minor).toBeCloseTo(1e-5, 12);
  });

  test.each([
    ['columns', [column(0), column(1)]],
    ['components', [component(0), component(1)]],
    ['a column and a component', [column(2), component(1)]],
  ])('fit their points on %s', (_, axes) => expectShapesFitPoints(scatterOf(full, axes)));

  test('fit their points on components that include labels, and on an ignored column', () => {
    const table = slanted({ kind: cells((row) => 'abc'[row % 3]), spare: cells((row) => row % 7) });
    const run = viewed(table, 'em', { clusters: 2 }, { ignored: [4] });
    expectShapesFitPoints(scatterOf(run, [component(0), component(1)]));
    expectShapesFitPoints(scatterOf(run, [column(0), column(4)]));
    expect(scatterOf(run, [column(0), column(3)]).ellipses).toEqual([]);
  });

  test('a diagonal model is upright on columns, and a centre-based one has no ellipses', () => {
    const axes = [column(0), column(2)];
    expect(scatterOf(viewed(slanted(), 'em', { clusters: 2 }), axes).ellipses.map(({ angle }) => angle)).toEqual([
      0, 0,
    ]);
    const run = viewed(slanted(), 'kmeans', { clusters: 2 });
    const { centres, ellipses } = scatterOf(run, axes);
    expect(centres.map(({ x, y }) => [x, y])).toEqual(run.outcome.summary.centres.map(([x, , z]) => [x, z]));
    expect(ellipses).toEqual([]);
  });
});

describe('the first axes', () => {
  const random = new Random(5);
  const noise = (count) =>
    Object.fromEntries(Array.from({ length: count }, (_, at) => [`noise${at}`, cells(() => random.nextNormal())]));
  const clustered = (table, clusters, roles = {}) =>
    scatterOf(viewed(table, 'kmeans', { clusters, init: 'kmeans++', restarts: 10 }, roles));

  test('are the columns that hold the clusters, among others that do not', () => {
    const signal = (bit) => cells((row) => 20 * ((row >> bit) & 1) + random.nextNormal());
    const table = tableOf({ name: cells((row) => row), ...noise(6), first: signal(0), second: signal(1) });
    expect(titles(clustered(table, 4, { ignored: [0] }))).toEqual(['first', 'second']);
  });

  test('are components where no two columns show the clusters', () => {
    const scatter = clustered(blobs({ rows: ROWS, columns: 40, clusters: 3, spread: 0.7 }), 3);
    expect(scatter.axes.map(({ axis }) => axis)).toEqual([component(0), component(1)]);
  });

  test('exist for one column, for constant columns and for one component', () => {
    expect(titles(clustered(tableOf({ x: [1, 2, 8, 9] }), 2))).toEqual(['x', 'Row number']);
    expect(titles(clustered(tableOf({ a: [1, 1], b: [2, 2], c: [3, 3] }), 1))).toEqual(['a', 'b']);
    expect(titles(scatterOf(viewed(tableOf({ a: [1, 2, 3], b: [2, 4, 6] }), 'pca')))).toEqual([
      'PC1 (100%)',
      'Row number',
    ]);
  });
});

test("a biplot's arrows are the correlations of the columns with the components", () => {
  const table = slanted();
  const { axes, arrows } = scatterOf(viewed(table, 'pca', { variance: 1 }));
  const centred = (values) => values.map((value) => value - mean(values));
  const dot = (first, second) => first.reduce((sum, value, row) => sum + value * second[row], 0);
  const correlation = (first, second) => dot(first, second) / Math.sqrt(dot(first, first) * dot(second, second));
  expect(arrows).toHaveLength(3);
  for (const { name, x, y } of arrows) {
    const values = centred(table.columns.find((each) => each.name === name).values);
    expect(x).toBeCloseTo(correlation(values, axes[0].values), 5);
    expect(y).toBeCloseTo(correlation(values, axes[1].values), 5);
  }
});
