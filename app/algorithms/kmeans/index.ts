/**
 * k-means: Lloyd, "Least squares quantization in PCM" (1982), as Weka's SimpleKMeans computes it. It departs from the
 * paper in scaling columns to their range, in taking labels by their mode, and in dropping empty clusters.
 */
import { describeFeatures, type Feature } from '../../data/features.ts';
import { Random } from '../../data/random.ts';
import type { Table } from '../../data/table.ts';
import type { Engine } from '../../kernels/engine.ts';
import { fewerClusters, unconverged } from '../advice.ts';
import type { Clusterer, FitContext } from '../algorithm.ts';
import { measuredColumns, parseDistance, spaceOf, withoutScaling } from '../centroid/distance-spec.ts';
import { layOutMetric } from '../centroid/metric.ts';
import { nearestCentres, type Centre, type Terrain } from '../centroid/partition.ts';
import { centroidBytes, Rows } from '../centroid/rows.ts';
import { layOutGrid, MOST_SKETCHED_CLUSTERS } from '../centroid/sketch.ts';
import { deviations, spreads } from '../centroid/spread.ts';
import { problemOf } from '../options.ts';
import { bestRun, converged, lloyd, type LloydRun } from './lloyd.ts';
import {
  KMEANS_DISTANCES,
  kmeansOptions,
  kmeansSchema,
  type Group,
  type KMeansModel,
  type KMeansOptions,
} from './model.ts';
import { kmeansReport } from './report.ts';
import { randomStart, spreadStart } from './starts.ts';

const distanceOf = (options: KMeansOptions) => parseDistance(options.distance, KMEANS_DISTANCES);

function terrainOf(engine: Engine, rows: Rows, features: readonly Feature[], options: KMeansOptions): Terrain {
  const spec = distanceOf(options);
  const missingSpans = measuredColumns(spec, features.length).map((measured, column): [number, number] => {
    if (!measured) return [0, 0];
    return spec.scaled ? [0, 1] : [features[column].minimum, features[column].maximum];
  });
  return { engine, rows, metric: layOutMetric(engine.arena, rows, spaceOf(spec, features), missingSpans) };
}

/** The terrain of the rows that `features` describe. */
function trainingTerrain(engine: Engine, table: Table, features: readonly Feature[], options: KMeansOptions): Terrain {
  const space = spaceOf(distanceOf(options), features);
  // A sketch leaves few rows to be visited after the first passes, so one start does not repay a copy of them.
  const once = options.restarts === 1 && options.init === 'random' && options.clusters <= MOST_SKETCHED_CLUSTERS;
  const inPlace = once ? Rows.inPlace(engine.arena, table, features) : undefined;
  const rows = inPlace ?? Rows.fromTable(engine, table, features, options['keep-missing']);
  return { ...terrainOf(engine, rows, features, options), grid: layOutGrid(engine.arena, rows, space, features) };
}

function search(terrain: Terrain, options: KMeansOptions, progress: FitContext['progress']): LloydRun {
  const { clusters, restarts, iterations } = options;
  const random = new Random(options.seed);
  const manhattan = distanceOf(options).kind === 'manhattan';
  return bestRun(restarts, (restart) => {
    const start =
      options.init === 'random' ? randomStart(terrain.rows, clusters, random) : spreadStart(terrain, clusters, random);
    const onPass = (pass: number) =>
      progress(
        restarts > 1
          ? { message: `Start ${restart + 1} of ${restarts}, iteration ${pass}`, fraction: restart / restarts }
          : { message: `Iteration ${pass}` },
      );
    return lloyd(terrain, start, { iterations, manhattan, keepOrder: options['keep-order'], onPass });
  });
}

/** Null assignments put all rows in one group. */
type Grouping = Pick<LloydRun, 'centres' | 'sizes'> & { assignments: Int32Array | null };

function groupsOf(rows: Rows, { assignments, centres, sizes }: Grouping, withSpread: boolean): Group[] {
  if (!withSpread) return centres.map((centre, cluster) => ({ size: sizes[cluster], centre }));
  return spreads(rows, assignments, centres).map((spread, cluster) => ({
    size: sizes[cluster],
    centre: centres[cluster],
    spread: { deviations: deviations(spread), labels: spread.labels },
  }));
}

/** The centre of all rows. The features already hold it, unless it takes medians or may be missing. */
function overallCentre(terrain: Terrain, features: readonly Feature[], options: KMeansOptions): Centre {
  const fills = Float64Array.from(features, ({ fill }) => fill);
  const manhattan = distanceOf(options).kind === 'manhattan';
  if (!manhattan && !options['keep-missing']) return fills;
  return lloyd(terrain, { centres: [fills], swaps: [] }, { iterations: 1, manhattan }).centres[0];
}

export const kmeans: Clusterer<KMeansOptions, KMeansModel> = {
  name: 'kmeans',
  kind: 'clusterer',
  title: 'k-means',
  purpose: 'Round clusters of similar size, when you know how many you want.',
  wekaClasses: ['weka.clusterers.SimpleKMeans'],
  paper: {
    citation:
      'S. P. Lloyd (1982). Least squares quantization in PCM. IEEE Transactions on Information Theory 28(2), 129–137.',
    bibtex: `@article{lloyd1982,
  author  = {Stuart P. Lloyd},
  title   = {Least squares quantization in {PCM}},
  journal = {IEEE Transactions on Information Theory},
  volume  = {28},
  number  = {2},
  pages   = {129--137},
  year    = {1982}
}`,
  },
  columnTypes: ['numeric', 'date', 'nominal'],
  density: false,
  ignoresWeights: () =>
    'As in Weka, the row weights move the centres, but the squared error ignores them. em and mixture use them throughout.',
  options: kmeansOptions,
  unscaled: withoutScaling,
  modelSchema: kmeansSchema,
  report: kmeansReport,
  check: (options) => ({ distance: problemOf(() => distanceOf(options)) }),
  estimateBytes: (shape, { clusters }) => centroidBytes(shape, clusters, 1),

  fit: (table, options, { engine, progress }) =>
    engine.arena.scope(() => {
      const features = describeFeatures(table, engine);
      const terrain = trainingTerrain(engine, table, features, options);
      const run = search(terrain, options, progress);
      const withSpread = options['show-deviations'];
      const whole = {
        assignments: null,
        centres: [overallCentre(terrain, features, options)],
        sizes: [table.rowCount],
      };
      const model = {
        algorithm: 'kmeans',
        options,
        features,
        clusters: groupsOf(terrain.rows, run, withSpread),
        overall: groupsOf(terrain.rows, whole, withSpread)[0],
        squaredError: run.squaredError,
        changes: run.changes,
      };
      return {
        model,
        training: { assignments: converged(run) ? run.assignments : nearestCentres(terrain, run.centres) },
      };
    }),

  apply: ({ features, options, clusters }, table, engine) =>
    engine.arena.scope(() => {
      const centres = clusters.map(({ centre }) => centre);
      const rows = Rows.fromTable(engine, table, features, options['keep-missing']);
      return { assignments: nearestCentres(terrainOf(engine, rows, features, options), centres) };
    }),

  summarise: ({ features, options, clusters, squaredError, changes }) => ({
    clusterCount: clusters.length,
    metrics: { squaredError, iterations: changes.length },
    centres: clusters.map(({ centre }) => centre),
    space: spaceOf(distanceOf(options), features),
    convergence: { score: 'Rows that changed cluster', values: changes },
    advice: [
      ...fewerClusters(options.clusters, clusters.length),
      ...(converged({ changes }) ? [] : [unconverged('iterations', options.iterations)]),
    ],
  }),
};
