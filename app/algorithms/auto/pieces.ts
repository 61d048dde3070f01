/** Covers a cloud with Gaussian pieces: the components of the mixture that BIC prefers. */
import { rowRange } from '../../data/sampling.ts';
import type { Matrix } from '../../data/table.ts';
import type { Engine } from '../../kernels/engine.ts';
import { invertSymmetric } from '../mixture/cholesky.ts';
import { covarianceSize, hasMatrices, part, type Components, type Family } from '../mixture/components.ts';
import { componentsOfGroups, runEm, type EmSettings, type Fit } from '../mixture/em.ts';
import { familiesFor } from '../mixture/fit.ts';
import { Observations } from '../mixture/observations.ts';
import { bestResult, curvesOf, familySearchTask } from '../mixture/search.ts';
import { prepareStarts } from '../mixture/starts.ts';
import type { Search } from '../summary.ts';
import { flatten, mixtureInput, type Cloud } from './cloud.ts';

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
const ROUGH = { iterations: 40, tolerance: 1e-3 };
const FINE = { iterations: 100, tolerance: 1e-4 };

function observe<Result>(engine: Engine, cloud: Cloud, work: (observations: Observations) => Result): Result {
  const { table, layout } = mixtureInput(cloud);
  return engine.arena.scope(() => work(new Observations(engine, table, layout, () => false)));
}

/** Rows × components of ln(prior × density). */
export function scoresOf(engine: Engine, cloud: Cloud, components: Components): Matrix {
  return observe(engine, cloud, (observations) => observations.scores(components));
}

/** The mixture that EM reaches from the given groups. */
export function fitFromGroups(cloud: Cloud, groups: Int32Array, family: Family, { engine, floors }: Setting): Fit {
  const settings: EmSettings = { ...FINE, floors };
  return observe(engine, cloud, (observations) =>
    runEm(observations, componentsOfGroups(observations, groups, family, floors), settings),
  );
}

export function familiesOf({ points }: Cloud): Family[] {
  return points.columns === 0 ? ['spherical'] : familiesFor('auto', points.rows, points.columns);
}

export function searchPieces(
  cloud: Cloud,
  { engine, floors, seed }: Setting,
): { components: Components; curves: Search['series'] } {
  const most = Math.min(MOST_PIECES, Math.ceil(cloud.points.rows / 3));
  const starts = prepareStarts(engine, flatten(cloud), most, seed);
  const common = { ...mixtureInput(cloud), ...ROUGH, starts, floors, fewest: 1, most, restarts: 1 };
  const results = engine
    .map(
      familySearchTask,
      familiesOf(cloud)
        .reverse()
        .map((family) => ({ ...common, family })),
    )
    .reverse();
  const { components } = bestResult(results).best;
  const fit = observe(engine, cloud, (rows) => runEm(rows, components, { ...FINE, floors }));
  return { components: fit.components, curves: curvesOf(results) };
}

export function gaussiansOf({ family, priors, means, covariances }: Components): Gaussian[] {
  const d = means.length / priors.length;
  return Array.from(priors, (prior, index) => {
    const own = part(covariances, index, covarianceSize(family, d));
    const covariance = hasMatrices(family)
      ? own
      : Float64Array.from(rowRange(d * d), (at) => (at % (d + 1) === 0 ? own[at / (d + 1)] : 0));
    const { logDeterminant } = invertSymmetric(covariance, d);
    return { mean: part(means, index, d), covariance, logPeak: Math.log(prior) - logDeterminant / 2 };
  });
}
