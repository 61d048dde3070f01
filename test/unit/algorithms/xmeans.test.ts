import { describe, expect, test } from 'vitest';
import { xmeans } from '../../../app/algorithms/xmeans/index.ts';
import { Random } from '../../../app/data/random.ts';
import { canonical } from '../../support/agreement.ts';
import { fitted, rowsOf, total } from '../../support/fits.ts';
import { blobs, tableOf } from '../../support/tables.ts';

const SOUND = { criterion: 'bic', 'min-clusters': 1, 'max-clusters': 60 };

/** Unit blobs ten apart, `across` to a line, with a third column of noise. */
function grid(clusters, across, units = [1, 1, 1]) {
  const random = new Random(clusters);
  const column = (unit, place) =>
    Array.from({ length: 40 * clusters }, (_, row) => unit * (10 * place(row % clusters) + random.nextNormal()));
  return tableOf({
    x: column(units[0], (cluster) => cluster % across),
    y: column(units[1], (cluster) => Math.floor(cluster / across)),
    z: column(units[2], () => 0),
  });
}

describe('the sound BIC', () => {
  test('is the sum of log densities less the penalty', () => {
    const table = blobs({ rows: 300, columns: 2, clusters: 3 });
    const { model, training } = fitted(xmeans, table, SOUND);
    const [n, k, d] = [300, model.centres.length, 2];
    const residuals = rowsOf(table).map((row, index) =>
      row.map((value, column) => value - model.centres[training.assignments[index]][column]),
    );
    const variances = [0, 1].map((column) => total(residuals.map((row) => row[column] ** 2)) / (n - k));
    const logDensities = residuals.map((row, index) => {
      const prior = training.assignments.filter((cluster) => cluster === training.assignments[index]).length / n;
      const normals = row.map(
        (x, column) => Math.exp(-(x * x) / (2 * variances[column])) / Math.sqrt(2 * Math.PI * variances[column]),
      );
      return Math.log(prior * normals[0] * normals[1]);
    });
    expect(model.bic).toBeCloseTo(total(logDensities) - ((k - 1 + k * d + d) / 2) * Math.log(n), 8);
  });

  test.each([1, 2, 3, 7, 16, 31, 50])('finds a grid of %i blobs', (k) => {
    expect(fitted(xmeans, grid(k, Math.ceil(Math.sqrt(k))), SOUND).summary.clusterCount).toBe(k);
  });

  test('finds blobs on a line, and blobs in columns of very different units', () => {
    expect(fitted(xmeans, grid(25, 25), SOUND).summary.clusterCount).toBe(25);
    expect(fitted(xmeans, grid(9, 3, [1e-3, 1e4, 50]), SOUND).summary.clusterCount).toBe(9);
  });

  test('does not make a cluster of each whole number', () => {
    const random = new Random(1);
    const column = () => Array.from({ length: 600 }, () => Math.round(random.nextNormal()));
    expect(fitted(xmeans, tableOf({ x: column(), y: column() }), SOUND).summary.clusterCount).toBe(1);
  });

  test('keeps to its bounds, and its remedy widens them', () => {
    const table = grid(9, 3);
    const { summary } = fitted(xmeans, table, { criterion: 'bic', 'min-clusters': 4 });
    expect(summary.clusterCount).toBe(4);
    const { advice } = fitted(xmeans, table, { criterion: 'bic', 'min-clusters': 3, 'max-clusters': 9 }).summary;
    expect(advice[0].message).toMatch(/upper bound of 9/);
    expect(fitted(xmeans, table, advice[0].remedy.options).summary).toMatchObject({ clusterCount: 9, advice: [] });
  });
});

test.each(['euclidean', 'manhattan', 'chebyshev'])('the kd-tree changes no bit of a %s result', (distance) => {
  const table = blobs({ rows: 6000, columns: 2, clusters: 12 });
  const options = { distance, 'min-clusters': 6, 'max-clusters': 30, rounds: 4, cutoff: 0.5 };
  const [plain, tree] = [false, true].map((use) => fitted(xmeans, table, { ...options, 'use-kdtree': use }));
  expect({ ...tree.model, options: null }).toEqual({ ...plain.model, options: null });
});

test('the distance between labels decides whether they or the numbers part the rows', () => {
  const table = tableOf({ x: [0, 0.1, 0, 0.1, 10, 10.1, 10, 10.1], label: [...'aabbaabb'] });
  const start = tableOf({ label: ['b', 'a'], x: [10, 0] });
  const partition = (mismatch) =>
    canonical(fitted(xmeans, table, { mismatch, 'max-clusters': 2 }, { 'start-centres': start }).training.assignments);
  expect(partition(0.1)).toEqual([0, 0, 0, 0, 1, 1, 1, 1]);
  expect(partition(5)).toEqual([0, 0, 1, 1, 0, 0, 1, 1]);
});

test('the centres that one run writes start another at the same result', () => {
  const table = blobs({ rows: 300, columns: 3, clusters: 4 });
  const { model } = fitted(xmeans, table, { 'min-clusters': 4 });
  const start = xmeans.outputs(model)['write-centres'];
  expect(fitted(xmeans, table, { seed: 99 }, { 'start-centres': start }).model.centres).toEqual(model.centres);
});

test('start centres that lack a column are refused by its name', () => {
  const inputs = { 'start-centres': tableOf({ x0: [1, 2] }) };
  expect(() => fitted(xmeans, blobs({ rows: 20, columns: 2, clusters: 2 }), {}, inputs)).toThrow(/-N.*no column "x1"/);
});

test.each([
  [1, /^Round 1, centre 0/],
  [2, /^Cluster 0 .* scores/],
  [3, /^Children after pass 1/],
  [4, /^Split vector/],
  [5, /kd-tree/],
  [6, /^Round 1 took/],
])('trace level %i has its own lines, which 99 includes', (debug, first) => {
  const trace = (level) =>
    fitted(xmeans, blobs({ rows: 90, columns: 2, clusters: 3 }), { debug: level, 'use-kdtree': true }).trace;
  expect(trace(debug)[0]).toMatch(first);
  expect(trace(99)).toEqual(expect.arrayContaining(trace(debug)));
  expect(trace(0)).toEqual([]);
});

test("Weka's score is undefined where a cluster has no spread", () => {
  const { summary } = fitted(xmeans, tableOf({ x: [1, 1, 1, 1], y: [2, 2, 2, 2] }));
  expect(summary.metrics.bic).toBeNull();
});
