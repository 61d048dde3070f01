/** Principal components as axes to look along. */
import { quietContext, type Model, type Projection } from '../algorithms/algorithm.ts';
import { resolveOptions, type OptionDeclarations } from '../algorithms/options.ts';
import { algorithmNamed } from '../algorithms/registry.ts';
import type { ProjectionSummary } from '../algorithms/summary.ts';
import { standardDeviation } from '../data/features.ts';
import { Random } from '../data/random.ts';
import { sampleRows } from '../data/sampling.ts';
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

/** The long names of the options that say how many components to keep: by share of the variance, and by count. */
export function cutOffOptions(options: OptionDeclarations): { share: string; count: string } {
  const withFlag = (flag: string) => Object.keys(options).filter((name) => options[name].flag === flag)[0];
  return { share: withFlag('R'), count: withFlag('M') };
}

export function varianceShares({ eigenvalues }: ProjectionSummary): number[] {
  const total = eigenvalues.reduce((sum, value) => sum + value, 0);
  return Array.from(eigenvalues, (value) => (total > 0 ? value / total : 0));
}

/** The components that a projection's run kept. */
export function keptComponents(model: Model, summary: ProjectionSummary): Components {
  return { model, shares: varianceShares(summary).slice(0, summary.componentCount), gradients: null };
}

function gradientsOf(model: Model, summary: ProjectionSummary, sample: Table): Float64Array[] | null {
  if (model.features.some(({ type }) => type === 'nominal')) return null;
  const { inputs, loadings, componentCount } = summary;
  const inputOf = new Map(inputs.map((name, index) => [name, index]));
  const gradients = Array.from({ length: componentCount }, () => new Float64Array(model.features.length));
  model.features.forEach(({ name, fill }, feature) => {
    const input = inputOf.get(name);
    if (input === undefined) return;
    const deviation = standardDeviation(sample.columns[feature].values, fill, null);
    gradients.forEach((gradient, index) => (gradient[feature] = loadings[index * inputs.length + input] / deviation));
  });
  return gradients;
}

/** The leading components of the standardised columns, from a fixed sample of rows. Null where nothing varies. */
export function fitComponents(features: Table, engine: Engine): Components | null {
  const pca = projectionNamed('pca');
  const width = features.columns.reduce((sum, { labels }) => sum + Math.max(1, labels.length), 0);
  const rows = sampleRows(features.rowCount, width > LARGEST_MATRIX ? LARGEST_MATRIX : SAMPLE_ROWS, new Random(1));
  const sample = selectRows({ ...features, weights: null }, rows);
  const { share, count } = cutOffOptions(pca.options);
  const options = resolveOptions(pca, { [share]: 1, [count]: MOST_COMPONENTS });
  try {
    const { model } = pca.fit(sample, options, quietContext(engine));
    const summary = pca.summarise(model);
    return { ...keptComponents(model, summary), gradients: gradientsOf(model, summary, sample) };
  } catch (error) {
    if (error instanceof PukekoError) return null;
    throw error;
  }
}
