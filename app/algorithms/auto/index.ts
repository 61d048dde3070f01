/**
 * "Find clusters". Gaps in HDBSCAN's hierarchy divide the rows, a Gaussian mixture covers each part, and components
 * with no valley between them are merged, as Hennig (2010) proposes. The tests of a gap and of a valley are our own.
 */
import type { Clusterer } from '../algorithm.ts';
import { fitAuto, flagOutliers, SEARCH_ROWS } from './fit.ts';
import { autoSchema, type AutoModel } from './model.ts';
import { autoOptions, type AutoOptions } from './options.ts';
import { cloudOf } from './preparation.ts';
import { applyRule } from './rule.ts';
import { autoReport, summariseAuto } from './summary.ts';

/** The rows when scaled, filled, by column and in the kernels' memory. */
const COPIES = 4;
/** A score for each Gaussian piece, twice, or a row's neighbours. */
const VALUES_PER_ROW = 64;
const SEARCH_VALUES_PER_ROW = 600;

export const auto: Clusterer<AutoOptions, AutoModel> = {
  name: 'auto',
  kind: 'clusterer',
  title: 'Find clusters',
  purpose: 'Start here. It works out how many clusters there are, whatever their shape, and says how clear they are.',
  wekaClasses: [],
  paper: {
    citation:
      'C. Hennig (2010). Methods for merging Gaussian mixture components. Advances in Data Analysis and ' +
      'Classification 4(1), 3–34.',
    bibtex: `@article{hennig2010,
  author  = {Christian Hennig},
  title   = {Methods for merging {G}aussian mixture components},
  journal = {Advances in Data Analysis and Classification},
  volume  = {4},
  number  = {1},
  pages   = {3--34},
  year    = {2010}
}`,
  },
  columnTypes: ['numeric', 'date', 'nominal'],
  density: false,
  options: autoOptions,
  modelSchema: autoSchema,
  report: autoReport,
  summarise: summariseAuto,
  fit: fitAuto,

  estimateBytes({ rows, columns, width }) {
    const searched = Math.min(rows, SEARCH_ROWS.fewColumns);
    return 8 * (rows * (COPIES * columns + VALUES_PER_ROW) + searched * (COPIES * width + SEARCH_VALUES_PER_ROW));
  },

  apply: ({ features, preparation, rule, fences }, table, engine) =>
    flagOutliers(applyRule(engine, rule, cloudOf(engine, table, features, preparation)), fences),
};
