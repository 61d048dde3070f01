import { describe, expect, test } from 'vitest';
import { algorithms } from '../../../app/algorithms/registry.ts';
import { bestMatches } from '../../../app/explanation/jaccard.ts';
import { measureStability, resamples } from '../../../app/explanation/stability.ts';
import { tableOf } from '../../support/tables.ts';
import { context, drawn, fitted, kMeans, many } from './runs.ts';

const stabilityOf = (...given) => measureStability(fitted(...given), context);

test('a match is by the Jaccard index, and noise matches nothing', () => {
  expect(bestMatches(Int32Array.of(0, 0, 0, 1, 1, -1, 3), Int32Array.of(1, 1, 0, 0, 0, 0, -1))).toEqual([
    { match: 1, jaccard: 2 / 3 },
    { match: 0, jaccard: 2 / 4 },
    null,
    { match: -1, jaccard: 0 },
  ]);
});

test('a resample holds about 63% of the rows, each once', () => {
  const [first, second] = resamples(10_000, 2);
  expect(first.length / 10_000).toBeCloseTo(1 - 1 / Math.E, 1);
  expect(new Set(first).size).toBe(first.length);
  expect(second).not.toEqual(first);
});

describe('groups that lie far apart', () => {
  const table = drawn(90, { x: (row, noise) => 30 * (row % 2) + noise, y: (row, noise) => 30 * (row % 2) + noise });
  const options = {
    kmeans: kMeans(2),
    em: { clusters: 2 },
    hierarchical: { clusters: 2 },
    leiden: { resolution: 0.05 },
    xmeans: { 'max-clusters': 2 },
  };
  test.each(algorithms.filter(({ kind }) => kind === 'clusterer').map(({ name }) => name))(
    'are stable under %s',
    (name) => {
      const { verdicts, refits } = stabilityOf(name, table, { options: options[name] });
      expect([verdicts, refits]).toEqual([['stable', 'stable'], name === 'auto' ? 30 : 100]);
    },
    60_000,
  );
});

test('pieces of one cloud are not stable, beside a group that is', () => {
  const table = drawn(
    200,
    many(5, (row, noise) => (row < 40 ? 30 : 0) + noise),
  );
  const run = fitted('kmeans', table, { options: kMeans(5) });
  const { means } = measureStability(run, context);
  const apart = run.outcome.clustering.assignments[0];
  expect(means[apart]).toBeGreaterThan(0.95);
  expect(Math.max(...means.toSpliced(apart, 1))).toBeLessThan(0.7);
});

test('the recipe is learned anew each time, on the rows that were analysed', () => {
  // Which column varies most is a toss-up, and the two part the rows in unrelated ways.
  const table = drawn(82, {
    a: (row, noise) => (row > 79 ? 1e4 : 10 * (row % 2) + 0.001 * noise),
    b: (row, noise) => 10 * ((row >> 1) % 2) + 0.001 * noise,
  });
  const settings = { options: kMeans(2), rows: { exclude: ['a > 100'] } };
  expect(stabilityOf('kmeans', table, { ...settings, ignore: ['b'] }).means).toEqual([1, 1]);
  for (const mean of stabilityOf('kmeans', table, { ...settings, prepare: ['top=1'] }).means)
    expect(Math.abs(mean - 0.68)).toBeLessThan(0.15);
});

test('resamples that cannot be fitted are counted and explained, not scored', () => {
  const table = tableOf({ x: [1, 2, 10, 11, 20, 21], batch: ['a', 'b', 'c', 'a', 'b', 'c'] });
  const { refits, method } = stabilityOf('kmeans', table, { options: kMeans(2), prepare: ['adjust=batch'] });
  expect(refits).toBeLessThan(100);
  expect(method).toContain(`${100 - refits} more resamples could not be fitted. The step "adjust=batch"`);
});

test('says that its figures are rough on a few rows, and how many a refit has', () => {
  const measured = (rows) =>
    measureStability(fitted('kmeans', drawn(rows, { x: (row, noise) => 9 * (row % 2) + noise })), context);
  const sizes = [...resamples(8, 100)].map(({ length }) => length);
  expect(Math.round(sizes.reduce((sum, size) => sum + size) / 100)).toBe(5);
  expect(measured(8).method).toContain('a refit has only about 5 rows.');
  expect(measured(20).caution).toBeUndefined();
});
