/** Pukeko's command line against the live Weka, on real files. docs/weka.md lists where the two part on purpose. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { readTableFile, writeTableFile } from '../../main/files/tables.ts';
import { canonical, expectSameResult, pukekoAnswer, wekaAnswer, words } from '../support/agreement.ts';
import { directionsFor, someRows, withoutLastColumn, withWeights } from '../support/variations.ts';

const example = (name) => `/usr/share/doc/weka/examples/${name}.arff`;
const published = (name) => `../shared/data/public/${name}.arff`;

/** Numbers alone, apart from the last column: what Weka's XMeans takes. */
const NUMERIC = [
  ...[
    'iris',
    'iris.2D',
    'cpu',
    'diabetes',
    'glass',
    'ionosphere',
    'segment-test',
    'segment-challenge',
    'unbalanced',
  ].map(example),
  ...['ecoli', 'balance.scale'].map((name) => published(`classification-${name}`)),
  ...['stock', 'pwlinear', 'vineyard', 'delta.ailerons'].map((name) => published(`regression-${name}`)),
  published('statlib-nominal-prnn_synth'),
  ...['rabe_266', 'chscase_nyseotc'].map((name) => published(`statlib-numeric-${name}`)),
];
const WITH_MISSING = [
  ...['labor', 'vote', 'soybean', 'breast-cancer'].map(example),
  ...['hypothyroid', 'anneal.orig', 'bridges.version2'].map((name) => published(`classification-${name}`)),
  ...['autompg', 'echomonths'].map((name) => published(`regression-${name}`)),
];
const MIXED = [
  ...WITH_MISSING,
  ...['weather.numeric', 'weather.nominal', 'contact-lenses', 'credit-g', 'cpu.with.vendor'].map(example),
  ...['classification-wine', 'classification-spectf.test', 'statlib-nominal-lupus', 'regression-cloud'].map(published),
  published('statlib-nominal-analcatdata_creditscore'),
];
const ALL = [...NUMERIC, ...MIXED];

