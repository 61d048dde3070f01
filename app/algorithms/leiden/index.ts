/** Communities in UMAP's neighbour graph, as Scanpy finds them. Identical rows share a cluster. */
import type { Table } from '../../data/table.ts';
import { tally } from '../../evaluation/evaluate.ts';
import { twinsOf } from '../../neighbours/graph.ts';
import { indexRows } from '../../neighbours/search.ts';
import { fuzzyGraph } from '../../neighbours/weights.ts';
import { decimal, heading } from '../../text.ts';
import type { Clusterer, FitContext } from '../algorithm.ts';
import { centresTable } from '../centres-table.ts';
import { clusterCentres } from '../embedding.ts';
import { graphAdvice } from '../graph-advice.ts';
import { graphBytes, ignoresWeights, nearestTrainingRows, pointsOf } from '../graph-model.ts';
import { bySize, findCommunities, modularity } from './communities.ts';
import { leidenOptions, leidenSchema, type LeidenModel, type LeidenOptions } from './model.ts';
import { agreement, labelByVote } from './vote.ts';

/** The share of the time that goes on finding neighbours. */
const SEARCHING = 0.75;
/** The networks of parts, each much smaller than the last. */
const BYTES_PER_EDGE = 24;

function fit(table: Table, options: LeidenOptions, { engine, progress }: FitContext) {
  const { features, space, points } = pointsOf(table, engine);
  const { index, neighbours } = indexRows(engine, points, options.neighbours - 1, (share) =>
    progress({ message: 'Finding neighbours', fraction: SEARCHING * share }),
  );
  const graph = fuzzyGraph(engine, neighbours);
  const found = findCommunities(engine, graph, options, (share) =>
    progress({ message: 'Finding communities', fraction: SEARCHING + (1 - SEARCHING) * share }),
  );
  const { assignments, clusterCount } = bySize(twinsOf(neighbours, points.rows).map((twin) => found.assignments[twin]));
  const model: LeidenModel = {
    algorithm: 'leiden',
    options,
    features,
    space,
    index,
    labels: assignments,
    centres: clusterCentres(table, features, assignments, clusterCount),
    modularity: modularity(graph, assignments, options.resolution),
  };
  return { model, training: { assignments, confidence: agreement(assignments, neighbours) } };
}

function report({ options, features, labels, centres, modularity }: LeidenModel): string {
  return [
    heading('Leiden'),
    '',
    `Neighbours: ${options.neighbours}`,
    `Resolution: ${options.resolution}`,
    `Number of clusters: ${centres.length}`,
    `Modularity: ${decimal(modularity)}`,
    '',
    'Cluster centres:',
    ...centresTable(features, centres, tally({ assignments: labels }, centres.length).sizes),
    '',
  ].join('\n');
}

export const leiden: Clusterer<LeidenOptions, LeidenModel> = {
  name: 'leiden',
  kind: 'clusterer',
  title: 'Leiden',
  purpose: 'Groups of rows that are one another’s neighbours. Good for many rows and many columns, as in single cells.',
  wekaClasses: [],
  paper: {
    citation:
      'V. A. Traag, L. Waltman and N. J. van Eck (2019). From Louvain to Leiden: guaranteeing well-connected ' +
      'communities. Scientific Reports 9, 5233.',
    bibtex: `@article{traag2019,
  author  = {Vincent A. Traag and Ludo Waltman and Nees Jan van Eck},
  title   = {From {Louvain} to {Leiden}: guaranteeing well-connected communities},
  journal = {Scientific Reports},
  volume  = {9},
  pages   = {5233},
  year    = {2019}
}`,
  },
  columnTypes: ['numeric', 'date', 'nominal'],
  density: false,
  options: leidenOptions,
  modelSchema: leidenSchema,
  ignoresWeights,
  fit,
  report,
  estimateBytes: (shape, { neighbours }) =>
    graphBytes(shape, neighbours) + BYTES_PER_EDGE * shape.rows * Math.min(shape.rows, neighbours),
  apply: (model, table, engine) =>
    labelByVote(model.labels, model.centres.length, nearestTrainingRows(model, table, engine)),
  summarise: (model) => ({
    clusterCount: model.centres.length,
    metrics: { modularity: model.modularity },
    centres: model.centres,
    space: model.space,
    advice: graphAdvice(model),
  }),
};
