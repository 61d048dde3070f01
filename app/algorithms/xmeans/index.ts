/**
 * X-means: Pelleg and Moore (2000). weka-search.ts follows Weka, which departs from the paper in its score, and
 * bic-search.ts departs from it in its search. Both take nominal columns, which neither the paper nor Weka does.
 */
import { describeFeatures } from '../../data/features.ts';
import { allocateColumns, type Table } from '../../data/table.ts';
import { PukekoError } from '../../errors.ts';
import { counted } from '../../text.ts';
import { unconverged } from '../advice.ts';
import type { Clusterer, FitContext } from '../algorithm.ts';
import { parseDistance, spaceOf, withoutScaling } from '../centroid/distance-spec.ts';
import { layOutMetric } from '../centroid/metric.ts';
import { nearestCentres } from '../centroid/partition.ts';
import { centroidBytes, Rows } from '../centroid/rows.ts';
import { problemOf } from '../options.ts';
import type { Advice } from '../summary.ts';
import { bicSearch } from './bic-search.ts';
import {
  leafSizeOf,
  XMEANS_DISTANCES,
  xmeansOptions,
  xmeansSchema,
  type XMeansModel,
  type XMeansOptions,
} from './model.ts';
import { xmeansReport } from './report.ts';
import { tracer, vectorsFrom } from './setting.ts';
import { wekaSearch } from './weka-search.ts';

function fit(table: Table, options: XMeansOptions, { engine, inputs, progress, trace }: FitContext) {
  const features = describeFeatures(table, engine);
  const given = (name: 'start-centres' | 'debug-vectors') =>
    inputs[name] && vectorsFrom(inputs[name], features, `-${xmeansOptions[name].flag}`);
  const startCentres = given('start-centres');
  if (!startCentres && options['min-clusters'] > table.rowCount) {
    throw new PukekoError(
      `XMeans cannot start from ${options['min-clusters']} clusters with ${counted(table.rowCount, 'row')}. Lower -L (--min-clusters).`,
    );
  }
  const rows = Rows.fromTable(engine, table, features);
  const { assignments, ...finding } = (options.criterion === 'bic' ? bicSearch : wekaSearch)({
    engine,
    rows,
    features,
    space: spaceOf(parseDistance(options.distance, XMEANS_DISTANCES), features, options.mismatch),
    options,
    startCentres,
    splitVectors: given('debug-vectors'),
    progress,
    trace: tracer(options, trace),
  });
  const model = { algorithm: 'xmeans', options, features, ...finding };
  return { model, training: { assignments } };
}

const BIC_CAUTION = 'Mind that BIC counts round clusters: it cuts a long or skewed group into several.';

/** Whoever is led to that criterion hears first what it does to groups that are not round. */
function cautioned(advice: Advice, { criterion }: XMeansOptions): Advice {
  const leadsToBic = criterion !== 'bic' && advice.remedy?.options.criterion === 'bic';
  return leadsToBic ? { ...advice, message: `${advice.message} ${BIC_CAUTION}` } : advice;
}

function advise({ options, centres, cutShort, converged }: XMeansModel): Advice[] {
  const { 'min-clusters': fewest, 'max-clusters': most, rounds } = options;
  const k = centres.length;
  const wider = Math.max(30, 3 * most);
  const widen = {
    label: `Search 1 to ${wider} clusters by BIC`,
    options: { 'min-clusters': 1, 'max-clusters': wider, criterion: 'bic' },
  };
  const advice: Advice[] = converged ? [] : [unconverged('iterations', options.iterations)];
  if (fewest === most) return advice;
  const instead = options.criterion === 'bic' ? '' : ' Try --criterion bic.';
  if (k >= most) {
    advice.push({
      message: `XMeans stopped at its upper bound of ${most} clusters (-H). The data may hold more.`,
      remedy: widen,
    });
  } else if (cutShort) {
    const message = `XMeans was still splitting when its ${counted(rounds, 'round')} (-I) ran out. The data may hold more clusters.`;
    advice.push({ message, remedy: widen });
  } else if (k === fewest && k > 1) {
    const message = `XMeans stayed at its lower bound of ${k} clusters (-L), and could not have found more than ${most} (-H).${instead}`;
    advice.push({ message, remedy: widen });
  } else if (k === fewest && options.criterion !== 'bic') {
    const message =
      "XMeans stopped at its lower bound of 1 cluster (-L). Weka's criterion ends when the first split does not pay, " +
      'which happens with many clusters too. Try --criterion bic.';
    advice.push({ message, remedy: { label: 'Search by BIC', options: { criterion: 'bic' } } });
  }
  return advice;
}

