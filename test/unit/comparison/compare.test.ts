import { describe, expect, test } from 'vitest';
import { compareRuns } from '../../../app/comparison/compare.ts';
import { componentSimilarity } from '../../../app/comparison/components.ts';
import { sharedPlots } from '../../../app/comparison/plots.ts';
import { comparisonReport } from '../../../app/comparison/report.ts';
import { describeFeatures } from '../../../app/data/features.ts';
import { rowRange } from '../../../app/data/sampling.ts';
import { selectRows } from '../../../app/data/table.ts';
import { blobs, tableOf } from '../../support/tables.ts';
import { engine, fitted, labelled, planned, spelled } from './runs.ts';

const numbers = blobs({ rows: 90, columns: 3, clusters: 3 });
const classes = tableOf({ kind: [...rowRange(90)].map((row) => 'abc'[row % 3]) });
const table = { ...numbers, columns: [...numbers.columns, ...classes.columns] };
const other = {
  ...table,
  columns: [...blobs({ rows: 90, columns: 3, clusters: 3, seed: 2 }).columns, ...classes.columns],
};

let lastId = 0;
const run = (algorithm, options, { on = table, roles, ...rest } = {}) =>
  fitted(++lastId, on, { algorithm, options, roles: { classColumn: 3, ...roles }, ...rest });
const good = { clusters: 3, init: 'kmeans++', restarts: 5 };
const compare = (...entrants) => compareRuns(entrants, engine);
const metric = (name, ...entrants) => compare(...entrants).metrics.find((row) => row.name === name);

describe('settings', () => {
  test('only what differs is named', () => {
    const { differingOptions, findings, runs } = compare(
      run('kmeans', { clusters: 2 }),
      run('kmeans', { clusters: 3 }),
    );
    expect(differingOptions).toEqual(['clusters']);
    expect(findings[0]).toBe('The runs differ only in clusters (2, 3).');
    expect(runs.map(({ caption }) => caption)).toEqual(['clusters 2', 'clusters 3']);
  });

  test('a special value is named by its meaning alone', () => {
    const { findings } = compare(run('em', {}), run('em', { clusters: 2 }));
    expect(findings[0]).toBe('The runs differ only in clusters (choose by cross-validation, 2).');
  });

  test('an option that one algorithm lacks is notable only if it was set', () => {
    const { options } = compare(run('kmeans', { clusters: 3, restarts: 2 }), run('em', { clusters: 3 }));
    expect(options.filter(({ notable }) => notable).map(({ name }) => name)).toEqual([
      'seed',
      'restarts',
      'iterations',
    ]);
    expect(options.find(({ name }) => name === 'init')).toMatchObject({ values: ['random', null], differs: true });
  });

  test('columns are told by what is missing', () => {
    const { setup } = compare(run('kmeans', {}), run('kmeans', {}, { roles: { ignored: [1] } }));
    expect(setup.find(({ name }) => name === 'columns').values).toEqual(['3 columns', '2 columns, without x1']);
  });
});

