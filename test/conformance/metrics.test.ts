/** The metrics against scikit-learn and SciPy, on Weka's example files. */
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { readTableFile } from '../../main/files/tables.ts';
import { run } from '../support/analysis.ts';

const PEER = `
import json, sys
import numpy as np
from scipy.optimize import linear_sum_assignment
from sklearn import metrics, preprocessing
given = json.load(sys.stdin)
rows = np.array(given['columns'], dtype=float).T
rows = np.where(np.isnan(rows), np.nanmean(rows, axis=0), rows)
if given['scaled']: rows = preprocessing.minmax_scale(rows)
truth, found = np.array(given['classes']), np.array(given['assignments'])
kept = found >= 0
counts = metrics.cluster.contingency_matrix(truth[kept], found[kept])
print(json.dumps({
  'adjustedRand': metrics.adjusted_rand_score(truth, found),
  'nmi': metrics.normalized_mutual_info_score(truth, found),
  'incorrect': int(len(truth) - counts[linear_sum_assignment(-counts)].sum()),
  'silhouette': metrics.silhouette_score(rows[kept], found[kept], metric=given['distance']),
  'calinskiHarabasz': metrics.calinski_harabasz_score(rows[kept], found[kept]),
  'daviesBouldin': metrics.davies_bouldin_score(rows[kept], found[kept]),
}))`;

test.each([
  ['iris', 'kmeans', { clusters: 3 }, 'euclidean', true],
  ['glass', 'kmeans', { clusters: 9, distance: 'manhattan' }, 'manhattan', true],
  ['ionosphere', 'kmeans', { clusters: 4, distance: 'euclidean -D' }, 'euclidean', false],
  ['segment-challenge', 'kmeans', { clusters: 50 }, 'euclidean', true],
  ['diabetes', 'xmeans', { distance: 'chebyshev' }, 'chebyshev', true],
  ['segment-test', 'hdbscan', { scale: 'range' }, 'euclidean', true],
])('%s by %s %j', (file, algorithm, options, distance, scaled) => {
  const { table } = readTableFile(`/usr/share/doc/weka/examples/${file}.arff`);
  const { metrics, clustering } = run(algorithm, table, { options, roles: { classColumn: table.columns.length - 1 } });
  const columns = table.columns.map(({ values }) => [...values]);
  const input = JSON.stringify({
    classes: columns.pop(),
    columns,
    assignments: [...clustering.assignments],
    distance,
    scaled,
  });
  const expected = Object.entries(
    JSON.parse(execFileSync('/usr/bin/python3', ['-c', PEER], { input, encoding: 'utf8' })),
  );
  expect(metrics).toMatchObject(Object.fromEntries(expected.map(([name, value]) => [name, expect.closeTo(value, 6)])));
});
