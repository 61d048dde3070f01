import type { Clusterer } from '../algorithm.ts';
import { embed } from '../embedding.ts';
import { fitHdbscan, neighbourhoodSize } from './fit.ts';
import { nearestNeighbours } from '../../neighbours/kd-tree.ts';
import { hdbscanSchema, labelByNearest, type HdbscanModel } from './model.ts';
import { hdbscanOptions, type HdbscanOptions } from './options.ts';
import { hdbscanReport, summariseHdbscan } from './summary.ts';

/** The points as the model keeps them, by position (twice while they are copied), by leaf, and in the tree's boxes. */
const POINT_COPIES = 5;
/** The spanning tree, the dendrogram and the condensed tree. */
const BYTES_PER_ROW = 220;
const BYTES_PER_NEIGHBOUR = 256 * 12;

export const hdbscan: Clusterer<HdbscanOptions, HdbscanModel> = {
  name: 'hdbscan',
  kind: 'clusterer',
  title: 'HDBSCAN',
  purpose: 'Dense clusters of any shape, with sparse rows left out as noise. Best with few columns.',
  wekaClasses: [],
  paper: {
    citation:
      'R. J. G. B. Campello, D. Moulavi and J. Sander (2013). Density-based clustering based on hierarchical density ' +
      'estimates. Advances in Knowledge Discovery and Data Mining (PAKDD), 160–172.',
    bibtex: `@inproceedings{campello2013,
  author    = {Ricardo J. G. B. Campello and Davoud Moulavi and J{\\"o}rg Sander},
  title     = {Density-based clustering based on hierarchical density estimates},
  booktitle = {Advances in Knowledge Discovery and Data Mining (PAKDD)},
  pages     = {160--172},
  year      = {2013}
}`,
  },
  columnTypes: ['numeric', 'date', 'nominal'],
  density: false,
  options: hdbscanOptions,
  unscaled: (options) => ({ ...options, scale: 'none' }),
  modelSchema: hdbscanSchema,
  report: hdbscanReport,
  summarise: summariseHdbscan,
  // `apply` labels the training rows too, so that identical rows share a label however their ties fell.
  fit: (table, options, context) => ({ model: fitHdbscan(table, options, context) }),

  estimateBytes: ({ rows, width }, options) =>
    rows * (8 * POINT_COPIES * width + BYTES_PER_ROW) +
    BYTES_PER_NEIGHBOUR * Math.min(rows, neighbourhoodSize(options)),

  apply(model, table, engine) {
    const queries = embed(table, model.features, model.space);
    const points = { rows: model.labels.length, columns: queries.columns, values: model.points };
    return labelByNearest(model, nearestNeighbours(engine, points, queries, 1));
  },
};