const folder = mkdtempSync(join(tmpdir(), 'pukeko-conformance-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** Files that are made from the one being fitted. */
const DERIVED = {
  WEIGHTED: withWeights,
  SOME: (table) => someRows(table, 13),
  CENTRES: (table) => someRows(withoutLastColumn(table), 3),
  DIRECTIONS: (table) => directionsFor(withoutLastColumn(table), 100),
};

let derivedFiles = 0;
function argumentsOf(file, line) {
  return words(line).map((word) => {
    if (!DERIVED[word]) return word === 'FILE' ? file : word;
    const path = join(folder, `${derivedFiles++}.arff`);
    writeTableFile(path, DERIVED[word](readTableFile(file).table));
    return path;
  });
}

/** Gives each file `each` of the lines in turn, with a seed of its own. */
function deal(files, each, lines) {
  return files.flatMap((file, index) =>
    Array.from({ length: each }, (_, turn) => {
      const seed = lines[0].startsWith('pca') ? '' : ` -S ${7 * index + turn + 1}`;
      return [basename(file), lines[(index * each + turn) % lines.length] + seed, file];
    }),
  );
}

const named = (file, line) => [basename(file), line, file];

const CASES = [
  ...deal(ALL, 2, [
    'kmeans -t FILE -c last -N 3',
    'kmeans -t FILE -N 8',
    'kmeans -t FILE -c last -N 5 -I 2 -O',
    'kmeans -t FILE -c last -N 4 -A weka.core.ManhattanDistance',
    'kmeans -t FILE -c first -N 4 -A "weka.core.EuclideanDistance -D"',
    'kmeans -t WEIGHTED -N 5',
    'kmeans -t FILE -T SOME -N 6 -A "weka.core.EuclideanDistance -R 2 -V"',
  ]),
  ...deal(WITH_MISSING, 2, ['kmeans -t FILE -c last -N 4 -M', 'kmeans -t WEIGHTED -N 3 -M']),
  ...[1, 2, 3].map((seed) => named(published('classification-letter'), `kmeans -t FILE -c last -N 26 -S ${seed}`)),
  ...deal(ALL, 2, [
    'em -t FILE -c last -N 2',
    'em -t FILE -N 3 -I 4',
    'em -t FILE -c last -N 5 -M 0.05',
    'em -t WEIGHTED -c last -N 3 -M 0.001',
    'em -t FILE -T SOME -c last -N 3',
  ]),
  ...['iris.2D', 'weather.numeric', 'weather.nominal', 'contact-lenses', 'labor', 'glass', 'breast-cancer'].map(
    (name) => named(example(name), 'em -t FILE -c last'),
  ),
  named(example('iris'), 'em -t WEIGHTED -S 3'),
  ...deal(NUMERIC, 4, [
    'xmeans -t FILE -c last',
    'xmeans -t FILE -c last -L 1 -H 20 -I 6',
    'xmeans -t FILE -c last -L 3 -H 12 -I 4 -C 0.5',
    'xmeans -t FILE -c last -H 10 -I 3 -M 2 -J 2',
    'xmeans -t FILE -c last -H 10 -I 3 -D weka.core.ManhattanDistance',
    'xmeans -t FILE -c last -H 10 -I 3 -D "weka.core.ChebyshevDistance -D"',
    'xmeans -t FILE -c last -H 10 -I 3 -D "weka.core.EuclideanDistance -R 1-2"',
    'xmeans -t FILE -c last -L 4 -H 16 -I 3 -use-kdtree -K "weka.core.neighboursearch.KDTree -L 10"',
    'xmeans -t FILE -c last -H 9 -I 2 -N CENTRES',
    'xmeans -t FILE -c last -H 9 -I 3 -C 1 -Y DIRECTIONS',
    'xmeans -t WEIGHTED -T SOME -c last -H 8 -I 2',
  ]),
  ...deal(ALL, 2, [
    'pca -t FILE -c last',
    'pca -t FILE -R 0.7',
    'pca -t FILE -c last -C -R 0.99',
    'pca -t WEIGHTED -T SOME -c last',
    'pca -t WEIGHTED -c last -C',
  ]),
  ...deal(NUMERIC.slice(0, 8), 1, ['pca -t FILE -c last -O -R 0.8', 'pca -t FILE -c last -O -C']),
];

/** A true deviation of 4 × 10⁻⁶, of which Weka's variance keeps five digits. docs/weka.md lists the kind. */
const ROUNDED_BY_WEKA = named(published('regression-pwlinear'), 'em -t FILE -c last -N 2 -S 86');

test("where Weka rounds a variance off, the partition is still Weka's, and a floor restores the score", async () => {
  const args = argumentsOf(ROUNDED_BY_WEKA[2], ROUNDED_BY_WEKA[1]);
  const [ours, weka] = [await pukekoAnswer(args, folder), await wekaAnswer(args)];
  expect(canonical(ours.assignments)).toEqual(canonical(weka.assignments));
  expect(ours.metrics.logLikelihood).toBeCloseTo(weka.metrics.logLikelihood, 4);
  const floored = [...args, '-M', '0.0001'];
  expectSameResult(await pukekoAnswer(floored, folder), await wekaAnswer(floored), floored);
});

describe.concurrent('the same result as Weka', () => {
  test.each(CASES.filter((each) => each.join() !== ROUNDED_BY_WEKA.join()))('%s: %s', async (_name, line, file) => {
    const args = argumentsOf(file, line);
    expectSameResult(await pukekoAnswer(args, folder), await wekaAnswer(args), args);
  });
});

test('the figures that Weka users know for iris', async () => {
  const answer = (algorithm) => pukekoAnswer([algorithm, '-t', example('iris'), '-c', 'last'], folder);
  expect(await answer('em')).toMatchObject({
    clusterCount: 5,
    metrics: { logLikelihood: expect.closeTo(-1.60803, 5) },
  });
  expect(await answer('xmeans')).toMatchObject({ clusterCount: 2, metrics: { bic: expect.closeTo(88.948959, 6) } });
  expect((await answer('pca')).eigenvalues[0]).toBeCloseTo(2.91082, 5);
});

test.each(Object.entries({ R15: 15, twenty: 20, hypercube: 8, 's-set1': 15, sizes1: 4, square2: 4 }))(
  'the sound BIC finds the true k of %s',
  async (name, k) => {
    const line = `xmeans -t ../shared/data/labelled/${name}.arff -c last --criterion bic -L 1 -H 100`;
    expect((await pukekoAnswer(words(line), folder)).clusterCount).toBe(k);
  },
);
