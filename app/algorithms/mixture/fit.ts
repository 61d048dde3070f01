/**
 * Model-based clustering (Fraley and Raftery, 2002), with four of its covariance families. Departures from the paper:
 * starts come from Ward's method and k-means, a nominal column is categorical within each component, variances have a
 * floor, and a large table is searched on a sample before the winner is fitted to every row.
 */
import { describeFeatures, type Feature } from '../../data/features.ts';
import { Random } from '../../data/random.ts';
import { rowRange, sampleRows } from '../../data/sampling.ts';
import { selectRows, type Table } from '../../data/table.ts';
import { PukekoError } from '../../errors.ts';
import type { FitContext } from '../algorithm.ts';
import { embed, spaceOf } from '../embedding.ts';
import { covarianceMatrices, FAMILIES, hasMatrices, type Components, type Family } from './components.ts';
import { completeTable } from './donors.ts';
import { fitOfGroups, runEm, type Fit } from './em.ts';
import { sortedSample, varianceFloors, winsorisedDeviation } from './floors.ts';
import { layoutOf, type Layout } from './layout.ts';
import { membershipOf } from './membership.ts';
import type { MixtureModel } from './model.ts';
import { Observations } from './observations.ts';
import type { MixtureOptions } from './options.ts';
import { bestResult, curvesOf, isSound, searchFamilies, type FamilyResult } from './search.ts';
import { prepareStarts } from './starts.ts';

/** The rows on which k and the family are chosen, and the fewer that are enough to find a start. */
const SEARCH_ROWS = 10_000;
const START_ROWS = 3000;
const START_ROWS_PER_CLUSTER = 200;
/** Candidates need only be told apart, so they stop sooner than the final fit. */
const SEARCH_TOLERANCE = 1e-4;

/** Matrices are tried only where there are rows enough to estimate one. */
export function familiesFor(covariance: MixtureOptions['covariance'], rows: number, columns: number): Family[] {
  if (covariance !== 'auto') return [covariance];
  return FAMILIES.filter((family) => !hasMatrices(family) || rows > 2 * columns);
}

export function searchSize({ clusters, covariance }: MixtureOptions): number {
  return Math.max(clusters < 0 || covariance === 'auto' ? SEARCH_ROWS : START_ROWS, START_ROWS_PER_CLUSTER * clusters);
}

function compareFamilies(
  sample: Table,
  features: readonly Feature[],
  { layout, floors }: { layout: Layout; floors: Float64Array },
  options: MixtureOptions,
  { engine, progress }: FitContext,
): FamilyResult[] {
  const { clusters, restarts, iterations, seed } = options;
  const [fewest, most] = clusters < 0 ? [1, options['max-clusters']] : [clusters, clusters];
  const space = spaceOf(features, (index) => winsorisedDeviation(sortedSample(sample.columns[index].values)), 2);
  // Integrating out missing numbers is too slow for hundreds of candidates, so only the final fit does it.
  const table = completeTable(engine, sample, layout.numeric, space);
  progress({ message: 'Finding starts' });
  const starts = prepareStarts(engine, embed(table, features, space), most, seed);
  const tolerance = Math.max(options.tolerance, SEARCH_TOLERANCE);
  const common = { table, layout, starts, floors, fewest, most, restarts, iterations, tolerance, thorough: true };
  const families = familiesFor(options.covariance, table.rowCount, layout.numeric.length);
  const report = (finished: number) =>
    progress({ message: `Compared ${finished} of ${families.length} shapes`, fraction: finished / families.length });
  report(0);
  return searchFamilies(engine, common, families, report);
}

export function requireWeight({ weights }: Table): void {
  if (weights?.every((weight) => weight === 0)) {
    throw new PukekoError('Every row has a weight of 0. Give some rows a weight, or remove the weights.');
  }
}

/** Up to `size` of the rows that have any weight. */
function weightySample(table: Table, size: number, random: Random): Table {
  const { weights, rowCount } = table;
  if (!weights) return rowCount > size ? selectRows(table, sampleRows(rowCount, size, random)) : table;
  const weighty = rowRange(rowCount).filter((row) => weights[row] > 0);
  const rows = sampleRows(weighty.length, size, random).map((place) => weighty[place]);
  return selectRows(table, rows);
}

/**
 * Matrices from a sample are noisy, and EM takes several passes over all the rows to forget that noise. Where plain
 * variances describe the same groups of the sample better, the passes start from those.
 */
function steadied(sample: Observations, { components, bic }: Fit, floors: Float64Array): Components {
  if (components.family !== 'full') return components;
  const simple = fitOfGroups(
    sample,
    membershipOf(sample.scores(components)).assignments,
    ['spherical', 'diagonal'],
    floors,
  );
  if (simple.bic <= bic || simple.components.priors.length < components.priors.length) return components;
  return { ...simple.components, family: 'full', covariances: covarianceMatrices(simple.components) };
}

export function fitMixture(table: Table, options: MixtureOptions, context: FitContext): MixtureModel {
  const { engine, progress } = context;
  requireWeight(table);
  const size = searchSize(options);
  if (table.rowCount > size) engine.startHelpers();
  const features = describeFeatures(table, engine);
  const layout = layoutOf(features);
  const floors = varianceFloors(table, layout, options.regularisation);
  const sample = weightySample(table, size, new Random(options.seed));
  const results = compareFamilies(sample, features, { layout, floors }, options, context);
  const start = bestResult(results).best;
  return engine.arena.scope(() => {
    const observations = new Observations(engine, table, layout, (index) => features[index].missing > 0);
    const sampled = sample.rowCount < table.rowCount;
    const resumes = !sampled && layout.numeric.every((index) => features[index].missing === 0);
    const before = resumes ? start.history.slice(0, -1) : [];
    const iterations = options.iterations - before.length;
    const settings = { floors, iterations, tolerance: options.tolerance, patient: true };
    const first = sampled ? steadied(new Observations(engine, sample, layout), start, floors) : start.components;
    const fit = runEm(observations, first, settings, (pass) => progress({ message: `Iteration ${pass}` }));
    return {
      algorithm: 'mixture',
      options,
      features,
      ...fit,
      history: [...before, ...fit.history],
      rowCount: table.rowCount,
      searchedRows: sample.rowCount,
      curves: curvesOf(results),
      collapsed: !isSound(fit, observations),
    };
  });
}
