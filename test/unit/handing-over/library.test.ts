import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as library from '../../../main/library/index.ts';
import { pukeko } from '../../support/cli.ts';
import { blobsCsv, temporaryFolder, writeInto } from '../../support/service.ts';

const { kmeans, parseModel, pca, readTable, tableToRecords } = library;

function blobs() {
  const folder = temporaryFolder();
  const text = blobsCsv({ rows: 80, clusters: 4 }).replaceAll(',', ';').replaceAll('.', ',');
  return { folder, table: readTable(writeInto(folder, 'blobs.csv', text)) };
}

test.each([
  ['kmeans', []],
  ['em', []],
  ['hierarchical', ['level=4']],
  ['auto', []],
])('a %s model is arranged, told and written as on the command line', (algorithm, first) => {
  const { folder, table } = blobs();
  const [{ name, values }] = table.columns;
  const [exclude, changes] = [`${name} = ${values[0]}`, [...first, 'name=0:One', 'merge=0,1', 'split=0']];
  const fitted = library[algorithm](table, { clusters: 3, class: 'class', exclude: [exclude] });
  const before = fitted.assignments.slice();
  const model = fitted.arrange(changes.slice(0, 2)).arrange(changes.slice(2));
  expect([fitted.assignments, fitted.clusterNames[0]]).toEqual([before, 'Cluster 0']);
  expect([model.clusterNames[0], model.clusterNames.at(-1), model.assignments[0]]).toEqual(['One 1', 'One 2', -2]);

  const line = `${algorithm} -t blobs.csv -N 3 -c last --json --methods --out out.csv --as-read`.split(' ');
  const flags = ['--exclude', exclude, ...changes.flatMap((change) => ['--arrange', change])];
  const printed = JSON.parse(pukeko(folder, [...line, ...flags]).stdout);
  expect([...model.assignments].slice(1)).toEqual(printed.assignments.slice(1));
  // A table is called by its name, and the sources have no version until they are built.
  const told = printed.methods.paragraph
    .replace('blobs.csv', 'blobs')
    .replace(/Pukeko \d+\.\d+\.\d+/, 'Pukeko development');
  expect(model.methods().paragraph).toBe(told);
  model.writeResults(join(folder, 'own.csv'), { asRead: true });
  expect(readFileSync(join(folder, 'own.csv'), 'utf8')).toBe(readFileSync(join(folder, 'out.csv'), 'utf8'));
  expect(parseModel(model.serialise()).apply(table).assignments.slice(1)).toEqual(model.assignments.slice(1));
});

test('a workbook has all its sheets, and a wrong change is refused', () => {
  const { folder, table } = blobs();
  const path = join(folder, 'out.xlsx');
  const sheet = (name) => tableToRecords(readTable(path, { sheet: name }));
  const model = kmeans(table, { class: 'class' });
  model.arrange(['name=1:Regulars']).writeResults(path);
  expect(sheet('Profiles')[0].Regulars).toBe(model.assignments.filter((cluster) => cluster === 1).length);
  expect(() => model.arrange(['split=2'])).toThrow(/no cluster 2 among 2 clusters/);

  const components = pca(table, { class: 'class' });
  components.writeResults(path);
  expect(sheet('Loadings').map(({ PC1 }) => PC1)).toEqual([...components.loadings[0]]);
  expect(components.methods().text).toMatch(/principal component analysis.*\n\nReferences\n.*Hotelling/s);
});
