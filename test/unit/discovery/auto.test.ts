import { describe, expect, test } from 'vitest';
import { auto } from '../../../app/algorithms/auto/index.ts';
import { firmnessOf } from '../../../app/algorithms/auto/labelling.ts';
import { outcomeJson } from '../../../app/analysis/outcome-json.ts';
import { adjustedRand } from '../../../app/evaluation/agreement.ts';
import { describeClustering } from '../../../app/views/words.ts';
import { run } from '../../support/analysis.ts';
import { engine, fitTable, shapes, tableOfRows, truthOf } from '../../support/shapes.ts';

/** With the suggested recipe, as a user gets it. */
function fit(rows, options, weights) {
  const outcome = run('auto', tableOfRows(rows, weights), { options });
  return { ...outcome, ...outcome.clustering };
}
const filled = (length, value) => new Array(length).fill(value);
const moons = ({ arc }) => [arc(200, 1, 0.05, { to: 0.5 }), arc(200, 1, 0.05, { from: 0.5, centre: [1, 0.5] })];
const three = ({ gaussian }) => [gaussian(80, [0, 0, 0]), gaussian(80, [9, 0, 9]), gaussian(80, [0, 9, -9])];
const each = (clouds, change) => clouds.map((cloud, index) => cloud.map((row) => change(row, index)));
const label = ({ random }, index) => 'abc'[random.nextInt(10) === 0 ? random.nextInt(3) : index];

describe('finds', () => {
  test.each([
    ['moons', 1, moons],
    ['a ring and its core', 1, (s) => [s.gaussian(100, [0, 0], 0.3), s.arc(300, 3, 0.1)]],
    ['bars', 1, (s) => [0, 2, 4].map((y) => s.box(200, [0, y], [8, y + 1]))],
    [
      'discs on a thin bridge',
      0.95,
      (s) =>
        [0, 1].map((side) => [
          ...s.disc(400, 1, [3 * side, 0]),
          ...s.box(15, [1 + side / 2, 0], [1.5 + side / 2, 0.03]),
        ]),
    ],
    ['Gaussians that overlap', 0.8, (s) => [s.gaussian(300, [0, 0]), s.gaussian(300, [4, 0])]],
    [
      'nine Gaussians that overlap',
      0.8,
      (s) => filled(9).map((_, at) => s.gaussian(200, [4 * (at % 3), 4 * Math.floor(at / 3)])),
    ],
    [
      'spirals that lie closer than a neighbourhood is wide',
      1,
      () =>
        [0, 1, 2].map((arm) =>
          filled(100).map((_, at) => {
            const radius = Math.sqrt(4 + at);
            return [Math.cos, Math.sin].map((wave) => radius * wave(radius + 2.1 * arm));
          }),
        ),
    ],
    ['unequal sizes and densities', 0.98, (s) => [s.gaussian(500, [0, 0], 2), s.gaussian(30, [12, 0], 0.4)]],
    ['sixteen small clusters', 0.98, (s) => filled(16).map((_, at) => s.gaussian(25, [8 * (at % 4), 8 * (at >> 2)]))],
    ['clusters of eight rows', 1, (s) => [0, 15, 30].map((x) => s.gaussian(8, [x, x % 2 ? 15 : 0]))],
    ['clusters in one column', 0.95, (s) => [0, 7, 14].map((x) => s.gaussian(100, [x]))],
    ['clusters in unscaled columns', 1, (s) => each(three(s), ([x, y, z]) => [1e6 * x, 1e9 + y, 1e-6 * z])],
    [
      'clusters among irrelevant columns',
      1,
      (s) => each(three(s), (row) => [...row, ...s.gaussian(1, filled(5, 0), 50)[0]]),
    ],
    [
      'clusters with missing cells',
      0.9,
      (s) => each(three(s), (row) => row.map((cell) => (s.random.nextInt(10) ? cell : null))),
    ],
    ['clusters beside an irrelevant label', 1, (s) => each(three(s), (row) => [...row, 'ab'[s.random.nextInt(2)]])],
    ['clusters of labels alone', 0.95, (s) => each(three(s), (_, index) => filled(5).map(() => label(s, index)))],
    ['clusters of whole numbers', 1, (s) => each(three(s), (row) => row.map(Math.round))],
    ['three repeated rows', 1, () => [filled(30, [0, 0]), filled(30, [5, 5]), filled(30, [10, 0])]],
    ['clusters in a wide table', 1, (s) => filled(3).map(() => s.gaussian(20, s.gaussian(1, filled(200, 0))[0]))],
  ])('%s', (_, least, make) => {
    const clouds = make(shapes());
    const { assignments, summary } = fit(clouds.flat());
    expect(summary.clusterCount).toBe(clouds.length);
    expect(adjustedRand(assignments, truthOf(clouds))).toBeGreaterThanOrEqual(least);
    expect(summary.explanation.text).toContain(`${clouds.length} clusters`);
  });
});