describe('metrics', () => {
  const split = (seed) => ({ evaluation: { mode: 'split', percent: 60, seed } });
  const folds = (count) => ({ evaluation: { mode: 'cross-validation', folds: count, seed: 1 } });
  const fewer = { roles: { ignored: [0] } };

  test.each([
    ['bic', 'their algorithm', ['xmeans', {}], ['mixture', { clusters: 3 }]],
    ['bic', 'their criterion', ['xmeans', {}], ['xmeans', { criterion: 'bic' }]],
    ['logLikelihood', 'their columns', ['em', { clusters: 3 }], ['em', { clusters: 3 }, fewer]],
    ['logLikelihood', 'the rows that they judge', ['em', { clusters: 3 }, split(1)], ['em', { clusters: 3 }, split(2)]],
    [
      'logLikelihood',
      'held out',
      ['em', { clusters: 3 }],
      ['em', { clusters: 3 }, { on: other, testTable: table, evaluation: { mode: 'test' } }],
    ],
    [
      'crossValidatedLogLikelihood',
      'their folds',
      ['em', { clusters: 2 }, folds(2)],
      ['em', { clusters: 2 }, folds(3)],
    ],
    ['squaredError', 'the number of clusters', ['kmeans', { clusters: 2 }], ['kmeans', good]],
    [
      'squaredError',
      'measure distance',
      ['kmeans', good],
      ['kmeans', { ...good, distance: 'weka.core.ManhattanDistance' }],
    ],
    ['squaredError', 'the rows that they fit', ['kmeans', good], ['kmeans', good, { on: other }]],
    ['varianceCovered', 'the number of components', ['pca', { variance: 0.1 }], ['pca', { variance: 1 }]],
    ['silhouette', 'their columns', ['kmeans', good], ['kmeans', good, fewer]],
    ['adjustedRand', 'the rows that they judge', ['kmeans', {}], ['kmeans', good, { on: other }]],
    ['adjustedRand', 'their class column', ['kmeans', good], ['kmeans', {}, { roles: { classColumn: 0 } }]],
  ])('%s is not comparable where runs differ in %s', (name, reason, first, second) => {
    const row = metric(name, run(...first), run(...second));
    expect(row).toMatchObject({ comparable: 'none', best: [false, false], note: expect.stringContaining(reason) });
  });

  test.each([
    ['adjustedRand', 'across algorithms and columns', ['kmeans', { clusters: 2 }], ['em', { clusters: 3 }, fewer]],
    ['incorrect', 'with the lowest best', ['kmeans', { clusters: 2 }], ['kmeans', good]],
    ['bic', 'across numbers of clusters', ['mixture', { clusters: 1 }], ['mixture', { clusters: 3 }]],
    [
      'logLikelihood',
      'on the same held-out rows',
      ['em', { clusters: 1 }, split(1)],
      ['mixture', { clusters: 3 }, split(1)],
    ],
    [
      'silhouette',
      'on a reordered copy',
      ['kmeans', { clusters: 6 }],
      ['kmeans', good, { on: selectRows(table, rowRange(90).reverse()) }],
    ],
  ])('%s is comparable %s', (name, _, worse, better) => {
    expect(metric(name, run(...worse), run(...better))).toMatchObject({
      comparable: 'all',
      best: [false, true],
      note: null,
    });
  });

  test('each comparable group has its own best', () => {
    const runs = [2, 2, 3, 3, 4].map((clusters, index) => run('kmeans', { clusters, seed: index }));
    [5, 4, 2, 3, 1].forEach((squaredError, index) => (runs[index].result.metrics = { squaredError }));
    expect(metric('squaredError', ...runs)).toMatchObject({
      comparable: 'some',
      letters: ['a', 'a', 'b', 'b', ''],
      best: [false, true, true, false, false],
    });
  });

  test('a tie has no best', () => {
    expect(metric('squaredError', run('kmeans', good), run('kmeans', { ...good, seed: 3 }))).toMatchObject({
      comparable: 'all',
      best: [false, false],
    });
  });

  test('a likelihood on the fitted rows warns that more clusters raise it', () => {
    expect(metric('logLikelihood', run('em', { clusters: 2 }), run('em', { clusters: 3 })).note).toMatch(
      /more clusters tend to score higher/,
    );
  });

  test('silhouettes from different spaces are measured again in one', () => {
    const runs = [run('kmeans', good), run('kmeans', { ...good, distance: 'weka.core.ManhattanDistance' })];
    expect(metric('silhouette', ...runs).comparable).toBe('none');
    const { values, comparable } = metric('commonSilhouette', ...runs);
    expect(comparable).toBe('all');
    for (const value of values) expect(value).toBeCloseTo(runs[0].result.metrics.silhouette, 12);
  });
});

describe('mixed runs', () => {
  const failed = planned(3, table, { status: 'failed', reason: 'Out of memory.' });
  const mixed = () =>
    compare(
      ...[
        run('kmeans', good),
        run('pca', {}),
        failed,
        run('em', { clusters: 3 }),
        run('kmeans', good, { on: other }),
      ].map((entrant, index) => ({ ...entrant, run: { ...entrant.run, id: index + 1 } })),
    );

  test('are compared as far as that makes sense, with a note on the rest', () => {
    const { adjustedRand, notes } = mixed();
    const none = [null, null, null, null, null];
    expect(adjustedRand).toEqual([
      [1, null, null, 1, null],
      none,
      none,
      [1, null, null, 1, null],
      [null, null, null, null, 1],
    ]);
    expect(notes).toEqual([
      'Run 3 failed, so only its settings are compared. Out of memory.',
      'Runs 1 and 5 have no rows in common, so their clusters cannot be compared row by row.',
      'Run 2 gives components, which cannot be compared with clusters.',
    ]);
  });

  test('survive JSON', () => expect(JSON.parse(JSON.stringify(mixed()))).toEqual(mixed()));

  test('have a text report', () => {
    const report = comparisonReport(mixed());
    expect(report).toMatch(/^Run 3 +k-means +failed/m);
    expect(report).toMatch(/^Run 4 +1 +1 +-$/m);
    expect(report).not.toMatch(/undefined|NaN|null/);
  });

  test('many runs are summed up', () => {
    const runs = ['000111', '111000', '001111', '000111', '010101'].map((digits, index) => spelled(index + 1, digits));
    expect(compare(...runs).findings.slice(1)).toEqual([
      'The 5 runs give 3 different clusterings.',
      'By adjusted Rand, runs 1 and 2 (1.00) agree most, and runs 3 and 5 (−0.22) least.',
      '3 of 6 rows (50%) stay in the same cluster in every run.',
    ]);
  });
});

