import { expect, test } from 'vitest';
import { algorithms } from '../../../app/algorithms/registry.ts';
import { analyse } from '../../../app/analysis/analyse.ts';
import { methodsOf } from '../../../app/analysis/methods/methods.ts';
import { shortCitation } from '../../../app/analysis/methods/references.ts';
import { engine } from '../../support/analysis.ts';
import { pukeko } from '../../support/cli.ts';
import { blobsCsv, NO_ROLES, temporaryFolder, writeInto } from '../../support/service.ts';
import { blobs, tableOf } from '../../support/tables.ts';

const TABLE = blobs({ rows: 60, columns: 3, clusters: 3 });

function methods(algorithm, options = {}, rest = {}, table = TABLE) {
  const settings = { algorithm, options, roles: NO_ROLES, evaluation: { mode: 'training' }, ...rest };
  const outcome = analyse({ settings, table }, { engine, progress: () => undefined });
  return methodsOf({ outcome, settings, table, tableName: 'data.csv', version: '9.9' });
}

test('the paragraph states the rows, the recipe, the method, the seed and the version', () => {
  const table = tableOf({ a: [1, 2, null, 40, 41, 900], b: [3, 4, 5, 60, 61, 62] });
  const rest = { prepare: ['log@b', 'top=5'], rows: { exclude: ['a > 500'], excludeRows: '1' } };
  expect(methods('kmeans', { seed: 4, iterations: 7 }, rest, table).paragraph).toBe(
    'The analysis used 2 columns (a and b) and 4 of the 6 rows of data.csv, leaving out rows with a > 500 and row 1. ' +
      'The data were prepared in two steps: (1) in b, values were replaced by log2(x); (2) the 2 columns with the largest ' +
      "variance were kept. Missing cells (n = 1) were replaced by their column's mean. The rows were grouped into 2 " +
      'clusters by k-means (Lloyd 1982) with Euclidean distance (each numeric column scaled by its range), from one ' +
      'random start, with random seed 4. Other settings were the defaults, except for “Most iterations” at 7. The ' +
      'analysis was run in Pukeko 9.9, whose implementation of the method follows that of Weka 3.6.14 (Hall et al. 2009).',
  );
});

test.each(algorithms)('$name cites what it lists, and lists what it cites', ({ name, paper, options }) => {
  const { paragraph, references } = methods(name, {}, { prepare: ['impute=nearest'] });
  expect(paragraph).not.toMatch(/undefined|NaN|false|-1\b| {2}/);
  expect(references).toContain(paper.citation);
  const cited = new Set(paragraph.match(/(?<=\((?:see )?)\p{Lu}[^()]* \d{4}(?=\))/gu));
  expect(cited).toEqual(new Set(references.map(shortCitation)));
  expect(paragraph.includes('random seed')).toBe('seed' in options);
});

test('it claims no scaling that a recipe turned off, and no likeness to Weka for options that Weka lacks', () => {
  expect(methods('kmeans', {}, { prepare: ['scale=robust'] }).paragraph).not.toContain('its range)');
  for (const [name, options] of [
    ['kmeans', { restarts: 2 }],
    ['xmeans', { criterion: 'bic' }],
    ['pca', { rotate: 'varimax' }],
    ['hdbscan', {}],
  ]) {
    expect(methods(name, options).paragraph).not.toContain('Weka');
  }
});

test('--arrange is stored with a run, told in its methods, and repeated by its command line', () => {
  const folder = temporaryFolder();
  writeInto(folder, 'blobs.csv', blobsCsv({ rows: 80, clusters: 4 }));
  const json = (line) => {
    const { stdout, stderr, status } = pukeko(folder, `${line} --json`.split(' '));
    expect(status, stderr).toBe(0);
    return JSON.parse(stdout);
  };
  const changes = ['level=3', 'merge=0,1,2', 'split=0', 'name=1:Few'].map((text) => `--arrange ${text}`).join(' ');
  const saved = json(`hierarchical -t blobs.csv -c last ${changes} --save --workspace here --methods`);
  expect(saved.clusterNames).toEqual(['Cluster 0', 'Few']);
  for (const words of [
    'grouped into 3 clusters',
    'This cut of the tree was chosen by hand.',
    'three clusters were merged, then one cluster was split in two, which left 2 clusters',
    `“Few” (n = ${saved.sizes[1]})`,
  ]) {
    expect(saved.methods.paragraph).toContain(words);
  }
  const { assignments, clusterNames, methods: told } = saved;
  expect(json('runs show 1 --workspace here --methods')).toMatchObject({ assignments, clusterNames, methods: told });
  const { commandLine } = json('runs show 1 --workspace here --command');
  expect(json(commandLine.replace('pukeko ', ''))).toMatchObject({ assignments, clusterNames });

  const refused = pukeko(folder, ['kmeans', '-t', 'blobs.csv', '--arrange', 'merge=a']);
  expect([refused.status, refused.stderr]).toEqual([2, expect.stringContaining('--arrange takes level=K')]);
});

test('an applied model tells its training rows from the new ones', () => {
  const folder = temporaryFolder();
  writeInto(folder, 'old.csv', 'a,b\n1,2\n,3\n2,\n40,50\n41,52\n');
  writeInto(folder, 'new.csv', 'a,b\n40,51\n42,50\n1,1\n');
  pukeko(folder, 'hierarchical -t old.csv --prepare scale=range --arrange name=0:Small -d m.json'.split(' '));
  const { stdout } = pukeko(folder, 'hierarchical -l m.json -T new.csv --methods'.split(' '));
  for (const words of [
    'The model file m.json, fitted earlier on 2 columns (a and b), was applied to the 3 rows of new.csv.',
    "prepared in one step, as learned from the model's training rows",
    'Missing cells (n = 2 in the training rows)',
    'Each new row took the cluster of its nearest training row. The new rows fall into “Small” (n = 1) and “Cluster 1” (n = 2).',
  ]) {
    expect(stdout).toContain(words);
  }
});

test("auto's paragraph gives the evidence for the level on show, and cites its proposers", () => {
  const folder = temporaryFolder();
  writeInto(folder, 'blobs.csv', blobsCsv({ rows: 160, clusters: 4 }));
  const line = 'auto -t blobs.csv -c last -N 2..4 --arrange level=2 --arrange name=1:Far'.split(' ');
  const [, separation] = /2 clusters: separation (\S+),/.exec(pukeko(folder, line).stdout);
  const { methods: told, sizes } = JSON.parse(pukeko(folder, [...line, '--json', '--methods']).stdout);
  for (const words of [
    "grouped into 2 clusters by Pukeko's automatic search, asked for 2 to 4, with random seed 1.",
    'the Leiden algorithm (Traag et al. 2019), HDBSCAN (Campello et al. 2013)',
    `has a separation of ${separation},`,
    'was chosen by hand',
    `“Far” (n = ${sizes[1]})`,
  ]) {
    expect(told.paragraph).toContain(words);
  }
  expect(methods('auto', {}, {}, blobs({ rows: 12, columns: 2, clusters: 2 })).paragraph).toContain('mean silhouette');
  expect(methods('auto', {}, {}, blobs({ rows: 200, columns: 3, clusters: 1 })).paragraph).toContain('left undivided');
});

test('a released auto model is not credited with the present search', () => {
  const line = 'auto -l auto.json -T new-rows.arff --methods'.split(' ');
  const { stdout } = pukeko('test/fixtures/models-1', line);
  expect(stdout).toMatch(/an earlier form of Pukeko's automatic search, with random seed \d+\./);
  expect(stdout).not.toMatch(/Leiden|undefined|voted|References/);
});
