import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { cellText } from '../../app/data/table.ts';
import { adjustedRand } from '../../app/evaluation/agreement.ts';
import { LINKAGES } from '../../app/neighbours/merges/tree.ts';
import { readTableFile } from '../../main/files/tables.ts';
import { run } from '../support/analysis.ts';
import { blobs } from '../support/tables.ts';

const CLUSTERS = 4;
const numbersOf = (table) => ({ ...table, columns: table.columns.filter(({ type }) => type === 'numeric') });
const example = (name) => readTableFile(`/usr/share/doc/weka/examples/${name}.arff`).table;

function expectSame(table, options, { heights, cut }) {
  const { summary, clustering } = run('hierarchical', table, { options: { ...options, clusters: CLUSTERS } });
  const label = JSON.stringify(options);
  expect([...summary.merges.heights], label).toEqual(heights.map((height) => expect.closeTo(height, 7)));
  expect(adjustedRand(clustering.assignments, Int32Array.from(cut)), label).toBe(1);
}

const SCIPY = `
import json, sys
from scipy.cluster.hierarchy import linkage, fcluster
from scipy.spatial.distance import pdist
columns, methods = json.load(sys.stdin)
rows = list(zip(*columns))
trees = [linkage(pdist(rows, m['distance'].replace('manhattan', 'cityblock')), m['linkage']) for m in methods]
json.dump([{'heights': t[:, 2].tolist(), 'cut': fcluster(t, ${CLUSTERS}, 'maxclust').tolist()} for t in trees], sys.stdout)`;

test.each([
  ['iris, which has ties', () => example('iris'), ['euclidean', 'manhattan']],
  ['glass', () => example('glass'), ['euclidean', 'manhattan', 'correlation', 'cosine']],
  ['3,000 rows', () => blobs({ rows: 3000, columns: 7, clusters: 5, spread: 2 }), ['euclidean', 'cosine']],
])("every linkage gives SciPy's tree of %s", (_, load, distances) => {
  const table = numbersOf(load());
  const methods = LINKAGES.flatMap((linkage) => distances.map((distance) => ({ linkage, distance })));
  const input = JSON.stringify([table.columns.map(({ values }) => [...values]), methods]);
  const trees = JSON.parse(execFileSync('/usr/bin/python3', ['-c', SCIPY], { input, encoding: 'utf8' }));
  methods.forEach((method, index) => expectSame(table, method, trees[index]));
});

const R = `
rows <- read.delim(file('stdin'), stringsAsFactors = TRUE, quote = '')
for (method in c('ward.D2', 'average', 'complete', 'single')) {
  tree <- hclust(cluster::daisy(rows, metric = 'gower'), method)
  cat(sprintf('%.15g', tree$height), '\\n', cutree(tree, ${CLUSTERS}), '\\n')
}`;

test("Gower's distance gives R's tree of a mixed table with missing cells", () => {
  const numbers = numbersOf(blobs({ rows: 120, columns: 4, clusters: 3, spread: 2 }));
  numbers.columns[1].values.fill(NaN, 10, 20);
  const kinds = Float64Array.from({ length: 120 }, (_, row) => (row % 11 === 0 ? NaN : row % 3));
  const kind = { name: 'kind', type: 'nominal', labels: ['a', 'b', 'c'], values: kinds };
  const table = { ...numbers, columns: [...numbers.columns, kind] };
  const lines = Array.from(kinds, (_, row) => table.columns.map((column) => cellText(column, row) ?? 'NA').join('\t'));
  const input = `${[table.columns.map(({ name }) => name).join('\t'), ...lines].join('\n')}\n`;
  const answers = execFileSync('Rscript', ['-e', R], { input, encoding: 'utf8' }).trim().split('\n');
  const line = (index) => answers[index].trim().split(' ').map(Number);
  LINKAGES.forEach((linkage, index) =>
    expectSame(table, { linkage, distance: 'gower' }, { heights: line(2 * index), cut: line(2 * index + 1) }),
  );
});