function centresTable({ features, centres }: XMeansModel): Table {
  const columns = allocateColumns(features.length, centres.length).map((values, column) => {
    const { name, type, labels } = features[column];
    centres.forEach((centre, cluster) => (values[cluster] = centre[column]));
    return { name, type, labels, values };
  });
  return { name: 'centres', rowCount: centres.length, columns, weights: null };
}

export const xmeans: Clusterer<XMeansOptions, XMeansModel> = {
  name: 'xmeans',
  kind: 'clusterer',
  title: 'XMeans',
  purpose: 'Round clusters, with their number chosen between two bounds.',
  wekaClasses: ['weka.clusterers.XMeans'],
  paper: {
    citation:
      'D. Pelleg and A. W. Moore (2000). X-means: Extending K-means with efficient estimation of the number of clusters. ' +
      'Proceedings of the 17th International Conference on Machine Learning, 727–734.',
    bibtex: `@inproceedings{pelleg2000,
  author    = {Dan Pelleg and Andrew W. Moore},
  title     = {X-means: Extending {K}-means with efficient estimation of the number of clusters},
  booktitle = {Proceedings of the 17th International Conference on Machine Learning},
  pages     = {727--734},
  year      = {2000}
}`,
  },
  columnTypes: ['numeric', 'date', 'nominal'],
  density: false,
  ignoresWeights: ({ criterion }) =>
    criterion === 'bic'
      ? undefined
      : 'As in Weka, the row weights move the centres, but the score that chooses the number of clusters ignores them. ' +
        '--criterion bic uses them.',
  options: xmeansOptions,
  unscaled: withoutScaling,
  modelSchema: xmeansSchema,
  report: xmeansReport,
  outputs: (model) => ({ 'write-centres': centresTable(model) }),
  estimateBytes: (shape, options) => centroidBytes(shape, options['max-clusters'], options['use-kdtree'] ? 3 : 2),

  check: (options) => ({
    distance: problemOf(() => parseDistance(options.distance, XMEANS_DISTANCES)),
    kdtree: problemOf(() => leafSizeOf(options.kdtree)),
    'max-clusters':
      options['max-clusters'] < options['min-clusters']
        ? `must be at least the fewest clusters (-L), which is ${options['min-clusters']}.`
        : undefined,
  }),

  fit: (table, options, context) => context.engine.arena.scope(() => fit(table, options, context)),

  apply: ({ features, space, centres }, table, engine) =>
    engine.arena.scope(() => {
      const rows = Rows.fromTable(engine, table, features);
      return {
        assignments: nearestCentres({ engine, rows, metric: layOutMetric(engine.arena, rows, space) }, centres),
      };
    }),

  summarise: (model) => ({
    clusterCount: model.centres.length,
    metrics: { bic: model.bic, distortion: model.distortion },
    centres: model.centres,
    space: model.space,
    search: {
      score: model.options.criterion === 'bic' ? 'BIC' : "Weka's BIC",
      better: 'higher',
      series: [{ name: 'XMeans', points: model.scores }],
    },
    advice: advise(model).map((advice) => cautioned(advice, model.options)),
  }),
};
