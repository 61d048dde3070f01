/** Each warning is a claim: it is true where it is given, absent from near misses, and gone after its remedy. */
import { describe, expect, test } from 'vitest';
import { pca } from '../../../app/algorithms/pca/index.ts';
import { Random } from '../../../app/data/random.ts';
import { adjustedRand } from '../../../app/evaluation/agreement.ts';
import { engine } from '../../support/analysis.ts';
import { total } from '../../support/fits.ts';
import { counts, rangeOf, runWith } from '../../support/recipes.ts';
import { tableOf } from '../../support/tables.ts';

const CLAIMS = /mainly follows?|Check that row/;
const warningsOf = (outcome) => (outcome.advice ?? []).filter(({ message }) => CLAIMS.test(message));
const optionsOf = (algorithm) => ({ kmeans: { clusters: 2, restarts: 5 }, em: { clusters: 2 } })[algorithm] ?? {};

/** The one warning, after checking that its remedy ends it. */
function onlyWarning(algorithm, cells, settings = {}) {
  const all = { options: optionsOf(algorithm), ...settings };
  const outcome = runWith(algorithm, cells, all);
  const [warning, ...others] = warningsOf(outcome);
  expect(others).toEqual([]);
  const { prepare = all.prepare, rows } = warning.remedy;
  const excludeRows = [all.rows?.excludeRows, rows?.excludeRows].filter(Boolean).join();
  const mended = runWith(algorithm, cells, { ...all, prepare, rows: { excludeRows } });
  expect(warningsOf(mended)).toEqual([]);
  return { ...warning, outcome, mended };
}

const quietOn = (algorithm, cells, settings = {}) =>
  expect(warningsOf(runWith(algorithm, cells, { options: optionsOf(algorithm), ...settings }))).toEqual([]);
const centred = (values) => Array.from(values, (value) => value - total(values) / values.length);
const dot = (first, second) => total(first.map((value, index) => value * second[index]));
const firstScores = ({ model }, cells) => centred(pca.scores(model, tableOf(cells), engine, 1).values);