describe('finds no clusters in', () => {
  test.each([
    ...[1, 2, 5, 50].flatMap((columns) => [
      [`a Gaussian of ${columns} columns`, (s) => s.gaussian(300, filled(columns, 0))],
      [`a uniform cloud of ${columns} columns`, (s) => s.box(300, filled(columns, 0), filled(columns, 1))],
    ]),
    ['a Gaussian and two far rows', (s) => [...s.gaussian(200, filled(20, 0)), ...s.gaussian(2, filled(20, 12))]],
    ['twenty unrelated labels', ({ random }) => filled(300).map(() => filled(20).map(() => 'abc'[random.nextInt(3)]))],
    ['one ring', (s) => s.arc(400, 1, 0.03)],
    ['a rounded Gaussian', (s) => s.gaussian(500, [0, 0], 2).map((row) => row.map(Math.round))],
    [
      'a Gaussian whose rows are each there five times',
      (s) => s.gaussian(100, [0, 0]).flatMap((row) => filled(5, row)),
    ],
  ])('%s', (_, make) => {
    const { summary } = fit(make(shapes()));
    expect(summary.clusterCount).toBe(1);
    expect(summary.explanation).toEqual({ text: expect.stringContaining('no clusters'), clarity: 'none' });
  });
});

test('a wild row is flagged, and still has a cluster', () => {
  const { assignments, outliers, summary } = fit([[1e5, 0, 1e5], ...three(shapes()).flat()]);
  expect(summary.clusterCount).toBe(3);
  expect(Math.min(...assignments)).toBe(0);
  expect(outliers[0]).toBe(1);
  expect(outliers.reduce((sum, flag) => sum + flag)).toBeLessThan(4);
});

test('a row is as firm as the share of its neighbours in its cluster, of those that the cluster could supply', () => {
  const neighbours = { count: 2, rows: Int32Array.of(1, 2, 0, 2, 1, 3, 4, 2, 3, 2) };
  expect([...firmnessOf(neighbours, Int32Array.of(0, 0, 0, 1, 1))]).toEqual([1, 1, 0.5, 1, 1]);
});

test('clarity falls as two clusters close in', () => {
  const { gaussian } = shapes();
  const clarityAt = (gap) => fit([...gaussian(500, [0, 0]), ...gaussian(500, [gap, 0])]).summary.explanation.clarity;
  expect([8, 3.6, 1].map(clarityAt)).toEqual(['clear', 'fair', 'none']);
});

test('a model labels its own rows as the fit did, and new rows by their shape', () => {
  const rows = moons(shapes()).flat();
  const { model, assignments, outliers } = fitTable(auto, tableOfRows(rows));
  expect(auto.apply(model, tableOfRows(rows), engine)).toMatchObject({ assignments, outliers });
  const others = moons(shapes(2));
  expect(adjustedRand(auto.apply(model, tableOfRows(others.flat()), engine).assignments, truthOf(others))).toBe(1);
});

test('each runner-up is another result, which its options reproduce', () => {
  const table = tableOfRows(moons(shapes()).flat());
  const chosen = run('auto', table);
  expect(chosen.summary.alternatives.length).toBeGreaterThan(0);
  for (const { algorithm, options, clusterCount } of chosen.summary.alternatives) {
    const { summary, clustering } = run(algorithm, table, { options });
    expect(summary.clusterCount).toBe(clusterCount);
    expect(adjustedRand(clustering.assignments, chosen.clustering.assignments)).toBeLessThan(0.97);
  }
});

test('the weights of a frequency table count as rows', () => {
  const values = [...new Array(13).keys()].map((value) => [value]);
  const twoPeaks = [5, 40, 120, 160, 120, 40, 10, 40, 120, 160, 120, 40, 5];
  expect([fit(values), fit(values, {}, twoPeaks)].map(({ summary }) => summary.clusterCount)).toEqual([1, 2]);
});

test.each([600, 601])(
  'a group of 40 in 4,000 rows is found in %i columns',
  (columns) => {
    const { gaussian } = shapes();
    const clouds = [gaussian(3960, filled(columns, 0)), gaussian(40, filled(columns, 0.5))];
    expect(adjustedRand(fit(clouds.flat()).assignments, truthOf(clouds))).toBe(1);
  },
  120_000,
);

