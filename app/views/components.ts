/** Principal components as axes to look along. */
import { quietContext, type AnyProjection, type Model } from '../algorithms/algorithm.ts';
import { resolveOptions } from '../algorithms/options.ts';
import { pca } from '../algorithms/pca/index.ts';
import type { PcaModel, PcaOptions } from '../algorithms/pca/model.ts';
import { algorithmNamed } from '../algorithms/registry.ts';
import { hasLoadings, type CoordinatesSummary, type ProjectionSummary } from '../algorithms/summary.ts';
import { Random } from '../data/random.ts';
import { sampleRows } from '../data/sampling.ts';
import { sum } from '../data/sum.ts';
import { selectRows, type Table } from '../data/table.ts';
import { PukekoError } from '../errors.ts';
import type { Engine } from '../kernels/engine.ts';
import { percent } from './words.ts';

/** Plain data, so that it can be kept between requests. */
export interface Components {
  readonly model: Model;
  /** What each is called on an axis, with its share of the variance where it has one. */
  readonly titles: readonly string[];
  /** Per component, how far a unit of each feature moves a row along it. Null unless all features are numbers. */
  readonly gradients: readonly Float64Array[] | null;
}

const MOST_COMPONENTS = 10;
const SAMPLE_ROWS = 5000;
/** The matrix that is decomposed has min(rows, width) sides, so a wide table gets this many rows. */
const LARGEST_MATRIX = 250;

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
  return { model, titles: hasLoadings(summary) ? titlesOf(summary) : summary.componentNames, gradients: null };
}

function gradientsOf({ features, coding, loadings, componentCount }: PcaModel): Float64Array[] | null {
  if (features.some(({ type }) => type === 'nominal')) return null;
  const { sources, scales } = coding;
  return Array.from({ length: componentCount }, (_, component) => {
    const gradient = new Float64Array(features.length);
    sources.forEach(
      (feature, input) => (gradient[feature] = loadings[component * sources.length + input] / scales[input]),
    );
    return gradient;
  });
}

/** The leading components, from a fixed sample of rows. Null where nothing varies. `scaled` columns are only centred. */
export function fitComponents(features: Table, engine: Engine, scaled = false): Components | null {
  const width = features.columns.reduce((sum, { labels }) => sum + Math.max(1, labels.length), 0);
  const rows = sampleRows(features.rowCount, width > LARGEST_MATRIX ? LARGEST_MATRIX : SAMPLE_ROWS, new Random(1));
  const sample = selectRows({ ...features, weights: null }, rows);

  const options = resolveOptions(pca, {
    variance: 1,
    components: MOST_COMPONENTS,
    'centre-only': scaled,
  }) as PcaOptions;
  try {
    const { model } = pca.fit(sample, options, quietContext(engine));
    return { model, titles: titlesOf(model), gradients: gradientsOf(model) };
  } catch (error) {
    if (error instanceof PukekoError) return null;
    throw error;
  }
}
