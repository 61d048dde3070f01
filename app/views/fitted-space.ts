/** The principal components of the space that a fit measured in, so that a plot shows the distances that it saw. */
import { embeddedWidth, featureWidths, spaceOf } from '../algorithms/embedding.ts';
import { inputSquares } from '../algorithms/pca/scaling.ts';
import { eachSlab, inputSlabs, isWide, rowSlabs, sourceOf } from '../algorithms/pca/slabs.ts';
import { describeFeatures, labelWeights, standardDeviation, type Feature } from '../data/features.ts';
import { Random } from '../data/random.ts';
import { sampleRows } from '../data/sampling.ts';
import type { Space } from '../data/space.ts';
import { sum } from '../data/sum.ts';
import { selectRows, type Matrix, type Table } from '../data/table.ts';
import type { Engine } from '../kernels/engine.ts';
import { axesOfSlabs, type PrincipalAxes } from '../linalg/axes.ts';
import { pack, packedProducts, viewOf } from '../linalg/packed.ts';

/** How rows become points. */
export interface Measure {
  readonly features: readonly Feature[];
  readonly space: Space;
}

/** A row with features x lies at origin + gradient · x. */
export interface Direction {
  readonly origin: number;
  readonly gradient: Float64Array;
}

/** The axes of a table with more cells come from a sample of its rows. */
const MOST_CELLS = 2 ** 24;
const FEWEST_ROWS = 500;

/** For rows that no clusterer has measured. Numbers are standardised, unless they are `scaled` already. */
export function plainMeasure(table: Table, engine: Engine, scaled = false): Measure {
  const features = describeFeatures(table, engine);
  const deviation = (index: number) => standardDeviation(table.columns[index].values, features[index].fill, null);
  return { features, space: spaceOf(features, (index) => (scaled ? 1 : deviation(index)), Math.SQRT2) };
}

/** The coordinates that `embed` would give, as the inputs of a PCA. Its `means` are where each is 0. */
function codingOf({ features, space }: Measure) {
  const inputs = featureWidths(features, space).flatMap((width, source) =>
    Array.from({ length: width }, (_, label) =>
      features[source].type === 'nominal'
        ? { source, label, mean: 0, scale: Math.SQRT2 / space.mismatch }
        : { source, label: -1, mean: space.offsets[source], scale: space.divisors[source] },
    ),
  );
  return {
    sources: Int32Array.from(inputs, ({ source }) => source),
    labels: Int32Array.from(inputs, ({ label }) => label),
    means: Float64Array.from(inputs, ({ mean }) => mean),
    scales: Float64Array.from(inputs, ({ scale }) => scale),
  };
}

/** Of each coordinate's cells in these rows, before they are scaled. A missing one counts as its feature's fill. */
function cellMeans(table: Table, { features, space }: Measure, engine: Engine): Float64Array {
  const own = describeFeatures({ ...table, weights: null }, engine);
  const means = featureWidths(features, space).flatMap((width, index) => {
    const { type, fill } = features[index];
    const { fill: mean, missing } = own[index];
    if (width === 0) return [];
    if (missing === table.rowCount && type !== 'nominal') return fill;
    if (type !== 'nominal') return mean + ((fill - mean) * missing) / table.rowCount;
    const counts = labelWeights(table.columns[index], null);
    counts[fill] += missing;
    return Array.from(counts, (count) => count / table.rowCount);
  });
  return Float64Array.from(means);
}

export function leadingAxes(table: Table, measure: Measure, count: number, engine: Engine): PrincipalAxes {
  const { features, space } = measure;
  const size = Math.max(FEWEST_ROWS, Math.floor(MOST_CELLS / embeddedWidth(features, space)));
  const sample = table.rowCount > size ? selectRows(table, sampleRows(table.rowCount, size, new Random(1))) : table;
  const [coding, centre] = [codingOf(measure), cellMeans(sample, measure, engine)];
  const source = sourceOf(engine, sample, { features, coding: { ...coding, means: centre } });
  const means = centre.map((mean, input) => (mean - coding.means[input]) / coding.scales[input]);
  const wide = isWide(source);
  const slabs = (wide ? rowSlabs : inputSlabs)(source);
  return axesOfSlabs(engine, { means, wide, slabs, squares: sum(inputSquares(source)) }, count);
}

/** Every row along the first `count` axes. */
export function scoresAlong(table: Table, measure: Measure, principal: PrincipalAxes, count: number, engine: Engine) {
  const { columns: width, values: vectors } = principal.axes;
  const coding = codingOf(measure);
  const means = coding.means.map((origin, input) => origin + coding.scales[input] * principal.means[input]);
  const source = sourceOf(engine, table, { features: measure.features, coding: { ...coding, means } });
  const scores: Matrix = { rows: table.rowCount, columns: count, values: new Float64Array(table.rowCount * count) };
  engine.arena.scope(() => {
    const axes = pack(engine, viewOf(engine.arena.copyFloats(vectors.subarray(0, count * width)), count, width));
    eachSlab(source, 'rows', ({ rows, firstRow }) =>
      scores.values.set(packedProducts(engine, rows(), axes).values, firstRow * count),
    );
  });
  return scores;
}

/** A component in the features' own units. Null unless all that count are numbers. */
export function componentDirection({ features, space }: Measure, { means, axes }: PrincipalAxes, component: number) {
  const widths = featureWidths(features, space);
  if (features.some(({ type }, feature) => type === 'nominal' && widths[feature] > 0)) return null;
  const gradient = new Float64Array(features.length);
  let origin = 0;
  for (let feature = 0, coordinate = 0; feature < features.length; coordinate += widths[feature++]) {
    if (widths[feature] === 0) continue;
    const weight = axes.values[component * axes.columns + coordinate];
    gradient[feature] = weight / space.divisors[feature];
    origin -= gradient[feature] * space.offsets[feature] + weight * means[coordinate];
  }
  return { origin, gradient } satisfies Direction;
}