describe('the verdict', () => {
  const samples = (shift, seed) => {
    const { gaussian } = shapes(seed);
    return [0, shift].flatMap((level) => gaussian(4, filled(30, level)));
  };

  test.each([1, 2, 3])('four samples far from four others are two groups (seed %i)', (seed) => {
    const { assignments, summary } = fit(samples(12, seed));
    expect([...assignments].map((cluster) => cluster === assignments[0])).toEqual([
      ...filled(4, true),
      ...filled(4, false),
    ]);
    expect(summary.explanation).toEqual({ text: expect.stringContaining('more than chance'), clarity: 'clear' });
  });

  test('a narrow gap among a few rows is the best split, and no more', () => {
    const { summary } = fit([0, 1, 2, 3, 10, 11, 12, 13].map((x) => [x]));
    expect(summary.clusterCount).toBe(2);
    expect(summary.explanation).toEqual({
      text: expect.stringContaining('8 rows are too few to be sure'),
      clarity: 'weak',
    });
  });

  test('clusters that were asked of one cloud could be chance', () => {
    const { summary } = fit(shapes().gaussian(300, [0, 0]), { clusters: '3' });
    expect(summary.explanation).toEqual({ text: expect.stringContaining('could be chance'), clarity: 'weak' });
  });

  test('reads a silhouette in the words that k-means does', () => {
    const table = tableOfRows(three(shapes()).flat());
    const [found, given] = [
      run('auto', table),
      run('kmeans', table, { options: { clusters: 3, init: 'kmeans++' }, prepare: ['auto'] }),
    ].map((outcome) => describeClustering(outcome, { traits: [], className: null }).sentences.at(-1).split(' are ')[1]);
    expect(found).toMatch(/^well separated \(silhouette 0\.\d\d\)/);
    expect(found).toBe(given);
  });
});

describe('levels', () => {
  const { gaussian } = shapes();
  const clouds = [0, 6, 40, 46, 80, 86].map((x) => gaussian(80, [x, x > 20 && x < 60 ? 60 : 0]));
  const rows = clouds.flat();

  test('run from coarse to fine, and hold both the groups and the groups within them', () => {
    const outcome = fit(rows);
    const { levels, assignments } = outcomeJson(outcome, { warnings: [] });
    const counts = levels.map(({ clusterCount }) => clusterCount);
    expect(counts).toEqual([...new Set(counts)].sort((one, other) => one - other).slice(0, 8));
    expect(levels.map((level) => level.assignments)).toContainEqual(assignments);
    const agreement = (count, truth) => adjustedRand(outcome.levels[counts.indexOf(count)].assignments, truth);
    expect(agreement(6, truthOf(clouds))).toBeGreaterThan(0.97);
    expect(
      agreement(
        3,
        truthOf(clouds).map((cloud) => cloud >> 1),
      ),
    ).toBe(1);
  });

  test('a model that is recut labels rows as that level does', () => {
    const table = tableOfRows(rows);
    const { model, levels } = fitTable(auto, table);
    for (const { clusterCount, assignments } of levels) {
      const recut = auto.recut(model, clusterCount);
      expect(recut.training.assignments).toEqual(assignments);
      expect(auto.apply(recut.model, table, engine).assignments).toEqual(assignments);
      expect(auto.summarise(recut.model).clusterCount).toBe(clusterCount);
    }
  });

  test.each([
    ['1', 1, 1],
    ['4', 4, 4],
    ['2..3', 2, 3],
    ['7-9', 7, 9],
    ['33', 33, 33],
  ])('-N %s bounds them all', (clusters, fewest, most) => {
    for (const method of ['best', 'valleys', 'gaps', 'gaussian', 'compact']) {
      const { levels } = fit(rows, { clusters, method }).summary;
      expect(levels[0]).toBeGreaterThanOrEqual(fewest);
      expect(levels.at(-1)).toBeLessThanOrEqual(most);
    }
  });

  test('a number need not be text', () => {
    expect(fit(rows, { clusters: 3 }).model.options.clusters).toBe('3');
  });

  test('more clusters than distinct rows earn a warning', () => {
    const { summary } = fit(
      [0, 5, 9].flatMap((x) => filled(20, [x])),
      { clusters: '5' },
    );
    expect(summary.advice).toEqual([{ message: 'Too few rows differ to make 5 clusters. The result has 3.' }]);
  });

  test.each(['0', '6..3', 'many', '2.5'])('-N %s is refused', (clusters) => {
    expect(() => fit(rows, { clusters })).toThrow(/-N \(--clusters\) must be a number from 1 to 200, a rising range/);
  });
});

test('progress only rises', () => {
  const fractions = [];
  const progress = ({ fraction }) => fraction !== undefined && fractions.push(fraction);
  run('auto', tableOfRows(three(shapes()).flat()), { prepare: ['none'], context: { progress } });
  expect(new Set(fractions).size).toBeGreaterThan(4);
  expect(fractions).toEqual(fractions.toSorted());
});
