/** Stability against R's fpc::clusterboot, and the markers' AUC against R's rank-sum statistic, on Weka's example files. */
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { markClusters } from '../../app/explanation/clusters.ts';
import { bestMatches } from '../../app/explanation/jaccard.ts';
import { measureStability } from '../../app/explanation/stability.ts';
import { readTableFile } from '../../main/files/tables.ts';
import { engine } from '../support/analysis.ts';
import { rowsOf } from '../support/fits.ts';
import { context, fitted } from '../unit/explanation/runs.ts';

const PEER_REFITS = 400;

/**
 * Prints the clusters, and then for each its mean Jaccard index and the deviation of one refit's. The scaling is refitted too.
 * On all the rows, k-means starts from our clusters, so that both judge the same one of its local optima.
 */
const CLUSTERBOOT = `
given <- commandArgs(TRUE)
k <- as.integer(given[2])
rows <- as.matrix(read.table(file("stdin")))
lloyd <- function(scaled) {
  if (nrow(scaled) < nrow(rows)) return(kmeans(scaled, k, 500, 30, "Lloyd"))
  kmeans(scaled, rowsum(scaled, rows[, 1]) / tabulate(rows[, 1] + 1), 500, 1, "Lloyd")
}
method <- function(data) {
  scaled <- scale(data)
  labels <- if (given[1] == "kmeans") lloyd(scaled)$cluster else cutree(hclust(dist(scaled), given[1]), k)
  list(nc = k, clusterlist = lapply(1:k, function(cluster) labels == cluster), partition = labels, clustermethod = given[1])
}
boot <- fpc::clusterboot(rows[, -1], B = ${PEER_REFITS}, clustermethod = method, count = FALSE, seed = 1)
cat(boot$partition - 1, "\\n", boot$bootmean, "\\n", apply(boot$bootresult, 1, sd), "\\n")`;

const RANK_SUMS = `
rows <- read.table(file("stdin"))
own <- rows[[1]] == 0
cat(sapply(rows[-1], function(x) wilcox.test(x[own], x[!own], exact = FALSE)$statistic / sum(own) / sum(!own)), "\\n")`;

function inR(script, rows, ...words) {
  const input = rows.map((row) => `${row.join(' ')}\n`).join('');
  const lines = execFileSync('Rscript', ['-e', script, ...words.map(String)], { input, encoding: 'utf8' });
  return lines
    .trim()
    .split('\n')
    .map((line) => line.trim().split(' ').map(Number));
}

const withClusters = ({ outcome }, table) =>
  rowsOf(table).map((row, index) => [outcome.clustering.assignments[index], ...row]);

function numbersOf(file) {
  const { table } = readTableFile(`/usr/share/doc/weka/examples/${file}.arff`);
  return { ...table, columns: table.columns.filter(({ type }) => type === 'numeric') };
}

test.each([
  ['iris', 'ward.D2', 3, 'hierarchical', { linkage: 'ward' }],
  ['iris', 'complete', 5, 'hierarchical', { linkage: 'complete' }],
  ['glass', 'ward.D2', 4, 'hierarchical', { linkage: 'ward' }],
  ['iris', 'kmeans', 3, 'kmeans', { init: 'kmeans++', restarts: 30 }],
  ['diabetes', 'kmeans', 2, 'kmeans', { init: 'kmeans++', restarts: 30 }],
])('stability on %s with %s and %i clusters', (file, method, clusters, algorithm, options) => {
  const table = numbersOf(file);
  const run = fitted(algorithm, table, { options: { ...options, clusters }, prepare: ['scale=standard'] });
  const [theirs, theirMeans, deviations] = inR(CLUSTERBOOT, withClusters(run, table), method, clusters);
  const { means, refits } = measureStability(run, context);
  const matches = bestMatches(run.outcome.clustering.assignments, Int32Array.from(theirs));
  expect(matches.map(({ jaccard }) => jaccard)).toEqual(new Array(clusters).fill(1));
  matches.forEach(({ match }, cluster) => {
    // The two draw different resamples, so they agree to within the standard error of their means.
    const error = deviations[match] * Math.sqrt(1 / refits + 1 / PEER_REFITS);
    expect(Math.abs(means[cluster] - theirMeans[match])).toBeLessThan(3 * error + 0.002);
  });
});

test('the AUC of each column of diabetes', () => {
  const table = numbersOf('diabetes');
  const run = fitted('kmeans', table, { options: { clusters: 3 } });
  const [theirs] = inR(RANK_SUMS, withClusters(run, table));
  expect([...markClusters(run, engine).ranking.aucs[0]]).toEqual(theirs.map((auc) => expect.closeTo(auc, 6)));
});
