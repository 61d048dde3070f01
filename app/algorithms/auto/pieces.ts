/** Covers a cloud with Gaussian pieces: the components of the mixture that BIC prefers. */
import { Random } from '../../data/random.ts';
import { sampleRows } from '../../data/sampling.ts';
import type { Matrix } from '../../data/table.ts';
import type { Engine } from '../../kernels/engine.ts';
import { invertSymmetric } from '../mixture/cholesky.ts';
import { covarianceMatrices, part, type Components, type Family } from '../mixture/components.ts';
import { fitOfGroups, runEm, type Fit } from '../mixture/em.ts';
import { familiesFor } from '../mixture/fit.ts';
import { Observations } from '../mixture/observations.ts';
import { bestResult, curvesOf, searchFamilies } from '../mixture/search.ts';
import { prepareStarts } from '../mixture/starts.ts';
import type { Search } from '../summary.ts';
import { flatten, mixtureInput, selectCloud, type Cloud } from './cloud.ts';

export interface Setting {
  readonly engine: Engine;
  readonly floors: Float64Array;
  readonly seed: number;
}

export interface Gaussian {
  readonly mean: Float64Array;
  /** Always d × d. */
  readonly covariance: Float64Array;
  /** ln(prior × the density at its mean), less a constant. */
  readonly logPeak: number;
}

const MOST_PIECES = 64;
/** The number and the shape of the pieces are chosen on no more rows than this. */
const CHOOSING_ROWS = 2500;
/** Pieces must beat a single Gaussian by this much BIC, which is odds of 20 to 1. */
const CONVINCING = 3;
const ROUGH = { iterations: 15, tolerance: 1e-3 };
/** A few pieces that overlap need many iterations to settle, and those are cheap. Many pieces get fewer. */
const fine = (pieces: number) => ({ iterations: Math.max(8, Math.ceil(200 / pieces)), tolerance: 1e-4 });

function observe<Result>(engine: Engine, cloud: Cloud, work: (observations: Observations) => Result): Result {
  const { table, layout } = mixtureInput(cloud);
  return engine.arena.scope(() => work(new Observations(engine, table, layout, () => false)));
}

/** Rows × components of ln(prior × density). */
export function scoresOf(engine: Engine, cloud: Cloud, components: Components): Matrix {
  return observe(engine, cloud, (observations) => observations.scores(components));
}

/** The mixture that EM reaches from the given groups, in the family that suits those groups best. */
export function fitFromGroups(cloud: Cloud, groups: Int32Array, families: readonly Family[], setting: Setting): Fit {
  const { engine, floors } = setting;
  return observe(engine, cloud, (observations) => {
    const { components } = fitOfGroups(observations, groups, families, floors);
    return runEm(observations, components, { ...fine(components.priors.length), floors });
  });
}

export function familiesOf({ points }: Cloud): Family[] {
  return points.columns === 0 ? ['spherical'] : familiesFor('auto', points.rows, points.columns);
}

export function searchPieces(cloud: Cloud, setting: Setting): { components: Components; curves: Search['series'] } {
  const { engine, floors, seed } = setting;
  const sample = selectCloud(cloud, sampleRows(cloud.points.rows, CHOOSING_ROWS, new Random(seed)));
  const most = Math.min(MOST_PIECES, Math.ceil(sample.points.rows / 3));
  const starts = prepareStarts(engine, flatten(sample), most, seed);
  const common = { ...mixtureInput(sample), ...ROUGH, starts, floors, fewest: 1, most, restarts: 1, thorough: false };
  const results = searchFamilies(engine, common, familiesOf(sample));
  const { components, bic } = bestResult(results).best;
  const curves = curvesOf(results);
  const whole = Math.max(...curves.map(({ points }) => points[0].score));
  if (bic < whole + CONVINCING) {
    const single = fitFromGroups(cloud, new Int32Array(cloud.points.rows), familiesOf(cloud), setting);
    return { components: single.components, curves };
  }
  const fit = observe(engine, cloud, (rows) => runEm(rows, components, { ...fine(components.priors.length), floors }));
  return { components: fit.components, curves };
}

export function gaussiansOf(components: Components): Gaussian[] {
  const { priors, means } = components;
  const d = means.length / priors.length;
  const matrices = covarianceMatrices(components);
  return Array.from(priors, (prior, index) => {
    const covariance = part(matrices, index, d * d);
    const logPeak = Math.log(prior) - invertSymmetric(covariance, d).logDeterminant / 2;
    return { mean: part(means, index, d), covariance, logPeak };
  });
}
