/**
 * "Find clusters". Leiden, HDBSCAN, k-means, Ward's method and Gaussian mixtures propose partitions, and one measure
 * judges them all. As in SigClust (Liu et al., 2008), the best must beat what the search finds in a single cloud.
 */
import { z } from 'zod';
import type { Clusterer } from '../algorithm.ts';
import { problemOf } from '../options.ts';
import { MOST_LEVELS } from './choice.ts';
import { fitAuto } from './fit.ts';
import { clusteringOf, placeRows } from './labelling.ts';
import { autoSchema, type AutoModel } from './model.ts';
import { autoOptions, parseRange, type AutoOptions } from './options.ts';
import { applyReleased } from './released/apply.ts';
import { isReleased, releasedSchema, upgradeReleased, type ReleasedModel } from './released/model.ts';
import { releasedReport, summariseReleased } from './released/summary.ts';
import { SEARCH_ROWS } from './sample.ts';
import { autoReport, summariseAuto } from './summary.ts';

/** The searched rows as they were drawn, scaled, spread, and in the kernels' memory. */
const COPIES = 6;
/** A searched row's links, and its cluster in each candidate. */
const SEARCH_VALUES_PER_ROW = 600;

export const auto: Clusterer<AutoOptions, AutoModel | ReleasedModel> = {
  name: 'auto',
  kind: 'clusterer',
  title: 'Find clusters',
  purpose: 'Start here. It works out how many clusters there are, whatever their shape, and says how clear they are.',
  wekaClasses: [],
  paper: {
    citation:
      'Y. Liu, D. N. Hayes, A. Nobel and J. S. Marron (2008). Statistical significance of clustering for ' +
      'high-dimension, low-sample size data. Journal of the American Statistical Association 103(483), 1281–1293.',
    bibtex: `@article{liu2008,
  author  = {Yufeng Liu and David Neil Hayes and Andrew Nobel and J. S. Marron},
  title   = {Statistical significance of clustering for high-dimension, low-sample size data},
  journal = {Journal of the American Statistical Association},
  volume  = {103},
  number  = {483},
  pages   = {1281--1293},
  year    = {2008}
}`,
  },
  columnTypes: ['numeric', 'date', 'nominal'],
  density: false,
  prepares: true,
  options: autoOptions,
  check: ({ clusters }) => ({ clusters: problemOf(() => parseRange(clusters)) }),
  unscaled: (options) => ({ ...options, scale: 'none' }),
  upgrade: upgradeReleased,
  modelSchema: z.any().superRefine((model, context) => {
    const { error } = (isReleased(model) ? releasedSchema : autoSchema).safeParse(model);
    for (const { message, path } of error?.issues ?? []) context.addIssue({ code: 'custom', message, path });
  }),
  report: (model) => (isReleased(model) ? releasedReport(model) : autoReport(model)),
  summarise: (model) => (isReleased(model) ? summariseReleased(model) : summariseAuto(model)),
  fit: fitAuto,

  estimateBytes: ({ rows, width }) =>
    8 * (rows * 2 * MOST_LEVELS + Math.min(rows, SEARCH_ROWS) * (COPIES * width + SEARCH_VALUES_PER_ROW)),

  apply: (model, table, engine) =>
    isReleased(model) ? applyReleased(model, table, engine) : clusteringOf(model, placeRows(engine, model, table)),

  recut(model, clusterCount) {
    const level = isReleased(model) ? -1 : model.levels.findIndex(({ sizes }) => sizes.length === clusterCount);
    if (isReleased(model) || level < 0) return { model };
    const recut = { ...model, level };
    return { model: recut, training: clusteringOf(recut, model.placed) };
  },
};
