/**
 * `hdbscan` against R's dbscan package, and `mixture` against scikit-learn: each is skipped if it is not installed.
 * `auto` on public files.
 */
import { spawnSync } from 'node:child_process';
import { tmpdir } from 'node:os';
import { resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { hdbscan } from '../../app/algorithms/hdbscan/index.ts';
import { FAMILIES } from '../../app/algorithms/mixture/components.ts';
import { mixture } from '../../app/algorithms/mixture/index.ts';
import { adjustedRand } from '../../app/evaluation/agreement.ts';
import { pukeko } from '../support/cli.ts';
import { fitTable, shapes, tableOfRows } from '../support/shapes.ts';

const R = ['Rscript', '-e'];
const PYTHON = ['/usr/bin/python3', '-c'];
// On tables this small, threads only slow scikit-learn down.
const env = { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' };
const runs = ([command, flag], script) => spawnSync(command, [flag, script]).status === 0;

/** Gives the rows to a script as CSV, and returns each line that it prints as a list of numbers. */
function ask([command, flag], script, rows) {
  const { status, stdout, stderr } = spawnSync(command, [flag, script], {
    input: `${rows.join('\n')}\n`,
    encoding: 'utf8',
    env,
  });
  if (status !== 0) throw new Error(stderr);
  const lines = stdout.trim().split('\n');
  return lines.map((line) => line.trim().split(' ').map(Number));
}

const { arc, box, gaussian } = shapes();
const blobs = (count, columns, spread) =>
  gaussian(count, new Array(columns).fill(0), spread).flatMap((centre, index) => gaussian(150, centre, 1 + index / 4));
const DATA = {
  'rings in noise': [...arc(300, 1, 0.08), ...arc(600, 3, 0.1), ...box(150, [-4, -4], [4, 4])],
  'blobs in 2 columns': blobs(6, 2, 12),
  'blobs in 7 columns': blobs(4, 7, 4),
  'unscaled columns': blobs(4, 3, 10).map(([x, y, z]) => [x, 30 * y, z / 5]),
  'one column': blobs(3, 1, 25),
};

describe.skipIf(!runs(R, 'library(dbscan)'))('hdbscan agrees with R', () => {
  const SIZES = [5, 10, 25];
  test.each(Object.keys(DATA))('on %s', (name) => {
    const script = `x <- as.matrix(read.csv(file("stdin"), header = FALSE)); for (size in c(${SIZES})) {
      fit <- dbscan::hdbscan(x, size); cat(fit$cluster - 1, "\\n"); cat(format(fit$hc$height, digits = 15), "\\n") }`;
    const answers = ask(R, script, DATA[name]);
    SIZES.forEach((size, index) => {
      const [labels, heights] = answers.slice(2 * index);
      const { assignments, summary } = fitTable(hdbscan, tableOfRows(DATA[name]), { 'min-cluster-size': size });
      expect(summary.clusterCount).toBe(Math.max(...labels) + 1);
      for (const { birth } of summary.tree.slice(1)) expect(heights).toContainEqual(expect.closeTo(1 / birth, 9));
      // A row that links two clusters at its own core distance may go to either, or to noise.
      expect(adjustedRand(assignments, Int32Array.from(labels))).toBeGreaterThan(0.99);
    });
  });
});

describe.skipIf(!runs(PYTHON, 'import sklearn'))(
  'from six starts each, mixture is as likely as scikit-learn, with the same BIC penalty',
  () => {
    test.each([
      ['blobs in 2 columns', 6],
      ['blobs in 7 columns', 4],
      ['one column', 3],
    ])('on %s', (name, clusters) => {
      const rows = DATA[name];
      const script = `
import sys, numpy
from sklearn.mixture import GaussianMixture
x = numpy.loadtxt(sys.stdin, delimiter=",", ndmin=2)
for family in "spherical", "diag", "tied", "full":
    fit = GaussianMixture(${clusters}, covariance_type=family, tol=1e-7, max_iter=1000, n_init=6, random_state=1).fit(x)
    print(fit.score(x), fit.bic(x))`;
      ask(PYTHON, script, rows).forEach(([logLikelihood, bic], index) => {
        const { metrics } = fitTable(mixture, tableOfRows(rows), {
          clusters,
          covariance: FAMILIES[index],
          restarts: 6,
        }).summary;
        expect(metrics.logLikelihood).toBeCloseTo(logLikelihood, 3);
        expect(rows.length * metrics.logLikelihood - metrics.bic).toBeCloseTo(rows.length * logLikelihood + bic / 2, 6);
      });
    });
  },
);

describe('auto, with no option set', () => {
  const json = (file, ...flags) => {
    const { status, stdout, stderr } = pukeko(tmpdir(), [
      'auto',
      '-t',
      resolve('../shared/data', file),
      '--json',
      ...flags,
    ]);
    expect(status, stderr).toBe(0);
    return JSON.parse(stdout);
  };

  test('parts four treated samples from four controls', () => {
    const { assignments, explanation } = json('faults/eight-samples.csv');
    expect(assignments).toEqual([0, 0, 0, 0, 1, 1, 1, 1]);
    expect(explanation.text).toContain('more than chance would give');
  });

  test('leaves one skewed cloud whole', () => {
    expect(json('faults/skewed-one-cloud.csv')).toMatchObject({ clusterCount: 1, explanation: { clarity: 'none' } });
  });

  test.each([
    ['real-tables/digits.csv.gz', 0.8],
    ['real-tables/sc-mixology3.csv.gz', 0.95],
    ['labelled/flame.arff', 0.9],
  ])('finds the classes of %s', (file, least) => {
    expect(json(file, '-c', 'last').metrics.adjustedRand).toBeGreaterThan(least);
  });

  test('gives customers the levels that were asked for', () => {
    const { levels } = json('journeys/customers.csv', '--only', '5,10-15', '-N', '3..6');
    expect(levels.map(({ clusterCount }) => clusterCount)).toEqual([3, 4, 5, 6]);
  });
});
