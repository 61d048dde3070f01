import { requireFinite } from '../../data/features.ts';
import type { Matrix, Table } from '../../data/table.ts';
import type { Engine } from '../../kernels/engine.ts';
import type { Clusterer } from '../algorithm.ts';
import { covarianceSize } from './components.ts';
import { familiesFor, fitMixture, searchSize } from './fit.ts';
import { layoutOf } from './layout.ts';
import { membershipOf } from './membership.ts';
import { mixtureSchema, type MixtureModel } from './model.ts';
import { Observations } from './observations.ts';
import { mixtureOptions, type MixtureOptions } from './options.ts';
import { mixtureReport, summariseMixture } from './summary.ts';

/** The covariances, their factors and their sums, for the fit in hand and the best so far. */
const MODEL_COPIES = 10;

function logJointDensities({ features, components }: MixtureModel, table: Table, engine: Engine): Matrix {
  const layout = layoutOf(features);
  for (const index of layout.numeric) requireFinite(table.columns[index]);
  return engine.arena.scope(() => new Observations(engine, table, layout).scores(components));
}

export const mixture: Clusterer<MixtureOptions, MixtureModel> = {
  name: 'mixture',
  kind: 'clusterer',
  title: 'Gaussian mixture',
  purpose: 'Elliptical clusters that may tilt and overlap. It chooses how many, and their shape, by BIC.',
  wekaClasses: [],
  paper: {
    citation:
      'C. Fraley and A. E. Raftery (2002). Model-based clustering, discriminant analysis, and density estimation. ' +
      'Journal of the American Statistical Association 97(458), 611–631.',
    bibtex: `@article{fraley2002,
  author  = {Chris Fraley and Adrian E. Raftery},
  title   = {Model-based clustering, discriminant analysis, and density estimation},
  journal = {Journal of the American Statistical Association},
  volume  = {97},
  number  = {458},
  pages   = {611--631},
  year    = {2002}
}`,
  },
  columnTypes: ['numeric', 'date', 'nominal'],
  density: true,
  options: mixtureOptions,
  modelSchema: mixtureSchema,
  report: mixtureReport,
  summarise: summariseMixture,
  logJointDensities,

  estimateBytes({ rows, columns, width }, options) {
    const k = Math.min(rows, options.clusters < 0 ? options['max-clusters'] : options.clusters);
    const sizes = familiesFor(options.covariance, rows, columns).map((family) => covarianceSize(family, columns));
    const sample = 3 * Math.min(rows, searchSize(options)) * width;
    return 8 * (rows * (columns + 2 * k + 6) + sample + MODEL_COPIES * k * (Math.max(...sizes) + width));
  },
  fit: (table, options, context) => ({ model: fitMixture(table, options, context) }),
  apply: (model, table, engine) => membershipOf(logJointDensities(model, table, engine)),
};
