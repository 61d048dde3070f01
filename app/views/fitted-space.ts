/** The principal components of the space that a fit measured in, so that a plot shows the distances that it saw. */
import { embed, embeddedWidth, featureWidths, spaceOf } from '../algorithms/embedding.ts';
import { describeFeatures, standardDeviation, type Feature } from '../data/features.ts';
import { Random } from '../data/random.ts';
import { sampleRows } from '../data/sampling.ts';
import type { Space } from '../data/space.ts';
import { selectRows, type Matrix, type Table } from '../data/table.ts';
import type { Engine } from '../kernels/engine.ts';
import { principalAxes, projectRows, type PrincipalAxes } from '../linalg/axes.ts';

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

/** The most cells that are copied at a time. The axes of a larger table come from a sample of its rows. */
const MOST_CELLS = 2 ** 24;
const FEWEST_ROWS = 500;

const rowsAtATime = ({ features, space }: Measure) =>
  Math.max(FEWEST_ROWS, Math.floor(MOST_CELLS / embeddedWidth(features, space)));

/** For rows that no clusterer has measured. Numbers are standardised, unless they are `scaled` already. */
export function plainMeasure(table: Table, engine: Engine, scaled = false): Measure {
  const features = describeFeatures(table, engine);
  const deviation = (index: number) => standardDeviation(table.columns[index].values, features[index].fill, null);
  return { features, space: spaceOf(features, (index) => (scaled ? 1 : deviation(index)), Math.SQRT2) };
}

export function leadingAxes(table: Table, measure: Measure, count: number, engine: Engine): PrincipalAxes {
  const size = rowsAtATime(measure);
  const sample = table.rowCount > size ? selectRows(table, sampleRows(table.rowCount, size, new Random(1))) : table;
  return principalAxes(engine, embed(sample, measure.features, measure.space), count);
}

/** Every row along the first `count` axes. */
export function scoresAlong(table: Table, measure: Measure, principal: PrincipalAxes, count: number, engine: Engine) {
  const { columns: width, values: vectors } = principal.axes;
  const axes = { rows: count, columns: width, values: vectors.subarray(0, count * width) };
  const scores: Matrix = { rows: table.rowCount, columns: count, values: new Float64Array(table.rowCount * count) };
  const size = rowsAtATime(measure);
  for (let first = 0; first < table.rowCount; first += size) {
    const columns = table.columns.map((column) => ({ ...column, values: column.values.subarray(first, first + size) }));
    const part = { ...table, columns, rowCount: Math.min(size, table.rowCount - first) };
    const points = embed(part, measure.features, measure.space);
    scores.values.set(projectRows(engine, points, { means: principal.means, axes }).values, first * count);
  }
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