describe("the rows' totals", () => {
  const depthOf = (row) => (row < 12 ? 1 : 3) + row / 50;
  const deep = counts({ depthOf });
  const totalsOf = (cells) => rangeOf(24, (row) => total(Object.values(cells).map((values) => values[row])));

  test('are said to make the first component, with their true correlation and range', () => {
    const { message, outcome } = onlyWarning('pca', deep);
    const totals = totalsOf(deep);
    const [x, y] = [centred(totals), firstScores(outcome, deep)];
    const r = Math.abs(dot(x, y)) / Math.sqrt(dot(x, x) * dot(y, y));
    const ratio = Math.max(...totals) / Math.min(...totals);
    expect(message).toContain(`totals (r = ${r.toFixed(2)}), which differ ${ratio.toFixed(1)}-fold`);
    expect(message).toMatch(/\(--prepare auto\)\.$/);
  });

  test.each(['kmeans', 'em', 'xmeans'])('are said to make the clusters of %s', (algorithm) => {
    expect(onlyWarning(algorithm, deep).message).toMatch(/^The clusters mainly follow the rows' totals/);
  });

  test('give way to the real groups after the remedy', () => {
    const { outcome, mended } = onlyWarning('kmeans', deep);
    const groups = Int32Array.from(rangeOf(24, (row) => row % 2));
    expect(adjustedRand(outcome.clustering.assignments, groups)).toBeLessThan(0.1);
    expect(adjustedRand(mended.clustering.assignments, groups)).toBe(1);
  });

  test("are mended without losing the user's own steps", () => {
    const { remedy } = onlyWarning('pca', deep, { prepare: ['log-plus-one'] });
    expect(remedy.prepare).toEqual([expect.stringMatching(/^normalise=/), 'log-plus-one']);
  });

  test('are judged on a sample of many rows, which is said', () => {
    const many = counts({ rows: 900, columns: 60, depthOf: (row) => 1 + (row % 7) / 2 });
    expect(onlyWarning('pca', many).message).toContain('in a sample of 300 rows');
  });

  test.each(['pca', 'kmeans'])(
    'are not blamed by %s where they hardly differ, or the groups are stronger',
    (algorithm) => {
      quietOn(algorithm, counts({ depthOf: (row) => 1 + row / 200, effect: 0 }));
      // The totals differ twofold within each group, and not between the groups.
      const even = totalsOf(counts({ effect: 1 }));
      const grouped = counts({ effect: 1, depthOf: (row) => ((1 + row / 24) * even[0]) / even[row] });
      quietOn(algorithm, grouped, { prepare: ['log-plus-one'] });
    },
  );

  test('are not blamed in a few measurements that grow together, or by other algorithms', () => {
    quietOn('pca', counts({ columns: 6, depthOf }));
    quietOn('hierarchical', deep);
  });
});

const random = new Random(3);
const noise = (rows, scale = 1) => rangeOf(rows, () => scale * random.nextNormal());
const cloud = { a: noise(200), b: noise(200), c: noise(200), d: noise(200) };

describe('one wild row', () => {
  const wild = (value) => ({ ...cloud, a: cloud.a.with(41, value), b: cloud.b.with(41, value) });

  test('is said to make the first component, with its true share', () => {
    const { message, outcome } = onlyWarning('pca', wild(40));
    const scores = firstScores(outcome, wild(40));
    const share = Math.floor((100 * scores[41] ** 2) / dot(scores, scores));
    expect(message).toBe(
      `Row 42 alone gives the first component ${share}% of its variance. Check that row, or leave it out (--exclude-rows 42).`,
    );
  });

  test('keeps its number in the table when rows before it are left out', () => {
    expect(onlyWarning('pca', wild(40), { rows: { excludeRows: '1-10' } }).remedy.rows).toEqual({ excludeRows: '42' });
  });

  test('is said to take a whole cluster', () => {
    const { message, outcome } = onlyWarning('kmeans', wild(500), {
      options: { clusters: 2, init: 'kmeans++', restarts: 5 },
      prepare: ['scale=standard'],
    });
    expect(outcome.sizes.toSorted()).toEqual([1, 199]);
    expect(message).toMatch(/^A whole cluster is spent on row 42 alone: "a" is 500 in row 42, and nowhere else above/);
  });

  test('is not blamed where it is only far out, has company, or is one of many clusters of one', () => {
    quietOn('pca', wild(6));
    quietOn(
      'pca',
      { ...cloud, a: cloud.a.map((value, row) => (row < 4 ? 50 : value)) },
      { options: { 'centre-only': true }, prepare: ['scale=standard'] },
    );
    const outcome = runWith('kmeans', cloud, { options: { clusters: 120 } });
    expect(outcome.sizes).toContain(1);
    expect(warningsOf(outcome)).toEqual([]);
  });
});

describe('the units', () => {
  const inCents = (scale) => ({ ...cloud, price: noise(200, scale) });
  const unscaled = {
    pca: { 'centre-only': true },
    kmeans: { clusters: 2, distance: 'weka.core.EuclideanDistance -D' },
  };

  test.each(['pca', 'kmeans'])('are said to decide an unscaled %s, with the true share', (algorithm) => {
    const cells = inCents(20);
    const squares = Object.values(cells).map((values) => dot(centred(values), centred(values)));
    const { message } = onlyWarning(algorithm, cells, { options: unscaled[algorithm] });
    expect(message).toContain(
      `the column "price" holds ${Math.floor((100 * squares[4]) / total(squares))}% of the variance`,
    );
    expect(message).toMatch(/\(--prepare [\w=]+\)\.$/);
  });

  test('are blamed after a recipe that keeps them', () => {
    expect(onlyWarning('kmeans', inCents(100), { prepare: ['scale=none'] }).remedy.prepare).toEqual(['scale=standard']);
  });

  test('are not blamed where the algorithm scales, the spreads are alike, or the column is not measured', () => {
    for (const algorithm of ['pca', 'kmeans', 'em', 'xmeans']) quietOn(algorithm, inCents(1000));
    quietOn('pca', inCents(6), { options: unscaled.pca });
    quietOn('kmeans', inCents(1000), { options: { distance: 'weka.core.EuclideanDistance -D -R 1-4' } });
  });
});
