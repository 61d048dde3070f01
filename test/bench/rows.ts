/** Every row of the benchmark, with its aim, in parts that each take less than ten minutes on two cores. */
import { delay, gain, growth, memoryLimit, recipeLimit, storageGrowth, timeLimit } from './limits.ts';
import {
  fastcluster,
  leidenalg,
  numpy,
  race,
  randomised,
  reading,
  scikit,
  umapLearn,
  weka,
  wholeCommand,
} from './races.ts';
import { recall } from './recall.ts';
import { measureScatter } from './scatter.ts';
import { cancelTime, listingTime, storageTimes, worstRequestWait } from './service.ts';
import { workload } from './workloads.ts';

const BLOBS = ['blobs-100k', 'blobs-1m'];
const CURVED = ['curved-10k', 'curved-100k'];
const KMEANS = { algorithm: 'kmeans', options: { clusters: 10, iterations: 5 } };
const ENDLESS_KMEANS = { algorithm: 'kmeans', options: { clusters: 50, restarts: 1000 } };
const PCA = { algorithm: 'pca', options: {} };
const PCA_STEPS = [
  [{ algorithm: 'pca', options: { variance: 1 } }, /matrix/, /eigenvalues/, /components/],
  [{ algorithm: 'pca', options: { leading: 100, variance: 1, rotate: 'varimax' } }, /leading/, /Rotating/],
].flatMap(([fit, ...steps]) => steps.map((step) => ({ ...fit, step })));

const pathOf = (input) => workload(input).path;

export const PARTS = {
  pca: [
    race('pca-broad', 'pca', 'broad', 0.5, numpy),
    race('pca-tall', 'pca', 'tall', 0.6, numpy),
    race('pca-genes', 'pca', 'genes', 0.5, numpy),
    race('pca-leading', 'pca --leading 50', 'broad', 1, randomised),
    recipeLimit('recipe', 'pca', 'sc-mixology3', 1, 54),
  ],
  clusters: [
    race('kmeans', 'kmeans -N 10', 'blobs-100k', 2, scikit),
    race('em', 'em -N 10', 'blobs-100k', 3, scikit),
    race('mixture', 'mixture -N 10 --covariance full', 'blobs-100k', 3, scikit),
    race('em-search', 'em', 'blobs-2k', 25, weka),
    // How far Weka's search gets, and so how much there is to compute, depends on the draw.
    race('xmeans', 'xmeans -H 30 -I 10', 'blobs-100k', 50, weka),
    race('xmeans-b', 'xmeans -H 30 -I 10', 'blobs-100k-b', 50, weka),
    race('ward', 'hierarchical -N 12 --linkage ward', 'curved-10k', 3, fastcluster('ward')),
    race('average', 'hierarchical -N 12 --linkage average', 'curved-10k', 1.5, fastcluster('average')),
    race('read', 'pca', 'blobs-1m', 2, reading),
  ],
  maps: [
    race('leiden', 'leiden', 'curved-10k', 2, leidenalg),
    race('umap-10k', 'umap', 'curved-10k', 5, umapLearn),
    race('umap-mnist', 'umap', 'mnist5k', 5, umapLearn),
    recall('neighbours', ['mnist5k', 'curved-100k'], 95),
  ],
  'large-map': [race('umap-100k', 'umap', 'curved-100k', 5, umapLearn)],
  growth: [
    timeLimit('auto-mnist', 'auto', 'mnist5k', 5),
    timeLimit('auto-curved', 'auto', 'curved-100k', 20),
    growth('auto-growth', 'auto', CURVED, 15),
    growth('umap-growth', 'umap', CURVED, 15, 600),
    growth('leiden-growth', 'leiden', CURVED, 15),
  ],
  window: [
    delay('wait-long', 'longest wait of a request, blobs-1m', 100, () => worstRequestWait(pathOf('blobs-1m'), KMEANS)),
    delay('wait-wide', 'longest wait of a request, genes', 100, () => worstRequestWait(pathOf('genes'), PCA)),
    delay('cancel-pca', 'cancelling any step of `pca`, broad', 200, () => cancelTime(pathOf('broad'), PCA_STEPS)),
    delay('paint', 'painting 100,000 points', 1000, async () => 1000 * (await measureScatter(pathOf('blobs-100k')))),
  ],
  // The document leaves the rest out. They are here to show that nothing has become slower.
  'more-races': [
    race('kmeans-map', 'kmeans -N 50', 'map-100k', 2, scikit),
    race('kmeans-letter', 'kmeans -N 26', 'letter', 0, scikit),
    race('em-letter', 'em -N 26', 'letter', 0, scikit),
    race('em-segment', 'em -N 7', 'segment', 0, weka),
    race('xmeans-c', 'xmeans -H 30 -I 10', 'blobs-100k-c', 50, weka),
    race('xmeans-segment', 'xmeans -H 30 -I 10', 'segment', 0, weka),
    race('start', 'kmeans', 'tiny', 1, wholeCommand),
    gain('kd-tree', 'xmeans -L 1000 -H 1000', '-use-kdtree', 'map-100k'),
  ],
  'more-limits': [
    // Iterations are capped, to be the same on both sizes.
    growth('kmeans-growth', 'kmeans -N 10 -I 8', BLOBS, 12),
    growth('em-growth', 'em -N 1 -I 2', BLOBS, 12),
    growth('xmeans-growth', 'xmeans -L 10 -H 20 -M 8 -J 8', BLOBS, 12),
    growth('mixture-growth', 'mixture -N 10 --covariance full', BLOBS, 12),
    growth('pca-growth', 'pca', BLOBS, 12),
    growth('hdbscan-growth', 'hdbscan', ['map-100k', 'map-1m'], 12),
    growth('auto-blobs-growth', 'auto', BLOBS, 12),
    memoryLimit('kmeans-memory', 'kmeans -N 10', 'blobs-1m', 600),
    timeLimit('hdbscan', 'hdbscan', 'map-100k', 3),
    timeLimit('auto-map', 'auto', 'map-5k', 2),
    timeLimit('auto-blobs', 'auto', 'blobs-100k', 15),
    delay('cancel-kmeans', 'cancelling `kmeans`, blobs-1m', 200, () =>
      cancelTime(pathOf('blobs-1m'), Array(3).fill({ ...ENDLESS_KMEANS, step: /\d/ })),
    ),
    delay('history', 'a page of 10,000 runs, searched or sorted', 100, listingTime),
    storageGrowth('storage', BLOBS, 12, storageTimes),
  ],
};
