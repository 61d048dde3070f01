/** Principal components as axes to look along. */
import type { AnyProjection, Model } from '../algorithms/algorithm.ts';
import { algorithmNamed } from '../algorithms/registry.ts';
import { hasLoadings, type CoordinatesSummary, type ProjectionSummary } from '../algorithms/summary.ts';
import { sum } from '../data/sum.ts';
import type { Matrix, Table } from '../data/table.ts';
import { PukekoError } from '../errors.ts';
import type { Engine } from '../kernels/engine.ts';
import type { PrincipalAxes } from '../linalg/axes.ts';
import { leadingAxes, plainMeasure, scoresAlong, type Measure } from './fitted-space.ts';
import { percent } from './words.ts';

/** A projection's own, or those of the space that a clusterer measured in. Plain data, to be kept between requests. */
export type Components = (
  | { readonly model: Model; readonly principal?: undefined }
  | { readonly model: Measure; readonly principal: PrincipalAxes }
) & {
  /** What each is called on an axis, with its share of the variance where it has one. */
  readonly titles: readonly string[];
};

const MOST_COMPONENTS = 10;

export function projectionNamed(name: string): AnyProjection {
  const algorithm = algorithmNamed(name);
  if (algorithm.kind !== 'projection') throw new PukekoError(`${algorithm.title} gives no components.`);
  return algorithm;
}

type Spectrum = Pick<ProjectionSummary, 'eigenvalues' | 'componentCount' | 'totalVariance' | 'variances'>;

/** Of each component as the plots show it: the kept ones may be rotated. */
export function componentVariances({ eigenvalues, variances }: Spectrum): number[] {
  return Array.from(eigenvalues, (value, index) => variances?.at(index) ?? value);
}

export function varianceShares(spectrum: Spectrum): number[] {
  const total = spectrum.totalVariance ?? sum(spectrum.eigenvalues);
  return componentVariances(spectrum).map((value) => (total > 0 ? value / total : 0));
}

function titlesOf(spectrum: Spectrum): string[] {
  const shares = varianceShares(spectrum).slice(0, spectrum.componentCount);
  return shares.map((share, index) => `PC${index + 1} (${percent(share)})`);
}

/** The components that a projection's run kept. */
export function keptComponents(model: Model, summary: CoordinatesSummary): Components {
  return { model, titles: hasLoadings(summary) ? titlesOf(summary) : summary.componentNames };
}

/** The leading components of `features`, standardised unless a `measure` is given. Null where nothing varies. */
export function fitComponents(features: Table, engine: Engine, measure?: Measure): Components | null {
  try {
    const model = measure ?? plainMeasure(features, engine);
    const principal = leadingAxes(features, model, MOST_COMPONENTS, engine);
    const { variances: eigenvalues, totalVariance } = principal;
    if (eigenvalues.length === 0) return null;
    return { model, principal, titles: titlesOf({ eigenvalues, totalVariance, componentCount: eigenvalues.length }) };
  } catch (error) {
    if (error instanceof PukekoError) return null;
    throw error;
  }
}

/** Rows × the first `count` components. */
export function componentScores(
  { model, principal }: Components,
  features: Table,
  count: number,
  engine: Engine,
): Matrix {
  if (principal) return scoresAlong(features, model, principal, count, engine);
  return projectionNamed(model.algorithm).scores(model, features, engine, count);
}
