/**
 * EM for a mixture of independent normal and nominal attributes: Dempster, Laird and Rubin (1977), as Weka computes it.
 * It departs from the paper in adding one to every label count, and in replacing a collapsed standard deviation by the
 * column's overall one. Either can lower the likelihood, and the fit then ends one step back.
 */
import { describeFeatures, indexOfLargest, type Feature } from '../../data/features.ts';
import { sum } from '../../data/sum.ts';
import type { Table } from '../../data/table.ts';
import type { Engine } from '../../kernels/engine.ts';
import { decimal } from '../../text.ts';
import { named } from '../../wording.ts';
import { fewerClusters, unconverged } from '../advice.ts';
import type { Clusterer, FitContext } from '../algorithm.ts';
import { DEFAULT_DISTANCE, spaceOf } from '../centroid/distance-spec.ts';
import { centroidBytes, Rows } from '../centroid/rows.ts';
import { problemOf } from '../options.ts';
import type { Advice, ClusterSummary } from '../summary.ts';
import { Expectation, type Scores } from './expectation.ts';
import { fitMixture } from './fit.ts';
import { deviationFloors, emOptions, emSchema, parseFloors, type EmModel, type EmOptions } from './model.ts';
import { countsByColumn, emReport } from './report.ts';
import { searchClusters } from './search.ts';

/** The verbose report lists this many rows. An export has them all. */
const TRACED_ROWS = 1000;

function score({ features, components }: EmModel, table: Table, engine: Engine, withJoints: boolean): Scores {
  return engine.arena.scope(() => {
    const rows = Rows.fromTable(engine, table, features);
    return new Expectation(engine, rows, components.length).score(components, withJoints);
  });
}

function traceFit(model: EmModel, { assignments, logDensity, joints }: Scores, trace: FitContext['trace']): void {
  const clusters = model.components.length;
  trace(`Seed: ${model.options.seed}`);
  trace(`Number of instances: ${assignments.length}`);
  trace(`Number of atts: ${model.features.length}`);
  for (const logLikelihood of model.history) trace(`Loglikely: ${logLikelihood}`);
  assignments.subarray(0, TRACED_ROWS).forEach((cluster, row) => {
    const own = joints.subarray(row * clusters, (row + 1) * clusters);
    const shares = Array.from(own, (joint) => decimal(Math.exp(joint - logDensity[row]), 5).padEnd(8));
    trace(`Inst ${String(row).padStart(5)} Class ${cluster}\t${shares.join(' ').trimEnd()}`);
  });
}

/** Weka's default floor is an absolute one, so it flattens a column that is measured in very small units. */
function floorAdvice({ options, features }: EmModel): Advice[] {
  const floors = deviationFloors(
    options,
    features.map(({ name }) => name),
  );
  const spreadOf = ({ minimum, maximum }: Feature) => (maximum - minimum) / 2;
  const flattened = features.filter(
    (feature, column) => feature.type !== 'nominal' && spreadOf(feature) > 0 && spreadOf(feature) <= floors[column],
  );
  if (flattened.length === 0) return [];
  const least = flattened.reduce((spread, feature) => Math.min(spread, spreadOf(feature)), Infinity);
  const floor = Number(`1e${Math.floor(Math.log10(least)) - 6}`);
  const message =
    `The smallest deviation (-M) exceeds the spread of the ${named(
      'column',
      flattened.map(({ name }) => name),
    )}, ` + `where EM therefore sees no clusters. Lower it, as with -M ${floor}.`;
  return [
    {
      message,
      remedy: { label: `Allow deviations down to ${floor}`, options: { 'min-deviation': floor, 'min-deviations': '' } },
    },
  ];
}

