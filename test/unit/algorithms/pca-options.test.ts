import { isDeepStrictEqual } from 'node:util';
import { correlation, covariance, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { quietContext } from '../../../app/algorithms/algorithm.ts';
import { resolveOptions } from '../../../app/algorithms/options.ts';
import { pca } from '../../../app/algorithms/pca/index.ts';
import { createEngine } from '../../../main/threads/engine.ts';
import { engine, fitted, rowsOf } from '../../support/fits.ts';
import { blobs, tableOf } from '../../support/tables.ts';

const gap = (first, second) => Matrix.sub(first, second).abs().max();
const loadingsOf = ({ componentCount, loadings }) =>
  Matrix.from1DArray(componentCount, loadings.length / componentCount, loadings);
const scoresOf = (model, table) =>
  Matrix.from1DArray(table.rowCount, model.componentCount, pca.scores(model, table, engine).values);

describe('--leading', () => {
  test.each([
    ['tall', 60, 9, false],
    ['wide', 13, 41, true],
    ['long on both sides, and tall', 760, 701, false],
    ['long on both sides, and wide', 701, 760, true],
  ])('gives the first components of a table that is %s, and their true shares', (_shape, rows, columns, centreOnly) => {
    const table = blobs({ rows, columns, clusters: 5 });
    const options = { variance: 1, 'centre-only': centreOnly };
    const whole = fitted(pca, table, { ...options, components: 4 });
    const { model, summary } = fitted(pca, table, { ...options, leading: 4 });
    expect([...model.eigenvalues].map((value, index) => value / whole.model.eigenvalues[index])).toEqual(
      Array(4).fill(expect.closeTo(1, 6)),
    );
    expect(gap(loadingsOf(model), loadingsOf(whole.model))).toBeLessThan(1e-4);
    expect(summary.metrics.varianceCovered).toBeCloseTo(whole.summary.metrics.varianceCovered, 8);
    expect(gap([[...model.matrix]], [[...whole.model.matrix]])).toBeLessThan(1e-9);
  });

  test('stops at the number of columns, and keeps no more than the share asks for', () => {
    const table = blobs({ rows: 60, columns: 9, clusters: 3 });
    const { model } = fitted(pca, table, { leading: 50, variance: 0.6 });
    expect(model.eigenvalues).toHaveLength(9);
    expect(model.componentCount).toBe(fitted(pca, table, { variance: 0.6 }).model.componentCount);
  });
});

describe.each([
  ['tall', blobs({ rows: 90, columns: 9, clusters: 5 })],
  ['wide', blobs({ rows: 14, columns: 31, clusters: 5 })],
])('varimax on a %s table', (_shape, table) => {
  const options = { variance: 1, components: 3 };
  const plain = fitted(pca, table, options).model;
  const { model } = fitted(pca, table, { ...options, rotate: 'varimax' });
  const variances = [...model.rotated.variances];
  const pattern = loadingsOf(model).mulColumnVector(variances.map(Math.sqrt));

  test('keeps the eigenvalues, and shares the same variance out among uncorrelated scores', () => {
    expect(model.eigenvalues).toEqual(plain.eigenvalues);
    expect(variances).toEqual(variances.toSorted((first, second) => second - first));
    expect(gap(covariance(scoresOf(model, table)), Matrix.diag(variances))).toBeLessThan(1e-9);
    expect(Matrix.rowVector(variances).sum()).toBeCloseTo(covariance(scoresOf(plain, table)).trace(), 9);
  });

  test("has loadings that are the columns' correlations with the scores", () => {
    expect(gap(correlation(scoresOf(model, table), new Matrix(rowsOf(table))), pattern)).toBeLessThan(1e-9);
  });

  test("is not bettered, by Kaiser's criterion, by turning any two components", () => {
    const lengths = pattern.clone().pow(2).sum('column').map(Math.sqrt);
    const criterion = (turned) => Matrix.rowVector(turned.divRowVector(lengths).pow(2).variance('row')).sum();
    for (const first of [0, 1, 2]) {
      const second = (first + 1) % 3;
      for (const angle of [-0.6, -0.3, -0.05, 0.05, 0.3, 0.6]) {
        const turn = Matrix.eye(3).set(first, first, Math.cos(angle)).set(second, second, Math.cos(angle));
        turn.set(first, second, Math.sin(angle)).set(second, first, -Math.sin(angle));
        expect(criterion(turn.mmul(pattern))).toBeLessThan(criterion(pattern.clone()));
      }
    }
  });

  test('rebuilds the rows as the unrotated components do', () => {
    const rebuilt = (rotate) =>
      rowsOf(pca.apply(fitted(pca, table, { ...options, rotate, 'map-back': true }).model, table, engine));
    expect(gap(rebuilt('varimax'), rebuilt('none'))).toBeLessThan(1e-9);
  });
});

test('varimax leaves a single component as it is', () => {
  const table = blobs({ rows: 30, columns: 4, clusters: 2 });
  const scores = (rotate) => scoresOf(fitted(pca, table, { components: 1, rotate }).model, table);
  expect(gap(scores('varimax'), scores('none'))).toBeLessThan(1e-12);
});

test('varimax gives each of two columns a component, though it starts where the criterion has no slope', () => {
  const table = tableOf({ x: [1, 2, 3, 4, 5], y: [2, 1, 5, 3, 4] });
  const { model } = fitted(pca, table, { variance: 1, rotate: 'varimax' });
  // With a correlation of 0.6, the loadings are the cosine and the sine of half of asin(0.6).
  expect([...model.loadings].map(Math.abs).sort()).toEqual(
    [0.1, 0.1, 0.9, 0.9].map((square) => expect.closeTo(Math.sqrt(square), 6)),
  );
});

test('--short-names names the scores PC1, PC2', () => {
  const table = blobs({ rows: 30, columns: 4, clusters: 3 });
  const { model, summary } = fitted(pca, table, { variance: 1, components: 2, 'short-names': true });
  expect(summary.componentNames).toEqual(['PC1', 'PC2']);
  expect(pca.apply(model, table, engine).columns.map(({ name }) => name)).toEqual(['PC1', 'PC2']);
});

test.each([
  [{}, ['Building the matrix', 'Finding the eigenvalues', 'Finding the components']],
  [{ leading: 3, rotate: 'varimax' }, ['Finding the leading components', 'Rotating the components']],
])('with %j, each step reports progress that never falls', (options, steps) => {
  const reports = [];
  const context = { ...quietContext(engine), progress: (report) => reports.push(report) };
  pca.fit(blobs({ rows: 700, columns: 660, clusters: 4 }), resolveOptions(pca, { components: 3, ...options }), context);
  expect([...new Set(reports.map(({ message }) => message))]).toEqual(['Preparing the columns', ...steps]);
  const fractions = reports.map(({ fraction }) => fraction);
  expect(fractions).toEqual(fractions.toSorted((first, second) => first - second));
  expect(fractions.at(-1)).toBeLessThanOrEqual(1);
});

test.each([
  [{ variance: 1 }, 150, 2000],
  [{ variance: 1, leading: 3, rotate: 'varimax' }, 700, 660],
])('with %j on %i × %i, three threads give the bits that one does', async (options, rows, columns) => {
  const table = blobs({ rows, columns, clusters: 4 });
  const threaded = createEngine(3);
  threaded.engine.startHelpers();
  const { model } = fitted(pca, table, options);
  // A helper that is still starting takes no work, and would make this a comparison of one thread with itself.
  await new Promise((resolve) => setTimeout(resolve, 300));
  const shared = pca.fit(table, resolveOptions(pca, options), quietContext(threaded.engine)).model;
  threaded.close();
  expect(isDeepStrictEqual(shared, model)).toBe(true);
});

test('--leading needs a small part of the memory on a table that is long on both sides', () => {
  const bytes = (options) =>
    pca.estimateBytes({ rows: 30_000, columns: 30_000, width: 30_000 }, resolveOptions(pca, options));
  expect(bytes({})).toBeGreaterThan(4e9);
  expect(bytes({ leading: 50 })).toBeLessThan(1e9);
});
