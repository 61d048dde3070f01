import { correlation, covariance, EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { pca } from '../../../app/algorithms/pca/index.ts';
import { engine, fitted, rowsOf } from '../../support/fits.ts';
import { blobs, tableOf } from '../../support/tables.ts';
import { withWeights } from '../../support/variations.ts';

const gap = (first, second) => Matrix.sub(first, second).abs().max();

describe.each([
  ['tall', blobs({ rows: 101, columns: 7, clusters: 3 })],
  ['wide', blobs({ rows: 11, columns: 53, clusters: 3 })],
])('a %s table', (_shape, table) => {
  const data = new Matrix(rowsOf(table));
  const rank = Math.min(table.rowCount - 1, table.columns.length);

  test.each([false, true])("has ml-matrix's eigenvalues, with uncorrelated scores (centre only: %s)", (centreOnly) => {
    const { model, summary } = fitted(pca, table, { variance: 1, 'centre-only': centreOnly });
    const matrix = centreOnly ? covariance(data) : correlation(data);
    const expected = new EigenvalueDecomposition(matrix, { assumeSymmetric: true }).realEigenvalues
      .reverse()
      .slice(0, rank);
    expect(gap([[...summary.eigenvalues]], [expected])).toBeLessThan(1e-9);
    expect(gap([[...summary.matrix]], [matrix.to1DArray()])).toBeLessThan(1e-10);
    const scores = Matrix.from1DArray(table.rowCount, rank, pca.scores(model, table, engine).values);
    expect(gap(covariance(scores), Matrix.diag(expected))).toBeLessThan(1e-9);
  });

  test('has orthonormal components, each with its largest loading positive', () => {
    const loadings = Matrix.from1DArray(
      rank,
      table.columns.length,
      fitted(pca, table, { variance: 1 }).summary.loadings,
    );
    expect(gap(loadings.mmul(loadings.transpose()), Matrix.eye(rank))).toBeLessThan(1e-10);
    expect(loadings.max('row')).toEqual(loadings.clone().abs().max('row'));
  });

  test('comes back whole through all of its components', () => {
    const { model } = fitted(pca, table, { variance: 1, 'map-back': true });
    expect(gap(rowsOf(pca.apply(model, table, engine)), data)).toBeLessThan(1e-9);
  });
});

test('weighted rows come back whole too, and keep their weights', () => {
  const table = withWeights(blobs({ rows: 50, columns: 4, clusters: 2 }));
  const back = pca.apply(fitted(pca, table, { variance: 1, 'map-back': true }).model, table, engine);
  expect(gap(rowsOf(back), rowsOf(table))).toBeLessThan(1e-10);
  expect(back.weights).toBe(table.weights);
});

test('20,000 columns need no 20,000² matrix', () => {
  const { summary } = fitted(pca, blobs({ rows: 12, columns: 20_000, clusters: 3 }));
  expect(summary.componentCount).toBe(2);
  expect(engine.arena.memory.buffer.byteLength).toBeLessThan(20e6);
});

test('labels are coded, and constant columns are left out by name', () => {
  const table = tableOf({ x: [1, 2, 4, 3], same: [7, 7, null, 7], two: [...'abab'], three: [...'pqrp'] });
  const { summary } = fitted(pca, table);
  expect(summary.inputs).toEqual(['x', 'two', 'three=p', 'three=q', 'three=r']);
  expect(summary.advice[0].message).toContain('"same"');
});

test('the share, the limit and the rank each cut the components off', () => {
  const table = tableOf({ x: [1, 2, 3, 4], twice: [2, 4, 6, 8], y: [1, -1, -1, 1] });
  const count = (options) => fitted(pca, table, options).summary.componentCount;
  expect([
    count({ variance: 0.6 }),
    count({ variance: 0.7 }),
    count({ components: 1 }),
    count({ variance: 1 }),
  ]).toEqual([1, 2, 1, 2]);
});

test('names join the largest loadings, and the ranking follows the cumulative share', () => {
  const table = tableOf({ small: [0, 3, 6], large: [8, 4, 0], y: [1, -2, 1] });
  const { model, summary } = fitted(pca, table, { 'centre-only': true, 'name-terms': 2 });
  expect(summary.componentNames[0]).toBe('0.8large-0.6small...');
  expect(pca.report(model)).toContain('Ranked attributes:\n 0.1071  1 0.8large-0.6small...\n');
});
