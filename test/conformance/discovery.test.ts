/** `hdbscan` against R's dbscan package, and `mixture` against scikit-learn. Each is skipped if it is not installed. */
import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { hdbscan } from '../../app/algorithms/hdbscan/index.ts';
import { FAMILIES } from '../../app/algorithms/mixture/components.ts';
import { mixture } from '../../app/algorithms/mixture/index.ts';
import { adjustedRand } from '../../app/evaluation/agreement.ts';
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
