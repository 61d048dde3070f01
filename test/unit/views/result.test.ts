import { describe, expect, test } from 'vitest';
import { resolveOptions } from '../../../app/algorithms/options.ts';
import { algorithmNamed, algorithms } from '../../../app/algorithms/registry.ts';
import { profileClusters } from '../../../app/explanation/descriptions.ts';
import { describeResult } from '../../../app/views/result.ts';
import { tinyClusterAdvice, tinyClusters } from '../../../app/views/tiny-clusters.ts';
import { describeClustering, percent } from '../../../app/views/words.ts';
import { blobs, tableOf } from '../../support/tables.ts';
import { engine, scatterOf, viewed } from './runs.ts';

describe('a profile', () => {
  const table = tableOf({
    constant: [0.1, 0.1, 0.1, 0.1, 0.1, 0.1],
    size: [1, 3, null, 7, 9, 5],
    colour: ['red', 'red', 'red', 'blue', 'red', 'blue'],
  });
  const profile = profileClusters(table, Int32Array.of(0, 0, 0, 1, 1, -1), [3, 2, 0]);

  test('compares each cluster with all other rows, noise included, and skips missing cells', () => {
    const [size] = profile.traits;
    expect(size).toMatchObject({ column: 'size', overall: 5, means: [2, 8, NaN] });
    expect(size.separation).toBeCloseTo(36 / 40, 12);
    expect(size.effects).toEqual([expect.closeTo(-5 / Math.sqrt(8), 12), expect.closeTo(5 / Math.sqrt(8), 12), 0]);
    expect(profile.traits.at(-1)).toMatchObject({ column: 'constant', separation: 0, effects: [0, 0, 0] });
  });

  test('says in words what stands out', () => {
    expect(profile.descriptions).toEqual([
      'low size; colour = red (100%)',
      'high size; colour = blue (50%)',
      'no rows',
    ]);
  });

  test('of a wide table is cut to the columns that differ most', () => {
    const wide = blobs({ rows: 20, columns: 500, clusters: 2, spread: 1 });
    const { traits, traitCount } = profileClusters(
      wide,
      new Int32Array(20).map((_, row) => row % 2),
      [10, 10],
    );
    expect([traits.length, traitCount]).toEqual([200, 500]);
    expect(traits[0].separation).toBeGreaterThan(traits[199].separation);
  });
});

describe('the summary', () => {
  test('never rounds a share to all or nothing', () => {
    expect([0, 0.00001, 0.034, 0.666, 0.995, 0.99999, 1].map(percent)).toEqual([
      '0%',
      '<0.1%',
      '3.4%',
      '67%',
      '99.5%',
      '>99.9%',
      '100%',
    ]);
  });

  test('counts noise against the match with the class', () => {
    const classes = {
      classes: ['a', 'b'],
      counts: [
        [4, 0],
        [1, 3],
      ],
      mapping: [0, 1],
    };
    const outcome = {
      rowCount: 10,
      sizes: [5, 3],
      classes,
      metrics: { incorrect: 3, silhouette: 0.6 },
      summary: {},
      clustering: {},
      silhouettes: { sampled: true },
    };
    expect(describeClustering(outcome, { traits: [], className: 'kind', noiseCount: 2, outlierCount: 1 })).toEqual({
      headline: '2 clusters in 10 rows',
      sentences: [
        'They are fairly well separated (sampled silhouette 0.60).',
        '7 of 10 rows (70%) fall in the cluster that matches their “kind”.',
        '2 rows (20%) are noise, in no cluster.',
        '1 row (10%) is flagged as outlying.',
      ],
    });
  });

  test('of Gaussians gives their certainty instead of a silhouette', () => {
    const clustering = { confidence: Float64Array.of(1, 0.95, 0.99, 0.6) };
    const outcome = {
      rowCount: 4,
      sizes: [2, 2],
      metrics: { silhouette: 0.1 },
      summary: { covariances: {} },
      clustering,
    };
    const { sentences } = describeClustering(outcome, { traits: [], className: null, noiseCount: 0, outlierCount: 0 });
    expect(sentences).toEqual(['The model is at least 95% sure of the cluster for 75% of the rows.']);
  });

  test('of a projection gives the shares', () => {
    const result = describeResult(
      viewed(tableOf({ a: [1, 2, 3, 4], b: [2, 4, 6, 8], c: [1, -1, -1, 1] }), 'pca'),
      engine,
    );
    expect(result.headline).toBe('2 components keep 100% of the variance');
    expect(result.sentences[1]).toMatch(/^The first holds 67%, and draws most on (a and b|b and a)\.$/);
    expect(result.matrix.values[0]).toEqual([1, 1, 0].map((value) => expect.closeTo(value, 12)));
    expect(result.loadings.values[2]).toEqual([0, 1].map((value) => expect.closeTo(value, 12)));
  });
});

describe('tiny clusters', () => {
  test('are small against both the others and the table', () => {
    expect([[100, 48, 2], [2, 1], [9000, 900, 100], new Array(500).fill(3)].map(tinyClusters)).toEqual([
      [2],
      [],
      [],
      [],
    ]);
  });

  test.each([
    ['kmeans', { clusters: 2 }],
    ['em', { clusters: 2 }],
    ['hdbscan', { 'min-cluster-size': 4 }],
    ['xmeans', { 'min-clusters': 2, 'max-clusters': 2 }],
  ])('have a remedy that %s accepts', (name, expected) => {
    const algorithm = algorithmNamed(name);
    const [{ message, remedy }] = tinyClusterAdvice([100, 3, 100], algorithm.options, resolveOptions(algorithm, {}));
    expect(message).toContain('Cluster 1 is tiny, with 3 rows');
    expect(remedy.options).toEqual(expected);
    expect(resolveOptions(algorithm, remedy.options)).toMatchObject(expected);
  });

  test('lead auto to a number that does without them', () => {
    const [{ remedy }] = tinyClusterAdvice([100, 3, 100, 90], algorithmNamed('auto').options, {});
    expect(remedy).toEqual({ label: 'Try 3 clusters', options: { clusters: 3 } });
  });
});

describe.each(algorithms.map(({ name }) => name))('every view of %s', (name) => {
  const some = (cell) => Array.from({ length: 24 }, (_, row) => cell(row));
  test.each([
    ['two rows', { a: [1, 2], b: [5, 3], c: [0, 1] }],
    ['one column', { a: some((row) => row % 5) }],
    [
      'labels alone',
      { a: some((row) => 'xyz'[row % 3]), b: some((row) => 'pq'[row % 2]), c: some((row) => 'uv'[row >> 4]) },
    ],
    [
      'missing and constant columns',
      { a: some(() => null), b: some(() => 7), c: some((row) => row), d: some((row) => row % 3 || null) },
    ],
  ])('can be drawn on %s', (_, cells) => {
    const table = tableOf(cells);
    const run = viewed(table, name);
    const { headline, sentences, profile } = describeResult(run, engine);
    expect([headline, ...sentences, ...(profile?.descriptions ?? [])].join()).not.toMatch(/NaN|undefined|Infinity/);
    const { axes, rows, centres, ellipses, arrows } = scatterOf(run);
    expect(rows.length).toBeGreaterThan(table.rowCount / 2);
    const places = [...centres, ...ellipses, ...arrows].flatMap(({ x, y }) => [x, y]);
    expect([...axes[0].values, ...axes[1].values, ...places].every(Number.isFinite)).toBe(true);
  });
});
