import { expect, test } from 'vitest';
import { mixture } from '../../../app/algorithms/mixture/index.ts';
import { adjustedRand } from '../../../app/evaluation/agreement.ts';
import { fitTable, shapes, tableOfRows, truthOf } from '../../support/shapes.ts';

const fit = (rows, options, weights) => fitTable(mixture, tableOfRows(rows, weights), options);

/** Three clusters, each a standard Gaussian under its own linear map. */
function mapped(...maps) {
  const { gaussian } = shapes();
  return maps.map(([a, b, c, d], index) =>
    gaussian(150, [0, 0]).map(([x, y]) => [a * x + b * y + 30 * index, c * x + d * y + 30 * (index % 2)]),
  );
}

test('one component has the mean, covariance, likelihood and BIC of the rows', () => {
  const rows = [
    [1, 2],
    [2, 1],
    [4, 7],
    [5, 6],
  ];
  const { summary } = fit(rows, { clusters: 1, covariance: 'full' });
  expect([...summary.centres[0]]).toEqual([3, 4]);
  expect([...summary.covariances.values[0]]).toEqual([2.5, 3.5, 3.5, 6.5]);
  const logLikelihood = -Math.log(2 * Math.PI) - Math.log(2.5 * 6.5 - 3.5 ** 2) / 2 - 1;
  expect(summary.metrics.logLikelihood).toBeCloseTo(logLikelihood, 12);
  expect(summary.metrics.bic).toBeCloseTo(4 * logLikelihood - (5 / 2) * Math.log(4), 12);
});

test.each([
  ['spherical', mapped([1, 0, 0, 1], [2, 0, 0, 2], [0.5, 0, 0, 0.5])],
  ['diagonal', mapped([3, 0, 0, 1], [1, 0, 0, 3], [1, 0, 0, 1])],
  ['tied', mapped([2, 1, 1, 2], [2, 1, 1, 2], [2, 1, 1, 2])],
  ['full', mapped([2, 1, 1, 2], [2, -1, -1, 2], [1, 0, 0, 1])],
])('BIC recovers three %s clusters, at the top of its curves', (family, clouds) => {
  const { model, summary, assignments } = fit(clouds.flat());
  expect(model.components.family).toBe(family);
  expect(adjustedRand(assignments, truthOf(clouds))).toBe(1);
  const points = summary.search.series.flatMap(({ name, points }) => points.map((point) => ({ name, ...point })));
  expect(points.sort((first, second) => second.score - first.score)[0]).toMatchObject({ name: family, k: 3 });
});

test('a weight of 2 is the same as a repeated row', () => {
  const rows = mapped([2, 1, 1, 2], [1, 0, 0, 1]).flat();
  const options = { clusters: 2, covariance: 'full' };
  const weighted = fit(
    rows,
    options,
    rows.map((_, row) => (row < 100 ? 2 : 1)),
  );
  const repeated = fit([...rows, ...rows.slice(0, 100)], options);
  expect(weighted.summary.metrics.bic).toBeCloseTo(repeated.summary.metrics.bic, 6);
});

test('missing cells make no cluster of their own, and do not shrink the variance', () => {
  const { random, gaussian } = shapes();
  const rows = [...gaussian(150, [0, 0]), ...gaussian(150, [12, 12])];
  const { summary } = fit(
    rows.map(([x, y]) => [x, random.nextInt(3) ? y : null]),
    { 'max-clusters': 4, covariance: 'full' },
  );
  expect(summary.clusterCount).toBe(2);
  for (const covariance of summary.covariances.values) expect(Math.abs(covariance[3] - 1)).toBeLessThan(0.25);
});

test('whole numbers do not draw a component to each value', () => {
  const rows = shapes()
    .gaussian(600, [0, 0], 1.5)
    .map((row) => row.map(Math.round));
  expect(fit(rows).summary.clusterCount).toBe(1);
});

test('a component that collapses onto one row is regularised, with advice', () => {
  const { summary, logDensity } = fit([...shapes().gaussian(50, [0, 0]), [90, 90]], {
    clusters: 2,
    covariance: 'full',
  });
  expect(summary.priors[1]).toBeCloseTo(1 / 51, 9);
  expect(logDensity.every(Number.isFinite)).toBe(true);
  expect(summary.advice[0].message).toMatch(/regularised/);
});

test('a wide table is fitted without covariance matrices', () => {
  const { gaussian } = shapes();
  const clouds = [0, 2].map((centre) => gaussian(20, new Array(300).fill(centre)));
  const { summary, assignments } = fit(clouds.flat());
  expect(summary.search.series.map(({ name }) => name)).toEqual(['spherical', 'diagonal']);
  expect(adjustedRand(assignments, truthOf(clouds))).toBe(1);
});

test('a model whose covariance cannot be inverted is refused', () => {
  const { model } = fit(mapped([1, 0, 0, 1]).flat(), { clusters: 1, covariance: 'full' });
  const components = { ...model.components, covariances: new Float64Array(4) };
  expect(mixture.modelSchema.safeParse(model).success).toBe(true);
  expect(mixture.modelSchema.safeParse({ ...model, components }).success).toBe(false);
});

test.each([
  ['round', [1, 0, 0, 1]],
  ['tilted', [2, 1, 1, 2]],
])('a large table of %s clusters is started on a sample, and fitted to every row', (_, [a, b, c, d]) => {
  const cloud = shapes()
    .gaussian(2000, [0, 0])
    .map(([x, y]) => [a * x + b * y, c * x + d * y]);
  const alone = fit(cloud, { clusters: 1, covariance: 'full' }).summary;
  const { model, summary } = fit([...cloud, ...cloud.map(([x, y]) => [x + 99, y])], {
    clusters: 2,
    covariance: 'full',
  });
  expect(model.searchedRows).toBeLessThan(4000);
  expect(summary.metrics.logLikelihood).toBeCloseTo(alone.metrics.logLikelihood - Math.LN2, 9);
});
