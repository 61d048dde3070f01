/**
 * HDBSCAN* (Campello, Moulavi and Sander, 2013). Departures from the paper: a row of weight w counts as w rows, and
 * identical rows are given a finite density.
 */
import { describeFeatures, standardDeviation, type Feature } from '../../data/features.ts';
import { rowRange } from '../../data/sampling.ts';
import { selectRows, type Matrix, type Table } from '../../data/table.ts';
import type { FitContext } from '../algorithm.ts';
import { clusterCentres, embed, spaceOf } from '../embedding.ts';
import { condense, selectClusters } from './condensed-tree.ts';
import { dendrogramOf } from '../../neighbours/dendrogram.ts';
import { KdTree } from '../../neighbours/kd-tree.ts';
import type { HdbscanModel } from './model.ts';
import type { HdbscanOptions } from './options.ts';
import { spanningTree, type Edges } from '../../neighbours/spanning-tree.ts';

/** Light rows widen a neighbourhood to at most this many times its size. */
const WIDEST_NEIGHBOURHOOD = 32;

export function neighbourhoodSize(options: HdbscanOptions): number {
  return options['min-samples'] < 0 ? options['min-cluster-size'] : options['min-samples'];
}

/** By row: the radius of the smallest ball around it that holds a weight of `size`. */
function coreDistances(tree: KdTree, size: number, weights: Float64Array | null, report: (share: number) => void) {
  const { points, order } = tree;
  const lightest = weights?.reduce((least, weight) => Math.min(least, weight)) ?? 1;
  const count = Math.min(points.rows, Math.ceil(size * Math.min(1 / lightest, WIDEST_NEIGHBOURHOOD)));
  const cores = new Float64Array(points.rows);
  tree.searchInBatches(points, count, ({ rows, distances }, start) => {
    for (let query = 0; query < rows.length / count; query++) {
      let slot = query * count;
      for (let total = 0; total < size && slot < (query + 1) * count; slot++) total += weights?.[rows[slot]] ?? 1;
      cores[order[start + query]] = distances[slot - 1];
    }
    report(start / points.rows);
  });
  return cores;
}

function linkRows(points: Matrix, weights: Float64Array | null, size: number, { engine, progress }: FitContext): Edges {
  return engine.arena.scope(() => {
    const tree = new KdTree(engine, points);
    const cores = coreDistances(tree, size, weights, (share) =>
      progress({ message: 'Measuring densities', fraction: 0.4 * share }),
    );
    return spanningTree(tree, cores, (share) => progress({ message: 'Linking rows', fraction: 0.4 + 0.6 * share }));
  });
}

function measureColumns(table: Table, features: readonly Feature[], scale: HdbscanOptions['scale']) {
  const deviations = features.map(({ type, fill }, index) =>
    type === 'nominal' ? 0 : standardDeviation(table.columns[index].values, fill, null),
  );
  const space = spaceOf(features, (index) => {
    const range = features[index].maximum - features[index].minimum;
    return { none: 1, standard: deviations[index], range }[scale];
  });
  const spreads = Float64Array.from(space.divisors, (divisor, index) => divisor && deviations[index] / divisor);
  // Without an offset, distances that are equal in the table stay equal to the last digit.
  return { space: scale === 'none' ? { ...space, offsets: features.map(() => 0) } : space, spreads };
}

/** A row without weight must not link two clusters. */
function weightyRows(table: Table): Table {
  const { weights } = table;
  if (!weights?.includes(0)) return table;
  const rows = rowRange(table.rowCount).filter((row) => weights[row] > 0);
  return rows.length > 0 ? selectRows(table, rows) : table;
}

export function fitHdbscan(allRows: Table, options: HdbscanOptions, context: FitContext): HdbscanModel {
  const features = describeFeatures(allRows, context.engine);
  const table = weightyRows(allRows);
  const { space, spreads } = measureColumns(table, features, options.scale);
  const points = embed(table, features, space);
  const edges = linkRows(points, table.weights, neighbourhoodSize(options), context);
  const condensed = condense(
    dendrogramOf(edges, table.weights),
    options['min-cluster-size'],
    options.stability === 'r',
  );
  const selection = { method: options.selection, allowRoot: options['allow-single-cluster'] };
  const { labels, nodes } = selectClusters(condensed, selection);
  const clusterCount = nodes.filter(({ cluster }) => cluster >= 0).length;
  return {
    algorithm: 'hdbscan',
    options,
    features,
    space,
    points: points.values,
    labels,
    densities: condensed.densities,
    tree: nodes,
    centres: clusterCentres(table, features, labels, clusterCount),
    spreads,
  };
}
