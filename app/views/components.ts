/** Principal components as axes to look along. */
import { quietContext, type Model, type Projection } from '../algorithms/algorithm.ts';
import { resolveOptions } from '../algorithms/options.ts';
import { pca } from '../algorithms/pca/index.ts';
import type { PcaModel, PcaOptions } from '../algorithms/pca/model.ts';
import { algorithmNamed } from '../algorithms/registry.ts';
import type { ProjectionSummary } from '../algorithms/summary.ts';
import { Random } from '../data/random.ts';
import { sampleRows } from '../data/sampling.ts';
import { sum } from '../data/sum.ts';
import { selectRows, type Table } from '../data/table.ts';
import { PukekoError } from '../errors.ts';
import type { Engine } from '../kernels/engine.ts';

/** Plain data, so that it can be kept between requests. */
export interface Components {
  readonly model: Model;
  /** Each component's share of the variance. */
  readonly shares: readonly number[];
  /** Per component, how far a unit of each feature moves a row along it. Null unless all features are numbers. */
  readonly gradients: readonly Float64Array[] | null;
}

const MOST_COMPONENTS = 10;
const SAMPLE_ROWS = 5000;
/** The matrix that is decomposed has min(rows, width) sides, so a wide table gets this many rows. */
const LARGEST_MATRIX = 250;

export function projectionNamed(name: string): Projection {
  const algorithm = algorithmNamed(name);
  if (algorithm.kind !== 'projection') throw new PukekoError(`${algorithm.title} gives no components.`);
  return algorithm;
}

type Spectrum = Pick<ProjectionSummary, 'eigenvalues' | 'componentCount'>;

export function varianceShares({ eigenvalues }: Spectrum): number[] {
  const total = sum(eigenvalues);
  return Array.from(eigenvalues, (value) => (total > 0 ? value / total : 0));
}

/** The components that a projection's run kept. */
export function keptComponents(model: Model, spectrum: Spectrum): Components {
  return { model, shares: varianceShares(spectrum).slice(0, spectrum.componentCount), gradients: null };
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

/** The leading components of the standardised columns, from a fixed sample of rows. Null where nothing varies. */
export function fitComponents(features: Table, engine: Engine): Components | null {
  const width = features.columns.reduce((sum, { labels }) => sum + Math.max(1, labels.length), 0);
  const rows = sampleRows(features.rowCount, width > LARGEST_MATRIX ? LARGEST_MATRIX : SAMPLE_ROWS, new Random(1));
  const sample = selectRows({ ...features, weights: null }, rows);

  const options = resolveOptions(pca, { variance: 1, components: MOST_COMPONENTS }) as PcaOptions;
  try {
    const { model } = pca.fit(sample, options, quietContext(engine));
    return { ...keptComponents(model, model), gradients: gradientsOf(model) };
  } catch (error) {
    if (error instanceof PukekoError) return null;
    throw error;
  }
}
