import { expect, test } from 'vitest';
import { describeFeatures } from '../../../app/data/features.ts';
import { evaluateShape } from '../../../app/evaluation/evaluate.ts';
import { engine, farGroups } from '../../support/analysis.ts';
import { tableOf } from '../../support/tables.ts';

function shapeOf(cells, assignments, space = {}) {
  const table = tableOf(cells);
  const plain = {
    distance: 'euclidean',
    mismatch: 1,
    offsets: table.columns.map(() => 0),
    divisors: table.columns.map(() => 1),
  };
  const summary = { space: { ...plain, ...space }, clusterCount: Math.max(...assignments) + 1 };
  return evaluateShape(table, describeFeatures(table, engine), summary, Int32Array.from(assignments), engine);
}

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const { x, y } = farGroups(141);
const kind = x.map((_, row) => 'abc'[((row * row) % 5) % 3]);
// Noise, an empty cluster, and a cluster of one row.
const assignments = x.map((_, row) => (row === 7 ? 4 : [0, 1, 3, 1, -1][row % 5]));

test.each([
  ['euclidean', (gaps) => Math.hypot(...gaps)],
  ['manhattan', (gaps) => gaps[0] + gaps[1] + gaps[2]],
  ['chebyshev', (gaps) => Math.max(...gaps)],
])('%s silhouettes equal those of the definition', (distance, norm) => {
  const space = { distance, mismatch: 1.5, offsets: [3, -2, 0, 0], divisors: [10, 4, 1, 0] };
  const { silhouettes } = shapeOf({ x, y, kind, unused: y }, assignments, space);
  const apart = (a, b) => norm([Math.abs(x[a] - x[b]) / 10, Math.abs(y[a] - y[b]) / 4, kind[a] === kind[b] ? 0 : 1.5]);
  const reference = (row) => {
    const to = (cluster) =>
      mean(assignments.flatMap((own, other) => (own === cluster && other !== row ? [apart(row, other)] : [])));
    const [near, rival] = [
      to(assignments[row]),
      Math.min(...[0, 1, 3, 4].filter((other) => other !== assignments[row]).map(to)),
    ];
    return row === 7 ? 0 : (rival - near) / Math.max(near, rival);
  };
  expect(silhouettes.sampled).toBe(false);
  expect(silhouettes.rows).toHaveLength(assignments.filter((cluster) => cluster >= 0).length);
  expect([...silhouettes.values]).toEqual([...silhouettes.rows].map((row) => expect.closeTo(reference(row), 10)));
});

test('the dispersion indices of a case worked by hand', () => {
  // Centroids 1 and 12, spreads 1 and 2; between = 4 × 5.5², within = 2 + 8.
  const { metrics } = shapeOf({ x: [0, 2, 10, 14, 500] }, [0, 0, 1, 1, -1]);
  expect(metrics.calinskiHarabasz).toBeCloseTo(121 / (10 / 2), 12);
  expect(metrics.daviesBouldin).toBeCloseTo(3 / 11, 12);
});

test('a nominal column counts as 0/1 columns whose labels lie `mismatch` apart', () => {
  const coded = Object.fromEntries(
    [...'abc'].map((label) => [label, kind.map((own) => (own === label ? 20 / Math.SQRT2 : 0))]),
  );
  const expected = Object.entries(shapeOf({ x, ...coded }, assignments).metrics);
  const { metrics } = shapeOf({ x, kind }, assignments, { mismatch: 20 });
  expect(metrics).toEqual(Object.fromEntries(expected.map(([name, value]) => [name, expect.closeTo(value, 9)])));
});

test('a large table is sampled, and the sample stands for it', () => {
  const large = farGroups(30_000);
  const { silhouettes, metrics } = shapeOf(
    large,
    large.x.map((_, row) => row % 2),
  );
  expect(silhouettes).toMatchObject({ sampled: true, rows: { length: 5000 } });
  // Two rows of a unit normal in two columns are √π apart on average.
  expect(metrics.silhouette).toBeCloseTo(1 - Math.sqrt(Math.PI) / Math.hypot(20, 30), 2);
});