function summarise(model: EmModel): ClusterSummary {
  const { options, features, components, history, search } = model;
  const numeric = features.flatMap(({ type }, column) => (type === 'nominal' ? [] : [column]));
  const variance = (deviation: number) => Math.min(deviation ** 2, Number.MAX_VALUE);
  const points = search.map((average, index) => ({ k: index + 1, score: average }));
  return {
    clusterCount: components.length,
    metrics: { logLikelihood: model.logLikelihood, iterations: history.length },
    centres: components.map((component) =>
      Float64Array.from(countsByColumn(component, features), (counts, column) =>
        counts.length > 0 ? indexOfLargest(counts) : component.means[column],
      ),
    ),
    space: spaceOf(DEFAULT_DISTANCE, features),
    priors: components.map(({ prior }) => prior),
    covariances: {
      features: numeric,
      shape: 'diagonal',
      values: components.map(({ deviations }) => Float64Array.from(numeric, (column) => variance(deviations[column]))),
    },
    convergence: { score: 'Log-likelihood', values: history },
    ...(points.length > 0 && {
      search: { score: 'Cross-validated log-likelihood', better: 'higher', series: [{ name: 'Ten folds', points }] },
    }),
    advice: [
      ...floorAdvice(model),
      ...fewerClusters(options.clusters, components.length),
      ...(model.converged ? [] : [unconverged('iterations', options.iterations)]),
    ],
  };
}

export const em: Clusterer<EmOptions, EmModel> = {
  name: 'em',
  kind: 'clusterer',
  title: 'EM',
  purpose: 'Overlapping clusters of numbers and labels, with a probability for each row. It can choose how many.',
  wekaClasses: ['weka.clusterers.EM'],
  paper: {
    citation:
      'A. P. Dempster, N. M. Laird and D. B. Rubin (1977). Maximum likelihood from incomplete data via the EM algorithm. ' +
      'Journal of the Royal Statistical Society, Series B 39(1), 1–38.',
    bibtex: `@article{dempster1977,
  author  = {A. P. Dempster and N. M. Laird and D. B. Rubin},
  title   = {Maximum likelihood from incomplete data via the {EM} algorithm},
  journal = {Journal of the Royal Statistical Society, Series B},
  volume  = {39},
  number  = {1},
  pages   = {1--38},
  year    = {1977}
}`,
  },
  columnTypes: ['numeric', 'date', 'nominal'],
  density: true,
  options: emOptions,
  modelSchema: emSchema,
  report: emReport,
  summarise,
  check: (options) => ({ 'min-deviations': problemOf(() => parseFloors(options['min-deviations'])) }),
  estimateBytes: (shape, { clusters }) =>
    clusters === -1 ? centroidBytes(shape, 20, 3) : centroidBytes(shape, clusters, 1),

  fit(table, options, context) {
    const { engine, progress } = context;
    const trace = options.verbose ? context.trace : () => undefined;
    const features = describeFeatures(table, engine);
    const floors = deviationFloors(
      options,
      features.map(({ name }) => name),
    );
    const settings = { seed: options.seed, iterations: options.iterations, floors };
    const { clusters, scores: search } =
      options.clusters === -1
        ? searchClusters(table, features, settings, { ...context, trace })
        : { clusters: options.clusters, scores: [] };
    return engine.arena.scope(() => {
      const rows = Rows.fromTable(engine, table, features);
      const step = (message: string) => progress({ message: `k = ${clusters}, ${message}` });
      const fit = fitMixture(engine, rows, features, { ...settings, clusters }, step);
      const scores = new Expectation(engine, rows, fit.components.length).score(fit.components, options.verbose);
      const { assignments, confidence, logDensity } = scores;
      const model = { algorithm: 'em', options, features, ...fit, search, logLikelihood: sum(logDensity) / rows.count };
      if (options.verbose) traceFit(model, scores, trace);
      return { model, training: { assignments, confidence, logDensity } };
    });
  },

  apply(model, table, engine) {
    const { assignments, confidence, logDensity } = score(model, table, engine, false);
    return { assignments, confidence, logDensity };
  },

  logJointDensities: (model, table, engine) => ({
    rows: table.rowCount,
    columns: model.components.length,
    values: score(model, table, engine, true).joints,
  }),
};
