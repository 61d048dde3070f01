/** Each step against R or scikit-learn, on training rows and on new ones, and two whole recipes on real counts. */
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { pukeko } from '../support/cli.ts';
import { rowsOf } from '../support/fits.ts';
import { counts, follow, learn, measurements, rangeOf, STEP_TEXTS } from '../support/recipes.ts';
import { temporaryFolder } from '../support/service.ts';
import { tableOf } from '../support/tables.ts';

const env = { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' };
const TRAINING_ROWS = 30;

/** Each expression turns `x`, every row, into a matrix, and learns from `train`, the first of them. */
const PEERS = {
  R: {
    command: ['Rscript', '-e'],
    script: (expressions) => `
      all <- read.csv(file("stdin"), na.strings = "NaN"); x <- as.matrix(all[!names(all) %in% c("batch", "age")])
      first <- seq_len(${TRAINING_ROWS}); train <- x[first, ]
      without <- function(by) {
        fit <- lm(train ~ by, data.frame(by = by[first]))
        sweep(x - predict(fit, data.frame(by)), 2, colMeans(train), "+")
      }
      factors <- function(rows, ...) DESeq2::estimateSizeFactorsForMatrix(t(rows), ...)
      ratios <- function() {
        # Given geometric means, DESeq2 rescales the factors of a call, so the training rows fix their level.
        given <- factors(x, geoMeans = exp(colMeans(log(train))))
        given * factors(train)[1] / given[1]
      }
      for (m in list(${expressions.join()})) cat(sprintf("%.17g", t(m)), "\\n")`,
  },
  'scikit-learn': {
    command: ['/usr/bin/python3', '-c'],
    script: (expressions) =>
      [
        'import sys, numpy as np',
        'from sklearn.preprocessing import *; from sklearn.impute import *; from sklearn.decomposition import PCA',
        `x = np.genfromtxt(sys.stdin, delimiter=",", skip_header=1)[:, :-2]; train = x[:${TRAINING_ROWS}]`,
        'by = lambda step: step.fit(train).transform(x)',
        'unit = np.nanstd(train, axis=0, ddof=1)',
        'def scores(count):',
        '    fit = PCA(count, svd_solver="full").fit(train)',
        '    return fit.transform(x) * np.sign([axis[np.abs(axis).argmax()] for axis in fit.components_])',
        `for m in [${expressions.join()}]: print(*m.ravel().tolist())`,
      ].join('\n'),
  },
};

const rows = TRAINING_ROWS + 10;
const described = (cells) => ({
  ...cells,
  batch: rangeOf(rows, (row) => 'aabc'[row % 4]),
  age: measurements({ rows }).age,
});
const GROUPS = [
  [
    'R',
    described(counts({ rows, columns: 200, depthOf: (row) => 0.2 + row / 20 })),
    {
      'normalise=total': 'x / rowSums(x) * median(rowSums(train))',
      'normalise=median-ratio': 'x / ratios()',
      'normalise=standard': 't(scale(t(x)))',
      'log-plus-one': 'log2(x + 1)',
      'adjust=batch': 'without(factor(all$batch))',
      'adjust-levels=batch': 'without(factor(all$batch))',
      'adjust=age': 'without(all$age)',
      'top=3': 'x[, sort(order(-apply(train, 2, var))[1:3])]',
    },
  ],
  [
    'R',
    measurements({ rows, missing: 0.15 }),
    {
      log: 'log2(x)',
      'scale=standard': 'scale(x, colMeans(train, na.rm = TRUE), apply(train, 2, sd, na.rm = TRUE))',
      'scale=none': 'x',
    },
  ],
  [
    'scikit-learn',
    measurements({ rows, columns: 7, missing: 0.15 }),
    {
      'impute=mean': 'by(SimpleImputer())',
      'impute=median': 'by(SimpleImputer(strategy="median"))',
      'impute=nearest': 'KNNImputer().fit(train / unit).transform(x / unit) * unit',
      'scale=range': 'by(MinMaxScaler())',
      'scale=robust': 'by(RobustScaler())',
    },
  ],
  ['scikit-learn', measurements({ rows, columns: 7 }), { 'components=3': 'scores(3)' }],
  ['scikit-learn', described(counts({ rows, columns: 3000 })), { 'components=10': 'scores(10)' }],
];

test('every step has a peer', () => {
  expect(GROUPS.flatMap(([, , steps]) => Object.keys(steps))).toEqual(expect.arrayContaining(STEP_TEXTS));
});

describe.each(GROUPS)('as %s has it (%#)', (peer, cells, expressions) => {
  const table = tableOf(cells);
  const training = tableOf(
    Object.fromEntries(Object.entries(cells).map(([name, all]) => [name, all.slice(0, TRAINING_ROWS)])),
  );
  let answers;

  function ask() {
    const { command, script } = PEERS[peer];
    const input = `${[Object.keys(cells), ...rowsOf(table)].join('\n')}\n`;
    const options = { input, env, encoding: 'utf8', maxBuffer: 2 ** 26 };
    const { status, stdout, stderr } = spawnSync(command[0], [command[1], script(Object.values(expressions))], options);
    if (status !== 0) throw new Error(stderr);
    return stdout
      .trim()
      .split('\n')
      .map((line) => line.trim().split(' ').map(Number));
  }

  test.each(Object.keys(expressions).map((text, index) => [text, index]))('%s', (text, index) => {
    const expected = (answers ??= ask())[index];
    const found = rowsOf(follow(learn([text], training).recipe, table).table).flat();
    expect(found.map(Number.isNaN)).toEqual(expected.map(Number.isNaN));
    const errors = found.map((value, at) => Math.abs(value - expected[at]) / (1 + Math.abs(expected[at])) || 0);
    expect(Math.max(...errors)).toBeLessThan(1e-9);
  });
});

describe('the airway counts', () => {
  const file = (name) => resolve('../shared/data/journeys', name);
  const reading = ['-t', file('airway-counts.csv.gz'), '--transpose', '--join', file('airway-samples.csv')];
  function run(words, steps) {
    const args = [...words, ...reading, ...steps.flatMap((step) => ['--prepare', step]), '--json'];
    const { status, stdout, stderr } = pukeko(temporaryFolder(), args);
    expect(status, stderr).toBe(0);
    return JSON.parse(stdout);
  }
  const logs = ['normalise=median-ratio', 'log-plus-one'];
  const adjusted = [...logs, 'adjust=celltype', 'top=500'];

  // From R 4.2 and DESeq2 1.38.
  test.each([
    [
      [...logs, 'top=500'],
      [986.6512, 833.4248, 813.1761, 351.1124],
    ],
    [['auto'], [986.6512, 833.4248, 813.1761, 351.1124]],
    [adjusted, [610.0751, 205.9358, 196.0207, 135.3747]],
  ])("give R's eigenvalues after %j", (steps, expected) => {
    const { eigenvalues, warnings } = run(['pca', '-C'], steps);
    expect(eigenvalues.slice(0, 4).map((value) => Number(value.toFixed(4)))).toEqual(expected);
    expect(warnings.join()).not.toContain('mainly follows');
  });

  test("fall into treated samples and controls in Ward's tree, once the donor is adjusted for", () => {
    expect(run(['hierarchical', '-N', '2', '-c', 'dex'], adjusted).metrics.adjustedRand).toBe(1);
  });

  test('are said to follow their depth without a recipe', () => {
    expect(run(['pca'], []).warnings.join()).toContain("follows the rows' totals (r = 0.98), which differ 2.0-fold");
  });
});
