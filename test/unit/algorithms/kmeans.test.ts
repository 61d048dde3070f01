import { expect, test } from 'vitest';
import { kmeans } from '../../../app/algorithms/kmeans/index.ts';
import { clusterPoints } from '../../../app/algorithms/kmeans/points.ts';
import { resolveOptions } from '../../../app/algorithms/options.ts';
import { canonical } from '../../support/agreement.ts';
import { engine, fitted, rowsOf } from '../../support/fits.ts';
import { blobs, tableOf } from '../../support/tables.ts';

const twenty = blobs({ rows: 1000, columns: 5, clusters: 20, spread: 30 });
const truth = Array.from({ length: 1000 }, (_, row) => row % 20);
const errorOf = (options) => fitted(kmeans, twenty, { clusters: 20, ...options }).model.squaredError;

test('kmeans++ with restarts finds twenty blobs that a random start misses', () => {
  const { training, model } = fitted(kmeans, twenty, { clusters: 20, init: 'kmeans++', restarts: 3 });
  expect(canonical(training.assignments)).toEqual(truth);
  expect(errorOf({})).toBeGreaterThan(5 * model.squaredError);
});

test('restarts begin with the single run, and keep the best', () => {
  const errors = [1, 2, 5, 20].map((restarts) => errorOf({ restarts }));
  expect(errors).toEqual([...errors].sort((first, second) => second - first));
  expect(errors[3]).toBeLessThan(errors[0]);
});

test('plain points with an odd number of columns', () => {
  const points = { rows: 1000, columns: 5, values: Float64Array.from(rowsOf(twenty).flat()) };
  const { assignments } = clusterPoints(engine, points, { clusters: 20, seed: 1, restarts: 3, iterations: 50 });
  expect(canonical(assignments)).toEqual(truth);
});

test.each(['random', 'kmeans++'])('too few distinct rows give fewer clusters from a %s start, and say so', (init) => {
  const { summary } = fitted(kmeans, tableOf({ x: [1, 1, 5, 5, 5] }), { clusters: 4, init });
  expect(summary.centres.flatMap((centre) => [...centre]).sort()).toEqual([1, 5]);
  expect(summary.advice[0].message).toMatch(/2 clusters instead of 4/);
});

test('a fit that runs out of passes says so, and its remedy converges', () => {
  const table = blobs({ rows: 500, columns: 2, clusters: 1 });
  const { summary, training, model } = fitted(kmeans, table, { clusters: 6, iterations: 2 });
  expect(training).toEqual(kmeans.apply(model, table, engine));
  expect(fitted(kmeans, table, { clusters: 6, ...summary.advice[0].remedy.options }).summary.advice).toEqual([]);
});

test('a median whose middle value is missing comes from the known values', () => {
  const table = tableOf({ x: [1, 2, 9, null, null, null, null] });
  const { summary } = fitted(kmeans, table, { clusters: 1, distance: 'manhattan', 'keep-missing': true });
  expect([...summary.centres[0]]).toEqual([2]);
});

test('weights that are all below 1 still vote for a mode', () => {
  const table = tableOf({ label: ['a', 'b', 'b'] }, [0.2, 0.4, 0.4]);
  expect([...fitted(kmeans, table, { clusters: 1 }).summary.centres[0]]).toEqual([1]);
});

test('the report shows deviations and label counts on request', () => {
  const table = tableOf({ x: [1, 2, 3, 11, 13], label: ['a', 'a', null, 'b', 'b'] });
  const { model } = fitted(kmeans, table, { 'show-deviations': true, 'keep-missing': true, seed: 1 });
  const report = kmeans.report(model).replace(/ +/g, ' ');
  expect(report).toContain('x 6 2 12\n +/-5.5678 +/-1 +/-1.4142\n');
  expect(report).toContain(
    ' a 2 ( 40%) 2 ( 66%) 0 ( 0%)\n b 2 ( 40%) 0 ( 0%) 2 (100%)\n missing 1 ( 20%) 1 ( 33%) 0 ( 0%)',
  );
});

test.each([
  ['weka.core.ChebyshevDistance', /must name one of .*Euclidean.*Manhattan/],
  ['euclidean -X', /takes -D, -R and -V/],
  ['euclidean -R 0-2', /column numbers after -R/],
])('the distance %s is refused', (distance, message) => {
  expect(() => resolveOptions(kmeans, { distance })).toThrow(message);
});

test('a distance over a column that is not there is refused', () => {
  expect(() => fitted(kmeans, twenty, { distance: 'euclidean -R 2-9' })).toThrow(/column 9.*only 5/);
});