describe('components', () => {
  const withLoadings = (id, inputs, loadings) => ({
    run: { id },
    result: { inputs, loadings, matrixKind: 'correlation' },
  });
  const plain = withLoadings(
    1,
    ['a', 'b'],
    [
      [0.6, 0.8],
      [-0.8, 0.6],
    ],
  );

  test('are alike whatever their sign and the order of the columns', () => {
    expect(
      componentSimilarity(
        plain,
        withLoadings(
          2,
          ['b', 'a'],
          [
            [-0.8, -0.6],
            [0.6, -0.8],
          ],
        ),
      ),
    ).toEqual({
      cosines: [
        [1, 0],
        [0, 1],
      ],
      sentences: ['Runs 1 and 2 have much the same first 2 components.'],
    });
  });

  test('may change places', () => {
    const { sentences } = componentSimilarity(plain, withLoadings(2, ['a', 'b'], plain.result.loadings.toReversed()));
    expect(sentences).toEqual([
      'Runs 1 and 2 differ in PC1 (similarity 0.00).',
      'The order changes in run 2: PC1 is PC2 and PC2 is PC1.',
    ]);
  });

  test('are less alike for a loading on a column that the other lacks', () => {
    expect(componentSimilarity(plain, withLoadings(2, ['a', 'c'], [[0.6, 0.8]])).cosines).toEqual([[0.36], [0.48]]);
    expect(componentSimilarity(plain, withLoadings(2, ['c'], [[1]])).cosines).toEqual([]);
  });

  test('have scree curves that add up to all the variance', () => {
    const { runs } = compare(run('pca', {}), run('pca', {}, { roles: { ignored: [0] } }));
    expect(runs.map(({ scree }) => scree.shares.length)).toEqual([3, 2]);
    for (const { scree } of runs) expect(scree.shares.reduce((sum, share) => sum + share)).toBeCloseTo(1, 12);
  });
});

describe('plots', () => {
  const columns = [0, 1].map((index) => ({ kind: 'column', index }));
  const base = tableOf({ x: [0.5, 1.5, 8.5, 9.5], y: ['u', 'u', 'v', 'v'] });
  const first = labelled(1, [0, 0, 1, 1], base);
  const modelOf = ({ table }) => ({ algorithm: 'kmeans', options: {}, features: describeFeatures(table, engine) });
  const plotted = (runs, axes) => sharedPlots(runs, { model: modelOf(runs[0]) }, axes, engine);

  test("scores are drawn at their rows' own places, and moved rows are marked", () => {
    const second = labelled(2, [1, 0, 0, 0], tableOf({ pc: [-1.5, 0.1, 0.2, 0.3] }));
    second.result.rows.root = first.result.rows;
    const { plots } = plotted([first, second], columns);
    expect(plots[1].axes).toEqual(plots[0].axes);
    expect([...plots[1].moved]).toEqual([0, 1, 0, 0]);
  });

  test('other rows with the same columns share the axes, and a table with neither is left out', () => {
    const others = labelled(2, [0, 1], tableOf({ y: ['v', 'u'], x: [20.5, -3.5] }));
    const { plots, ranges } = plotted([first, others, labelled(3, [0, 1], tableOf({ z: [1.5, 2.5] }))], columns);
    expect(plots.map(({ runId }) => runId)).toEqual([1, 2]);
    expect([...plots[1].axes[1].values].map((value) => Math.abs(Math.round(value)))).toEqual([1, 0]);
    expect(ranges[0]).toEqual([-3.5, 20.5]);
  });

  test('a large table is sampled alike in every plot', () => {
    const large = blobs({ rows: 12_000, columns: 2, clusters: 2 });
    const { plots } = plotted(
      [2, 3].map((count) =>
        labelled(
          count,
          [...rowRange(12_000)].map((row) => row % count),
          large,
        ),
      ),
      undefined,
    );
    expect([plots[0].rows.length, plots[0].placedCount]).toEqual([10_000, 12_000]);
    expect(plots[1].rows).toEqual(plots[0].rows);
  });
});
